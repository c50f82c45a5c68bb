#pragma once

#include <complex>

#include "contact/half_space/elasticity.h"
#include "contact/half_space/fftw.h"
#include "contact/lubricated/graded_grid.h"

namespace tribofem::ehl {

/// The displacement under a pressure on cells that are equal along x, in rows of any widths. Along x it is a
/// convolution, which FFTs do. Each wave then couples each row with each other one, so this pays where the rows are
/// few.
class RowCoupling {
 public:
  RowCoupling(const GradedGrid& cells, const half_space::Elasticity& elasticity);

  /// A rough product, in single precision and without the waves that have faded, does for a step.
  template <class Real>
  CellValues apply(const CellValues& pressure);

 private:
  using Api = half_space::Fftw<double>;

  GradedGrid cells_;
  std::size_t period_;
  std::size_t wave_count_ = period_ / 2 + 1;
  half_space::AlignedArray<double> row_{period_};
  half_space::AlignedArray<std::complex<double>> waves_{wave_count_};
  Api::Plan forward_;
  Api::Plan backward_;
  double unit_;
  std::vector<float> factors_;           ///< for each own row, each row that acts on it, and each wave
  std::vector<std::size_t> felt_waves_;  ///< of each pair of rows: those that a rough product takes
};

}  // namespace tribofem::ehl
