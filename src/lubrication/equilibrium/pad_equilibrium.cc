#include "lubrication/equilibrium/pad_equilibrium.h"

#include <utility>

#include <boost/math/tools/minima.hpp>

#include "core/errors.h"
#include "lubrication/equilibrium/overload.h"
#include "numerics/roots.h"
#include "theory/infinite_slider.h"

namespace tribofem {
namespace {

/// Films are sought between a few atoms and a tenth of the pad's length. The mean gap of rough faces can be less.
double log_thinnest(const MountedPad& pad) {
  return std::log(pad.asperities ? 1e-5 * pad.asperities->roughness : 1e-9);
}
double log_thickest(const MountedPad& pad) { return std::log(0.1 * pad.length); }
constexpr double steepest_tilt = 9;  // a height ratio of 4000
constexpr double tolerance = 1e-8;

std::string subject(const MountedPad& pad) { return pad.count > 1 ? "the bearing" : "the pad"; }

}  // namespace

PadLoad load_on_pad(const FilmSolver& solver) {
  const PlaneFunction& contact = solver.film().contact_pressure;
  const auto [total, on_asperities, x, y] = solver.integrate([&](const FilmPoint& at) {
    const double touching = contact ? contact(at.position) : 0;
    const double pressure = at.pressure + touching;
    return std::array{pressure, touching, pressure * at.position.x, pressure * at.position.y};
  });
  return {total, on_asperities, {x, y}};
}

/// The plane slider of infinite width, with a rough allowance for side leakage.
std::vector<double> PadSupport::first_guess(double viscosity) const {
  const auto off_pivot = [&](double n) { return theory::plane_slider(n).center_of_pressure - pad_.pivot_position; };
  const double n = pad_.tilt_directions.empty() ? 2 : root_of_rising(off_pivot, 2, 10, 1.01, 100, 1e-3).value_or(1.5);
  const double leakage = pad_.side_leakage ? 1 + 1.3 * square(pad_.length / pad_.width) : 1;
  const double capacity = theory::plane_slider(n).load * viscosity * pad_.speed * pad_.width / leakage;
  const double film =
      std::max(pad_.length * std::sqrt(capacity / pad_.load), pad_.asperities ? 2 * pad_.asperities->roughness : 0);
  std::vector<double> position(1 + pad_.tilt_directions.size());
  position[0] = std::clamp(std::log(film), log_thinnest(pad_) + 1, log_thickest(pad_));
  if (position.size() > 1) position[1] = std::asinh(n - 1);
  return position;
}

double PadSupport::minimum_film() const {
  return pad_.support == Support::held ? gap(survey_.lowest()) : std::exp(position_[0]);
}

double PadSupport::least_separation() const {
  if (pad_.support == Support::held) return survey_.lowest();
  return pad_.asperities ? pad_.asperities->separation_at(minimum_film()) : minimum_film();
}

double PadSupport::maximum_film() const {
  return gap(least_separation() + survey_.highest(slope()) - survey_.lowest(slope()));
}

Vec2 PadSupport::slope() const {
  Vec2 sum = pad_.slope;
  for (std::size_t k = 0; k < pad_.tilt_directions.size(); ++k)
    sum = sum + std::sinh(position_[k + 1]) * minimum_film() / pad_.length * pad_.tilt_directions[k];
  return sum;
}

void PadSupport::solve_film(FilmSolver& solver) {
  const double lift = least_separation() - survey_.lowest(slope());
  const auto separation = [face = pad_.face, slope = slope(), lift](Vec2 at) {
    return face(at) + dot(slope, at) + lift;
  };
  film_.thickness = pad_.support == Support::held ? pad_.face : separation;
  if (pad_.asperities) {
    film_.thickness = [separation, rough = *pad_.asperities](Vec2 at) { return rough.gap(separation(at)); };
    film_.contact_pressure = [separation, rough = *pad_.asperities](Vec2 at) { return rough.pressure(separation(at)); };
  }
  solver.solve(film_);
}

/// The logarithm of carried over given load, then how far the center of pressure is beyond the pivot against each tilt.
std::vector<double> PadSupport::imbalance(FilmSolver& solver, const std::vector<double>& position) {
  std::vector<double> residual(position.size(), not_a_number);
  const auto too_steep = [](double tilt) { return std::abs(tilt) > steepest_tilt; };
  if (position[0] < log_thinnest(pad_) || position[0] > log_thickest(pad_) ||
      std::any_of(position.begin() + 1, position.end(), too_steep))
    return residual;
  position_ = position;
  solve_film(solver);
  const PadLoad load = load_on_pad(solver);
  if (load.total <= 0) return residual;
  residual[0] = std::log(load.total / pad_.load);
  for (std::size_t k = 1; k < position.size(); ++k)
    residual[k] = 10 * dot(pad_.pivot - (1 / load.total) * load.moment, pad_.tilt_directions[k - 1]) / pad_.length;
  return residual;
}

/// At the present tilt, brackets the film that carries the load, if there is one.
bool PadSupport::sink(FilmSolver& solver) {
  const std::vector<double> start = position_;
  const auto shortfall = [&](double log_film) {
    std::vector<double> position = start;
    position[0] = log_film;
    const double excess = imbalance(solver, position)[0];
    return std::isnan(excess) ? 50 : -excess;
  };
  const auto root = root_of_rising(shortfall, start[0], 1, log_thinnest(pad_), log_thickest(pad_), 1e-10);
  if (root && std::abs(shortfall(*root)) < 1e-6) return true;
  position_ = start;
  return false;
}

/// Slow and sure. Down from the steepest tilt, the center of pressure moves toward the inlet, and where it first
/// passes the pivot the pad is stable.
bool PadSupport::bracket_tilt(FilmSolver& solver) {
  const auto off_pivot = [&](double tilt) {
    position_[1] = tilt;
    return sink(solver) ? imbalance(solver, position_)[1] : not_a_number;
  };
  double above = not_a_number;
  double tilt = steepest_tilt;
  double step = 0.7;
  while (tilt > -steepest_tilt && step > 1e-4) {
    const double offset = off_pivot(tilt);
    if (offset <= 0 && !std::isnan(above))
      return std::abs(off_pivot(root_between(off_pivot, tilt, above, 1e-9))) < 1e-6;
    if (offset > 0) above = tilt;
    if (std::isnan(offset) && !std::isnan(above)) step /= 2;  // the load is lost somewhere in between
    tilt = (std::isnan(above) ? tilt : above) - step;
  }
  return false;
}

/// Finds the tilts at which a given film has no moment. Returns the logarithm of carried over given load, or NaN.
double PadSupport::balance_at(FilmSolver& solver, double log_film, const std::vector<double>& start) {
  double excess = not_a_number;
  const auto moments = [&](std::vector<double> tilts) {
    tilts.insert(tilts.begin(), log_film);
    const std::vector<double> residual = imbalance(solver, tilts);
    excess = residual[0];
    return std::vector(residual.begin() + 1, residual.end());
  };
  std::vector<double> tilts(start.begin() + 1, start.end());
  return Newton().solve(moments, tilts, 1e-7) ? excess : not_a_number;
}

void PadSupport::refuse_overload(double excess) {
  overloaded_ = true;
  const double load = pad_.count * pad_.load;
  throw Overload(subject(pad_), load, load * std::exp(excess), minimum_film());
}

/// The last resort: follows the balanced pad from the thickest film to the thinnest. Either the load is met on the
/// way, or this finds the range of loads that the pad can carry.
void PadSupport::scan_films(FilmSolver& solver, const std::vector<double>& start) {
  struct State {
    std::vector<double> position;
    double excess;
  };
  std::vector<State> states;
  const auto meets_load = [&](const State& from, double log_film) {
    const auto excess = [&](double at) { return std::fmax(balance_at(solver, at, from.position), -50.0); };
    return from.excess * excess(log_film) <= 0 &&
           std::abs(excess(root_between(excess, from.position[0], log_film, 1e-10))) < 1e-6;
  };
  const double step = (log_thickest(pad_) - log_thinnest(pad_)) / 24;
  // Where the balance is lost, or jumps to another tilt, the pad tips over: shorter strides close in on that film.
  double stride = step;
  for (double log_film = log_thickest(pad_); stride > step / 100;) {
    const double excess = balance_at(solver, log_film, states.empty() ? start : states.back().position);
    const State here{position_, excess};
    const bool passes_load = !states.empty() && excess * states.back().excess <= 0;
    if (passes_load && meets_load(states.back(), log_film)) return;
    if (!std::isnan(excess) && !passes_load) {
      states.push_back(here);
    } else if (!states.empty()) {
      log_film = states.back().position[0];
      stride /= 2;
    }
    if (log_film == log_thinnest(pad_)) break;
    log_film = std::max(log_film - stride, log_thinnest(pad_));
  }

  const auto carries_less = [](const State& a, const State& b) { return a.excess < b.excess; };
  const auto [least, most] = std::minmax_element(states.begin(), states.end(), carries_less);
  if (!states.empty() && most->excess < 0) {
    const State best = *most;
    const auto shortfall = [&](double at) { return std::fmin(-balance_at(solver, at, best.position), 50.0); };
    const auto [top, at_top] =
        boost::math::tools::brent_find_minima(shortfall, std::max(best.position[0] - step, states.back().position[0]),
                                              std::min(best.position[0] + step, log_thickest(pad_)), 10);
    if (at_top <= 0 && meets_load(best, top)) return;
    refuse_overload(balance_at(solver, -at_top > best.excess ? top : best.position[0], best.position));
  }

  position_.clear();
  if (!states.empty() && least->excess > 0)
    throw bad_input(
        subject(pad_) + " has no equilibrium: " +
            limit_text("least", pad_.count * pad_.load * std::exp(least->excess), std::exp(least->position[0])),
        "load");
  if (start.size() == 1)
    throw bad_input("the pad has no equilibrium: its film carries no load at any height. It must converge.", "load");
  throw bad_input(std::string("the pad has no equilibrium: no tilt puts the center of pressure at this pivot. Try one "
                              "behind the middle") +
                      (start.size() == 3 ? " and just outside the mean radius, or a crown." : "."),
                  "pivot");
}

void PadSupport::settle(FilmSolver& solver, double viscosity) {
  film_.viscosity = viscosity;
  if (pad_.support == Support::held) return solve_film(solver);
  if (std::exchange(overloaded_, false)) {
    const std::vector<double> limit = position_;
    if (const double excess = balance_at(solver, limit[0], limit); excess < 0) refuse_overload(excess);
    position_.clear();
  }

  const auto residual = [&](const std::vector<double>& position) { return imbalance(solver, position); };
  std::vector<double> position = position_.empty() ? first_guess(viscosity) : position_;
  if (newton_.solve(residual, position, tolerance)) return;

  // Start again from positions that carry the load, and move the center of pressure to the pivot in steps.

  for (const double extra_tilt : {0.0, 1.5, -1.5}) {
    position_ = first_guess(viscosity);
    if (position_.size() > 1) position_[1] += extra_tilt;
    if (sink(solver)) {
      position = position_;
      if (position.size() == 1 || newton_.solve_in_steps(residual, position, tolerance)) return;
    }
    if (position.size() == 1) break;
  }
  if (position.size() == 2 && bracket_tilt(solver)) return;
  scan_films(solver, first_guess(viscosity));
}

}  // namespace tribofem
