#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <unordered_map>
#include <vector>

#include "core/foresee.h"

namespace tribofem {

/// A function that is cheap only if it is asked for many points at once, as one in Python is, behind the plain call at
/// one point that the solvers make. It remembers its values, and foresee() tells it which ones will be needed.
class BatchedFunction {
 public:
  using Columns = std::vector<std::vector<double>>;
  using Evaluate = std::function<std::vector<double>(Columns, std::size_t points)>;

  /// `evaluate` gets a column for each of the `used` places among the values of a call.
  BatchedFunction(std::vector<std::size_t> used, Evaluate evaluate);
  ~BatchedFunction();
  BatchedFunction(const BatchedFunction&) = delete;
  BatchedFunction& operator=(const BatchedFunction&) = delete;

  double operator()(std::initializer_list<double> values);

 private:
  using Point = std::array<double, 4>;
  struct Hash {
    std::size_t operator()(const Point& point) const;
  };
  using Values = std::unordered_map<Point, double, Hash>;

  friend void foresee(std::size_t count, const std::function<void(std::size_t)>& item);
  void evaluate_wanted();
  void forget();

  std::vector<std::size_t> used_;
  Evaluate evaluate_;
  Values known_;
  std::vector<Point> wanted_;
  double last_value_ = 1;
};

}  // namespace tribofem
