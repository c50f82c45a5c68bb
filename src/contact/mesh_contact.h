#pragma once

#include <string>
#include <vector>

#include "contact/finite_element/solution.h"
#include "core/progress.h"

namespace tribofem {

/// How finely to solve a contact by finite elements.
struct ContactAccuracy {
  /// The relative error wanted in the peak pressure, the size of the patch, the approach and the largest stresses.
  /// Missing it is an error. With none, the solver aims at a default and settles for less where that would take long.
  std::optional<double> tolerance;
  /// 2 to 5, and at least 3 without `cells`. With none: 3 in three dimensions, and 4 in two, or 5 for a tolerance below
  /// 1e-4.
  std::optional<int> degree;
  /// One mesh with so many cells from the patch's center to its edge, in place of refinement and its estimate.
  std::optional<int> cells;
  /// With none: what a few gigabytes hold.
  std::optional<double> most_unknowns;
};

/// A solution with the figures that are read from it.
struct MeasuredContact {
  MeasuredContact(const ContactModel& model, ContactSolution solved);

  ContactSolution solution;
  ContactPatch patch;
  ContactSurface::Peak peak;
  double approach;  ///< since the bodies first touched
  std::vector<StressExtreme> extremes;
};

struct MeshContact {
  ContactModel model;
  MeasuredContact found;
  ContactSummary summary;
  std::array<std::optional<InterfaceTractions>, 2> interfaces;
  std::optional<double> missed_aim;  ///< the default tolerance, if the solver settled for less
  std::vector<std::string> warnings = {};

  /// At a point of the whole plane of contact.
  double pressure(Vec2 at) const;
};

/// Solves a line or point contact by finite elements. Errors have the causes of ContactModel, "tolerance" and "cells".
MeshContact solve_mesh_contact(MPI_Comm comm, const ContactModel& model, const ContactAccuracy& accuracy = {},
                               const Progress& progress = ignore_progress);

}  // namespace tribofem
