#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/errors.h"

/// Plain values in a checkpoint's journal, byte for byte.
namespace tribofem::plain_bytes {

template <class Plain>
void put(std::string& bytes, const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  bytes.append(reinterpret_cast<const char*>(&value), sizeof(Plain));
}

template <class Plain>
Plain take(std::string_view& bytes) {
  if (bytes.size() < sizeof(Plain)) throw bad_input("the checkpoint was written by another build of the program.");
  Plain value;
  std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof(Plain));
  bytes.remove_prefix(sizeof(Plain));
  return value;
}

template <class Plain>
void put_list(std::string& bytes, const std::vector<Plain>& values) {
  put(bytes, values.size());
  for (const Plain& value : values) put(bytes, value);
}

template <class Plain>
std::vector<Plain> take_list(std::string_view& bytes) {
  std::vector<Plain> values;
  for (auto left = take<std::size_t>(bytes); left > 0; --left) values.push_back(take<Plain>(bytes));
  return values;
}

}  // namespace tribofem::plain_bytes
