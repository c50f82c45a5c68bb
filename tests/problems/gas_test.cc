// Films of gas. `validate` has Harrison's pad and the porous disk, and cases/gas-* have independent solutions.

#include <complex>

#include "core/plane.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

Outcome run_gas(const std::string& name, const Words& settings = {}) {
  Outcome outcome = run_case("tests/cases/gas-" + name + ".prm", settings);
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  return outcome;
}

const Words air{"Lubricant/Fluid=gas", "Lubricant/Viscosity=1.8e-5", "Lubricant/Ambient pressure=1e5"};
const Words orifice{"Recess/Diameter=6 mm",
                    "Recess/Restrictor=orifice",
                    "Recess/Orifice diameter=0.25 mm",
                    "Recess/Discharge coefficient=0.8",
                    "Recess/Supply pressure=5 bar",
                    "Lubricant/Gas constant=287",
                    "Lubricant/Heat capacity ratio=1.4",
                    "Lubricant/Temperature=293"};

/// The complex amplitude of a column of a history, over the period that ends with it.
std::complex<double> amplitude(const std::vector<Row>& rows, const std::string& column, double frequency) {
  const auto term = [&](const Row& row) {
    return (row.at(column) - rows.back().at(column)) * std::polar(1.0, -frequency * row.at("time"));
  };
  const double start = rows.back().at("time") - 2 * pi / frequency * (1 + 1e-9);
  std::complex<double> sum;
  for (std::size_t k = 1; k < rows.size(); ++k)
    if (rows[k - 1].at("time") >= start)
      sum += (rows[k].at("time") - rows[k - 1].at("time")) * (term(rows[k]) + term(rows[k - 1]));
  return sum * frequency / (2 * pi);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(gas_test)

BOOST_AUTO_TEST_CASE(a_slow_gas_is_a_liquid) {
  const Words liquid{"Lubricant/Fluid=", "Film/Cavitation=none"};
  const Outcome pad = run_gas("slider", {"Operation/Speed=1e-5"});
  BOOST_TEST(is_close(pad["load"], run_gas("slider", liquid + Words{"Operation/Speed=1e-5"})["load"], 1e-5));
  const Outcome journal = run_gas("journal", {"Operation/Speed=0.01"});
  const Outcome whole = run_gas("journal", liquid + Words{"Operation/Speed=0.01"});
  BOOST_TEST(is_close(journal["load"], whole["load"], 1e-4));
  BOOST_TEST(is_near(journal["attitude_angle"], pi / 2, 1e-4));
}

// The outlet's layer takes a share of the order of 1 / (bearing number) from the load.
BOOST_AUTO_TEST_CASE(a_fast_gas_keeps_its_pressure_times_its_film) {
  for (const double number : {1e3, 1e4}) {
    const Outcome pad = run_gas("slider", {"Pad/Side leakage=false", "Operation/Speed=" + to_exact_text(number / 2.4)});
    BOOST_TEST(is_close(pad["bearing_number"], number, 1e-12));
    BOOST_TEST(is_close(pad["load"], 1e5 * square(0.02) * (7.0 / 4 * std::log(7.0 / 3) - 1), 8 / number));
    const Row middle = read_csv(pad.folder / "center_line.csv").at(200);
    BOOST_TEST(is_close((1e5 + middle.at("pressure")) * middle.at("film_thickness"), 1e5 * 7e-6, 8 / number));
  }
}

BOOST_AUTO_TEST_CASE(the_mass_balances_on_any_number_of_ranks) {
  const Words fed =
      orifice + Words{"Porous/Permeability=1e-16", "Porous/Thickness=3 mm",  "Porous/Supply pressure=2 bar",
                      "Film/Shape=step",           "Film/Step position=0.8", "Mesh/Cells=10, 10"};
  const Outcome pad = run_gas("slider", fed);
  BOOST_TEST(is_close(pad["inlet_flow"] + pad["supply_flow"], pad["outlet_flow"] + pad["side_flow"], 1e-8));
  BOOST_TEST(is_close(pad["mass_flow"], pad["supply_flow"] * 1e5 / (287 * 293), 1e-12));
  BOOST_TEST(is_close(run_case("tests/cases/gas-slider.prm", fed, 3)["damping"], pad["damping"], 1e-7));
}

BOOST_AUTO_TEST_CASE(a_choked_orifice_has_one_flow_and_a_capillary_that_of_the_squares) {
  const Words held{"Pad/Support=held", "Film/Inlet height=40 um", "Film/Outlet height=40 um", "Mesh/Tolerance=1e-2"};
  const Outcome choked = run_gas("aerostatic-pad", held);
  BOOST_TEST(is_close(choked["mass_flow"],
                      0.8 * pi / 4 * square(0.25e-3) * 6e5 * std::sqrt(1.4 / (287 * 293)) * cube(2 / 2.4), 1e-9));
  const Outcome tube = run_gas(
      "aerostatic-pad",
      held + Words{"Recess/Restrictor=capillary", "Recess/Capillary diameter=0.2 mm", "Recess/Capillary length=0.05"});
  BOOST_TEST(is_close(
      tube["supply_flow"],
      pi * std::pow(2e-4, 4) / (256 * 1.8e-5 * 0.05 * 1e5) * (square(6e5) - square(1e5 + tube["recess_pressure"])),
      1e-9));
}

// Between parallel rings, slip adds 6 lambda h^2 to the h^3 of a gas at ambient pressure.
BOOST_AUTO_TEST_CASE(slip_eases_the_flow_and_the_drag) {
  const Words ring = air + Words{"Film/Expression=1e-6", "Operation/Outer pressure=1 bar"};
  const Outcome sticking = run_gas("coned-seal", ring);
  const Outcome slipping = run_gas("coned-seal", ring + Words{"Lubricant/Mean free path=60 nm"});
  BOOST_TEST(is_close(slipping["leakage"] / sticking["leakage"], 1 + 0.36 / 1.5, 1e-6));
  BOOST_TEST(is_near(slipping["friction_torque"] / sticking["friction_torque"], 1 / (1 + 0.12 / 1.5), 0.005));
  BOOST_TEST((sticking.warns("Mean free path = 65") && !slipping.warns("Knudsen")));
}

// Langlois: a disk at the squeeze number s has the impedance A p / h (1 - 2 I1(x) / (x I0(x))), with x^2 = i s.
BOOST_AUTO_TEST_CASE(a_vibrating_disk_turns_from_a_damper_into_a_spring) {
  for (const double squeeze : {1.0, 20.0, 400.0}) {
    const double frequency = squeeze * 1e5 * square(3e-6) / (12 * 1.8e-5 * square(0.01));
    const Outcome disk =
        run_gas("slider", {"Pad/Length=", "Pad/Width=", "Pad/Diameter=20 mm", "Film/Inlet height=3 um",
                           "Operation/Speed=0", "Operation/Vibration frequency=" + to_exact_text(frequency)});
    const std::complex<double> x_squared(0, squeeze);
    std::complex<double> ratio = 0;  // x I1 / I0, by its continued fraction
    for (int k = 200; k > 0; --k) ratio = x_squared / (2.0 * k + ratio);
    const std::complex<double> exact = pi * 1e-4 * 1e5 / 3e-6 * (1.0 - 2.0 * ratio / x_squared);
    BOOST_TEST(is_close(disk["stiffness"], exact.real(), disk.number("/error_estimates/stiffness")));
    BOOST_TEST(is_close(disk["damping"], exact.imag() / frequency, disk.number("/error_estimates/damping")));
  }
}

// A journal without mass answers a small turning load by Z^-1 times that.
BOOST_AUTO_TEST_CASE(the_coefficients_are_those_of_a_small_orbit_in_time) {
  constexpr double whirl = 2500;
  const Words journal = air + Words{"Bearing/Diameter=50 mm", "Bearing/Length=50 mm", "Bearing/Radial clearance=20 um",
                                    "Operation/Speed=1778", "Mesh/Cells=16, 4"};
  const Outcome steady = run_settings(
      journal + Words{"Problem=journal bearing", "Operation/Load=100", "Operation/Whirl frequencies=2500"});
  const Vec2 start = 20e-6 * steady["eccentricity_ratio"] * direction(steady["attitude_angle"]);
  const Outcome orbit =
      run_settings(journal + Words{"Problem=journal orbit", "Operation/Load x=100 + 2 * sin(2500 * t)",
                                   "Operation/Period=" + to_exact_text(2 * pi / whirl),
                                   "Operation/Duration=" + to_exact_text(20 * pi / whirl), "Output/Frames=400",
                                   "Journal/Start=" + to_exact_text(start.x) + ", " + to_exact_text(start.y)});
  const std::vector<Row> rows = read_csv(orbit.folder / "history.csv");
  const auto force_along = [&](const std::string& i) {
    std::complex<double> sum;
    for (const std::string j : {"x", "y"}) {
      const std::string entry = i + j;
      sum += std::complex(steady["stiffness_" + entry], whirl * steady["damping_" + entry]) * amplitude(rows, j, whirl);
    }
    return sum / std::complex(0.0, -2.0);
  };
  BOOST_TEST(std::abs(force_along("x") - 1.0) < 0.01);
  BOOST_TEST(std::abs(force_along("y")) < 0.01);
}

BOOST_AUTO_TEST_CASE(a_deep_recess_hammers_and_a_motion_in_time_agrees) {
  const Words pad = orifice + Words{"Pad/Length=40 mm", "Pad/Width=40 mm", "Recess/Depth=0.5 mm", "Mesh/Cells=8, 8"};
  const Words held{"Film/Inlet height=18 um", "Film/Outlet height=18 um", "Operation/Speed=0",
                   "Operation/Vibration frequency=2000"};
  const Outcome steady = run_gas("slider", pad + held);
  BOOST_TEST((steady["damping"] < 0 && steady.warns("pneumatic hammer")));
  BOOST_TEST(!run_gas("slider", pad + held + Words{"Recess/Depth=0", "Recess/Supply pressure=1 bar"})
                  .warns("pneumatic hammer"));

  const Outcome moved = run_settings(air + pad +
                                     Words{"Problem=squeeze film", "Operation/Height=18e-6 + 2e-7 * sin(2000 * t)",
                                           "Output/Frames=200", "Operation/Duration=" + to_exact_text(8 * pi / 2000)});
  const std::vector<Row> rows = read_csv(moved.folder / "history.csv");
  const std::complex<double> impedance(steady["stiffness"], 2000 * steady["damping"]);
  BOOST_TEST(std::abs(amplitude(rows, "load", 2000) / std::complex(0.0, 2e-7) / impedance - 1.0) < 0.02);
}

BOOST_AUTO_TEST_CASE(a_journal_at_rest_hammers_above_a_critical_mass) {
  const Words fed = orifice + Words{"Recess/Positions=0, 120 deg, 240 deg", "Recess/Depth=1 mm", "Operation/Speed=0",
                                    "Operation/Eccentricity ratio=",        "Operation/Load=0",  "Mesh/Cells=24, 8"};
  const Outcome journal = run_gas("journal", fed);
  BOOST_TEST((journal.warns("pneumatic hammer") && journal["stable_at_any_mass"] == 0));
  // That mass swings at the frequency at which the damping changes its sign.
  const std::vector<Row> rows =
      read_csv(run_gas("journal", fed + Words{"Operation/Whirl frequencies=1e3, 3e3, 1e4, 3e4, 1e5"}).folder /
               "coefficients.csv");
  for (const Row& row : rows)
    BOOST_TEST((row.at("damping_xx") < 0) ==
               (row.at("stiffness_xx") / square(row.at("frequency")) > journal["critical_mass"]));
}

BOOST_AUTO_TEST_CASE(a_foil_s_springs_give_way_and_its_stiffness_is_the_change_of_its_load) {
  const auto lifted = [](double lift) {
    return run_gas("slider",
                   {"Liner/Stiffness=50 GN/m^3", "Mesh/Cells=12, 8", "Film/Inlet height=" + to_exact_text(7e-6 + lift),
                    "Film/Outlet height=" + to_exact_text(3e-6 + lift)});
  };
  const Outcome foil = lifted(0);
  BOOST_TEST(is_close(foil["largest_deflection"], foil["peak_pressure"] / 50e9, 1e-6));
  BOOST_TEST(is_close(foil["stiffness"], (lifted(-1e-9)["load"] - lifted(1e-9)["load"]) / 2e-9, 1e-3));
}

BOOST_AUTO_TEST_CASE(what_a_gas_lacks_is_refused_by_name) {
  const auto pad = [](const Words& settings) { return run_case("tests/cases/gas-slider.prm", settings); };
  BOOST_TEST(pad({"Film/Cavitation=mass-conserving"}).fails(2, "a gas does not cavitate"));
  BOOST_TEST(pad({"Film/Flow=turbulent"}).fails(2, "laminar"));
  BOOST_TEST(pad({"Heat/Model=full"}).fails(2, "no model of heat"));
  BOOST_TEST(pad({"Lubricant/Ambient pressure="}).fails(2, "Ambient pressure is missing"));
  BOOST_TEST(pad(orifice + Words{"Lubricant/Gas constant="}).fails(2, "Gas constant is missing"));
  BOOST_TEST(
      run_case("tests/cases/gas-journal.prm", {"Bearing/Side leakage=false"}).fails(2, "no edge to set its pressure"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
