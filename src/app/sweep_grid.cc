#include "app/sweep_grid.h"

#include <cmath>

#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {
namespace {

constexpr double point_limit = 1e6;

Error too_many_points() { return bad_input("a sweep has at most " + to_text(point_limit, 7) + " points."); }

std::vector<std::string> expand_range(const std::string& text, const Key& key) {
  const auto parts = split(text, ':');
  const bool logarithmic = parts.size() == 4 && lower_case(parts[3]) == "log";
  if (parts.size() != 3 && !logarithmic) throw bad_input("expected from:to:count, from:to:count:log or a;b;c.");
  const NumberAndUnit first = split_quantity(parts[0]);
  const NumberAndUnit last = split_quantity(parts[1]);
  if (first.unit.empty() != last.unit.empty() && (first.unit.empty() ? first : last).number != 0)
    throw bad_input("give both ends their unit.");
  const double from = to_si(first, key.dimension);
  const double to = to_si(last, key.dimension);
  const double count = parse_quantity(parts[2], si::number);
  if (count != std::floor(count) || count < (from == to ? 1 : 2))
    throw bad_input("the count must be a whole number, at least 2.");
  if (count > point_limit) throw too_many_points();
  if (logarithmic && !(from * to > 0)) throw bad_input("a logarithmic range cannot reach zero.");

  std::vector<std::string> values;
  const std::string unit = key.dimension.unit == std::string("1") ? "" : std::string(" ") + key.dimension.unit;
  for (int i = 0; i < count; ++i) {
    const double share = i == 0 ? 0 : i / (count - 1);
    const double value = logarithmic ? from * std::pow(to / from, share) : from * (1 - share) + to * share;
    values.push_back(to_text(value, 14) + unit);
  }
  return values;
}

}  // namespace

SweepGrid::SweepGrid(const std::vector<std::string>& options, const std::vector<const Key*>& keys) {
  for (const auto& option : options) {
    const Setting setting = parse_override(option, "--sweep");
    const Key& key = find_key(setting, keys);
    try {
      if (key.path == "Problem") throw bad_input("a sweep stays within one problem.");
      for (const Axis& axis : axes_)
        if (axis.key == &key) throw bad_input("this key is swept twice.");
      const bool numeric = key.kind == Key::Kind::quantity || key.kind == Key::Kind::integer;
      const bool range = numeric && setting.value.find(':') != std::string::npos;
      axes_.push_back({&key, range ? expand_range(setting.value, key) : split(setting.value, ';')});
      for (const auto& value : axes_.back().values)
        if (value.empty()) throw bad_input("a value is missing.");
      size_ *= axes_.back().values.size();
      if (static_cast<double>(size_) > point_limit) throw too_many_points();
    } catch (const Error& error) {
      throw Error(error.status(), "--sweep: " + key.path + " = " + quote(setting.value) + ": " + error.what());
    }
  }
}

std::vector<const Key*> SweepGrid::keys() const {
  std::vector<const Key*> list;
  list.reserve(axes_.size());
  for (const Axis& axis : axes_) list.push_back(axis.key);
  return list;
}

std::vector<Setting> SweepGrid::settings_at(std::size_t point) const {
  std::vector<Setting> settings(axes_.size());
  for (std::size_t i = axes_.size(); i-- > 0; point /= axes_[i].values.size())
    settings[i] = {axes_[i].key->path, axes_[i].values[point % axes_[i].values.size()], "--sweep", {}, true};
  return settings;
}

}  // namespace tribofem
