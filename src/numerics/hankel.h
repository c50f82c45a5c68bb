#pragma once

#include <array>
#include <complex>
#include <memory>
#include <vector>

struct fftw_plan_s;

namespace tribofem {

/// T(r) = r times the integral of a(k) J_n(k r) over all k > 0, for n up to 3.
///
/// Wavenumbers and radii are evenly spaced in their logarithms, where the transform is a convolution that one FFT does
/// (Talman 1978; Hamilton 2000). It is exact to rounding for a smooth a(k) that has died away at both ends.
class HankelTransform {
 public:
  /// The radii span the reciprocals of the wavenumbers.
  HankelTransform(double least_wavenumber, double largest_wavenumber, int points);

  int size() const { return size_; }
  double wavenumber(int point) const { return std::exp((point - size_) * step_) / least_radius_; }
  double radius(int point) const { return least_radius_ * std::exp(point * step_); }

  /// From values at the wavenumbers to values at the radii.
  std::vector<double> operator()(int order, std::vector<double> values) const;

  /// Cubic interpolation among the radii.
  struct Stencil {
    int first;
    std::array<double, 4> weights;

    double operator()(const std::vector<double>& values) const {
      const double* near = &values[first];
      return weights[0] * near[0] + weights[1] * near[1] + weights[2] * near[2] + weights[3] * near[3];
    }
  };
  /// Beyond the radii, it is that of the nearer end.
  Stencil stencil_at(double radius) const;

 private:
  int size_;
  double step_;
  double least_radius_;
  std::array<std::vector<std::complex<double>>, 4> factors_;  ///< by order and frequency
  std::shared_ptr<fftw_plan_s> forward_;
  std::shared_ptr<fftw_plan_s> backward_;
};

}  // namespace tribofem
