#pragma once

#include <array>

#include "contact/lubricated/shear_table.h"
#include "core/plane.h"

namespace tribofem::ehl {

/// Levels across a film, from Body 1 at 0 to Body 2 at 1. They crowd toward the walls, as Chebyshev's points do.
struct Levels {
  explicit Levels(int layers);

  std::size_t size() const { return places.size(); }

  std::vector<double> places;
  std::vector<double> shares;  ///< of the film that belongs to each
};

/// The flow across the film of one cell, for an oil whose viscosity varies across it and falls with the shear.
///
/// The stress is linear across the film, with the pressure's gradient as its slope. Its value in the middle is that at
/// which the rates of shear add up to the walls' slip.
class CrossFilm {
 public:
  explicit CrossFilm(const Levels& levels)
      : fluidity(levels.size()), speed(levels.size()), heating(levels.size()), levels_(levels) {}

  struct Drive {
    double film;
    Vec2 gradient;
    std::array<double, 2> speeds;
    /// Elasticity takes up a part of the slip: `give` times the rise of the stress over that in the cell before.
    double give;
    double stress_before;
  };

  /// For the `fluidity` that is set.
  void solve(const Drive& drive, ShearTable::Section law);

  std::vector<double> fluidity;  ///< at each level: one over the viscosity at rest
  std::vector<Vec2> speed;
  std::vector<double> heating;  ///< of a unit volume

  double stress = 0;  ///< along x, in the middle; positive if Body 2 is the faster
  /// About the flow that the gradient drives, over that gradient and the cube of the film.
  Vec2 conductance;
  double steepness = 1;       ///< how many times as much a change of the gradient along x drives
  double flow = 0;            ///< along x
  double prescribed = 0;      ///< the share of the shear that the walls' slip dictates, and not the gradient
  double responsiveness = 1;  ///< the rise of the stress's logarithm with that of the rate

 private:
  const Levels& levels_;
  std::vector<ShearTable::Thinning> thinning_ = std::vector<ShearTable::Thinning>(levels_.size());
};

}  // namespace tribofem::ehl
