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

/// The integrals of the Lagrange polynomials over [0, 1].
LineValues lobatto_weights(int degree);

/// The largest value of a smooth function on the unit cube near `unit`, which moves there, by a compass search along
/// the axes that are `free`.
double climb(const std::function<double(const Vec3&)>& function, Vec3& unit, const std::array<bool, 3>& free);

}  // namespace tribofem
