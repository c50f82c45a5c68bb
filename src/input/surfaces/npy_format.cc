// NumPy's .npy: a header that spells a Python dictionary, and then the bytes of the array.
#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include "core/text.h"
#include "input/surfaces/byte_reader.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

std::string entry_of(const std::string& header, const std::string& name, const std::string& form) {
  std::smatch match;
  if (!std::regex_search(header, match, std::regex("'" + name + "': *" + form)))
    throw bad_input("its array is not one of plain numbers, or its header is damaged.");
  return match[1];
}

std::vector<double> numbers_in(std::string data, const std::string& type, std::size_t count) {
  static const std::map<std::string, std::vector<double> (ByteReader::*)(std::size_t)> readers{
      {"f4", &ByteReader::numbers<float>},        {"f8", &ByteReader::numbers<double>},
      {"i1", &ByteReader::numbers<std::int8_t>},  {"u1", &ByteReader::numbers<std::uint8_t>},
      {"i2", &ByteReader::numbers<std::int16_t>}, {"u2", &ByteReader::numbers<std::uint16_t>},
      {"i4", &ByteReader::numbers<std::int32_t>}, {"u4", &ByteReader::numbers<std::uint32_t>},
      {"i8", &ByteReader::numbers<std::int64_t>}, {"u8", &ByteReader::numbers<std::uint64_t>}};
  if (readers.count(type.substr(1)) == 0)
    throw bad_input("its type " + quote(type) + " is unsupported. Save whole numbers, float32 or float64.");
  const int size = type[2] - '0';
  for (auto number = data.begin(); type[0] == '>' && data.end() - number >= size; number += size)
    std::reverse(number, number + size);
  ByteReader bytes(data);
  std::vector<double> numbers = (bytes.*readers.at(type.substr(1)))(count);
  if (!bytes.is_at_end()) throw bad_input("it holds more than one array. Save the heights alone.");
  return numbers;
}

}  // namespace

NumberTable parse_npy(std::string_view all) {
  constexpr std::size_t longest_header = 2048;
  ByteReader bytes(all);
  const bool is_first_version = bytes.take(8)[6] == 1;
  const std::string_view whole =
      bytes.take(is_first_version ? bytes.number<std::uint16_t>() : bytes.number<std::uint32_t>());
  const std::string header(whole.substr(0, longest_header));
  const std::string type = entry_of(header, "descr", "'([<>|=][a-zA-Z][^']*)'");

  const std::string sides = entry_of(header, "shape", R"(\(([0-9, ]*)\))");
  std::vector<double> shape;
  for (const std::string& side : split(sides, ','))
    if (const double count = csv::parse_cell(side).value_or(0); count != 1 && !side.empty()) shape.push_back(count);
  if (shape.size() != 2 || !(shape[0] * shape[1] > 0 && shape[0] * shape[1] <= 1.5e8))
    throw bad_input("its array has the shape (" + sides +
                    "). Save a matrix of heights, or columns of positions and heights, with at most 1.5e8 numbers.");

  NumberTable table;
  table.rows = static_cast<std::size_t>(shape[0]);
  table.columns = static_cast<std::size_t>(shape[1]);
  table.values =
      numbers_in(std::string(all.substr(whole.data() + whole.size() - all.data())), type, table.rows * table.columns);
  if (entry_of(header, "fortran_order", "(True|False)") == "True") {
    const std::vector<double> by_columns = table.values;
    for (std::size_t at = 0; at < by_columns.size(); ++at)
      table.values[at % table.rows * table.columns + at / table.rows] = by_columns[at];
  }
  std::replace_if(
      table.values.begin(), table.values.end(), [](double value) { return std::isinf(value); }, not_a_number);
  return table;
}

}  // namespace tribofem
