#pragma once

#include "lubrication/equilibrium/pad_equilibrium.h"
#include "lubrication/thrust_bearing.h"
#include "mesh/generators.h"

namespace tribofem {

/// The shape of one thrust pad, or of one sector of a ring.

/// On the mean radius.
inline double pad_length(const ThrustBearing& bearing) { return bearing.pad_angle * bearing.mean_radius(); }
inline double pad_width(const ThrustBearing& bearing) { return bearing.outer_radius - bearing.inner_radius; }

/// Over the plane.
PlaneFunction pad_face(const ThrustBearing& bearing);
/// All but that face.
MountedPad mount(const ThrustBearing& bearing);

/// From lines over the pad laid straight. The rims of a ring are "inner" and "outer".
Grid sector(const ThrustBearing& bearing, std::vector<double> along, std::vector<double> across);
/// With lines along the sides of the recesses; graded, or else with even `cells`.
Grid grid_of(const ThrustBearing& bearing, const std::optional<std::array<int, 2>>& cells);
/// With its recesses and its twist.
CoarseMesh cut_sector(const ThrustBearing& bearing, const Grid& grid);

}  // namespace tribofem
