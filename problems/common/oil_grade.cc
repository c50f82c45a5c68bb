#include "problems/common/oil_grade.h"

#include <algorithm>

#include "core/text.h"

namespace tribofem::oil_grade {

Key& declare(Declarations& declared) {
  return declared
      .text("Lubricant/Grade", "ISO VG 10 to 1500, for a mineral oil with a viscosity index near 100; or SAE 10 to 60.")
      .example("ISO VG 46");
}

theory::OilCurve read(Case& input, const Key& grade, double density) {
  std::string name = lower_case(input.text(grade));
  name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
  std::vector<std::string> iso;
  for (const int number : theory::OilCurve::grades()) {
    iso.push_back(std::to_string(number));
    for (const char* prefix : {"", "vg", "iso", "isovg"})
      if (name == prefix + iso.back()) return theory::OilCurve::of_grade(number);
  }
  std::vector<std::string> sae;
  for (const int number : theory::OilCurve::sae_grades()) {
    sae.push_back(std::to_string(number));
    if (name == "sae" + sae.back()) return theory::OilCurve::of_sae_grade(number, density);
  }
  throw input.refusal(grade, "expected one of ISO VG " + join(iso, ", ") + ", or of SAE " + join(sae, ", ") +
                                 ". For a multigrade oil, give its viscosities.");
}

}  // namespace tribofem::oil_grade
