#include "lubrication/journal_bearing.h"

#include "core/text.h"
#include "lubrication/journals/bore.h"
#include "lubrication/journals/journal_mesh.h"
#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/journal_bore.h"
#include "problems/bearings/journal_dynamics.h"
#include "problems/bearings/journal_shape.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/oil_supply.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/ross_file.h"
#include "problems/bearings/sensor_keys.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/roughness.h"
#include "theory/journal_limits.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The journal's speed.").at_least(0).starter("3000 rpm");
const Key& given_load =
    declared.quantity("Operation/Load", si::force, "The load on the journal; or give the eccentricity ratio.")
        .at_least(0)
        .starter("12 kN");
const Key& load_direction =
    declared.quantity("Operation/Load direction", si::angle, "The angle at which the load points; without it, along x.")
        .at_least(-2 * pi)
        .at_most(2 * pi)
        .example("30 deg");
const Key& given_eccentricity =
    declared.number("Operation/Eccentricity ratio", "The journal's offset over the clearance; or give the load.")
        .at_least(1e-6)
        .at_most(0.9995)
        .example("0.6");

const Result& eccentricity_ratio =
    declared.result("eccentricity_ratio", si::number, "The journal's offset over the clearance, in the middle plane.");
const Result& attitude_angle =
    declared.result("attitude_angle", si::angle, "From the load to the journal's center, with the rotation.");
const Result& sommerfeld_number =
    declared.result("sommerfeld_number", si::number, "(R / c)^2 mu N L D / W, with N in revolutions per second.");
const Result& friction_torque = declared.result("friction_torque", si::torque, "On the journal.");
const Result& friction_coefficient =
    declared.result("friction_coefficient", si::number, "Torque over load and radius.");
const Result& inlet_flow =
    declared.result("inlet_flow", si::flow, "From the feed line, the grooves or the gaps onto the lands downstream.");
const Result& side_flow = declared.result("side_flow", si::flow, "Out of both ends.");
const Result& supply_flow = declared.result("supply_flow", si::flow,
                                            "What recesses, and grooves under pressure, take from the supply. With "
                                            "such grooves, a Reynolds cavity leaves it unknown.");
const Result& moment_x = declared.result("moment_x", si::torque, "Of the film on a misaligned journal, about x.");
const Result& moment_y = declared.result("moment_y", si::torque, "The same about y.");

Declarations sensors;
const SensorKeys sensor_keys(sensors, SensorKeys::Face::bore);

bool has_inlet(const JournalBearing& bearing) {
  return bearing.arcs || (bearing.grooves.empty() ? !bearing.has_fixed_feed() : !bearing.has_ring_groove());
}

void report_results(const JournalBearing& bearing, const JournalResult& result, Report& report) {
  using oil_film::error_of;
  oil_film::report_leading(result, report);
  const bool is_centered = result.eccentricity_ratio < 1e-6 && result.load == 0;
  report.set(eccentricity_ratio, is_centered ? 0 : result.eccentricity_ratio,
             is_centered ? std::nullopt : error_of(result, {Figure::eccentricity}));
  // On one tilting pad the journal may lie anywhere sideways, so no mesh makes its attitude more certain.
  if (!is_centered)
    report.set(
        attitude_angle, result.attitude_angle,
        journal_dynamics::rests_on_one_pad(bearing, result) ? std::nullopt : error_of(result, {Figure::attitude}));
  const bool turns = bearing.speed > 0;
  if (turns && result.load > 0)
    report.set(sommerfeld_number, result.sommerfeld_number, error_of(result, {Figure::load, Figure::viscosity}));
  const bool rubs = turns || bearing.walls.can_touch();
  const Figure of_friction = turns ? Figure::power_loss : Figure::asperity_load;
  if (rubs) report.set(friction_torque, result.friction_torque, error_of(result, {of_friction}));
  if (rubs && result.load > 0)
    report.set(friction_coefficient, result.friction_torque / (result.load * bearing.radius),
               error_of(result, {of_friction, Figure::load}));
  if (has_inlet(bearing)) report.set(inlet_flow, result.inlet_flow, error_of(result, {Figure::inlet_flow}));
  const bool is_closed =
      bearing.lubricant.gas && !has_inlet(bearing) && !bearing.is_pressurized() && bearing.grooves.empty();
  if (!is_closed) report.set(side_flow, result.side_flow, error_of(result, {Figure::side_flow}));
  // A Reynolds cavity makes oil, which then runs into closed grooves and hides what they take.
  const bool makes_oil = bearing.lubricant.cavitation == Cavitation::reynolds && result.cavitated_fraction > 0;
  const bool hides_flow = makes_oil && (!bearing.is_pressurized() || has_end_lands(bearing));
  if ((bearing.supply_pressure > 0 || bearing.is_pressurized()) && !hides_flow) {
    report.set(supply_flow, result.supply_flow, error_of(result, {Figure::supply_flow}));
    gas_keys::report_mass_flow(bearing.lubricant, result.supply_flow, error_of(result, {Figure::supply_flow}), report);
  }
  if (norm(bearing.misalignment) > 0) {
    report.set(moment_x, result.moment.x, error_of(result, {Figure::moment}));
    report.set(moment_y, result.moment.y, error_of(result, {Figure::moment}));
  }
}

void compare_with_limits(const JournalBearing& bearing, const JournalResult& result, Report& report) {
  if (bearing.arcs || bearing.is_pressurized() || bearing.dam || bearing.relief || !bearing.lubricant.is_simple() ||
      bearing.lubricant.flow != Flow::laminar || bearing.walls.change_shape() || bearing.walls.roughness)
    return;
  report.compare(
      friction_torque,
      theory::petroff_torque(result.viscosity, bearing.speed, bearing.radius, bearing.length, bearing.clearance),
      "Petroff");
  const bool whole = bearing.lubricant.cavitation == Cavitation::none;
  const bool is_short = bearing.side_leakage && !whole && bearing.length <= bearing.radius;
  if (!bearing.grooves.empty() || !(is_short || (whole && !bearing.side_leakage))) return;
  const auto limit = is_short ? theory::short_bearing(result.eccentricity_ratio, bearing.length / (2 * bearing.radius))
                              : theory::long_bearing(result.eccentricity_ratio);
  const double scale =
      result.viscosity * bearing.speed * bearing.radius * bearing.length * square(bearing.radius / bearing.clearance);
  report.compare(oil_film::load, limit.load * scale, is_short ? "short bearing" : "long bearing");
  report.compare(attitude_angle, limit.attitude, is_short ? "short bearing" : "long bearing");
}

int sense_of(const JournalBearing& bearing) { return bearing.clockwise ? -1 : 1; }

SensorKeys::Pads pads_of(const JournalBearing& bearing) {
  if (!bearing.arcs) return {};
  const JournalArcs& arcs = *bearing.arcs;
  SensorKeys::Pads pads{{}, sense_of(bearing) * arcs.angle};
  for (int arc = 0; arc < arcs.count; ++arc) pads.inlets.push_back(position_of(arcs, arc) - arcs.offset * pads.span);
  return pads;
}

Table middle_plane_profile(const JournalBearing& bearing, const JournalResult& result) {
  const double first_arc = result.film->space().coarse->bounds().low.y;
  const double around = 2 * pi * bearing.radius;
  std::vector<Vec2> points;
  for (int step = 0; step <= 720; ++step) {
    const double arc = sense_of(bearing) * (step * pi / 360 - result.first_angle) * bearing.radius;
    points.push_back({0, arc - around * std::floor((arc - first_arc) / around)});
  }
  const std::vector<FilmSample> samples = result.sample(points);
  Table table{{{"angle", si::angle}, {"film_thickness", si::length}, {"pressure", si::pressure}}};
  for (int step = 0; step <= 720; ++step) {
    const bool in_groove = std::isnan(samples[step].pressure);
    table.rows.push_back({step * pi / 360, in_groove && bearing.arcs ? not_a_number : samples[step].thickness,
                          in_groove ? bearing.supply_pressure : samples[step].pressure});
  }
  oil_heat::add_columns(result, points, table);
  return table;
}

Job read(Case& input) {
  std::optional<map_file::Facts> scan;
  JournalBearing bearing = journal_shape::read(input, oil_film::density_key(), scan);
  const oil_film::Oil oil = oil_film::read(input, has_inlet(bearing));
  bearing.lubricant = oil.lubricant;
  bearing.walls = oil.walls;
  sensor_keys.read(input, pads_of(bearing), bearing.lubricant);
  bearing.speed = input.quantity(speed);
  journal_dynamics::read(input, bearing);
  bearing.load_direction = input.optional_quantity(load_direction).value_or(0);
  bearing.eccentricity_ratio = input.optional_quantity(given_eccentricity);
  if (!bearing.eccentricity_ratio || input.has(given_load)) bearing.load = input.quantity(given_load);
  bearing.accuracy = film_accuracy::read(input);
  input.blame("load", bearing.load ? given_load : given_eccentricity);
  input.blame("speed", speed);
  check_journal_bearing(bearing);

  return [bearing, oil, scan](Run& run) {
    const JournalResult result = solve_journal_bearing(run.comm, film_accuracy::with_cache(bearing, run), run.progress);
    report_results(bearing, result, run.report);
    journal_dynamics::report(bearing, result, run);
    journal_bore::report_pads(bearing, result, run);
    compare_with_limits(bearing, result, run.report);
    recess_results::report(bearing.recesses, bearing.lubricant, result, run);
    oil_film::report_rest(oil, result, run, bearing.clearance);
    sensor_keys.report(bearing.lubricant, result, run);
    film_limits::check(bearing, result, run.report);
    map_file::report(scan, run.report);
    run.write_table("middle_plane.csv", [&] { return middle_plane_profile(bearing, result); });
    if (run.fields == nullptr) return;
    run.fields->write(draw_cylinder(result, bearing.radius, result.first_angle, sense_of(bearing)));
    if (result.walls.draw_pads) run.fields->write(result.walls.draw_pads());
  };
}

journal_dynamics::Speed at_speed(Case& input, const std::map<std::string, double>& results) {
  return {input.quantity(speed), input.optional_quantity(load_direction).value_or(0),
          journal_shape::is_clockwise(input), journal_dynamics::has_frequencies(input), &results};
}

std::map<std::string, double> rotor_coefficients(Case& input, const std::map<std::string, double>& results) {
  return journal_dynamics::for_ross(at_speed(input, results));
}

void finish_sweep(std::vector<SweptPoint>& points, OutputFolder& folder, Report& report) {
  for (const auto& [stem, remark, own] : ross_file::bearings_in(points, speed, report)) {
    std::vector<journal_dynamics::Speed> speeds;
    for (const SweptPoint* point : own) {
      Case input = point->input();
      speeds.push_back(at_speed(input, point->results));
    }
    if (!journal_dynamics::can_write_for_ross(speeds, stem, report)) continue;
    std::vector<ross_file::Coefficients> rows(speeds.size());
    std::transform(speeds.begin(), speeds.end(), rows.begin(), journal_dynamics::for_ross);
    ross_file::write(rows, stem,
                     "A journal bearing from tribofem, in SI, with its load along -y. Set n to its node.\n" + remark,
                     folder);
  }
}

const Registration registration({"journal bearing",
                                 "A journal bearing, plain, lobed or on tilting pads, with its stiffness and damping.",
                                 {&oil_film::leading,
                                  &journal_shape::declared,
                                  &declared,
                                  &recess_results::declared,
                                  &journal_dynamics::declared,
                                  &journal_bore::declared,
                                  &oil_film::lubricant,
                                  &gas_keys::declared,
                                  &gas_keys::steady,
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
                                  &wall_keys::journal,
                                  &map_file::declared,
                                  &film_accuracy::declared},
                                 read,
                                 false,
                                 finish_sweep,
                                 rotor_coefficients});

}  // namespace
}  // namespace tribofem
