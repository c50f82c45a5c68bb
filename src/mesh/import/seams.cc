#include "mesh/import/seams.h"

#include <algorithm>
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <set>

#include "mesh/point_location.h"

namespace tribofem {
namespace {

namespace geometry = boost::geometry;

class CellFinder {
 public:
  explicit CellFinder(const CoarseMesh& mesh) : mesh_(mesh) {
    std::vector<Entry> entries;
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
      Box box;
      for (const Vec2 node : mesh.cells[cell].nodes) box.include(node);
      const Vec2 low = box.low - 0.2 * box.size();  // a side may bulge between its nodes
      const Vec2 high = box.high + 0.2 * box.size();
      entries.emplace_back(Rectangle{{low.x, low.y}, {high.x, high.y}}, cell);
    }
    tree_ = Tree(entries);
  }

  std::optional<std::size_t> other_at(Vec2 point, std::size_t own) const {
    const auto holds = [&](const Entry& entry) {
      return entry.second != own && find_in_cell(mesh_, entry.second, point);
    };
    const auto found =
        std::find_if(tree_.qbegin(geometry::index::intersects(Point{point.x, point.y})), tree_.qend(), holds);
    return found == tree_.qend() ? std::nullopt : std::optional(found->second);
  }

 private:
  using Point = geometry::model::point<double, 2, geometry::cs::cartesian>;
  using Rectangle = geometry::model::box<Point>;
  using Entry = std::pair<Rectangle, std::size_t>;
  using Tree = geometry::index::rtree<Entry, geometry::index::quadratic<16>>;

  const CoarseMesh& mesh_;
  Tree tree_;
};

constexpr int probes_per_side = 5;

/// Calls visit(cell, side, reference) at points along the boundary.
template <class Visit>
void along_boundary(const CoarseMesh& mesh, const Visit& visit) {
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      for (int k = 0; k < probes_per_side && mesh.cells[cell].parts[side] != interior; ++k)
        visit(cell, side, on_side(side, (k + 0.5) / probes_per_side));
}

/// For each cell, the one that stands for its piece.
std::vector<std::size_t> pieces_of(const CoarseMesh& mesh) {
  constexpr std::array<std::array<int, 2>, 4> ends = {{{0, 2}, {1, 3}, {0, 1}, {2, 3}}};
  boost::disjoint_sets_with_storage<> pieces(mesh.cells.size());
  std::map<std::pair<unsigned, unsigned>, std::size_t> cells_by_side;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const auto& [from, to] : ends) {
      const auto& vertices = mesh.cells[cell].vertices;
      pieces.union_set(cell, cells_by_side.emplace(std::minmax(vertices[from], vertices[to]), cell).first->second);
    }
  std::vector<std::size_t> firsts(mesh.cells.size());
  for (std::size_t cell = 0; cell < firsts.size(); ++cell) firsts[cell] = pieces.find_set(cell);
  return firsts;
}

}  // namespace

// Wherever cells overlap, some of the boundary runs through a cell.
std::optional<Vec2> find_overlap(const CoarseMesh& mesh) {
  const CellFinder finder(mesh);
  std::optional<Vec2> found;
  along_boundary(mesh, [&](std::size_t cell, int, Vec2 reference) {
    const Vec2 inside = mesh.map(cell, reference + 1e-4 * (Vec2{0.5, 0.5} - reference)).position;
    if (!found && finder.other_at(inside, cell)) found = inside;
  });
  return found;
}

std::optional<Vec2> find_seam(const CoarseMesh& mesh, double width) {
  const CellFinder finder(mesh);
  const double size = norm(mesh.bounds().size());
  const std::vector<std::size_t> pieces = pieces_of(mesh);
  std::optional<Vec2> found;
  std::optional<Vec2> between_pieces;
  double length = 0;
  along_boundary(mesh, [&](std::size_t cell, int side, Vec2 reference) {
    const MappedPoint at = mesh.map(cell, reference);
    const double side_length = norm(at.normal(side));
    const auto other = finder.other_at(at.position + width * size / side_length * at.normal(side), cell);
    if (!other) return;
    if (!between_pieces && pieces[*other] != pieces[cell]) between_pieces = at.position;
    length += side_length / probes_per_side;
    if (!found) found = at.position;
  });
  // Where two circles of one piece touch, they stay within the width for about the root of it.
  return length > 4 * std::sqrt(width) * size ? found : between_pieces;
}

int count_pieces(const CoarseMesh& mesh) {
  const std::vector<std::size_t> pieces = pieces_of(mesh);
  return static_cast<int>(std::set(pieces.begin(), pieces.end()).size());
}

}  // namespace tribofem
