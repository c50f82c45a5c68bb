#include "problems/clutch/drive.h"

namespace tribofem::drive {

Declarations declared;

namespace {

const Key& motor_inertia = declared.quantity("Motor/Inertia", si::inertia, "Of all that turns with the motor's shaft.")
                               .positive()
                               .starter("0.5 kg m^2");
const Key& motor_torque =
    declared.quantity("Motor/Torque", si::torque, "The motor's torque at rest.").at_least(0).starter("100 N m");
const Key& no_load_speed = declared
                               .quantity("Motor/No-load speed", si::angular_speed,
                                         "The speed at which the torque has fallen to zero, along a straight line. "
                                         "Leave it out of a clutch engagement for a constant torque.")
                               .positive()
                               .starter("3000 rpm");
const Key& load_inertia = declared.quantity("Driven/Inertia", si::inertia, "Of all that turns with the driven shaft.")
                              .positive()
                              .starter("1.2 kg m^2");
const Key& load_torque = declared
                             .quantity("Driven/Torque", si::torque,
                                       "The constant torque that resists the driven shaft, and holds it at rest.")
                             .at_least(0)
                             .starter("40 N m");

}  // namespace

theory::Motor read_motor(Case& input, bool may_be_constant) {
  theory::Motor motor{input.quantity(motor_inertia), input.quantity(motor_torque)};
  if (may_be_constant && !input.has(no_load_speed)) return motor;
  motor.no_load_speed = input.quantity(no_load_speed);
  if (motor.stall_torque == 0) throw input.refusal(motor_torque, "a falling torque line must start above 0.");
  return motor;
}

theory::DrivenLoad read_load(Case& input) { return {input.quantity(load_inertia), input.quantity(load_torque)}; }

}  // namespace tribofem::drive
