#pragma once

#include <variant>

#include "clutch/accuracy.h"
#include "clutch/wear/wear_stepper.h"
#include "core/checkpoint_store.h"

namespace tribofem {

/// A lining that turns against a flat, rigid plate, about the origin.
struct WearModel {
  struct Change {
    double rotation;
    Clamping clamping;
  };

  std::variant<Annulus, CoarseMesh> face;
  PlaneFunction gap;  ///< none for a flat face
  Lining lining;
  double initial_approach = 0;  ///< unless a force decides it
  Clamping clamping;
  std::vector<Change> changes;  ///< at rising rotations within the run
  double rotation = 0;

  ClutchAccuracy accuracy;         ///< its cells are those across and around an annulus
  std::optional<int> refinements;  ///< of an imported mesh: one uniform mesh, with no estimate
  int frames = 20;                 ///< after the first
  double profile_angle = 0;
};

/// Relative errors at the end of the run.
struct WearErrors {
  double force = 0;
  double torque = 0;
  double approach = 0;
  double worn_volume = 0;
  double life = 0;
  double peak_pressure = 0;

  /// Of all but the peak pressure, which is a value at one point.
  double largest() const { return std::max({force, torque, approach, worn_volume, life}); }
};

/// A point of the ray at the profile angle. Its values are NaN over a groove or a hole.
struct ProfilePoint {
  double rotation;
  double radius;
  double pressure;
  double wear_depth;
  double run_in_pressure;  ///< the 1 / r law that carries the same force
};

struct WearSummary {
  WearRecord last;
  bool worn_through = false;              ///< then the last rotation is the life
  std::optional<double> run_in_rotation;  ///< it may lie beyond the end of the run
  std::optional<WearErrors> errors;       ///< none on a fixed mesh
  std::size_t unknowns = 0;
  std::size_t steps = 0;
};

struct WearResult {
  WearSummary summary;
  std::vector<WearRecord> history;  ///< after every step
  std::vector<ProfilePoint> profiles;
  std::optional<double> deepest_wear_error = {};  ///< relative; none on a fixed mesh
};

/// A face is run in once its wear rate is uniform to this mean relative deviation.
inline constexpr double run_in_unevenness = 0.01;

/// Throws bad input with the cause "groove width", "gap" or "cells".
void check_wear(const WearModel& model);

/// Follows the wear on ever finer meshes, with ever shorter steps, until two in a row agree. With a store it saves
/// checkpoints, and goes on from the one that the store holds. The frames have the fields pressure, wear_depth and
/// unloaded_profile, and their time is the rotation.
WearResult solve_wear(MPI_Comm comm, const WearModel& model, const Spectator& spectator = {},
                      CheckpointStore* store = nullptr);

}  // namespace tribofem
