#pragma once

#include <optional>

#include "theory/oil.h"

namespace tribofem {

enum class Cavitation {
  none,             ///< the film stays whole under any suction
  reynolds,         ///< the pressure cannot fall below the cavitation pressure; oil is not conserved
  mass_conserving,  ///< Jakobsson, Floberg and Olsson: a cavity carries its oil as a fill fraction
};

/// The oil's effective temperature T follows from: density * specific heat * flow * (T - supply) = share * power.
struct Heating {
  theory::OilCurve curve;
  double density = 0;
  double specific_heat = 0;
  double supply_temperature = 0;
  double share = 1;
  double highest_temperature = 473.15;  ///< no balance below it is a runaway

  double viscosity_at(double temperature) const { return density * curve.kinematic_viscosity(temperature); }
};

struct Lubricant {
  double viscosity = 0;  ///< dynamic; not used with `heating`
  std::optional<Heating> heating = {};
  Cavitation cavitation = Cavitation::reynolds;
  double cavitation_pressure = 0;  ///< gauge, at most 0

  double supply_viscosity() const { return heating ? heating->viscosity_at(heating->supply_temperature) : viscosity; }
};

}  // namespace tribofem
