#pragma once

#include <memory>

#include "contact/finite_element/elasticity/elastic_element.h"

namespace tribofem {

class GapSurvey;

/// A contact, reduced by its symmetry.
struct ContactModel {
  /// Finds the symmetry and a first size for the patch. Throws bad input if the bodies cannot touch in a small patch.
  explicit ContactModel(Contact given);

  Contact contact;
  Kinematics kinematics = Kinematics::plane_strain;
  std::array<bool, 2> mirrored{};           ///< in x and in y: only the positive side is meshed
  Brick likely_patch;                       ///< on the meshed side
  std::shared_ptr<const GapSurvey> survey;  ///< none if the radii alone make the gap

  int dimension() const { return kinematics == Kinematics::solid ? 3 : 2; }
  /// The meshed part times this is the whole: it counts the mirror images, and the length or the full turn.
  double multiplicity() const;
  /// Infinite where a profile is not defined: there is no surface there.
  double gap(const Vec3& at) const;
  double coating_thickness(int body) const;
  /// The image of a point of the surface on the meshed side.
  Vec3 fold(Vec2 at) const;

  /// The displacement of an uncoated body under the whole load at the origin: Boussinesq's or Flamant's. The latter
  /// has no zero at infinity, so it is taken from the surface at the distance `datum`.
  Vec3 far_displacement(int body, const Vec3& at, double datum) const;
};

}  // namespace tribofem
