#pragma once

#include "app/problem.h"
#include "contact/half_space/problem.h"
#include "problems/common/map_file.h"

/// The Surface section of the half-space method.
namespace tribofem::half_space_surface {

extern Declarations declared;

struct Scan {
  HeightMap rows;  ///< the rank's own
  map_file::Facts facts;
};

/// Sets the extra gap, the window and the punch and, from a file, the cells.
std::optional<Scan> read(Case& input, half_space::Problem& problem);

/// Takes the heights off the gap, once the cells are final. The gap is then known at the rank's own cells only.
void subtract_heights(MPI_Comm comm, const HeightMap& scan, half_space::Problem& problem);

}  // namespace tribofem::half_space_surface
