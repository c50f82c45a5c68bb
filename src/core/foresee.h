#pragma once

#include <cstddef>
#include <functional>

namespace tribofem {

/// Rehearses a loop that calls a user's function, so that a BatchedFunction can evaluate all its points at once. It
/// does nothing if there is no such function. An item must not communicate or change anything. It may get NaN or a
/// made-up value from the function, and may throw: the loop that follows finds any true fault.
void foresee(std::size_t count, const std::function<void(std::size_t)>& item);

/// Such a loop after its rehearsal, for items that only set their own entries.
template <class Item>
void for_each_foreseen(std::size_t count, const Item& item) {
  foresee(count, std::cref(item));
  for (std::size_t k = 0; k < count; ++k) item(k);
}

}  // namespace tribofem
