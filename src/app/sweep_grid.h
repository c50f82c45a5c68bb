#pragma once

#include <string>
#include <vector>

#include "input/case/case.h"

namespace tribofem {

/// The points of one or more --sweep options. The last option varies fastest.
class SweepGrid {
 public:
  /// Throws bad input on an unknown key, a malformed range or too many points.
  SweepGrid(const std::vector<std::string>& options, const std::vector<const Key*>& keys);

  std::size_t size() const { return size_; }
  std::vector<const Key*> keys() const;

  /// One for each key.
  std::vector<Setting> settings_at(std::size_t point) const;

 private:
  struct Axis {
    const Key* key;
    std::vector<std::string> values;
  };

  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

}  // namespace tribofem
