// What release 0.1 promised: each header by its path, and names from it. Lines may be added here, but none may go.

#include <clutch/plate_heat.h>
#include <clutch/wear.h>
#include <contact/half_space_solver.h>
#include <contact/mesh_contact.h>
#include <core/errors.h>
#include <core/runtime.h>
#include <lubrication/journal_bearing.h>
#include <lubrication/slider.h>
#include <lubrication/thrust_bearing.h>
#include <mesh/mesh_import.h>
#include <theory/asperities.h>
#include <theory/belt.h>
#include <theory/dry_friction.h>
#include <theory/engagement.h>
#include <theory/flat_wear.h>
#include <theory/friction_face.h>
#include <theory/friction_wheels.h>
#include <theory/hamilton.h>
#include <theory/hertz.h>
#include <theory/infinite_slider.h>
#include <theory/journal_limits.h>
#include <theory/motor.h>
#include <theory/oil.h>
#include <theory/rating_life.h>
#include <theory/start_up.h>
#include <theory/surface_loads.h>

namespace tribofem {

/// It is linked, and never called.
double use_all(MPI_Comm comm) {
  const Spectator watcher{ignore_progress};
  WearModel wear;
  wear.face = annulus_mesh(Annulus{1, 2}, 4, 16);
  Slider pad;
  pad.outline = as_pad_outline(import_mesh(comm, "pad.msh", 1));
  const MeshContact contact = solve_mesh_contact(comm, ContactModel(Contact{}), ContactAccuracy{});
  return solve_slider(comm, pad).load + solve_thrust_bearing(comm, ThrustBearing{}).friction_torque +
         solve_journal_bearing(comm, JournalBearing{}).minimum_film +
         solve_wear(comm, wear, watcher).summary.last.torque +
         solve_plate_heat(comm, Plate{}, PlateHeating{}, ClutchAccuracy{}, watcher).peak_rise +
         stresses_at(contact.model, contact.found.solution, 0, false, {{0, 0, 0}})[0][2] +
         half_space::solve(comm, half_space::Problem{}).summary.peak_pressure + theory::hertz_sphere(1, 1, 1).approach;
}

}  // namespace tribofem
