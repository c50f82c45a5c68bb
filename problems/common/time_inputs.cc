#include "problems/common/time_inputs.h"

#include <array>
#include <cmath>
#include <regex>

#include "core/text.h"
#include "input/case/units.h"
#include "input/tables/headings.h"
#include "input/tables/number_table.h"

namespace tribofem::time_inputs {
namespace {

bool is_quantity(const Case& input, const std::string& text, const Dimension& dimension) {
  if (input.parameters_in(text).empty() && text.find_first_of("+*(") == std::string::npos &&
      !std::regex_search(text, std::regex(R"(\b(t|pi)\b)")))
    return true;
  try {
    parse_quantity(text, dimension);
    return true;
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

/// As in Fx, MB1_FX, ForceX, Load x or Horizontal.
bool is_named_for(const std::string& heading, int axis) {
  static const std::array names{std::regex("(^|[^A-Za-z])[Ff]?[xX]($|[^A-Za-z])|[a-z]X($|[^a-z])|[Hh]oriz"),
                                std::regex("(^|[^A-Za-z])[Ff]?[yY]($|[^A-Za-z])|[a-z]Y($|[^a-z])|[Vv]ert")};
  return std::regex_search(Heading(heading).name, names.at(axis));
}

bool names_direction(const std::string& heading) {
  static const std::regex words("dir|load|force|phase|richtung|kraft");
  return std::regex_search(lower_case(Heading(heading).name), words);
}

bool names_crank(const std::string& heading) {
  static const std::regex words(R"(crank|shaft|kurbel|[tb]dc|(\b|deg)(ca|kw)\b)");
  return std::regex_search(lower_case(heading), words);
}

NumberTable read_table(Case& input, const Key& file) {
  if (const auto* given = input.object<GivenTable>(file)) {
    NumberTable table;
    table.header = given->headings;
    table.columns = given->columns.size();
    table.rows = given->columns.at(0).size();
    for (std::size_t row = 0; row < table.rows; ++row)
      for (const std::vector<double>& column : given->columns) table.values.push_back(column.at(row));
    return table;
  }
  const std::filesystem::path path = input.file(file);
  return input.about(file, [&] { return parse_number_table(read_text(input.comm(), path, 256), path.filename()); });
}

}  // namespace

Varying read(Case& input, const Key& key) {
  if (input.object<GivenFunction>(key) == nullptr && is_quantity(input, input.text(key), key.dimension))
    return {[value = input.quantity(key)](double) { return value; }, true};
  const Formula formula = input.formula(key, {"t"});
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
  const NumberTable table = read_table(input, file);
  if (table.header.empty() || table.columns < 2 || table.rows < 2)
    throw input.refusal(file, "expected two rows or more under a header with units, such as: Time [ms], Load x [kN].");
  for (std::size_t column = 0; column < table.columns; ++column) {
    headings_.push_back(table.heading(column));
    columns_.push_back(table.column(column));
  }
  put_clock_first();
  used_.resize(columns_.size());

  const Heading clock(headings_[0]);
  const auto per_unit = clock.unit_size(si::time);
  const auto per_angle = clock.unit_size(si::rotation);
  if (!per_unit && !per_angle)
    throw input.refusal(
        file, "the first column, " + quote(headings_[0]) + ", needs a unit of time or of angle, such as [s] or [deg].");
  over_angle_ = !per_unit;
  std::vector<double>& times = columns_[0];
  counts_backward_ = over_angle_ && clock.counts_backward();
  if (counts_backward_) std::transform(times.begin(), times.end(), times.begin(), std::negate());
  if (counts_backward_ && times.front() > times.back())
    for (std::vector<double>& column : columns_) std::reverse(column.begin(), column.end());
  for (std::size_t row = 0; row < times.size(); ++row) {
    times[row] *= per_unit ? *per_unit : per_angle.value_or(0);
    if (!std::isfinite(times[row]) || (row > 0 && times[row] <= times[row - 1]))
      throw input.refusal(file, "the column " + quote(headings_[0]) + " must rise, and in row " +
                                    std::to_string(row + 1) + " of the numbers it does not.");
  }
  used_[0] = true;
}

/// It is the first column with a unit of time or angle that is no load's direction. The rows' numbers are dropped.
void History::put_clock_first() {
  const auto is_clock = [](const std::string& heading) {
    return Heading(heading).unit_size(si::time) ||
           (Heading(heading).unit_size(si::rotation) && !names_direction(heading));
  };
  const std::ptrdiff_t clock = std::find_if(headings_.begin(), headings_.end(), is_clock) - headings_.begin();
  if (clock == 0 || clock == static_cast<std::ptrdiff_t>(headings_.size())) return;
  std::rotate(headings_.begin(), headings_.begin() + clock, headings_.begin() + clock + 1);
  std::rotate(columns_.begin(), columns_.begin() + clock, columns_.begin() + clock + 1);
  if (!csv::is_index(columns_[1]) || !Heading(headings_[1]).unit.empty()) return;
  headings_.erase(headings_.begin() + 1);
  columns_.erase(columns_.begin() + 1);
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
  if (over_angle_) cycle_ = cycle();
  if (over_angle_)
    std::transform(times.begin(), times.end(), times.begin(),
                   [rate = period / cycle_](double angle) { return rate * angle; });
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

std::vector<std::size_t> History::columns_of(const Dimension& dimension) const {
  std::vector<std::size_t> found;
  for (std::size_t column = 1; column < columns_.size(); ++column)
    if (Heading(headings_[column]).unit_size(dimension)) found.push_back(column);
  return found;
}

RealFunction History::function_of(std::size_t column, const Dimension& dimension, double turn) {
  used_[column] = true;
  const double unit = Heading(headings_[column]).unit_size(dimension).value_or(1);
  std::vector<double> times = columns_[0];
  std::vector<double> values = columns_[column];
  for (std::size_t row = 0; row < values.size(); ++row)
    if (!(std::abs(values[row] * unit) < 1e30))
      throw input_.refusal(
          file_, quote(headings_[column]) + " has no number in row " + std::to_string(row + 1) + " of the numbers.");
  for (double& value : values) value *= unit;
  if (period_ && times.back() < times.front() + *period_) {
    times.push_back(times.front() + *period_);
    values.push_back(values.front());
  }
  for (std::size_t row = 1; row < values.size() && turn > 0; ++row)
    values[row] = values[row - 1] + std::remainder(values[row] - values[row - 1], turn);
  return [times, values, period = period_](double time) {
    if (period) time -= *period * std::floor((time - times.front()) / *period);
    const auto next =
        static_cast<std::size_t>(std::upper_bound(times.begin() + 1, times.end() - 1, time) - times.begin());
    return values[next - 1] +
           (values[next] - values[next - 1]) * (time - times[next - 1]) / (times[next] - times[next - 1]);
  };
}

std::optional<RealFunction> History::column(const Dimension& dimension) {
  const std::vector<std::size_t> found = columns_of(dimension);
  if (found.size() > 1)
    throw input_.refusal(file_, "both " + quote(headings_[found[0]]) + " and " + quote(headings_[found[1]]) +
                                    " are a " + dimension.name + "; keep one.");
  return found.empty() ? std::nullopt : std::optional(function_of(found[0], dimension));
}

std::optional<std::size_t> History::direction_column() const {
  std::vector<std::size_t> found = columns_of(si::rotation);
  const auto is_of_crank = [&](std::size_t column) {
    return names_crank(headings_[column]) && !names_direction(headings_[column]);
  };
  found.erase(std::remove_if(found.begin(), found.end(), is_of_crank), found.end());
  if (found.empty()) return std::nullopt;
  if (found.size() > 1 || (!over_angle_ && !names_direction(headings_[found[0]])))
    throw input_.refusal(file_, quote(headings_[found[0]]) +
                                    " may be the load's direction or the crank's angle. Head one column Load "
                                    "direction, and any other Crank angle.");
  return found[0];
}

std::function<Vec2(double)> History::force() {
  std::vector<std::size_t> found = columns_of(si::force);
  if (found.size() == 1) {
    const RealFunction size = function_of(found[0], si::force);
    const std::optional<std::size_t> turning = direction_column();
    if (turning)
      return [size, angle = function_of(*turning, si::rotation, 2 * pi)](double time) {
        return size(time) * direction(angle(time));
      };
    return [size, axis = is_named_for(headings_[found[0]], 1) ? Vec2{0, 1} : Vec2{1, 0}](double time) {
      return size(time) * axis;
    };
  }
  std::array<std::vector<std::size_t>, 2> named;
  for (const int axis : {0, 1})
    std::copy_if(found.begin(), found.end(), std::back_inserter(named[axis]),
                 [&](std::size_t column) { return is_named_for(headings_[column], axis); });
  if (named[0].size() == 1 && named[1].size() == 1 && named[0] != named[1])
    found = {named[0][0], named[1][0]};
  else if (found.size() == 2)
    input_.warn(quote(headings_[found[0]]) + " is taken for the load along x, and " + quote(headings_[found[1]]) +
                " for that along y.");
  else
    throw input_.refusal(
        file_, "expected one or two columns with a unit of force, such as Fx [kN] and Fy [kN], but there are " +
                   std::to_string(found.size()) + ".");
  return [x = function_of(found[0], si::force), y = function_of(found[1], si::force)](double time) {
    return Vec2{x(time), y(time)};
  };
}

RealFunction History::crank_angle() {
  if (over_angle_ && period_)
    return [first = columns_[0].front(), period = *period_,
            rate = (counts_backward_ ? -1 : 1) * cycle_ / *period_](double time) {
      return rate * (time - period * std::floor((time - first) / period)) + 0.0;  // never -0
    };
  for (const std::size_t column : columns_of(si::rotation)) {
    if (used_[column] || !names_crank(headings_[column])) continue;
    // It may start again after each cycle of whole turns.
    const double unit = Heading(headings_[column]).unit_size(si::rotation).value_or(1);
    const auto [lowest, highest] = std::minmax_element(columns_[column].begin(), columns_[column].end());
    const double turns = 2 * pi * std::max(std::ceil(unit * (*highest - *lowest) / (2 * pi) - 1e-4), 1.0);
    return [angle = function_of(column, si::rotation, turns), first = unit * *lowest, turns](double time) {
      return angle(time) - turns * std::floor((angle(time) - first) / turns);
    };
  }
  return {};
}

std::optional<double> History::cycle_time() {
  const std::optional<RealFunction> speed = column(si::angular_speed);
  if (!speed) return std::nullopt;
  const std::vector<double>& angles = columns_[0];
  double time = 0;
  for (std::size_t row = 1; row < angles.size(); ++row)
    time += (angles[row] - angles[row - 1]) / std::abs((*speed)((angles[row] + angles[row - 1]) / 2));
  return std::isfinite(time) ? std::optional(time * cycle() / (angles.back() - angles.front())) : std::nullopt;
}

std::vector<double> History::corners() const {
  std::vector<double> times;
  for (const double time : columns_[0])
    if (period_ || time >= 0) times.push_back(period_ ? time - *period_ * std::floor(time / *period_) : time);
  std::sort(times.begin(), times.end());
  return times;
}

void History::warn_of_unused() const {
  for (std::size_t column = 0; column < used_.size(); ++column)
    if (!used_[column]) input_.warn("the column " + quote(headings_[column]) + " of " + file_.path + " is not used.");
}

}  // namespace tribofem::time_inputs
