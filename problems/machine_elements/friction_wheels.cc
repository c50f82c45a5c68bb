#include "theory/friction_wheels.h"

#include "app/problem.h"
#include "output/terminal.h"
#include "problems/common/roughness.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/lubricated/contact_oil.h"
#include "problems/machine_elements/element_keys.h"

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

const element_keys::MaterialKeys driver(declared, "Driver");
const element_keys::MaterialKeys driven(declared, "Driven");
const OilKeys oil(declared, OilKeys::Use::optional_contact);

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
  else
    report.set_beyond(safety);
  report.set(center_distance, std::abs(wheels.driven_radius + (wheels.internal ? -1 : 1) * wheels.driver_radius));
}

/// The wheels roll at the driver's speed: their creep is too small to change the film.
void report_film(const ehl::Problem& film, bool stalled, std::optional<double> rough, Run& run) {
  if (stalled || film.mean_speed() == 0) return run.report.warn("the wheels do not roll, so no film is reported.");
  contact_oil::report(film, solve(run.comm, film, ehl::Stresses::skipped, {run.progress}), rough, run.report);
}

Job read(Case& input) {
  const theory::FrictionWheels wheels{
      input.quantity(driver_radius), input.quantity(driven_radius), input.choice(contact) == "internal",
      input.quantity(friction),      input.quantity(arm),           input.quantity(preload)};
  const double smaller = std::min(wheels.driver_radius, wheels.driven_radius);
  if (wheels.curvature() <= 0) throw input.refusal(driven_radius, "one wheel cannot roll inside another of its size.");
  if (wheels.rolling_arm >= smaller) throw input.refusal(arm, "it must be smaller than both radii.");
  const double input_speed = input.quantity(speed);
  std::optional<Contact> pressed;
  std::optional<ehl::Problem> film;
  if (input.has(width) || input.has(driver.modulus) || input.has(driven.modulus) || oil.is_given(input)) {
    const double length = input.quantity(width);
    const auto curvature_of = [&](double radius) { return (wheels.internal && radius > smaller ? -1 : 1) / radius; };
    pressed = {{Body{driver.read(input), curvature_of(wheels.driver_radius)},
                Body{driven.read(input), curvature_of(wheels.driven_radius)}},
               wheels.preload,
               length};
    input.blame("radius x", driven_radius);
    contact_limits::refuse_large_hertz_patch(*pressed);
    const double rim_speed = input_speed * wheels.driver_radius;
    if (oil.is_given(input))
      film = ehl::Problem{*pressed, {rim_speed, rim_speed}, contact_oil::oil_of(oil.read(input))};
  }
  const auto rough = film ? roughness::read(input) : std::nullopt;
  if (film && wheels.grip() > 0.15 * wheels.preload)
    input.warn(friction.path +
               " is above 0.15, which no oil passes on. Give that of the oiled wheels: about 0.05, or 0.1 with a "
               "traction fluid.");

  return [=, input_torque = input.quantity(torque)](Run& run) {
    report_drive(wheels, input_torque, input_speed, run.report);
    const auto hertz = pressed ? pressed->hertz_line() : std::nullopt;
    if (!hertz) return;
    run.report.set(peak_pressure, hertz->peak_pressure);
    run.report.set(half_width, hertz->half_width);
    contact_limits::check_patch(*pressed, {hertz->half_width, 0}, pi / 4 * hertz->peak_pressure, run.report);
    if (film) report_film(*film, wheels.slips(input_torque) || wheels.output_torque(input_torque) < 0, rough, run);
  };
}

const Registration registration({"friction wheels",
                                 "A drive of two wheels that are pressed together.",
                                 {&declared, &contact_oil::results, &roughness::declared},
                                 read});

}  // namespace
}  // namespace tribofem
