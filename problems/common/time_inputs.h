#pragma once

#include <array>

#include "app/problem.h"
#include "core/plane.h"
#include "numerics/roots.h"

/// Inputs that vary in time: constants, formulas and tables.
namespace tribofem::time_inputs {

struct Varying {
  RealFunction at;
  bool is_constant;
};

/// A value with its unit, or a formula of t in SI. The function throws bad input where that has no value.
Varying read(Case& input, const Key& key);

/// Columns over time or over a crank's angle, in SI, and straight between their rows.
class History {
 public:
  /// Throws bad input unless the header gives each column's unit, and a column of time or crank angle rises.
  History(Case& input, const Key& file);

  bool is_over_angle() const { return over_angle_; }
  /// The one of this dimension, if there is one.
  std::optional<RealFunction> column(const Dimension& dimension);
  /// From two components, told by their names or, with a warning, by their order; from a size and a direction; or from
  /// one component alone.
  std::function<Vec2(double)> force();

  /// Over the time, as the table counts it. Empty if the table has no crank angles.
  RealFunction crank_angle();
  /// Of an angle: the whole turns that its rows span, in radians.
  double cycle() const;
  /// And how long they take, if there is a column of speed.
  std::optional<double> cycle_time();

  /// The last row then leads back to the first. Call one of these two before asking for a column.
  void repeat_with(double period);
  void must_cover(double duration) const;
  /// The rising times of the rows from 0 on; with a period, within the first.
  std::vector<double> corners() const;

  /// Warns of the columns that nobody asked for.
  void warn_of_unused() const;

 private:
  std::vector<std::size_t> columns_of(const Dimension& dimension) const;
  /// With a `turn`, the values are angles, which go the short way from each row to the next.
  RealFunction function_of(std::size_t column, const Dimension& dimension, double turn = 0);
  std::optional<std::size_t> direction_column() const;
  void put_clock_first();

  Case& input_;
  const Key& file_;
  std::vector<std::string> headings_;
  std::vector<std::vector<double>> columns_;
  std::vector<bool> used_;
  bool over_angle_ = false;
  bool counts_backward_ = false;
  double cycle_ = 0;  // as cycle() gave it before the angles became times
  std::optional<double> period_;
};

}  // namespace tribofem::time_inputs
