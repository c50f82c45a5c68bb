#pragma once

#include "fem/element_space.h"
#include "fem/solid/solid.h"
#include "lubrication/walls/pad_face.h"

namespace tribofem {

/// The metal behind a film: each cell of its face, with a pile of hexahedra that grow toward the back. Depth is z, or
/// around a bore the distance from its axis, which is x.
class PadSolid {
 public:
  /// A point of the face, and a depth behind it.
  struct Place {
    Vec2 on_face;
    double depth;
  };

  /// Its elements are as fine as the film's, as far as `most_nodes` allow. On finer ones, each of the film's nodes
  /// would leave a spike. The film covers so many `copies` of the face.
  PadSolid(const PadFace& face, double thickness, const ElementSpace& film, double most_nodes, int copies = 1);

  const Solid& solid() const { return *solid_; }
  /// Of its nodes.
  std::vector<Place> places() const;
  /// From the nodes' values to those at these places. The row of a place that is off the face is empty.
  Solid::Sparse sampling(const std::vector<Place>& places) const;
  /// Of unit length.
  Point3 into_metal(Vec2 on_face) const;

  /// For the faces of the solid.
  bool is_back(const Solid::Samples& face) const { return face.side == 5; }
  bool is_endless_side(const Solid::Samples& face) const;
  bool is_open(const Solid::Samples& face) const { return face.side != 4 && !is_endless_side(face); }

 private:
  Place place_of(int cell, const Point3& unit) const;

  std::optional<double> radius_;
  bool is_endless_;
  int pile_ = 0;
  std::shared_ptr<const ElementSpace> face_;
  std::vector<double> depths_;
  std::optional<Solid> solid_;
};

/// The temperatures at the nodes of such a solid, in K.
struct MetalTemperatures {
  std::shared_ptr<const PadSolid> metal;
  Eigen::VectorXd values;
  double mean = 0;  ///< over its volume
};

}  // namespace tribofem
