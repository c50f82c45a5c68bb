// Walls that bend, give way, grow, touch and wear, in every kind of bearing.

#include "core/plane.h"
#include "support/examples.h"
#include "support/fields.h"

namespace tribofem::test {
namespace {

const Words rough{"Surfaces/Roughness=0.4 um, 0.3 um", "Surfaces/Asperity density=2000 /mm^2",
                  "Surfaces/Asperity radius=50 um", "Surfaces/Contact modulus=60 GPa",
                  "Surfaces/Boundary friction coefficient=0.1"};
const Words liner{"Liner/Thickness=1 mm", "Liner/Elastic modulus=3 GPa", "Liner/Poisson ratio=0.38"};
const Words steel_pad{"Pad/Thickness=15 mm", "Pad/Elastic modulus=210 GPa", "Pad/Poisson ratio=0.3"};
const Words groove{"Bearing/Grooves=180 deg", "Bearing/Groove width=15 deg"};
const Words wearing{"Wear/Duration=1 h", "Wear/Wear coefficient=1e-16"};
/// Makes engine-bearing.prm the journal of `run_journal`.
const Words orbit = rough + Words{"Bearing/Diameter=50 mm",   "Bearing/Length=25 mm", "Bearing/Radial clearance=25 um",
                                  "Lubricant/Viscosity=0.01", "Operation/Speed=5",    "Operation/Table=",
                                  "Operation/Load x=4 kN",    "Output/Frames=1"};
const Words smooth{"Surfaces/Roughness=", "Surfaces/Asperity density=", "Surfaces/Asperity radius=",
                   "Surfaces/Contact modulus=", "Surfaces/Boundary friction coefficient="};
const Words rod{"Housing/File=" + source_path("meshes/rod.msh").string(),
                "Housing/Unit=mm",
                "Housing/Bore=bore",
                "Housing/Supports=shank",
                "Housing/Elastic modulus=210 GPa",
                "Housing/Poisson ratio=0.3",
                "Bearing/Diameter=53 mm",
                "Bearing/Length=20 mm"};

/// 50 by 25 mm, rough, under 4 kN at 5 rad/s.
Outcome run_journal(const Words& settings, int ranks = 1) {
  return run_case("tests/cases/bending-mixed-journal.prm", settings + Words{"Output/Fields=false"}, ranks);
}

boost::test_tools::predicate_result agree(const Outcome& a, const Outcome& b, const std::string& name) {
  return is_close(a[name], b[name], a.number("/error_estimates/" + name) + b.number("/error_estimates/" + name));
}

Vec2 center_of(const Outcome& journal) {
  return 25e-6 * journal["eccentricity_ratio"] * direction(journal["attitude_angle"]);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(walls_test)

BOOST_AUTO_TEST_CASE(stiff_walls_are_rigid_ones) {
  const Words stiff = steel_pad + liner + Words{"Pad/Elastic modulus=1e18", "Liner/Elastic modulus=1e18"};
  const Words mesh{"Mesh/Cells=8, 8"};
  BOOST_TEST(is_close(run_example("slider-pivoted", stiff + mesh, {"Pad/Pivot width=5 mm"})["minimum_film"],
                      run_example("slider-pivoted", mesh)["minimum_film"], 1e-5));
  BOOST_TEST(is_close(run_example("slider", stiff + mesh)["load"], run_example("slider", mesh)["load"], 1e-5));
  const Words fast = rod + groove + Words{"Operation/Speed=300", "Mesh/Cells=48, 8"};
  BOOST_TEST(is_close(run_journal(fast + Words{"Housing/Elastic modulus=1e18"})["eccentricity_ratio"],
                      run_journal(fast + Words{"Housing/File="})["eccentricity_ratio"], 1e-5));
}

// Under an even pressure, a block on a seat is compressed as a bar is, and has that pressure for its stress.
BOOST_AUTO_TEST_CASE(a_flat_pad_at_rest_is_compressed_evenly) {
  const Outcome pad = run_example(
      "slider", rough + liner + steel_pad,
      {"Pad/Support=guided", "Pad/Inclination=0", "Operation/Speed=0", "Operation/Load=25 kN", "Mesh/Cells=4, 4"});
  BOOST_TEST(is_close(pad["largest_pad_stress"], 1e7, 1e-6));
  BOOST_TEST(is_close(pad["largest_deflection"], 1e7 * 1e-3 * 1.38 * 0.24 / (3e9 * 0.62), 1e-6));
  BOOST_TEST(is_close(pad["asperity_load_share"], 1, 1e-6));
  BOOST_TEST(pad["crown"] < 1e-12);
}

BOOST_AUTO_TEST_CASE(the_heats_add_up_to_the_work_of_oil_and_asperities) {
  const Words hot{"Lubricant/Reference temperature=40 degC",
                  "Lubricant/Temperature coefficient=0.03",
                  "Lubricant/Supply temperature=40 degC",
                  "Lubricant/Density=860",
                  "Lubricant/Specific heat=2000",
                  "Lubricant/Conductivity=0.13",
                  "Heat/Model=full",
                  "Heat/Pad conductivity=50",
                  "Heat/Heat transfer coefficient=2000",
                  "Heat/Ambient temperature=40 degC",
                  "Heat/Runner temperature=40 degC",
                  "Pad/Thermal expansion=12e-6",
                  "Liner/Conductivity=0.25"};
  const Words duty{"Pad/Support=guided",   "Pad/Inclination=0.05 mrad", "Operation/Load=20 kN",
                   "Operation/Speed=0.02", "Mesh/Cells=8, 8",           "Liner/Thickness=0.1 mm"};
  const Outcome lined = run_example("slider", rough + liner + steel_pad + hot, duty);
  const Outcome bare = run_example("slider", rough + steel_pad + hot + duty, {"Liner/Thickness="});
  for (const Outcome& pad : {lined, bare}) {
    BOOST_TEST(0.1 * pad["asperity_load_share"] * pad["load"] > 0.5 * pad["friction_force"]);
    BOOST_TEST(is_close(pad["oil_heat"] + pad["runner_heat"] + pad["pad_heat"], 0.02 * pad["friction_force"], 2e-3));
  }
  BOOST_TEST(lined["pad_heat"] < 0.8 * bare["pad_heat"]);
}

BOOST_AUTO_TEST_CASE(the_hot_clearance_acts_as_a_given_one) {
  const Outcome hot = run_example(
      "journal-two-groove",
      {"Journal/Thermal expansion=12e-6", "Housing/Thermal expansion=18e-6", "Housing/Temperature=35 degC"});
  const double clearance = 90e-6 + 0.06 * (18e-6 * 15 - 12e-6 * (hot["effective_temperature"] - 293.15));
  BOOST_TEST(is_close(hot["hot_clearance"], clearance, 1e-4));
  BOOST_TEST(agree(hot, run_example("journal-two-groove", {"Bearing/Radial clearance=" + to_exact_text(clearance)}),
                   "minimum_film"));
}

BOOST_AUTO_TEST_CASE(the_stiffness_in_a_lined_housing_is_the_change_of_its_load) {
  const Words bearing = rod + groove + liner + Words{"Operation/Speed=300", "Mesh/Cells=48, 8"};
  const Outcome middle = run_journal(bearing + Words{"Operation/Whirl frequencies=0"});
  const Vec2 move = center_of(run_journal(bearing + Words{"Operation/Load=4040"}, 2)) -
                    center_of(run_journal(bearing + Words{"Operation/Load=3960"}));
  BOOST_TEST(is_close(dot({middle["stiffness_xx"], middle["stiffness_xy"]}, move), 80, 3e-2));
  BOOST_TEST(is_near(dot({middle["stiffness_yx"], middle["stiffness_yy"]}, move), 0, 80 * 3e-2));
}

// The film that resolves ridges of the wavelength w differs from its limit by the order of w.
BOOST_AUTO_TEST_CASE(a_scan_acts_as_a_film_that_resolves_its_ridges) {
  const Words wide{"Pad/Side leakage=false", "Output/Fields=false"};
  const auto resolved = [&](int ridges) {
    return run_case(
        "tests/cases/bending-ridges.prm",
        wide + Words{"Surfaces/Scan=", "Film/Shape=expression", "Film/Cavitation=none",
                     "Film/Expression=20e-6 - 2e-4 * x + 5e-6 * cos(40 * pi * x * " + std::to_string(ridges) + ")",
                     "Mesh/Cells=" + std::to_string(12 * ridges) + ", 1"})["load"];
  };
  BOOST_TEST(is_close(run_case("tests/cases/bending-ridges.prm", wide)["load"], 2 * resolved(80) - resolved(40), 2e-3));
}

// Patir and Cheng's fit for an isotropic roughness, where the film is 3 times that.
BOOST_AUTO_TEST_CASE(the_flow_factors_are_written_out) {
  const auto rows = read_csv(run_journal({"Surfaces/Flow factors=patir-cheng"}).folder / "flow_factors.csv");
  const Row& row = *std::find_if(rows.begin(), rows.end(), [](const Row& at) { return at.at("gap") > 1.5e-6; });
  BOOST_TEST(is_close(row.at("conductance_along"), 1 - 0.9 * std::exp(-0.56 * row.at("gap") / 0.5e-6), 2e-3));
}

BOOST_AUTO_TEST_CASE(the_worn_volume_is_in_proportion_to_the_friction_s_work) {
  const Outcome fresh = run_journal(groove);
  const Outcome worn = run_journal(groove + wearing);
  const auto work_like = [](const Outcome& at) { return 0.1 * at["asperity_load_share"] * 4000 * 5 * 0.025 * 3600; };
  BOOST_TEST(is_close(worn["worn_volume"], 1e-16 * (work_like(fresh) + work_like(worn)) / 2, 2e-3));
  BOOST_TEST(is_close(worn["worn_volume"], 1e-16 * worn["rubbing_work"], 1e-6));

  const Outcome cycles =
      run_example("engine-bearing", orbit + groove + wearing + Words{"Operation/Period=1 s", "Mesh/Tolerance=3e-2"});
  for (const char* name : {"worn_volume", "wear_depth"}) BOOST_TEST(agree(cycles, worn, name), name);
}

BOOST_AUTO_TEST_CASE(a_journal_starts_on_its_asperities_and_lifts_off) {
  const Outcome at_rest = run_journal({"Operation/Speed=0"});
  BOOST_TEST(is_close(at_rest["friction_torque"], 0.1 * 4000 * 0.025, 1e-2));
  const Outcome start =
      run_example("engine-bearing",
                  orbit + Words{"Journal/Start=" + to_exact_text(center_of(at_rest).x) + ", 0",
                                "Operation/Speed=min(100 * t, 60)", "Operation/Duration=2 s", "Mesh/Tolerance=1e-2"});
  BOOST_TEST(is_close(start["peak_asperity_load"], 4000, 2e-2));
  BOOST_TEST(is_close(read_csv(start.folder / "history.csv").back().at("minimum_film"),
                      run_journal({"Operation/Speed=60"})["minimum_film"], 1e-2));
}

BOOST_AUTO_TEST_CASE(an_orbit_in_a_housing_comes_to_the_steady_bearing_s_place) {
  const Words bearing = rod + groove + smooth + Words{"Operation/Speed=300", "Mesh/Tolerance=2e-2"};
  const Outcome steady = run_journal(bearing);
  const Outcome moving = run_example("engine-bearing", orbit + bearing + Words{"Operation/Duration=0.15 s"});
  BOOST_TEST(norm(Vec2{moving["final_x"], moving["final_y"]} - center_of(steady)) < 0.02 * steady["minimum_film"]);
}

BOOST_AUTO_TEST_CASE(a_killed_orbit_goes_on_with_its_deflection_and_its_wear) {
  const Scratch scratch;
  const auto arguments = [&](const std::string& folder, const Words& more) {
    Words words{source_path("params/engine-bearing.prm"), "--output", scratch / folder};
    for (const std::string& setting :
         groove + wearing + liner + orbit +
             Words{"Operation/Period=2 s", "Wear/Duration=10 min", "Mesh/Cells=32, 2", "Checkpoint/Interval=0"})
      words.insert(words.end(), {"--set", setting});
    return words + more;
  };
  const Outcome whole = run_program(arguments("whole", {}));
  BOOST_TEST(kill_on_sight(arguments("killed", {}), scratch / "killed/checkpoint/checkpoint.json"));
  const Outcome resumed = run_program(arguments("killed", {"--resume"}), 2);
  BOOST_TEST(!resumed.warns("no checkpoint"));
  for (const char* name : {"minimum_film", "largest_deflection", "worn_volume"})
    BOOST_TEST(is_close(resumed[name], whole[name], 1e-3), name);
}

BOOST_AUTO_TEST_CASE(a_bent_pad_is_drawn_as_a_solid) {
  const Outcome pad = run_case("tests/cases/bending-central-pivot.prm", {"Mesh/Tolerance=1e-2"}, 2);
  BOOST_TEST(is_close(read_fields(pad.folder).back().largest("von_mises"), pad["largest_pad_stress"], 1e-6));
}

BOOST_AUTO_TEST_CASE(a_run_says_where_its_walls_do_not_hold) {
  BOOST_TEST(!run_example("slider", liner).warns("columns"));
  BOOST_TEST(run_example("slider", liner, {"Liner/Poisson ratio=0.499"}).warns("bulges aside"));
  BOOST_TEST(run_example("slider-pivoted", steel_pad).fails(2, "give the pivot's width or its diameter"));
  BOOST_TEST(run_example("slider-pivoted", steel_pad, {"Pad/Pivot diameter=1 m"}).fails(2, "beyond the pad's back"));
  BOOST_TEST(run_example("slider", steel_pad, {"Pad/Thermal expansion=12e-6"}).fails(2, "only if it conducts"));
  BOOST_TEST(run_example("slider", wearing).fails(2, "nothing wears"));
  BOOST_TEST(run_journal(rod).fails(2, "give grooves or pads"));
  BOOST_TEST(run_journal(rod + groove + Words{"Housing/Unit=m"}).fails(2, "53 m across"));
  BOOST_TEST(run_journal(rod + groove + Words{"Housing/File=" + source_path("meshes/fed-pad.msh").string()})
                 .fails(2, "no tetrahedra"));
  BOOST_TEST(run_example("journal-two-groove", {"Journal/Thermal expansion=12e-6", "Bearing/Radial clearance=15 um"})
                 .fails(3, "seizes"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
