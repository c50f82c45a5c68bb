// About full contact at a constant slip speed w, a disturbance of the pressure p' and of the face's rise T' changes the
// flux by
//
//     q' = w share r (d(f p)/dp p' + p df/dT T').
//
// At the threshold it goes with exp(i frequency t), and p' and T' are the plate's responses to q' at that frequency.
// So 1 / w is a real eigenvalue of the loop from q' to q'. A ring that stands has frequency 0. One that wanders, as
// where a slow fade chases a quick bulge, is found where an eigenvalue crosses the real axis. Wear is left aside.
#include <Eigen/Eigenvalues>
#include <utility>

#include "clutch/engagement/survey.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

using Complex = std::complex<double>;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXcd;
using Eigen::VectorXd;

/// The loop on the longer radial modes, which grow first. Their number rises with the mesh.
class FeedbackLoop {
 public:
  FeedbackLoop(const MeshedClutch& clutch, const VectorXd& per_pressure, const VectorXd& per_rise)
      : modes_(clutch.modes), count_(std::min(per_rise.size(), 20 + per_rise.size() / 6)) {
    const MatrixXd intake = modes_.intake.topRows(count_);
    const MatrixXd per_height = intake * per_pressure.asDiagonal() * clutch.contact.value().response();
    for (Index j = 0; j < modes_.rates.cols(); ++j)
      by_swelling_.emplace_back(per_height * clutch.flexure.value().swelling.middleCols(j * per_rise.size(), count_));
    by_fade_ = intake * per_rise.asDiagonal() * modes_.radial.leftCols(count_);
  }

  VectorXcd gains(double frequency) const {
    Eigen::MatrixXcd heat =
        (modes_.rates.topRows(count_) + Complex(0, frequency)).inverse().matrix() * modes_.at_face.asDiagonal();
    if (modes_.rates(0, 0) == 0) heat(0, 0) = 0;  // a uniform rise does not change the pressure
    Eigen::MatrixXcd loop = Eigen::MatrixXcd::Zero(count_, count_);
    for (Index j = 0; j < heat.cols(); ++j) loop += by_swelling_[j] * heat.col(j).asDiagonal();
    heat(0, 0) = 0;  // the fade of the plate as a whole is no ring
    loop += by_fade_ * (heat * modes_.at_face).asDiagonal();
    return loop.eigenvalues();
  }

  /// Zero if there is none.
  double largest_real_gain() const {
    double largest = 0;
    const VectorXcd steady = gains(0);
    const double negligible = 1e-7 * steady.cwiseAbs().maxCoeff();
    for (const Complex gain : steady)
      if (gain.real() > negligible && std::abs(gain.imag()) <= 1e-6 * gain.real())
        largest = std::max(largest, gain.real());

    // The steps are short enough to tell which eigenvalue is which. Far above the plate's rates, all gains lag.
    constexpr double step = 1.4;
    const double fastest = 30 * std::max(modes_.rates(1, 0), modes_.rates(0, 1));
    double frequency = 1e-2 * std::min(modes_.rates(1, 0), modes_.rates(0, 0) > 0 ? modes_.rates(0, 0) : infinity);
    for (VectorXcd before = gains(frequency); frequency < fastest; frequency *= step) {
      const VectorXcd after = gains(step * frequency);
      if (std::max(before.cwiseAbs().maxCoeff(), after.cwiseAbs().maxCoeff()) < largest / 2) break;
      for (const Complex from : before) {
        const Complex to = nearest(after, from);
        if (from.imag() * to.imag() >= 0 || std::max(from.real(), to.real()) <= std::max(0.9 * largest, negligible))
          continue;
        const auto between = [&](double share) {
          return nearest(gains(frequency * std::pow(step, share)), from + share * (to - from));
        };
        const Complex crossing = between(root_between([&](double share) { return between(share).imag(); }, 0, 1, 1e-7));
        if (std::abs(crossing.imag()) <= 1e-4 * crossing.real()) largest = std::max(largest, crossing.real());
      }
      before = after;
    }
    return largest;
  }

 private:
  static Complex nearest(const VectorXcd& gains, Complex to) {
    Index place = 0;
    (gains.array() - to).abs().minCoeff(&place);
    return gains[place];
  }

  const PlateModes& modes_;
  Index count_;
  std::vector<MatrixXd> by_swelling_;  // for each axial mode
  MatrixXd by_fade_;
};

/// For each node, q' / w per p' and per T'.
Eigen::MatrixX2d flux_slopes(const MeshedClutch& clutch, double slip) {
  Eigen::MatrixX2d slopes(clutch.arms.size(), 2);
  for (Index i = 0; i < slopes.rows(); ++i) {
    const double r = clutch.section.radii.nodes[i];
    const double p = clutch.even_pressure[i];
    const auto flux = [&](double rise, double factor) {
      return clutch.model.heat_share * r * factor * p *
             clutch.model.friction(rubbing_at(clutch.model, r, rise, slip, factor * p));
    };
    slopes.row(i) << (flux(0, 1.001) - flux(0, 0.999)) / (0.002 * p), (flux(1e-3, 1) - flux(0, 1)) / 1e-3;
  }
  return slopes;
}

}  // namespace

std::optional<double> critical_speed(const MeshedClutch& clutch, double fastest) {
  if (!clutch.flexure || !clutch.contact || clutch.flexure->swelling.isZero(0)) return std::nullopt;
  // The friction may depend on the very speed that is sought.
  const auto threshold_with = [&](const Eigen::MatrixX2d& slopes) {
    return slopes.allFinite() ? 1 / FeedbackLoop(clutch, slopes.col(0), slopes.col(1)).largest_real_gain() : infinity;
  };
  Eigen::MatrixX2d slopes = flux_slopes(clutch, fastest);
  double critical = threshold_with(slopes);
  for (int iteration = 0; iteration < 30 && critical < fastest; ++iteration) {
    const Eigen::MatrixX2d before = std::exchange(slopes, flux_slopes(clutch, critical));
    if (slopes.col(0).isApprox(before.col(0), 1e-6) && (slopes - before).col(1).norm() <= 1e-6 * before.col(1).norm())
      break;
    critical = threshold_with(slopes);
  }
  return std::isfinite(critical) ? std::optional(critical) : std::nullopt;
}

}  // namespace tribofem
