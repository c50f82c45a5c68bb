#include "problems/clutch/wet/open_drag.h"

#include "core/text.h"
#include "mesh/generators.h"
#include "numerics/convergence.h"
#include "output/terminal.h"

namespace tribofem::open_drag {

Declarations declared;

namespace {

const Key& top_speed = declared
                           .quantity("Drag/Speed", si::angular_speed,
                                     "Asks for the drag of the open pack, from rest up to this speed of the linings. "
                                     "With no force, that is all.")
                           .positive()
                           .example("3000 rpm");
const Key& groove_depth = declared.quantity("Face/Groove depth", si::length, "For that drag.")
                              .usually(2e-5, 5e-3)
                              .positive()
                              .example("0.3 mm");

const Result& torque = declared.result("drag_torque", si::torque, "Of all faces of the open pack, at that speed.");
const Result& power = declared.result("drag_power", si::power, "The same as a loss.");
const Result& filled = declared.result("filled_share", si::number, "Of the open gap, which oil fills at that speed.");
const Result& peak_torque = declared.result("peak_drag_torque", si::torque, "The largest up to that speed.");
const Result& peak_speed = declared.result("peak_drag_speed", si::angular_speed, "At which that is.");
const Result& oil_rise =
    declared.result("drag_temperature_rise", si::temperature_rise,
                    "Of the oil that leaves the open pack at that speed. It needs the specific heat.");

/// Of a mineral oil per volume, for the check of a case that gives none.
constexpr double typical_heat_capacity = 1.7e6;

/// They crowd toward rest, since the film may part at a small share of the last.
std::vector<double> speeds_up_to(double last, int intervals) {
  std::vector<double> speeds = even_lines(0, 1, intervals);
  for (double& speed : speeds) speed = last * square(speed);
  return speeds;
}

Outputs<const Result*> outputs_of(const OpenPack& pack, int faces, double speed) {
  // Each round closes in on the highest of its speeds.
  std::vector<double> speeds = speeds_up_to(speed, 40);
  Vec2 top;
  for (int round = 0; round < 5; ++round) {
    std::vector<double> torques = speeds;
    for (double& value : torques) value = faces * pack.at(value).torque;
    const std::size_t best = std::max_element(torques.begin(), torques.end()) - torques.begin();
    top = {speeds[best], torques[best]};
    speeds = even_lines(speeds[best > 0 ? best - 1 : 0], speeds[std::min(best + 1, speeds.size() - 1)], 10);
  }
  const OpenPack::Drag last = pack.at(speed);
  return {{&torque, {{faces * last.torque}}}, {&power, {{faces * last.torque * speed}}},
          {&filled, {{last.filled_share}}},   {&oil_rise, {{last.rise}}},
          {&peak_torque, {{top.y}}},          {&peak_speed, {{top.x}, speeds.back() - speeds.front()}}};
}

}  // namespace

bool is_asked_for(const Case& input) { return input.has(top_speed); }

Job read(Case& input, OpenFace face, int faces) {
  const auto* ring = std::get_if<GroovedRing>(&face.face.outline);
  if (ring == nullptr || !ring->is_plain()) face.groove_depth = input.quantity(groove_depth);
  return [face, faces, speed = input.quantity(top_speed)](Run& run) {
    const OpenPack pack(face, 2);
    ConvergenceStudy<const Result*> study{first_to_second_order};
    study.add(outputs_of(OpenPack(face, 1), faces, speed));
    study.add(outputs_of(pack, faces, speed));
    const Relative<const Result*> errors = study.errors();
    for (const Result* result : {&torque, &power, &filled, &peak_torque, &peak_speed})
      run.report.set(*result, study.last[result].values[0], errors.at(result));
    if (face.heat_capacity < infinity) run.report.set(oil_rise, study.last[&oil_rise].values[0], errors.at(&oil_rise));

    const double rise = speed * pack.at(speed).torque / (typical_heat_capacity * face.flow);
    if (rise > 10 && !(face.face.oil.heating && face.heat_capacity < infinity))
      run.report.warn(
          "the drag would warm the oil by about " + show(std::round(rise), si::temperature_rise) +
          ", so the real one is lower. Give the oil's viscosity over the temperature, and its Specific heat.");
    const double reynolds =
        face.density * speed * face.outer_radius * face.face.initial_height / face.face.viscosity_at(face.temperature);
    if (reynolds > 1000)
      run.report.warn("the open gap has a Reynolds number of " + to_text(reynolds, 3) +
                      ", but its drag is that of a laminar flow.");
    run.write_table("drag.csv", [&] {
      Table table{{{"speed", si::angular_speed},
                   {"drag_torque", si::torque},
                   {"drag_power", si::power},
                   {"filled_share", si::number}}};
      for (const double at : speeds_up_to(speed, 200)) {
        const OpenPack::Drag drag = pack.at(at);
        table.rows.push_back({at, faces * drag.torque, faces * at * drag.torque, drag.filled_share});
      }
      return table;
    });
  };
}

}  // namespace tribofem::open_drag
