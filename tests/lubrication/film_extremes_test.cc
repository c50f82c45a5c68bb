#include "fem/probing.h"
#include "lubrication/journal_bearing.h"
#include "lubrication/pads/film_survey.h"
#include "lubrication/reynolds/film_solver.h"
#include "lubrication/thrust_bearing.h"
#include "mesh/generators.h"
#include "mesh/point_location.h"
#include "support/checks.h"
#include "support/pads.h"
#include "theory/infinite_slider.h"

namespace tribofem::test {
namespace {

CoarseMesh unit_square() { return make_mesh({even_lines(0, 1, 3), even_lines(0, 1, 2), {"a", "b", "c", "d"}}); }

/// The load that a refusal names as a limit.
double stated_limit(const std::function<void()>& work, const std::string& bound) {
  try {
    work();
  } catch (const Error& error) {
    const std::string message = error.what();
    const std::string lead = "at " + bound + " about ";
    if (contains(message, lead)) return std::stod(message.substr(message.find(lead) + lead.size()));
    BOOST_ERROR(message);
  }
  return not_a_number;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(film_extremes_test)

// The cone's tip is exact under any tilt less than its own slope. Its foot is 1/250 of the face wide.
BOOST_AUTO_TEST_CASE(a_narrow_tip_is_found_wherever_it_stands_and_under_any_tilt) {
  for (int i = 0; i < 25; ++i) {
    const Vec2 tip{std::fmod(0.1 + 0.618034 * i, 1), std::fmod(0.2 + 0.414214 * i, 1)};
    for (const double sign : {-1.0, 1.0}) {
      const auto height = [&](Vec2 at) { return square(at.x) + 5 * sign * std::max(1 - norm(at - tip) / 2e-3, 0.0); };
      const FilmSurvey survey(unit_square(), height, false);
      for (const Vec2 slope : {Vec2{}, Vec2{-1.5, 0.7}})
        BOOST_TEST(
            is_near(sign < 0 ? survey.lowest(slope) : survey.highest(slope), height(tip) + dot(slope, tip), 1e-6));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_tilted_crown_is_lowest_at_its_vertex_or_on_its_edge) {
  const FilmSurvey survey(
      unit_square(), [](Vec2 at) { return dot(at, at); }, false);
  BOOST_TEST(is_near(survey.lowest({-0.7531, -1.2345}), -(square(0.7531) + square(1.2345)) / 4, 1e-13));
  BOOST_TEST(is_near(survey.lowest({-0.7531, -3}), -square(0.7531) / 4 - 2, 1e-10));
}

BOOST_AUTO_TEST_CASE(one_low_point_of_a_fine_map_is_the_minimum_film) {
  Slider pad = plane_pad(2);
  const std::vector<double> x = even_lines(0, pad.length, 3000);
  const std::vector<double> y = even_lines(-pad.width / 2, pad.width / 2, 700);
  const auto tent = [](double offset, double spacing) { return std::max(1 - std::abs(offset) / spacing, 0.0); };
  pad.profile = {[&, plane = pad.profile.height](Vec2 at) {
                   return plane(at) - 25e-6 * tent(at.x - x[1234], x[1]) * tent(at.y - y[123], y[1] - y[0]);
                 },
                 {},
                 {},
                 false,
                 {x, y}};
  pad.accuracy.cells = {8, 8};
  const double thinnest = pad.profile.height({x[1234], y[123]});
  BOOST_TEST(is_close(solve(pad).minimum_film, thinnest, 1e-12));

  const CoarseMesh outline = slider_outline(pad);
  const FilmSurvey imported(outline, pad.profile.height, false, points_within(outline, x, y));
  BOOST_TEST(is_close(imported.lowest(), thinnest, 1e-12));
}

BOOST_AUTO_TEST_CASE(a_film_that_closes_at_a_narrow_bump_is_refused) {
  Slider pad = plane_pad(2);
  pad.profile = {[plane = pad.profile.height](Vec2 at) {
    return plane(at) - 33e-6 * std::exp(-square(norm(at - Vec2{0.02011, 0.00311}) / 8e-5));
  }};
  BOOST_TEST(refuses([&] { solve(pad); }, "the film closes"));
}

// The ridge is 1/500 of the pad long, and falls between the Gauss points of the first mesh.
BOOST_AUTO_TEST_CASE(a_narrow_ridge_and_its_spike_of_pressure_are_resolved_wherever_they_stand) {
  for (const double place : {0.04011, 0.0437, 0.04719}) {
    const auto film = [=](double x) { return (40e-6 - 4e-4 * x) * (1 - 0.85 * std::exp(-square((x - place) / 5e-5))); };
    Slider pad = plane_pad(2);
    pad.side_leakage = false;
    pad.lubricant.cavitation = Cavitation::none;
    pad.profile = {[=](Vec2 at) { return film(at.x); }};
    const theory::InfiniteSlider exact(film, {0, place - 3e-4, place + 3e-4, pad.length}, 0.04, 10);
    const SliderResult found = solve(pad);
    BOOST_TEST(is_close(found.load, exact.load * pad.width, found.resolution.error_of(Figure::load).value_or(0)));
    BOOST_TEST(is_close(found.peak_pressure, exact.peak_pressure,
                        found.resolution.error_of(Figure::peak_pressure).value_or(0)));
    BOOST_TEST(found.resolution.error_of(Figure::peak_pressure).value_or(1) < 1e-2);
  }
}

BOOST_AUTO_TEST_CASE(every_estimate_of_a_crowned_thrust_pad_covers_its_change) {
  ThrustBearing bearing{0.06, 0.12, 6,     0.8, plane_profile(1, 0, 0), 0, {0.04}, 150, Support::pivoted,
                        6e4,  0.56, 0.092, {}};
  for (const double crown : {8e-6, 25e-6, 60e-6}) {
    bearing.crown = crown;
    bearing.accuracy.tolerance = 1e-4;
    const ThrustResult usual = solve_thrust_bearing(MPI_COMM_WORLD, bearing);
    bearing.accuracy.tolerance = usual.resolution.relative_error.value_or(1) / 10;
    const ThrustResult tight = solve_thrust_bearing(MPI_COMM_WORLD, bearing);
    const auto error = [&](Figure figure) { return usual.resolution.error_of(figure).value_or(0); };
    BOOST_TEST(is_close(usual.minimum_film, tight.minimum_film, error(Figure::minimum_film)));
    BOOST_TEST(is_close(usual.peak_pressure, tight.peak_pressure, error(Figure::peak_pressure)));
    BOOST_TEST(is_close(usual.power_loss, tight.power_loss, error(Figure::power_loss)));
    BOOST_TEST(is_close(usual.flows.side, tight.flows.side, error(Figure::side_flow)));
    BOOST_TEST(is_close(usual.stiffness, tight.stiffness, error(Figure::stiffness)));
    BOOST_TEST(is_close(usual.damping, tight.damping, error(Figure::damping)));
  }
}

// As its land closes, a wide step of depth d and length l1 builds up 6 mu U l1 / d^2, and no more.
BOOST_AUTO_TEST_CASE(an_overloaded_step_says_what_it_can_carry) {
  Slider pad = plane_pad(2);
  pad.profile = step_profile(pad.length, 40e-6, 20e-6, 0.7);
  pad.side_leakage = false;
  pad.support = Support::guided;
  const double most = 6 * 0.04 * 10 * 0.7 * pad.length / square(20e-6) * pad.length * pad.width / 2;
  pad.load = 1.1 * most;
  BOOST_TEST(is_close(stated_limit([&] { solve(pad); }, "most"), most, 0.02));
  pad.load = 0.97 * most;
  BOOST_TEST(is_close(solve(pad).load, pad.load, 1e-7));

  // A film of a tenth of the length is the thickest that is tried.
  pad.load = 1e-4;
  const double least = 6 * 0.04 * 10 * 20e-6 / (cube(5e-3 + 20e-6) / 0.035 + cube(5e-3) / 0.015) * square(0.05) / 2;
  BOOST_TEST(is_close(stated_limit([&] { solve(pad); }, "least"), least, 0.05));
}

// With the step so far back, only a film that is thick against it balances on this pivot.
BOOST_AUTO_TEST_CASE(a_pad_that_tips_over_under_its_load_does_not_blame_its_pivot) {
  Slider pad = plane_pad(2);
  pad.profile = step_profile(pad.length, 30e-6, 20e-6, 0.82);
  pad.support = Support::pivoted;
  pad.pivot_position = 0.63;
  pad.load = 1.5e4;
  const double most = stated_limit([&] { solve(pad); }, "most");
  pad.load = 0.9 * most;
  BOOST_TEST(is_close(solve(pad).center_of_pressure.value_or(0), 0.63 * pad.length, 1e-7));
  pad.load = 1.1 * most;
  BOOST_TEST(refuses([&] { solve(pad); }, "at most"));
}

BOOST_AUTO_TEST_CASE(an_overloaded_journal_says_what_it_can_carry) {
  JournalBearing bearing;
  bearing.radius = bearing.length = 0.05;
  bearing.clearance = 75e-6;
  bearing.side_leakage = false;
  bearing.lubricant = {0.04, {}, Cavitation::none};
  bearing.speed = 1;
  bearing.load = 1e6;
  const double e = 1 / (1 + std::exp(-8));  // the nearest that it comes to the wall
  const double sommerfeld = 12 * pi * e / ((2 + e * e) * std::sqrt(1 - e * e)) * 0.04 * square(0.05 * 0.05 / 75e-6);
  BOOST_TEST(is_close(stated_limit([&] { solve_journal_bearing(MPI_COMM_WORLD, bearing); }, "most"), sommerfeld, 0.05));
}

BOOST_AUTO_TEST_CASE(a_heat_balance_without_a_flow_is_no_runaway) {
  Slider pad = plane_pad(2);
  pad.lubricant.heating = Heating{theory::OilCurve::of_grade(46), 860, 2000, 313};
  pad.edges = {{"inlet", std::nullopt}};
  BOOST_TEST(refuses([&] { solve(pad); }, "no oil flows"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
