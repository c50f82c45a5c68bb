#include "problems/clutch/wet/open_drag.h"

#include "core/text.h"
#include "mesh/generators.h"
#include "numerics/convergence.h"
#include "numerics/minima.h"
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

/// They crowd toward rest, since the film may part at a small share of the last.
std::vector<double> speeds_up_to(double last, int intervals) {
  std::vector<double> speeds = even_lines(0, 1, intervals);
  for (double& speed : speeds) speed = last * square(speed);
  return speeds;
}

Outputs<const Result*> outputs_of(const OpenPack& pack, int faces, double speed) {
  std::vector<Vec2> curve;
  for (const double at : speeds_up_to(speed, 2000)) curve.push_back({at, faces * pack.torque(at)});
  const Vec2 top = top_of_curve(curve);
  const double at_speed = curve.back().y;
  // The peak is at a kink if the ring is narrow, and so may lie anywhere between two speeds.
  return {{&torque, {{at_speed}}},
          {&power, {{at_speed * speed}}},
          {&filled, {{pack.filled_share(speed)}}},
          {&peak_torque, {{top.y}}},
          {&peak_speed, {{top.x}, std::sqrt(top.x * speed) / 1000}}};
}

}  // namespace

bool is_asked_for(const Case& input) { return input.has(top_speed); }

Job read(Case& input, OpenFace face, int faces, double heat_capacity) {
  const auto* ring = std::get_if<GroovedRing>(&face.face.outline);
  if (ring == nullptr || !ring->is_plain()) face.groove_depth = input.quantity(groove_depth);
  return [face, faces, heat_capacity, speed = input.quantity(top_speed)](Run& run) {
    const OpenPack pack(face, 2);
    ConvergenceStudy<const Result*> study{first_to_second_order};
    study.add(outputs_of(OpenPack(face, 1), faces, speed));
    study.add(outputs_of(pack, faces, speed));
    const Relative<const Result*> errors = study.errors();
    for (const Result* result : {&torque, &power, &filled, &peak_torque, &peak_speed})
      run.report.set(*result, study.last[result].values[0], errors.at(result));

    if (const double rise = speed * pack.torque(speed) / (heat_capacity * face.flow); rise > 10)
      run.report.warn("the drag would warm the oil by about " + show(std::round(rise), si::temperature_rise) +
                      ", which its model leaves out. The real drag is lower.");
    const double reynolds = face.density * speed * face.outer_radius * face.face.initial_height / face.viscosity;
    if (reynolds > 1000)
      run.report.warn("the open gap has a Reynolds number of " + to_text(reynolds, 3) +
                      ", but its drag is that of a laminar flow.");
    run.write_table("drag.csv", [&] {
      Table table{{{"speed", si::angular_speed},
                   {"drag_torque", si::torque},
                   {"drag_power", si::power},
                   {"filled_share", si::number}}};
      for (const double at : speeds_up_to(speed, 200))
        table.rows.push_back({at, faces * pack.torque(at), faces * at * pack.torque(at), pack.filled_share(at)});
      return table;
    });
  };
}

}  // namespace tribofem::open_drag
