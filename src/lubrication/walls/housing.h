#pragma once

#include <mpi.h>

#include "lubrication/walls.h"

namespace tribofem {

/// A housing, condensed to its bore: how far that opens under a pressure, both in waves around it times Legendre's
/// polynomials along it. These modes are smooth, as a film that is far thinner than the facets of a mesh needs them.
///
/// Shorter waves than the mesh can show give way as the stiffest mode does. That is `local`, which the modes leave out.
struct BoreCompliance {
  double radius;
  double length;
  int waves;
  int polynomials;
  std::vector<double> matrix = {};  ///< from the modes' forces to their depths, column by column
  double local = 0;                 ///< depth per pressure
  double softest = 0;               ///< the same for the softest that makes the bore unround

  std::size_t size() const { return static_cast<std::size_t>(2 * waves + 1) * polynomials; }
  /// At an angle and a z. The integral of the square of each over the bore is 1.
  std::vector<double> modes_at(double angle, double z) const;
  /// Without the first wave, which moves the whole bore. Depths then count from its center, wherever that goes.
  BoreCompliance centered() const;
  /// Whether a pressure that is the same on both sides of the middle opens both alike.
  bool is_symmetric() const;
};

/// Throws bad input, caused by "housing", if the mesh is unsound, is not held, or has no bore of this size.
void check_housing(const Housing& housing, double radius, double length);

/// The ranks share the work. The last one is remembered, since a sweep asks for it at every point.
std::shared_ptr<const BoreCompliance> condense(MPI_Comm comm, const Housing& housing, double radius, double length);

}  // namespace tribofem
