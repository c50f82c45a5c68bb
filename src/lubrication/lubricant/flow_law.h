#pragma once

#include "core/plane.h"
#include "lubrication/lubricant/lubricant.h"

namespace tribofem {

/// How a film flows at a point. Per width, it passes fill * carried - conductance grad p, and the runner's shear stress
/// is fill * drag + center * h grad p.
struct LocalFlow {
  Tensor2 conductance;
  Vec2 carried;  ///< by the runner, in a whole film
  Vec2 drag;
  double center = 0.5;
  /// If the flow depends on the place's pressure or its gradient: about how many times as viscous those make the oil.
  double thickening = 0;
  double density = 1;  ///< over that of the supply; the conductance and the carried flow have it as a factor
  /// What roughness adds to the carried flow, per speed. Its product with grad p adds to the stress along the sliding.
  Vec2 diverted = {};
};

/// A point of a film, and where it is in the film's element space: a Gauss point, or else in a cell.
struct FilmPlace {
  Vec2 position;
  std::size_t gauss_point = 0;
  int cell = -1;
  Vec2 reference = {};
  double pressure = 0;
  Vec2 pressure_gradient = {};
};

/// All that the Reynolds equation knows of the lubricant.
using FlowLaw = std::function<LocalFlow(const FilmPlace& place, double thickness, Vec2 velocity)>;

/// Laminar flow of a Newtonian oil with one viscosity: Poiseuille's h^3 / (12 mu), and Couette's U h / 2 and mu U / h.
inline FlowLaw isoviscous_flow(double viscosity) {
  return [viscosity, mobility = 1 / (12 * viscosity)](const FilmPlace& /*place*/, double h, Vec2 velocity) {
    return LocalFlow{{mobility * cube(h), mobility * cube(h)}, h / 2 * velocity, viscosity / h * velocity};
  };
}

/// What turbulence does to a laminar flow at one Reynolds number, rho U h / mu, by Ng and Pan's factors.
class Turbulence {
 public:
  Turbulence(const Lubricant& oil, double viscosity, double thickness, Vec2 velocity);

  bool is_present() const { return share_ > 0; }
  LocalFlow applied_to(LocalFlow laminar) const;
  /// Over the oil's own, at a height in the film from 0 to 1: Reichardt's law, from which the factors were derived.
  double eddy_viscosity(double height) const;

 private:
  Vec2 velocity_;
  double reynolds_ = 0;
  double share_ = 0;  // of the full effect
  double drag_factor_ = 1;
};

/// The length before an outlet or a step over which a gas's pressure falls: a pad's length over its bearing number.
/// Along the sides, the layer is the root of that times the pad's length. A liquid has none, and gets infinity.
inline double gas_layer(const Lubricant& oil, double speed, double thickness) {
  return oil.gas && speed > 0 ? oil.gas->ambient_pressure * square(thickness) / (6 * oil.viscosity * speed) : infinity;
}

/// The flow of mass, over the supply's density, for a flow of volume. The three densities are the mean across the film,
/// and the means that are weighted by Couette's and by Poiseuille's flow.
LocalFlow weighed(LocalFlow flow, const DensityLaw& law, double mean, double dragged, double driven);

/// At one temperature, where the oil has this viscosity at rest and at ambient pressure, in the lubricant's kind of
/// flow. Only an oil with a model of heat needs the temperature.
FlowLaw uniform_flow(const Lubricant& oil, double viscosity, std::optional<double> temperature = {});

}  // namespace tribofem
