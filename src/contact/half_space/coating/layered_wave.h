#pragma once

#include <array>
#include <vector>

#include "contact/model/bodies.h"

namespace tribofem::half_space {

/// The frequency response of bonded layers on a half-space: the stresses under a load that varies as exp(i k e) along
/// a direction e of the surface. t is the direction across it, and z the depth.
class LayeredWave {
 public:
  /// Real amplitudes: the stresses ez and et are a quarter of a wave ahead of the others.
  struct Amplitudes {
    double ee, tt, zz, ez;
    double et, tz;  ///< of the antiplane wave
  };
  enum Load {
    pressure,  ///< zz = -1 on the surface
    traction   ///< ez = tz = -1 there; the plane and the antiplane wave do not feel each other
  };

  /// The layers start with the outermost, and may be none.
  LayeredWave(const std::vector<Coating>& layers, const Material& substrate, double wavenumber);

  /// The surface moves by 2 / k times these for each unit of load. In brackets are those of a uniform body.
  struct Compliances {
    double normal;  ///< into the body, under pressure [(1 - nu^2) / E]
    double along;   ///< under a traction along e [the same]
    double across;  ///< and along t [(1 + nu) / E]
    double mixed;   ///< along e under pressure, and the reverse [(1 + nu) (1 - 2 nu) / (2 E)]
  };
  const Compliances& compliances() const { return compliances_; }

  /// A bond counts to the material under it.
  Amplitudes at(double depth, Load load) const;

  /// Turned from the wave's axes to x and y, each stress is a sum of terms f cos(n phi) or f sin(n phi), with phi the
  /// wave's direction. These are their n and their f, under a pressure and under a traction along x.
  static constexpr std::array pressure_orders{0, 2, 0, 1};
  static constexpr std::array traction_orders{1, 1, 3, 1, 0, 2};
  std::array<double, 4> pressure_terms(double depth) const;
  std::array<double, 6> traction_terms(double depth) const;

 private:
  /// For each load, how much there is of the three waves that fade downward from the top, or upward from the bottom.
  using Mix = std::array<std::array<double, 3>, 2>;
  struct Layer {
    double top, bottom, poisson_ratio;
    Mix down = {};
    Mix up = {};
  };

  double wavenumber_;
  Compliances compliances_;
  std::vector<Layer> layers_;  ///< the substrate is the last
};

}  // namespace tribofem::half_space
