#include "app/designs/design_table.h"

#include <algorithm>

#include "core/text.h"
#include "input/case/units.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

using Numbers = std::map<std::string, double>;

/// A design's own values: numbers through `number`, the others (a radius may be "flat") through `text`.
template <class Number, class Text>
std::vector<std::string> input_cells(const std::vector<const Key*>& keys, const Outcome& outcome, Number number,
                                     Text text) {
  std::vector<std::string> cells;
  for (const std::string& value : outcome.inputs) {
    const Key& key = *keys[cells.size()];
    cells.push_back(value.empty() ? value : text(value));
    try {
      if (is_numeric(key)) cells.back() = number(parse_quantity(value, key.dimension), key.dimension);
    } catch (const Error&) {
      continue;
    }
  }
  return cells;
}

}  // namespace

std::vector<const Result*> results_in(const Problem& problem, const std::vector<Outcome>& outcomes,
                                      Numbers Outcome::*numbers) {
  std::vector<const Result*> results;
  for (const Declarations* group : problem.declarations)
    for (const Result& result : group->results())
      if (std::any_of(outcomes.begin(), outcomes.end(),
                      [&](const Outcome& outcome) { return (outcome.*numbers).count(result.name) > 0; }))
        results.push_back(&result);
  return results;
}

std::vector<std::string> shown_inputs(const std::vector<const Key*>& keys, const Outcome& outcome) {
  return input_cells(keys, outcome, show, trim);
}

std::string to_csv(const Problem& problem, const std::vector<const Key*>& keys, const std::vector<Outcome>& outcomes,
                   const std::vector<std::string>& labels) {
  const std::vector<const Result*> results = results_in(problem, outcomes, &Outcome::values);
  const std::vector<const Result*> estimated = results_in(problem, outcomes, &Outcome::relative_errors);
  std::vector<std::string> cells;
  cells.reserve(keys.size() + results.size() + estimated.size() + 2);
  for (const Key* key : keys) cells.push_back(csv_heading(key->path, is_numeric(*key) ? key->dimension : si::number));
  for (const Result* result : results) cells.push_back(csv_heading(result->name, result->dimension));
  for (const Result* result : estimated) cells.push_back(result->name + "_relative_error");
  std::string text = join(cells, ",") + ",status,message" + (labels.empty() ? "\n" : ",label\n");

  const auto cell = [](const Numbers& values, const Result* result) {
    return values.count(result->name) > 0 ? csv_number(values.at(result->name)) : "";
  };
  for (const Outcome& outcome : outcomes) {
    cells = input_cells(
        keys, outcome, [](double value, const Dimension&) { return csv_number(value); }, csv_text);
    for (const Result* result : results) cells.push_back(cell(outcome.values, result));
    for (const Result* result : estimated) cells.push_back(cell(outcome.relative_errors, result));
    cells.push_back(std::to_string(static_cast<int>(outcome.status)));
    cells.push_back(csv_text(outcome.error + join(outcome.warnings, " ")));
    if (!labels.empty()) cells.push_back(csv_text(labels[outcome.point]));
    text += join(cells, ",") + "\n";
  }
  return text;
}

std::string preview(const Problem& problem, const std::vector<const Key*>& keys, const std::vector<Outcome>& outcomes,
                    const std::vector<std::string>& labels, std::vector<const Result*> shown) {
  if (shown.empty()) {
    shown = results_in(problem, outcomes, &Outcome::values);
    shown.resize(std::min<std::size_t>(shown.size(), 4));
  }
  std::vector<std::vector<std::string>> rows(1);
  if (!labels.empty()) rows[0].emplace_back("label");
  for (const Key* key : keys) rows[0].push_back(key->path);
  for (const Result* result : shown) rows[0].push_back(result->name);
  const std::size_t count = outcomes.size() <= 20 ? outcomes.size() : 12;
  for (std::size_t row = 0; row < count; ++row) {
    const Outcome& outcome = outcomes[row == 0 ? 0 : row * (outcomes.size() - 1) / (count - 1)];
    rows.push_back(shown_inputs(keys, outcome));
    if (!labels.empty()) rows.back().insert(rows.back().begin(), labels[outcome.point]);
    for (const Result* result : shown) {
      const auto value = outcome.values.find(result->name);
      rows.back().push_back(value == outcome.values.end() ? "-" : show(value->second, result->dimension));
    }
  }
  return align_columns(rows);
}

}  // namespace tribofem
