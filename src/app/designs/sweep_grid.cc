#include "app/designs/sweep_grid.h"

#include <algorithm>
#include <cmath>

#include "app/designs/design_table.h"
#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {
namespace {

std::vector<std::string> expand_range(const std::string& text, const Key& key) {
  const auto parts = split(text, ':');
  const bool logarithmic = parts.size() == 4 && lower_case(parts[3]) == "log";
  if (parts.size() != 3 && !logarithmic) throw bad_input("expected from:to:count, from:to:count:log or a;b;c.");
  const auto [from, to] = parse_ends(parts[0], parts[1], key);
  const double count = parse_quantity(parts[2], si::number);
  if (count != std::floor(count) || count < (from == to ? 1 : 2))
    throw bad_input("the count must be a whole number, at least 2.");
  check_point_count(count);
  if (logarithmic && !(from * to > 0)) throw bad_input("a logarithmic range cannot reach zero.");

  std::vector<std::string> values;
  for (int i = 0; i < count; ++i) {
    const double share = i == 0 ? 0 : i / (count - 1);
    const double value = logarithmic ? from * std::pow(to / from, share) : from * (1 - share) + to * share;
    values.push_back(spell(value, key));
  }
  return values;
}

}  // namespace

void check_point_count(double count) {
  constexpr double limit = 1e6;
  if (count > limit) throw bad_input("a sweep has at most " + to_text(limit, 7) + " points.");
}

std::pair<double, double> parse_ends(const std::string& from, const std::string& to, const Key& key) {
  const NumberAndUnit first = split_quantity(from);
  const NumberAndUnit last = split_quantity(to);
  if (first.unit.empty() != last.unit.empty() && (first.unit.empty() ? first : last).number != 0)
    throw bad_input("give both ends their unit.");
  return {to_si(first, key.dimension), to_si(last, key.dimension)};
}

std::string spell(double value, const Key& key) {
  return to_text(value, 14) + (key.dimension.unit == std::string("1") ? "" : std::string(" ") + key.dimension.unit);
}

void check_new_key(const Key& key, const std::vector<const Key*>& others) {
  if (key.path == "Problem") throw bad_input("a sweep stays within one problem.");
  if (std::find(others.begin(), others.end(), &key) != others.end()) throw bad_input("this key is swept twice.");
}

SweepGrid::SweepGrid(const std::string& table, const std::vector<std::string>& options,
                     const std::vector<const Key*>& keys) {
  if (!table.empty()) {
    table_ = read_sweep_table(table, keys);
    keys_ = table_.keys;
    size_ = table_.rows.size();
  }
  for (const auto& option : options) {
    const Setting setting = parse_override(option, "--sweep");
    const Key& key = find_key(setting, keys);
    try {
      check_new_key(key, keys_);
      keys_.push_back(&key);
      const bool range =
          (is_numeric(key) || key.kind == Key::Kind::quantities) && setting.value.find(':') != std::string::npos;
      auto& axis = axes_.emplace_back();
      for (const std::string& value : range ? expand_range(setting.value, key) : split(setting.value, ';')) {
        if (value.empty()) throw bad_input("a value is missing.");
        axis.push_back({key.path, value, "--sweep", {}, true});
      }
      size_ *= axis.size();
      check_point_count(static_cast<double>(size_));
    } catch (const Error& error) {
      throw Error(error.status(), "--sweep: " + key.path + " = " + quote(setting.value) + ": " + error.what());
    }
  }
}

SweepGrid::SweepGrid(std::vector<std::vector<Setting>> points, const std::vector<const Key*>& keys)
    : given_(std::move(points)), size_(given_.size()) {
  check_point_count(static_cast<double>(size_));
  for (const Setting& setting : given_.front()) {
    const Key& key = find_key(setting, keys);
    check_new_key(key, keys_);
    keys_.push_back(&key);
  }
}

std::vector<std::string> SweepGrid::labels() const {
  std::vector<std::string> all;
  for (const std::string& label : table_.labels) all.insert(all.end(), size_ / table_.labels.size(), label);
  return all;
}

std::vector<Setting> SweepGrid::settings_at(std::size_t point) const {
  if (!given_.empty()) return given_[point];
  std::vector<Setting> settings;
  for (std::size_t i = axes_.size(); i-- > 0; point /= axes_[i].size())
    settings.insert(settings.begin(), axes_[i][point % axes_[i].size()]);
  if (table_.rows.empty()) return settings;
  const std::vector<Setting> of_row = table_.settings_of(point);
  settings.insert(settings.begin(), of_row.begin(), of_row.end());
  return settings;
}

}  // namespace tribofem
