#pragma once

#include "lubrication/accuracy.h"
#include "numerics/convergence.h"

namespace tribofem {

using Figures = Outputs<Figure>;

/// How fast a figure's error falls with one more degree.
Fall fall_with_degree(Figure figure, bool cavitates);

}  // namespace tribofem
