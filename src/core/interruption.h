#pragma once

#include <functional>

namespace tribofem {

/// Lets a calling program stop a solve on one rank. While this lives, its `check` is called now and then, and may
/// throw.
class Interruption {
 public:
  explicit Interruption(std::function<void()> check);
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  /// Every sum or maximum over the ranks calls this, so a solver need not.
  static void poll();

 private:
  std::function<void()> outer_;
};

}  // namespace tribofem
