// A starved journal against finite volumes that share no code with the solver.
#include "lubrication/journal_bearing.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

/// One groove, open at both ends, lies where the film is still thin: the film ruptures behind it and forms again.
JournalBearing starved_bearing(Cavitation model) {
  JournalBearing bearing;
  bearing.radius = 0.05;
  bearing.length = 0.06;
  bearing.clearance = 75e-6;
  bearing.grooves = {90 * pi / 180};
  bearing.groove_width = 20 * pi / 180;
  bearing.lubricant = {0.04, {}, model};
  bearing.speed = 100 * pi;
  bearing.eccentricity_ratio = 0.6;
  return bearing;
}

/// Half the bearing's length in equal cells, with an upwind fill and backward Euler steps. Each cell in turn takes the
/// pressure or the fill that balances its oil, as Ausas, Jai and Buscaglia (2009) do.
class FiniteVolumes {
 public:
  FiniteVolumes(const JournalBearing& bearing, int around, int across)
      : b_(bearing),
        around_(around),
        across_(across),
        arc_((2 * pi - bearing.groove_width) / around),
        width_(bearing.length / 2 / across),
        pressure_((around + 2) * (across + 2)),
        fill_(pressure_.size(), 1) {}

  /// Moves the journal to `center` in this time; an infinite one gives the steady film.
  void step_to(Vec2 center, double time) {
    std::vector<double> stored = fill_;
    for (int i = 1; i <= around_; ++i)
      for (int j = 1; j <= across_; ++j) stored[at(i, j)] *= film(i);
    center_ = center;
    while (sweep(stored, time) > 1e-9) {
    }
  }

  Vec2 force() const {
    Vec2 sum;
    for (int i = 1; i <= around_; ++i)
      for (int j = 1; j <= across_; ++j) sum = sum - 2 * area() * pressure_[at(i, j)] * outward(i);
    return sum;
  }

  double torque() const {
    double drag = 0;
    for (int i = 1; i <= around_; ++i)
      for (int j = 1; j <= across_; ++j) {
        const double gradient = (pressure_[at(i + 1, j)] - pressure_[at(i - 1, j)]) / (2 * arc_ * b_.radius);
        const double fill = (fill_[at(i - 1, j)] * film(i - 0.5) + fill_[at(i, j)] * film(i + 0.5)) / (2 * film(i));
        drag += 2 * area() * (fill * b_.lubricant.viscosity * b_.speed * b_.radius / film(i) + film(i) / 2 * gradient);
      }
    return drag * b_.radius;
  }

 private:
  std::size_t at(int i, int j) const { return i * (across_ + 2) + j; }
  double area() const { return arc_ * b_.radius * width_; }
  Vec2 outward(double i) const {
    const double angle = b_.grooves[0] + b_.groove_width / 2 + (i - 0.5) * arc_;
    return {std::cos(angle), std::sin(angle)};
  }
  double film(double i) const { return b_.clearance - dot(center_, outward(i)); }

  /// Returns the largest change of a fill, or of a pressure relative to the bearing's scale.
  double sweep(const std::vector<double>& stored, double time) {
    const double carried = b_.speed * b_.radius / 2 * width_;
    const double scale = b_.lubricant.viscosity * b_.speed * square(b_.radius / b_.clearance);
    const auto conductance = [&](double i) { return cube(film(i)) / (12 * b_.lubricant.viscosity); };
    double change = 0;
    for (int i = 1; i <= around_; ++i) {
      const double behind = conductance(i - 0.5) * width_ / (arc_ * b_.radius) * (i == 1 ? 2 : 1);
      const double ahead = conductance(i + 0.5) * width_ / (arc_ * b_.radius) * (i == around_ ? 2 : 1);
      const double sideways = conductance(i) * arc_ * b_.radius / width_;
      const double entering = carried * film(i - 0.5);
      const double needed = carried * film(i + 0.5) + area() * film(i) / time;  // by a full cell
      for (int j = 1; j <= across_; ++j) {
        const double inward = j == 1 ? 0 : sideways;
        const double to_end = j == across_ ? 2 * sideways : sideways;
        const double supplied = entering * fill_[at(i - 1, j)] + area() * stored[at(i, j)] / time +
                                behind * pressure_[at(i - 1, j)] + ahead * pressure_[at(i + 1, j)] +
                                inward * pressure_[at(i, j - 1)] + to_end * pressure_[at(i, j + 1)];
        double& pressure = pressure_[at(i, j)];
        const double balancing = (supplied - needed) / (behind + ahead + inward + to_end);
        const double next = balancing > 0 ? std::max(pressure + 1.6 * (balancing - pressure), 0.0) : 0;
        const double fill = std::min(supplied / needed, 1.0);
        change = std::max({change, std::abs(next - pressure) / scale, std::abs(fill - fill_[at(i, j)])});
        pressure = next;
        fill_[at(i, j)] = fill;
      }
    }
    return change;
  }

  JournalBearing b_;
  int around_;
  int across_;
  double arc_;
  double width_;
  Vec2 center_;
  std::vector<double> pressure_;  // with a rim of ambient cells, which are full
  std::vector<double> fill_;
};

/// The limit of two fixed meshes: where a film forms again, the solver converges at first order.
JournalResult converged(JournalBearing bearing) {
  bearing.accuracy.cells = {384, 48};
  const JournalResult coarse = solve_journal_bearing(MPI_COMM_WORLD, bearing);
  bearing.accuracy.cells = {768, 96};
  JournalResult limit = solve_journal_bearing(MPI_COMM_WORLD, bearing);
  limit.load += limit.load - coarse.load;
  limit.friction_torque += limit.friction_torque - coarse.friction_torque;
  limit.attitude_angle += limit.attitude_angle - coarse.attitude_angle;
  for (int k = 0; k < 4; ++k) limit.damping[k / 2][k % 2] += limit.damping[k / 2][k % 2] - coarse.damping[k / 2][k % 2];
  return limit;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mass_conserving_test)

BOOST_AUTO_TEST_CASE(load_torque_and_damping_are_those_of_finite_volumes_in_time) {
  const JournalBearing bearing = starved_bearing(Cavitation::mass_conserving);
  const JournalResult result = converged(bearing);
  const Vec2 center = 0.6 * bearing.clearance * Vec2{std::cos(result.attitude_angle), std::sin(result.attitude_angle)};
  FiniteVolumes steady(bearing, 300, 24);
  steady.step_to(center, infinity);
  BOOST_TEST(is_close(-steady.force().x, result.load, 1e-3));
  BOOST_TEST(is_near(steady.force().y, 0, 1e-3 * result.load));
  BOOST_TEST(is_close(steady.torque(), result.friction_torque, 1e-3));

  // The journal drifts through its position for long enough that the oil which it started with is gone.
  const auto force_when_drifting = [&](Vec2 velocity) {
    constexpr int steps = 5;
    const double time = 4 * pi / bearing.speed;
    FiniteVolumes film = steady;
    for (int left = steps; left >= 0; --left)
      film.step_to(center - left * time * velocity, left == steps ? infinity : time);
    return film.force();
  };
  const double speed = 5e-4 * bearing.clearance * bearing.speed;
  for (const int j : {0, 1}) {
    const Vec2 velocity = j == 0 ? Vec2{speed, 0} : Vec2{0, speed};
    const Vec2 damping = (0.5 / speed) * (force_when_drifting(-1 * velocity) - force_when_drifting(velocity));

    BOOST_TEST(is_near(result.damping[0][j], damping.x, 0.01 * result.damping[0][0]));
    BOOST_TEST(is_near(result.damping[1][j], damping.y, 0.01 * result.damping[0][0]));
  }

  // The test tells the two models apart.
  const JournalResult classical = solve_journal_bearing(MPI_COMM_WORLD, starved_bearing(Cavitation::reynolds));
  BOOST_TEST(!is_close(classical.load, result.load, 0.05));
  BOOST_TEST(!is_close(classical.damping[1][1], result.damping[1][1], 0.2));
}

BOOST_AUTO_TEST_CASE(local_refinement_meets_a_tolerance_that_even_meshes_would_need_a_million_nodes_for) {
  JournalBearing bearing = starved_bearing(Cavitation::mass_conserving);
  bearing.grooves = {};
  const auto on_cells = [&](int across) {
    JournalBearing fixed = bearing;
    fixed.accuracy.cells = {4 * across, across};
    return solve_journal_bearing(MPI_COMM_WORLD, fixed);
  };
  const JournalResult coarse = on_cells(64);
  const JournalResult fine = on_cells(128);
  bearing.accuracy.tolerance = 1e-5;
  const JournalResult result = solve_journal_bearing(MPI_COMM_WORLD, bearing);
  BOOST_TEST(result.resolution.unknowns < 60000U);
  BOOST_TEST(is_close(result.load, (4 * fine.load - coarse.load) / 3, 1e-5));
  const double power_error = result.resolution.errors.at(Figure::power_loss);
  BOOST_TEST(power_error < 1e-4);
  BOOST_TEST(is_close(result.power_loss, (4 * fine.power_loss - coarse.power_loss) / 3, power_error));
}

BOOST_AUTO_TEST_CASE(sealed_lands_beside_a_groove_fill_from_it) {
  JournalBearing bearing = starved_bearing(Cavitation::mass_conserving);
  bearing.side_leakage = false;
  bearing.supply_pressure = 3e5;
  bearing.accuracy.cells = {96, 12};
  const double fed_all_along = solve_journal_bearing(MPI_COMM_WORLD, bearing).load;
  bearing.groove_length = 0.7 * bearing.length;
  BOOST_TEST(is_close(solve_journal_bearing(MPI_COMM_WORLD, bearing).load, fed_all_along, 0.03));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
