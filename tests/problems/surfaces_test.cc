#include "support/program.h"

namespace tribofem::test {
namespace {

/// The bodies of the examples, with a scan for their whole form.
Outcome press_scan(const std::filesystem::path& scan, const std::string& load) {
  return run_case("params/rough-ball.prm",
                  {"Body 1/Radius x=flat", "Body 1/Radius y=flat", "Surface/File=" + scan.string(),
                   "Surface/Unit=", "Surface/Window=", "Operation/Load=" + load, "Output/Fields=false"});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(surfaces_test)

BOOST_AUTO_TEST_CASE(a_flattened_scan_bears_its_load_elastically) {
  BOOST_TEST(run_case("params/rough-ball.prm", {"Body 2/Yield strength=400 MPa", "Output/Fields=false"})
                 .warns("Set Body 2/Hardness"));
  const Outcome capped = run_case("params/rough-ball.prm", {"Body 2/Hardness=1.2 GPa", "Output/Fields=false"}, 2);
  BOOST_TEST(capped["peak_pressure"] == 1.2e9);
  BOOST_TEST(capped["yielded_area_fraction"] * capped["contact_area"] < 60 / 1.2e9);
  BOOST_TEST(capped["yielded_area_fraction"] > 0.3);
  const Outcome again = press_scan(capped.folder / "flattened_surface.sdf", "60 N");
  BOOST_TEST(is_close(again["peak_pressure"], 1.2e9, 1e-4));
  BOOST_TEST(is_close(again["contact_area"], capped["contact_area"], 1e-3));
}

BOOST_AUTO_TEST_CASE(a_killed_wear_run_goes_on_on_other_ranks_and_its_scar_reads_back) {
  const Scratch scratch;
  const auto arguments = [&](const std::string& folder, const std::string& option, const std::string& value) {
    std::vector<std::string> words{source_path("tests/cases/sliding-wear-ball.prm"), "--output", scratch / folder,
                                   option};
    if (!value.empty()) words.push_back(value);
    return words;
  };
  const Outcome whole = run_program(arguments("whole", "--set", "Checkpoint/Interval=1 s"));
  BOOST_TEST(kill_on_sight(arguments("killed", "--set", "Checkpoint/Interval=0"), scratch / "killed/fields/0006.pvti"));
  const Outcome resumed = run_program(arguments("killed", "--resume", ""), 2);
  BOOST_TEST(!resumed.warns("no checkpoint"));
  for (const auto& [name, value] : whole.results()) BOOST_TEST(is_close(resumed[name], value, 1e-6), name);
  BOOST_TEST(read_file(resumed.folder / "fields.pvd") == read_file(whole.folder / "fields.pvd"));

  const Outcome again = press_scan(resumed.folder / "worn_surface.sdf", "10 N");
  BOOST_TEST(is_close(again["peak_pressure"], whole["peak_pressure"], 1e-3));
  BOOST_TEST(is_close(again["contact_area"], whole["contact_area"], 1e-2));
}

BOOST_AUTO_TEST_CASE(a_flat_pin_and_a_rough_ball_wear_to_an_even_pressure) {
  const Outcome pin = run_case("tests/cases/sliding-wear-ball.prm",
                               {"Body 1/Radius x=flat", "Body 1/Radius y=flat", "Body 1/Pin diameter=4 mm",
                                "Operation/Distance=20 km", "Mesh/Cells=64, 64", "Output/Fields=false"});
  BOOST_TEST(is_close(pin["peak_pressure"], 10 / 12.566e-6, 5e-3));
  BOOST_TEST(is_close(pin["maximum_wear_depth"], 2e-10 / 12.566e-6, 5e-3));
  const Outcome rough = run_case(
      "tests/cases/sliding-wear-ball.prm",
      {"Surface/File=" + source_path("params/rough-ball.csv").string(), "Surface/Unit=nm",
       "Surface/Window=0.48 mm, 0.48 mm", "Operation/Distance=20 m", "Mesh/Cells=64, 64", "Output/Fields=false"});
  BOOST_TEST(is_close(rough["peak_pressure"], rough["mean_pressure"], 0.05));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
