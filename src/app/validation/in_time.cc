#include "app/validation/rows.h"
#include "theory/squeeze.h"

namespace tribofem::studies {

void add_films_in_time(std::vector<Study>& studies) {
  const Settings sinking = {"Problem=squeeze film", "Film/Initial height=50 um", "Film/Final height=5 um",
                            "Lubricant/Viscosity=0.05", "Operation/Load=800"};
  const auto add = [&](const std::string& name, const Settings& outline, double factor) {
    studies.push_back({Evidence::closed_form, "Squeeze films", name, sinking + outline, [=](const Results& r) {
                         return Comparisons{relative("time [s]",
                                                     0.05 * factor / 1600 * (1 / square(5e-6) - 1 / square(50e-6)),
                                                     r.at("time_to_film"), 1e-3)};
                       }});
  };
  add("disk", {"Pad/Diameter=0.06"}, theory::squeeze_factor_of_disk(0.03));
  add("rectangle", {"Pad/Length=0.03", "Pad/Width=0.08"}, theory::squeeze_factor_of_rectangle(0.03, 0.08));

  // A short journal at rest in a whole film has the damping pi mu R L^3 (1 + 2 e^2) / (c^3 (1 - e^2)^2.5), whose
  // integral over the eccentricity ratio e is e / (1 - e^2)^1.5.
  const Settings ring = {
      "Problem=journal orbit",    "Bearing/Diameter=0.2", "Bearing/Length=0.004",    "Bearing/Radial clearance=50 um",
      "Lubricant/Viscosity=0.05", "Film/Cavitation=none", "Film/Final height=25 um", "Operation/Speed=0",
      "Operation/Load x=10",      "Operation/Duration=1"};
  studies.push_back({Evidence::closed_form, "Squeeze films", "short journal", ring, [](const Results& r) {
                       const double time =
                           pi * 0.05 * 0.1 * cube(0.004) / (10 * square(50e-6)) * 0.5 / std::pow(0.75, 1.5);
                       return Comparisons{relative("time [s]", time, r.at("time_to_film"), 2e-3)};
                     }});
}

}  // namespace tribofem::studies
