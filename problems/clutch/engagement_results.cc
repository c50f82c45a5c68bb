#include "problems/clutch/engagement_results.h"

#include "output/terminal.h"

namespace tribofem::engagement_results {

Declarations declared;

const Result& clutch_torque = declared.result(
    "clutch_torque", si::torque, "Of all faces, slipping under the full force; cold, and at the first slip speed.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "On a face, over all engagements.");
const Result& locks = declared.result("locks", si::number, "1 if the speeds meet, and 0 if the clutch slips for ever.");
const Result& moves_load = declared.result("moves_load", si::number, "1 if the driven shaft starts to turn, else 0.");
const Result& slip_time = declared.result("slip_time", si::time, "From the first touch to lock-up.");
const Result& lock_speed = declared.result("lock_speed", si::angular_speed, "The common speed at lock-up.");
const Result& final_acceleration =
    declared.result("final_acceleration", si::angular_acceleration, "Of both shafts just after lock-up.");
const Result& dissipated_energy =
    declared.result("dissipated_energy", si::energy, "The heat of all faces in the first engagement.");
const Result& peak_rise =
    declared.result("peak_temperature_rise", si::temperature_rise, "The plate's largest, over all engagements.");
const Result& peak_temperature =
    declared.result("peak_temperature", si::temperature, "The initial temperature plus that rise.");
const Result& peak_time = declared.result("peak_temperature_time", si::time, "When it occurs, from the first touch.");
const Result& mean_rise =
    declared.result("mean_temperature_rise", si::temperature_rise, "Over the plate, at the end of the run.");
const Result& plate_heat =
    declared.result("plate_heat", si::energy, "The heat that one plate holds at the end of the run.");

void report_ending(const theory::Driveline& line, bool has_locked, bool has_moved_load, Report& report) {
  report.set(locks, has_locked ? 1 : 0);
  report.set(moves_load, has_moved_load ? 1 : 0);
  if (!has_moved_load)
    report.warn("the clutch never moves the load: " +
                (has_locked ? "the motor stalls first."
                            : "its torque does not exceed the load's " + show(line.load.torque, si::torque) + "."));
  else if (has_locked && line.motor.stall_torque < line.load.torque)
    report.warn("after lock-up the load slows the motor until it stalls.");
}

void report_peak(double rise, std::optional<double> error, const Plate& plate, std::optional<double> limit,
                 bool has_friction_law, Report& report) {
  report.set(peak_rise, rise, error);
  const double hottest = plate.initial_temperature + rise;
  if (plate.initial_temperature > 0) report.set(peak_temperature, hottest, scaled(error, rise / hottest));
  if (limit && hottest > *limit)
    report.warn("the face reaches " + show(hottest, si::temperature) + ", above the lining's temperature limit of " +
                show(*limit, si::temperature) + ".");
  if (rise > 400 && !has_friction_law)
    report.warn("the plate heats by more than 400 K: most linings would fade, so that friction is not constant.");
}

Table empty_history() {
  return {{{"time", si::time},
           {"motor_speed", si::angular_speed},
           {"driven_speed", si::angular_speed},
           {"clutch_torque", si::torque},
           {"power_loss", si::power}}};
}

Table empty_temperatures() {
  return {{{"time", si::time},
           {"peak_temperature_rise", si::temperature_rise},
           {"mean_temperature_rise", si::temperature_rise}}};
}

}  // namespace tribofem::engagement_results
