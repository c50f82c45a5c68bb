#include "numerics/accuracy_goal.h"

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {

bool AccuracyGoal::is_reached(std::optional<double> error, std::size_t unknowns, NextMesh next,
                              const std::string& obstacle) const {
  const double enough = tolerance || next == NextMesh::cheap ? 0 : next == NextMesh::costly ? fair : worst;
  if (error.value_or(infinity) <= std::max(aim(), enough)) return true;
  if (next != NextMesh::out_of_reach) return false;
  throw not_converged(
      "the refinement stopped " + (error ? "at an estimated error of " + to_text(*error, 2) : "with no estimate") +
          (unknowns > 0 ? " on " + std::to_string(unknowns) + " unknowns" : "") + ", short of " + to_text(aim(), 2) +
          ": " + (obstacle.empty() ? "the limit on unknowns allows no mesh that is fine enough." : obstacle),
      "tolerance");
}

void check_unknowns(double unknowns, double most) {
  if (unknowns <= most) return;
  throw bad_input("this makes " + (std::isfinite(unknowns) ? to_text(unknowns, 3) : "too many") +
                      " unknowns, above the limit of " + to_text(most) + ". Raise the limit on unknowns.",
                  "cells");
}

}  // namespace tribofem
