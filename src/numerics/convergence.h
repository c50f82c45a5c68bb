#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "core/constants.h"

/// The one rule by which all methods estimate their errors. docs/theory/estimates.md derives it.
namespace tribofem {

/// By how many times one step of a method's refinement divides the error, at worst and at best.
struct Fall {
  double slowest;
  double fastest;
};

/// Halving the cells, where edges may hold a method of second order to the first.
inline constexpr Fall first_to_second_order{2, 4};
/// One more degree on the same cells. It removes two thirds of the error even beside a corner of the domain.
inline constexpr Fall one_more_degree{3, infinity};

/// The relative error that round-off leaves in a long sum or a long history, on any mesh.
inline constexpr double summed_round_off = 1e-11;

/// The error that is left in a result that has just changed by `change`, and by `before` in the step before that.
double error_left(double change, std::optional<double> before, Fall fall);

/// The error of the coarser of two results that differ by `change`.
inline double error_of_coarser(double change, Fall fall) { return change + error_left(change, std::nullopt, fall); }

/// An output of one solve: a number, or the entries of a matrix, which count against the largest of them.
struct Reading {
  std::vector<double> values;
  double unseen = 0;      ///< an error that both solves may share, such as round-off; in the output's own unit
  double least_size = 0;  ///< a smaller output counts as this large

  /// An amount over the output's size. Any amount is the whole of an output of no size.
  double share_of(double amount) const;
  /// The largest difference of an entry, over this output's size.
  double change_to(const Reading& other) const;
};

template <class Name>
using Outputs = std::map<Name, Reading>;

/// Changes or errors, each over its output's size.
template <class Name>
using Relative = std::map<Name, double>;

/// An output that only one of the solves has is wholly in doubt.
template <class Name>
Relative<Name> changes_between(const Outputs<Name>& reported, const Outputs<Name>& other) {
  Relative<Name> changes;
  for (const auto& entry : other) changes[entry.first] = 1;
  for (const auto& [name, reading] : reported)
    changes[name] = other.count(name) > 0 ? reading.change_to(other.at(name)) : 1;
  return changes;
}

/// Follows named outputs through ever finer solves. How to refine is the method's own affair, and an AccuracyGoal says
/// when to stop. A method that keeps checkpoints saves `last` and `change`.
template <class Name>
struct ConvergenceStudy {
  Fall fall;
  Outputs<Name> last = {};
  Relative<Name> change = {};  ///< from the solve before the last one
  Relative<Name> change_before = {};

  void add(Outputs<Name> finer) {
    if (!last.empty()) change_before = std::exchange(change, changes_between(finer, last));
    last = std::move(finer);
  }

  /// Of the last solve. There are none before the second.
  Relative<Name> errors() const {
    Relative<Name> found;
    for (const auto& [name, now] : change) {
      const auto before = change_before.count(name) > 0 ? std::optional(change_before.at(name)) : std::nullopt;
      const double unseen = last.count(name) > 0 ? last.at(name).share_of(last.at(name).unseen) : 0;
      found[name] = error_left(now, before, fall) + unseen + summed_round_off;
    }
    return found;
  }
};

/// For an error that all outputs have, whatever their changes show.
template <class Name>
void no_better_than(double error, Relative<Name>& errors) {
  for (auto& entry : errors) entry.second = std::max(entry.second, error);
}

}  // namespace tribofem
