#pragma once

#include <vector>

namespace tribofem {

/// About a center, where it has the value and the slope.
struct Parabola {
  double center;
  double value;
  double slope;
  double curvature;

  double operator()(double x) const { return value + (x - center) * (slope + curvature * (x - center) / 2); }
  double vertex() const { return center - slope / curvature; }
};

/// A smooth curve through samples: cubic between them, with the slope of the parabola through each and its neighbors.
/// It is exact for a parabola, and an edge disturbs it for two samples only, where a spline would ring.
class SampledCurve {
 public:
  /// At least three, at rising places.
  SampledCurve(std::vector<double> places, std::vector<double> values);

  double start() const { return places_.front(); }
  double end() const { return places_.back(); }
  double operator()(double x) const;

  /// The median slope by which the chords depart from the smooth curve. It is that of noise, and not of a few edges.
  double ripple() const;

  /// By least squares.
  Parabola best_parabola() const;

  /// Without the waves that are shorter than the cutoff, at which it keeps half. Each value is that of a parabola
  /// fitted under a Gaussian weight, so a curved form and the ends stay as they are.
  SampledCurve filtered(double cutoff) const;

 private:
  Parabola fit(double center, double width, std::size_t first, std::size_t end) const;

  std::vector<double> places_;
  std::vector<double> values_;
  std::vector<double> slopes_;
};

}  // namespace tribofem
