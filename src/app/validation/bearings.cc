#include "app/validation/rows.h"
#include "published_tables.h"
#include "theory/infinite_slider.h"

// docs/reference/validation.md explains where each allowed difference comes from, and gives the inputs that are
// assumed.
namespace tribofem::studies {
namespace {

void add_pads(std::vector<Study>& studies) {
  // mu U = 1 and l / h_out = 1000, so that the load is 1e6 A times the width.
  const auto pad = [](double n, double width) {
    return Settings{
        "Problem=slider",          "Pad/Length=1",          set("Pad/Width", width), set("Film/Inlet height", n * 1e-3),
        "Film/Outlet height=1e-3", "Lubricant/Viscosity=1", "Operation/Speed=1",     "Mesh/Tolerance=1e-7"};
  };
  for (const Row& row : rows_of(tables::slider_table))
    studies.push_back({Evidence::table, "Slider table", "n = " + to_text(row.at("n")),
                       pad(row.at("n"), 1) + Settings{"Pad/Side leakage=false"}, [row](const Results& r) {
                         return Comparisons{
                             {"A", row.at("A"), r.at("load") / 1e6, 0.6e-4},
                             {"xN / l", row.at("xN_over_l"), 1 - r.at("center_of_pressure"), 7.5e-4},
                             {"k", row.at("k"), r.at("friction_force") / std::sqrt(r.at("load")), 1.25e-3}};
                       }});

  const std::string source = "Pad closed forms";
  studies.push_back({Evidence::closed_form, source, "infinite width, n = 2",
                     pad(2, 1) + Settings{"Pad/Side leakage=false"}, [](const Results& r) {
                       const theory::PlaneSlider exact = theory::plane_slider(2);
                       return Comparisons{relative("A", exact.load, r.at("load") / 1e6, 1e-6),
                                          relative("B", exact.drag, r.at("friction_force") / 1e3, 1e-6)};
                     }});
  studies.push_back({Evidence::closed_form, source, "square, n = 2", pad(2, 1), [](const Results& r) {
                       return Comparisons{relative("A", 0.06927648036, r.at("load") / 1e6, 1e-6)};
                     }});
  studies.push_back({Evidence::closed_form, source, "narrow, B / l = 1e-4", pad(2, 1e-4), [](const Results& r) {
                       return Comparisons{relative("load [N]", 1e-12 / 4 * (1e6 - 1e6 / 4), r.at("load"), 2e-4)};
                     }});
  studies.push_back({Evidence::closed_form, source, "Rayleigh's best step",
                     pad(1.866, 1) + Settings{"Pad/Side leakage=false", "Film/Shape=step", "Film/Step position=0.7182"},
                     [](const Results& r) {
                       return Comparisons{{"A", 0.20627, r.at("load") / 1e6, 0.5e-5}};
                     }});
}

void add_journals(std::vector<Study>& studies) {
  // R = 1 m, c = 1 mm, mu = 1 Pa s, and one revolution a second.
  constexpr double clearance = 1e-3;
  const auto bearing = [](double length_over_diameter) {
    const bool endless = std::isinf(length_over_diameter);
    return Settings{"Problem=journal bearing",
                    "Bearing/Diameter=2",
                    set("Bearing/Length", endless ? 2 : 2 * length_over_diameter),
                    set("Bearing/Radial clearance", clearance),
                    "Lubricant/Viscosity=1",
                    "Operation/Speed=1 Hz",
                    endless ? "Bearing/Side leakage=false" : "Bearing/Side leakage=true",
                    "Mesh/Tolerance=1e-4"};
  };
  for (const Row& row : rows_of(tables::raimondi_boyd)) {
    const double ratio = row.at("L_over_D");
    studies.push_back(
        {Evidence::table, "Raimondi and Boyd", "L/D = " + to_text(ratio) + ", eps = " + to_text(row.at("eps")),
         bearing(ratio) + Settings{set("Operation/Eccentricity ratio", row.at("eps"))}, [=](const Results& r) {
           const double length = std::isinf(ratio) ? 2 : 2 * ratio;
           const double load_error = row.at("eps") > 0.9 ? 0.035 : 0.0145;
           const double flow = r.at("inlet_flow") / (clearance * length);

           return Comparisons{
               relative("S", row.at("S"), r.at("sommerfeld_number"), load_error),
               {"phi [deg]", row.at("phi_deg"), r.at("attitude_angle") / degree, 0.535},
               {"(R/c) f", row.at("friction"), r.at("friction_coefficient") / clearance,
                load_error * row.at("friction"), Evidence::consistency},
               {"Q / (R c N L)", row.at("flow"), flow, 0.025, Evidence::consistency},
               {"Qs / Q", row.at("side"), r.at("side_flow") / r.at("inlet_flow"), 0.005, Evidence::consistency},
               {"P / pmax", row.at("P_over_pmax"), r.at("load") / (2 * length) / r.at("peak_pressure"), 0.01,
                Evidence::consistency}};
         }});
  }

  for (const Row& row : rows_of(tables::lund_thomsen)) {
    const double load = 4 * row.at("L_over_D") / square(clearance) / row.at("S");
    const Settings grooves = {"Bearing/Grooves=90 deg, 270 deg", "Bearing/Groove width=20 deg",
                              set("Operation/Load", load), "Mesh/Tolerance=2e-5"};
    studies.push_back(
        {Evidence::table, "Lund and Thomsen", "L/D = " + to_text(row.at("L_over_D")) + ", S = " + to_text(row.at("S")),
         bearing(row.at("L_over_D")) + grooves, [=](const Results& r) {
           Comparisons list{relative("eps", row.at("eps"), r.at("eccentricity_ratio"), 0.035),
                            relative("phi [deg]", row.at("phi_deg"), r.at("attitude_angle") / degree, 0.035)};
           for (const std::string ij : {"xx", "xy", "yx", "yy"}) {
             const double k = row.at("K" + ij);
             list.push_back({"K" + ij, k, r.at("stiffness_" + ij) * clearance / load,
                             0.035 * std::max(std::abs(k), 0.8),
                             std::abs(k) < 0.8 ? Evidence::consistency : Evidence::table});
             if (ij != "yx")
               list.push_back(
                   relative("B" + ij, row.at("B" + ij), r.at("damping_" + ij) * clearance * 2 * pi / load, 0.035));
           }
           return list;
         }});
  }

  // The table's lengths are in the arcs' own clearance, which is twice the bearing's.
  for (const Row& row : rows_of(tables::lund_thomsen_elliptical)) {
    const double own = clearance / (1 - row.at("preload"));
    const double load = 4 * row.at("L_over_D") / square(own) / row.at("S");
    const Settings arcs = {"Bearing/Pads=2",     "Pad/Angle=160 deg",    set("Pad/Preload", row.at("preload")),
                           "Pad/Offset=0.5",     "Pad/First position=0", set("Operation/Load", load),
                           "Mesh/Tolerance=2e-5"};
    studies.push_back(
        {Evidence::table, "Lund and Thomsen, elliptical", "S = " + to_text(row.at("S")),
         bearing(row.at("L_over_D")) + arcs, [=](const Results& r) {
           Comparisons list{{"eps", row.at("eps"), r.at("eccentricity_ratio") * clearance / own, 0.0015}};
           if (row.at("phi_deg") != 83.29)  // a likely misprint, as the table's head says
             list.push_back(relative("phi [deg]", row.at("phi_deg"), r.at("attitude_angle") / degree, 0.005));
           for (const std::string ij : {"xx", "xy", "yx", "yy"}) {
             list.push_back(
                 {"K" + ij, row.at("K" + ij), r.at("stiffness_" + ij) * own / load, 0.002 * row.at("Kxx") + 0.005});
             if (ij != "yx")
               list.push_back({"B" + ij, row.at("B" + ij), r.at("damping_" + ij) * own * 2 * pi / load,
                               0.002 * row.at("Bxx") + 0.005});
           }
           return list;
         }});
  }
}

Settings hot_journal() {
  return {"Problem=journal bearing",
          "Bearing/Diameter=100 mm",
          "Lubricant/Viscosity=0.0277",
          "Lubricant/Reference temperature=40 degC",
          "Lubricant/Supply temperature=40 degC",
          "Lubricant/Density=860",
          "Heat/Model=full",
          "Heat/Carry-over=1",
          "Heat/Ambient temperature=40 degC",
          "Mesh/Tolerance=1e-2"};
}

/// The groove is opposite the load, so a thermocouple's angle from it is half a turn from ours.
void add_ferron(std::vector<Study>& studies) {
  const Settings rig = {"Bearing/Length=80 mm",
                        "Bearing/Radial clearance=145 um",
                        "Journal/Thermal expansion=12e-6",
                        "Housing/Thermal expansion=17e-6",
                        "Bearing/Grooves=180 deg",
                        "Bearing/Groove width=18 deg",
                        "Bearing/Groove length=70 mm",
                        "Operation/Supply pressure=70 kPa",
                        "Lubricant/Temperature coefficient=0.033",
                        "Lubricant/Specific heat=2000",
                        "Lubricant/Conductivity=0.13",
                        "Pad/Thickness=50 mm",
                        "Heat/Pad conductivity=250",
                        "Heat/Heat transfer coefficient=80",
                        "Mesh/Degree=2"};
  for (const int rpm : {2000, 4000}) {
    const std::vector<Row> rows = rows_of(tables::ferron_1983, "bush_degC_at_deg," + std::to_string(rpm));
    const Settings point = {set("Operation/Speed", rpm * pi / 30), set("Operation/Load", rows[0].at("load_N"))};
    const auto compare = [rows](const Results& r) {
      Comparisons list{{"hot clearance [um]", 152, 1e6 * r.at("hot_clearance"), 3}};
      for (const Row& row : rows) {
        const long half_degrees = (std::lround(2 * row.at("x")) + 360) % 720;
        list.push_back({"bush at " + to_text(row.at("x")) + " deg [degC]", row.at("value"),
                        r.at("pad_temperature/" + std::to_string(half_degrees)) - zero_celsius, 3});
      }
      return list;
    };
    studies.push_back({Evidence::measurement, "Ferron's bush", std::to_string(rpm) + " rpm",
                       hot_journal() + rig + point, compare, "middle_plane.csv"});
  }
}

void add_fillon(std::vector<Study>& studies) {
  const Settings rig = {"Bearing/Length=70 mm",
                        set("Bearing/Radial clearance", 148e-6 * (1 - 0.47)),
                        "Bearing/Pads=4",
                        "Pad/Support=pivoted",
                        "Pad/Angle=75 deg",
                        "Pad/Preload=0.47",
                        "Pad/Offset=0.5",
                        "Pad/First position=45 deg",
                        "Pad/Thickness=20 mm",
                        "Operation/Load=10 kN",
                        "Lubricant/Temperature coefficient=0.0341",
                        "Lubricant/Specific heat=1951.8",
                        "Lubricant/Conductivity=0.149",
                        "Heat/Pad conductivity=50",
                        "Heat/Heat transfer coefficient=750",
                        "Mesh/Degree=2"};
  const Settings bending = {"Pad/Elastic modulus=206.8 GPa", "Pad/Poisson ratio=0.3", "Pad/Thermal expansion=1.17e-5",
                            "Pad/Pivot width=10 mm", "Heat/Assembly temperature=297.04 K"};
  const Settings growing = bending + Settings{"Journal/Thermal expansion=1.17e-5", "Housing/Thermal expansion=1.17e-5",
                                              "Housing/Temperature=40 degC"};
  const auto at = [&](double rpm) { return hot_journal() + rig + Settings{set("Operation/Speed", rpm * pi / 30)}; };
  for (const Row& row : rows_of(tables::fillon_1992))
    studies.push_back({Evidence::measurement, "Fillon's tilting pads", to_text(row.at("rpm")) + " rpm",
                       at(row.at("rpm")) + growing + Settings{"Supply/Flow=37.85 L/min"}, [row](const Results& r) {
                         return Comparisons{{"hottest pad [degC]", row.at("measured_peak_pad_degC"),
                                             r.at("peak_pad_temperature") - zero_celsius, 5}};
                       }});

  const std::vector<Row> ross = rows_of(tables::fillon_ross_deformation);
  for (const int k : {1, 2}) {
    const auto compare = [row = ross[k], rigid = ross[0]](const Results& r) {
      const auto change = [&](const std::string& quantity, const char* theirs, const std::string& ours,
                              double allowed) {
        return Comparison{"change of " + quantity, row.at(theirs) - rigid.at(theirs),
                          r.at(ours) - r.at("before/" + ours), allowed};
      };
      return Comparisons{change("the hottest pad [K]", "peak_pad_degC", "peak_pad_temperature", 1),
                         change("eps", "e_over_Cb", "eccentricity_ratio", 0.05)};
    };
    studies.push_back({Evidence::consistency, "ROSS's deformation", k == 1 ? "pads bend" : "all parts grow",
                       at(4000) + (k == 1 ? bending : growing), compare, "", at(4000)});
  }
}

}  // namespace

void add_bearings(std::vector<Study>& studies) {
  for (const auto add : {add_pads, add_journals, add_ferron, add_fillon}) add(studies);
}

}  // namespace tribofem::studies
