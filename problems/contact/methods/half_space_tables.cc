
#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/fields.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/methods/half_space_method.h"
#include "theory/hamilton.h"

namespace tribofem::half_space_method {
namespace {

using MaybeHertz = std::optional<theory::HertzPoint>;

Table through_peak(const half_space::Solution& solution, int direction, const MaybeHertz& hertz) {
  Table table = section_table(solution.surface, direction, solution.patch.peak_cell);
  const std::map<std::string, Dimension> of_effects{{"stick", si::number},
                                                    {"slip", si::number},
                                                    {"slip_distance", si::length},
                                                    {"temperature_rise", si::temperature_rise},
                                                    {"body_2_temperature_rise", si::temperature_rise}};
  for (const auto& [name, dimension] : of_effects)
    if (solution.fields.count(name) > 0)
      add_column({name, dimension},
                 section(solution.surface.grid, solution.fields.at(name), direction, solution.patch.peak_cell), table);
  if (!hertz) return table;
  table.columns.push_back({"hertz_pressure", si::pressure});
  for (std::vector<double>& row : table.rows) row.push_back(hertz->pressure(row[0], row[1]));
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

/// Denser near the surface. A bond is there twice, for its two sides.
std::vector<double> profile_depths(const half_space::BodyLoading& loading, double deepest) {
  constexpr int intervals = 60;
  constexpr int intervals_in_layer = 12;
  std::vector<double> depths;
  double top = 0;
  for (const double bond : loading.coated ? loading.coated->bonds() : std::vector<double>{}) {
    for (int k = 0; k < intervals_in_layer; ++k) depths.push_back(top + (bond - top) * k / intervals_in_layer);
    depths.push_back(half_space::just_above(top = bond));
  }
  for (int k = 0; k <= intervals; ++k) depths.push_back(top + deepest * square(1.0 * k / intervals));
  if (top > deepest)  // a thick layer is stressed near its top
    for (int k = 1; k < intervals; ++k) depths.push_back(deepest * square(1.0 * k / intervals));
  std::sort(depths.begin(), depths.end());
  return depths;
}

Table interface_stress(const half_space::Solution& solution) {
  Table table = coating_results::interface_table();
  table.columns.push_back({"bond", si::number});
  for (int body = 0; body < 2; ++body) {
    double bond = 0;
    for (const auto& [depth, direction, above, below] :
         solution.coatings[body].value_or(half_space::CoatingStresses{}).sections) {
      if (direction == 0) ++bond;
      std::array<int, 2> cell = solution.patch.peak_cell;
      for (std::size_t k = 0; k < above.size(); ++k) {
        cell[direction] = static_cast<int>(k);
        const Vec2 at = solution.surface.grid.center(cell[0], cell[1]);
        table.rows.push_back({body + 1.0, at.x, at.y, below[k][2], below[k][5 - direction], above[k][0], above[k][1],
                              von_mises_stress(above[k]), below[k][0], below[k][1], von_mises_stress(below[k]), bond});
      }
    }
  }
  return table;
}

Table depth_profile(const half_space::Solution& solution, const half_space::StressProbe& probe, int body,
                    double deepest, const MaybeHertz& hertz) {
  const half_space::BodyLoading& loading = solution.loadings[body];
  half_space::StressPeak largest = solution.peaks[body].von_mises;
  if (const auto& coating = solution.coatings[body])
    for (const half_space::BodyPeaks& layer : coating->layers)
      if (layer.von_mises.value > largest.value) largest = layer.von_mises;
  const std::array<int, 2> cell = largest.cell;
  const Vec2 at = solution.surface.grid.center(cell[0], cell[1]);

  Table table{{{"x", si::length}, {"y", si::length}, {"depth", si::length}}};
  const auto add_columns = [&](const std::string& prefix) {
    for (const char* name :
         {"stress_xx", "stress_yy", "stress_zz", "stress_xz", "von_mises_stress", "max_shear_stress"})
      table.columns.push_back({prefix + name, si::pressure});
  };
  add_columns("");
  if (closed_form(hertz, loading, at, 0)) add_columns("hertz_");
  for (const double depth : profile_depths(loading, deepest)) {
    std::vector<double>& row = table.rows.emplace_back(std::vector{at.x, at.y, depth});
    append_stresses(probe.at(cell, depth, loading), row);
    if (const auto exact = closed_form(hertz, loading, at, depth)) append_stresses(*exact, row);
  }
  return table;
}

}  // namespace

Table section_table(const half_space::GridContact& surface, int direction, std::array<int, 2> cell) {
  const std::vector<double> pressures = section(surface.grid, surface.pressure, direction, cell);
  const std::vector<double> gaps = section(surface.grid, surface.gap, direction, cell);
  Table table{{{"x", si::length}, {"y", si::length}, {"pressure", si::pressure}, {"gap", si::length}}};
  for (std::size_t k = 0; k < pressures.size(); ++k) {
    cell[direction] = static_cast<int>(k);
    const Vec2 at = surface.grid.center(cell[0], cell[1]);
    table.rows.push_back({at.x, at.y, pressures[k], gaps[k]});
  }
  for (int part = 0; part < 2 && surface.traction; ++part)
    add_column({part == 0 ? "traction_x" : "traction_y", si::pressure},
               section(surface.grid, (*surface.traction)[part], direction, cell), table);
  return table;
}

void add_column(Table::Column column, const std::vector<double>& values, Table& table) {
  table.columns.push_back(std::move(column));
  for (std::size_t k = 0; k < values.size(); ++k) table.rows[k].push_back(values[k]);
}

bool is_hertzian(const half_space::Problem& problem, const half_space::Solution& solution) {
  return !problem.extra_gap && !problem.periodic && !solution.patch.reaches_edge[0] &&
         !solution.patch.reaches_edge[1] && !problem.contact.has_coating() && solution.patch.yielded_cells == 0;
}

void write_tables(const half_space::Problem& problem, const half_space::Solution& solution, const Run& run) {
  if (!run.keeps_tables()) return;
  const MaybeHertz hertz = is_hertzian(problem, solution) ? problem.contact.hertz_point() : std::nullopt;
  run.write_table("surface_x.csv", [&] { return through_peak(solution, 0, hertz); });
  if (!problem.contact.length) run.write_table("surface_y.csv", [&] { return through_peak(solution, 1, hertz); });
  if (!problem.periodic)
    write_depth_tables(solution, stressed_depth(solution), problem.effect ? std::nullopt : hertz, run);
  if (problem.contact.has_coating())
    run.write_table("interface_stress.csv", [&] { return interface_stress(solution); });
}

void write_depth_tables(const half_space::Solution& solution, double depth, const MaybeHertz& hertz, const Run& run) {
  const half_space::StressProbe probe(solution.surface);
  run.write_table("depth_body_1.csv", [&] { return depth_profile(solution, probe, 0, depth, hertz); });
  run.write_table("depth_body_2.csv", [&] { return depth_profile(solution, probe, 1, depth, hertz); });
}

}  // namespace tribofem::half_space_method
