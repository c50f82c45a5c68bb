#include "problems/bearings/rings/sector_run.h"

#include "lubrication/pads/sector.h"
#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/recess_keys.h"

namespace tribofem::sector_run {
namespace {

Table mean_radius_profile(const ThrustBearing& bearing, const ThrustResult& result) {
  constexpr int intervals = 200;
  std::vector<Vec2> points;
  const double first = bearing.ring && bearing.ring->twist ? bearing.ring->twist(bearing.mean_radius()) : 0;
  const double margin = first == 0 ? 0 : 1e-4;  // the sides of a twisted sector are only near to its spirals
  const auto angle_at = [&](int i) {
    return first + bearing.pad_angle * std::clamp(1.0 * i / intervals, margin, 1 - margin);
  };
  for (int i = 0; i <= intervals; ++i) points.push_back(bearing.mean_radius() * direction(angle_at(i)));
  const std::vector<FilmSample> samples = result.sample(points);
  Table table{{{"theta", si::angle}, {"film_thickness", si::length}, {"pressure", si::pressure}}};
  for (int i = 0; i <= intervals; ++i) table.rows.push_back({angle_at(i), samples[i].thickness, samples[i].pressure});
  oil_heat::add_columns(result, points, table);
  return table;
}

}  // namespace

Box straightened(const ThrustBearing& bearing) {
  return {{0, bearing.inner_radius - bearing.mean_radius()},
          {pad_length(bearing), bearing.outer_radius - bearing.mean_radius()}};
}

PlaneFunction read_formula(Case& input, const Key& key, const ThrustBearing& bearing) {
  input.blame("film", key);
  return [formula = input.formula(key), mean = bearing.mean_radius()](Vec2 at) {
    return formula({mean + at.y, at.x / mean});
  };
}

void report_rest(const ThrustBearing& bearing, const oil_film::Oil& oil, const ThrustResult& result, Run& run) {
  recess_results::report(bearing.recesses, bearing.lubricant, result, run);
  oil_film::report_rest(oil, result, run);
  film_limits::check(bearing, result, run.report);
  if (bearing.support != Support::held && result.stiffness < 0)
    run.report.warn("the axial stiffness is negative: this equilibrium is not stable.");
  run.write_table("mean_radius.csv", [&] { return mean_radius_profile(bearing, result); });
  if (run.fields == nullptr) return;
  run.fields->write(draw_ring(result, bearing.pads));
  if (result.walls.draw_pads) run.fields->write(ring_of(result.walls.draw_pads(), bearing.pads));
}

}  // namespace tribofem::sector_run
