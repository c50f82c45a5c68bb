#include "fem/probing.h"
#include "lubrication/reynolds/film_solver.h"
#include "mesh/mesh_import.h"
#include "support/checks.h"
#include "support/pads.h"
#include "theory/infinite_slider.h"

namespace tribofem::test {
namespace {

/// The load of Rayleigh's step of finite width, by separation of variables: on each land p is harmonic, and the flows
/// of the modes cos(k y) match at the step.
double step_load_by_series(const Slider& pad, double inlet, double outlet, double step) {
  const double first = step * pad.length;
  const double second = pad.length - first;
  double load = 0;
  for (int m = 1; m < 20000; m += 2) {
    const double k = m * pi / pad.width;
    const double at_step = 24 * pad.lubricant.viscosity * pad.speed * (inlet - outlet) / (m * pi) /
                           (k * (cube(inlet) / std::tanh(k * first) + cube(outlet) / std::tanh(k * second)));
    load += at_step * 2 / square(k) * (std::tanh(k * first / 2) + std::tanh(k * second / 2));
  }
  return load;
}

CoarseMesh outline_from(const std::string& file) {
  return as_pad_outline(import_mesh(MPI_COMM_WORLD, source_path(file), 1e-3));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(slider_test)

BOOST_AUTO_TEST_CASE(sealed_sides_reproduce_the_table) {
  const auto table = read_csv(source_path("tests/data/slider-table.csv"));
  BOOST_TEST(table.size() == 20);
  for (const Row& row : table) {
    const double n = row.at("n");
    Slider pad = plane_pad(n);
    pad.side_leakage = false;
    pad.accuracy.tolerance = 1e-6;
    const SliderResult result = solve(pad);
    const double a = result.load / load_scale(pad);
    const double k = result.friction_force / std::sqrt(result.load * pad.lubricant.viscosity * pad.speed * pad.width);
    // The table's rounding, and the errors that its header states.
    BOOST_TEST(is_near(a, row.at("A"), 0.6e-4));
    BOOST_TEST(is_near(1 - *result.center_of_pressure / pad.length, row.at("xN_over_l") + 6e-4, 1.5e-4));
    BOOST_TEST(is_near(k, row.at("k"), 1.25e-3));

    const theory::PlaneSlider exact = theory::plane_slider(n);
    BOOST_TEST(is_close(a, exact.load, 1e-6));
    BOOST_TEST(is_close(k, exact.drag / std::sqrt(exact.load), 1e-6));
    BOOST_TEST(is_close(*result.center_of_pressure / pad.length, exact.center_of_pressure, 1e-6));
    BOOST_TEST(is_close(result.flows.inlet, exact.flow * pad.speed * 20e-6 * pad.width, 1e-6));
    BOOST_TEST(is_close(result.peak_pressure, exact.peak_pressure * load_scale(pad) / (pad.length * pad.width), 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(the_closed_form_holds_near_a_parallel_film) {
  for (const double n : {1 + 1e-7, 1.001, 1.49, 1.51, 30.0}) {
    const theory::InfiniteSlider summed([=](double x) { return n - (n - 1) * x; }, {0, 1}, 1, 1);
    BOOST_TEST(is_close(theory::plane_slider(n).load, summed.load, 1e-6));
    BOOST_TEST(is_close(theory::plane_slider(n).center_of_pressure, summed.center_of_pressure, 1e-6));
  }
}

BOOST_AUTO_TEST_CASE(a_wide_pad_loses_a_fixed_strip_at_each_side) {
  const auto lost_width = [](double ratio) { return (1 - *solve(plane_pad(2, ratio)).load_factor) * ratio; };
  BOOST_TEST(is_close(lost_width(1000), lost_width(10), 1e-3));
  BOOST_TEST(
      is_close(solve(plane_pad(2, 1e5)).load / load_scale(plane_pad(2, 1e5)), theory::plane_slider(2).load, 2e-5));
}

BOOST_AUTO_TEST_CASE(a_narrow_pad_has_the_parabolic_pressure) {
  const Slider pad = plane_pad(2, 1e-4);
  const SliderResult result = solve(pad);
  const double mu_u = pad.lubricant.viscosity * pad.speed;
  BOOST_TEST(is_close(result.load, mu_u * cube(pad.width) / 4 * (1 / square(20e-6) - 1 / square(40e-6)), 2e-4));
  const Vec2 point{pad.length / 2, pad.width / 4};
  const double pressure = values_at(result.film->space(), result.film->pressure(), {point})[0];
  BOOST_TEST(is_close(pressure, 3 * mu_u * 20e-6 / pad.length * (square(pad.width) / 4 - square(point.y)) / cube(30e-6),
                      1e-5));
}

BOOST_AUTO_TEST_CASE(the_estimate_bounds_the_error_and_follows_it_down) {
  Slider step = plane_pad(2, 0.7);
  step.profile = step_profile(step.length, 45e-6, 20e-6, 0.63);
  const std::vector<std::pair<Slider, double>> pads = {{plane_pad(2), square_pad_load * load_scale(plane_pad(2))},
                                                       {step, step_load_by_series(step, 45e-6, 20e-6, 0.63)}};
  for (auto [pad, exact] : pads)
    for (const int degree : {1, 2, 4})
      for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
        if (degree == 1 && tolerance < 1e-3) continue;
        pad.accuracy.degree = degree;
        pad.accuracy.tolerance = tolerance;
        const SliderResult result = solve(pad);
        const double error = std::abs(result.load / exact - 1);
        const double estimate = *result.resolution.relative_error;
        BOOST_TEST_CONTEXT("degree " << degree << ": estimate " << estimate << ", error " << error) {
          BOOST_TEST(estimate <= tolerance);
          BOOST_TEST(error <= estimate);
          // Around a step the cells' errors have both signs and partly cancel, which a bound cannot count on.
          BOOST_TEST(estimate <= (pad.profile.x_breaks.empty() ? 10 : 30) * error);
        }
      }
}

BOOST_AUTO_TEST_CASE(a_jump_is_found_in_a_formula_and_resolved_across_triangles) {
  Slider pad = plane_pad(2);
  const double exact = step_load_by_series(pad, 40e-6, 20e-6, 0.613);
  pad.profile = general_profile(step_profile(pad.length, 40e-6, 20e-6, 0.613).height, {{0, -0.025}, {0.05, 0.025}});
  BOOST_TEST_REQUIRE(pad.profile.x_breaks.size() == 1);
  BOOST_TEST(is_close(solve(pad).load, exact, 1e-4));

  pad.outline = outline_from("tests/cases/square-triangles.msh");
  pad.accuracy.tolerance = 2e-3;
  const SliderResult result = solve(pad);
  BOOST_TEST(is_close(result.load, exact, *result.resolution.relative_error));
}

BOOST_AUTO_TEST_CASE(what_flows_in_flows_out) {
  Slider pad = plane_pad(2.5, 0.75);
  pad.length = 0.06;
  pad.profile = taper_land_profile(pad.length, 50e-6, 20e-6, 0.8);
  for (const bool fed : {false, true}) {
    if (fed) pad.outline = outline_from("meshes/fed-pad.msh"), pad.edges = {{"feed", 2e7}};
    const PadFlows flows = solve(pad).flows;
    BOOST_TEST(flows.side > 0.1 * flows.inlet);
    BOOST_TEST((flows.supply > 0) == fed);
    BOOST_TEST(is_close(flows.inlet + flows.supply, flows.outlet + flows.side, 1e-10));
  }
}

BOOST_AUTO_TEST_CASE(a_pad_at_rest_with_a_fed_inlet_has_the_mean_pressure) {
  // By symmetry, each of a square's four edges adds a quarter of its pressure to the mean.
  Slider pad = plane_pad(1);
  pad.speed = 0;
  pad.edges = {{"inlet", 1e6}};
  BOOST_TEST(is_close(solve(pad).load, 1e6 / 4 * pad.length * pad.width, 1e-4));
}

BOOST_AUTO_TEST_CASE(a_supported_pad_finds_the_film_that_carries_its_load) {
  for (const double n : {1.02, 2.0, 12.0}) {
    const SliderResult held = solve(plane_pad(n, 0.6));
    Slider pad = plane_pad(1, 0.6);
    pad.load = held.load;
    pad.inclination = (n - 1) * 20e-6 / pad.length;
    pad.pivot_position = *held.center_of_pressure / pad.length;
    for (const Support support : {Support::guided, Support::pivoted}) {
      pad.support = support;
      const SliderResult result = solve(pad);
      BOOST_TEST(is_close(result.minimum_film, 20e-6, 1e-4));
      BOOST_TEST(is_close(result.height_ratio, n, 1e-4));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_shaped_pad_balances_on_a_central_pivot_or_is_refused) {
  Slider pad = plane_pad(1);
  pad.support = Support::pivoted;
  pad.load = 5e3;
  pad.pivot_position = 0.5;
  pad.profile = taper_land_profile(pad.length, 40e-6, 20e-6, 0.3);
  const SliderResult result = solve(pad);
  BOOST_TEST(is_close(*result.center_of_pressure, 0.025, 1e-7));
  BOOST_TEST(is_close(result.load, 5e3, 1e-7));

  pad.profile = plane_profile(pad.length, 0, 0);
  pad.outline = outline_from("meshes/trapezoid-pad.msh");
  pad.length = 0.06;
  pad.pivot_position = 0.45;
  BOOST_TEST(refuses([&] { solve(pad); }, "no equilibrium"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
