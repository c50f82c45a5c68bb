#include <algorithm>
#include <cmath>

#include "app/designs/design_search.h"
#include "app/designs/design_table.h"
#include "core/parallel.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

std::string describe(const DesignGoal& goal, const DesignSearch::Values& values) {
  std::vector<std::string> parts;
  parts.reserve(values.size());
  for (const Variable& variable : goal.variables)
    parts.push_back(variable.key->path + " = " + show(values[parts.size()], variable.key->dimension));
  return join(parts, ", ");
}

double value_of(const Condition& condition, const Outcome& outcome) {
  return condition.result_of(outcome).value_or(not_a_number);
}

/// Zero if it has no estimate.
double error_of(const Condition& condition, const Outcome& outcome) {
  const auto relative = outcome.relative_errors.find(condition.result->name);
  return relative == outcome.relative_errors.end() ? 0 : relative->second * std::abs(value_of(condition, outcome));
}

void refuse_misses(const DesignGoal& goal, const DesignSearch& search, const std::optional<OutputFolder>& folder) {
  const Outcome& best = search.outcomes[search.best()];
  std::vector<std::string> missed;
  std::vector<std::string> reached;
  const auto note = [&](const Condition& condition) {
    missed.push_back(quote(condition.text));
    reached.push_back(condition.result->name + " = " + show(value_of(condition, best), condition.result->dimension));
  };
  for (const Condition& requirement : goal.requirements)
    if (requirement.excess(best) > 0) note(requirement);
  const bool keeps_requirements = missed.empty();
  for (const Condition& target : goal.targets)
    if (keeps_requirements && std::abs(target.excess(best)) > std::max(1e-4, error_of(target, best) / target.scale))
      note(target);
  if (missed.empty()) return;
  const bool has_others = missed.size() < goal.requirements.size() + (keeps_requirements ? goal.targets.size() : 0);
  throw bad_input("no design meets " + join(missed, " and ") + (has_others ? " along with the rest" : "") +
                  ". The nearest has " + join(reached, " and ") + ", at " +
                  describe(goal, search.places[search.best()]) + "." +
                  (folder ? " All that were tried are in " + (folder->path() / "designs.csv").string() + "." : ""));
}

/// Over the case as it was given or, if that is no candidate, over the worst one.
std::optional<std::string> doubt_of_gain(const DesignGoal& goal, const Condition& optimized,
                                         const DesignSearch& search) {
  const auto is_candidate = [&](const Outcome& outcome) {
    return goal.can_judge(outcome) && goal.violation(outcome) == 0;
  };
  const Outcome& best = search.outcomes[search.best()];
  const bool over_case = search.starts_with_case && is_candidate(search.outcomes.front());
  const Outcome* other = over_case ? &search.outcomes.front() : &best;
  for (const Outcome& outcome : search.outcomes)
    if (!over_case && is_candidate(outcome) && goal.cost(outcome) > goal.cost(*other)) other = &outcome;
  const double gain = std::abs(value_of(optimized, best) - value_of(optimized, *other));
  const double error = error_of(optimized, best) + error_of(optimized, *other);
  if (gain > error) return std::nullopt;
  const Dimension& dimension =
      optimized.result->dimension.offset == 0 ? optimized.result->dimension : si::temperature_rise;
  return "the gain in " + optimized.result->name + " over " +
         (over_case ? "the case as it was given" : "the worst design") + ", " + show(gain, dimension) +
         ", is within the error estimate of " + show(error, dimension) + ".";
}

void add_remarks(const DesignGoal& goal, const DesignSearch& search, std::vector<std::string>& remarks) {
  const DesignSearch::Values& best = search.places[search.best()];
  const bool is_beyond =
      goal.optimized && search.outcomes[search.best()].values.count(goal.optimized->result->name) == 0;
  if (is_beyond)
    remarks.push_back("this design's " + goal.optimized->result->name +
                      " is unbounded or beyond the end of the run, so others may be as good. To tell them apart, "
                      "lengthen the run, or --require a least value and optimize another result.");
  for (std::size_t k = 0; k < best.size() && goal.optimized && !is_beyond; ++k)
    if (const double share = goal.variables[k].share_of(best[k]); share < 1e-3 || share > 1 - 1e-3)
      remarks.push_back("the optimum lies on the " + std::string(share < 0.5 ? "lower" : "upper") + " bound of " +
                        goal.variables[k].key->path + ", so a wider range may hold a better design.");
  if (const auto doubt = goal.optimized && !is_beyond ? doubt_of_gain(goal, *goal.optimized, search) : std::nullopt)
    remarks.push_back(*doubt);
  const auto unsolved = std::count_if(search.outcomes.begin(), search.outcomes.end(),
                                      [&](const Outcome& outcome) { return !goal.can_judge(outcome); });
  if (unsolved > 0)
    remarks.push_back(std::to_string(unsolved) +
                      " of the designs have no solution, or lack a result that the options name, and were passed over; "
                      "see designs.csv.");
  if (search.roots > 1 || (!goal.optimized && goal.variables.size() > goal.targets.size()))
    remarks.emplace_back("other designs may meet the target too; designs.csv has those that were tried.");
  if (!search.has_settled())
    remarks.emplace_back(
        "the search ran out of trials before it settled. This is the best so far: narrow the ranges around it.");
}

}  // namespace

Findings find_best_design(const CommandLine& command, const Caller& caller) {
  const double start = MPI_Wtime();
  Designs designs(command, caller);
  DesignGoal goal(command, designs.problem, designs.keys);
  DesignSearch search(designs, goal);
  designs.share_files({}, true);

  // A fault of the case itself shows in every design, and must not cost an earlier run its results.
  const std::vector<DesignSearch::Values> first = search.survey();
  std::optional<Error> fault;
  std::vector<std::string> warnings;
  for (const DesignSearch::Values& values : first) {
    try {
      warnings = designs.prepare(caller.comm, search.variant(values)).input.warnings();
      fault.reset();
      break;
    } catch (const Error& error) {
      if (!fault) fault = error;
    }
  }
  if (fault) throw Error(*fault);
  if (command.check) {
    caller.print(format_warnings(warnings) + command.case_file + ": a valid search for the best " +
                 designs.problem.name + ".\n");
    return {};
  }

  Preamble preamble{start, {designs.problem.name, size_of(caller.comm)}, {}};
  std::optional<OutputFolder> folder = designs.open_folder(preamble.remarks);
  caller.print(designs.problem.name + ", in search of the best design: " + command.case_file + "\n");
  std::vector<const Key*> keys;
  keys.reserve(goal.variables.size());
  for (const Variable& variable : goal.variables) keys.push_back(variable.key);
  const auto write_table = [&] {
    if (folder) folder->write("designs.csv", to_csv(designs.problem, keys, search.outcomes));
  };
  try {
    search.run(first);
  } catch (const Error&) {
    write_table();
    throw;
  }
  write_table();
  refuse_misses(goal, search, folder);
  add_remarks(goal, search, preamble.remarks);

  const DesignSearch::Values& best = search.places[search.best()];
  caller.print("\nThe best of " + std::to_string(search.places.size()) + " designs has " + describe(goal, best) +
               ".\n");
  preamble.facts.designs_tried = search.places.size();
  for (std::size_t k = 0; k < keys.size(); ++k) preamble.facts.best_design.emplace_back(keys[k]->path, best[k]);
  const PreparedCase prepared = designs.prepare(caller.comm, search.variant(best));
  if (folder && (prepared.wants_fields || designs.problem.can_resume))
    require_shared_folder(caller.comm, folder->path());
  Findings findings = solve_into(folder, command, caller, prepared, preamble);
  findings.designs = to_csv(designs.problem, keys, search.outcomes);
  return findings;
}

}  // namespace tribofem
