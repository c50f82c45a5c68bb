#pragma once

#include "contact/half_space_problem.h"

namespace tribofem::half_space {

/// A window that fits around the contact with a small margin, within the problem's bounds. Coarse solves find it.
Box fit_window(MPI_Comm comm, const Problem& problem);

/// The window with a share of its size added on each side, for x and y, as far as the problem's bounds allow.
Box widened(const Problem& problem, const Box& window, Vec2 share);

}  // namespace tribofem::half_space
