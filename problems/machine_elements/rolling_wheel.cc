#include "app/problem.h"
#include "core/text.h"
#include "theory/dry_friction.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& radius = declared.quantity("Wheel/Radius", si::length, "The wheel's radius.").positive().starter("0.4 m");
const Key& arm =
    declared.quantity("Wheel/Rolling friction arm", si::length, "By how much the ground's reaction leads the axle.")
        .usually(1e-7, 0.1)
        .at_least(0)
        .starter("0.5 mm");
const Key& load = declared.quantity("Operation/Load", si::force, "The force of the wheel on the ground.")
                      .at_least(0)
                      .starter("50 kN");
const Key& speed = declared.quantity("Operation/Speed", si::speed, "Of the axle; gives the power loss.")
                       .at_least(0)
                       .starter("72 km/h");

const Result& rolling_force =
    declared.result("rolling_force", si::force, "The pull at the axle that keeps it rolling.");
const Result& rolling_torque = declared.result("rolling_torque", si::torque, "The torque that does the same.");
const Result& coefficient = declared.result("rolling_coefficient", si::number, "Rolling force over load.");
const Result& power_loss = declared.result("power_loss", si::power, "Rolling force times speed.");

Job read(Case& input) {
  const double r = input.quantity(radius);
  const double lead = input.quantity(arm);
  if (lead >= r) throw input.refusal(arm, "it must be smaller than the wheel's radius.");
  return [=, weight = input.quantity(load), travel = input.optional_quantity(speed)](Run& run) {
    const double force = theory::rolling_force(weight, lead, r);
    run.report.set(rolling_force, force);
    run.report.set(rolling_torque, weight * lead);
    run.report.set(coefficient, lead / r);
    if (lead > 0.3 * r)
      run.report.warn("the arm is " + to_text(lead / r, 2) +
                      " of the radius, and the formula is for a small one. A wheel that sinks in so far needs over 5 % "
                      "more force.");
    if (travel) run.report.set(power_loss, force * *travel);
  };
}

const Registration registration({"rolling wheel", "The resistance of a wheel that rolls.", {&declared}, read});

}  // namespace
}  // namespace tribofem
