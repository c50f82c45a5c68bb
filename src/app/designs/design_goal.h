#pragma once

#include "app/designs/designs.h"

namespace tribofem {

/// A key of --vary. The search sees its range as 0 to 1, evenly in the logarithm if that spans a factor of ten.
struct Variable {
  const Key* key;
  double low;
  double high;

  bool is_whole() const { return key->kind == Key::Kind::integer; }
  double at(double share) const;
  double share_of(double value) const;
};

/// A result against a value.
struct Condition {
  enum Kind { at_least, at_most, equal };

  const Result* result;
  Kind kind;
  double value;
  std::string text;
  double scale = 1;  ///< of the result's sizes

  /// The design's result or, if it is unbounded or beyond the run, the least that it is. That will do only where more
  /// is better, and where it already meets the condition.
  std::optional<double> result_of(const Outcome& outcome) const;

  /// Over the scale. It is positive where a bound is broken, and minus infinity for a result that has no bound.
  double excess(const Outcome& outcome) const {
    return (kind == at_least ? -1 : 1) * (result_of(outcome).value_or(not_a_number) - value) / scale;
  }

  /// The same for a requirement. One that is kept with room to spare is as good as any other such.
  double limited_excess(const Outcome& outcome) const { return std::max(excess(outcome), -1.0); }
};

/// What the options of a search ask for.
struct DesignGoal {
  /// Throws bad input that names the option.
  DesignGoal(const CommandLine& command, const Problem& problem, const std::vector<const Key*>& keys);

  /// Whether a design has all the results that are asked about.
  bool can_judge(const Outcome& outcome) const;
  /// Takes the scales from designs that can be judged.
  void set_scales(const std::vector<Outcome>& outcomes);
  /// Of order one, and to be made least: the result, or the squares of the misses of the targets.
  double cost(const Outcome& outcome) const;
  /// The sum of the excesses of the requirements that are broken.
  double violation(const Outcome& outcome) const;
  /// The largest excess of a requirement; negative if all are kept.
  double worst_excess(const Outcome& outcome) const;

  std::vector<Variable> variables;
  std::optional<Condition> optimized;  ///< against zero
  std::vector<Condition> targets;
  std::vector<Condition> requirements;
};

}  // namespace tribofem
