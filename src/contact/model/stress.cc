#include "contact/model/stress.h"

#include <algorithm>
#include <cmath>

#include "core/constants.h"

namespace tribofem {

double von_mises_stress(const Stress& stress) {
  const auto [xx, yy, zz, xy, yz, xz] = stress;
  return std::sqrt((square(xx - yy) + square(yy - zz) + square(zz - xx)) / 2 + 3 * (xy * xy + yz * yz + xz * xz));
}

// The deviator's eigenvalues are (2/3) q cos(angle + 2 pi k / 3), with q the von Mises stress and Lode's angle.
std::array<double, 3> principal_stresses(const Stress& stress) {
  const double mean = (stress[0] + stress[1] + stress[2]) / 3;
  const double q = von_mises_stress(stress);
  if (q == 0) return {mean, mean, mean};
  Stress deviator = stress;
  for (int i = 0; i < 6; ++i) deviator[i] = (stress[i] - (i < 3 ? mean : 0)) / q;
  const auto [xx, yy, zz, xy, yz, xz] = deviator;
  const double determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
  const double angle = std::acos(std::clamp(13.5 * determinant, -1.0, 1.0)) / 3;
  const double first = 2 * q / 3 * std::cos(angle);
  const double third = 2 * q / 3 * std::cos(angle + 2 * pi / 3);
  return {mean + first, mean - first - third, mean + third};
}

double max_shear_stress(const Stress& stress) {
  const auto principal = principal_stresses(stress);
  return (principal[0] - principal[2]) / 2;
}

std::vector<Field> stress_fields(const std::vector<Stress>& stresses) {
  std::vector<Field> fields{
      {"von_mises_stress", 1, {}}, {"max_shear_stress", 1, {}}, {"principal_stress", 3, {}}, {"stress", 6, {}}};
  for (Field& field : fields) field.values.reserve(field.components * stresses.size());
  for (const Stress& stress : stresses) {
    const auto principal = principal_stresses(stress);
    fields[0].values.push_back(von_mises_stress(stress));
    fields[1].values.push_back((principal[0] - principal[2]) / 2);
    fields[2].values.insert(fields[2].values.end(), principal.begin(), principal.end());
    fields[3].values.insert(fields[3].values.end(), stress.begin(), stress.end());
  }
  return fields;
}

}  // namespace tribofem
