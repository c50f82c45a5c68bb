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

  /// (1 - nu^2) / E of the uniform body whose surface sinks as far under this wave of pressure.
  double compliance() const { return compliance_; }

  /// A bond counts to the material under it.
  Amplitudes at(double depth, Load load) const;

 private:
  /// For each load, how much there is of the three waves that fade downward from the top, or upward from the bottom.
  using Mix = std::array<std::array<double, 3>, 2>;
  struct Layer {
    double top, bottom, poisson_ratio;
    Mix down = {};
    Mix up = {};
  };

  double wavenumber_;
  double compliance_;
  std::vector<Layer> layers_;  ///< the substrate is the last
};

}  // namespace tribofem::half_space
