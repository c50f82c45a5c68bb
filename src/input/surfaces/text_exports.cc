// Text files whose headers state the size and the units: those of Gwyddion, of SPIP, of Keyence's VK series, and of
// Zygo.
#include <algorithm>
#include <boost/tokenizer.hpp>
#include <cmath>
#include <map>

#include "core/errors.h"
#include "core/text.h"
#include "input/case/units.h"
#include "input/surfaces/header_statements.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

constexpr auto npos = std::string::npos;
using Lines = std::vector<std::string_view>;

Lines lines_of(std::string_view text, std::size_t most = npos) {
  Lines lines;
  for (std::size_t start = 0, end = 0; start < text.size() && lines.size() < most; start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    lines.push_back(text.substr(start, end - start));
  }
  return lines;
}

/// The table in some of the lines, with their numbers kept for its messages.
NumberTable table_in(const Lines& lines, std::size_t first, std::size_t end, const std::string& name) {
  std::string text(first, '\n');
  for (std::size_t k = first; k < end; ++k) text.append(lines[k]).push_back('\n');
  return parse_number_table(text, name);
}

/// In meters, with the decimal comma of a program that writes no separator between thousands. Nothing if it is no
/// length.
std::optional<double> length_in(std::string text) {
  std::replace(text.begin(), text.end(), ',', '.');
  try {
    return parse_unit_size(text, si::length);
  } catch (const Error& error) {
    if (error.status() != Status::bad_input) throw;
    return std::nullopt;
  }
}

/// Above each of its matrices Gwyddion writes four comments in the user's language, "# Name: value": the channel, the
/// width, the height, and the unit of the values. So their order tells them, not their names. The first may have been
/// taken out.
struct GwyddionHeader {
  std::size_t line;
  Channel channel;
  Vec2 size;
};

std::optional<GwyddionHeader> gwyddion_header(const Lines& lines, std::size_t first) {
  std::vector<std::pair<std::string, std::string>> entries;
  for (std::size_t k = first; k < lines.size() && entries.size() < 4; ++k) {
    if (lines[k].substr(0, 8).find('#') == npos && lines[k].find_first_not_of(" \t,;\"") != npos) break;
    std::string line = csv::stripped(lines[k]);
    if (line.empty() && k > first) continue;
    if (const std::size_t wide = line.find("："); wide != npos) line.replace(wide, 3, ":");
    const std::size_t colon = line.find(':');
    if (colon == npos) break;
    std::string value = line.substr(colon + 1);
    std::replace_if(
        value.begin(), value.end(), [](char c) { return c == '\t' || c == ';' || c == '"'; }, ' ');
    entries.emplace_back(lower_case(line.substr(0, colon)), csv::stripped(value));
  }
  const auto has_number = [&](int k) { return entries[k].second.find_first_of("0123456789") == 0; };
  if (entries.size() >= 3 && has_number(0) && !entries[2].second.empty() && !has_number(2) &&
      length_in(entries[2].second))
    entries.emplace(entries.begin());
  if (entries.size() < 4) return std::nullopt;
  if (!has_number(1) || !has_number(2) || has_number(3)) return std::nullopt;
  for (const char* sign_of_a_step : {"dx", " x", "step", "spac", "pix", "pitch", "res", "delta", "incr", "scale"})
    if (entries[1].first.find(sign_of_a_step) != npos) return std::nullopt;
  const auto width = length_in(entries[1].second);
  const auto height = length_in(entries[2].second);
  if (!width || !height || csv::parse_cell(entries[1].second)) return std::nullopt;
  const std::string& unit = entries[3].second;
  return GwyddionHeader{first, {entries[0].second, unit, !unit.empty() && length_in(unit)}, {*width, *height}};
}

std::vector<GwyddionHeader> gwyddion_headers(const Lines& lines) {
  std::vector<GwyddionHeader> headers;
  for (std::size_t k = 0; k < lines.size(); ++k)
    if (lines[k].substr(0, 8).find('#') != npos)
      if (const auto header = gwyddion_header(lines, k)) {
        headers.push_back(*header);
        while (k + 1 < lines.size() &&
               (lines[k + 1].substr(0, 8).find('#') != npos || csv::stripped(lines[k + 1]).empty()))
          ++k;
      }
  return headers;
}

HeightMap parse_gwyddion(const Lines& lines, const std::vector<GwyddionHeader>& headers, const std::string& name,
                         const ScanChoices& choices) {
  std::vector<Channel> channels;
  channels.reserve(headers.size());
  for (const GwyddionHeader& header : headers) channels.push_back(header.channel);
  return read_channel(channels, choices, [&](std::size_t k) {
    NumberTable table =
        table_in(lines, headers[k].line, k + 1 < headers.size() ? headers[k + 1].line : lines.size(), name);
    const std::string heading = table.header.empty() ? "" : table.header[0];
    HeightMap plain = lay_out_heights(std::move(table), name);
    if (!plain.positioned) {
      if (!heading.empty()) throw bad_input(quote(heading) + " among its heights is not a number.");
      const Vec2 counts{static_cast<double>(plain.x.size()), static_cast<double>(plain.y.size())};
      HeightMap map = sized_map(counts.x, counts.y, {headers[k].size.x / counts.x, headers[k].size.y / counts.y});
      map.heights = std::move(plain.heights);
      plain = std::move(map);
    }
    plain.height_unit = length_in(channels[k].unit);
    plain.format = "Gwyddion's text";
    return plain;
  });
}

/// SPIP writes comments "# name = value". Its lengths are in nanometers, unless another unit is named.
std::map<std::string, std::string> spip_header(const Lines& lines) {
  std::map<std::string, std::string> header;
  for (std::size_t k = 0; k < std::min<std::size_t>(lines.size(), 200); ++k) {
    std::string line = csv::stripped(lines[k].substr(0, 200));
    std::replace_if(
        line.begin(), line.end(), [](char c) { return c == '\t' || c == ';' || c == '"'; }, ' ');
    if (const std::size_t equals = line.find('='); starts_with(line, "#") && equals != npos)
      header[lower_case(csv::stripped(line.substr(1, equals - 1)))] = csv::stripped(line.substr(equals + 1));
  }
  if (header.count("x-pixels") + header.count("y-pixels") + header.count("x-length") + header.count("y-length") < 4)
    header.clear();
  return header;
}

HeightMap parse_spip(const Lines& lines, const std::string& name) {
  std::map<std::string, std::string> header = spip_header(lines);
  const auto side = [&](const std::string& axis) {
    const std::string& size = header[axis + "-length"];
    const std::string& unit = header[axis + "-unit"];
    const auto meters = length_in(size + (!csv::parse_cell(size) ? "" : unit.empty() ? " nm" : " " + unit));
    if (!meters || size.empty()) throw bad_input("its " + axis + "-length is no length.");
    return *meters;
  };
  const Vec2 counts{csv::parse_cell(header["x-pixels"]).value_or(0), csv::parse_cell(header["y-pixels"]).value_or(0)};
  HeightMap map = sized_map(counts.x, counts.y, {side("x") / counts.x, side("y") / counts.y});
  map.format = "SPIP's text";

  const std::string& factor = header["bit2nm"];
  const std::string& unit = header["z-unit"];
  if (!unit.empty() || !factor.empty()) {
    map.height_unit = length_in(unit.empty() ? factor + " nm" : unit);
    if (!map.height_unit) throw bad_input("its z-unit or its Bit2nm is no length, so it holds no heights.");
  }
  if (!unit.empty() && !factor.empty() && csv::parse_cell(factor) != 1.0)
    map.warnings.push_back("the scan's heights are taken in its z-unit, as Gwyddion takes them, and its Bit2nm of " +
                           factor + " is not applied.");

  // If there are void pixels, a second matrix has a 0 at each.
  const bool has_mask = csv::parse_cell(header["voidpixels"]).value_or(0) > 0;
  const std::size_t count = map.x.size() * map.y.size();
  map.heights = table_in(lines, 0, lines.size(), name).values;
  if (map.heights.size() != (has_mask ? 2 : 1) * count)
    throw bad_input("its header states " + std::to_string(count) + " points" + (has_mask ? " and a mask" : "") +
                    ", but it holds " + std::to_string(map.heights.size()) + " numbers.");
  for (std::size_t at = 0; has_mask && at < count; ++at)
    if (map.heights[count + at] == 0) map.heights[at] = not_a_number;
  map.heights.resize(count);
  return map;
}

bool is_keyence(const Lines& lines) {
  return std::any_of(
      lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(lines.size(), 200)),
      [](std::string_view line) { return starts_with(csv::stripped(line.substr(0, 40)), "XY Calibration"); });
}

/// Rows of a name, a value and maybe a unit; then a row "Height", and the matrix.
HeightMap parse_keyence(const Lines& lines, const std::string& name) {
  std::size_t line = 0;
  while (line < lines.size() && csv::stripped(lines[line]) != "Height") ++line;
  const auto value = [&](const std::string& key) {
    for (std::size_t k = 0; k < line; ++k)
      if (const std::string entry = csv::stripped(lines[k]);
          starts_with(entry, key) && entry.find_first_of("\t,;\" ", key.size()) == key.size())
        return csv::stripped(entry.substr(key.size()));
    throw bad_input("this Keyence file has no row " + quote(key) + ".");
  };
  if (line == lines.size())
    throw bad_input("this Keyence file has no row 'Height' above its matrix: export the height image.");

  const std::string calibration = value("XY Calibration");
  const std::size_t digits_end = calibration.find_last_of("0123456789") + 1;
  const auto spacing =
      length_in(calibration.substr(0, digits_end) + " " + csv::stripped(calibration.substr(digits_end)));
  const auto height_unit = length_in(value("Unit"));
  if (!spacing || !height_unit) throw bad_input("its XY Calibration or its Unit is no length.");
  const double columns = csv::parse_cell(value("Horizontal")).value_or(0);
  HeightMap map = sized_map(columns, csv::parse_cell(value("Vertical")).value_or(0), {*spacing, *spacing});
  const NumberTable table = table_in(lines, line + 1, lines.size(), name);
  // A last column with no point at all reads as a separator at the end of each row.
  const bool lacks_last = table.columns + 1 == map.x.size() && !table.doubts.empty();
  if (table.rows != map.y.size() || (table.columns != map.x.size() && !lacks_last))
    throw bad_input("its header states " + std::to_string(map.x.size()) + " x " + std::to_string(map.y.size()) +
                    " points, but it holds " + std::to_string(table.columns) + " x " + std::to_string(table.rows) +
                    ".");
  for (std::size_t j = 0; j < table.rows; ++j)
    for (std::size_t i = 0; i < map.x.size(); ++i)
      map.heights.push_back(i < table.columns ? table(j, i) : not_a_number);
  map.height_unit = height_unit;
  map.format = "Keyence's CSV";
  return map;
}

bool is_zygo(const Lines& lines) {
  return std::any_of(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(lines.size(), 8)),
                     [](std::string_view line) { return line.find("Zygo") != npos && line.find("XYZ") != npos; });
}

std::vector<std::string> words_of(std::string_view line) {
  const std::string text(line);
  const boost::tokenizer<boost::char_separator<char>> words(text, boost::char_separator<char>(" \t;\""));
  return {words.begin(), words.end()};
}

/// Thirteen lines of header and a #, then a line for each pixel: its column, its row, and micrometers or "No Data".
HeightMap parse_zygo(const Lines& all) {
  Lines lines;
  std::copy_if(all.begin(), all.end(), std::back_inserter(lines),
               [](std::string_view line) { return !trim(line).empty(); });
  lines.erase(lines.begin(),
              std::find_if(lines.begin(), lines.end(), [](std::string_view line) { return is_zygo({line}); }));
  const auto is_mark = [](std::string_view line) { return csv::stripped(line) == "#"; };
  const auto start = std::find_if(lines.begin(), lines.end(), is_mark);
  if (start - lines.begin() != 13 || start == lines.end())
    throw bad_input("this Zygo file's header is not of 13 lines and a #.");
  const auto number = [&](std::size_t line, std::size_t word) {
    const std::vector<std::string> words = words_of(lines[line]);
    return word < words.size() ? csv::parse_cell(words[word]).value_or(not_a_number) : not_a_number;
  };
  const double spacing = number(7, 6);  // 0 if the lateral scale was not calibrated
  HeightMap map = sized_map(number(3, 2), number(3, 3), spacing == 0 ? Vec2{1, 1} : Vec2{spacing, spacing});
  if (spacing == 0) {
    map.positioned = map.sized = false;
    map.position_unit.reset();
  }

  const auto end = std::find_if(start + 1, lines.end(), is_mark);
  if (static_cast<std::size_t>(end - start - 1) != map.x.size() * map.y.size())
    throw bad_input("its header states " + std::to_string(map.x.size() * map.y.size()) + " points, but it holds " +
                    std::to_string(end - start - 1) + ".");
  map.heights.resize(end - start - 1);
  std::vector<bool> seen(map.heights.size());
  std::optional<Vec2> first;
  for (auto line = start + 1; line != end; ++line) {
    std::vector<std::string> words = words_of(*line);
    if (words.size() == 4 && words[2] == "No" && words[3] == "Data") words = {words[0], words[1], "NaN"};
    const auto height = words.size() == 3 ? csv::parse_cell(words[2]) : std::nullopt;
    if (!height) throw bad_input("the line " + quote(*line) + " is not a column, a row and a height.");
    const Vec2 pixel{csv::parse_cell(words[0]).value_or(-1), csv::parse_cell(words[1]).value_or(-1)};
    if (!first) first = pixel;
    const auto [i, j] = pixel - *first;
    const bool fits =
        i >= 0 && j >= 0 && i < static_cast<double>(map.x.size()) && j < static_cast<double>(map.y.size());
    const std::size_t at = fits ? static_cast<std::size_t>(j) * map.x.size() + static_cast<std::size_t>(i) : 0;
    if (!fits || seen[at])
      throw bad_input("the pixel of the line " + quote(*line) + " is outside the stated ones, or comes twice.");
    seen[at] = true;
    map.heights[at] = *height;
  }
  map.height_unit = 1e-6;
  map.format = "Zygo's xyz";
  return map;
}

}  // namespace

bool is_export(const std::string& start) {
  const Lines lines = lines_of(start, 200);
  return is_zygo(lines) || is_keyence(lines) || !spip_header(lines).empty() || !gwyddion_headers(lines).empty();
}

std::optional<HeightMap> parse_export(const std::string& text, const std::string& name, const ScanChoices& choices) {
  if (!is_export(text)) return std::nullopt;
  const Lines lines = lines_of(text);
  if (is_zygo(lines)) return parse_zygo(lines);
  if (is_keyence(lines)) return parse_keyence(lines, name);
  if (!spip_header(lines).empty()) return parse_spip(lines, name);
  HeightMap map = parse_gwyddion(lines, gwyddion_headers(lines), name, choices);
  if (map.channels.size() == 1) map.statements = statements_in(header_lines(text));  // it may say more than the four
  return map;
}

}  // namespace tribofem
