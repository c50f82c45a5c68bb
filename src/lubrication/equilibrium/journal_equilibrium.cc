#include "lubrication/equilibrium/journal_equilibrium.h"

#include <utility>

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

JournalEquilibrium::JournalEquilibrium(const JournalBearing& bearing, Film film)
    : Equilibrium(
          {[clearance = bearing.clearance](Vec2) { return clearance; }, {}}, std::move(film),
          {"the journal", bearing.load, -nearest_to_wall, -nearest_to_center, 1e-7, bearing.accuracy.balance_aim()}),
      bearing_(bearing) {}

double JournalEquilibrium::eccentricity_ratio() const {
  if (bearing_.eccentricity_ratio) return *bearing_.eccentricity_ratio;
  // The room is the ratio at which an end of the journal would touch, at this attitude.
  const Vec2 end = bearing_.length / (2 * bearing_.clearance) * bearing_.misalignment;
  const double along = std::abs(dot(direction(attitude()), end));
  return (std::sqrt(square(along) + 1 - dot(end, end)) - along) * logistic(-position_[0]);
}

double JournalEquilibrium::minimum_film() const {
  const Vec2 end = bearing_.length / 2 * bearing_.misalignment;
  return bearing_.clearance - std::max(norm(center() + end), norm(center() - end));
}

/// Of film and grooves on the journal.
Vec2 JournalEquilibrium::force() const {
  Vec2 sum{forces()[0], forces()[1]};
  const double groove_area =
      2 * bearing_.radius * std::sin(bearing_.groove_width / 2) * bearing_.groove_length.value_or(bearing_.length);
  for (const double groove : bearing_.grooves) sum = sum - bearing_.supply_pressure * groove_area * direction(groove);
  return sum;
}

Equilibrium::Position JournalEquilibrium::first_guess(double viscosity) const {
  const double e = guess_eccentricity(bearing_, viscosity);
  const double angle =
      bearing_.lubricant.cavitation == Cavitation::none ? pi / 2 : theory::short_bearing(e, 1).attitude;
  return has_load() ? Position{std::log((1 - e) / e), angle} : Position{angle};
}

bool JournalEquilibrium::place_lands() {
  lands_.modes = [first = first_angle(), radius = bearing_.radius](Vec2 at) {
    const Vec2 inward = -1 * direction(first + at.y / radius);
    return Coordinates{inward.x, inward.y, at.x * inward.x, at.x * inward.y};
  };
  lands_.coordinates = {center().x, center().y, bearing_.misalignment.x, bearing_.misalignment.y};
  return minimum_film() > 0;
}

/// Goes round both ways until the force swings across the load's line.
bool JournalEquilibrium::bracket_attitude() {
  constexpr int steps = 16;
  const double start = attitude();
  std::array<double, 2> before{};
  before.fill(moment_at(start));
  for (int step = 1; step <= steps; ++step)
    for (const int way : {0, 1}) {
      const double stride = (2 * way - 1) * pi / steps;
      const double here = moment_at(start + step * stride);
      const double earlier = std::exchange(before[way], here);
      const bool crosses = here * earlier <= 0 && std::abs(here - earlier) < 1.5 * pi;  // and does not wrap around
      if (crosses && find_angle_between(start + (step - 1) * stride, start + step * stride)) return true;
    }
  return false;
}

void JournalEquilibrium::search(const Position& guess) {
  if (has_load())
    refuse_overload_at(-nearest_to_wall, {0, bearing_.lubricant.cavitation == Cavitation::none ? pi / 2 : 0.05});
  position_ = guess;
  if (bracket_attitude()) return;

  // A supply pressure that outweighs the load pushes the journal far from the guess.
  for (const double turn : {0.0, pi / 2, -pi / 2, pi}) {
    Position start = guess;
    start.back() += turn;
    if (has_load() && turn != 0) start[0] = std::min(start[0], 0.0);
    if (continue_from(start)) return;
  }
  position_.clear();
  throw bad_input(bearing_.load
                      ? "the journal has no equilibrium: nowhere does an open film push against this load. Check the "
                        "grooves' places, the supply pressure and the misalignment."
                      : "the journal has no equilibrium: at this eccentricity no open film pushes against the load.",
                  "load");
}

}  // namespace tribofem
