#include "core/constants.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

const std::string roller = "tests/cases/lubricated-line-moderate.prm";
const std::string ball = "tests/cases/lubricated-point-m20.prm";

}  // namespace

BOOST_AUTO_TEST_SUITE(lubricated_program_test)

BOOST_AUTO_TEST_CASE(three_ranks_find_what_one_does) {
  const Outcome one = run_case(ball);
  const Outcome three = run_case(ball, {}, 3);
  for (const char* name : {"central_film", "minimum_film", "rolling_force"})
    BOOST_TEST(is_close(three[name], one[name], 2e-5), name);
  BOOST_TEST(is_close(one["moes_m"], 20, 1e-3));
  BOOST_TEST(is_close(one["moes_l"], 10, 1e-3));
  BOOST_TEST(one["regime_elastic"] + one["regime_piezoviscous"] == 2);
  BOOST_TEST(contains(one.out, "Hamrock-Dowson"));
  BOOST_TEST(one.warns("spike"));
  double thinnest = infinity;
  for (const Row& row : read_csv(three.folder / "surface_y.csv"))
    thinnest = std::min(thinnest, row.at("film_thickness"));
  BOOST_TEST(is_close(thinnest, one["minimum_film"], 5e-3));
}

BOOST_AUTO_TEST_CASE(friction_needs_a_law_and_life_goes_by_the_broad_pressure) {
  const Outcome newtonian = run_case(roller);
  BOOST_TEST(newtonian.warns("no friction is reported"));
  BOOST_TEST(newtonian.results().count("power_loss") == 0);

  const Outcome outcome =
      run_case(roller, {"Lubricant/Eyring stress=5 MPa", "Surfaces/Roughness=0.3 um, 0.4 um", "Fatigue/Lambda=6",
                        "Fatigue/Zeta=28", "Operation/Load=20 kN", "Film/Domain=-2 mm, 1 mm"});
  BOOST_TEST(is_close(outcome["power_loss"], 0.1 * outcome["friction_force"] + 2 * outcome["rolling_force"], 1e-9));
  BOOST_TEST(is_close(outcome["lambda_ratio"], outcome["minimum_film"] / 0.5e-6, 1e-9));
  BOOST_TEST(outcome.warns("asperities touch"));
  BOOST_TEST(is_close(outcome["fatigue_load_factor"], 20e3 / (0.01 * 0.02), 5e-3));
}

BOOST_AUTO_TEST_CASE(friction_wheels_have_the_film_of_their_rollers) {
  const std::vector<std::string> oil = {"Lubricant/Viscosity=0.04", "Lubricant/Pressure coefficient=22 /GPa"};
  std::vector<std::string> wheels = {
      "Wheels/Driver radius=25 mm", "Wheels/Driven radius=100 mm", "Wheels/Preload=2 kN",   "Wheels/Contact=external",
      "Wheels/Width=10 mm",         "Operation/Speed=40 rad/s",    "Operation/Torque=2 N m"};
  for (const std::string wheel : {"Driver", "Driven"})
    wheels.insert(wheels.end(), {wheel + "/Elastic modulus=210 GPa", wheel + "/Poisson ratio=0.3"});
  wheels.insert(wheels.end(), oil.begin(), oil.end());
  const Outcome outcome = run_case("params/friction-wheels.prm", wheels, 2);
  BOOST_TEST(is_close(outcome["central_film"], 4.077e-7, 1e-3));  // from an independent solver
  BOOST_TEST(is_close(outcome["minimum_film"], 3.473e-7, 1e-3));
  wheels.emplace_back("Operation/Torque=2 kN m");
  BOOST_TEST(run_case("params/friction-wheels.prm", wheels).warns("no film is reported"));
}

BOOST_AUTO_TEST_CASE(mistakes_are_named) {
  BOOST_TEST(run_case(roller, {"Body 1/Speed=-2 m/s"}).fails(2, "Body 1/Speed"));
  BOOST_TEST(run_case(roller, {"Film/Domain=-0.1 mm, 1 mm"}).fails(2, "must hold the dry contact"));
  BOOST_TEST(run_case(roller, {"Film/Domain=1 mm, -1 mm"}).fails(2, "the inlet must lie below"));
  BOOST_TEST(run_case(ball, {"Film/Half width=10 um"}).fails(2, "Film/Half width"));
  BOOST_TEST(run_case(roller, {"Lubricant/Grade=ISO VG 46"}).fails(2, "keep one of the two"));
  BOOST_TEST(run_case(roller, {"Lubricant/Viscosity=1e-5"}).fails(2, "Roelands"));
  BOOST_TEST(run_case("params/rubber-roller.prm", {"Body 1/Profile=-x^2 * 100"}).fails(2, "does not open"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
