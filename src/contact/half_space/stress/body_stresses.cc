#include "contact/half_space/stress/body_stresses.h"

#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/errors.h"
#include "contact/half_space/stress/orthogonal_shear.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

StressPeaks summary_of(const BodyPeaks& peaks) {
  return {peaks.shear.value, peaks.shear.depth, peaks.von_mises.value, peaks.von_mises.depth};
}

std::vector<Stress> section_of(const Solution& solution, const StressPlane& plane, int direction) {
  std::vector<Stress> line;
  CellValues values(plane.stresses.size());
  for (std::size_t k = 0; k < std::tuple_size_v<Stress>; ++k) {
    for (std::size_t at = 0; at < values.size(); ++at) values[at] = plane.stresses[at][k];
    const std::vector<double> component = section(solution.surface.grid, values, direction, solution.patch.peak_cell);
    line.resize(component.size());
    for (std::size_t at = 0; at < line.size(); ++at) line[at][k] = component[at];
  }
  return line;
}

/// Raises the tractions to those on a bond, at the cells outside a box.
void include_tractions(const Grid& grid, const std::vector<Stress>& stresses, const Box& known,
                       InterfaceTractions& tractions) {
  std::vector<double> largest{tractions.shear, tractions.pressure, tractions.tension};
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const auto [x, y] = grid.center(i, j);
      if (x > known.low.x && x < known.high.x && y > known.low.y && y < known.high.y) continue;
      const auto& [xx, yy, zz, xy, yz, xz] = stresses[grid.index(i, j)];
      largest[0] = std::max(largest[0], norm({xz, yz}));
      largest[1] = std::max(largest[1], -zz);
      largest[2] = std::max(largest[2], zz);
    }
  max_over(grid.comm, largest);
  tractions = {largest[0], largest[1], largest[2]};
}

/// A thick or stiff coating spreads the load beyond the window. So the bond is also read on coarser grids, each three
/// times as wide as the last, until they reach that far.
void include_far_tractions(const GridContact& surface, const BodyLoading& loading, double bond, double reach,
                           InterfaceTractions& tractions) {
  if (surface.grid.is_periodic) return;
  GridContact loads = surface;
  const Grid& grid = loads.grid;
  const int across = grid.is_line ? 0 : 1;
  for (const Vec2 needed = grid.window().size() + Vec2{reach, across * reach};
       grid.window().size().x < needed.x || (!grid.is_line && grid.window().size().y < needed.y);) {
    const Box known = grid.window();
    loads = coarse_loads(loads, {48, 48});
    const Box inner = grid.window();
    const Vec2 margin{inner.size().x, across * inner.size().y};
    Grid wider(grid.comm, {inner.low - margin, inner.high + margin}, {3 * grid.nx, (1 + 2 * across) * grid.ny});
    wider.is_line = grid.is_line;
    const auto spread = [&](const CellValues& values) { return interpolate(grid, values, wider); };
    loads = {wider, spread(loads.pressure), {}, 0, 0, {}, mapped(loads.traction, spread)};
    include_tractions(grid, StressLayers(loads).at(bond, loading), known, tractions);
  }
}

/// A stiff layer bends like a plate, over its thickness times the cube root of the ratio of the moduli.
double spreading(const Body& body) {
  double length = 0;
  for (const Coating& layer : body.layers())
    length += layer.thickness * std::max(1.0, std::cbrt(layer.material.modulus / body.material.modulus));
  return length;
}

void add_bond(const Solution& solution, const StressPlane& above, const StressPlane& below, CoatingStresses& coating) {
  for (const StressPlane* side : {&above, &below})
    for (const Stress& stress : side->stresses)
      coating.tension = std::max(coating.tension, principal_stresses(stress)[0]);
  coating.tension = max_over(solution.surface.grid.comm, coating.tension);
  include_tractions(solution.surface.grid, below.stresses, {}, coating.tractions);
  for (const int direction : {0, 1})
    coating.sections.push_back(
        {below.depth, direction, section_of(solution, above, direction), section_of(solution, below, direction)});
}

/// The stresses jump at each bond, so each material is searched by itself.
void search_coated(const StressProbe& probe, const Body& solid, int body, bool measured, Solution& solution) {
  const BodyLoading& loading = solution.loadings[body];
  StressLayers layers(solution.surface);
  const auto plane = [&](double depth) { return StressPlane{depth, layers.at(depth, loading)}; };
  CoatingStresses& coating = solution.coatings[body].emplace();
  std::vector<StressPlane> faces{plane(0)};
  for (const double bond : loading.coated->bonds()) {
    faces.push_back(plane(just_above(bond)));
    coating.layers.push_back(find_stress_peaks(probe, loading, faces));
    faces.front() = plane(bond);
    add_bond(solution, faces.back(), faces.front(), coating);
    include_far_tractions(solution.surface, loading, bond, 12 * spreading(solid), coating.tractions);
    faces.pop_back();
  }
  solution.peaks[body] = find_stress_peaks(probe, loading, faces);
  if (!measured) include_rim(solution.surface, loading, coating.layers.front());

  BodyPeaks largest;
  for (const BodyPeaks& layer : coating.layers) {
    if (coating.layers.size() > 1) solution.summary.layer_stresses[body].push_back(summary_of(layer));
    for (const auto measure : {&BodyPeaks::shear, &BodyPeaks::von_mises})
      if ((layer.*measure).value > (largest.*measure).value) largest.*measure = layer.*measure;
  }
  solution.summary.coating_stresses[body] = summary_of(largest);
}

}  // namespace

BodyLoading loading_of(const Body& body, double friction) {
  if (!body.coating) return {body.material.poisson_ratio, friction};
  return {body.coating->material.poisson_ratio, friction, std::make_shared<const CoatedBody>(body)};
}

void add_stresses(const Contact& contact, double friction, bool measured, Solution& solution) {
  const StressProbe probe(solution.surface);
  for (int body = 0; body < 2; ++body) {
    const Body& solid = contact.bodies[body];
    BodyLoading& loading = solution.loadings[body] = loading_of(solid, body == 0 ? -friction : friction);
    if (solution.surface.traction) loading.traction = body == 0 ? 1 : -1;
    if (solid.coating) {
      search_coated(probe, solid, body, measured, solution);
    } else if (body == 1 && loading == solution.loadings[0]) {
      solution.peaks[body] = solution.peaks[0];
    } else {
      solution.peaks[body] = find_stress_peaks(probe, loading);
      if (!measured) include_rim(solution.surface, loading, solution.peaks[body]);
    }
    solution.summary.stresses[body] = summary_of(solution.peaks[body]);
  }
}

Figures further_stresses(bool measured, const Solution& solution) {
  constexpr std::size_t most_cells_without_friction = std::size_t{1} << 20;
  constexpr double search_error = 1e-3;
  constexpr double depth_error = 0.05;  // the range is flat around its largest
  const GridContact& surface = solution.surface;
  const StressProbe probe(surface);
  const double peak = solution.patch.peak_pressure;
  Figures figures;
  for (const std::string prefix : {"", "body_2_"}) {
    const int body = prefix.empty() ? 0 : 1;
    const BodyLoading& loading = solution.loadings[body];
    if (body == 1 && loading == solution.loadings[0]) {
      for (const auto& [name, figure] : Figures(figures)) figures[prefix + name] = figure;
      break;
    }
    const auto add = [&](const std::string& name, double value, double scale, double unseen) {
      figures[prefix + name] = {value, scale, Figure::at_least_first_order, false, unseen * value};
    };
    if (loading.is_sheared() || surface.grid.cell_count() <= most_cells_without_friction) {
      const double on_bonds = solution.coatings[body] ? solution.coatings[body]->tension : 0;
      // What the cells leave of no tension at all is far more than round-off.
      add("max_tensile_stress", std::max(surface_tension(surface, loading, measured), on_bonds), 1e3 * peak,
          4 * edge_scatter(solution));
    }
    if (surface.grid.is_periodic) continue;
    const StressPeak range = orthogonal_shear_range(probe, solution, body);
    add("orthogonal_shear_range", range.value, 0, search_error);
    add("orthogonal_shear_depth", range.depth, 0, depth_error);
  }
  return figures;
}

}  // namespace tribofem::half_space
