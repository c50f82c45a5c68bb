#pragma once

#include <vector>

#include "contact/lubricated/graded_grid.h"
#include "contact/lubricated/scales.h"

namespace tribofem::ehl {

/// The cells of one grid: equal ones over the contact, and around them ones that grow by whole multiples of those.
/// Rows also widen from the sides of the contact toward its middle. A symmetric film has the rows of y > 0 alone.
class Layout {
 public:
  /// A flooded side lies `reach` times the size of the contact away, or where the gap ends.
  Layout(const Problem& problem, const Scales& scales, double reach, int halvings);

  GradedGrid grid(MPI_Comm comm) const { return {comm, x_, y_, is_mirrored_}; }
  /// For a Deflection.
  std::vector<half_space::Grid> windows(MPI_Comm comm) const;

  std::size_t cell_count() const { return static_cast<std::size_t>(x_.count()) * y_.count(); }

 private:
  Axis x_;
  Axis y_;
  std::vector<Box> windows_;
  Vec2 cell_;
  bool is_mirrored_;
};

}  // namespace tribofem::ehl
