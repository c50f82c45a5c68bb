#include "problems/bearings/gas/gas_limits.h"

#include "core/text.h"
#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/gas/gas_keys.h"

namespace tribofem::gas_limits {
namespace {

/// The speed of sound at one temperature, sqrt(R T). Air at 20 degC stands in for a gas whose constant is not given.
double sound_speed(const Gas& gas) {
  return std::sqrt(gas.gas_constant > 0 ? gas.gas_constant * gas.temperature : 287 * 293.0);
}

/// At the ambient pressure. Unless it is given, the kinetic theory has it.
double mean_free_path(const Lubricant& oil) {
  const Gas& gas = *oil.gas;
  return gas.mean_free_path > 0 ? gas.mean_free_path
                                : std::sqrt(pi / 2) * oil.viscosity * sound_speed(gas) / gas.ambient_pressure;
}

/// Means over a film, weighted by the power of the flow that the pressure drives. So they are those of the places that
/// throttle the gas, and a sharp corner, where any speed occurs, does not count.
struct Throttling {
  double knudsen = 0;
  double mach_squared = 0;
};

Throttling throttling_of(const Lubricant& oil, const FilmSolver& film) {
  const auto [power, knudsen, mach_squared] = film.integrate([&](const FilmPoint& at) {
    const LocalFlow flow = at.local_flow();
    const Vec2 driven = flow.conductance * at.pressure_gradient;
    const double own = dot(driven, at.pressure_gradient);
    const double mass = flow.density * at.thickness;
    return std::array{own, own * mean_free_path(oil) / mass,
                      own * square(norm(driven) / (mass * sound_speed(*oil.gas)))};
  });
  return power > 0 ? Throttling{knudsen / power, mach_squared / power} : Throttling{};
}

/// Slip raises the conductance by six times the Knudsen number.
void check_slip(const Lubricant& oil, double knudsen, Report& report) {
  const std::string where =
      "the Knudsen number is about " + to_text(knudsen, 2) + " where the film throttles the gas, so ";
  if (oil.gas->mean_free_path == 0 && knudsen > 0.01)
    report.warn(where + "that slips at the walls, and passes " + to_text(1 + 6 * knudsen, 3) +
                " times as easily. Set " + gas_keys::mean_free_path.path + " = " +
                to_text(1e9 * mean_free_path(oil), 3) + " nm.");
  else if (knudsen > 0.25)
    report.warn(where + "that is too rarefied for slip of the first order. The real film carries less.");
}

}  // namespace

void check(const Lubricant& oil, const FilmHistory& history, Report& report) {
  if (!oil.gas) return;
  const double knudsen = mean_free_path(oil) / history.values[FilmOutcome::minimum_film];
  report.set(gas_keys::knudsen_number, knudsen,
             history.errors ? std::optional((*history.errors)[FilmOutcome::minimum_film]) : std::nullopt);
  check_slip(oil, knudsen / oil.gas->density_at(history.at_minimum_film.peak_pressure / 2), report);
}

void check(const Lubricant& oil, const FilmState& state, double speed_times_length, std::optional<double> clearance,
           Report& report) {
  if (!oil.gas) return;
  const auto of_film = state.resolution.error_of(Figure::minimum_film);
  if (speed_times_length > 0)
    report.set(gas_keys::bearing_number, 1 / gas_layer(oil, speed_times_length, clearance.value_or(state.minimum_film)),
               clearance ? std::nullopt : scaled(of_film, 2));
  report.set(gas_keys::knudsen_number, mean_free_path(oil) / state.minimum_film, of_film);
  const auto [knudsen, mach_squared] = throttling_of(oil, *state.film);
  check_slip(oil, knudsen, report);
  // The gas's inertia takes about that share of the fall of its pressure.
  if (mach_squared > 0.1)
    report.warn("the pressure drives the gas through the film at a Mach number of about " +
                to_text(std::sqrt(mach_squared), 2) +
                ". Its inertia is left out, and it may choke, so the real flow is less. A thinner film or a lower "
                "pressure stays within the model.");
  if (state.has_negative_damping)
    report.warn(state.recesses.empty() && !state.film->film().porous
                    ? "the film's damping is negative in a slow vibration, so a heavy enough mass on it is unstable."
                    : "the film's damping is negative in a slow vibration, so a heavy enough mass on it hammers "
                      "(pneumatic hammer). Shallower or smaller recesses, or a lower supply pressure, cure that.");
}

}  // namespace tribofem::gas_limits
