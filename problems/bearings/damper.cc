#include "lubrication/damper.h"

#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/ross_file.h"
#include "theory/squeeze.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& diameter = declared.quantity("Bearing/Diameter", si::length, "Of the damper's journal.")
                          .usually(5e-3, 5)
                          .positive()
                          .starter("130 mm");
const Key& length = declared.quantity("Bearing/Length", si::length, "Along the axis, with any groove.")
                        .usually(1e-3, 5)
                        .positive()
                        .starter("25 mm");
const Key& clearance =
    declared.quantity("Bearing/Radial clearance", si::length, "The bore's radius less the journal's.")
        .usually(1e-6, 5e-3)
        .positive()
        .starter("100 um");
const Key& side_leakage = declared.flag("Bearing/Side leakage", "With false, both ends are sealed.").by_default("true");
const Key& groove_length =
    declared.quantity("Bearing/Groove length", si::length, "Along the axis, of a feed groove all round the middle.")
        .usually(1e-4, 5)
        .positive()
        .example("4 mm");
const Key& supply_pressure = declared
                                 .quantity("Operation/Supply pressure", si::pressure,
                                           "The gauge pressure in that groove or, between seals without one, where the "
                                           "film is widest. Without it, ambient.")
                                 .at_least(0)
                                 .example("4 bar");
const Key& whirl_speed =
    declared.quantity("Operation/Whirl speed", si::angular_speed, "Of the journal along its orbit; it does not turn.")
        .positive()
        .starter("6000 rpm");
const Key& eccentricity =
    declared.number("Operation/Eccentricity ratio", "The radius of the centered orbit over the clearance.")
        .at_least(1e-6)
        .at_most(0.995)
        .starter("0.3");

const Result& damping =
    declared.result("damping", si::damping, "The viscous force against the motion, over the speed along the orbit.");
const Result& stiffness =
    declared.result("stiffness", si::stiffness, "The viscous force toward the center, over the orbit's radius.");
const Result& added_mass = declared.result(
    "added_mass", si::mass, "With a Density: the outward force of the oil's inertia, over the journal's acceleration.");
const Result& supply_flow = declared.result("supply_flow", si::flow, "From a groove under pressure to open ends.");

const std::string title = "A squeeze film damper from tribofem, in SI, on one size of orbit. Set n to its node.\n";

ross_file::Coefficients for_ross(double speed, const std::map<std::string, double>& results) {
  ross_file::Coefficients all{{"speed", speed}};
  for (const auto& [letter, result] : {std::pair{"k", &stiffness}, {"c", &damping}, {"m", &added_mass}})
    for (const std::string axes : {"xx", "xy", "yx", "yy"})
      if (results.count(result->name) > 0) all[letter + axes] = axes[0] == axes[1] ? results.at(result->name) : 0;
  return all;
}

void compare_with_short_damper(const Damper& damper, const DamperResult& result, Report& report) {
  const Lubricant& oil = damper.lubricant;
  const bool is_whole = result.cavitated_fraction == 0;
  const bool is_half =
      oil.cavitation == Cavitation::reynolds && oil.cavitation_pressure == 0 && damper.supply_pressure == 0;
  const int lands = damper.groove_length > 0 ? 2 : 1;
  const double land = (damper.length - damper.groove_length) / lands;
  if (!damper.side_leakage || land > damper.radius || !oil.is_simple() || !(is_whole || is_half)) return;
  const theory::ShortDamper form = theory::short_damper(damper.eccentricity_ratio, is_whole);
  const double scale = lands * result.viscosity * damper.radius * cube(land / damper.clearance);
  report.compare(damping, scale * form.damping, "short damper");
  if (!is_whole) report.compare(stiffness, scale * damper.whirl_speed * form.stiffness, "short damper");
}

void report_results(const Damper& damper, const DamperResult& result, Report& report) {
  using oil_film::error_of;
  oil_film::report_leading(result, report);
  report.set(damping, result.damping, error_of(result, {Figure::damping}));
  report.set(stiffness, result.stiffness, result.stiffness == 0 ? std::nullopt : error_of(result, {Figure::stiffness}));
  if (result.added_mass) report.set(added_mass, *result.added_mass, error_of(result, {Figure::added_mass}));
  if (damper.side_leakage && damper.supply_pressure > 0)
    report.set(supply_flow, result.supply_flow, error_of(result, {Figure::supply_flow}));
  if (damper.lubricant.heating) oil_heat::report(damper.lubricant, result, report);
  oil_film::report_resolution(damper.lubricant, result, report);
  compare_with_short_damper(damper, result, report);
  film_limits::check(damper, result, report);
}

Table land_profile(const Damper& damper, const DamperResult& result) {
  const double z = damper.groove_length > 0 ? (damper.length + damper.groove_length) / 4 : 0;
  std::vector<Vec2> points;
  for (int step = 0; step <= 360; ++step) points.push_back({z, damper.radius * step * pi / 180});
  const std::vector<FilmSample> samples = result.sample(points);
  Table table{{{"angle", si::angle}, {"film_thickness", si::length}, {"pressure", si::pressure}}};
  for (int step = 0; step <= 360; ++step)
    table.rows.push_back({step * pi / 180, samples[step].thickness, samples[step].pressure});
  return table;
}

Job read(Case& input) {
  Damper damper{input.quantity(diameter) / 2,
                input.quantity(length),
                input.quantity(clearance),
                input.flag(side_leakage),
                input.optional_quantity(groove_length).value_or(0),
                input.optional_quantity(supply_pressure).value_or(0),
                oil_film::read_with_effective_heat(input),
                input.quantity(whirl_speed),
                input.quantity(eccentricity),
                film_accuracy::read(input)};
  if (damper.length > 1e3 * damper.radius || damper.radius > 1e3 * damper.length)
    throw input.refusal(length, "length and radius must be within a factor of 1000 of each other.");
  if (input.has(oil_film::density_key())) input.quantity(oil_film::density_key());  // here it shapes a result
  input.blame("clearance", clearance);
  input.blame("groove length", groove_length);
  input.blame("supply", supply_pressure);
  check_damper(damper);

  return [damper](Run& run) {
    const DamperResult result = solve_damper(run.comm, film_accuracy::with_cache(damper, run), run.progress);
    report_results(damper, result, run.report);
    run.write_table("land.csv", [&] { return land_profile(damper, result); });
    std::map<std::string, double> results;
    for (const Report::Value& value : run.report.values) results[value.result->name] = value.value;
    if (run.folder != nullptr) ross_file::write({for_ross(damper.whirl_speed, results)}, "ross", title, *run.folder);
    if (run.fields != nullptr) run.fields->write(draw_cylinder(result, damper.radius, pi, -1));
  };
}

ross_file::Coefficients rotor_coefficients(Case& input, const std::map<std::string, double>& results) {
  return for_ross(input.quantity(whirl_speed), results);
}

void finish_sweep(std::vector<SweptPoint>& points, OutputFolder& folder, Report& report) {
  for (const auto& [stem, remark, own] : ross_file::bearings_in(points, whirl_speed, report)) {
    std::vector<ross_file::Coefficients> rows;
    rows.reserve(own.size());
    for (const SweptPoint* point : own) rows.push_back(for_ross(point->input().quantity(whirl_speed), point->results));
    ross_file::write(rows, stem, title + remark, folder);
  }
}

const Registration registration(
    {"squeeze film damper",
     "A journal that whirls on a centered circle without turning: damping, stiffness and added mass.",
     {&oil_film::leading, &declared, &oil_film::lubricant, &oil_heat::declared, &oil_film::declared,
      &film_accuracy::declared},
     read,
     false,
     finish_sweep,
     rotor_coefficients,
     {{"Lubricant/Viscosity", "5 mPa s"}, {"Lubricant/Density", "860 kg/m^3"}}});

}  // namespace
}  // namespace tribofem
