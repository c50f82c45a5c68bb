// On the surface, the traction's share of the stress is smooth up to the rim from inside, and the pressure's share from
// outside. So each is extrapolated to the rim from its own side, along the rows, which run with the sliding.
#include "contact/half_space_rim.h"

#include <algorithm>
#include <cmath>

#include "contact/half_space_patch.h"
#include "core/parallel.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// The cells in contact that an extrapolation needs behind the rim.
constexpr int support = 6;

/// The primitive of the stresses in the plane under a traction along x, from differences of Cerruti's displacements
/// between cells. These are of second order, as the contact conditions are; the stress at a center is of first.
Stress traction_by_differences(Vec2 at, Vec2 cell, double nu) {
  const auto moved = [nu](Vec2 to) {  // times 2 pi G
    return Vec2{(1 - nu) * theory::love_primitive(to.x, to.y) + nu * to.y * std::asinh(to.x / std::abs(to.y)),
                -nu * norm(to)};
  };
  const Vec2 along_x = (0.5 / cell.x) * (moved(at + Vec2{cell.x, 0}) - moved(at - Vec2{cell.x, 0}));
  const Vec2 along_y = (0.5 / cell.y) * (moved(at + Vec2{0, cell.y}) - moved(at - Vec2{0, cell.y}));
  const double plane = 1 / (pi * (1 - nu));
  return {plane * (along_x.x + nu * along_y.y),
          plane * (along_y.y + nu * along_x.x),
          0,
          (along_y.x + along_x.y) / (2 * pi),
          0,
          0};
}

}  // namespace

void include_rim(const GridContact& contact, const BodyLoading& loading, BodyPeaks& peaks) {
  // The pressure alone stresses the rim less than the depths, unless the body swells when it is stretched.
  if (loading.friction == 0 && loading.poisson_ratio >= 0) return;
  const Grid& grid = contact.grid;
  StressLayers layers(grid, contact.pressure);
  const std::vector<Stress> normal = layers.at(0, {loading.poisson_ratio, 0});
  const std::vector<Stress> sliding = loading.friction == 0
                                          ? std::vector<Stress>(normal.size())
                                          : layers.sum(0, {}, loading.friction, [&](double x, double y) {
                                              return traction_by_differences({x, y}, grid.cell, loading.poisson_ratio);
                                            });

  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (const int way : {-1, 1})
      for (int last = way > 0 ? support : 2; last < grid.nx - (way > 0 ? 2 : support); ++last) {
        const auto cell = [&](int outward) { return grid.index(last + way * outward, j); };
        if (contact.pressure[cell(0)] <= 0 || contact.pressure[cell(1)] > 0 || contact.pressure[cell(2)] > 0) continue;
        std::vector<double> line;
        for (int k = -support; k <= 1; ++k) line.push_back(contact.pressure[cell(k)]);
        // At a sharp edge the pressure rises outward, and the stress has no limit to extrapolate to.
        if (*std::min_element(line.begin(), line.end() - 1) <= 0 || line[support - 2] <= line[support - 1]) continue;

        const double rim = far_edge(line) - (support + 0.5);  // from the last cell's center
        Stress stress{};
        for (const int k : {0, 1, 3}) {
          const double inside = sliding[cell(-2)][k];
          const double outside = normal[cell(1)][k];
          stress[k] = inside + (rim + 2) * (inside - sliding[cell(-4)][k]) / 2 + outside +
                      (1 - rim) * (outside - normal[cell(2)][k]);
        }
        if (const double value = max_shear_stress(stress); value > peaks.shear.value)
          peaks.shear = {value, {last, j}, 0};
        if (const double value = von_mises_stress(stress); value > peaks.von_mises.value)
          peaks.von_mises = {value, {last, j}, 0};
      }
  share_largest(grid.comm, peaks.shear);
  share_largest(grid.comm, peaks.von_mises);
}

}  // namespace tribofem::half_space
