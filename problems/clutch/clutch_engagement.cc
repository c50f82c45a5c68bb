#include <algorithm>
#include <cmath>

#include "output/terminal.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/coupled_engagement.h"
#include "problems/clutch/drive.h"
#include "problems/clutch/ring_face.h"
#include "problems/common/history_run.h"

namespace tribofem {
namespace {

Declarations keys;
const Key& force = keys.quantity("Operation/Force", si::force, "The full clamping force.").positive().starter("4 kN");

using engagement_keys::engagements;
using engagement_keys::period;
using engagement_keys::release_time;
using namespace engagement_results;

struct Clutch : engagement_keys::HeatedPlate {
  theory::Driveline line;
  theory::FrictionFace face;
  int faces = 1;
  double force = 0;
  std::optional<double> slip_end;  ///< lock-up, or release
  int engagements = 1;
  double period = 0;
  double clamped_for = infinity;  ///< the period, if one is given
  ClutchAccuracy accuracy;
};

void report_motion(const Clutch& clutch, const theory::Engagement& motion, Report& report) {
  const theory::Driveline& line = clutch.line;
  const auto lock = motion.slip_time();
  report.set(clutch_torque, line.clutch_torque);
  // A release, or the next engagement, may come before the force has risen in full.
  const double clamped = lock ? clutch.clamped_for : clutch.slip_end.value_or(infinity);
  const double force = clamped < line.ramp_time ? clutch.force * clamped / line.ramp_time : clutch.force;
  report.set(peak_pressure, clutch.face.pressure(force, clutch.face.inner_radius));
  if (!lock) report.set_beyond(slip_time);
  report_ending(line, lock.has_value(), motion.moves_load(), report);
  if (!lock)
    report.warn(
        "the clutch never locks: it is too weak for the speeds to meet. " +
        (clutch.slip_end ? "Its heat is that until its release." : "Set " + release_time.path + " to find its heat."));
  if (lock) {
    report.set(slip_time, *lock);
    report.set(lock_speed, motion.at(*lock).driven_speed);
    report.set(final_acceleration, motion.locked_acceleration());
  }
  if (clutch.slip_end) report.set(dissipated_energy, motion.dissipated_energy(*clutch.slip_end));
}

Table motion_table(const Clutch& clutch, const theory::Engagement& motion) {
  const theory::Driveline& line = clutch.line;
  // A slip without an end is shown for as long as the clutch would take to stop the motor's inertia.
  double span =
      clutch.slip_end.value_or(line.ramp_time + line.motor.inertia * motion.at(0).motor_speed / line.clutch_torque);
  if (span == 0) span = 1;
  std::vector<double> ends = motion.phases(span);
  if (line.free_time > 0) ends.insert(ends.begin(), -line.free_time);
  if (motion.slip_time()) ends.push_back(2 * span);

  Table table = empty_history();
  const auto add = [&](double time) {
    const auto state = motion.at(time);
    table.rows.push_back({time, state.motor_speed, state.driven_speed, state.torque, state.power_loss()});
  };
  constexpr int intervals = 100;
  for (std::size_t k = 1; k < ends.size(); ++k)
    for (int i = 0; i < intervals; ++i) add(ends[k - 1] + (ends[k] - ends[k - 1]) * i / intervals);
  add(ends.back());
  return table;
}

void solve_heat(const Clutch& clutch, const Plate& plate, double duration, const theory::Engagement& motion, Run& run) {
  // The flux is f p r times the slip speed: the power of a face, spread in proportion to p r.
  const PlateHeating heating{
      [&](double r) { return clutch.face.pressure(1, r) * r / clutch.face.friction_radius(); },
      [&](double time) { return clutch.heat_share * motion.at(time).power_loss() / clutch.faces; },
      motion.phases(duration), clutch.period, clutch.engagements};
  const PlateResult heat = solve_plate_heat(run.comm, plate, heating, clutch.accuracy, history_run::observer(run));
  Report& report = run.report;
  if (clutch.share_is_found) report.set(heat_share, clutch.heat_share);
  report_peak(heat.peak_rise, heat.error, plate, clutch.temperature_limit, false, report);
  check_covered_face(plate, heat.peak_rise, heat.peak_time, report);
  report.set(peak_time, heat.peak_time);
  report.set(mean_rise, heat.history.back().mean, heat.stored_heat_error);
  report.set(plate_heat, heat.stored_heat, heat.stored_heat_error);
  report.unknowns = heat.unknowns;
  const int most_cells = most_plate_nodes / plate_degree(clutch.accuracy);
  if (const auto& cells = clutch.accuracy.cells; cells && std::max((*cells)[0], (*cells)[1]) > most_cells)
    report.warn("the plate was given only " + std::to_string(most_cells) +
                " cells along a side, which resolve it fully.");
  if (heat.error > clutch.accuracy.aim()) report.warn_of_missed_aim(clutch.accuracy.aim());

  if (plate.heat_transfer == 0)
    report.compare(plate_heat,
                   clutch.engagements * clutch.heat_share * motion.dissipated_energy(duration) / clutch.faces,
                   "its share");
  const bool linear_flux =
      motion.slip_time() && clutch.line.ramp_time == 0 && std::isinf(clutch.line.motor.no_load_speed);
  const bool thick = square(plate.thickness) > 4 * duration * plate.conductivity / plate.heat_capacity;
  if (linear_flux && thick && clutch.engagements == 1 && clutch.face.condition == theory::FaceCondition::run_in) {
    const double flux = heating.radial(plate.outer_radius) * heating.temporal(0);
    report.compare(peak_rise,
                   theory::thick_plate_peak_rise(flux, duration, std::sqrt(plate.conductivity * plate.heat_capacity)),
                   "thick plate");
    report.compare(peak_time, duration / 2, "thick plate");
  }

  run.write_table("temperature.csv", [&] {
    Table table = empty_temperatures();
    for (const auto& [time, hottest, mean] : heat.history) table.rows.push_back({time, hottest, mean});
    return table;
  });
}

void read_duty(Case& input, Clutch& clutch) {
  clutch.accuracy = clutch_run::read_accuracy(input);
  if (const auto& cells = clutch.accuracy.cells)
    clutch.accuracy.check_size(square(plate_degree(clutch.accuracy)) * (*cells)[0] * (*cells)[1]);

  clutch.engagements = input.integer(engagements);
  const double slip = clutch.slip_end.value_or(0);
  if (clutch.engagements == 1 && !input.has(period)) {
    clutch.period = 2 * slip;
    return;
  }
  clutch.clamped_for = clutch.period = input.quantity(period);
  if (clutch.period < clutch.line.free_time + slip)
    throw input.refusal(period, "one engagement alone takes " + show(clutch.line.free_time + slip, si::time) + ".");
}

Job rigid_job(const Clutch& clutch) {
  return [clutch, motion = theory::Engagement(clutch.line)](Run& run) {
    report_motion(clutch, motion, run.report);
    run.write_table("history.csv", [&] { return motion_table(clutch, motion); });
    if (!clutch.plate || !clutch.slip_end) return;
    if (motion.dissipated_energy(*clutch.slip_end) > 0)
      solve_heat(clutch, *clutch.plate, *clutch.slip_end, motion, run);
    else
      run.report.set(peak_rise, 0);
  };
}

Job read_coupled(Case& input, Clutch rigid) {
  coupled_engagement::Request request(rigid.face, rigid);
  CoupledClutch& clutch = request.clutch;
  clutch.line = rigid.line;
  clutch.faces = rigid.faces;
  clutch.force = rigid.force;

  clutch.engagements = input.integer(engagements);
  coupled_engagement::read_dry(input, request);

  // A rigid clutch that locks has no use for a release, however many its engagements.
  if (coupled_engagement::is_asked_for(input) || !theory::Engagement(nominal_driveline(clutch)).slip_time())
    clutch.release_time = rigid.slip_end = input.optional_quantity(release_time);
  read_duty(input, rigid);
  clutch.accuracy = rigid.accuracy;
  if (input.has(period)) clutch.period = rigid.period;
  input.blame("period", period);
  input.gloss("a release time", release_time);
  return coupled_engagement::job(input, std::move(request));
}

Job read(Case& input) {
  Clutch clutch;
  theory::Driveline& line = clutch.line;
  line = engagement_keys::read_driveline(input);
  clutch.face = ring_face::read_with_condition(input);
  clutch.faces = input.integer(engagement_keys::faces);
  clutch.force = input.quantity(force);
  static_cast<engagement_keys::HeatedPlate&>(clutch) =
      engagement_keys::read_plate(input, clutch.face, coupled_engagement::needs_plate(input));
  // Only the coupled solver jumps over engagements.
  if (coupled_engagement::is_asked_for(input) || (clutch.plate && input.integer(engagements) > 10000))
    return read_coupled(input, clutch);

  line.clutch_torque = clutch.faces * clutch.face.torque(input.quantity(engagement_keys::friction), clutch.force);
  const std::optional<double> lock = theory::Engagement(line).slip_time();
  clutch.slip_end = lock ? lock : input.optional_quantity(release_time);
  if (clutch.plate) read_duty(input, clutch);
  return rigid_job(clutch);
}

const Registration registration(
    {"clutch engagement",
     "A clutch that brings a load up to speed, the heat and the warp of its plate, and the life of its lining.",
     {&drive::declared, &ring_face::radii, &ring_face::condition, &engagement_keys::shafts,
      &engagement_keys::face_count, &engagement_keys::dry_friction, &engagement_keys::plate, &keys,
      &engagement_keys::ramp, &engagement_keys::timing, &engagement_keys::repeats, &coupled_engagement::profile,
      &coupled_engagement::keys, &declared, &of_shafts, &coupled_engagement::results, &clutch_run::declared,
      &history_run::declared},
     read,
     true});

}  // namespace
}  // namespace tribofem
