// Films that close on themselves: seals, thrust rings, strips and dampers.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

Outcome run_ring(const std::string& name, const Words& settings = {}) {
  Outcome outcome = run_case("tests/cases/gas-" + name + ".prm", settings);
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  return outcome;
}

/// Whether two runs agree on a result within their estimates.
boost::test_tools::predicate_result agree(const Outcome& first, const Outcome& second, const std::string& result) {
  const std::string estimate = "/error_estimates/" + result;
  return is_close(first[result], second[result], first.number(estimate) + second.number(estimate));
}

const Words plane{"Film/Shape=plane", "Film/Expression="};

}  // namespace

BOOST_AUTO_TEST_SUITE(rings_test)

BOOST_AUTO_TEST_CASE(a_sector_is_the_whole_ring) {
  const Words gas{"Lubricant/Fluid=gas", "Lubricant/Viscosity=1.8e-5", "Lubricant/Ambient pressure=1e5"};
  const Words wavy{"Film/Expression=2e-6 + 1e-6 * cos(5 * theta + 400 * r)", "Operation/Outer pressure=2 bar"};
  for (const Words& fluid : {gas, {"Film/Cavitation=reynolds"}}) {
    const Outcome whole = run_ring("coned-seal", wavy + fluid);
    const Outcome sector = run_ring("coned-seal", wavy + fluid + Words{"Face/Sectors=5"});
    for (const char* result : {"load", "leakage", "friction_torque", "axial_stiffness"})
      BOOST_TEST(agree(whole, sector, result), result);
  }
}

BOOST_AUTO_TEST_CASE(a_spiral_on_its_twisted_mesh_is_that_of_a_formula) {
  const Words liquid{"Face/Sectors=8", "Film/Cavitation=none", "Mesh/Tolerance=1e-3"};
  const Outcome built_in =
      run_ring("coned-seal", plane + liquid +
                                 Words{"Film/Thickness=2 um", "Grooves/Radii=28 mm, 26 mm", "Grooves/Depth=3 um",
                                       "Grooves/Spiral angle=30 deg", "Grooves/Share=0.5"});
  const Outcome formula = run_ring(
      "coned-seal",
      liquid + Words{"Film/Expression=2e-6 + 3e-6 * (r > 0.026) * (sin(8 * (theta + sqrt(3) * log(r / 0.026))) > 0)"});
  BOOST_TEST(agree(built_in, formula, "load"));
  BOOST_TEST(agree(built_in, formula, "leakage"));
}

// Whipple's theory of many narrow grooves, for a band that pumps between equal pressures.
BOOST_AUTO_TEST_CASE(many_spiral_grooves_pump_as_whipple_has_it) {
  const Outcome ring =
      run_ring("coned-seal", plane + Words{"Face/Sectors=2000", "Film/Thickness=2 um", "Grooves/Radii=24 mm, 28 mm",
                                           "Grooves/Depth=2 um", "Grooves/Spiral angle=45 deg", "Grooves/Share=0.5",
                                           "Operation/Outer pressure=0", "Film/Cavitation=none", "Mesh/Tolerance=0.5"});
  // Between equal pressures, the flow per radian is omega r^2 / 2 times a share of the step, averaged over log r.
  const double per_speed = 0.25 * 2e-6 * (8 - 1) / (0.5 * (8 + 1)) * 0.5;
  const double mean_square = (square(0.028) - square(0.024)) / (2 * std::log(28.0 / 24));
  BOOST_TEST(is_close(ring["leakage"], 2 * pi * 100 * pi * mean_square / 2 * per_speed, 0.01));
}

BOOST_AUTO_TEST_CASE(a_closing_force_finds_the_film_and_asperities_carry_the_rest) {
  const Outcome closed = run_ring("coned-seal", plane + Words{"Film/Coning=1 um", "Operation/Load=900.50551"});
  BOOST_TEST(is_close(closed["minimum_film"], 1e-6, 1e-5));
  BOOST_TEST(
      run_case("tests/cases/gas-coned-seal.prm", plane + Words{"Operation/Load=900"}).fails(2, "give asperities"));
  const Outcome rubbing = run_ring(
      "coned-seal", plane + Words{"Operation/Load=900", "Surfaces/Roughness=0.15 um",
                                  "Surfaces/Boundary friction coefficient=0.1", "Surfaces/Asperity density=1e10",
                                  "Surfaces/Asperity radius=30 um", "Surfaces/Contact modulus=20 GPa"});
  const double of_liquid = pi * 2e6 * (square(0.028) - (square(0.028) - square(0.024)) / (2 * std::log(28.0 / 24)));
  BOOST_TEST(is_close(rubbing["asperity_load_share"], 1 - of_liquid / 900, 1e-5));
}

BOOST_AUTO_TEST_CASE(a_hot_seal_gives_its_heat_to_its_ring_whatever_its_sectors) {
  const Words hot{"Lubricant/Viscosity=",
                  "Lubricant/Grade=VG 22",
                  "Lubricant/Density=860",
                  "Lubricant/Specific heat=2000",
                  "Lubricant/Supply temperature=40 degC",
                  "Lubricant/Conductivity=0.13",
                  "Heat/Model=full",
                  "Heat/Pad conductivity=15",
                  "Pad/Thickness=8 mm",
                  "Heat/Heat transfer coefficient=5000",
                  "Heat/Ambient temperature=40 degC"};
  const Outcome whole = run_ring("coned-seal", hot);
  BOOST_TEST(is_close(whole["pad_heat"] + whole["oil_heat"], whole["power_loss"], 1e-3));
  BOOST_TEST(agree(whole, run_ring("coned-seal", hot + Words{"Face/Sectors=20"}), "temperature_rise"));
}

BOOST_AUTO_TEST_CASE(a_ring_of_640_dimples_is_one_sector_of_four) {
  const Words dimpled = plane + Words{"Face/Sectors=160",
                                      "Film/Thickness=2 um",
                                      "Dimples/Depth=3 um",
                                      "Dimples/Diameter=0.5 mm",
                                      "Dimples/Radii=24.5 mm, 25.5 mm, 26.5 mm, 27.5 mm",
                                      "Output/Fields=false",
                                      "Mesh/Tolerance=1e-2"};
  // At rest the flow crosses a square array of disks that conduct 15.6 times as well: Maxwell Garnett's rule.
  const Outcome still = run_ring("coned-seal", dimpled + Words{"Operation/Speed=0"});
  const double contrast = (cube(2.5) - 1) / (cube(2.5) + 1) * 640 * square(0.25) / (square(28) - square(24));
  BOOST_TEST(is_close(still["leakage"],
                      pi * cube(2e-6) * 2e6 / (6e-3 * std::log(28.0 / 24)) * (1 + contrast) / (1 - contrast), 0.01));
  BOOST_TEST(run_ring("coned-seal", dimpled + Words{"Operation/Outer pressure=1 bar"}).warns("closes on itself"));
}

BOOST_AUTO_TEST_CASE(a_thrust_ring_is_a_seal_between_ambient_pressures) {
  const Words waves{"Film/Shape=expression", "Film/Expression=2e-5 + 1e-5 * cos(6 * theta)",
                    "Lubricant/Viscosity=0.04"};
  const Outcome seal = run_ring("coned-seal", waves + Words{"Face/Sectors=6", "Operation/Outer pressure=0"});
  const Outcome ring =
      run_settings(waves + Words{"Problem=thrust bearing", "Operation/Speed=3000 rpm", "Bearing/Inner radius=24 mm",
                                 "Bearing/Outer radius=28 mm", "Bearing/Sectors=6"});
  BOOST_TEST(agree(seal, ring, "load"));
}

BOOST_AUTO_TEST_CASE(a_strip_is_one_of_many) {
  const Words across{"Film/Shape=expression",
                     "Film/Expression=3e-5 - 2e-4 * x + 1e-5 * cos(2 * pi * y / 0.01 + 100 * x)", "Pad/Repeats=across"};
  const Words along{"Film/Shape=expression", "Film/Expression=3e-5 + 1e-5 * cos(2 * pi * x / 0.01 + 100 * y)",
                    "Pad/Repeats=along"};
  for (const auto& [strip, side] : {std::pair{across, "Pad/Width="}, {along, "Pad/Length="}}) {
    const Outcome one = run_example("slider", strip, {side + std::string("0.01")});
    const Outcome three = run_example("slider", strip, {side + std::string("0.03")});
    BOOST_TEST(is_close(3 * one["load"], three["load"],
                        one.number("/error_estimates/load") + three.number("/error_estimates/load")));
  }
}

// With the heights h = c (1 + e cos), a sealed film has Sommerfeld's damping, and 6/5 of the mass of a potential flow.
BOOST_AUTO_TEST_CASE(a_sealed_damper_is_a_long_one) {
  const Words sealed{"Bearing/Side leakage=false", "Lubricant/Density=860", "Operation/Supply pressure=500 bar"};
  BOOST_TEST(is_close(run_ring("damper", sealed)["damping"],
                      24 * pi * 5e-3 * 0.025 * cube(650) / (2.25 * std::sqrt(0.75)), 1e-6));
  BOOST_TEST(is_close(run_ring("damper", sealed + Words{"Operation/Eccentricity ratio=1e-3"})["added_mass"],
                      1.2 * 860 * pi * cube(0.065) * 0.025 / 1e-4, 1e-5));
}

// On a short land the oil moves along the axis alone, and its acceleration leaves one quadrature around the film.
BOOST_AUTO_TEST_CASE(a_damper_s_table_has_the_film_of_its_orbit) {
  const Outcome damper = run_ring("damper", {"Operation/Eccentricity ratio=0.6"});
  for (const Row& row : read_csv(damper.folder / "land.csv"))
    BOOST_TEST(is_close(row.at("film_thickness"), 1e-4 * (1 + 0.6 * std::cos(row.at("angle"))), 1e-6));
}

BOOST_AUTO_TEST_CASE(a_short_damper_s_added_mass_falls_on_a_large_orbit) {
  const Outcome damper =
      run_ring("damper", {"Bearing/Length=1 mm", "Lubricant/Density=860", "Operation/Eccentricity ratio=0.6"});
  double sum = 0;
  for (int k = 0; k < 360; ++k) {
    const double film = 1 + 0.6 * std::cos(k * pi / 180);
    const double per_length =
        1.2 * 0.6 * std::cos(k * pi / 180) / film + 102.0 / 35 * square(0.6 * std::sin(k * pi / 180) / film);
    sum += per_length * std::cos(k * pi / 180) * pi / 180;
  }
  BOOST_TEST(is_close(damper["added_mass"], 860 * 0.065 * cube(1e-3) / (12 * 1e-4 * 0.6) * sum, 1e-3));
}

BOOST_AUTO_TEST_CASE(a_groove_halves_the_land_and_the_file_for_ross_has_the_coefficients) {
  const Outcome grooved = run_ring("damper", {"Bearing/Length=54 mm", "Bearing/Groove length=4 mm",
                                              "Operation/Supply pressure=10 bar", "Lubricant/Density=860"});
  BOOST_TEST(is_close(grooved["damping"], 2 * 23789.577, 1e-5));
  BOOST_TEST(is_close(grooved["supply_flow"],
                      2 * 2 * pi * 0.065 * cube(1e-4) * (1 + 1.5 * 0.25) * 1e6 / (12 * 5e-3 * 0.025), 1e-6));
  const std::string file = read_file(grooved.folder / "ross.toml");
  BOOST_TEST(contains(file, "cyy = [" + to_exact_text(grooved["damping"]) + "]"));
  BOOST_TEST(contains(file, "mxx = [" + to_exact_text(grooved["added_mass"]) + "]"));
}

// On a circle, the unbalance's force is what the spring, the mass and the damper's coefficients leave.
BOOST_AUTO_TEST_CASE(a_sprung_journal_whirls_on_the_damper_s_circle) {
  const Outcome damper = run_ring("damper", {"Film/Cavitation=reynolds"});
  const double whirl = 200 * pi;
  const double force = 50e-6 * std::hypot(2e7 + damper["stiffness"] - 30 * square(whirl), whirl * damper["damping"]);
  const Outcome orbit =
      run_settings({"Problem=journal orbit", "Bearing/Diameter=130 mm", "Bearing/Length=25 mm",
                    "Bearing/Radial clearance=100 um", "Lubricant/Viscosity=5 mPa s", "Operation/Speed=6000 rpm",
                    "Operation/Period=0.01", "Journal/Turns=false", "Journal/Mass=30", "Journal/Spring stiffness=2e7",
                    "Journal/Unbalance=" + to_exact_text(force / square(whirl)), "Mesh/Tolerance=5e-3"});
  BOOST_TEST(
      is_close(orbit["maximum_eccentricity_ratio"], 0.5, orbit.number("/error_estimates/maximum_eccentricity_ratio")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
