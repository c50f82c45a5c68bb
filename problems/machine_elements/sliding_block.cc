#include <cmath>

#include "app/problem.h"
#include "theory/dry_friction.h"

namespace tribofem {
namespace {

constexpr Dimension linear_acceleration{"acceleration", "m/s^2", "m/s^2"};

Declarations declared;
const Key& static_friction = declared.number("Block/Static friction coefficient", "While the block is at rest.")
                                 .usually(0, 2)
                                 .at_least(0)
                                 .starter("0.5");
const Key& kinetic_friction =
    declared.number("Block/Kinetic friction coefficient", "While it slides; at most the static one.")
        .usually(0, 2)
        .at_least(0)
        .starter("0.4");
const Key& block_mass =
    declared.quantity("Block/Mass", si::mass, "Gives the acceleration. Its weight is not added to the load.")
        .positive()
        .example("20 kg");
const Key& wear_coefficient = declared
                                  .quantity("Block/Wear coefficient", si::wear_coefficient,
                                            "Worn volume per friction work. It needs the distance.")
                                  .at_least(0)
                                  .example("1e-14 m^3/(N m)");
const Key& area = declared.quantity("Block/Area", si::area, "Of the rubbing face; gives the wear depth.")
                      .positive()
                      .example("25 cm^2");
const Key& load =
    declared.quantity("Operation/Load", si::force, "The whole force normal to the plane.").positive().starter("200 N");
const Key& pull = declared.quantity("Operation/Tangential force", si::force, "The force along the plane.")
                      .at_least(0)
                      .starter("120 N");
const Key& distance =
    declared.quantity("Operation/Distance", si::length, "How far the block goes if it slides; gives the friction work.")
        .usually(1e-6, 1e10)
        .at_least(0)
        .example("500 m");

const Result& slides = declared.result("slides", si::number, "1 if the block slides, and 0 if it sticks.");
const Result& friction_force = declared.result("friction_force", si::force, "The plane's force along itself.");
const Result& breakaway_force = declared.result("breakaway_force", si::force, "The largest force at which it sticks.");
const Result& cone_angle = declared.result("friction_cone_angle", si::angle, "The friction cone's half-angle.");
const Result& force_angle = declared.result("force_angle", si::angle, "Of the applied force, from the normal.");
const Result& acceleration = declared.result("acceleration", linear_acceleration, "Of the block.");
const Result& friction_work = declared.result("friction_work", si::energy, "Over the distance.");
const Result& worn_volume = declared.result("worn_volume", si::volume, "By Reye's law.");
const Result& wear_depth = declared.result("wear_depth", si::length, "The worn volume over the area.");

Job read(Case& input) {
  const theory::SlidingBlock block{input.quantity(static_friction), input.quantity(kinetic_friction),
                                   input.quantity(load), input.quantity(pull)};
  if (block.kinetic_coefficient > block.static_coefficient)
    throw input.refusal(kinetic_friction, "it must not exceed the static friction coefficient.");
  const auto inertia = input.optional_quantity(block_mass);
  const auto wear = input.optional_quantity(wear_coefficient);
  const auto way = wear ? input.quantity(distance) : input.optional_quantity(distance);
  const auto face = wear ? input.optional_quantity(area) : std::nullopt;

  return [=](Run& run) {
    Report& report = run.report;
    report.set(slides, block.slides() ? 1 : 0);
    report.set(friction_force, block.friction_force());
    report.set(breakaway_force, block.breakaway_force());
    report.set(cone_angle, block.cone_angle());
    report.set(force_angle, std::atan2(block.tangential_force, block.normal_load));
    if (inertia) report.set(acceleration, (block.tangential_force - block.friction_force()) / *inertia);
    if (!way) return;
    const double work = block.slides() ? block.friction_force() * *way : 0;
    report.set(friction_work, work);
    if (wear) report.set(worn_volume, *wear * work);
    if (wear && face) report.set(wear_depth, *wear * work / *face);
    if (!block.slides()) report.warn("the block sticks, so it covers no distance and does not wear.");
  };
}

const Registration registration(
    {"sliding block", "A block that sticks or slides on a dry plane, and its wear.", {&declared}, read});

}  // namespace
}  // namespace tribofem
