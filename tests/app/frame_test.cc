#include "support/program.h"

namespace tribofem::test {
namespace {

const std::string pad = source_path("params/slider.prm");

}  // namespace

BOOST_AUTO_TEST_SUITE(frame_test)

BOOST_AUTO_TEST_CASE(every_starter_case_is_valid) {
  const std::string help = run_program({"--help"}).out;
  const auto lines = split(help.substr(help.find("Problems:")), '\n');
  BOOST_TEST_REQUIRE(!lines.at(1).empty());
  for (std::size_t i = 1; !lines[i].empty(); ++i) {
    const Scratch scratch;
    const std::string starter = run_program({"new", lines[i].substr(0, lines[i].find("  "))}).out;
    const Outcome checked = run_program({scratch.write("new.prm", starter), "--check"});
    BOOST_TEST(checked.status == 0, checked.err);
    BOOST_TEST(!contains(checked.out, "ignored"), checked.out);
    BOOST_TEST(!std::filesystem::exists(checked.folder));
  }
}

BOOST_AUTO_TEST_CASE(the_resolved_case_runs_to_the_same_result) {
  const Outcome first = run_case("params/slider-measured.prm", {"Operation/Speed=3 m/s", "Operation/Load=1 N"});
  BOOST_TEST(first.warns("Operation/Load = '1 N' is ignored"));
  BOOST_TEST(first.number("/format") == 1);
  BOOST_TEST((run_program({first.folder / "case.prm"}).results() == first.results()));
}

BOOST_AUTO_TEST_CASE(a_sweep_makes_a_grid_on_any_number_of_ranks) {
  for (const int ranks : {1, 2}) {
    const Outcome sweep = run_program(
        {pad, "--sweep", "Operation/Speed=5 m/s:15 m/s:3", "--sweep", "Lubricant/Viscosity=40 cP;80 cP"}, ranks);
    BOOST_TEST(sweep.number("/sweep/points") == 6);
    const auto rows = read_csv(sweep.folder / "sweep.csv");
    BOOST_TEST_REQUIRE(rows.size() == 6);
    BOOST_TEST(rows[3].at("Operation/Speed") == 10);
    for (const Row& row : rows)
      BOOST_TEST(
          is_close(row.at("load"), 8659.56 / 0.4 * row.at("Operation/Speed") * row.at("Lubricant/Viscosity"), 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(a_sweep_keeps_the_points_that_have_a_solution) {
  const Outcome sweep =
      run_program({source_path("tests/cases/slider-guided.prm"), "--sweep", "Operation/Load=8 kN;1e-20 N"}, 2);
  BOOST_TEST(sweep.fails(2, "1 of 2 points"));
  const auto rows = read_csv(sweep.folder / "sweep.csv");
  BOOST_TEST(is_close(rows.at(0).at("load"), 8000, 1e-6));
  BOOST_TEST(std::isnan(rows.at(1).at("load")));
  BOOST_TEST(run_program({pad, "--sweep", "Operation/Speed=1:-1:3"}, 2).fails(2, "at least 0"));
  BOOST_TEST(run_program({pad, "--sweep", "Operation/Speed=1:2:1e9"}).fails(2, "at most"));
}

BOOST_AUTO_TEST_CASE(the_meshes_that_a_sweep_keeps_change_no_result) {
  const std::string step = "tests/cases/slider-step.prm";
  const std::vector<std::string> heights{"30 um", "30.1 um", "90 um", "30 um", "90 um"};
  const Outcome swept = run_program({source_path(step), "--sweep", "Film/Inlet height=" + join(heights, ";")});
  const std::vector<Row> rows = read_csv(swept.folder / "sweep.csv");
  for (std::size_t point = 0; point < heights.size(); ++point) {
    const Outcome alone = run_case(step, {"Film/Inlet height=" + heights[point], "Output/Fields=false"});
    BOOST_TEST(is_close(rows.at(point).at("load"), alone["load"], 1e-9));
  }
}

BOOST_AUTO_TEST_CASE(bad_input_gets_one_message_on_any_number_of_ranks) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults = {
      {{"Pad/Lenght=1"}, "Pad/Length"},
      {{"Operation/Speed=nan"}, "Operation/Speed = 'nan'"},
      {{"Film/Shape=expression", "Film/Expression=2e-5 - 1e-3 * x"},
       "Film/Expression = '2e-5 - 1e-3 * x': the film closes"},
      {{"Film/Shape=expression", "Film/Expression=1e-4 * sqrt(y)"}, "not a finite number"},
      {{"Mesh/File=" + pad, "Mesh/Unit=mm"}, "format is unsupported"},
      {{"Boundary/Sealed=inlet, outlet, side"}, "every edge is sealed"},
      {{"Mesh/Cells=100000, 100000"}, "above the limit"}};
  for (const auto& [settings, text] : faults) BOOST_TEST(run_case("params/slider.prm", settings).fails(2, text));
  for (const int k : {0, 3, 4})  // found by all ranks, by some, and by the first
    BOOST_TEST(run_case("params/slider.prm", faults[k].first, 3).fails(2, faults[k].second));
  BOOST_TEST(run_program({"absent.prm"}, 2).fails(2, "absent.prm"));
  BOOST_TEST(run_program({pad, "--frobnicate"}, 2).fails(2, "--frobnicate"));
  BOOST_TEST(run_program({pad, "--output", pad + "/below"}, 2).fails(1, "output folder"));
}

BOOST_AUTO_TEST_CASE(a_failed_run_leaves_no_summary_and_keeps_what_is_not_its_own) {
  const Scratch scratch;
  const std::string own_case = scratch.write("case.prm", read_file(pad));
  scratch.write("fields/notes.txt", "mine");
  const std::vector<std::string> command = {own_case, "--output", scratch / ""};
  const auto with = [&](const std::vector<std::string>& more) {
    auto words = command;
    words.insert(words.end(), more.begin(), more.end());
    return run_program(words, more.size() > 2 ? 2 : 1);
  };
  BOOST_TEST(with({}).has_summary());
  BOOST_TEST(with({"--set", "Pad/Width=0"}).has_summary());  // refused before it started
  BOOST_TEST(with({"--set", "Mesh/Tolerance=1e-10", "--set", "Mesh/Maximum unknowns=1000"}).fails(3, "Mesh/Tolerance"));
  BOOST_TEST(!std::filesystem::exists(scratch / "fields.pvd"));
  BOOST_TEST(with({"-pc_type", "jacobi", "-ksp_max_it", "2"}).fails(3, "linear solver"));
  BOOST_TEST(read_file(own_case) == read_file(pad));
  BOOST_TEST(read_file(scratch / "fields/notes.txt") == "mine");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
