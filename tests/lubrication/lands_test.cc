#include "lubrication/equilibrium/lands.h"

#include "fem/adaptive_mesh.h"
#include "mesh/generators.h"
#include "support/checks.h"
#include "support/pads.h"

namespace tribofem::test {
namespace {

/// Of an infinitely wide slider of unit length, speed and viscosity, whose film falls by 1 to h.
double wedge_load(double h) { return 6 * (std::log((h + 1) / h) - 2 / (2 * h + 1)); }
double wedge_stiffness(double h) { return 6 * (1 / h - 1 / (h + 1) - 4 / square(2 * h + 1)); }

}  // namespace

BOOST_AUTO_TEST_SUITE(lands_test)

BOOST_AUTO_TEST_CASE(two_sliders_on_one_mesh_move_each_by_itself) {
  Grid grid{even_lines(0, 3, 36), {0, 1}, {"end", "end", "side", "side"}};
  grid.hole_at = [](Vec2 at) { return at.x > 1 && at.x < 2 ? "end" : ""; };
  const AdaptiveMesh mesh(MPI_COMM_WORLD, make_mesh(grid));
  FilmSolver solver(mesh.space(4));
  const CoarseMesh& coarse = *solver.space().coarse;
  Film film{{}, {{1, 0}}, isoviscous_flow(1), {}};
  for (std::size_t part = 0; part < coarse.part_names.size(); ++part)
    film.edge_pressures.push_back(coarse.part_has_name(static_cast<int>(part), "end") ? std::optional(0.0)
                                                                                      : std::nullopt);

  Lands lands{[](Vec2 at) { return at.x < 1.5 ? 1 - at.x : 3 - at.x; },
              [](Vec2 at) {
                return at.x < 1.5 ? Coordinates{1, 0} : Coordinates{0, 1};
              }};
  lands.coordinates = {1, 0.6};
  lands.shape_film(film);
  solver.solve(film);
  const Coefficients coefficients = linearize_lands(solver, lands, 2)[0];
  for (const int land : {0, 1}) {
    const double h = lands.coordinates[land];
    BOOST_TEST(is_close(lands.forces(solver)[land], wedge_load(h), 1e-7));
    BOOST_TEST(is_close(coefficients.stiffness[land][land], wedge_stiffness(h), 1e-6));
    // A squeeze at half the speed times the slope drives the same flow as the wedge does.
    BOOST_TEST(is_close(coefficients.damping[land][land], 2 * wedge_load(h), 1e-6));
    BOOST_TEST(is_near(coefficients.stiffness[land][1 - land], 0, 1e-12));
    BOOST_TEST(is_near(coefficients.damping[land][1 - land], 0, 1e-12));
  }
}

BOOST_AUTO_TEST_CASE(a_solved_film_can_be_read_at_any_point) {
  Slider pad = plane_pad(2);
  pad.side_leakage = false;
  pad.accuracy.tolerance = 1e-8;
  const std::vector<FilmSample> samples = solve(pad).sample({{pad.length / 2, 0.01}, {2 * pad.length, 0}});
  BOOST_TEST(is_close(samples[0].thickness, 30e-6, 1e-12));
  BOOST_TEST(is_close(samples[0].pressure, 2.0 / 9 * load_scale(pad) / (pad.length * pad.width), 1e-5));
  BOOST_TEST(is_close(samples[0].flow.x, 2.0 / 3 * pad.speed * 20e-6, 1e-4));
  BOOST_TEST(std::isnan(samples[1].pressure));
}

BOOST_AUTO_TEST_CASE(a_cache_changes_no_result) {
  const auto cache = make_film_cache();
  for (const double ratio : {2.0, 3.0, 0.7, 2.0}) {
    Slider pad = plane_pad(ratio);
    const double alone = solve_slider(MPI_COMM_SELF, pad).load;
    pad.accuracy.cache = cache;
    BOOST_TEST(is_near(solve_slider(MPI_COMM_SELF, pad).load, alone, 1e-10 * load_scale(pad)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
