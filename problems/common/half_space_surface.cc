#include "common/half_space_surface.h"

#include "core/text.h"
#include "input/surface_file.h"
#include "output/terminal.h"

namespace tribofem::half_space_surface {

Declarations declared;

namespace {

const Key& extra_gap = declared
                           .formula("Surface/Extra gap", {"x", "y", "r"},
                                    "Half-space: added to the gap of the radii, with x, y and the distance r from the "
                                    "window's center.")
                           .example("1e-7 * cos(2 * pi * x / 50e-6)");
const Key& file = declared
                      .file("Surface/File",
                            "Half-space: heights at cell centers, positive out of the material. A text matrix with a "
                            "column for each x and a row for each y, columns x, y, z, or a .vti image.")
                      .example("scan.csv");
const Key& unit = declared.unit("Surface/Unit", si::length, "The unit of the file's heights.").example("um");
const Key& position_unit =
    declared.unit("Surface/Position unit", si::length, "The unit of the file's x and y, if it has them.").example("mm");
const Key& window = declared
                        .quantities("Surface/Window", si::length,
                                    "Half-space: the sides along x and y of the area that may touch; with a file, the "
                                    "area that its cells cover. Where the radii bound the contact, it is found.")
                        .positive()
                        .example("1 mm, 1 mm");
const Key& punch = declared
                       .flag("Surface/Punch",
                             "Half-space: whether the window is the outline of a body. If not, contact that reaches "
                             "its edge is refused.")
                       .by_default("false");

Vec2 read_window(Case& input) {
  const std::vector<double> sides = input.quantities(window);
  if (sides.size() != 2) throw input.refusal(window, "expected the sides along x and y, such as 2 mm, 1 mm.");
  return {sides[0], sides[1]};
}

double mean_spacing(const std::vector<double>& positions) {
  return (positions.back() - positions.front()) / static_cast<double>(positions.size() - 1);
}

/// Half a cell lies beyond each outer sample.
double covered(const std::vector<double>& positions) {
  return mean_spacing(positions) * static_cast<double>(positions.size());
}

bool is_even(const std::vector<double>& positions) {
  const double spacing = mean_spacing(positions);
  for (std::size_t i = 0; i < positions.size(); ++i)
    if (std::abs(positions[i] - positions.front() - static_cast<double>(i) * spacing) > 0.1 * spacing) return false;
  return true;
}

void resample_evenly(HeightMap& map) {
  HeightMap even = map;
  even.spread_over({{map.x.front(), map.y.front()}, {map.x.back(), map.y.back()}});
  for (std::size_t j = 0; j < map.y.size(); ++j)
    for (std::size_t i = 0; i < map.x.size(); ++i) even.heights[j * map.x.size() + i] = map({even.x[i], even.y[j]});
  map = std::move(even);
}

std::string show_sides(Vec2 sides) { return show(sides.x, si::length) + " by " + show(sides.y, si::length); }

/// The window of a file that gives positions. A given window must be the same: it neither crops nor stretches.
Vec2 positioned_window(Case& input, HeightMap& map) {
  const bool in_meters = input.has(position_unit) || map.position_unit;
  input.blame("position unit", position_unit);
  if (in_meters)
    map.scale_positions(input.has(position_unit) ? input.unit(position_unit) : map.position_unit.value_or(1));
  const Vec2 extent{covered(map.x), covered(map.y)};
  if (!input.has(window)) {
    if (in_meters) return extent;
    const Vec2 sides = input.unit(unit) * extent;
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
                                  ", which is another size. Leave the window out and set " + position_unit.path + ".");
}

/// Bilinear between the centers of equal cells that fill the window, and constant beyond the outer ones.
double height_at(const HeightMap& map, Vec2 sides, Vec2 at) {
  const auto locate = [](double share, std::size_t count) {
    const auto cells = static_cast<double>(count);
    const double place = std::clamp((share + 0.5) * cells - 0.5, 0.0, cells - 1);
    const auto low = static_cast<std::size_t>(place);
    return std::tuple{low, std::min(low + 1, count - 1), place - static_cast<double>(low)};
  };
  const auto [left, right, across] = locate(at.x / sides.x, map.x.size());
  const auto [below, above, up] = locate(at.y / sides.y, map.y.size());
  const double* lower = &map.heights[below * map.x.size()];
  const double* upper = &map.heights[above * map.x.size()];
  return (1 - up) * ((1 - across) * lower[left] + across * lower[right]) +
         up * ((1 - across) * upper[left] + across * upper[right]);
}

std::size_t read_heights(Case& input, half_space::Problem& problem) {
  const auto path = input.file(file);
  const double meters = input.unit(unit);
  const auto map =
      std::make_shared<HeightMap>(input.about(file, [&] { return read_surface_file(input.comm(), path, meters); }));
  if (std::any_of(map->heights.begin(), map->heights.end(), [](double height) { return std::abs(height) > 1; }))
    throw input.refusal(file, "a height is above 1 m in size. Check " + unit.path +
                                  ", and write missing points as NaN or leave them empty.");
  for (const std::string& warning : map->warnings) input.warn(warning);
  if (map->positioned && !(is_even(map->x) && is_even(map->y))) {
    resample_evenly(*map);
    input.warn("the samples of the height map are unevenly spaced, and were interpolated to equal cells.");
  }

  const Vec2 sides = map->positioned ? positioned_window(input, *map) : read_window(input);
  problem.window = sides;
  problem.cells = {static_cast<int>(map->x.size()), static_cast<int>(map->y.size())};
  problem.measured = true;
  problem.extra_gap = [map, sides, formula = problem.extra_gap](Vec2 at) {
    return (formula ? formula(at) : 0) - height_at(*map, sides, at);
  };
  input.blame("cells", file);
  return map->filled;
}

}  // namespace

std::size_t read(Case& input, half_space::Problem& problem) {
  input.blame("window", window);
  input.blame("extra gap", extra_gap);
  problem.punch = input.flag(punch);
  if (input.has(extra_gap))
    problem.extra_gap = [formula = input.formula(extra_gap)](Vec2 at) { return formula({at.x, at.y, norm(at)}); };
  if (input.has(file)) return read_heights(input, problem);
  if (input.has(window)) problem.window = read_window(input);
  return 0;
}

}  // namespace tribofem::half_space_surface
