#include "lubrication/thrust_bearing.h"

#include <numeric>

#include "core/text.h"
#include "lubrication/bearings/bearing.h"
#include "lubrication/equilibrium/pad_equilibrium.h"
#include "lubrication/feeds/recess_mesh.h"
#include "lubrication/pads/sector.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

CoarseMesh cut_sector(const ThrustBearing& bearing) { return cut_sector(bearing, grid_of(bearing, {})); }

FilmDomain thrust_domain(const ThrustBearing& bearing) {
  FilmDomain domain;
  note_rims(bearing.recesses, bearing.accuracy, domain);
  domain.is_balanced = bearing.support != Support::held || bearing.lubricant.heating;
  const bool converges =
      bearing.profile.converges(pad_length(bearing)) && bearing.crown == 0 && bearing.support != Support::pivoted;
  if (!converges || bearing.walls.change_shape() || bearing.walls.roughness || bearing.is_pressurized() || bearing.ring)
    domain.cavitation = bearing.lubricant.cavitation;
  if (const auto& cells = bearing.accuracy.cells; cells && bearing.recesses.empty() && !bearing.ring) {
    const int splits = common_splits(*cells);
    domain.fix(fixed_mesh(sector(bearing, even_lines(0, pad_length(bearing), (*cells)[0] >> splits),
                                 even_lines(-pad_width(bearing) / 2, pad_width(bearing) / 2, (*cells)[1] >> splits)),
                          splits));
    return domain;
  }
  domain.mesh = cut_sector(bearing, grid_of(bearing, bearing.accuracy.cells));
  if (bearing.ring && bearing.ring->twist) domain.has_inner_corners = true;  // where a groove ends
  if (!bearing.profile.simple && !bearing.profile.is_smooth) domain.features = pad_face(bearing);
  if (bearing.profile.has_curved_jumps && !bearing.accuracy.cells)
    domain.fit_to_jumps(grid_of(bearing, {}), [&](const Grid& grid) { return cut_sector(bearing, grid); });
  return domain;
}

FilmSurvey survey_of(const ThrustBearing& bearing) {
  const bool lowest_at_a_corner =
      bearing.profile.simple && bearing.crown == 0 && bearing.support != Support::pivoted && !bearing.ring;
  const double half = pad_width(bearing) / 2;
  std::vector<Vec2> points = bearing.profile.map_points({{0, -half}, {pad_length(bearing), half}});
  for (Vec2& point : points) point = (bearing.mean_radius() + point.y) * direction(point.x / bearing.mean_radius());
  return {cut_sector(bearing), pad_face(bearing), lowest_at_a_corner, points};
}

/// The film but for its thickness and its flow law.
Film unshaped_film(const ThrustBearing& bearing, const CoarseMesh& mesh) {
  const Lubricant& oil = bearing.lubricant;
  EdgeConditions rims;
  if (const auto& ring = bearing.ring) rims = {{"inner", ring->inner_pressure}, {"outer", ring->outer_pressure}};
  Film film = Film::of(oil, bearing.walls, edge_pressures(mesh, rims, true));
  film.runner = {{}, bearing.speed};
  film.lay = [](Vec2 at) { return std::array{1 / norm(at) * Vec2{-at.y, at.x}, 1 / norm(at) * at}; };
  add_feeds(mesh, bearing.recesses, oil, film);
  return film;
}

HeatPaths heat_paths_of(ThrustBearing bearing) {
  bearing.recesses.clear();  // there is metal behind them
  return {{cut_sector(bearing)}, [](Vec2 place) { return place.y * direction(place.x); }};
}

void check_ring(const ThrustBearing& bearing, const ClosedRing& ring) {
  const auto refuse = [](const std::string& why) { throw bad_input(why, "ring"); };
  if (std::abs(bearing.pads * bearing.pad_angle / (2 * pi) - 1) > 1e-9) refuse("the sectors must fill the turn.");
  if (bearing.support == Support::pivoted || bearing.crown != 0 || bearing.walls.pad)
    refuse("a closed ring has no pads to tilt, to crown or to bend.");
  if (ring.twist && !bearing.recesses.empty())
    throw bad_input("a ring has spiral grooves or recesses, not both.", "recess");
  const Lubricant& oil = bearing.lubricant;
  const double lowest = std::min(ring.inner_pressure, ring.outer_pressure);
  if (oil.gas && oil.gas->density_at(lowest) < 0.01)
    throw bad_input("the pressures at the rims are gauge ones, and must lie well above vacuum.", "rim");
  if (oil.cavitation != Cavitation::none && lowest < oil.cavitation_pressure)
    throw bad_input("the pressure at a rim cannot be below that at which the liquid cavitates.", "rim");
  if (const auto& cells = bearing.accuracy.cells; cells && (*cells)[0] < 3)
    throw bad_input("it takes three cells or more along a sector.", "cells");
}

/// From the flows out of the parts of the boundary. Returns all that passes through the ring.
double read_rims(const ClosedRing& ring, const CoarseMesh& mesh, const std::vector<double>& flows,
                 ThrustResult& result) {
  const bool leaks_inward = ring.outer_pressure > ring.inner_pressure;
  result.leakage = flows[parts_named(mesh, leaks_inward ? "inner" : "outer")[0]];
  result.intake = -flows[parts_named(mesh, leaks_inward ? "outer" : "inner")[0]];
  const double net = std::accumulate(flows.begin(), flows.end(), 0.0);
  result.flows = {0, 0, result.leakage - result.intake, result.leakage - result.intake - net};
  return std::max(result.intake, 0.0) + std::max(-result.leakage, 0.0) + std::max(result.flows.supply, 0.0);
}

}  // namespace

void check_thrust_bearing(const ThrustBearing& bearing) {
  if (bearing.inner_radius >= bearing.outer_radius)
    throw bad_input("the inner radius must be below the outer one.", "radii");
  if (bearing.pads * bearing.pad_angle > 2 * pi * (1 + 1e-9))
    throw bad_input(std::to_string(bearing.pads) + " pads overlap if each spans more than " +
                        to_text(360.0 / bearing.pads) + " deg.",
                    "angle");
  if (bearing.support == Support::pivoted && bearing.pivot_radius &&
      !(*bearing.pivot_radius > bearing.inner_radius && *bearing.pivot_radius < bearing.outer_radius))
    throw bad_input("the pivot must lie between the inner and the outer radius.", "pivot radius");
  if (bearing.ring) check_ring(bearing, *bearing.ring);
  check_gas_and_pores(bearing.lubricant, bearing.walls);
  check_supply(bearing.recesses, bearing.lubricant);
  check_walls(bearing.walls, bearing.lubricant, bearing.support == Support::pivoted);
  if (bearing.lubricant.supply.sets_mixing()) {
    const CoarseMesh mesh = cut_sector(bearing);
    check_oil_supply(bearing.lubricant, mesh, unshaped_film(bearing, mesh));
  }
  // A survey also refuses a face with no value, and recesses that do not fit.
  if (bearing.support == Support::held || !bearing.profile.simple || !bearing.recesses.empty()) {
    const FilmSurvey survey = survey_of(bearing);
    if (bearing.support == Support::held) survey.require_open();
  }
}

ThrustResult solve_thrust_bearing(MPI_Comm comm, const ThrustBearing& bearing, const Progress& progress) {
  check_thrust_bearing(bearing);
  FilmDomain domain = thrust_domain(bearing);
  const FilmSurvey survey = survey_of(bearing);
  if (domain.features && bearing.support != Support::held) domain.features = survey.lifted(domain.features);
  MountedPad mounted = mount(bearing);
  mounted.face = pad_face(bearing);
  const Lubricant& oil = bearing.lubricant;
  const Film unshaped = unshaped_film(bearing, domain.mesh);
  PadEquilibrium pad(mounted, survey, unshaped, bearing.accuracy.balance_aim());

  ThrustResult result;
  Lift axial{};
  if (pad.has_load() && (mounted.is_pressurized || oil.gas))
    domain.softness = [&] { return std::abs(mounted.load / (axial.slow_stiffness * result.minimum_film)); };
  const auto losses = [&](const FilmSolver& solver) {
    const auto [torque] = solver.integrate([](const FilmPoint& at) {
      return std::array{cross(at.position, at.shear_stress()) + norm(at.position) * at.rubbing_stress()};
    });
    result.load =
        std::abs(pad.carried_load()) * bearing.mean_radius() > 1e-6 * torque ? bearing.pads * pad.carried_load() : 0;
    result.friction_torque = bearing.pads * torque;
    std::vector<double> flows = solver.edge_flows();
    for (double& flow : flows) flow *= bearing.pads;
    result.flows = sort_flows(domain.mesh, unshaped.edge_pressures, flows);
    const double passing = bearing.ring ? read_rims(*bearing.ring, domain.mesh, flows, result)
                                        : std::max(result.flows.inlet, 0.0) + std::max(result.flows.supply, 0.0);
    const double porous = bearing.pads * solver.porous_flow();
    result.flows.supply += porous;
    return Losses{result.friction_torque * bearing.speed, passing + porous};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    result.pivot_film = solver.gaps_at({mounted.pivot})[0];
    result.pitch = pad.lands().coordinates[1];
    result.roll = pad.lands().coordinates[2];
    axial = linearize(solver, pad.lands(), mounted.free_tilts, bearing.frequency);
    result.stiffness = bearing.pads * axial.stiffness;
    result.damping = bearing.pads * axial.damping;
    result.has_negative_damping = axial.slow_damping < 0;
    Figures figures{{Figure::stiffness, {{result.stiffness}}},
                    {Figure::damping, {{result.damping}}},
                    {Figure::pitch, {{result.pitch}}},
                    {Figure::roll, {{result.roll}}}};
    if (!std::isnan(result.pivot_film)) figures[Figure::pivot_film] = {{result.pivot_film}};
    if (bearing.ring) figures[Figure::leakage] = {{result.leakage}};
    add_flows(result.flows, figures);
    return figures;
  };
  const auto heat_paths = [&] { return heat_paths_of(bearing); };
  Bearing whole{domain, pad, oil, bearing.accuracy, losses, own_figures, heat_paths};
  whole.grooves.copies = bearing.pads;
  whole.walls = {bearing.walls, unshaped.feeds, [&] {
                   PadMount mount{heat_paths().face};
                   if (const auto& cells = bearing.accuracy.cells)
                     mount.face.mesh = make_mesh(grid_of(bearing, bending_cells(*cells)));
                   if (bearing.support == Support::pivoted) mount.pivot = mounted.pivot;
                   mount.pivot_line = 1 / norm(mounted.pivot) * mounted.pivot;
                   return mount;
                 }};
  solve_bearing(comm, whole, result, progress);
  return result;
}

}  // namespace tribofem
