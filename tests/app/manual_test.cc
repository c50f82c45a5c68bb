#include <algorithm>
#include <regex>

#include "core/constants.h"
#include "support/program.h"

namespace tribofem::test {

namespace {

/// A page's shell commands, in a folder that looks like the checkout.
Outcome run_as_typed(const std::string& page, const Scratch& scratch) {
  std::string script = "set -e; cd \"$0\"; mkdir build; ln -s \"$1\" build/tribofem; ln -s \"$2\" params\n";
  bool in_commands = false;
  for (const auto& line : split(read_file(source_path(page)), '\n')) {
    if (starts_with(line, "```"))
      in_commands = line == "```sh";
    else if (in_commands)
      script += line + "\n";
  }
  return run_command({"sh", "-c", script, scratch / "", stand_in_path(), source_path("params")});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(manual_test)

BOOST_AUTO_TEST_CASE(the_reference_is_what_the_code_generates) {
  BOOST_TEST((run_program({"reference"}).out == read_file(source_path("docs/reference/keys.md"))),
             "run: build/tribofem reference > docs/reference/keys.md");
  BOOST_TEST((run_program({"reference", "--effects"}).out == read_file(source_path("docs/reference/effects.md"))),
             "run: build/tribofem reference --effects > docs/reference/effects.md");
}

BOOST_AUTO_TEST_CASE(an_effect_that_a_problem_lacks_is_refused_by_name) {
  BOOST_TEST(run_case("params/engine-bearing.prm", {"Lubricant/Conductivity=0.13"})
                 .fails(2, "does not model a field of temperature in the film. Take one"));
  BOOST_TEST(run_case("params/damper.prm", {"liner/thickness=1 mm"}).fails(2, "These do: face seal, journal bearing"));
  BOOST_TEST(run_program({source_path("params/gears-fzg.prm"), "--sweep", "Pinion/Coating thickness=1 um;2 um"})
                 .fails(2, "does not model coatings"));
  BOOST_TEST(run_case("params/slider.prm", {"Liner/Thicknes=1 mm"}).fails(2, "Did you mean 'Liner/Thickness'?"));
}

BOOST_AUTO_TEST_CASE(the_clutch_tutorial_runs_as_typed) {
  const Scratch scratch;
  const Outcome outcome = run_as_typed("docs/tutorials/clutch.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto linings = read_csv(scratch / "output/linings/sweep.csv");
  BOOST_TEST(linings.front().at("peak_temperature_rise") < linings.back().at("peak_temperature_rise"));
  BOOST_TEST(read_csv(scratch / "output/life/duty.csv").back().at("engagement") > 1e4);
}

BOOST_AUTO_TEST_CASE(the_wet_clutch_tutorial_runs_as_typed) {
  const Scratch scratch;
  const Outcome outcome = run_as_typed("docs/tutorials/wet-clutch.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto starts = read_csv(scratch / "output/cold/sweep.csv");
  BOOST_TEST(starts.front().at("peak_torque") > 2 * starts.back().at("peak_torque"));
  BOOST_TEST(contains(outcome.out, "judder"));
}

BOOST_AUTO_TEST_CASE(the_gear_tutorial_runs_as_typed) {
  const Scratch scratch;
  const Outcome outcome = run_as_typed("docs/tutorials/gears.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto oils = read_csv(scratch / "output/oil/sweep.csv");
  BOOST_TEST(oils.front().at("power_loss") < oils.back().at("power_loss"));
  const auto plays = read_csv(scratch / "output/play/sweep.csv");
  BOOST_TEST(plays.front().at("life_time") < plays.back().at("life_time"));
}

BOOST_AUTO_TEST_CASE(the_bearing_tutorial_runs_as_typed) {
  const Scratch scratch;
  Outcome outcome = run_as_typed("docs/tutorials/bearing.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto clearances = read_csv(scratch / "output/clearances/sweep.csv");
  BOOST_TEST(clearances.front().at("peak_temperature") > clearances.back().at("peak_temperature"));
  BOOST_TEST(std::filesystem::exists(scratch / "output/speeds/ross.toml"));
  outcome.folder = scratch / "output/bearing";
  BOOST_TEST(is_close(outcome["side_flow"], 1e-4, 1e-2));
  BOOST_TEST(is_close(outcome["minimum_film"], 36.4e-6, 3e-3));
}

BOOST_AUTO_TEST_CASE(the_contact_tutorial_runs_as_typed) {
  const Scratch scratch;
  Outcome outcome = run_as_typed("docs/tutorials/contact.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  outcome.folder = scratch / "output/yield";
  BOOST_TEST(is_close(outcome["body_2_max_von_mises_stress"], 1e9, 1e-3));
}

BOOST_AUTO_TEST_CASE(every_link_of_the_manual_leads_somewhere) {
  namespace fs = std::filesystem;
  std::vector<fs::path> pages{source_path("README.md")};
  for (const auto& entry : fs::recursive_directory_iterator(source_path("docs")))
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  const std::regex link(R"(\]\(([^):#]*)#?([^):]*)\))");
  for (const fs::path& page : pages) {
    const std::string text = std::regex_replace(read_file(page), std::regex("```cpp[^`]*```"), "");
    for (std::sregex_iterator found(text.begin(), text.end(), link); found != std::sregex_iterator(); ++found) {
      const fs::path target = found->length(1) == 0 ? page : page.parent_path() / found->str(1);
      BOOST_TEST_REQUIRE(fs::exists(target), page << ": " << found->str());
      const std::regex heading("# " + std::regex_replace(found->str(2), std::regex("-"), "[ -]") + "\n",
                               std::regex::icase);
      BOOST_TEST((found->length(2) == 0 || std::regex_search(read_file(target), heading)),
                 page << ": " << found->str());
    }
  }
}

BOOST_AUTO_TEST_CASE(the_pad_tutorial_runs_as_typed) {
  const Scratch scratch;
  const Outcome outcome = run_as_typed("docs/tutorials/pad.md", scratch);
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(!contains(outcome.out, "Warning"), outcome.out);
  const auto pivots = read_csv(scratch / "output/pivots/sweep.csv");
  const auto thinner = [](const Row& a, const Row& b) { return a.at("minimum_film") < b.at("minimum_film"); };
  BOOST_TEST(is_near(std::max_element(pivots.begin(), pivots.end(), thinner)->at("Pad/Pivot position"), 0.6, 0.021));
}

BOOST_AUTO_TEST_CASE(the_worked_problem_gives_the_series_solution) {
  const Scratch scratch;
  Outcome outcome = run_command({"sh", "-c", R"(cd "$0" && "$1" new 'squeeze plate' >a.prm && "$1" a.prm --output out)",
                                 scratch / "", WORKED_PROBLEM});
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  outcome.folder = scratch / "out";
  double series = 1;
  for (int n = 1; n < 200; n += 2) series -= 192 * std::tanh(n * pi / 2) / std::pow(n * pi, 5);
  BOOST_TEST(outcome.number("/error_estimates/load") < 1e-4);
  BOOST_TEST(is_close(outcome["load"], series * 0.04 * 1e-3 * std::pow(0.05, 4) / cube(20e-6),
                      outcome.number("/error_estimates/load")));
}

BOOST_AUTO_TEST_CASE(validation_passes_under_mpirun) {
  const Scratch scratch;
  const Outcome outcome = run_program({"validate", "--output", scratch / "report"}, 2);
  BOOST_TEST(outcome.status == 0, outcome.err);
  const auto rows = read_csv(scratch / "report/validation.csv");
  BOOST_TEST(rows.size() > 350);
  const auto is_off = [](const Row& row) {
    return !is_near(row.at("computed"), row.at("published"), row.at("allowed"));
  };

  // The manual counts the kinds of evidence as the program does.
  const std::string table = read_file(scratch / "report/validation.csv");
  const auto lines = split(table, '\n');
  const auto count = [&](const std::string& text) {
    return std::count_if(lines.begin(), lines.end(), [&](const auto& line) { return contains(line, text); });
  };
  BOOST_TEST(std::count_if(rows.begin(), rows.end(), is_off) == count(",beyond the aim,measurement"));
  const std::string manual = read_file(source_path("docs/reference/validation.md"));
  for (const std::string kind : {"closed form", "independent table", "consistency"})
    BOOST_TEST(contains(manual, "| `" + kind + "` | " + std::to_string(count(",pass," + kind)) + " |"), kind);
  BOOST_TEST(contains(manual,
                      std::to_string(count(",pass,measurement")) + " of the " + std::to_string(count(",measurement"))));
}

// Four linear cells converge without complaint, to wrong numbers.
BOOST_AUTO_TEST_CASE(validation_notices_a_solver_that_is_wrong) {
  const Scratch scratch;
  const Outcome outcome = run_program(
      {"validate", "slider", "--output", scratch / "report", "--set", "Mesh/Cells=4, 1", "--set", "Mesh/Degree=1"});
  BOOST_TEST(outcome.fails(1, "of 60 values missed"));
  BOOST_TEST(contains(read_file(scratch / "report/validation.csv"), ",MISS,independent table"));
  BOOST_TEST(run_program({"validate", "nobody", "--output", scratch / "report"}).fails(2, "Raimondi and Boyd"));
}

BOOST_AUTO_TEST_CASE(every_physical_key_has_usual_sizes) {
  int physical = 0;
  for (const auto& line : split(read_file(source_path("docs/reference/keys.md")), '\n')) {
    const std::vector<std::string> cells = split(line, '|');
    if (cells.size() < 6 || !starts_with(cells[1], "`") || cells[2].empty() || contains(lower_case(cells[1]), "unit`"))
      continue;
    BOOST_TEST(!cells[cells.size() - 2].empty(), line);
    ++physical;
  }
  BOOST_TEST(physical > 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
