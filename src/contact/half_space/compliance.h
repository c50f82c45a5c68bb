#pragma once

#include "contact/half_space/convolution.h"

/// The displacement of two half-spaces at a cell's center, from a unit pressure on another cell.
namespace tribofem::half_space {

/// Love's coefficients.
Kernel compliance_kernel(const Grid& grid, double modulus);

/// For a pressure that repeats with the window.
Kernel periodic_kernel(const Grid& grid, double modulus);

/// Flamant's, for a single row of cells that are endless along y. A line load has no displacement of its own to count
/// from: here it has none at the distance `datum`.
Kernel strip_kernel(const Grid& grid, double modulus, double datum);

}  // namespace tribofem::half_space
