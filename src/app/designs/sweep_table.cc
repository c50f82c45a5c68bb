#include "app/designs/sweep_table.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "app/designs/sweep_grid.h"
#include "core/text.h"
#include "input/case/headings.h"
#include "input/surfaces/number_table.h"

namespace tribofem {
namespace {

struct Column {
  const Key* key;  ///< none for the user's own labels
  std::string unit;
};

bool is_label(const std::string& name) {
  static const std::set<std::string> labels{"",      "name",    "label",    "id",     "no",
                                            "no.",   "run",     "case",     "design", "note",
                                            "notes", "comment", "comments", "remark", "remarks"};
  return labels.count(lower_case(name)) > 0 || starts_with(name, "#");
}

/// The section may be left out where only one has a key of that name.
const Key& key_named(const std::string& name, const std::string& place, const std::vector<const Key*>& keys) {
  std::vector<std::string> paths;
  for (const Key* key : keys)
    if (lower_case(key_name(key->path)) == normalize_name(name)) paths.push_back(key->path);
  if (paths.size() > 1)
    throw bad_input(place + ": " + quote(name) + " needs its section: " + join(paths, " or ") + ".");
  return find_key({paths.empty() ? name : paths[0], "", place, {}, true}, keys);
}

std::vector<Column> read_header(const std::vector<std::string_view>& cells, const std::string& place,
                                const std::vector<const Key*>& keys, std::vector<const Key*>& named) {
  std::vector<Column> columns;
  for (const std::string_view cell : cells) {
    const Heading heading{std::string(cell)};
    const Key* key = is_label(heading.name) ? nullptr : &key_named(heading.name, place, keys);
    columns.push_back({key, heading.unit == "-" || heading.unit == "1" ? "" : heading.unit});
    if (key == nullptr) continue;
    try {
      check_new_key(*key, named);
    } catch (const Error& error) {
      throw bad_input(place + ": " + key->path + ": " + error.what());
    }
    named.push_back(key);
  }
  if (named.empty()) throw bad_input(place + ": the header names no key, such as Pad/Length [mm].");
  return columns;
}

/// The unit goes to each bare number, also to those of a list.
std::string with_unit(std::string_view cell, const std::string& unit) {
  if (unit.empty() || cell.empty()) return std::string(cell);
  std::vector<std::string> items =
      split(cell, parse_cell(cell) || cell.find(';') != std::string_view::npos ? ';' : ',');
  if (!std::all_of(items.begin(), items.end(), parse_cell)) return std::string(cell);
  for (std::string& item : items) item += " " + unit;
  return join(items, "; ");
}

}  // namespace

std::vector<Setting> SweepTable::settings_of(std::size_t row) const {
  std::vector<Setting> settings;
  settings.reserve(keys.size());
  for (const std::string& value : rows[row].values)
    settings.push_back({keys[settings.size()]->path, value, file.string() + ":" + std::to_string(rows[row].line),
                        file.parent_path(), true});
  return settings;
}

SweepTable read_sweep_table(const std::filesystem::path& file, const std::vector<const Key*>& keys) {
  const std::string text = read_text(MPI_COMM_WORLD, file, 64);
  SweepTable table{file};
  std::vector<Column> columns;
  std::vector<std::string_view> cells;
  char separator = ';';  // a single column may have decimal commas
  std::istringstream lines(text);
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const std::string content = stripped(line);
    if (content.empty() || (columns.empty() && (starts_with(content, "# ") || starts_with(content, "sep=")))) continue;
    const std::string place = file.string() + ":" + std::to_string(number);
    if (const std::size_t first = line.find_first_of(",;\t"); columns.empty() && first != std::string::npos)
      separator = line[first];
    split_cells(line, separator, cells);
    if (columns.empty()) {
      columns = read_header(cells, place, keys, table.keys);
      continue;
    }
    if (cells.size() != columns.size())
      throw bad_input(place + ": this row has " + std::to_string(cells.size()) + " cells, but the header has " +
                      std::to_string(columns.size()) + ".");
    check_point_count(static_cast<double>(table.rows.size() + 1));
    std::vector<std::string>& row = table.rows.emplace_back(SweepTable::Row{number, {}}).values;
    std::string& label = table.labels.emplace_back();
    for (std::size_t k = 0; k < cells.size(); ++k)
      if (const auto& [key, unit] = columns[k]; key != nullptr)
        row.push_back(with_unit(cells[k], unit));
      else if (label.empty())
        label = cells[k];
    if (label.empty()) label = std::to_string(table.rows.size());
  }
  if (table.rows.empty()) throw bad_input(file.string() + ": expected a header with keys, and a row for each design.");
  return table;
}

}  // namespace tribofem
