#include "lubrication/slider.h"

#include "lubrication/refinement.h"
#include "lubrication/slider_support.h"
#include "mesh/generators.h"
#include "mesh/probing.h"
#include "theory/infinite_slider.h"

namespace tribofem {
namespace {

CoarseMesh rectangle(std::vector<double> x_lines, std::vector<double> y_lines) {
  return make_mesh({std::move(x_lines), std::move(y_lines), {"inlet", "outlet", "side", "side"}});
}

FilmDomain slider_domain(const Slider& slider) {
  const PlaneFunction& height = slider.profile.height;
  const bool smooth_cells = slider.profile.simple && (!slider.outline || slider.profile.x_breaks.empty());
  if (slider.outline || !slider.accuracy.cells)
    return {slider_outline(slider), 0, smooth_cells ? PlaneFunction() : height};
  const auto [columns, rows] = *slider.accuracy.cells;
  const int splits = common_splits({columns, rows});
  return {rectangle(even_lines(0, slider.length, columns >> splits),
                    even_lines(-slider.width / 2, slider.width / 2, rows >> splits)),
          splits};
}

FilmSurvey survey_of(const Slider& slider, const CoarseMesh& outline) {
  return {outline, slider.profile.height, slider.profile.simple && !slider.outline ? 1 : 256};
}

/// The load of the solved film with its sides sealed.
std::optional<double> sealed_load(MPI_Comm comm, const Slider& slider, const FilmDomain& domain, Film film,
                                  const Progress& progress) {
  if (slider.profile.simple && !slider.outline && slider.edges.empty()) {
    const theory::InfiniteSlider wide(
        [&](double x) {
          return film.thickness({x, 0});
        },
        with_ends(0, slider.profile.x_breaks, slider.length), film.viscosity, slider.speed);
    return wide.load * slider.width;
  }
  double load = 0;
  const auto settle = [&](FilmSolver& solver) {
    solver.solve(film);
    return load = solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; })[0];
  };
  try {
    film.edge_pressures = edge_pressures(domain.mesh, slider.edges, false);
    refine_film(comm, domain, slider.accuracy, settle,
                [&](const std::string& line) { progress("with sealed sides, " + line); });
  } catch (const Error&) {  // sealing may leave no open edge; the pad's own results stand without this one
    return std::nullopt;
  }
  return load;
}

}  // namespace

CoarseMesh slider_outline(const Slider& slider) {
  if (slider.outline) return *slider.outline;
  // Along the edges and any step, the pressure changes over the shorter of length and width.
  const double layer = std::min(slider.length, slider.width) / 10;
  return rectangle(
      graded_lines(with_ends(0, slider.profile.x_breaks, slider.length), layer, slider.length / 4),
      graded_lines(with_ends(-slider.width / 2, slider.profile.y_breaks, slider.width / 2), layer, slider.width / 4));
}

void check_slider(const Slider& slider) {
  const CoarseMesh outline = slider_outline(slider);
  const auto pressures = edge_pressures(outline, slider.edges, slider.side_leakage);
  const FilmSurvey survey = survey_of(slider, outline);
  if (slider.support == Support::held) return survey.require_open();

  const bool fed = std::any_of(pressures.begin(), pressures.end(), [](const auto& p) { return p.value_or(0) > 0; });
  if (fed || survey.lowest() != survey.highest()) return;
  if (slider.support == Support::guided && slider.inclination <= 0)
    throw bad_input("a flat pad carries load only if its film converges: the inclination must be above 0.",
                    "inclination");
  if (slider.support == Support::pivoted && !slider.outline && slider.edges.empty() && slider.pivot_position <= 0.5)
    throw bad_input(
        "a flat pad has no equilibrium on this pivot, since its center of pressure is always behind its "
        "middle. Put the pivot beyond 0.5; about 0.58 carries the most.",
        "pivot");
}

SliderResult solve_slider(MPI_Comm comm, const Slider& slider, const Progress& progress) {
  check_slider(slider);
  const FilmDomain domain = slider_domain(slider);
  const FilmSurvey survey = survey_of(slider, slider_outline(slider));
  const auto pressures = edge_pressures(domain.mesh, slider.edges, slider.side_leakage);
  SliderSupport support(slider, survey, {{}, {{slider.speed, 0}}, slider.viscosity, pressures});

  SliderResult result;
  const auto settle = [&](FilmSolver& solver) {
    support.settle(solver);
    const auto [load, moment, drag] = solver.integrate([](const FilmPoint& at) {
      return std::array{at.pressure, at.pressure * at.position.x, at.shear_stress().x};
    });
    const bool carries = std::abs(load) > 1e-6 * std::abs(drag);
    result.load = carries ? load : 0;
    result.friction_force = drag;
    result.center_of_pressure = carries ? std::optional(moment / load) : std::nullopt;
    result.minimum_film = support.minimum_film();
    return slider.support == Support::held ? result.load : result.minimum_film;
  };
  const auto [solver, resolution] = refine_film(comm, domain, slider.accuracy, settle, progress);

  result.film = solver;
  result.resolution = resolution;
  result.maximum_film = support.maximum_film();
  result.inclination = support.inclination();
  const Film& film = solver->film();
  result.height_ratio = film.thickness({1e-12 * slider.length, 0}) / film.thickness({(1 - 1e-12) * slider.length, 0});
  result.flows = sort_flows(domain.mesh, pressures, solver->edge_flows());
  result.peak_pressure = largest_value(solver->space(), solver->pressure());
  Nodal suction = solver->pressure();
  for (double& value : suction) value = -value;
  result.lowest_pressure = -largest_value(solver->space(), suction);

  if (!result.center_of_pressure) return result;
  const auto sealed = slider.side_leakage ? sealed_load(comm, slider, domain, film, progress) : result.load;
  if (sealed && std::abs(*sealed) > 1e-6 * std::abs(result.friction_force)) result.load_factor = result.load / *sealed;
  return result;
}

}  // namespace tribofem
