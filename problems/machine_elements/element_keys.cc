#include "problems/machine_elements/element_keys.h"

#include "problems/common/rough_walls.h"
#include "problems/common/roughness.h"
#include "problems/contact/lubricated/contact_heat.h"
#include "problems/contact/lubricated/contact_oil.h"

namespace tribofem::element_keys {
namespace {

Declarations declared;
const OilKeys oil(declared, OilKeys::Use::optional_contact);
const Key& tolerance = declared.number("Mesh/Tolerance", "The relative error wanted in each film.")
                           .at_least(1e-6)
                           .at_most(0.5)
                           .by_default("0.02");

const Key& shown(Key& key, bool starts, const std::string& value) {
  return starts ? key.starter(value) : key.example(value);
}

}  // namespace

MaterialKeys::MaterialKeys(Declarations& group, const std::string& section, bool starts)
    : modulus(shown(group.quantity(section + "/Elastic modulus", si::pressure, "Young's modulus.")
                        .positive()
                        .usually(1e5, 1.5e12),
                    starts, "210 GPa")),
      poisson_ratio(
          shown(group.number(section + "/Poisson ratio", "Of that material.").above(-1).at_most(0.5), starts, "0.3")) {}

ehl::Problem Lubrication::at(const Contact& contact, std::array<double, 2> speeds) const {
  ehl::Problem problem = film;
  problem.contact = contact;
  problem.speeds = speeds;
  return problem;
}

std::vector<const Declarations*> with_lubrication(std::vector<const Declarations*> own) {
  own.insert(own.end(), {&declared, &contact_heat::declared, &contact_oil::results, &roughness::declared,
                         &roughness::asperities, &rough_walls::scans});
  return own;
}

std::optional<Lubrication> read_lubrication(Case& input, const std::array<Material, 2>& materials,
                                            const std::array<const flash_keys::BodyKeys*, 2>& heat) {
  if (!oil.is_given(input)) return std::nullopt;
  const CaseOil given = oil.read(input);
  Lubrication found{{{{Body{materials[0]}, Body{materials[1]}}}, {}, contact_oil::oil_of(given)}, {}, !given.shear};
  found.film.tolerance = input.quantity(tolerance);
  input.blame("tolerance", tolerance);
  const rough_walls::RoughContact faces =
      rough_walls::read_of_contact(input, [&](double) { return found.film.contact.modulus(); });
  found.roughness = faces.combined;
  found.film.asperities = faces.asperities;
  if (contact_heat::is_wanted(input))
    found.film.heat = contact_heat::read(input, oil, given, {heat[0]->read(input), heat[1]->read(input)});
  return found;
}

}  // namespace tribofem::element_keys
