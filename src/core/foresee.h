#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace tribofem {

/// Rehearses a loop that calls a user's function, so that a BatchedFunction can evaluate all its points at once. It
/// does nothing if there is no such function. An item must not communicate or change anything. It may get NaN or a
/// made-up value from the function, and may throw: the loop that follows finds any true fault.
void foresee(std::size_t count, const std::function<void(std::size_t)>& item);

/// Such a loop after its rehearsal, for items that only set their own entries. It goes in parts, so that the values
/// which a function has to remember stay in the processor's cache.
template <class Item>
void for_each_foreseen(std::size_t count, const Item& item) {
  constexpr std::size_t most_in_part = 4096;
  for (std::size_t first = 0; first < count; first += most_in_part) {
    const std::size_t part = std::min(most_in_part, count - first);
    foresee(part, [&](std::size_t k) { item(first + k); });
    for (std::size_t k = 0; k < part; ++k) item(first + k);
  }
}

}  // namespace tribofem
