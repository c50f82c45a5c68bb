#include "problems/bearings/in_time/time_inputs.h"

#include <cmath>
#include <regex>

#include "core/text.h"
#include "input/case/headings.h"
#include "input/case/units.h"
#include "input/surfaces/number_table.h"

namespace tribofem::time_inputs {
namespace {

bool is_quantity(const std::string& text, const Dimension& dimension) {
  if (text.find_first_of("+*(") == std::string::npos && !std::regex_search(text, std::regex(R"(\b(t|pi)\b)")))
    return true;
  try {
    return parse_quantity(text, dimension), true;
  } catch (const Error&) {
    return false;
  }
}

/// The gap that rows leave at the end of a cycle may be as wide as the widest between them.
double widest_step(const std::vector<double>& clock) {
  double widest = 0;
  for (std::size_t row = 1; row < clock.size(); ++row) widest = std::max(widest, clock[row] - clock[row - 1]);
  return 1.001 * widest;
}

bool is_named_for(const std::string& heading, char axis) {
  return std::regex_search(lower_case(Heading(heading).name),
                           std::regex(std::string("(^|[^a-z]|\\bf)") + axis + "($|[^a-z])"));
}

}  // namespace

Varying read(Case& input, const Key& key) {
  const std::string text = input.text(key);
  if (is_quantity(text, key.dimension)) return {[value = input.quantity(key)](double) { return value; }, true};
  const Formula formula = input.about(key, [&] { return Formula(text, {"t"}); });
  const auto at = [formula, refusal = std::string(input.refusal(key, "").what())](double time) {
    const double value = formula({time});
    if (!(std::abs(value) < 1e30))
      throw bad_input(refusal + "it is not a finite number at t = " + to_text(time) + " s.");
    return value;
  };
  at(0);
  return {at, !formula.uses("t")};
}

History::History(Case& input, const Key& file) : input_(input), file_(file) {
  const std::filesystem::path path = input.file(file);
  const NumberTable table =
      input.about(file, [&] { return parse_number_table(read_text(input.comm(), path, 256), path.filename()); });
  if (table.header.empty() || table.columns < 2 || table.rows < 2)
    throw input.refusal(file, "expected two rows or more under a header with units, such as: Time [ms], Load x [kN].");
  headings_ = table.header;
  for (std::size_t column = 0; column < table.upper_header.size(); ++column)
    headings_[column].insert(0, table.upper_header[column] + " ");
  columns_.resize(table.columns);
  used_.resize(table.columns);
  for (std::size_t at = 0; at < table.values.size(); ++at) columns_[at % table.columns].push_back(table.values[at]);

  const Heading clock(headings_[0]);
  const auto per_unit = clock.unit_size(si::time);
  const auto per_angle = clock.unit_size(si::rotation);
  if (!per_unit && !per_angle)
    throw input.refusal(
        file, "the first column, " + quote(headings_[0]) + ", needs a unit of time or of angle, such as [s] or [deg].");
  over_angle_ = !per_unit;
  std::vector<double>& times = columns_[0];
  for (std::size_t row = 0; row < times.size(); ++row) {
    times[row] *= per_unit ? *per_unit : per_angle.value_or(0);
    if (!std::isfinite(times[row]) || (row > 0 && times[row] <= times[row - 1]))
      throw input.refusal(
          file, "the first column must rise, and in row " + std::to_string(row + 1) + " of the numbers it does not.");
  }
  used_[0] = true;
}

double History::cycle() const {
  const std::vector<double>& angles = columns_[0];
  const double span = angles.back() - angles.front();
  const double whole = 2 * pi * std::ceil(span / (2 * pi) - 1e-4);
  if (whole - span > widest_step(angles) || whole == 0)
    throw input_.refusal(file_,
                         "its angles span " + to_text(span * 180 / pi) + " deg, which is not a cycle of whole turns.");
  return whole;
}

void History::repeat_with(double period) {
  std::vector<double>& times = columns_[0];
  if (over_angle_)
    std::transform(times.begin(), times.end(), times.begin(),
                   [rate = period / cycle()](double angle) { return rate * angle; });
  const double span = times.back() - times.front();
  if (span > 1.001 * period || period - span > widest_step(times))
    throw input_.refusal(file_, "its times span " + to_text(span) + " s, and the period is " + to_text(period) + " s.");
  period_ = period;
}

void History::must_cover(double duration) const {
  const std::vector<double>& times = columns_[0];
  if (times.front() > 1e-9 * duration || times.back() < (1 - 1e-9) * duration)
    throw input_.refusal(file_, "its times run from " + to_text(times.front()) + " to " + to_text(times.back()) +
                                    " s, and the run from 0 to " + to_text(duration) + " s.");
}

std::vector<RealFunction> History::columns(const Dimension& dimension) {
  std::vector<RealFunction> found;
  std::vector<std::string> names;
  for (std::size_t column = 1; column < columns_.size(); ++column) {
    const auto unit = Heading(headings_[column]).unit_size(dimension);
    if (!unit) continue;
    used_[column] = true;
    std::vector<double> times = columns_[0];
    std::vector<double> values = columns_[column];
    for (std::size_t row = 0; row < values.size(); ++row)
      if (!(std::abs(values[row] *= *unit) < 1e30))
        throw input_.refusal(
            file_, quote(headings_[column]) + " has no number in row " + std::to_string(row + 1) + " of the numbers.");
    if (period_ && times.back() < times.front() + *period_)
      times.push_back(times.front() + *period_), values.push_back(values.front());
    names.push_back(headings_[column]);
    found.emplace_back([times, values, period = period_](double time) {
      if (period) time -= *period * std::floor((time - times.front()) / *period);
      const auto next =
          static_cast<std::size_t>(std::upper_bound(times.begin() + 1, times.end() - 1, time) - times.begin());
      return values[next - 1] +
             (values[next] - values[next - 1]) * (time - times[next - 1]) / (times[next] - times[next - 1]);
    });
  }
  if (found.size() == 2 && (is_named_for(names[0], 'y') ? !is_named_for(names[1], 'z') : is_named_for(names[1], 'x')))
    std::swap(found[0], found[1]);
  return found;
}

void History::warn_of_unused() const {
  for (std::size_t column = 0; column < used_.size(); ++column)
    if (!used_[column]) input_.warn("the column " + quote(headings_[column]) + " of " + file_.path + " is not used.");
}

}  // namespace tribofem::time_inputs
