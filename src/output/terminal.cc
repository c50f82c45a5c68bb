#include "output/terminal.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>

#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {

namespace {

/// "3e-5". An estimate has no more digits that count, and one form for all makes a column easy to scan.
std::string one_digit_up(double error) {
  if (!(error > 0)) return "0";
  int exponent = static_cast<int>(std::floor(std::log10(error)));
  int digit = static_cast<int>(std::ceil(error / std::pow(10.0, exponent) - 1e-9));
  if (digit == 10) {
    digit = 1;
    ++exponent;
  }
  return std::to_string(digit) + (exponent == 0 ? "" : "e" + std::to_string(exponent));
}

std::string in_words(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return name;
}

std::string format_table(const Table& table) {
  if (table.rows.empty()) return {};
  std::vector<std::vector<std::string>> rows(1 + table.rows.size());
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    rows[0].push_back(in_words(table.columns[i].name));
    for (std::size_t k = 0; k < table.rows.size(); ++k)
      rows[k + 1].push_back(show(table.rows[k][i], table.columns[i].dimension));
  }
  return align_columns(rows) + "\n";
}

}  // namespace

std::string show(double value, const Dimension& dimension) {
  constexpr int digits = 5;
  if (dimension.shown_unit != nullptr)
    return trim(to_text(value * dimension.factor + dimension.offset, digits) + " " + dimension.shown_unit);
  constexpr std::array prefixes = {"n", "u", "m", "", "k", "M", "G"};
  const int thousands = value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value) * 1.000005) / 3));
  if (std::abs(thousands) > 3) return to_text(value, digits) + " " + dimension.unit;
  return to_text(value / std::pow(1000.0, thousands), digits) + " " + prefixes[thousands + 3] + dimension.unit;
}

std::string align_columns(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line = "  ";
    for (std::size_t i = 0; i < row.size(); ++i)
      if (widths[i] > 0) line += row[i] + std::string(widths[i] - row[i].size() + 3, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string format_warnings(const std::vector<std::string>& warnings) {
  std::string text;
  for (const auto& warning : warnings) text += "Warning: " + warning + "\n";
  return text.empty() ? text : text + "\n";
}

std::string format_report(const Report& report) {
  std::vector<std::vector<std::string>> rows;
  const auto is_estimated = [](const Report::Value& value) { return value.relative_error.has_value(); };
  if (std::any_of(report.values.begin(), report.values.end(), is_estimated)) rows.push_back({"", "", "relative error"});
  for (const auto& [result, value, relative_error] : report.values) {
    rows.push_back({in_words(result->name), show(value, result->dimension), "", ""});
    if (relative_error) rows.back()[2] = one_digit_up(*relative_error);
    for (const auto& check : report.checks)
      if (check.result == result) rows.back()[3] = check.source + ": " + show(check.closed_form, result->dimension);
  }
  return "\n" + align_columns(rows) + "\n" + format_table(report.parts) + format_warnings(report.warnings);
}

Progress paced(Progress show) {
  return [show = std::move(show), last = std::make_shared<double>(MPI_Wtime())](const std::string& line) {
    if (MPI_Wtime() - *last < 1) return;
    *last = MPI_Wtime();
    show("  ... " + line + "\n");
  };
}

void print(const std::string& text) {
  if (rank_of(MPI_COMM_WORLD) != 0) return;
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

}  // namespace tribofem
