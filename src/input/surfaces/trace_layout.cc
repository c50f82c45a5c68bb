// Tells whether a table is a trace: heights along one line, as a stylus measures them.
#include <algorithm>
#include <cmath>
#include <map>

#include "core/errors.h"
#include "core/text.h"
#include "input/surfaces/scan_formats.h"
#include "input/tables/headings.h"

namespace tribofem {
namespace {

/// The coordinate that a heading names: "x", "y" or "r", "any" if it names a position, and else nothing.
std::string coordinate_in(const std::string& heading) {
  static const std::map<std::string, std::string> names{
      {"x", "x"},          {"y", "y"},          {"r", "r"},         {"radius", "r"},   {"axial", "y"},
      {"position", "any"}, {"distance", "any"}, {"lateral", "any"}, {"length", "any"}, {"angle", "any"}};
  const auto found = names.find(first_word(heading));
  return found == names.end() ? "" : found->second;
}

bool is_constant(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [&](double value) { return value == values[0]; });
}

bool is_sorted_either_way(const std::vector<double>& values) {
  return std::none_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }) &&
         (std::is_sorted(values.begin(), values.end()) || std::is_sorted(values.rbegin(), values.rend()));
}

/// Without the rows' numbers, an empty column, and a position that stays the same.
std::vector<std::size_t> telling_columns(const NumberTable& table) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0, left = table.columns; k < table.columns; ++k) {
    const bool numbers_rows = k == 0 && csv::is_index(table.column(0)) && coordinate_in(table.heading(0)).empty() &&
                              !length_unit_in(table.heading(0));
    const std::vector<double> values = table.column(k);
    const bool is_empty = std::all_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
    if (left > 2 && (numbers_rows || is_empty || (k + 1 < table.columns && is_constant(values))))
      --left;
    else
      columns.push_back(k);
  }
  return columns;
}

HeightMap trace_of(const NumberTable& table, std::size_t position, std::size_t height, const std::string& name) {
  HeightMap trace{table.column(position), {0.0}, table.column(height), true};
  if (trace.x.front() > trace.x.back())
    for (auto* values : {&trace.x, &trace.heights}) std::reverse(values->begin(), values->end());
  if (const auto twice = std::adjacent_find(trace.x.begin(), trace.x.end()); twice != trace.x.end())
    throw bad_input(name + ": the position " + to_text(*twice, 9) +
                    " comes twice in this trace. Export it with more digits.");

  const std::string heading = table.heading(position);
  trace.format = "text, a trace";
  trace.height_unit = length_unit_in(table.heading(height));
  trace.position_unit = length_unit_in(heading);
  trace.runs_along = coordinate_in(heading) == "any" ? "" : coordinate_in(heading);
  if (const auto radians = trace.position_unit ? std::nullopt : Heading(heading).unit_size(si::rotation)) {
    for (double& angle : trace.x) angle *= *radians;
    trace.runs_along = "angle";
  }
  return trace;
}

}  // namespace

std::optional<HeightMap> lay_out_trace(const NumberTable& table, const std::string& name, const ScanChoices& choices) {
  if (table.rows <= 8 || table.columns < 2 || table.columns > (table.header.empty() ? 3 : 8)) return std::nullopt;
  std::vector<std::size_t> columns = telling_columns(table);
  const auto is_named = [&](std::size_t k) { return !coordinate_in(table.heading(k)).empty(); };
  const auto named = std::find_if(columns.begin(), columns.end(), is_named);
  // In two columns x and y, y is the height. In more, two positions make a surface.
  if (columns.size() > 2 && (std::count_if(columns.begin(), columns.end(), is_named) > 1 ||
                             (named == columns.end() && !length_unit_in(table.heading(columns[0])))))
    return std::nullopt;
  const std::size_t position = named == columns.end() ? columns[0] : *named;
  const std::vector<double> places = table.column(position);
  if (!is_sorted_either_way(places) ||
      (columns.size() > 2 && std::adjacent_find(places.begin(), places.end()) != places.end()))
    return std::nullopt;

  columns.erase(std::find(columns.begin(), columns.end(), position));
  if (columns.size() == 1) return trace_of(table, position, columns[0], name);
  std::vector<Channel> channels;
  channels.reserve(columns.size());
  for (const std::size_t k : columns) channels.push_back({Heading(table.heading(k)).name, "", true});
  return read_channel(channels, choices, [&](std::size_t k) { return trace_of(table, position, columns[k], name); });
}

}  // namespace tribofem
