#include "lubrication/refinement/film_meshes.h"

#include "core/parallel.h"
#include "fem/probing.h"
#include "lubrication/refinement/refinement.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

/// Whether the height jumps, or bends sharply, between close samples.
bool has_feature(const Lattice& heights) {
  for (std::size_t point = 0; point < heights.size(); ++point)
    if (heights.bend(point) > 0.01 * std::abs(heights.value(point))) return true;
  return false;
}

/// Whether the lowest or the highest sample lies on a bump, ridge or groove that fits between two Gauss points.
bool has_narrow_feature(const Lattice& heights, const PlaneFunction& height) {
  constexpr double notable = 1.1;  // a third in the conductance
  for (const Minimum& extreme : {heights.lowest(), heights.highest()})
    for (const Vec2 step : {Vec2{0.25, 0}, Vec2{0, 0.25}}) {
      const auto [low, high] = std::minmax({height(extreme.place - step), height(extreme.place + step)});
      if (low > notable * extreme.value || extreme.value > notable * high) return true;
    }
  return false;
}

}  // namespace

double resolve_features(AdaptiveMesh& mesh, const FilmDomain& domain) {
  const PlaneFunction& height = domain.features;
  const Box inside =
      domain.mesh.follows_jumps ? Box{{0.05, 0.05}, {0.95, 0.95}} : Box{just_inside({0, 0}), just_inside({1, 1})};
  constexpr double plain_cell = 1.0 / 6;  // these three relative to the extent
  constexpr double featured_cell = 1.0 / 40;
  constexpr double sample_spacing = 1.0 / 400;
  // Narrow features are followed only while they are few. The cells of a texture are all halved in any case.
  constexpr double narrow_cell = 1.0 / 2000;
  constexpr double most_narrow_cells = 400;
  const Vec2 extent = mesh.space(1)->coarse->bounds().size();
  const auto relative = [&](Vec2 side) { return std::hypot(side.x / extent.x, side.y / extent.y); };
  for (;;) {
    const auto space = mesh.space(1);
    std::vector<bool> marked(space->cell_count());
    std::vector<int> narrow;
    double featured_area = 0;
    for (int cell = 0; cell < space->cell_count(); ++cell) {
      const MappedPoint center = space->map(cell, {0.5, 0.5});
      const double size = std::max(relative(center.along_u), domain.uniform_across ? 0 : relative(center.along_v));
      const PlaneFunction in_cell = [&](Vec2 reference) { return height(space->map(cell, reference).position); };
      const int samples = std::max(4, static_cast<int>(size / sample_spacing));
      const Lattice heights(in_cell, inside, samples, samples);
      const bool found = has_feature(heights);
      if (found && size > narrow_cell && has_narrow_feature(heights, in_cell)) narrow.push_back(cell);
      if (found) featured_area += center.area();
      marked[cell] = size > 1.001 * (found ? featured_cell : plain_cell);
    }
    if (sum_over(space->comm, static_cast<double>(narrow.size())) <= most_narrow_cells)
      for (const int cell : narrow) marked[cell] = true;
    if (!any_over(space->comm, std::count(marked.begin(), marked.end(), true) > 0))
      return sum_over(space->comm, featured_area) / space->coarse->area();
    mesh.refine(marked);
  }
}

}  // namespace tribofem
