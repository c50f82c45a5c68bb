#pragma once

#include "contact/friction/traction_solver.h"
#include "contact/half_space/pressure_solver.h"
#include "contact/half_space/problem.h"

namespace tribofem::friction {

/// How Body 1 moves on Body 2 as a rigid body: in one step or, in rolling, for each distance rolled.
struct RigidSlip {
  Vec2 shift;
  double spin = 0;  ///< about z, from x toward y
};

/// The pressure and the traction on one grid. Between unlike bodies each changes the other, and they are iterated.
class RubbedContact {
 public:
  struct State {
    half_space::GridContact surface;
    double load = 0;
    Grip grip = {};
    CellVectors displacement = {};  ///< of Body 1's surface along Body 2's
  };

  /// `gap` is that without load.
  RubbedContact(const half_space::Problem& problem, const Grid& grid, CellValues gap, Motion motion);

  bool is_coupled() const { return coupling_.has_value(); }

  /// With this pressure, which a solve without friction has found under the load, and with no traction.
  static State pressed(half_space::GridContact surface, double load);

  /// The state after a step from another one, or in steady rolling. It is sought from `guess`.
  State move(const State& from, double load, RigidSlip rigid, const State& guess);
  /// That in which Body 1 slides everywhere, along +x or -x as the sign of `way` says.
  State slide(const State& guess, double way);

  /// Along x, with the pressure held and no cell slipping.
  double stiffness(const CellValues& pressure);

 private:
  struct Coupling {
    Coupling(const half_space::Problem& problem, const Grid& grid, const half_space::Elasticity& elasticity);

    half_space::PressureSolver solver;
    half_space::Convolution x, y;
  };

  /// `rub` finds the state's grip for its pressure, and for what that pressure moves the surfaces along each other.
  State settle(State state, double load, const std::function<void(const CellVectors& drawn_in, State&)>& rub);
  CellValues bound_of(const CellValues& pressure) const;

  Grid grid_;
  CellValues gap_;
  double friction_;
  Motion motion_;
  half_space::Elasticity elasticity_;
  TractionSolver tractions_;
  std::optional<Coupling> coupling_;
};

/// On Body 1.
Vec2 force_of(const Grid& grid, const Grip& grip);
/// For each area: what friction turns into heat within the step.
CellValues dissipation(const Grip& grip);

}  // namespace tribofem::friction
