// The surface data file of ISO 25178-71, and the BCR and NIST forms that it came from. The header gives the counts and
// the scales in meters, and the data follow profile by profile, with x running fastest.
#include <array>
#include <boost/tokenizer.hpp>
#include <cmath>
#include <limits>
#include <map>

#include "core/text.h"
#include "input/surfaces/byte_reader.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

HeightMap blank_map(double points, double profiles, Vec2 cell, double height_unit, double compression) {
  if (compression != 0) throw bad_input("it is compressed, which the standard gives no way to undo.");
  if (!(height_unit > 1e-30 && height_unit < 1e3))
    throw bad_input("its Zscale of " + to_text(height_unit) + " m is no unit of heights.");
  HeightMap map = sized_map(points, profiles, cell);
  map.height_unit = height_unit;
  map.format = "SDF (ISO 25178-71)";
  return map;
}

/// A point that was not measured has a value at the end of its type's range.
template <class Number>
std::vector<double> take_heights(ByteReader& bytes, std::size_t count) {
  using Limits = std::numeric_limits<Number>;
  std::vector<double> heights = bytes.numbers<Number>(count);
  for (double& height : heights)
    if (Limits::is_integer ? height == Limits::max() || (Limits::is_signed && height == Limits::lowest())
                           : std::abs(height) > 1e37)
      height = not_a_number;
  return heights;
}

}  // namespace

bool is_sdf(std::string_view start) {
  start.remove_prefix(std::min(start.find_first_not_of(" \t\n,;\""), start.size()));
  const bool has_form = starts_with(start, "a") || starts_with(start, "b");
  return has_form && (start.substr(1, 4) == "ISO-" || start.substr(1, 4) == "BCR-" || start.substr(1, 5) == "NIST-");
}

HeightMap parse_binary_sdf(std::string_view all) {
  ByteReader bytes(all);
  const bool has_long_counts = bytes.take(8) == "bISO-2.0";
  bytes.take(10 + 12 + 12);  // the maker and two dates
  const auto count = [&]() -> double {
    return has_long_counts ? bytes.number<std::uint32_t>() : bytes.number<std::uint16_t>();
  };
  const double points = count();
  const double profiles = count();
  const std::vector<double> scales = bytes.numbers<double>(4);       // x, y, z, and the resolution
  const std::vector<double> codes = bytes.numbers<std::uint8_t>(3);  // compression, type, checksum
  HeightMap map = blank_map(points, profiles, {scales[0], scales[1]}, scales[2], codes[0]);

  constexpr std::array takers{take_heights<std::uint8_t>, take_heights<std::uint16_t>, take_heights<std::uint32_t>,
                              take_heights<float>,        take_heights<std::int8_t>,   take_heights<std::int16_t>,
                              take_heights<std::int32_t>, take_heights<double>};
  const auto type = static_cast<std::size_t>(codes[1]);
  if (type >= takers.size()) throw bad_input("the file is damaged: its DataType is " + std::to_string(type) + ".");
  map.heights = takers[type](bytes, map.x.size() * map.y.size());
  return map;
}

HeightMap parse_text_sdf(const std::string& text) {
  // A star at the start of a line ends the header, and another the data.
  const auto next_star = [&](std::size_t from) {
    std::size_t at = text.find('*', from);
    while (at != std::string::npos && text[text.find_last_not_of(" \t\"", at - 1)] != '\n') at = text.find('*', at + 1);
    return at;
  };
  const std::size_t start = next_star(text.find('-'));
  if (start == std::string::npos) throw bad_input("the file is cut short: no star ends its header.");
  std::map<std::string, std::string> header;
  for (const std::string& line : split(text.substr(0, start), '\n'))
    if (const std::size_t equals = line.find('='); equals != std::string::npos)
      header[lower_case(stripped(line.substr(0, equals)))] = stripped(line.substr(equals + 1));
  const auto number = [&](const std::string& name) {
    const double value = parse_cell(header[lower_case(name)]).value_or(not_a_number);
    if (std::isnan(value)) throw bad_input("its header has no number for " + name + ".");
    return value;
  };
  const double points = number("NumPoints");
  const double profiles = number("NumProfiles");
  const Vec2 cell{number("Xscale"), number("Yscale")};
  HeightMap map =
      blank_map(points, profiles, cell, number("Zscale"), parse_cell(header["compression"]).value_or(0) > 0 ? 1 : 0);

  const std::string data = text.substr(start + 1, next_star(start + 1) - start - 1);
  for (const std::string& word :
       boost::tokenizer<boost::char_separator<char>>(data, boost::char_separator<char>(" \t\n;\""))) {
    if (word.find_first_not_of(',') == std::string::npos) continue;
    const std::optional<double> height = parse_cell(word);
    if (!height) throw bad_input(quote(word) + " among its heights is not a number.");
    map.heights.push_back(*height);
  }
  if (map.heights.size() != map.x.size() * map.y.size())
    throw bad_input("its header states " + to_text(points, 9) + " x " + to_text(profiles, 9) +
                    " points, but it holds " + std::to_string(map.heights.size()) + ".");
  return map;
}

}  // namespace tribofem
