#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/plane.h"
#include "theory/hertz.h"

namespace tribofem {

struct Material {
  double modulus = 0;
  double poisson_ratio = 0;
  std::optional<double> yield_strength = {};
};

/// A layer bonded to a body. The body's radii and profile are those of the layer's outer face.
struct Coating {
  double thickness = 0;
  Material material;
};

struct Body {
  Material material;
  double curvature_x = 0;  ///< 1 / radius: positive if convex, 0 if flat
  double curvature_y = 0;
  /// How far the surface falls back from the plane of contact, besides what the curvatures give. May be empty.
  PlaneFunction profile = {};
  std::optional<Coating> coating = {};
  std::vector<Coating> undercoats = {};  ///< further layers under the coating, downward

  /// All of them, from the outermost.
  std::vector<Coating> layers() const;
  double coated_depth() const;
};

/// Two bodies pressed together along z, without friction.
struct Contact {
  std::array<Body, 2> bodies;
  double load = 0;
  std::optional<double> length = {};  ///< of a line contact, along y; none for a point contact

  double curvature_x() const { return bodies[0].curvature_x + bodies[1].curvature_x; }
  double curvature_y() const { return bodies[0].curvature_y + bodies[1].curvature_y; }
  bool has_profile() const { return bodies[0].profile || bodies[1].profile; }
  bool has_coating() const { return bodies[0].coating || bodies[1].coating; }

  /// E* of the bodies under their coatings.
  double modulus() const;
  /// Between the unloaded surfaces, with each radius as its parabola.
  double gap(Vec2 at) const;

  /// Hertz's solution for the radii and the uncoated bodies; nothing with a profile, or if the radii do not close.
  std::optional<theory::HertzLine> hertz_line() const;
  std::optional<theory::HertzPoint> hertz_point() const;
};

/// Throws bad input, with the cause "radius x" or "radius y", unless the radii make the gap open away from the origin.
void check_radii(const Contact& contact);

/// The largest stresses in a body or a layer, and their depths below the surface.
struct StressPeaks {
  double shear = 0;
  double shear_depth = 0;
  double von_mises = 0;
  double von_mises_depth = 0;
};

/// The largest tractions between a coating and its body, or between its layers.
struct InterfaceTractions {
  double shear = 0;
  double pressure = 0;
  double tension = 0;
};

/// What every method finds out about a contact. It is the same on all ranks.
struct ContactSummary {
  double peak_pressure = 0;
  double contact_area = 0;
  /// Half the extent of the patch. A line contact has only the first.
  std::optional<double> semi_axis_x;
  std::optional<double> semi_axis_y;
  std::optional<double> approach;
  /// For each body; where it has a coating, for what lies under it.
  std::array<std::optional<StressPeaks>, 2> stresses;
  std::array<std::optional<StressPeaks>, 2> coating_stresses;

  /// Estimated relative errors.
  struct Errors {
    std::optional<double> peak_pressure;
    std::optional<double> semi_axes;
    std::optional<double> approach;
    std::optional<double> stresses;  ///< for a coating on a half-space, see half_space::Solution::Errors
    std::optional<double> area;
  } errors;
  std::size_t unknowns = 0;
  /// For each layer of a body that has several.
  std::array<std::vector<StressPeaks>, 2> layer_stresses = {};

  StressPeaks in_layer(int body, std::size_t layer) const {
    return layer_stresses[body].empty() ? coating_stresses[body].value_or(StressPeaks{}) : layer_stresses[body][layer];
  }
};

}  // namespace tribofem
