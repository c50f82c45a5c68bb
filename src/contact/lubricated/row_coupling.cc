#include "contact/lubricated/row_coupling.h"

#include "core/parallel.h"

namespace tribofem::ehl {

RowCoupling::RowCoupling(const GradedGrid& cells, const half_space::Elasticity& elasticity)
    : cells_(cells),
      period_(half_space::period_for(cells.x.count(), half_space::Padding::full)),
      forward_(Api::plan_to_waves(static_cast<int>(period_), row_.data(), half_space::for_fftw(waves_.data()),
                                  FFTW_ESTIMATE)),
      backward_(Api::plan_from_waves(static_cast<int>(period_), half_space::for_fftw(waves_.data()), row_.data(),
                                     FFTW_ESTIMATE)),
      unit_(elasticity.under_block({}, {cells.x.width(0), cells.y.width(0)})) {
  const double width = cells.x.width(0);
  factors_.reserve(static_cast<std::size_t>(cells.own.count()) * cells.y.count() * wave_count_);
  for (int j = cells.own.first; j < cells.own.end; ++j)
    for (int source = 0; source < cells.y.count(); ++source) {
      const Vec2 sides{width, cells.y.width(source)};
      const double y = cells.y.center(j);
      // It goes on to the middle of the period, so that it has no jump, and its short waves are weak.
      for (int i = 0; i <= static_cast<int>(period_ / 2); ++i) {
        double sinking = elasticity.under_block({i * width, y - cells.y.center(source)}, sides);
        if (cells.is_mirrored) sinking += elasticity.under_block({i * width, y + cells.y.center(source)}, sides);
        row_[i] = row_[(period_ - i) % period_] = sinking / unit_;
      }
      Api::execute(forward_.get());
      for (std::size_t k = 0; k < wave_count_; ++k) factors_.push_back(static_cast<float>(waves_[k].real()));
      // A wave of pressure fades as exp(-its number times the distance).
      const double distance = std::max(std::abs(y - cells.y.center(source)) - sides.y / 2, 1e-3 * width);
      const double felt = 16 + static_cast<double>(period_) * width / distance;
      felt_waves_.push_back(std::min(static_cast<std::size_t>(felt), wave_count_));
    }
}

template <class Real>
CellValues RowCoupling::apply(const CellValues& pressure) {
  const auto columns = static_cast<std::size_t>(cells_.x.count());
  std::vector<double> spectra;  // each row's real parts, and then its imaginary ones
  for (std::size_t start = 0; start < pressure.size(); start += columns) {
    std::fill(std::copy_n(&pressure[start], columns, row_.data()), row_.data() + period_, 0);
    Api::execute(forward_.get());
    for (std::size_t k = 0; k < wave_count_; ++k) spectra.push_back(waves_[k].real());
    for (std::size_t k = 0; k < wave_count_; ++k) spectra.push_back(waves_[k].imag());
  }
  spectra = all_gather(cells_.comm, spectra);
  const std::vector<Real> waves(spectra.begin(), spectra.end());

  CellValues displacement(pressure.size());
  std::vector<Real> real(wave_count_);
  std::vector<Real> imaginary(wave_count_);
  const float* factor = factors_.data();
  const std::size_t* felt = felt_waves_.data();
  for (std::size_t start = 0; start < displacement.size(); start += columns) {
    std::fill(real.begin(), real.end(), 0);
    std::fill(imaginary.begin(), imaginary.end(), 0);
    for (std::size_t source = 0; source < waves.size(); source += 2 * wave_count_, factor += wave_count_, ++felt)
      for (std::size_t k = 0, count = std::is_same_v<Real, float> ? *felt : wave_count_; k < count; ++k) {
        real[k] += factor[k] * waves[source + k];
        imaginary[k] += factor[k] * waves[source + wave_count_ + k];
      }
    for (std::size_t k = 0; k < wave_count_; ++k) waves_[k] = {real[k], imaginary[k]};
    Api::execute(backward_.get());
    for (std::size_t i = 0; i < columns; ++i) displacement[start + i] = unit_ / static_cast<double>(period_) * row_[i];
  }
  return displacement;
}

template CellValues RowCoupling::apply<float>(const CellValues& pressure);
template CellValues RowCoupling::apply<double>(const CellValues& pressure);

}  // namespace tribofem::ehl
