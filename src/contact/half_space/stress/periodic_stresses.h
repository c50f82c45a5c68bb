#pragma once

#include "contact/half_space/stress/subsurface.h"

namespace tribofem::half_space {

/// The largest stresses between two depths under a window that repeats, from whole planes.
BodyPeaks scan_planes(const Grid& grid, const CellValues& pressure, const BodyLoading& loading, double top,
                      double bottom);

}  // namespace tribofem::half_space
