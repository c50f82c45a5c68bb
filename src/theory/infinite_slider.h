#pragma once

#include <functional>
#include <vector>

/// Sliders of infinite width, with ambient pressure at both ends. Positions are measured from the inlet.
namespace tribofem::theory {

/// The plane slider with n = inlet height / outlet height, in units of its length l and outlet height h.
struct PlaneSlider {
  double load;                ///< per width, over mu U (l / h)^2
  double drag;                ///< on the runner, per width, over mu U l / h
  double center_of_pressure;  ///< over l
  double peak_pressure;       ///< over mu U l / h^2
  double flow;                ///< per width, over U h
};

PlaneSlider plane_slider(double n);

/// Any film h(x), in SI: dp/dx = 6 mu U (h - h0) / h^3, where h0 makes the pressure return to zero.
class InfiniteSlider {
 public:
  /// `breaks` rise from the inlet to the outlet; the film is smooth between them.
  InfiniteSlider(const std::function<double(double)>& thickness, const std::vector<double>& breaks, double viscosity,
                 double speed);

  double pressure(double x) const;

  double load = 0;  ///< these three per width
  double drag = 0;
  double flow = 0;
  double center_of_pressure = 0;
  double peak_pressure = 0;
  double lowest_pressure = 0;

 private:
  std::vector<double> positions_;
  std::vector<double> pressures_;
};

}  // namespace tribofem::theory
