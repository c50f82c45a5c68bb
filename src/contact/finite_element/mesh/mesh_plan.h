#pragma once

#include "contact/finite_element/mesh/brick_mesh.h"
#include "contact/finite_element/model.h"

namespace tribofem {

/// Where the mesh of a contact is to be fine. It is the same on all ranks.
///
/// Both bodies share one mesh of the half-space z >= 0, so their surface nodes meet. A core of coarse cells covers
/// the patch, and cells grow from there to the far boundary. A coating is that mesh's surface, extruded in layers.
/// Sizes are in units of the core's coarse cell, which is as oblong as the patch.
class MeshPlan {
 public:
  /// The core is wider than the patch, so that the edge lies in its cells.
  static constexpr double usual_allowance = 1.1;

  /// The far boundary is put where its error is well below the tolerance.
  MeshPlan(const ContactModel& model, const Brick& patch, double tolerance, double allowance = usual_allowance);

  const Brick& core() const { return core_; }
  /// Of the patch, on the surface.
  const Vec3& center() const { return center_; }
  bool is_long() const { return long_axis_ >= 0; }
  /// Whether a point lies in the ellipse that fits the planned patch.
  bool expects_contact(const Vec3& at) const;
  /// The whole mesh, with z from the top of the substrate.
  Brick bounds() const;
  double size_of(const Brick& cell) const;
  /// The length of a unit of size along an axis.
  double unit(int axis) const { return unit_[axis]; }

  /// Asks for cells of at most this size where they meet the region; its z runs from the top of the substrate.
  void refine(const Brick& region, double size);
  /// Asks for elements of half the size around a place in one; here z is the depth in the body.
  void refine_around(int body, bool in_coating, const Vec3& place, Brick element);
  /// Makes the cells grow more slowly away from the fine regions.
  void slow_growth();

  BrickMesh build(MPI_Comm comm, double most_cells) const;
  /// The depths of the faces of the layers, from 0 to the thickness; none without a coating.
  std::vector<double> coating_layers(int body) const;
  /// The cells inside this box have all those layers. Further out one is enough, and thin ones would be so flat that
  /// rounding spoils their stiffness.
  Brick layered_region(int body) const;

 private:
  struct LayerWish {
    double depth;
    double thickness;
  };

  void draw_lines();

  Brick core_;
  Vec3 center_{};
  Vec3 semi_axes_{};
  int long_axis_ = -1;
  std::array<bool, 3> one_sided_{};
  double distance_ = 0;
  Vec3 unit_{};
  std::array<std::vector<double>, 3> lines_;
  std::array<double, 2> coatings_{};

  std::vector<Brick> regions_;
  std::vector<double> sizes_;
  std::array<std::vector<LayerWish>, 2> layer_wishes_;
  double slowness_ = 0;
};

}  // namespace tribofem
