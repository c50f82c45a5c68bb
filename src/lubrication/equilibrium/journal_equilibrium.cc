#include "lubrication/equilibrium/journal_equilibrium.h"

#include <utility>

#include "core/errors.h"
#include "lubrication/equilibrium/overload.h"
#include "numerics/roots.h"
#include "theory/journal_limits.h"

namespace tribofem {
namespace {

constexpr double nearest_to_wall = 8;  // the journal takes 99.97 % of its room
constexpr double nearest_to_center = -25;

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

}  // namespace

double guess_eccentricity(const JournalBearing& bearing, double viscosity) {
  if (bearing.eccentricity_ratio) return *bearing.eccentricity_ratio;
  const double scale =
      viscosity * bearing.speed * bearing.radius * bearing.length * square(bearing.radius / bearing.clearance);
  const auto excess = [&](double x) {
    const double e = logistic(x);
    const double as_long = 0.6 * theory::long_bearing(e).load / std::sqrt(1 - e * e);  // with half a film
    const double as_short =
        bearing.side_leakage ? theory::short_bearing(e, bearing.length / (2 * bearing.radius)).load : infinity;
    return std::log(scale / (1 / as_long + 1 / as_short) / *bearing.load);
  };
  const double found = root_of_rising(excess, 0, 2, nearest_to_center + 1, nearest_to_wall - 1, 1e-3)
                           .value_or(excess(0) < 0 ? nearest_to_wall - 1 : nearest_to_center + 1);
  return logistic(found);
}

/// The eccentricity ratio at which an end of the journal would touch, at the present attitude.
double JournalPosition::room() const {
  const Vec2 end = bearing_.length / (2 * bearing_.clearance) * bearing_.misalignment;
  const double along = std::abs(dot(direction(attitude()), end));
  return std::sqrt(square(along) + 1 - dot(end, end)) - along;
}

double JournalPosition::eccentricity_ratio() const {
  return bearing_.load ? room() * logistic(position_[1]) : *bearing_.eccentricity_ratio;
}

Vec2 JournalPosition::center() const { return eccentricity_ratio() * bearing_.clearance * direction(attitude()); }

double JournalPosition::minimum_film() const {
  const Vec2 end = bearing_.length / 2 * bearing_.misalignment;
  return bearing_.clearance - std::max(norm(center() + end), norm(center() - end));
}

/// The angle by which the force misses the load's line, then the logarithm of carried over given load.
std::vector<double> JournalPosition::imbalance(FilmSolver& solver, const std::vector<double>& position) {
  position_ = position;
  std::vector<double> residual(position.size(), not_a_number);
  if (bearing_.load ? position[1] > nearest_to_wall || position[1] < nearest_to_center : minimum_film() <= 0)
    return residual;

  const auto outward = [first = first_angle(), radius = bearing_.radius](Vec2 at) {
    return direction(first + at.y / radius);
  };
  film_.thickness = [outward, clearance = bearing_.clearance, center = center(), slope = bearing_.misalignment](
                        Vec2 at) { return clearance - dot(center + at.x * slope, outward(at)); };
  solver.solve(film_);
  const auto [x, y] = solver.integrate([&](const FilmPoint& at) {
    const Vec2 push = -at.pressure * outward(at.position);
    return std::array{push.x, push.y};
  });
  force_ = {x, y};
  const double groove_area =
      2 * bearing_.radius * std::sin(bearing_.groove_width / 2) * bearing_.groove_length.value_or(bearing_.length);
  for (const double groove : bearing_.grooves)
    force_ = force_ - bearing_.supply_pressure * groove_area * direction(groove);

  if (norm(force_) == 0) return residual;
  residual[0] = std::atan2(-force_.y, -force_.x);
  if (bearing_.load) residual[1] = std::log(norm(force_) / *bearing_.load);
  return residual;
}

/// Slow and sure: goes round both ways from the start, each time at the eccentricity that carries the load, until the
/// force swings across the load's line.
bool JournalPosition::bracket_attitude(FilmSolver& solver, std::vector<double> position) {
  const auto miss = [&](double attitude) {
    position[0] = attitude;
    const auto excess = [&](double offset) { return imbalance(solver, {attitude, offset})[1]; };
    if (bearing_.load) {
      const auto offset = root_of_rising(excess, position[1], 1, nearest_to_center, nearest_to_wall, 1e-9);
      if (!offset) return not_a_number;
      position[1] = *offset;
    }
    return imbalance(solver, position)[0];
  };
  constexpr int steps = 16;
  const double start = position[0];
  std::array<double, 2> before{};
  before.fill(miss(start));
  for (int step = 1; step <= steps; ++step)
    for (const int way : {0, 1}) {
      const double stride = (2 * way - 1) * pi / steps;
      const double here = miss(start + step * stride);
      const double earlier = std::exchange(before[way], here);
      if (!(here * earlier <= 0 && std::abs(here - earlier) < 1.5 * pi)) continue;
      const auto bounded = [&](double attitude) { return std::fmin(miss(attitude), pi); };
      if (std::abs(miss(root_between(bounded, start + (step - 1) * stride, start + step * stride, 1e-9))) < 1e-5)
        return true;
    }
  return false;
}

/// If the journal carries less than its load as near to the wall as it may come.
void JournalPosition::refuse_overload(FilmSolver& solver) {
  double excess = 0;
  const auto miss = [&](const std::vector<double>& attitude) {
    const std::vector<double> residual = imbalance(solver, {attitude[0], nearest_to_wall});
    excess = residual[1];
    return std::vector{residual[0]};
  };
  std::vector<double> attitude{bearing_.lubricant.cavitation == Cavitation::none ? pi / 2 : 0.05};
  if (Newton().solve(miss, attitude, 1e-6) && excess < 0)
    throw Overload("the journal", *bearing_.load, norm(force_), minimum_film());
}

void JournalPosition::settle(FilmSolver& solver, double viscosity) {
  constexpr double tolerance = 1e-7;
  film_.viscosity = viscosity;
  const auto residual = [&](const std::vector<double>& position) { return imbalance(solver, position); };
  const double eccentricity = guess_eccentricity(bearing_, viscosity);
  std::vector<double> guess{
      bearing_.lubricant.cavitation == Cavitation::none ? pi / 2 : theory::short_bearing(eccentricity, 1).attitude};
  if (bearing_.load) guess.push_back(std::log(eccentricity / (1 - eccentricity)));

  std::vector<double> position = position_.empty() ? guess : position_;
  if (newton_.solve(residual, position, tolerance)) return;

  if (bearing_.load) refuse_overload(solver);
  if (bracket_attitude(solver, guess)) return;

  // A supply pressure that outweighs the load pushes the journal far from the guess.
  for (const double turn : {0.0, pi / 2, -pi / 2, pi}) {
    position = guess;
    position[0] += turn;
    if (bearing_.load && turn != 0) position[1] = std::max(position[1], 0.0);
    if (newton_.solve_in_steps(residual, position, tolerance)) return;
  }
  position_.clear();
  throw bad_input(bearing_.load
                      ? "the journal has no equilibrium: nowhere does an open film push against this load. Check the "
                        "grooves' places, the supply pressure and the misalignment."
                      : "the journal has no equilibrium: at this eccentricity no open film pushes against the load.",
                  "load");
}

}  // namespace tribofem
