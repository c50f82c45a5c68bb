// Under a window that repeats, each wave of the pressure has its own stresses, and no others.
#include "contact/half_space/stress/periodic_stresses.h"

#include <map>

#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/coating/wave_table.h"
#include "contact/half_space/convolution.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// The terms of LayeredWave: four of the pressure, and then six of the traction.
using Terms = std::array<double, 10>;

/// One component of the stress under a wave in the direction `way`.
std::complex<double> stress_of_wave(std::size_t component, const Terms& terms, Vec2 way) {
  const auto [mean, uneven, normal, shear, t_mean, t_once, t_thrice, t_normal, t_shear, t_twice] = terms;
  const auto [c, s] = way;
  const Vec2 twice{c * c - s * s, 2 * c * s};
  const Vec2 thrice{twice.x * c - twice.y * s, twice.y * c + twice.x * s};
  const double t_uneven = t_once * c + t_thrice * thrice.x;
  const std::array<std::complex<double>, 6> stress{{{mean + uneven * twice.x, -t_mean * c - t_uneven},
                                                    {mean - uneven * twice.x, -t_mean * c + t_uneven},
                                                    {normal, -t_normal * c},
                                                    {uneven * twice.y, -t_once * s - t_thrice * thrice.y},
                                                    {t_twice * twice.y, shear * s},
                                                    {t_shear + t_twice * twice.x, shear * c}}};
  return stress[component];
}

double poisson_ratio_at(const Body& body, double depth) {
  for (const Coating& layer : body.layers())
    if ((depth -= layer.thickness) < 0) return layer.material.poisson_ratio;
  return body.material.poisson_ratio;
}

StressPeak largest_on(const Grid& grid, const StressPlane& plane, double (*measure)(const Stress&)) {
  StressPeak best{0, {}, plane.depth};
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      if (const double value = measure(plane.stresses[grid.index(i, j)]); value > best.value)
        best = {value, {i, j}, plane.depth};
  share_largest(grid.comm, best);
  return best;
}

}  // namespace

std::vector<Stress> StressLayers::periodic_at(double depth, const BodyLoading& loading) {
  const Body body = loading.coated ? loading.coated->body() : Body{{1, loading.poisson_ratio}};
  const WaveTable<10> table(grid_, [&, layers = body.layers()](double wavenumber) {
    const LayeredWave wave(layers, body.material, wavenumber);
    Terms terms{};
    const auto of_pressure = wave.pressure_terms(depth);
    const auto of_traction = wave.traction_terms(depth);
    std::transform(of_traction.begin(), of_traction.end(),
                   std::copy(of_pressure.begin(), of_pressure.end(), terms.data()),
                   [&](double term) { return loading.friction * term; });
    return terms;
  });
  // The mean pressure finds a body that cannot spread sideways.
  const double nu = poisson_ratio_at(body, depth);
  const Stress of_mean{-nu / (1 - nu), -nu / (1 - nu), -1, 0, 0, -loading.friction};

  std::vector<Stress> stresses(grid_.own_count());
  CellValues component;
  for (std::size_t k = 0; k < of_mean.size(); ++k) {
    const auto response = [&](Vec2 wave) {
      const double wavenumber = norm(wave);
      return wavenumber == 0 ? of_mean[k] : stress_of_wave(k, table(wavenumber), (1 / wavenumber) * wave);
    };
    convolution_->set_response(response, k == 3 || k == 4);
    convolution_->apply(pressure_, component);
    for (std::size_t at = 0; at < stresses.size(); ++at) stresses[at][k] = component[at];
  }
  return stresses;
}

BodyPeaks scan_planes(const Grid& grid, const CellValues& pressure, const BodyLoading& loading, double top,
                      double bottom) {
  constexpr double ratio = 1.4;
  constexpr double faded = 0.7;  // a plane averages those above it, so a stress that has fallen so far does not recover
  StressLayers layers(grid, pressure);
  std::map<double, BodyPeaks> planes;
  const auto at = [&](double depth) {
    if (planes.count(depth) == 0) {
      const StressPlane plane{depth, layers.at(depth, loading)};
      planes[depth] = {largest_on(grid, plane, max_shear_stress), largest_on(grid, plane, von_mises_stress)};
    }
    return planes[depth];
  };
  if (std::isfinite(bottom)) at(bottom);
  const double longest = grid.is_line ? grid.window().size().x : norm(grid.window().size());
  double largest = at(top).shear.value;
  for (double below = std::min({grid.cell.x, grid.cell.y, (bottom - top) / 2}) / 2;
       below < std::min(bottom - top, longest) && at(top + below).shear.value > faded * largest; below *= ratio)
    largest = std::max(largest, at(top + below).shear.value);

  BodyPeaks peaks;
  for (const auto measure : {&BodyPeaks::shear, &BodyPeaks::von_mises})
    for (int round = 0; round <= 2; ++round) {  // each goes to the top of a parabola through the best plane
      const auto value = [&](const auto& plane) { return (plane.second.*measure).value; };
      const auto best = std::max_element(planes.begin(), planes.end(),
                                         [&](const auto& a, const auto& b) { return value(a) < value(b); });
      peaks.*measure = best->second.*measure;
      if (round == 2 || best == planes.begin() || std::next(best) == planes.end()) break;
      const Vec2 up{best->first - std::prev(best)->first, value(*best) - value(*std::prev(best))};
      const Vec2 down{std::next(best)->first - best->first, value(*best) - value(*std::next(best))};
      at(best->first + (square(down.x) * up.y - square(up.x) * down.y) / (2 * (down.x * up.y + up.x * down.y)));
    }
  return peaks;
}

}  // namespace tribofem::half_space
