#include "contact/lubricated/solver.h"
#include "core/parallel.h"
#include "support/checks.h"
#include "support/rollers.h"
#include "theory/film_formulas.h"
#include "theory/surface_loads.h"

namespace tribofem::test {
namespace {

ehl::Solution solve(const ehl::Problem& problem, ehl::Stresses stresses = ehl::Stresses::skipped) {
  return ehl::solve(MPI_COMM_WORLD, problem, stresses);
}

/// The central film on so many grids that halve.
std::vector<double> central_films(ehl::Problem problem, int grids) {
  problem.tolerance = 1e-7;  // so that only the grid matters
  const ehl::Scales scales = scales_of(problem);
  std::deque<ehl::GridFilm> films;
  std::vector<double> found;
  for (int k = 0; k < grids; ++k) {
    ehl::GridFilm& film = films.emplace_back(MPI_COMM_WORLD, problem, scales, ehl::Layout(problem, scales, 30, k));
    BOOST_TEST_REQUIRE((k == 0 ? film.solve_afresh() : film.solve_from(films[k - 1], true)));
    found.push_back(measure(problem, scales, film).central_film);
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lubricated_test)

BOOST_AUTO_TEST_CASE(the_film_converges_at_second_order_at_least) {
  for (const auto& [problem, grids] : {std::pair{oiled_roller(5, 2), 6}, {oiled_ball(3, 2), 3}}) {
    const std::vector<double> h = central_films(problem, grids);
    // The rupture's place within its cell scatters each change, so the order is the mean over the grids so far.
    for (std::size_t k = 2; k < h.size(); ++k)
      BOOST_TEST(std::log2(std::abs((h[1] - h[0]) / (h[k] - h[k - 1]))) / static_cast<double>(k - 1) > 1.9);
  }
}

BOOST_AUTO_TEST_CASE(the_deflection_through_nested_windows_tends_to_loves) {
  const ehl::Problem problem = oiled_ball(3, 2);
  ehl::Scales scales = scales_of(problem);
  scales.is_symmetric = false;
  const auto error_at = [&](double x, int halvings) {
    const ehl::Layout layout(problem, scales, 20, halvings);
    const ehl::GradedGrid grid = layout.grid(MPI_COMM_SELF);
    const ehl::CellValues pressure = grid.map([&](int i, int j, std::size_t) {
      return 1 / cube(1 + norm(grid.center(i, j) - Vec2{-scales.wedge.x, 0.3 * scales.wedge.y}) / scales.wedge.x);
    });
    const ehl::CellValues found =
        ehl::Deflection(grid, layout.windows(MPI_COMM_SELF), half_space::Elasticity(1))(pressure);
    const int k = grid.x.cell_at(x * scales.wedge.x);
    const int l = grid.y.cell_at(0);
    const auto corner = [&](int i, int j) {
      return theory::love_primitive(grid.x.edges[i] - grid.x.center(k), grid.y.edges[j] - grid.y.center(l)) / pi;
    };
    double direct = 0;
    grid.for_each([&](int i, int j, std::size_t at) {
      direct += pressure[at] * (corner(i + 1, j + 1) - corner(i, j + 1) - corner(i + 1, j) + corner(i, j));
    });
    return std::abs(found[static_cast<std::size_t>(l) * grid.x.count() + k] / direct - 1);
  };
  BOOST_TEST(error_at(0, 2) < std::min(error_at(0, 1) / 3, 1e-3));
  for (const double x : {-1.5, -5.0}) BOOST_TEST(error_at(x, 1) < 1e-2);
}

BOOST_AUTO_TEST_CASE(the_work_of_the_surfaces_leaves_as_heat) {
  ehl::Problem problem = oiled_roller(10, 10);
  problem.speeds = {1.5 * problem.speeds[0], 0.5 * problem.speeds[1]};
  problem.oil.shear = eyring_shear(5e6);
  problem.heat = {
      313, [](double, double rise) { return -0.04 * rise; }, 0.14, 1.7e6, 0, infinity, {{{46, 3.7e6}, {20, 3e6}}}};
  const ehl::Solution solution = solve(problem);
  const ehl::FilmHeat::Balance heat = solution.heat.value_or(ehl::FilmHeat::Balance{});
  BOOST_TEST(is_close(heat.into_bodies[0] + heat.into_bodies[1] + heat.carried_off, heat.made, 2e-3));
  BOOST_TEST(is_close(heat.made,
                      solution.sliding_friction.value * problem.sliding_speed() +
                          2 * solution.rolling_friction.value * problem.mean_speed(),
                      5e-3));
}

// Under the high pressure the oil only moves at the mean speed, so what passes the center is what was caught upstream.
BOOST_AUTO_TEST_CASE(the_oil_that_a_dent_catches_stays_in_the_film) {
  ehl::Problem problem = oiled_roller(100, 11);
  const double b = problem.contact.hertz_line().value_or(theory::HertzLine{}).half_width;
  const auto excess_with_dent_at = [&](double place) {
    const double start = ehl::Approach(scales_of(problem)).start;
    problem.moving = {{[b](Vec2 at) { return 1e-7 * std::exp(-square(at.x / (0.08 * b))); }},
                      0,
                      (place - start) / problem.mean_speed()};
    const half_space::GridContact film = solve(problem).surface;
    const auto oil = [&](int i) { return film.gap[i] * std::exp(dowson_higginson_density(film.pressure[i]).value); };
    const int middle = static_cast<int>((place - film.grid.center(0, 0).x) / film.grid.cell.x);
    const int reach = static_cast<int>(0.5 * b / film.grid.cell.x);
    double sum = 0;
    for (int i = middle - reach; i <= middle + reach; ++i)
      sum += std::max(oil(i) - (oil(middle - reach) + oil(middle + reach)) / 2, 0.0) * film.grid.cell.x;
    return sum;
  };
  const double early = excess_with_dent_at(-0.25 * b);
  BOOST_TEST(early > 1e-9 * b);
  BOOST_TEST(is_close(excess_with_dent_at(0.25 * b), early, 0.02));
}

BOOST_AUTO_TEST_CASE(the_same_mass_flows_through_every_section) {
  const ehl::Problem problem = oiled_roller(10, 3);
  const half_space::GridContact surface = solve(problem).surface;
  const std::vector<double>& p = surface.pressure;
  const std::vector<double>& h = surface.gap;
  const auto flow = [&](int i) {  // by differences and laws of this test's own
    const double s = std::log(0.04) + 9.67;
    const double viscosity = 0.04 * std::exp(s * (std::pow(1 + p[i] / 1.96e8, 1.96e8 * 22e-9 / s) - 1));
    const double slope = (p[i + 1] - p[i - 1]) / (2 * surface.grid.cell.x);
    return (5.9e8 + 1.34 * p[i]) / (5.9e8 + p[i]) *
           (problem.mean_speed() * h[i] - cube(h[i]) * slope / (12 * viscosity));
  };
  const double a = problem.contact.hertz_line().value().half_width;
  const auto cell = [&](double x) { return static_cast<int>((x * a - surface.grid.low.x) / surface.grid.cell.x); };
  int rupture = cell(0);
  while (p[rupture] > 0) ++rupture;
  for (int i = cell(-1.3); i < rupture - 2; ++i) BOOST_TEST(is_close(flow(i), flow(cell(0)), 2e-3));
  BOOST_TEST(is_close(problem.mean_speed() * h[rupture], flow(cell(0)), 2e-2));
}

BOOST_AUTO_TEST_CASE(a_slow_contact_has_hertzs_pressure_and_stress) {
  const ehl::Problem roller = oiled_roller(800, 3);
  const theory::HertzLine line = roller.contact.hertz_line().value();
  const ehl::Solution slow = solve(roller, ehl::Stresses::wanted);
  for (int i = 0; i < slow.surface.grid.nx; ++i)
    if (const double x = slow.surface.grid.center(i, 0).x; std::abs(x) < 0.9 * line.half_width)
      BOOST_TEST(is_near(slow.surface.pressure[i], line.pressure(x), 2e-3 * line.peak_pressure));
  BOOST_TEST(is_close(slow.elastic.peaks[0].shear.value, line.peaks(0.3).shear, 2e-3));
  BOOST_TEST(is_close(slow.elastic.peaks[0].von_mises.value, line.peaks(0.3).von_mises, 2e-3));

  // The inlet carries a share of the load that falls with the speed, as M^(-2/3) or so.
  const auto miss = [](double m) {
    ehl::Problem ball = oiled_ball(m, 5);
    ball.contact.bodies[0].curvature_y /= 3;
    return std::abs(solve(ball).central_pressure.value / ball.contact.hertz_point().value().peak_pressure - 1);
  };
  const double slowest = miss(800);
  BOOST_TEST(slowest < 1e-2);
  BOOST_TEST(slowest < miss(100) / 3);
}

BOOST_AUTO_TEST_CASE(rigid_bodies_meet_martin) {
  ehl::Problem problem = oiled_roller(0.01, 0);
  problem.oil = {0.04};
  const ehl::Solution found = solve(problem);
  const double martin = 4.895 * 0.04 * problem.mean_speed() * 0.01 / problem.contact.load;
  BOOST_TEST(is_close(found.minimum_film.value, martin, found.minimum_film.error.value() + 2e-4));
}

// What the surfaces' forces put in is what the oil's shear takes out.
BOOST_AUTO_TEST_CASE(the_rolling_force_does_the_work_that_is_dissipated) {
  ehl::Problem problem = oiled_roller(10, 0);
  problem.oil = {0.04};
  const double a = problem.contact.hertz_line().value().half_width;
  problem.domain = {-1.5 * a, 1.3 * a};
  const ehl::Solution found = solve(problem);
  const half_space::GridContact& surface = found.surface;
  double dissipated = 0;
  for (int i = 0; i + 1 < surface.grid.nx; ++i)
    dissipated += cube((surface.gap[i] + surface.gap[i + 1]) / 2) *
                  square(surface.pressure[i + 1] - surface.pressure[i]) / (12 * 0.04 * surface.grid.cell.x);
  BOOST_TEST(is_close(surface.grid.low.x, -1.5 * a, 1e-9));
  BOOST_TEST(is_close(2 * found.rolling_friction.value * problem.mean_speed(), dissipated, 5e-3));
}

BOOST_AUTO_TEST_CASE(the_shear_laws_have_their_limits) {
  ehl::Problem problem = oiled_roller(400, 5);
  const double mean = problem.mean_speed();
  const auto friction = [&](double slip, ShearLaw law) {
    problem.speeds = {mean * (1 + slip), mean * (1 - slip)};
    problem.oil.shear = std::move(law);
    return solve(problem).sliding_friction.value / problem.contact.load;
  };
  BOOST_TEST(is_close(friction(1e-12, eyring_shear(5e6)), friction(1e-12, newtonian_shear), 1e-4));
  BOOST_TEST(is_close(friction(1, limited_shear(newtonian_shear, 1, 0.001)), 0.001, 1e-2));
  // Far above Eyring's stress, a tenfold slip adds ln 10 of it over the patch.
  const double patch = 2 * problem.contact.hertz_line().value().half_width;
  const double gain = friction(1, eyring_shear(1e5)) - friction(0.1, eyring_shear(1e5));
  BOOST_TEST(is_close(gain * problem.contact.load, std::log(10) * 1e5 * patch, 0.05));
}

BOOST_AUTO_TEST_CASE(a_profile_gives_the_film_of_its_radius_wherever_it_lies) {
  ehl::Problem problem = oiled_roller(300, 6);
  const ehl::Solution plain = solve(problem);
  const double shift = 3 * problem.contact.hertz_line().value().half_width;
  problem.contact.bodies[0].curvature_x = 0;
  problem.contact.bodies[1].profile = [=](Vec2 at) { return 5e-6 + square(at.x - shift) / 0.02; };
  const ehl::Solution shaped = solve(problem);
  BOOST_TEST(is_close(shaped.minimum_film.value, plain.minimum_film.value,
                      shaped.minimum_film.error.value() + plain.minimum_film.error.value()));
}

BOOST_AUTO_TEST_CASE(a_flooded_profile_is_followed_to_both_sides) {
  ehl::Problem problem = oiled_roller(8, 10);
  const double a = problem.contact.hertz_line().value().half_width;
  const auto film_under = [&](PlaneFunction profile) {
    problem.contact.bodies[0] = {problem.contact.bodies[0].material, 0, 0, std::move(profile)};
    return solve(problem).minimum_film.value;
  };
  const double plain = solve(problem).minimum_film.value;
  BOOST_TEST(is_close(film_under([=](Vec2 at) { return square(at.x + 6 * a) / 0.02; }), plain, 1e-3));
  BOOST_TEST(
      is_close(film_under([=](Vec2 at) { return square(at.x) / 0.02 + 0 * std::sqrt(2 * a - at.x); }), plain, 1e-3));
  // A second roller behind the first takes load off it.
  BOOST_TEST(film_under([=](Vec2 at) {
               return std::min(square(at.x) / 0.02, square(at.x - 25 * a) / 0.02 + 2 * a * a / 0.01);
             }) > 1.01 * plain);
  problem.domain = {-0.7 * a, 0.7 * a};
  BOOST_TEST(refuses([&] { solve(problem); }, "must hold the dry contact"));
}

BOOST_AUTO_TEST_CASE(a_wide_ellipse_tends_to_a_line_and_a_narrow_one_leaks) {
  ehl::Problem ball = oiled_ball(300, 10);
  ball.contact.bodies[0].curvature_y /= 60;
  const theory::HertzPoint wide = ball.contact.hertz_point().value();
  ehl::Problem roller = oiled_roller(1, 10);
  roller.contact.load = pi * 0.01 * square(wide.peak_pressure) / roller.contact.modulus();
  BOOST_TEST(is_close(solve(ball).central_film.value, solve(roller).central_film.value, 0.02));

  ehl::Problem narrow = oiled_ball(10, 10);
  narrow.contact.bodies[0].curvature_y *= 4;
  const ehl::Solution found = solve(narrow);
  BOOST_TEST(is_close(found.central_film.value, found.scales.rolling.film_of_any_regime(), 0.2));
  BOOST_TEST(std::abs(found.finest.thinnest.y) > found.scales.patch.y / 2);
}

BOOST_AUTO_TEST_CASE(a_tolerance_out_of_reach_is_no_result) {
  ehl::Problem problem = oiled_ball(20, 10);
  problem.tolerance = 1e-6;
  problem.most_cells = 1000;
  BOOST_TEST(refuses([&] { solve(problem); }, "limit on unknowns", Status::not_converged));
  problem = oiled_roller(20, 10);
  problem.tolerance = 1e-7;
  problem.most_cells = 3000;
  BOOST_TEST(refuses([&] { solve(problem); }, "refinement stopped", Status::not_converged));
}

BOOST_AUTO_TEST_CASE(hamrock_and_dowsons_minimum_is_48_percent_high_for_a_heavy_ball) {
  const theory::RollingContact ball{0.01, 0.01, 210e9 / 1.82, 300, 0.04, 22e-9, 1.5};
  BOOST_TEST(is_close(ball.piezoviscous_films().minimum / 113.8e-9, 1.48, 5e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
