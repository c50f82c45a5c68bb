#include <Eigen/Dense>
#include <boost/test/data/test_case.hpp>

#include "lubrication/journals/impedance.h"
#include "support/checks.h"
#include "support/journals.h"

namespace tribofem::test {
namespace {

JournalBearing with_arcs(const JournalArcs& arcs, double load) {
  JournalBearing bearing = full_bearing(0.6, 0);
  bearing.eccentricity_ratio.reset();
  bearing.load = load;
  bearing.arcs = arcs;
  return bearing;
}

JournalBearing with_dam() {
  JournalBearing bearing = with_arcs({2, 160 * degree}, 6e3);
  bearing.dam = {215 * degree, 100 * degree, 0.04, 150e-6};
  return bearing;
}

Eigen::Matrix2d matrix_of(const std::array<std::array<double, 2>, 2>& m) {
  return (Eigen::Matrix2d() << m[0][0], m[0][1], m[1][0], m[1][1]).finished();
}

Eigen::Vector2d center_under(JournalBearing bearing, const Eigen::Vector2d& load) {
  bearing.load = load.norm();
  bearing.load_direction = std::atan2(load.y(), load.x());
  const JournalResult result = solve(bearing);
  const double angle = bearing.load_direction + (bearing.clockwise ? -1 : 1) * result.attitude_angle;
  return result.eccentricity_ratio * bearing.clearance * Eigen::Vector2d(std::cos(angle), std::sin(angle));
}

/// The largest real part among the eigenvalues of M a + C v + K u = 0.
double growth_rate(const Eigen::MatrixXd& mass, const Eigen::MatrixXd& damping, const Eigen::MatrixXd& stiffness) {
  const Eigen::Index n = mass.rows();
  Eigen::MatrixXd system(2 * n, 2 * n);
  constexpr double rate = 300;  // it brings the blocks to one size
  system << Eigen::MatrixXd::Zero(n, n), rate * Eigen::MatrixXd::Identity(n, n), -mass.inverse() * stiffness / rate,
      -mass.inverse() * damping;
  return system.eigenvalues().real().maxCoeff();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(arc_bearing_test)

BOOST_AUTO_TEST_CASE(stiffness_matches_differences_of_the_force) {
  JournalBearing lobes = with_arcs({3, 100 * degree, 0.4, 0.7, 0.3}, 8e3);
  lobes.clockwise = true;
  JournalBearing turbulent = with_dam();
  turbulent.lubricant = {2e-3, {}, Cavitation::reynolds, 0, Flow::turbulent, 1000};
  turbulent.speed *= 4;
  JournalBearing tilting = with_arcs({5, 58 * degree, 0.4, 0.55, 0.2, Pivots{0.015, 1e-4, 0.4, 6e8}}, 9e3);
  tilting.whirl_frequencies = {0};
  for (JournalBearing bearing : {lobes, turbulent, tilting}) {
    bearing.accuracy.cells = {96, 12};
    const Eigen::Vector2d load(bearing.load.value_or(0), 0);
    const Eigen::Matrix2d steps = 2e-3 * load.x() * Eigen::Matrix2d::Identity();
    Eigen::Matrix2d moves;
    for (const int j : {0, 1})
      moves.col(j) = center_under(bearing, load + steps.col(j)) - center_under(bearing, load - steps.col(j));
    const Eigen::Matrix2d expected = 2 * steps * moves.inverse();
    BOOST_TEST((matrix_of(solve(bearing).stiffness) - expected).norm() < 2e-3 * expected.norm());
  }
}

// A journal that whirls forward at half its speed drives no flow, so the film pushes back as much as it carries.
BOOST_AUTO_TEST_CASE(damping_matches_the_force_in_half_speed_whirl) {
  const JournalBearing bearing = with_arcs({1, 150 * degree}, 8e3);
  const JournalResult result = solve(bearing);
  const Eigen::Vector2d center = center_under(bearing, {8e3, 0});
  const Eigen::Vector2d force =
      matrix_of(result.damping) * Eigen::Vector2d(center.y(), -center.x()) * bearing.speed / 2;
  BOOST_TEST((force - Eigen::Vector2d(8e3, 0)).norm() < 1e-4 * 8e3);
}

BOOST_AUTO_TEST_CASE(the_threshold_matches_the_eigenvalues_of_a_rigid_rotor) {
  int unstable = 0;
  for (const JournalBearing& bearing :
       {grooved_bearing(1, 0.3), full_bearing(0.5, 0.9), with_dam(), with_arcs({2, 160 * degree, 0.5}, 3e3),
        with_arcs({3, 100 * degree, 0.5, 0.8}, 3e3)}) {
    const JournalResult result = solve(bearing);
    const Eigen::Matrix2d k = matrix_of(result.stiffness);
    const Eigen::Matrix2d c = matrix_of(result.damping);
    const auto growth = [&](double mass) { return growth_rate(mass * Eigen::Matrix2d::Identity(), c, k); };
    if (!result.threshold) {
      for (const double mass : {1e1, 1e3, 1e5, 1e7}) BOOST_TEST(growth(mass) < 0);
      continue;
    }
    ++unstable;
    const auto [mass, ratio] = *result.threshold;
    BOOST_TEST((growth(0.01 * mass) < 0 && growth(0.999 * mass) < 0 && growth(1.001 * mass) > 0));
    const std::complex<double> s(0, ratio * bearing.speed);
    BOOST_TEST(std::abs((mass * s * s * Eigen::Matrix2cd::Identity() + s * c + k).determinant()) <
               1e-6 * k.squaredNorm());
  }
  BOOST_TEST((unstable >= 2 && unstable < 5));
}

// The whole system has the rotor's two motions, and two for each pad. Light pads are stable, heavier ones flutter, and
// the heaviest whirl as lobes do.
BOOST_DATA_TEST_CASE(pads_with_inertia_whirl_where_the_whole_system_does,
                     boost::unit_test::data::make({0.05, 2.0, 2e3}), inertia) {
  const Pivots pivots{0.01, inertia, 5, 4e8};
  const JournalBearing bearing = with_arcs({4, 70 * degree, 0.3, 0.5, 0, pivots}, 1e3);
  const Eigen::Matrix2d k = matrix_of({{{6e7, 4e7}, {-4e6, 6e6}}});
  const Eigen::Matrix2d c = matrix_of({{{3e5, 0}, {0, 3e4}}});
  Eigen::MatrixXd mass = Eigen::MatrixXd::Zero(10, 10);
  Eigen::MatrixXd damping = mass;
  Eigen::MatrixXd stiffness = mass;
  std::vector<Coefficients> films;
  for (int pad = 0; pad < 4; ++pad) {
    const Eigen::Matrix2d axes = Eigen::Rotation2Dd(pad * pi / 2).matrix();
    const auto rows = [&](const Eigen::Matrix2d& own) {
      const Eigen::Matrix2d m = axes * own * axes.transpose();
      return std::vector<std::vector<double>>{{m(0, 0), m(0, 1)}, {m(1, 0), m(1, 1)}};
    };
    films.push_back({rows(k), rows(c)});
    Eigen::MatrixXd seen = Eigen::MatrixXd::Zero(2, 10);  // the journal's motion against the pad's face
    seen.leftCols(2) = axes.transpose();
    seen.middleCols(2 + 2 * pad, 2) =
        -Eigen::Vector2d(1, bearing.radius + pivots.thickness).asDiagonal().toDenseMatrix();
    stiffness += seen.transpose() * k * seen;
    damping += seen.transpose() * c * seen;
    stiffness(2 + 2 * pad, 2 + 2 * pad) += pivots.stiffness;
    mass.diagonal().segment(2 + 2 * pad, 2) << pivots.mass, pivots.inertia;
  }
  const Impedance impedance(bearing, films);
  const std::complex<double> s(0, 200);
  const Eigen::Matrix2cd expected = (s * s * mass + s * damping + stiffness).inverse().topLeftCorner(2, 2).inverse();
  const WhirlCoefficients reduced = impedance.at(200);
  BOOST_TEST((matrix_of(reduced.stiffness) + s * matrix_of(reduced.damping) - expected).norm() <
             1e-9 * expected.norm());

  const auto grows = [&](double rotor) {
    mass.diagonal().head(2).setConstant(rotor);
    return growth_rate(mass, damping, stiffness) > 0;
  };
  const double critical = impedance.threshold().value_or(WhirlThreshold{infinity}).critical_mass;
  for (const double rotor : {1.0, 1e2, 1e3, 1e4})
    BOOST_TEST(grows(rotor) == (rotor > critical), rotor << " for " << critical);
  BOOST_TEST((critical == infinity) == (inertia < 1));
  if (critical > 0 && critical < infinity) BOOST_TEST((!grows(0.99 * critical) && grows(1.01 * critical)));
}

BOOST_AUTO_TEST_CASE(two_arcs_without_preload_are_a_bearing_with_two_grooves) {
  JournalBearing grooved = grooved_bearing(0.6, 0);
  grooved.eccentricity_ratio.reset();
  grooved.load = 2e4;
  const JournalResult expected = solve(grooved);
  const JournalResult result = solve(with_arcs({2, 160 * degree}, 2e4));
  BOOST_TEST(is_close(result.minimum_film, expected.minimum_film, 1e-4));
  BOOST_TEST(is_close(result.power_loss, expected.power_loss, 1e-4));
}

BOOST_AUTO_TEST_CASE(a_relief_can_stand_for_a_dam_or_for_more_clearance) {
  JournalBearing carved = with_dam();
  const JournalResult expected = solve(carved);
  const Box bore{{0, -0.03}, {0.1 * pi, 0.03}};
  carved.dam.reset();
  carved.relief = general_profile(
      [](Vec2 at) { return std::abs(at.x / 0.05 - 165 * degree) < 50 * degree && std::abs(at.y) < 0.02 ? 150e-6 : 0; },
      bore);
  BOOST_TEST(is_close(solve(carved).minimum_film, expected.minimum_film, 1e-3));

  carved.relief = general_profile([](Vec2) { return 25e-6; }, bore);
  JournalBearing wider = with_arcs({2, 160 * degree}, 6e3);
  wider.clearance = 100e-6;
  BOOST_TEST(is_close(solve(carved).minimum_film, solve(wider).minimum_film, 1e-3));
}

BOOST_AUTO_TEST_CASE(turning_or_mirroring_the_machine_turns_or_mirrors_the_results) {
  JournalBearing bearing = with_arcs({3, 100 * degree, 0.4, 0.7, 0.3}, 8e3);
  const JournalResult upright = solve(bearing);
  for (const int sense : {1, -1}) {
    const double turn = 2.2;
    bearing.clockwise = sense < 0;
    bearing.load_direction = turn;
    bearing.arcs = {3, 100 * degree, 0.4, 0.7, turn + sense * 0.3};
    const JournalResult result = solve(bearing);
    const Eigen::Matrix2d axes = Eigen::Rotation2Dd(turn).matrix() * Eigen::Vector2d(1, sense).asDiagonal();
    const Eigen::Matrix2d expected = axes * matrix_of(upright.stiffness) * axes.transpose();
    BOOST_TEST((matrix_of(result.stiffness) - expected).norm() < 1e-5 * expected.norm());
    BOOST_TEST(is_close(result.attitude_angle, upright.attitude_angle, 1e-5));
    BOOST_TEST(is_close(result.arcs[sense > 0 ? 1 : 2].load, upright.arcs[1].load, 1e-5));
    BOOST_TEST(is_close(result.arcs[1].position, turn + sense * 0.3 + 2 * pi / 3, 1e-12));
  }
}

BOOST_AUTO_TEST_CASE(two_of_four_pads_without_preload_carry_the_load_by_statics) {
  for (const Cavitation model : {Cavitation::reynolds, Cavitation::mass_conserving}) {
    JournalBearing bearing = with_arcs({4, 75 * degree, 0, 0.5, 45 * degree, Pivots{}}, 1e4);
    bearing.load_direction = 10 * degree;
    bearing.lubricant.cavitation = model;
    bearing.accuracy.tolerance = 1e-2;
    const JournalResult result = solve(bearing);
    BOOST_TEST(is_close(result.arcs[0].load, 1e4 * std::cos(35 * degree), 1e-6));
    BOOST_TEST(is_close(result.arcs[3].load, 1e4 * std::sin(35 * degree), 1e-6));
    BOOST_TEST((result.arcs[1].load == 0 && result.arcs[2].load == 0 && !result.threshold));
  }
}

BOOST_AUTO_TEST_CASE(a_lone_loaded_pad_sinks_with_its_pivot) {
  const JournalResult rigid = solve(with_arcs({4, 70 * degree, 0, 0.5, 0, Pivots{}}, 1e4));
  const JournalResult soft = solve(with_arcs({4, 70 * degree, 0, 0.5, 0, Pivots{0, 0, 0, 4e8}}, 1e4));
  BOOST_TEST(is_close((soft.eccentricity_ratio - rigid.eccentricity_ratio) * 75e-6, 1e4 / 4e8, 2e-3));
  BOOST_TEST(is_close(soft.minimum_film, rigid.minimum_film, 1e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
