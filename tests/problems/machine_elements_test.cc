#include "core/constants.h"
#include "support/program.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(machine_elements_test)

BOOST_AUTO_TEST_CASE(a_block_slides_outside_its_cone_and_its_work_balances) {
  const Outcome sliding = run_case("params/sliding-block.prm");
  BOOST_TEST(sliding["force_angle"] > sliding["friction_cone_angle"]);
  const double kinetic_energy = 40 * sliding["acceleration"] * 2000;
  BOOST_TEST(is_close(sliding["friction_work"] + kinetic_energy, 200 * 2000, 1e-12));
  const double archard_depth = 2e-14 * 0.35 * (400 / 20e-4) * 2000;
  BOOST_TEST(is_close(sliding["wear_depth"], archard_depth, 1e-12));

  const Outcome on_cone = run_case("params/sliding-block.prm", {"Operation/Tangential force=180 N"});
  BOOST_TEST(is_close(on_cone["force_angle"], on_cone["friction_cone_angle"], 1e-12));
  BOOST_TEST(on_cone["friction_force"] == 180);
  BOOST_TEST(on_cone["worn_volume"] == 0);
  BOOST_TEST(on_cone.warns("sticks"));
}

BOOST_AUTO_TEST_CASE(the_forces_on_a_pin_add_up_to_its_load) {
  const Outcome pin = run_case("params/pin.prm");
  const double friction = pin["friction_torque"] / 0.03;
  BOOST_TEST(is_close(std::hypot(friction, friction / 0.18), 25e3, 1e-12));
  BOOST_TEST(is_close(pin["power_loss"], friction * 2 * pi * 0.03 / 3, 1e-12));
}

BOOST_AUTO_TEST_CASE(a_pivot_is_the_sum_of_its_rings) {
  for (const auto& [condition, power] : {std::pair{"new", 0}, {"run-in", -1}}) {
    const Outcome pivot = run_case("params/thrust-pivot.prm", {std::string("Face/Condition=") + condition});
    double force = 0;
    double torque = 0;
    for (int i = 0; i < 3000; ++i) {
      const double r = 0.015 + (i + 0.5) * 1e-5;
      const double ring = pivot["peak_pressure"] * std::pow(r / 0.015, power) * 2 * pi * r * 1e-5;
      force += ring, torque += 0.14 * r * ring;
    }
    BOOST_TEST(is_close(force, 12e3, 1e-7));
    BOOST_TEST(is_close(torque, pivot["friction_torque"], 1e-7));
  }
  const Outcome solid = run_case("params/thrust-pivot.prm", {"Face/Inner radius=0"});
  BOOST_TEST(solid.results().count("peak_pressure") == 0);
  BOOST_TEST(solid.warns("no finite pressure"));
}

BOOST_AUTO_TEST_CASE(a_wheel_loses_the_power_of_its_offset_reaction) {
  BOOST_TEST(is_close(run_case("params/rolling-wheel.prm")["power_loss"], 80e3 * 0.4e-3 * (1.5 / 0.2), 1e-12));
}

BOOST_AUTO_TEST_CASE(the_damages_of_a_duty_cycle_add_up_to_one) {
  const double minutes = run_case("params/rolling-bearing.prm")["life_time"] / 60;
  double damage = 0;
  for (const auto& [load, share, rpm] : {std::array{3.0, 0.6, 2400.0}, {6.0, 0.3, 1400.0}, {16.0, 0.1, 600.0}})
    damage += minutes * share * rpm / (1e6 * std::pow(56 / load, 10.0 / 3));
  BOOST_TEST(is_close(damage, 1, 1e-12));
}

BOOST_AUTO_TEST_CASE(friction_wheels_lose_the_rolling_power_of_both) {
  for (const auto& [contact, sign] : {std::pair{"internal", -1}, {"external", 1}}) {
    const Outcome wheels = run_case("params/friction-wheels.prm", {std::string("Wheels/Contact=") + contact});
    const double speed = 1450 * pi / 30;
    const double loss = 5e3 * 0.05e-3 * (speed + wheels["output_speed"]);
    BOOST_TEST(is_close(wheels["power_loss"], loss, 1e-10));
    BOOST_TEST(is_close(wheels["output_torque"] * wheels["output_speed"] + loss, 18 * speed, 1e-12));
    const double modulus = 1 / (0.91 / 210e9 + (1 - 0.26 * 0.26) / 110e9);
    BOOST_TEST(is_close(pi * square(wheels["peak_pressure"]) / modulus, 5e3 / 0.04 * (1 / 0.04 + sign / 0.3), 1e-12));
  }
}

BOOST_AUTO_TEST_CASE(friction_around_each_pulley_adds_up_to_its_torque) {
  const Outcome belt = run_case("params/belt.prm");
  const auto rows = read_csv(belt.folder / "tension.csv");
  const double friction = 0.22 / std::sin(pi / 10);
  for (const std::string pulley : {"driver", "driven"}) {
    double pull = 0;
    const double start = rows.back().at(pulley + "_angle") - belt["active_arc"];
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const double arc = rows[i].at(pulley + "_angle") - std::max(start, rows[i - 1].at(pulley + "_angle"));
      const double tension = (rows[i].at(pulley + "_tension") + rows[i - 1].at(pulley + "_tension")) / 2;
      pull += friction * (tension - 0.11 * square(belt["belt_speed"])) * std::max(arc, 0.0);
    }
    BOOST_TEST(is_close(pull, 18 / 0.07, 1e-4));
  }
  BOOST_TEST(is_close(rows.front().at("driver_tension"), rows.back().at("driven_tension"), 1e-10));
  BOOST_TEST(is_close(rows.back().at("driver_tension"), rows.front().at("driven_tension"), 1e-10));
  BOOST_TEST(is_close(belt["output_torque"] * belt["output_speed"] + belt["power_loss"], 18 * 2880 * pi / 30, 1e-12));
  BOOST_TEST(is_close(belt["belt_length"], 1 + pi * 0.21 + square(0.07) / 0.5, 2e-5));
}

BOOST_AUTO_TEST_CASE(a_slow_flat_belt_slips_at_the_capstan_ratio) {
  const std::vector<std::pair<std::vector<std::string>, double>> layouts = {
      {{"Pulleys/Layout=crossed", "Pulleys/Center distance=420 mm"}, 4 * pi / 3},
      {{"Pulleys/Driver radius=280 mm", "Pulleys/Driven radius=30 mm"}, 2 * pi / 3},
      {{"Pulleys/Layout=idler", "Pulleys/Wrap angle=225 deg"}, 5 * pi / 4}};
  for (auto [settings, wrap] : layouts) {
    settings.insert(settings.end(), {"Belt/Groove angle=", "Operation/Speed=0", "Operation/Torque=500 N m"});
    const Outcome belt = run_case("params/belt.prm", settings);
    BOOST_TEST(is_close(belt["tight_tension"] / belt["slack_tension"], std::exp(0.22 * wrap), 1e-12));
    BOOST_TEST(belt.warns("the belt slips"));
  }
}

BOOST_AUTO_TEST_CASE(a_start_up_balances_its_energy) {
  const Outcome start = run_case("params/start-up.prm");
  const auto rows = read_csv(start.folder / "history.csv");
  const auto surplus = [](const Row& row) {
    return 0.85 * row.at("motor_torque") * row.at("motor_speed") - 400 * row.at("driven_speed");
  };
  double work = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    work += (surplus(rows[i]) + surplus(rows[i - 1])) / 2 * (rows[i].at("time") - rows[i - 1].at("time"));
    BOOST_TEST((rows[i].at("motor_speed") > 0.95 * start["steady_speed"]) ==
               (rows[i].at("time") > start["time_to_95_percent"]));
  }
  const Row& last = rows.back();
  BOOST_TEST(
      is_close(work, (0.85 * 0.035 * square(last.at("motor_speed")) + 90 * square(last.at("driven_speed"))) / 2, 2e-4));
}

BOOST_AUTO_TEST_CASE(a_design_that_fails_is_a_result) {
  BOOST_TEST(run_case("params/belt.prm", {"Operation/Speed=9000 rpm"}).warns("lifts it off"));
  BOOST_TEST(run_case("params/start-up.prm", {"Motor/Torque=20 N m"}).warns("cannot start"));
  BOOST_TEST(run_case("params/friction-wheels.prm", {"Operation/Torque=0.1 N m"}).warns("does not turn"));
  const Outcome slipping = run_case("params/friction-wheels.prm", {"Operation/Torque=40 N m"});
  BOOST_TEST(slipping.warns("slip"));
  BOOST_TEST(is_close(slipping["tangential_force"], 750, 1e-12));
}

BOOST_AUTO_TEST_CASE(impossible_input_is_refused) {
  for (const auto& [problem, setting] : {std::pair<std::string, std::string>{"belt", "Pulleys/Center distance=200 mm"},
                                         {"friction-wheels", "Wheels/Driven radius=40 mm"},
                                         {"rolling-wheel", "Wheel/Rolling friction arm=0.3 m"},
                                         {"rolling-bearing", "Duty cycle/Time shares=0.5, 0.2, 0.1"},
                                         {"sliding-block", "Block/Kinetic friction coefficient=0.6"},
                                         {"thrust-pivot", "Face/Inner radius=45 mm"}})
    BOOST_TEST(run_case("params/" + problem + ".prm", {setting}).fails(2, setting.substr(0, setting.find('='))));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
