#pragma once

#include <functional>

#include "lubrication/lubricant.h"
#include "numerics/newton.h"

namespace tribofem {

/// Finds the viscosity at which a bearing's oil carries off its heat, and keeps it as the start on the next mesh.
class HeatBalance {
 public:
  struct Losses {
    double power;
    double oil_flow;
  };

  explicit HeatBalance(const Lubricant& lubricant) : lubricant_(lubricant) {}

  /// `run` brings the bearing to equilibrium at a viscosity, and its last call is at the balance. `measure` tells the
  /// losses after it. Throws bad input, caused by "heat", on a thermal runaway.
  void settle(const std::function<void(double)>& run, const std::function<Losses()>& measure);

  /// The effective one; nothing if the viscosity was given.
  std::optional<double> temperature() const;

 private:
  const Lubricant& lubricant_;
  Newton newton_;
  double rise_ = 0;
};

}  // namespace tribofem
