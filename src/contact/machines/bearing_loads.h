#pragma once

#include <array>
#include <optional>
#include <vector>

#include "contact/model/bodies.h"
#include "theory/rating_life.h"

/// How the elements of a rolling bearing share its load, between rigid rings and without inertia. The radial load acts
/// on the inner ring along x, toward the first element; z is the axis, and the moment turns about y.
namespace tribofem::rolling {

struct Bearing {
  theory::RollingElement element = theory::RollingElement::ball;
  int count = 0;  ///< in one row
  double diameter = 0;
  double pitch_diameter = 0;
  Material material;
  double contact_angle = 0;              ///< without a load
  double clearance = 0;                  ///< the whole radial play, where that angle is zero
  std::array<double, 2> groove_radii{};  ///< of the inner and the outer raceway of balls
  double length = 0;                     ///< of rollers, whose crown is a circle on each side of a straight part
  double crown_radius = infinity;
  double straight_length = 0;

  /// Of two opposed rows: positive back to back, and negative face to face.
  std::optional<double> row_spacing = {};
  double preload = 0;  ///< of a spring for one row; two are set against each other so as to bear it

  bool has_balls() const { return element == theory::RollingElement::ball; }
};

struct Loads {
  double radial = 0;
  double axial = 0;
  std::optional<double> moment = {};  ///< without it, the shaft keeps the rings in line
};

struct Element {
  int row = 0;
  double angle = 0;
  double contact_angle = 0;
  double load = 0;
  std::vector<double> slices = {};  ///< their loads; a ball has one
};

/// Along x, y and z, and about x and y.
using Motion = std::array<double, 5>;

struct Equilibrium {
  Motion displacement{};  ///< of the inner ring, from where the preload alone leaves it
  Motion force{};
  std::array<Motion, 5> stiffness{};
  std::vector<Element> elements = {};
};

/// A roller has so many slices, which do not feel each other. Throws bad input, with the cause "axial load", if the
/// bearing cannot hold its rings together.
Equilibrium share_load(const Bearing& bearing, const Loads& loads, int slices);

/// An element's hardest contact with the inner (0) or the outer (1) raceway. That of a roller is a line of unit length.
Contact raceway_contact(const Bearing& bearing, const Element& element, int raceway);

/// Of both surfaces past such a contact, while one ring stands and the elements roll without slip.
double rolling_speed(const Bearing& bearing, const Element& element, double shaft_speed);

/// The load that does as much damage, by Lundberg and Palmgren, if it acts as a load rating does: radially on half of
/// the elements, or axially where the contact angle is over 45 degrees. The inner ring turns against the load.
double equivalent_load(const Bearing& bearing, const std::vector<Element>& elements);

}  // namespace tribofem::rolling
