#include "clutch/plate_heat.h"
#include "core/constants.h"
#include "support/checks.h"
#include "theory/engagement.h"

namespace tribofem::test {
namespace {

struct Lock {
  double time = 0;
  double speed = 0;
  double heat = 0;
};

/// The equations of motion by small explicit steps.
Lock march_to_lock(const theory::Driveline& line) {
  constexpr double step = 1e-6;
  double motor = line.initial_speed;
  Lock lock{-line.free_time};
  for (; lock.time < 10 * step || motor > lock.speed; lock.time += step) {
    const double torque = lock.time <= 0 ? 0 : line.clutch_torque * std::min(1.0, lock.time / (line.ramp_time + step));
    lock.heat += torque * (motor - lock.speed) * step;
    motor += step * (line.motor.torque(motor) - torque) / line.motor.inertia;
    lock.speed += step * std::max(0.0, torque - line.load.torque) / line.load.inertia;
  }
  return lock;
}

Plate steel(double thickness) { return {0.06, 0.1, thickness, 50, 3.6e6}; }

PlateHeating uniform_flux(std::function<double(double)> temporal, double duration, double period, int cycles = 1) {
  return {[](double) { return 1.0; }, std::move(temporal), {0, duration}, period, cycles};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(clutch_engagement_test)

BOOST_AUTO_TEST_CASE(the_closed_form_solves_the_equations_of_motion) {
  const std::vector<theory::Driveline> lines = {{{0.5, 100}, {1.2, 40}, 200, 0, 230, 0.3},
                                                {{0.5, 100, 300}, {1.2, 40}, 50, 0.4, 230, 0.2},
                                                {{0.1, 100, 300}, {0.2, 40}, 0, 0, 230, 2},
                                                {{0.05, 300, 150}, {0.4, 20}, 150, 0, 60, 0},
                                                {{0.2, 10}, {1, 90}, 100, 0, 100, 4}};
  for (const auto& line : lines) {
    const theory::Engagement motion(line);
    const Lock lock = march_to_lock(line);
    const double slip_time = motion.slip_time().value_or(0);
    BOOST_TEST(is_close(slip_time, lock.time, 2e-5));
    BOOST_TEST(is_close(motion.at(slip_time).driven_speed, lock.speed, 2e-5));
    BOOST_TEST(is_near(motion.at(slip_time).motor_speed, motion.at(slip_time).driven_speed, 1e-11));
    BOOST_TEST(is_close(motion.dissipated_energy(slip_time), lock.heat, 5e-5));
    BOOST_TEST(motion.moves_load() == (lock.speed > 0));
    const double gain = motion.at(slip_time + 1e-6).motor_speed - motion.at(slip_time).driven_speed;
    BOOST_TEST(is_close(gain / 1e-6, motion.locked_acceleration(), 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(a_thick_plate_is_hottest_halfway_through_the_slip) {
  const PlateHeating heating = uniform_flux([](double time) { return 1e6 * (1 - time / 0.5); }, 0.5, 1);
  for (const double tolerance : {1e-4, 1e-6}) {
    const PlateResult heat = solve_plate_heat(MPI_COMM_WORLD, steel(0.05), heating, {tolerance, {}, {}});
    BOOST_TEST(is_close(heat.peak_rise, theory::thick_plate_peak_rise(1e6, 0.5, std::sqrt(50 * 3.6e6)), tolerance));
    BOOST_TEST(is_close(heat.peak_time, 0.25, 1e-3));
    BOOST_TEST(is_close(heat.stored_heat, 1e6 * 0.25 * pi * (0.01 - 0.0036), 1e-9));
  }
}

BOOST_AUTO_TEST_CASE(a_plate_that_conducts_well_heats_and_cools_as_one_mass) {
  Plate plate = steel(0.004);
  plate.conductivity = 1e8;
  plate.heat_transfer = 300;
  const double face = pi * (0.01 - 0.0036);
  const double cooling = 300 * (face + 2 * pi * 0.16 * 0.004);
  const double time_constant = 3.6e6 * face * 0.004 / cooling;
  double peak = 0;
  for (int cycle = 0; cycle < 4; ++cycle)
    peak = peak * std::exp(-20 / time_constant) - 1e5 * face / cooling * std::expm1(-2 / time_constant);
  const PlateResult heat =
      solve_plate_heat(MPI_COMM_WORLD, plate, uniform_flux([](double) { return 1e5; }, 2, 20, 4), {});
  BOOST_TEST(is_close(heat.peak_rise, peak, 1e-5));
  BOOST_TEST(is_close(heat.peak_time, 62, 1e-9));
  BOOST_TEST(is_close(heat.history.back().mean, peak * std::exp(-18 / time_constant), 1e-5));
}

// A thin plate that conducts well is at one temperature, and cools through its open sides alone.
BOOST_AUTO_TEST_CASE(a_mirrored_plate_cools_through_its_rims_only) {
  for (const bool mirrored : {false, true}) {
    const Plate plate{0.06, 0.1, 2e-3, 1e5, 3.6e6, 100, 0, mirrored};
    const double face = pi * (square(0.1) - square(0.06));
    const double cooling = 100 * (2 * pi * 0.16 * 2e-3 + (mirrored ? 0 : face));
    const double time_constant = 3.6e6 * face * 2e-3 / cooling;
    const PlateResult heated =
        solve_plate_heat(MPI_COMM_WORLD, plate, uniform_flux([](double) { return 1e4; }, 200, 200), {});
    BOOST_TEST(is_close(heated.peak_rise, -1e4 * face / cooling * std::expm1(-200 / time_constant), 1e-4));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
