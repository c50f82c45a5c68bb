#pragma once

#include "fem/adaptive_mesh.h"

namespace tribofem {

/// Splits cells until the Gauss points cannot miss a jump, a sharp bend or a narrow bump of the height.
/// Returns the share of the area that lies in cells with such a feature.
double resolve_features(AdaptiveMesh& mesh, const PlaneFunction& height, bool uniform_across);

}  // namespace tribofem
