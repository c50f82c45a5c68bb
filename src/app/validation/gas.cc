// Gas films, a seal and a damper.
#include "app/validation/rows.h"
#include "published_tables.h"

namespace tribofem::studies {
namespace {

const Settings air{"Lubricant/Fluid=gas", "Lubricant/Ambient pressure=101325"};

/// With the flow straight through the layer, the square of the absolute pressure is a Bessel function of the radius.
/// Returns the flow, as a volume at the ambient pressure.
double porous_disk_flow(double radius, double film, double supply) {
  const double reach = std::sqrt(cube(film) * 4.5e-3 / (12 * 1.44e-15));
  const double slope = std::cyl_bessel_i(1, radius / reach) / (reach * std::cyl_bessel_i(0, radius / reach));
  return 2 * pi * radius * cube(film) / (12 * 1.85e-5) * supply * (1 + supply / (2 * 101325)) * slope;
}

/// Of each supply pressure: the thickest film, the middle one and the thinnest.
void add_porous_pad(std::vector<Study>& studies) {
  constexpr double diameter = 36.83e-3;
  for (const std::string supply : {"0.2", "0.4", "0.6"}) {
    const std::vector<Row> rows = rows_of(tables::miettinen_2024_porous_pad, supply);
    for (std::size_t k = 0; k < rows.size(); k += 5) {
      const double film = 1e-6 * rows[k].at("gap_um");
      const Settings pad{"Problem=slider",
                         set("Pad/Diameter", diameter),
                         set("Film/Inlet height", film),
                         set("Film/Outlet height", film),
                         "Operation/Speed=0",
                         "Lubricant/Viscosity=1.85e-5",
                         "Porous/Permeability=1.44e-15",
                         "Porous/Thickness=4.5 mm",
                         "Porous/Supply pressure=" + supply + " MPa",
                         "Mesh/Tolerance=1e-3"};
      studies.push_back({Evidence::measurement, "Miettinen", supply + " MPa, " + to_text(1e6 * film, 3) + " um",
                         pad + air, [row = rows[k], film](const Results& r) {
                           const double flow = 6e4 * r.at("supply_flow");
                           Comparison exact = relative(
                               "Bessel flow [L/min]",
                               6e4 * porous_disk_flow(diameter / 2, film, 1e6 * row.at("supply_MPa")), flow, 1e-3);
                           exact.evidence = Evidence::closed_form;
                           return Comparisons{relative("load [N]", row.at("load_N"), r.at("load"), 0.1),
                                              relative("flow [L/min]", row.at("flow_l_min"), flow, 0.2), exact};
                         }});
    }
  }
}

/// The limit of a short land is off by the order of (L / R)^2, here 4e-4.
void add_short_dampers(std::vector<Study>& studies) {
  const auto damper = [](const std::string& cavitation, const std::string& eccentricity) {
    return Settings{"Problem=squeeze film damper",   "Bearing/Diameter=0.2",
                    "Bearing/Length=2 mm",           "Bearing/Radial clearance=20 um",
                    "Lubricant/Viscosity=0.01",      "Lubricant/Density=900",
                    "Operation/Whirl speed=500",     "Mesh/Tolerance=1e-5",
                    "Film/Cavitation=" + cavitation, "Operation/Eccentricity ratio=" + eccentricity};
  };
  constexpr double scale = 0.01 * 0.1 * 1e6;  // mu R (L / c)^3
  studies.push_back(
      {Evidence::closed_form, "Short damper", "small orbit", damper("none", "1e-3"), [](const Results& r) {
         return Comparisons{
             relative("damping [N s/m]", pi * scale, r.at("damping"), 4e-4),
             relative("added mass [kg]", 900 * pi * 0.1 * cube(2e-3) / (10 * 20e-6), r.at("added_mass"), 4e-4)};
       }});
  studies.push_back(
      {Evidence::closed_form, "Short damper", "half film", damper("reynolds", "0.5"), [](const Results& r) {
         return Comparisons{relative("damping [N s/m]", pi / 2 * scale / std::pow(0.75, 1.5), r.at("damping"), 4e-4),
                            relative("stiffness [N/m]", 500 * scale / square(0.75), r.at("stiffness"), 4e-4)};
       }});
}

}  // namespace

void add_gases_seals_and_dampers(std::vector<Study>& studies) {
  // Harrison's solution of the wide plane pad is implicit. The figure has six digits.
  studies.push_back(
      {Evidence::closed_form, "Harrison", "wide gas pad",
       air + Settings{"Problem=slider", "Pad/Length=0.1", "Pad/Width=1", "Pad/Side leakage=false",
                      "Film/Inlet height=66 um", "Film/Outlet height=10 um", "Operation/Speed=50",
                      "Lubricant/Viscosity=1.846e-5", "Mesh/Tolerance=1e-7"},
       [](const Results& r) { return Comparisons{relative("load [N/m]", 5812.54, r.at("load"), 2e-6)}; }});
  add_porous_pad(studies);
  add_short_dampers(studies);

  // Between parallel rings, the square of a gas's absolute pressure falls with the logarithm of the radius.
  const double leakage = pi * cube(2e-6) * 2e6 * (1 + 1e6 / 101325) / (6 * 1.8e-5 * std::log(28.0 / 24));
  studies.push_back(
      {Evidence::closed_form, "Gas seal", "parallel",
       air + Settings{"Problem=face seal", "Face/Inner radius=24 mm", "Face/Outer radius=28 mm", "Film/Thickness=2 um",
                      "Operation/Speed=300", "Operation/Inner pressure=0", "Operation/Outer pressure=2e6",
                      "Lubricant/Viscosity=1.8e-5"},
       [=](const Results& r) { return Comparisons{relative("leakage [m^3/s]", leakage, r.at("leakage"), 1e-4)}; }});
}

}  // namespace tribofem::studies
