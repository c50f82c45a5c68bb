#pragma once

#include <optional>

#include "contact/lubricated/flow_balance.h"
#include "numerics/petsc/krylov.h"

namespace tribofem::ehl {

/// Reynolds' equation near a state, for changes p of the pressure and h of the film: A p + B h = r. Each row is scaled
/// to a pressure. In a cavity the pressure stays zero, and the row is empty.
struct Linearized {
  Linearized(const GradedGrid& grid, FlowBalance balance, const CellValues& self_compliance);

  CellValues row_scale;   ///< 0 in a cavity
  CellValues flow_scale;  ///< the same, and 0 in any row that is no balance of flows
  std::vector<Stencil> by_pressure;
  std::vector<Stencil> by_film;
  CellValues right_side;
  CellValues is_elastic;  ///< 1 where a pressure acts on its cell more by deflection than by Poiseuille flow, else 0
};

petsc::Matrix to_matrix(const GradedGrid& grid, const std::vector<Stencil>& rows);

/// A sparse stand-in for the half-spaces. They give 2 / (E* k) under a wave of pressure with the number k. This gives
/// spring + membrane / (1 + (k length)^2): a bed of springs, on a membrane that lies on another.
struct SparseCompliance {
  double spring = 0;
  double membrane = 0;
  double length = 0;

  /// Within a factor of about (size / cell)^(1/6) of the half-spaces for all waves between the two lengths.
  static SparseCompliance for_all_waves(double modulus, double cell, double size);
  /// Near them for waves of a few cells, and far softer for long ones, whose pressure it thus leaves alone.
  static SparseCompliance for_short_waves(double modulus, double cell, double size);
};

/// Solves A p + B C p = r for such a compliance C.
///
/// With S = 1 - length^2 Laplace and p = S z, the deflection is (spring S + membrane) z, so the equation for z is
/// sparse. Incomplete factors take that S only where the cell is elastic, and else 1: a distributive smoother.
class SparseInverse {
 public:
  SparseInverse(const GradedGrid& grid, const Linearized& equation,
                const std::function<SparseCompliance(int row)>& compliance_in, petsc::Factors::Kind kind);

  CellValues operator()(const CellValues& right_side) const;

 private:
  petsc::Matrix spread_;
  std::optional<petsc::Factors> factors_;
};

}  // namespace tribofem::ehl
