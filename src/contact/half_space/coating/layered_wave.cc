// Within a layer, Airy's function is (a + b s) exp(-s) and the antiplane displacement c exp(-s), where s is k times the
// distance from the top; and so from the bottom. Since no term grows, a layer may be any number of waves thick.
#include "contact/half_space/coating/layered_wave.h"

#include <Eigen/Dense>

namespace tribofem::half_space {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

/// The tractions ez, zz and tz of the waves a, b and c.
Matrix3d tractions(double s) { return std::exp(-s) * Matrix3d{{1, s - 1, 0}, {-1, -s, 0}, {0, 0, -1}}; }

/// k times their displacements along e, z and t.
Matrix3d displacements(double s, const Material& material) {
  const double nu = material.poisson_ratio;
  return std::exp(-s) * (1 + nu) / material.modulus *
         Matrix3d{{-1, 2 * (1 - nu) - s, 0}, {1, 1 - 2 * nu + s, 0}, {0, 0, 2}};
}

/// How the displacements change sign when a wave is turned upside down. The tractions do the opposite.
Matrix3d turned_over() { return Vector3d(1, -1, 1).asDiagonal(); }

}  // namespace

LayeredWave::LayeredWave(const std::vector<Coating>& layers, const Material& substrate, double wavenumber)
    : wavenumber_(wavenumber) {
  struct Passage {
    Matrix3d entry;                          ///< from the traction on the top to the waves that go down
    Matrix3d reflection = Matrix3d::Zero();  ///< from those to the waves that come back
    Matrix3d exit = Matrix3d::Zero();        ///< and to the traction on the bottom
  };
  std::vector<Passage> passages(layers.size() + 1, {tractions(0).inverse()});
  const Matrix3d turn = turned_over();

  // Upward, with the flexibility of all that lies below.
  Matrix3d flexibility = displacements(0, substrate) * passages.back().entry;
  for (std::size_t j = layers.size(); j-- > 0;) {
    const double s = wavenumber * layers[j].thickness;
    const Matrix3d near = displacements(0, layers[j].material);
    const Matrix3d far = displacements(s, layers[j].material);
    Passage& passage = passages[j];
    passage.reflection =
        (turn * near + flexibility * turn * tractions(0)).inverse() * (flexibility * tractions(s) - far);
    passage.entry = (tractions(0) - turn * tractions(s) * passage.reflection).inverse();
    passage.exit = tractions(s) - turn * tractions(0) * passage.reflection;
    flexibility = (near + turn * far * passage.reflection) * passage.entry;
  }
  compliances_ = {-flexibility(1, 1) / 2, -flexibility(0, 0) / 2, -flexibility(2, 2) / 2, -flexibility(0, 1) / 2};

  // Downward, with the tractions.
  std::array<Vector3d, 2> loads{Vector3d(0, -1, 0), Vector3d(-1, 0, -1)};
  for (std::size_t j = 0; j < passages.size(); ++j) {
    const double top = j == 0 ? 0 : layers_.back().bottom;
    Layer& layer =
        layers_.emplace_back(j < layers.size() ? Layer{top, top + layers[j].thickness, layers[j].material.poisson_ratio}
                                               : Layer{top, infinity, substrate.poisson_ratio});
    for (const Load load : {pressure, traction}) {
      const Vector3d down = passages[j].entry * loads[load];
      Vector3d::Map(layer.down[load].data()) = down;
      Vector3d::Map(layer.up[load].data()) = passages[j].reflection * down;
      loads[load] = passages[j].exit * down;
    }
  }
}

LayeredWave::Amplitudes LayeredWave::at(double depth, Load load) const {
  const Layer& layer = *std::find_if(layers_.begin(), layers_.end(), [&](const Layer& l) { return depth < l.bottom; });
  Amplitudes sum{};
  const auto add = [&](const std::array<double, 3>& mix, double distance, double way) {
    const double s = wavenumber_ * distance;
    if (s > 50) return;
    const double fade = std::exp(-s);
    const double airy = fade * (mix[0] + mix[1] * s);
    sum.ee += airy - 2 * fade * mix[1];
    sum.zz -= airy;
    sum.ez += way * (airy - fade * mix[1]);
    sum.et += fade * mix[2];
    sum.tz -= way * fade * mix[2];
  };
  add(layer.down[load], depth - layer.top, 1);
  add(layer.up[load], layer.bottom - depth, -1);
  sum.tt = layer.poisson_ratio * (sum.ee + sum.zz);
  return sum;
}

std::array<double, 4> LayeredWave::pressure_terms(double depth) const {
  const Amplitudes s = at(depth, pressure);
  return {(s.ee + s.tt) / 2, (s.ee - s.tt) / 2, s.zz, s.ez};
}

std::array<double, 6> LayeredWave::traction_terms(double depth) const {
  const Amplitudes s = at(depth, traction);
  const double uneven = (s.ee - s.tt) / 2;
  return {(s.ee + s.tt) / 2, (uneven - s.et) / 2, (uneven + s.et) / 2, s.zz, (s.ez + s.tz) / 2, (s.ez - s.tz) / 2};
}

}  // namespace tribofem::half_space
