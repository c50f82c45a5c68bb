#include <algorithm>

#include "core/constants.h"
#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

const std::string five_pads = "tests/cases/journal-five-pads.prm";
const std::string lemon = "tests/cases/journal-elliptical.prm";

std::vector<std::string> toml_array(const std::string& text, const std::string& name) {
  const std::size_t start = text.find("\n" + name + " = [") + name.size() + 5;
  return split(text.substr(start, text.find(']', start) - start), ',');
}

}  // namespace

BOOST_AUTO_TEST_SUITE(machine_bearings_test)

BOOST_AUTO_TEST_CASE(a_sweep_over_speed_gives_a_bearing_in_the_axes_of_ross) {
  const Outcome outcome = run_program({source_path(lemon), "--sweep", "Operation/Speed=500:100:5", "--sweep",
                                       "Operation/Rotation=counterclockwise;clockwise"},
                                      2);
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  const Row fastest = read_csv(outcome.folder / "sweep.csv").front();
  for (const std::string stem : {"ross_1", "ross_2"}) {  // from behind, the clockwise bearing is the same
    const std::string text = read_file(outcome.folder / (stem + ".toml"));
    BOOST_TEST(contains(text, "[BearingElement_" + stem));
    BOOST_TEST(join(toml_array(text, "speed"), " ") == "100.0 200.0 300.0 400.0 500.0");
    const auto last = [&](const std::string& name) { return std::stod(toml_array(text, name).back()); };
    BOOST_TEST(is_close(last("kxx"), fastest.at("stiffness_yy"), 1e-6));
    BOOST_TEST(is_close(last("kxy"), -fastest.at("stiffness_yx"), 1e-6));
    BOOST_TEST(is_close(last("kyx"), -fastest.at("stiffness_xy"), 1e-6));
    BOOST_TEST(is_close(last("cyy"), fastest.at("damping_xx"), 1e-6));
  }
  BOOST_TEST(toml_array(read_file(outcome.folder / "ross_1_v2.toml"), "frequency").size() == 5);

  const Outcome turned = run_program({source_path(lemon), "--sweep", "Operation/Speed=400;500", "--set",
                                      "Pad/First position=250 deg", "--set", "Operation/Load direction=250 deg"});
  BOOST_TEST(turned.warns("fewer than five"));
  BOOST_TEST(is_close(std::stod(toml_array(read_file(turned.folder / "ross.toml"), "kxy").back()),
                      -fastest.at("stiffness_yx"), 1e-4));
}

BOOST_AUTO_TEST_CASE(ross_gets_the_synchronous_coefficients_and_no_tag_and_no_file_of_another_sweep) {
  const Scratch scratch;
  const std::vector<std::string> start{source_path(five_pads), "--output", scratch / "out", "--set",
                                       "Mesh/Cells=60, 6"};
  const auto sweep = [&](std::vector<std::string> words) {
    words.insert(words.begin(), start.begin(), start.end());
    BOOST_TEST(run_program(words).status == 0);
    return std::filesystem::exists(scratch / "out/ross.toml") ? read_file(scratch / "out/ross.toml") : "";
  };
  const std::string plain = sweep({"--sweep", "Operation/Speed=300;400"});
  const std::string whirling =
      sweep({"--sweep", "Operation/Speed=300;400", "--set", "Operation/Whirl frequencies=2 Hz"});
  for (const char* name : {"kxx", "kyy", "cxx", "cyy"})
    BOOST_TEST(is_close(std::stod(toml_array(whirling, name).back()), std::stod(toml_array(plain, name).back()), 1e-9));
  BOOST_TEST(!contains(whirling, "tag"));
  BOOST_TEST(sweep({"--sweep", "Operation/Load=4 kN;5 kN", "--resume"}).empty());
}

BOOST_AUTO_TEST_CASE(the_pads_add_up_to_the_load_and_an_idle_one_is_named) {
  const Outcome outcome = run_case(five_pads,
                                   {"Pad/Preload=0.1", "Operation/Rotation=clockwise",
                                    "Operation/Load direction=20 deg", "Operation/Whirl frequencies=3000 rpm, 10 Hz"},
                                   3);
  BOOST_TEST(outcome.warns("pads 3, 4 are unloaded"));
  double x = 0;
  double y = 0;
  for (const Row& pad : read_csv(outcome.folder / "pads.csv"))
    x += pad.at("load") * std::cos(pad.at("position")), y += pad.at("load") * std::sin(pad.at("position"));
  BOOST_TEST(is_close(x, 5e3 * std::cos(pi / 9), 1e-6));
  BOOST_TEST(is_close(y, 5e3 * std::sin(pi / 9), 1e-6));

  Snapshot bore = read_fields(outcome.folder).at(0);
  for (std::size_t i = 0; i < bore.points.size(); ++i)
    bore.fields["y"].values.push_back(bore.fields["pressure"].values[i] * bore.points[i][1] / 0.05);
  BOOST_TEST(is_close(std::abs(bore.integral("y")), y, 3e-3));
  const auto whirl = read_csv(outcome.folder / "coefficients.csv");
  BOOST_TEST(is_close(whirl.at(0).at("stiffness_xx"), outcome["stiffness_xx"], 1e-9));
  BOOST_TEST(is_close(whirl.at(1).at("frequency"), 20 * pi, 1e-9));
}

BOOST_AUTO_TEST_CASE(heat_does_not_depend_on_the_ranks) {
  const std::vector<std::string> settings = {"Mesh/Degree=2", "Mesh/Tolerance=0.02", "Output/Fields=false"};
  const Outcome alone = run_case("params/journal-tilting-pads.prm", settings);
  const Outcome shared = run_case("params/journal-tilting-pads.prm", settings, 3);
  for (const char* name : {"minimum_film", "peak_temperature_rise", "pad_heat", "runner_temperature", "damping_xx"})
    BOOST_TEST(is_close(shared[name], alone[name], 1e-4), name);
  BOOST_TEST(is_close(alone["oil_heat"] + alone["pad_heat"], alone["power_loss"], 1e-5));
}

BOOST_AUTO_TEST_CASE(a_map_of_the_bore_gives_what_its_formula_does) {
  std::string rows;
  for (const double twist : {0.0, 10.0})
    for (int i = 0; i <= 2; ++i) rows += std::to_string(twist + 15 * i) + (i < 2 ? "," : "\n");
  const Scratch scratch;
  const std::vector<std::string> common = {"Operation/Rotation=clockwise", "Pad/First position=180 deg",
                                           "Output/Fields=false"};
  const auto run_with = [&](std::vector<std::string> settings) {
    settings.insert(settings.end(), common.begin(), common.end());
    return run_case(lemon, settings);
  };
  const Outcome mapped = run_with({"Bore/File=" + scratch.write("bore.csv", rows).string(), "Bore/Unit=um"});
  const Outcome given = run_with({"Bore/Expression=15e-6 * theta / pi + 1e-4 * (z + 0.05)"});
  BOOST_TEST(is_close(mapped["minimum_film"], given["minimum_film"], 1e-4));
  BOOST_TEST(is_close(mapped["attitude_angle"], given["attitude_angle"], 1e-4));
}

BOOST_AUTO_TEST_CASE(impossible_bores_and_oils_are_refused) {
  BOOST_TEST(run_case(five_pads, {"Pad/Angle=80 deg"}).fails(2, "overlap"));
  BOOST_TEST(run_case(five_pads, {"Bearing/Pads=2"}).fails(2, "three tilting pads"));
  BOOST_TEST(run_case(five_pads, {"Film/Flow=turbulent"}).fails(2, "Density"));
  BOOST_TEST(run_case(five_pads, {"Heat/Model=full"}).fails(2, "thins with heat"));
  BOOST_TEST(run_case(lemon, {"Bore/Expression=-2e-4 * sin(theta)^2 - 1e-4"}).fails(2, "film closes"));
  BOOST_TEST(run_case(lemon, {"Bore/Expression=1e-5 * sqrt(z)"}).fails(2, "not a finite number"));
}

// Thick oil that hardly thins, on short pads that pass no heat to their metal.
BOOST_AUTO_TEST_CASE(pads_that_lose_their_load_to_heat_are_named) {
  const Scratch scratch;
  const auto path = scratch.write("hot.prm", R"(set Problem = journal bearing
subsection Bearing
  set Diameter = 67 mm
  set Length = 29 mm
  set Radial clearance = 35.5 um
  set Pads = 8
end
subsection Pad
  set Support = pivoted
  set Angle = 33.5 deg
  set Preload = 0.36
  set Offset = 0.52
  set Thickness = 12 mm
  set First position = 0 deg
end
subsection Lubricant
  set Viscosity = 0.36 Pa s
  set Reference temperature = 80 degC
  set Temperature coefficient = 0.0173
  set Supply temperature = 70 degC
  set Density = 860 kg/m^3
  set Specific heat = 2000
  set Conductivity = 0.13
end
subsection Heat
  set Model = full
  set Carry-over = 0
end
subsection Operation
  set Speed = 777 rad/s
  set Load = 11.7 kN
end
)");
  BOOST_TEST(run_program({path.string()}).fails(3, "pads lose their load"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
