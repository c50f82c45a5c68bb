// Hydrostatic pads, feed grooves and a starved pad.
#include "app/validation/rows.h"

namespace tribofem::studies {
namespace {

/// A round pad with a round recess has a pressure that falls with the logarithm of the radius. With G the land's
/// conductance, the recess has p = q / G, and the stiffness is 3 W / h times the share of a rise in p that the
/// restrictor lets happen.
void add_round_pads(std::vector<Study>& studies) {
  constexpr double film = 40e-6;
  constexpr double supply = 4e6;
  const double land = pi * cube(film) / (6 * 0.03 * std::log(2.5));
  const double area = pi * (square(0.05) - square(0.02)) / (2 * std::log(2.5));
  const double tube = pi * std::pow(0.6e-3, 4) / (128 * 0.03 * 0.05);
  const double jet = square(0.6 * pi / 4 * square(0.3e-3) / land) * 2 / 860;  // p^2 = jet (supply - p)
  const double behind_tube = supply * tube / (tube + land);
  const double behind_jet = std::sqrt(jet * jet / 4 + jet * supply) - jet / 2;

  const auto add = [&](const std::string& name, const Settings& restrictor, double pressure, double share) {
    const Settings pad{"Problem=slider",           "Pad/Diameter=0.1",         "Recess/Diameter=0.04",
                       "Film/Inlet height=40 um",  "Film/Outlet height=40 um", "Operation/Speed=0",
                       "Lubricant/Viscosity=0.03", "Lubricant/Density=860",    "Recess/Restrictor=" + name};
    studies.push_back({Evidence::closed_form, "Hydrostatic pad", name, pad + restrictor, [=](const Results& r) {
                         return Comparisons{
                             relative("load [N]", pressure * area, r.at("load"), 1e-4),
                             relative("flow [m^3/s]", pressure * land, r.at("supply_flow"), 1e-4),
                             relative("stiffness [N/m]", 3 * pressure * area / film * share, r.at("stiffness"), 1e-4)};
                       }});
  };
  add("pump", {"Recess/Flow=4e-6"}, 4e-6 / land, 1);
  add("capillary", {"Recess/Supply pressure=4e6", "Recess/Capillary diameter=0.6 mm", "Recess/Capillary length=0.05"},
      behind_tube, 1 - behind_tube / supply);
  add("orifice", {"Recess/Supply pressure=4e6", "Recess/Orifice diameter=0.3 mm", "Recess/Discharge coefficient=0.6"},
      behind_jet, 2 * (supply - behind_jet) / (2 * supply - behind_jet));
}

/// A wide plane pad passes the flow U h1 h2 / (h1 + h2). Given less, it acts as the shorter pad that passes just that.
void add_starved_pad(std::vector<Study>& studies) {
  constexpr double ratio = 1.5;  // of the film's heights on that pad, which is half of the whole one
  const double flow = 0.05 * 10 * 20e-6 * ratio / (ratio + 1);
  const double load =
      6 * 0.04 * 10 * 0.05 * square(0.025 / (20e-6 * (ratio - 1))) * (std::log(ratio) - 2 * (ratio - 1) / (ratio + 1));
  studies.push_back({Evidence::closed_form,
                     "Starved pad",
                     "wide",
                     {"Problem=slider", "Pad/Length=0.05", "Pad/Width=0.05", "Pad/Side leakage=false",
                      "Film/Inlet height=40 um", "Film/Outlet height=20 um", "Lubricant/Viscosity=0.04",
                      "Operation/Speed=10", "Supply/Method=directed", set("Supply/Flow", flow)},
                     [=](const Results& r) { return Comparisons{relative("load [N]", load, r.at("load"), 1e-3)}; }});
}

}  // namespace

void add_supply(std::vector<Study>& studies) {
  add_round_pads(studies);
  add_starved_pad(studies);

  // From a groove all round, the oil flows straight to both ends, through a gap whose cube has the mean 1 + 1.5 e^2.
  const double flow = 2 * pi * 0.05 * cube(60e-6) * 2e5 * (1 + 1.5 * square(0.6)) / (6 * 0.02 * 0.035);
  studies.push_back(
      {Evidence::closed_form,
       "Ring groove",
       "e = 0.6",
       {"Problem=journal bearing", "Bearing/Diameter=0.1", "Bearing/Length=0.08", "Bearing/Radial clearance=60 um",
        "Bearing/Grooves=0", "Bearing/Groove width=360 deg", "Bearing/Groove length=0.01", "Film/Cavitation=none",
        "Lubricant/Viscosity=0.02", "Operation/Speed=10", "Operation/Eccentricity ratio=0.6",
        "Operation/Supply pressure=2e5"},
       [=](const Results& r) { return Comparisons{relative("flow [m^3/s]", flow, r.at("supply_flow"), 1e-4)}; }});
}

}  // namespace tribofem::studies
