// Recesses behind restrictors, in every kind of bearing. `validate` has their closed forms.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

const Words cold{"Lubricant/Grade=", "Lubricant/Specific heat=", "Lubricant/Supply temperature=",
                 "Lubricant/Heat share=", "Lubricant/Viscosity=0.02"};
const Words pocket{"Recess/Length=20 mm",
                   "Recess/Width=15 mm",
                   "Recess/Restrictor=orifice",
                   "Recess/Orifice diameter=0.25 mm",
                   "Recess/Discharge coefficient=0.6",
                   "Recess/Supply pressure=100 bar",
                   "Lubricant/Density=860"};

}  // namespace

BOOST_AUTO_TEST_SUITE(supply_test)

BOOST_AUTO_TEST_CASE(a_pad_s_stiffness_is_the_change_of_its_load_and_its_flows_balance) {
  for (const Words& effect : {Words{}, {"Lubricant/Viscosity law=barus", "Lubricant/Pressure coefficient=30 /GPa"}}) {
    const auto lifted = [&](double lift) {
      return run_example("slider", pocket + effect,
                         {"Film/Inlet height=" + to_exact_text(40e-6 + lift),
                          "Film/Outlet height=" + to_exact_text(20e-6 + lift), "Mesh/Cells=10, 10"});
    };
    const Outcome pad = lifted(0);
    BOOST_TEST(is_close(pad["stiffness"], (lifted(-1e-8)["load"] - lifted(1e-8)["load"]) / 2e-8, 1e-4));
    BOOST_TEST(is_close(pad["inlet_flow"] + pad["supply_flow"], pad["outlet_flow"] + pad["side_flow"], 1e-8));
    const double jet = std::sqrt(2 * (1e7 - pad["recess_pressure"]) / 860);
    BOOST_TEST(is_close(pad["supply_flow"], 0.6 * pi / 4 * square(0.25e-3) * jet, 1e-8));
  }
}

// Behind a pump, all the oil that a sinking pad displaces must cross the land, as under a whole disk.
BOOST_AUTO_TEST_CASE(a_round_pad_s_damping_counts_the_oil_in_its_recess) {
  const Outcome pad = run_example(
      "slider", {"Pad/Length=", "Pad/Width=", "Pad/Diameter=0.1", "Film/Inlet height=20 um", "Recess/Diameter=0.06",
                 "Recess/Restrictor=pump", "Recess/Flow=1e-6", "Operation/Speed=0"});
  BOOST_TEST(is_close(pad["damping"], 1.5 * pi * 0.04 * (std::pow(0.05, 4) - std::pow(0.03, 4)) / cube(20e-6),
                      pad.number("/error_estimates/damping")));
}

// A square plate conducts from a small central hole as a disk of 0.5393 times its side in radius does.
BOOST_AUTO_TEST_CASE(a_round_hole_in_a_square_pad_has_the_flow_of_the_conformal_map) {
  const Outcome pad = run_example("slider",
                                  {"Film/Inlet height=20 um", "Recess/Diameter=4 mm", "Recess/Restrictor=none",
                                   "Recess/Supply pressure=1e6", "Operation/Speed=0"},
                                  {}, 2);
  const double conformal_radius = 0.05 * 4 * std::sqrt(pi) / square(std::tgamma(0.25));
  BOOST_TEST(is_close(pad["supply_flow"], 2 * pi * cube(20e-6) / 0.48 * 1e6 / std::log(conformal_radius / 2e-3),
                      pad.number("/error_estimates/supply_flow")));
}

BOOST_AUTO_TEST_CASE(the_hole_of_a_mesh_file_is_a_recess) {
  const Outcome fed = run_example("slider-fed");
  const Words pumped{"Boundary/Fed=", "Boundary/Supply pressure=", "Recess/Edges=FEED", "Recess/Restrictor=pump",
                     "Recess/Flow=" + to_exact_text(fed["supply_flow"])};
  BOOST_TEST(is_close(run_example("slider-fed", pumped)["load"], fed["load"], 3e-4));
}

// Between sealed sides, the pressure of a fed edge falls evenly to the outlet.
BOOST_AUTO_TEST_CASE(an_open_edge_of_a_mesh_file_is_a_feed) {
  const Outcome pad = run_example(
      "slider", {"Pad/Length=", "Pad/Width=", "Mesh/File=" + source_path("tests/cases/square-triangles.msh").string(),
                 "Mesh/Unit=mm", "Pad/Side leakage=false", "Film/Inlet height=20 um", "Operation/Speed=0",
                 "Recess/Edges=inlet", "Recess/Restrictor=pump", "Recess/Flow=1e-8"});
  BOOST_TEST(is_close(pad["recess_pressure"], 1e-8 * 12 * 0.04 / cube(20e-6), 1e-6));
}

BOOST_AUTO_TEST_CASE(a_recess_all_round_is_a_ring_groove) {
  const Words bearing = cold + Words{"Film/Cavitation=none", "Operation/Load=", "Operation/Eccentricity ratio=0.5"};
  const Outcome ring = run_example("journal-hydrostatic", bearing,
                                   {"Recess/Positions=0", "Recess/Angle=360 deg", "Recess/Width=10 mm",
                                    "Recess/Restrictor=pump", "Recess/Flow=1e-7"});
  BOOST_TEST(is_close(ring["recess_pressure"], 1e-7 * 6 * 0.02 * 0.03 / (pi * 0.07 * cube(25e-6) * 1.375), 1e-4));
}

// Behind a pump, a disk sinks until the land passes just the pump's flow.
BOOST_AUTO_TEST_CASE(a_sinking_disk_comes_to_rest_on_its_recess) {
  const Outcome disk = run_example(
      "squeeze-disk", {"Film/Expression=", "Film/Final height=", "Operation/Duration=2 s", "Recess/Diameter=30 mm",
                       "Recess/Restrictor=pump", "Recess/Flow=1e-6", "Output/Frames=1"});
  const double film = std::cbrt(3 * 0.03 * 1e-6 * (square(0.03) - square(0.015)) / 2000);
  BOOST_TEST(is_close(read_csv(disk.folder / "history.csv").back().at("minimum_film"), film, 1e-3));
}

BOOST_AUTO_TEST_CASE(tilting_pads_take_a_shape_and_recesses) {
  const Words pads = cold + Words{"Heat/Model=", "Sensors/Position=", "Supply/Flow=", "Mesh/Cells=48, 6"};
  // A shape that is the cosine about each pivot is more preload.
  const Outcome shaped =
      run_example("journal-data-sheet", pads, {"Pad/Expression=20e-6 * (1 - cos(theta - 0.55 * 72 * pi / 180))"});
  const Outcome wider = run_example("journal-data-sheet", pads, {"Pad/Radial clearance=145 um"});
  BOOST_TEST(is_close(shaped["minimum_film"], wider["minimum_film"], 1e-5));
  BOOST_TEST(is_close(shaped["stiffness_xx"], wider["stiffness_xx"], 1e-4));

  const Outcome jacked =
      run_example("journal-data-sheet", pads,
                  {"Supply/Method=", "Operation/Speed=0", "Operation/Whirl ratios=", "Recess/Positions=45 deg, -45 deg",
                   "Recess/Angle=20 deg", "Recess/Width=20 mm", "Recess/Restrictor=pump", "Recess/Flow=5e-6"});
  BOOST_TEST(is_close(read_csv(jacked.folder / "pads.csv")[0].at("load"), 10e3 / std::sqrt(2), 1e-5));
}

BOOST_AUTO_TEST_CASE(the_oil_carries_off_the_friction_and_the_pump_s_work) {
  const Outcome spindle = run_example("journal-hydrostatic", {"Mesh/Tolerance=1e-2"});
  BOOST_TEST(is_close(spindle["pump_power"], 30e5 * spindle["supply_flow"], 1e-8));
  BOOST_TEST(is_close(850 * 1900 * spindle["supply_flow"] * (spindle["effective_temperature"] - 295.15),
                      spindle["power_loss"] + spindle["pump_power"], 1e-5));
}

BOOST_AUTO_TEST_CASE(a_journal_s_stiffness_tells_how_far_a_small_load_moves_it) {
  const auto under = [](const std::string& load, const Words& more = {}) {
    return run_example("journal-hydrostatic", cold + Words{"Operation/Load=" + load, "Mesh/Cells=24, 6"}, more);
  };
  const Outcome free = under("0");
  const Outcome loaded = under("1 N");
  BOOST_TEST(free["eccentricity_ratio"] == 0);
  BOOST_TEST(
      is_close(25e-6 * loaded["eccentricity_ratio"] * std::hypot(free["stiffness_xx"], free["stiffness_xy"]), 1, 1e-4));
  BOOST_TEST(is_close(std::tan(loaded["attitude_angle"]), free["stiffness_xy"] / free["stiffness_xx"], 1e-4));
  BOOST_TEST(under("1 kN", {"Operation/Speed=0"})["attitude_angle"] == 0);
  BOOST_TEST(under("100 kN", {"Operation/Speed=0"}).fails(2, "carries at most"));

  const Outcome askew = under("1 kN", {"Recess/Positions=10 deg, 100 deg, 200 deg"});
  const Outcome mirrored =
      under("1 kN", {"Recess/Positions=-10 deg, -100 deg, -200 deg", "Operation/Rotation=clockwise"});
  BOOST_TEST(is_close(mirrored["minimum_film"], askew["minimum_film"], 1e-6));
}

BOOST_AUTO_TEST_CASE(the_middle_plane_of_a_journal_passes_through_its_round_recesses) {
  const Outcome spindle = run_example("journal-hydrostatic", cold,
                                      {"Recess/Angle=", "Recess/Width=", "Recess/Diameter=25 mm", "Mesh/Cells=24, 6",
                                       "Recess/Positions=0, 120 deg, -120 deg", "Operation/Speed=0"});
  const std::vector<Row> profile = read_csv(spindle.folder / "middle_plane.csv");
  BOOST_TEST(is_close(profile[0].at("pressure"), spindle["recess_pressure"], 1e-9));
  for (std::size_t k = 0; k < profile.size(); ++k)
    BOOST_TEST(is_close(profile[k].at("pressure"), profile[profile.size() - 1 - k].at("pressure"), 1e-3));
}

BOOST_AUTO_TEST_CASE(an_orbit_on_recesses_comes_to_the_steady_place) {
  const Words both{"Bearing/Diameter=0.07",
                   "Bearing/Length=0.07",
                   "Bearing/Radial clearance=25 um",
                   "Recess/Positions=0, 120 deg, 240 deg",
                   "Recess/Angle=60 deg",
                   "Recess/Width=0.05",
                   "Recess/Restrictor=pump",
                   "Recess/Flow=2e-6",
                   "Lubricant/Viscosity=0.02",
                   "Operation/Speed=100",
                   "Mesh/Cells=18, 5",
                   "Mesh/Degree=2"};
  const Outcome steady = run_example("journal-hydrostatic", cold, both);
  const Words held{"Operation/Table=", "Operation/Load x=1.5 kN", "Operation/Load y=0", "Output/Frames=1"};
  const Outcome orbit = run_example("engine-bearing", both + held, {"Operation/Duration=0.3 s"});
  BOOST_TEST(is_close(read_csv(orbit.folder / "history.csv").back().at("minimum_film"), steady["minimum_film"], 1e-3));

  const Words warm{"Lubricant/Viscosity=",         "Lubricant/Grade=ISO VG 15",        "Lubricant/Density=850",
                   "Lubricant/Specific heat=1900", "Lubricant/Supply temperature=300", "Lubricant/Heat share=1"};
  BOOST_TEST(is_close(run_example("engine-bearing", both + held + warm, {"Operation/Period=0.1 s"})["temperature_rise"],
                      run_example("journal-hydrostatic", both, warm)["temperature_rise"], 3e-3));

  // To a journal that turns with its recesses and its load, the bore turns the other way and all else stands still.
  const Outcome turning =
      run_example("engine-bearing", both + held,
                  {"Recess/Turns with journal=true", "Operation/Load x=1500 * cos(100 * t)",
                   "Operation/Load y=1500 * sin(100 * t)", "Operation/Period=" + to_exact_text(pi / 50)});
  const Outcome seen = run_example("journal-hydrostatic", cold + both, {"Operation/Rotation=clockwise"});
  BOOST_TEST(is_close(turning["minimum_film"], seen["minimum_film"], 2e-3));
}

BOOST_AUTO_TEST_CASE(a_lobed_bore_with_no_load_centers_its_journal_and_takes_its_own_clearance) {
  const Words lobes{"Bearing/Radial clearance=60 um", "Operation/Load=0", "Mesh/Cells=24, 4"};
  const Outcome by_preload = run_example("journal-lemon-bore", lobes, {"Pad/Preload=0.4"});
  const Outcome by_clearance =
      run_example("journal-lemon-bore", lobes, {"Pad/Preload=", "Pad/Radial clearance=100 um"});
  BOOST_TEST(is_close(by_preload["minimum_film"], 60e-6, 1e-6));
  BOOST_TEST(is_close(by_clearance["stiffness_xx"], by_preload["stiffness_xx"], 1e-9));
}

BOOST_AUTO_TEST_CASE(a_run_says_where_the_supply_fails) {
  BOOST_TEST(run_example("slider", pocket, {"Recess/Supply pressure=5 bar"}).warns("back into the supply"));
  BOOST_TEST(
      run_example("slider", pocket, {"Film/Inlet height=10 um", "Recess/Supply pressure=0.1 bar"}).warns("cavitates"));
  BOOST_TEST(run_example("journal-hydrostatic",
                         {"Recess/Capillary length=3 mm", "Recess/Capillary diameter=0.2 mm", "Mesh/Cells=24, 6"})
                 .warns("capillary's ends"));
  const std::vector<std::pair<Words, std::string>> faults{
      {{"Recess/Position=0.1"}, "land all round"},
      {{"Recess/Position=0.3, 0.6"}, "overlap"},
      {{"Recess/Position=0.25, 0.75", "Recess/Width=1 mm, 2 mm, 3 mm"}, "one for each of the 2"},
      {{"Recess/Diameter=5 mm"}, "round or rectangular"},
      {{"Recess/Restrictor="}, "Recess/Restrictor is missing"},
      {{"Lubricant/Density="}, "Lubricant/Density is missing"},
      {{"Boundary/Sealed=inlet, outlet, side"}, "cannot leave"},
      {{"Recess/Edges=hole"}, "only a mesh file"}};
  for (const auto& [settings, text] : faults) BOOST_TEST(run_example("slider", pocket, settings).fails(2, text));
  BOOST_TEST(
      run_example("journal-hydrostatic", {"Bearing/Grooves=20 deg", "Bearing/Groove width=10 deg"}).fails(2, "groove"));
  const Words unrestricted{"Recess/Restrictor=none", "Pad/Support=guided", "Pad/Inclination=0", "Operation/Speed=0",
                           "Operation/Load=1 kN"};
  BOOST_TEST(run_example("slider", pocket, unrestricted).fails(2, "only behind a restrictor"));
  BOOST_TEST(run_example("journal-two-groove").results().count("supply_flow") == 0);
  BOOST_TEST(run_example("journal-two-groove", {"Operation/Speed=0"}).fails(2, "only recesses"));
  BOOST_TEST(run_example("journal-two-groove", {"Operation/Load=0"}).fails(2, "with no load"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
