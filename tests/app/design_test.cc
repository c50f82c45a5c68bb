#include <algorithm>

#include "core/constants.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

using Words = std::vector<std::string>;

/// On params/slider.prm: 50 x 50 mm, 40 to 20 um, 0.04 Pa s, 10 m/s.
Outcome on_pad(Words words, int ranks = 1) {
  words.insert(words.begin(), {source_path("params/slider.prm"), "--set", "Output/Fields=false"});
  return run_program(words, ranks);
}

Outcome on_wide_pad(Words words, int ranks = 1) {
  words.insert(words.begin(), {"--set", "Pad/Side leakage=false"});
  return on_pad(words, ranks);
}

constexpr double load_scale = 0.04 * 10 * cube(0.05) / square(20e-6);

/// Of a plane pad of infinite width, with this ratio of its films.
double load_number(double ratio) { return 6 * (std::log(ratio) - 2 * (ratio - 1) / (ratio + 1)) / square(ratio - 1); }

}  // namespace

BOOST_AUTO_TEST_SUITE(design_test)

BOOST_AUTO_TEST_CASE(rayleighs_step_is_found) {
  const Outcome best = on_wide_pad({"--set", "Film/Shape=step", "--vary", "Film/Inlet height=22 um:90 um", "--vary",
                                    "Film/Step position=0.1:0.95", "--maximize", "load"},
                                   2);
  BOOST_TEST(is_close(best["height_ratio"], 1 + std::sqrt(0.75), 2e-3));
  BOOST_TEST(is_close(best.number("/design/values/Film~1Step position"), (3 + 2 * std::sqrt(3)) / 9, 2e-3));
  BOOST_TEST(is_close(best["load"], (8 * std::sqrt(3) - 12) / 9 * load_scale, 1e-5));
  BOOST_TEST(read_csv(best.folder / "designs.csv").size() == best.number("/design/tried"));
  BOOST_TEST(run_program({best.folder / "case.prm"})["load"] == best["load"], boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(the_best_pivot_is_found_among_some_that_have_no_equilibrium) {
  constexpr double n = 2.1887049;  // where load_number() is largest
  const double center =
      (n * (2 + n) * std::log(n) - (n - 1) * (2.5 * (n - 1) + 3)) / ((n * n - 1) * std::log(n) - 2 * square(n - 1));
  const Outcome best = on_wide_pad({"--set", "Pad/Support=pivoted", "--set", "Operation/Load=20 kN", "--vary",
                                    "Pad/Pivot position=0.3:0.9", "--maximize", "minimum film"});
  BOOST_TEST(is_near(best.number("/design/values/Pad~1Pivot position"), center, 1e-3));
  BOOST_TEST(is_close(best["minimum_film"], 20e-6 * std::sqrt(load_number(n) * load_scale / 20e3), 1e-5));
  BOOST_TEST(best.warns("passed over"));
}

// The least loss lies where the film's limit meets a bound, and the descent comes to it from outside.
BOOST_AUTO_TEST_CASE(an_optimum_on_a_requirement_is_reached_from_any_ranges) {
  const Scratch scratch;
  const auto bearing = scratch.write("bearing.prm", R"(set Problem = journal bearing
subsection Bearing
  set Diameter = 80 mm
  set Length = 100 mm
end
subsection Operation
  set Speed = 2400 rpm
  set Load = 12 kN
end
subsection Lubricant
  set Grade = ISO VG 46
  set Density = 860 kg/m^3
  set Specific heat = 2 kJ/(kg K)
  set Supply temperature = 45 degC
  set Heat share = 0.8
end
)");
  const Outcome root =
      run_program({bearing, "--vary", "Bearing/Radial clearance=30 um:60 um", "--target", "minimum_film = 25 um"});
  const Outcome best =
      run_program({bearing, "--vary", "Bearing/Radial clearance=30 um:100 um", "--vary", "Bearing/Length=50 mm:100 mm",
                   "--minimize", "power_loss", "--require", "minimum_film >= 25 um"});
  BOOST_TEST(best["minimum_film"] >= 25e-6);
  BOOST_TEST(is_close(best["power_loss"], root["power_loss"], 1e-3));
}

BOOST_AUTO_TEST_CASE(a_target_is_met_at_the_root_that_keeps_the_requirement) {
  const Outcome found =
      on_wide_pad({"--vary", "Film/Inlet height=22 um:200 um", "--target",
                   "load = " + to_text(load_number(4) * load_scale, 10) + " N", "--require", "height_ratio >= 2"});
  BOOST_TEST(is_close(found["height_ratio"], 4, 1e-4));
  BOOST_TEST(found.warns("other designs"));
}

BOOST_AUTO_TEST_CASE(a_search_says_where_its_answer_is_weak_or_missing) {
  BOOST_TEST(on_wide_pad({"--vary", "Film/Inlet height=25 um:35 um", "--maximize", "load"})
                 .warns("upper bound of Film/Inlet height"));
  BOOST_TEST(on_pad({"--vary", "Film/Inlet height=39.99999 um:40.00001 um", "--maximize", "load"})
                 .warns("within the error estimate"));
  const Outcome none = on_wide_pad(
      {"--vary", "Film/Inlet height=25 um:80 um", "--minimize", "power_loss", "--require", "load >= 21 kN"});
  BOOST_TEST(none.fails(2, "The nearest has load = 20.03"));
  BOOST_TEST(read_csv(none.folder / "designs.csv").size() > 9);
  BOOST_TEST(on_pad({"--vary", "Film/Inlet height=25 um:80 um", "--maximize", "laod"}).fails(2, "Did you mean 'load'"));
}

BOOST_AUTO_TEST_CASE(a_table_from_a_spreadsheet_gives_a_design_for_each_row) {
  const Scratch scratch;
  const auto table = scratch.write("runs.csv",
                                   "\xEF\xBB\xBFName;Film/Inlet height [\xC2\xB5m];\"Viscosity (mPa "
                                   "s)\"\r\na;30,5;40\r\n\"b; c\";0,06 mm;\r\n;;\r\nd;;12,5\r\n");
  const Outcome outcome = on_wide_pad({"--sweep-table", table, "--show", "friction_coefficient,load"}, 2);
  const std::vector<Row> rows = read_csv(outcome.folder / "sweep.csv");
  BOOST_TEST_REQUIRE(rows.size() == 3, outcome.err);
  BOOST_TEST(is_close(rows[0].at("load"), load_number(1.525) * load_scale, 1e-4));
  BOOST_TEST(is_close(rows[1].at("load"), load_number(3) * load_scale, 1e-4));
  BOOST_TEST(is_close(rows[2].at("load"), load_number(2) * load_scale * 12.5 / 40, 1e-4));
  BOOST_TEST((contains(outcome.out, "friction_coefficient   load") && !contains(outcome.out, "peak_pressure")),
             outcome.out);
  BOOST_TEST((contains(outcome.out, "b; c") && contains(read_file(outcome.folder / "sweep.csv"), ",d\n")));
  BOOST_TEST(
      on_pad({"--sweep-table", scratch.write("bad.csv", "Pad/Length [mm]\n40\n#DIV/0!\n")}).fails(2, "bad.csv:3"));
}

BOOST_AUTO_TEST_CASE(a_killed_sweep_keeps_its_points_and_goes_on) {
  const Scratch scratch;
  Words words{source_path("params/slider.prm"), "--output", scratch / "out", "--set", "Mesh/Cells=120, 120", "--sweep",
              "Operation/Speed=1:40:40"};
  BOOST_TEST_REQUIRE(kill_on_sight(words, scratch / "out/sweep.csv"));
  const std::vector<Row> kept = read_csv(scratch / "out/sweep.csv");
  BOOST_TEST((!kept.empty() && kept.size() < 40));

  // A mark in the journal shows that a point is taken up, and not solved again.
  std::string journal = read_file(scratch / "out/checkpoint/designs.0.jsonl");
  journal.replace(journal.find("\"warnings\":[]"), 13, "\"warnings\":[\"kept\"]");
  scratch.write("out/checkpoint/designs.0.jsonl", journal + "\n{\"cut sh");
  words.emplace_back("--resume");
  const Outcome resumed = run_program(words, 2);
  BOOST_TEST(resumed.warns("at point 1: kept"));
  const std::vector<Row> rows = read_csv(scratch / "out/sweep.csv");
  BOOST_TEST_REQUIRE(rows.size() == 40);
  for (const Row& row : rows)
    BOOST_TEST(is_close(row.at("load"), kept[0].at("load") * row.at("Operation/Speed"), 1e-8));

  words.back() = "--set", words.insert(words.end(), {"Mesh/Cells=4, 4", "--resume"});
  BOOST_TEST(!run_program(words).warns("kept"));
  BOOST_TEST(run_program({source_path("params/slider.prm"), "--output", scratch / "out", "--resume"}).status == 2);
}

BOOST_AUTO_TEST_CASE(a_result_beyond_the_run_is_the_best_and_meets_only_what_the_run_can_vouch_for) {
  const auto search = [](const std::vector<std::string>& goal) {
    std::vector<std::string> words{source_path("tests/cases/wear-force.prm"),
                                   "--set",
                                   "Mesh/Cells=4, 8",
                                   "--set",
                                   "Lining/Thickness=1 mm",
                                   "--set",
                                   "Operation/Rotation=1e6 rad",
                                   "--vary",
                                   "Operation/Force=100 N:1 MN"};
    words.insert(words.end(), goal.begin(), goal.end());
    return run_program(words, 2);
  };
  const Outcome longest = search({"--maximize", "life"});
  BOOST_TEST(longest.warns("beyond the end of the run"));
  BOOST_TEST(longest.results().count("life") == 0);
  BOOST_TEST(is_close(search({"--minimize", "torque", "--require", "life >= 5e5 rad"})["force"], 100, 1e-6));
  BOOST_TEST(search({"--minimize", "torque", "--require", "life >= 2e6 rad"}).fails(2, "no design meets"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
