
#include "contact/half_space/fields.h"
#include "problems/contact/methods/half_space_method.h"
#include "theory/hamilton.h"

namespace tribofem::half_space_method {
namespace {

using MaybeHertz = std::optional<theory::HertzPoint>;

Table section_table(const half_space::Solution& solution, int direction, const MaybeHertz& hertz) {
  const half_space::GridContact& surface = solution.surface;
  std::array<int, 2> cell = solution.patch.peak_cell;
  const std::vector<double> pressures = section(surface.grid, surface.pressure, direction, cell);
  const std::vector<double> gaps = section(surface.grid, surface.gap, direction, cell);
  Table table{{{"x", si::length}, {"y", si::length}, {"pressure", si::pressure}, {"gap", si::length}}};
  if (hertz) table.columns.push_back({"hertz_pressure", si::pressure});
  for (std::size_t k = 0; k < pressures.size(); ++k) {
    cell[direction] = static_cast<int>(k);
    const Vec2 at = surface.grid.center(cell[0], cell[1]);
    table.rows.push_back({at.x, at.y, pressures[k], gaps[k]});
    if (hertz) table.rows.back().push_back(hertz->pressure(at.x, at.y));
  }
  return table;
}

/// Hamilton's field under a circle; under an ellipse, the axis without friction.
std::optional<Stress> closed_form(const MaybeHertz& hertz, const half_space::BodyLoading& loading, Vec2 at,
                                  double depth) {
  if (!hertz) return std::nullopt;
  if (std::abs(hertz->semi_axis_x / hertz->semi_axis_y - 1) < 1e-9)
    return theory::HamiltonField{hertz->semi_axis_x, hertz->peak_pressure, loading.poisson_ratio, loading.friction}
        .stress(at.x, at.y, depth);
  if (loading.friction != 0) return std::nullopt;
  const theory::PlaneStress axis = hertz->axis_stress(depth, loading.poisson_ratio);
  return Stress{axis.xx, axis.yy, axis.zz, 0, 0, 0};
}

void append_stresses(const Stress& stress, std::vector<double>& row) {
  row.insert(row.end(),
             {stress[0], stress[1], stress[2], stress[5], von_mises_stress(stress), max_shear_stress(stress)});
}

Table depth_profile(const half_space::Solution& solution, const half_space::StressProbe& probe, int body,
                    double deepest, const MaybeHertz& hertz) {
  constexpr int intervals = 60;
  const half_space::BodyLoading& loading = solution.loadings[body];
  const std::array<int, 2> cell = solution.peaks[body].von_mises.cell;
  const Vec2 at = solution.surface.grid.center(cell[0], cell[1]);

  Table table{{{"x", si::length}, {"y", si::length}, {"depth", si::length}}};
  const auto add_columns = [&](const std::string& prefix) {
    for (const char* name :
         {"stress_xx", "stress_yy", "stress_zz", "stress_xz", "von_mises_stress", "max_shear_stress"})
      table.columns.push_back({prefix + name, si::pressure});
  };
  add_columns("");
  if (closed_form(hertz, loading, at, 0)) add_columns("hertz_");
  for (int k = 0; k <= intervals; ++k) {
    const double depth = deepest * square(1.0 * k / intervals);  // denser near the surface
    std::vector<double>& row = table.rows.emplace_back(std::vector{at.x, at.y, depth});
    append_stresses(probe.at(cell, depth, loading), row);
    if (const auto exact = closed_form(hertz, loading, at, depth)) append_stresses(*exact, row);
  }
  return table;
}

}  // namespace

bool is_hertzian(const half_space::Problem& problem, const half_space::Solution& solution) {
  return !problem.extra_gap && !solution.patch.reaches_edge[0] && !solution.patch.reaches_edge[1];
}

void write_tables(const half_space::Problem& problem, const half_space::Solution& solution, const Run& run) {
  if (run.folder == nullptr) return;
  const MaybeHertz hertz = is_hertzian(problem, solution) ? problem.contact.hertz_point() : std::nullopt;
  run.write_table("surface_x.csv", [&] { return section_table(solution, 0, hertz); });
  run.write_table("surface_y.csv", [&] { return section_table(solution, 1, hertz); });
  write_depth_tables(solution, stressed_depth(solution), hertz, run);
}

void write_depth_tables(const half_space::Solution& solution, double depth, const MaybeHertz& hertz, const Run& run) {
  const half_space::StressProbe probe(solution.surface.grid, solution.surface.pressure);
  run.write_table("depth_body_1.csv", [&] { return depth_profile(solution, probe, 0, depth, hertz); });
  run.write_table("depth_body_2.csv", [&] { return depth_profile(solution, probe, 1, depth, hertz); });
}

}  // namespace tribofem::half_space_method
