#include "core/parallel.h"
#include "core/text.h"
#include "output/scan_file.h"
#include "output/terminal.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/methods/half_space_method.h"
#include "problems/contact/methods/periodic_surface.h"

namespace tribofem::half_space_method {

Declarations surface_section;

namespace {

constexpr double most_cells = 7e7;
constexpr double most_cells_on_a_side = 1e6;

const Key& extra_gap = surface_section
                           .formula("Surface/Extra gap", {"x", "y", "r"},
                                    "Half-space: added to the gap of the radii, with x, y and the distance r from the "
                                    "window's center.")
                           .example("1e-7 * cos(2 * pi * x / 50e-6)");
const Key& file =
    surface_section
        .file("Surface/File",
              "Half-space: heights at cell centers, positive out of the material. An instrument's file, a text matrix "
              "with a column for each x and a row for each y, columns x, y, z, or a .vti image.")
        .example("scan.csv");
const Key& unit =
    surface_section.unit("Surface/Unit", si::length, "The unit of the file's heights, unless it states it.")
        .example("um");
const Key& position_unit =
    surface_section
        .unit("Surface/Position unit", si::length, "The unit of the file's x and y, if it has them and states none.")
        .example("mm");
const map_file::Keys map_keys = map_file::declare(surface_section, file, unit, position_unit, map_file::Use::contact);
const Key& window =
    surface_section
        .quantities("Surface/Window", si::length,
                    "Half-space: the sides along x and y of the area that may touch, or a line's width; with "
                    "a file, the area that its cells cover. Where the radii bound the contact, it is found.")
        .usually(1e-8, 2)
        .positive()
        .example("1 mm, 1 mm");
const Key& punch = surface_section
                       .flag("Surface/Punch",
                             "Half-space: whether the window is the outline of a body. If not, contact that reaches "
                             "its edge is refused.")
                       .by_default("false");

Vec2 read_window(Case& input, std::optional<double> length = {}) {
  const std::vector<double> sides = input.quantities(window);
  if (length && sides.size() != 1) throw input.refusal(window, "a line's window has one side: that along x.");
  if (length) return {sides[0], *length};
  if (sides.size() != 2) throw input.refusal(window, "expected the sides along x and y, such as 2 mm, 1 mm.");
  return {sides[0], sides[1]};
}

double mean_spacing(const std::vector<double>& positions) {
  return (positions.back() - positions.front()) / static_cast<double>(positions.size() - 1);
}

bool is_even(const std::vector<double>& positions) {
  const double spacing = mean_spacing(positions);
  for (std::size_t i = 0; i < positions.size(); ++i)
    if (std::abs(positions[i] - positions.front() - static_cast<double>(i) * spacing) > 0.1 * spacing) return false;
  return true;
}

std::vector<double> rows_of(MPI_Comm comm, const HeightMap& scan, RowRange wanted) {
  return fetch_rows(comm, static_cast<int>(scan.y.size()), static_cast<int>(scan.x.size()), scan.heights, wanted);
}

void resample_evenly(MPI_Comm comm, HeightMap& map) {
  const std::vector<double> x = map.x;
  const std::vector<double> y = map.y;
  map.spread_over({{x.front(), y.front()}, {x.back(), y.back()}});
  const RowRange all{0, static_cast<int>(y.size())};
  const RowRange own = share_of(all.end, comm);
  const auto above = [&](int row) {
    return static_cast<int>(std::upper_bound(y.begin(), y.end(), map.y[row]) - y.begin());
  };
  const RowRange needed = own.count() > 0 ? overlap({above(own.first) - 1, above(own.end - 1) + 1}, all) : RowRange{};
  const HeightMap uneven{x, {y.begin() + needed.first, y.begin() + needed.end}, rows_of(comm, map, needed)};
  auto height = map.heights.begin();
  for (int row = own.first; row < own.end; ++row)
    for (const double along : map.x) *height++ = uneven({along, map.y[row]});
}

std::string show_sides(Vec2 sides) { return show(sides.x, si::length) + " by " + show(sides.y, si::length); }

/// The window of a file that gives positions. A given window must be the same: it neither crops nor stretches.
Vec2 positioned_window(Case& input, HeightMap& map) {
  const bool in_meters = input.has(position_unit) || map.position_unit;

  if (in_meters)
    map.scale_positions(input.has(position_unit) ? input.unit(position_unit) : map.position_unit.value_or(1));
  const Vec2 extent = covered_box(map).size();
  if (!input.has(window)) {
    if (in_meters) return extent;
    const Vec2 sides = map.height_unit.value_or(1) * extent;
    input.warn(position_unit.path + " is not set, so x and y are taken in the unit of the heights: the window is " +
               show_sides(sides) + ".");
    return sides;
  }

  const Vec2 given = read_window(input);
  const auto agrees = [&](double meters) {
    return std::abs(meters * extent.x - given.x) <= 1.01 * meters * mean_spacing(map.x) &&
           std::abs(meters * extent.y - given.y) <= 1.01 * meters * mean_spacing(map.y);
  };
  if (!in_meters && mean_spacing(map.x) == 1 && mean_spacing(map.y) == 1) return given;  // pixels
  const std::vector<double> units =
      in_meters ? std::vector{1.0} : std::vector{1.0, 1e-2, 1e-3, 1e-6, 1e-9, 0.0254, 2.54e-5};
  for (const double meters : units)
    if (agrees(meters)) return meters * extent;
  throw input.refusal(window, "the file's cells cover " + to_text(extent.x) + " by " + to_text(extent.y) +
                                  (in_meters ? " m" : " of its units") +
                                  ", which is another size. Leave the window out" +
                                  (in_meters ? "." : " and set " + position_unit.path + "."));
}

/// The scan's rows that the rank's cells of the grid lie between, at the centers of equal cells that fill the window.
HeightMap rows_around(const half_space::Grid& grid, const HeightMap& scan) {
  const half_space::Grid cells(grid.comm, grid.window(),
                               {static_cast<int>(scan.x.size()), static_cast<int>(scan.y.size())});
  const auto row_below = [&](int row) { return static_cast<int>((row + 0.5) * cells.ny / grid.ny - 0.5); };
  RowRange held;
  if (grid.own.count() > 0) held = {row_below(grid.own.first), std::min(row_below(grid.own.end - 1) + 2, cells.ny)};
  HeightMap map{{}, {}, rows_of(grid.comm, scan, held)};
  for (int i = 0; i < cells.nx; ++i) map.x.push_back(cells.center(i, 0).x);
  for (int j = held.first; j < held.end; ++j) map.y.push_back(cells.center(0, j).y);
  return map;
}

/// Puts x and y into meters, with the cells covering a window of these sides.
void stretch_to(Vec2 sides, HeightMap& map) {
  const Vec2 own = covered_box(map).size();
  for (double& x : map.x) x *= sides.x / own.x;
  for (double& y : map.y) y *= sides.y / own.y;
}

Scan read_heights(Case& input, half_space::Problem& problem) {
  if (problem.contact.length)
    throw input.refusal(file, "a line contact takes no map. Give a trace as a body's Profile file.");
  HeightMap map = map_file::read_rows(input, map_keys);
  if (map.is_trace()) throw input.refusal(file, "this is a trace along one line. Give it as a body's Profile file.");
  if (!map.positioned) map_file::require(input, window, map);
  const Vec2 sides = map.positioned ? positioned_window(input, map) : read_window(input);
  stretch_to(sides, map);
  map_file::check_statements(input, map_keys, map);
  map_file::crop(input, map_keys, map);
  map_file::Facts facts = map_file::finish(input, map_keys, map, true);
  if (!input.has(map_keys.crop)) facts.size = sides;  // which also holds for a single row
  if (map.positioned && !(is_even(map.x) && is_even(map.y))) {
    resample_evenly(input.comm(), map);
    input.warn("the samples of the height map are unevenly spaced, and were interpolated to equal cells.");
  }
  problem.window = facts.size;
  problem.cells = {static_cast<int>(map.x.size()), static_cast<int>(map.y.size())};
  problem.measured = true;
  input.blame("cells", file);
  input.blame("window", file);
  return {std::move(map), facts};
}

}  // namespace

std::optional<Scan> read_surface(Case& input, half_space::Problem& problem) {
  input.blame("window", window);
  input.gloss("make it a punch", punch);
  input.blame("extra gap", extra_gap);
  problem.punch = input.flag(punch);
  if (input.has(extra_gap))
    problem.extra_gap = [formula = input.formula(extra_gap)](Vec2 at) { return formula({at.x, at.y, norm(at)}); };
  if (problem.periodic && problem.punch) throw input.refusal(punch, "a periodic surface has no outline.");
  const Key* random = periodic_surface::asks_for_random(input);
  if (random != nullptr && input.has(file)) throw input.refusal(*random, "give either this or " + file.path + ".");
  if (input.has(file)) return read_heights(input, problem);
  if (input.has(window) || random != nullptr) problem.window = read_window(input, problem.contact.length);
  if (random != nullptr) periodic_surface::plan_random(input, problem);
  return std::nullopt;
}

void check_load_on_scan(const map_file::Facts& scan, const half_space::GridContact& surface, Report& report) {
  const half_space::Grid& grid = surface.grid;
  const auto warn_of_load_on = [&](const HeightMap& marks, const std::string& what) {
    const HeightMap near = rows_around(grid, marks);
    std::vector<double> marked_and_all(2);
    for (int j = grid.own.first; j < grid.own.end; ++j)
      for (int i = 0; i < grid.nx; ++i) {
        marked_and_all[0] += surface.pressure[grid.index(i, j)] * near(grid.center(i, j));
        marked_and_all[1] += surface.pressure[grid.index(i, j)];
      }
    sum_over(grid.comm, marked_and_all);
    if (const double share = marked_and_all[0] / marked_and_all[1]; share > 1e-4)
      report.warn(to_text(100 * share, share < 0.995 ? 2 : 3) + " % of the load rests on " + what);
  };
  if (scan.filled_at)
    warn_of_load_on(*scan.filled_at,
                    "points that were never measured. If they are holes, or the air around the specimen, set " +
                        map_keys.missing_points->path + " = no material.");
  if (scan.spikes_at) warn_of_load_on(*scan.spikes_at, "the scan's lone spikes.");
}

void read_grid(Case& input, const Key& cells, half_space::Problem& problem) {
  if (input.has(cells)) {
    std::vector<int> counts = input.integers(cells, problem.contact.length ? 0 : 2);
    if (counts.size() == 1) counts.push_back(1);
    if (problem.contact.length && (counts.size() != 2 || counts[1] != 1))
      throw input.refusal(cells, "a line has one row of cells: give their number, such as 1024.");
    problem.cells = {counts[0], counts[1]};
    input.blame("cells", cells);
  }
  if (!problem.cells) {
    problem.tolerance = contact_inputs::read_tolerance(input);
    return;
  }
  const auto [along_x, along_y] = *problem.cells;
  if (1.0 * along_x * along_y > most_cells || std::max(along_x, along_y) > most_cells_on_a_side)
    throw bad_input(std::to_string(along_x) + " x " + std::to_string(along_y) + " cells are above the limit of " +
                        to_text(most_cells) + " in all and " + to_text(most_cells_on_a_side) + " on a side.",
                    "cells");
  if (!problem.punch && !problem.periodic && (along_x < 3 || (along_y < 3 && !problem.contact.length)))
    throw bad_input("with fewer than 3 cells on a side, any contact reaches the window's edge.", "cells");
}

void write_surface(const std::string& name, const half_space::Problem& problem, const half_space::Grid& grid,
                   const half_space::CellValues& lost, const Run& run) {
  if (run.folder == nullptr) return;
  half_space::CellValues heights = sample_gap(problem, grid);
  for (std::size_t at = 0; at < heights.size(); ++at) heights[at] = -heights[at] - lost[at];
  run.folder->write(name,
                    to_sdf(fetch_rows(grid, heights, {0, rank_of(run.comm) == 0 ? grid.ny : 0}), grid.nx, grid.cell));
}

void subtract_heights(Case& input, const std::optional<Scan>& scan, half_space::Problem& problem) {
  if (!problem.measured) return;
  const half_space::Grid grid =
      problem.grid(input.comm(), problem.bounds(), problem.cells.value_or(half_space::CellCounts{}));
  auto heights = std::make_shared<half_space::CellValues>(grid.own_count());
  if (scan) {
    const HeightMap near = rows_around(grid, scan->rows);
    for (int j = grid.own.first; j < grid.own.end; ++j)
      for (int i = 0; i < grid.nx; ++i) (*heights)[grid.index(i, j)] = near(grid.center(i, j));
    if (problem.periodic) periodic_surface::match_edges(input, grid, *heights);
  } else {
    *heights = periodic_surface::read_random(input, grid);
  }
  problem.extra_gap = [grid, heights, formula = problem.extra_gap](Vec2 at) {
    const auto cell = [](double offset, double side, RowRange all) {
      return static_cast<int>(std::clamp<double>(offset / side, all.first, all.end - 1));
    };
    const Vec2 offset = at - grid.low;
    return (formula ? formula(at) : 0) -
           (*heights)[grid.index(cell(offset.x, grid.cell.x, {0, grid.nx}), cell(offset.y, grid.cell.y, grid.own))];
  };
}

}  // namespace tribofem::half_space_method
