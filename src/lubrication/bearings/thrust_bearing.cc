#include "lubrication/thrust_bearing.h"

#include "core/text.h"
#include "lubrication/bearings/bearing.h"
#include "lubrication/equilibrium/pad_equilibrium.h"
#include "lubrication/feeds/recess_mesh.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

double pad_length(const ThrustBearing& bearing) { return bearing.pad_angle * bearing.mean_radius(); }
double pad_width(const ThrustBearing& bearing) { return bearing.outer_radius - bearing.inner_radius; }

PlaneFunction pad_face(const ThrustBearing& bearing) {
  const double mean = bearing.mean_radius();
  const double half = bearing.pad_angle / 2;
  const Vec2 middle = direction(half);
  const double curvature = bearing.crown / square(norm(Vec2{bearing.outer_radius, 0} - mean * middle));
  return [=, height = bearing.profile.height](Vec2 at) {
    const double angle = half + std::atan2(cross(middle, at), dot(middle, at));
    return height({angle * mean, norm(at) - mean}) + curvature * square(norm(at - mean * middle));
  };
}

/// From lines over the pad laid straight.
Grid sector(const ThrustBearing& bearing, std::vector<double> along, std::vector<double> across) {
  for (double& arc : along) arc /= bearing.mean_radius();
  for (double& offset : across) offset += bearing.mean_radius();
  return {across, along, {"side", "side", "inlet", "outlet"}, Chart::polar};
}

/// With lines along the sides of the recesses; graded, or else with even `cells`.
Grid grid_of(const ThrustBearing& bearing, const std::optional<std::array<int, 2>>& cells) {
  const Box face{{bearing.inner_radius, 0}, {bearing.outer_radius, bearing.pad_angle}};
  auto [offsets, arcs] = recess_lines(bearing.recesses, face, Chart::polar, {false}, bearing.accuracy);
  for (double& radius : offsets) radius -= bearing.mean_radius();
  for (double& angle : arcs) angle *= bearing.mean_radius();
  auto [along, across] =
      pad_lines(bearing.profile, pad_length(bearing), pad_width(bearing), bearing.accuracy, {arcs, offsets}, cells);
  return sector(bearing, std::move(along), std::move(across));
}

CoarseMesh cut_sector(const ThrustBearing& bearing, const std::optional<std::array<int, 2>>& cells = {}) {
  return make_mesh(grid_of(bearing, cells), bearing.recesses, {false});
}

FilmDomain thrust_domain(const ThrustBearing& bearing) {
  FilmDomain domain;
  note_rims(bearing.recesses, bearing.accuracy, domain);
  domain.is_balanced = bearing.support != Support::held || bearing.lubricant.heating;
  const bool converges =
      bearing.profile.converges(pad_length(bearing)) && bearing.crown == 0 && bearing.support != Support::pivoted;
  if (!converges || bearing.walls.change_shape() || bearing.walls.roughness || !bearing.recesses.empty())
    domain.cavitation = bearing.lubricant.cavitation;
  if (const auto& cells = bearing.accuracy.cells; cells && bearing.recesses.empty()) {
    const int splits = common_splits(*cells);
    domain.fix(fixed_mesh(sector(bearing, even_lines(0, pad_length(bearing), (*cells)[0] >> splits),
                                 even_lines(-pad_width(bearing) / 2, pad_width(bearing) / 2, (*cells)[1] >> splits)),
                          splits));
    return domain;
  }
  domain.mesh = cut_sector(bearing, bearing.accuracy.cells);
  if (!bearing.profile.simple) domain.features = pad_face(bearing);
  if (bearing.profile.has_curved_jumps && !bearing.accuracy.cells)
    domain.fit_to_jumps(grid_of(bearing, {}),
                        [&](const Grid& grid) { return make_mesh(grid, bearing.recesses, {false}); });
  return domain;
}

FilmSurvey survey_of(const ThrustBearing& bearing) {
  const bool lowest_at_a_corner = bearing.profile.simple && bearing.crown == 0 && bearing.support != Support::pivoted;
  const double half = pad_width(bearing) / 2;
  std::vector<Vec2> points = bearing.profile.map_points({{0, -half}, {pad_length(bearing), half}});
  for (Vec2& point : points) point = (bearing.mean_radius() + point.y) * direction(point.x / bearing.mean_radius());
  return {cut_sector(bearing), pad_face(bearing), lowest_at_a_corner, points};
}

/// The film but for its thickness and its flow law.
Film unshaped_film(const ThrustBearing& bearing, const CoarseMesh& mesh) {
  const Lubricant& oil = bearing.lubricant;
  Film film{{}, {{}, bearing.speed}, {}, edge_pressures(mesh, {}, true), oil.cavitation, oil.cavitation_pressure};
  film.roughness = bearing.walls.roughness;
  film.lay = [](Vec2 at) { return std::array{1 / norm(at) * Vec2{-at.y, at.x}, 1 / norm(at) * at}; };
  add_feeds(mesh, bearing.recesses, oil, film);
  return film;
}

HeatPaths heat_paths_of(ThrustBearing bearing) {
  bearing.recesses.clear();  // there is metal behind them
  return {{cut_sector(bearing)}, [](Vec2 place) { return place.y * direction(place.x); }};
}

MountedPad mount(const ThrustBearing& bearing) {
  MountedPad pad;
  pad.face = pad_face(bearing);
  pad.walls = bearing.walls;
  pad.support = bearing.support;
  pad.load = bearing.load / bearing.pads;
  const Vec2 outward = direction(bearing.pivot_position * bearing.pad_angle);
  pad.pivot = bearing.pivot_radius.value_or(bearing.mean_radius()) * outward;
  pad.toward_inlet = {outward.y, -outward.x};
  if (bearing.support == Support::pivoted) pad.free_tilts = bearing.pivot_radius ? 2 : 1;
  pad.length = pad_length(bearing);
  pad.width = pad_width(bearing);
  pad.speed = bearing.speed * bearing.mean_radius();
  pad.pivot_position = bearing.pivot_position;
  pad.count = bearing.pads;
  pad.has_recess = !bearing.recesses.empty();
  return pad;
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
  const MountedPad mounted = mount(bearing);
  const Lubricant& oil = bearing.lubricant;
  const Film unshaped = unshaped_film(bearing, domain.mesh);
  PadEquilibrium pad(mounted, survey, unshaped, bearing.accuracy.balance_aim());

  ThrustResult result;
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
    return Losses{result.friction_torque * bearing.speed,
                  std::max(result.flows.inlet, 0.0) + std::max(result.flows.supply, 0.0)};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    result.pivot_film = solver.gaps_at({mounted.pivot})[0];
    result.pitch = pad.lands().coordinates[1];
    result.roll = pad.lands().coordinates[2];
    const Coefficients axial = linearize(solver, pad.lands(), 1, mounted.free_tilts);
    result.stiffness = bearing.pads * axial.stiffness[0][0];
    result.damping = bearing.pads * axial.damping[0][0];

    Figures figures{{Figure::stiffness, {{result.stiffness}}},
                    {Figure::damping, {{result.damping}}},
                    {Figure::pitch, {{result.pitch}}},
                    {Figure::roll, {{result.roll}}}};
    if (!std::isnan(result.pivot_film)) figures[Figure::pivot_film] = {{result.pivot_film}};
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
