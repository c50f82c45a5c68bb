#include "lubrication/journals/impedance.h"

#include <Eigen/Dense>

#include "lubrication/journals/bore.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

constexpr double slowest_whirl = 1e-5;  // over the speed: it stands for a frequency of 0

template <class Entry>
Eigen::Matrix2cd matrix_of(const std::vector<std::vector<Entry>>& rows) {
  return Eigen::Matrix2cd{{rows[0][0], rows[0][1]}, {rows[1][0], rows[1][1]}};
}

/// Walls that give way are a spring in series with the film's damping. With s = i w, the impedance K + s C + s^2 L of
/// slow motion then goes on as K + s C (C - s L)^-1 C, which is exact for one such spring (Pade's approximant).
Eigen::Matrix2cd film_of(const Coefficients& land, double frequency) {
  if (land.impedance) return matrix_of(land.impedance(frequency));
  const std::complex<double> s(0, frequency);
  Eigen::Matrix2cd damping = matrix_of(land.damping);
  if (!land.lagging.empty()) damping *= (damping - s * matrix_of(land.lagging)).fullPivLu().solve(damping).eval();
  return matrix_of(land.stiffness) + s * damping;
}

/// In a pad's radial and tangential motion. The film and what holds the pad are springs in series, and a tilt moves the
/// face by the pivot's radius.
Eigen::Matrix2cd with_pad_free(Eigen::Matrix2cd film, const Pivots& pivots, double radius, double frequency) {
  const auto free = [&](int motion, double holder) {
    film -= (film.col(motion) * film.row(motion) / (film(motion, motion) + holder)).eval();
  };
  free(1, -pivots.inertia * square(frequency / (radius + pivots.thickness)));
  if (pivots.stiffness < infinity) free(0, pivots.stiffness - pivots.mass * square(frequency));
  return film;
}

/// Lund's: a mass m whirls at w if m w^2 is an eigenvalue of Z, so that det(Z - m w^2) has no imaginary part and no
/// real one.
struct Whirl {
  explicit Whirl(const WhirlCoefficients& z) {
    const auto& [w, k, c] = z;
    stiffness = (k[0][0] * c[1][1] + k[1][1] * c[0][0] - k[0][1] * c[1][0] - k[1][0] * c[0][1]) / (c[0][0] + c[1][1]);
    margin = square(w) * (c[0][0] * c[1][1] - c[0][1] * c[1][0]) - (stiffness - k[0][0]) * (stiffness - k[1][1]) +
             k[0][1] * k[1][0];
    size =
        std::abs(k[0][0]) + std::abs(k[0][1]) + std::abs(k[1][0]) + std::abs(k[1][1]) + w * std::abs(c[0][0] + c[1][1]);
  }

  double stiffness;  ///< the m w^2 that leaves no imaginary part
  double margin;     ///< minus the real part
  double size;
};

}  // namespace

WhirlCoefficients Impedance::at(double frequency) const {
  const double w = std::max(frequency, slowest_whirl * (bearing_.speed > 0 ? bearing_.speed : 1));
  Eigen::Matrix2cd sum = Eigen::Matrix2cd::Zero();
  for (std::size_t land = 0; land < films_.size(); ++land) {
    Eigen::Matrix2cd film = film_of(films_[land], w);
    if (bearing_.has_tilting_pads() && !film.isZero(0)) {
      const Eigen::Matrix2d axes = Eigen::Rotation2Dd(position_of(*bearing_.arcs, land)).matrix();
      film = axes * with_pad_free(axes.transpose() * film * axes, *bearing_.arcs->pivots, bearing_.radius, w) *
             axes.transpose();
    }
    sum += film;
  }
  WhirlCoefficients result{frequency};
  for (int k = 0; k < 4; ++k) {
    const auto without_noise = [k](const Eigen::Matrix2d& matrix) {  // pads in symmetry have no cross terms
      return std::abs(matrix(k / 2, k % 2)) < 1e-7 * matrix.cwiseAbs().maxCoeff() ? 0 : matrix(k / 2, k % 2);
    };
    result.stiffness[k / 2][k % 2] = without_noise(sum.real());
    result.damping[k / 2][k % 2] = without_noise(sum.imag() / w);
  }
  return result;
}

/// Some motions have no mass, so it takes the eigenvalues 1 / (s - speed) of the shifted and inverted problem.
std::complex<double> Impedance::leading_exponent(double mass) const {
  const Pivots& pivots = *bearing_.arcs->pivots;
  const Eigen::Index own = pivots.stiffness < infinity ? 2 : 1;
  const Eigen::Index n = 2 + own * static_cast<Eigen::Index>(films_.size());
  const double w = bearing_.speed;  // the unit of time
  Eigen::VectorXd m = Eigen::VectorXd::Constant(n, mass * w * w);
  Eigen::MatrixXd k = Eigen::MatrixXd::Zero(n, n);
  Eigen::MatrixXd c = k;
  for (std::size_t land = 0; land < films_.size(); ++land) {
    const Eigen::Index first = 2 + own * static_cast<Eigen::Index>(land);
    const Eigen::Matrix2cd film = film_of(films_[land], w);
    Eigen::MatrixXd seen = Eigen::MatrixXd::Identity(2, n);  // the journal's motion against the pad's face
    seen.middleCols(first, own) = -Eigen::Rotation2Dd(position_of(*bearing_.arcs, land)).matrix().rightCols(own);
    k += seen.transpose() * film.real() * seen;
    c += seen.transpose() * film.imag() * seen;
    m[first + own - 1] = pivots.inertia * square(w / (bearing_.radius + pivots.thickness));
    if (own == 2) {
      m[first] = pivots.mass * w * w;
      k(first, first) += pivots.stiffness;
    }
    if (film.isZero(0)) {
      m.segment(first, own).setZero();
      k.diagonal().segment(first, own).setOnes();
    }
  }
  const Eigen::MatrixXd inertia = m.asDiagonal();
  Eigen::MatrixXd inverted(2 * n, 2 * n);
  inverted.topRows(n) << c + inertia, inertia;
  inverted.topRows(n) = -(k + c + inertia).partialPivLu().solve(inverted.topRows(n)).eval();
  inverted.bottomRows(n) = inverted.topRows(n) + Eigen::MatrixXd::Identity(n, 2 * n);
  std::complex<double> leading = -infinity;
  const Eigen::VectorXcd values = inverted.eigenvalues();
  for (const std::complex<double> value : values)
    if (std::abs(value) > 1e-3 && (1.0 / value).real() + 1 > leading.real()) leading = 1.0 / value + 1.0;
  return w * leading;
}

/// A mass m whirls at w where an eigenvalue of Z is m w^2. The imaginary part of an eigenvalue is the damping of its
/// orbit, and the search follows the lesser. It sees hammer too, where both turn negative at once. A fast gas also
/// resonates at multiples of half the speed. Feeds damp that, so their search ends sooner, once the damping is
/// positive.
std::optional<WhirlThreshold> Impedance::threshold_of_gas() const {
  const auto weakest = [&](double w) {
    const auto [frequency, k, c] = at(w);
    const auto z = [&, &k = k, &c = c](int i, int j) { return std::complex<double>(k[i][j], w * c[i][j]); };
    const std::complex<double> mean = (z(0, 0) + z(1, 1)) / 2.0;
    const std::complex<double> spread = std::sqrt(std::pow(z(0, 0) - mean, 2) + z(0, 1) * z(1, 0));
    return spread.imag() > 0 ? mean - spread : mean + spread;
  };
  const auto damping = [&](double w) { return weakest(w).imag(); };
  std::optional<WhirlThreshold> lightest;
  const double fastest = (bearing_.is_pressurized() ? 1.2 : 8) * bearing_.speed;
  double from = bearing_.speed > 0 ? 1e-3 * bearing_.speed : 1;
  for (double here = damping(from); from < fastest || (here < 0 && from < 1e7); from *= 1.1) {
    const double before = std::exchange(here, damping(1.1 * from));
    if (before * here > 0) continue;
    const double frequency = root_between(damping, from, 1.1 * from, 1e-10 * from);
    const double mass = std::max(weakest(frequency).real(), 0.0) / square(frequency);
    if (!lightest || mass < lightest->critical_mass)
      lightest = {mass, bearing_.speed > 0 ? frequency / bearing_.speed : 0};
  }
  return lightest;
}

/// The coefficients of tilting pads are those of the whirl's own frequency.
std::optional<WhirlThreshold> Impedance::threshold() const {
  constexpr double round_off = 1e-10;
  const double slowest = slowest_whirl * bearing_.speed;
  const Whirl at_rest(at(slowest));
  const auto k = at(slowest).stiffness;
  if (k[0][0] * k[1][1] - k[0][1] * k[1][0] < -round_off * square(at_rest.size))
    return WhirlThreshold{};  // it drifts off

  if (bearing_.lubricant.gas) return threshold_of_gas();
  std::optional<WhirlThreshold> lightest;
  const auto margin = [&](double frequency) {
    const Whirl whirl(at(frequency));
    return whirl.margin / square(whirl.size) + round_off;
  };
  for (int step = 0; step < 280; ++step) {  // up to eight times the speed
    const double from = slowest * std::pow(1.05, step);
    if (margin(from) * margin(1.05 * from) > 0) continue;
    const double frequency = root_between(margin, from, 1.05 * from, 1e-12 * from);
    const Whirl whirl(at(frequency));
    if (whirl.stiffness < 0 && bearing_.has_tilting_pads()) continue;
    const double mass = whirl.stiffness > 1e-6 * whirl.size ? whirl.stiffness / square(frequency) : 0;
    if (!lightest || mass < lightest->critical_mass) lightest = {mass, frequency / bearing_.speed};
  }
  // Pads with inertia may flutter under the lightest rotor, and then no crossing tells it.
  if (bearing_.has_tilting_pads() && bearing_.arcs->pivots->inertia + bearing_.arcs->pivots->mass > 0) {
    const double light = lightest ? lightest->critical_mass / 2 : at_rest.size / square(bearing_.speed);
    const std::complex<double> exponent = leading_exponent(light) / bearing_.speed;
    if (exponent.real() > 1e-6 * (1 + std::norm(exponent))) return WhirlThreshold{0, std::abs(exponent.imag())};
  }
  return lightest || at_rest.stiffness > -1e-6 * at_rest.size ? lightest : WhirlThreshold{};
}

// The real part of the impedance is a straight line over w^2, and the imaginary part one through the origin over w.
// Differences from the first frequency leave a bearing without moving pads a mass of exactly 0.
WhirlFit fit_constants(const std::vector<WhirlCoefficients>& whirls) {
  const auto mean = [&](const auto& value_of) {
    double sum = 0;
    for (const WhirlCoefficients& whirl : whirls) sum += value_of(whirl);
    return sum / static_cast<double>(whirls.size());
  };
  const double middle = mean([](const auto& whirl) { return square(whirl.frequency); });
  const double spread = mean([&](const auto& whirl) { return square(square(whirl.frequency) - middle); });
  WhirlFit fit;
  for (const int i : {0, 1})
    for (const int j : {0, 1}) {
      const auto softening = [&](const auto& whirl) { return whirls[0].stiffness[i][j] - whirl.stiffness[i][j]; };
      fit.mass[i][j] =
          mean([&](const auto& whirl) { return softening(whirl) * (square(whirl.frequency) - middle); }) / spread;
      fit.stiffness[i][j] = whirls[0].stiffness[i][j] - mean(softening) + middle * fit.mass[i][j];
      fit.damping[i][j] =
          mean([&](const auto& whirl) { return square(whirl.frequency) * whirl.damping[i][j]; }) / middle;
    }
  for (const auto& [frequency, stiffness, damping] : whirls) {
    double largest = 0;
    double miss = 0;
    for (const int i : {0, 1})
      for (const int j : {0, 1}) {
        largest = std::max(largest, std::hypot(stiffness[i][j], frequency * damping[i][j]));
        miss = std::max(miss, std::hypot(stiffness[i][j] - fit.stiffness[i][j] + square(frequency) * fit.mass[i][j],
                                         frequency * (damping[i][j] - fit.damping[i][j])));
      }
    fit.deviation = std::max(fit.deviation, miss / largest);
  }
  return fit;
}

}  // namespace tribofem
