// A run says where its model does not hold, and says nothing where it does.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

struct Strain {
  std::string example;
  Words settings;
  Words warnings;
  Words withheld = {};
};

void expect(const std::vector<Strain>& strains) {
  for (const auto& [example, settings, warnings, withheld] : strains) {
    BOOST_TEST_INFO_SCOPE(example << " with " << join(settings, "; "));
    const Outcome outcome = run_example(example, settings);
    BOOST_TEST(outcome.status == 0, outcome.err);
    for (const std::string& text : warnings) BOOST_TEST(outcome.warns(text), text << " is not in " << outcome.out);
    for (const std::string& name : withheld) BOOST_TEST(outcome.results().count(name) == 0, name);
  }
}

const Words loose{"Mesh/Tolerance=0.05"};
const Words effective = loose + Words{"Heat/Model=effective", "Lubricant/Heat share=1"};
}  // namespace

BOOST_AUTO_TEST_SUITE(assumptions_test)

BOOST_AUTO_TEST_CASE(films) {
  expect({{"slider",
           {"Lubricant/Viscosity=1.8e-5", "Film/Inlet height=4 um", "Film/Outlet height=2 um"},
           {"that of a gas"}},
          {"slider",
           {"Film/Inlet height=1 um", "Film/Outlet height=0.5 um"},
           {"as viscous", "dent even steel", "likely to touch"}},
          {"slider", {"Lubricant/Viscosity=1 cP", "Lubricant/Density=13500"}, {"Reynolds number is about 5400"}},
          {"slider", {"Lubricant/Viscosity=1 cP", "Pad/Length=2 mm", "Operation/Speed=100"}, {"inertia"}},
          {"slider-dimpled", {"Film/Cavitation=reynolds", "Mesh/Cells=72, 72"}, {"forms again behind a cavity"}},
          {"journal-two-groove",
           loose + Words{"Operation/Speed=20000 rpm", "Bearing/Radial clearance=50 um"},
           {"grow into the clearance", "one temperature"}},
          {"journal-tilting-pads", effective, {"thicker. Give Supply/Flow, or set Heat/Model = full"}},
          {"thrust-michell",
           effective + Words{"Bearing/Inner radius=0.5 m", "Bearing/Outer radius=1 m", "Pad/Pivot radius=0.77 m",
                             "Operation/Speed=200 rpm", "Operation/Load=7 MN"},
           {"thinner. Give Supply/Flow, or set Heat/Model = full", "would crown a steel pad"}}});
}

// The warning's own estimate must be near what the full model finds.
BOOST_AUTO_TEST_CASE(the_film_that_carry_over_would_leave_is_foretold) {
  const double ratio =
      run_example("thrust-michell", loose)["minimum_film"] / run_example("thrust-michell", effective)["minimum_film"];
  const std::string said = run_example("thrust-michell", effective).out;
  BOOST_TEST(is_near(std::stod(said.substr(said.find("would be some ") + 14)) / 100, 1 - ratio, 0.05));
}

BOOST_AUTO_TEST_CASE(lubricated_contacts) {
  const Words fatigue{"Fatigue/Material=1020 steel", "Fatigue/Motion=rolling", "Fatigue/Against=same material"};
  expect({{"gear-flank",
           {"Body 1/Speed=36", "Body 2/Speed=24"},
           {"heats the inlet", "between steel bodies"},
           {"friction_force"}},
          {"gear-flank",
           {"Body 1/Speed=2.00001", "Body 2/Speed=1.99999", "Operation/Load=30 kN"},
           {"elasticity limits"},
           {"friction_force"}},
          {"gear-flank",
           fatigue + Words{"Surfaces/Roughness=6 um"},
           {"asperities carry", "pitting"},
           {"friction_force", "fatigue_life"}},
          {"gear-flank", fatigue, {"for pure rolling"}},
          {"gear-flank", {"Lubricant/Eyring stress=0.1 MPa"}, {"under the inlet's shear"}},
          {"gear-flank", {"Body 1/Radius=", "Body 1/Profile=x^2 / 0.0232 + 1e-7 * cos(x / 16e-6)"}, {"stand still"}}});
  BOOST_TEST(!run_example("gear-flank", {"Body 1/Radius=", "Body 1/Profile=0.0116 - sqrt(0.0116^2 - x^2)"})
                  .warns("stand still"));
}

BOOST_AUTO_TEST_CASE(a_narrow_ridge_or_scratch_is_seen_or_named) {
  const Words on_plateau{"Body 1/Radius=", "Body 1/Speed=0", "Mesh/Tolerance=0.02"};
  const Outcome smooth = run_example("gear-flank", on_plateau + Words{"Body 1/Profile=x^2 / 0.0232"});
  const Outcome ridge = run_example(
      "gear-flank", on_plateau + Words{"Body 1/Profile=x^2 / 0.0232 - 5e-8 * exp(-((x - 3.7e-5) / 5e-8)^2)"});
  BOOST_TEST((ridge.status == 3 || ridge["peak_pressure"] > 1.5 * smooth["peak_pressure"]), ridge.out);
  BOOST_TEST(run_example("ball-on-disk", {"Body 1/Radius x=", "Body 1/Radius y=",
                                          "Body 1/Profile=r^2 / 0.025 - 1e-7 * exp(-((x - 3.7e-5) / 2e-7)^2)"})
                 .fails(3, "a ridge of 1e-07 m at x = 3.7e-05 m"));
  expect({{"pin-on-disk",
           {"Mesh/Cells=32, 32", "Surface/Extra gap=-2e-7 * exp(-((x - 3.7e-5) / 5e-7)^2)"},
           {"a ridge of 2e-07 m"}},
          {"pin-on-disk",
           {"Mesh/Cells=32, 32", "Surface/Extra gap=2e-7 * (abs(y + 2e-5) < 5e-7)"},
           {"a scratch of 2e-07 m"}}});
}

BOOST_AUTO_TEST_CASE(dry_contacts) {
  const Words half_space{"Contact/Method=half-space"};
  const Words groove = half_space + Words{"Body 2/Radius y=-6.24 mm", "Operation/Load=3 kN"};
  BOOST_TEST(!run_example("ball-in-raceway", groove).warns("radius from its center"));
  BOOST_TEST(run_example("ball-in-raceway", groove + Words{"Body 2/Radius y=-6.002 mm"}).fails(2, "conformal"));
  BOOST_TEST(run_case("tests/cases/hertz-refuses-bush.prm", {"Body 1/Radius=", "Body 1/Profile=x^2 / 0.02"})
                 .fails(2, "conformal"));
  BOOST_TEST(run_case("tests/cases/hertz-refuses-bush.prm", {"Operation/Load=2 kN"}).warns("becoming conformal"));
  expect({{"ball-in-raceway",
           half_space + Words{"Body 1/Elastic modulus=2 MPa", "Operation/Load=1 mN"},
           {"stick together"}},
          {"rough-ball",
           {"Body 1/Radius x=flat", "Body 1/Radius y=flat", "Surface/Punch=true", "Operation/Load=2 kN"},
           {"on the punch's edge", "hardened metal"}},
          {"pin-on-disk",
           {"Body 1/Radius x=flat", "Body 1/Radius y=flat", "Body 2/Radius x=5 mm", "Body 2/Radius y=5 mm",
            "Mesh/Cells=24, 24"},
           {"dimple"}}});
}

BOOST_AUTO_TEST_CASE(a_body_under_a_coating_caps_the_pressure_on_its_bond) {
  const auto press = [](const Words& settings) {
    return run_case("tests/cases/halfspace-hard-coating.prm",
                    settings + Words{"Mesh/Cells=48, 48", "Output/Fields=false"});
  };
  BOOST_TEST(is_close(press({"Operation/Load=20 N", "Body 2/Coating thickness=0.1 um"})["peak_pressure"], 1e9, 1e-2));
  BOOST_TEST(press({"Operation/Load=20 N"}).warns("gives way under its coating"));
  BOOST_TEST(is_close(press({"Body 2/Coating hardness=0.9 GPa"})["peak_pressure"], 0.9e9, 1e-9));
}

BOOST_AUTO_TEST_CASE(clutches_and_elements) {
  expect({{"clutch-engagement",
           {"Plate/Back=mirror", "Plate/Thickness=2 mm", "Operation/Engagements=15"},
           {"never cooled", "glows"}},
          {"rolling-bearing",
           {"Duty cycle/Loads=", "Duty cycle/Time shares=", "Duty cycle/Speeds=", "Operation/Load=10 N"},
           {"skid"}}});
  const double full = 4500 / (pi * (square(0.11) - square(0.07)));
  BOOST_TEST(
      is_close(run_example("clutch-engagement", {"Operation/Ramp time=60 s", "Driven/Torque=0"})["peak_pressure"],
               full / 2, 1e-9));
}

BOOST_AUTO_TEST_CASE(a_clutch_that_fades_until_it_cannot_lock_has_the_results_up_to_then) {
  const Words fading{"Lining/Friction coefficient=", "Lining/Friction law=0.32 * (1 - 0.002 * rise)",
                     "Operation/Period=12 s"};
  const Outcome faded = run_example("clutch-engagement", fading + Words{"Operation/Engagements=1000"});
  BOOST_TEST(faded.warns("fades until it cannot lock"));
  BOOST_TEST(faded["locks"] == 0);
  const Outcome shorter = run_example(
      "clutch-engagement",
      fading + Words{"Operation/Cycle jumps=false", "Operation/Engagements=" + to_text(faded["locked_engagements"])});
  BOOST_TEST(shorter["locks"] == 1);
  BOOST_TEST(is_close(faded["peak_temperature_rise"], shorter["peak_temperature_rise"], 1e-3));
}

// Stefan's force is 3 pi mu R^4 (-dh/dt) / (2 h^3). It is largest where a fall ends, or where a rise starts.
BOOST_AUTO_TEST_CASE(a_pulse_is_found_in_a_table_and_in_a_formula) {
  const Scratch scratch;
  const auto stefan = [](double rate, double height) {
    return 1.5 * pi * 0.03 * std::pow(0.03, 4) * rate / cube(height);
  };
  const auto expect_force = [](const Words& settings, double force) {
    const Outcome outcome = run_case("tests/cases/squeeze-pulse.prm", settings + Words{"Output/Fields=false"});
    BOOST_TEST(is_close(outcome["peak_load"], force, 2 * outcome.number("/error_estimates/peak_load")), settings[0]);
  };
  const std::string rise = scratch.write("rise.csv", "t [s],h [um]\n0,80\n0.3,70\n0.3001,70.1\n1,75\n");
  expect_force({"Operation/Table=" + rise, "Film/Cavitation=none"}, stefan(1e-3, 70e-6));
  expect_force({"Operation/Height=80e-6 - 1e-5 * t - 2e-4 * max(0, 0.005 - abs(t - 0.79))", "Operation/Table="},
               stefan(2.1e-4, 71.1e-6));
}

// At rest and with an even film, the pressure around a fed hole is the same in both problems.
BOOST_AUTO_TEST_CASE(the_oil_in_a_hole_acts_in_a_squeeze_film_and_in_the_moment) {
  const Outcome held = run_case("tests/cases/slider-fed-hole.prm", {"Output/Fields=false"});
  BOOST_TEST(is_close(held["center_of_pressure"], 0.05, 1e-4));
  const Outcome still = run_case("tests/cases/squeeze-pulse.prm",
                                 {"Pad/Diameter=", "Mesh/File=" + source_path("tests/cases/fed-disk.msh").string(),
                                  "Mesh/Unit=mm", "Boundary/Fed=hole", "Boundary/Supply pressure=50 bar",
                                  "Operation/Table=", "Operation/Height=5e-5", "Output/Fields=false"});
  BOOST_TEST(is_close(still["peak_load"], held["load"], 1e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
