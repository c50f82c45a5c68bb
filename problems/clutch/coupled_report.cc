#include <algorithm>

#include "output/terminal.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/coupled_engagement.h"

namespace tribofem::coupled_engagement {

Declarations results;

namespace {

using Figure = ClutchFigure;
namespace shared = engagement_results;

const Result& mean_torque =
    results.result("mean_torque", si::torque, "Over the first slip; a rigid, dry clutch does not report it.");
const Result& coning = results.result(
    "coning", si::length,
    "How much more the face's outer edge falls back from the lining than its inner one; the largest in size.");
const Result& thermal_stress = results.result("peak_thermal_stress", si::pressure,
                                              "The plate's largest von Mises stress from its temperature alone.");
const Result& critical_speed =
    results.result("critical_speed", si::angular_speed, "The slip speed above which hot rings grow.");
const Result& last_torque = results.result("last_mean_torque", si::torque, "Over the last slip.");
const Result& torque_drift = results.result("torque_drift", si::torque, "That less the first.");
const Result& last_rise = results.result("last_peak_temperature_rise", si::temperature_rise, "In the last engagement.");
const Result& temperature_drift =
    results.result("temperature_drift", si::temperature_rise, "That less the first one's.");
const Result& total_energy =
    results.result("total_dissipated_energy", si::energy, "The heat of all faces in all engagements.");
const Result& worn_volume = results.result("worn_volume", si::volume, "The lining that one face has lost at the end.");
const Result& maximum_wear = results.result("maximum_wear_depth", si::length, "The deepest wear at the end.");
const Result& life = results.result("life", si::number, "The engagements until the lining is worn through.");

const Result& locked =
    results.result("locked_engagements", si::number,
                   "If the clutch fades until it slips without end: how many engagements locked before that.");

void report_plate(const Request& request, const Reporter& figures) {
  const CoupledClutch& clutch = request.clutch;
  const Plate& plate = clutch.plate;
  Report& report = figures.report;
  shared::report_peak(figures[Figure::peak_rise], figures.error(Figure::peak_rise), plate,
                      request.heated.temperature_limit, request.has_friction_law, report,
                      clutch.cooling.emissivity > 0);
  if (request.heated.share_is_found) report.set(shared::heat_share, clutch.heat_share);
  if (!clutch.wet && clutch.stays_clamped)
    shared::check_covered_face(plate, figures[Figure::peak_rise], figures[Figure::peak_time], report);
  report.set(shared::peak_time, figures[Figure::peak_time]);
  figures.set(shared::mean_rise, Figure::stored_heat, 1 / (plate.heat_capacity * plate.thickness * clutch.face.area()));
  figures.set(shared::plate_heat, Figure::stored_heat);
  if (plate.heat_transfer + clutch.cooling.face + clutch.cooling.back + clutch.cooling.emissivity == 0)
    report.compare(shared::plate_heat, clutch.heat_share * figures[Figure::friction_work], "its share");
  figures.set(coning, Figure::coning);
  figures.set(thermal_stress, Figure::stress);
  figures.set(last_rise, Figure::last_peak_rise);
  figures.set_drift(temperature_drift, Figure::first_peak_rise, Figure::last_peak_rise);
}

void report_duty(const Request& request, const Reporter& figures) {
  const CoupledClutch& clutch = request.clutch;
  Report& report = figures.report;
  const std::vector<EngagementRecord>& duty = figures.solved.duty;
  figures.set(last_torque, Figure::last_mean_torque);
  if (!clutch.held_torque) figures.set_drift(torque_drift, Figure::mean_torque, Figure::last_mean_torque);
  if (duty.size() > 1) figures.set(total_energy, Figure::friction_work, clutch.faces);
  figures.set(worn_volume, Figure::worn_volume);
  if (figures.has(Figure::worn_volume) && !clutch.wear_law && !clutch.wet)
    report.compare(worn_volume, clutch.wear_coefficient * figures[Figure::friction_work], "Reye");
  figures.set(maximum_wear, Figure::deepest_wear);
  figures.set(life, Figure::life);

  const auto released = std::find_if(duty.begin(), duty.end(), [](const auto& record) { return !record.locks; });
  if (released != duty.begin() && released != duty.end())
    report.warn("by " + request.cycle + " " + std::to_string(released->number) +
                (clutch.stays_clamped ? " the clutch no longer locks" : " the brake no longer stops") +
                " before its release.");
  const int last = duty.back().number;
  const bool has_faded = figures.has(Figure::locked_engagements);
  const bool all_lock = !has_faded && released == duty.end();
  if (all_lock) report.set_beyond(locked, last);
  if (clutch.lining_thickness && !figures.has(Figure::life) && figures.has(Figure::deepest_wear))
    report.set_beyond(life, last);
  if (has_faded) {
    report.set(locked, last);
    report.warn(clutch.stays_clamped ? "the clutch fades until it cannot lock: engagement " + std::to_string(last + 1) +
                                           " slips without end. The results are those of the engagements before it. "
                                           "Set Operation/Release time to go on."
                                     : "the brake fades until stop " + std::to_string(last + 1) +
                                           " does not end. The results are those of the stops before it.");
  } else if (figures.has(Figure::life))
    report.warn("the lining is worn through in " + request.cycle + " " + std::to_string(last) +
                ", where the run ends.");
  else if (clutch.lining_thickness && figures.has(Figure::deepest_wear))
    report.warn("the lining outlasts the run. Raise " + request.count->path + " to find its life.");
}

}  // namespace

void Reporter::set_drift(const Result& result, Figure first, Figure last) const {
  if (!has(last)) return;
  const double drift = (*this)[last] - (*this)[first];
  const double doubt = error(first).value_or(0) * (*this)[first] + error(last).value_or(0) * (*this)[last];
  report.set(result, drift, error(last) && drift != 0 ? std::optional(doubt / std::abs(drift)) : std::nullopt);
}

void report_motion(const CoupledClutch& clutch, const Reporter& figures) {
  Report& report = figures.report;
  const EngagementRecord& first = figures.solved.duty.front();
  const theory::Driveline line = nominal_driveline(clutch);
  figures.set(shared::clutch_torque, Figure::clutch_torque);
  shared::report_ending(line, first.locks && !figures.has(Figure::locked_engagements), first.moves_load, report);
  if (!first.locks) report.set_beyond(shared::slip_time, clutch.release_time.value_or(infinity));
  if (!first.locks)
    report.warn(clutch.release_time ? "the clutch never locks before its release. Its heat is that until then."
                                    : "the clutch never locks: after " + show(first.slip_time, si::time) +
                                          " the speeds have not met. Set Operation/Release time to find its heat.");
  figures.set(shared::slip_time, Figure::slip_time);
  figures.set(shared::lock_speed, Figure::lock_speed);
  if (first.locks) {
    const double surplus = line.motor.torque(first.lock_speed) - line.load.torque;
    report.set(shared::final_acceleration, first.moves_load && (first.lock_speed > 0 || first.slip_time == 0)
                                               ? surplus / (line.motor.inertia + line.load.inertia)
                                               : 0);
  }
  figures.set(shared::dissipated_energy, Figure::energy);

  const theory::Engagement rigid(line);
  if (!rigid.slip_time() || !first.locks || clutch.force_over_time) return;
  const char* source = clutch.wet ? "dry and rigid" : "rigid, no fade";
  report.compare(shared::slip_time, *rigid.slip_time(), source);
  report.compare(shared::dissipated_energy, rigid.dissipated_energy(*rigid.slip_time()), source);
}

void report_rest(const Request& request, const Reporter& figures) {
  const CoupledResult& result = figures.solved;
  Report& report = figures.report;
  figures.set(shared::peak_pressure, Figure::peak_pressure);
  figures.set(mean_torque, Figure::mean_torque);
  if (request.heated.plate && figures.has(Figure::peak_rise)) report_plate(request, figures);
  figures.set(critical_speed, Figure::critical_speed);
  if (!figures.has(Figure::critical_speed) && request.clutch.elasticity) report.set_beyond(critical_speed);
  if (figures.has(Figure::deepest_wear) && !request.clutch.lining_thickness)
    clutch_run::check_wear_depth(figures[Figure::deepest_wear], report);
  report_duty(request, figures);
  report.unknowns = result.unknowns;
  report.warn_of_missed_aim(result.missed_aim);

  double fastest = 0;
  double warp = 0;
  for (const EngagementRecord& record : result.duty) {
    fastest = std::max(fastest, record.fastest_slip);
    warp = std::max(warp, record.warp);
  }
  if (!figures.has(Figure::energy)) warp = 0;  // the slip has no end
  if (warp > request.clutch.plate.thickness / 2)
    report.warn("the face warps by " + show(warp, si::length) +
                ", more than half the plate's thickness: linear elasticity no longer holds.");
  if (figures.has(Figure::critical_speed) && fastest > figures[Figure::critical_speed])
    report.warn("the slip of " + show(fastest, si::angular_speed) + " exceeds the critical speed of " +
                show(figures[Figure::critical_speed], si::angular_speed) + ": hot rings grow while it does.");
}

}  // namespace tribofem::coupled_engagement
