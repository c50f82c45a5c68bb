// Solves a square pad through the installed library, and compares its load with the series solution.

#include <core/runtime.h>
#include <lubrication/slider.h>

#include <cmath>
#include <cstdio>

int main() {
  const tribofem::Runtime runtime;

  tribofem::Slider pad;
  pad.length = pad.width = 0.05;
  pad.profile = tribofem::plane_profile(pad.length, 40e-6, 20e-6);
  pad.lubricant.viscosity = 0.04;
  pad.speed = 10;
  const tribofem::SliderResult result = tribofem::solve_slider(MPI_COMM_WORLD, pad);

  // The same load from the pressure field, by the midpoint rule.
  constexpr int count = 100;
  std::vector<tribofem::Vec2> points;
  for (int j = 0; j < count; ++j)
    for (int i = 0; i < count; ++i)
      points.push_back({(i + 0.5) * pad.length / count, ((j + 0.5) / count - 0.5) * pad.width});
  double load = 0;
  for (const auto& sample : result.sample(points)) load += sample.pressure * pad.length * pad.width / (count * count);

  constexpr double series_load = 8659.56;
  std::printf("The pad carries %.2f N; the series gives %.2f N.\n", load, series_load);
  return std::abs(load / series_load - 1) < 1e-3 && std::abs(result.load / series_load - 1) < 1e-3 ? 0 : 1;
}
