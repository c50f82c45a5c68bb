#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace tribofem {

/// The program's exit status.
enum class Status { done = 0, failed = 1, bad_input = 2, not_converged = 3 };

/// An error that every rank throws together. Work that can fail on some ranks only goes inside collectively().
class Error : public std::runtime_error {
 public:
  /// `cause` names the input at fault as the physics knows it, so that a caller can point to where it was set.
  Error(Status status, const std::string& message, std::string cause = {})
      : std::runtime_error(message), status_(status), cause_(std::move(cause)) {}

  Status status() const { return status_; }
  const std::string& cause() const { return cause_; }
  /// The same error, with one more sentence.
  Error followed_by(const std::string& sentence) const { return {status_, what() + (" " + sentence), cause_}; }

 private:
  Status status_;
  std::string cause_;
};

/// The machine let us down: a file cannot be written, say.
inline Error failure(const std::string& message) { return {Status::failed, message}; }

/// The input is wrong, or has no solution.
inline Error bad_input(const std::string& message, const std::string& cause = {}) {
  return {Status::bad_input, message, cause};
}

/// An iteration or a refinement gave up.
inline Error not_converged(const std::string& message, const std::string& cause = {}) {
  return {Status::not_converged, message, cause};
}

/// States what the numerics rest on, in release builds too. A breach is a fault of the program, and aborts the job.
inline void invariant(bool holds, const char* statement) {
  if (!holds) throw std::logic_error(std::string("an invariant does not hold: ") + statement);
}

}  // namespace tribofem
