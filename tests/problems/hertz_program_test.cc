#include "support/fields.h"
#include "support/program.h"
#include "theory/hertz.h"

namespace tribofem::test {
namespace {

const std::string wheel = "params/wheel-on-rail.prm";
const std::string sphere = "tests/cases/hertz-sphere.prm";

}  // namespace

BOOST_AUTO_TEST_SUITE(hertz_program_test)

BOOST_AUTO_TEST_CASE(the_results_do_not_depend_on_the_ranks) {
  const Row alone = run_case("params/coated-roller.prm").results();
  const Row shared = run_case("params/coated-roller.prm", {}, 3).results();
  for (const auto& [name, value] : alone) {
    BOOST_TEST_INFO(name);
    BOOST_TEST(is_close(shared.at(name), value, contains(name, "depth") || contains(name, "tension") ? 1e-3 : 1e-6));
  }
}

BOOST_AUTO_TEST_CASE(the_fields_show_both_bodies_close_up) {
  const Outcome outcome = run_case(wheel, {}, 2);
  const theory::HertzLine hertz = theory::hertz_cylinder(1e6, 1 / 0.15, 100e9 / (1 - 0.28 * 0.28));
  const Snapshot snapshot = read_fields(outcome.folder).at(0);
  BOOST_TEST(is_close(snapshot.largest("pressure"), hertz.peak_pressure, 1e-3));
  BOOST_TEST(is_close(snapshot.largest("max_shear_stress"), outcome["max_shear_stress"], 2e-3));
  BOOST_TEST(is_close(snapshot.largest("von_mises_stress"), outcome["max_von_mises_stress"], 2e-3));
  BOOST_TEST(snapshot.fields.at("displacement").components == 3);
  double reach = 0;
  double worst = 0;
  for (std::size_t i = 0; i < snapshot.points.size(); ++i) {
    const auto [x, y, z] = snapshot.points[i];
    reach = std::max({reach, std::abs(x), std::abs(z)});
    if (std::abs(z) < 0.1 * hertz.half_width) continue;
    const theory::PlaneStress exact = hertz.stress(x, std::abs(z), 0.28);
    const double* stress = &snapshot.fields.at("stress").values[6 * i];
    const double least = (exact.xx + exact.zz) / 2 - std::hypot((exact.xx - exact.zz) / 2, exact.xz);
    worst = std::max({worst, std::abs(stress[0] - exact.xx), std::abs(stress[5] - (z > 0 ? exact.xz : -exact.xz)),
                      std::abs(snapshot.fields.at("principal_stress").values[3 * i + 2] - least),
                      std::abs(snapshot.fields.at("body").values[i] - (z > 0 ? 1 : 2)) * hertz.peak_pressure});
  }
  BOOST_TEST(worst / hertz.peak_pressure < 5e-3);
  BOOST_TEST(is_close(reach, 3 * hertz.half_width, 1e-2));
}

BOOST_AUTO_TEST_CASE(a_coarse_ellipse_follows_hertz_in_its_tables) {
  const Outcome outcome = run_case(
      "params/ball-in-raceway.prm",
      {"Body 2/Radius x=-9 mm", "Body 2/Radius y=flat", "Body 2/Poisson ratio=0.45", "Mesh/Tolerance=0.06"}, 2);
  const double peak = outcome.number("/checks/peak_pressure/closed_form");
  BOOST_TEST(is_close(outcome["peak_pressure"], peak, 1e-2));
  BOOST_TEST(outcome["semi_axis_x"] > 2 * outcome["semi_axis_y"]);
  for (const Row& row : read_csv(outcome.folder / "surface_pressure.csv"))
    if (row.at("hertz_pressure") > 0.6 * peak)
      BOOST_TEST(is_near(row.at("pressure"), row.at("hertz_pressure"), 2e-2 * peak));
  for (const Row& row : read_csv(outcome.folder / "axis_stress.csv")) {
    if (row.at("depth") > 2 * outcome["semi_axis_y"]) continue;  // the cells of the far field begin here
    for (const std::string name : {"stress_xx", "stress_yy", "stress_zz"})
      BOOST_TEST(is_near(row.at(name), row.at("hertz_" + name), 2e-2 * peak));
  }
  BOOST_TEST(read_fields(outcome.folder).at(0).cells.at(0).size() == 8);
}

BOOST_AUTO_TEST_CASE(the_interface_carries_the_load) {
  const Outcome outcome = run_case("params/coated-roller.prm");
  const auto rows = read_csv(outcome.folder / "interface_stress.csv");
  double force = 0;
  for (const Row& row : rows) force -= row.at("normal_stress") * (rows[1].at("x") - rows[0].at("x")) * 0.4;
  BOOST_TEST(is_close(force, 1500, 1e-2));
}

BOOST_AUTO_TEST_CASE(life_and_yield_are_the_textbooks) {
  const Outcome outcome = run_case(wheel);
  BOOST_TEST(is_close(outcome["fatigue_life"], 1.5248e9, 1e-3));
  BOOST_TEST(is_close(outcome["fatigue_life_time"], 1.5248e9 / 500 * 60, 1e-3));
  BOOST_TEST(is_close(outcome["life_safety_factor"], 1.7648, 1e-3));
  BOOST_TEST(is_close(outcome["yield_safety_factor"], 350 / 271.447, 1e-3));
  BOOST_TEST(!outcome.warns("."));
}

BOOST_AUTO_TEST_CASE(doubtful_contacts_earn_warnings) {
  const Outcome outcome =
      run_case(sphere, {"Operation/Load=1 MN", "Body 2/Yield strength=1 GPa", "Fatigue/Lambda=4", "Fatigue/Zeta=40"});
  for (const char* text : {"not small", "Body 2 yields", "rollers"}) BOOST_TEST(outcome.warns(text), text);
  BOOST_TEST(run_case(wheel, {"Body 1/Profile=(abs(x) - 0.003)^2 / 0.1"}).warns("gaps"));
}

BOOST_AUTO_TEST_CASE(bad_input_names_its_key) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"Body 1/Radius=flat", "both are flat"},
      {"Body 2/Radius=-150 mm", "Body 2/Radius"},
      {"Body 1/Profile=-x^2", "Body 1/Profile"},
      {"Body 1/Profile=x^2 - 1e4 * x^4", "Body 1/Profile"},
      {"Body 2/Poisson ratio=0.5", "Body 2/Poisson ratio"},
      {"Body 1/Coating thickness=1 mm", "Coating modulus is missing"},
      {"Fatigue/Material=cheese", "no such material"},
      {"Fatigue/Material=gray iron", "several entries"},
      {"Mesh/Cells across patch=1e6", "Maximum unknowns"}};
  for (const auto& [setting, text] : refusals) BOOST_TEST(run_case(wheel, {setting}).fails(2, text));
  BOOST_TEST(run_case(sphere, {"Body 1/Radius y=flat"}, 2).fails(2, "line contact"));
}

BOOST_AUTO_TEST_CASE(an_accuracy_out_of_reach_gives_no_result) {
  BOOST_TEST(run_case(sphere, {"Mesh/Tolerance=1e-4", "Mesh/Maximum unknowns=9000"}, 2).fails(3, "Mesh/Tolerance"));
  BOOST_TEST(run_case(wheel, {"Body 1/Profile=if(abs(x) < 1e-3, 0, 1)"}).fails(3, "sharp edge"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
