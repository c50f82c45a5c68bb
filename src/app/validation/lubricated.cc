#include "app/validation/rows.h"
#include "published_tables.h"
#include "theory/hertz.h"

namespace tribofem::studies {
namespace {

/// A steel roller of unit length on a steel flat, both at the same speed.
Settings roller(double radius, double load, double viscosity, double speed) {
  return steel_bodies() + Settings{"Problem=lubricated line contact",
                                   "Contact/Length=1",
                                   set("Body 1/Radius", radius),
                                   "Body 2/Radius=flat",
                                   set("Operation/Load", load),
                                   set("Lubricant/Viscosity", viscosity),
                                   set("Body 1/Speed", speed),
                                   set("Body 2/Speed", speed),
                                   "Mesh/Tolerance=2e-4"};
}

void add_venner_and_bos(std::vector<Study>& studies) {
  constexpr double radius = 0.01;
  constexpr double alpha = 1.7e-8;
  const double viscosity = std::exp(1.96e8 * alpha / 0.69 - 9.67);  // the one that has their index z
  const double u = std::pow(10 / (2 * steel_pair_modulus * alpha), 4);
  for (const std::string density : {"dowson-higginson", "constant"})
    for (const Row& row : rows_of(tables::venner_bos_line, {}, density)) {
      const double load = row.at("M") * 2 * steel_pair_modulus * radius * std::sqrt(u);
      const double a = theory::hertz_cylinder(load, 1 / radius, steel_pair_modulus).half_width;
      const Settings oil = {set("Lubricant/Pressure coefficient", alpha), "Lubricant/Density law=" + density,
                            set("Film/Domain", row.at("X_inlet") * a) + ";" + to_exact_text(row.at("X_outlet") * a)};
      const double of_central = density == "constant" ? 0.0015 : 0.005;
      studies.push_back(
          {Evidence::table, "Venner and Bos", "M = " + to_text(row.at("M")) + ", density " + density,
           roller(radius, load, viscosity, u * steel_pair_modulus * radius / viscosity) + oil,
           [=, unit = a * a / radius](const Results& r) {
             return Comparisons{
                 relative("central film H", row.at("H_central"), r.at("central_film") / unit, of_central + 5e-4),
                 relative("minimum film H", row.at("H_minimum"), r.at("minimum_film") / unit, 0.0015 + 5e-4)};
           }});
    }
}

}  // namespace

void add_lubricated_contacts(std::vector<Study>& studies) {
  add_venner_and_bos(studies);

  const Settings plain_oil = {"Lubricant/Viscosity law=constant", "Lubricant/Density law=constant"};
  studies.push_back({Evidence::closed_form, "Martin's limit", "rigid roller", roller(0.02, 200, 0.02, 1) + plain_oil,
                     [](const Results& r) {
                       return Comparisons{relative("film [m]", 4.895 * 0.02 * 0.02 / 200, r.at("minimum_film"), 3e-4)};
                     }});

  // Any two materials with E' = 110 GPa give the same film.
  const Settings ball_on_glass = {"Problem=lubricated point contact",
                                  "Body 1/Radius x=12.5 mm",
                                  "Body 1/Radius y=12.5 mm",
                                  "Body 1/Elastic modulus=110 GPa",
                                  "Body 1/Poisson ratio=0",
                                  "Body 1/Speed=0.09",
                                  "Body 2/Radius x=flat",
                                  "Body 2/Radius y=flat",
                                  "Body 2/Elastic modulus=110 GPa",
                                  "Body 2/Poisson ratio=0",
                                  "Body 2/Speed=0.09",
                                  "Operation/Load=15",
                                  "Lubricant/Viscosity=0.25",
                                  "Lubricant/Pressure coefficient=22 /GPa"};
  studies.push_back({Evidence::measurement, "Mourier", "ball on a disk", ball_on_glass, [](const Results& r) {
                       return Comparisons{relative("central film [m]", 212e-9, r.at("central_film"), 0.03)};
                     }});
}

}  // namespace tribofem::studies
