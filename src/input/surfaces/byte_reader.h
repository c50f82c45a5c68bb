#pragma once

#include <algorithm>
#include <boost/endian/conversion.hpp>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/errors.h"

namespace tribofem {

/// Reads little-endian values in turn, and never past the end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  bool is_at_end() const { return rest_.empty(); }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw bad_input("the file is damaged or cut short.");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  /// Up to a zero byte, which is passed.
  std::string_view text() {
    const std::string_view taken = take(rest_.find('\0'));
    take(1);
    return taken;
  }

  template <class Number>
  Number number() {
    const auto* bytes = reinterpret_cast<const unsigned char*>(take(sizeof(Number)).data());
    return boost::endian::endian_load<Number, sizeof(Number), boost::endian::order::little>(bytes);
  }

  /// The bytes must be there before the memory is taken.
  template <class Number>
  std::vector<double> numbers(std::size_t count) {
    ByteReader all(take(count * sizeof(Number)));
    std::vector<double> values(count);
    for (double& value : values) value = all.number<Number>();
    return values;
  }

 private:
  std::string_view rest_;
};

}  // namespace tribofem
