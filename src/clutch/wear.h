#pragma once

#include <mpi.h>

#include <variant>

#include "clutch/accuracy.h"
#include "core/errors.h"
#include "materials/rubbing.h"
#include "mesh/coarse_mesh.h"

namespace tribofem {

/// A ring about the origin, or a sector of one from the x axis. Its grooves are radial and have parallel sides. They
/// leave a pad of a ring centered on the x axis, and divide a sector evenly.
struct Annulus {
  double inner_radius = 0;
  double outer_radius = 0;
  int grooves = 0;
  double groove_width = 0;
  double angle = 2 * pi;

  bool is_ring() const { return angle >= 2 * pi; }
  int pads() const { return is_ring() ? std::max(grooves, 1) : grooves + 1; }
};

/// With circular edges, and rings of cells that widen in proportion to the radius. With grooves, `around` is rounded up
/// to the same number on each pad.
CoarseMesh annulus_mesh(const Annulus& annulus, int across, int around);

struct Lining {
  double friction_coefficient = 0;
  double wear_coefficient = 0;  ///< worn volume per friction work
  double stiffness = 0;         ///< pressure per deflection
  double shear_stiffness = 0;   ///< zero for a Winkler foundation
  std::optional<double> thickness = {};

  /// In place of the two coefficients. Those must then be about the laws' at the mean pressure; they only set the first
  /// step and the frames' times. A law of friction needs one of wear, such as reye_wear().
  RubbingLaw wear_law = {};
  RubbingLaw friction_law = {};
  double slip = 0;  ///< these two for the laws: in radians per second, and in K
  double temperature = 0;

  Rubbing rubbing(double pressure, double radius) const { return {pressure, slip * radius, temperature}; }
  /// Archard's coefficient.
  double wear_factor() const { return wear_coefficient * friction_coefficient; }
  /// The rotation over which wear relaxes a pressure by the factor e.
  double time_constant(double radius) const { return 1 / (wear_factor() * stiffness * radius); }
};

/// What holds the plate: a force, or else a rate of approach per radian.
struct Clamping {
  std::optional<double> force;
  double approach_rate = 0;
};

/// The face as a whole at one rotation.
struct WearRecord {
  double rotation = 0;
  double force = 0;
  double torque = 0;
  double approach = 0;
  double worn_volume = 0;
  double friction_work = 0;
  double peak_pressure = 0;
  double minimum_pressure = 0;
  double contact_fraction = 0;
  double deepest_wear = 0;
};

/// A lining on a rigid backing, which turns against a flat, rigid plate about the origin.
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

  /// Where the force acts on a backing that tilts freely; the approach is then that of this point. It needs a force.
  std::optional<Vec2> pivot = {};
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
  double run_in_pressure;  ///< the 1 / r law that carries the same force, times a plane if the backing tilts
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
  /// With a pivot, for each record: the slopes of the approach along x and y.
  std::vector<Vec2> tilts = {};
  std::optional<double> tilt_error = {};  ///< of the last, in radians
};

/// A face is run in once its wear rate is uniform to this mean relative deviation.
inline constexpr double run_in_unevenness = 0.01;

/// The face's shape, on few cells.
CoarseMesh face_outline(const WearModel& model);

/// Throws bad input with the cause "groove width", "gap", "pivot" or "cells".
void check_wear(const WearModel& model);

/// Follows the wear on ever finer meshes, with ever shorter steps, until two in a row agree. With a store it saves
/// checkpoints, and goes on from the one that the store holds. The frames have the fields pressure, wear_depth and
/// unloaded_profile, and their time is the rotation.
WearResult solve_wear(MPI_Comm comm, const WearModel& model, const HistoryObserver& observer = {},
                      CheckpointStore* store = nullptr);

}  // namespace tribofem
