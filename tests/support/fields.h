#pragma once

#include <array>

#include "core/field_piece.h"
#include "support/files.h"

namespace tribofem::test {

/// One entry of fields.pvd, as VTK's own reader sees it.
struct Snapshot {
  double time = 0;
  std::vector<std::array<double, 3>> points;
  std::vector<std::vector<std::size_t>> cells;
  std::map<std::string, Field> fields;

  /// Of a scalar field over the quadrilaterals.
  double integral(const std::string& name) const;
  double largest(const std::string& name) const;
};

std::vector<Snapshot> read_fields(const std::filesystem::path& folder);

}  // namespace tribofem::test
