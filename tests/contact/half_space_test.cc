#include <random>

#include "contact/half_space/pressure_solver.h"
#include "contact/half_space_solver.h"
#include "support/checks.h"
#include "theory/hamilton.h"
#include "theory/surface_loads.h"

namespace tribofem::test {
namespace {

using half_space::BodyLoading;
using half_space::CellCounts;
using half_space::CellValues;
using half_space::Grid;
using half_space::GridContact;

constexpr double steel_modulus = 210e9 / (2 * (1 - 0.3 * 0.3));

half_space::Problem steel_pair(double curvature_x, double curvature_y, double load) {
  const Material steel{210e9, 0.3};
  return {{{Body{steel, curvature_x, curvature_y}, Body{steel}}, load}};
}

half_space::Solution solve(const half_space::Problem& problem) { return half_space::solve(MPI_COMM_WORLD, problem); }

/// Random waves of up to `most_waves` across the grid, with heights of about 1.
CellValues rough_gap(const Grid& grid, double most_waves, std::mt19937& random) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  CellValues gap(grid.own_count());
  for (int wave = 0; wave < 30; ++wave) {
    const Vec2 number{most_waves * uniform(random), most_waves * uniform(random)};
    const double phase = pi * uniform(random);
    for (int j = 0; j < grid.ny; ++j)
      for (int i = 0; i < grid.nx; ++i)
        gap[grid.index(i, j)] +=
            std::cos(2 * pi * dot(number, {1.0 * i / grid.nx, 1.0 * j / grid.ny}) + phase) / (1 + norm(number));
  }
  return gap;
}

/// The displacement of a cell's center, summed cell by cell with Love's formula as it is usually printed.
double displacement(const GridContact& contact, int i, int j, double modulus) {
  const Grid& grid = contact.grid;
  const auto corner = [](long double x, long double y) {
    return x * std::log(y + std::hypot(x, y)) + y * std::log(x + std::hypot(x, y));
  };
  long double sum = 0;
  for (int l = 0; l < grid.ny; ++l)
    for (int k = 0; k < grid.nx; ++k) {
      if (contact.pressure[grid.index(k, l)] == 0) continue;
      const double x = std::abs(i - k) * grid.cell.x;
      const double y = std::abs(j - l) * grid.cell.y;
      const auto [a, b] = 0.5 * grid.cell;
      sum += contact.pressure[grid.index(k, l)] *
             (corner(x + a, y + b) - corner(x - a, y + b) - corner(x + a, y - b) + corner(x - a, y - b));
    }
  return static_cast<double>(sum) / (pi * modulus);
}

double largest_difference(const Stress& a, const Stress& b) {
  double largest = 0;
  for (std::size_t k = 0; k < a.size(); ++k) largest = std::max(largest, std::abs(a[k] - b[k]));
  return largest;
}

const theory::HertzPoint ball = theory::hertz_sphere(100, 100, steel_modulus);

GridContact ball_on_cells(CellCounts cells) {
  half_space::Problem problem = steel_pair(100, 100, 100);
  problem.cells = cells;
  return solve(problem).surface;
}

/// The largest difference in any component over the peak pressure, at a depth in radii of the patch.
double distance_to_hamilton(const GridContact& surface, const BodyLoading& loading, double depth) {
  const Grid& grid = surface.grid;
  const double a = ball.semi_axis_x;
  const theory::HamiltonField exact{a, ball.peak_pressure, loading.poisson_ratio, loading.friction};
  const std::vector<Stress> stresses = half_space::StressLayers(grid, surface.pressure).at(depth * a, loading);
  double worst = 0;
  for (int j = 0; j < grid.ny; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const Vec2 at = grid.center(i, j);
      if (depth == 0 && std::abs(norm(at) - a) < 0.15 * a)
        continue;  // where the gradient is infinite: contact_search_test has the rim
      worst = std::max(worst, largest_difference(stresses[grid.index(i, j)], exact.stress(at.x, at.y, depth * a)));
    }
  return worst / ball.peak_pressure;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(half_space_test)

BOOST_AUTO_TEST_CASE(spheres_and_long_ellipses_agree_with_hertz_within_the_estimates) {
  for (const auto& [curvature_y, load] : {std::pair{100.0, 100.0}, {0.02, 1e-3}, {3000.0, 1e4}, {1e-5, 100.0}}) {
    const half_space::Problem problem = steel_pair(100, curvature_y, load);
    const ContactSummary found = solve(problem).summary;
    const theory::HertzPoint hertz = theory::hertz_ellipse(load, 100, curvature_y, steel_modulus);
    const StressPeaks stresses = found.stresses[0].value_or(StressPeaks{});
    BOOST_TEST(found.errors.peak_pressure.value_or(1) <= 1e-3);
    BOOST_TEST(is_close(found.peak_pressure, hertz.peak_pressure, found.errors.peak_pressure.value_or(0)));
    BOOST_TEST(is_close(found.approach.value_or(0), hertz.approach, found.errors.approach.value_or(0)));
    BOOST_TEST(is_close(found.semi_axis_x.value_or(0), hertz.semi_axis_x, 2e-3));
    BOOST_TEST(is_close(found.semi_axis_y.value_or(0), hertz.semi_axis_y, 2e-3));
    BOOST_TEST(is_close(stresses.shear, hertz.peaks(0.3).shear, found.errors.stresses.value_or(0)));
    BOOST_TEST(is_close(stresses.von_mises, hertz.peaks(0.3).von_mises, found.errors.stresses.value_or(0)));
    BOOST_TEST(is_close(stresses.shear_depth, hertz.peaks(0.3).shear_depth, 5e-3));
  }
}

BOOST_AUTO_TEST_CASE(the_window_finds_a_small_contact_far_from_its_center) {
  half_space::Problem problem = steel_pair(0, 0, 10);
  problem.window = {0.5, 0.2};
  problem.extra_gap = [](Vec2 at) { return 1e-3 + 50 * (square(at.x - 0.1234) + square(at.y + 0.0567)); };
  const ContactSummary found = solve(problem).summary;
  const theory::HertzPoint hertz = theory::hertz_sphere(10, 100, steel_modulus);
  BOOST_TEST(is_close(found.peak_pressure, hertz.peak_pressure, 1e-3));
  BOOST_TEST(is_close(found.approach.value_or(0), hertz.approach, 1e-3));
}

BOOST_AUTO_TEST_CASE(a_square_punch_sinks_as_the_capacitance_of_a_square_plate_says) {
  half_space::Problem problem = steel_pair(0, 0, 1000);
  problem.window = {0.01, 0.01};
  BOOST_TEST(refuses([&] { solve(problem); }, "reaches the window's edge"));
  problem.punch = true;
  const half_space::Solution found = solve(problem);
  // Both obey the same integral equation. The unit square's capacitance is 0.366787, in Gaussian units.
  const double exact = 1000 / (pi * steel_modulus * 0.366787 * 0.01);
  BOOST_TEST(is_close(found.summary.approach.value_or(0), exact, 1e-3));
  BOOST_TEST(found.unbounded_peak);
}

BOOST_AUTO_TEST_CASE(the_contact_conditions_hold_from_one_cell_to_all) {
  std::mt19937 random(1);
  const std::vector<std::pair<CellCounts, Vec2>> grids = {{{41, 30}, {1, 1}},      {{64, 17}, {1, 100}},
                                                          {{24, 24}, {1e-3, 100}}, {{300, 1}, {30, 1}},
                                                          {{2, 90}, {1, 1}},       {{1, 1}, {1, 2}}};
  for (const auto& [counts, sides] : grids) {
    const Grid grid(MPI_COMM_WORLD, {{0, 0}, sides}, counts);
    const CellValues gap = rough_gap(grid, 12, random);
    std::vector<std::size_t> touching;
    for (const double load : {1e-12, 1e-2, 1.0, 10.0, 1e2, 1e5}) {
      BOOST_TEST_INFO_SCOPE(counts[0] << " x " << counts[1] << " cells, load " << load);
      const GridContact contact = solve_on_grid(grid, gap, 1, load);
      const double sinking = contact.approach - *std::min_element(gap.begin(), gap.end());
      double sum = 0;
      for (const double pressure : contact.pressure) sum += pressure * grid.cell_area();
      BOOST_TEST(is_close(sum, load, 1e-12));
      BOOST_TEST(*std::min_element(contact.pressure.begin(), contact.pressure.end()) >= 0);
      for (std::size_t at = 0; at < gap.size(); at += 1 + random() % 40) {
        const double left = gap[at] + displacement(contact, at % grid.nx, at / grid.nx, 1) - contact.approach;
        BOOST_TEST(is_near(contact.pressure[at] > 0 ? left : std::min(left, 0.0), 0, 1e-5 * sinking + 1e-14));
      }
      touching.push_back(half_space::survey_patch(contact).cells);
    }
    BOOST_TEST(touching.front() == 1);
    BOOST_TEST(touching.back() == grid.cell_count());
  }
}

BOOST_AUTO_TEST_CASE(the_steps_hardly_grow_with_the_grid) {
  for (const int count : {64, 256}) {
    std::mt19937 random(2);
    const Grid grid(MPI_COMM_WORLD, {{0, 0}, {1, 1}}, {count, count});
    const CellValues gap = rough_gap(grid, count / 8.0, random);
    for (const double load : {0.1, 3.0, 20.0}) BOOST_TEST(solve_on_grid(grid, gap, 1, load).iterations <= 30);
  }
}

BOOST_AUTO_TEST_CASE(hamilton_s_field_is_the_integral_of_point_forces) {
  const theory::HamiltonField field{2, 3, 0.25, 0.4};
  constexpr int rings = 200;
  constexpr int rays = 240;
  for (const auto& [x, y, z] :
       {std::tuple{0.7, -0.4, 0.9}, {-2.5, 1.0, 0.3}, {0.0, 0.0, 1.0}, {1e-4, 2e-4, 1.5}, {3.0, 1.0, 0.0}}) {
    Stress sum{};
    for (int ring = 0; ring < rings; ++ring)
      for (int ray = 0; ray < rays; ++ray) {
        const double latitude = (ring + 0.5) * pi / 2 / rings;  // r = a sin(latitude), p = p0 cos(latitude)
        const double r = 2 * std::sin(latitude);
        const double force = 3 * 2 * square(std::cos(latitude)) * r * (pi / 2 / rings) * (2 * pi / rays);
        const double angle = 2 * pi * ray / rays;
        const Stress unit = theory::point_force_stress(x - r * std::cos(angle), y - r * std::sin(angle), z, 0.25, 0.4);
        for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += force * unit[k];
      }
    BOOST_TEST(largest_difference(field.stress(x, y, z), sum) < 1e-4);
  }
  // The tension at the trailing edge is p0 ((1 - 2 nu) / 3 + f pi (4 + nu) / 8).
  BOOST_TEST(is_close(field.stress(-2, 0, 0)[0], 3 * (0.5 / 3 + 0.4 * pi * 4.25 / 8), 1e-9));
}

BOOST_AUTO_TEST_CASE(the_whole_field_under_a_sliding_sphere_is_hamilton_s) {
  const GridContact surface = ball_on_cells({151, 100});
  for (const BodyLoading& loading : {BodyLoading{0.3, 0}, {0.1, 0.5}, {0.5, -0.25}})
    for (const double depth : {0.1, 0.5, 2.0}) BOOST_TEST(distance_to_hamilton(surface, loading, depth) < 3e-3);
}

BOOST_AUTO_TEST_CASE(on_the_surface_the_stress_converges_to_hamilton_s_at_first_order) {
  const double coarse = distance_to_hamilton(ball_on_cells({100, 100}), {0.1, 0.5}, 0);
  const double fine = distance_to_hamilton(ball_on_cells({400, 400}), {0.1, 0.5}, 0);
  BOOST_TEST(fine < coarse / 3.5);
  BOOST_TEST(fine < 3e-3);
}

BOOST_AUTO_TEST_CASE(the_probe_agrees_with_the_sum_over_all_cells) {
  const GridContact surface = ball_on_cells({201, 60});
  const Grid& grid = surface.grid;
  const half_space::StressProbe probe(grid, surface.pressure);
  for (const double depth : {0.0, 0.2 * ball.semi_axis_x, 3 * ball.semi_axis_x}) {
    const std::vector<Stress> stresses = half_space::StressLayers(grid, surface.pressure).at(depth, {0.2, 0.3});
    for (int j = 0; j < grid.ny; j += 19)
      for (int i = 0; i < grid.nx; i += 25)
        BOOST_TEST(largest_difference(stresses[grid.index(i, j)], probe.at({i, j}, depth, {0.2, 0.3})) <
                   3e-4 * ball.peak_pressure);
  }
}

BOOST_AUTO_TEST_CASE(the_search_finds_the_largest_stress_of_a_dense_grid) {
  std::mt19937 random(3);
  const Grid grid(MPI_COMM_WORLD, {{-1, -1.5}, {1, 1.5}}, {72, 60});
  for (const double roughness : {0.0, 0.01, 0.3})
    for (const BodyLoading& loading : {BodyLoading{0.3, 0}, {0.3, 0.28}, {0.2, -0.6}}) {
      CellValues gap = rough_gap(grid, 12, random);
      for (int j = 0; j < grid.ny; ++j)
        for (int i = 0; i < grid.nx; ++i)
          gap[grid.index(i, j)] = roughness * gap[grid.index(i, j)] + square(norm(grid.center(i, j)));
      const CellValues pressure = solve_on_grid(grid, gap, 1, 1).pressure;
      half_space::StressLayers layers(grid, pressure);
      double von_mises = 0;
      double shear = 0;
      for (int layer = 0; layer < 45; ++layer)
        for (const Stress& stress : layers.at(layer == 0 ? 0 : 0.004 * std::pow(1.12, layer), loading)) {
          von_mises = std::max(von_mises, von_mises_stress(stress));
          shear = std::max(shear, max_shear_stress(stress));
        }
      const half_space::BodyPeaks peaks = find_stress_peaks({grid, pressure}, loading);
      BOOST_TEST_INFO_SCOPE("roughness " << roughness << ", friction " << loading.friction);
      BOOST_TEST(is_close(peaks.von_mises.value, von_mises, 2e-3));
      BOOST_TEST(is_close(peaks.shear.value, shear, 2e-3));
    }
}

BOOST_AUTO_TEST_CASE(a_tolerance_is_met_or_is_an_error) {
  half_space::Problem problem = steel_pair(100, 100, 100);
  problem.tolerance = 2e-5;
  const double exact = theory::hertz_sphere(100, 100, steel_modulus).peak_pressure;
  BOOST_TEST(is_close(solve(problem).summary.peak_pressure, exact, 2e-5));
  problem.most_cells = 5000;
  BOOST_TEST(refuses([&] { solve(problem); }, "limit on unknowns", Status::not_converged));
}

BOOST_AUTO_TEST_CASE(a_hardness_caps_the_pressure_and_the_area_tends_to_the_load_over_it) {
  std::mt19937 random(5);
  for (int surface = 0; surface < 12; ++surface) {
    const Grid grid(MPI_COMM_WORLD, {{0, 0}, {1, std::pow(3, surface % 4 - 1)}}, {64 + surface, 57});
    const CellValues gap = rough_gap(grid, 3 + 2 * surface, random);
    const double load = std::pow(2, -surface % 5) * grid.window().size().y / 4;
    const double peak = survey_patch(solve_on_grid(grid, gap, 1e3, load)).peak_pressure;
    const double least = 1.1 * load / grid.window().size().y;
    double excess = 0;
    for (double hardness = 0.9 * peak; hardness > least; hardness /= 2) {
      const GridContact contact =
          half_space::PressureSolver(grid, half_space::Elasticity(1e3), hardness).solve(gap, load);
      BOOST_TEST(survey_patch(contact).peak_pressure == hardness);
      excess = survey_patch(contact).area * hardness / load - 1;
      // The flattened surface is elastic under the same load, with the same pressure.
      CellValues flattened = gap;
      for (std::size_t at = 0; at < gap.size(); ++at) flattened[at] += contact.flattening[at];
      const CellValues again = solve_on_grid(grid, flattened, 1e3, load).pressure;
      double worst = 0;
      for (std::size_t at = 0; at < gap.size(); ++at)
        worst = std::max(worst, std::abs(again[at] - contact.pressure[at]));
      BOOST_TEST(worst < 1e-3 * hardness);
    }
    BOOST_TEST(is_near(excess, 0, 5e-3));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
