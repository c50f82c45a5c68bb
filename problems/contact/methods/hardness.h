#pragma once

#include "app/problem.h"
#include "contact/half_space_solver.h"

/// A hardness that caps the pressure of the half-space method.
namespace tribofem::hardness {

extern Declarations declared;
extern Declarations results;

/// Infinity where none is given.
struct Hardness {
  double of_surfaces = infinity;  ///< the least of the bare bodies and the outer layers
  std::array<double, 2> under_coating{infinity, infinity};
  std::array<double, 2> least{infinity, infinity};  ///< of each body and its coating
};

Hardness read(Case& input, const Contact& contact);

/// A body under a coating caps the pressure on its bond, and not that on the surface. The problem's own cap is that
/// `of_surfaces`.
half_space::Solution solve(half_space::Problem problem, const Hardness& hardness, Run& run);

/// The pressure on the surface at which a body gives way, by such a solve if it is coated.
double cap_of(half_space::Problem problem, const Hardness& hardness, Run& run);

/// The results and the flattened surface or, without a hardness, a warning if there should be one.
void report(const half_space::Problem& problem, const Hardness& hardness, const half_space::Solution& solution,
            Run& run);

}  // namespace tribofem::hardness
