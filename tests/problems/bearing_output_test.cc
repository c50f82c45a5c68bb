#include <algorithm>

#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(bearing_output_test)

BOOST_AUTO_TEST_CASE(the_ring_of_pads_carries_the_load_and_sheds_its_heat) {
  const Outcome outcome =
      run_case("params/thrust-michell.prm", {"Heat/Model=effective", "Lubricant/Heat share=0.8"}, 3);
  BOOST_TEST(is_close(read_fields(outcome.folder).at(0).integral("pressure"), 90e3, 1e-3));
  BOOST_TEST(
      is_close(860 * 2000 * outcome["inlet_flow"] * outcome["temperature_rise"], 0.8 * outcome["power_loss"], 1e-5));
  BOOST_TEST(is_close(outcome["lambda_ratio"], outcome["minimum_film"] / std::hypot(0.8e-6, 0.4e-6), 1e-12));
  BOOST_TEST(run_case("tests/cases/thrust-michell.prm", {"Surfaces/Roughness=20 um"}).warns("asperities touch"));
}

BOOST_AUTO_TEST_CASE(the_pressure_on_the_cylinder_balances_the_load) {
  const Outcome outcome = run_case("tests/cases/journal-mass-conserving.prm", {"Mesh/Tolerance=5e-3"}, 3);
  Snapshot cylinder = read_fields(outcome.folder).at(0);
  for (std::size_t i = 0; i < cylinder.points.size(); ++i)
    for (const int axis : {0, 1})
      cylinder.fields[axis == 0 ? "x" : "y"].values.push_back(cylinder.fields["pressure"].values[i] *
                                                              cylinder.points[i][axis] / 0.05);
  BOOST_TEST(is_close(cylinder.integral("x"), outcome["load"], 1e-3));
  BOOST_TEST(is_near(cylinder.integral("y"), 0, 1e-3 * outcome["load"]));
  const auto& fill = cylinder.fields.at("fill_fraction").values;
  BOOST_TEST(*std::min_element(fill.begin(), fill.end()) < 0.3);  // the narrowest gap is a quarter of the widest
}

BOOST_AUTO_TEST_CASE(cavities_do_not_depend_on_the_ranks) {
  for (const std::string model : {"reynolds", "mass-conserving"}) {
    const std::vector<std::string> settings = {"Film/Cavitation=" + model, "Mesh/Tolerance=1e-2",
                                               "Output/Fields=false"};
    const Outcome alone = run_case("params/journal-two-groove.prm", settings);
    const Outcome shared = run_case("params/journal-two-groove.prm", settings, 3);
    BOOST_TEST(is_close(860 * 2000 * alone["side_flow"] * alone["temperature_rise"], 0.8 * alone["power_loss"], 1e-5));
    for (const char* name : {"minimum_film", "friction_torque", "side_flow", "stiffness_xy", "damping_xx"})
      BOOST_TEST(is_close(shared[name], alone[name], 1e-5));
  }
}

BOOST_AUTO_TEST_CASE(impossible_bearings_are_refused) {
  const std::string journal = "params/journal-two-groove.prm";
  BOOST_TEST(run_case(journal, {"Bearing/Grooves=0, 10 deg"}).fails(2, "overlap"));
  BOOST_TEST(run_case(journal, {"Operation/Eccentricity ratio=0.5"}).fails(2, "either the load"));
  BOOST_TEST(run_case(journal, {"Operation/Misalignment=1 deg, 0"}).fails(2, "film closes"));
  BOOST_TEST(run_case(journal, {"Lubricant/Maximum temperature=50 degC"}, 2).fails(2, "thermal runaway"));
  BOOST_TEST(run_case("params/thrust-michell.prm", {"Pad/Angle=50 deg"}).fails(2, "Pad/Angle"));
  BOOST_TEST(run_case("tests/cases/thrust-michell.prm", {"Pad/Pivot position=0.3"}).fails(2, "no equilibrium"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
