#include "problems/bearings/limits/film_limits.h"

#include <algorithm>

#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/gas/gas_limits.h"
#include "problems/bearings/limits/cavity_limits.h"
#include "problems/bearings/limits/wall_limits.h"

namespace tribofem::film_limits {
namespace {

// A case gives none of these, so the measures take usual ones.
constexpr double typical_pressure_coefficient = 20e-9;
constexpr double typical_carry_over = 0.8;
constexpr double atmosphere = 101325;

void check_fluid(const Duty& duty, Report& report) {
  if (duty.oil.gas) return;
  if (duty.is_gas() && (duty.peak_pressure > 0.1 * atmosphere || duty.cavitates))
    report.warn(
        "a viscosity of " + show(duty.viscosity, si::viscosity) +
        " is that of a gas, but the film is solved as a liquid. Its peak pressure would compress a gas at "
        "ambient pressure " +
        to_text(1 + duty.peak_pressure / atmosphere, 2) +
        " times, and a gas does not cavitate. Set Lubricant/Fluid = gas; or, for a liquid, give Lubricant/Density.");
  if (duty.oil.cavitation_pressure < -1.01 * atmosphere && duty.cavitates)
    report.warn(
        "Lubricant/Cavitation pressure is below -1 bar, and so below vacuum unless the bearing lies under pressure. A "
        "real film bears no such tension.");
  // Water, at 1 mPa s, hardly thickens.
  if (const double exponent = typical_pressure_coefficient * duty.peak_pressure;
      exponent > 1 && duty.viscosity > 1.5e-3 && !(duty.oil.rheology && duty.oil.rheology->feels_pressure))
    report.warn("the peak pressure would make a mineral oil " +
                (exponent < std::log(100) ? "about " + to_text(std::exp(exponent), 2) : "over 100") +
                " times as viscous, which is left out. The real film is thicker, with a sharper peak: set "
                "Lubricant/Viscosity law = barus, with a Pressure coefficient.");
}

/// The oil's inertia over its viscous forces is the Reynolds number times the film over the way that the oil goes.
void check_inertia(double ratio, double limit, Report& report) {
  if (ratio > limit)
    report.warn("the oil's inertia is about " + to_text(ratio, 2) +
                " times its viscous forces (the reduced Reynolds number), and is left out. The real pressure is "
                "higher. A thinner film or a more viscous oil stays within the model.");
}

/// Eddies raise the viscous forces of a turbulent film by Ng and Pan's factor.
void check_flow(const Duty& duty, double speed_times_film, double critical, double film_over_length, Report& report) {
  const double reynolds = duty.reynolds_number(speed_times_film);
  oil_film::report_reynolds_number(duty.oil, reynolds, critical, report);
  const double eddies = reynolds > 500 ? 1 + 0.0136 / 12 * std::pow(reynolds, 0.9) : 1;
  check_inertia(reynolds * film_over_length / eddies, 5, report);
}

void check_journal_flow(const Duty& duty, const JournalBearing& bearing, double speed, Report& report) {
  const double taylor_limit = 41.2 * std::sqrt(bearing.radius / bearing.clearance);
  check_flow(duty, speed * bearing.radius * bearing.clearance, taylor_limit, bearing.clearance / bearing.radius,
             report);
}

void check_thin(double thickest, double area, Report& report) {
  if (thickest > 0.1 * std::sqrt(area))
    report.warn("the film is up to " + show(thickest, si::length) +
                " thick, which is not thin against the bearing. Are the units right? Formulas are in meters.");
}

bool has_one_temperature(const Lubricant& oil) { return oil.heating && !oil.heating->field && oil.heating->share > 0; }

/// What holds for every steady film.
Duty check_steady(const Lubricant& oil, const Walls& walls, const FilmState& state, double pad_load, double pad_extent,
                  Report& report) {
  const bool sucks = state.load != 0 && state.lowest_pressure < -1e-3 * state.peak_pressure;
  const Duty duty{oil,
                  walls,
                  state.viscosity,
                  pad_load,
                  state.peak_pressure,
                  state.minimum_film,
                  pad_extent,
                  oil.cavitation != Cavitation::none && state.cavitated_fraction > 0};
  check_thin(state.maximum_film, state.film->space().coarse->area(), report);
  if (oil.cavitation == Cavitation::none && sucks && !duty.is_gas())
    report.warn("the pressure is negative, down to " + show(state.lowest_pressure, si::pressure) +
                ": a real film would cavitate. Set Film/Cavitation = reynolds.");
  check_fluid(duty, report);
  check_rigid_faces(duty, report);
  check_porous_face(duty, report);
  if (walls.liner) check_columns(walls, wavenumber_of(state), report);
  return duty;
}

/// The effective model has two extremes: a thrust bearing's pads get fresh oil alone, and a journal's oil all goes
/// round again. In a real bearing most of what leaves a pad enters the next, and the rest takes its heat away. The film
/// goes with the root of the viscosity. Returns whether it warned.
bool check_carry_over(const Lubricant& oil, const FilmState& state, double inlet_flow, double outlet_flow,
                      Report& report) {
  const double cooling = inlet_flow - typical_carry_over * std::clamp(outlet_flow, 0.0, inlet_flow);
  if (!has_one_temperature(oil) || oil.supply.sets_mixing() || !(cooling > 0)) return false;
  const Heating& heating = *oil.heating;
  const double rise = state.power_loss / (heating.density * heating.specific_heat * cooling);
  const double film = std::sqrt(heating.viscosity_at(heating.supply_temperature + rise) / state.viscosity);
  if (film > 0.8 && film < 1.25) return false;
  report.warn(
      "the effective model of heat does not follow the oil from pad to pad. With a usual carry-over of 0.8 the oil "
      "would warm by about " +
      roughly(rise, si::temperature_rise) + ", not by " + roughly(effective_rise(oil, state), si::temperature_rise) +
      ", and the film would be some " + percent(std::abs(film - 1)) + (film < 1 ? " thinner" : " thicker") +
      ". Give Supply/Flow, or set Heat/Model = full, with Heat/Carry-over.");
  return true;
}

void check_one_temperature(const Lubricant& oil, const FilmState& state, Report& report) {
  if (const double thinning = oil.supply_viscosity() / state.viscosity; has_one_temperature(oil) && thinning > 4)
    report.warn("the oil thins " + to_text(thinning, 2) +
                " times as it warms, so one temperature for the whole film is rough, and its hottest place is far "
                "hotter. Set Heat/Model = full.");
}

/// Makers of pad bearings go over to a directed supply at about this speed, since the oil between flooded pads then
/// takes a power of the order of the films' own.
void check_churning(const Lubricant& oil, double sliding_speed, Report& report) {
  if (!oil.gas && !oil.supply.is_directed && sliding_speed > 50)
    report.warn(
        "at " + roughly(sliding_speed, si::speed) +
        ", churning the oil of a flooded housing can take as much power as the films, and is left out. The real "
        "loss and drain temperature are higher, unless the bearing has Supply/Method = directed.");
}

void check_leakage(const Duty& duty, double flow_per_width, Report& report) {
  if (const double reynolds = duty.supply_density() * flow_per_width / duty.viscosity; reynolds > 1000)
    report.warn("the leakage has a Reynolds number of about " + to_text(reynolds, 4) +
                ", so it may be turbulent, and far less than the laminar one.");
}

/// A seal's rings take the heat of its film, and turn by about expansion / (8 pi conductivity) per watt. That is 4 um
/// per kilowatt for usual faces. The liquid turns at half the speed, and its inertia gives it a pressure of its own.
void check_ring(const ThrustBearing& bearing, const ThrustResult& result, const Duty& duty, Report& report) {
  const double drop = std::abs(bearing.ring->outer_pressure - bearing.ring->inner_pressure);
  if (std::abs(result.flows.side - result.flows.supply) > 0.01 * std::abs(result.leakage))
    check_ring_cavities(duty.oil, result, report);
  check_one_temperature(duty.oil, result, report);
  if (drop == 0) return;
  if (const double coning = 4e-9 * result.power_loss; coning > duty.film_and_asperities() / 2)
    report.warn("the heat of friction would cone usual faces by some " + roughly(coning, si::length) +
                ", which is left out. Give the shape that they have while they run.");
  const double swirl =
      0.15 * duty.density() * square(bearing.speed) * (square(bearing.outer_radius) - square(bearing.inner_radius));
  if (swirl > 0.1 * drop)
    report.warn("the fluid's centrifugal force, which is left out, is worth about " + roughly(swirl, si::pressure) +
                ". It drives more of it outward.");
  check_leakage(duty, std::abs(result.leakage) / (2 * pi * bearing.mean_radius()), report);
}

Duty check_history(const Lubricant& oil, const Walls& walls, const FilmHistory& history, double pad_extent,
                   Report& report) {
  const bool cavitates = std::any_of(history.records.begin(), history.records.end(),
                                     [](const FilmRecord& at) { return at.cavitated_fraction > 0; });
  const FilmRecord& worst = history.at_peak_pressure;
  const double viscosity =
      history.heat ? oil.heating->viscosity_at(oil.heating->supply_temperature + history.heat->rise) : oil.viscosity;
  const Duty duty{oil,        walls,    viscosity, norm(worst.force), worst.peak_pressure, worst.minimum_film,
                  pad_extent, cavitates};
  check_fluid(duty, report);
  check_rigid_faces(duty, report);
  check_porous_face(duty, report);
  gas_limits::check(oil, history, report);
  // That of a hill of sines with this load and peak.
  if (norm(worst.force) > 0) check_columns(walls, 2.8 * std::sqrt(worst.peak_pressure / norm(worst.force)), report);
  return duty;
}

}  // namespace

void check(const Slider& slider, const SliderResult& result, Report& report) {
  const Lubricant& oil = slider.lubricant;
  const Duty duty = check_steady(oil, slider.walls, result, result.load, std::max(slider.length, slider.width), report);
  check_flow(duty, slider.speed * result.maximum_film, 1000, result.minimum_film / slider.length, report);
  check_one_temperature(oil, result, report);
  gas_limits::check(oil, result, slider.speed * slider.length, {}, report);
  if (slider.repeats == Repeats::along) return check_ring_cavities(oil, result, report);
  check_pad_cavities(
      oil, result, result.flows,
      [&](Vec2 at) {
        return Vec2{at.x, at.y / slider.width + 0.5};
      },
      report);
  if (slider.support == Support::pivoted) check_pad_bending(duty, result, square(slider.length), 0, report);
}

void check(const ThrustBearing& bearing, const ThrustResult& result, Report& report) {
  const Lubricant& oil = bearing.lubricant;
  const double length = bearing.pad_angle * bearing.mean_radius();
  const double width = bearing.outer_radius - bearing.inner_radius;
  const Duty duty =
      check_steady(oil, bearing.walls, result, result.load / bearing.pads, std::max(length, width), report);
  check_flow(duty, bearing.speed * bearing.outer_radius * result.maximum_film, 1000, result.minimum_film / length,
             report);
  gas_limits::check(oil, result, bearing.speed * bearing.mean_radius() * (bearing.ring ? width : length), {}, report);
  if (bearing.ring) return check_ring(bearing, result, duty, report);
  check_churning(oil, bearing.speed * bearing.mean_radius(), report);
  if (!bearing.recesses.empty() || !check_carry_over(oil, result, result.flows.inlet, result.flows.outlet, report))
    check_one_temperature(oil, result, report);
  check_pad_cavities(
      oil, result, result.flows,
      [&, middle = direction(bearing.pad_angle / 2)](Vec2 at) {
        return Vec2{std::atan2(cross(middle, at), dot(middle, at)), (norm(at) - bearing.inner_radius) / width};
      },
      report);
  if (bearing.support == Support::pivoted) check_pad_bending(duty, result, length * width, 0, report);
}

void check(const JournalBearing& bearing, const JournalResult& result, Report& report) {
  const Lubricant& oil = bearing.lubricant;
  double pad_load = result.arcs.empty() ? result.load : 0;
  for (const ArcResult& arc : result.arcs) pad_load = std::max(pad_load, arc.load);
  const Duty duty = check_steady(oil, bearing.walls, result, pad_load, bearing.length, report);
  check_journal_flow(duty, bearing, bearing.speed, report);
  if (!bearing.arcs || !bearing.recesses.empty() ||
      !check_carry_over(oil, result, result.inlet_flow, result.inlet_flow - result.side_flow, report))
    check_one_temperature(oil, result, report);
  if (result.cavitated_fraction > 0) check_journal_feed(oil, result.feed_flow, result.side_flow, report);
  check_hot_clearance(bearing, result, report);
  gas_limits::check(oil, result, bearing.speed * square(bearing.radius), bearing.clearance, report);
  if (!bearing.has_tilting_pads()) return;
  check_churning(oil, bearing.speed * bearing.radius, report);
  check_pad_bending(duty, result, square(bearing.arcs->angle * bearing.radius), bearing.arcs->pivots->thickness,
                    report);
}

void check(const Damper& damper, const DamperResult& result, Report& report) {
  const Lubricant& oil = damper.lubricant;
  const Walls rigid;
  const Duty duty = check_steady(oil, rigid, result, result.load, damper.length, report);
  check_one_temperature(oil, result, report);
  if (duty.cavitates && damper.groove_length > 0 && damper.side_leakage)
    check_journal_feed(oil, std::max(result.supply_flow, 0.0), result.side_flow, report);
  check_leakage(duty, result.side_flow / (4 * pi * damper.radius), report);
  // In a film that oscillates, the damping rises by the share Re^2 / 8400.
  const double reynolds = duty.reynolds_number(damper.whirl_speed * square(damper.clearance));
  if (reynolds > 25)
    report.warn(
        "the squeeze Reynolds number is about " + to_text(reynolds, 3) +
        ", too high for the first order of the oil's inertia. The real damping is higher, and the added mass up "
        "to a sixth lower.");
  else if (std::abs(result.inertial_damping) > 0.1 * result.damping)
    report.warn("the oil's inertia would change the damping by some " +
                percent(std::abs(result.inertial_damping) / result.damping) +
                " and shrink the cavities, which is left out.");
  if (!result.added_mass && reynolds > 1)
    report.warn("the oil's inertia makes a force of about " + percent(reynolds / 10) +
                " of the damping's. Give Lubricant/Density for its added mass.");
  if (result.added_mass && damper.groove_length > 0 && reynolds > 1)
    report.warn(
        "the groove is taken to hold its pressure. The oil in a real one swings too, and can make the added mass "
        "several times as large.");
}

void check(const JournalOrbit& orbit, const FilmHistory& history, Report& report) {
  const JournalBearing& bearing = orbit.bearing;
  double fastest = 0;
  double fed = 0;
  double quickest_whirl = 0;
  const std::vector<FilmRecord>& records = history.records;
  for (std::size_t k = 1; k < records.size(); ++k) {
    const FilmRecord& at = records[k];
    const double speed =
        orbit.journal_turns ? std::abs(orbit.speed(std::fmod(at.time, orbit.period.value_or(infinity)))) : 0;
    fastest = std::max(fastest, speed);
    quickest_whirl = std::max(quickest_whirl, norm(at.velocity) / history.values[FilmOutcome::farthest]);
    // A groove gives its net flow, and at most what the journal drags out of it besides.
    double dragged = 0;
    for (const double angle : bearing.grooves)
      dragged += bearing.groove_length.value_or(bearing.length) * speed * bearing.radius / 2 *
                 (bearing.clearance - dot(at.place, direction(angle)));
    fed += (std::max(at.inflow, 0.0) + dragged) * (at.time - records[k - 1].time) / records.back().time;
  }
  const Duty duty = check_history(bearing.lubricant, bearing.walls, history, bearing.length, report);
  check_journal_flow(duty, bearing, fastest, report);
  if (!orbit.journal_turns)  // the squeeze Reynolds number of a damper, whose inertia is a tenth of that
    check_inertia(duty.reynolds_number(quickest_whirl * square(bearing.clearance)) / 10, 0.5, report);
  if (bearing.is_pressurized()) fed = std::max(fed, history.overall.fed_flow);
  if ((!bearing.grooves.empty() || !bearing.recesses.empty()) && duty.cavitates)
    check_journal_feed(bearing.lubricant, fed, history.values[FilmOutcome::outflow], report);
}

void check(const SqueezePad& pad, const FilmHistory& history, Report& report) {
  const Vec2 size = pad.outline.bounds().size();
  const Duty duty = check_history(pad.lubricant, pad.walls, history, std::max(size.x, size.y), report);
  // Inertia counts once the oil is squeezed out faster than momentum diffuses across the film.
  double rate_times_film = 0;
  for (const FilmRecord& at : history.records)
    rate_times_film = std::max(rate_times_film, std::abs(at.velocity.x) * at.minimum_film);
  check_inertia(duty.reynolds_number(rate_times_film), 1, report);
  check_thin(history.values[FilmOutcome::farthest], pad.outline.area(), report);
}

}  // namespace tribofem::film_limits
