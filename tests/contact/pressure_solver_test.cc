#include "contact/half_space/pressure_solver.h"

#include "support/checks.h"
#include "theory/hertz.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(pressure_solver_test)

BOOST_AUTO_TEST_CASE(one_solver_follows_a_changing_load_and_gains_from_its_last_pressure) {
  const half_space::Grid grid(MPI_COMM_WORLD, {{-1.5, -1.5}, {1.5, 1.5}}, {128, 128});
  half_space::CellValues gap(grid.own_count());
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) gap[grid.index(i, j)] = square(norm(grid.center(i, j))) / 2;

  half_space::PressureSolver solver(grid, half_space::Elasticity(1));
  for (const double load : {1.0, 2.0, 0.2, 1.0})
    BOOST_TEST(is_close(solver.solve(gap, load).approach, theory::hertz_sphere(load, 1, 1).approach, 2e-4));

  const half_space::GridContact cold = half_space::solve_on_grid(grid, gap, 1, 1.000001);
  const half_space::GridContact warm = solver.solve(gap, 1.000001);
  BOOST_TEST(is_close(warm.approach, cold.approach, 1e-8));
  BOOST_TEST(warm.iterations < cold.iterations);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
