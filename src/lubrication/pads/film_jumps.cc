#include "lubrication/pads/film_jumps.h"

#include <algorithm>

#include "core/foresee.h"
#include "mesh/curve_fitting.h"

namespace tribofem {
namespace {

using LineFunction = std::function<double(double)>;

/// Narrows an interval onto its steeper half, again and again. If a difference remains, that is a jump.
std::optional<double> locate_jump(const LineFunction& height, double low, double high, double least) {
  double at_low = height(low);
  double at_high = height(high);
  for (int halving = 0; halving < 40; ++halving) {
    if (!(std::abs(at_high - at_low) > least)) return std::nullopt;
    const double middle = (low + high) / 2;
    const double at_middle = height(middle);
    if (std::abs(at_middle - at_low) > std::abs(at_high - at_middle)) {
      high = middle;
      at_high = at_middle;
    } else {
      low = middle;
      at_low = at_middle;
    }
  }
  return high;
}

std::optional<double> jump_between(const LineFunction& height, double low, double high, double at_low, double at_high) {
  const double least = 2e-3 * std::max(std::abs(at_low), std::abs(at_high));
  return std::abs(at_high - at_low) > least ? locate_jump(height, low, high, least) : std::nullopt;
}

std::vector<double> jumps_on_line(const LineFunction& height, double from, double to) {
  constexpr int intervals = 1024;
  const auto position = [&](int i) { return from + (to - from) * std::clamp(1.0 * i / intervals, 1e-6, 1 - 1e-6); };
  std::vector<double> heights(intervals + 1);
  for_each_foreseen(heights.size(), [&](int i) { heights[i] = height(position(i)); });
  const auto jump_in = [&](int i) {
    return jump_between(height, position(i), position(i + 1), heights[i], heights[i + 1]);
  };
  foresee(intervals, jump_in);
  std::vector<double> jumps;
  for (int i = 0; i < intervals; ++i)
    if (const auto jump = jump_in(i)) jumps.push_back(*jump);
  return jumps;
}

/// On a path as short as a cell.
std::vector<double> jumps_on_path(const PlaneFunction& height, const std::function<Vec2(double)>& path) {
  constexpr int intervals = 5;
  const LineFunction along = [&](double share) { return height(path(share)); };
  std::array<double, intervals + 1> heights{};
  for (int i = 0; i <= intervals; ++i) heights[i] = along(1.0 * i / intervals);
  std::vector<double> jumps;
  for (int i = 0; i < intervals; ++i)
    if (const auto jump = jump_between(along, 1.0 * i / intervals, (i + 1.0) / intervals, heights[i], heights[i + 1]))
      jumps.push_back(*jump);
  return jumps;
}

/// With cells of about the same size along u and v, so many across a square of the grid's area.
Grid with_even_cells(Grid grid, int cells) {
  const double radius = grid.chart == Chart::polar ? (grid.u_lines.front() + grid.u_lines.back()) / 2 : 1;
  const auto extent = [](const std::vector<double>& lines) { return lines.back() - lines.front(); };
  const double size = std::sqrt(extent(grid.u_lines) * extent(grid.v_lines) * radius) / cells;
  grid.u_lines = even_lines(grid.u_lines, static_cast<int>(std::ceil(extent(grid.u_lines) / size)));
  grid.v_lines = even_lines(grid.v_lines, static_cast<int>(std::ceil(extent(grid.v_lines) * radius / size)));
  return grid;
}

}  // namespace

// Two neighboring scans meet a straight jump at the same x, and any other at different ones.
JumpScan scan_for_jumps(const PlaneFunction& height, const Box& box) {
  constexpr int scans = 160;
  constexpr std::size_t most_lines = 400;
  const double same = 1e-10 * box.size().x;
  std::vector<double> lines;
  std::vector<double> previous;
  std::vector<double> all;
  for (int scan = 0; scan < scans; ++scan) {
    const double y = box.low.y + box.size().y * (scan + 0.381966) / scans;  // never symmetric about a round number
    const auto jumps = jumps_on_line([&](double x) { return height({x, y}); }, box.low.x, box.high.x);
    for (const double x : jumps) {
      const auto match = std::lower_bound(previous.begin(), previous.end(), x - same);
      if (match != previous.end() && *match < x + same) lines.push_back(x);
    }
    all.insert(all.end(), jumps.begin(), jumps.end());
    previous = jumps;
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end(), [&](double a, double b) { return b - a < 1e4 * same; }),
              lines.end());
  if (lines.size() > most_lines) return {};
  const auto is_off_lines = [&](double x) {
    const auto next = std::lower_bound(lines.begin(), lines.end(), x - 1e4 * same);
    return next == lines.end() || *next > x + 1e4 * same;
  };
  return {lines, std::any_of(all.begin(), all.end(), is_off_lines)};
}

// Ever finer grids are tried. One will do if it follows nearly all of the jumps that it meets, and meets about as many
// for its size as the next one: a pocket may lie within a cell.
std::optional<CoarseMesh> mesh_along_jumps(const PlaneFunction& height, const Grid& grid,
                                           const std::function<CoarseMesh(const Grid&)>& make) {
  const Crossings crossings = [&](const auto& path) { return jumps_on_path(height, path); };
  std::optional<FittedMesh> last;
  int last_cells = 0;
  for (const int cells : {13, 17, 22, 28, 35, 43, 52, 62, 73, 87, 103}) {
    FittedMesh fitted = fit_to_curves(make(with_even_cells(grid, cells)), crossings);
    const auto length_of = [](const FittedMesh& of, int across) { return static_cast<double>(of.cut_cells) / across; };
    if (last && length_of(*last, last_cells) > 0.8 * length_of(fitted, cells)) return std::move(last->mesh);
    last.reset();
    if (fitted.cut_cells > 20 * fitted.missed_cells) last = std::move(fitted);
    last_cells = cells;
  }
  return std::nullopt;
}

}  // namespace tribofem
