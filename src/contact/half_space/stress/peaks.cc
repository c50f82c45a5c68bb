#include "contact/half_space/stress/subsurface.h"

#include <map>

#include "contact/half_space/stress/periodic_stresses.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

using Cell = std::array<int, 2>;
using Measure = double (*)(const Stress&);

constexpr int spots_on_the_grid = 24;
constexpr int spots_on_a_coarser_level = 3;
constexpr std::size_t climbs_below_surface = 12;
constexpr std::size_t climbs_on_surface = 3;

/// A local maximum of some values on a grid.
struct Spot {
  double value = 0;
  Cell cell{};
};

bool higher(const Spot& a, const Spot& b) { return std::tie(a.value, a.cell) > std::tie(b.value, b.cell); }

void keep_highest(std::vector<Spot>& spots, std::size_t count) {
  const auto end = spots.begin() + static_cast<std::ptrdiff_t>(std::min(count, spots.size()));
  std::partial_sort(spots.begin(), end, spots.end(), higher);
  spots.erase(end, spots.end());
}

std::vector<Spot> highest_spots(const Grid& grid, const CellValues& own_values, int count) {
  const CellNeighborhood values(grid, own_values);
  const auto value = [&](int i, int j) { return i >= 0 && i < grid.nx && j >= 0 && j < grid.ny ? values(i, j) : 0; };
  std::vector<Spot> spots;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      if (const double here = value(i, j);
          here > value(i - 1, j) && here >= value(i + 1, j) && here > value(i, j - 1) && here >= value(i, j + 1))
        spots.push_back({here, {i, j}});
  keep_highest(spots, count);

  spots.resize(count);
  std::vector<Spot> all(spots.size() * size_of(grid.comm));
  const int bytes = count * static_cast<int>(sizeof(Spot));
  MPI_Allgather(spots.data(), bytes, MPI_BYTE, all.data(), bytes, MPI_BYTE, grid.comm);
  all.erase(std::remove_if(all.begin(), all.end(), [](const Spot& spot) { return spot.value == 0; }), all.end());
  keep_highest(all, count);
  return all;
}

/// A place to climb from, with the depths to try and the first strides in cells.
struct Start {
  Cell cell;
  std::vector<double> depths;
  Cell stride;
};

/// Within one material. Depths count from its top until a peak is returned.
class PeakSearch {
 public:
  PeakSearch(const StressProbe& probe, const BodyLoading& loading, const std::vector<StressPlane>& faces)
      : probe_(probe),
        loading_(loading),
        grid_(probe.levels().front().grid),
        faces_(faces),
        top_(faces.empty() ? 0 : faces.front().depth),
        thickness_(faces.size() < 2 ? infinity : faces.back().depth - top_) {
    for (const StressProbe::Level& level : probe.levels()) add_starts(level);
    const double size = std::min(shortest_side(), thickness_ / 2);
    for (const StressPlane& face : faces) {
      std::vector<double> depths{size / 4, size / 2, size, 2 * size};
      if (face.depth > top_)
        for (double& depth : depths) depth = thickness_ - depth;
      for (const Spot& spot : spots_on(face, von_mises_stress, spots_on_the_grid))
        near_surface_.push_back({spot.cell, depths, {1, 1}});
    }
  }

  StressPeak find(Measure measure) {
    measure_ = measure;
    // Maxima on, near and well below the surface are separate: the kinds do not compete until each is climbed.
    StressPeak below = best_of(below_surface_, climbs_below_surface);
    if (const StressPeak near = best_of(near_surface_, climbs_on_surface); near.value > below.value) below = near;
    const StressPeak on = faces_.empty() ? best_of(on_surface_, climbs_on_surface) : largest_on_faces();
    StressPeak peak = polish(below.value > on.value ? below : on);
    peak.depth += top_;
    return peak;
  }

 private:
  void add_starts(const StressProbe::Level& level) {
    const bool finest = level.width == 0;
    const Cell stride{static_cast<int>(std::lround(level.grid.cell.x / grid_.cell.x)),
                      static_cast<int>(std::lround(level.grid.cell.y / grid_.cell.y))};
    const double size = finest ? shortest_side() : level.width;
    const auto depths = finest ? std::vector{size / 2, size, 2 * size, 4 * size} : std::vector{size / 2, 2 * size};
    for (const Spot& spot :
         highest_spots(level.grid, level.pressure, finest ? spots_on_the_grid : spots_on_a_coarser_level)) {
      const Cell cell = inside({spot.cell[0] * stride[0] + stride[0] / 2, spot.cell[1] * stride[1] + stride[1] / 2});
      below_surface_.push_back({cell, depths, stride});
      if (finest) on_surface_.push_back({cell, {0}, stride});
    }
  }

  std::vector<Spot> spots_on(const StressPlane& face, Measure measure, int count) const {
    CellValues values(face.stresses.size());
    std::transform(face.stresses.begin(), face.stresses.end(), values.begin(), measure);
    return highest_spots(grid_, values, count);
  }

  StressPeak largest_on_faces() const {
    StressPeak best;
    for (const StressPlane& face : faces_)
      if (const Spot spot = spots_on(face, measure_, 1).at(0); spot.value > best.value)
        best = {spot.value, spot.cell, face.depth - top_};
    return best;
  }

  double shortest_side() const { return std::min(grid_.cell.x, grid_.cell.y); }
  Cell inside(Cell cell) const { return {std::clamp(cell[0], 0, grid_.nx - 1), std::clamp(cell[1], 0, grid_.ny - 1)}; }

  StressPeak sample(Cell cell, double depth, double widths) {
    depth = std::min(depth, thickness_);
    const auto [entry, is_new] = known_.try_emplace({cell, depth, widths});
    if (is_new) entry->second = probe_.at(cell, top_ + depth, loading_, widths);
    return {measure_(entry->second), cell, depth};
  }

  StressPeak best_of(const std::vector<Start>& starts, std::size_t climbs) {
    std::vector<std::pair<StressPeak, Cell>> ranked;
    for (const Start& start : starts) {
      StressPeak best = sample(start.cell, start.depths.front(), StressProbe::quick);
      for (const double depth : start.depths) improve(best, start.cell, depth, StressProbe::quick);
      ranked.emplace_back(best, start.stride);
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](auto& a, auto& b) { return a.first.value > b.first.value; });
    ranked.resize(std::min(climbs, ranked.size()));
    StressPeak best;
    for (const auto& [start, stride] : ranked)
      if (const StressPeak top = walk_with_halving(start, stride); top.value > best.value) best = top;
    return best;
  }

  bool improve(StressPeak& best, Cell cell, double depth, double widths) {
    const StressPeak other = sample(inside(cell), depth, widths);
    if (other.value <= best.value * (1 + 1e-9)) return false;
    best = other;
    return true;
  }

  /// Moves by the stride, or by a factor in depth, for as long as that helps.
  void walk(StressPeak& best, Cell stride, double factor, double widths) {
    for (bool moved = true; moved;) {
      moved = false;
      for (const int way : {-1, 1}) {
        moved |= improve(best, {best.cell[0] + way * stride[0], best.cell[1]}, best.depth, widths);
        moved |= improve(best, {best.cell[0], best.cell[1] + way * stride[1]}, best.depth, widths);
        if (const double depth = best.depth * std::pow(factor, way); depth > std::min(shortest_side(), thickness_) / 16)
          moved |= improve(best, best.cell, depth, widths);
      }
    }
  }

  StressPeak walk_with_halving(StressPeak best, Cell stride) {
    for (double factor = 1.5; factor > 1.1 || stride[0] > 1 || stride[1] > 1; factor = std::sqrt(factor)) {
      stride = {(stride[0] + 1) / 2, (stride[1] + 1) / 2};
      walk(best, stride, std::max(factor, 1.1), StressProbe::quick);
    }
    return best;
  }

  /// With the accurate probe, and at last a parabola in the logarithm of the depth.
  StressPeak polish(const StressPeak& rough) {
    constexpr double factor = 1.08;
    StressPeak best = sample(rough.cell, rough.depth, StressProbe::accurate);
    walk(best, {1, 1}, factor, StressProbe::accurate);
    const double above = best.value - sample(best.cell, best.depth / factor, StressProbe::accurate).value;
    const double below = best.value - sample(best.cell, best.depth * factor, StressProbe::accurate).value;
    if (above <= 0 || below <= 0 || best.depth * factor > thickness_) return best;
    return sample(best.cell, best.depth * std::pow(factor, (above - below) / (above + below) / 2),
                  StressProbe::accurate);
  }

  const StressProbe& probe_;
  BodyLoading loading_;
  const Grid& grid_;
  const std::vector<StressPlane>& faces_;
  double top_;
  double thickness_;
  std::vector<Start> below_surface_;
  std::vector<Start> near_surface_;
  std::vector<Start> on_surface_;
  Measure measure_ = nullptr;
  std::map<std::tuple<Cell, double, double>, Stress> known_;
};

}  // namespace

BodyPeaks find_stress_peaks(const StressProbe& probe, const BodyLoading& loading) {
  const StressProbe::Level& cells = probe.levels().front();
  if (!loading.is_sheared() || cells.grid.is_periodic) return find_stress_peaks(probe, loading, {});
  // A traction can put the largest stress anywhere at or near the surface, far from the peaks of pressure too.
  return find_stress_peaks(probe, loading,
                           {{0, StressLayers(cells.grid, cells.pressure, cells.traction).at(0, loading)}});
}

BodyPeaks find_stress_peaks(const StressProbe& probe, const BodyLoading& loading,
                            const std::vector<StressPlane>& faces) {
  if (const StressProbe::Level& cells = probe.levels().front(); cells.grid.is_periodic)
    return scan_planes(cells.grid, cells.pressure, loading, faces.empty() ? 0 : faces.front().depth,
                       faces.size() < 2 ? infinity : faces.back().depth);
  PeakSearch search(probe, loading, faces);
  return {search.find(max_shear_stress), search.find(von_mises_stress)};
}

}  // namespace tribofem::half_space
