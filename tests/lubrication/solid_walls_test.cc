// The solids behind a film, against closed forms of elasticity.

#include "core/constants.h"
#include "fem/adaptive_mesh.h"
#include "lubrication/walls/housing.h"
#include "lubrication/walls/pad_bending.h"
#include "lubrication/walls/pad_solid.h"
#include "mesh/generators.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

constexpr double inner = 0.03;
constexpr double outer = 0.06;

/// Bricks of six tetrahedra each, around the diagonal of the brick.
Housing ring(double length, double poisson_ratio) {
  constexpr unsigned around = 48;
  constexpr unsigned layers = 3;
  Housing housing{{}, "bore", {"rim"}, 200e9, poisson_ratio};
  SolidMesh& mesh = housing.mesh;
  const auto index = [](std::array<unsigned, 3> at) { return (at[0] * around + at[1] % around) * 2 + at[2]; };
  for (unsigned k = 0; k < (layers + 1) * around * 2; ++k) {
    const unsigned layer = k / (2 * around);
    const Vec2 at = (inner + (outer - inner) * layer / layers) * direction(2 * pi * (k / 2 % around) / around);
    mesh.points.push_back({at.x, at.y, length * (k % 2)});
  }
  for (unsigned brick = 0; brick < layers * around; ++brick) {
    std::array axes{0, 1, 2};
    do {
      std::array<unsigned, 3> at{brick / around, brick % around, 0};
      std::array<unsigned, 4> corners{index(at)};
      for (int k = 0; k < 3; ++k) {
        ++at[axes[k]];
        corners[k + 1] = index(at);
      }
      mesh.cells.push_back(corners);
      if (brick < around && axes[2] == 0) mesh.faces["bore"].push_back({corners[0], corners[1], corners[2]});
      if (at[0] == layers && axes[0] == 0) mesh.faces["rim"].push_back({corners[1], corners[2], corners[3]});
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  return housing;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solid_walls_test)

// Lame's ring in plane stress, held at its rim. A long one is in plane stress only if it does not contract sideways.
BOOST_AUTO_TEST_CASE(a_housing_opens_as_lame_s_ring) {
  for (const auto& [length, nu] : {std::pair{0.02, 0.0}, {0.002, 0.3}}) {
    const auto bore = condense(MPI_COMM_WORLD, ring(length, nu), inner, length);
    const double opening = inner * (1 - nu * nu) * (square(outer) - square(inner)) /
                           (200e9 * ((1 + nu) * square(inner) + (1 - nu) * square(outer)));
    BOOST_TEST(is_close(bore->matrix[0] + bore->local, opening, 1e-2));
  }
}

BOOST_AUTO_TEST_CASE(a_housing_that_is_unsound_or_not_held_is_refused) {
  const auto is_refused = [](const std::function<void(Housing&)>& spoil, const std::string& text) {
    Housing housing = ring(0.02, 0.3);
    spoil(housing);
    return refuses([&] { check_housing(housing, inner, 0.02); }, text);
  };
  const auto cut_ring = [](Housing& housing) {
    auto& cells = housing.mesh.cells;
    const auto layer = static_cast<std::ptrdiff_t>(cells.size() / 3);
    cells.erase(cells.begin() + layer, cells.begin() + 2 * layer);
  };
  BOOST_TEST(is_refused(cut_ring, "is not held: 288 of its 576"));
  BOOST_TEST(is_refused([](Housing& h) { h.supports.clear(); }, "is not held"));
  BOOST_TEST(is_refused([](Housing& h) { h.supports = {"foot"}; }, "no face named 'foot'. It has 'bore', 'rim'"));
  BOOST_TEST(is_refused([](Housing& h) { h.supports = {"bore"}; }, "cannot be a support"));
  BOOST_TEST(is_refused([](Housing& h) { h.mesh.cells.push_back(h.mesh.cells[300]); }, "overlap"));
  BOOST_TEST(is_refused([](Housing& h) { h.mesh.points[97] = h.mesh.points[96]; }, "no volume"));
  BOOST_TEST(is_refused([](Housing& h) { h.mesh.faces["bore"].resize(60); }, "all round"));
  BOOST_TEST(is_refused([](Housing& h) { std::swap(h.bore, h.supports[0]); }, "0.12 m across"));
}

// A temperature that is linear in the depth causes no stress, and gives the curvature alpha dT/dz in every direction.
BOOST_AUTO_TEST_CASE(a_linear_temperature_bends_a_pad_to_a_sphere) {
  const PadMount mount{
      {make_mesh({even_lines(0, 0.1, 4), even_lines(-0.03, 0.03, 3), {"a", "b", "c", "d"}})}, 1, 0, Vec2{0.06, 0}};
  const auto film = AdaptiveMesh(MPI_COMM_SELF, mount.face.mesh).space(2);
  const std::vector<Vec2> points = film->node_positions();
  PadBending pad({0.02, 210e9, 0.3, 12e-6, 0, 0.01}, mount, *film, points);

  MetalTemperatures metal{std::make_shared<PadSolid>(mount.face, 0.02, *film, 1e4), {}};
  const std::vector<PadSolid::Place> places = metal.metal->places();
  metal.values.resize(static_cast<Eigen::Index>(places.size()));
  for (Eigen::Index k = 0; k < metal.values.size(); ++k) metal.values[k] = 350 - 1500 * places[k].depth;
  pad.warm(&metal, 350, 300);

  const std::vector<double> no_forces(points.size());
  const std::vector<double> gaps = pad.deflections(no_forces, true);
  const auto sphere = [&](std::size_t k) { return 12e-6 * 1500 / 2 * square(norm(points[k] - *mount.pivot)); };
  for (std::size_t k = 1; k < points.size(); ++k) BOOST_TEST(is_near(gaps[k] - gaps[0], sphere(k) - sphere(0), 1e-11));
  BOOST_TEST(pad.largest_stress(no_forces) < 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
