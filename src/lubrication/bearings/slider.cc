#include "lubrication/slider.h"

#include "lubrication/bearings/bearing.h"
#include "lubrication/equilibrium/pad_equilibrium.h"
#include "lubrication/feeds/recess_mesh.h"
#include "mesh/generators.h"
#include "mesh/import/seams.h"
#include "mesh/point_location.h"

namespace tribofem {
namespace {

HoleLoad holes_of(const Slider& slider) {
  if (!slider.outline) return {};
  return load_in_holes(*slider.outline, edge_pressures(*slider.outline, slider.edges, slider.side_leakage));
}

MountedPad mount(const Slider& slider) {
  MountedPad pad;
  pad.holes = holes_of(slider);
  pad.face = slider.profile.height;
  pad.walls = slider.walls;
  pad.support = slider.support;
  pad.load = slider.load;
  if (slider.support == Support::guided) pad.pitch = slider.inclination;
  if (slider.support == Support::pivoted) pad.free_tilts = 1;
  pad.toward_inlet = {-1, 0};
  pad.pivot = {slider.pivot_position * slider.length, 0};
  pad.length = slider.length;
  pad.width = slider.width;
  pad.speed = slider.speed;
  pad.pivot_position = slider.pivot_position;
  pad.side_leakage = slider.side_leakage;
  pad.is_pressurized = slider.is_pressurized();
  return pad;
}

Grid rectangle(std::vector<double> x_lines, std::vector<double> y_lines) {
  return {std::move(x_lines), std::move(y_lines), {"inlet", "outlet", "side", "side"}};
}

double gas_layer(const Slider& slider) {
  if (!slider.lubricant.gas) return infinity;
  return gas_layer(slider.lubricant, mount(slider), slider.profile.height({slider.length, 0}));
}

/// With lines along the sides of the recesses; graded, or else with even `cells`.
Grid grid_of(const Slider& slider, const std::optional<std::array<int, 2>>& cells) {
  const double half = slider.width / 2;
  const auto lines =
      recess_lines(slider.recesses, {{0, -half}, {slider.length, half}}, Chart::cartesian, {}, slider.accuracy);
  auto [along, across] =
      pad_lines(slider.profile, slider.length, slider.width, slider.accuracy, lines, cells, gas_layer(slider));
  Grid grid = rectangle(std::move(along), std::move(across));
  grid.closed_in_u = slider.repeats == Repeats::along;
  grid.closed_in_v = slider.repeats == Repeats::across;
  return grid;
}

CoarseMesh cut_rectangle(const Slider& slider, const std::optional<std::array<int, 2>>& cells) {
  return make_mesh(grid_of(slider, cells), slider.recesses, {});
}

bool may_cavitate(const Slider& slider) {
  const FilmProfile& profile = slider.profile;
  const bool converges =
      profile.converges(slider.length) && !slider.lubricant.has_temperature_field() && slider.inclination >= 0 &&
      slider.edges.empty() && !slider.is_pressurized() && slider.repeats != Repeats::along &&
      !slider.walls.change_shape() && !(slider.walls.roughness && slider.walls.roughness->flow_factors) &&
      (slider.side_leakage || !slider.outline) && (slider.support != Support::pivoted || profile.x_breaks.empty());
  return slider.lubricant.cavitation != Cavitation::none && !converges;
}

FilmDomain slider_domain(const Slider& slider) {
  const FilmProfile& profile = slider.profile;
  FilmDomain domain;
  domain.outline_error = slider.outline_error;
  note_rims(slider.recesses, slider.accuracy, domain);
  if (may_cavitate(slider)) domain.cavitation = slider.lubricant.cavitation;
  if (const auto& cells = slider.accuracy.cells; cells && !slider.outline) {
    if (!slider.recesses.empty() || slider.repeats != Repeats::no) {
      domain.mesh = cut_rectangle(slider, cells);
      return domain;
    }
    const int splits = common_splits(*cells);
    domain.fix(fixed_mesh(rectangle(even_lines(0, slider.length, (*cells)[0] >> splits),
                                    even_lines(-slider.width / 2, slider.width / 2, (*cells)[1] >> splits)),
                          splits));
    return domain;
  }
  domain.mesh = slider_outline(slider);
  const double half = slider.width / 2;
  domain.uniform_across = !slider.outline && !slider.side_leakage && slider.edges.empty() && slider.recesses.empty() &&
                          !slider.walls.pad && profile.is_uniform_across({{0, -half}, {slider.length, half}});
  if (domain.uniform_across)
    domain.mesh = make_mesh(
        rectangle(pad_lines(profile, slider.length, slider.length, slider.accuracy, {}, {}, gas_layer(slider))[0],
                  {-half, half}));
  if (!profile.simple || (slider.outline && !profile.x_breaks.empty())) domain.features = profile.height;
  if (profile.has_curved_jumps && !slider.outline)
    domain.fit_to_jumps(grid_of(slider, {}), [&](const Grid& grid) { return make_mesh(grid, slider.recesses, {}); });
  return domain;
}

FilmSurvey survey_of(const Slider& slider, const CoarseMesh& outline) {
  const FilmProfile& profile = slider.profile;
  return {outline, profile.height, profile.simple && !slider.outline,
          slider.outline ? points_within(outline, profile.map_lines[0], profile.map_lines[1])
                         : profile.map_points(outline.bounds())};
}

/// The film but for its thickness and its flow law.
Film unshaped_film(const Slider& slider, const CoarseMesh& mesh, Cavitation model) {
  const Lubricant& oil = slider.lubricant;
  Film film = Film::of(oil, slider.walls, edge_pressures(mesh, slider.edges, slider.side_leakage));
  film.runner = {{slider.speed, 0}};
  film.cavitation = model;
  add_feeds(mesh, slider.recesses, oil, film);
  return film;
}

void check_strip(const Slider& slider) {
  const auto refuse = [](const std::string& why) { throw bad_input(why, "repeats"); };
  if (slider.outline) refuse("only a rectangular pad repeats.");
  if (!slider.side_leakage) refuse("a pad that repeats keeps its Side leakage; seal an edge by its name instead.");
  if (slider.walls.pad) refuse("a pad that repeats does not bend.");
  if (slider.repeats == Repeats::along && (slider.support == Support::pivoted || slider.inclination != 0))
    refuse("a pad that repeats along the sliding cannot tilt.");
  if (const auto& cells = slider.accuracy.cells; cells && (*cells)[slider.repeats == Repeats::along ? 0 : 1] < 3)
    throw bad_input("it takes three cells or more along the way in which the pad repeats.", "cells");
}

/// Whether its centroid lies halfway along it, as that of a round pad does.
bool is_balanced(const CoarseMesh& outline) {
  const Box box = outline.bounds();
  double moment = 0;
  for (std::size_t cell = 0; cell < outline.cells.size(); ++cell) {
    const auto middle = outline.map(cell, {0.5, 0.5});
    moment += middle.area() * (middle.position.x - box.low.x - box.size().x / 2);
  }
  return std::abs(moment) < 1e-3 * outline.area() * box.size().x;
}

void refuse_impossible(const Slider& slider, const CoarseMesh& outline, const FilmSurvey& survey) {
  const auto pressures = edge_pressures(outline, slider.edges, slider.side_leakage);
  check_supply(slider.recesses, slider.lubricant);
  check_walls(slider.walls, slider.lubricant, slider.support == Support::pivoted);
  if (slider.walls.pad && slider.outline &&
      (count_pieces(outline) > 1 || !slider.recesses.empty() || holes_of(slider).force != 0))
    throw bad_input("a pad of this outline bends only if it is in one piece, with no oil under pressure in its holes.",
                    "bending");
  if (!slider.recesses.empty()) check_rims(outline, slider.recesses, slider.edges, pressures);
  check_oil_supply(slider.lubricant, outline, unshaped_film(slider, outline, Cavitation::none));
  const auto& heating = slider.lubricant.heating;
  if (heating && heating->field && heating->field->needs_side_flow() && !slider.side_leakage && slider.edges.empty())
    throw bad_input(
        "no oil leaves a row of pads with sealed sides, so nothing carries the heat off. Let less of it carry over.",
        "carry-over");
  if (slider.support == Support::held) return survey.require_open();

  const bool fed = std::any_of(pressures.begin(), pressures.end(), [](const auto& p) { return p.value_or(0) > 0; });
  if (fed || slider.is_pressurized() || slider.walls.can_touch() || slider.walls.change_shape() ||
      survey.lowest() != survey.highest())
    return;
  if (slider.support == Support::guided && slider.inclination <= 0)
    throw bad_input("a flat pad carries load only if its film converges: the inclination must be above 0.",
                    "inclination");
  if (slider.support == Support::pivoted && (!slider.outline || is_balanced(*slider.outline)) && slider.edges.empty() &&
      slider.pivot_position <= 0.5 && !slider.lubricant.has_temperature_field())
    throw bad_input(
        "a flat pad has no equilibrium on this pivot, since its center of pressure is always behind its "
        "middle. Put the pivot beyond 0.5; about 0.58 carries the most.",
        "pivot");
}

Slider with_rough_walls(Slider slider) {
  if (slider.asperities && !slider.walls.roughness)
    slider.walls.roughness = std::make_shared<const RoughGap>(RoughGap::of(*slider.asperities));
  return slider;
}

FilmSurvey checked_survey(const Slider& slider) {
  if (slider.repeats != Repeats::no) check_strip(slider);
  const CoarseMesh outline = slider_outline(slider);
  FilmSurvey survey = survey_of(slider, outline);
  refuse_impossible(slider, outline, survey);
  return survey;
}

/// Solves the film again with its sides sealed, for the load factor. The pad's own results stand without it.
void add_load_factor(MPI_Comm comm, Slider slider, SliderResult& result, const Progress& progress) {
  const double film_load = result.load - result.asperity_load;
  const double negligible = 1e-6 * std::abs(result.friction_force);
  if (std::abs(film_load) <= negligible) return;
  if (!slider.side_leakage) {
    result.load_factor = 1;
    return;
  }

  slider.side_leakage = false;
  // The sealed film of a built-in shape is the same all across: a few cells resolve it, whatever the pad's own mesh.
  const bool is_strip = slider.profile.simple && !slider.outline && slider.edges.empty();
  if (is_strip) slider.accuracy = {slider.accuracy.tolerance, {}, {}, Accuracy().most_unknowns, slider.accuracy.cache};
  if (!is_strip) result.film->cavitation.release();
  Film film = result.film->film();
  double load = 0;
  const auto settle = [&, in_holes = holes_of(slider).force](FilmSolver& solver) {
    solver.solve(film);
    return load = in_holes + solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; })[0];
  };
  try {
    FilmDomain domain = slider_domain(slider);
    if (domain.features) domain.features = [&](Vec2 at) { return film.gap(film.thickness(at)); };
    film.cavitation = domain.cavitation;
    film.edge_pressures = edge_pressures(domain.mesh, slider.edges, false);
    const RefinedFilm sealed = refine_film(
        is_strip ? MPI_COMM_SELF : comm, domain, slider.accuracy, settle, [](FilmSolver&) { return Figures{}; },
        [&](const std::string& line) { progress("with sealed sides, " + line); });
    if (std::abs(load) <= negligible) return;
    result.load_factor = film_load / load;
    if (const auto own = result.resolution.relative_error; own && sealed.resolution.relative_error)
      result.resolution.errors[Figure::load_factor] =
          *own * std::abs(result.load / film_load) + *sealed.resolution.relative_error;
  } catch (const Error& error) {
    result.why_no_load_factor = error.what();
  }
}

}  // namespace

CoarseMesh slider_outline(const Slider& slider) {
  return slider.outline ? *slider.outline : cut_rectangle(slider, std::nullopt);
}

void check_slider(const Slider& slider) { checked_survey(with_rough_walls(slider)); }

SliderResult solve_slider(MPI_Comm comm, const Slider& given, const Progress& progress) {
  const Slider slider = with_rough_walls(given);
  const FilmSurvey survey = checked_survey(slider);
  FilmDomain domain = slider_domain(slider);
  domain.is_balanced = slider.support != Support::held || slider.lubricant.heating;

  if (domain.features && slider.support != Support::held) domain.features = survey.lifted(domain.features);
  const Lubricant& oil = slider.lubricant;
  const Cavitation model = oil.cavitation == Cavitation::reynolds ? domain.cavitation : oil.cavitation;
  const Film unshaped = unshaped_film(slider, domain.mesh, model);
  std::vector<int> rims;
  for (const Feed& feed : unshaped.feeds) rims.insert(rims.end(), feed.parts.begin(), feed.parts.end());
  PadEquilibrium pad(mount(slider), survey, unshaped, slider.accuracy.balance_aim());

  SliderResult result;
  Lift lift{};
  const bool has_coefficients = slider.is_pressurized() || oil.gas;
  if (pad.has_load() && has_coefficients)
    domain.softness = [&] { return std::abs(slider.load / (lift.slow_stiffness * result.minimum_film)); };
  const auto losses = [&](const FilmSolver& solver) {
    const auto [drag, on_asperities] = solver.integrate([](const FilmPoint& at) {
      return std::array{at.shear_stress().x + at.rubbing_stress(), at.contact_pressure};
    });
    result.asperity_load = on_asperities;
    result.friction_force = drag;
    result.load = std::abs(pad.carried_load()) > 1e-6 * std::abs(result.friction_force) ? pad.carried_load() : 0;
    result.flows = sort_flows(domain.mesh, unshaped.edge_pressures, solver.edge_flows(), rims);
    result.flows.supply += solver.porous_flow();
    return Losses{result.friction_force * slider.speed,
                  std::max(result.flows.inlet, 0.0) + std::max(result.flows.supply, 0.0)};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    result.inclination = pad.lands().coordinates[1];
    const std::vector<double> ends = solver.gaps_at({{1e-12 * slider.length, 0}, {(1 - 1e-12) * slider.length, 0}});
    result.height_ratio = ends[0] / ends[1];
    result.center_of_pressure.reset();
    if (result.load != 0)
      result.center_of_pressure = slider.pivot_position * slider.length - pad.forces()[1] / result.load;

    Figures figures{{Figure::pitch, {{result.inclination}}}};
    add_flows(result.flows, figures);
    if ((pad.has_load() || solver.is_displaced()) && std::isfinite(result.height_ratio))
      figures[Figure::height_ratio] = {{result.height_ratio}};
    if (result.center_of_pressure) figures[Figure::center_of_pressure] = {{*result.center_of_pressure}};
    if (!has_coefficients) return figures;
    lift = linearize(solver, pad.lands(), 0, slider.frequency);
    figures[Figure::stiffness] = {{result.stiffness.emplace(lift.stiffness)}};
    figures[Figure::damping] = {{result.damping.emplace(lift.damping)}};
    result.has_negative_damping = lift.slow_damping < 0;
    return figures;
  };
  const auto heat_paths = [&] {
    Slider uncut = slider;  // there is metal behind a recess
    uncut.recesses.clear();
    const bool is_own_mesh = domain.uniform_across;
    return HeatPaths{{is_own_mesh ? domain.mesh : slider_outline(uncut), {}, !slider.side_leakage}};
  };
  Bearing whole{domain, pad, oil, slider.accuracy, losses, own_figures, heat_paths};
  whole.walls = {slider.walls, unshaped.feeds, [&] {
                   PadMount mount{heat_paths().face};
                   if (const auto& cells = slider.accuracy.cells; cells && !slider.outline)
                     mount.face.mesh = make_mesh(grid_of(slider, bending_cells(*cells)));
                   if (slider.support == Support::pivoted) mount.pivot = Vec2{slider.pivot_position * slider.length, 0};
                   return mount;
                 }};
  solve_bearing(comm, whole, result, progress);
  if (!oil.has_temperature_field() && !slider.is_pressurized() && slider.repeats == Repeats::no &&
      !result.oil.was_short && !slider.walls.change_shape())
    add_load_factor(comm, slider, result, progress);
  return result;
}

}  // namespace tribofem
