#include "app/designs/design_search.h"

#include <algorithm>
#include <boost/random/sobol.hpp>
#include <cmath>

#include "app/designs/local_search.h"
#include "app/designs/sweep_grid.h"
#include "core/text.h"
#include "input/case/units.h"
#include "numerics/roots.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

using Values = DesignSearch::Values;

constexpr std::size_t most_whole_choices = 64;
/// The descent comes up to a requirement from both sides, so it aims this far inside.
constexpr double margin = 2e-6;

std::optional<Values> own_values(const Designs& designs, const std::vector<Variable>& variables) {
  Values values;
  try {
    Case input(MPI_COMM_SELF, designs.command.case_file, designs.settings, designs.keys);
    for (const Variable& variable : variables) {
      values.push_back(input.quantity(*variable.key));
      if (values.back() < variable.low || values.back() > variable.high) return std::nullopt;
    }
  } catch (const Error&) {
    return std::nullopt;
  }
  return values;
}

std::vector<std::size_t> continuous(const std::vector<Variable>& variables) {
  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < variables.size(); ++k)
    if (!variables[k].is_whole()) indices.push_back(k);
  return indices;
}

}  // namespace

Designs::Variant DesignSearch::variant(const Values& values) const {
  Designs::Variant settings;
  for (const Variable& variable : goal_.variables)
    settings.push_back({variable.key->path, spell(values[settings.size()], *variable.key), "--vary", {}, true});
  return settings;
}

/// With the other variables at their low ends.
std::vector<Values> DesignSearch::whole_choices() const {
  std::vector<Values> choices(1);
  for (const Variable& variable : goal_.variables) {
    const double count = variable.is_whole() ? variable.high - variable.low + 1 : 1;
    if (count * static_cast<double>(choices.size()) > most_whole_choices)
      throw bad_input("--vary: the whole numbers make more than " + std::to_string(most_whole_choices) +
                      " choices, and each needs a search.");
    std::vector<Values> longer;
    for (const Values& choice : choices)
      for (int k = 0; k < count; ++k) longer.emplace_back(choice).push_back(variable.low + k);
    choices = longer;
  }
  return choices;
}

std::vector<Values> DesignSearch::survey() {
  std::vector<Values> first;
  const std::optional<Values> own = own_values(designs_, goal_.variables);
  if ((starts_with_case = own.has_value())) first.push_back(*own);
  const std::vector<std::size_t> free = continuous(goal_.variables);
  for (const Values& choice : whole_choices()) {
    // Sobol's points halve the ranges evenly; a lone variable gets its ends too.
    boost::random::sobol points(std::max<std::size_t>(free.size(), 1));
    const std::size_t count = free.empty() ? 1 : free.size() == 1 ? 9 : 8 * free.size() - 1;
    for (std::size_t k = 0; k < count; ++k) {
      Values values = choice;
      for (const std::size_t index : free)
        values[index] = goal_.variables[index].at(free.size() == 1 ? static_cast<double>(k) / 8
                                                                   : std::ldexp(static_cast<double>(points()), -64));
      if (std::find(first.begin(), first.end(), values) == first.end()) first.push_back(values);
    }
  }
  return first;
}

std::optional<std::size_t> DesignSearch::best_among(const std::function<bool(const Values&)>& admits) const {
  std::optional<std::size_t> best;
  const auto merit = [&](std::size_t k) { return std::pair{goal_.violation(outcomes[k]), goal_.cost(outcomes[k])}; };
  for (std::size_t k = 0; k < places.size(); ++k)
    if (goal_.can_judge(outcomes[k]) && admits(places[k]) && (!best || merit(k) < merit(*best))) best = k;
  return best;
}

const Outcome& DesignSearch::outcome_at(const Values& values) {
  const auto known = static_cast<std::size_t>(std::find(places.begin(), places.end(), values) - places.begin());
  if (known < places.size()) return outcomes[known];
  places.push_back(values);
  const Outcome& outcome = outcomes.emplace_back(designs_.solve(designs_.caller.comm, known, variant(values)));
  if (outcome.status == Status::failed) throw failure(outcome.error);
  std::string line = "design " + std::to_string(places.size());
  if (const auto& optimized = goal_.optimized; optimized && outcomes[best()].values.count(optimized->result->name) > 0)
    line += ", best " + optimized->result->name + " " +
            show(outcomes[best()].values.at(optimized->result->name), optimized->result->dimension);
  progress_(line);
  return outcome;
}

/// Between the neighbors in the survey that lie on both sides of the target. Returns whether there were any.
bool DesignSearch::find_roots(const std::function<bool(const Values&)>& admits, std::size_t variable) {
  const Condition& target = goal_.targets.front();
  std::map<Values, double> misses;
  for (std::size_t k = 0; k < places.size(); ++k)
    if (admits(places[k]) && goal_.can_judge(outcomes[k])) misses[places[k]] = target.excess(outcomes[k]);
  bool found = false;
  for (auto left = misses.begin(), right = std::next(left); right != misses.end(); left = right++) {
    if ((left->second < 0) == (right->second < 0)) continue;
    const auto miss = [&, values = left->first](double value) mutable {
      values[variable] = value;
      const Outcome& outcome = outcome_at(values);
      // A design without a result ends this search, and the verdict will show the miss.
      return goal_.can_judge(outcome) && std::abs(target.excess(outcome)) > 1e-7 ? target.excess(outcome) : 0;
    };
    root_between(miss, left->first[variable], right->first[variable],
                 1e-7 * (right->first[variable] - left->first[variable]));
    found = true;
    ++roots;
  }
  return found;
}

/// A descent may end just outside the requirements, and never have been inside near there. So this goes from the most
/// promising miss toward a design that keeps them, as far as it must.
void DesignSearch::step_inside(const std::function<bool(const Values&)>& admits) {
  std::vector<std::size_t> misses;
  std::vector<std::size_t> keepers;
  for (std::size_t k = 0; k < places.size(); ++k)
    if (admits(places[k]) && goal_.can_judge(outcomes[k]))
      (goal_.violation(outcomes[k]) > 0 ? misses : keepers).push_back(k);
  const double cost = goal_.cost(outcomes[best_among(admits).value_or(0)]);
  double promise = cost - std::max(1e-5 * std::abs(cost), 1e-11);
  Values from;
  Values to;
  double way = 0;
  for (const std::size_t miss : misses)
    for (const std::size_t keeper : keepers) {
      const double excess = goal_.worst_excess(outcomes[miss]);
      const double share = excess / (excess - goal_.worst_excess(outcomes[keeper]));
      // Three times the way that a straight line needs, so that a far miss does not beat a near one by curvature.
      const double likely = (1 - 3 * share) * goal_.cost(outcomes[miss]) + 3 * share * goal_.cost(outcomes[keeper]);
      if (3 * share < 1 && likely < promise) {
        promise = likely;
        from = places[miss];
        to = places[keeper];
        way = share;
      }
    }
  if (from.empty()) return;
  const auto excess_at = [&](double share) {
    Values values = from;
    for (std::size_t k = 0; k < values.size(); ++k)
      if (from[k] != to[k]) values[k] = (1 - share) * from[k] + share * to[k];
    const Outcome& outcome = outcome_at(values);
    const double excess = goal_.can_judge(outcome) ? goal_.worst_excess(outcome) + margin : 0;
    return std::abs(excess) <= margin ? 0 : excess;
  };
  root_between(excess_at, 0, 1, 0.01 * way);
}

bool DesignSearch::has_choice(const Values& values, const Values& choice) const {
  for (std::size_t k = 0; k < values.size(); ++k)
    if (goal_.variables[k].is_whole() && values[k] != choice[k]) return false;
  return true;
}

bool DesignSearch::has_settled() const {
  return std::none_of(unsettled_choices_.begin(), unsettled_choices_.end(),
                      [&](const Values& choice) { return has_choice(places[best()], choice); });
}

bool DesignSearch::descend(const Values& choice) {
  const std::vector<Variable>& variables = goal_.variables;
  const std::vector<std::size_t> free = continuous(variables);
  const auto admits = [&](const Values& values) { return has_choice(values, choice); };
  if (free.empty() || !best_among(admits)) return true;
  if (free.size() == 1 && goal_.targets.size() == 1 && find_roots(admits, free[0])) return true;

  // NLopt needs a number for a result without a bound: it counts as a hundred times the usual size.
  const auto finite_cost = [&](const Outcome& outcome) {
    return std::isfinite(goal_.cost(outcome)) ? goal_.cost(outcome) : -100;
  };
  // A design without a result counts as somewhat worse than any that has one.
  std::vector<double> worst(1 + goal_.requirements.size(), -infinity);
  const auto costs_of = [&](const Outcome& outcome) {
    if (!goal_.can_judge(outcome)) return worst;
    std::vector<double> costs{finite_cost(outcome)};
    for (const Condition& requirement : goal_.requirements)
      costs.push_back(requirement.limited_excess(outcome) + margin);
    return costs;
  };
  for (const Outcome& outcome : outcomes)
    if (goal_.can_judge(outcome)) {
      const std::vector<double> costs = costs_of(outcome);
      for (std::size_t k = 0; k < worst.size(); ++k)
        worst[k] = std::max({worst[k], costs[k] + 0.1, k > 0 ? 0.1 : -infinity});
    }

  // In several variables a descent may stall in a bent valley, so it starts again for as long as that pays.
  double before = infinity;
  bool settled = true;
  for (double step = 0.1; step > 0.005; step /= 2.5) {
    const std::size_t from = best_among(admits).value_or(0);
    const double cost = goal_.cost(outcomes[from]);
    const bool is_good_enough =
        goal_.optimized ? std::isinf(cost) || before - cost < 1e-4 * std::abs(cost) : cost < 1e-11;
    if (goal_.violation(outcomes[from]) == 0 && is_good_enough) break;
    before = goal_.violation(outcomes[from]) == 0 ? cost : infinity;
    const Values origin = places[from];
    std::vector<double> start(free.size());
    for (std::size_t k = 0; k < free.size(); ++k)
      start[k] = std::clamp(variables[free[k]].share_of(origin[free[k]]), 0.0, 1.0);
    const auto costs = [&](const std::vector<double>& shares) {
      Values values = origin;
      for (std::size_t k = 0; k < free.size(); ++k)
        if (shares[k] != start[k]) values[free[k]] = variables[free[k]].at(shares[k]);
      return costs_of(outcome_at(values));
    };
    settled = search_locally(costs, start, goal_.requirements.size(), step, goal_.optimized ? 2e-4 : 1e-7,
                             goal_.optimized ? -infinity : 1e-12);
    step_inside(admits);
    if (free.size() == 1) break;
  }
  return settled;
}

void DesignSearch::run(const std::vector<Values>& surveyed) {
  progress_ = paced(designs_.caller.print);
  places = surveyed;
  outcomes = designs_.solve_all(places.size(), [&](std::size_t k) { return variant(places[k]); });
  for (const Outcome& outcome : outcomes)
    if (outcome.status == Status::failed) throw failure(outcome.error);
  if (std::none_of(outcomes.begin(), outcomes.end(),
                   [&](const Outcome& outcome) { return goal_.can_judge(outcome); })) {
    const auto solved = std::find_if(outcomes.begin(), outcomes.end(),
                                     [](const Outcome& outcome) { return outcome.status == Status::done; });
    const std::string none = "none of the first " + std::to_string(places.size()) + " designs has ";
    if (solved == outcomes.end())
      throw Error(outcomes.front().status, none + "a solution. Of the first: " + outcomes.front().error);
    throw bad_input(none + "all the results that the options name: this kind of case does not give them" +
                    (solved->lower_bounds.empty() ? "." : ", or they are unbounded or beyond the end of the run."));
  }
  goal_.set_scales(outcomes);
  for (const Values& choice : whole_choices())
    if (!descend(choice)) unsettled_choices_.push_back(choice);
}

}  // namespace tribofem
