#include "output/scan_file.h"

#include <boost/endian/conversion.hpp>
#include <cstdint>

namespace tribofem {

std::string to_sdf(const std::vector<double>& heights, int columns, Vec2 cell) {
  const std::size_t rows = heights.size() / columns;
  const bool has_long_counts = std::max<std::size_t>(columns, rows) > UINT16_MAX;  // older programs know the short only
  std::string bytes = std::string(has_long_counts ? "bISO-2.0" : "bISO-1.0") + "tribofem  " + std::string(24, '0');
  const auto put = [&](auto number) {
    boost::endian::native_to_little_inplace(number);
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
  };
  for (const std::size_t count : {static_cast<std::size_t>(columns), rows})
    has_long_counts ? put(static_cast<std::uint32_t>(count)) : put(static_cast<std::uint16_t>(count));
  for (const double scale : {cell.x, cell.y, 1.0, -1.0}) put(scale);  // of x, y and z; the resolution is unknown
  bytes += {0, 7, 0};                                                 // not compressed, doubles, no checksum
  for (const double height : heights) put(height);
  return bytes;
}

}  // namespace tribofem
