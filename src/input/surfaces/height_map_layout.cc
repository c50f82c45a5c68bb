// Tells how a table holds a height map, and refuses one whose positions or marks would pass for heights.
#include <algorithm>
#include <array>
#include <numeric>

#include "core/errors.h"
#include "core/text.h"
#include "input/case/units.h"
#include "input/surfaces/height_map.h"

namespace tribofem {
namespace {

/// Where x, y and the height stand.
using Columns = std::array<std::size_t, 3>;

std::optional<Columns> named_columns(const NumberTable& table) {
  const auto is_name = [](const std::string& heading) { return first_word(heading) == "x"; };
  const bool has_row_of_units = std::none_of(table.header.begin(), table.header.end(), is_name);
  const std::vector<std::string>& headings = has_row_of_units ? table.upper_header : table.header;
  const auto find = [&](const std::vector<std::string>& names) -> std::size_t {
    const auto named = [&](const std::string& heading) {
      return std::count(names.begin(), names.end(), first_word(heading)) > 0;
    };
    if (std::count_if(headings.begin(), headings.end(), named) != 1) return table.columns;
    return std::find_if(headings.begin(), headings.end(), named) - headings.begin();
  };
  Columns columns{find({"x"}), find({"y"}), find({"z", "h", "height", "heights", "film", "thickness"})};
  if (table.columns == 3 && columns[0] < 3 && columns[1] < 3) columns[2] = 3 - columns[0] - columns[1];
  if (*std::max_element(columns.begin(), columns.end()) >= table.columns) return std::nullopt;
  return columns;
}

std::vector<double> row_of(const NumberTable& table, std::size_t row, std::size_t first_column = 0) {
  const double* start = &table.values[row * table.columns];
  return {start + first_column, start + table.columns};
}

std::vector<double> distinct(std::vector<double> values) {
  if (std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); })) return {};
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Whether the values rise or fall in equal steps, as positions and row numbers do.
bool is_axis(const std::vector<double>& values, std::size_t least_count) {
  if (values.size() < least_count) return false;
  const double step = (values.back() - values.front()) / static_cast<double>(values.size() - 1);
  for (std::size_t k = 1; k < values.size(); ++k)
    if (!(std::abs(values[k] - values[k - 1] - step) < 0.1 * std::abs(step))) return false;
  return true;
}

/// The lines of an even grid that a stage has missed by a little: the means of the values that lie close together.
std::vector<double> without_jitter(const std::vector<double>& sorted) {
  double widest = 0;
  for (std::size_t k = 1; k < sorted.size(); ++k) widest = std::max(widest, sorted[k] - sorted[k - 1]);
  std::vector<double> lines;
  for (auto first = sorted.begin(); first != sorted.end();) {
    auto last = std::adjacent_find(first, sorted.end(), [&](double a, double b) { return b - a > widest / 4; });
    if (last == sorted.end()) --last;
    if (*last - *first > widest / 2) return sorted;
    lines.push_back(std::accumulate(first, last + 1, 0.0) / static_cast<double>(last + 1 - first));
    first = last + 1;
  }
  return is_axis(lines, 3) ? lines : sorted;
}

std::size_t nearest(const std::vector<double>& lines, double value) {
  const std::size_t above = std::lower_bound(lines.begin() + 1, lines.end() - 1, value) - lines.begin();
  return value - lines[above - 1] < lines[above] - value ? above - 1 : above;
}

std::optional<HeightMap> on_grid(const NumberTable& table, const Columns& columns, HeightMap map) {
  if (map.x.size() < 2 || map.y.size() < 2 || map.x.size() * map.y.size() >= 2 * table.rows) return std::nullopt;
  map.heights.assign(map.x.size() * map.y.size(), not_a_number);
  for (std::size_t row = 0; row < table.rows; ++row) {
    double& height =
        map.heights[nearest(map.y, table(row, columns[1])) * map.x.size() + nearest(map.x, table(row, columns[0]))];
    if (!std::isnan(height)) return std::nullopt;
    height = table(row, columns[2]);
  }
  return map;
}

/// Nothing unless two columns name points of a grid, each once and most of them.
std::optional<HeightMap> from_columns(const NumberTable& table, const Columns& columns) {
  const HeightMap exact{distinct(table.column(columns[0])), distinct(table.column(columns[1])), {}, true};
  HeightMap steadied{without_jitter(exact.x), without_jitter(exact.y), {}, true};
  steadied.format = jittered_columns;
  const bool has_gaps = exact.x.size() * exact.y.size() > table.rows;
  if (has_gaps && (steadied.x != exact.x || steadied.y != exact.y))
    if (auto map = on_grid(table, columns, steadied)) return map;
  return on_grid(table, columns, exact);
}

Error not_a_grid(const NumberTable& table, const Columns& columns, const std::string& name) {
  for (std::size_t row = 0; row < table.rows && table.columns >= 3; ++row)
    if (std::isnan(table(row, columns[0])) || std::isnan(table(row, columns[1])))
      return bad_input(name + ": row " + std::to_string(row + 1) + " of the numbers has no x or no y.");
  for (std::size_t row = 0; row < table.rows && table.columns == 2; ++row)
    if (std::isnan(table(row, 0)))
      return bad_input(name + ": row " + std::to_string(row + 1) + " of the numbers has no position.");
  if (table.columns < 3)
    return bad_input(name + ": a trace has a column of positions that rise or fall throughout, and one of heights.");
  return bad_input(name + ": these look like " + std::to_string(table.columns) +
                   " columns of positions and heights, but they are not x, y, z on a rectangular grid with each "
                   "point once.");
}

void take_stated_units(const NumberTable& table, const Columns& columns, HeightMap& map) {
  if (table.header.empty()) return;
  map.height_unit = length_unit_in(table.heading(columns[2]));
  map.position_unit = length_unit_in(table.header[columns[0]]);
  if (const auto of_y = length_unit_in(table.header[columns[1]]); of_y && map.position_unit)
    for (double& y : map.y) y *= *of_y / *map.position_unit;
}

/// As spreadsheets and pandas write a matrix: x along the top, y down the side, and an empty corner.
std::optional<HeightMap> from_framed_matrix(const NumberTable& table) {
  if (!std::isnan(table(0, 0))) return std::nullopt;
  HeightMap map{row_of(table, 0, 1), table.column(0, 1), {}, true};
  if (!is_axis(map.x, 3) || !is_axis(map.y, 3)) return std::nullopt;
  const auto rising = [](const std::vector<double>& axis, std::size_t k) {
    return axis[0] < axis[1] ? k + 1 : axis.size() - k;
  };
  for (std::size_t j = 0; j < map.y.size(); ++j)
    for (std::size_t i = 0; i < map.x.size(); ++i) map.heights.push_back(table(rising(map.y, j), rising(map.x, i)));
  for (auto* axis : {&map.x, &map.y}) std::sort(axis->begin(), axis->end());
  map.warnings.emplace_back("the first row and column of the height map were taken for its x and y.");
  return map;
}

/// A plane's edge is as even as an axis, but the line next to it is much the same.
bool labels_the_rest(const std::vector<double>& edge, const std::vector<double>& next) {
  if (!is_axis(edge, 8)) return false;
  const double span = edge.back() - edge.front();
  return std::abs(next.back() - next.front() - span) > 0.5 * std::abs(span) && !is_axis(next, 8);
}

/// The least and the largest numbers of the usual types, and strings of nines.
bool is_usual_mark(double size) {
  const double nines = std::pow(10, std::round(std::log10(size))) - size;
  return (size >= 999 && nines > 0 && nines <= 1) || size == 32767 || size == 32768 || size == 65535;
}

HeightMap from_matrix(NumberTable table, const std::string& name) {
  if (table.columns > 3 && table.rows > 2 * table.columns)
    for (const Columns& columns : {Columns{0, 1, 2}, Columns{1, 2, 3}})
      if (from_columns(table, columns))
        throw bad_input(name + ": these look like columns x, y and more. Name the columns x, y and z in a header.");
  if (table.rows > 1 && table.columns > 1)
    for (const bool top : {true, false})
      if (top ? labels_the_rest(row_of(table, 0), row_of(table, 1)) : labels_the_rest(table.column(0), table.column(1)))
        throw bad_input(name + ": the first " + (top ? "row" : "column") +
                        " looks like positions or numbering, not heights. Remove it.");
  HeightMap map{std::vector<double>(table.columns), std::vector<double>(table.rows), std::move(table.values)};
  std::iota(map.x.begin(), map.x.end(), 0.0);
  std::iota(map.y.begin(), map.y.end(), 0.0);
  for (const std::string& doubt : table.doubts)
    map.warnings.push_back("in the height map, " + doubt + ". If those are missing points, write them as NaN.");
  return map;
}

}  // namespace

std::string first_word(const std::string& heading) {
  const std::string lower = lower_case(heading);
  return lower.substr(0, lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789"));
}

std::optional<double> length_unit_in(const std::string& heading) {
  const std::size_t end = heading.find_last_not_of(")] ") + 1;
  const std::size_t start = end == 0 ? 0 : heading.find_last_of("[(/_ ", end - 1) + 1;
  try {
    const std::string unit = heading.substr(start, end - start);
    if (start < end)
      return to_si({1, unit == "MM" || unit == "UM" || unit == "NM" ? lower_case(unit) : unit}, si::length);
  } catch (const Error& error) {
    if (error.status() != Status::bad_input) throw;
  }
  return std::nullopt;
}

void remove_marks(std::vector<double>& heights, std::optional<double> mark, const std::string& name) {
  double extreme = 0;
  for (double& height : heights) {
    if (mark && std::abs(height - *mark) <= 1e-7 * std::abs(*mark)) height = not_a_number;
    if (std::abs(height) > std::abs(extreme)) extreme = height;
  }
  double largest_other = 0;
  for (const double height : heights)
    if (std::abs(height) < std::abs(extreme)) largest_other = std::max(largest_other, std::abs(height));
  const bool stands_out = std::abs(extreme) > (is_usual_mark(std::abs(extreme)) ? 10 : 1000) * largest_other;
  // The narrow peak of a made-up surface stands out too, but is seldom so large a number.
  if (largest_other > 0 && stands_out && std::abs(extreme) >= 99)
    throw bad_input(name + ": the height " + to_text(extreme, 10) +
                    " looks like a mark for missing points. If it is one, give it as the Missing value.");
}

HeightMap lay_out_heights(NumberTable table, const std::string& name) {
  if (table.columns == 0) throw bad_input(name + ": the file holds no numbers.");
  const std::optional<Columns> named = named_columns(table);
  const Columns columns = named.value_or(Columns{0, 1, 2});
  std::optional<HeightMap> map = named || table.columns == 3 ? from_columns(table, columns) : std::nullopt;
  if (map) take_stated_units(table, columns, *map);
  const bool named_x = !table.header.empty() && starts_with(lower_case(table.header[0]), "x");
  if (!map && (named || (table.columns <= 3 && (named_x || table.rows > 8)))) throw not_a_grid(table, columns, name);
  if (!map) map = from_framed_matrix(table);
  if (!map) map = from_matrix(std::move(table), name);
  if (map->format.empty()) map->format = map->positioned ? "text, with x and y" : "text, a matrix";
  return std::move(*map);
}

}  // namespace tribofem
