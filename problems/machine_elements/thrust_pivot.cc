#include <cmath>

#include "problems/clutch/ring_face.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& friction = declared.number("Face/Friction coefficient", "Between the pivot and its seat.")
                          .usually(0, 2)
                          .at_least(0)
                          .starter("0.12");
const Key& load = declared.quantity("Operation/Load", si::force, "The axial force.").positive().starter("5 kN");
const Key& speed = declared.quantity("Operation/Speed", si::angular_speed, "Of the shaft; gives the power loss.")
                       .at_least(0)
                       .example("60 rpm");

const Result& friction_torque = declared.result("friction_torque", si::torque, "Of the face.");
const Result& friction_radius = declared.result("friction_radius", si::length, "That torque over the friction force.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "At the inner edge.");
const Result& minimum_pressure = declared.result("minimum_pressure", si::pressure, "At the outer edge.");
const Result& power_loss = declared.result("power_loss", si::power, "Friction torque times speed.");

Job read(Case& input) {
  const theory::FrictionFace face = ring_face::read_with_condition(input, true);
  const double force = input.quantity(load);
  const double torque = face.torque(input.quantity(friction), force);
  return [=, turning = input.optional_quantity(speed)](Run& run) {
    run.report.set(friction_torque, torque);
    run.report.set(friction_radius, face.friction_radius());
    if (const double peak = face.pressure(force, face.inner_radius); std::isfinite(peak))
      run.report.set(peak_pressure, peak);
    else
      run.report.warn("a solid pivot has no finite pressure on its axis once it is run in. Relieve its center.");
    if (run.report.find(peak_pressure) == nullptr) run.report.set_beyond(peak_pressure);
    run.report.set(minimum_pressure, face.pressure(force, face.outer_radius));
    if (turning) run.report.set(power_loss, torque * *turning);
  };
}

const Registration registration({"thrust pivot",
                                 "A dry collar or shaft end under an axial load.",
                                 {&ring_face::radii, &ring_face::condition, &declared},
                                 read});

}  // namespace
}  // namespace tribofem
