#pragma once

#include <array>
#include <vector>

#include "core/field_piece.h"

namespace tribofem {

/// xx, yy, zz, xy, yz, xz, as in a Field. Tension is positive.
using Stress = std::array<double, 6>;

/// From the largest to the smallest.
std::array<double, 3> principal_stresses(const Stress& stress);
double von_mises_stress(const Stress& stress);
/// Half the largest difference of principal stresses.
double max_shear_stress(const Stress& stress);

/// The fields stress, principal_stress, von_mises_stress and max_shear_stress.
std::vector<Field> stress_fields(const std::vector<Stress>& stresses);

}  // namespace tribofem
