#include "contact/half_space/stress/body_stresses.h"

#include "contact/half_space/coating/coated_body.h"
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

void add_bond(const Solution& solution, const StressPlane& above, const StressPlane& below, CoatingStresses& coating) {
  std::vector<double> largest{coating.tractions.shear, coating.tractions.pressure, coating.tractions.tension};
  for (const auto& [xx, yy, zz, xy, yz, xz] : below.stresses) {
    largest[0] = std::max(largest[0], norm({xz, yz}));
    largest[1] = std::max(largest[1], -zz);
    largest[2] = std::max(largest[2], zz);
  }
  max_over(solution.surface.grid.comm, largest);
  coating.tractions = {largest[0], largest[1], largest[2]};
  for (const int direction : {0, 1})
    coating.sections.push_back(
        {below.depth, direction, section_of(solution, above, direction), section_of(solution, below, direction)});
}

/// The stresses jump at each bond, so each material is searched by itself.
void search_coated(const StressProbe& probe, int body, bool measured, Solution& solution) {
  const BodyLoading& loading = solution.loadings[body];
  StressLayers layers(solution.surface.grid, solution.surface.pressure);
  const auto plane = [&](double depth) { return StressPlane{depth, layers.at(depth, loading)}; };
  CoatingStresses& coating = solution.coatings[body].emplace();
  std::vector<StressPlane> faces{plane(0)};
  for (const double bond : loading.coated->bonds()) {
    faces.push_back(plane(just_above(bond)));
    coating.layers.push_back(find_stress_peaks(probe, loading, faces));
    faces.front() = plane(bond);
    add_bond(solution, faces.back(), faces.front(), coating);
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

void add_stresses(const Contact& contact, double friction, bool measured, Solution& solution) {
  const StressProbe probe(solution.surface.grid, solution.surface.pressure);
  for (int body = 0; body < 2; ++body) {
    const Body& solid = contact.bodies[body];
    BodyLoading& loading = solution.loadings[body] = {solid.material.poisson_ratio, body == 0 ? -friction : friction};
    if (solid.coating) {
      loading.poisson_ratio = solid.coating->material.poisson_ratio;
      loading.coated = std::make_shared<const CoatedBody>(solid);
      search_coated(probe, body, measured, solution);
    } else if (body == 1 && loading == solution.loadings[0]) {
      solution.peaks[body] = solution.peaks[0];
    } else {
      solution.peaks[body] = find_stress_peaks(probe, loading);
      if (!measured) include_rim(solution.surface, loading, solution.peaks[body]);
    }
    solution.summary.stresses[body] = summary_of(solution.peaks[body]);
  }
}

}  // namespace tribofem::half_space
