#include "contact/finite_element/solution.h"

#include "core/parallel.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

double measure_of(StressExtreme::Measure measure, const Stress& stress) {
  switch (measure) {
    case StressExtreme::shear:
      return max_shear_stress(stress);
    case StressExtreme::von_mises:
      return von_mises_stress(stress);
    case StressExtreme::interface_shear:
      return std::hypot(stress[4], stress[5]);
    case StressExtreme::interface_pressure:
      return -stress[2];
    case StressExtreme::interface_tension:
      break;
  }
  return stress[2];
}

/// Measures that are sought in the same elements: at a lattice in each first, and then by climbing from the best.
/// `face` confines the search to the elements' top (0) or bottom (1).
void search(const ContactSolution& solution, const std::vector<const ContactSpace::Element*>& elements,
            std::optional<double> face, std::vector<StressExtreme>& extremes) {
  struct Start {
    double value = -infinity;
    Vec3 unit{};
  };
  const int steps = solution.space.degree();
  std::vector<std::vector<Start>> starts(extremes.size(), std::vector<Start>(elements.size()));
  for (std::size_t e = 0; e < elements.size(); ++e) {
    const ElasticElement elastic = solution.deformed(*elements[e]);
    for (int k = 0; k <= (face ? 0 : steps); ++k)
      for (int j = 0; j <= (elements[e]->brick.size(1) > 0 ? steps : 0); ++j)
        for (int i = 0; i <= steps; ++i) {
          const Vec3 unit{1.0 * i / steps, 1.0 * j / steps, face.value_or(1.0 * k / steps)};
          const Stress stress = elastic.stress(unit);
          for (std::size_t m = 0; m < extremes.size(); ++m)
            if (const double value = measure_of(extremes[m].measure, stress); value > starts[m][e].value)
              starts[m][e] = {value, unit};
        }
  }
  for (std::size_t m = 0; m < extremes.size(); ++m) {
    StressExtreme& extreme = extremes[m];
    double best_start = 0;
    for (const Start& start : starts[m]) best_start = std::max(best_start, start.value);
    best_start = max_over(solution.space.comm(), best_start);
    for (std::size_t e = 0; e < elements.size(); ++e) {
      if (starts[m][e].value < 0.98 * best_start) continue;
      const Brick& brick = elements[e]->brick;
      const ElasticElement elastic = solution.deformed(*elements[e]);
      Vec3 unit = starts[m][e].unit;
      const double value = climb([&](const Vec3& at) { return measure_of(extreme.measure, elastic.stress(at)); }, unit,
                                 {true, brick.size(1) > 0, !face});
      if (value > extreme.value)
        extreme = {extreme.body, extreme.in_coating, extreme.measure, value, brick.point(unit), brick};
    }
    share_largest(solution.space.comm(), extreme);
  }
}

}  // namespace

Stress reflected(Stress stress, int axis) {
  // xy, yz and xz change sign if they have the axis.
  for (const int shear : {3 + axis, 3 + (axis + 2) % 3}) stress[shear] = -stress[shear];
  return stress;
}

std::vector<StressExtreme> find_stress_extremes(const ContactModel& model, const ContactSolution& solution) {
  std::vector<StressExtreme> all;
  for (int body = 0; body < 2; ++body) {
    const auto seek = [&](bool in_coating, std::optional<double> face,
                          const std::vector<StressExtreme::Measure>& measures) {
      std::vector<const ContactSpace::Element*> elements;
      for (const auto& element : solution.space.elements())
        if (element.body == body && element.in_coating() == in_coating &&
            (!face || element.brick.point({0, 0, *face})[2] == model.coating_thickness(body)))
          elements.push_back(&element);
      std::vector<StressExtreme> extremes;
      extremes.reserve(measures.size());
      for (const auto measure : measures) extremes.push_back({body, in_coating, measure});
      search(solution, elements, face, extremes);
      all.insert(all.end(), extremes.begin(), extremes.end());
    };
    seek(false, std::nullopt, {StressExtreme::shear, StressExtreme::von_mises});
    const Body& solid = model.contact.bodies[body];
    if (!solid.coating) continue;
    seek(true, std::nullopt, {StressExtreme::shear, StressExtreme::von_mises});
    // The traction is the same on both sides. On the stiffer one it is a small difference of large stresses.
    const bool soft_coating = solid.coating->material.modulus <= solid.material.modulus;
    seek(soft_coating, soft_coating ? 1 : 0,
         {StressExtreme::interface_shear, StressExtreme::interface_pressure, StressExtreme::interface_tension});
  }
  return all;
}

std::vector<Stress> stresses_at(const ContactModel& model, const ContactSolution& solution, int body, bool in_coating,
                                const std::vector<Vec3>& points) {
  constexpr std::size_t width = 7;  // the stress and a count
  std::vector<Vec3> images = points;
  for (Vec3& image : images)
    for (int axis = 0; axis < 2; ++axis)
      if (model.mirrored[axis]) image[axis] = std::abs(image[axis]);

  std::vector<double> sums(width * points.size());
  for (const auto& element : solution.space.elements()) {
    if (element.body != body || element.in_coating() != in_coating) continue;
    std::optional<ElasticElement> elastic;
    for (std::size_t p = 0; p < points.size(); ++p) {
      if (!element.brick.holds(images[p])) continue;
      if (!elastic) elastic.emplace(solution.deformed(element));
      Stress stress = elastic->stress(element.brick.unit(images[p]));
      for (int axis = 0; axis < 2; ++axis)
        if (images[p][axis] != points[p][axis]) stress = reflected(stress, axis);
      for (std::size_t i = 0; i < width; ++i) sums[width * p + i] += i < stress.size() ? stress[i] : 1;
    }
  }
  sum_over(solution.space.comm(), sums);
  std::vector<Stress> stresses(points.size());
  for (std::size_t p = 0; p < points.size(); ++p)
    for (std::size_t i = 0; i < width - 1; ++i) {
      const double count = sums[width * p + width - 1];
      stresses[p][i] = count > 0 ? sums[width * p + i] / count : not_a_number;
    }
  return stresses;
}

}  // namespace tribofem
