#pragma once

#include "app/problem.h"
#include "lubrication/pads/pad_edges.h"

/// The Boundary section of a slider.
namespace tribofem::pad_boundary {

extern Declarations declared;

/// Checks the names against the outline.
EdgeConditions read(Case& input, const CoarseMesh& outline);

}  // namespace tribofem::pad_boundary
