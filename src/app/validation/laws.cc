// Closed forms for the laws of an oil, of friction and of wear.
#include <complex>

#include "app/validation/rows.h"

namespace tribofem::studies {
namespace {

void add_oils(std::vector<Study>& studies) {
  // Oil that warms along a parallel film expands by the factor exp(e), and the pressure that this builds carries a
  // load.
  constexpr double length = 0.05;
  constexpr double film = 20e-6;
  const double at_first = 7e-4 * 2 * 0.04 * 10 * length / (square(film) * 860 * 2000);
  double e = at_first;  // and more, since the pressure lets less oil in
  for (int round = 0; round < 5; ++round) e = at_first * std::expm1(e) / e;
  const double wedge = 6 * 0.04 * 10 * cube(length) / square(film) * (0.5 - 1 / e + 1 / std::expm1(e));
  studies.push_back(
      {Evidence::closed_form,
       "Laws",
       "thermal wedge",
       {"Problem=slider", "Pad/Length=0.05", "Pad/Width=0.05", "Pad/Side leakage=false", "Film/Inlet height=20 um",
        "Film/Outlet height=20 um", "Operation/Speed=10", "Heat/Model=film-averaged", "Lubricant/Viscosity=0.04",
        "Lubricant/Temperature coefficient=0", "Lubricant/Reference temperature=40 degC",
        "Lubricant/Supply temperature=40 degC", "Lubricant/Density=860", "Lubricant/Density temperature=40 degC",
        "Lubricant/Thermal expansion=7e-4", "Lubricant/Specific heat=2000", "Lubricant/Heat share=1"},
       [=](const Results& r) { return Comparisons{relative("load [N]", wedge, r.at("load"), 2e-3)}; }});

  // Under a strip that vibrates a little, the pressure of a compressible oil diffuses, with the wave number k.
  // The vibration builds up gently, so that the largest force is that of the steady state.
  constexpr double bulk_modulus = 590e6 / 0.34;
  constexpr double frequency = 2 * pi * 250;
  constexpr double resistance = 12 * 0.05 / 1e-10;
  const std::complex<double> k = std::sqrt(std::complex<double>(0, frequency * resistance / bulk_modulus));
  const double force =
      0.05 * 1e-4 * frequency * resistance * std::abs((0.04 - 2.0 * std::tanh(0.02 * k) / k) / (k * k));
  studies.push_back(
      {Evidence::closed_form,
       "Laws",
       "compressible squeeze",
       {"Problem=squeeze film", "Pad/Length=0.04", "Pad/Width=0.05", "Pad/Side leakage=false", "Film/Cavitation=none",
        "Lubricant/Viscosity=0.05", "Lubricant/Density law=dowson-higginson",
        "Operation/Height=1e-5 + 1e-9 * (1 - exp(-(t / 4e-3)^2)) * sin(2 * pi * 250 * t)", "Operation/Duration=16 ms",
        "Mesh/Cells=12, 1"},
       [=](const Results& r) { return Comparisons{relative("force [N]", force, r.at("peak_load"), 1e-3)}; }});
}

void add_rubbing(std::vector<Study>& studies) {
  // With f = 0.4 (p / p0)^(-1/4), a face runs in to a uniform f p r, so p = c r^(-4/3).
  const double c = 2000 / (3 * pi * (std::cbrt(square(0.1)) - std::cbrt(square(0.06))));
  const double torque = 0.4 * std::pow(1e5, 0.25) * std::pow(c, 0.75) * pi * (square(0.1) - square(0.06));
  studies.push_back(
      {Evidence::closed_form,
       "Laws",
       "friction over pressure",
       {"Problem=clutch wear", "Face/Inner radius=0.06", "Face/Outer radius=0.1",
        "Lining/Friction law=0.4 * (p / 1e5)^-0.25", "Lining/Wear coefficient=1e-14", "Lining/Stiffness=1e10",
        "Operation/Control=force", "Operation/Force=2000", "Operation/Rotation=2e6 rev"},
       [=](const Results& r) { return Comparisons{relative("torque [N m]", torque, r.at("torque"), 1e-4)}; }});

  // A ball that is worn far beyond its elastic approach has the even pressure W / (2 pi R depth).
  const double depth = std::cbrt(3 * 1e-22 * 100 * square(10 / (2 * pi * 0.005)));
  studies.push_back(
      {Evidence::closed_form, "Laws", "wear with the pressure's square",
       steel_bodies() + Settings{"Problem=sliding wear", "Body 1/Radius x=5 mm", "Body 1/Radius y=5 mm",
                                 "Body 2/Radius x=flat", "Body 2/Radius y=flat", "Operation/Load=10",
                                 "Body 1/Wear law=1e-22 * p^2", "Operation/Distance=100", "Mesh/Cells=48, 48"},
       [=](const Results& r) { return Comparisons{relative("depth [m]", depth, r.at("maximum_wear_depth"), 5e-3)}; }});
}

}  // namespace

void add_laws(std::vector<Study>& studies) {
  add_oils(studies);
  add_rubbing(studies);
}

}  // namespace tribofem::studies
