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

/// At M = 100 and L = 11. Their oil's laws are not known, and the table's own columns differ by up to 0.02. The
/// shortest wave keeps more of its height here than there, on finer grids too.
void add_waviness(std::vector<Study>& studies) {
  constexpr double radius = 0.01;
  constexpr double alpha = 2.2e-8;
  constexpr double viscosity = 0.04;
  constexpr double amplitude = 3.6e-8;  // a fifth of the film
  const double u = std::pow(11 / (2 * steel_pair_modulus * alpha), 4);
  const double load = 200 * steel_pair_modulus * radius * std::sqrt(u);
  const double speed = u * steel_pair_modulus * radius / viscosity;
  const double b = theory::hertz_cylinder(load, 1 / radius, steel_pair_modulus).half_width;
  for (const Row& row : rows_of(tables::venner_1997_waviness)) {
    const double wavelength = row.at("lambda_over_b") * b;
    studies.push_back(
        {Evidence::consistency, "Venner's waviness", "wavelength " + to_text(row.at("lambda_over_b")) + " b",
         roller(radius, load, viscosity, speed) +
             Settings{set("Lubricant/Pressure coefficient", alpha), "Mesh/Tolerance=0.03",
                      set("Operation/Duration", std::max(4 * b, 6 * wavelength) / speed),
                      "Body 1/Moving profile=" + to_exact_text(amplitude) + " * sin(2 * pi * x / " +
                          to_exact_text(wavelength) + ")"},
         [=](const Results& r) {
           return Comparisons{{"amplitude over the undeformed one", row.at("at_0.2Hc"),
                               r.at("central_film_amplitude") / amplitude, wavelength < 0.2 * b ? 0.07 : 0.02}};
         }});
  }
}

/// The film in the dimple as it passes the center, beside their computed frame that is nearest to that.
void add_dimple(const Settings& ball, std::vector<Study>& studies) {
  for (const bool slides : {false, true}) {
    double published = 0;
    for (const Row& row : rows_of(tables::mourier_2006_dimple, slides ? "computed,-0.5,4," : "computed,0,4,"))
      if (std::abs(row.at("x_um")) < 50) published = std::max(published, 1e-9 * row.at("film_nm"));
    const std::string s = slides ? "min(r / 25.8e-6, 1)" : "min(r / 18.6e-6, 1)";
    std::string profile = slides ? "160e-9" : "175e-9";
    profile.append(" * cos(pi / 2 * ").append(s).append(") * exp(-2 * ").append(s).append("^2)");
    studies.push_back(
        {Evidence::consistency, "Mourier's dimple", slides ? "sliding" : "rolling",
         ball + Settings{set("Body 1/Speed", slides ? 0.045 : 0.09), set("Body 2/Speed", slides ? 0.135 : 0.09),
                         set("Operation/Duration", 3.7e-4 / (slides ? 0.045 : 0.09)), "Mesh/Tolerance=0.3",
                         "Body 1/Moving profile=" + profile},
         [=](const Results& r) {
           return Comparisons{relative("film in the dimple [m]", published, r.at("largest_central_film"), 0.05)};
         }});
  }
}

/// Without play, and with so many balls that their sum is an integral.
void add_stribeck(std::vector<Study>& studies) {
  studies.push_back(
      {Evidence::closed_form,
       "Stribeck",
       "forty balls",
       {"Problem=rolling bearing", "Bearing/Type=ball", "Bearing/Elements=40", "Bearing/Element diameter=10 mm",
        "Bearing/Pitch diameter=200 mm", "Bearing/Inner groove radius=5.2 mm", "Bearing/Outer groove radius=5.3 mm",
        "Bearing/Elastic modulus=210 GPa", "Bearing/Poisson ratio=0.3", "Operation/Load=4000"},
       [](const Results& r) {
         return Comparisons{{"worst ball over the mean load", 4.37, r.at("largest_element_load") / 100, 0.005}};
       }});
}

}  // namespace

void add_lubricated_contacts(std::vector<Study>& studies) {
  add_venner_and_bos(studies);
  add_waviness(studies);
  add_stribeck(studies);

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
  add_dimple(ball_on_glass, studies);
}

}  // namespace tribofem::studies
