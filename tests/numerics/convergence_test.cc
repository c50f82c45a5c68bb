#include "numerics/convergence.h"
#include "core/errors.h"
#include "numerics/coupled_iteration.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

/// The estimate over the true error, for results 1 + each of the errors, which all count against the size 2.
double margin(const std::vector<double>& errors, Fall fall) {
  ConvergenceStudy<int> study{fall};
  for (const double error : errors) study.add({{0, {{1 + error}, 0, 2}}});
  return 2 * (study.errors().at(0) - summed_round_off) / std::abs(errors.back());
}

/// A value that its own solver would put at image().
class Scalar final : public Block {
 public:
  explicit Scalar(std::function<double()> image) : image_(std::move(image)) {}

  Correction correct(double /*slack*/) override {
    const double change = image_() - value;
    return {std::abs(change) < 1e-10, {change}, std::abs(change), 1};
  }
  bool has_values() const override { return true; }
  std::vector<double> values() const override { return {value}; }
  void move_to(const std::vector<double>& values) override { value = values[0]; }

  double value = 0;

 private:
  std::function<double()> image_;
};

/// It has no solution once another value is above a limit.
class Fragile final : public Block {
 public:
  Fragile(const double& watched, double limit) : watched_(watched), limit_(limit) {}

  Correction correct(double /*slack*/) override {
    if (watched_ > limit_) throw bad_input("too far");
    return {true};
  }

 private:
  const double& watched_;
  double limit_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(convergence_test)

BOOST_AUTO_TEST_CASE(an_estimate_is_twice_the_error_of_a_regular_sequence) {
  for (const double ratio : {2.0, 3.0, 4.0})
    BOOST_TEST(is_close(margin({0.1, 0.1 / ratio, 0.1 / square(ratio)}, first_to_second_order), 2, 1e-9));
  // It still covers an order of 0.6, and a last change that vanishes by chance.
  BOOST_TEST(margin({0.1, 0.1 / 1.52, 0.1 / square(1.52)}, first_to_second_order) > 1);
  BOOST_TEST(margin({0.1, 0.012, 0.012}, first_to_second_order) > 1);
}

BOOST_AUTO_TEST_CASE(an_output_that_comes_or_goes_is_wholly_in_doubt) {
  ConvergenceStudy<std::string> study{first_to_second_order};
  study.add({{"life", {{5}}}, {"torque", {{2}}}});
  BOOST_TEST(study.errors().empty());
  study.add({{"torque", {{2}, 0.02}}, {"speed", {{7}}}});
  BOOST_TEST((study.errors().at("life") >= 1 && study.errors().at("speed") >= 1));
  BOOST_TEST(is_close(study.errors().at("torque"), 0.01 + summed_round_off, 1e-12));
}

// x = 2 - 3 y and y = x + x^2, whose plain iteration swings ever wider.
BOOST_AUTO_TEST_CASE(blocks_settle_together_where_taking_turns_would_diverge) {
  const Scalar* other = nullptr;
  Scalar x([&] { return 2 - 3 * other->value; });
  Scalar y([&] { return x.value + square(x.value); });
  other = &y;
  Fragile film(x.value, 0.6);
  BOOST_TEST(!settle_together(MPI_COMM_SELF, {&film, &x, &y}));
  BOOST_TEST(is_close(x.value, (std::sqrt(10.0) - 2) / 3, 1e-9));
}

BOOST_AUTO_TEST_CASE(blocks_without_a_solution_never_pass_for_settled) {
  Scalar lost([] { return not_a_number; });
  BOOST_TEST(settle_together(MPI_COMM_SELF, {&lost}).has_value());
  Scalar beyond([] { return 1.0; });
  Fragile film(beyond.value, 0.1);
  BOOST_TEST(settle_together(MPI_COMM_SELF, {&film, &beyond}).value_or("") == "too far");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
