#pragma once

#include "app/problem.h"
#include "contact/lubricated/solver.h"
#include "problems/contact/friction/flash_keys.h"

/// The keys that machine elements with Hertz's contacts have in common.
namespace tribofem::element_keys {

struct MaterialKeys {
  MaterialKeys(Declarations& group, const std::string& section, bool starts = false);
  Material read(Case& input) const { return {input.quantity(modulus), input.quantity(poisson_ratio)}; }

  const Key& modulus;
  const Key& poisson_ratio;
};

/// What all the oiled contacts of one machine share.
struct Lubrication {
  ehl::Problem film;  ///< without a contact and its speeds
  std::optional<double> roughness;
  bool is_newtonian = true;

  ehl::Problem at(const Contact& contact, std::array<double, 2> speeds) const;
};

/// The given ones, and then those of an oil, its heat, the roughness and the films' results.
std::vector<const Declarations*> with_lubrication(std::vector<const Declarations*> own);

/// Nothing without an oil.
std::optional<Lubrication> read_lubrication(Case& input, const std::array<Material, 2>& materials,
                                            const std::array<const flash_keys::BodyKeys*, 2>& heat);

}  // namespace tribofem::element_keys
