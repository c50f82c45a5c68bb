#include "app/designs/sweep_table.h"

#include <algorithm>
#include <cmath>
#include <regex>
#include <set>

#include "app/designs/sweep_grid.h"
#include "core/text.h"
#include "input/case/parameters.h"
#include "input/case/units.h"
#include "input/tables/csv.h"
#include "input/tables/headings.h"

namespace tribofem {
namespace {

using Keys = std::vector<const Key*>;
using Cells = std::vector<std::string>;

struct Column {
  const Key* key;  ///< none for the user's own labels
  std::string unit;
  bool has_heading;
};

bool is_label(const std::string& name) {
  static const std::set<std::string> labels{"",        "name",     "label",  "id",     "no",   "no.",
                                            "index",   "run",      "case",   "design", "note", "notes",
                                            "comment", "comments", "remark", "remarks"};
  return labels.count(lower_case(name)) > 0 || starts_with(name, "#");
}

bool is_total(const std::string& cell) {
  static const std::regex total("((grand|sub) ?)?(total[es]?|sum|summe|gesamt|somme):?");
  return cell.size() < 16 && std::regex_match(lower_case(cell), total);
}

bool is_number(const std::string& cell) { return !std::isnan(csv::parse_cell(cell).value_or(not_a_number)); }

/// Whether a reader takes its text.
template <class Read>
bool succeeds(const Read& read) {
  try {
    read();
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// The section may be left out where only one has a key of that name.
std::vector<std::string> paths_named(const std::string& name, const Keys& keys) {
  const std::string wanted = normalize_name(name);
  std::vector<std::string> paths;
  for (const Key* key : keys)
    if (lower_case(key_name(key->path)) == wanted || lower_case(key->path) == wanted) paths.push_back(key->path);
  return paths;
}

const Key& key_named(const std::string& name, const std::string& place, const Keys& keys) {
  const std::vector<std::string> paths = paths_named(name, keys);
  if (paths.size() > 1)
    throw bad_input(place + ": " + quote(name) + " needs its section: " + join(paths, " or ") + ".");
  return find_key({paths.empty() ? name : paths[0], "", place, {}, true}, keys);
}

struct Header {
  std::size_t row = 0;
  char separator = ';';  ///< a single column may have decimal commas
};

/// Titles may stand above it, so it is the first of the rows that name the most keys, or else have the most words.
Header find_header(const std::vector<csv::Row>& rows, const Keys& keys) {
  Header best;
  std::pair<int, int> most{-1, -1};
  for (std::size_t row = 0; row < std::min<std::size_t>(rows.size(), 30); ++row)
    for (const char separator : {';', '\t', ','}) {
      int named = 0;
      int words = 0;
      for (const std::string& cell : csv::headings_of(rows[row].text.substr(0, 1 << 14), separator)) {
        named += paths_named(Heading(cell).name, keys).empty() ? 0 : 1;
        words += cell.empty() || is_number(cell) ? 0 : 1;
      }
      if (std::pair{named, words} > most) {
        most = {named, words};
        best = {row, separator};
      }
    }
  return best;
}

class TableReader {
 public:
  TableReader(const std::filesystem::path& file, std::string_view text, const Keys& keys) : keys_(keys), table_{file} {
    rows_ = csv::rows_of(text);
    const auto is_empty = [](const csv::Row& row) { return csv::stripped(row.text).empty(); };
    rows_.erase(std::remove_if(rows_.begin(), rows_.end(), is_empty), rows_.end());
    if (rows_.empty()) return;
    const Header header = find_header(rows_, keys);
    separator_ = header.separator;
    for (std::size_t row = 0; row < header.row; ++row) check_title(rows_[row], keys);
    read_header(rows_[header.row], keys);
    const bool has_units = header.row + 1 < rows_.size() && read_units(rows_[header.row + 1]);
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(header.row + (has_units ? 2 : 1)));
  }

  SweepTable read() && {
    drop_totals();
    if (rows_.empty())
      throw bad_input(table_.file.string() + ": expected a header with keys, and a row for each design.");
    check_point_count(static_cast<double>(rows_.size()));
    for (std::size_t column = 0; column < columns_.size(); ++column)
      if (!columns_[column].has_heading) check_unheaded(column);
    for (const csv::Row& row : rows_) add_design(row);
    return std::move(table_);
  }

 private:
  std::string place(const csv::Row& row) const { return table_.file.string() + ":" + std::to_string(row.line); }

  Cells cells_of(const csv::Row& row) const {
    Cells cells = csv::headings_of(row.text, separator_);
    if (cells.size() != columns_.size())
      throw bad_input(place(row) + ": this row has " + std::to_string(cells.size()) + " cells, but the header has " +
                      std::to_string(columns_.size()) + ".");
    return cells;
  }

  /// A title such as "Speed: 5 m/s" looks as if it held for all designs.
  void check_title(const csv::Row& row, const Keys& keys) {
    const std::string title = csv::stripped(row.text);
    const std::size_t end = title.find_first_of(":=,;\t\"");
    if (end != std::string::npos && !paths_named(Heading(title.substr(0, end)).name, keys).empty())
      table_.warnings.push_back(place(row) + ": " + quote(title) + " stands above the header, and sets nothing.");
  }

  void read_header(const csv::Row& row, const Keys& keys) {
    for (const std::string& cell : csv::headings_of(row.text, separator_)) {
      const Heading heading(cell);
      const Key* key = is_label(heading.name) ? nullptr : &key_named(heading.name, place(row), keys);
      columns_.push_back({key, heading.unit == "-" || heading.unit == "1" ? "" : heading.unit, !heading.name.empty()});
      if (key == nullptr) continue;
      try {
        check_new_key(*key, table_.keys);
      } catch (const Error& error) {
        throw bad_input(place(row) + ": " + key->path + ": " + error.what());
      }
      table_.keys.push_back(key);
    }
    if (table_.keys.empty()) throw bad_input(place(row) + ": the header names no key, such as Pad/Length [mm].");
  }

  /// Returns whether the row has units and nothing else.
  bool read_units(const csv::Row& row) {
    Cells units = csv::headings_of(row.text, separator_);
    if (units.size() != columns_.size()) return false;
    bool has_unit = false;
    for (std::size_t k = 0; k < units.size(); ++k) {
      const Key* key = columns_[k].key;
      if (const Heading heading(units[k]); heading.name.empty()) units[k] = heading.unit;
      if (key == nullptr || units[k] == "-") units[k].clear();
      if (units[k].empty()) continue;
      const bool is_formula = key->kind == Key::Kind::formula;
      if (!is_formula && key->kind != Key::Kind::quantity && key->kind != Key::Kind::quantities) return false;
      const bool has_number = units[k].find_first_of("0123456789+-.") == 0 && !starts_with(units[k], "1/");
      if (has_number || !succeeds([&] { to_si({1, units[k]}, is_formula ? si::length : key->dimension); }))
        return false;
      has_unit = true;
    }
    for (std::size_t k = 0; k < units.size() && has_unit; ++k) {
      std::string& unit = columns_[k].unit;
      if (!units[k].empty() && !unit.empty() && units[k] != unit)
        throw bad_input(place(row) + ": this row has the unit " + quote(units[k]) + " under " + quote(unit) + ".");
      if (unit.empty()) unit = units[k];
    }
    return has_unit;
  }

  void drop_totals() {
    const auto adds_up = [&](const csv::Row& row) {
      const Cells cells = csv::headings_of(row.text, separator_);
      const auto first = std::find_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); });
      if (first == cells.end() || !is_total(*first)) return false;
      table_.warnings.push_back(place(row) + ": the row " + quote(*first) + " is taken for a sum, and is not solved.");
      return true;
    };
    rows_.erase(std::remove_if(rows_.begin(), rows_.end(), adds_up), rows_.end());
  }

  /// Text there is a label, and so are the rows' numbers, which pandas and R put first.
  void check_unheaded(std::size_t column) {
    std::vector<double> numbers;
    for (const csv::Row& row : rows_)
      if (const std::string cell = cells_of(row)[column]; is_number(cell.substr(0, cell.find(' '))))
        numbers.push_back(csv::parse_cell(cell).value_or(not_a_number));
    if (numbers.empty() || (column == 0 && csv::is_index(numbers))) return;
    const std::string fault =
        table_.file.string() + ": column " + std::to_string(column + 1) + " has numbers but no heading";
    if (column > 0 || std::any_of(numbers.begin(), numbers.end(), [](double x) { return x != std::floor(x); }))
      throw bad_input(fault + ". Head it with a key, or with Note if it sets nothing.");
    table_.warnings.push_back(fault + ", so they are taken for labels.");
  }

  bool is_formula_of_time(const std::string& cell) const {
    std::map<std::string, double> named;
    for (const Key* key : keys_)
      if (is_parameter(*key) && Formula::mentions(cell, key_name(key->path))) named[key_name(key->path)] = 1;
    return succeeds([&] { return Formula(cell, {"t"}, named); });
  }

  /// The unit goes to each bare number, also to those of a list, and to the value of a formula.
  std::string with_unit(const std::string& cell, const Column& column, const csv::Row& row) {
    const Key& key = *column.key;
    if (column.unit.empty() || cell.empty()) return cell;
    // Where commas separate the cells they are not decimal, so "0,180" is a list if the key takes one.
    const bool is_list = separator_ == ',' && key.kind == Key::Kind::quantities;
    const bool is_one = is_number(cell) && !is_list;
    if (is_number(cell) && separator_ == ',' && cell.find(',') != std::string::npos && !doubted_comma_) {
      doubted_comma_ = true;
      table_.warnings.push_back(place(row) + ": " + quote(cell) + " is taken for " +
                                (is_list ? "a list of two values" : "one number with a decimal comma") + ".");
    }
    Cells items = split(cell, is_one || cell.find(';') != std::string::npos ? ';' : ',');
    if (key.kind != Key::Kind::formula && std::all_of(items.begin(), items.end(), is_number)) {
      for (std::string& item : items) item += " " + column.unit;
      return join(items, "; ");
    }
    const bool is_formula = key.kind == Key::Kind::formula;
    if (!is_formula && (succeeds([&] { parse_quantity(cell, key.dimension); }) || !is_formula_of_time(cell)))
      return cell;
    double size = 0;
    if (!succeeds([&] { size = parse_unit_size(column.unit, is_formula ? si::length : key.dimension); }))
      throw bad_input(place(row) + ": " + key.path + ": the unit " + quote(column.unit) +
                      " does not fit a formula here.");
    return "(" + cell + ") * " + to_exact_text(size);
  }

  void add_design(const csv::Row& row) {
    const Cells cells = cells_of(row);
    std::vector<std::string>& values = table_.rows.emplace_back(SweepTable::Row{row.line, {}}).values;
    std::string& label = table_.labels.emplace_back();
    for (std::size_t k = 0; k < cells.size(); ++k)
      if (columns_[k].key != nullptr)
        values.push_back(with_unit(cells[k], columns_[k], row));
      else if (label.empty())
        label = cells[k];
    if (label.empty()) label = std::to_string(table_.rows.size());
  }

  const Keys& keys_;
  SweepTable table_;
  std::vector<csv::Row> rows_;
  std::vector<Column> columns_;
  char separator_ = ';';
  bool doubted_comma_ = false;
};

}  // namespace

std::vector<Setting> SweepTable::settings_of(std::size_t row) const {
  std::vector<Setting> settings;
  settings.reserve(keys.size());
  for (const std::string& value : rows[row].values)
    settings.push_back({keys[settings.size()]->path, value, file.string() + ":" + std::to_string(rows[row].line),
                        file.parent_path(), true});
  return settings;
}

SweepTable read_sweep_table(const std::filesystem::path& file, const Keys& keys) {
  const std::string text = read_text(MPI_COMM_WORLD, file, 64);
  return TableReader(file, text, keys).read();
}

}  // namespace tribofem
