#include <algorithm>

#include "numerics/convergence.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"
#include "problems/machine_elements/gear_films.h"

namespace tribofem {
namespace {

constexpr double degree = pi / 180;

Declarations declared;
const Key& module = declared.quantity("Gears/Module", si::length, "In the normal section.")
                        .usually(1e-4, 0.1)
                        .positive()
                        .starter("3 mm");
const Key& pressure_angle = declared.quantity("Gears/Pressure angle", si::angle, "Of the rack, in that section.")
                                .at_least(5 * degree)
                                .at_most(45 * degree)
                                .starter("20 deg");
const Key& helix_angle = declared.quantity("Gears/Helix angle", si::angle, "On the reference circle.")
                             .at_least(0)
                             .at_most(60 * degree)
                             .by_default("0 deg");
const Key& width =
    declared.quantity("Gears/Face width", si::length, "Over which the teeth touch.").positive().starter("30 mm");
const Key& center_distance = declared.quantity("Gears/Center distance", si::length, "Without it, that of no backlash.")
                                 .positive()
                                 .example("96 mm");
const Key& kind =
    declared.choice("Gears/Contact", {"external", "internal"}, "An internal wheel is a ring around the pinion.")
        .by_default("external");
const Key& stiffness =
    declared
        .quantity("Gears/Pair stiffness", si::pressure,
                  "Of a unit width of one pair of teeth, in the middle of the path; 1 N/(mm um) is 1 GPa. Without it, "
                  "14 GPa for steel, and in proportion for other materials.")
        .usually(1e7, 1e11)
        .positive()
        .example("14 GPa");

struct GearKeys {
  GearKeys(const std::string& name, const std::string& usual_teeth)
      : teeth(declared.integer(name + "/Teeth", "Their number.").at_least(3).at_most(10000).starter(usual_teeth)),
        shift(declared
                  .number(name + "/Profile shift", "In modules. A positive one thickens the teeth, internal ones too.")
                  .at_least(-5)
                  .at_most(5)
                  .by_default("0")),
        tip_radius(declared.quantity(name + "/Tip radius", si::length, "Without it, the addendum is 1 + shift modules.")
                       .positive()
                       .example("36 mm")),
        relief(declared.quantity(name + "/Tip relief", si::length, "What is taken off the flank at the tip.")
                   .usually(1e-7, 1e-3)
                   .at_least(0)
                   .example("15 um")),
        relief_length(declared
                          .quantity(name + "/Relief length", si::length,
                                    "Along the path of contact. Without it, up to where one pair carries alone.")
                          .positive()
                          .example("3 mm")),
        material(declared, name, true) {}

  gears::Gear read(Case& input, const std::string& tip_cause) const {
    input.blame(tip_cause, input.has(tip_radius) ? tip_radius : teeth);
    return {input.integer(teeth),
            input.quantity(shift),
            material.read(input),
            input.optional_quantity(tip_radius),
            input.optional_quantity(relief).value_or(0),
            input.has(relief) ? input.optional_quantity(relief_length) : std::nullopt};
  }

  const Key& teeth;
  const Key& shift;
  const Key& tip_radius;
  const Key& relief;
  const Key& relief_length;
  element_keys::MaterialKeys material;
};
const GearKeys pinion("Pinion", "23");
const GearKeys wheel("Wheel", "41");

const Key& torque = declared.quantity("Operation/Torque", si::torque, "On the pinion.").positive().starter("150 N m");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "Of the pinion.").positive().starter("1500 rpm");

const Result& distance = declared.result("center_distance", si::length, "Between the axes.");
const Result& working_angle = declared.result("working_pressure_angle", si::angle, "In the transverse section.");
const Result& contact_ratio = declared.result("contact_ratio", si::number, "The path of contact over the base pitch.");
const Result& overlap_ratio = declared.result("overlap_ratio", si::number, "What a helix adds to it.");
const Result& pitch_pressure = declared.result("pitch_pressure", si::pressure, "Hertz's, at the pitch point.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "The highest of Hertz's along the path.");
const Result& pitting_radius = declared.result("pitting_radius", si::length, "On the pinion, where that is.");
const Result& sliding_speed = declared.result("largest_sliding_speed", si::speed, "At an end of the path.");
const Result& transmission_error = declared.result(
    "transmission_error", si::length, "The range of how far the teeth give way, along the line of action.");

const gears::Position& hardest_of(const gears::Stretch& places) {
  return *std::max_element(places.begin(), places.end(), [](const auto& one, const auto& other) {
    return one.hertz().peak_pressure < other.hertz().peak_pressure;
  });
}

/// The highest pressure may lie at a kink between two places, so it is sought between that one's neighbors too.
gears::Position close_in(const gears::Mesh& mesh, const gears::Stretch& places) {
  gears::Position best = hardest_of(places);
  const gears::Geometry& geometry = mesh.geometry;
  for (double step = (geometry.end - geometry.start) / static_cast<double>(places.size()); step > 1e-9 * geometry.end;
       step /= 2)
    for (const double place : {best.place - step, best.place + step})
      if (place > geometry.start && place < geometry.end) best = hardest_of({best, mesh.at(place)});
  return best;
}

Outputs<const Result*> dry_results(const gears::Mesh& mesh, const gears::Stretch& places) {
  const gears::Geometry& geometry = mesh.geometry;
  Box approaches;
  for (const gears::Position& position : places) approaches.include({mesh.approach(position.place), 0});
  const gears::Position hardest = close_in(mesh, places);
  Outputs<const Result*> found{{&peak_pressure, {{hardest.hertz().peak_pressure}}},
                               {&pitting_radius, {{geometry.pinion_radius(hardest.place)}}},
                               {&transmission_error, {{approaches.size().x}}}};
  if (geometry.start < geometry.pitch_point && geometry.pitch_point < geometry.end)
    found[&pitch_pressure] = {{mesh.at(geometry.pitch_point).hertz().peak_pressure}};
  return found;
}

void check_limits(const gears::Pair& pair, const gears::Geometry& geometry, const gears::Position& hardest,
                  Report& report) {
  const theory::HertzLine hertz = hardest.hertz();
  Contact contact = hardest.contact;
  contact.load *= pair.width;
  contact.length = pair.width;
  contact_limits::check_patch(contact, {hertz.half_width, 0}, pi / 4 * hertz.peak_pressure, report);
  contact_limits::check_pressure(contact, hertz.peak_pressure, report);
  if (std::min(hardest.place - geometry.start, geometry.end - hardest.place) < hertz.half_width)
    report.warn(
        "the pressure is highest where a tip's edge meets the other flank. That edge raises it further, which the "
        "model leaves out: give that gear a Tip relief.");
  for (const int i : {0, 1})
    if (geometry.is_undercut[i])
      report.warn(std::string("a rack would undercut the ") + (i == 0 ? "pinion" : "wheel") +
                  ", and may take away a part of the flank that is counted here. Shift its profile.");
}

Table path_table(const gears::Geometry& geometry, const gears::Stretch& places) {
  Table table{{{"position", si::length},
               {"pinion_radius", si::length},
               {"load_share", si::number},
               {"load_per_length", si::stiffness},
               {"pressure", si::pressure},
               {"half_width", si::length},
               {"pinion_speed", si::speed},
               {"wheel_speed", si::speed},
               {"sliding_speed", si::speed}}};
  for (const gears::Position& at : places)
    table.rows.push_back({at.place - geometry.pitch_point, geometry.pinion_radius(at.place), at.share, at.contact.load,
                          at.hertz().peak_pressure, at.hertz().half_width, at.speeds[0], at.speeds[1],
                          at.sliding_speed()});
  return table;
}

Job read(Case& input) {
  gears::Pair pair{{pinion.read(input, "tip 1"), wheel.read(input, "tip 2")},
                   input.quantity(module),
                   input.quantity(pressure_angle),
                   input.quantity(helix_angle),
                   input.quantity(width),
                   input.optional_quantity(center_distance),
                   input.optional_quantity(stiffness)};
  if (input.choice(kind) == "internal") {
    if (pair.gears[1].teeth <= pair.gears[0].teeth)
      throw input.refusal(wheel.teeth, "an internal wheel needs more teeth than its pinion.");
    if (pair.gears[1].teeth < pair.gears[0].teeth + 8)
      input.warn("with so few more teeth in the ring, the tips may collide outside the path, which is not checked.");
    pair.gears[1].teeth *= -1;
  }
  input.blame("shift", wheel.shift);
  input.blame("center distance", pair.center_distance ? center_distance : pinion.teeth);
  input.blame("radius x", torque);
  const gears::Geometry geometry(pair);
  const double turning = input.quantity(torque);
  const double rate = input.quantity(speed);

  return [=, rubbing = gear_films::read(input, pair)](Run& run) {
    constexpr int most_slices = 64;
    ConvergenceStudy<const Result*> study{first_to_second_order};
    gears::Stretch places;
    for (const int slices : {most_slices / 4, most_slices / 2, most_slices}) {
      const gears::Mesh mesh(pair, turning, rate, slices);
      places = gears::joined(mesh.path(3 * slices));
      study.add(dry_results(mesh, places));
    }
    run.report.set(distance, std::abs(geometry.center_distance));
    run.report.set(working_angle, geometry.working_angle);
    run.report.set(contact_ratio, geometry.contact_ratio());
    if (pair.helix_angle > 0) run.report.set(overlap_ratio, geometry.overlap_ratio);
    for (const Result* result : {&pitch_pressure, &peak_pressure, &pitting_radius, &transmission_error})
      if (study.last.count(result) > 0)
        run.report.set(*result, study.last.at(result).values[0], study.errors().at(result));
    run.report.set(sliding_speed, std::max(places.front().sliding_speed(), places.back().sliding_speed()));
    check_limits(pair, geometry, hardest_of(places), run.report);
    run.write_table("path.csv", [&] { return path_table(geometry, places); });
    gear_films::report(rubbing, gears::Mesh(pair, turning, rate, most_slices), turning * rate, run);
  };
}

const Registration registration({"gear pair",
                                 "Involute gears: load, pressure, film and loss along the path of contact.",
                                 element_keys::with_lubrication({&declared, &gear_films::declared}), read});

}  // namespace
}  // namespace tribofem
