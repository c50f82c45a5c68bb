#pragma once

#include "contact/finite_element/mesh/brick.h"
#include "contact/model/bodies.h"
#include "contact/model/stress.h"
#include "numerics/line_basis.h"

namespace tribofem {

/// With axisymmetry, x is the radius and yy the hoop stress.
enum class Kinematics { plane_strain, axisymmetric, solid };

/// Linear elasticity on an upright brick, with tensor-product polynomials of one degree.
/// Its unknowns are the components (x, z or x, y, z) of each node in turn.
///
/// Lame's lambda is split: up to 2 mu acts on div u, and the rest on the projection of div u onto the polynomials of
/// total degree below the element's. That is the stable mixed pair Q(k) - P(k-1) with its pressure condensed, so
/// rubber does not lock.
class ElasticElement {
 public:
  ElasticElement(Kinematics kinematics, int degree, const Brick& brick, const Material& material);

  int unknowns() const { return components_ * counts_[0] * counts_[1] * counts_[2]; }

  /// Row by row. With axisymmetry it is per radian.
  std::vector<double> stiffness() const;
  /// The stiffness times the values, without the matrix. For a solid only.
  void find_forces(const double* values, double* forces) const;
  /// The stress in a component over its slope along an axis, if all other slopes are zero.
  double modulus(int component, int axis) const {
    return axis == axis_of(component) ? lambda_ + projected_lambda_ + 2 * mu_ : mu_;
  }

  /// Sets the nodal values that displacement() and stress() use.
  void deform(std::vector<double> values);
  Vec3 displacement(const Vec3& unit) const;
  Stress stress(const Vec3& unit) const;

 private:
  /// What is taken of a polynomial along an axis; `spread` is slope + hoop, its part in the divergence.
  enum Form { value, slope, hoop, spread };
  /// One component of the displacement, in one form along one axis.
  struct Derivative {
    int component;
    int axis;
    Form form;
  };

  int axis_of(int component) const { return component == components_ - 1 ? 2 : component; }
  double weight(int axis, int point) const;
  LineValues at_point(int axis, int point, Form form) const;
  void add_product(double factor, const Derivative& row, const Derivative& column, std::vector<double>& matrix) const;
  void prepare_projection();
  std::vector<double> divergence_moments(const std::array<int, 3>& mode) const;
  /// One of the orthonormal polynomials, at a place between 0 and 1.
  double mode_at(int axis, int order, double u) const;
  void add_projected_pressure(const double* weighted_divergence, double* pressure) const;

  bool axisymmetric_;
  int components_;
  const LineBasis& basis_;
  std::array<int, 3> counts_;
  Brick brick_;
  double mu_;
  double lambda_;
  double projected_lambda_;

  /// Along each axis, polynomials that are orthonormal under its weight, by their coefficients in 2 u - 1.
  std::array<std::array<LineValues, max_line_nodes>, 3> orthonormal_{};
  std::vector<std::array<int, 3>> modes_;

  std::vector<double> values_;
  std::vector<double> divergence_;  ///< the coefficient of each mode
};

}  // namespace tribofem
