#include <random>

#include "lubrication/reynolds/film_solver.h"
#include "support/checks.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

Heating vg46(double supply_celsius) {
  return {theory::OilCurve::of_grade(46), 860, 2000, zero_celsius + supply_celsius, 0.8};
}

constexpr theory::Asperities ground_steel{0.5e-6, 2e9, 50e-6, 115e9, 0.12};

Slider pivoted_pad(double load) {
  Slider pad = plane_pad(1);
  pad.support = Support::pivoted;
  pad.pivot_position = 0.58;
  pad.load = load;
  return pad;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(real_film_test)

BOOST_AUTO_TEST_CASE(a_rigid_cylinder_carries_martins_load) {
  // h = h0 + x^2 / (2 R) with Reynolds' rupture carries 2.447 mu U R / h0 per width. The inlet is 400 sqrt(2 R h0)
  // upstream, which is as good as infinitely far.
  const double scale = std::sqrt(2 * 0.01 * 1e-7);
  for (const Cavitation model : {Cavitation::reynolds, Cavitation::mass_conserving}) {
    Slider pad = plane_pad(1);
    pad.length = 420 * scale;
    pad.side_leakage = false;
    pad.profile = {[=](Vec2 at) { return 1e-7 * (1 + square(at.x / scale - 400)); },
                   {380 * scale, 397 * scale, 402 * scale}};
    pad.lubricant.cavitation = model;
    BOOST_TEST(is_close(solve(pad).load / pad.width, 2.447 * 0.04 * 10 * 0.01 / 1e-7, 1.5e-3));
  }
}

// An even mesh, whose cells the rim cuts, takes ten times the unknowns for a percent.
BOOST_AUTO_TEST_CASE(a_mesh_that_follows_a_round_pocket_converges_fast) {
  Slider pad = plane_pad(1);
  pad.profile = general_profile([](Vec2 at) { return std::hypot(at.x - 0.02, at.y - 0.003) < 0.012 ? 40e-6 : 20e-6; },
                                {{0, -0.025}, {0.05, 0.025}});
  pad.lubricant.cavitation = Cavitation::none;
  pad.accuracy.tolerance = 1e-3;
  const SliderResult fitted = solve(pad);
  BOOST_TEST(fitted.resolution.unknowns < 20000);
  pad.accuracy = {{}, 1, {{500, 500}}};
  BOOST_TEST(is_close(fitted.peak_pressure, solve(pad).peak_pressure, 0.01));
}

BOOST_AUTO_TEST_CASE(hundreds_of_dimples_converge_and_conserve_oil) {
  Slider pad = plane_pad(1);
  pad.profile.simple = false;
  pad.profile.height = [](Vec2 at) {
    const bool dimple =
        std::hypot(std::remainder(at.x - 0.00125, 0.0025), std::remainder(at.y - 0.00125, 0.0025)) < 0.0008;
    return 16e-6 - 2e-5 * at.x + (dimple ? 10e-6 : 0);
  };
  pad.lubricant = {0.04, {}, Cavitation::mass_conserving, -7e4};
  pad.accuracy.cells = {160, 160};
  const SliderResult result = solve(pad);
  BOOST_TEST(result.cavitated_fraction > 0.05);
  BOOST_TEST(result.lowest_pressure == -7e4);
  BOOST_TEST(is_close(result.flows.inlet, result.flows.outlet + result.flows.side, 1e-9));

  // The fields tell the same: the mean flow along the pad is that of its ends.
  const auto [carried] = result.film->integrate([](const FilmPoint& at) { return std::array{at.flow().x / 0.05}; });
  BOOST_TEST(is_close(carried, (result.flows.inlet + result.flows.outlet) / 2, 0.03));
}

BOOST_AUTO_TEST_CASE(the_oil_curve_passes_through_its_points) {
  const auto curve = theory::OilCurve::of_grade(46);
  BOOST_TEST(is_close(curve.kinematic_viscosity(zero_celsius + 40), 46e-6, 1e-12));
  BOOST_TEST(is_close(curve.kinematic_viscosity(zero_celsius + 100), 6.8e-6, 1e-12));
  BOOST_TEST(refuses([] { theory::OilCurve(300, 1e-5, 350, 2e-5); }, "lower at the higher"));
}

BOOST_AUTO_TEST_CASE(the_heat_balance_closes_or_runs_away) {
  Slider pad = pivoted_pad(8e3);
  pad.lubricant.heating = vg46(45);
  const SliderResult result = solve(pad);
  const double rise = *result.temperature - zero_celsius - 45;
  BOOST_TEST(is_close(860 * 2000 * result.flows.inlet * rise, 0.8 * result.friction_force * pad.speed, 1e-5));
  Slider isothermal = pivoted_pad(8e3);
  isothermal.lubricant.viscosity = vg46(45).viscosity_at(*result.temperature);
  BOOST_TEST(is_close(solve(isothermal).minimum_film, result.minimum_film, 1e-5));

  pad.load = 2e5;
  BOOST_TEST(refuses([&] { solve(pad); }, "thermal runaway"));
}

BOOST_AUTO_TEST_CASE(asperities_follow_the_gaussian_moments) {
  // F_5/2(0) = 2^(5/4) Gamma(7/4) / (2 sqrt(pi)), and the mean gap at no separation is the roughness over sqrt(2 pi).
  const double factor = 16 * std::sqrt(2.0) / 15 * pi * square(0.05) * 0.1 * 115e9;
  BOOST_TEST(
      is_close(ground_steel.pressure(0) / factor, std::pow(2, 1.25) * std::tgamma(1.75) / (2 * std::sqrt(pi)), 1e-8));
  BOOST_TEST(is_close(ground_steel.gap(0), 0.5e-6 / std::sqrt(2 * pi), 1e-12));
  BOOST_TEST(is_close(ground_steel.separation_at(ground_steel.gap(-1.5e-6)), -1.5e-6, 1e-9));
}

BOOST_AUTO_TEST_CASE(the_stribeck_curve_runs_from_rest_to_the_full_film) {
  for (const Support support : {Support::pivoted, Support::guided}) {
    Slider pad = pivoted_pad(5e3);
    pad.support = support;
    pad.inclination = support == Support::guided ? 2e-4 : 0;
    const double smooth = solve(pad).friction_force / pad.load;
    pad.asperities = ground_steel;
    std::vector<double> friction;
    for (const double speed : {0.0, 1e-3, 1e-2, 0.1, 1.0, 10.0}) {
      pad.speed = speed;
      friction.push_back(solve(pad).friction_force / pad.load);
    }
    const auto least = std::min_element(friction.begin(), friction.end());
    BOOST_TEST(is_close(friction.front(), 0.12, 1e-7));
    BOOST_TEST(is_close(friction.back(), smooth, 1e-4));
    BOOST_TEST(*least < smooth / 2);
    BOOST_TEST(std::is_sorted(friction.begin(), least, std::greater<>()));
  }
}

BOOST_AUTO_TEST_CASE(fifty_random_sliders_find_their_equilibrium) {
  std::mt19937 random(17);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
  };
  for (int design = 0; design < 50; ++design) {
    Slider pad = pivoted_pad(0);
    pad.width = pad.length * std::exp(between(-2, 2));
    pad.load = between(1e5, 4e6) * pad.length * pad.width;
    pad.speed = std::exp(between(0, 3));
    pad.pivot_position = between(0.52, 0.78);
    if (design % 3 == 1) pad.support = Support::guided, pad.inclination = std::exp(between(-10, -7.5));
    if (design % 6 == 2)
      pad.profile = {[crown = between(2e-6, 2e-5)](Vec2 at) { return crown * square(at.x / 0.025 - 1); }},
      pad.pivot_position -= 0.1;
    if (design % 4 == 3 && pad.width > pad.length / 2) pad.lubricant.heating = vg46(between(20, 60));
    if (design % 10 == 4) pad.asperities = ground_steel, pad.speed /= 300;
    pad.accuracy.tolerance = 1e-3;
    BOOST_TEST_CONTEXT("design " << design) {
      const SliderResult result = solve(pad);
      BOOST_TEST(is_close(result.load, pad.load, 1e-6));
      if (pad.support == Support::pivoted)
        BOOST_TEST(is_close(*result.center_of_pressure, pad.pivot_position * pad.length, 1e-6));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
