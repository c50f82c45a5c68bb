// Stick and slip, held against Coulomb's law itself, the balance of energy, and closed forms.
#include <random>

#include "contact/friction/effects.h"
#include "contact/friction/rubbed_contact.h"
#include "contact/half_space/coating/coated_body.h"
#include "core/parallel.h"
#include "numerics/roots.h"
#include "support/checks.h"
#include "theory/friction_contact.h"

namespace tribofem::test {
namespace {

using half_space::CellValues;
using half_space::CellVectors;
using half_space::Grid;
using half_space::Solution;

const Material steel{210e9, 0.3};
constexpr double coefficient = 0.3;

half_space::Problem ball(Material first = steel, Material second = steel) {
  half_space::Problem problem{{{Body{first, 100, 100}, Body{second}}, 100}};
  problem.friction = coefficient;
  return problem;
}

half_space::Problem roller(Material first = steel, Material second = steel) {
  half_space::Problem problem{{{Body{first, 100}, Body{second}}, 5000, 0.02}};
  problem.friction = coefficient;
  return problem;
}

template <class Effect>
Solution solve_with(half_space::Problem problem, const Effect& effect) {
  problem.effect = effect_of(effect);
  return solve(MPI_COMM_WORLD, problem);
}

boost::test_tools::predicate_result meets(const Solution& solution, const std::string& name, double exact,
                                          double at_most) {
  const half_space::Figure& figure = solution.figures.at(name);
  BOOST_TEST(figure.error.value() < at_most, name << " has the estimate " << figure.error.value());
  return is_close(figure.value, exact, figure.error.value());
}

/// Cerruti's displacement of two steel bodies at a point, with each cell as 8 x 8 point forces. The point must be the
/// center of a cell without traction, or the sum is too rough.
Vec2 cerruti_sum(const Grid& grid, const CellVectors& traction, Vec2 point) {
  constexpr int parts = 8;
  Vec2 sum;
  for (int j = 0; j < parts * grid.ny; ++j)
    for (int i = 0; i < parts * grid.nx; ++i) {
      const std::size_t at = grid.index(i / parts, j / parts);
      const Vec2 force = grid.cell_area() / square(parts) * Vec2{traction[0][at], traction[1][at]};
      const Vec2 offset = point - grid.low - (1.0 / parts) * Vec2{(i + 0.5) * grid.cell.x, (j + 0.5) * grid.cell.y};
      const double r = norm(offset);
      sum = sum + 2 * 1.3 / (pi * 210e9) * (0.7 / r * force + 0.3 * dot(offset, force) / cube(r) * offset);
    }
  return sum;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(friction_test)

BOOST_AUTO_TEST_CASE(coulombs_law_holds_in_every_cell) {
  std::mt19937 random(7);
  std::normal_distribution<double> normal;
  for (int trial = 0; trial < 24; ++trial) {
    const auto motion = trial % 2 == 0 ? friction::Motion::shift : friction::Motion::rolling;
    const double oblong = std::exp(normal(random));
    const Grid grid(MPI_COMM_WORLD, {{-1.2, -1.2 * oblong}, {1.2, 1.2 * oblong}}, {40, 28});
    const double size = std::exp(1.5 * normal(random)) / 210e9 * (trial % 2 == 0 ? 1 : grid.cell.x);
    const std::array rigid{normal(random), normal(random), normal(random)};
    CellValues bound;
    CellVectors driven;
    for (int j = 0; j < grid.ny; ++j)
      for (int i = 0; i < grid.nx; ++i) {
        const auto [x, y] = grid.center(i, j);
        bound.push_back(std::sqrt(std::max(1 - x * x - square(y / oblong), 0.0)) *
                        std::max(1 + (trial % 3) * std::sin(9 * x) * std::cos(7 * y / oblong + x), 0.0));
        driven[0].push_back(size * (rigid[0] - rigid[2] * y));
        driven[1].push_back(size * (rigid[1] + rigid[2] * x));
      }
    friction::TractionSolver solver(grid, half_space::Elasticity(ball().contact), motion);
    solver.tolerance = 1e-9;
    const friction::Grip grip = solver.solve(bound, driven);
    double worst = 0;
    for (std::size_t at = 0; at < bound.size(); ++at) {
      const Vec2 traction{grip.traction[0][at], grip.traction[1][at]};
      const Vec2 slip{grip.slip[0][at], grip.slip[1][at]};
      // Friction does the most work against the slip that any traction within the bound could.
      worst =
          std::max({worst, norm(traction) - bound[at], std::abs(dot(traction, slip) + bound[at] * norm(slip)) / size});
    }
    BOOST_TEST(worst < 1e-5, "trial " << trial << ": " << worst);

    const CellVectors moved = solver.displacement(grip.traction);
    const Vec2 summed = cerruti_sum(grid, grip.traction, grid.center(1, 3));
    BOOST_TEST(norm(summed - Vec2{moved[0][grid.index(1, 3)], moved[1][grid.index(1, 3)]}) < 1e-3 * norm(summed));
  }
}

BOOST_AUTO_TEST_CASE(a_coating_of_the_bodys_own_material_or_a_thick_one_shears_as_a_bare_body) {
  const Grid grid(MPI_COMM_WORLD, {{-1e-4, -2e-4}, {1e-4, 2e-4}}, {12, 9});
  const Material glass{70e9, 0.2};
  const half_space::Elasticity bare(ball(steel, glass).contact);
  for (const auto& [substrate, thickness] : {std::pair{glass, 2e-5}, {steel, 1e3}}) {
    Contact contact = ball(steel, substrate).contact;
    contact.bodies[1].coating = {thickness, glass};
    const half_space::Elasticity coated(contact);
    const auto agree = [](const CellValues& found, const CellValues& exact) {
      double worst = 0;
      for (std::size_t at = 0; at < exact.size(); ++at) worst = std::max(worst, std::abs(found[at] - exact[at]));
      return worst < 1e-5 * largest_size(MPI_COMM_WORLD, exact);
    };
    BOOST_TEST(agree(coated.shear_kernels(grid).xx.even_in_x, bare.shear_kernels(grid).xx.even_in_x));
    BOOST_TEST(agree(coated.shear_kernels(grid).yy.even_in_x, bare.shear_kernels(grid).yy.even_in_x));
    BOOST_TEST(agree(coated.shear_kernels(grid).xy.odd_in_x, bare.shear_kernels(grid).xy.odd_in_x));
    BOOST_TEST(agree(coated.coupling_kernels(grid)[0].odd_in_x, bare.coupling_kernels(grid)[0].odd_in_x));
    BOOST_TEST(agree(coated.coupling_kernels(grid)[1].even_in_x, bare.coupling_kernels(grid)[1].even_in_x));
  }
}

// A thin, soft layer between stiff bodies is sheared evenly through its thickness.
BOOST_AUTO_TEST_CASE(a_thin_soft_layer_has_the_stiffness_of_simple_shear) {
  half_space::Problem problem = ball({1e15, 0.3}, {1e15, 0.3});
  problem.contact.bodies[1].coating = {1e-7, {1e9, 0.3}};
  problem.cells = {48, 48};
  const Solution solution = solve_with(problem, friction::PartialSlip{1});
  BOOST_TEST(is_close(solution.figures.at("tangential_stiffness").value, 1e9 / 2.6 * solution.patch.area / 1e-7, 5e-3));
}

BOOST_AUTO_TEST_CASE(mindlins_cycle_is_within_its_estimates) {
  const Material plain{210e9, 0};
  const half_space::Problem problem = ball(plain, plain);
  const theory::Mindlin exact{problem.contact.hertz_point().value().semi_axis_x, 30, 8 / 210e9};
  for (const double share : {0.2, 0.99}) {
    const Solution solution = solve_with(problem, friction::PartialSlip{30 * share, true, true});
    BOOST_TEST(meets(solution, "tangential_shift", exact.shift(share), 2e-3));
    BOOST_TEST(meets(solution, "dissipated_energy", exact.energy(share), 3e-2));
    BOOST_TEST(meets(solution, "tangential_stiffness", exact.stiffness(), 1e-2));
    BOOST_TEST(meets(solution, "stick_area_fraction", exact.stuck_share(share), 0.1));
  }
}

BOOST_AUTO_TEST_CASE(the_work_around_a_loop_is_what_friction_dissipates) {
  half_space::Problem problem = roller(steel, {70e9, 0.33});
  problem.extra_gap = [](Vec2 at) { return 3e-8 * std::sin(6e4 * at.x + 1); };
  problem.cells = {1024, 1};
  const Solution solution = solve_with(problem, friction::PartialSlip{1400, true, true});
  const std::vector<Vec2>& loop = solution.loop;
  double work = 0;
  std::size_t k = loop.size() - 1;
  do {  // back to the turning point before
    work += (loop[k].y + loop[k - 1].y) / 2 * (loop[k].x - loop[k - 1].x);
  } while (loop[--k].y < 1399.9);
  BOOST_TEST(is_close(work, solution.figures.at("dissipated_energy").value, 1e-2));
}

// The elastic energy of like bodies does not change as they roll, and Kalker's steps lose a little of it, as their
// error.
BOOST_AUTO_TEST_CASE(in_rolling_the_work_of_the_creepages_is_what_friction_dissipates) {
  const friction::Rolling rolling{{1.5e-3, -1e-3}, 12};
  const Solution solution = solve_with(ball(), rolling);
  const auto of = [&](const char* name) { return solution.figures.at(name).value; };
  BOOST_TEST(
      meets(solution, "friction_work", -of("force_x") * 1.5e-3 + of("force_y") * 1e-3 - of("spin_moment") * 12, 2e-2));
}

BOOST_AUTO_TEST_CASE(full_sliding_is_the_limit_of_both) {
  const half_space::Problem problem = ball();
  const Solution sliding = solve(MPI_COMM_WORLD, problem);
  const double tension = sliding.summary.peak_pressure * (0.4 / 3 + coefficient * pi * 4.3 / 8);  // Hamilton's
  BOOST_TEST(meets(sliding, "max_tensile_stress", tension, 2e-2));
  for (const Solution& solution :
       {solve_with(problem, friction::PartialSlip{1e-3, false}), solve_with(problem, friction::Rolling{{0.5, 0}}),
        solve_with(problem, friction::Rolling{{0, 0.5}}), solve_with(problem, friction::Sliding{{1, 0}})}) {
    BOOST_TEST(is_close(solution.figures.at("tangential_force").value, 30, 1e-5));
    BOOST_TEST(is_close(solution.peaks[1].von_mises.value, sliding.peaks[1].von_mises.value,
                        solution.summary.errors.stresses.value()));
    BOOST_TEST(meets(solution, "body_2_max_tensile_stress", tension, 4e-2));
  }
}

// A roller that slides on an unlike flat has the pressure (a + x)^m (a - x)^(1 - m), off center (Buefler).
BOOST_AUTO_TEST_CASE(a_traction_shifts_the_pressure_between_unlike_bodies) {
  const half_space::Problem problem = roller({1e17, 0.3}, {210e9, 0});
  const double gamma = std::atan(0.5 * coefficient) / pi;
  const double half_width = problem.contact.hertz_line().value().half_width / std::sqrt(1 - 4 * square(gamma));
  const Solution solution = solve_with(problem, friction::Sliding{{1, 0}});
  BOOST_TEST(is_close(solution.summary.semi_axis_x.value(), half_width, solution.summary.errors.semi_axes.value()));
  // The flat sinks ahead of a roller that drags it, so the patch lies behind.
  BOOST_TEST(meets(solution, "rolling_moment", -5000 * 8.0 / 3 * gamma * half_width, 1e-3));
}

// Spence's equations hold for bodies that are only a little unlike.
BOOST_AUTO_TEST_CASE(pressing_unlike_bodies_leaves_spences_stuck_zone) {
  constexpr double nu = 0.47;
  const double beta = (1 - 2 * nu) / (2 * (1 - nu));
  const auto other = [](double c) { return std::comp_ellint_1(std::sqrt(1 - c * c)); };
  for (const bool is_line : {true, false}) {
    half_space::Problem problem = is_line ? roller({1e17, 0.3}, {210e9, nu}) : ball({1e17, 0.3}, {210e9, nu});
    problem.friction = 0.7 * beta;
    if (!is_line) problem.tolerance = 1e-4;
    const auto miss = [&](double c) { return (is_line ? std::comp_ellint_1(c) : std::atanh(c) / c) - 0.7 * other(c); };
    const double stuck = root_between(miss, 0.01, 0.99, 1e-9);
    BOOST_TEST(meets(solve_with(problem, friction::PartialSlip{0}), "stick_area_fraction",
                     is_line ? stuck : square(stuck), 0.1));
  }
}

BOOST_AUTO_TEST_CASE(a_traction_along_y_stresses_a_coated_body_as_one_along_x_does) {
  const Body body{steel, 0, 0, {}, Coating{0.2, {600e9, 0.2}}};
  const half_space::BodyLoading loading{0.2, 0, std::make_shared<half_space::CoatedBody>(body), -1};
  std::array<half_space::GridContact, 2> turned;
  for (const int way : {0, 1}) {
    half_space::GridContact& surface = turned[way];
    surface.grid = {
        MPI_COMM_WORLD, {{-1, -1}, {1, 1}}, way == 0 ? half_space::CellCounts{24, 16} : half_space::CellCounts{16, 24}};
    for (int j = 0; j < surface.grid.ny; ++j)
      for (int i = 0; i < surface.grid.nx; ++i) {
        auto [x, y] = surface.grid.center(i, j);
        if (way == 1) std::swap(x, y);
        surface.pressure.push_back(std::exp(-6 * x * x - 9 * square(y - 0.1) + 4 * x * y));
      }
    surface.traction = {CellValues(surface.pressure.size()), CellValues(surface.pressure.size())};
    for (std::size_t at = 0; at < surface.pressure.size(); ++at)
      (*surface.traction)[way][at] = -0.4 * surface.pressure[at];
  }
  const Stress along_x = half_space::StressLayers(turned[0].grid, turned[0].pressure)
                             .at(0.15, {0.2, 0.4, loading.coated})[turned[0].grid.index(15, 5)];
  const Stress by_layers = half_space::StressLayers(turned[1]).at(0.15, loading)[turned[1].grid.index(5, 15)];
  const Stress by_probe = half_space::StressProbe(turned[1]).at({5, 15}, 0.15, loading);
  for (const auto& [k, mirrored] : {std::pair{0, 1}, {1, 0}, {2, 2}, {3, 3}, {4, 5}, {5, 4}}) {
    BOOST_TEST(is_near(by_layers[mirrored], along_x[k], 1e-6));
    BOOST_TEST(is_near(by_probe[mirrored], along_x[k], 2e-4));
  }
}

BOOST_AUTO_TEST_CASE(the_orthogonal_shear_under_a_roller_is_half_its_pressure) {
  half_space::Problem problem = roller();
  problem.friction = 0;
  const theory::HertzLine hertz = problem.contact.hertz_line().value();
  const Solution solution = solve(MPI_COMM_WORLD, problem);
  BOOST_TEST(meets(solution, "orthogonal_shear_range", hertz.peak_pressure / 2, 3e-3));
  BOOST_TEST(meets(solution, "orthogonal_shear_depth", hertz.half_width / 2, 0.2));
  BOOST_TEST(
      is_close(solution.summary.peak_pressure, hertz.peak_pressure, solution.summary.errors.peak_pressure.value()));
}

BOOST_AUTO_TEST_CASE(a_still_and_a_fast_source_of_heat_have_their_closed_forms) {
  const half_space::Problem problem = ball();
  const theory::HertzPoint hertz = problem.contact.hertz_point().value();
  const double a = hertz.semi_axis_x;
  const auto flash = [&](std::array<double, 2> speeds, double first_conductivity) {
    return solve_with(problem,
                      friction::Sliding{speeds, friction::Flash{{{{first_conductivity, 3.6e6}, {46, 3.6e6}}}}});
  };
  const double still_flux = coefficient * hertz.peak_pressure * 1e-7;
  const Solution still = flash({0, 1e-7}, 23);
  BOOST_TEST(meets(still, "peak_temperature_rise", pi * still_flux * a / (4 * (23 + 46)), 2e-3));
  BOOST_TEST(meets(still, "body_1_heat_share", 1.0 / 3, 1e-2));

  // Surfaces that run the same way share the heat by the roots of their speeds and conductivities.
  const double flux = coefficient * hertz.peak_pressure * 3e3;
  const Solution fast = flash({-4e3, -1e3}, 23);
  const std::array uptake{std::sqrt(23 * 3.6e6 * 4e3), std::sqrt(46 * 3.6e6 * 1e3)};
  double largest = 0;  // of the half integral of sqrt(1 - x^2), which becomes regular with x = end - t^2
  for (double end = 0.55; end < 0.75; end += 0.005) {
    double sum = 0;
    const double step = std::sqrt(1 + end) / 4000;
    for (int k = 0; k < 4000; ++k) sum += 2 * step * std::sqrt((1 - square(end - square((k + 0.5) * step))) / pi);
    largest = std::max(largest, sum);
  }
  BOOST_TEST(meets(fast, "peak_temperature_rise", largest * flux * std::sqrt(a) / (uptake[0] + uptake[1]), 5e-3));
  BOOST_TEST(meets(fast, "body_1_heat_share", uptake[0] / (uptake[0] + uptake[1]), 1e-2));
  BOOST_TEST(
      is_close(theory::flash_rise(flux, a, a, {}, 1e3, 46, 3.6e6), largest * flux * std::sqrt(a) / uptake[1], 1e-3));
}

BOOST_AUTO_TEST_CASE(far_from_a_cell_its_heat_is_that_of_a_moving_point_source) {
  const Grid grid(MPI_COMM_WORLD, {{0, 0}, {1e-3, 0.5e-3}}, {100, 80});
  const half_space::Kernel kernel = friction::heat_kernel(grid, {40, 4e6}, -0.1);
  for (const auto& [i, j] : {std::pair{60, 0}, {30, 50}, {0, 40}})
    for (const int way : {-1, 1}) {
      const Vec2 at{way * i * grid.cell.x, j * grid.cell.y};
      const double exact = grid.cell_area() * std::exp(-0.1 * (norm(at) + at.x) / 2e-5) / (2 * pi * 40 * norm(at));
      BOOST_TEST(is_close(kernel.even_in_x[grid.index(i, j)] + way * kernel.odd_in_x[grid.index(i, j)], exact, 2e-3));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
