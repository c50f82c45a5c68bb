#pragma once

#include <string>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {

/// "carries at most about 3500 N, with ...", for a limit that is known to two digits.
inline std::string limit_text(const std::string& bound, double load, double film) {
  return "it carries at " + bound + " about " + to_text(std::stod(to_text(load, 2)), 7) +
         " N, with a minimum film of " + to_text(film, 2) + " m.";
}

/// A load above the most that a film carries on the present mesh. A finer mesh may yet carry it, so the solver is left
/// with the film that carries the most, and the refinement goes on until the verdict is safe.
class Overload : public Error {
 public:
  /// `subject` is "the pad", say.
  Overload(const std::string& subject, double load, double most, double film)
      : Error(Status::bad_input, subject + " has no equilibrium: " + limit_text("most", most, film), "load"),
        capacity(most),
        excess(load / most - 1) {}

  double capacity;
  double excess;  ///< of the load, relative to the capacity
};

}  // namespace tribofem
