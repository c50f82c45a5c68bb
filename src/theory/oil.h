#pragma once

#include <vector>

namespace tribofem::theory {

/// Viscosity against temperature by ASTM D341: log log (nu / cSt + 0.7) is linear in log T. In m^2/s and K.
class OilCurve {
 public:
  /// Through two points. Throws bad input unless the viscosity falls with temperature and stays above 0.4 cSt.
  OilCurve(double first_temperature, double first_viscosity, double second_temperature, double second_viscosity);

  /// A mineral oil with a viscosity index near 100. The grade is one of grades().
  static OilCurve of_grade(int grade);
  static std::vector<int> grades();

  double kinematic_viscosity(double temperature) const;

 private:
  double intercept_;
  double slope_;
};

}  // namespace tribofem::theory
