#include "lubrication/film_features.h"

#include "core/parallel.h"
#include "mesh/probing.h"

namespace tribofem {
namespace {

/// Whether the height jumps, or bends sharply, between close samples within a cell.
bool has_feature(const ElementSpace& space, int cell, const PlaneFunction& height, int samples) {
  std::vector<double> heights;
  for (int j = 0; j <= samples; ++j)
    for (int i = 0; i <= samples; ++i)
      heights.push_back(height(space.map(cell, just_inside({1.0 * i / samples, 1.0 * j / samples})).position));
  for (int line = 0; line <= samples; ++line)
    for (int k = 1; k < samples; ++k)
      for (const auto& [at, stride] : {std::pair{line * (samples + 1) + k, 1}, {k * (samples + 1) + line, samples + 1}})
        if (std::abs(heights[at - stride] - 2 * heights[at] + heights[at + stride]) > 0.01 * std::abs(heights[at]))
          return true;
  return false;
}

}  // namespace

double resolve_features(AdaptiveMesh& mesh, const PlaneFunction& height, bool uniform_across) {
  constexpr double plain_cell = 1.0 / 6;  // these three relative to the extent
  constexpr double featured_cell = 1.0 / 40;
  constexpr double sample_spacing = 1.0 / 400;
  const Vec2 extent = mesh.space(1)->coarse->bounds().size();
  const auto relative = [&](Vec2 side) { return std::hypot(side.x / extent.x, side.y / extent.y); };
  for (;;) {
    const auto space = mesh.space(1);
    std::vector<bool> marked(space->cell_count());
    double featured_area = 0;
    for (int cell = 0; cell < space->cell_count(); ++cell) {
      const MappedPoint center = space->map(cell, {0.5, 0.5});
      const double size = std::max(relative(center.along_u), uniform_across ? 0 : relative(center.along_v));
      const bool found = has_feature(*space, cell, height, std::max(4, static_cast<int>(size / sample_spacing)));
      if (found) featured_area += center.area();
      marked[cell] = size > 1.001 * (found ? featured_cell : plain_cell);
    }
    if (!any_over(space->comm, std::count(marked.begin(), marked.end(), true) > 0))
      return sum_over(space->comm, featured_area) / space->coarse->area();
    mesh.refine(marked);
  }
}

}  // namespace tribofem
