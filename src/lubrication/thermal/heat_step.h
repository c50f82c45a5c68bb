#pragma once

#include "lubrication/thermal/energy_equation.h"
#include "lubrication/thermal/pad_conduction.h"
#include "numerics/petsc/approximate_solver.h"

namespace tribofem {

/// The temperatures that one flow gives on one element space: those of the oil, the runner and the pad together.
///
/// A step corrects the last temperatures with factors that may be of an earlier flow. The pad sees the film as a source
/// and a conductance, which is the film's own answer to a warmer wall; so the two agree in few steps.
class HeatStep {
 public:
  HeatStep(const ElementSpace& space, const Layers& layers, const Heating& heating, const PadFace& face);

  void factorize(const EnergyEquation& equation);
  Layered improve(const EnergyEquation& equation, Layered rises);

  /// Of the last step.
  double heat_through_pad() const { return solved_.lost_heat; }
  const std::shared_ptr<const MetalTemperatures>& metal() const { return solved_.metal; }
  double sum_of(const Nodal& values) const;

 private:
  /// Adds the change that removes a residual. In a held layer that is the change itself.
  void correct(const Layered& residual, Layered& rises);
  /// The temperatures if one wall gets warmer by so much.
  Layered response(int wall, Nodal change);
  Nodal conduct(const Nodal& heat, const Nodal& rises);

  const ElementSpace& space_;
  const Heating& heating_;
  const HeatField& field_;
  const PadFace& face_;

  int top_;
  std::vector<bool> held_;
  std::optional<petsc::ApproximateSolver> solver_;

  Layered per_runner_rise_;
  Layered residual_per_runner_rise_;
  Nodal wall_conductances_;  // these two at the own nodes
  Nodal resistances_;        // of a liner
  std::optional<PadConduction> pad_;
  PadConduction::Solution solved_;
};

}  // namespace tribofem
