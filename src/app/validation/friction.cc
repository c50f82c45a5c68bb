// Stick and slip, rolling, flash temperatures, fretting, and a surface that repeats.
#include "app/validation/rows.h"
#include "numerics/roots.h"
#include "published_tables.h"
#include "theory/friction_contact.h"
#include "theory/hertz.h"

namespace tribofem::studies {
namespace {

/// Like bodies of this shear modulus. Body 2 is flat, and a curvature of 0 is too.
Settings like_bodies(double shear_modulus, double poisson_ratio, double curvature_x, double curvature_y) {
  Settings settings{"Body 2/Radius x=flat", "Body 2/Radius y=flat"};
  for (const auto& [axis, curvature] : {std::pair{"x", curvature_x}, {"y", curvature_y}}) {
    const std::string key = std::string("Body 1/Radius ") + axis;
    settings.push_back(curvature == 0 ? key + "=flat" : set(key, 1 / curvature));
  }
  for (const std::string body : {"Body 1/", "Body 2/"})
    settings = settings + Settings{set(body + "Elastic modulus", 2 * shear_modulus * (1 + poisson_ratio)),
                                   set(body + "Poisson ratio", poisson_ratio)};
  return settings;
}

Settings half_spaces() { return {"Problem=point contact", "Contact/Method=half-space"}; }

void add_closed_forms(std::vector<Study>& studies) {
  constexpr double modulus = 80e9;  // with no Poisson ratio, both G and E*; Mindlin's solution is then exact
  const theory::Mindlin mindlin{theory::hertz_sphere(100, 100, modulus).semi_axis_x, 30, 4 / modulus};
  studies.push_back({Evidence::closed_form, "Mindlin", "a cycle at 0.8 of sliding",
                     half_spaces() + like_bodies(modulus, 0, 100, 100) +
                         Settings{"Operation/Load=100", "Contact/Friction coefficient=0.3",
                                  "Operation/Tangential force=24", "Operation/Cyclic=true"},
                     [=](const Results& r) {
                       return Comparisons{
                           relative("shift [m]", mindlin.shift(0.8), r.at("tangential_shift"), 1e-3),
                           relative("energy [J]", mindlin.energy(0.8), r.at("dissipated_energy"), 1e-3),
                           relative("stuck share", mindlin.stuck_share(0.8), r.at("stick_area_fraction"), 1e-2)};
                     }});

  const double to_slide = 0.3 * theory::hertz_cylinder(5e5, 2, modulus / 0.7).half_width * 2;
  studies.push_back(
      {Evidence::closed_form, "Carter", "half the creepage of sliding",
       like_bodies(modulus, 0.3, 2, 0) + Settings{"Problem=rolling contact", "Contact/Length=0.2", "Operation/Load=1e5",
                                                  "Mesh/Tolerance=1e-3", "Contact/Friction coefficient=0.3",
                                                  set("Operation/Creepage x", to_slide / 2)},
       [](const Results& r) {
         return Comparisons{relative("force [N]", 3e4 * theory::carter_share(0.5), r.at("tangential_force"), 1e-3),
                            relative("stuck share", 0.5, r.at("stick_area_fraction"), 1e-2)};
       }});

  // A quarter of the pressure that closes the gap makes a third of each wave touch.
  const double closing = pi * modulus * 1e-7 / 1e-4;
  studies.push_back({Evidence::closed_form, "Westergaard", "a third in contact",
                     half_spaces() + like_bodies(modulus, 0, 0, 0) +
                         Settings{"Surface/Extra gap=1e-7 * (1 - cos(2 * pi * x / 1e-4))", "Surface/Window=1e-4, 1e-4",
                                  "Surface/Periodic=true", set("Operation/Load", closing / 4 * 1e-8)},
                     [=](const Results& r) {
                       return Comparisons{
                           relative("peak pressure [Pa]", closing, r.at("peak_pressure"), 1e-3),
                           relative("mean gap [m]", 1e-7 * (0.75 + std::log(0.25) / 4), r.at("mean_gap"), 1e-3),
                           relative("area share", 1.0 / 3, r.at("contact_area_fraction"), 2e-2)};
                     }});
}

/// In the linear range, one run with both creepages gives two coefficients, and one with spin the third.
void add_kalker(std::vector<Study>& studies) {
  constexpr double shear_modulus = 80e9;
  constexpr double creepage = 1e-7;
  for (const auto& [ratio, nu] : {std::pair{0.2, 0.25}, {0.5, 0.0}, {1.0, 0.25}, {2.0, 0.5}, {5.0, 0.25}}) {
    const auto hertz = [nu = nu](double across) {
      return theory::hertz_ellipse(1e3, 10, across, shear_modulus / (1 - nu));
    };
    const auto excess = [&, ratio = ratio](double across) {
      return hertz(across).semi_axis_x / hertz(across).semi_axis_y - ratio;
    };
    const double across = root_between(excess, 0.1, 1e3, 1e-10);
    const double size = std::sqrt(hertz(across).semi_axis_x * hertz(across).semi_axis_y);
    const double unit = -shear_modulus * square(size) * creepage;
    const Settings rolling = like_bodies(shear_modulus, nu, 10, across) +
                             Settings{"Problem=rolling contact", "Operation/Load=1e3",
                                      "Contact/Friction coefficient=0.3", "Mesh/Tolerance=0.03"};
    const theory::KalkerCoefficients table =
        theory::kalker_coefficients(ratio, nu).value_or(theory::KalkerCoefficients{});
    studies.push_back({Evidence::table,
                       "Kalker",
                       "a / b = " + to_text(ratio) + ", nu = " + to_text(nu),
                       rolling + Settings{set("Operation/Creepage x", creepage), set("Operation/Creepage y", creepage)},
                       [=](const Results& r) {
                         return Comparisons{relative("C11", table.c11, r.at("force_x") / unit, 0.03),
                                            relative("C22", table.c22, r.at("force_y") / unit, 0.03),
                                            relative("C23", table.c23, r.at("before/force_y") / unit, 0.03)};
                       },
                       {},
                       rolling + Settings{set("Operation/Spin", creepage / size)}});
  }
}

/// Its forces are as far off as Kalker's scheme is on such grids, where it is 2 to 3 % above his own table. Its
/// temperatures count each cell's own heat twice, which at a sliding speed of 1 m/s adds up to 18 K.
///
/// Its wheel rolls along -x. Mirrored in x and reversed, that is ours with the opposite spin and moment.
void add_examples_of_contact(std::vector<Study>& studies) {
  const auto add = [&](const std::string& name, const Settings& settings, const std::vector<std::string>& columns) {
    const Row row = rows_of(tables::contact_examples, name + ",").at(0);
    const std::map<std::string, std::pair<std::string, double>> results{
        {"Fx_N", {"force_x", 1}},
        {"Fy_N", {"force_y", 1}},
        {"Mz_Nmm", {"spin_moment", -1e3}},
        {"shift_mm", {"tangential_shift", 1e3}},
        {"pmax_MPa", {"peak_pressure", 1e-6}},
        {"max_temperature_degC", {"peak_temperature", 1}}};
    studies.push_back({Evidence::table, "CONTACT", name, settings, [=](const Results& r) {
                         Comparisons comparisons;
                         for (const std::string& column : columns) {
                           const auto& [result, factor] = results.at(column);
                           const double value =
                               factor * r.at(result) - (result == "peak_temperature" ? zero_celsius : 0);
                           comparisons.push_back(relative(column, row.at(column), value, 0.03));
                           if (result == "peak_temperature" && r.at("tangential_force") > 2.9e4)
                             comparisons.back().allowed = 18;
                         }
                         return comparisons;
                       }});
  };
  add("cattaneo",
      half_spaces() + like_bodies(200e6, 0.42, 20, 20) +
          Settings{"Operation/Load=9.1954", "Contact/Friction coefficient=0.4", "Operation/Tangential force=3.21839"},
      {"shift_mm", "pmax_MPa"});
  const Settings rolling{"Problem=rolling contact", "Contact/Friction coefficient=0.3"};
  add("carter",
      rolling + like_bodies(82e9, 0.28, 2, 0) +
          Settings{"Contact/Length=0.2", "Operation/Load=35780", "Operation/Creepage x=-0.00024"},
      {"Fx_N", "pmax_MPa"});

  Settings wheel = rolling + like_bodies(82e9, 0.28, 2.03, 0.843) +
                   Settings{"Operation/Load=1e5", "Operation/Rolling speed=30", "Body 2/Temperature=0 degC"};
  for (const std::string body : {"Body 1/", "Body 2/"})
    wheel = wheel + Settings{body + "Conductivity=50", body + "Density=7850", body + "Specific heat=450"};
  const Settings hot{"Body 1/Temperature=150 degC"};
  const Settings sliding{"Operation/Creepage x=-0.03333"};
  add("ertz1", wheel + sliding + Settings{"Body 1/Temperature=0 degC"}, {"Fx_N", "pmax_MPa", "max_temperature_degC"});
  add("ertz2", wheel + hot, {"max_temperature_degC"});
  add("ertz3", wheel + sliding + hot, {"max_temperature_degC"});
  add("ertz4",
      wheel + hot + Settings{"Operation/Creepage x=-0.002", "Operation/Creepage y=0.001", "Operation/Spin=-0.2"},
      {"Fx_N", "Fy_N", "Mz_Nmm", "max_temperature_degC"});
}

/// The scar's depth is its mean within 0.05 mm of the middle, and its width that at half of this depth.
std::pair<double, double> depth_and_width(const std::vector<std::pair<double, double>>& scar) {
  double sum = 0;
  int count = 0;
  for (const auto& [x, depth] : scar)
    if (std::abs(x) < 50.1e-6) {
      sum += depth;
      ++count;
    }
  const auto deep =
      std::count_if(scar.begin(), scar.end(), [&](const auto& point) { return point.second > sum / count / 2; });
  return {sum / count, static_cast<double>(deep) * (scar.at(1).first - scar.at(0).first)};
}

void add_mccoll(std::vector<Study>& studies) {
  std::vector<std::pair<double, double>> measured;
  for (const Row& row : rows_of(tables::mccoll_2004_fretting))
    measured.emplace_back(1e-3 * row.at("x_mm"), -1e-6 * row.at("height_um"));
  studies.push_back(
      {Evidence::measurement, "McColl", "fretting scar on the flat",
       like_bodies(200e9 / 2.6, 0.3, 1 / 6e-3, 0) +
           Settings{"Problem=fretting wear", "Contact/Length=0.01", "Operation/Load=185", "Operation/Cycles=18000",
                    "Operation/Tangential shift=25 um", "Contact/Friction coefficient=0.9",
                    "Body 1/Archard coefficient=1.9e-14", "Body 2/Archard coefficient=2.9e-14"},
       [published = depth_and_width(measured)](const Results& r) {
         std::vector<std::pair<double, double>> scar;
         for (int row = 0; r.count("x/" + std::to_string(row)) > 0; ++row)
           scar.emplace_back(r.at("x/" + std::to_string(row)), r.at("body_2_wear_depth/" + std::to_string(row)));
         const auto [depth, width] = depth_and_width(scar);
         return Comparisons{relative("depth [m]", published.first, depth, 0.1),
                            relative("width at half depth [m]", published.second, width, 0.1)};
       },
       "surface_x.csv"});
}

}  // namespace

void add_friction(std::vector<Study>& studies) {
  for (const auto add : {add_closed_forms, add_kalker, add_examples_of_contact, add_mccoll}) add(studies);
}

}  // namespace tribofem::studies
