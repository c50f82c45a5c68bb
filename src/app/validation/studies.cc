#include "app/validation/studies.h"

#include <cmath>

#include "app/validation/rows.h"
#include "numerics/roots.h"
#include "published_tables.h"
#include "theory/flat_wear.h"
#include "theory/friction_face.h"
#include "theory/hertz.h"

// docs/reference/validation.md explains where each allowed difference comes from, and so what kind of evidence it is.
namespace tribofem {
namespace {

using namespace studies;

void add_clutches(std::vector<Study>& studies) {
  const std::string source = "Clutch closed forms";
  const Settings face = {"Problem=clutch wear",           "Face/Inner radius=0.06",
                         "Face/Outer radius=0.1",         "Lining/Friction coefficient=0.4",
                         "Lining/Wear coefficient=1e-14", "Lining/Stiffness=1e10"};
  const Settings advance = {"Operation/Control=approach", "Operation/Initial approach=1e-5",
                            "Operation/Approach rate=3e-12", "Operation/Rotation=5e5"};
  studies.push_back({Evidence::closed_form, source, "constant approach rate", face + advance, [](const Results& r) {
                       const theory::FlatWear exact{0.4e-14, 1e10, 1e-5, 3e-12};
                       return Comparisons{
                           relative("force [N]", exact.moment(0, 0.06, 0.1, 5e5), r.at("force"), 1e-4),
                           relative("torque [N m]", 0.4 * exact.moment(1, 0.06, 0.1, 5e5), r.at("torque"), 1e-4),
                           relative("peak pressure [Pa]", exact.pressure(0.06, 5e5), r.at("peak_pressure"), 1e-4)};
                     }});
  for (const auto condition : {theory::FaceCondition::fresh, theory::FaceCondition::run_in}) {
    const bool fresh = condition == theory::FaceCondition::fresh;
    const Settings clamp = {"Operation/Control=force", "Operation/Force=2000",
                            set("Operation/Rotation", fresh ? 1 : 1e8)};
    studies.push_back(
        {Evidence::closed_form, source, fresh ? "new face" : "run-in face", face + clamp, [=](const Results& r) {
           const theory::FrictionFace exact{0.06, 0.1, condition};
           return Comparisons{relative("torque [N m]", exact.torque(0.4, 2000), r.at("torque"), 1e-4),
                              relative("peak pressure [Pa]", exact.pressure(2000, 0.06), r.at("peak_pressure"), 1e-4)};
         }});
  }

  // A sector of 1 rad, pressed on its middle line at 80 mm. With x along that line, p r = a + b x.
  const Settings pad = {"Face/Angle=1",          "Operation/Control=force",     "Operation/Force=2000",
                        "Operation/Tilt=free",   "Operation/Force radius=0.08", "Operation/Force angle=0.5",
                        "Operation/Rotation=1e8"};
  studies.push_back(
      {Evidence::closed_form, source, "run-in pad", face + pad, [](const Results& r) {
         const auto radial = [](int power) { return (std::pow(0.1, power) - std::pow(0.06, power)) / power; };
         const double sine = 2 * std::sin(0.5);
         const std::vector<double> plane = solve_dense(
             {radial(1), radial(2) * sine, radial(2) * sine, radial(3) * (1 + std::sin(1.0)) / 2}, {2000, 2000 * 0.08});
         return Comparisons{relative("torque [N m]", 0.4 * (plane[0] * radial(2) + plane[1] * radial(3) * sine),
                                     r.at("torque"), 1e-4)};
       }});

  // Two free shafts lose the same energy, whatever the friction does meanwhile.
  const Settings shafts = {"Problem=clutch engagement",
                           "Motor/Inertia=0.5",
                           "Motor/Torque=0",
                           "Motor/Initial speed=300",
                           "Driven/Inertia=1.5",
                           "Driven/Torque=0",
                           "Face/Inner radius=0.06",
                           "Face/Outer radius=0.1",
                           "Face/Count=2",
                           "Face/Condition=new",
                           "Operation/Force=4000",
                           "Lining/Friction law=0.4 - 0.001 * rise",
                           "Lining/Stiffness=1e11",
                           "Plate/Thickness=0.002",
                           "Plate/Back=mirror",
                           "Plate/Conductivity=50",
                           "Plate/Density=7800",
                           "Plate/Specific heat=480",
                           "Plate/Heat share=1",
                           "Plate/Elastic modulus=2.1e11",
                           "Plate/Poisson ratio=0.3",
                           "Plate/Thermal expansion=1.2e-5"};
  studies.push_back({Evidence::closed_form, source, "coupled engagement", shafts, [](const Results& r) {
                       return Comparisons{relative("heat of one plate [J]", 0.5 * 1.5 / 2 * square(300) / 4,
                                                   r.at("plate_heat"), 1e-4)};
                     }});
}

void add_wet_clutch(std::vector<Study>& studies) {
  const Settings ring = {"Problem=wet clutch", "Face/Inner radius=0.04",    "Face/Outer radius=0.055",
                         "Face/Count=1",       "Lubricant/Viscosity=0.006", "Film/Initial height=50e-6"};
  const Settings squeeze = {"Surfaces/Roughness=1e-7",
                            "Surfaces/Asperity density=3e7",
                            "Surfaces/Asperity radius=8e-4",
                            "Surfaces/Contact modulus=1e8",
                            "Surfaces/Boundary friction coefficient=0.1",
                            "Motor/Inertia=100",
                            "Motor/Torque=0",
                            "Motor/Initial speed=100",
                            "Driven/Held=true",
                            "Operation/Force=20",
                            "Operation/Release time=1"};
  const double fourth_powers = std::pow(0.055, 4) - std::pow(0.04, 4);
  const double factor = 1.5 * pi * (fourth_powers - square(square(0.055) - square(0.04)) / std::log(0.055 / 0.04));
  studies.push_back({Evidence::closed_form, "Wet clutch", "squeezed ring", ring + squeeze, [=](const Results& r) {
                       return Comparisons{relative("film [m]",
                                                   1 / std::sqrt(1 / square(50e-6) + 2 * 20 / (0.006 * factor)),
                                                   r.at("final_film"), 1e-3)};
                     }});
  studies.push_back({Evidence::closed_form, "Wet clutch", "full, open pack",
                     ring + Settings{"Lubricant/Density=850", "Supply/Flow=1e-5", "Drag/Speed=100"},
                     [=](const Results& r) {
                       return Comparisons{relative("drag [N m]", pi * 0.006 * 100 * fourth_powers / (2 * 50e-6),
                                                   r.at("drag_torque"), 1e-4)};
                     }});
}

Settings point_contact(double curvature_x, double curvature_y) {
  return steel_bodies() + Settings{"Problem=point contact",
                                   set("Body 1/Radius x", 1 / curvature_x),
                                   set("Body 1/Radius y", 1 / curvature_y),
                                   "Body 2/Radius x=flat",
                                   "Body 2/Radius y=flat",
                                   "Operation/Load=100"};
}

Settings line_contact(double load) {
  return steel_bodies() + Settings{"Problem=line contact", "Contact/Length=0.01", "Body 1/Radius=0.02",
                                   "Body 2/Radius=flat", set("Operation/Load", load)};
}

void add_contacts(std::vector<Study>& studies) {
  const std::string source = "Hertz closed forms";
  const auto compare_point = [](const theory::HertzPoint& exact, double tolerance) {
    return [=](const Results& r) {
      return Comparisons{relative("peak pressure [Pa]", exact.peak_pressure, r.at("peak_pressure"), tolerance),
                         relative("semi-axis x [m]", exact.semi_axis_x, r.at("semi_axis_x"), tolerance),
                         relative("approach [m]", exact.approach, r.at("approach"), tolerance),
                         relative("largest shear [Pa]", exact.peaks(0.3).shear, r.at("max_shear_stress"), tolerance)};
    };
  };
  studies.push_back({Evidence::closed_form, source, "ellipse, 3D elements",
                     point_contact(200, 80) + Settings{"Mesh/Tolerance=2e-2"},
                     compare_point(theory::hertz_ellipse(100, 200, 80, steel_pair_modulus), 2e-2)});
  studies.push_back({Evidence::closed_form, source, "sphere", point_contact(100, 100) + Settings{"Mesh/Tolerance=2e-3"},
                     compare_point(theory::hertz_sphere(100, 100, steel_pair_modulus), 2e-3)});
  studies.push_back({Evidence::closed_form, source, "cylinder", line_contact(1000) + Settings{"Mesh/Tolerance=2e-3"},
                     [](const Results& r) {
                       const theory::HertzLine exact = theory::hertz_cylinder(1e5, 50, steel_pair_modulus);
                       return Comparisons{
                           relative("peak pressure [Pa]", exact.peak_pressure, r.at("peak_pressure"), 2e-3),
                           relative("half width [m]", exact.half_width, r.at("half_width"), 2e-3),
                           relative("largest shear [Pa]", exact.peaks(0.3).shear, r.at("max_shear_stress"), 2e-3)};
                     }});

  // Half the sum of the curvatures is 100 / m. Twelve solves in 3D would take too long, so these use the half-space.
  for (const Row& row : rows_of(tables::hertz_ellipse)) {
    const double skew = std::cos(row.at("theta_deg") * degree);
    studies.push_back({Evidence::table, "Rothbart's ellipses", "theta = " + to_text(row.at("theta_deg")) + " deg",
                       point_contact(100 * (1 - skew), 100 * (1 + skew)) + Settings{"Contact/Method=half-space"},
                       [row](const Results& r) {
                         const double unit = std::cbrt(3 * 100 / (4 * steel_pair_modulus * 100));
                         return Comparisons{relative("m", row.at("m"), r.at("semi_axis_x") / unit, 0.0026 + 0.002),
                                            relative("n", row.at("n"), r.at("semi_axis_y") / unit, 0.0026 + 0.002)};
                       }});
  }

  // A roller under the tabulated K should last 1e8 cycles: the life that it gets, turned back into a K.
  constexpr double psi = 6894.757293168;
  int entry = 0;
  for (const Row& row : rows_of(tables::surface_fatigue)) {
    const Settings curve = {set("Fatigue/Lambda", row.at("lambda")), set("Fatigue/Zeta", row.at("zeta"))};
    studies.push_back({Evidence::consistency, "Norton's fatigue data", "entry " + std::to_string(++entry),
                       line_contact(row.at("K_psi") * psi * 0.01 * 0.02) + curve, [row](const Results& r) {
                         const double at_1e8_cycles =
                             row.at("K_psi") * std::pow(r.at("fatigue_life") / 1e8, 1 / row.at("lambda"));
                         return Comparisons{relative("K [psi]", row.at("K_psi"), at_1e8_cycles, 0.03 + 0.002)};
                       }});
  }
}

}  // namespace

std::vector<Study> validation_studies() {
  std::vector<Study> studies;
  for (const auto add : {add_bearings, add_films_in_time, add_clutches, add_wet_clutch, add_contacts, add_surfaces,
                         add_lubricated_contacts, add_laws, add_supply, add_friction, add_gases_seals_and_dampers})
    add(studies);
  return studies;
}

}  // namespace tribofem
