#pragma once

#include "app/problem.h"
#include "contact/friction/flash.h"

/// The flash temperature of any contact that slides or rolls.
namespace tribofem::flash_keys {

/// A problem lists `of_bodies` too.
extern Declarations declared;

/// The keys of a body's heat, in any section.
struct BodyKeys {
  BodyKeys(Declarations& group, const std::string& section);
  friction::HeatedBody read(Case& input) const;

  const Key& conductivity;
  const Key& density;
  const Key& specific_heat;
};

/// Those of Body 1 and Body 2, with any coating's.
extern Declarations of_bodies;
friction::HeatedBody read_body(Case& input, const Contact& contact, int body);
/// Warns if its coating is no thin skin to the heat of a contact of this half-width.
void check_coating(const friction::HeatedBody& heated, int index, const Body& body, double reach, double speed,
                   Report& report);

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
