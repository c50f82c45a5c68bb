#pragma once

#include <array>

#include "app/problem.h"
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
  /// Throws bad input unless the header gives each column's unit, and the first column rises.
  History(Case& input, const Key& file);

  bool is_over_angle() const { return over_angle_; }
  /// The one of this dimension, if there is one.
  std::optional<RealFunction> column(const Dimension& dimension);
  /// Along x and y: by their names or, with a warning, by their order.
  std::array<RealFunction, 2> forces();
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
  RealFunction function_of(std::size_t column, const Dimension& dimension);

  Case& input_;
  const Key& file_;
  std::vector<std::string> headings_;
  std::vector<std::vector<double>> columns_;
  std::vector<bool> used_;
  bool over_angle_ = false;
  std::optional<double> period_;
};

}  // namespace tribofem::time_inputs
