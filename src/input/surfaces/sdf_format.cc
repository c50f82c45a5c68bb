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

struct DataType {
  std::vector<double> (ByteReader::*read)(std::size_t);
  double lowest;
  double highest;
};

template <class Number>
constexpr DataType type_of{&ByteReader::numbers<Number>, std::numeric_limits<Number>::lowest(),
                           std::numeric_limits<Number>::max()};

constexpr std::array data_types{type_of<std::uint8_t>, type_of<std::uint16_t>, type_of<std::uint32_t>, type_of<float>,
                                type_of<std::int8_t>,  type_of<std::int16_t>,  type_of<std::int32_t>,  type_of<double>};

const DataType& data_type(double code) {
  if (!(code >= 0 && code < data_types.size()))
    throw bad_input("the file is damaged: its DataType is " + to_text(code) + ".");
  return data_types[static_cast<std::size_t>(code)];
}

/// BCR marks a point that was not measured with its type's largest value. ISO has only signed types, and takes the
/// smallest.
void open_holes(std::vector<double>& heights, const DataType& type, bool is_iso) {
  const double mark = is_iso && type.lowest < 0 ? type.lowest : type.highest;
  for (double& height : heights)
    if (height == mark || std::abs(height) > 1e37) height = not_a_number;
}

/// In BCR's text a semicolon starts a comment, but a spreadsheet may have put semicolons between the numbers.
std::vector<double> listed_heights(const std::string& data, std::size_t count) {
  std::vector<double> heights;
  std::string fault;
  for (const bool has_comments : {true, false}) {
    heights.clear();
    fault.clear();
    for (const std::string& line : split(data, '\n')) {
      const std::string numbers = has_comments ? line.substr(0, line.find(';')) : line;
      for (const std::string& word :
           boost::tokenizer<boost::char_separator<char>>(numbers, boost::char_separator<char>(" \t;\"")))
        if (const std::optional<double> height = csv::parse_cell(word))
          heights.push_back(*height);
        else if (fault.empty() && word.find_first_not_of(',') != std::string::npos)
          fault = word;
    }
    if (heights.size() == count && fault.empty()) break;
  }
  if (!fault.empty()) throw bad_input(quote(fault) + " among its heights is not a number.");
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

  const DataType& type = data_type(codes[1]);
  map.heights = (bytes.*type.read)(map.x.size() * map.y.size());
  open_holes(map.heights, type, starts_with(all, "bISO"));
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
    if (const std::size_t equals = line.find('='); equals != std::string::npos) {
      // A line that starts with a semicolon is a comment, unless no other has its name.
      const std::string name = lower_case(csv::stripped(line.substr(0, equals)));
      const std::string value = csv::stripped(line.substr(equals + 1));
      if (line[0] != ';' || header.count(name) == 0) header[name] = value.substr(0, value.find(';'));
    }
  const auto number = [&](const std::string& name) {
    const double value = csv::parse_cell(header[lower_case(name)]).value_or(not_a_number);
    if (std::isnan(value)) throw bad_input("its header has no number for " + name + ".");
    return value;
  };
  const double points = number("NumPoints");
  const double profiles = number("NumProfiles");
  const Vec2 cell{number("Xscale"), profiles == 1 ? 0 : number("Yscale")};
  HeightMap map = blank_map(points, profiles, cell, number("Zscale"),
                            csv::parse_cell(header["compression"]).value_or(0) > 0 ? 1 : 0);

  const std::string data = text.substr(start + 1, next_star(start + 1) - start - 1);
  map.heights = listed_heights(data, map.x.size() * map.y.size());
  const double type = header["datatype"].empty() ? 7 : number("DataType");
  open_holes(map.heights, data_type(type), text.compare(text.find('a'), 4, "aISO") == 0);
  if (map.heights.size() != map.x.size() * map.y.size())
    throw bad_input("its header states " + to_text(points, 9) + " x " + to_text(profiles, 9) +
                    " points, but it holds " + std::to_string(map.heights.size()) + ".");
  return map;
}

}  // namespace tribofem
