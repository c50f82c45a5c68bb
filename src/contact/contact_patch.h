#pragma once

#include "contact/contact_surface.h"

namespace tribofem {

/// Where the bodies touch, with the edges found to a fraction of the nodes' spacing.
struct ContactPatch {
  Brick extent;              ///< on the meshed side of any mirror plane
  std::vector<Vec3> edges;   ///< all of them in two dimensions, and the outermost in three
  double area = 0;           ///< of the whole
  bool in_one_piece = true;  ///< false for several strips or rings; not looked for in three dimensions

  double semi_axis(const ContactModel& model, int axis) const {
    return extent.size(axis) / (model.mirrored[axis] ? 1 : 2);
  }
};

ContactPatch measure_patch(const ContactModel& model, const ContactSurface& surface);

}  // namespace tribofem
