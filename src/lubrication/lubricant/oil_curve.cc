#include "theory/oil.h"

#include <algorithm>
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

/// Seireg and Dandage's fit, as in Shigley's handbook: mu = factor exp(exponent / (T + 95)) microreyn, with T in degF.
/// SAE J300 defines a grade by a range of cSt at 100 degC.
struct SaeGrade {
  double factor;
  double exponent;
  double least;
  double most;
};

/// Their fit for grade 40 lies below that range at any density of an oil. Ours has the same viscosity at 40 degC, and
/// lies in the middle of the range at 860 kg/m^3.
const std::map<int, SaeGrade>& sae_fits() {
  static const std::map<int, SaeGrade> table = {{10, {0.0158, 1157.5, 4.1, 6.9}},   {20, {0.0136, 1271.6, 6.9, 9.3}},
                                                {30, {0.0141, 1360.0, 9.3, 12.5}},  {40, {0.0212, 1362.8, 12.5, 16.3}},
                                                {50, {0.0170, 1509.6, 16.3, 21.9}}, {60, {0.0187, 1564.0, 21.9, 26.1}}};
  return table;
}

template <class Table>
std::vector<typename Table::key_type> grades_in(const Table& table) {
  std::vector<typename Table::key_type> list;
  list.reserve(table.size());
  for (const auto& entry : table) list.push_back(entry.first);
  return list;
}

/// A multigrade fixes only ranges. These are typical viscosities at 40 and 100 degC in cSt, within those of SAE J300
/// and J306.
const std::map<std::pair<int, int>, std::pair<double, double>>& multigrade_viscosities() {
  static const std::map<std::pair<int, int>, std::pair<double, double>> table = {
      {{0, 20}, {44, 8.4}},   {{0, 30}, {56, 10.5}},   {{0, 40}, {76, 13.5}},   {{5, 20}, {48, 8.5}},
      {{5, 30}, {63, 10.7}},  {{5, 40}, {85, 14}},     {{5, 50}, {105, 17.5}},  {{10, 30}, {69, 10.6}},
      {{10, 40}, {97, 14.4}}, {{10, 60}, {160, 23}},   {{15, 40}, {108, 14.5}}, {{20, 50}, {160, 18.5}},
      {{75, 90}, {100, 15}},  {{80, 90}, {140, 14.5}}, {{85, 140}, {340, 25.5}}};
  return table;
}

Error does_not_fall() { return bad_input("the viscosity must be lower at the higher temperature."); }

}  // namespace

OilCurve::OilCurve(double first_temperature, double first_viscosity, double second_temperature, double second_viscosity)
    : slope_((walther(second_viscosity) - walther(first_viscosity)) /
             std::log(second_temperature / first_temperature)) {
  if (first_viscosity <= 0.4 * centistoke || second_viscosity <= 0.4 * centistoke)
    throw bad_input("the oil's curve (ASTM D341) needs viscosities above 0.4 cSt.");
  if (!(slope_ < 0 && std::isfinite(slope_))) throw does_not_fall();
  intercept_ = walther(first_viscosity) - slope_ * std::log(first_temperature);
}

OilCurve OilCurve::of_grade(int grade) {
  return {zero_celsius + 40, grade * centistoke, zero_celsius + 100, hot_viscosities().at(grade) * centistoke};
}

std::vector<int> OilCurve::grades() { return grades_in(hot_viscosities()); }

OilCurve OilCurve::exponential(double temperature, double viscosity, double coefficient) {
  if (!(coefficient >= 0 && std::isfinite(coefficient))) throw does_not_fall();
  return {Law::exponential, std::log(viscosity) + coefficient * temperature, -coefficient};
}

OilCurve OilCurve::vogel(const std::array<double, 3>& temperatures, const std::array<double, 3>& viscosities) {
  // Between two points, log nu falls by b / ((T_0 - c) (T_i - c)) with each kelvin.
  const auto fall = [&](int i) {
    return std::log(viscosities[0] / viscosities[i]) / (temperatures[i] - temperatures[0]);
  };
  if (!(fall(1) > 0 && fall(2) > 0 && std::isfinite(fall(1) + fall(2)))) throw does_not_fall();
  const double pole = (fall(1) * temperatures[1] - fall(2) * temperatures[2]) / (fall(1) - fall(2));
  if (!(pole > -1e6 && pole < *std::min_element(temperatures.begin(), temperatures.end())))
    throw bad_input("Vogel's law needs three points at which the viscosity's logarithm falls ever more slowly.");
  const double slope = fall(1) * (temperatures[0] - pole) * (temperatures[1] - pole);
  return {Law::vogel, std::log(viscosities[0]) - slope / (temperatures[0] - pole), slope, pole};
}

OilCurve OilCurve::of_sae_grade(int grade, double density) {
  constexpr double microreyn = 6894.757e-6;
  const auto [factor, exponent, least, most] = sae_fits().at(grade);
  OilCurve curve(Law::vogel, std::log(factor * microreyn / density), exponent / 1.8, zero_celsius - (95 + 32) / 1.8);
  // The fit is of the dynamic viscosity, so the density could take an oil out of its grade.
  const double hot = curve.kinematic_viscosity(zero_celsius + 100) / centistoke;
  curve.intercept_ += std::log(std::clamp(hot, 1.001 * least, 0.999 * most) / hot);
  return curve;
}

std::vector<int> OilCurve::sae_grades() { return grades_in(sae_fits()); }

OilCurve OilCurve::of_multigrade(int winter, int hot) {
  const auto [at_40, at_100] = multigrade_viscosities().at({winter, hot});
  return {zero_celsius + 40, at_40 * centistoke, zero_celsius + 100, at_100 * centistoke};
}

std::vector<std::pair<int, int>> OilCurve::multigrades() { return grades_in(multigrade_viscosities()); }

OilCurve OilCurve::of_function(std::function<double(double)> viscosity) {
  OilCurve curve(Law::exponential, 0, 0);
  curve.own_ = std::move(viscosity);
  return curve;
}

double OilCurve::kinematic_viscosity(double temperature) const {
  if (own_) return own_(temperature);
  if (law_ == Law::exponential) return std::exp(intercept_ + slope_ * temperature);
  if (law_ == Law::vogel) return temperature > pole_ ? std::exp(intercept_ + slope_ / (temperature - pole_)) : infinity;
  return (std::exp(std::exp(intercept_ + slope_ * std::log(temperature))) - 0.7) * centistoke;
}

}  // namespace tribofem::theory
