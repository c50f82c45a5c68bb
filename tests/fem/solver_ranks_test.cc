// The solvers that gather nothing, against a factorization on one rank.
#include <numeric>

#include "clutch/wear/wear_stepper.h"
#include "contact/finite_element/elasticity/iterated_stiffness.h"
#include "contact/mesh_contact.h"
#include "core/parallel.h"
#include "fem/adaptive_mesh.h"
#include "lubrication/refinement/adjoint_error.h"
#include "lubrication/reynolds/film_solver.h"
#include "mesh/block_mesh.h"
#include "numerics/petsc/approximate_solver.h"
#include "numerics/petsc/solver_options.h"
#include "support/checks.h"
#include "support/options.h"
#include "support/ranks.h"

namespace tribofem::test {
namespace {

/// The flows, the load, and the sum of its adjoint.
std::vector<double> solve_dimples(MPI_Comm comm, Cavitation cavitation, int along, int across, int degree) {
  CoarseMesh coarse = make_mesh({even_lines(0, 1, along), even_lines(0, 1, across), {"in", "out", "side", "side"}});
  for (CoarseCell& cell : coarse.cells)
    for (Vec2& node : cell.nodes) node.y += node.x * (1 - node.x) * node.y * (1 - node.y);
  AdaptiveMesh mesh(comm, coarse);
  std::vector<bool> at_inlet;  // for hanging nodes
  for (int cell = 0; cell < mesh.space(1)->cell_count(); ++cell)
    at_inlet.push_back(mesh.space(1)->map(cell, {0.5, 0.5}).position.x < 0.05);
  mesh.refine(at_inlet);
  const auto thickness = [](Vec2 at) {
    return (at.x < 0.83 ? 0.9 : 1.5) + 0.4 * std::sin(6 * pi * at.x) * std::sin(4 * pi * at.y);
  };
  FilmSolver solver(mesh.space(degree));
  BOOST_TEST(solver.space().global_nodes > static_cast<std::size_t>(petsc::largest_copied));
  solver.solve({thickness, {{1, 0}}, isoviscous_flow(1), {0.0, 0.0, 0.0}, cavitation, -0.02});
  BOOST_TEST((solver.cavitation.cavitated_fraction() > 0.05) == (cavitation != Cavitation::none));

  std::vector<double> found = solver.edge_flows();
  found.push_back(solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; })[0]);
  const Nodal adjoint = load_adjoint(solver);
  found.push_back(sum_over(comm, std::accumulate(adjoint.begin(), adjoint.begin() + solver.space().owned_nodes, 0.0)));
  BOOST_TEST(solver.cavitation.iterations() < 40);
  return found;
}

void compare_dimples(Cavitation cavitation, int along, int across, int degree) {
  const auto solve = [&](MPI_Comm comm) { return solve_dimples(comm, cavitation, along, across, degree); };
  const std::vector<double> expected = factorizing([&] { return from_rank_zero(solve); });
  for (const int ranks : {2, 5})
    on_first_ranks(ranks, [&](MPI_Comm comm) {
      const std::vector<double> found = solve(comm);
      for (std::size_t k = 0; k < found.size(); ++k) BOOST_TEST(is_close(found[k], expected[k], 1e-8));
    });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solver_ranks_test)

BOOST_AUTO_TEST_CASE(long_cells_give_the_same_by_subdomains) { compare_dimples(Cavitation::none, 12, 200, 3); }

BOOST_AUTO_TEST_CASE(long_cells_give_the_same_by_subcells) { compare_dimples(Cavitation::none, 14, 450, 3); }

BOOST_AUTO_TEST_CASE(cavities_give_the_same_by_multigrid) { compare_dimples(Cavitation::mass_conserving, 120, 170, 1); }

BOOST_AUTO_TEST_CASE(blocks_make_the_same_mesh_as_their_cells) {
  const std::vector<double> across{0, 0.3, 1};
  const std::vector<double> around{0, 0.5, 2};
  Grid grid{even_lines(across, 23), even_lines(around, 37), {"side", "side", "", ""}, Chart::cartesian, true};
  grid.hole_at = [](Vec2 at) { return at.x < 0.3 && at.y < 0.5 ? "groove" : ""; };
  const auto solve = [&](MPI_Comm comm, std::size_t most_blocks) {
    const auto [coarse, splits] = fixed_mesh(grid, 1, {across, around}, most_blocks);
    BOOST_TEST(coarse.cells.size() <= most_blocks);
    AdaptiveMesh mesh(comm, coarse);
    mesh.refine_everywhere(splits - 1);
    const auto plane = [](const ElementSpace& space, Nodal& values) {
      values.resize(space.node_count());
      for (int cell = 0; cell < space.cell_count(); ++cell)
        for (int k = 0; k < space.nodes_per_cell(); ++k)
          values[space.nodes_of(cell)[k]] = space.map(cell, space.node_reference(k)).position.x;
    };
    Nodal x;
    plane(*mesh.space(2), x);
    std::vector<CellSample> samples = sample_cells(*mesh.space(2), x);
    mesh.refine_everywhere(1, &samples);
    plane(*mesh.space(2), x);
    const Nodal carried = interpolate(*mesh.space(2), samples);
    for (std::size_t node = 0; node < x.size(); ++node) BOOST_TEST_REQUIRE(is_near(carried[node], x[node], 1e-5));

    FilmSolver solver(mesh.space(2));
    solver.solve({[](Vec2 at) { return 1.5 + at.x * std::cos(pi * at.y); }, {{0, 1}}, isoviscous_flow(1), {0.0, 0.0}});
    return std::vector<double>{static_cast<double>(mesh.global_cells()),
                               static_cast<double>(solver.space().global_nodes), solver.edge_flows()[0],
                               solver.integrate([](const FilmPoint& at) { return std::array{at.pressure}; })[0]};
  };
  const std::vector<double> expected = from_rank_zero([&](MPI_Comm comm) { return solve(comm, 1000); });
  const std::vector<double> found = solve(MPI_COMM_WORLD, 40);
  for (std::size_t k = 0; k < found.size(); ++k) BOOST_TEST(is_close(found[k], expected[k], 1e-9));
}

BOOST_AUTO_TEST_CASE(contacts_give_the_same_with_a_coarse_level) {
  const Material steel{210e9, 0.3};
  Contact coated{{Body{steel, 20}, Body{{110e9, 0.34}}}, 1e4, 0.02};
  coated.bodies[0].coating = Coating{2e-4, {5e9, 0.4}};
  const Contact rubber_ball{{Body{{5e6, 0.499}, 100, 100}, Body{steel}}, 0.01};
  const Contact ellipse{{Body{steel, 100, 40}, Body{steel}}, 100};
  for (const auto& [contact, degree, cells] : {std::tuple{coated, 4, 12}, {rubber_ball, 3, 12}, {ellipse, 2, 2}}) {
    const auto solve = [model = ContactModel(contact),
                        accuracy = ContactAccuracy{{}, degree, cells, {}}](MPI_Comm comm) {
      const MeshContact solved = solve_mesh_contact(comm, model, accuracy);
      BOOST_TEST((solved.found.solution.space.linear() != nullptr) == (size_of(comm) > 1));
      return std::vector{solved.summary.peak_pressure, solved.summary.contact_area, solved.found.approach};
    };
    const std::vector<double> expected = from_rank_zero(solve);
    PetscOptionsSetValue(nullptr, "-contact_gather_limit", "500");
    on_first_ranks(3, [&](MPI_Comm comm) {
      const std::vector<double> found = solve(comm);
      for (std::size_t k = 0; k < found.size(); ++k) BOOST_TEST(is_close(found[k], expected[k], 1e-6));
    });
    PetscOptionsClearValue(nullptr, "-contact_gather_limit");
  }
}

BOOST_AUTO_TEST_CASE(solids_give_the_same_by_multigrid) {
  Contact coated{{Body{{210e9, 0.3}, 100, 40}, Body{{1e6, 0.4}}}, 1e-3};
  coated.bodies[0].coating = Coating{1e-5, {400e9, 0.2}};
  const auto solve = [model = ContactModel(coated)](MPI_Comm comm) {
    const MeshContact solved = solve_mesh_contact(comm, model, {{}, 2, 2, {}});
    BOOST_TEST(IteratedStiffness::suits(solved.found.solution.space, model) == !petsc::has_solver_options());
    return std::vector{solved.summary.peak_pressure, solved.summary.contact_area, solved.found.approach,
                       solved.found.extremes[0].value};
  };
  const std::vector<double> expected = factorizing([&] { return from_rank_zero(solve); });
  on_first_ranks(3, [&](MPI_Comm comm) {
    const std::vector<double> found = solve(comm);
    for (std::size_t k = 0; k < found.size(); ++k) BOOST_TEST(is_close(found[k], expected[k], 1e-6));
  });
}

BOOST_AUTO_TEST_CASE(a_shear_layer_gives_the_same_by_its_soft_nodes) {
  WearModel model;
  model.face = Annulus{0.06, 0.1};
  model.lining = {0.4, 1e-14, 1e10};
  model.lining.shear_stiffness = 5e4;
  model.gap = [](Vec2 at) { return 2e-4 * at.x; };
  model.clamping.force = 2500;
  const auto solve = [&](MPI_Comm comm) {
    const FaceNodes face(AdaptiveMesh(comm, annulus_mesh(std::get<Annulus>(model.face), 8, 160)).space(2));
    WearStepper stepper(face, model.lining);
    WearState worn;
    stepper.step(stepper.start(face.sample(model.gap), 0, model.clamping), model.clamping, 300, worn);
    const WearRecord record = stepper.record(worn);
    BOOST_TEST((record.contact_fraction > 0.75 && record.contact_fraction < 0.95));
    return std::vector{record.approach, record.torque, record.peak_pressure, record.deepest_wear};
  };
  const std::vector<double> expected = factorizing([&] { return from_rank_zero(solve); });
  on_first_ranks(2, [&](MPI_Comm comm) {
    const std::vector<double> found = solve(comm);
    for (std::size_t k = 0; k < found.size(); ++k) BOOST_TEST(is_close(found[k], expected[k], 1e-7));
  });
}

// Central differences of convection and diffusion on a square. With little diffusion, incomplete factors are unstable.
BOOST_AUTO_TEST_CASE(a_rough_solve_gains_its_digits_even_if_it_has_to_factorize) {
  constexpr int side = 60;
  constexpr int own = side * side / 2;
  on_first_ranks(2, [&](MPI_Comm comm) {
    for (const double convection : {0.5, 300.0}) {
      const auto make_matrix = [&] {
        petsc::Rows rows(comm, own);
        for (int row = rows.first_column(); rows.count() < own; ++row, rows.end_row()) {
          rows.add(row, 4);
          if (row % side > 0) rows.add(row - 1, -1 - convection);
          if (row % side < side - 1) rows.add(row + 1, -1 + convection);
          if (row >= side) rows.add(row - side, -1 - convection);
          if (row + side < side * side) rows.add(row + side, -1 + convection);
        }
        return rows.matrix();
      };
      petsc::ApproximateSolver solver(make_matrix(), true);
      double squares = 0;
      for (const double value : petsc::multiply(make_matrix(), solver.solve(std::vector(own, 1.0), 1e-3)))
        squares += square(value - 1);
      BOOST_TEST(std::sqrt(sum_over(comm, squares)) / side < 1.01e-3);
      BOOST_TEST(solver.iterates() == (convection < 1));
    }
  });
}

// Under a fixed approach, each spring of a Winkler lining relaxes as exp(-rotation / time constant).
BOOST_AUTO_TEST_CASE(two_stages_of_wear_have_the_error_that_they_estimate) {
  const Lining lining{0.4, 1e-14, 1e10};
  const FaceNodes face(AdaptiveMesh(MPI_COMM_WORLD, annulus_mesh(Annulus{0.06, 0.1}, 4, 16)).space(2));
  WearStepper stepper(face, lining);
  const WearState start = stepper.start(face.sample({}), 1e-5, {});
  const auto error_after = [&](double rotation) {
    WearState worn;
    const double estimate = stepper.step(start, {}, rotation, worn, esdirk::second_order);
    const double error = lining.stiffness * face.integral([&](std::size_t i) {
      return std::abs(worn.wear[i] + 1e-5 * std::expm1(-rotation / lining.time_constant(face.radius[i])));
    });
    BOOST_TEST(is_close(estimate, error, 0.05));
    return error;
  };
  BOOST_TEST(is_close(error_after(4000) / error_after(2000), 8, 0.05));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
