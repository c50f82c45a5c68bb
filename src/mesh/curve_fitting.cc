#include "mesh/curve_fitting.h"

#include <map>

#include "core/foresee.h"
#include "numerics/line_basis.h"

namespace tribofem {
namespace {

/// A crossing nearer than this share of a side to its end would leave a sliver, and is taken to be at the vertex.
constexpr double least_share = 2e-3;
/// Of a curve in one cell: its distance from its chord, over the chord. That is an arc of about 45 degrees.
constexpr double most_bulge = 0.1;

constexpr std::array<std::array<int, 2>, 4> side_ends{{{0, 2}, {1, 3}, {0, 1}, {2, 3}}};

Vec2 halfway(Vec2 a, Vec2 b) { return 0.5 * (a + b); }

/// A point within a cell, by its (u, v), and its index in the new mesh.
struct Corner {
  Vec2 place;
  unsigned vertex;
};

/// What a side of the given mesh is crossed by.
struct Side {
  std::size_t cell;
  int side;
  int count = 0;
  double share = 0.5;  ///< from its vertex of the lower index
  unsigned vertex = 0;
};

/// Where a curve passes through a cell: the center, and the middle of the way from there to each side.
struct Cut {
  Vec2 center;
  std::array<Vec2, 4> spokes;
  std::vector<int> sides = {};  ///< the two that it crosses, if it is followed
};

class CurveFitter {
 public:
  CurveFitter(const CoarseMesh& mesh, const Crossings& crossings) : given_(mesh), crossings_(crossings) {}

  FittedMesh fit() {
    found_.mesh = {given_.vertices, {}, given_.part_names, given_.chart, 0, true};
    cross_sides();
    std::vector<Cut> cuts(given_.cells.size());
    for_each_foreseen(cuts.size(), [&](std::size_t cell) { cuts[cell] = cut_of(cell); });
    for (std::size_t cell = 0; cell < cuts.size(); ++cell) {
      int count = 0;
      for (int side = 0; side < 4; ++side) count += sides_[index_of(cell, side)].count;
      if (count > 0) ++found_.cut_cells;
      if (count > 0 && cuts[cell].sides.empty()) ++found_.missed_cells;
      split(cell, cuts[cell]);
    }
    return std::move(found_);
  }

 private:
  std::array<unsigned, 2> ends_of(std::size_t cell, int side) const {
    return {given_.cells[cell].vertices[side_ends[side][0]], given_.cells[cell].vertices[side_ends[side][1]]};
  }
  std::size_t index_of(std::size_t cell, int side) const { return indices_[4 * cell + side]; }
  /// From the side's own direction in this cell to that from its lower vertex, or back.
  double directed(std::size_t cell, int side, double share) const {
    const auto [first, second] = ends_of(cell, side);
    return first < second ? share : 1 - share;
  }
  Corner corner_on(std::size_t cell, int side) const {
    const Side& own = sides_[index_of(cell, side)];
    return {on_side(side, directed(cell, side, own.share)), own.vertex};
  }

  std::vector<double> crossings_between(std::size_t cell, Vec2 from, Vec2 to) const {
    return crossings_([&](double share) { return given_.map(cell, from + share * (to - from)).position; });
  }

  Corner add_vertex(std::size_t cell, Vec2 place) {
    const auto& corners = given_.cells[cell].vertices;
    const auto along = [&](int first) {
      return (1 - place.x) * given_.vertices[corners[first]] + place.x * given_.vertices[corners[first + 1]];
    };
    found_.mesh.vertices.push_back((1 - place.y) * along(0) + place.y * along(2));
    return {place, static_cast<unsigned>(found_.mesh.vertices.size() - 1)};
  }

  void cross_sides() {
    std::map<std::pair<unsigned, unsigned>, std::size_t> known;
    for (std::size_t cell = 0; cell < given_.cells.size(); ++cell)
      for (int side = 0; side < 4; ++side) {
        const auto ends = ends_of(cell, side);
        const auto [entry, is_new] = known.emplace(std::minmax(ends[0], ends[1]), sides_.size());
        if (is_new) sides_.push_back({cell, side});
        indices_.push_back(entry->second);
      }
    for_each_foreseen(sides_.size(), [&](std::size_t k) {
      Side& own = sides_[k];
      const std::vector<double> shares =
          crossings_between(own.cell, on_side(own.side, least_share), on_side(own.side, 1 - least_share));
      own.count = static_cast<int>(shares.size());
      own.share = own.count == 1 ? directed(own.cell, own.side, least_share + (1 - 2 * least_share) * shares[0]) : 0.5;
    });
    for (Side& own : sides_) own.vertex = add_vertex(own.cell, corner_on(own.cell, own.side).place).vertex;
  }

  /// Where the curve passes the middle of this chord, if it does so near by and within the cell.
  std::optional<Vec2> bend(std::size_t cell, Vec2 from, Vec2 to) const {
    const Vec2 reach = most_bulge * Vec2{from.y - to.y, to.x - from.x};
    const Vec2 start = halfway(from, to) - reach;
    const std::vector<double> shares = crossings_between(cell, start, start + 2 * reach);
    if (shares.size() != 1) return std::nullopt;
    const Vec2 point = start + 2 * shares[0] * reach;
    return std::max(std::abs(point.x - 0.5), std::abs(point.y - 0.5)) < 0.5 ? std::optional(point) : std::nullopt;
  }

  Cut cut_of(std::size_t cell) const {
    std::array<Vec2, 4> on_sides;
    std::vector<int> crossed;
    for (int side = 0; side < 4; ++side) {
      on_sides[side] = corner_on(cell, side).place;
      crossed.insert(crossed.end(), sides_[index_of(cell, side)].count, side);
    }
    const auto straight_from = [&](Vec2 center) {
      Cut cut{center, {}};
      for (int side = 0; side < 4; ++side) cut.spokes[side] = halfway(center, on_sides[side]);
      return cut;
    };
    Cut plain = straight_from(halfway(halfway(on_sides[0], on_sides[1]), halfway(on_sides[2], on_sides[3])));
    if (crossed.size() != 2 || crossed[0] == crossed[1]) return plain;
    const std::optional<Vec2> center = bend(cell, on_sides[crossed[0]], on_sides[crossed[1]]);
    if (!center) return plain;
    Cut cut = straight_from(*center);
    for (const int side : crossed) cut.spokes[side] = bend(cell, *center, on_sides[side]).value_or(cut.spokes[side]);
    cut.sides = crossed;
    const std::vector<Piece> pieces = pieces_of(cell, cut, [](Vec2 place) { return Corner{place, 0}; });
    return std::all_of(pieces.begin(), pieces.end(), is_sound) ? cut : plain;
  }

  /// A new cell, whose nodes are still places in the given one.
  using Piece = CoarseCell;

  /// Corners and the middles of the sides are in a cell's own order.
  static Piece piece_between(const std::array<Corner, 4>& corners, const std::array<std::optional<Vec2>, 4>& bends,
                             const std::array<int, 4>& parts) {
    Piece piece{{}, {}, parts};
    constexpr std::array<int, 4> middles{3, 5, 1, 7};
    for (int k = 0; k < 4; ++k) {
      piece.vertices[k] = corners[k].vertex;
      piece.nodes[6 * (k / 2) + 2 * (k % 2)] = corners[k].place;
      piece.nodes[middles[k]] =
          bends[k].value_or(halfway(corners[side_ends[k][0]].place, corners[side_ends[k][1]].place));
      piece.nodes[4] = piece.nodes[4] + 0.5 * piece.nodes[middles[k]] - 0.25 * corners[k].place;
    }
    return piece;
  }

  static bool is_sound(const Piece& piece) {
    const CoarseMesh alone{{}, {piece}, {}};
    for (const double u : {0.0, 0.5, 1.0})
      for (const double v : {0.0, 0.5, 1.0})
        if (!(alone.map(0, {u, v}).area() > 0)) return false;
    return true;
  }

  /// A triangle with a corner in the middle of one side becomes a ring of four cells around a fifth.
  template <class Add>
  static void line(const Piece& triangle, int flat, const Add& add, std::vector<Piece>& pieces) {
    std::array<Corner, 4> outer;
    for (int k = 0; k < 4; ++k) outer[k] = {triangle.nodes[6 * (k / 2) + 2 * (k % 2)], triangle.vertices[k]};
    // Each inner corner lies some way toward the apex, and the flat one least, so that it is flat no more.
    const Vec2 base = outer[flat].place;
    const Vec2 apex = outer[3 - flat].place;
    std::array<Corner, 4> inner;
    for (int k = 0; k < 4; ++k)
      inner[k] = add(k == flat       ? base + 0.2 * (apex - base)
                     : k == 3 - flat ? base + 0.6 * (apex - base)
                                     : base + 0.35 * (apex - base) + 0.35 * (outer[k].place - base));
    constexpr int in = interior;
    const auto& [left, right, low, high] = triangle.parts;
    const auto& nodes = triangle.nodes;
    pieces.insert(
        pieces.end(),
        {piece_between(inner, {}, {in, in, in, in}),
         piece_between({outer[0], inner[0], outer[2], inner[2]}, {nodes[3], {}, {}, {}}, {left, in, in, in}),
         piece_between({inner[1], outer[1], inner[3], outer[3]}, {{{}, nodes[5], {}, {}}}, {in, right, in, in}),
         piece_between({outer[0], outer[1], inner[0], inner[1]}, {{{}, {}, nodes[1], {}}}, {in, in, low, in}),
         piece_between({inner[2], inner[3], outer[2], outer[3]}, {{{}, {}, {}, nodes[7]}}, {in, in, in, high})});
  }

  /// `add` makes a Corner of a new place.
  template <class Add>
  std::vector<Piece> pieces_of(std::size_t cell, const Cut& cut, const Add& add) const {
    const CoarseCell& whole = given_.cells[cell];
    std::array<Corner, 9> corners;
    for (int k = 0; k < 4; ++k)
      corners[6 * (k / 2) + 2 * (k % 2)] = {{1.0 * (k % 2), k < 2 ? 0.0 : 1.0}, whole.vertices[k]};
    for (const auto& [side, place] : {std::pair{0, 3}, {1, 5}, {2, 1}, {3, 7}}) corners[place] = corner_on(cell, side);
    corners[4] = add(cut.center);

    std::vector<Piece> pieces;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const int along_u = quarter % 2;  // the two sides of the whole cell that it lies on
      const int along_v = 2 + quarter / 2;
      std::array<std::optional<Vec2>, 4> bends;
      bends[1 - along_u] = cut.spokes[along_v];
      bends[5 - along_v] = cut.spokes[along_u];
      std::array<int, 4> parts{interior, interior, interior, interior};
      for (const int side : {along_u, along_v}) parts[side] = whole.parts[side];
      const int first = 3 * (quarter / 2) + quarter % 2;
      const Piece piece =
          piece_between({corners[first], corners[first + 1], corners[first + 3], corners[first + 4]}, bends, parts);
      if (cut.sides == std::vector{along_u, along_v})
        line(piece, 3 - quarter, add, pieces);
      else
        pieces.push_back(piece);
    }
    return pieces;
  }

  void split(std::size_t cell, const Cut& cut) {
    const LineBasis& quadratic = LineBasis::of_degree(2);
    for (Piece& piece : pieces_of(cell, cut, [&](Vec2 place) { return add_vertex(cell, place); })) {
      for (Vec2& node : piece.nodes) {
        const LineValues along_u = quadratic.values_at(node.x);
        const LineValues along_v = quadratic.values_at(node.y);
        node = {};
        for (int k = 0; k < 9; ++k) node = node + along_u[k % 3] * along_v[k / 3] * given_.cells[cell].nodes[k];
      }
      found_.mesh.cells.push_back(piece);
    }
  }

  const CoarseMesh& given_;
  const Crossings& crossings_;
  std::vector<Side> sides_;
  std::vector<std::size_t> indices_;  // in sides_, four for each cell
  FittedMesh found_;
};

}  // namespace

FittedMesh fit_to_curves(const CoarseMesh& mesh, const Crossings& crossings) {
  return CurveFitter(mesh, crossings).fit();
}

}  // namespace tribofem
