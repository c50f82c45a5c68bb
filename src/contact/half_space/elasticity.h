#pragma once

#include "contact/half_space/convolution.h"
#include "contact/model/bodies.h"
#include "numerics/hankel.h"

namespace tribofem::half_space {

/// How far the surfaces of two bodies, bare or coated, give way to a pressure and a traction between them.
///
/// The displacement of a line in plane strain has no datum of its own. Here it is that in the middle of a strip of the
/// line's real length.
class Elasticity {
 public:
  /// Of bare bodies, under a pressure alone.
  explicit Elasticity(double contact_modulus) : far_{1 / contact_modulus} {}
  explicit Elasticity(const Contact& contact);

  /// The E* and Dundurs' beta of bare bodies that would give way alike, under a load that changes over this length.
  double modulus_over(double length) const { return 1 / terms_over(length)[normal]; }
  double mismatch_over(double length) const { return terms_over(length)[coupling] * modulus_over(length); }

  /// At the cells' centers, from a unit pressure on one cell.
  Kernel kernel(const Grid& grid) const;
  /// At an offset from the center of a block of these sides, from a unit pressure on it.
  double under_block(Vec2 offset, Vec2 sides) const;
  /// From one cell at any offset that is large against the cell's width.
  double sinking(const Grid& grid, Vec2 offset) const;
  /// For a periodic grid. Only differences of that displacement have a meaning.
  Response response(const Grid& grid) const;

  /// How far Body 1's surface moves along Body 2's, from a unit traction on it.
  struct Shear {
    Kernel xx, yy, xy;
  };
  Shear shear_kernels(const Grid& grid) const;

  /// Whether the bodies are unlike, so that a traction changes the gap and a pressure moves the surfaces along each
  /// other.
  bool is_coupled() const;
  /// How far a unit traction on Body 1, along x or y, opens the gap. A unit pressure moves Body 1's surface that way by
  /// the negative of it.
  std::array<Kernel, 2> coupling_kernels(const Grid& grid) const;

 private:
  /// At the distance r and the angle t from a unit force along z or x, the surfaces move by 1 / (pi r) times
  ///
  ///     z by z:  normal        x by x:  tangential + directed cos 2t        y by x:  directed sin 2t
  ///     z by x:  coupling cos t
  enum Term { normal, tangential, directed, coupling };
  using Terms = std::array<double, 4>;

  struct Coated {
    HankelTransform transform;
    std::array<std::vector<double>, 4> terms;  ///< at its radii
    double thinnest;                           ///< of the outermost layers
    std::array<Body, 2> bodies;
  };

  static Terms terms_of_wave(const std::array<Body, 2>& bodies, double wavenumber);
  Terms terms_over(double length) const { return coated_ ? terms_of_wave(coated_->bodies, 1 / length) : far_; }
  double term_at(Term term, double distance) const;
  /// The integrals over the cells of a term times a function of the direction, over pi r. The `primitive` is that of
  /// the function over r.
  template <class Shape>
  CellValues over_cells(const Grid& grid, Term term, const Shape& shape, const PlaneFunction& primitive) const;

  Terms far_;  ///< those of the bodies under their coatings
  std::shared_ptr<const Coated> coated_;
};

}  // namespace tribofem::half_space
