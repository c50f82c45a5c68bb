#include "theory/belt.h"

#include <algorithm>
#include <cmath>

#include "app/problem.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

constexpr Dimension linear_density = Dimension{"mass per length", "kg/m", "kg/m"}.usually(1e-4, 200);

Declarations declared;
const Key& driver_radius =
    declared.quantity("Pulleys/Driver radius", si::length, "Of the pulley that the torque turns.")
        .positive()
        .starter("80 mm");
const Key& driven_radius =
    declared.quantity("Pulleys/Driven radius", si::length, "Of the other pulley.").positive().starter("200 mm");
const Key& layout =
    declared
        .choice("Pulleys/Layout", {"open", "crossed", "idler"},
                "The center distance decides the wraps of an open or crossed belt. With an idler they are given.")
        .by_default("open");
const Key& center_distance =
    declared.quantity("Pulleys/Center distance", si::length, "Between the axes of an open or crossed belt.")
        .positive()
        .starter("600 mm");
const Key& idler_wrap =
    declared.quantity("Pulleys/Wrap angle", si::angle, "With an idler: the wrap on the smaller pulley.")
        .positive()
        .below(2 * pi)
        .example("210 deg");
const Key& other_wrap =
    declared
        .quantity(
            "Pulleys/Larger pulley wrap angle", si::angle,
            "With an idler: the wrap on the other pulley. Without it, that pulley is taken to grip at least as well.")
        .positive()
        .below(2 * pi)
        .example("220 deg");
const Key& friction = declared.number("Belt/Friction coefficient", "Between the belt and the pulleys.")
                          .usually(0, 2)
                          .positive()
                          .starter("0.25");
const Key& groove_angle = declared
                              .quantity("Belt/Groove angle", si::angle,
                                        "Between the flanks of a V-belt's groove. Without it the belt is flat.")
                              .positive()
                              .at_most(pi * (1 + 1e-12))
                              .starter("38 deg");
const Key& mass =
    declared.quantity("Belt/Mass per length", linear_density, "It takes m v^2 from the tension that grips.")
        .at_least(0)
        .starter("0.12 kg/m");
const Key& pretension =
    declared.quantity("Belt/Pretension", si::force, "The tension in each strand at rest.").positive().starter("400 N");
const Key& axial_stiffness =
    declared.quantity("Belt/Axial stiffness", si::force, "Modulus times section, E A; gives the creep.")
        .positive()
        .example("40 kN");
const Key& torque = declared.quantity("Operation/Torque", si::torque, "On the driver.").at_least(0).starter("20 N m");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The driver's speed.").at_least(0).starter("2900 rpm");

const Result& wrap_angle = declared.result("wrap_angle", si::angle, "The smaller wrap, on which the belt slips first.");
const Result& belt_length = declared.result("belt_length", si::length, "Of an open or crossed belt.");
const Result& belt_speed = declared.result("belt_speed", si::speed, "The driver's rim speed.");
const Result& tight_tension = declared.result("tight_tension", si::force, "In the strand that runs onto the driver.");
const Result& slack_tension = declared.result("slack_tension", si::force, "In the strand that leaves it.");
const Result& centrifugal_tension = declared.result("centrifugal_tension", si::force, "The part m v^2 of both.");
const Result& maximum_torque = declared.result("maximum_torque", si::torque, "On the driver, before the belt slips.");
const Result& safety = declared.result("slip_safety_factor", si::number, "The maximum torque over the torque.");
const Result& active_arc = declared.result("active_arc", si::angle, "The part of each wrap on which the belt creeps.");
const Result& output_torque = declared.result("output_torque", si::torque, "On the driven pulley.");
const Result& output_speed =
    declared.result("output_speed", si::angular_speed, "Of the driven pulley, less any creep.");
const Result& creep = declared.result("creep", si::number, "The share of the speed that is lost, (T - t) / (E A).");
const Result& efficiency =
    declared.result("efficiency", si::number, "Output over input power, with creep as the only loss.");
const Result& power_loss = declared.result("power_loss", si::power, "To creep.");

struct BeltDrive {
  theory::Belt belt;
  theory::BeltPath path{};
  double driven_radius = 0;
  double torque = 0;
  std::optional<double> axial_stiffness;
};

theory::BeltPath read_path(Case& input, double driver, double driven) {
  const std::string kind = input.choice(layout);
  if (kind == "idler") {
    const double on_smaller = input.quantity(idler_wrap);
    const double on_larger = input.optional_quantity(other_wrap).value_or(on_smaller);
    return driver <= driven ? theory::BeltPath{on_smaller, on_larger, not_a_number}
                            : theory::BeltPath{on_larger, on_smaller, not_a_number};
  }
  const double distance = input.quantity(center_distance);
  if (distance <= (driver + driven) * (1 + 1e-12))
    throw input.refusal(center_distance,
                        "the pulleys collide. It must exceed " + show(driver + driven, si::length) + ".");
  return theory::belt_path(driver, driven, distance, kind == "crossed");
}

void report_results(const BeltDrive& drive, const theory::LoadedBelt& loaded, Report& report) {
  const theory::Belt& belt = drive.belt;
  const double pull = loaded.tight_tension - loaded.slack_tension;
  report.set(wrap_angle, belt.smaller_wrap);
  if (std::isfinite(drive.path.length)) report.set(belt_length, drive.path.length);
  report.set(belt_speed, belt.speed);
  report.set(tight_tension, loaded.tight_tension);
  report.set(slack_tension, loaded.slack_tension);
  report.set(centrifugal_tension, belt.centrifugal_tension());
  report.set(maximum_torque, belt.maximum_torque());
  if (drive.torque > 0)
    report.set(safety, belt.maximum_torque() / drive.torque);
  else if (belt.maximum_torque() > 0)
    report.set_beyond(safety);
  report.set(active_arc, loaded.active_arc);
  report.set(output_torque, pull * drive.driven_radius);
  if (belt.maximum_torque() == 0)
    return report.warn("the belt slips at any torque: at this speed its mass lifts it off the pulleys.");
  if (loaded.slips)
    return report.warn("the belt slips: it carries " + show(belt.maximum_torque(), si::torque) +
                       " at most. The tensions are those of that limit.");

  const double lost = pull / drive.axial_stiffness.value_or(infinity);
  report.set(output_speed, (1 - lost) * belt.speed / drive.driven_radius);
  if (!drive.axial_stiffness) return;
  report.set(creep, lost);
  if (const double strain = loaded.tight_tension / *drive.axial_stiffness; strain > 0.1)
    report.warn("the tight strand stretches by " + to_text(100 * strain, 2) +
                " %, and the creep is that of small strains. Check " + axial_stiffness.path + ".");
  report.set(efficiency, 1 - lost);
  report.set(power_loss, lost * pull * belt.speed);
}

Table tension_table(const theory::BeltPath& path, const theory::LoadedBelt& loaded) {
  Table table{{{"driver_angle", si::angle},
               {"driver_tension", si::force},
               {"driven_angle", si::angle},
               {"driven_tension", si::force}}};
  constexpr int intervals = 200;
  for (int i = 0; i <= intervals; ++i) {
    const double on_driver = path.driver_wrap * i / intervals;
    const double on_driven = path.driven_wrap * i / intervals;
    table.rows.push_back({on_driver, loaded.tension_on_driver(on_driver, path.driver_wrap), on_driven,
                          loaded.tension_on_driven(on_driven, path.driven_wrap)});
  }
  return table;
}

Job read(Case& input) {
  BeltDrive drive;
  const double radius = input.quantity(driver_radius);
  drive.driven_radius = input.quantity(driven_radius);
  drive.path = read_path(input, radius, drive.driven_radius);
  drive.belt = {radius,
                std::min(drive.path.driver_wrap, drive.path.driven_wrap),
                input.quantity(friction),
                input.optional_quantity(groove_angle).value_or(pi),
                input.quantity(mass),
                input.quantity(pretension),
                input.quantity(speed) * radius};
  drive.torque = input.quantity(torque);
  drive.axial_stiffness = input.optional_quantity(axial_stiffness);
  if (drive.axial_stiffness.value_or(infinity) <= 2 * drive.belt.pretension)
    throw input.refusal(axial_stiffness, "the pretension would stretch this belt by half of its length or more.");

  return [drive](Run& run) {
    const theory::LoadedBelt loaded(drive.belt, drive.torque);
    report_results(drive, loaded, run.report);
    run.write_table("tension.csv", [&] { return tension_table(drive.path, loaded); });
  };
}

const Registration registration({"belt", "A flat belt or a V-belt on two pulleys.", {&declared}, read});

}  // namespace
}  // namespace tribofem
