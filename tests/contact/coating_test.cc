#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/elasticity.h"
#include "contact/half_space_solver.h"
#include "contact/mesh_contact.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

using half_space::Grid;

const Material steel{210e9, 0.3};

Contact ball_on_flat(std::optional<Coating> on_ball, std::optional<Coating> on_flat = {}) {
  return {{Body{steel, 100, 100, {}, on_ball}, Body{steel, 0, 0, {}, on_flat}}, 200};
}

half_space::Solution on_cells(const Contact& contact, double friction = 0) {
  half_space::Problem problem{contact};
  problem.friction = friction;
  problem.cells = {48, 48};
  return half_space::solve(MPI_COMM_WORLD, problem);
}

/// Under a lopsided, smooth hill of pressure on oblong cells.
std::vector<Stress> stresses_at(const Body& body, double depth, double friction) {
  const Grid grid(MPI_COMM_WORLD, {{-1, -1}, {1, 1}}, {40, 30});
  half_space::CellValues pressure(grid.own_count());
  for (int j = 0; j < grid.ny; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const auto [x, y] = grid.center(i, j);
      pressure[grid.index(i, j)] = std::exp(-8 * x * x - 12 * square(y - 0.1) + 5 * x * y);
    }
  const half_space::BodyLoading loading{body.coating.value_or(Coating{0, body.material}).material.poisson_ratio,
                                        friction,
                                        body.coating ? std::make_shared<half_space::CoatedBody>(body) : nullptr};
  return half_space::StressLayers(grid, pressure).at(depth, loading);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(coating_test)

BOOST_AUTO_TEST_CASE(hankel_transforms_of_an_exponential_are_the_tabulated_ones) {
  const HankelTransform transform(1e-14, 1e4, 512);
  std::vector<double> values(transform.size());
  for (int point = 0; point < transform.size(); ++point)
    values[point] = transform.wavenumber(point) * std::exp(-transform.wavenumber(point));
  for (int order = 0; order < 4; ++order)
    for (const double r : {0.01, 0.7, 3.0, 200.0}) {
      const double s = std::hypot(1, r);
      const double exact = r * std::pow(r / (1 + s), order) * (1 + order * s) / cube(s);
      BOOST_TEST(is_close(transform.stencil_at(r)(transform(order, values)), exact, 1e-3));
    }
}

BOOST_AUTO_TEST_CASE(both_methods_agree_on_thin_thick_hard_and_soft_coatings) {
  for (const Contact& contact : {ball_on_flat(Coating{3e-6, {500e9, 0.22}}), ball_on_flat(Coating{2e-3, {500e9, 0.22}}),
                                 ball_on_flat(Coating{300e-6, {10e6, 0.4999}}),
                                 ball_on_flat(Coating{20e-6, {3e9, 0.45}}, Coating{60e-6, {900e9, 0.1}})}) {
    const MeshContact mesh = solve_mesh_contact(MPI_COMM_WORLD, ContactModel(contact));
    const half_space::Solution cells = half_space::solve(MPI_COMM_WORLD, {contact});
    const ContactSummary& expected = mesh.summary;
    const ContactSummary& found = cells.summary;
    BOOST_TEST(is_close(found.peak_pressure, expected.peak_pressure, 5e-4));
    BOOST_TEST(is_close(found.approach.value(), expected.approach.value(), 5e-4));
    const double allowed = found.errors.stresses.value() + expected.errors.stresses.value();
    BOOST_TEST(allowed < 0.04);
    for (int body = 0; body < 2; ++body) {
      BOOST_TEST(is_close(found.stresses[body].value().von_mises, expected.stresses[body].value().von_mises, 2e-3));
      if (!contact.bodies[body].coating) continue;
      const InterfaceTractions& bond = cells.coatings[body].value().tractions;
      // Without an estimate, the run warns that the stress may be a few per cent too high.
      const double excess = found.in_layer(body, 0).von_mises / expected.in_layer(body, 0).von_mises - 1;
      BOOST_TEST((cells.errors.coating_stress[body] ? std::abs(excess) < allowed : excess > 0 && excess < 0.03),
                 excess);
      BOOST_TEST(is_close(bond.pressure, mesh.interfaces[body].value().pressure, 2e-3));
      BOOST_TEST(
          is_close(bond.shear, mesh.interfaces[body].value().shear, cells.errors.bond_shear[body].value() + 2e-3));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_coating_of_the_bodys_own_material_changes_nothing) {
  const ContactSummary bare = on_cells(ball_on_flat({}), 0.2).summary;
  const ContactSummary coated = on_cells(ball_on_flat(Coating{30e-6, steel}, Coating{1e-3, steel}), 0.2).summary;
  BOOST_TEST(is_close(coated.peak_pressure, bare.peak_pressure, 1e-6));
  BOOST_TEST(is_close(coated.approach.value(), bare.approach.value(), 1e-6));
  BOOST_TEST(is_close(coated.stresses[0].value().von_mises, bare.stresses[0].value().von_mises, 1e-4));
  BOOST_TEST(is_close(coated.in_layer(1, 0).von_mises, bare.stresses[1].value().von_mises, 1e-4));
}

BOOST_AUTO_TEST_CASE(a_layer_may_be_cut_into_several) {
  const Material hard{600e9, 0.15};
  Contact cut = ball_on_flat(Coating{15e-6, hard});
  cut.bodies[0].undercoats = {{35e-6, hard}, {80e-6, steel}};
  const ContactSummary whole = on_cells(ball_on_flat(Coating{50e-6, hard}), 0.1).summary;
  const ContactSummary parts = on_cells(cut, 0.1).summary;
  BOOST_TEST(is_close(parts.peak_pressure, whole.peak_pressure, 1e-6));
  BOOST_TEST(is_close(parts.coating_stresses[0].value().von_mises, whole.in_layer(0, 0).von_mises, 1e-3));
  BOOST_TEST(is_close(parts.in_layer(0, 2).von_mises, whole.stresses[0].value().von_mises, 1e-3));
}

// The transforms must then turn Boussinesq's and Cerruti's fields of one Poisson ratio into those of another.
BOOST_AUTO_TEST_CASE(under_a_vanishing_layer_a_sliding_load_gives_the_bare_stresses) {
  const Body bare{{1, 0.45}};
  const std::vector<Stress> expected = stresses_at(bare, 0.15, 0.6);
  const std::vector<Stress> found = stresses_at({bare.material, 0, 0, {}, Coating{1e-6, {3, -0.2}}}, 0.15, 0.6);
  double worst = 0;
  for (std::size_t at = 0; at < found.size(); ++at)
    for (std::size_t k = 0; k < 6; ++k) worst = std::max(worst, std::abs(found[at][k] - expected[at][k]));
  BOOST_TEST(worst < 1e-4);
}

BOOST_AUTO_TEST_CASE(under_sliding_each_bond_passes_on_its_tractions_and_strains) {
  const std::vector<Material> materials{{5, 0.1}, {0.2, 0.48}, {1, 0.3}};
  const Body body{materials[2], 0, 0, {}, Coating{0.1, materials[0]}, {{0.15, materials[1]}}};
  const auto shared = [](const Stress& s, const Material& m) {
    const double swelling = m.poisson_ratio * (s[0] + s[1] + s[2]);
    const auto strain = [&](double stress, double less) { return ((1 + m.poisson_ratio) * stress - less) / m.modulus; };
    return std::array{strain(s[0], swelling), strain(s[1], swelling), strain(s[3], 0), s[2], s[4], s[5]};
  };
  for (const int bond : {0, 1}) {
    const double depth = bond == 0 ? 0.1 : 0.25;
    const std::vector<Stress> above = stresses_at(body, depth - 1e-9, 0.5);
    const std::vector<Stress> below = stresses_at(body, depth + 1e-9, 0.5);
    double worst = 0;
    for (std::size_t at = 0; at < above.size(); ++at)
      for (std::size_t k = 0; k < 6; ++k)
        worst = std::max(worst,
                         std::abs(shared(above[at], materials[bond])[k] - shared(below[at], materials[bond + 1])[k]));
    BOOST_TEST(worst < 3e-4);
  }
}

BOOST_AUTO_TEST_CASE(no_period_shows_far_from_a_load) {
  const Contact contact = ball_on_flat(Coating{1e-5, {3e9, 0.4}});
  BOOST_TEST(is_close(half_space::Elasticity(contact).modulus_over(1e4), contact.modulus(), 1e-6));
  std::vector<double> approaches;
  for (const int width : {1, 3}) {
    half_space::Problem problem{contact, {}, width * Vec2{0.9e-3, 0.9e-3}};
    problem.cells = {24 * width, 24 * width};
    approaches.push_back(half_space::solve(MPI_COMM_WORLD, problem).summary.approach.value());
  }
  BOOST_TEST(is_close(approaches[0], approaches[1], 1e-7));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
