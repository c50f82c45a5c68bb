#pragma once

#include "contact/half_space/convolution.h"
#include "contact/model/bodies.h"
#include "numerics/hankel.h"

namespace tribofem::half_space {

/// How far the surfaces of two bodies, bare or coated, give way to a pressure between them.
class Elasticity {
 public:
  /// Of bare bodies.
  explicit Elasticity(double contact_modulus) : modulus_(contact_modulus) {}
  explicit Elasticity(const Contact& contact);
  /// Of bare bodies whose pressure repeats with the grid's window. Only differences of their displacement have a
  /// meaning.
  static Elasticity periodic(double contact_modulus);

  /// The E* of bare bodies that would give way as far, at this distance from a point force.
  double modulus_at(double distance) const;

  /// At the cells' centers, from a unit pressure on one cell.
  Kernel kernel(const Grid& grid) const;

 private:
  struct Coated {
    HankelTransform transform;
    std::vector<double> compliances;  ///< 1 / modulus_at() its radii
    double thinnest;                  ///< of the outermost layers
  };

  double modulus_;
  bool is_periodic_ = false;
  std::shared_ptr<const Coated> coated_;
};

}  // namespace tribofem::half_space
