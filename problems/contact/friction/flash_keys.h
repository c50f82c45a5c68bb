#pragma once

#include "app/problem.h"
#include "contact/friction/flash.h"

/// The flash temperature of any contact that slides or rolls.
namespace tribofem::flash_keys {

extern Declarations declared;

/// The one of a body, for a law that depends on it.
const Key& temperature_of(int body);

/// Nothing unless a body has a conductivity.
std::optional<friction::Flash> read(Case& input, const Contact& contact);

/// The results, and where the model does not hold. The surfaces' `speeds` are along x.
void report(const friction::Flash& flash, std::array<double, 2> speeds, const half_space::Problem& problem,
            const half_space::Solution& solution, Report& report);

/// Blok's value, for a heat that is spread as Hertz's pressure is.
void compare_with_blok(const friction::Flash& flash, std::array<double, 2> speeds, const Contact& contact, double power,
                       Report& report);

}  // namespace tribofem::flash_keys
