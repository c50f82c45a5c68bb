#include "app/designs/data_sheet.h"

#include <algorithm>
#include <cmath>

#include "app/designs/design_table.h"
#include "core/runtime.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

using Cells = std::vector<std::string>;

/// A longer table is a profile or a history, which is better drawn.
constexpr std::size_t most_rows = 40;

/// The first row is the header.
std::string markdown(const std::vector<Cells>& rows) {
  std::string text;
  for (const Cells& row : rows) {
    for (const std::string& cell : row) text += "| " + join(split(cell, '|'), "\\|") + " ";
    text += "|\n";
    if (&row == rows.data()) text += "|" + join(Cells(row.size(), "---"), "|") + "|\n";
  }
  return text + "\n";
}

std::string in_words(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return name;
}

std::string shared_input(const Case& input, const std::vector<const Key*>& swept) {
  std::vector<Cells> rows{{"Key", "Value"}};
  for (const auto& entry : input.entries())
    if (std::find(swept.begin(), swept.end(), entry.key) == swept.end()) rows.push_back({entry.key->path, entry.value});
  return markdown(rows);
}

/// A column for each point, under its `headings`.
std::string results_of(const Problem& problem, const std::vector<Outcome>& points, const Cells& headings) {
  std::vector<Cells> rows{headings};
  rows[0].emplace_back("Largest relative error");
  for (const Result* result : results_in(problem, points, &Outcome::values)) {
    Cells& row = rows.emplace_back(Cells{in_words(result->name)});
    std::optional<double> largest;
    for (const Outcome& point : points) {
      const auto value = point.values.find(result->name);
      row.push_back(value == point.values.end() ? "-" : show(value->second, result->dimension));
      if (const auto error = point.relative_errors.find(result->name); error != point.relative_errors.end())
        largest = std::max(largest.value_or(0), error->second);
    }
    row.push_back(largest ? to_text(*largest, 1) : "");
  }
  return markdown(rows);
}

std::string details_of(const Outcome& point) {
  std::string text;
  if (!point.error.empty()) text += "**No result:** " + point.error + "\n\n";
  for (const std::string& warning : point.warnings) text += "**Warning:** " + warning + "\n\n";
  return text + (point.tables ? point.tables->shown : "");
}

}  // namespace

std::string short_tables(const std::map<std::string, Table>& tables) {
  std::string text;
  for (const auto& [name, table] : tables) {
    if (table.rows.size() > most_rows) continue;
    std::vector<Cells> rows(table.rows.size() + 1);
    for (std::size_t k = 0; k < table.columns.size(); ++k) {
      rows[0].push_back(in_words(table.columns[k].name));
      for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const double value = table.rows[row][k];
        rows[row + 1].push_back(std::isnan(value) ? "-" : show(value, table.columns[k].dimension));
      }
    }
    text += "`" + name + "`\n\n" + markdown(rows);
  }
  return text;
}

std::string data_sheet(const Designs& designs, const Case& first, const std::vector<const Key*>& keys,
                       const std::vector<Outcome>& outcomes) {
  std::vector<std::pair<std::string, std::vector<Outcome>>> sections;
  for (const Outcome& outcome : outcomes) {
    const Cells inputs = shown_inputs(keys, outcome);
    Cells choice;
    for (std::size_t k = 1; k < keys.size(); ++k)
      if (!inputs[k].empty()) choice.push_back(keys[k]->path + " = " + inputs[k]);
    const std::string title = choice.empty() ? "Results" : join(choice, ", ");
    auto section = std::find_if(sections.begin(), sections.end(), [&](const auto& own) { return own.first == title; });
    if (section == sections.end()) section = sections.insert(section, {title, {}});
    section->second.push_back(outcome);
  }

  std::string text = "# Data sheet: " + designs.problem.name + "\n\nOf `" +
                     std::filesystem::path(designs.command.case_file).filename().string() + "`, by tribofem " +
                     versions().front().second + ". `sweep.csv` and `points/` have the same numbers in SI.\n\n";
  for (const auto& [title, points] : sections) {
    Cells headings{keys[0]->path};
    for (const Outcome& point : points) headings.push_back(shown_inputs(keys, point)[0]);
    text += "## " + title + "\n\n" + results_of(designs.problem, points, headings);
    for (std::size_t k = 0; k < points.size(); ++k)
      if (const std::string details = details_of(points[k]); !details.empty())
        text += "### Point " + std::to_string(points[k].point + 1) + ": " + headings[k + 1] + "\n\n" + details;
  }
  return text + "## Input\n\n" + shared_input(first, keys);
}

}  // namespace tribofem
