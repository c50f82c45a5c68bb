#include "app/designs/design_goal.h"

#include <algorithm>
#include <cmath>

#include "app/designs/design_table.h"
#include "app/designs/sweep_grid.h"
#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {
namespace {

bool is_logarithmic(const Variable& variable) { return variable.low > 0 && variable.high >= 10 * variable.low; }

Variable read_variable(const std::string& option, const std::vector<const Key*>& keys,
                       const std::vector<Variable>& others) {
  const Setting setting = parse_override(option, "--vary");
  const Key& key = find_key(setting, keys);
  try {
    if (std::any_of(others.begin(), others.end(), [&](const Variable& other) { return other.key == &key; }))
      throw bad_input("this key is varied twice.");
    if (!is_numeric(key) && key.kind != Key::Kind::quantities)
      throw bad_input("only a number can be varied. --sweep goes through choices.");
    const std::vector<std::string> ends = split(setting.value, ':');
    if (ends.size() != 2) throw bad_input("expected low:high.");
    const auto [low, high] = parse_ends(ends[0], ends[1], key);
    if (!(low < high)) throw bad_input("the first end must be below the second.");
    if (!key.allows(low + 1e-9 * (high - low)) || !key.allows(high - 1e-9 * (high - low)))
      throw bad_input("it must be " + key.range_text() + ".");
    const Variable variable{&key, low, high};
    if (variable.is_whole() && (low != std::floor(low) || high != std::floor(high)))
      throw bad_input("expected whole numbers.");
    return variable;
  } catch (const Error& error) {
    throw Error(error.status(), "--vary: " + key.path + " = " + quote(setting.value) + ": " + error.what());
  }
}

Condition read_condition(const std::string& text, const Problem& problem, bool is_target) {
  const std::string place = (is_target ? "--target " : "--require ") + quote(text);
  const std::size_t sign = text.find_first_of("<>=");
  const std::size_t rest = text.find_first_not_of('=', sign + 1);
  if (sign == std::string::npos || rest == std::string::npos || (text[sign] == '=') != is_target)
    throw bad_input(place + (is_target ? ": expected RESULT = value."
                                       : ": expected RESULT >= value or RESULT <= value, in quotes."));
  const Result& result = problem.result_named(trim(text.substr(0, sign)), place);
  try {
    return {&result,
            is_target           ? Condition::equal
            : text[sign] == '>' ? Condition::at_least
                                : Condition::at_most,
            parse_quantity(text.substr(rest), result.dimension), trim(text)};
  } catch (const Error& error) {
    throw Error(error.status(), place + ": " + error.what());
  }
}

}  // namespace

std::optional<double> Condition::result_of(const Outcome& outcome) const {
  if (const auto exact = outcome.values.find(result->name); exact != outcome.values.end()) return exact->second;
  const auto least = outcome.lower_bounds.find(result->name);
  if (kind == at_least && least != outcome.lower_bounds.end() && least->second >= value) return least->second;
  return std::nullopt;
}

double Variable::at(double share) const {
  return std::clamp(is_logarithmic(*this) ? low * std::pow(high / low, share) : low * (1 - share) + high * share, low,
                    high);
}

double Variable::share_of(double value) const {
  return is_logarithmic(*this) ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

DesignGoal::DesignGoal(const CommandLine& command, const Problem& problem, const std::vector<const Key*>& keys) {
  for (const std::string& option : command.varied) variables.push_back(read_variable(option, keys, variables));
  if (!command.maximized.empty())
    optimized = {&problem.result_named(command.maximized, "--maximize"), Condition::at_least, 0, {}};
  if (!command.minimized.empty())
    optimized = {&problem.result_named(command.minimized, "--minimize"), Condition::at_most, 0, {}};
  for (const std::string& text : command.targets) targets.push_back(read_condition(text, problem, true));
  for (const std::string& text : command.requirements) requirements.push_back(read_condition(text, problem, false));
}

bool DesignGoal::can_judge(const Outcome& outcome) const {
  const auto is_there = [&](const Condition& condition) { return condition.result_of(outcome).has_value(); };
  return (!optimized || is_there(*optimized)) && std::all_of(targets.begin(), targets.end(), is_there) &&
         std::all_of(requirements.begin(), requirements.end(), is_there);
}

void DesignGoal::set_scales(const std::vector<Outcome>& outcomes) {
  const auto set = [&](Condition& condition) {
    std::vector<double> sizes;
    for (const Outcome& outcome : outcomes)
      if (const double size = std::abs(condition.result_of(outcome).value_or(0)); can_judge(outcome))
        sizes.push_back(std::isfinite(size) ? size : 0);
    std::sort(sizes.begin(), sizes.end());
    for (const double size : {1.0, sizes.back(), sizes[sizes.size() / 2], std::abs(condition.value)})
      if (size > 0) condition.scale = size;
  };
  if (optimized) set(*optimized);
  std::for_each(targets.begin(), targets.end(), set);
  std::for_each(requirements.begin(), requirements.end(), set);
}

double DesignGoal::cost(const Outcome& outcome) const {
  double sum = optimized ? optimized->excess(outcome) : 0;
  for (const Condition& target : targets) sum += square(target.excess(outcome));
  return sum;
}

double DesignGoal::worst_excess(const Outcome& outcome) const {
  double worst = -infinity;
  for (const Condition& requirement : requirements) worst = std::max(worst, requirement.limited_excess(outcome));
  return worst;
}

double DesignGoal::violation(const Outcome& outcome) const {
  double sum = 0;
  for (const Condition& requirement : requirements) sum += std::max(requirement.excess(outcome), 0.0);
  return sum;
}

}  // namespace tribofem
