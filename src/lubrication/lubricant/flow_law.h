#pragma once

#include "core/plane.h"

namespace tribofem {

/// How a film flows at a point. Per width, it passes fill * carried - conductance grad p.
struct LocalFlow {
  Tensor2 conductance;
  Vec2 carried;  ///< by the runner, in a whole film
  Vec2 drag;     ///< the runner's shear stress on a whole film with no gradient of pressure
};

/// All that the Reynolds equation knows of the lubricant.
using FlowLaw = std::function<LocalFlow(Vec2 position, double thickness, Vec2 velocity)>;

/// Laminar flow of a Newtonian oil with one viscosity: Poiseuille's h^3 / (12 mu), and Couette's U h / 2 and mu U / h.
inline FlowLaw isoviscous_flow(double viscosity) {
  return [viscosity, mobility = 1 / (12 * viscosity)](Vec2 /*position*/, double h, Vec2 velocity) {
    return LocalFlow{{mobility * cube(h), mobility * cube(h)}, h / 2 * velocity, viscosity / h * velocity};
  };
}

}  // namespace tribofem
