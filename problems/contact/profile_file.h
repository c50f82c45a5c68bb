#pragma once

#include "contact/model/bodies.h"
#include "problems/common/map_file.h"

/// A body's profile from a stylus trace.
namespace tribofem::profile_file {

struct Keys {
  map_file::Keys trace;
  const Key& cutoff;
};

/// `section` ends with its slash.
Keys declare(Declarations& group, const std::string& section, bool is_line);

/// `along` is "x", "y" or "r". `curvature` is what a given radius adds along there. Where the trace ends, so does the
/// body, in a chamfer of 45 degrees.
PlaneFunction read(Case& input, const Keys& keys, const std::string& along, double curvature);

/// An oil film starts far upstream of the contact, so there each trace goes on as the parabola that fits it best.
void continue_traces(Contact& contact);

/// Throws bad input if a patch reaches beyond what was measured.
void require_within_traces(const Contact& contact, Vec2 center, Vec2 semi_axes);

}  // namespace tribofem::profile_file
