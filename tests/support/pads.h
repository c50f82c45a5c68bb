#pragma once

#include "lubrication/slider.h"

namespace tribofem::test {

/// A plane pad 50 mm long with 20 um at the outlet, on 0.04 Pa s at 10 m/s.
inline Slider plane_pad(double height_ratio, double width_over_length = 1) {
  Slider slider;
  slider.length = 0.05;
  slider.width = width_over_length * slider.length;
  slider.profile = plane_profile(slider.length, height_ratio * 20e-6, 20e-6);
  slider.lubricant.viscosity = 0.04;
  slider.speed = 10;
  return slider;
}

/// mu U B (l / h_out)^2
inline double load_scale(const Slider& pad) {
  return pad.lubricant.viscosity * pad.speed * pad.width * square(pad.length / 20e-6);
}

/// The load of the square pad at a height ratio of 2, over its load scale, from the series solution.
inline constexpr double square_pad_load = 0.06927648036;

inline SliderResult solve(const Slider& slider) { return solve_slider(MPI_COMM_WORLD, slider); }

}  // namespace tribofem::test
