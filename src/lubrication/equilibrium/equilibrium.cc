#include "lubrication/equilibrium/equilibrium.h"

#include <boost/math/tools/minima.hpp>
#include <map>
#include <numeric>
#include <utility>

#include "core/parallel.h"
#include "core/text.h"
#include "fem/probing.h"
#include "numerics/roots.h"

namespace tribofem {

FilmSolver& Equilibrium::solve_film() {
  lands_.shape_film(film_);
  solver_->solve(film_);
  return *solver_;
}

void Equilibrium::warp(Nodal shape) {
  const ElementSpace& space = solver_->space();
  feel_warp(all_node_positions(space), all_gather(space.comm, Nodal(shape.begin(), shape.begin() + space.owned_nodes)));
  solver_->walls.warp = std::move(shape);
}

double Equilibrium::minimum_film() const {
  return solver_->is_displaced() ? solver_->narrowest().value : gap(least_separation());
}

double Equilibrium::maximum_film() const {
  if (!solver_->is_displaced()) return gap(largest_separation());
  return largest_of(solver_->space().comm, solver_->equation.thickness);
}

/// The logarithm of carried over given load, then the moments; NaN for a position to keep away from.
Equilibrium::Position Equilibrium::imbalance(Position position, double slack) {
  position_ = std::move(position);
  Position residual(position_.size(), not_a_number);
  if ((has_load() && (position_[0] < terms_.thinnest || position_[0] > terms_.thickest)) || !place_lands())
    return residual;
  try {
    if (!balance_lands(slack)) return residual;
  } catch (const Error& error) {
    const bool may_close = solver_->is_displaced() || film_.roughness;
    has_lost_film_ = has_lost_film_ || error.cause() == "deflection";
    if (!residual.empty() && may_close && (error.cause() == "film" || error.cause() == "deflection")) return residual;
    if (!residual.empty() && error.cause() == "gas" && error.status() == Status::not_converged) return residual;
    if (!has_load() || error.cause() != "thickening") throw;
    residual[0] = 50;  // a film whose pressure has no bound is too thin for any load
    return residual;
  }
  forces_ = lands_.forces(*solver_);
  if (carried_load() <= 0) return residual;
  const std::size_t first_angle = has_load() ? 1 : 0;
  if (terms_.load) residual[0] = std::log(carried_load() / *terms_.load);
  for (std::size_t k = first_angle; k < residual.size(); ++k) residual[k] = moment(k - first_angle);
  return residual;
}

Correction Equilibrium::correct(double slack) {
  if (holds_angles) {
    position_ = first_guess(viscosity_);
    if (!carry_load()) imbalance(position_);
    return {true};
  }
  if (overloaded_) {
    overloaded_ = false;
    refuse_overload_at(position_[0], Position(position_));
    position_.clear();
  }
  // A slack near the tolerance saves nothing, and may cost the other blocks one more sweep.
  if (slack > 10 * terms_.tolerance && !position_.empty() && follow(slack)) return {false};
  has_lost_film_ = false;
  const bool is_known = !position_.empty();
  try {
    if (solve_from(is_known ? position_ : first_guess(viscosity_))) return {true};
    // Where the walls fail beside a known position, a search far from it would only take long.
    if (!is_known || !has_lost_film_) {
      search(first_guess(viscosity_));
      return {true};
    }
    if (solve_from(first_guess(viscosity_))) return {true};
  } catch (const Error& error) {
    if (!has_lost_film_ || error.status() != Status::bad_input) throw;
  }
  overloaded_ = false;
  position_.clear();
  throw not_converged("no equilibrium was found, since the film and its walls did not settle on each other.", "load");
}

/// From the last position, with the lands that move by themselves balanced only as far as that needs.
bool Equilibrium::follow(double slack) {
  Position position = position_;
  const bool is_close = newton_.follow([&](const Position& at) { return imbalance(at, slack / 10); }, position, slack);
  position_ = position;
  return is_close;
}

bool Equilibrium::solve_from(Position start) {
  return newton_.solve([&](const Position& at) { return imbalance(at); }, start, terms_.tolerance);
}

bool Equilibrium::solve_from_best(const std::vector<Position>& starts) {
  std::multimap<double, Position> by_miss;
  for (const Position& start : starts) {
    const Position residual = imbalance(start);
    const double miss = std::inner_product(residual.begin(), residual.end(), residual.begin(), 0.0);
    if (std::isfinite(miss)) by_miss.emplace(miss, start);
  }
  while (by_miss.size() > 4) by_miss.erase(std::prev(by_miss.end()));
  return std::any_of(by_miss.begin(), by_miss.end(), [&](const auto& entry) { return solve_from(entry.second); });
}

bool Equilibrium::carry_load() {
  if (!has_load()) return true;
  const Position start = position_;
  const auto shortfall = [&](double opening) {
    position_[0] = opening;
    return std::fmin(-imbalance(position_)[0], 50.0);
  };
  const auto root = root_of_rising(shortfall, start[0], 1, terms_.thinnest, terms_.thickest, 1e-10);
  if (root && std::abs(shortfall(*root)) < 100 * terms_.tolerance) return true;
  position_ = start;
  return false;
}

bool Equilibrium::continue_from(Position start) {
  return newton_.solve_in_steps([&](const Position& at) { return imbalance(at); }, start, terms_.tolerance);
}

double Equilibrium::moment_at(double angle) {
  position_.back() = angle;
  return carry_load() ? imbalance(position_).back() : not_a_number;
}

bool Equilibrium::find_angle_between(double a, double b) {
  const auto bounded = [&](double angle) { return std::fmin(moment_at(angle), 50.0); };
  // A root may lie on an end, as by symmetry. The sign there is then noise, and may change with each solve.
  const double at_a = bounded(a);
  const double at_b = bounded(b);
  const auto known_or_bounded = [&](double angle) { return angle == a ? at_a : angle == b ? at_b : bounded(angle); };
  const double nearer_end = std::abs(at_a) < std::abs(at_b) ? a : b;
  const double root = at_a * at_b <= 0 ? root_between(known_or_bounded, a, b, 1e-9) : nearer_end;
  return std::abs(moment_at(root)) < 100 * terms_.tolerance;
}

/// Finds the angles at which an opening has no moment. Returns the logarithm of carried over given load, or NaN.
double Equilibrium::balance_at(double opening, const Position& start) {
  double excess = not_a_number;
  const auto moments = [&](Position angles) {
    angles.insert(angles.begin(), opening);
    const Position residual = imbalance(angles);
    excess = residual[0];
    return Position(residual.begin() + 1, residual.end());
  };
  Position angles(start.begin() + 1, start.end());
  return Newton().solve(moments, angles, 10 * terms_.tolerance) ? excess : not_a_number;
}

/// By all copies, to the two digits that a limit is known to.
double Equilibrium::carried_at(double excess) const {
  return std::stod(to_text(lands_.copies * terms_.load.value_or(0) * std::exp(excess), 2));
}

Error Equilibrium::out_of_range(const std::string& bound, double excess) const {
  return bad_input(terms_.subject + " has no equilibrium: it carries at " + bound + " about " +
                       to_text(carried_at(excess), 7) + " N, with a minimum film of " + to_text(minimum_film(), 2) +
                       " m.",
                   "load");
}

bool Equilibrium::refuse_overload_at(double opening, const Position& start) {
  const double excess = balance_at(opening, start);
  overloaded_ = excess < 0;
  if (overloaded_) throw Overload(out_of_range("most", excess), lands_.copies * carried_load(), std::expm1(-excess));
  return !std::isnan(excess);
}

bool Equilibrium::scan_openings(const Position& start) {
  struct State {
    Position position;
    double excess;
  };
  std::vector<State> states;
  const auto meets_load = [&](const State& from, double opening) {
    const auto excess = [&](double at) { return std::fmax(balance_at(at, from.position), -50.0); };
    return from.excess * excess(opening) <= 0 &&
           std::abs(excess(root_between(excess, from.position[0], opening, 1e-10))) < 1e-6;
  };
  const double step = (terms_.thickest - terms_.thinnest) / 24;
  // Where the balance is lost, or jumps to another angle, a pad tips over: shorter strides close in on that film.
  double stride = step;
  for (double opening = terms_.thickest; stride > step / 100;) {
    const double excess = balance_at(opening, states.empty() ? start : states.back().position);
    const State here{position_, excess};
    const bool passes_load = !states.empty() && excess * states.back().excess <= 0;
    if (passes_load && meets_load(states.back(), opening)) return true;
    if (!std::isnan(excess) && !passes_load) {
      states.push_back(here);
    } else if (!states.empty()) {
      opening = states.back().position[0];
      stride /= 2;
    }
    if (opening == terms_.thinnest) break;
    opening = std::max(opening - stride, terms_.thinnest);
  }
  if (states.empty()) return false;

  const auto carries_less = [](const State& a, const State& b) { return a.excess < b.excess; };
  const auto [least, most] = std::minmax_element(states.begin(), states.end(), carries_less);
  const double span = states.front().position[0] - states.back().position[0];
  if (least->excess * most->excess > 0 && most->excess - least->excess < 0.5 && span > 12 * step)
    throw bad_input(
        terms_.subject + " has no equilibrium: it carries about " +
            to_text(carried_at((least->excess + most->excess) / 2), 7) +
            " N on a thick film and on a thin one alike. A feed gives stiffness only behind a restrictor, and a seal "
            "only if its film narrows toward the lower pressure. Else give asperities, to carry the rest.",
        "load");
  if (const State best = *most; best.excess < 0) {
    const auto shortfall = [&](double at) { return std::fmin(-balance_at(at, best.position), 50.0); };
    const auto [top, at_top] =
        boost::math::tools::brent_find_minima(shortfall, std::max(best.position[0] - step, states.back().position[0]),
                                              std::min(best.position[0] + step, terms_.thickest), 10);
    if (at_top <= 0 && meets_load(best, top)) return true;
    refuse_overload_at(-at_top > best.excess ? top : best.position[0], best.position);
  }
  position_ = least->position;
  if (least->excess > 0) throw out_of_range("least", least->excess);
  return false;
}

}  // namespace tribofem
