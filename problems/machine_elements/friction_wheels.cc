#include "theory/friction_wheels.h"

#include "app/problem.h"
#include "output/terminal.h"
#include "theory/hertz.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& driver_radius = declared.quantity("Wheels/Driver radius", si::length, "Of the wheel that the torque turns.")
                               .positive()
                               .starter("50 mm");
const Key& driven_radius =
    declared.quantity("Wheels/Driven radius", si::length, "Of the other wheel.").positive().starter("125 mm");
const Key& contact = declared
                         .choice("Wheels/Contact", {"external", "internal"},
                                 "In an internal contact the smaller wheel rolls inside the larger.")
                         .by_default("external");
const Key& friction =
    declared.number("Wheels/Friction coefficient", "At which the wheels slip.").usually(0, 2).positive().starter("0.3");
const Key& arm = declared
                     .quantity("Wheels/Rolling friction arm", si::length,
                               "The offset of the normal force, which costs each wheel a torque.")
                     .usually(1e-7, 0.1)
                     .at_least(0)
                     .starter("0.2 mm");
const Key& preload = declared.quantity("Wheels/Preload", si::force, "The force that presses the wheels together.")
                         .positive()
                         .starter("2 kN");
const Key& width =
    declared.quantity("Wheels/Width", si::length, "Of the contact. With the materials it gives the Hertz pressure.")
        .positive()
        .example("30 mm");
const Key& torque = declared.quantity("Operation/Torque", si::torque, "On the driver.").positive().starter("12 N m");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The driver's speed.").at_least(0).starter("900 rpm");

struct Material {
  explicit Material(const std::string& wheel)
      : modulus(declared.quantity(wheel + "/Elastic modulus", si::pressure, "Young's modulus of this wheel.")
                    .positive()
                    .usually(1e5, 1.5e12)
                    .example("210 GPa")),
        poisson_ratio(
            declared.number(wheel + "/Poisson ratio", "Of this wheel.").above(-1).at_most(0.5).example("0.3")) {}

  double compliance(Case& input) const {
    const double stiffness = input.quantity(modulus);
    return (1 - square(input.quantity(poisson_ratio))) / stiffness;
  }

  const Key& modulus;
  const Key& poisson_ratio;
};
const Material driver("Driver");
const Material driven("Driven");

const Result& tangential_force = declared.result("tangential_force", si::force, "What the contact passes on.");
const Result& output_torque = declared.result("output_torque", si::torque, "On the driven shaft.");
const Result& output_speed =
    declared.result("output_speed", si::angular_speed,
                    "Against the driver's sense in an external contact, and with it in an internal one.");
const Result& efficiency = declared.result("efficiency", si::number, "Output over input power.");
const Result& power_loss = declared.result("power_loss", si::power, "To rolling friction.");
const Result& maximum_torque = declared.result("maximum_torque", si::torque, "On the driver, before the wheels slip.");
const Result& safety =
    declared.result("slip_safety_factor", si::number, "The force at slip over the force that the torque demands.");
const Result& center_distance = declared.result("center_distance", si::length, "Between the axes.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "Hertz's, under the preload alone.");
const Result& half_width = declared.result("half_width", si::length, "Of Hertz's strip.");

void report_drive(const theory::FrictionWheels& wheels, double input_torque, double input_speed, Report& report) {
  const double output = wheels.output_torque(input_torque);
  const double ratio = wheels.driver_radius / wheels.driven_radius;
  report.set(tangential_force, wheels.tangential_force(input_torque));
  report.set(output_torque, std::max(output, 0.0));
  if (output < 0) report.warn("the driven wheel does not turn: the drive cannot overcome its rolling friction.");
  if (wheels.slips(input_torque)) {
    report.warn("the wheels slip: the driver can pass on " + show(wheels.maximum_torque(), si::torque) + " at most.");
  } else if (output >= 0) {
    report.set(output_speed, input_speed * ratio);
    report.set(efficiency, output * ratio / input_torque);
    report.set(power_loss, (input_torque - output * ratio) * input_speed);
  }
  report.set(maximum_torque, wheels.maximum_torque());
  if (const double demanded = wheels.demanded_force(input_torque); demanded > 0)
    report.set(safety, wheels.grip() / demanded);
  report.set(center_distance, std::abs(wheels.driven_radius + (wheels.internal ? -1 : 1) * wheels.driver_radius));
}

Job read(Case& input) {
  const theory::FrictionWheels wheels{
      input.quantity(driver_radius), input.quantity(driven_radius), input.choice(contact) == "internal",
      input.quantity(friction),      input.quantity(arm),           input.quantity(preload)};
  const double smaller = std::min(wheels.driver_radius, wheels.driven_radius);
  if (wheels.curvature() <= 0) throw input.refusal(driven_radius, "one wheel cannot roll inside another of its size.");
  if (wheels.rolling_arm >= smaller) throw input.refusal(arm, "it must be smaller than both radii.");
  std::optional<theory::HertzLine> hertz;
  if (input.has(width) || input.has(driver.modulus) || input.has(driven.modulus)) {
    const double load_per_length = wheels.preload / input.quantity(width);
    const double compliance = driver.compliance(input);
    hertz = theory::hertz_cylinder(load_per_length, wheels.curvature(), 1 / (compliance + driven.compliance(input)));
  }

  return [=, input_torque = input.quantity(torque), input_speed = input.quantity(speed)](Run& run) {
    report_drive(wheels, input_torque, input_speed, run.report);
    if (!hertz) return;
    run.report.set(peak_pressure, hertz->peak_pressure);
    run.report.set(half_width, hertz->half_width);
    if (hertz->half_width > 0.1 * smaller)
      run.report.warn("the contact is not small against the smaller wheel, so Hertz's pressure is only a guide.");
  };
}

const Registration registration(
    {"friction wheels", "A drive of two wheels that are pressed together.", {&declared}, read});

}  // namespace
}  // namespace tribofem
