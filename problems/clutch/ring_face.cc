#include "problems/clutch/ring_face.h"

#include "output/terminal.h"

namespace tribofem::ring_face {

Declarations radii;
Declarations condition;

namespace {

const Key& inner =
    radii.quantity("Face/Inner radius", si::length, "Of the rubbing ring. Only a thrust pivot may be solid.")
        .usually(1e-4, 5)
        .at_least(0)
        .starter("60 mm");
const Key& outer = radii.quantity("Face/Outer radius", si::length, "Of the rubbing ring.")
                       .usually(1e-3, 5)
                       .positive()
                       .starter("100 mm");
const Key& state = condition
                       .choice("Face/Condition", {"new", "run-in"},
                               "A new face has a uniform pressure; that of a run-in face falls as 1 / r.")
                       .starter("run-in");

}  // namespace

theory::FrictionFace read_radii(Case& input, bool may_be_solid) {
  const theory::FrictionFace face{input.quantity(inner), input.quantity(outer)};
  if (face.inner_radius >= face.outer_radius)
    throw input.refusal(inner, "it must be below the outer radius of " + show(face.outer_radius, si::length) + ".");
  if (!may_be_solid && face.inner_radius < 1e-6 * face.outer_radius)
    throw input.refusal(inner, "a clutch face is a ring, so it needs a hole.");
  return face;
}

theory::FrictionFace read_with_condition(Case& input, bool may_be_solid) {
  theory::FrictionFace face = read_radii(input, may_be_solid);
  if (input.choice(state) == "run-in") face.condition = theory::FaceCondition::run_in;
  return face;
}

}  // namespace tribofem::ring_face
