#pragma once

#include <map>
#include <memory>

#include "clutch/heat/plate_modes.h"
#include "materials/rubbing.h"
#include "theory/engagement.h"
#include "theory/friction_face.h"

namespace tribofem {

/// A plate that is not mirrored rests on a ring behind it.
struct PlateElasticity {
  double modulus = 0;
  double poisson_ratio = 0;
  double expansion = 0;
  double support_radius = 0;
};

struct WetFace;

/// An axisymmetric clutch in which pressure, friction, heat, deflection, motion and wear decide each other:
///
///     p = k max(a + u - g - w, 0),    flux = share f p v,    dw/dt = c f p v,    torque = integral of f p r
///
/// A brake is one whose load cannot turn. A wet one has a film on its lining, which is not axisymmetric.
struct CoupledClutch {
  theory::Driveline line;  ///< its clutch torque is not used
  theory::FrictionFace face;
  int faces = 1;
  double coverage = 1;  ///< the share of the ring on which there is lining
  std::shared_ptr<const WetFace> wet;

  double force = 0;
  /// In place of the ramp. The force and the ramp's time then only give the scales.
  std::function<double(double)> force_over_time;
  std::vector<double> force_corners;
  /// A torque that the force follows, as far as it may. The ramp is then that of the torque.
  std::optional<double> held_torque;
  double most_force = infinity;
  double final_slip = 0;  ///< at which it counts as locked
  bool stays_clamped = true;

  RubbingLaw friction;
  /// k. Without it the pressure is that of the face's condition, and gap, wear and elasticity play no part.
  /// With it, a face that is run in starts from the shape that gives that pressure when it is cold.
  std::optional<double> stiffness;
  std::function<double(double)> gap;  ///< over the radius; none for a flat face
  double wear_coefficient = 0;
  RubbingLaw wear_law;  ///< in place of c f p
  std::optional<double> lining_thickness;

  Plate plate;
  std::optional<PlateElasticity> elasticity;
  PlateCooling cooling;
  double heat_share = 0;

  std::optional<double> release_time;  ///< ends a slip that has not locked by then
  int engagements = 1;
  std::optional<double> period;  ///< a single engagement is followed for twice its slip time without it
  bool jumps_cycles = true;
  ClutchAccuracy accuracy;  ///< its cells are those along the radius and through the plate

  bool wears() const { return wear_coefficient > 0 || wear_law; }
  bool is_held() const { return line.load.torque == infinity; }
  /// A film makes an engagement some hundred times as costly, and a life takes hundreds of them.
  double default_aim() const { return !wet ? ClutchAccuracy::default_aim : engagements > 10 ? 1e-2 : 1e-3; }
};

/// The clutch at one time. The peaks are those over the face or the plate.
struct ClutchRecord {
  double time;  ///< from the first touch of its engagement
  double motor_speed;
  double driven_speed;
  double torque;
  double peak_rise;
  double mean_rise;
  double peak_pressure;
  double coning;     ///< how much more the face's outer edge has fallen back from the lining than its inner one
  double stress;     ///< von Mises's, from the temperature alone
  double warp;       ///< the range of the face's displacement
  double face_rise;  ///< the mean over the face
  double force;

  // Of a wet clutch.
  double viscous_torque = 0;
  double damping = 0;  ///< how the torque rises with the slip, while the film has no time to change
  double oil_force = 0;
  double oil_pressure = 0;  ///< the peak
  double mean_film = 0;
  double least_film = 0;
  double outflow = 0;  ///< from the lands of one face
};

/// One engagement as a whole, with the cooling after it. A checkpoint holds it byte for byte.
struct EngagementRecord {
  int number = 0;  ///< from 1
  bool locks = false;
  bool moves_load = false;
  bool lifts_off = false;  ///< whether some of the face ever does
  double slip_time = 0;
  double lock_speed = 0;
  double fastest_slip = 0;
  double energy = 0;  ///< of all faces
  double mean_torque = 0;
  double peak_rise = 0;
  double peak_time = 0;
  double peak_pressure = 0;
  double coning = 0;  ///< the largest in size
  double stress = 0;
  double warp = 0;
  double stored_heat = 0;  ///< these three at its end, for one face
  double worn_volume = 0;
  double deepest_wear = 0;
};

/// A point of the face at one time.
struct FacePoint {
  int engagement;
  double time;
  double radius;
  double pressure;
  double rise;
  double displacement;  ///< toward the lining
  double wear;
};

/// Checkpoints hold their numbers, so new ones go last.
enum class ClutchFigure {
  clutch_torque,  ///< cold, at the first slip speed and the full force
  critical_speed,
  slip_time,  ///< these five of the first engagement
  lock_speed,
  energy,
  mean_torque,
  first_peak_rise,
  last_mean_torque,
  last_peak_rise,
  peak_rise,  ///< these five over all engagements
  peak_time,
  peak_pressure,
  coning,
  stress,
  stored_heat,  ///< the others at the end, for one face
  friction_work,
  worn_volume,
  deepest_wear,
  life,                ///< in engagements, with the share of the last one
  locked_engagements,  ///< before the first that slips without end, where the duty stops; only if there is one
  rotation,            ///< of the slip; these three of the first engagement
  peak_force,
  peak_torque,
  last_rotation,
  last_peak_force,
  last_slip_time,
  last_end_slip,
  face_rise,       ///< the largest mean over the face, in the first or the last engagement
  viscous_energy,  ///< the others of a wet clutch's first engagement
  final_film,
  peak_oil_pressure,
  end_torque_ratio,  ///< to that at half of the slip time
  least_damping,
};

/// It lacks the figures that the run does not have.
using ClutchFigures = std::map<ClutchFigure, double>;

struct CoupledResult {
  ClutchFigures figures;
  ClutchFigures errors;  ///< relative; none on a fixed mesh
  std::optional<double> missed_aim;
  std::size_t unknowns = 0;
  double missed_shape = 0;             ///< of a wet face: what its mesh misses of the gap, over the lining's give
  std::vector<EngagementRecord> duty;  ///< the engagements that were not jumped over
  std::vector<FacePoint> worn_faces;   ///< at the start of some of them, and after the last

  /// Of the engagements that are shown: up to ten, or else the first and the last.
  std::map<int, std::vector<ClutchRecord>> histories;
  std::vector<FacePoint> faces;
};

/// Throws the bad input that can be seen without a solve, caused by "friction", "gap" or "cells".
void check_coupled_clutch(const CoupledClutch& clutch);

/// The closed form for a rigid clutch whose friction stays as it starts.
theory::Driveline nominal_driveline(const CoupledClutch& clutch);

/// Repeats the duty on finer meshes, with shorter steps and jumps, until two passes agree. Errors may also have the
/// causes "period" and "tolerance". The frames show the plate's section as solve_plate_heat() does; an elastic one also
/// has the fields displacement and thermal_stress. Those of a wet clutch show its lining while it slips.
CoupledResult solve_coupled_clutch(MPI_Comm comm, const CoupledClutch& clutch, const HistoryObserver& observer = {},
                                   CheckpointStore* store = nullptr);

}  // namespace tribofem
