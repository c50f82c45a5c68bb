#include "mesh/block_mesh.h"

namespace tribofem {
namespace {

/// Which of the lines remain if runs of at most `longest` cells are joined.
std::vector<int> block_lines(const std::vector<double>& lines, const std::vector<double>& breaks, int longest) {
  std::vector<int> ends;
  ends.reserve(breaks.size() + 1);
  for (const double place : breaks)
    ends.push_back(static_cast<int>(std::lower_bound(lines.begin(), lines.end(), place) - lines.begin()));
  ends.push_back(static_cast<int>(lines.size()) - 1);

  std::vector<int> kept{0};
  for (const int end : ends)
    for (int blocks = (end - kept.back() + longest - 1) / longest; blocks > 0; --blocks)
      kept.push_back(kept.back() + (end - kept.back()) / blocks);
  return kept;
}

}  // namespace

FixedMesh fixed_mesh(Grid grid, int splits, const std::array<std::vector<double>, 2>& breaks, std::size_t most_blocks) {
  const std::array<std::vector<double>, 2> lines{grid.u_lines, grid.v_lines};
  std::array<std::vector<int>, 2> kept;
  const auto fits = [&](int joins) {
    // A ring needs three cells around.
    const int around = static_cast<int>(lines[1].size()) - 1;
    kept = {block_lines(lines[0], breaks[0], 1 << joins),
            block_lines(lines[1], breaks[1], std::min(1 << joins, std::max(1, around / 3)))};
    return (kept[0].size() - 1) * (kept[1].size() - 1) <= most_blocks;
  };
  int joins = 0;
  while (!fits(joins) && joins < 20) ++joins;
  if (joins == 0) return {make_mesh(grid), splits};

  for (const int axis : {0, 1}) {
    std::vector<double>& block_edges = axis == 0 ? grid.u_lines : grid.v_lines;
    block_edges.clear();
    for (const int line : kept[axis]) block_edges.push_back(lines[axis][line]);
  }
  const auto cells_at = [&](int axis, double center) {
    const std::vector<double>& edges = axis == 0 ? grid.u_lines : grid.v_lines;
    const auto next = std::upper_bound(edges.begin(), edges.end(), center) - edges.begin();
    return (kept[axis][next] - kept[axis][next - 1]) << splits;
  };
  CoarseMesh mesh = make_mesh(grid);
  mesh.block_splits = joins + splits;
  for (CoarseCell& cell : mesh.cells) cell.pieces = {cells_at(0, cell.nodes[4].x), cells_at(1, cell.nodes[4].y)};
  return {std::move(mesh), joins + splits};
}

}  // namespace tribofem
