#pragma once

#include "contact/lubricated/scales.h"

namespace tribofem::ehl {

/// Under a profile or a coating, Hertz's patch is only a guess. This solves the dry contact on a coarse grid, and takes
/// its size, its pressure, and how fast its gap opens at the sides. It leaves bodies that hardly flatten as they are.
void fit_to_dry_patch(const Problem& problem, Scales& scales);

}  // namespace tribofem::ehl
