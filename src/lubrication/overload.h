#pragma once

#include <string>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {

/// A load above the most that a film carries on the present mesh. A finer mesh may yet carry it, so the solver is left
/// with the film that carries the most, and the refinement goes on until the verdict is safe.
class Overload : public Error {
 public:
  /// `subject` is "pad", "journal" or "bearing".
  Overload(const std::string& subject, double load, double most, double film)
      : Error(Status::bad_input,
              "the " + subject + " has no equilibrium: it carries at most about " + to_text(most, 2) +
                  " N, with a minimum film of " + to_text(film, 2) + " m.",
              "load"),
        capacity(most),
        excess(load / most - 1) {}

  double capacity;
  double excess;  ///< of the load, relative to the capacity
};

}  // namespace tribofem
