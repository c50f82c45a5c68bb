#include "app/validation/rows.h"
#include "theory/hertz.h"
#include "theory/rigid_wear.h"

namespace tribofem::studies {

void add_surfaces(std::vector<Study>& studies) {
  constexpr double radius = 0.005;
  constexpr double load = 10;
  const Settings ball =
      steel_bodies() + Settings{set("Body 1/Radius x", radius), set("Body 1/Radius y", radius), "Body 2/Radius x=flat",
                                "Body 2/Radius y=flat", set("Operation/Load", load)};
  const Settings pressed = ball + Settings{"Problem=point contact", "Contact/Method=half-space"};

  // A layer that is far thicker than the contact is wide hides what lies under it.
  const double hertz = theory::hertz_sphere(load, 1 / radius, 1 / (0.91 / 210e9 + 0.96 / 600e9)).peak_pressure;
  studies.push_back({Evidence::closed_form, "Surfaces", "thick coating",
                     pressed + Settings{"Body 2/Coating thickness=1 mm", "Body 2/Coating modulus=600 GPa",
                                        "Body 2/Coating Poisson ratio=0.2"},
                     [=](const Results& r) {
                       return Comparisons{relative("peak pressure [Pa]", hertz, r.at("peak_pressure"), 1e-3)};
                     }});
  studies.push_back(
      {Evidence::closed_form, "Surfaces", "fully plastic", pressed + Settings{"Body 2/Hardness=50 MPa"},
       [](const Results& r) { return Comparisons{relative("area [m^2]", load / 50e6, r.at("contact_area"), 5e-3)}; }});

  const theory::Scar scar = theory::scar_of_ball(1e-15 * load * 2000, 1 / radius, 1 / radius);
  studies.push_back({Evidence::closed_form, "Surfaces", "worn ball",
                     ball + Settings{"Problem=sliding wear", "Body 1/Archard coefficient=1e-15",
                                     "Operation/Distance=2000", "Mesh/Cells=64, 64"},
                     [=](const Results& r) {
                       return Comparisons{relative("depth [m]", scar.depth, r.at("maximum_wear_depth"), 2e-3),
                                          relative("pressure [Pa]", load / scar.area, r.at("peak_pressure"), 1e-2)};
                     }});
}

}  // namespace tribofem::studies
