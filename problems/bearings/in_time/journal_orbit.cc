#include "lubrication/transient/journal_orbit.h"

#include "core/text.h"
#include "mesh/generators.h"
#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/in_time/film_in_time.h"
#include "problems/bearings/journal_bore.h"
#include "problems/bearings/journal_shape.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/history_run.h"
#include "problems/common/roughness.h"
#include "problems/common/time_inputs.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& mass = declared
                      .quantity("Journal/Mass", si::mass,
                                "The rotor's share on this bearing. Without it, the film always carries the load.")
                      .at_least(0)
                      .example("50 kg");
const Key& unbalance = declared
                           .quantity("Journal/Unbalance", Dimension{"mass times radius", "kg m"}.usually(1e-10, 100),
                                     "It turns with the shaft, and points along x at first.")
                           .at_least(0)
                           .example("500 g mm");
const Key& spring = declared
                        .quantity("Journal/Spring stiffness", si::stiffness,
                                  "Of a spring that pulls the journal to the bearing's center.")
                        .at_least(0)
                        .example("20 MN/m");
const Key& turns = declared
                       .flag("Journal/Turns",
                             "With false, the journal only whirls, as a damper's does. The Speed is then that of the "
                             "unbalance alone.")
                       .example("false");
const Key& start =
    declared
        .quantities("Journal/Start", si::length, "x and y of its center, at rest. Without it, the bearing's center.")
        .usually(1e-10, 5e-3)
        .example("10 um, 0");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The journal's speed: a value, or a formula of t in SI.")
        .starter("3000 rpm");
const Key& load_x =
    declared.quantity("Operation/Load x", si::force, "On the journal: a value, or a formula of t in SI.")
        .starter("20000 + 15000 * cos(2 * pi * t / 0.02)");
const Key& load_y =
    declared.quantity("Operation/Load y", si::force, "The same along y. One of the two may be left out.")
        .starter("0 N");
const Key& table = declared
                       .file("Operation/Table",
                             "In their place: columns of time or crank angle, the loads along x and y or their size "
                             "and direction, and the speed if it varies, with units in the header.")
                       .example("loads.csv");
const Key& period = declared
                        .quantity("Operation/Period", si::time,
                                  "With which loads and speed repeat. Without a Duration, the orbit that repeats is "
                                  "found. A table over crank "
                                  "angle has its own, unless the speed is a formula.")
                        .positive()
                        .starter("20 ms");
const Key& duration =
    declared.quantity("Operation/Duration", si::time, "For which the orbit is followed from its start.")
        .positive()
        .example("0.2 s");
const Key& recesses_turn = declared
                               .flag("Recess/Turns with journal",
                                     "With true, the recesses are in the journal, as the hole of a crank pin is. Their "
                                     "Positions are those at the start.")
                               .example("true");

const Result& minimum_film_angle =
    declared.result("minimum_film_angle", si::angle, "Where the film is thinnest, from x toward y.");
const Result& minimum_film_z =
    declared.result("minimum_film_z", si::length, "The same along the axis, if the film varies there.");
const Result& peak_pressure_angle = declared.result("peak_pressure_angle", si::angle, "Where the pressure is highest.");
const Result& peak_pressure_z =
    declared.result("peak_pressure_z", si::length, "The same along the axis, if the film varies there.");
const Result& minimum_film_crank = declared.result(
    "minimum_film_crank_angle", si::angle, "When the film is thinnest, in the crank angles of a table that has them.");
const Result& peak_pressure_crank =
    declared.result("peak_pressure_crank_angle", si::angle, "The same for the highest pressure.");
const Result& eccentricity =
    declared.result("maximum_eccentricity_ratio", si::number, "The journal's largest offset over the clearance.");
const Result& peak_load = declared.result("peak_load", si::force, "The largest force of the film.");
const Result& final_x = declared.result("final_x", si::length, "Where the journal's center is at the end.");
const Result& final_y = declared.result("final_y", si::length, "The same along y.");

/// Returns the crank angle over the time, if the table has it.
RealFunction read_table(Case& input, JournalOrbit& orbit) {
  for (const Key* other : {&load_x, &load_y})
    if (input.has(*other)) throw input.refusal(*other, table.path + " already gives the load; keep one of the two.");
  time_inputs::History rows(input, table);
  const std::optional<time_inputs::Varying> given =
      input.has(speed) ? std::optional(time_inputs::read(input, speed)) : std::nullopt;
  std::optional<double> own;
  if (rows.is_over_angle() && !given) own = rows.cycle_time();
  if (rows.is_over_angle() && given && given->is_constant && given->at(0) != 0)
    own = rows.cycle() / std::abs(given->at(0));
  if (own && orbit.period && std::abs(*orbit.period / *own - 1) > 0.01)
    input.warn("at the journal's speed the table's cycle takes " + to_text(*own) + " s. It is spread over " +
               period.path + " instead.");
  if (!orbit.period) orbit.period = own;
  if (!orbit.period && (rows.is_over_angle() || !orbit.duration)) orbit.period = input.quantity(period);
  orbit.period ? rows.repeat_with(*orbit.period) : rows.must_cover(orbit.duration.value_or(0));

  orbit.load = rows.force();
  const std::optional<RealFunction> turning = given ? given->at : rows.column(si::angular_speed);
  orbit.speed = turning ? *turning : time_inputs::read(input, speed).at;
  orbit.corners = rows.corners();
  RealFunction crank = rows.crank_angle();
  rows.warn_of_unused();
  return crank;
}

void read_formulas(Case& input, JournalOrbit& orbit) {
  if (!orbit.period && !orbit.duration)
    throw bad_input(
        "give " + period.path + " for the orbit that repeats, or " + duration.path + " to follow one from its start.",
        "period");
  const auto component = [&](const Key& key, const Key& other) -> RealFunction {
    if (!input.has(key) && (input.has(other) || orbit.unbalance > 0)) return [](double) { return 0.0; };
    return time_inputs::read(input, key).at;
  };
  orbit.load = [x = component(load_x, load_y), y = component(load_y, load_x)](double time) {
    return Vec2{x(time), y(time)};
  };
  orbit.speed = time_inputs::read(input, speed).at;
  double largest = 0;
  for (const double time : even_lines(0, orbit.period.value_or(orbit.duration.value_or(0)), 256))
    largest = std::max(largest, norm(orbit.load(time)));
  if (orbit.period && norm(orbit.load(*orbit.period) - orbit.load(0)) > 0.01 * largest)
    input.warn("the load does not end as it starts, so it jumps after each period. Is " + period.path +
               " that of the formulas?");
}

void report_results(const JournalOrbit& orbit, const FilmHistory& history, Report& report) {
  using film_in_time::error_of;
  const JournalBearing& bearing = orbit.bearing;
  const bool varies_along =
      norm(bearing.misalignment) > 0 || bearing.relief || bearing.walls.yield() || bearing.walls.wear;
  report.set(minimum_film_angle, history.at_minimum_film.narrowest.y);
  if (varies_along) report.set(minimum_film_z, history.at_minimum_film.narrowest.x);
  report.set(peak_pressure_angle, history.at_peak_pressure.peak_place.y);
  if (varies_along) report.set(peak_pressure_z, history.at_peak_pressure.peak_place.x);
  report.set(eccentricity, history.values[FilmOutcome::farthest] / bearing.clearance,
             error_of(history, FilmOutcome::farthest));
  report.set(peak_load, history.values[FilmOutcome::peak_force], error_of(history, FilmOutcome::peak_force));
  for (const auto& [result, reading] : {std::pair{&final_x, FilmOutcome::last_x}, {&final_y, FilmOutcome::last_y}}) {
    // A small coordinate is no better known than the whole offset.
    const double value =
        std::abs(history.values[reading]) > 1e-9 * history.values[FilmOutcome::farthest] ? history.values[reading] : 0;
    const auto of_offset =
        scaled(error_of(history, FilmOutcome::farthest), history.values[FilmOutcome::farthest] / std::abs(value));
    report.set(*result, value, value == 0 ? std::nullopt : std::max(error_of(history, reading), of_offset));
  }
  gas_keys::report_mass_flow(bearing.lubricant, bearing.is_pressurized() ? history.overall.fed_flow : 0,
                             error_of(history, FilmOutcome::outflow), report);
  film_limits::check(orbit, history, report);
}

/// All the oil that leaves a journal has the effective temperature.
void report_heat(const Lubricant& oil, const FilmHistory& history, Report& report) {
  const HistoryHeat& heat = *history.heat;
  const Heating& heating = *oil.heating;
  FilmState state;
  state.temperature = heating.supply_temperature + heat.rise;
  state.viscosity = heating.viscosity_at(*state.temperature);
  state.oil.heat = heat.oil_heat;
  const bool is_balanced = !history.has_closed || heat.miss > 0;
  if (is_balanced && heat.oil_flow > 0)
    state.oil.drain_temperature =
        heating.supply_temperature + heat.oil_heat / (heating.density * heating.specific_heat * heat.oil_flow);
  if (const auto& errors = history.errors; errors && is_balanced) {
    const double of_rise = (*errors)[FilmOutcome::power_loss] + (*errors)[FilmOutcome::outflow] + heat.miss;
    state.resolution.errors = {
        {Figure::temperature_rise, of_rise},
        {Figure::drain_temperature, of_rise},
        {Figure::viscosity, std::log(state.viscosity / heating.viscosity_at(*state.temperature + of_rise * heat.rise))},
        {Figure::oil_heat, (*errors)[FilmOutcome::power_loss]}};
  }
  oil_heat::report(oil, state, report);
  if (!is_balanced && heating.share > 0)
    report.warn(
        "the film closes before its oil is warm enough to carry the heat off. The temperature is the one at "
        "which it first does.");
}

Table history_table(const FilmHistory& history, const RealFunction& crank) {
  Table rows = film_in_time::history_table(
      history, {{"x", si::length}, {"y", si::length}, {"film_force_x", si::force}, {"film_force_y", si::force}},
      [](const FilmRecord& at) {
        return std::vector{at.place.x, at.place.y, at.force.x, at.force.y};
      });
  if (!crank) return rows;
  rows.columns.push_back({"crank_angle", si::angle});
  for (std::vector<double>& row : rows.rows) row.push_back(crank(row[0]));
  return rows;
}

Table clearance_table(const JournalBearing& bearing) {
  const std::vector<double> angles = even_lines(0, 2 * pi, 360);
  const std::vector<double> rooms = room_in_bore(bearing, angles);
  Table outline{{{"x", si::length}, {"y", si::length}}};
  for (std::size_t k = 0; k < angles.size(); ++k) {
    const Vec2 limit = (rooms[k] < 5 * bearing.clearance ? rooms[k] : not_a_number) * direction(angles[k]);
    outline.rows.push_back({limit.x, limit.y});
  }
  return outline;
}

Job read(Case& input) {
  std::optional<map_file::Facts> scan;
  JournalOrbit orbit{journal_shape::read(input, oil_film::density_key(), scan), {}, {}};
  orbit.bearing.lubricant = oil_film::read_with_effective_heat(input);
  orbit.recesses_turn = input.has(recesses_turn) && input.flag(recesses_turn);
  input.blame("turning", recesses_turn);
  orbit.bearing.accuracy = film_accuracy::read(input);
  orbit.mass = input.optional_quantity(mass).value_or(0);
  orbit.unbalance = input.optional_quantity(unbalance).value_or(0);
  orbit.spring = input.optional_quantity(spring).value_or(0);
  orbit.journal_turns = !input.has(turns) || input.flag(turns);
  if (input.has(start)) {
    const std::vector<double> place = input.quantities(start, 2);
    orbit.start = {place[0], place[1]};
  }
  orbit.period = input.optional_quantity(period);
  orbit.duration = input.optional_quantity(duration);
  input.blame("period", period);
  input.blame("start", start);
  input.blame("unbalance", unbalance);
  input.blame("load", input.has(table) ? table : load_x);
  const RealFunction crank = input.has(table) ? read_table(input, orbit) : nullptr;
  if (!input.has(table)) read_formulas(input, orbit);
  const film_in_time::Ending ending = film_in_time::read_ending(input, 0.01 * orbit.bearing.clearance);
  orbit.final_film = ending.film;
  orbit.bearing.walls = wall_keys::read(input, orbit.bearing.lubricant, ending.roughness.gap);
  orbit.frames = film_in_time::read_frames(input);
  check_orbit(orbit);

  return [orbit, crank, ending, scan, interval = history_run::read_interval(input)](Run& run) {
    const FilmHistory history =
        solve_orbit(run.comm, orbit, history_run::observer(run), history_run::store(run, interval));
    film_in_time::report(history, ending, false, run);
    wall_keys::report(orbit.bearing.walls, history, run, orbit.bearing.clearance);
    report_results(orbit, history, run.report);
    if (history.heat) report_heat(orbit.bearing.lubricant, history, run.report);
    map_file::report(scan, run.report);
    if (crank) {
      run.report.set(minimum_film_crank, crank(history.at_minimum_film.time));
      run.report.set(peak_pressure_crank, crank(history.at_peak_pressure.time));
    }
    run.write_table("history.csv", [&] { return history_table(history, crank); });
    run.write_table("clearance.csv", [&] { return clearance_table(orbit.bearing); });
  };
}

const Registration registration({"journal orbit",
                                 "The path of a journal in its bearing, under a load that varies in time.",
                                 {&journal_shape::declared,  &journal_bore::declared, &oil_film::lubricant,
                                  &gas_keys::declared,       &film_in_time::declared, &declared,
                                  &recess_results::declared, &oil_heat::declared,     &oil_film::declared,
                                  &roughness::declared,      &roughness::asperities,  &rough_walls::declared,
                                  &rough_walls::scans,       &wall_keys::in_time,     &wall_keys::liner,
                                  &wall_keys::porous,        &wall_keys::journal,     &wall_keys::assembly,
                                  &wall_keys::wear,          &map_file::declared,     &film_accuracy::declared,
                                  &history_run::declared},
                                 read,
                                 true});

}  // namespace
}  // namespace tribofem
