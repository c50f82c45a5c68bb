// The brake, against a disc of one temperature, the laws of motion, and the clutch that it is made of.

#include "core/constants.h"
#include "support/examples.h"

namespace tribofem::test {
namespace {

constexpr double face_area = pi * (0.145 * 0.145 - 0.095 * 0.095);
constexpr double speed = 100 / 3.6;

/// 520 kg on a wheel of 0.31 m, with pads of 60 degrees that rub at a mean radius of 0.12 m.
Outcome run_brake(const Words& settings) { return run_example("brake-fade", settings); }

const Words plain{"Lining/Friction law=", "Lining/Friction coefficient=0.4"};

}  // namespace

BOOST_AUTO_TEST_SUITE(brake_test)

BOOST_AUTO_TEST_CASE(on_a_long_descent_the_disc_loses_what_it_gains) {
  const Outcome run =
      run_brake({"Plate/Conductivity=1e6", "Vehicle/Slope=10 %", "Vehicle/Deceleration=0", "Vehicle/Initial speed=12",
                 "Operation/Duration=1 h", "Operation/Stops=1", "Operation/Period=", "Lining/Conductivity=1e4"});
  const double of_disc = std::sqrt(1e6 * 7200 * 520);
  const double share = of_disc / (of_disc + std::sqrt(1e4 * 2600 * 1000) / 6);
  BOOST_TEST(is_close(run["heat_share"], share, 1e-12));
  const double open = face_area * 5 / 6 + 2 * pi * 0.24 * 0.01;
  const double hot = run["peak_temperature"];
  const double lost =
      (65 * open + 45 * 0.045) * (hot - 293.15) + 0.55 * 5.670374e-8 * open * (std::pow(hot, 4) - std::pow(293.15, 4));
  BOOST_TEST(is_close(lost, share * 520 * 9.80665 * 0.1 / std::sqrt(1.01) * 12 / 2, 2e-4));
  BOOST_TEST(is_close(run["final_speed"], 12 / 0.31, 1e-5));
}

// With radiation alone, 1 / T^3 of a disc in cold surroundings rises evenly.
BOOST_AUTO_TEST_CASE(between_stops_the_disc_radiates) {
  const auto after = [](const std::string& period) {
    return run_brake(plain + Words{"Plate/Conductivity=1e6", "Plate/Thickness=1 mm", "Plate/Initial temperature=1 K",
                                   "Plate/Heat transfer coefficient=", "Plate/Vane area=",
                                   "Plate/Vane heat transfer coefficient=", "Operation/Stops=1",
                                   "Operation/Period=" + period})["mean_temperature_rise"] +
           1;
  };
  const double open = face_area * 5 / 6 + 2 * pi * 0.24 * 1e-3;
  BOOST_TEST(is_close(1 / cube(after("1020")) - 1 / cube(after("20")),
                      1000 * 3 * 0.55 * 5.670374e-8 * open / (7200 * 520 * 1e-3 * face_area), 1e-4));
}

BOOST_AUTO_TEST_CASE(a_deceleration_is_kept_while_the_pads_fade) {
  const Outcome run = run_brake({"Vehicle/Final speed=10", "Operation/Stops=3", "Lining/Friction law=0.4 - 5e-4 * rise",
                                 "Plate/Conductivity=1e6"});
  BOOST_TEST(is_close(run["last_slip_time"], (speed - 10) / 4, 1e-6));
  BOOST_TEST(is_close(run["last_stopping_distance"], (square(speed) - 100) / 8, 1e-6));
  BOOST_TEST(is_close(run["last_peak_force"], 520 * 4 * 0.31 / (2 * 0.12 * (0.4 - 5e-4 * run["peak_temperature_rise"])),
                      1e-4));
  const Outcome weak = run_brake(plain + Words{"Operation/Force=5 kN", "Operation/Stops=1", "Vehicle/Slope=-0.05"});
  BOOST_TEST(weak.warns("falls short"));
  BOOST_TEST(is_close(weak["slip_time"],
                      speed / (2 * 0.4 * 5000 * 0.12 / (520 * 0.31) + 9.80665 * std::sin(std::atan(0.05))), 1e-6));
}

// A sixth of the ring with a lining six times as stiff bears on the disc as the whole ring does, and wears six times as
// deep.
BOOST_AUTO_TEST_CASE(pads_on_a_sector_act_as_a_softer_ring) {
  const Words warping = plain + Words{"Plate/Elastic modulus=110 GPa",
                                      "Plate/Poisson ratio=0.26",
                                      "Plate/Thermal expansion=11e-6",
                                      "Plate/Exposed face=0",
                                      "Plate/Heat share=0.95",
                                      "Operation/Stops=2",
                                      "Mesh/Cells=8, 4"};
  const Outcome pads = run_brake(warping + Words{"Lining/Stiffness=6e11", "Lining/Wear coefficient=1e-14"});
  const Outcome ring =
      run_brake(warping + Words{"Lining/Stiffness=1e11", "Lining/Wear coefficient=6e-14", "Face/Angle=360 deg"});
  for (const char* name : {"peak_temperature_rise", "coning", "maximum_wear_depth"})
    BOOST_TEST(is_close(pads[name], ring[name], 1e-5), name);
  BOOST_TEST(is_close(pads["peak_pressure"], 6 * ring["peak_pressure"], 1e-5));
}

BOOST_AUTO_TEST_CASE(run_in_pads_last_for_their_volume) {
  const Outcome run = run_brake(plain + Words{"Lining/Stiffness=1e11", "Lining/Wear coefficient=2e-14",
                                              "Lining/Thickness=9 mm", "Operation/Stops=100000", "Plate/Emissivity="});
  BOOST_TEST(is_close(run["life"], 9e-3 * face_area / 6 / (2e-14 * 520 * square(speed) / 4),
                      run.number("/error_estimates/life")));
}

BOOST_AUTO_TEST_CASE(a_clutch_finds_its_share_of_the_heat_too) {
  const Words disc{"Plate/Conductivity=50", "Plate/Density=8000", "Plate/Specific heat=500"};
  const Outcome found =
      run_example("clutch-engagement", disc,
                  {"Plate/Heat share=", "Lining/Conductivity=1", "Lining/Density=2000", "Lining/Specific heat=1000"});
  BOOST_TEST(is_close(found["heat_share"], 10.0 / 11, 1e-12));
  BOOST_TEST(is_close(11 * found["peak_temperature_rise"],
                      10 * run_example("clutch-engagement", disc, {"Plate/Heat share=1"})["peak_temperature_rise"],
                      1e-6));
}

BOOST_AUTO_TEST_CASE(a_brake_that_cannot_work_says_why) {
  BOOST_TEST(
      run_brake({"Vehicle/Deceleration=", "Operation/Force=500 N", "Vehicle/Slope=20 %"}).warns("too weak to stop"));
  BOOST_TEST(run_brake({"Vehicle/Deceleration=0"}).fails(2, "takes no braking"));
  BOOST_TEST(run_brake({"Vehicle/Deceleration=0", "Vehicle/Slope=5 %"}).fails(2, "needs Operation/Duration"));
  BOOST_TEST(run_brake({"Plate/Exposed face=0.9"}).fails(2, "the pads leave only"));
  BOOST_TEST(run_brake({"Plate/Back=free"}).fails(2, "vanes lie between two faces"));
  BOOST_TEST(run_brake({"Operation/Initial speed=900 rpm"}).fails(2, "A vehicle has its own"));
  BOOST_TEST(run_brake({"Operation/Stops=1"}).warns("means around the ring"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
