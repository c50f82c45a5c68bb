#include "output/csv.h"

#include <cmath>
#include <string_view>

#include "core/text.h"

namespace tribofem {

std::string csv_heading(const std::string& name, const Dimension& dimension) {
  const std::string unit = dimension.unit;
  return csv_text(unit == "1" ? name : name + " [" + unit + "]");
}

std::string csv_number(double value) { return std::isnan(value) ? "" : to_text(value, 12); }

std::string csv_text(const std::string& text) {
  const bool formula = !text.empty() && std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos;
  if (!formula && text.find_first_of(",\"\n\r") == std::string::npos) return text;
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string to_csv(const Table& table) {
  std::vector<std::string> cells;
  for (const auto& column : table.columns) cells.push_back(csv_heading(column.name, column.dimension));
  std::string text = join(cells, ",") + "\n";
  for (const auto& row : table.rows) {
    cells.clear();
    for (const double value : row) cells.push_back(csv_number(value));
    text += join(cells, ",") + "\n";
  }
  return text;
}

}  // namespace tribofem
