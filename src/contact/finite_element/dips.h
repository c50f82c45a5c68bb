#pragma once

#include <vector>

#include "contact/finite_element/model.h"
#include "contact/finite_element/surface.h"

namespace tribofem {

/// A dip of the gap that a solution closes, or overlaps at, between its nodes.
struct UnseenDip {
  Vec3 place;
  Brick face;
  double error;  ///< that it may hide in the peak pressure
};

/// Checks a solution at the bottom of every dip of the gap, however far from the patch.
std::vector<UnseenDip> unseen_dips(const ContactModel& model, const ContactSurface& surface, double tolerance);

}  // namespace tribofem
