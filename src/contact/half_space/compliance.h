#pragma once

#include "contact/half_space/convolution.h"

namespace tribofem::half_space {

/// The displacement of two half-spaces under a pressure that is constant in each cell. Its FFT plans and kernels are
/// made once, and serve any number of solves on the grid.
class Compliance {
 public:
  Compliance(const Grid& cells, double contact_modulus);

  void apply(const CellValues& pressure, CellValues& displacement) { forward_.apply(pressure, displacement); }
  /// The inverse on the whole plane, which is nearly that on the grid: a preconditioner.
  void apply_inverse(const CellValues& displacement, CellValues& pressure) { inverse_.apply(displacement, pressure); }

  Grid grid;
  double modulus;

 private:
  Convolution forward_{grid, Convolution::Padding::full};
  Convolution inverse_{grid, Convolution::Padding::thin};
};

}  // namespace tribofem::half_space
