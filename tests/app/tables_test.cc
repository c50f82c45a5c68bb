// Tables of loads and of designs, as spreadsheets and other programs lay them out.

#include "core/constants.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

struct Tables {
  Outcome sweep(const std::string& example, const std::string& text, const std::vector<std::string>& more = {}) {
    std::vector<std::string> words{source_path("params/" + example + ".prm"), "--sweep-table",
                                   scratch.write("designs.csv", text)};
    words.insert(words.end(), more.begin(), more.end());
    return run_program(words);
  }

  /// A short orbit on a coarse mesh. `row` writes the cells for a crank angle in degrees.
  Outcome orbit(const std::string& header, const std::function<std::vector<double>(double)>& row) {
    std::string text = header + "\n";
    for (int angle = 0; angle <= 360; angle += 5) {
      for (const double value : row(angle)) text += to_text(value, 12) + ",";
      text.back() = '\n';
    }
    return run_case("params/engine-bearing.prm",
                    {"Operation/Table=" + scratch.write("loads.csv", text).string(), "Operation/Duration=15 ms",
                     "Mesh/Cells=24, 4", "Output/Fields=false"});
  }

  Scratch scratch;
};

std::vector<Row> rows_of(const Outcome& outcome) { return read_csv(outcome.folder / "sweep.csv"); }

}  // namespace

BOOST_FIXTURE_TEST_SUITE(tables_test, Tables)

BOOST_AUTO_TEST_CASE(a_load_may_be_written_in_many_ways) {
  const auto size = [](double angle) { return 6 - 3 * std::cos(angle * pi / 180); };
  const auto x = [&](double angle) { return size(angle) * std::cos(-angle * pi / 180); };
  const auto y = [&](double angle) { return size(angle) * std::sin(-angle * pi / 180); };
  const Outcome plain = orbit("Crank angle [deg],Fx [kN],Fy [kN]", [&](double a) {
    return std::vector{a, x(a), y(a)};
  });
  // At 3000 rpm the crank turns by 100 pi each second.
  BOOST_TEST(is_close(plain["peak_pressure_crank_angle"], 100 * pi * plain["peak_pressure_time"], 1e-9));
  BOOST_TEST(is_close(read_csv(plain.folder / "history.csv").back().at("crank_angle"), 1.5 * pi, 1e-9));

  const auto expect_same = [&](const Outcome& other, double crank) {
    for (const char* name : {"final_x", "final_y"})
      BOOST_TEST(is_near(other[name], plain[name], 5e-8), other.out << other.err);
    BOOST_TEST(is_near(other["peak_pressure_crank_angle"], crank, 0.1));
  };
  const double crank = plain["peak_pressure_crank_angle"];
  expect_same(orbit(",Crank angle [deg],Fx [kN],Fy [kN]",
                    [&](double a) {
                      return std::vector{a / 5, a, x(a), y(a)};
                    }),
              crank);
  expect_same(orbit("Load direction [deg],Crank angle [deg],Load [kN]",
                    [&](double a) {
                      return std::vector{std::fmod(720 - a, 360), a, size(a)};
                    }),
              crank);
  expect_same(orbit("# Time [ms],Crank angle [deg],Fx [kN],Fy [kN]",
                    [&](double a) {
                      return std::vector{a / 18, a, x(a), y(a)};
                    }),
              crank);
  for (const std::string heading : {"Crank angle [deg BTDC]", "Angle before TDC (°)"})
    expect_same(orbit(heading + ",Fx [kN],Fy [kN]",
                      [&](double a) {
                        return std::vector{a, x(-a), y(-a)};
                      }),
                2 * pi - crank);

  const Outcome alone = orbit("Crank angle [deg],Fy [kN]", [&](double a) { return std::vector{a, size(a)}; });
  const Outcome both = orbit("Crank angle [deg],Fx [kN],Fy [kN]", [&](double a) {
    return std::vector{a, 0.0, size(a)};
  });
  BOOST_TEST(alone["final_y"] == both["final_y"]);
  BOOST_TEST(orbit("Time [ms],Angle [deg],Load [kN]", [](double a) {
               return std::vector{a / 18, a, 1.0};
             }).fails(2, "direction or"));
}

// A slider's load is in proportion to the viscosity and to the speed.
BOOST_AUTO_TEST_CASE(titles_units_notes_and_totals) {
  const Outcome outcome =
      sweep("slider",
            "Oil study; second try,,\n,,\nName,Viscosity,Speed\n,mPa s,[m/s]\n"
            "\"the \"\"thin\"\" one, warm\",20,10\n\"two\nlines\",40,15\n2\" pad,40,5\nTotal,100,30\n");
  const std::vector<Row> rows = rows_of(outcome);
  BOOST_TEST_REQUIRE(rows.size() == 3, outcome.err);
  BOOST_TEST(outcome.warns("'Total'"));
  for (const char* label : {"the \"thin\" one, warm", "two lines", "2\" pad"})
    BOOST_TEST(contains(outcome.out, label), outcome.out);
  const std::vector<Row> plain = rows_of(sweep("slider", ",Viscosity [mPa s],Speed [m/s]\n0,20,10\n1,40,15\n"));
  BOOST_TEST(is_close(plain[1].at("load"), 3 * plain[0].at("load"), 1e-6));
  BOOST_TEST(is_close(rows[1].at("load"), plain[1].at("load"), 1e-9));

  BOOST_TEST(sweep("slider", "Viscosity [mPa s],\n20,10\n40,15\n").fails(2, "no heading"));
  BOOST_TEST(sweep("slider", "Viscosity [mPa s]\nPa s\n20\n").fails(2, "under 'mPa s'"));
  BOOST_TEST(sweep("slider", "Speed: 5 m/s\nViscosity [mPa s]\n20\n").warns("sets nothing"));
}

BOOST_AUTO_TEST_CASE(a_headings_unit_reaches_formulas_and_lists) {
  const std::vector<Row> loads = rows_of(sweep("squeeze-disk", "Load [kN],Duration [s]\n2 + 0 * t,0.1\n2,0.1\n"));
  BOOST_TEST(is_close(loads.at(0).at("final_film"), loads.at(1).at("final_film"), 1e-3));
  const std::vector<Row> films = rows_of(sweep("slider", "Shape;Expression [um]\nexpression;40 - 400 * x\nplane;\n"));
  BOOST_TEST(is_close(films.at(0).at("load"), films.at(1).at("load"), 1e-3));
  const std::vector<Row> grooves = rows_of(
      sweep("journal-two-groove", "Grooves [deg],Mesh/Cells\n\"0,180\",\"32, 4\"\n\"0 deg, 180 deg\",\"32, 4\"\n",
            {"--set", "Operation/Load direction=90 deg"}));
  BOOST_TEST(grooves.at(0).at("minimum_film") == grooves.at(1).at("minimum_film"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
