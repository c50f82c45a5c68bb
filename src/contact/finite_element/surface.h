#pragma once

#include "contact/finite_element/model.h"

namespace tribofem {

/// A solution on the plane of contact. It is of one dimension less than the mesh, and every rank holds it.
class ContactSurface {
 public:
  /// Nodal values, with x running fastest.
  struct Face {
    Brick brick;
    std::vector<double> pressure;
    std::vector<double> opening;  ///< what deformation and approach add to the gap

    double highest_pressure() const { return *std::max_element(pressure.begin(), pressure.end()); }
    bool touches() const { return highest_pressure() > 0; }
  };
  struct Peak {
    double value = 0;
    Vec3 place{};
  };

  ContactSurface(int degree, std::vector<Face> faces);

  int degree() const { return basis_->size - 1; }
  const std::vector<Face>& faces() const { return faces_; }
  Vec3 place(const Face& face, int node) const;
  /// None outside the mesh.
  const Face* face_at(const Vec3& at) const;

  /// The element's polynomial through nodal values.
  double interpolate(const Face& face, const std::vector<double>& values, const Vec3& at) const;
  /// Linear between the nodes, which is kinder than a polynomial to a value with a kink.
  double interpolate_linearly(const Face& face, const std::vector<double>& values, const Vec3& at) const;
  /// Never negative: faces at the edge of the patch are interpolated linearly.
  double pressure(const Vec3& at) const;
  Peak peak() const;

 private:
  double pressure(const Face& face, const Vec3& at) const;

  const LineBasis* basis_;
  std::vector<Face> faces_;
  BrickIndex index_;
};

/// Where the bodies touch, with the edges found to a fraction of the nodes' spacing.
struct ContactPatch {
  Brick extent;                    ///< on the meshed side of any mirror plane
  std::vector<Vec3> edges;         ///< all of them in two dimensions, and the outermost in three
  double area = 0;                 ///< of the whole
  bool in_one_piece = true;        ///< false for several strips or rings; not looked for in three dimensions
  std::vector<Brick> strips = {};  ///< in two dimensions
  /// Where the pressure does not end like a square root, an edge is only known to lie between two nodes. These are the
  /// errors that may cause: in the extent along x and y, and in two dimensions in the area.
  std::array<double, 2> extent_doubt{};
  double area_doubt = 0;

  double semi_axis(const ContactModel& model, int axis) const {
    return extent.size(axis) / (model.mirrored[axis] ? 1 : 2);
  }
};

ContactPatch measure_patch(const ContactModel& model, const ContactSurface& surface);

}  // namespace tribofem
