#pragma once

#include "contact/half_space_solver.h"

namespace tribofem::half_space {

/// The largest range of the shear stress xz that a point of a body goes through as the contact passes along x, and the
/// depth of that point. Lundberg and Palmgren's life of a rolling bearing rests on it.
StressPeak orthogonal_shear_range(const StressProbe& probe, const Solution& solution, int body);

}  // namespace tribofem::half_space
