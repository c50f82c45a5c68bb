// The oil of a whole bearing: its flow, its heat, its lack, and the data sheet that reports them.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

const Words warm{"Lubricant/Viscosity=",         "Lubricant/Grade=ISO VG 46",        "Lubricant/Density=860",
                 "Lubricant/Specific heat=2000", "Lubricant/Supply temperature=320", "Lubricant/Conductivity=0.13"};
const Words coarse_sheet{"Mesh/Cells=32, 4", "Mesh/Degree=2"};

/// Of the oil from the supply to the drain.
double heat_carried(const Outcome& bearing, double supply) {
  return 860 * 2000 * bearing["oil_flow"] * (bearing["drain_temperature"] - supply);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(oil_balance_test)

// Each pad of a sealed row warms its flow by the same step. If half of that flow goes on, the inlet is one step warm.
BOOST_AUTO_TEST_CASE(the_oil_that_spills_between_sealed_pads_carries_their_heat_off) {
  for (const std::string model : {"film-averaged", "full"}) {
    const Outcome row = run_example("slider", warm,
                                    {"Heat/Model=" + model, "Pad/Side leakage=false", "Supply/Method=directed",
                                     "Supply/Flow=2e-5", "Heat/Carry-over=0.5", "Mesh/Cells=16, 1"});
    BOOST_TEST(is_close(heat_carried(row, 320), row["power_loss"], 1e-3));
    BOOST_TEST(is_close(860 * 2000 * row["inlet_flow"] * (row["inlet_temperature"] - 320), row["power_loss"], 5e-3));
  }
}

BOOST_AUTO_TEST_CASE(a_flooded_pad_draws_oil_as_warm_as_the_drain) {
  for (const Words& model :
       {Words{"Heat/Model=film-averaged"}, Words{"Heat/Model=full", "Heat/Runner temperature=330"}}) {
    const Outcome pad = run_example("slider", warm + model, {"Supply/Flow=1e-5", "Mesh/Cells=12, 12"});
    BOOST_TEST(is_close(pad["inlet_temperature"] - 320, pad["drain_temperature"] - 320, 1e-2));
    const double to_runner = model.size() > 1 ? pad["runner_heat"] : 0;
    BOOST_TEST(is_close(heat_carried(pad, 320) + to_runner, pad["power_loss"], 2e-3));
  }
  const Outcome pad =
      run_example("slider", warm, {"Lubricant/Heat share=1", "Supply/Flow=1e-5", "Supply/Pressure=2e5"});
  BOOST_TEST(is_close(heat_carried(pad, 320), pad["power_loss"], 1e-6));
  BOOST_TEST(is_close(860 * 2000 * pad["inlet_flow"] * (pad["effective_temperature"] - pad["drain_temperature"]),
                      pad["power_loss"], 1e-4));
  BOOST_TEST(is_close(pad["pump_power"], 2, 1e-12));
}

BOOST_AUTO_TEST_CASE(an_ample_supply_gives_the_flooded_film_with_fresh_oil) {
  const Words pad = warm + Words{"Heat/Model=film-averaged", "Mesh/Cells=8, 8"};
  const Outcome fresh = run_example("slider", pad);
  for (const std::string method : {"flooded", "directed"}) {
    const Outcome ample = run_example("slider", pad, {"Supply/Flow=1", "Supply/Method=" + method});
    BOOST_TEST(is_close(ample["load"], fresh["load"], 1e-4));
  }
}

BOOST_AUTO_TEST_CASE(pads_starve_below_the_flow_that_the_bearing_asks_for) {
  const Words cool{"Heat/Model=", "Heat/Carry-over=", "Lubricant/Heat share=0", "Supply/Method=directed",
                   "Mesh/Cells=16, 16"};
  const Outcome needy = run_example("thrust-michell", cool);
  BOOST_TEST(is_close(needy["oil_flow"], needy["side_flow"], 0.02));
  const auto given = [&](double share, int ranks) {
    return run_example("thrust-michell", cool, {"Supply/Flow=" + to_exact_text(share * needy["oil_flow"])}, ranks);
  };
  BOOST_TEST(given(1.01, 1)["starved_pads"] == 0);
  const Outcome starved = given(0.5, 1);
  BOOST_TEST(starved["starved_pads"] == 8);
  BOOST_TEST(starved.warns("8 pads are starved"));
  BOOST_TEST(is_close(starved["side_flow"], starved["oil_flow"], 1e-3));
  BOOST_TEST(starved["minimum_film"] < 0.95 * needy["minimum_film"]);
  BOOST_TEST(is_close(given(0.5, 2)["minimum_film"], starved["minimum_film"], 1e-5));
}

// A step's load has a bound however thin its film, and a lower one if it is starved.
BOOST_AUTO_TEST_CASE(a_refused_load_is_told_what_the_supply_has_to_do_with_it) {
  const auto loaded = [](const std::string& load) {
    return run_example("thrust-michell",
                       {"Heat/Model=", "Heat/Carry-over=", "Lubricant/Heat share=0", "Supply/Method=directed",
                        "Supply/Flow=2e-6", "Pad/Support=guided", "Pad/Crown=", "Film/Shape=step",
                        "Film/Inlet height=190 um", "Film/Outlet height=35 um", "Film/Step position=0.8"},
                       {"Operation/Load=" + load});
  };
  BOOST_TEST(loaded("10 MN").fails(2, "That is with full inlets"));
  BOOST_TEST(loaded("35 kN").fails(3, "The pads are starved"));
}

// A wide pad without carry-over takes the same flow at any height, so its layer of oil stays as it is.
BOOST_AUTO_TEST_CASE(a_starved_pad_s_stiffness_is_the_change_of_its_load) {
  const auto lifted = [](double lift) {
    return run_example(
        "thrust-michell",
        {"Heat/Model=", "Heat/Carry-over=0", "Lubricant/Heat share=0", "Supply/Method=directed", "Supply/Flow=5e-5",
         "Mesh/Cells=32, 16", "Pad/Support=held", "Pad/Crown=", "Operation/Load="},
        {"Film/Inlet height=" + to_exact_text(90e-6 + lift), "Film/Outlet height=" + to_exact_text(20e-6 + lift)});
  };
  BOOST_TEST(is_close(lifted(0)["axial_stiffness"], (lifted(-2e-8)["load"] - lifted(2e-8)["load"]) / 4e-8, 2e-2));
}

BOOST_AUTO_TEST_CASE(a_field_of_temperature_takes_the_heat_of_a_recess_s_restrictor) {
  const Outcome spindle = run_example(
      "journal-hydrostatic", {"Heat/Model=film-averaged", "Operation/Speed=0", "Operation/Load=0", "Mesh/Cells=24, 6"});
  // At rest, the oil leaves warmer by its whole loss of pressure.
  BOOST_TEST(is_close(spindle["drain_temperature"] - 295.15, 30e5 / (850 * 1900), 1e-3));
  BOOST_TEST(is_close(spindle["peak_temperature_rise"], 30e5 / (850 * 1900), 0.05));
}

BOOST_AUTO_TEST_CASE(the_fit_of_the_coefficients_passes_through_two_whirl_ratios) {
  const Outcome pads = run_example("journal-data-sheet", coarse_sheet, {"Operation/Whirl ratios=0.5, 1"});
  const double speed = 8000 * pi / 30;
  BOOST_TEST(is_close(pads["fit_stiffness_xx"] - square(speed) * pads["fit_mass_xx"], pads["stiffness_xx"], 1e-8));
  const std::vector<Row> sensors = read_csv(pads.folder / "sensors.csv");
  BOOST_TEST(sensors.size() == 4);
  BOOST_TEST(is_close(sensors[0].at("angle"), (45 + 0.2 * 72) * pi / 180, 1e-9));
  const std::vector<Row> profile = read_csv(pads.folder / "middle_plane.csv");
  BOOST_TEST(is_near(sensors[0].at("temperature"), profile[119].at("temperature"), 0.1));  // at 59.5 deg
}

BOOST_AUTO_TEST_CASE(a_data_sheet_has_each_point_s_results_and_tables) {
  const Scratch scratch;
  Words command{source_path("params/journal-data-sheet.prm"),
                "--data-sheet",
                "--output",
                scratch / "sheet",
                "--sweep",
                "Operation/Speed=6000 rpm;8000 rpm",
                "--sweep",
                "Bearing/Radial clearance=70 um;80 um"};
  for (const std::string& setting : coarse_sheet) command = command + Words{"--set", setting};
  BOOST_TEST_REQUIRE(run_program(command, 2).status == 0);
  const Outcome last = run_example("journal-data-sheet", coarse_sheet);
  BOOST_TEST(is_close(read_csv(scratch / "sheet/points/4/sensors.csv")[0].at("temperature"),
                      read_csv(last.folder / "sensors.csv")[0].at("temperature"), 1e-7));
  const std::string sheet = read_file(scratch / "sheet/data_sheet.md");
  for (const std::string part : {"Radial clearance = 70", "drain temperature", "fit mass xx", "coefficients.csv"})
    BOOST_TEST(contains(sheet, part), part);
  BOOST_TEST_REQUIRE(run_program(command + Words{"--resume"}).status == 0);
  BOOST_TEST(read_file(scratch / "sheet/data_sheet.md") == sheet);
}

BOOST_AUTO_TEST_CASE(a_supply_that_cannot_be_is_refused) {
  BOOST_TEST(run_example("journal-two-groove", {"Supply/Flow=1e-4"}).fails(2, "recess with a pump"));
  BOOST_TEST(run_example("journal-hydrostatic", {"Supply/Flow=1e-4"}).fails(2, "no open groove"));
  BOOST_TEST(run_example("slider", {"Supply/Method=directed", "Film/Cavitation=none"}).fails(2, "run in air"));
  BOOST_TEST(run_example("slider", {"Sensors/Position=0.75"}).fails(2, "field of temperature"));
  BOOST_TEST(run_example("journal-data-sheet", {"Operation/Whirl ratios=1"}).fails(2, "two different"));
  BOOST_TEST(run_example("journal-data-sheet", coarse_sheet, {"Sensors/Position=", "Sensors/Angles=90 deg"})
                 .fails(2, "not under the film"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
