#pragma once

#include "fem/element_space.h"
#include "lubrication/walls.h"
#include "lubrication/walls/pad_face.h"

namespace tribofem {

struct MetalTemperatures;

/// How equal pads bend. Every rank holds the solid of one, whose factors serve them all.
///
/// A pivot answers the film's force by an even pressure on its patch, and any moment by one that is linear there. The
/// patch, on the whole, does not move or turn.
class PadBending {
 public:
  /// The film acts at these points. Throws bad input, caused by "pivot size", if the patch does not fit on the back.
  PadBending(const BendingPad& pad, const PadMount& mount, const ElementSpace& film, const std::vector<Vec2>& points);
  ~PadBending();

  /// For all that follows. Without a metal's temperatures, the pads have the `even` one.
  void warm(const MetalTemperatures* metal, double even, double assembly_temperature);

  /// How far the gap opens at the points, under a force at each; with or without what the temperature does.
  std::vector<double> deflections(const std::vector<double>& forces, bool is_warm) const;
  /// By the temperature alone: the mean over the pads, in front of their pivots.
  double opening_at_pivots() const;
  double largest_stress(const std::vector<double>& forces) const;
  /// With displacement, stress and temperature. The pads of a bore lie around z, from the angle 0.
  FieldPiece draw(const std::vector<double>& forces) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace tribofem
