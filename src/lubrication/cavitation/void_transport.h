#pragma once

#include "fem/diffusion/diffusion_operator.h"
#include "numerics/petsc/changing_system.h"

namespace tribofem {

/// The linear equations of a mass-conserving film whose cavities are known:  A p - B r = drive.
///
/// A is the film's conduction, and r = 1 - fill is the void. A node has an unknown pressure or an unknown void. B is
/// the void that the runner carries out of each node. For it, a cell's integral of (U h / 2) . grad phi is written as
/// flows between neighboring nodes, and each flow takes the void of the node that it leaves. That conserves oil
/// exactly, keeps the fill positive, and changes nothing where the film is whole.
class VoidTransport {
 public:
  explicit VoidTransport(const ElementSpace& space)
      : space_(space), matrix_(space), system_("cavity_", space.degree == 1) {}

  /// `carried` is U h / 2 at the Gauss points. `stored` adds to the diagonal of B at the own nodes, and may be empty.
  void set_film(const DiffusionOperator& conduction, const std::vector<Vec2>& carried, Nodal stored = {});

  /// B r, condensed, for the film that was set or for another one.
  Nodal apply(const Nodal& voids) const;
  Nodal apply(const Nodal& voids, const std::vector<Vec2>& carried) const;

  /// What a full film carries to each node, plus what it carries on.
  Nodal through(const std::vector<Vec2>& carried) const;

  /// The pressure that moves as much oil out of a node as a unit of void holds back. It makes the two unknowns alike.
  const Nodal& pressure_per_void() const { return scales_; }

  /// The diagonal of B.
  double outflow(int node) const { return scales_[node] * conductances_[node]; }

  void prepare(const NodeMask& fixed, const NodeMask& cavitated);

  /// For the pressure where the film is whole, and minus the void times pressure_per_void() where it is not.
  /// It may end once the guess's residual has fallen by the factor.
  Nodal solve(Nodal right_side, const Nodal& guess = {}, double factor = 0);
  /// Whether the last solve went on to the end.
  bool is_complete() const { return is_complete_; }
  Nodal solve_transposed(Nodal right_side);

  /// Frees all that apply() does not need, until the next set_film().
  void release() {
    system_.release();
    matrix_.release();
  }

  /// Gauss-Seidel on the nonlinear equations, for a better guess of the cavities: a front can move by many nodes
  /// between two solves. The unknowns are as solve() has them, over the cavity's pressure, and leave each node
  /// a `residual` of oil. Only `movable` nodes change, and only where that residual is large.
  void relax(Nodal residual, const NodeMask& movable, Nodal& unknowns) const;

 private:
  template <class Visit>
  void for_flows(const std::vector<Vec2>& carried, const Visit& visit) const;
  double mean_carried(const std::vector<Vec2>& carried, int cell) const;
  void find_widening_steps(const std::vector<Vec2>& carried);
  Mat assemble(const NodeMask& cavitated);
  void move(int node, double to, Nodal& unknowns, Nodal& residual) const;
  void clear_fixed(Nodal& right_side) const;
  Nodal diagonal_of(const std::vector<double>& entries) const;

  const ElementSpace& space_;
  SpaceMatrix matrix_;             // holds A
  std::vector<double> transport_;  // the transpose of B, on the same pattern
  Nodal least_carried_;            // by a cell whose flows take a node's void; empty if all do
  Nodal stored_;
  Nodal conductances_;  // the diagonal of A
  Nodal scales_;
  NodeMask fixed_;
  petsc::ChangingSystem system_;
  NodeMask preconditioned_cavities_;
  bool is_complete_ = true;
};

}  // namespace tribofem
