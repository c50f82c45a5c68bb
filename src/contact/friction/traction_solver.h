#pragma once

#include "contact/half_space/elasticity.h"

namespace tribofem::friction {

using half_space::CellValues;
using half_space::CellVectors;
using half_space::Grid;

/// What the surfaces' slip is counted over.
enum class Motion {
  shift,   ///< one step of a history, so that the slip is a length
  rolling  ///< the steady rolling of one cell's length along +x. The material then runs along -x
};

/// The traction on Body 1, and the slip of its surface on Body 2's.
struct Grip {
  CellVectors traction;
  CellVectors slip;
  CellValues sticks;  ///< 1 or 0
};

/// Finds the traction q that obeys Coulomb's law in every cell: |q| is at most a bound, and where the cell slips, q is
/// at the bound and opposes the slip.
class TractionSolver {
 public:
  TractionSolver(const Grid& grid, half_space::Elasticity elasticity, Motion motion);

  /// The slip is `driven`, plus what the traction adds. Without a `start`, rolling starts from coarser grids. Throws if
  /// it does not converge.
  Grip solve(const CellValues& bound, const CellVectors& driven, const CellVectors* start = nullptr);

  /// Of Body 1's surface along Body 2's.
  CellVectors displacement(const CellVectors& traction);
  /// What a displacement adds to the slip.
  CellVectors slip_of(CellVectors displacement) const;

  double tolerance = 1e-6;  ///< of the traction, relative and in the 2-norm

 private:
  class Linearized;

  CellVectors start_from_coarser(const CellValues& bound, const CellVectors& driven);

  template <class Real>
  struct Tensor {
    explicit Tensor(const Grid& grid) : xx(grid, padding), yy(grid, padding), xy(grid, padding) {}
    CellVectors operator()(const CellVectors& in) { return Part::apply_tensor(xx, yy, xy, in); }

    static constexpr half_space::Padding padding = half_space::Padding::full;
    using Part = half_space::BasicConvolution<Real>;
    Part xx, yy, xy;
  };

  Grid grid_;
  half_space::Elasticity elasticity_;
  Motion motion_;
  double own_slip_ = 0;  ///< about what a unit traction on a cell adds to its own slip
  Tensor<double> exact_{grid_};
  Tensor<float> rough_{grid_};
  half_space::BasicConvolution<float> inverse_x_{grid_, half_space::Padding::thin};
  half_space::BasicConvolution<float> inverse_y_{grid_, half_space::Padding::thin};
};

/// The shift, or the creepage, at which `force` is the wanted one. The force must rise with it, and is last called at
/// the answer. `spread` says by what share the guess may be off, and `tolerance` the same for the force. Nothing if no
/// shift is enough.
std::optional<double> shift_for(double wanted, const std::function<double(double shift)>& force, double guess,
                                double spread, double tolerance);

}  // namespace tribofem::friction
