#include <algorithm>
#include <cmath>

#include "clutch/plate_heat.h"
#include "output/terminal.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/drive.h"
#include "problems/clutch/ring_face.h"
#include "theory/engagement.h"

namespace tribofem {
namespace {

constexpr Dimension thermal_conductivity = Dimension{"thermal conductivity", "W/(m K)"}.usually(0.1, 2500);
constexpr Dimension heat_transfer = Dimension{"heat transfer coefficient", "W/(m^2 K)"}.usually(0.5, 2e5);

Declarations declared;
const Key& initial_speed = declared
                               .quantity("Motor/Initial speed", si::angular_speed,
                                         "The motor's speed at the start; the driven shaft is at rest.")
                               .at_least(0)
                               .starter("200 rad/s");
const Key& faces =
    declared.integer("Face/Count", "How many faces rub. Each bears the whole force and heats a plate of its own.")
        .at_least(1)
        .starter("2");
const Key& friction = declared.number("Lining/Friction coefficient", "Between the lining and the plate.")
                          .usually(0, 2)
                          .positive()
                          .starter("0.35");
const Key& thickness = declared
                           .quantity("Plate/Thickness", si::length,
                                     "Of the plate behind one face; with Back = mirror, half of the whole plate. "
                                     "Without a Plate section no temperature is found.")
                           .usually(1e-4, 0.5)
                           .positive()
                           .starter("8 mm");
const Key& back = declared
                      .choice("Plate/Back", {"free", "mirror"},
                              "A free back is open to the air. A mirror is the middle of a plate that is rubbed on "
                              "both sides, which no heat crosses.")
                      .by_default("free");
const Key& conductivity =
    declared.quantity("Plate/Conductivity", thermal_conductivity, "The plate's thermal conductivity.")
        .positive()
        .starter("50 W/(m K)");
const Key& density =
    declared.quantity("Plate/Density", si::density, "The plate's density.").positive().starter("7200 kg/m^3");
const Key& specific_heat = declared.quantity("Plate/Specific heat", si::specific_heat, "The plate's specific heat.")
                               .positive()
                               .starter("500 J/(kg K)");
const Key& heat_share =
    declared.number("Plate/Heat share", "The part of a face's heat that enters the plate, and not the lining.")
        .positive()
        .at_most(1)
        .starter("0.9");
const Key& convection =
    declared
        .quantity(
            "Plate/Heat transfer coefficient", heat_transfer,
            "From the plate's rims and free back to air at the initial temperature. Without it they are insulated.")
        .at_least(0)
        .example("60 W/(m^2 K)");
const Key& initial_temperature = declared
                                     .quantity("Plate/Initial temperature", si::temperature,
                                               "Of the plate and the air. Without it, temperatures are rises.")
                                     .positive()
                                     .example("20 degC");
const Key& force =
    declared.quantity("Operation/Force", si::force, "The full clamping force.").positive().starter("4 kN");
const Key& ramp_time =
    declared
        .quantity("Operation/Ramp time", si::time,
                  "Over which the force rises linearly from zero. Without it the force comes at once.")
        .usually(1e-4, 100)
        .at_least(0)
        .example("0.3 s");
const Key& free_time = declared
                           .quantity("Operation/Free running time", si::time,
                                     "For which the motor runs up alone before the clutch starts to close.")
                           .at_least(0)
                           .example("0.2 s");
const Key& release_time =
    declared
        .quantity("Operation/Release time", si::time,
                  "How long a clutch that never locks is left to slip; its heat is found for that time.")
        .usually(1e-4, 1e4)
        .positive()
        .example("3 s");
const Key& engagements =
    declared.integer("Operation/Engagements", "How often the same engagement is made, while the plate keeps its heat.")
        .at_least(1)
        .at_most(10000)
        .by_default("1");
const Key& period = declared
                        .quantity("Operation/Period", si::time,
                                  "From one engagement to the next, and from the last to the end of the run. A single "
                                  "one is followed for twice its slip time without it.")
                        .positive()
                        .example("20 s");

const Result& clutch_torque =
    declared.result("clutch_torque", si::torque, "Of all faces, slipping under the full force.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "On a face under the full force.");
const Result& locks = declared.result("locks", si::number, "1 if the speeds meet, and 0 if the clutch slips for ever.");
const Result& moves_load = declared.result("moves_load", si::number, "1 if the driven shaft starts to turn, else 0.");
const Result& slip_time = declared.result("slip_time", si::time, "From the first touch to lock-up.");
const Result& lock_speed = declared.result("lock_speed", si::angular_speed, "The common speed at lock-up.");
const Result& final_acceleration =
    declared.result("final_acceleration", si::angular_acceleration, "Of both shafts just after lock-up.");
const Result& dissipated_energy =
    declared.result("dissipated_energy", si::energy, "The heat of all faces in one engagement.");
const Result& peak_rise =
    declared.result("peak_temperature_rise", si::temperature_rise, "The plate's largest, over all engagements.");
const Result& peak_temperature =
    declared.result("peak_temperature", si::temperature, "The initial temperature plus that rise.");
const Result& peak_time = declared.result("peak_temperature_time", si::time, "When it occurs, from the first touch.");
const Result& mean_rise =
    declared.result("mean_temperature_rise", si::temperature_rise, "Over the plate, at the end of the run.");
const Result& plate_heat =
    declared.result("plate_heat", si::energy, "The heat that one plate holds at the end of the run.");

struct Clutch {
  theory::Driveline line;
  theory::FrictionFace face;
  int faces = 1;
  double force = 0;
  std::optional<double> slip_end;  ///< lock-up, or release
  std::optional<Plate> plate;
  double heat_share = 0;
  int engagements = 1;
  double period = 0;
  ClutchAccuracy accuracy;
};

void report_motion(const Clutch& clutch, const theory::Engagement& motion, Report& report) {
  const theory::Driveline& line = clutch.line;
  const auto lock = motion.slip_time();
  report.set(clutch_torque, line.clutch_torque);
  report.set(peak_pressure, clutch.face.pressure(clutch.force, clutch.face.inner_radius));
  report.set(locks, lock ? 1 : 0);
  report.set(moves_load, motion.moves_load() ? 1 : 0);
  if (lock) {
    report.set(slip_time, *lock);
    report.set(lock_speed, motion.at(*lock).driven_speed);
    report.set(final_acceleration, motion.locked_acceleration());
  }
  if (clutch.slip_end) report.set(dissipated_energy, motion.dissipated_energy(*clutch.slip_end));

  if (!motion.moves_load())
    report.warn("the clutch never moves the load: " +
                (lock ? "the motor stalls first."
                      : "its torque does not exceed the load's " + show(line.load.torque, si::torque) + "."));
  else if (lock && line.motor.stall_torque < line.load.torque)
    report.warn("after lock-up the load slows the motor until it stalls.");
  if (!lock)
    report.warn(
        "the clutch never locks: it is too weak for the speeds to meet. " +
        (clutch.slip_end ? "Its heat is that until its release." : "Set " + release_time.path + " to find its heat."));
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

  Table table{{{"time", si::time},
               {"motor_speed", si::angular_speed},
               {"driven_speed", si::angular_speed},
               {"clutch_torque", si::torque},
               {"power_loss", si::power}}};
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
  const PlateResult heat = solve_plate_heat(run.comm, plate, heating, clutch.accuracy, clutch_run::observer(run));
  Report& report = run.report;
  report.set(peak_rise, heat.peak_rise, heat.error);
  if (const double hottest = plate.initial_temperature + heat.peak_rise; plate.initial_temperature > 0)
    report.set(peak_temperature, hottest, scaled(heat.error, heat.peak_rise / hottest));
  report.set(peak_time, heat.peak_time);
  report.set(mean_rise, heat.history.back().mean, heat.stored_heat_error);
  report.set(plate_heat, heat.stored_heat, heat.stored_heat_error);
  report.unknowns = heat.unknowns;
  if (heat.error > clutch.accuracy.aim()) report.warn_of_missed_aim(clutch.accuracy.aim());
  if (heat.peak_rise > 400)
    report.warn("the plate heats by more than 400 K: most linings would fade, so that friction is not constant.");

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
    Table table{{{"time", si::time},
                 {"peak_temperature_rise", si::temperature_rise},
                 {"mean_temperature_rise", si::temperature_rise}}};
    for (const auto& [time, hottest, mean] : heat.history) table.rows.push_back({time, hottest, mean});
    return table;
  });
}

void read_plate(Case& input, Clutch& clutch) {
  const std::array keys{&thickness, &conductivity, &density, &specific_heat, &heat_share};
  if (std::none_of(keys.begin(), keys.end(), [&](const Key* key) { return input.has(*key); })) return;
  clutch.plate = {clutch.face.inner_radius,
                  clutch.face.outer_radius,
                  input.quantity(thickness),
                  input.quantity(conductivity),
                  input.quantity(density) * input.quantity(specific_heat),
                  input.optional_quantity(convection).value_or(0),
                  input.optional_quantity(initial_temperature).value_or(0),
                  input.choice(back) == "mirror"};
  clutch.heat_share = input.quantity(heat_share);
  clutch.accuracy = clutch_run::read_accuracy(input);
  if (const auto& cells = clutch.accuracy.cells)
    clutch.accuracy.check_size(square(plate_degree(clutch.accuracy)) * (*cells)[0] * (*cells)[1]);

  clutch.engagements = input.integer(engagements);
  const double slip = clutch.slip_end.value_or(0);
  if (clutch.engagements == 1 && !input.has(period)) {
    clutch.period = 2 * slip;
    return;
  }
  clutch.period = input.quantity(period);
  if (clutch.period < clutch.line.free_time + slip)
    throw input.refusal(period, "one engagement alone takes " + show(clutch.line.free_time + slip, si::time) + ".");
}

Job read(Case& input) {
  Clutch clutch;
  theory::Driveline& line = clutch.line;
  line.motor = drive::read_motor(input, true);
  line.initial_speed = input.quantity(initial_speed);
  if (line.initial_speed > line.motor.no_load_speed * (1 + 1e-6))
    throw input.refusal(initial_speed, "it must not exceed the no-load speed.");
  line.load = drive::read_load(input);
  clutch.face = ring_face::read_with_condition(input);
  clutch.faces = input.integer(faces);
  clutch.force = input.quantity(force);
  line.clutch_torque = clutch.faces * clutch.face.torque(input.quantity(friction), clutch.force);
  line.ramp_time = input.optional_quantity(ramp_time).value_or(0);
  line.free_time = input.optional_quantity(free_time).value_or(0);

  const theory::Engagement motion(line);
  clutch.slip_end = motion.slip_time() ? motion.slip_time() : input.optional_quantity(release_time);
  read_plate(input, clutch);

  return [clutch, motion](Run& run) {
    report_motion(clutch, motion, run.report);
    run.write_table("history.csv", [&] { return motion_table(clutch, motion); });
    if (!clutch.plate || !clutch.slip_end) return;
    if (motion.dissipated_energy(*clutch.slip_end) > 0)
      solve_heat(clutch, *clutch.plate, *clutch.slip_end, motion, run);
    else
      run.report.set(peak_rise, 0);
  };
}

const Registration registration({"clutch engagement",
                                 "A clutch that brings a load up to speed, and the heat in its plate.",
                                 {&drive::declared, &ring_face::radii, &ring_face::condition, &declared,
                                  &clutch_run::declared},
                                 read});

}  // namespace
}  // namespace tribofem
