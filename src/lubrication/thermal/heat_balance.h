#pragma once

#include <functional>

#include "lubrication/lubricant/lubricant.h"
#include "numerics/newton.h"

namespace tribofem {

/// Finds the viscosity at which a bearing's oil carries off its heat, and keeps it as the start on the next mesh.
class HeatBalance {
 public:
  struct Losses {
    double power;
    double oil_flow;
  };

  HeatBalance(const Lubricant& lubricant, double aim) : lubricant_(lubricant), newton_(aim) {}

  /// `run` brings the bearing to equilibrium at a viscosity, and its last call is at the balance. `measure` tells the
  /// losses after it. Throws bad input, caused by "heat", on a thermal runaway, or by "oil flow" if none carries the
  /// heat.
  void settle(const std::function<void(double)>& run, const std::function<Losses()>& measure);

  /// The effective one; nothing if the viscosity was given.
  std::optional<double> temperature() const;
  double rise() const { return rise_; }
  double viscosity() const {
    return lubricant_.heating ? lubricant_.heating->viscosity_at(lubricant_.heating->supply_temperature + rise_)
                              : lubricant_.viscosity;
  }

 private:
  const Lubricant& lubricant_;
  Newton newton_;
  double rise_ = 0;
};

}  // namespace tribofem
