#include "core/interruption.h"

#include <chrono>
#include <exception>
#include <utility>

namespace tribofem {
namespace {

std::function<void()> current;

}  // namespace

Interruption::Interruption(std::function<void()> check) : outer_(std::exchange(current, std::move(check))) {}

Interruption::~Interruption() { current = std::move(outer_); }

void Interruption::poll() {
  using Clock = std::chrono::steady_clock;
  static Clock::time_point due;
  if (!current || Clock::now() < due || std::uncaught_exceptions() > 0) return;
  due = Clock::now() + std::chrono::milliseconds(50);
  current();
}

}  // namespace tribofem
