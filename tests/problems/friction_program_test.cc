// Friction, the wear of both bodies and surfaces that repeat, as a user meets them.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

Outcome run_sample(const std::string& name, const Words& settings = {}, int ranks = 1) {
  return run_case("tests/cases/friction-" + name + ".prm", settings + Words{"Output/Fields=false"}, ranks);
}

double estimate(const Outcome& run, const std::string& result) { return run.number("/error_estimates/" + result); }

}  // namespace

BOOST_AUTO_TEST_SUITE(friction_program_test)

BOOST_AUTO_TEST_CASE(each_body_loses_archards_volume_on_a_track) {
  const Outcome run = run_sample(
      "wear-track",
      {"Body 1/Archard coefficient=2e-16", "Operation/Stroke=", "Operation/Track diameter=20 mm", "Mesh/Cells=48, 48"});
  BOOST_TEST(is_close(run["worn_volume"], 2e-16 * 10 * 1000, 1e-9));
  BOOST_TEST(is_close(run["body_2_worn_volume"], 5e-15 * 10 * 1000, 1e-9));
  double section = 0;
  const std::vector<Row> across = read_csv(run.folder / "surface_y.csv");
  for (const Row& row : across) section += row.at("body_2_wear_depth") * (across[1].at("y") - across[0].at("y"));
  BOOST_TEST(is_close(section * pi * 0.02, run["body_2_worn_volume"], 1e-6));
}

BOOST_AUTO_TEST_CASE(in_fretting_each_body_loses_its_share_of_the_friction_work) {
  for (const Words& more : {Words{}, Words{"Operation/Tangential shift=0.65 um", "Operation/Cycles=2e4"}}) {
    const Outcome run = run_example("fretting", more);
    const std::vector<Row> history = read_csv(run.folder / "history.csv");
    double work = 0;
    for (std::size_t k = 1; k < history.size(); ++k)
      work += (history[k].at("cycle") - history[k - 1].at("cycle")) *
              (history[k].at("dissipated_energy") + history[k - 1].at("dissipated_energy")) / 2;
    BOOST_TEST(is_close(run["worn_volume"], 1.9e-14 * work / 0.9, 1e-2));
    BOOST_TEST(is_close(run["body_2_worn_volume"], 2.9e-14 * work / 0.9, 1e-2));
  }
}

BOOST_AUTO_TEST_CASE(the_first_cycle_of_fretting_is_that_of_a_contact_in_partial_slip) {
  const Outcome fretting =
      run_example("fretting", {"Operation/Tangential shift=", "Operation/Tangential force=100", "Operation/Cycles=0"});
  Words line{
      "Problem=line contact", "Contact/Method=half-space", "Contact/Length=10 mm", "Contact/Friction coefficient=0.9",
      "Body 1/Radius=6 mm",   "Body 2/Radius=flat",        "Operation/Load=185",   "Operation/Tangential force=100",
      "Operation/Cyclic=true"};
  for (const std::string body : {"Body 1/", "Body 2/"})
    line = line + Words{body + "Elastic modulus=200 GPa", body + "Poisson ratio=0.3"};
  const Scratch scratch;
  Words arguments{scratch.write("line.prm", "set Problem = line contact\n")};
  for (const std::string& setting : line) arguments = arguments + Words{"--set", setting};
  const Outcome followed = run_program(arguments);
  for (const char* result : {"dissipated_energy", "tangential_shift"})
    BOOST_TEST(is_close(fretting[result], followed[result], 1e-3));
}

// A flat pin keeps its even pressure, so each layer lasts for its thickness over k p.
BOOST_AUTO_TEST_CASE(a_coating_wears_through_layer_by_layer) {
  const Words block{"Body 1/Radius x=flat",
                    "Body 1/Radius y=flat",
                    "Surface/Window=2 mm, 2 mm",
                    "Surface/Punch=true",
                    "Operation/Load=4",
                    "Mesh/Cells=16, 16",
                    "Operation/Distance=40000",
                    "Body 1/Archard coefficient=1e-14",
                    "Body 1/Coating thickness=10 um, 20 um",
                    "Body 1/Coating modulus=300 GPa, 100 GPa",
                    "Body 1/Coating Poisson ratio=0.2, 0.3",
                    "Body 1/Coating Archard coefficient=5e-16, 2e-15"};
  const Outcome run = run_example("pin-on-disk", block);
  BOOST_TEST(is_close(run["wear_through_distance"], 30000, 2e-3));
  BOOST_TEST(is_close(run["maximum_wear_depth"], 30e-6 + 1e-14 * 1e6 * 10000, 2e-3));
}

// Where a rigid ball wears through, a disk of the substrate and a ring of the coating share the load so that both wear
// alike.
BOOST_AUTO_TEST_CASE(a_worn_through_ball_rests_on_the_rim_of_its_coating) {
  const Outcome run =
      run_example("pin-on-disk", {"Body 1/Radius x=5 mm", "Body 1/Radius y=5 mm", "Operation/Load=1",
                                  "Operation/Distance=20000", "Body 1/Archard coefficient=4e-15",
                                  "Body 1/Coating thickness=10 um", "Body 1/Coating modulus=210 GPa",
                                  "Body 1/Coating Poisson ratio=0.3", "Body 1/Coating Archard coefficient=1e-15"});
  // The load times the distance is the coating's volume over its k, and the substrate's over its own.
  const double depth = run["maximum_wear_depth"];
  const double below = square(depth - 10e-6);
  BOOST_TEST(is_close(pi * 5e-3 * ((square(depth) - below) / 1e-15 + below / 4e-15), 20000, 5e-3));
  BOOST_TEST(is_close(run["wear_through_distance"], pi * 5e-3 * 1e-10 / 1e-15, 2e-2));
}

BOOST_AUTO_TEST_CASE(the_peak_on_the_rim_of_a_coating_does_not_hold_up_a_tolerance) {
  const Outcome run = run_example(
      "fretting",
      {"Contact/Length=", "Body 1/Radius y=6 mm", "Operation/Load=20", "Body 1/Archard coefficient=0",
       "Body 2/Coating thickness=0.1 um", "Body 2/Coating modulus=210 GPa", "Body 2/Coating Poisson ratio=0.3",
       "Body 2/Coating Archard coefficient=1e-15", "Operation/Cycles=2500", "Mesh/Tolerance=0.02"});
  BOOST_TEST(run["body_2_wear_through_cycles"] > 0);
  BOOST_TEST(run.number("/error_estimates/body_2_maximum_wear_depth") <= 0.02);
  BOOST_TEST(run.number("/unknowns") == 128 * 128);
}

BOOST_AUTO_TEST_CASE(a_soft_track_is_ploughed_until_it_bears_the_ball) {
  const Outcome run = run_sample("wear-track", {"Body 2/Hardness=1 GPa", "Operation/Distance=0"});
  BOOST_TEST(is_close(run["peak_pressure"], 1e9, 1e-6));
  // Each row of the groove bears a line contact whose peak is the hardness.
  BOOST_TEST(is_close(run["mean_pressure"], pi / 4 * 1e9, 0.1));
  BOOST_TEST(run["semi_axis_y"] > 1.2 * run["semi_axis_x"]);
}

BOOST_AUTO_TEST_CASE(a_killed_fretting_run_goes_on_where_it_was) {
  const Scratch scratch;
  const Words ball{source_path("params/fretting.prm"),
                   "--set",
                   "Contact/Length=",
                   "--set",
                   "Body 1/Radius y=6 mm",
                   "--set",
                   "Operation/Load=20",
                   "--set",
                   "Body 2/Hardness=1.5 GPa",
                   "--set",
                   "Mesh/Cells=80, 80",
                   "--output"};
  const Outcome whole = run_program(ball + Words{scratch / "whole"});
  const Words killed = ball + Words{scratch / "killed", "--set", "Checkpoint/Interval=0.05 s"};
  BOOST_TEST_REQUIRE(kill_on_sight(killed, scratch / "killed/checkpoint/checkpoint.json"));
  const Outcome resumed = run_program(killed + Words{"--resume"}, 2);
  for (const char* result : {"body_2_maximum_wear_depth", "worn_volume", "maximum_flattening", "dissipated_energy"})
    BOOST_TEST(is_close(resumed[result], whole[result], 1e-3), result);
}

BOOST_AUTO_TEST_CASE(a_given_force_finds_the_creepage_that_gives_it) {
  const Outcome free = run_example("wheel-creep", {"Mesh/Cells=64, 64"});
  const Outcome driven = run_example(
      "wheel-creep",
      {"Mesh/Cells=64, 64", "Operation/Creepage x=", "Operation/Tangential force=" + to_exact_text(free["force_x"])},
      {}, 3);
  BOOST_TEST(is_close(driven["creepage_x"], -2e-3, 1e-4));
  for (const char* result : {"force_y", "spin_moment", "peak_temperature_rise"})
    BOOST_TEST(is_close(driven[result], free[result], 1e-4));
}

BOOST_AUTO_TEST_CASE(a_traction_shortens_the_life_by_its_stress) {
  const Words fatigue{"Fatigue/Lambda=6", "Fatigue/Zeta=28", "Operation/Creepage y=0",
                      "Contact/Friction coefficient=0.5"};
  const Outcome free = run_sample("rolling-creep", fatigue + Words{"Operation/Creepage x=0"});
  const Outcome driven = run_sample("rolling-creep", fatigue + Words{"Operation/Creepage x=0.1"});
  BOOST_TEST(is_close(free["fatigue_load_factor"], pi * square(free["peak_pressure"]) / (210e9 / 1.82), 1e-6));
  BOOST_TEST(is_close(free["fatigue_life"] / driven["fatigue_life"],
                      std::pow(driven["max_von_mises_stress"] / free["max_von_mises_stress"], 12), 1e-2));
}

BOOST_AUTO_TEST_CASE(a_tilted_ball_has_the_moment_of_its_shifted_load) {
  const Outcome run =
      run_sample("partial-slip", {"Operation/Tangential force=", "Operation/Cyclic=", "Surface/Extra gap=-0.01 * y"});
  BOOST_TEST(is_close(run["tilting_moment"], 100 * 0.01 * 0.01, estimate(run, "tilting_moment")));
  BOOST_TEST(estimate(run, "tilting_moment") < 1e-3);
}

BOOST_AUTO_TEST_CASE(a_thin_coating_keeps_the_heat_out_of_its_body) {
  const Words coated{"Body 1/Coating thickness=1 um", "Body 1/Coating modulus=210 GPa",
                     "Body 1/Coating Poisson ratio=0.3"};
  const Outcome bare = run_sample("flash");
  const Outcome same = run_sample("flash", coated + Words{"Body 1/Coating conductivity=46"});
  BOOST_TEST(is_close(same["peak_temperature_rise"], bare["peak_temperature_rise"], 1e-4));
  const Outcome shut = run_sample("flash", coated + Words{"Body 1/Coating conductivity=1e-6"});
  const Outcome dead = run_sample("flash", {"Body 1/Conductivity=1e-6"});
  BOOST_TEST(is_close(shut["peak_temperature_rise"], dead["peak_temperature_rise"], 1e-4));
}

BOOST_AUTO_TEST_CASE(a_wave_that_is_pressed_flat_has_the_stresses_of_its_closed_form) {
  const Outcome run =
      run_sample("periodic", {"Body 1/Poisson ratio=0.5", "Body 2/Poisson ratio=0.5", "Operation/Load=10"});
  const double amplitude = pi * 140e9 * 1e-3;
  BOOST_TEST(is_close(run["peak_pressure"], 1e9 + amplitude, 1e-3));
  BOOST_TEST(is_close(run["max_shear_stress"], amplitude / std::exp(1), 1e-3));
  BOOST_TEST(is_close(run["max_shear_depth"], 1e-4 / (2 * pi), 2e-2));
}

BOOST_AUTO_TEST_CASE(westergaards_stiffness_follows_from_his_mean_gap) {
  const Outcome run = run_sample("periodic");
  for (const Row& row : read_csv(run.folder / "load_curve.csv")) {
    const double share = row.at("nominal_pressure") / (pi * 210e9 / 1.82 * 1e-3);
    BOOST_TEST(is_close(row.at("mean_gap"), 1e-7 * (1 - share + share * std::log(share)), 1e-3));
    BOOST_TEST(is_close(row.at("normal_stiffness"), -row.at("load") / (1e-7 * share * std::log(share)), 4e-2));
  }
}

// Seen from far away, a sparse lattice of sliding, coated contacts is as many single ones.
BOOST_AUTO_TEST_CASE(a_small_contact_in_a_large_period_has_the_stresses_of_a_lone_one) {
  const Words ball{"Surface/Extra gap=",
                   "Body 1/Radius x=1 mm",
                   "Body 1/Radius y=1 mm",
                   "Operation/Load=0.02",
                   "Output/Load steps=0",
                   "Contact/Friction coefficient=0.2",
                   "Body 2/Coating thickness=2 um",
                   "Body 2/Coating modulus=400 GPa",
                   "Body 2/Coating Poisson ratio=0.2",
                   "Mesh/Cells=256, 256"};
  const Outcome repeated = run_sample("periodic", ball);
  const Outcome lone = run_sample("periodic", ball + Words{"Surface/Periodic=false"});
  for (const char* result :
       {"peak_pressure", "max_von_mises_stress", "body_2_substrate_von_mises_stress", "body_2_interface_shear_stress"})
    BOOST_TEST(is_close(repeated[result], lone[result], 2e-2), result);
}

BOOST_AUTO_TEST_CASE(a_random_surface_depends_on_its_seed_and_not_on_the_cells_or_the_ranks) {
  const Words quick{"Output/Load steps=0"};
  const Outcome run = run_example("rough-flat", quick);
  BOOST_TEST(is_close(run_example("rough-flat", quick, {"Mesh/Cells=200, 250"}, 3)["mean_gap"], run["mean_gap"], 1e-3));
  BOOST_TEST(!is_close(run_example("rough-flat", quick, {"Surface/Seed=2"})["mean_gap"], run["mean_gap"], 1e-2));
}

// At light loads the area is the pressure over E* and the slope, times 1.6 by Persson and 2.5 by Bush, Gibson and
// Thomas. The truth lies between them, and the spectrum gives the slope.
BOOST_AUTO_TEST_CASE(a_random_surface_has_the_slope_of_its_spectrum) {
  double slopes = 0;
  double heights = 0;
  for (int m = -32; m <= 32; ++m)
    for (int n = -32; n <= 32; ++n)
      if (const double waves = std::hypot(m, n); waves > 0 && waves <= 32) {
        heights += std::pow(std::max(waves, 8.0), -3.6);
        slopes += std::pow(std::max(waves, 8.0), -3.6) * square(2 * pi * waves / 1e-3);
      }
  const Outcome run =
      run_example("rough-flat", {"Surface/Shortest wavelength=31.25 um", "Surface/Roll-off wavelength=0.125 mm",
                                 "Output/Load steps=0", "Mesh/Cells=512, 512"});
  BOOST_TEST(
      is_near(run["contact_area_fraction"] * 210e9 / 1.82 * 1e-7 * std::sqrt(slopes / heights) / 50e6, 2.05, 0.45));
}

BOOST_AUTO_TEST_CASE(a_scan_whose_edges_do_not_match_is_windowed) {
  const Scratch scratch;
  const auto run_on = [&](double waves, int ranks) {
    std::string scan;
    for (int j = 0; j < 64; ++j)
      for (int i = 0; i < 48; ++i)
        scan += to_text(0.1 * std::sin(2 * pi * waves * (j + 0.5) / 64) * (2 + std::cos(2 * pi * i / 48))) +
                (i < 47 ? "," : "\n");
    return run_sample(
        "periodic",
        {"Surface/Extra gap=", "Surface/Unit=um", "Surface/File=" + scratch.write("scan.csv", scan).string()}, ranks);
  };
  BOOST_TEST(!run_on(1, 1).warns("windowed"));
  const Outcome cut = run_on(1.25, 1);
  BOOST_TEST(cut.warns("do not match in y, so it is windowed"));
  BOOST_TEST(cut["peak_pressure"] < 3 * run_on(1, 1)["peak_pressure"]);
  BOOST_TEST(is_close(run_on(1.25, 2)["mean_gap"], cut["mean_gap"], 1e-5));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_is_refused_by_name) {
  BOOST_TEST(run_sample("partial-slip", {"Operation/Tangential force=30"}).fails(2, "friction bears less than 30 N"));
  BOOST_TEST(run_sample("partial-slip", {"Contact/Method="}).fails(2, "needs Contact/Method = half-space"));
  BOOST_TEST(run_sample("partial-slip", {"Contact/Friction coefficient=0"}).fails(2, "above 0"));
  BOOST_TEST(run_sample("flash", {"Body 1/Speed=1"}).fails(2, "nothing slides"));
  BOOST_TEST(run_sample("flash", {"Body 2/Density="}).fails(2, "Body 2/Density"));
  BOOST_TEST(run_sample("rolling-creep", {"Contact/Length=0.1"}).fails(2, "must be 'flat'"));
  BOOST_TEST(run_sample("periodic", {"Contact/Friction coefficient=0.3", "Operation/Tangential force=0.1"})
                 .fails(2, "no finite shift"));
  BOOST_TEST(run_sample("wear-track", {"Operation/Stroke="}).fails(2, "Operation/Stroke"));
  BOOST_TEST(run_example("rough-flat", {"Mesh/Cells=32, 32"}).fails(2, "a wave needs more than two"));
  BOOST_TEST(
      run_example("rough-flat", {"Surface/Hurst exponent=", "Surface/Roll-off wavelength=", "Surface/Spectrum=-q"})
          .fails(2, "negative"));
}

BOOST_AUTO_TEST_CASE(a_run_says_where_its_model_ends) {
  BOOST_TEST(run_sample("flash", {"Body 1/Speed=0.999"}).warns("would stick"));
  BOOST_TEST(run_sample("flash", {"Body 2/Speed=100"}).warns("softens"));
  BOOST_TEST(run_sample("rolling-creep", {"Surface/Extra gap=2e-7 * cos(x / 3e-5)", "Mesh/Cells=48, 48"})
                 .warns("stand still"));
  BOOST_TEST(run_sample("wear-track", {"Operation/Stroke=0.2 mm", "Operation/Distance=1", "Mesh/Cells=32, 32"})
                 .warns("fretting wear"));
  BOOST_TEST(run_example("fretting", {"Operation/Cycles=100"}).warns("sliding wear"));
}

BOOST_AUTO_TEST_CASE(the_fields_of_a_ball_take_a_few_megabytes) {
  const Outcome run = run_case("tests/cases/halfspace-sphere.prm");
  std::uintmax_t bytes = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(run.folder))
    if (entry.is_regular_file()) bytes += entry.file_size();
  BOOST_TEST(bytes < 6'000'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
