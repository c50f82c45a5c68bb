#include "numerics/hankel.h"

#include <fftw3.h>

#include <algorithm>

#include "core/constants.h"

namespace tribofem {
namespace {

using Complex = std::complex<double>;

/// The argument of Gamma(z), from Stirling's series where the recurrence has made z large.
double gamma_phase(Complex z) {
  double phase = 0;
  for (; std::abs(z) < 25; z += 1) phase -= std::arg(z);
  const Complex w = 1.0 / (z * z);
  return phase +
         ((z - 0.5) * std::log(z) - z + (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680.0))) / z).imag();
}

fftw_complex* for_fftw(std::vector<Complex>& values) { return reinterpret_cast<fftw_complex*>(values.data()); }

}  // namespace

// k^(i w) becomes (r / 2)^(-i w) Gamma((n + 1 + i w) / 2) / Gamma((n + 1 - i w) / 2).
HankelTransform::HankelTransform(double least_wavenumber, double largest_wavenumber, int points)
    : size_(points),
      step_(std::log(largest_wavenumber / least_wavenumber) / points),
      least_radius_(1 / largest_wavenumber) {
  for (int order = 0; order < static_cast<int>(factors_.size()); ++order) {
    factors_[order].resize(size_ / 2 + 1);
    for (int wave = 0; wave < size_ / 2; ++wave) {
      const double w = 2 * pi * wave / (size_ * step_);
      factors_[order][wave] = std::polar(1.0 / size_, w * std::log(2) + 2 * gamma_phase({(order + 1) / 2.0, w / 2}));
    }
  }
  std::vector<double> values(size_);
  std::vector<Complex> waves(size_ / 2 + 1);
  constexpr unsigned flags = FFTW_ESTIMATE | FFTW_UNALIGNED;
  forward_.reset(fftw_plan_dft_r2c_1d(size_, values.data(), for_fftw(waves), flags), fftw_destroy_plan);
  backward_.reset(fftw_plan_dft_c2r_1d(size_, for_fftw(waves), values.data(), flags), fftw_destroy_plan);
}

std::vector<double> HankelTransform::operator()(int order, std::vector<double> values) const {
  std::vector<Complex> waves(size_ / 2 + 1);
  fftw_execute_dft_r2c(forward_.get(), values.data(), for_fftw(waves));
  for (std::size_t wave = 0; wave < waves.size(); ++wave)
    waves[wave] = std::conj(waves[wave] * factors_.at(order)[wave]);
  fftw_execute_dft_c2r(backward_.get(), for_fftw(waves), values.data());
  return values;
}

HankelTransform::Stencil HankelTransform::stencil_at(double radius) const {
  const double place = std::clamp(std::log(radius / least_radius_) / step_, 1.0, size_ - 3.0);
  const auto point = static_cast<int>(place);
  const double t = place - point;
  const double inner = (t + 1) * (t - 2) / 2;
  const double outer = t * (t - 1) / 6;
  return {point - 1, {-outer * (t - 2), inner * (t - 1), -inner * t, outer * (t + 1)}};
}

}  // namespace tribofem
