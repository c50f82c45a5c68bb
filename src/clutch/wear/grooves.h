#pragma once

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// A ring of lining about the origin, which grooves may cut into lands.
struct GroovedRing {
  double inner_radius = 0;
  double outer_radius = 0;
  int grooves = 0;  ///< from rim to rim. At the inner one, a land is centered on the x axis
  /// A groove has one of these two.
  double groove_width = 0;
  double groove_angle = 0;
  double spiral_angle = 0;  ///< by which the grooves lean from the radius, toward a larger theta
  /// Of a waffle: two sets of straight grooves of that width, one of each along an axis.
  double waffle_pitch = 0;

  bool is_plain() const { return grooves == 0 && waffle_pitch == 0; }
  /// How often it repeats around the axis; 0 for a plain one.
  int repeats() const { return waffle_pitch > 0 ? 4 : grooves; }
};

/// Throws bad input, with the cause "groove width", if the grooves leave no lining.
void check_grooves(const GroovedRing& ring);

/// One of so many equal sectors. That of a plain ring is periodic. The cells lie between the `radii`, and between the
/// `shares` of each land's span or of a plain sector's; a waffle has its own.
CoarseMesh sector_mesh(const GroovedRing& ring, int sectors, const std::vector<double>& radii,
                       const std::vector<double>& shares);

}  // namespace tribofem
