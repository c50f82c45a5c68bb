#pragma once

#include "contact/half_space/convolution.h"

/// The displacement of two half-spaces at a cell's center, from a unit pressure on another cell.
namespace tribofem::half_space {

/// The integrals of a function over the cells at each offset, from its primitive in the sense of
/// theory/surface_loads.h.
CellValues cell_integrals(const Grid& grid, const PlaneFunction& primitive);

/// Makes a convolution the inverse of an even kernel on the whole plane, which is a preconditioner for it. Returns
/// about what a cell causes on itself.
double set_inverse(const Grid& grid, const Kernel& kernel, BasicConvolution<float>& inverse);

}  // namespace tribofem::half_space
