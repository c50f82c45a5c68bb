#include "contact/half_space/stress/orthogonal_shear.h"

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// A row and a depth, and the columns at which the shear is highest and lowest there.
struct Passage {
  std::array<int, 3> cells;  ///< high, low, row
  double depth;
  double range = 0;
};

class RangeSearch {
 public:
  RangeSearch(const StressProbe& probe, const BodyLoading& loading)
      : probe_(probe), loading_(loading), grid_(probe.levels().front().grid) {}

  /// From a contact of this half-width around a cell, as Hertz's would be.
  Passage climb(std::array<int, 2> middle, double half_width, double depth) {
    const int reach = std::max(1, static_cast<int>(0.85 * half_width / grid_.cell.x));
    Passage best = read({{middle[0] - reach, middle[0] + reach, middle[1]}, depth}, StressProbe::quick);
    double factor = 1.4;
    for (int stride = (reach + 3) / 4; stride > 1 || factor > 1.1;
         factor = std::sqrt(factor), stride = (stride + 1) / 2)
      walk(best, stride, std::max(factor, 1.1), StressProbe::quick);
    return best;
  }

  Passage polish(const Passage& rough) {
    Passage best = read(rough, StressProbe::accurate);
    walk(best, 1, 1.04, StressProbe::accurate);
    return best;
  }

 private:
  Passage read(Passage passage, double widths) {
    auto& cells = passage.cells;
    for (const int k : {0, 1, 2}) cells[k] = std::clamp(cells[k], 0, (k < 2 ? grid_.nx : grid_.ny) - 1);
    const auto shear = [&](int column) {
      const auto [entry, is_new] = known_.try_emplace({column, cells[2], passage.depth, widths});
      if (is_new) entry->second = probe_.at({column, cells[2]}, passage.depth, loading_, widths)[5];
      return entry->second;
    };
    const double high = shear(cells[0]);
    passage.range = high - shear(cells[1]);
    return passage;
  }

  void walk(Passage& best, int stride, double factor, double widths) {
    for (bool moved = true; moved;) {
      moved = false;
      for (const int way : {-1, 1})
        for (const int k : {0, 1, 2, 3}) {
          Passage other = best;
          if (k < 3) other.cells[k] += way * stride;
          if (k == 3) other.depth = std::max(best.depth * std::pow(factor, way), grid_.cell.x / 4);
          if (other = read(other, widths); other.range <= best.range + 1e-6 * std::abs(best.range)) continue;
          best = other;
          moved = true;
        }
    }
  }

  const StressProbe& probe_;
  const BodyLoading& loading_;
  const Grid& grid_;
  std::map<std::tuple<int, int, double, double>, double> known_;
};

/// On the surface the shear is the traction itself.
double range_on_surface(const GridContact& surface, const BodyLoading& loading) {
  const Grid& grid = surface.grid;
  const CellValues& values = surface.traction ? (*surface.traction)[0] : surface.pressure;
  double largest = 0;
  for (std::size_t start = 0; start < values.size(); start += grid.nx) {
    const auto [least, most] = std::minmax_element(&values[start], &values[start] + grid.nx);
    largest = std::max(largest, std::max(*most, 0.0) - std::min(*least, 0.0));
  }
  return std::abs(surface.traction ? 1 : loading.friction) * max_over(grid.comm, largest);
}

}  // namespace

// One climb starts under the whole patch, and one under the spot that shears the body most.
StressPeak orthogonal_shear_range(const StressProbe& probe, const Solution& solution, int body) {
  RangeSearch search(probe, solution.loadings[body]);
  const Grid& grid = solution.surface.grid;
  const Box& patch = solution.patch.extent;
  const Vec2 half = 0.5 * patch.size();
  const int middle = static_cast<int>((patch.low.x + half.x - grid.low.x) / grid.cell.x);
  Passage best = search.climb({middle, solution.patch.peak_cell[1]}, half.x, 0.4 * std::min(half.x, half.y));

  StressPeak spot = solution.peaks[body].shear;
  if (spot.depth == 0) spot = {0, solution.patch.peak_cell, 2 * grid.cell.x};
  if (spot.depth < best.depth / 2 || std::abs(spot.cell[0] - middle) * grid.cell.x > half.x / 2)
    if (const Passage other = search.climb(spot.cell, 1.5 * spot.depth, spot.depth); other.range > best.range)
      best = other;
  best = search.polish(best);
  const double on_surface = range_on_surface(solution.surface, solution.loadings[body]);
  return best.range > on_surface ? StressPeak{best.range, {}, best.depth} : StressPeak{on_surface};
}

}  // namespace tribofem::half_space
