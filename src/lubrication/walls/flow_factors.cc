#include "lubrication/walls/flow_factors.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/errors.h"

namespace tribofem {
namespace {

/// Patir and Cheng's fits for Gaussian surfaces (1978, 1979), for one value of Peklenik's number.
struct Fit {
  double number;
  double c, r;
  double a1, alpha1, alpha2, alpha3, a2;
  double a3, alpha4, alpha5, alpha6;

  /// These take the separation over the roughness.
  double pressure_flow(double s) const { return number > 1 ? 1 + c * std::pow(s, -r) : 1 - c * std::exp(-r * s); }
  double shear_flow(double s) const {
    const double near = a1 * std::pow(s, alpha1) * std::exp(-alpha2 * s + alpha3 * s * s);
    const double far = a2 * std::exp(-0.25 * s);
    // The two fits meet at 5 with a small jump, which is spread out.
    return s < 4.5 ? near : s > 5.5 ? far : near + (s - 4.5) * (far - near);
  }
  double shear_stress(double s) const {
    return s < 7 ? std::min(7 - s, 1.0) * a3 * std::pow(s, alpha4) * std::exp(-alpha5 * s + alpha6 * s * s) : 0;
  }
};

constexpr std::array<Fit, 7> fits{{{1.0 / 9, 1.48, 0.42, 2.046, 1.12, 0.78, 0.03, 1.856, 14.1, 2.45, 2.3, 0.1},
                                   {1.0 / 6, 1.38, 0.42, 1.962, 1.08, 0.77, 0.03, 1.754, 13.4, 2.42, 2.3, 0.1},
                                   {1.0 / 3, 1.18, 0.42, 1.858, 1.01, 0.76, 0.03, 1.561, 12.3, 2.32, 2.3, 0.1},
                                   {1, 0.9, 0.56, 1.899, 0.98, 0.92, 0.05, 1.126, 11.1, 2.31, 2.38, 0.11},
                                   {3, 0.225, 1.5, 1.56, 0.85, 1.13, 0.08, 0.556, 9.8, 2.25, 2.8, 0.18},
                                   {6, 0.52, 1.5, 1.29, 0.62, 1.09, 0.08, 0.388, 10.1, 2.25, 2.9, 0.18},
                                   {9, 0.87, 1.5, 1.011, 0.54, 1.07, 0.08, 0.295, 8.7, 2.15, 2.97, 0.18}}};

/// Between the fits, in the logarithm of the number.
double fitted(double (Fit::*factor)(double) const, double number, double s) {
  std::size_t k = 1;
  while (k + 1 < fits.size() && fits[k].number < number) ++k;
  const double share = std::log(number / fits[k - 1].number) / std::log(fits[k].number / fits[k - 1].number);
  return (1 - share) * (fits[k - 1].*factor)(s) + share * (fits[k].*factor)(s);
}

/// The mean of 1 / gap for Gaussian heights of unit spread.
double mean_inverse_gap(double s) {
  const double from = std::log(std::max(s - 8, thinnest_sheared_gap));
  const double step = (std::log(s + 8) - from) / 16;
  const auto density = [s](double logarithm) { return std::exp(-square(std::exp(logarithm) - s) / 2); };
  double sum = 0;
  for (int k = 0; k < 16; ++k)
    sum += boost::math::quadrature::gauss<double, 15>::integrate(density, from + k * step, from + (k + 1) * step);
  return sum / std::sqrt(2 * pi);
}

}  // namespace

SmoothTable::SmoothTable(const std::vector<double>& gaps, std::vector<double> values)
    : values_(std::move(values)), slopes_(gaps.size()) {
  for (const double gap : gaps) places_.push_back(std::log(gap));
  for (std::size_t k = 1; k + 1 < places_.size(); ++k) {
    const double left = places_[k] - places_[k - 1];
    const double right = places_[k + 1] - places_[k];
    const double before = (values_[k] - values_[k - 1]) / left;
    const double after = (values_[k + 1] - values_[k]) / right;
    if (before * after > 0)
      slopes_[k] = 3 * (left + right) / ((2 * right + left) / before + (right + 2 * left) / after);
  }
}

double SmoothTable::at_logarithm(double place) const {
  if (place <= places_.front()) return values_.front();
  if (!(place < places_.back())) return values_.back();
  const auto k = std::upper_bound(places_.begin(), places_.end(), place) - places_.begin() - 1;
  const double width = places_[k + 1] - places_[k];
  const double t = (place - places_[k]) / width;
  return values_[k] + t * t * (3 - 2 * t) * (values_[k + 1] - values_[k]) +
         width * t * (1 - t) * ((1 - t) * slopes_[k] - t * slopes_[k + 1]);
}

std::function<FlowFactors(double)> interpolated(const std::vector<double>& gaps, const std::vector<FlowFactors>& all) {
  const auto table = [&](const auto& entry) {
    std::vector<double> values(all.size());
    std::transform(all.begin(), all.end(), values.begin(), entry);
    return SmoothTable(gaps, values);
  };
  // Logarithms, and the cross term as a share of its bound, keep the conductance positive in every direction.
  const std::array tables{
      table([](const FlowFactors& at) { return std::log(at.conductance.xx); }),
      table([](const FlowFactors& at) { return std::log(at.conductance.yy); }),
      table([](const FlowFactors& at) { return at.conductance.xy / std::sqrt(at.conductance.xx * at.conductance.yy); }),
      table([](const FlowFactors& at) { return at.carried.x; }),
      table([](const FlowFactors& at) { return at.carried.y; }),
      table([](const FlowFactors& at) { return at.drag; })};
  return [tables](double gap) {
    const auto entry = [&, place = std::log(gap)](std::size_t k) { return tables[k].at_logarithm(place); };
    const double along = std::exp(entry(0));
    const double across = std::exp(entry(1));
    return FlowFactors{{along, across, entry(2) * std::sqrt(along * across)}, {entry(3), entry(4)}, entry(5)};
  };
}

void add_patir_cheng(double peklenik_number, double runner_share, RoughGap& walls) {
  invariant(peklenik_number > 0.111 && peklenik_number < 9.001, "the fits cover the lay");
  const theory::Asperities unit{1};
  if (!walls.gap) walls.gap = RoughGap::of({walls.roughness}).gap;
  std::vector<double> gaps;
  std::vector<FlowFactors> factors;
  for (int k = 0; k < 240; ++k) {
    const double s = (peklenik_number == 1 ? 0.5 : 1) * std::pow(1.04, k);
    const double gap = unit.gap(s);
    const auto conductance = [&](double number) { return fitted(&Fit::pressure_flow, number, s) * cube(s / gap); };
    gaps.push_back(walls.roughness * gap);
    factors.push_back({{conductance(peklenik_number), conductance(1 / peklenik_number)},
                       {1 + (2 * runner_share - 1) * fitted(&Fit::shear_flow, peklenik_number, s) / gap, 0},
                       gap * (mean_inverse_gap(s) + fitted(&Fit::shear_stress, peklenik_number, s) / s)});
  }
  walls.flow_factors = interpolated(gaps, factors);
  walls.least_gap = gaps.front();
}

}  // namespace tribofem
