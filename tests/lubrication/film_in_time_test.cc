#include <complex>

#include "lubrication/transient/journal_orbit.h"
#include "lubrication/transient/squeeze_film.h"
#include "mesh/generators.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

constexpr double viscosity = 0.02;
constexpr double speed = 300;
constexpr double turn = 2 * pi / speed;

SqueezePad pad_on(const CoarseMesh& outline) {
  SqueezePad pad;
  pad.outline = outline;
  pad.face = plane_profile(1, 0, 0);
  pad.edge_pressures = edge_pressures(outline, {}, true);
  pad.lubricant = {viscosity};
  pad.initial_height = 80e-6;
  return pad;
}

/// With two grooves, under 4 kN along x.
JournalOrbit grooved() {
  JournalOrbit orbit;
  JournalBearing& bearing = orbit.bearing;
  bearing.radius = 0.04, bearing.length = 0.04, bearing.clearance = 60e-6;
  bearing.grooves = {pi / 2, -pi / 2}, bearing.groove_width = 0.35;
  bearing.lubricant = {viscosity};
  bearing.speed = speed, bearing.load = 4000;
  bearing.accuracy.cells = {32, 4};
  orbit.speed = [](double) { return speed; };
  orbit.load = [](double) { return Vec2{4000, 0}; };
  orbit.final_film = 0.6e-6;
  return orbit;
}

FilmHistory solve(JournalOrbit orbit) {
  orbit.bearing.load.reset();
  return solve_orbit(MPI_COMM_WORLD, orbit);
}

Vec2 center_of(const JournalResult& steady) {
  return 60e-6 * steady.eccentricity_ratio * direction(steady.attitude_angle);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(film_in_time_test)

BOOST_AUTO_TEST_CASE(a_disk_sinks_in_stefans_time) {
  SqueezePad pad = pad_on(disk_outline(0.03));
  pad.load = [](double) { return 500; };
  pad.is_steady = true, pad.duration = infinity, pad.final_height = 4e-6;
  const FilmHistory history = solve_film_history(MPI_COMM_WORLD, moving_film(pad));
  const double exact = 3 * pi * viscosity * std::pow(0.03, 4) / (4 * 500) * (1 / square(4e-6) - 1 / square(80e-6));
  BOOST_TEST(history.has_closed);
  BOOST_TEST(history.resolution.relative_error.value() < 1e-3);
  BOOST_TEST(is_close(history.values[FilmOutcome::end_time], exact, history.resolution.relative_error.value()));
  BOOST_TEST(is_close(history.values[FilmOutcome::outflow] * exact, pi * square(0.03) * 76e-6, 2e-3));
}

BOOST_AUTO_TEST_CASE(a_rectangle_follows_its_series_under_a_load_and_under_a_motion) {
  double series = 1;
  for (int n = 1; n < 200; n += 2) series -= 192 * 0.02 / 0.09 * std::tanh(n * pi * 0.09 / 0.04) / std::pow(n * pi, 5);
  const double damping = viscosity * 0.09 * cube(0.02) * series;  // times h^3
  SqueezePad pad =
      pad_on(make_mesh({even_lines(0, 0.09, 12), even_lines(0, 0.02, 4), {"inlet", "outlet", "side", "side"}}));
  pad.duration = 0.5;

  // Only the impulse counts, so a short blow must not fall between two steps.
  pad.load = [](double t) { return 40 * t + (std::abs(t - 0.3) < 1e-3 ? 5000 : 0); };
  const FilmHistory struck = solve_film_history(MPI_COMM_WORLD, moving_film(pad));
  BOOST_TEST(is_close(struck.values[FilmOutcome::minimum_film], 1 / std::sqrt(1 / square(80e-6) + 2 * 15 / damping),
                      struck.resolution.relative_error.value()));

  pad.load = {};
  pad.height = [](double t) { return 60e-6 - 1e-4 * t; };
  const FilmHistory driven = solve_film_history(MPI_COMM_WORLD, moving_film(pad));
  BOOST_TEST(is_close(driven.values[FilmOutcome::peak_force], damping * 1e-4 / cube(10e-6),
                      driven.resolution.relative_error.value()));
}

BOOST_AUTO_TEST_CASE(a_constant_load_settles_at_the_steady_equilibrium_in_either_sense) {
  for (const bool clockwise : {false, true}) {
    JournalOrbit orbit = grooved();
    JournalBearing& bearing = orbit.bearing;
    bearing.clockwise = clockwise, bearing.load_direction = 0.3, bearing.misalignment = {2e-4, -3e-4};
    bearing.groove_length = 0.02, bearing.supply_pressure = 2e5;
    orbit.load = [](double) { return 4000 * direction(0.3); };
    orbit.period = turn;
    const JournalResult steady = solve_journal_bearing(MPI_COMM_WORLD, bearing);
    const FilmHistory history = solve(orbit);
    const Vec2 center =
        60e-6 * steady.eccentricity_ratio * direction(0.3 + (clockwise ? -1 : 1) * steady.attitude_angle);
    BOOST_TEST(norm(history.records.back().place - center) < 5e-4 * 60e-6);
    BOOST_TEST(is_close(history.values[FilmOutcome::minimum_film], steady.minimum_film, 1e-3));
    BOOST_TEST(is_close(history.values[FilmOutcome::power_loss], steady.power_loss, 1e-3));
    BOOST_TEST(is_close(history.values[FilmOutcome::outflow], steady.side_flow, 1e-3));
  }
}

BOOST_AUTO_TEST_CASE(a_load_that_turns_at_half_the_speed_finds_no_wedge) {
  JournalOrbit orbit = grooved();
  orbit.bearing.grooves.clear();
  orbit.bearing.accuracy.cells = {48, 4};
  orbit.duration = 4 * turn, orbit.final_film = 12e-6;
  orbit.load = [](double t) { return 4000 * direction(speed / 2 * t); };
  const FilmHistory turning = solve(orbit);
  orbit.load = [](double) { return Vec2{4000, 0}; };
  BOOST_TEST(!solve(orbit).has_closed);
  orbit.speed = [](double) { return 0; };
  const FilmHistory at_rest = solve(orbit);
  BOOST_TEST((turning.has_closed && at_rest.has_closed));
  BOOST_TEST(is_close(turning.values[FilmOutcome::end_time], at_rest.values[FilmOutcome::end_time], 2e-3));
}

BOOST_AUTO_TEST_CASE(a_small_unbalance_gives_the_orbit_of_the_linear_coefficients) {
  using Complex = std::complex<double>;
  JournalOrbit orbit = grooved();
  orbit.mass = 150, orbit.unbalance = 40 / square(speed), orbit.period = turn;
  const JournalResult steady = solve_journal_bearing(MPI_COMM_WORLD, orbit.bearing);
  orbit.start = center_of(steady);
  const auto z = [&](int i, int j) {
    return Complex(steady.stiffness[i][j] - (i == j ? 150 * square(speed) : 0), speed * steady.damping[i][j]);
  };
  const Complex fy(0, -40);
  const Complex determinant = z(0, 0) * z(1, 1) - z(0, 1) * z(1, 0);
  const Complex x = (40.0 * z(1, 1) - fy * z(0, 1)) / determinant;
  const Complex y = (fy * z(0, 0) - 40.0 * z(1, 0)) / determinant;
  double worst = 0;
  for (const FilmRecord& at : solve(orbit).records) {
    const Complex phase = std::polar(1.0, speed * at.time);
    worst = std::max(worst, norm(at.place - orbit.start - Vec2{(x * phase).real(), (y * phase).real()}));
  }
  BOOST_TEST(worst < 0.03 * std::hypot(std::abs(x), std::abs(y)));
}

BOOST_AUTO_TEST_CASE(whirl_starts_at_the_critical_mass) {
  JournalOrbit orbit = grooved();
  orbit.bearing.accuracy.cells = {24, 2};
  const JournalResult steady = solve_journal_bearing(MPI_COMM_WORLD, orbit.bearing);
  const double critical = steady.threshold.value().critical_mass;
  orbit.start = center_of(steady) + Vec2{0.3e-6, 0};
  orbit.duration = 30 * turn;
  for (const double share : {0.95, 1.05}) {
    orbit.mass = share * critical;
    std::array<double, 3> sizes{};
    for (const FilmRecord& at : solve(orbit).records) {
      double& size = sizes[std::min(2, static_cast<int>(at.time / (10 * turn)))];
      size = std::max(size, norm(at.place - center_of(steady)));
    }
    BOOST_TEST((sizes[2] > sizes[1]) == (share > 1));
  }
  orbit.mass = 1.3 * critical;
  orbit.duration.reset(), orbit.period = turn;
  BOOST_TEST(refuses([&] { solve(orbit); }, "oil whirl", Status::not_converged));
}

BOOST_AUTO_TEST_CASE(cavities_keep_their_oil_through_a_cycle) {
  JournalOrbit orbit = grooved();
  orbit.bearing.accuracy.cells = {40, 6};
  orbit.load = [](double t) { return Vec2{4000, 0} + 5000 * direction(-speed * t); };
  orbit.period = turn;
  // The two grooves lie opposite, so the film's volume stays the same.
  const auto worst_loss = [](const std::vector<FilmRecord>& records) {
    double lost = 0, supplied = 0, worst = 0;
    for (std::size_t k = 2; k < records.size(); ++k) {
      // The voids' rate is that of the parabola through the last three, as the steps have it.
      const auto slope = [&](std::size_t i, std::size_t j) {
        return (records[i].void_volume - records[j].void_volume) / (records[i].time - records[j].time);
      };
      const double step = records[k].time - records[k - 1].time;
      lost += step * (records[k].inflow - records[k].outflow + slope(k, k - 1) + slope(k, k - 2) - slope(k - 1, k - 2));
      supplied += step * records[k].outflow;
      worst = std::max(worst, std::abs(lost));
    }
    return worst / supplied;
  };
  BOOST_TEST(worst_loss(solve(orbit).records) > 0.05);
  orbit.bearing.lubricant.cavitation = Cavitation::mass_conserving;
  const std::vector<FilmRecord> records = solve(orbit).records;
  BOOST_TEST(worst_loss(records) < 1e-8);
  const auto [least, most] = std::minmax_element(
      records.begin(), records.end(), [](const auto& a, const auto& b) { return a.void_volume < b.void_volume; });
  BOOST_TEST(most->void_volume > 1.2 * least->void_volume);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
