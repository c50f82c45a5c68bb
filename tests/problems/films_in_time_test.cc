#include "core/constants.h"
#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

const std::string big_end = "tests/cases/orbit-big-end.prm";

Outcome with_table(const std::filesystem::path& table, std::vector<std::string> settings = {}) {
  settings.insert(settings.begin(), {"Operation/Load x=", "Operation/Load y=", "Operation/Period=", "Mesh/Cells=24, 2",
                                     "Output/Fields=false", "Operation/Table=" + table.string()});
  return run_case(big_end, settings);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(films_in_time_test)

BOOST_AUTO_TEST_CASE(a_table_over_crank_angle_gives_the_orbit_of_its_formulas) {
  const Scratch scratch;
  std::string text = "Bearing loads\r\nCrank angle;Fy;Oil;Fx\r\n°CA;kN;degC;kN\r\n";
  for (int degrees = -360; degrees < 360; degrees += 2) {
    const double a = degrees * pi / 180;
    text += join({std::to_string(degrees), to_text(-4 * std::sin(a), 7), "90",
                  to_text(3 + 6 * std::cos(a) + 1.5 * std::cos(2 * a), 7)},
                 ";") +
            "\r\n";
  }
  std::replace(text.begin(), text.end(), '.', ',');
  const Outcome tabulated = with_table(scratch.write("loads.csv", text));
  const Outcome exact = run_case(big_end, {"Mesh/Cells=24, 2", "Output/Fields=false"});
  for (const char* name : {"minimum_film", "peak_pressure", "power_loss", "final_y"})
    BOOST_TEST(is_close(tabulated[name], exact[name], 2e-3), name);
  BOOST_TEST(tabulated.warns("is not used"));
  BOOST_TEST(is_close(read_csv(tabulated.folder / "history.csv").back().at("time"), 0.03, 1e-9));

  for (const auto& [table, cause] : {std::pair{"t,Fx,Fy\n0,1,2\n1,1,2\n", "needs a unit"},
                                     {"a [deg],Fx [N],Fy [N]\n0,1,2\n10,1,2\n20,1,2\n", "whole turns"},
                                     {"a [deg],Fx [N],Fy [N]\n0,1,2\n180,,2\n", "no number in row 2"}})
    BOOST_TEST(with_table(scratch.write("bad.csv", table)).fails(2, cause));
}

// Once the film of a steady load has settled, any period repeats it, however short.
BOOST_AUTO_TEST_CASE(a_short_period_is_not_taken_to_repeat_before_the_journal_has_settled) {
  const auto with_period = [](const std::string& period) {
    return run_case(big_end, {"Operation/Load x=3 kN", "Operation/Load y=0", "Operation/Period=" + period,
                              "Mesh/Cells=24, 2", "Output/Fields=false"});
  };
  const Outcome brief = with_period("1 us");
  BOOST_TEST((brief.status == 3 || is_close(brief["minimum_film"], with_period("30 ms")["minimum_film"], 1e-2)));
}

BOOST_AUTO_TEST_CASE(a_killed_orbit_goes_on_with_its_cavities_on_other_ranks) {
  const Scratch scratch;
  const auto arguments = [&](const std::string& folder, const std::vector<std::string>& more) {
    std::vector<std::string> words{source_path(big_end), "--output", scratch / folder};
    for (const char* setting :
         {"Film/Cavitation=mass-conserving", "Mesh/Cells=24, 4", "Operation/Duration=10 ms", "Output/Frames=5"})
      words.insert(words.end(), {"--set", setting});
    words.insert(words.end(), more.begin(), more.end());
    return words;
  };
  const Outcome whole = run_program(arguments("whole", {}));
  BOOST_TEST(
      kill_on_sight(arguments("killed", {"--set", "Checkpoint/Interval=0"}), scratch / "killed/fields/0002.pvtu"));
  const Outcome resumed = run_program(arguments("killed", {"--resume"}), 2);
  BOOST_TEST(!resumed.warns("no checkpoint"));
  for (const auto& [name, value] : whole.results()) BOOST_TEST(is_close(resumed[name], value, 1e-6), name);
  const std::vector<Snapshot> frames = read_fields(resumed.folder);
  BOOST_TEST_REQUIRE(frames.size() == 6);
  BOOST_TEST(is_close(frames.back().integral("fill_fraction"),
                      read_fields(whole.folder).back().integral("fill_fraction"), 1e-6));
}

BOOST_AUTO_TEST_CASE(a_film_that_closes_is_a_result_and_one_that_cannot_hold_is_an_error) {
  const std::string squeeze = "tests/cases/squeeze-square.prm";
  const Outcome closed = run_case(squeeze, {"Surfaces/Roughness=10 um", "Output/Fields=false"});
  BOOST_TEST(closed.warns("the film closes"));
  BOOST_TEST(is_close(closed["time_to_film"], 0.42173 * 0.04 * std::pow(0.05, 4) / 2000 * (1e10 - 1e8), 1e-3));
  BOOST_TEST(run_case(squeeze, {"Operation/Load=-5 N"}).fails(2, "cannot hold"));
  BOOST_TEST(run_case(squeeze, {"Operation/Load=1000 * sqrt(0.5 - t)"}).fails(2, "not a finite number at t"));
  BOOST_TEST(run_case(big_end, {"Film/Cavitation=mass-conserving"}).fails(2, "runs dry"));
  BOOST_TEST(run_case(big_end, {"Journal/Start=30 um, 0"}).fails(2, "Journal/Start"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
