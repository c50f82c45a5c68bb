#include "core/constants.h"
#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> wavy_run(const fs::path& folder, const std::vector<std::string>& more) {
  std::vector<std::string> words{source_path("tests/cases/wear-wavy.prm"), "--output", folder, "--set",
                                 "Output/Frames=6"};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(clutch_test)

BOOST_AUTO_TEST_CASE(the_worn_volume_is_c_times_the_friction_work) {
  const Outcome outcome = run_case("params/clutch-wear.prm", {}, 2);
  const auto rows = read_csv(outcome.folder / "history.csv");
  double work = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    work +=
        (rows[i].at("torque") + rows[i - 1].at("torque")) / 2 * (rows[i].at("rotation") - rows[i - 1].at("rotation"));
  BOOST_TEST(is_close(outcome["worn_volume"], 1.2e-14 * work, 1e-5));
  const Snapshot last = read_fields(outcome.folder).back();
  BOOST_TEST(is_close(last.integral("wear_depth"), 1.2e-14 * work, 5e-4));
  BOOST_TEST(is_close(last.integral("pressure"), 2500, 5e-4));
}

BOOST_AUTO_TEST_CASE(a_mesh_in_blocks_fits_the_grooves_and_resumes_on_other_ranks) {
  const Scratch scratch;
  const auto arguments = [&](const std::string& folder, const std::string& cells, const std::string& last) {
    std::vector<std::string> words{source_path("tests/cases/wear-force.prm"), "--output", scratch / folder};
    for (const std::string& setting :
         std::vector<std::string>{"Mesh/Cells=" + cells, "Mesh/Degree=1", "Face/Groove count=7",
                                  "Face/Groove width=4 mm", "Checkpoint/Interval=0", "Output/Fields=false"})
      words.insert(words.end(), {"--set", setting});
    if (!last.empty()) words.push_back(last);
    return words;
  };
  const Outcome halved = run_program(arguments("halved", "64, 448", ""));
  const Outcome blocks = run_program(arguments("blocks", "61, 455", ""));
  BOOST_TEST(blocks.number("/unknowns") == 62 * 7 * 66);
  BOOST_TEST(is_close(blocks["torque"], halved["torque"], 1e-5));
  BOOST_TEST(kill_on_sight(arguments("killed", "61, 455", ""), scratch / "killed/checkpoint/even.1.bin"));
  const Outcome resumed = run_program(arguments("killed", "61, 455", "--resume"), 3);
  for (const auto& [name, value] : blocks.results()) BOOST_TEST(is_close(resumed[name], value, 1e-8), name);
}

BOOST_AUTO_TEST_CASE(a_killed_run_goes_on_to_the_same_result_on_any_ranks) {
  const Scratch scratch;
  const Outcome whole = run_program(wavy_run(scratch / "whole", {}));
  const std::vector<Snapshot> frames = read_fields(whole.folder);
  for (const auto& [sign, ranks] : {std::pair{"case.prm", 1}, {"checkpoint/even.1.bin", 2}, {"fields/0003.pvtu", 3}}) {
    const fs::path folder = scratch / std::to_string(ranks);
    BOOST_TEST(kill_on_sight(wavy_run(folder, {"--set", "Checkpoint/Interval=0"}), folder / sign));
    BOOST_TEST(!fs::exists(folder / "summary.json"));
    const Outcome resumed = run_program(wavy_run(folder, {"--resume"}), ranks);
    for (const auto& [name, value] : whole.results()) BOOST_TEST(is_close(resumed[name], value, 1e-8), name);
    BOOST_TEST(read_csv(folder / "history.csv").size() == read_csv(whole.folder / "history.csv").size());
    const std::vector<Snapshot> found = read_fields(folder);
    BOOST_REQUIRE(found.size() == frames.size());
    for (std::size_t i = 0; i < frames.size(); ++i) {
      BOOST_TEST(found[i].time == frames[i].time);
      BOOST_TEST(is_close(found[i].integral("wear_depth"), frames[i].integral("wear_depth"), 1e-8));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_killed_life_and_a_killed_pad_go_on_to_the_same_result_on_other_ranks) {
  for (const auto& [file, frames] : {std::pair{"params/clutch-life.prm", 0}, {"params/brake-pad.prm", 1}}) {
    const Scratch scratch;
    const auto arguments = [&, file = file](const std::string& folder, const std::vector<std::string>& more) {
      std::vector<std::string> words{source_path(file), "--output", scratch / folder};
      words.insert(words.end(), more.begin(), more.end());
      return words;
    };
    const Outcome whole = run_program(arguments("whole", {}));
    const fs::path sign = scratch / (frames > 0 ? "killed/fields/0003.pvtu" : "killed/checkpoint/even.0.bin");
    BOOST_TEST(kill_on_sight(arguments("killed", {"--set", "Checkpoint/Interval=0"}), sign));
    const Outcome resumed = run_program(arguments("killed", {"--resume"}), 2);
    BOOST_TEST(!resumed.warns("no checkpoint"));
    for (const auto& [name, value] : whole.results()) BOOST_TEST(is_close(resumed[name], value, 1e-6), name);
    BOOST_TEST(read_fields(resumed.folder).size() == read_fields(whole.folder).size());
    // A finished run resumes from its last pass.
    BOOST_TEST(is_close(run_program(arguments("killed", {"--resume"}))["life"], whole["life"], 1e-6));
  }
}

BOOST_AUTO_TEST_CASE(a_coupled_clutch_warns_of_hot_rings_and_of_its_temperature_limit) {
  const std::string file = "params/clutch-hot-ring.prm";
  const Outcome hot = run_case(file, {"Lining/Temperature limit=190 degC"});
  BOOST_TEST(hot.warns("exceeds the critical speed"));
  BOOST_TEST(hot.warns("temperature limit of 190 degC"));
  for (const std::string name : {"peak_pressure", "coning", "peak_thermal_stress", "critical_speed"})
    BOOST_TEST(hot.number("/error_estimates/" + name) < 2e-3, name);
  const Outcome slow = run_case(file, {"Motor/Initial speed=200 rpm", "Motor/Torque=50 N m"});
  BOOST_TEST(!slow.warns("critical speed"));
  BOOST_TEST(!slow.warns("temperature limit"));
  BOOST_TEST(run_case(file, {"Plate/Thickness=0.5 mm", "Lining/Stiffness=1e9 Pa/m", "Mesh/Tolerance=0.05"})
                 .warns("linear elasticity"));
  BOOST_TEST(run_case("params/clutch-engagement.prm", {"Lining/Temperature limit=50 degC"}).warns("temperature limit"));
}

BOOST_AUTO_TEST_CASE(a_coupled_clutch_is_followed_for_as_long_as_it_may_lock) {
  const std::string file = "params/clutch-hot-ring.prm";
  const Outcome weak = run_case(file, {"Operation/Force=1.5 kN"});
  BOOST_TEST(weak["locks"] == 0);
  BOOST_TEST(weak.warns("never locks"));
  const Outcome late = run_case(file, {"Motor/Initial speed=10 rpm", "Operation/Force=2 kN", "Motor/Torque=135 N m",
                                       "Motor/No-load speed=3000 rpm", "Face/Initial gap=5e-3 * (r - 0.07)",
                                       "Plate/Thermal expansion=0", "Mesh/Tolerance=1e-2"});
  BOOST_TEST(late["locks"] == 1);
  BOOST_TEST(late["slip_time"] > 1);
}

// With f = f0 / (1 + b v) on a narrow ring, and free shafts: Jr (1 + b r w) dw/dt = -n f0 F r.
BOOST_AUTO_TEST_CASE(a_friction_law_of_the_speed_needs_no_plate) {
  const Scratch scratch;
  const Outcome outcome = run_program({scratch.write("a.prm", "set Problem = clutch engagement\n"),
                                       "--set",
                                       "Motor/Inertia=1",
                                       "--set",
                                       "Motor/Torque=0",
                                       "--set",
                                       "Motor/Initial speed=200",
                                       "--set",
                                       "Driven/Inertia=1",
                                       "--set",
                                       "Driven/Torque=0",
                                       "--set",
                                       "Face/Inner radius=0.0999",
                                       "--set",
                                       "Face/Outer radius=0.1001",
                                       "--set",
                                       "Face/Count=2",
                                       "--set",
                                       "Face/Condition=new",
                                       "--set",
                                       "Operation/Force=1000",
                                       "--set",
                                       "Lining/Friction law=0.4 / (1 + 0.05 * v)"});
  BOOST_TEST(is_close(outcome["slip_time"], 0.5 * (200 + 0.05 * 0.1 * square(200) / 2) / 80, 1e-5));
  BOOST_TEST(outcome.results().count("peak_temperature_rise") == 0);
}

BOOST_AUTO_TEST_CASE(a_step_in_the_gap_is_found_and_a_rigid_plate_then_has_two_pressures) {
  const Outcome outcome = run_case("tests/cases/engagement-hot-band.prm",
                                   {"Plate/Elastic modulus=", "Plate/Poisson ratio=", "Plate/Thermal expansion=",
                                    "Face/Initial gap=if(r > 0.0813, 1e-6, 0)"});
  const double low_area = pi * (square(0.1) - square(0.0813));
  BOOST_TEST(is_close(outcome["peak_pressure"], (4000 + 1e5 * low_area) / (pi * (square(0.1) - square(0.06))),
                      outcome.number("/error_estimates/peak_pressure")));
}

BOOST_AUTO_TEST_CASE(a_coupled_case_that_cannot_be_is_refused_by_its_key) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"Lining/Friction coefficient=0.3"}, "give either"},
      {{"Lining/Friction law=0.3 + 0.01 * log(v)"}, "v = 0 m/s"},
      {{"Lining/Stiffness="}, "Lining/Stiffness is missing"},
      {{"Plate/Support radius=5 cm"}, "behind the face"},
      {{"Plate/Initial temperature="}, "needs Plate/Initial temperature"},
      {{"Lining/Thickness=1 mm"}, "Lining/Wear coefficient is missing"},
      {{"Face/Initial gap=sqrt(r - 0.08)"}, "not a finite number"},
      {{"Mesh/Cells=3000, 4"}, "dense"},
      {{"Operation/Engagements=2", "Operation/Period=0.5 s"}, "still slips"}};
  const std::string ring = "params/clutch-hot-ring.prm";
  for (const auto& [settings, text] : mistakes) BOOST_TEST(run_case(ring, settings).fails(2, text));
  BOOST_TEST(
      run_case(ring, {"Lining/Friction law=0.36 + 0 * sqrt(90 - rise)"}, 2).fails(2, "has no value at rise = 90 K"));
  BOOST_TEST(run_case("params/brake-pad.prm", {"Operation/Force radius=15 cm"}, 2).fails(2, "tip over"));
}

BOOST_AUTO_TEST_CASE(a_checkpoint_that_does_not_fit_is_refused_and_nothing_is_lost) {
  const Scratch scratch;
  const fs::path folder = scratch / "run";
  run_program(wavy_run(folder, {}));
  const auto contents = [&] { return read_file(folder / "case.prm") + read_file(folder / "summary.json"); };
  const std::string before = contents();
  const auto is_refused = [&](const std::vector<std::string>& more, const std::string& text) {
    const Outcome outcome = run_program(wavy_run(folder, more), text == "damaged" ? 2 : 1);
    return outcome.status == 2 && contains(outcome.err, text) && contents() == before;
  };
  BOOST_TEST(is_refused({"--resume", "--set", "Operation/Force=3 kN"}, "Operation/Force = 2 kN"));

  std::string index = read_file(folder / "checkpoint/checkpoint.json");
  for (const auto& file : fs::directory_iterator(folder / "checkpoint")) fs::resize_file(file, 10);
  scratch.write("run/checkpoint/checkpoint.json", index);
  BOOST_TEST(is_refused({"--resume"}, "damaged"));
  scratch.write("run/checkpoint/checkpoint.json", index.replace(index.find("\"format\": 1"), 11, "\"format\": 9"));
  BOOST_TEST(is_refused({"--resume"}, "format 9"));
}

BOOST_AUTO_TEST_CASE(a_height_map_gives_the_face_that_it_samples) {
  const Scratch scratch;
  const std::string file = "tests/cases/wear-force.prm";
  const std::string map = scratch.write("tilt.csv", "0,-60\n0,-60\n");
  const Outcome measured = run_case(file, {"Face/Height map=" + map, "Face/Height unit=um", "Output/Fields=false"});
  const Outcome written = run_case(file, {"Face/Initial gap=3e-4 * (x + 0.1)", "Output/Fields=false"});
  for (const char* name : {"torque", "approach", "contact_fraction"})
    BOOST_TEST(is_close(measured[name], written[name], 1e-8));
}

BOOST_AUTO_TEST_CASE(a_shear_layer_gives_the_same_on_three_ranks) {
  const std::vector<std::string> settings{"Lining/Shear stiffness=1e6", "Mesh/Cells=3, 24", "Mesh/Tolerance=1e-2"};
  const Outcome shared = run_case("tests/cases/wear-wavy.prm", settings, 3);
  for (const auto& [name, value] : run_case("tests/cases/wear-wavy.prm", settings).results())
    BOOST_TEST(is_close(shared[name], value, 1e-7), name);
}

BOOST_AUTO_TEST_CASE(the_plate_holds_its_share_of_the_dissipated_energy) {
  const Outcome outcome =
      run_case("params/clutch-engagement.prm", {"Plate/Heat transfer coefficient=", "Operation/Engagements=2"});
  const auto rows = read_csv(outcome.folder / "history.csv");
  double energy = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    energy +=
        (rows[i].at("power_loss") + rows[i - 1].at("power_loss")) / 2 * (rows[i].at("time") - rows[i - 1].at("time"));
  BOOST_TEST(is_close(outcome["dissipated_energy"], energy, 1e-4));
  BOOST_TEST(is_close(outcome["plate_heat"], 0.95 * outcome["dissipated_energy"], 1e-8));

  Snapshot last = read_fields(outcome.folder).back();
  std::vector<double>& rise = last.fields.at("temperature_rise").values;
  for (std::size_t i = 0; i < rise.size(); ++i) rise[i] *= 7200 * 510 * 2 * pi * last.points[i][0];
  BOOST_TEST(is_close(last.integral("temperature_rise"), outcome["plate_heat"], 1e-4));
}

BOOST_AUTO_TEST_CASE(a_weak_clutch_is_reported) {
  const std::string file = "tests/cases/engagement-run-in.prm";
  const Outcome slipping = run_case(file, {"Operation/Force=1 kN", "Operation/Release time=2 s"});
  BOOST_TEST(slipping.warns("never locks"));
  BOOST_TEST(slipping["moves_load"] == 1);
  BOOST_TEST(is_close(slipping["dissipated_energy"], 56 * (200 * 2 + (44 / 0.5 - 16 / 1.2) * 2), 1e-10));
  BOOST_TEST(run_case(file, {"Operation/Force=500 N"}).warns("never moves the load"));
  BOOST_TEST(run_case(file, {"Driven/Torque=300 N m"}).warns("stalls"));
}

BOOST_AUTO_TEST_CASE(bad_input_names_its_key) {
  for (const auto& [file, setting] : {std::pair<std::string, std::string>{"wear", "Face/Groove width=50 mm"},
                                      {"wear", "Mesh/Cells=5000, 5000"},
                                      {"engagement", "Operation/Period=0.1 s"},
                                      {"engagement", "Motor/Initial speed=4000 rpm"}})
    BOOST_TEST(run_case("params/clutch-" + file + ".prm", {setting}).fails(2, setting.substr(0, setting.find('='))));
  BOOST_TEST(run_case("params/clutch-wear.prm", {"Face/Initial gap=sqrt(r - 0.07)"}, 2).fails(2, "Face/Initial gap"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
