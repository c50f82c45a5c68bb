// Oiled contacts that are hot, rough, coated or bumpy, and the gears and bearings that have them.
#include "core/constants.h"
#include "core/text.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

using Settings = std::vector<std::string>;

const std::string hot = "tests/cases/lubricated-sliding-heat.prm";
const std::string rough = "tests/cases/lubricated-mixed.prm";
const std::string gears = "tests/cases/element-gears.prm";
const std::string balls = "tests/cases/element-ball-bearing.prm";

Settings operator+(Settings first, const Settings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string set(const std::string& key, double value) { return key + "=" + to_exact_text(value); }

/// The balls' case has grooves, so the rollers start from that of a life alone.
Outcome run_rollers(const Settings& settings) {
  return run_case("tests/cases/element-rolling-bearing.prm",
                  Settings{"Bearing/Type=roller", "Bearing/Elements=40", "Bearing/Element diameter=10 mm",
                           "Bearing/Pitch diameter=150 mm", "Bearing/Roller length=12 mm",
                           "Bearing/Elastic modulus=210 GPa", "Bearing/Poisson ratio=0.3", "Operation/Load=40 kN"} +
                      settings);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(real_contacts_test)

BOOST_AUTO_TEST_CASE(heat_that_changes_nothing_leaves_the_isothermal_film) {
  const Settings newtonian{"Lubricant/Eyring stress=1e13", "Body 1/Speed=2", "Body 2/Speed=2"};
  const Outcome isothermal = run_case(hot, newtonian + Settings{"Heat/Model=isothermal"});
  const Outcome indifferent = run_case(hot, newtonian + Settings{"Lubricant/Temperature coefficient=1e-7"});
  for (const char* film : {"central_film", "minimum_film"})
    BOOST_TEST(is_close(indifferent[film], isothermal[film], 2e-4));
  BOOST_TEST(indifferent["peak_temperature_rise"] > 1);
}

BOOST_AUTO_TEST_CASE(at_a_small_slip_the_traction_is_nearly_that_of_dry_creep) {
  constexpr double slip = 1e-5;
  const Outcome outcome =
      run_case(hot, {"Operation/Load=20 kN", "Film/Domain=-3 mm, 1 mm", "Lubricant/Pressure coefficient=25 /GPa",
                     set("Body 1/Speed", 1 + slip / 2), set("Body 2/Speed", 1 - slip / 2)});
  const double half_width = std::sqrt(4 * 2e6 * 0.01 / (pi * 210e9 / 1.82));
  const double carter = 2 * slip * 0.01 / half_width;
  BOOST_TEST(outcome["friction_coefficient"] < carter);
  BOOST_TEST(outcome["friction_coefficient"] > 0.5 * carter);
}

BOOST_AUTO_TEST_CASE(roughness_has_a_smooth_and_a_dry_limit) {
  const Outcome fine = run_case(rough, {"Surfaces/Roughness=1 nm"});
  const Outcome smooth = run_case(
      hot, {"Heat/Model=isothermal", "Body 1/Speed=0.5", "Body 2/Speed=0.5", "Film/Domain=-1.456 mm, 0.2729 mm"});
  BOOST_TEST(is_close(fine["minimum_film"], smooth["minimum_film"], 1e-4));
  BOOST_TEST(fine["asperity_load_share"] < 1e-9);

  const Outcome creeping = run_case(rough, {"Body 1/Speed=2e-6", "Body 2/Speed=0", "Surfaces/Roughness=0.1 um",
                                            "Surfaces/Asperity radius=3 um", "Surfaces/Asperity density=3e11"});
  BOOST_TEST(is_close(creeping["friction_coefficient"], 0.1, 1e-3));
  BOOST_TEST(is_close(creeping["central_pressure"], std::sqrt(3e5 * 210e9 / 1.82 / (pi * 0.01)), 0.02));  // Hertz's
}

// Under a mean pressure p, Westergaard's ridges of the amplitude a leave a mean gap of a (1 - s (1 - ln s)), with
// s = p wavelength / (pi E* a). In a contact that creeps, they carry all.
BOOST_AUTO_TEST_CASE(the_asperities_of_a_scan_bear_as_westergaards) {
  const Scratch scratch;
  std::string trace = "x [um],z [um]\n";
  for (int k = 0; k < 200; ++k) trace += to_text(k / 2.0, 6) + "," + to_text(std::cos(pi * k / 100), 9) + "\n";
  const Outcome creeping =
      run_case(rough, {"Body 1/Speed=2e-6", "Body 2/Speed=0", "Surfaces/Roughness=", "Surfaces/Asperity radius=",
                       "Surfaces/Asperity density=", "Surfaces/Scan=" + scratch.write("ridges.csv", trace).string()});
  const double share = creeping["central_pressure"] * 100 / (pi * 210e9 / 1.82);
  BOOST_TEST(is_close(creeping["central_film"], 1e-6 * (1 - share * (1 - std::log(share))), 1e-2));
  BOOST_TEST(is_close(creeping["asperity_load_share"], 1, 1e-3));
}

BOOST_AUTO_TEST_CASE(a_thick_coating_is_the_body_and_traction_adds_stress) {
  const Settings rolling{"Body 2/Speed=0.5", "Film/Domain=-2 mm, 0.6 mm"};
  const Outcome soft = run_case(rough, rolling + Settings{"Body 2/Elastic modulus=100 GPa"});
  const Outcome coated =
      run_case(rough, rolling + Settings{"Body 2/Coating thickness=20 mm", "Body 2/Coating modulus=100 GPa",
                                         "Body 2/Coating Poisson ratio=0.3"});
  for (const char* name : {"central_film", "central_pressure"}) BOOST_TEST(is_close(coated[name], soft[name], 2e-3));

  // Beyond a coefficient of 0.3 the largest von Mises stress is at the surface.
  const Outcome rubbing =
      run_case(rough, {"Body 1/Speed=2e-5", "Body 2/Speed=0", "Surfaces/Boundary friction coefficient=0.5"});
  BOOST_TEST(rubbing["max_von_mises_depth"] < 1e-5);
  BOOST_TEST(rubbing["max_von_mises_stress"] > std::sqrt(3.0) * 0.5 * 0.99 * rubbing["central_pressure"]);
}

BOOST_AUTO_TEST_CASE(a_trace_passes_as_its_formula_does) {
  const Scratch scratch;
  std::string trace = "x,z\n";
  for (int k = 0; k <= 400; ++k)
    trace += to_exact_text(k * 2e-6) + "," + to_exact_text(-1e-7 * std::exp(-square((k - 200) * 2e-6 / 4e-5))) + "\n";
  const std::string roller = "tests/cases/lubricated-line-moderate.prm";
  const Outcome formula =
      run_case(roller, {"Body 1/Moving profile=1e-7 * exp(-(x / 4e-5)^2)", "Mesh/Tolerance=0.03"}, 2);
  const Outcome measured = run_case(roller, {"Surface/File=" + scratch.write("dent.csv", trace).string(),
                                             "Surface/Unit=m", "Surface/Position unit=m", "Mesh/Tolerance=0.03"});
  BOOST_TEST(formula["largest_central_film"] > formula["central_film"] + 3e-8);
  BOOST_TEST(is_close(measured["largest_central_film"], formula["largest_central_film"], 0.02));
  BOOST_TEST(run_case(roller, {"Body 1/Moving profile=sqrt(x)"}).fails(2, "Moving profile"));
}

// With a constant coefficient and an even sharing, Ohlendorf's loss factor is exact.
BOOST_AUTO_TEST_CASE(spur_gears_lose_what_ohlendorfs_factor_gives) {
  const Outcome outcome = run_case(gears, {"Gears/Friction coefficient=0.05"});
  const std::vector<Row> path = read_csv(outcome.folder / "path.csv");
  const double pitch = pi * 4.5e-3 * std::cos(pi / 9);
  const double approach = -path.front().at("position") / pitch;
  const double recess = path.back().at("position") / pitch;
  const double factor = pi * (1.0 / 16 + 1.0 / 24) * (1 - approach - recess + square(approach) + square(recess));
  // Our teeth are softer at their tips, where they slide most, and bear less than half there.
  BOOST_TEST(1 - outcome["efficiency"] < 0.05 * factor);
  BOOST_TEST(1 - outcome["efficiency"] > 0.97 * 0.05 * factor);
  BOOST_TEST(is_close(outcome["friction_coefficient"], 0.05, 1e-9));
}

BOOST_AUTO_TEST_CASE(the_teeth_of_any_pair_carry_its_torque) {
  for (const Settings& kind :
       {Settings{}, Settings{"Pinion/Tip relief=30 um", "Wheel/Tip relief=60 um"},
        Settings{"Gears/Helix angle=20 deg", "Gears/Center distance=97.5 mm", "Gears/Face width=50 mm"},
        Settings{"Gears/Contact=internal", "Wheel/Teeth=60", "Wheel/Profile shift=-0.4", "Pinion/Profile shift=0.4",
                 "Gears/Center distance=99 mm"}}) {
    const Outcome outcome = run_case(gears, kind);
    const std::vector<Row> path = read_csv(outcome.folder / "path.csv");
    double work = 0;  // over one base pitch, in units of the whole force
    for (std::size_t k = 1; k < path.size(); ++k)
      work += (path[k].at("position") - path[k - 1].at("position")) *
              (path[k].at("load_share") + path[k - 1].at("load_share")) / 2;
    BOOST_TEST(
        is_close(work * outcome["contact_ratio"], path.back().at("position") - path.front().at("position"), 3e-4));
  }
}

// The flash is highest where the next pair takes hold, which even steps along the path would pass over.
BOOST_AUTO_TEST_CASE(a_deep_relief_s_flash_is_found_at_its_corner) {
  const Settings deep{"Pinion/Tip relief=10 um", "Wheel/Tip relief=200 um"};
  const Outcome coarse = run_case("params/gears-fzg.prm", deep + Settings{"Mesh/Tolerance=0.05"});
  const Outcome fine = run_case("params/gears-fzg.prm", deep + Settings{"Mesh/Tolerance=0.005"});
  BOOST_TEST(is_close(coarse["scuffing_radius"], fine["scuffing_radius"], 1e-6));
  BOOST_TEST(is_close(coarse["flash_temperature_rise"], fine["flash_temperature_rise"],
                      coarse.number("/error_estimates/flash_temperature_rise")));
}

BOOST_AUTO_TEST_CASE(an_internal_pitch_point_has_the_difference_of_the_curvatures) {
  const Outcome outcome =
      run_case(gears, {"Gears/Contact=internal", "Pinion/Teeth=16", "Wheel/Teeth=64", "Pinion/Profile shift=0.3",
                       "Wheel/Profile shift=-0.3", "Gears/Center distance=108 mm"});
  const double curvature = (1 / 0.036 - 1 / 0.144) / std::sin(pi / 9);
  const double load = 200 / (0.036 * std::cos(pi / 9) * 0.014);
  BOOST_TEST(is_close(outcome["pitch_pressure"], std::sqrt(load * curvature * 206e9 / 1.82 / pi), 1e-9));
}

BOOST_AUTO_TEST_CASE(ranks_share_a_gear_pair_and_scuffing_threatens_the_pinions_root) {
  const Outcome one = run_case("params/gears-fzg.prm");
  const Outcome three = run_case("params/gears-fzg.prm", {}, 3);
  for (const char* name : {"power_loss", "minimum_film", "flash_temperature_rise"})
    BOOST_TEST(is_close(three[name], one[name], 1e-9));
  BOOST_TEST(one["scuffing_radius"] < 0.0366);
  const Outcome blok = run_case(
      "params/gears-fzg.prm",
      {"Heat/Model=isothermal",
       set("Gears/Friction coefficient", read_csv(one.folder / "friction.csv").front().at("friction_coefficient"))});
  BOOST_TEST(is_close(blok["flash_temperature_rise"], one["flash_temperature_rise"], 0.25));
}

BOOST_AUTO_TEST_CASE(a_bearings_stiffness_is_the_inverse_of_how_it_gives_way) {
  const Settings pair{"Bearing/Contact angle=25 deg", "Bearing/Radial internal clearance=0",
                      "Bearing/Rows=back to back", "Bearing/Row spacing=20 mm", "Bearing/Preload=500 N"};
  for (const int kind : {0, 1, 2}) {
    const auto solve = [&](double step) {
      const Settings loads{set("Operation/Load", 5000 + 3 * step), set("Operation/Axial load", 2000 - 2 * step),
                           set("Operation/Moment", -12 + 0.05 * step)};
      return kind == 2 ? run_rollers(pair + loads + Settings{"Bearing/Crown radius=2 m"})
                       : run_case(balls, kind == 0 ? loads : pair + loads);
    };
    const Outcome less = solve(-0.1);
    const Outcome more = solve(0.1);
    const Outcome between = solve(0);
    const std::vector<Row> matrix = read_csv(between.folder / "stiffness.csv");
    const auto moved = [&](const char* name) { return (more[name] - less[name]) / 0.2; };
    for (const auto& [row, force] : {std::pair(0, 3.0), {2, -2.0}, {4, 0.05}})
      BOOST_TEST(is_close(matrix[row].at("by_x") * moved("radial_displacement") +
                              matrix[row].at("by_z") * moved("axial_displacement") +
                              matrix[row].at("by_tilt_y") * moved("tilt"),
                          force, 2e-3));
  }
}

BOOST_AUTO_TEST_CASE(bearings_meet_the_textbooks_limits) {
  const Outcome rollers = run_rollers({});
  BOOST_TEST(is_close(rollers["largest_element_load"], 4.08 * 1000, 2e-3));
  BOOST_TEST(is_close(rollers["equivalent_load"], 40e3, 2e-3));
  BOOST_TEST(rollers.warns("roller's end"));
  BOOST_TEST(!run_rollers({"Bearing/Crown radius=1 m"}).warns("roller's end"));

  const Settings angular{"Bearing/Radial internal clearance=0", "Operation/Load=0", "Operation/Axial load=900 N"};
  const Outcome thrust = run_case(balls, angular + Settings{"Bearing/Contact angle=90 deg"});
  BOOST_TEST(is_close(thrust["largest_element_load"], 100, 1e-7));
  BOOST_TEST(is_close(thrust["equivalent_load"], 900, 1e-7));

  // Set against each other, two rows of tapered rollers part at 2^(10/9) times their preload.
  const auto rows_loaded = [](double times) {
    return run_rollers({"Bearing/Contact angle=15 deg", "Bearing/Rows=back to back", "Bearing/Row spacing=30 mm",
                        "Bearing/Preload=1 kN", "Operation/Load=0",
                        set("Operation/Axial load", times * 1000 * std::pow(2, 10.0 / 9))})["loaded_elements"] /
           40;
  };
  BOOST_TEST(rows_loaded(0.999) == 2);
  BOOST_TEST(rows_loaded(1.001) == 1);

  const auto tilting = [&](const std::string& rows) {
    return run_case(
        balls, angular + Settings{"Bearing/Contact angle=40 deg", "Bearing/Preload=1 kN", "Bearing/Row spacing=18 mm",
                                  "Bearing/Rows=" + rows})["tilting_stiffness"];
  };
  BOOST_TEST(tilting("back to back") > 3 * tilting("face to face"));
}

BOOST_AUTO_TEST_CASE(impossible_machines_are_named) {
  BOOST_TEST(run_case(gears, {"Gears/Center distance=90 mm"}).fails(2, "jam"));
  BOOST_TEST(run_case(gears, {"Gears/Center distance=95 mm"}).fails(2, "contact ratio"));
  BOOST_TEST(run_case(gears, {"Pinion/Tip radius=45 mm"}).fails(2, "come to a point"));
  BOOST_TEST(run_case(gears, {"Pinion/Teeth=8", "Gears/Center distance=73.5 mm"}).fails(2, "dig into"));
  BOOST_TEST(run_case(balls, {"Bearing/Elements=20"}).fails(2, "do not fit"));
  BOOST_TEST(run_case(balls, {"Bearing/Inner groove radius=6 mm"}).fails(2, "Inner groove radius"));
  BOOST_TEST(run_rollers({"Operation/Axial load=1 kN"}).fails(2, "come apart"));
  BOOST_TEST(run_rollers({"Bearing/Contact angle=15 deg", "Operation/Axial load=5 kN"}).fails(2, "come apart"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
