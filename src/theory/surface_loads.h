#pragma once

#include <array>

/// An elastic half-space under a pressure p and a traction f p along x, after Boussinesq, Cerruti and Love.
/// z is the depth, and tension is positive. A stress is xx, yy, zz, xy, yz, xz.
///
/// A primitive F(x, y) gives the effect of a unit load on a rectangle: with x and y the distances from its corners
/// to the point, it is F(x2, y2) - F(x1, y2) - F(x2, y1) + F(x1, y1). At the surface, neither x nor y may be 0.
namespace tribofem::theory {

/// The primitive of 1 / r. Over pi E* it gives the displacement of the surfaces.
double love_primitive(double x, double y);

std::array<double, 6> pressure_primitive(double x, double y, double z, double poisson_ratio);
std::array<double, 6> traction_primitive(double x, double y, double z, double poisson_ratio);

/// Under a unit force into the body at the origin, and a force `friction` along x.
std::array<double, 6> point_force_stress(double x, double y, double z, double poisson_ratio, double friction);

}  // namespace tribofem::theory
