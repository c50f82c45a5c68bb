#pragma once

#include <string>
#include <vector>

#include "app/designs/sweep_table.h"
#include "input/case/case.h"

namespace tribofem {

/// The points of a --sweep-table, if there is one, and of any --sweep options. The last option varies fastest.
class SweepGrid {
 public:
  /// Throws bad input on an unknown key, a malformed range or too many points.
  SweepGrid(const std::string& table, const std::vector<std::string>& options, const std::vector<const Key*>& keys);
  /// Points that a calling program gives. Each sets the same keys.
  SweepGrid(std::vector<std::vector<Setting>> points, const std::vector<const Key*>& keys);

  std::size_t size() const { return size_; }
  const std::vector<const Key*>& keys() const { return keys_; }

  /// One for each key. A table's empty cell has no value.
  std::vector<Setting> settings_at(std::size_t point) const;

  /// For each point, that of its row in the table. Without a table there are none.
  std::vector<std::string> labels() const;
  /// About how the table was read.
  const std::vector<std::string>& warnings() const { return table_.warnings; }

 private:
  std::vector<const Key*> keys_;
  SweepTable table_;
  std::vector<std::vector<Setting>> axes_;  // of the options, each with its points
  std::vector<std::vector<Setting>> given_;
  std::size_t size_ = 1;
};

/// Throws bad input if a sweep may not have so many points.
void check_point_count(double count);

/// The two ends of a range, in SI. Throws bad input if only one has a unit.
std::pair<double, double> parse_ends(const std::string& from, const std::string& to, const Key& key);

/// With its SI unit, as a case would give it.
std::string spell(double value, const Key& key);

/// Throws bad input if a design cannot set the key, or if it is among those that are already set.
void check_new_key(const Key& key, const std::vector<const Key*>& others);

}  // namespace tribofem
