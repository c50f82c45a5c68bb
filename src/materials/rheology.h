#pragma once

#include <functional>

namespace tribofem {

/// In SI, with the gauge pressure and the temperature in K.
struct OilState {
  double pressure = 0;
  double temperature = 0;
  double shear_rate = 0;
};

/// An oil's dynamic viscosity over its local state. The law may be built in, a formula, or a caller's own function.
struct Rheology {
  std::function<double(const OilState&)> viscosity;
  /// What the law depends on. Leaving out what it does not saves much work.
  bool feels_pressure = true;
  bool feels_shear = true;
  double temperature = 0;  ///< of a film that has no model of heat
};

/// An oil's density over its local state, relative to that at ambient pressure and at the temperature of its supply.
/// A film without a model of heat gives it no temperature.
struct DensityLaw {
  std::function<double(const OilState&)> ratio;
  bool feels_pressure = true;
};

}  // namespace tribofem
