#include "problems/bearings/journal_shape.h"

#include "problems/bearings/journal_bore.h"
#include "problems/bearings/recess_keys.h"

namespace tribofem::journal_shape {

Declarations declared;

namespace {

const Key& diameter =
    declared.quantity("Bearing/Diameter", si::length, "Of the journal.").usually(5e-4, 5).positive().starter("100 mm");
const Key& length =
    declared.quantity("Bearing/Length", si::length, "Along the axis.").usually(1e-4, 5).positive().starter("50 mm");
const Key& clearance = declared
                           .quantity("Bearing/Radial clearance", si::length,
                                     "The bearing's radius less the journal's; with pads, at their nearest points.")
                           .usually(1e-7, 5e-3)
                           .positive()
                           .starter("75 um");
const Key& side_leakage =
    declared.flag("Bearing/Side leakage", "With false, the bearing is a piece of an infinitely long one.")
        .by_default("true");
const Key& grooves =
    declared
        .quantities("Bearing/Grooves", si::angle,
                    "The angles of the middles of axial grooves. Without grooves, pads or recesses a steady "
                    "film is fed along its widest gap, and that of an orbit is a closed ring.")
        .at_least(-2 * pi)
        .at_most(2 * pi)
        .example("90 deg, 270 deg");
const Key& groove_width =
    declared.quantity("Bearing/Groove width", si::angle, "The angle that a groove spans; 360 deg for one all round.")
        .usually(0.015, 2 * pi)
        .positive()
        .example("20 deg");
const Key& groove_length =
    declared
        .quantity("Bearing/Groove length", si::length,
                  "Of grooves that end inside the bearing; without it they are open at both ends.")
        .usually(1e-4, 5)
        .positive()
        .example("40 mm");
const Key& supply_pressure = declared
                                 .quantity("Operation/Supply pressure", si::pressure,
                                           "The gauge pressure in grooves that have a length; without it, ambient.")
                                 .at_least(0)
                                 .example("2 bar");
const Key& misalignment =
    declared.quantities("Operation/Misalignment", si::angle, "The slopes of the journal's axis, dx/dz and dy/dz.")
        .usually(0, 0.02)
        .above(-0.5)
        .below(0.5)
        .example("0.3 mrad, 0");
const Key& rotation =
    declared.choice("Operation/Rotation", {"counterclockwise", "clockwise"}, "Counterclockwise is from x toward y.")
        .by_default("counterclockwise");
const RecessKeys recess_keys(declared, RecessKeys::Face::bore);

}  // namespace

bool is_clockwise(Case& input) { return input.choice(rotation) == "clockwise"; }

JournalBearing read(Case& input, const Key& density, std::optional<map_file::Facts>& scan) {
  JournalBearing bearing;
  bearing.radius = input.quantity(diameter) / 2;
  bearing.length = input.quantity(length);
  if (bearing.length > 1e4 * bearing.radius || bearing.radius > 1e4 * bearing.length)
    throw input.refusal(length, "length and radius must be within a factor of 10000 of each other.");
  bearing.clearance = input.quantity(clearance);
  bearing.side_leakage = input.flag(side_leakage);
  if (input.has(grooves)) {
    bearing.grooves = input.quantities(grooves);
    bearing.groove_width = input.quantity(groove_width);
    bearing.groove_length = input.optional_quantity(groove_length);
    bearing.supply_pressure = input.optional_quantity(supply_pressure).value_or(0);
  }
  bearing.recesses = recess_keys.read(input, density);
  bearing.clockwise = is_clockwise(input);
  journal_bore::read(input, bearing, scan);
  if (input.has(misalignment)) {
    const std::vector<double> angles = input.quantities(misalignment, 2);
    bearing.misalignment = {std::tan(angles[0]), std::tan(angles[1])};
  }
  input.blame("clearance", clearance);
  input.blame("seizure", clearance);
  input.blame("side leakage", side_leakage);
  input.blame("grooves", grooves);
  input.blame("groove length", groove_length);
  input.blame("film", misalignment);
  return bearing;
}

}  // namespace tribofem::journal_shape
