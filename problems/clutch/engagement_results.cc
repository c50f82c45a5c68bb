#include "problems/clutch/engagement_results.h"

#include <cmath>

#include "core/text.h"
#include "output/terminal.h"

namespace tribofem::engagement_results {

Declarations declared;
Declarations of_shafts;

const Result& clutch_torque = of_shafts.result(
    "clutch_torque", si::torque, "Of all faces, slipping under the full force; cold, and at the first slip speed.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "On a face, over all engagements.");
const Result& locks = of_shafts.result(
    "locks", si::number, "1 if the speeds meet, and 0 if the clutch slips for ever, at once or after it has faded.");
const Result& moves_load = of_shafts.result("moves_load", si::number, "1 if the driven shaft starts to turn, else 0.");
const Result& slip_time = declared.result("slip_time", si::time, "From the first touch to lock-up.");
const Result& lock_speed = of_shafts.result("lock_speed", si::angular_speed, "The common speed at lock-up.");
const Result& final_acceleration =
    of_shafts.result("final_acceleration", si::angular_acceleration, "Of both shafts just after lock-up.");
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
const Result& heat_share =
    declared.result("heat_share", si::number, "The plate's, if it follows from the two materials.");

void report_ending(const theory::Driveline& line, bool has_locked, bool has_moved_load, Report& report) {
  report.set(locks, has_locked ? 1 : 0);
  report.set(moves_load, has_moved_load ? 1 : 0);
  if (line.load.torque == infinity) return;
  if (!has_moved_load)
    report.warn("the clutch never moves the load: " +
                (has_locked ? "the motor stalls first."
                            : "its torque does not exceed the load's " + show(line.load.torque, si::torque) + "."));
  else if (has_locked && line.motor.stall_torque < line.load.torque)
    report.warn("after lock-up the load slows the motor until it stalls.");
}

void report_peak(double rise, std::optional<double> error, const Plate& plate, std::optional<double> limit,
                 bool has_friction_law, Report& report, bool radiates) {
  report.set(peak_rise, rise, error);
  const double hottest = plate.initial_temperature + rise;
  if (plate.initial_temperature > 0) report.set(peak_temperature, hottest, scaled(error, rise / hottest));
  if (limit && hottest > *limit)
    report.warn("the face reaches " + show(hottest, si::temperature) + ", above the lining's temperature limit of " +
                show(*limit, si::temperature) + ".");
  if (rise > 700 && radiates)
    report.warn("the plate heats by " + show(std::round(rise), si::temperature_rise) +
                " and glows. The model keeps its properties as they are, and the lining may not survive.");
  else if (rise > 700)
    report.warn("the plate heats by " + show(std::round(rise), si::temperature_rise) +
                " and glows. The model has no radiation and no change of its properties, so the real rise is lower, if "
                "the lining survives. Take a larger plate, more cooling or a lighter duty.");
  else if (rise > 400 && !has_friction_law)
    report.warn("the plate heats by more than 400 K: most linings would fade, so that friction is not constant.");
}

// A plate of one temperature that takes heat at a steady rate keeps the share (1 - exp(-n)) / n of it, where n is the
// time over that of its cooling.
void check_covered_face(const Plate& plate, double peak_rise, double time, Report& report) {
  constexpr double typical_transfer = 50;  // W/(m^2 K), from a disc that turns in air
  const double per_transfer = time / (plate.heat_capacity * plate.thickness);
  const double of_rims = 2 * plate.thickness / (plate.outer_radius - plate.inner_radius);
  const double covered = plate.heat_transfer * per_transfer * (of_rims + (plate.mirrored ? 0 : 1));
  const double open = covered + (plate.heat_transfer > 0 ? plate.heat_transfer : typical_transfer) * per_transfer;
  const auto kept = [](double n) { return n > 0 ? -std::expm1(-n) / n : 1; };
  if (const double share = kept(open) / kept(covered); peak_rise > 250 && share < 0.8)
    report.warn(
        "the rubbed face is never cooled, as in a clutch whose lining covers it. A face that is open to the air, such "
        "as a brake disc's, would keep only about " +
        to_text(100 * share, 2) + " % of this heat. For that, set Problem = brake.");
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
