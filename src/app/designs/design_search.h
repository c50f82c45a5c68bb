#pragma once

#include "app/designs/design_goal.h"

namespace tribofem {

/// Looks over the ranges with designs that the ranks share out, and then descends from the best on all ranks together.
/// Each choice of the whole numbers gets a descent of its own.
class DesignSearch {
 public:
  using Values = std::vector<double>;  ///< of the variables

  DesignSearch(Designs& designs, DesignGoal& goal) : designs_(designs), goal_(goal) {}

  /// The designs of the first look. The case's own is the first, if it lies within the ranges.
  std::vector<Values> survey();
  /// From the survey's designs. Throws the first one's error if none can be judged.
  void run(const std::vector<Values>& surveyed);

  /// Of those that meet the requirements, the least costly; if none does, the nearest to them.
  std::size_t best() const {
    return best_among([](const Values&) { return true; }).value_or(0);
  }
  Designs::Variant variant(const Values& values) const;

  /// Whether the descent that the best design belongs to came to an end within its trials.
  bool has_settled() const;

  std::vector<Values> places;
  std::vector<Outcome> outcomes;  ///< one for each place
  bool starts_with_case = false;

  int roots = 0;  ///< how often a lone variable was seen to pass its target

 private:
  std::optional<std::size_t> best_among(const std::function<bool(const Values&)>& admits) const;
  const Outcome& outcome_at(const Values& values);
  std::vector<Values> whole_choices() const;
  bool has_choice(const Values& values, const Values& choice) const;
  /// Returns whether it settled.
  bool descend(const Values& choice);
  void step_inside(const std::function<bool(const Values&)>& admits);
  bool find_roots(const std::function<bool(const Values&)>& admits, std::size_t variable);

  Designs& designs_;
  DesignGoal& goal_;
  Progress progress_;
  std::vector<Values> unsettled_choices_;
};

}  // namespace tribofem
