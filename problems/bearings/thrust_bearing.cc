#include "lubrication/thrust_bearing.h"

#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/film_shape.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/oil_supply.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/rings/ring_texture.h"
#include "problems/bearings/rings/sector_run.h"
#include "problems/bearings/sensor_keys.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/map_file.h"
#include "problems/common/roughness.h"

namespace tribofem {
namespace {

Declarations pad;
const Key& inner_radius =
    pad.quantity("Bearing/Inner radius", si::length, "Of the pads.").usually(5e-4, 5).positive().starter("60 mm");
const Key& outer_radius =
    pad.quantity("Bearing/Outer radius", si::length, "Of the pads.").usually(1e-3, 5).positive().starter("120 mm");
const Key& pads = pad.integer("Bearing/Pads", "How many equal pads there are.").at_least(1).at_most(360).starter("6");
const Key& sectors =
    pad.integer("Bearing/Sectors",
                "In place of pads and their angle: the face is a closed ring, which repeats so many times.")
        .at_least(1)
        .at_most(1e4)
        .example("12");
const Key& angle = pad.quantity("Pad/Angle", si::angle, "The angle that one pad spans.")
                       .at_least(1e-4)
                       .below(2 * pi)
                       .starter("48 deg");
const Key& support = pad.choice("Pad/Support", {"held", "guided", "pivoted"},
                                "Held pads are fixed, with a given film. Guided ones are fixed, and the collar sinks "
                                "until they carry the load. Pivoted ones also tilt.")
                         .by_default("held");
const Key& pivot =
    pad.choice("Pad/Pivot", {"point", "line"}, "On a point a pad pitches and rolls; on a radial line it only pitches.")
        .by_default("point");
const Key& pivot_position =
    pad.number("Pad/Pivot position", "From the inlet, over the pad's angle.").above(0).below(1).example("0.6");
const Key& pivot_radius = pad.quantity("Pad/Pivot radius", si::length, "Of a point pivot.").positive().example("92 mm");
const Key& crown = pad.quantity("Pad/Crown", si::length,
                                "How far a spherical face falls away from the pad's center to its farthest corner.")
                       .usually(1e-9, 1e-3)
                       .at_least(0)
                       .example("10 um");

Declarations declared;
const Key& expression =
    declared
        .formula("Film/Expression", {"r", "theta"}, "Of the shape 'expression': the film, with theta from the inlet.")
        .example("70e-6 - 48e-6 * theta");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The collar's speed.").at_least(0).starter("1500 rpm");
const Key& given_load =
    declared.quantity("Operation/Load", si::force, "The load on the whole bearing, unless its pads are held.")
        .positive()
        .example("60 kN");
const RecessKeys recess_keys(declared, RecessKeys::Face::sector);

const Result& friction_torque = declared.result("friction_torque", si::torque, "On the collar, from the pads' films.");
const Result& friction_coefficient =
    declared.result("friction_coefficient", si::number, "Torque over load and mean radius.");
const Result& pivot_film =
    declared.result("pivot_film", si::length, "The film over the pivot; for a line, on the mean radius.");
const Result& pitch = declared.result("pitch", si::angle, "Positive if the film opens toward the inlet.");
const Result& roll = declared.result("roll", si::angle, "Positive if the film opens outward.");
const Result& inlet_flow = declared.result("inlet_flow", si::flow, "Into all pads.");
const Result& outlet_flow = declared.result("outlet_flow", si::flow, "Out of their outlets.");
const Result& side_flow = declared.result("side_flow", si::flow, "Out of their inner and outer edges.");
const Result& radial_flow =
    declared.result("radial_flow", si::flow, "Of a closed ring, in their place: out of its outer rim.");
const Result& supply_flow =
    declared.result("supply_flow", si::flow, "Into the recesses or the porous faces of all pads.");
const Result& axial_stiffness = declared.result("axial_stiffness", si::stiffness,
                                                "Load gained per approach of the collar; pivoted pads tilt meanwhile.");
const Result& axial_damping = declared.result("axial_damping", si::damping, "Load gained per speed of that approach.");

Declarations sensors;
const SensorKeys sensor_keys(sensors, SensorKeys::Face::sector);

void report_results(const ThrustBearing& bearing, const ThrustResult& result, Report& report) {
  using oil_film::error_of;
  oil_film::report_leading(result, report);
  const bool rubs = bearing.speed > 0 || bearing.walls.can_touch();
  const Figure of_friction = bearing.speed > 0 ? Figure::power_loss : Figure::asperity_load;
  if (rubs) report.set(friction_torque, result.friction_torque, error_of(result, {of_friction}));
  if (rubs && result.load > 0)
    report.set(friction_coefficient, result.friction_torque / (result.load * bearing.mean_radius()),
               error_of(result, {of_friction, Figure::load}));
  if (bearing.support == Support::pivoted) {
    if (!std::isnan(result.pivot_film))
      report.set(pivot_film, result.pivot_film, error_of(result, {Figure::pivot_film}));
    report.set(pitch, std::atan(result.pitch), error_of(result, {Figure::pitch}));
    if (bearing.pivot_radius) report.set(roll, std::atan(result.roll), error_of(result, {Figure::roll}));
  }
  if (bearing.ring) {
    report.set(radial_flow, result.leakage, error_of(result, {Figure::leakage}));
  } else {
    report.set(inlet_flow, result.flows.inlet, error_of(result, {Figure::inlet_flow}));
    report.set(outlet_flow, result.flows.outlet, error_of(result, {Figure::outlet_flow}));
    report.set(side_flow, result.flows.side, error_of(result, {Figure::side_flow}));
  }
  if (bearing.is_pressurized()) {
    report.set(supply_flow, result.flows.supply, error_of(result, {Figure::supply_flow}));
    gas_keys::report_mass_flow(bearing.lubricant, result.flows.supply, error_of(result, {Figure::supply_flow}), report);
  }
  report.set(axial_stiffness, result.stiffness, error_of(result, {Figure::stiffness}));
  report.set(axial_damping, result.damping, error_of(result, {Figure::damping}));
}

Job read(Case& input) {
  ThrustBearing bearing;
  bearing.inner_radius = input.quantity(inner_radius);
  bearing.outer_radius = input.quantity(outer_radius);
  if (bearing.inner_radius >= bearing.outer_radius)
    throw input.refusal(inner_radius, "it must be below the outer radius.");
  if (input.has(sectors) && (input.has(pads) || input.has(angle)))
    throw input.refusal(sectors, "give this, or the pads and their angle.");
  if (input.has(sectors)) bearing.ring.emplace();
  bearing.pads = input.integer(bearing.ring ? sectors : pads);
  bearing.pad_angle = bearing.ring ? 2 * pi / bearing.pads : input.quantity(angle);
  bearing.crown = input.optional_quantity(crown).value_or(0);
  const std::string kind = input.choice(support);
  bearing.support = kind == "held" ? Support::held : kind == "guided" ? Support::guided : Support::pivoted;
  if (kind != "held") bearing.load = input.quantity(given_load);
  if (kind == "pivoted") bearing.pivot_position = input.quantity(pivot_position);
  if (kind == "pivoted" && input.choice(pivot) == "point") bearing.pivot_radius = input.quantity(pivot_radius);

  const double mean = bearing.mean_radius();
  std::optional<map_file::Facts> scan;
  bearing.profile =
      film_shape::read(input, sector_run::straightened(bearing),
                       kind == "pivoted" || (bearing.ring && kind == "guided" && !film_shape::has_heights(input)),
                       kind == "held", scan, [&] { return sector_run::read_formula(input, expression, bearing); });
  ring_texture::read(input, bearing);
  const oil_film::Oil oil = oil_film::read(input, !bearing.ring);
  bearing.lubricant = oil.lubricant;
  bearing.walls = oil.walls;
  sensor_keys.read(input, {{0}, bearing.pad_angle, mean}, bearing.lubricant);
  bearing.speed = input.quantity(speed);
  bearing.frequency = gas_keys::read_frequency(input);
  bearing.recesses = recess_keys.read(input, oil_film::density_key(), bearing.pad_angle, mean);
  if (bearing.speed == 0 && !bearing.is_pressurized() && !bearing.walls.can_touch())
    throw input.refusal(speed, "at rest, only recesses or asperities carry a collar.");
  bearing.accuracy = film_accuracy::read(input);
  input.blame("angle", angle);
  input.blame("ring", sectors);
  input.blame("load", given_load);
  input.blame("pivot", pivot_position);
  input.blame("pivot radius", pivot_radius);
  check_thrust_bearing(bearing);

  return [bearing, oil, scan](Run& run) {
    const ThrustResult result = solve_thrust_bearing(run.comm, film_accuracy::with_cache(bearing, run), run.progress);
    report_results(bearing, result, run.report);
    sector_run::report_rest(bearing, oil, result, run);
    sensor_keys.report(bearing.lubricant, result, run);
    map_file::report(scan, run.report);
  };
}

const Registration registration({"thrust bearing",
                                 "Sector pads under a collar, fixed or on pivots (Michell), or a closed ring.",
                                 {&oil_film::leading,
                                  &pad,
                                  &film_shape::declared,
                                  &film_shape::held_map,
                                  &film_shape::map_section,
                                  &ring_texture::declared,
                                  &declared,
                                  &recess_results::declared,
                                  &oil_film::lubricant,
                                  &gas_keys::declared,
                                  &gas_keys::steady,
                                  &gas_keys::vibration,
                                  &oil_supply::declared,
                                  &oil_heat::declared,
                                  &oil_heat::fields,
                                  &sensors,
                                  &oil_film::declared,
                                  &roughness::declared,
                                  &roughness::asperities,
                                  &rough_walls::declared,
                                  &rough_walls::scans,
                                  &wall_keys::steady,
                                  &wall_keys::pads,
                                  &wall_keys::assembly,
                                  &wall_keys::liner,
                                  &wall_keys::porous,
                                  &wall_keys::wear,
                                  &map_file::declared,
                                  &film_accuracy::declared},
                                 read});

}  // namespace
}  // namespace tribofem
