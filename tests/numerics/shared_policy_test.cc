#include "core/constants.h"
#include "numerics/accuracy_goal.h"
#include "numerics/active_set.h"
#include "numerics/petsc/krylov.h"
#include "numerics/roots.h"
#include "numerics/time_driver.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

/// dy/dt = -y by Taylor's series of fourth order. An event doubles y.
class Decay final : public Transient {
 public:
  void run(const std::vector<Stop>& stops) {
    TimeCursor cursor{0, {10}};
    run_through(stops, cursor, ignore_progress);
  }

  double value = 1;
  double allowed = 1e-9;
  std::vector<double> frames;

 private:
  StepMethod method() const override { return {4}; }
  double time() const override { return time_; }
  double try_step(double step) override {
    const double last_term = square(square(step)) / 24;
    trial_ = value * (1 - step + square(step) / 2 - cube(step) / 6 + last_term);
    return allowed > 0 ? last_term / allowed : infinity;
  }
  void accept_step(double /*step*/, double end) override { value = trial_, time_ = end; }
  void record() override {}
  void show_frame() override { frames.push_back(time_); }
  std::string status() const override { return {}; }
  void handle_event() override { value *= 2; }

  double time_ = 0;
  double trial_ = 0;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(shared_policy_test)

BOOST_AUTO_TEST_CASE(the_time_driver_lands_on_its_stops_and_controls_the_error) {
  Decay decay;
  decay.run({{0.3, true}, {1, false, true}, {2.5, true}});
  BOOST_TEST(is_close(decay.value, 2 * std::exp(-2.5), 1e-8));
  BOOST_TEST(decay.frames == (std::vector{0.3, 2.5}), boost::test_tools::per_element());

  Decay stuck;
  stuck.allowed = 0;
  BOOST_TEST(refuses([&] { stuck.run({{1}}); }, "no step is short enough", Status::not_converged));
}

BOOST_AUTO_TEST_CASE(a_tolerance_is_met_or_refused_and_a_default_aim_may_be_missed) {
  const AccuracyGoal given{1e-3, 1e-4};
  BOOST_TEST(given.is_reached(5e-4, 100, NextMesh::cheap));
  BOOST_TEST(!given.is_reached(2e-3, 100, NextMesh::costly));
  BOOST_TEST(
      refuses([&] { given.is_reached(2e-3, 100, NextMesh::out_of_reach); }, "short of 0.001", Status::not_converged));

  const AccuracyGoal unasked{std::nullopt, 1e-4};
  BOOST_TEST(!unasked.is_reached(2e-3, 100, NextMesh::cheap));
  BOOST_TEST(unasked.is_reached(2e-3, 100, NextMesh::costly));
  BOOST_TEST(unasked.missed_aim(2e-3).has_value());
  BOOST_TEST(!unasked.is_reached(std::nullopt, 100, NextMesh::costly));
  BOOST_TEST(
      refuses([&] { unasked.is_reached(0.1, 100, NextMesh::out_of_reach); }, "error of 0.1", Status::not_converged));
}

// A string with u'' = 32 between u(0) = u(1) = 1 would sag below zero. It lies on the floor from 1/4 to 3/4.
BOOST_AUTO_TEST_CASE(the_active_set_finds_where_a_string_meets_the_floor) {
  constexpr std::size_t count = 41;
  constexpr double spacing = 1.0 / (count - 1);
  NodeMask lies(count);
  std::vector<double> height;
  const auto solve = [&] {
    std::vector<double> matrix(count * count);
    std::vector<double> right_side(count);
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_end = i == 0 || i == count - 1;
      matrix[i * count + i] = 2;
      right_side[i] = is_end ? 2 : lies[i] != 0 ? 0 : -32 * square(spacing);
      if (!is_end && lies[i] == 0) matrix[i * count + i - 1] = matrix[i * count + i + 1] = -1;
    }
    height = solve_dense(matrix, right_side);
    NodeMask wrong(count);
    for (std::size_t i = 1; i + 1 < count; ++i)
      wrong[i] =
          static_cast<char>((lies[i] != 0 ? 32 * square(spacing) - height[i - 1] - height[i + 1] : height[i]) < -1e-12);
    return wrong;
  };
  BOOST_TEST(settle_active_set(GhostExchange(MPI_COMM_SELF, count, {}), lies, 40, solve));
  for (std::size_t i = 0; i < count; ++i)
    BOOST_TEST(is_near(height[i], 16 * square(std::max(std::abs(spacing * i - 0.5) - 0.25, 0.0)), 1e-10));
}

BOOST_AUTO_TEST_CASE(an_error_in_a_callback_comes_out_of_petsc_and_leaves_it_sound) {
  bool fails = true;
  const petsc::LinearMap twice = [&](std::vector<double> values) {
    if (fails) throw not_converged("from within");
    for (double& value : values) value *= 2;
    return values;
  };
  const petsc::LinearMap same = [](const std::vector<double>& values) { return values; };
  const auto solve = [&] { return petsc::Krylov(MPI_COMM_SELF, 2, twice, same).solve({2, 6}, 1e-12, 10); };
  BOOST_TEST(refuses(solve, "from within", Status::not_converged));
  fails = false;
  BOOST_TEST(is_close(solve().solution[1], 3, 1e-10));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
