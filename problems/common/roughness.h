#pragma once

#include "app/problem.h"

/// The roughness of two surfaces, against the oil film between them.
namespace tribofem::roughness {

extern Declarations declared;

/// Of both surfaces together, if it is given.
std::optional<double> read(Case& input);

/// Sets the lambda ratio, and warns if asperities touch.
void report(std::optional<double> combined, double minimum_film, std::optional<double> error, Report& report);

}  // namespace tribofem::roughness
