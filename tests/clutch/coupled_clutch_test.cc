#include <Eigen/Eigenvalues>

#include "clutch/engagement/survey.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Figure = ClutchFigure;

constexpr double inner = 0.06;
constexpr double outer = 0.1;
constexpr double expansion = 12e-6;
constexpr double modulus = 210e9;

CoupledClutch steel_clutch(bool mirrored, double thickness = 0.002) {
  CoupledClutch clutch;
  clutch.line = {{0.5, 100}, {1.2, 40}, 300};
  clutch.face = {inner, outer};
  clutch.faces = 2;
  clutch.force = 4000;
  clutch.friction = [](const Rubbing&) { return 0.35; };
  clutch.stiffness = 1e11;
  clutch.plate = {inner, outer, thickness, 50, 3.744e6, 0, 0, mirrored};
  clutch.elasticity = {modulus, 0.3, expansion, 0.083};
  clutch.heat_share = 0.9;
  return clutch;
}

CoupledResult solve(const CoupledClutch& clutch) { return solve_coupled_clutch(MPI_COMM_WORLD, clutch); }

MatrixXd sampled(const Section& section, const std::function<double(double, double)>& field) {
  return MatrixXd::NullaryExpr(section.radii.size(), section.depths.size(), [&](Eigen::Index i, Eigen::Index j) {
    return field(section.radii.nodes[i], section.depths.nodes[j]);
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(coupled_clutch_test)

BOOST_AUTO_TEST_CASE(a_plate_of_uniform_temperature_expands_freely) {
  for (const bool mirrored : {true, false}) {
    const CoupledClutch clutch = steel_clutch(mirrored);
    const MeshedClutch meshed(MPI_COMM_WORLD, clutch, Section(clutch, 0));
    const MatrixXd rise = meshed.modes.rise(100 * meshed.modes.uniform);
    const auto [outward, upward] = meshed.flexure->displacement(rise, VectorXd::Zero(rise.rows()));
    BOOST_TEST(outward.isApprox(sampled(meshed.section, [](double r, double) { return 100 * expansion * r; }), 1e-7));
    BOOST_TEST(
        upward.isApprox(sampled(meshed.section, [](double, double y) { return 100 * expansion * (y + 0.002); }), 1e-5));
    BOOST_TEST(meshed.swelling(100 * meshed.modes.uniform).isConstant(100 * expansion * 0.002, 1e-5));
    BOOST_TEST(meshed.flexure->thermal_stress(rise).maxCoeff() < 1e-6 * modulus * 100 * expansion);
  }
}

// A temperature that is linear in the depth bends a free plate into a sphere, with no stress.
BOOST_AUTO_TEST_CASE(a_plate_on_a_ring_cones_under_a_gradient) {
  const CoupledClutch clutch = steel_clutch(false, 0.008);
  const MeshedClutch meshed(MPI_COMM_WORLD, clutch, Section(clutch, 0));
  constexpr double gradient = 1e4;
  const MatrixXd rise = sampled(meshed.section, [](double, double y) { return gradient * y; });
  const MatrixXd exact = sampled(meshed.section, [](double r, double y) {
    return expansion * gradient / 2 * (y * y - r * r - square(0.008) + square(0.083));
  });
  BOOST_TEST(meshed.flexure->displacement(rise, VectorXd::Zero(rise.rows()))[1].isApprox(exact, 1e-7));
  BOOST_TEST(meshed.flexure->thermal_stress(rise).maxCoeff() < 1e-6 * modulus * 80 * expansion);
}

// At a free rim of a thin disc, the hoop stress is E alpha times the mean temperature less the rim's.
BOOST_AUTO_TEST_CASE(a_thin_disc_has_the_stress_and_the_compression_of_plane_theory) {
  const CoupledClutch clutch = steel_clutch(true, 2e-4);
  const MeshedClutch meshed(MPI_COMM_WORLD, clutch, Section(clutch, 1));
  const MatrixXd stress =
      meshed.flexure->thermal_stress(sampled(meshed.section, [](double r, double) { return 1e4 * r * r; }));
  BOOST_TEST(is_close(stress(0, 0), modulus * expansion * 1e4 * (outer * outer - inner * inner) / 2, 5e-3));
  BOOST_TEST((meshed.flexure->flexibility * meshed.modes.areas).isConstant(2e-4 / modulus, 1e-8));
}

// Kirchhoff's ring of no Poisson effect, narrow against its radius, is a beam on one support.
BOOST_AUTO_TEST_CASE(a_narrow_plate_bends_over_its_ring_as_a_beam) {
  CoupledClutch clutch = steel_clutch(false, 5e-4);
  clutch.face = {1, 1.04};
  clutch.plate.inner_radius = 1;
  clutch.plate.outer_radius = 1.04;
  clutch.elasticity = {modulus, 0, expansion, clutch.face.friction_radius()};
  const MeshedClutch meshed(MPI_COMM_WORLD, clutch, Section(clutch, 2));
  const VectorXd sag = meshed.flexure->flexibility * meshed.modes.areas;
  BOOST_TEST(is_close((sag[0] + sag[sag.size() - 1]) / 2, 1.5 * std::pow(0.02, 4) / (modulus * cube(5e-4)), 5e-3));
}

BOOST_AUTO_TEST_CASE(the_rigid_model_returns_as_the_expansion_vanishes) {
  for (const auto condition : {theory::FaceCondition::fresh, theory::FaceCondition::run_in}) {
    CoupledClutch clutch = steel_clutch(true);
    clutch.face.condition = condition;
    clutch.line.motor = {0.5, 200, 320};
    clutch.line.ramp_time = condition == theory::FaceCondition::fresh ? 0.3 : 0;
    clutch.plate.heat_transfer = 300;
    clutch.engagements = 2;
    clutch.period = 10;
    clutch.accuracy.tolerance = 1e-5;

    const theory::Engagement motion(nominal_driveline(clutch));
    const double slip_time = motion.slip_time().value_or(0);
    const PlateHeating heating{[&](double r) { return clutch.face.pressure(1, r) * r / clutch.face.friction_radius(); },
                               [&](double time) { return 0.45 * motion.at(time).power_loss(); },
                               motion.phases(slip_time), 10, 2};
    const PlateResult rigid = solve_plate_heat(MPI_COMM_WORLD, clutch.plate, heating, clutch.accuracy);
    std::vector<double> excess;
    for (const double share : {0.0, 0.01, 0.02}) {
      clutch.elasticity = {modulus, 0.3, share * expansion};
      const ClutchFigures figures = solve(clutch).figures;
      excess.push_back(figures.at(Figure::peak_rise) / rigid.peak_rise - 1);
      if (share > 0) continue;
      BOOST_TEST(is_close(figures.at(Figure::slip_time), slip_time, 1e-6));
      BOOST_TEST(is_close(figures.at(Figure::energy), motion.dissipated_energy(slip_time), 1e-6));
      BOOST_TEST(is_close(figures.at(Figure::stored_heat), rigid.stored_heat, 1e-5));
      BOOST_TEST(is_close(figures.at(Figure::peak_pressure), clutch.face.pressure(4000, inner), 1e-6));
    }
    BOOST_TEST(is_near(excess[0], 0, 1e-5));
    BOOST_TEST(is_near(excess[2], 2 * excess[1], 0.05 * std::abs(excess[2]) + 1e-5));
  }
}

// With constant torques, the shafts' angles follow from their momenta alone: no knowledge of the friction is needed.
BOOST_AUTO_TEST_CASE(energy_and_momentum_are_conserved_and_the_wear_is_reyes) {
  CoupledClutch clutch = steel_clutch(false, 0.006);
  clutch.line = {{0.5, 0}, {1.2, 0}, 300, 0, 0, 0.1};
  clutch.friction = [](const Rubbing& at) {
    return 0.4 * std::exp(-at.rise / 500) * std::pow(at.pressure / 2e5, -0.1) + 0.05 / (1 + at.speed);
  };
  clutch.wear_coefficient = 1e-13;
  const ClutchFigures figures = solve(clutch).figures;
  const double lost = 0.5 * 1.2 / 1.7 * square(300) / 2;
  BOOST_TEST(is_close(figures.at(Figure::lock_speed), 300 * 0.5 / 1.7, 1e-6));
  BOOST_TEST(is_close(figures.at(Figure::energy), lost, 1e-5));
  BOOST_TEST(is_close(figures.at(Figure::stored_heat), 0.9 * lost / 2, 1e-5));
  BOOST_TEST(is_close(figures.at(Figure::worn_volume), 1e-13 * lost / 2, 1e-5));
}

// A run-in face heats evenly, so only a slight wave in the gap disturbs it. Heavy shafts keep the speed.
BOOST_AUTO_TEST_CASE(a_disturbance_grows_above_the_critical_speed_and_dies_below_it) {
  CoupledClutch clutch = steel_clutch(true);
  clutch.face.condition = theory::FaceCondition::run_in;
  clutch.accuracy.cells = {12, 2};
  clutch.accuracy.degree = 4;
  const double critical = solve(clutch).figures.at(Figure::critical_speed);
  clutch.gap = [](double r) { return 1e-8 * (r - inner) / (outer - inner); };
  clutch.release_time = 96;
  std::vector<double> growth;
  for (const double share : {0.98, 1.02}) {
    clutch.line = {{1e12, 0}, {1e12, 0}, share * critical};
    std::vector<double> pressures;
    for (const FacePoint& at : solve(clutch).faces)
      if (at.radius == inner && at.time <= 96) pressures.push_back(at.pressure);
    BOOST_TEST_REQUIRE(pressures.size() == 17);
    growth.push_back(std::log((pressures[16] - pressures[12]) / (pressures[12] - pressures[8])));
  }
  BOOST_TEST(growth[0] < 0);
  BOOST_TEST(is_close(growth[1], -growth[0], 0.02));
}

// All modes in time, by a dense eigenvalue problem. On a ring and with fade, the first to grow may oscillate.
BOOST_AUTO_TEST_CASE(no_mode_at_all_grows_below_the_critical_speed) {
  int oscillating = 0;
  for (int design = 0; design < 24; ++design) {
    CoupledClutch clutch = steel_clutch(design % 4 == 0, design % 3 == 0 ? 0.003 : 0.01);
    const double fade = design < 8 ? 0 : design < 16 ? 3e-4 : 1e-3;
    clutch.friction = [fade](const Rubbing& at) { return 0.35 - fade * at.rise; };
    clutch.stiffness = design % 4 == 1 ? 1e10 : 1e11;
    clutch.plate.heat_transfer = design % 8 < 4 ? 0 : 200;
    clutch.accuracy.cells = {4, 2};
    clutch.accuracy.degree = 3;
    const MeshedClutch meshed(MPI_COMM_WORLD, clutch, Section(clutch, 0));
    const PlateModes& modes = meshed.modes;
    const Eigen::Index size = modes.rates.size();
    MatrixXd feedback(size, size);
    for (Eigen::Index k = 0; k < size; ++k) {
      const MatrixXd heat = VectorXd::Unit(size, k).reshaped(modes.rates.rows(), modes.rates.cols());
      const VectorXd traction = 0.35 * meshed.contact.value().response() * meshed.swelling(heat) -
                                (k > 0 ? fade : 0) * meshed.even_pressure.cwiseProduct(modes.face_rise(heat));
      feedback.col(k) =
          (0.9 * modes.intake * traction.cwiseProduct(meshed.section.radii.nodes) * modes.at_face.transpose())
              .reshaped();
    }
    const auto fastest_mode = [&](double slip) {
      MatrixXd system = slip * feedback;
      system.diagonal() -= modes.rates.matrix().reshaped();
      const Eigen::Index moving = clutch.plate.heat_transfer > 0 ? size : size - 1;
      const Eigen::VectorXcd rates = system.bottomRightCorner(moving, moving).eigenvalues();
      return *std::max_element(rates.begin(), rates.end(), [](auto a, auto b) { return a.real() < b.real(); });
    };
    const double critical = critical_speed(meshed, 300).value_or(0);
    BOOST_TEST_INFO_SCOPE("design " << design << ", " << critical);
    for (const double share : {0.3, 0.7, 0.999})
      BOOST_TEST(fastest_mode(share * (critical > 0 ? critical : 1e4)).real() < 0);
    if (critical == 0) continue;
    BOOST_TEST(fastest_mode(1.001 * critical).real() > 0);
    oscillating += fastest_mode(1.001 * critical).imag() != 0 ? 1 : 0;
  }
  BOOST_TEST(oscillating > 0);
}

BOOST_AUTO_TEST_CASE(the_first_engagement_owes_no_error_to_the_jumps_after_it) {
  CoupledClutch clutch = steel_clutch(true, 0.003);
  clutch.line.initial_speed = 200;
  clutch.stiffness = 3e10;
  clutch.friction = [](const Rubbing& at) { return 0.36 * (1 - 0.0008 * at.rise); };
  clutch.plate.heat_transfer = 400;
  clutch.period = 40;
  clutch.engagements = 1000;
  const CoupledResult duty = solve(clutch);
  clutch.engagements = 1;
  clutch.accuracy.tolerance = 1e-5;
  const double slip_time = solve(clutch).figures.at(Figure::slip_time);
  BOOST_TEST(duty.duty.size() < 500);
  BOOST_TEST(duty.errors.at(Figure::slip_time) < duty.errors.at(Figure::last_slip_time) / 3);
  BOOST_TEST(is_close(duty.figures.at(Figure::slip_time), slip_time, duty.errors.at(Figure::slip_time)));
}

BOOST_AUTO_TEST_CASE(jumps_agree_with_running_every_engagement) {
  for (const bool mirrored : {true, false}) {
    CoupledClutch clutch = steel_clutch(mirrored, mirrored ? 0.003 : 0.012);
    clutch.line.initial_speed = 200;
    clutch.stiffness = 3e10;
    clutch.friction = [](const Rubbing& at) { return 0.36 * (1 - 0.0008 * at.rise); };
    clutch.gap = [](double r) { return 5e-4 * (r - inner); };
    clutch.plate.heat_transfer = mirrored ? 400 : 60;
    clutch.wear_coefficient = 2e-14;
    clutch.lining_thickness = 1.5e-5;
    clutch.engagements = 5000;
    clutch.period = 40;
    clutch.accuracy.cells = {5, 2};
    clutch.accuracy.degree = 3;
    const CoupledResult jumping = solve(clutch);
    clutch.jumps_cycles = false;
    const CoupledResult each = solve(clutch);
    BOOST_TEST(each.duty.size() == std::ceil(each.figures.at(Figure::life)));
    BOOST_TEST(jumping.duty.size() < each.duty.size() / 3);
    for (const auto& [figure, value] : each.figures)
      if (figure != Figure::peak_time)
        BOOST_TEST(is_close(jumping.figures.at(figure), value, 2e-4), static_cast<int>(figure));
    BOOST_TEST(
        is_close(jumping.figures.at(Figure::worn_volume), 2e-14 * jumping.figures.at(Figure::friction_work), 1e-9));
  }
}

BOOST_AUTO_TEST_CASE(jumps_keep_the_shape_of_a_wear_far_below_the_deflection) {
  CoupledClutch clutch = steel_clutch(true);
  clutch.stiffness = 2e9;
  clutch.plate.heat_transfer = 400;
  clutch.wear_coefficient = 1e-15;
  clutch.engagements = 400;
  clutch.period = 60;
  clutch.accuracy.cells = {4, 2};
  const double jumping = solve(clutch).figures.at(Figure::deepest_wear);
  clutch.jumps_cycles = false;
  BOOST_TEST(is_close(jumping, solve(clutch).figures.at(Figure::deepest_wear), 1e-4));
}

// The flat face's 229 N m would just hold this motor's 300; the inner edge cannot. Nor could it hold 340, but the outer
// does.
BOOST_AUTO_TEST_CASE(a_start_from_rest_goes_by_the_real_face) {
  CoupledClutch clutch = steel_clutch(true);
  clutch.elasticity.reset();
  clutch.line = {{0.5, 300}, {1.2, 40}};
  clutch.release_time = 0.5;
  clutch.accuracy.tolerance = 1e-3;
  clutch.gap = [](double r) { return 2e-3 * (r - inner); };
  const CoupledResult slipping = solve(clutch);
  const double torque = slipping.figures.at(Figure::clutch_torque);
  const double acceleration = (300 - torque) / 0.5 - (torque - 40) / 1.2;
  BOOST_TEST(is_close(slipping.figures.at(Figure::energy), torque * acceleration * square(0.5) / 2, 1e-6));

  clutch.line.motor.stall_torque = 340;
  clutch.gap = [](double r) { return 2e-3 * (outer - r); };
  clutch.engagements = 1000;
  clutch.period = 10;
  const CoupledResult holding = solve(clutch);
  BOOST_TEST(holding.figures.at(Figure::slip_time) == 0);
  BOOST_TEST(holding.figures.at(Figure::peak_rise) == 0);
}

// With no heat, a million engagements are one long rotation, after which the face is run in.
BOOST_AUTO_TEST_CASE(a_million_engagements_run_the_face_in) {
  CoupledClutch clutch = steel_clutch(true);
  clutch.elasticity.reset();
  clutch.heat_share = 0;
  clutch.wear_coefficient = 1e-14;
  clutch.engagements = 1000000;
  clutch.period = 10;
  const CoupledResult result = solve(clutch);
  BOOST_TEST(result.duty.size() < 200U);
  BOOST_TEST(is_close(result.figures.at(Figure::last_mean_torque), 2 * 0.35 * 4000 * (inner + outer) / 2, 1e-5));
  BOOST_TEST(is_close(result.figures.at(Figure::peak_pressure), 4000 / (2 * pi * (outer - inner) * inner), 1e-4));
}

BOOST_AUTO_TEST_CASE(a_friction_law_is_refused_where_it_fails_and_only_there) {
  CoupledClutch clutch = steel_clutch(true);
  clutch.friction = [](const Rubbing& at) { return 0.35 + 0 * std::sqrt(60 - at.rise); };
  BOOST_TEST(refuses([&] { solve(clutch); }, "has no value at rise = 60 K"));
  clutch.friction = [](const Rubbing& at) { return at.speed > 6 || at.speed < 5 ? 0.35 : -0.1; };
  BOOST_TEST(refuses([&] { solve(clutch); }, "v = 6 m/s"));
  clutch.friction = [](const Rubbing& at) { return 0.35 + 0 * std::sqrt(105 - at.rise); };
  BOOST_TEST(is_close(solve(clutch).figures.at(Figure::peak_rise), 104.4014, 1e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
