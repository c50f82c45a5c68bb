#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/plane.h"

namespace tribofem {

/// What the two coordinates of a cell's nodes mean: (x, y), or (r, theta), in which circles are exact.
enum class Chart { cartesian, polar };

/// A point of a cell, and how it moves with the cell's own coordinates u and v.
struct MappedPoint {
  Vec2 position;
  Vec2 along_u;
  Vec2 along_v;

  double area() const { return cross(along_u, along_v); }

  /// The gradient of a function with these derivatives along u and v.
  Vec2 gradient(double du, double dv) const {
    return (1 / area()) * Vec2{along_v.y * du - along_u.y * dv, along_u.x * dv - along_v.x * du};
  }

  /// Points out of the cell on one of its sides, and is as long as the side.
  Vec2 normal(int side) const {
    const Vec2 forward = side < 2 ? Vec2{along_v.y, -along_v.x} : Vec2{-along_u.y, along_u.x};
    return side % 2 == 1 ? forward : -1.0 * forward;
  }
};

/// Sides 0 to 3 are u = 0, u = 1, v = 0 and v = 1. This is the point at t along one.
inline Vec2 on_side(int side, double t) { return side < 2 ? Vec2{1.0 * side, t} : Vec2{t, side - 2.0}; }

inline constexpr int interior = -1;

/// A quadrilateral with (u, v) in the unit square, counterclockwise. In its lists u runs fastest.
struct CoarseCell {
  std::array<unsigned, 4> vertices;
  std::array<Vec2, 9> nodes;        ///< of its biquadratic shape, in the mesh's chart
  std::array<int, 4> parts;         ///< the boundary part of each side, or `interior`
  std::array<int, 2> pieces{1, 1};  ///< of a block: the cells along u and v that it stands for
};

/// The mesh that refinement starts from; every rank holds all of it.
struct CoarseMesh {
  /// These only tell which cells meet, and the cells' nodes give the shape. So a strip can close into a ring.
  std::vector<Vec2> vertices;
  std::vector<CoarseCell> cells;
  std::vector<std::vector<std::string>> part_names;  ///< all the names of each boundary part
  Chart chart = Chart::cartesian;
  /// Above 0 if the cells are blocks: after so many splits each is cut into its pieces, and can only be cut further.
  int block_splits = 0;
  /// Whether sides of its cells were laid along curves at which some data jump. Being parabolas, they are only near.
  bool follows_jumps = false;

  /// The cells along u and v that splitting everything so often makes of one.
  std::array<int, 2> cuts(std::size_t cell, int splits) const;

  MappedPoint map(std::size_t cell, Vec2 reference) const;
  Box bounds() const;
  double area() const;
  /// Whether every cell is a parallelogram with evenly spaced nodes, to round-off.
  bool is_affine() const;

  /// The part with exactly these names, which is added if there is none.
  int part_named(const std::vector<std::string>& names);
  bool part_has_name(int part, const std::string& name) const;

  /// For the Cartesian chart.
  void translate(Vec2 shift);
};

}  // namespace tribofem
