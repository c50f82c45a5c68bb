#include "clutch/accuracy.h"

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {

bool ClutchAccuracy::is_met(std::optional<double> error, std::size_t unknowns, bool next_is_costly) const {
  constexpr double tolerable = 2e-2;
  const bool next_is_too_large = 4 * unknowns > most_unknowns;
  if (error && *error <= aim()) return true;
  if (error && *error <= tolerable && !tolerance && (next_is_costly || next_is_too_large)) return true;
  if (!next_is_too_large) return false;
  throw not_converged(
      (error ? "the estimated error is still " + to_text(*error, 2) : "there is no error estimate yet") + " with " +
          std::to_string(unknowns) + " unknowns, and a finer mesh would exceed the maximum of " +
          std::to_string(most_unknowns) + ".",
      "tolerance");
}

void ClutchAccuracy::check_size(double unknowns) const {
  if (unknowns > static_cast<double>(most_unknowns))
    throw bad_input("this makes " + to_text(unknowns, 3) + " unknowns, and the maximum is set to " +
                        std::to_string(most_unknowns) + ".",
                    "cells");
}

}  // namespace tribofem
