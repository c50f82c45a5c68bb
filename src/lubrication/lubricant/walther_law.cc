#include "theory/oil.h"

#include <cmath>
#include <map>

#include "core/constants.h"
#include "core/errors.h"

namespace tribofem::theory {
namespace {

constexpr double centistoke = 1e-6;

double walther(double viscosity) { return std::log(std::log(viscosity / centistoke + 0.7)); }

/// An ISO VG grade is the viscosity at 40 degC in cSt. Beside it stands a typical one at 100 degC.
const std::map<int, double>& hot_viscosities() {
  static const std::map<int, double> table = {{10, 2.6},   {15, 3.4},   {22, 4.3},   {32, 5.4},   {46, 6.8},
                                              {68, 8.7},   {100, 11.3}, {150, 14.9}, {220, 19.3}, {320, 24.7},
                                              {460, 31.4}, {680, 40.5}, {1000, 52},  {1500, 68}};
  return table;
}

}  // namespace

OilCurve::OilCurve(double first_temperature, double first_viscosity, double second_temperature, double second_viscosity)
    : slope_((walther(second_viscosity) - walther(first_viscosity)) /
             std::log(second_temperature / first_temperature)) {
  if (first_viscosity <= 0.4 * centistoke || second_viscosity <= 0.4 * centistoke)
    throw bad_input("the oil's curve (ASTM D341) needs viscosities above 0.4 cSt.");
  if (!(slope_ < 0 && std::isfinite(slope_))) throw bad_input("the viscosity must be lower at the higher temperature.");
  intercept_ = walther(first_viscosity) - slope_ * std::log(first_temperature);
}

OilCurve OilCurve::of_grade(int grade) {
  return {zero_celsius + 40, grade * centistoke, zero_celsius + 100, hot_viscosities().at(grade) * centistoke};
}

std::vector<int> OilCurve::grades() {
  std::vector<int> list;
  for (const auto& entry : hot_viscosities()) list.push_back(entry.first);
  return list;
}

double OilCurve::kinematic_viscosity(double temperature) const {
  return (std::exp(std::exp(intercept_ + slope_ * std::log(temperature))) - 0.7) * centistoke;
}

}  // namespace tribofem::theory
