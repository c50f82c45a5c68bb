#include "lubrication/reynolds/film_solver.h"

#include "fem/adaptive_mesh.h"
#include "mesh/generators.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

// The squeeze dh/dt that makes p = sin(pi x) sin(pi y) the solution on a film that varies both ways.
double exact_pressure(Vec2 at) { return std::sin(pi * at.x) * std::sin(pi * at.y); }

Film manufactured_film(std::size_t parts) {
  const auto thickness = [](Vec2 at) { return 2 - at.x + 0.5 * at.y * at.y; };
  const Vec2 velocity{1, 0.3};
  const auto squeeze = [=](Vec2 at) {
    const double h = thickness(at);
    const Vec2 slope{-1, at.y};
    const Vec2 gradient =
        pi * Vec2{std::cos(pi * at.x) * std::sin(pi * at.y), std::sin(pi * at.x) * std::cos(pi * at.y)};
    return (3 * h * h * dot(slope, gradient) - 2 * pi * pi * cube(h) * exact_pressure(at)) / 12 -
           dot(velocity, slope) / 2;
  };
  Film film{thickness, {velocity}, isoviscous_flow(1), std::vector<std::optional<double>>(parts, 0.0)};
  film.squeeze = squeeze;
  return film;
}

/// The unit square, with its inner lines bent so that no cell is a parallelogram.
CoarseMesh bent_square() {
  CoarseMesh mesh = make_mesh({even_lines(0, 1, 2), even_lines(0, 1, 2), {"edge", "edge", "edge", "edge"}});
  for (CoarseCell& cell : mesh.cells)
    for (Vec2& node : cell.nodes) node = node + node.x * (1 - node.x) * node.y * (1 - node.y) * Vec2{0.9, -0.6};
  return mesh;
}

double pressure_error(const FilmSolver& solver) {
  return std::sqrt(solver.integrate(
      [](const FilmPoint& at) { return std::array{square(at.pressure - exact_pressure(at.position))}; })[0]);
}

/// Splits the cells of one quarter, which leaves hanging nodes.
void refine_corner(AdaptiveMesh& mesh) {
  std::vector<bool> marked;
  for (const Patch& cell : mesh.space(1)->cells) marked.push_back(cell.coarse_cell == 0);
  mesh.refine(marked);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(film_solver_test)

BOOST_AUTO_TEST_CASE(the_error_falls_with_the_power_of_degree_plus_one) {
  for (int degree = 1; degree <= 4; ++degree) {
    AdaptiveMesh mesh(MPI_COMM_WORLD, bent_square());
    refine_corner(mesh);
    mesh.refine_everywhere(1);
    std::vector<double> errors;
    for (int level = 0; level < 2; ++level) {
      mesh.refine_everywhere();
      FilmSolver solver(mesh.space(degree));
      BOOST_TEST(!solver.space().hanging.empty());
      solver.solve(manufactured_film(1));
      errors.push_back(pressure_error(solver));
    }
    BOOST_TEST(is_near(std::log2(errors[0] / errors[1]), degree + 1, 0.15));
  }
}

BOOST_AUTO_TEST_CASE(multigrid_is_as_accurate_and_its_iterations_stay_level) {
  for (const int degree : {2, 4}) {
    AdaptiveMesh mesh(MPI_COMM_WORLD, bent_square());
    refine_corner(mesh);
    mesh.refine_everywhere(degree == 2 ? 5 : 4);
    std::vector<int> iterations;
    for (int level = 0; level < 2; ++level) {
      mesh.refine_everywhere();
      FilmSolver solver(mesh.space(degree));
      solver.solve(manufactured_film(1));
      BOOST_TEST(pressure_error(solver) < (degree == 2 ? 1e-6 : 1e-9));
      iterations.push_back(solver.cavitation.iterations());
    }
    BOOST_TEST(iterations[0] > 1);
    BOOST_TEST(iterations[1] <= iterations[0] + 2);
  }
}

BOOST_AUTO_TEST_CASE(a_squeezed_disk_on_the_polar_chart_expels_its_volume) {
  // Between radii a and 1, with h = 1 and dh/dt = -1: p = 3 mu (1 - r^2 - (1 - a^2) ln r / ln a).
  constexpr double a = 0.4;
  AdaptiveMesh mesh(MPI_COMM_WORLD,
                    make_mesh({even_lines(a, 1, 6), even_lines(0, 2 * pi, 5), {"in", "out"}, Chart::polar, true}));
  FilmSolver solver(mesh.space(4));
  Film film{[](Vec2) { return 1.0; }, {}, isoviscous_flow(1), {0.0, 0.0}};
  film.squeeze = [](Vec2) { return -1.0; };
  solver.solve(film);
  const auto [load] = solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; });
  BOOST_TEST(is_close(load, 1.5 * pi * (1 - std::pow(a, 4) + square(1 - a * a) / std::log(a)), 1e-9));
  const auto flows = solver.edge_flows();
  BOOST_TEST(is_close(flows[0] + flows[1], pi * (1 - a * a), 1e-12));
  BOOST_TEST(is_close(flows[1], pi * (1 + (1 - a * a) / (2 * std::log(a))), 1e-9));
}

BOOST_AUTO_TEST_CASE(gauss_points_made_on_the_spot_are_those_stored) {
  CoarseMesh slanted = make_mesh({{0, 0.3, 1}, {0, 0.6, 1}, {"edge", "edge", "edge", "edge"}});
  for (CoarseCell& cell : slanted.cells)
    for (Vec2& node : cell.nodes) node = {node.x + 0.4 * node.y, node.y - 0.1 * node.x};
  BOOST_TEST(slanted.is_affine());
  BOOST_TEST(!bent_square().is_affine());
  AdaptiveMesh mesh(MPI_COMM_WORLD, slanted);
  mesh.refine_everywhere(6);
  const auto space = mesh.space(3);
  const auto* first = space->gauss_points(0);
  BOOST_TEST(first != space->gauss_points().data());
  double worst = 0;
  space->for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const auto& stored = space->gauss_points()[q];
    worst = std::max({worst, norm(point.position - stored.position), std::abs(point.weight / stored.weight - 1),
                      norm(point.grad_u - stored.grad_u) / norm(stored.grad_u),
                      norm(point.grad_v - stored.grad_v) / norm(stored.grad_v)});
  });
  BOOST_TEST(worst < 1e-13);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
