#pragma once

#include "contact/finite_element/surface.h"

namespace tribofem {

/// Where the bodies touch, with the edges found to a fraction of the nodes' spacing.
struct ContactPatch {
  Brick extent;                    ///< on the meshed side of any mirror plane
  std::vector<Vec3> edges;         ///< all of them in two dimensions, and the outermost in three
  double area = 0;                 ///< of the whole
  bool in_one_piece = true;        ///< false for several strips or rings; not looked for in three dimensions
  std::vector<Brick> strips = {};  ///< in two dimensions
  /// Where the pressure does not end like a square root, an edge is only known to lie between two nodes. These are the
  /// errors that may cause: in the extent along x and y, and in two dimensions in the area.
  std::array<double, 2> extent_doubt{};
  double area_doubt = 0;

  double semi_axis(const ContactModel& model, int axis) const {
    return extent.size(axis) / (model.mirrored[axis] ? 1 : 2);
  }
};

ContactPatch measure_patch(const ContactModel& model, const ContactSurface& surface);

}  // namespace tribofem
