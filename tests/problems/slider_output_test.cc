#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(slider_output_test)

BOOST_AUTO_TEST_CASE(the_results_do_not_depend_on_the_ranks) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases = {
      {"tests/cases/slider-step.prm", {"Mesh/Tolerance=1e-6"}},
      {"params/slider-pivoted.prm", {}},
      {"params/slider.prm", {"Mesh/Cells=1, 2"}},
      {"params/slider.prm", {"Mesh/Cells=160, 128", "Output/Fields=false"}}};
  for (const auto& [file, settings] : cases) {
    const Row alone = run_case(file, settings).results();
    for (const int ranks : {2, 3}) {
      const Row shared = run_case(file, settings, ranks).results();
      for (const auto& [name, value] : alone) {
        BOOST_TEST_INFO(file << ": " << name << " on " << ranks);
        BOOST_TEST(is_close(shared.at(name), value, 1e-7));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(vtk_reads_a_pressure_that_integrates_to_the_load) {
  for (const auto& [file, ranks] : {std::pair{"tests/cases/slider-step.prm", 1}, {"params/slider-pivoted.prm", 3}}) {
    const Outcome outcome = run_case(file, {}, ranks);
    const Snapshot snapshot = read_fields(outcome.folder).at(0);
    BOOST_TEST(is_close(snapshot.integral("pressure"), outcome["load"], 3e-4));
    BOOST_TEST(is_close(snapshot.largest("pressure"), outcome["peak_pressure"], 1e-3));
    BOOST_TEST(is_close(snapshot.largest("film_thickness"), outcome["minimum_film"] * outcome["height_ratio"], 1e-4));
    BOOST_TEST(snapshot.fields.at("flow").components == 3);
    BOOST_TEST(snapshot.fields.at("shear_stress").values.size() == 3 * snapshot.points.size());
  }
}

BOOST_AUTO_TEST_CASE(the_center_line_of_a_sealed_pad_is_the_closed_form) {
  const Outcome outcome = run_case("tests/cases/slider-step.prm", {"Pad/Side leakage=false"}, 2);
  const auto rows = read_csv(outcome.folder / "center_line.csv");
  BOOST_TEST(rows.size() > 100);
  for (const Row& row : rows)
    BOOST_TEST(is_near(row.at("pressure"), row.at("infinite_width_pressure"), 1e-6 * outcome["peak_pressure"]));
  BOOST_TEST(is_close(outcome.number("/checks/load/closed_form"), outcome["load"], 1e-8));
}

BOOST_AUTO_TEST_CASE(a_height_map_gives_the_film_that_it_samples) {
  const Scratch scratch;
  const std::string map = scratch.write("film.csv", "40,30,20\n40,30,20\n");
  const Outcome outcome = run_case("params/slider.prm", {"Film/Shape=height map", "Film/File=" + map, "Film/Unit=um"});
  BOOST_TEST(is_close(outcome["load"], 8659.56, 1e-4));
  BOOST_TEST(is_close(outcome["load_factor"], 0.43602175, 1e-4));
}

BOOST_AUTO_TEST_CASE(doubtful_films_earn_warnings) {
  BOOST_TEST(run_case("params/slider.prm", {"Boundary/Sealed=inlet"}).warns("never entered"));
  BOOST_TEST(run_case("params/slider.prm", {"Film/Inlet height=10 um", "Film/Cavitation=none"}).warns("negative"));
  BOOST_TEST(run_case("params/slider.prm", {"Film/Inlet height=20 um"}).warns("carries no load"));
  BOOST_TEST(run_case("params/slider.prm", {"Lubricant/Viscosity=0.2 cP"}).warns("turbulent"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
