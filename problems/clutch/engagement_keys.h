#pragma once

#include "app/problem.h"
#include "clutch/engagement/coupled_clutch.h"

/// The keys that a dry clutch, a wet one and a brake share: the shafts, the plate and the timing.
namespace tribofem::engagement_keys {

/// A sweep knows a design by its keys in their order, so a problem lists these groups in this one.
extern Declarations shafts;
extern Declarations face_count;
extern Declarations dry_friction;
extern Declarations plate;
extern Declarations ramp;
extern Declarations timing;
extern Declarations repeats;

extern const Key& faces;
extern const Key& friction;
extern const Key& release_time;
extern const Key& engagements;
extern const Key& period;

/// With the keys of `drive`. It has no clutch torque yet.
theory::Driveline read_driveline(Case& input);
double read_ramp(Case& input);

struct HeatedPlate {
  std::optional<Plate> plate;
  double heat_share = 0;
  bool share_is_found = false;  ///< from the materials
  std::optional<double> temperature_limit = {};
};
/// The lining is on the share `coverage` of the face.
HeatedPlate read_plate(Case& input, const theory::FrictionFace& face, bool is_needed, double coverage = 1);

}  // namespace tribofem::engagement_keys
