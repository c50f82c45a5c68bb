#pragma once

#include "contact/half_space/stress/peaks.h"
#include "contact/half_space/pressure.h"

namespace tribofem::half_space {

/// Raises the peaks to the stresses on the rim of a smooth contact, where friction puts the largest. They have a cusp
/// there, which the centers of cells miss by the root of the cells' size.
void include_rim(const GridContact& contact, const BodyLoading& loading, BodyPeaks& peaks);

}  // namespace tribofem::half_space
