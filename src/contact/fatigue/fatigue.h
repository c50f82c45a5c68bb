#pragma once

#include <string>
#include <vector>

namespace tribofem {

/// The surface fatigue of rollers: log10(cycles) = zeta - lambda log10(K / psi).
struct FatigueCurve {
  double lambda = 0;
  double zeta = 0;

  /// log10 of the life under the load factor K, in Pa. The life itself may overflow.
  double log_cycles(double load_factor) const;
};

/// K = pi p0^2 / E*, which for Hertz's cylinders is F / (L R).
double fatigue_load_factor(double peak_pressure, double modulus);

struct FatigueData {
  std::string material;
  bool against_tool_steel;  ///< of HRC 60-62; else against the same material
  bool sliding;             ///< by 9 %; else pure rolling
  FatigueCurve curve;
};

/// From "Surface Fatigue Strength Data for Various Materials" in R. L. Norton, Machine Design. The entries come from a
/// damaged scan: those whose tabulated K, lambda and zeta agree within 3 % are kept, and none was checked in print.
const std::vector<FatigueData>& fatigue_table();

/// The materials of the table with this name or, failing that, those whose name has all of its words.
std::vector<FatigueData> find_fatigue_data(const std::string& name);

}  // namespace tribofem
