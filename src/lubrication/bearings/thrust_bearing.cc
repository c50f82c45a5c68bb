#include "lubrication/thrust_bearing.h"

#include "core/text.h"
#include "lubrication/thermal/heat_balance.h"
#include "lubrication/equilibrium/pad_equilibrium.h"
#include "lubrication/refinement/refinement.h"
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

CoarseMesh graded_sector(const ThrustBearing& bearing) {
  auto [along, across] = pad_lines(bearing.profile, pad_length(bearing), pad_width(bearing), bearing.accuracy);
  return make_mesh(sector(bearing, std::move(along), std::move(across)));
}

FilmDomain thrust_domain(const ThrustBearing& bearing) {
  FilmDomain domain;
  domain.is_balanced = bearing.support != Support::held || bearing.lubricant.heating;
  const bool converges =
      bearing.profile.converges(pad_length(bearing)) && bearing.crown == 0 && bearing.support != Support::pivoted;
  if (!converges) domain.cavitation = bearing.lubricant.cavitation;
  if (const auto& cells = bearing.accuracy.cells) {
    const int splits = common_splits(*cells);
    domain.fix(fixed_mesh(sector(bearing, even_lines(0, pad_length(bearing), (*cells)[0] >> splits),
                                 even_lines(-pad_width(bearing) / 2, pad_width(bearing) / 2, (*cells)[1] >> splits)),
                          splits));
    return domain;
  }
  domain.mesh = graded_sector(bearing);
  if (!bearing.profile.simple) domain.features = pad_face(bearing);
  return domain;
}

FilmSurvey survey_of(const ThrustBearing& bearing) {
  const bool lowest_at_a_corner = bearing.profile.simple && bearing.crown == 0 && bearing.support != Support::pivoted;
  const double half = pad_width(bearing) / 2;
  std::vector<Vec2> points = bearing.profile.map_points({{0, -half}, {pad_length(bearing), half}});
  for (Vec2& point : points) point = (bearing.mean_radius() + point.y) * direction(point.x / bearing.mean_radius());
  return {graded_sector(bearing), pad_face(bearing), lowest_at_a_corner, points};
}

MountedPad mount(const ThrustBearing& bearing) {
  MountedPad pad;
  pad.face = pad_face(bearing);
  pad.support = bearing.support;
  pad.load = bearing.load / bearing.pads;
  const Vec2 outward = direction(bearing.pivot_position * bearing.pad_angle);
  pad.pivot = bearing.pivot_radius.value_or(bearing.mean_radius()) * outward;
  if (bearing.support == Support::pivoted) pad.tilt_directions = {{outward.y, -outward.x}};
  if (bearing.support == Support::pivoted && bearing.pivot_radius) pad.tilt_directions.push_back(outward);
  pad.length = pad_length(bearing);
  pad.width = pad_width(bearing);
  pad.speed = bearing.speed * bearing.mean_radius();
  pad.pivot_position = bearing.pivot_position;
  pad.count = bearing.pads;
  return pad;
}

/// Stiffness and damping of one pad along the axis. A tilt carries no moment, so it is eliminated from K + i w C, to
/// first order in the frequency w.
std::pair<double, double> axial_coefficients(FilmSolver& solver, const MountedPad& pad) {
  std::vector<PlaneFunction> modes{[](Vec2) { return 1.0; }};
  for (const Vec2 tilt : pad.tilt_directions) modes.emplace_back([=](Vec2 at) { return dot(tilt, at - pad.pivot); });
  auto [k, c] = solver.coefficients(modes);
  for (std::size_t t = modes.size() - 1; t > 0; --t)
    for (std::size_t i = 0; i < t; ++i)
      for (std::size_t j = 0; j < t; ++j) {
        c[i][j] -= (c[i][t] * k[t][j] + k[i][t] * c[t][j] - k[i][t] * k[t][j] * c[t][t] / k[t][t]) / k[t][t];
        k[i][j] -= k[i][t] * k[t][j] / k[t][t];
      }
  return {k[0][0], c[0][0]};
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
  if (bearing.support == Support::held || !bearing.profile.simple) {  // a survey also refuses a face with no value
    const FilmSurvey survey = survey_of(bearing);
    if (bearing.support == Support::held) survey.require_open();
  }
}

ThrustResult solve_thrust_bearing(MPI_Comm comm, const ThrustBearing& bearing, const Progress& progress) {
  check_thrust_bearing(bearing);
  FilmDomain domain = thrust_domain(bearing);
  const FilmSurvey survey = survey_of(bearing);
  if (domain.features && bearing.support != Support::held) domain.features = survey.lifted(domain.features);
  const auto pressures = edge_pressures(domain.mesh, {}, true);
  const MountedPad pad = mount(bearing);
  const Lubricant& oil = bearing.lubricant;
  PadSupport support(pad, survey, {{}, {{}, bearing.speed}, 0, pressures, oil.cavitation, oil.cavitation_pressure},
                     bearing.accuracy.balance_aim());
  HeatBalance heat(oil, bearing.accuracy.balance_aim());

  ThrustResult result;
  const auto losses = [&](const FilmSolver& solver) {
    const auto [load, torque] = solver.integrate([](const FilmPoint& at) {
      return std::array{at.pressure, cross(at.position, at.shear_stress())};
    });
    result.load = std::abs(load) * bearing.mean_radius() > 1e-6 * torque ? bearing.pads * load : 0;
    result.friction_torque = bearing.pads * torque;
    result.power_loss = result.friction_torque * bearing.speed;
    std::vector<double> flows = solver.edge_flows();
    for (double& flow : flows) flow *= bearing.pads;
    result.flows = sort_flows(domain.mesh, pressures, flows);
    return HeatBalance::Losses{result.power_loss, result.flows.inlet};
  };
  const auto settle = [&](FilmSolver& solver) {
    heat.settle([&](double viscosity) { support.settle(solver, viscosity); }, [&] { return losses(solver); });
    losses(solver);
    return bearing.support == Support::held ? result.load : support.minimum_film();
  };
  const auto measure = [&](FilmSolver& solver) {
    result.minimum_film = support.minimum_film();
    result.maximum_film = support.maximum_film();
    result.pivot_film = solver.film().thickness(pad.pivot);
    if (!pad.tilt_directions.empty()) result.pitch = dot(support.slope(), pad.tilt_directions[0]);
    if (pad.tilt_directions.size() > 1) result.roll = dot(support.slope(), pad.tilt_directions[1]);
    const auto [stiffness, damping] = axial_coefficients(solver, pad);
    result.stiffness = bearing.pads * stiffness;
    result.damping = bearing.pads * damping;

    Figures figures = read_film(solver, heat, result);
    add_flows(result.flows, figures);
    figures.insert({{Figure::stiffness, {{result.stiffness}}},
                    {Figure::damping, {{result.damping}}},
                    {Figure::pivot_film, {{result.pivot_film}}},
                    {Figure::pitch, {{result.pitch}}},
                    {Figure::roll, {{result.roll}}}});
    return figures;
  };

  const Figure given = bearing.support == Support::held ? Figure::minimum_film : Figure::load;
  const RefinedFilm refined = refine_film(comm, domain, bearing.accuracy, given, settle, measure, progress);
  result.film = refined.solver;
  result.resolution = refined.resolution;
  return result;
}

}  // namespace tribofem
