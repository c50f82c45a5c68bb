#pragma once

#include "lubrication/equilibrium/equilibrium.h"

namespace tribofem {

/// The power that a film takes, and the oil that carries it off.
struct Losses {
  double power;
  double oil_flow;

  /// Over the supply's temperature. Throws bad input, caused by "oil flow", if there is heat and no flow.
  double rise(const Heating& oil) const;
};

/// Newton's step in the logarithm of the rise, where the losses call for exp(lack) times as much.
double step_to_balance(const Heating& oil, double rise, double lack);

/// The bad input, caused by "heat", of a film that has no effective temperature.
Error no_heat_balance(const Heating& oil);

/// Finds the one temperature at which a bearing's oil carries off its heat, and keeps it as the start on the next mesh.
///
/// Its value is the logarithm of the rise. In that the balance is nearly straight, whether the oil warms by a
/// thousandth of a kelvin or by a hundred.
class HeatBalance final : public Block {
 public:
  /// `measure` tells the losses of the film that the equilibrium has left.
  HeatBalance(const Lubricant& lubricant, Equilibrium& equilibrium, std::function<Losses()> measure, double aim)
      : lubricant_(lubricant),
        equilibrium_(equilibrium),
        measure_(std::move(measure)),
        tolerance_(std::min(aim, 1e-6)) {}

  /// Settles the `others`, which have the equilibrium among them, together with the heat. Throws bad input, caused by
  /// "heat", on a thermal runaway, or by "oil flow" if none carries the heat.
  void settle(MPI_Comm comm, const std::vector<Block*>& others);

  /// The effective one; nothing if the viscosity was given.
  std::optional<double> temperature() const;
  double rise() const { return rise_; }
  double viscosity() const {
    return lubricant_.heating ? lubricant_.heating->viscosity_at(lubricant_.heating->supply_temperature + rise_)
                              : lubricant_.viscosity;
  }

 private:
  Correction correct(double slack) override;
  bool has_values() const override { return true; }
  std::vector<double> values() const override { return {std::log(rise_)}; }
  void move_to(const std::vector<double>& values) override { warm_to(std::min(std::exp(values[0]), room())); }

  double room() const { return lubricant_.heating->highest_temperature - lubricant_.heating->supply_temperature; }
  void warm_to(double rise);
  double rise_from_losses() const { return measure_().rise(*lubricant_.heating); }
  void warm_up_slowly(MPI_Comm comm, const std::vector<Block*>& others, double start);

  const Lubricant& lubricant_;
  Equilibrium& equilibrium_;
  std::function<Losses()> measure_;
  double tolerance_;
  double rise_ = 0;
};

}  // namespace tribofem
