#include "problems/common/rubbing_keys.h"

#include "core/text.h"

namespace tribofem::rubbing_keys {
namespace {

Key& declare(Declarations& group, const std::string& path, const std::string& what, Heat heat) {
  std::vector<std::string> variables{"p", "v", "T"};
  if (heat == Heat::solved) variables.emplace_back("rise");
  return group.formula(path, variables,
                       what + " over the pressure, the sliding speed and the temperature in K" +
                           (heat == Heat::solved ? ", or its rise." : "."));
}

}  // namespace

const Key& declare_friction_law(Declarations& group, const std::string& section, Heat heat) {
  return declare(group, section + "/Friction law", "In place of the friction coefficient: a formula of it", heat)
      .example(heat == Heat::solved ? "0.38 * (1 - 0.001 * rise) / (1 + 0.004 * v)" : "0.4 * (p / 1e5)^-0.1");
}

const Key& declare_wear_law(Declarations& group, const std::string& section, Heat heat) {
  return declare(group, section + "/Wear law",
                 "In place of the coefficient of wear: the depth lost for each distance slid,", heat)
      .example("2e-20 * p^2");
}

Law read(Case& input, const Key& law, const Key& coefficient, const std::string& cause) {
  if (input.has(coefficient)) throw input.refusal(law, "give either this or " + coefficient.path + ".");
  input.blame(cause, law);
  const Formula formula = input.formula(law);
  return {[formula](const Rubbing& at) {
            return formula({at.pressure, at.speed, at.temperature, at.rise});
          },
          formula.uses("v"), formula.uses("T"), formula.uses("rise")};
}

double usual_archard_coefficient(Case& input, const Key& law, const RubbingLaw& wear, Rubbing usual) {
  while (usual.pressure < 1e11 && wear(usual) == 0) usual.pressure *= 2;
  const double coefficient = wear(usual) / usual.pressure;
  if (!(coefficient > 1e-30 && coefficient < 1))
    throw input.refusal(law, "at p = " + to_text(usual.pressure) + " Pa it gives " + to_text(wear(usual)) +
                                 ", which is no depth per distance.");
  if (coefficient < 1e-21 || coefficient > 1e-10)
    input.doubt_unit(law, "Archard's coefficient " + to_text(coefficient) + " m^2/N");
  return coefficient;
}

}  // namespace tribofem::rubbing_keys
