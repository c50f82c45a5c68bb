// About full contact at a constant slip speed w, a disturbance of the pressure p' and of the face's rise T' changes the
// flux by
//
//     q' = w share r (d(f p)/dp p' + p df/dT T').
//
// At the threshold it neither grows nor decays, so p' and T' are the steady responses to q'. That makes 1 / w an
// eigenvalue, and the largest real one gives the critical speed. Wear, which evens rings out, is left aside.
#include <Eigen/Eigenvalues>

#include "clutch/engagement/survey.h"

namespace tribofem {

using Eigen::MatrixXd;
using Eigen::VectorXd;

std::optional<double> critical_speed(const MeshedClutch& clutch, double fastest) {
  if (!clutch.flexure || !clutch.contact || clutch.flexure->swelling.isZero(0)) return std::nullopt;
  const PlateModes& modes = clutch.modes;
  const Eigen::Index size = modes.areas.size();

  // An insulated plate's uniform mode has no steady state, but it does not change the pressure either.
  MatrixXd steady = modes.rates.inverse().matrix() * modes.at_face.asDiagonal();
  if (modes.rates(0, 0) == 0) steady(0, 0) = 0;
  MatrixXd swelling = MatrixXd::Zero(size, size);
  for (Eigen::Index j = 0; j < steady.cols(); ++j)
    swelling += clutch.flexure->swelling.middleCols(j * size, size) * steady.col(j).asDiagonal();
  const MatrixXd pressure = clutch.contact->response() * swelling * modes.intake;
  steady(0, 0) = 0;  // the fade of the plate as a whole is no ring
  const MatrixXd rise = modes.radial * (steady * modes.at_face).asDiagonal() * modes.intake;

  std::optional<double> critical;
  double slip = fastest;
  MatrixXd earlier = MatrixXd::Zero(size, size);
  for (int iteration = 0; iteration < 50; ++iteration) {
    MatrixXd feedback(size, size);
    for (Eigen::Index i = 0; i < size; ++i) {
      const double r = clutch.section.radii.nodes[i];
      const double p = clutch.even_pressure[i];
      const auto traction = [&](double warmer, double factor) {
        return factor * p * clutch.model.friction(warmer, slip * r, factor * p);
      };
      const double per_pressure = (traction(0, 1.001) - traction(0, 0.999)) / (0.002 * p);
      const double per_rise = (traction(0.01, 1) - traction(0, 1)) / 0.01;
      feedback.row(i) = clutch.model.heat_share * r * (per_pressure * pressure.row(i) + per_rise * rise.row(i));
    }
    if (!feedback.allFinite()) return std::nullopt;
    if (feedback.isApprox(earlier, 1e-7)) break;
    earlier = feedback;

    const Eigen::VectorXcd values = feedback.eigenvalues();
    double largest = 0;
    for (const std::complex<double>& value : values)
      if (std::abs(value.imag()) <= 1e-6 * value.real()) largest = std::max(largest, value.real());
    if (largest <= 1e-9 * values.cwiseAbs().maxCoeff()) return std::nullopt;
    critical = 1 / largest;
    slip = std::min(*critical, fastest);
  }
  return critical;
}

}  // namespace tribofem
