#include "fem/adaptive_mesh.h"
#include "lubrication/equilibrium/lands.h"
#include "mesh/generators.h"
#include "support/checks.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

double wedge(Vec2 at) { return 2 - at.x; }

/// The load and the drag of a pad of unit length under a runner of unit speed.
std::array<double, 2> load_and_drag(const PlaneFunction& thickness, const FlowLaw& flow, double width, bool sealed) {
  AdaptiveMesh mesh(MPI_COMM_WORLD,
                    make_mesh({even_lines(0, 1, 12), even_lines(0, width, 12), {"end", "end", "side", "side"}}));
  FilmSolver solver(mesh.space(4));
  Film film{thickness, {{1, 0}}, flow, {}};
  for (std::size_t part = 0; part < solver.space().coarse->part_names.size(); ++part)
    film.edge_pressures.push_back(sealed && solver.space().coarse->part_has_name(static_cast<int>(part), "side")
                                      ? std::nullopt
                                      : std::optional(0.0));
  solver.solve(film);
  return solver.integrate([](const FilmPoint& at) { return std::array{at.pressure, at.shear_stress().x}; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(flow_law_test)

// Stretching y by 2 makes it the square pad of the series solution.
BOOST_AUTO_TEST_CASE(a_quarter_of_the_conductance_across_is_twice_the_width) {
  const FlowLaw flow = [](const FilmPlace&, double h, Vec2 velocity) {
    return LocalFlow{{cube(h) / 12, cube(h) / 48}, h / 2 * velocity, {}};
  };
  BOOST_TEST(is_close(load_and_drag(wedge, flow, 0.5, false)[0], square_pad_load / 2, 1e-6));
}

// With mu = h^3 the gradient is 6 (h - 3/2), so that p = 3 x (1 - x).
BOOST_AUTO_TEST_CASE(the_viscosity_may_vary_from_point_to_point) {
  const FlowLaw flow = [](const FilmPlace& at, double h, Vec2 velocity) {
    return isoviscous_flow(cube(2 - at.position.x))(at, h, velocity);
  };
  const auto [load, drag] = load_and_drag(wedge, flow, 1, true);
  BOOST_TEST(is_close(load, 0.5, 1e-9));
  BOOST_TEST(is_close(drag, 7.0 / 3 + 0.25, 1e-9));
}

// p = 3 x (1 - x) / 2.
BOOST_AUTO_TEST_CASE(a_carried_flow_that_falls_lifts_a_parallel_pad) {
  const FlowLaw flow = [](const FilmPlace& at, double h, Vec2 velocity) {
    return LocalFlow{{1.0 / 12, 1.0 / 12}, (1 - at.position.x / 2) * h / 2 * velocity, {}};
  };
  BOOST_TEST(is_close(load_and_drag([](Vec2) { return 1.0; }, flow, 1, true)[0], 0.25, 1e-9));
}

// A pad that sinks slowly through steps in time feels the damping that its steady film gives by perturbation.
BOOST_AUTO_TEST_CASE(the_damping_of_a_compressible_oil) {
  Lubricant oil{0.04};
  oil.density_law = {[](const OilState& at) { return 1 + at.pressure / 1e8; }};
  const std::vector<double> lines = even_lines(0, 0.05, 4);
  AdaptiveMesh mesh(MPI_COMM_WORLD, make_mesh({lines, lines, {"edge", "edge", "edge", "edge"}}));
  FilmSolver solver(mesh.space(3));
  Lands lands{[](Vec2 at) { return 30e-6 - 3e-4 * at.x; }, [](Vec2) { return Coordinates{1}; }};
  Film film{{}, {{10, 0}}, uniform_flow(oil, oil.viscosity), {0.0}};
  const auto force_at = [&](double place) {
    lands.coordinates[0] = place;
    lands.shape_film(film);
    solver.solve(film);
    return lands.forces(solver)[0];
  };
  const double steady = force_at(0);
  const double damping = linearize(solver, lands).damping;

  constexpr double speed = -1e-8;
  film.squeeze = [](Vec2) { return speed; };
  double moving = 0;
  for (int step = -4; step <= 0; ++step) {
    film.compression = {0.1, {}};
    for (const Sloped& density : solver.equation.densities()) film.compression->anchors.push_back(density.value);
    moving = force_at(speed * 0.1 * step);
  }
  BOOST_TEST(is_close((steady - moving) / speed, damping, 1e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
