#include "theory/start_up.h"

#include <cmath>

#include "output/terminal.h"
#include "problems/clutch/drive.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& ratio = declared.number("Transmission/Ratio", "Driven speed over motor speed.").positive().starter("0.5");
const Key& efficiency =
    declared.number("Transmission/Efficiency", "Output over input power.").positive().at_most(1).starter("0.9");

const Result& equivalent_inertia =
    declared.result("equivalent_inertia", si::inertia, "Of motor and load, at the motor's shaft.");
const Result& starting_factor =
    declared.result("starting_safety_factor", si::number, "The motor's torque at rest over that which the load needs.");
const Result& steady_speed = declared.result("steady_speed", si::angular_speed, "The motor's final speed.");
const Result& driven_speed = declared.result("driven_speed", si::angular_speed, "The load's final speed.");
const Result& steady_power = declared.result("steady_power", si::power, "The motor's output at that speed.");
const Result& time_constant = declared.result("time_constant", si::time, "Of the approach to that speed.");
const Result& time_to_95 = declared.result("time_to_95_percent", si::time, "From rest to 95 % of that speed.");

Table speed_table(const theory::StartUp& machine) {
  Table table{{{"time", si::time},
               {"motor_speed", si::angular_speed},
               {"driven_speed", si::angular_speed},
               {"motor_torque", si::torque}}};
  constexpr int per_time_constant = 50;
  for (int i = 0; i <= 6 * per_time_constant; ++i) {
    const double time = machine.time_constant() * i / per_time_constant;
    const double speed = machine.speed(time);
    table.rows.push_back({time, speed, machine.ratio * speed, machine.motor.torque(speed)});
  }
  return table;
}

Job read(Case& input) {
  const theory::StartUp machine{drive::read_motor(input, false), drive::read_load(input), input.quantity(ratio),
                                input.quantity(efficiency)};
  return [machine](Run& run) {
    Report& report = run.report;
    report.set(equivalent_inertia, machine.equivalent_inertia());
    if (machine.load.torque > 0)
      report.set(starting_factor, machine.motor.stall_torque / machine.needed_torque());
    else
      report.set_beyond(starting_factor);
    if (!machine.starts()) report.set_beyond(time_to_95);
    report.set(steady_speed, machine.steady_speed());
    report.set(driven_speed, machine.ratio * machine.steady_speed());
    report.set(steady_power, machine.needed_torque() * machine.steady_speed());
    report.set(time_constant, machine.time_constant());
    if (machine.starts())
      report.set(time_to_95, machine.time_constant() * std::log(20.0));
    else
      report.warn("the motor cannot start: the load needs more than " + show(machine.needed_torque(), si::torque) +
                  " from it at rest.");
    run.write_table("history.csv", [&] { return speed_table(machine); });
  };
}

const Registration registration({"start-up",
                                 "A motor that brings a machine up to speed through a transmission.",
                                 {&drive::declared, &declared},
                                 read});

}  // namespace
}  // namespace tribofem
