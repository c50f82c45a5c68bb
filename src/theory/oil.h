#pragma once

#include <array>
#include <functional>
#include <vector>

namespace tribofem::theory {

/// Viscosity against temperature, in m^2/s and K.
class OilCurve {
 public:
  /// ASTM D341, in which log log (nu / cSt + 0.7) is linear in log T, through two points. Throws bad input unless the
  /// viscosity falls with temperature and stays above 0.4 cSt.
  OilCurve(double first_temperature, double first_viscosity, double second_temperature, double second_viscosity);

  /// A mineral oil with a viscosity index near 100. The grade is one of grades().
  static OilCurve of_grade(int grade);
  static std::vector<int> grades();

  /// Reynolds' law, in which log nu falls by `coefficient` with each kelvin.
  static OilCurve exponential(double temperature, double viscosity, double coefficient);
  /// Vogel's law, log nu = a + b / (T - c), through three points. Throws bad input unless they fall ever more slowly.
  static OilCurve vogel(const std::array<double, 3>& temperatures, const std::array<double, 3>& viscosities);
  /// An engine oil of one of sae_grades(). These are known by their dynamic viscosity, so it takes the density.
  static OilCurve of_sae_grade(int grade, double density);
  static std::vector<int> sae_grades();

  /// A typical engine or gear oil of one of multigrades(), such as 5 and 30 for 5W-30, at a low rate of shear.
  static OilCurve of_multigrade(int winter, int hot);
  static std::vector<std::pair<int, int>> multigrades();

  /// A caller's own kinematic viscosity over the temperature.
  static OilCurve of_function(std::function<double(double)> viscosity);

  double kinematic_viscosity(double temperature) const;

 private:
  enum class Law { walther, exponential, vogel };
  OilCurve(Law law, double intercept, double slope, double pole = 0)
      : law_(law), intercept_(intercept), slope_(slope), pole_(pole) {}

  Law law_ = Law::walther;
  double intercept_;
  double slope_;
  double pole_ = 0;
  std::function<double(double)> own_;
};

}  // namespace tribofem::theory
