#pragma once

#include "app/problem.h"
#include "theory/asperities.h"

/// The roughness of two surfaces, against the oil film between them.
namespace tribofem::roughness {

extern Declarations declared;
/// For a problem in which they can carry load.
extern Declarations asperities;
extern const Key& boundary_friction;

/// Of both surfaces together, if it is given.
std::optional<double> read(Case& input);

/// Of the variance of both surfaces' heights. One value for both is shared evenly.
double share_of_second(Case& input);

/// For surfaces whose asperities a scan shows.
struct Touch {
  double modulus;
  double friction_coefficient;
};
/// `has_law` if the problem has a law of friction in place of the coefficient, which is then 0. The modulus is
/// that of the bodies, if there are any and the case gives no other.
std::optional<Touch> read_touch(Case& input, bool has_law, std::optional<double> of_bodies);

/// Nothing unless they are asked for.
std::optional<theory::Asperities> read_asperities(Case& input, std::optional<double> combined, bool has_law = false,
                                                  std::optional<double> of_bodies = {});

/// About the least that real pairs of surfaces have: lapped bearings, and polished rolling elements.
constexpr double finest_of_bearings = 3e-7;
constexpr double finest_of_contacts = 1e-8;

/// Sets the lambda ratio, and warns if asperities touch. If no roughness is given, the `finest` stands in for it in
/// that warning. `is_smooth` is false for a model in which asperities carry load.
void report(std::optional<double> combined, double minimum_film, std::optional<double> error, Report& report,
            double finest, bool is_smooth = true, double touching_ratio = 3);

}  // namespace tribofem::roughness
