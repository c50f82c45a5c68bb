#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "core/plane.h"

namespace tribofem {

struct Minimum {
  Vec2 place;
  double value = infinity;
};

/// The bottom of the dip that `start` lies in, by a pattern search within the bounds. The function may bend or jump,
/// and is passed over where it is NaN. A first stride of zero keeps that coordinate as it is. The shortest step
/// is in strides.
Minimum descend(const PlaneFunction& function, Vec2 start, Vec2 stride, const Box& bounds, double shortest_step = 1e-8);

/// The same search for the top of a hill in the unit cube, along the axes that are `free`. `unit` moves there.
double climb(const std::function<double(const std::array<double, 3>&)>& function, std::array<double, 3>& unit,
             const std::array<bool, 3>& free);

/// Of samples at rising x: the top of the quartic through those around the highest.
Vec2 top_of_curve(const std::vector<Vec2>& samples);

/// The highest sample, and some on each side that are not so crowded that their noise would bend that quartic.
std::vector<Vec2> evened_around_top(const std::vector<Vec2>& samples);

/// A function's values at evenly spaced points of a box, its edges included.
class Lattice {
 public:
  /// With no rows it is a line along x.
  Lattice(const PlaneFunction& function, const Box& box, int columns, int rows);

  std::size_t size() const { return values_.size(); }
  Minimum operator[](std::size_t point) const;
  double value(std::size_t point) const { return values_[point]; }
  Vec2 spacing() const { return spacing_; }
  Minimum lowest() const;
  Minimum highest() const;

  /// The larger of the second differences at a point: about how far the function may stray from its samples there.
  double bend(std::size_t point) const;

  /// The points that stand out from a smooth surface by their bend, the strongest first. A bump that is narrower than
  /// the spacing shows so, even if the samples see only its foot.
  std::vector<std::size_t> spikes(std::size_t most) const;

  /// A finer lattice between the neighbors of a point.
  Lattice around(std::size_t point, const PlaneFunction& function) const;

 private:
  Box box_;
  int columns_;
  int rows_;
  Vec2 spacing_;
  std::vector<double> values_;
};

/// The bottoms of a function's lowest dips in a box, the lowest first, from a lattice with so many intervals.
std::vector<Minimum> find_minima(const PlaneFunction& function, const Box& box, int columns, int rows,
                                 std::size_t most);

}  // namespace tribofem
