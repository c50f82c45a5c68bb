#pragma once

#include <string>
#include <vector>

#include "contact/half_space/problem.h"
#include "contact/half_space/stress/subsurface.h"

namespace tribofem::half_space {

/// The stresses in a body's layers.
struct CoatingStresses {
  /// On both sides of a bond, in the row (direction 0) or the column (1) through the peak pressure.
  struct Section {
    double depth;
    int direction;
    std::vector<Stress> above;
    std::vector<Stress> below;
  };

  std::vector<BodyPeaks> layers;
  InterfaceTractions tractions;  ///< the largest on any bond
  std::vector<Section> sections;
  double tension = 0;  ///< the largest principal stress on either side of a bond
};

struct Solution {
  ContactSummary summary;  ///< its approach counts from the first touch
  GridContact surface;     ///< on the finest grid
  Patch patch;
  std::array<BodyLoading, 2> loadings;
  std::array<BodyPeaks, 2> peaks;  ///< under the coating, if there is one

  /// The peak pressure lies at a sharp edge or tip, and rises with each refinement. The tolerance then holds for the
  /// approach alone. Neither such a peak, nor one that the finest grid does not resolve, has an estimate.
  bool unbounded_peak = false;
  std::optional<double> missed_aim;  ///< the default aim, if the finest grid fell short of it
  std::vector<std::string> warnings = {};

  std::array<std::optional<CoatingStresses>, 2> coatings = {};
  /// The relative errors that the summary has no place for.
  struct Errors {
    std::optional<double> yielded_share;
    std::optional<double> flattening;
    std::array<std::optional<double>, 2> bond_shear;  ///< none under a layer that is thinner than the cells
    /// Of the largest stress in a body's outer layer. There is none if it lies on a rim that the cells cannot resolve.
    std::array<std::optional<double>, 2> coating_stress = {};
  } errors = {};

  /// The moments of the pressure, further stresses, and what a periodic surface or an effect adds, by the names of
  /// their results.
  Figures figures = {};
  std::map<std::string, CellValues> fields = {};  ///< an effect's, on the surface
  std::vector<Vec2> loop = {};                    ///< the shifts and the forces on the way to a partial slip
};

/// Boundary elements on FFTs. Besides the errors of check() and sample_gap(), it throws bad input with the cause
/// "window" if the contact reaches the window's edge, and "not converged" with the cause "tolerance".
Solution solve(MPI_Comm comm, const Problem& problem, const Progress& progress = ignore_progress);

}  // namespace tribofem::half_space
