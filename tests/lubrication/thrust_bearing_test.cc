#include "lubrication/thrust_bearing.h"

#include <random>

#include "lubrication/reynolds/film_solver.h"
#include "support/checks.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

/// Flat pads on pivots, with nothing of a profile.
ThrustBearing michell_bearing() {
  ThrustBearing bearing;
  bearing.inner_radius = 0.06;
  bearing.outer_radius = 0.12;
  bearing.pads = 6;
  bearing.pad_angle = 0.8;
  bearing.profile = plane_profile(1, 0, 0);
  bearing.lubricant.viscosity = 0.04;
  bearing.speed = 150;
  bearing.support = Support::pivoted;
  bearing.load = 6e4;
  bearing.pivot_position = 0.6;
  bearing.pivot_radius = 0.092;
  return bearing;
}

ThrustResult solve(const ThrustBearing& bearing) { return solve_thrust_bearing(MPI_COMM_WORLD, bearing); }

}  // namespace

BOOST_AUTO_TEST_SUITE(thrust_bearing_test)

BOOST_AUTO_TEST_CASE(a_thin_sector_is_the_rectangular_pad) {
  const Slider pad = plane_pad(2);
  const auto miss = [&](double radius) {
    ThrustBearing bearing = michell_bearing();
    bearing.inner_radius = radius - pad.width / 2;
    bearing.outer_radius = radius + pad.width / 2;
    bearing.pad_angle = pad.length / radius;
    bearing.speed = pad.speed / radius;
    bearing.support = Support::held;
    bearing.profile = pad.profile;
    return std::abs(solve(bearing).load / bearing.pads / (square_pad_load * load_scale(pad)) - 1);
  };
  BOOST_TEST(miss(20) < 1e-5);
  BOOST_TEST(is_close(miss(0.2) / miss(0.4), 4, 0.05));  // the curvature's effect is of second order
}

BOOST_AUTO_TEST_CASE(the_stiffness_is_the_slope_of_the_load) {
  for (const Support support : {Support::guided, Support::pivoted}) {
    ThrustBearing bearing = michell_bearing();
    bearing.support = support;
    bearing.crown = 4e-6;
    if (support == Support::guided) bearing.profile = taper_land_profile(0.8 * 0.09, 40e-6, 0, 0.8);
    bearing.accuracy.cells = {20, 20};
    const double stiffness = solve(bearing).stiffness;
    bearing.load += 60;
    const double lower = solve(bearing).pivot_film;
    bearing.load -= 120;
    BOOST_TEST(is_close(stiffness, 120 / (solve(bearing).pivot_film - lower), 1e-3));
  }
}

BOOST_AUTO_TEST_CASE(the_damping_is_the_load_that_squeezing_adds) {
  ThrustBearing bearing = michell_bearing();
  bearing.support = Support::held;
  bearing.profile = plane_profile(0.8 * 0.09, 70e-6, 30e-6);
  const ThrustResult result = solve(bearing);
  FilmSolver solver({result.film, &result.film->space()});
  Film film = result.film->film();
  film.squeeze = [](Vec2) { return -1e-3; };
  solver.solve(film);
  const double load = bearing.pads * solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; })[0];
  BOOST_TEST(is_close(result.damping, (load - result.load) / 1e-3, 1e-8));
}

BOOST_AUTO_TEST_CASE(fifty_random_designs_find_their_equilibrium) {
  std::mt19937 random(3);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
  };
  for (int design = 0; design < 50; ++design) {
    ThrustBearing b = michell_bearing();
    b.outer_radius = std::exp(between(-3.5, 0));
    b.inner_radius = between(0.4, 0.8) * b.outer_radius;
    b.pads = static_cast<int>(between(5, 16));
    b.pad_angle = between(0.6, 0.9) * 2 * pi / b.pads;
    b.speed = std::exp(between(0, 4)) / b.outer_radius;
    const double width = b.outer_radius - b.inner_radius;
    b.load = between(0.3e6, 5e6) * b.pads * b.pad_angle * b.mean_radius() * width;
    b.pivot_position = between(0.54, 0.7);
    b.pivot_radius = b.inner_radius + between(0.52, 0.58) * width;  // around the centroid of a sector
    if (design % 4 == 1) b.pivot_radius.reset();
    if (design % 4 == 2) b.crown = between(0.5, 3) * 1e-4 * width, b.pivot_position = between(0.5, 0.62);
    if (design % 8 == 3)
      b.support = Support::guided, b.profile = step_profile(b.pad_angle * b.mean_radius(), 10e-6, 0, 0.7);
    b.accuracy.tolerance = 1e-3;
    BOOST_TEST_CONTEXT("design " << design) {
      const ThrustResult result = solve(b);
      BOOST_TEST(is_close(result.load, b.load, 1e-6));
      BOOST_TEST(result.stiffness > 0);
      if (b.support != Support::pivoted) continue;
      const Vec2 outward = direction(b.pivot_position * b.pad_angle);
      const auto [pitching, rolling] = result.film->integrate([&](const FilmPoint& at) {
        return std::array{at.pressure * cross(outward, at.position),
                          at.pressure * (dot(outward, at.position) - b.pivot_radius.value_or(0))};
      });
      BOOST_TEST(is_near(pitching, 0, 1e-6 * b.load * width));
      if (b.pivot_radius) BOOST_TEST(is_near(rolling, 0, 1e-6 * b.load * width));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
