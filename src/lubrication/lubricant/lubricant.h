#pragma once

#include <optional>
#include <vector>

#include "core/plane.h"
#include "materials/rheology.h"
#include "theory/oil.h"

namespace tribofem {

enum class Cavitation {
  none,             ///< the film stays whole under any suction
  reynolds,         ///< the pressure cannot fall below the cavitation pressure; oil is not conserved
  mass_conserving,  ///< Jakobsson, Floberg and Olsson: a cavity carries its oil as a fill fraction
};

enum class Flow {
  laminar,
  turbulent,
  automatic,  ///< laminar up to a local Reynolds number of 500, and turbulent from 1000
};

/// A pad or a bush of even thickness, which conducts heat from the film to its surroundings.
struct ConductingPad {
  double thickness = 0;
  double conductivity = 0;
  double heat_transfer = 0;  ///< the coefficient of its back and its rims
  double ambient_temperature = 0;
  double lining_resistance = 0;  ///< of a liner between the film and the metal: its thickness over its conductivity
};

/// A temperature that varies over the film.
struct HeatField {
  /// The oil's. With it, the temperature varies across the film too; the last two members need it.
  std::optional<double> conductivity = {};
  double carry_over = 0;                          ///< the share of the oil out of one pad that enters the next
  std::optional<double> runner_temperature = {};  ///< with none, that at which the runner takes no heat on the whole
  std::optional<ConductingPad> pad = {};          ///< with none, the pad is insulated
  /// Points of the pad's face whose temperatures are wanted: x along the sliding and y across it, as a Recess has them.
  std::vector<Vec2> sensors = {};

  /// Whether heat has no way out but with oil that leaks from the sides.
  bool needs_side_flow() const { return carry_over == 1 && !runner_temperature && !(pad && pad->heat_transfer > 0); }
};

/// The oil's effective temperature T follows from: density * specific heat * flow * (T - supply) = share * power.
struct Heating {
  theory::OilCurve curve;
  double density = 0;
  double specific_heat = 0;
  double supply_temperature = 0;
  double share = 1;
  double highest_temperature = 473.15;  ///< no balance below it is a runaway
  std::optional<HeatField> field = {};  ///< in place of the effective temperature

  double viscosity_at(double temperature) const { return density * curve.kinematic_viscosity(temperature); }
};

/// The fresh oil for the open grooves between a bearing's pads. Recesses have a supply of their own.
struct OilSupply {
  std::optional<double> flow = {};  ///< of the whole bearing; with none, it gets what it needs
  /// Whether nozzles give each groove an equal share. If not, the oil goes into a housing that floods the pads.
  bool is_directed = false;
  double pressure = 0;  ///< at which the pump delivers it
  /// The share of the oil out of one pad that enters the next. With none, hot and fresh oil mix by their flows.
  std::optional<double> carry_over = {};

  /// If not, fresh oil is unlimited, and only a HeatField carries any oil over.
  bool sets_mixing() const { return flow || is_directed; }
};

/// An ideal gas at one temperature, which the walls set. Its flows are volumes at the ambient pressure.
struct Gas {
  double ambient_pressure = 0;  ///< absolute; all other pressures are gauge ones
  double mean_free_path = 0;    ///< at that pressure. With it, the gas slips at the walls
  /// These three serve orifices and flows of mass.
  double gas_constant = 0;
  double temperature = 0;
  double heat_capacity_ratio = 0;

  /// Over that at the ambient pressure.
  double density_at(double pressure) const { return 1 + pressure / ambient_pressure; }
  /// The integral of that between two pressures, which drives a viscous flow from the first to the second.
  double head(double from, double to) const { return (from - to) * density_at((from + to) / 2); }
  std::optional<double> ambient_density() const {
    return gas_constant * temperature > 0 ? std::optional(ambient_pressure / (gas_constant * temperature))
                                          : std::nullopt;
  }
};

struct Lubricant {
  double viscosity = 0;  ///< dynamic; not used with `heating`
  std::optional<Heating> heating = {};
  Cavitation cavitation = Cavitation::reynolds;
  double cavitation_pressure = 0;  ///< gauge, at most 0
  Flow flow = Flow::laminar;
  std::optional<double> density = {};  ///< needed if the flow is not laminar; not used with `heating`

  /// For an oil that feels the pressure or the shear. At rest and at ambient pressure it must agree with the viscosity,
  /// or with the heating's curve.
  std::optional<Rheology> rheology = {};

  /// With it, a flow is that of mass, over the density of the supply.
  std::optional<DensityLaw> density_law = {};

  OilSupply supply = {};  ///< of a steady bearing
  /// In place of an oil. It has the plain viscosity and a laminar flow, and no cavitation; but Reynolds's model stands
  /// for a foil that lifts off a liner.
  std::optional<Gas> gas = {};

  /// Whether its viscosity and its density are the same at any pressure and shear, as the closed forms assume.
  bool is_simple() const { return !rheology && !is_compressible(); }
  bool is_compressible() const { return gas || (density_law && density_law->feels_pressure); }
  bool has_temperature_field() const { return heating && heating->field; }

  double supply_viscosity() const { return heating ? heating->viscosity_at(heating->supply_temperature) : viscosity; }
  std::optional<double> supply_density() const {
    return gas ? gas->ambient_density() : heating ? heating->density : density;
  }
};

}  // namespace tribofem
