#include "app/problem.h"
#include "theory/dry_friction.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& radius =
    declared.quantity("Pin/Radius", si::length, "The pin's radius.").usually(1e-4, 2).positive().starter("20 mm");
const Key& friction =
    declared.number("Pin/Friction coefficient", "Between pin and bush.").usually(0, 2).at_least(0).starter("0.15");
const Key& load =
    declared.quantity("Operation/Load", si::force, "The radial force on the pin.").at_least(0).starter("3 kN");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "Of the pin in its bush; gives the power loss.")
        .at_least(0)
        .example("60 rpm");

const Result& circle =
    declared.result("friction_circle_radius", si::length, "By how much the reaction misses the axis.");
const Result& friction_torque = declared.result("friction_torque", si::torque, "The load times that radius.");
const Result& power_loss = declared.result("power_loss", si::power, "The friction torque times the speed.");

Job read(Case& input) {
  const double pin_radius = input.quantity(radius);
  const double arm = theory::friction_circle_radius(pin_radius, input.quantity(friction));
  return [arm, torque = arm * input.quantity(load), turning = input.optional_quantity(speed)](Run& run) {
    run.report.set(circle, arm);
    run.report.set(friction_torque, torque);
    if (turning) run.report.set(power_loss, torque * *turning);
  };
}

const Registration registration({"pin", "A dry pin that turns in a loose bush.", {&declared}, read});

}  // namespace
}  // namespace tribofem
