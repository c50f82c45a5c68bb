// In the frame that turns with the whirl, a damper's film is steady, and both of its walls slide backward through it.
#include "lubrication/damper.h"

#include "core/parallel.h"
#include "fem/transfer.h"
#include "lubrication/bearings/bearing.h"
#include "lubrication/equilibrium/pad_equilibrium.h"

namespace tribofem {
namespace {

FilmDomain damper_domain(const Damper& damper) {
  const double end = damper.length / 2;
  const double groove = damper.groove_length / 2;
  const std::vector<double> across = groove > 0 ? std::vector{-end, -groove, groove, end} : std::vector{-end, end};
  const std::vector<double> around{0, pi * damper.radius, 2 * pi * damper.radius};
  // The peak of the pressure narrows with the root of the least film.
  const double arc = damper.radius * std::clamp(std::sqrt(1 - damper.eccentricity_ratio) / 3, 0.01, 0.3);
  const auto& cells = damper.accuracy.cells;
  Grid grid{cells ? even_lines(across, (*cells)[1]) : graded_lines(across, std::min(arc, end / 3), end / 2),
            cells ? even_lines(around, std::max((*cells)[0], 4)) : graded_lines(around, arc, 0.4 * damper.radius),
            {"side", "side", "feed", "feed"},
            Chart::cartesian,
            damper.side_leakage || groove > 0};
  grid.hole_at = [groove](Vec2 at) { return std::abs(at.x) < groove ? "feed" : ""; };
  FilmDomain domain{make_mesh(grid)};
  domain.cavitation = damper.lubricant.cavitation;
  domain.is_balanced = damper.lubricant.heating.has_value();
  return domain;
}

/// Of a pressure on the journal: outward, and along the whirl.
Vec2 force_of(const ElementSpace& space, const Nodal& pressure, double radius) {
  const std::vector<double> values = values_at_gauss_points(space, pressure);
  Vec2 sum;
  space.for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    sum = sum + point.weight * values[q] * direction(-point.position.y / radius);
  });
  return {sum_over(space.comm, sum.x), sum_over(space.comm, sum.y)};
}

/// The pressure that the oil's inertia adds, per density and to first order in that. With u the mean velocity of the
/// parabolic flow, the acceleration that counts is its mean across the film, weighted by the same parabola:
///
///     6/5 du/dt + 54/35 (u . grad) u - 6/35 u (dh/dt) / h
///
/// It drives oil as a gradient of the pressure does. At a point of the walls, d/dt is their speed times d/dy.
Nodal inertial_pressure(const Damper& damper, FilmSolver& solver) {
  const ElementSpace& space = solver.space();
  std::vector<Tensor2> conductances;
  std::array<std::vector<double>, 2> velocities;
  solver.for_gauss_points([&](const FilmPoint& at, double) {
    const Vec2 velocity =
        -1 / at.thickness * (conductances.emplace_back(at.local_flow().conductance) * at.pressure_gradient);
    velocities[0].push_back(velocity.x);
    velocities[1].push_back(velocity.y);
  });
  const auto continuous = [&](const std::vector<double>& values) {
    Nodal function = mean_at_nodes(space, to_cell_nodes(space, values));
    space.distribute(function);
    return at_gauss_points(space, function);
  };
  const std::vector<PointValue> along_x = continuous(velocities[0]);
  const std::vector<PointValue> along_y = continuous(velocities[1]);
  const double orbit_speed = damper.whirl_speed * damper.eccentricity_ratio * damper.clearance;
  const auto drive = [&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const Vec2 u{velocities[0][q], velocities[1][q]};
    const Vec2 passing = 6.0 / 5 * solver.film().runner.velocity + 54.0 / 35 * u;
    const double opening = -orbit_speed * std::sin(point.position.y / damper.radius) / solver.equation.thickness[q];
    const Vec2 acceleration =
        Vec2{dot(passing, along_x[q].gradient), dot(passing, along_y[q].gradient)} - 6.0 / 35 * opening * u;
    return PointValue{0, -1 * (conductances[q] * acceleration)};
  };
  return solver.respond(space.weak_form(drive)).pressure;
}

}  // namespace

void check_damper(const Damper& damper) {
  const Lubricant& oil = damper.lubricant;
  if (oil.gas || oil.flow != Flow::laminar || oil.has_temperature_field())
    throw bad_input("a damper has a liquid in laminar flow, with one temperature.", "flow");
  if (damper.clearance > 0.1 * damper.radius)
    throw bad_input("a film this thick is not thin: the clearance must be below a tenth of the radius.", "clearance");
  if (damper.groove_length > 0.999 * damper.length)
    throw bad_input("the groove must be shorter than the damper, to leave a land on each side.", "groove length");
  if (oil.heating && oil.heating->share > 0 && !(damper.side_leakage && damper.supply_pressure > 0))
    throw bad_input("only oil that passes from a groove under pressure to open ends carries the heat off.", "oil flow");
  if (!damper.side_leakage || damper.groove_length > 0) return;
  if (damper.supply_pressure > 0)
    throw bad_input("between open ends, only a groove holds a supply pressure: give its length.", "supply");
  if (oil.cavitation == Cavitation::mass_conserving && oil.cavitation_pressure == 0)
    throw bad_input(
        "no oil enters this film, so it runs dry. Give it a groove or, if its ends lie in oil, a cavitation pressure "
        "below 0.",
        "cavitation");
}

DamperResult solve_damper(MPI_Comm comm, const Damper& damper, const Progress& progress) {
  check_damper(damper);
  const FilmDomain domain = damper_domain(damper);
  const Lubricant& oil = damper.lubricant;
  const double orbit = damper.eccentricity_ratio * damper.clearance;
  const double orbit_speed = orbit * damper.whirl_speed;
  MountedPad land;
  land.face = [orbit, clearance = damper.clearance, radius = damper.radius](Vec2 at) {
    return clearance + orbit * std::cos(at.y / radius);
  };
  const bool is_fed = damper.groove_length > 0 || !damper.side_leakage;
  const EdgeConditions feed = is_fed ? EdgeConditions{{"feed", damper.supply_pressure}} : EdgeConditions{};
  Film film = Film::of(oil, {}, edge_pressures(domain.mesh, feed, damper.side_leakage));
  film.runner = {{0, damper.whirl_speed * damper.radius}};
  film.both_walls_move = true;
  const FilmSurvey survey(domain.mesh, land.face, true);
  PadEquilibrium held(land, survey, film, damper.accuracy.balance_aim());

  DamperResult result;
  const auto losses = [&](const FilmSolver& solver) {
    const Vec2 force = force_of(solver.space(), solver.pressure(), damper.radius);
    result.load = norm(force);
    result.damping = -force.y / orbit_speed;
    result.stiffness = solver.cavitation.cavitated_fraction() > 0 || !oil.is_simple() ? -force.x / orbit : 0;
    const std::vector<double> flows = solver.edge_flows();
    result.side_flow = flows[parts_named(domain.mesh, "side")[0]];
    result.supply_flow = is_fed ? -flows[parts_named(domain.mesh, "feed")[0]] : 0;
    return Losses{-force.y * orbit_speed, std::max(result.supply_flow, 0.0)};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    // The stiffness is the cavity's doing. The pressure levels off toward its edge, so a doubt about that counts
    // squared.
    const double doubt = square(solver.cavitation.doubtful_fraction()) * result.load / orbit;
    Figures figures{{Figure::damping, {{result.damping}}}, {Figure::stiffness, {{result.stiffness}, doubt}}};
    add_flows({0, 0, result.side_flow, result.supply_flow}, figures);
    if (const auto density = oil.supply_density()) {
      const Vec2 force = *density * force_of(solver.space(), inertial_pressure(damper, solver), damper.radius);
      const double mass = result.added_mass.emplace(force.x / (orbit_speed * damper.whirl_speed));
      // Unlike the viscous pressure, this one does not level off at a cavity's edge, and feels just where that lies.
      figures[Figure::added_mass] = {
          {mass}, solver.cavitation.doubtful_fraction() * norm(force) / (orbit_speed * damper.whirl_speed)};
      result.inertial_damping = -force.y / orbit_speed;
    }
    return figures;
  };
  Bearing whole{domain, held, oil, damper.accuracy, losses, own_figures, {}};
  whole.closed_grooves = damper.supply_pressure;
  solve_bearing(comm, whole, result, progress);
  return result;
}

}  // namespace tribofem
