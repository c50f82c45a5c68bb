// One oil for every problem, laws that are formulas, and a case's own parameters.

#include <boost/math/quadrature/gauss.hpp>

#include "core/constants.h"
#include "numerics/roots.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

template <class Function>
double integral(const Function& function, double from, double to) {
  return boost::math::quadrature::gauss<double, 30>::integrate(function, from, to);
}

const Words barus{"Lubricant/Viscosity law=barus", "Lubricant/Pressure coefficient=60 /GPa"};

}  // namespace

BOOST_AUTO_TEST_SUITE(laws_test)

// Under Barus's law, (1 - exp(-alpha p)) / alpha is the pressure of an oil that does not thicken.
BOOST_AUTO_TEST_CASE(barus_on_a_wide_slider) {
  const auto pressure = [](double x) {
    const double h = 40e-6 - 4e-4 * x;
    return -std::log1p(-6e-8 * 6 * 0.04 * 10 * 0.05 * (40e-6 - h) * (h - 20e-6) / (square(h) * 1.2e-9)) / 6e-8;
  };
  const Outcome wide = run_example("slider", barus, {"Pad/Side leakage=false"}, 2);
  const double load = 0.05 * (integral(pressure, 0, 0.033) + integral(pressure, 0.033, 0.05));
  BOOST_TEST(is_close(wide["load"], load, wide.number("/error_estimates/load")));
  BOOST_TEST(run_example("slider", barus, {"Pad/Side leakage=false", "Operation/Speed=14"}).fails(2, "without bound"));

  const Words guided{"Pad/Side leakage=false", "Pad/Support=guided", "Pad/Inclination=4e-4",
                     "Operation/Load=" + to_exact_text(load)};
  BOOST_TEST(is_close(run_example("slider", barus, guided)["minimum_film"], 20e-6, 1e-4));
}

// Between parallel walls, Eyring's oil has the stress tau0 asinh(mu U / (h tau0)). Squeezed from under a long strip, an
// oil whose stress is K rate^n has the gradient K (2 / h)^(2 n + 1) ((2 n + 1) V x / (2 n))^n.
BOOST_AUTO_TEST_CASE(oils_that_thin_under_shear) {
  BOOST_TEST(is_close(run_example("slider", {"Film/Inlet height=20 um", "Lubricant/Eyring stress=10 kPa",
                                             "Mesh/Cells=4, 4"})["friction_force"],
                      square(0.05) * 1e4 * std::asinh(2), 1e-6));
  const double n = 0.7;
  const double force = 2 * 0.05 * 2 * std::pow(2 / 5e-5, 2 * n + 1) * std::pow((2 * n + 1) * 1e-3 / (2 * n), n) *
                       std::pow(0.02, n + 2) / (n + 2);
  BOOST_TEST(is_close(
      run_example("squeeze-disk",
                  {"Pad/Diameter=", "Pad/Length=40 mm", "Pad/Width=50 mm", "Pad/Side leakage=false",
                   "Film/Expression=", "Operation/Load=", "Operation/Height=5e-5 + 1e-3 * (1e-5 - t)",
                   "Operation/Duration=1e-5", "Mesh/Cells=8, 1", "Output/Frames=1",
                   "Lubricant/Viscosity=", "Lubricant/Viscosity formula=2 * (1 + shear_rate^2)^(-0.15)"})["peak_load"],
      force, 2e-3));
}

BOOST_AUTO_TEST_CASE(a_parameter_may_have_the_reciprocal_of_a_usual_unit) {
  const Words own{"Parameters/alpha=60 /GPa", "Parameters/taper=20 /m", "Parameters/rate=0.5 kHz",
                  "Lubricant/Viscosity=", "Lubricant/Viscosity formula=0.04 * exp(alpha * p) * taper * rate / 1e4"};
  BOOST_TEST(is_close(run_example("slider", own)["load"], run_example("slider", barus)["load"], 1e-8));
}

// The stiffness is the change of the load with the film, which two more solves show.
BOOST_AUTO_TEST_CASE(the_stiffness_follows_the_viscosity) {
  const Words held{"Pad/Support=held", "Heat/Model=", "Lubricant/Grade=", "Mesh/Cells=6, 6",
                   "Lubricant/Viscosity formula=0.02 * exp(1e-7 * p) * (1 + (3e-6 * shear_rate)^2)^(-0.2)"};
  const auto lifted = [&](double lift) {
    return run_example(
        "thrust-michell", held,
        {"Film/Inlet height=" + to_exact_text(60e-6 + lift), "Film/Outlet height=" + to_exact_text(25e-6 + lift)});
  };
  BOOST_TEST(is_close(lifted(0)["axial_stiffness"], (lifted(-1e-8)["load"] - lifted(1e-8)["load"]) / 2e-8, 1e-4));
}

BOOST_AUTO_TEST_CASE(a_formula_is_as_good_as_a_built_in_law_under_every_model_of_heat) {
  const Words warm{"Lubricant/Density=860",  "Lubricant/Specific heat=2000", "Lubricant/Supply temperature=40 degC",
                   "Lubricant/Heat share=1", "Lubricant/Conductivity=0.13",  "Mesh/Cells=6, 6"};
  for (const std::string model : {"effective", "film-averaged", "full"}) {
    const Words curve{"Heat/Model=" + model, "Lubricant/Temperature coefficient=0.03",
                      "Lubricant/Reference temperature=40 degC"};
    const auto by_formula = [&](const std::string& factor) {
      return run_example("slider", warm,
                         {curve[0], "Lubricant/Viscosity=",
                          "Lubricant/Viscosity formula=0.04 * exp(-0.03 * (T - 313.15))" + factor})["load"];
    };
    const double plain = run_example("slider", warm, curve)["load"];
    BOOST_TEST(is_close(by_formula(" + 0 * p * shear_rate"), plain, 1e-5), model);
    const double thickened = run_example("slider", warm, {curve[0], curve[1], curve[2], barus[0], barus[1]})["load"];
    BOOST_TEST(is_close(by_formula(" * exp(6e-8 * p)"), thickened, 1e-5), model);
    BOOST_TEST(thickened > 1.03 * plain);
  }
  BOOST_TEST(run_example("slider", {"Lubricant/Viscosity=", "Lubricant/Viscosity formula=0.04 - 1e-7 * shear_rate"})
                 .fails(2, "no viscosity above 0"));
}

BOOST_AUTO_TEST_CASE(every_problem_takes_the_same_oil) {
  const Words sheet{"Lubricant/Viscosity=",
                    "Lubricant/Grade=",
                    "Lubricant/Dynamic viscosities=50 cP, 8 cP",
                    "Lubricant/Temperatures=40 degC, 100 degC",
                    "Lubricant/Density=860",
                    "Lubricant/Temperature=100 degC"};
  const Words plain{"Lubricant/Grade=", "Lubricant/Viscosity=8 cP"};
  for (const auto& [example, result] :
       {std::pair{"slider", "load"}, {"squeeze-disk", "time_to_film"}, {"gear-flank", "central_film"}})
    BOOST_TEST(is_close(run_example(example, sheet)[result], run_example(example, plain)[result], 1e-6), example);

  const Words newtonian{"Lubricant/Eyring stress=", "Lubricant/Limiting shear stress=",
                        "Lubricant/Limiting shear coefficient=", "Lubricant/Grade="};
  BOOST_TEST(is_close(
      run_example("gear-flank", newtonian, {"Lubricant/Viscosity formula=0.05 * exp(1.8e-8 * p)"})["central_film"],
      run_example("gear-flank", newtonian, {"Lubricant/Viscosity=0.05", barus[0]})["central_film"], 1e-4));

  // SAE J300 puts a 30 between 9.3 and 12.5 cSt at 100 degC. The example's load is in proportion to its 40 mPa s.
  const double hot =
      40 / 0.86 *
      run_example("slider", {"Lubricant/Viscosity=", "Lubricant/Grade=SAE 5W-30", sheet[4], sheet[5]})["load"] /
      run_example("slider", {})["load"];
  BOOST_TEST((hot > 9.3 && hot < 12.5));
}

// Once a face has run in under the law p^n v^m, p^n r^(m + 1) is uniform.
BOOST_AUTO_TEST_CASE(a_wear_law) {
  const Words ring{"Face/Groove count=0", "Lining/Wear coefficient=", "Operation/Rotation=5e6 rev",
                   "Operation/Speed=100"};
  const auto torque = [](double power) {
    const auto moment = [&](int k) { return integral([&](double r) { return std::pow(r, k - power); }, 0.06, 0.1); };
    return 0.38 * 2500 * moment(2) / moment(1);
  };
  BOOST_TEST(
      is_close(run_example("clutch-wear", ring, {"Lining/Wear law=3e-20 * p^2"}, 2)["torque"], torque(0.5), 1e-4));
  BOOST_TEST(
      is_close(run_example("clutch-wear", ring, {"Lining/Wear law=2e-13 * sqrt(p) * v", "Face/Initial gap="})["torque"],
               torque(4), 1e-4));

  for (const Words& lining :
       {Words{"Lining/Shear stiffness=1e5", "Mesh/Cells=4, 16"},
        Words{"Operation/Tilt=free", "Operation/Force radius=2 cm", "Operation/Force angle=0", "Mesh/Cells=4, 16"}}) {
    const Outcome linear =
        run_example("clutch-wear", lining, {"Lining/Wear coefficient=", "Lining/Wear law=0.38 * 1.2e-14 * p"});
    BOOST_TEST(is_close(linear["approach"], run_example("clutch-wear", lining)["approach"], 1e-5));
    BOOST_TEST(linear.results().count("run_in_rotation") == 1);
  }
  BOOST_TEST(run_example("clutch-wear", ring, {"Lining/Wear law=1e-14 * (p - 1e5)"}).fails(2, "goes negative"));
}

// With a constant friction coefficient, Archard's law wears a volume in proportion to the work of friction.
BOOST_AUTO_TEST_CASE(one_wear_law_serves_every_problem_that_wears) {
  const Words once{"Operation/Engagements=1", "Lining/Friction law=0.3 + 0 * T", "Lining/Wear coefficient="};
  const Outcome clutch = run_example("clutch-life", once, {"Lining/Wear law=6e-15 * p"});
  BOOST_TEST(is_close(clutch["worn_volume"], 6e-15 * clutch["dissipated_energy"] / (2 * 0.3), 1e-6));
  BOOST_TEST(run_example("clutch-life", once, {"Lining/Wear law=6e-15 * p * (T - rise) / 303.15"})["worn_volume"] ==
                 clutch["worn_volume"],
             boost::test_tools::tolerance(1e-9));
  BOOST_TEST(run_example("clutch-life", once,
                         {"Lining/Wear law=1e-17 * p * T", "Plate/Initial temperature=", "Lining/Temperature limit="})
                 .fails(2, "Initial temperature"));

  const std::string ball = "tests/cases/sliding-wear-ball.prm";
  const Words by_law{"Mesh/Cells=32, 32", "Body 1/Archard coefficient=", "Body 1/Wear law=1e-14 * p * v"};
  BOOST_TEST(run_case(ball, by_law).fails(2, "Operation/Speed"));
  const Outcome worn = run_case(ball, {by_law[0], by_law[1], by_law[2], "Operation/Speed=0.1"});
  BOOST_TEST(is_close(worn["worn_volume"], 1e-15 * 10 * 0.2, 1e-6));
  BOOST_TEST(is_close(worn["maximum_wear_depth"], run_case(ball, {by_law[0]})["maximum_wear_depth"], 1e-3));

  // A law with a threshold stops wearing once the scar carries the load at that pressure.
  const Outcome stopped =
      run_case(ball, {by_law[0], by_law[1], "Body 1/Wear law=1e-15 * max(p - 3e8, 0)", "Operation/Distance=100"});
  BOOST_TEST(is_close(stopped["peak_pressure"], 3e8, 1e-2));
}

// The mass rho (U h / 2 - h^3 p' / (12 mu)) is the same all along a wide slider, which is integrated here by small
// steps.
BOOST_AUTO_TEST_CASE(a_compressible_oil_on_a_wide_slider) {
  constexpr int steps = 20000;
  double load = 0;
  const auto outlet_pressure = [&](double flow) {
    double p = 0;
    load = 0;
    for (int i = 0; i < steps; ++i) {
      const double h = 10e-6 - 5e-6 * (i + 0.5) / steps;
      p += 0.05 / steps * 12 * 0.04 / cube(h) * (5 * h - flow * (590e6 + p) / (590e6 + 1.34 * p));
      load += p * square(0.05) / steps;
    }
    return p;
  };
  const double flow = root_between(outlet_pressure, 3.2e-5, 3.7e-5, 1e-16);
  const Outcome wide = run_example("slider", {"Film/Inlet height=10 um", "Film/Outlet height=5 um",
                                              "Pad/Side leakage=false", "Lubricant/Density law=dowson-higginson"});
  BOOST_TEST(is_close(wide["load"], load, 2e-4));
  BOOST_TEST(is_close(wide["inlet_flow"], 0.05 * flow, 2e-4));
}

BOOST_AUTO_TEST_CASE(an_oil_that_expands_is_less_viscous_for_the_same_grade) {
  const Words graded{
      "Lubricant/Viscosity=",          "Lubricant/Grade=ISO VG 46",        "Lubricant/Density=870",
      "Lubricant/Temperature=40 degC", "Lubricant/Thermal expansion=7e-4", "Lubricant/Density temperature=15 degC"};
  const Words plain{"Lubricant/Grade=", "Lubricant/Viscosity=" + to_exact_text(46e-6 * 870 * std::exp(-7e-4 * 25))};
  for (const auto& [example, result] : {std::pair{"slider", "load"}, {"gear-flank", "central_film"}})
    BOOST_TEST(is_close(run_example(example, graded)[result], run_example(example, plain)[result], 1e-6), example);
}

BOOST_AUTO_TEST_CASE(a_compressible_oil_in_great_tension_gets_a_result_and_a_warning) {
  const Outcome outcome =
      run_example("slider", {"Film/Inlet height=0.5 um", "Film/Outlet height=1 um", "Film/Cavitation=none",
                             "Lubricant/Density law=dowson-higginson", "Mesh/Cells=8, 8"});
  BOOST_TEST(outcome["load"] < -5e8 * square(0.05));
  BOOST_TEST(outcome.warns("the pressure is negative"));
}

BOOST_AUTO_TEST_CASE(parameters_are_set_swept_and_varied) {
  const auto with = [](const Words& options) {
    Words words{source_path("params/slider.prm"),
                "--set",
                "Film/Shape=expression",
                "--set",
                "Film/Expression=20e-6 + Wedge * (1 - x / 0.05)",
                "--set",
                "Parameters/wedge=5 um",
                "--set",
                "Pad/Side leakage=false"};
    words.insert(words.end(), options.begin(), options.end());
    return run_program(words);
  };
  const Outcome swept = with({"--sweep", "Parameters/wedge=0.02 mm:40 um:2"});
  BOOST_TEST(is_close(read_csv(swept.folder / "sweep.csv").at(0).at("load"),
                      run_example("slider", {"Pad/Side leakage=false"})["load"], 1e-4));
  // A wide, plane slider carries the most at a ratio of heights of 2.1887.
  const Outcome best = with({"--vary", "Parameters/wedge=10 um:50 um", "--maximize", "load"});
  BOOST_TEST(is_close(best["height_ratio"], 2.1887, 5e-3));
  BOOST_TEST(run_program({best.folder / "case.prm"})["load"] == best["load"]);

  BOOST_TEST(with({"--set", "Parameters/wedge=2 kg"}).fails(2, "does not fit"));
  BOOST_TEST(with({"--sweep", "Parameters/wegde=1 um;2 um"}).fails(2, "Parameters/wedge"));
  BOOST_TEST(with({"--set", "Parameters/x=1"}).fails(2, "Rename it"));
  BOOST_TEST(with({"--set", "Parameters/slope=3 /GPa"}).warns("no formula uses it"));
  BOOST_TEST(is_close(run_example("squeeze-disk", {"Parameters/push=2 kN", "Operation/Load=push"})["time_to_film"],
                      run_example("squeeze-disk", {})["time_to_film"], 1e-6));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
