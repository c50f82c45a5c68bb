#include "problems/bearings/gas/gas_limits.h"

#include "core/parallel.h"
#include "core/text.h"
#include "lubrication/reynolds/film_solver.h"
#include "problems/bearings/gas/gas_keys.h"

namespace tribofem::gas_limits {
namespace {

/// The speed of sound at one temperature, sqrt(R T). Air at 20 degC stands in for a gas whose constant is not given.
double sound_speed(const Gas& gas) {
  return std::sqrt(gas.gas_constant > 0 ? gas.gas_constant * gas.temperature : 287 * 293.0);
}

/// The Reynolds equation leaves out the gas's inertia, which takes the share Mach^2 of the pressure's fall.
void check_speed(const Gas& gas, const FilmSolver& film, Report& report) {
  std::vector<double> sums(2);
  film.for_gauss_points([&](const FilmPoint& at, double area) {
    const LocalFlow flow = at.local_flow();
    const Vec2 driven = flow.conductance * at.pressure_gradient;
    // Weighted by the power of that fall, so that a sharp corner, where any speed occurs, does not count.
    const double power = area * dot(driven, at.pressure_gradient) / flow.density;
    sums[0] += power * square(norm(driven) / (flow.density * at.thickness * sound_speed(gas)));
    sums[1] += power;
  });
  sum_over(film.space().comm, sums);
  if (sums[0] > 0.1 * sums[1])
    report.warn("the pressure drives the gas through the film at a Mach number of about " +
                to_text(std::sqrt(sums[0] / sums[1]), 2) +
                ". Its inertia is left out, and it may choke, so the real flow is less. A thinner film or a lower "
                "pressure stays within the model.");
}

}  // namespace

// The kinetic theory gives the mean free path as sqrt(pi / 2) mu sqrt(R T) / P.
void check_slip(const Lubricant& oil, double minimum_film, std::optional<double> error, double pressure,
                Report& report) {
  if (!oil.gas) return;
  const Gas& gas = *oil.gas;
  const bool slips = gas.mean_free_path > 0;
  const double path =
      slips ? gas.mean_free_path : std::sqrt(pi / 2) * oil.viscosity * sound_speed(gas) / gas.ambient_pressure;
  const double knudsen = path / (gas.density_at(pressure) * minimum_film);
  report.set(gas_keys::knudsen_number, knudsen, error);
  if (!slips && knudsen > 0.01)
    report.warn("at a Knudsen number of " + to_text(knudsen, 2) +
                " the gas slips at the walls, and passes the thinnest film up to " +
                to_text(600 * knudsen, knudsen < 0.16 ? 2 : 5) + " % more easily. Set " +
                gas_keys::mean_free_path.path + " = " + to_text(1e9 * path, 3) + " nm.");
  if (slips && knudsen > 0.25)
    report.warn("at a Knudsen number of " + to_text(knudsen, 2) +
                " the gas is too rarefied for slip of the first order. The real film carries less.");
}

void check(const Lubricant& oil, const FilmState& state, double speed_times_length, std::optional<double> clearance,
           Report& report) {
  if (!oil.gas) return;
  const auto of_film = state.resolution.error_of(Figure::minimum_film);
  if (speed_times_length > 0)
    report.set(gas_keys::bearing_number, 1 / gas_layer(oil, speed_times_length, clearance.value_or(state.minimum_film)),
               clearance ? std::nullopt : scaled(of_film, 2));
  double at_edges = infinity;
  for (const auto& pressure : state.film->film().edge_pressures)
    at_edges = std::min(at_edges, pressure.value_or(infinity));
  check_slip(oil, state.minimum_film, of_film, at_edges, report);
  check_speed(*oil.gas, *state.film, report);
  if (state.has_negative_damping)
    report.warn(state.recesses.empty() && !state.film->film().porous
                    ? "the film's damping is negative in a slow vibration, so a heavy enough mass on it is unstable."
                    : "the film's damping is negative in a slow vibration, so a heavy enough mass on it hammers "
                      "(pneumatic hammer). Shallower or smaller recesses, or a lower supply pressure, cure that.");
}

}  // namespace tribofem::gas_limits
