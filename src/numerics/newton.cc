#include "numerics/newton.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/roots.h"

namespace tribofem {
namespace {

using Numbers = std::vector<double>;

double length(const Numbers& v) { return std::sqrt(std::inner_product(v.begin(), v.end(), v.begin(), 0.0)); }

Numbers by_differences(const Newton::Residual& residual, Numbers x, const Numbers& at_x) {
  constexpr double shift = 1e-5;
  const std::size_t n = x.size();
  Numbers jacobian(n * n);
  for (std::size_t j = 0; j < n; ++j) {
    x[j] += shift;
    const Numbers shifted = residual(x);
    x[j] -= shift;
    for (std::size_t i = 0; i < n; ++i) jacobian[i * n + j] = (shifted[i] - at_x[i]) / shift;
  }
  return jacobian;
}

/// Empty if the Jacobian is singular.
Numbers newton_step(const Numbers& jacobian, Numbers residual) {
  if (!std::isfinite(length(jacobian))) return {};
  for (double& value : residual) value = -value;
  return solve_dense(jacobian, residual);
}

/// Broyden: the least change that makes the Jacobian true along the step.
void learn(Numbers& jacobian, const Numbers& step, const Numbers& before, const Numbers& after) {
  const std::size_t n = step.size();
  const double squared = length(step) * length(step);
  for (std::size_t i = 0; i < n; ++i) {
    const double surprise = after[i] - std::inner_product(step.begin(), step.end(), &jacobian[i * n], before[i]);
    for (std::size_t j = 0; j < n; ++j) jacobian[i * n + j] += surprise * step[j] / squared;
  }
}

}  // namespace

bool Newton::solve(const Residual& residual, Numbers& x, double tolerance) {
  return approach(residual, x, tolerance, aim_);
}

bool Newton::follow(const Residual& residual, Numbers& x, double tolerance) const {
  if (jacobian_.size() != x.size() * x.size()) return false;
  Numbers next = x;
  Numbers at_next = residual(next);
  // A step that gains less than a factor of 3 shows that the Jacobian is out of date.
  for (double before = infinity; length(at_next) > tolerance && length(at_next) < before / 3;) {
    before = length(at_next);
    const Numbers step = newton_step(jacobian_, at_next);
    if (step.empty() || length(step) > 0.2) return false;
    std::transform(next.begin(), next.end(), step.begin(), next.begin(), std::plus<>());
    at_next = residual(next);
  }
  if (!(length(at_next) <= tolerance)) return false;
  x = next;
  return true;
}

bool Newton::approach(const Residual& residual, Numbers& x, double tolerance, double aim) {
  constexpr int iteration_limit = 40;
  constexpr double longest_step = 1;
  Numbers at_x = residual(x);
  for (int iteration = 0; iteration < iteration_limit && std::isfinite(length(at_x)); ++iteration) {
    if (length(at_x) <= std::min(tolerance, aim)) return true;
    const bool fresh = jacobian_.size() != x.size() * x.size();
    if (fresh) jacobian_ = by_differences(residual, x, at_x);
    Numbers step = newton_step(jacobian_, at_x);

    bool moved = false;
    double scale = std::min(1.0, longest_step / length(step));
    for (int trial = 0; trial < (fresh ? 6 : 1) && !moved && !step.empty(); ++trial, scale = 0.5) {
      Numbers next = x;
      for (std::size_t i = 0; i < x.size(); ++i) {
        step[i] *= scale;
        next[i] += step[i];
      }
      const Numbers at_next = residual(next);
      moved = length(at_next) < length(at_x);
      if (!moved) continue;
      learn(jacobian_, step, at_x, at_next);
      if (length(at_next) > 0.5 * length(at_x)) jacobian_.clear();
      x = next;
      at_x = at_next;
    }
    if (!moved) jacobian_.clear();
    if (!moved && fresh) break;
  }
  return length(at_x) <= tolerance && length(residual(x)) <= 2 * tolerance;
}

bool Newton::solve_in_steps(const Residual& residual, Numbers& x, double tolerance) {
  const Numbers at_start = residual(x);
  double left = 1;
  double step = 0.25;
  for (int attempt = 0; attempt < 40 && step > 2e-3 && std::isfinite(length(at_start)); ++attempt) {
    const double aim = std::max(0.0, left - step);
    const auto shifted = [&](const Numbers& at) {
      Numbers values = residual(at);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] -= aim * at_start[i];
      return values;
    };
    Numbers next = x;
    const bool reached =
        aim == 0 ? solve(shifted, next, tolerance) : approach(shifted, next, 0.05 * step * length(at_start), infinity);
    step *= reached ? 1.5 : 0.25;
    if (!reached) continue;
    x = next;
    left = aim;
    if (left == 0) return true;
  }
  return false;
}

}  // namespace tribofem
