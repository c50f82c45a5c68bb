#pragma once

#include "clutch/wear/wear_stepper.h"

namespace tribofem {

/// The extreme of a field over the whole face, and not only over its nodes.
struct FaceExtreme {
  double value;
  double beyond_nodes;  ///< how much of it the nodes miss
  double doubt;         ///< the error that the search between them may add
};

struct WearExtremes {
  FaceExtreme peak_pressure;
  FaceExtreme minimum_pressure;
  FaceExtreme deepest_wear;
};

/// At the end of a history. A point of a Winkler lining wears by itself, so the history of the approach gives its state
/// anywhere, with the true gap. Under a shear layer the fields between the nodes are the elements' polynomials.
WearExtremes find_extremes(const WearModel& model, const FaceNodes& face, const WearState& state,
                           const WearResult& result);

}  // namespace tribofem
