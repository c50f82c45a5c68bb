#include "contact/half_space/fields.h"
#include "contact/lubricated/stresses.h"
#include "problems/contact/lubricated/film_report.h"
#include "problems/contact/methods/half_space_method.h"

namespace tribofem::film_report {
namespace {

Table section_table(const ehl::Problem& problem, const ehl::Solution& solution, int direction, Vec2 through) {
  const half_space::GridContact& surface = solution.surface;
  const ehl::GradedGrid grid(surface.grid);
  std::array<int, 2> cell{grid.x.cell_at(through.x), grid.y.cell_at(through.y)};
  const std::vector<double> pressures = section(surface.grid, surface.pressure, direction, cell);
  const std::vector<double> films = section(surface.grid, surface.gap, direction, cell);
  const auto line = problem.contact.has_coating() ? std::nullopt : problem.contact.hertz_line();
  const auto point = problem.contact.has_coating() ? std::nullopt : problem.contact.hertz_point();

  Table table{{{"x", si::length}, {"y", si::length}, {"pressure", si::pressure}, {"film_thickness", si::length}}};
  if (line || point) table.columns.push_back({"hertz_pressure", si::pressure});
  for (std::size_t k = 0; k < pressures.size(); ++k) {
    cell[direction] = static_cast<int>(k);
    const Vec2 at = grid.center(cell[0], cell[1]);
    std::vector<double>& row = table.rows.emplace_back(std::vector{at.x, at.y, pressures[k], films[k]});
    if (line) row.push_back(line->pressure(at.x));
    if (point) row.push_back(point->pressure(at.x, at.y));
  }
  for (const auto& [name, values] : solution.fields)
    half_space_method::add_column({name, name.find("rise") == std::string::npos ? si::pressure : si::temperature_rise},
                                  section(surface.grid, values, direction, cell), table);
  return table;
}

}  // namespace

void write(const ehl::Problem& problem, const ehl::Solution& solution, Run& run) {
  const half_space::Solution& elastic = solution.elastic;
  run.write_table("surface_x.csv", [&] { return section_table(problem, solution, 0, {}); });
  if (!problem.is_line())
    run.write_table("surface_y.csv", [&] { return section_table(problem, solution, 1, solution.finest.thinnest); });
  if (!run.keeps_tables()) return;

  const ehl::Scales& scales = solution.scales;
  const double narrow = problem.is_line() ? scales.patch.x : std::min(scales.patch.x, scales.patch.y);
  const double depth = std::max({2.4 * narrow, 3 * elastic.peaks[0].shear.depth, 3 * elastic.peaks[1].shear.depth});
  half_space_method::write_depth_tables(elastic, depth, {}, run);
  if (run.fields == nullptr || problem.moving) return;

  const half_space::SubsurfaceGrid points = problem.is_line() ? half_space::SubsurfaceGrid{{512, 1}, 65, depth}
                                                              : half_space::SubsurfaceGrid{{64, 64}, 25, depth};
  draw_bodies(elastic, points, [&](const GridPiece& piece) { run.fields->write(piece); });
  GridPiece surface = ehl::draw_film(solution.surface);
  for (const auto& [name, values] : solution.fields) add_field(solution.surface.grid, name, values, surface);
  run.fields->write(surface);
}

}  // namespace tribofem::film_report
