#include "contact/finite_element/elasticity/elastic_element.h"

#include <numeric>

namespace tribofem {
namespace {

double polynomial(const LineValues& coefficients, double u) {
  double sum = 0;
  for (int i = max_line_nodes - 1; i >= 0; --i) sum = sum * (2 * u - 1) + coefficients[i];
  return sum;
}

}  // namespace

ElasticElement::ElasticElement(Kinematics kinematics, int degree, const Brick& brick, const Material& material)
    : axisymmetric_(kinematics == Kinematics::axisymmetric),
      components_(kinematics == Kinematics::solid ? 3 : 2),
      basis_(LineBasis::of_degree(degree)),
      counts_{basis_.size, components_ == 3 ? basis_.size : 1, basis_.size},
      brick_(brick),
      mu_(material.modulus / (2 * (1 + material.poisson_ratio))) {
  const double lambda = 2 * mu_ * material.poisson_ratio / (1 - 2 * material.poisson_ratio);
  lambda_ = std::min(lambda, 2 * mu_);
  projected_lambda_ = lambda - lambda_;
  if (projected_lambda_ > 0) prepare_projection();
}

double ElasticElement::weight(int axis, int point) const {
  if (counts_[axis] == 1) return 1;
  const double radius = axisymmetric_ && axis == 0 ? brick_.low[0] + basis_.points[point] * brick_.size(0) : 1;
  return basis_.weights[point] * brick_.size(axis) * radius;
}

LineValues ElasticElement::at_point(int axis, int point, Form form) const {
  if (counts_[axis] == 1) return {1};
  if (form == value) return basis_.values[point];
  const double of_slope = form == hoop ? 0 : 1 / brick_.size(axis);
  const bool has_hoop = axisymmetric_ && axis == 0 && form != slope;
  const double of_value = has_hoop ? 1 / (brick_.low[0] + basis_.points[point] * brick_.size(0)) : 0;
  LineValues result{};
  for (int i = 0; i < basis_.size; ++i)
    result[i] = of_slope * basis_.slopes[point][i] + of_value * basis_.values[point][i];
  return result;
}

// On an upright brick the integral of a product of derivatives is a Kronecker product of integrals along the axes.
void ElasticElement::add_product(double factor, const Derivative& row, const Derivative& column,
                                 std::vector<double>& matrix) const {
  std::array<std::array<LineValues, max_line_nodes>, 3> line{};
  for (int axis = 0; axis < 3; ++axis)
    for (int q = 0; q < counts_[axis]; ++q) {
      const LineValues left = at_point(axis, q, axis == row.axis ? row.form : value);
      const LineValues right = at_point(axis, q, axis == column.axis ? column.form : value);
      const double w = weight(axis, q);
      for (int i = 0; i < counts_[axis]; ++i)
        for (int j = 0; j < counts_[axis]; ++j) line[axis][i][j] += w * left[i] * right[j];
    }
  const auto [nx, ny, nz] = counts_;
  for (int node = 0; node < nx * ny * nz; ++node) {
    const LineValues& along_x = line[0][node % nx];
    const LineValues& along_y = line[1][node / nx % ny];
    const LineValues& along_z = line[2][node / (nx * ny)];
    int entry = (node * components_ + row.component) * unknowns() + column.component;
    for (int k = 0; k < nz; ++k)
      for (int j = 0; j < ny; ++j) {
        const double outer = factor * along_z[k] * along_y[j];
        for (int i = 0; i < nx; ++i, entry += components_) matrix[entry] += outer * along_x[i];
      }
  }
}

// Gram-Schmidt on the powers, axis by axis.
void ElasticElement::prepare_projection() {
  const int degree = basis_.size - 1;
  for (int axis = 0; axis < 3; ++axis) {
    const auto inner = [&](const LineValues& a, const LineValues& b) {
      double sum = 0;
      for (int q = 0; q < counts_[axis]; ++q)
        sum += weight(axis, q) * polynomial(a, basis_.points[q]) * polynomial(b, basis_.points[q]);
      return sum;
    };
    for (int m = 0; m < std::min(degree, counts_[axis]); ++m) {
      LineValues& next = orthonormal_[axis][m];
      next[m] = 1;
      for (int earlier = 0; earlier < m; ++earlier) {
        const double overlap = inner(next, orthonormal_[axis][earlier]);
        for (int i = 0; i <= earlier; ++i) next[i] -= overlap * orthonormal_[axis][earlier][i];
      }
      const double length = std::sqrt(inner(next, next));
      for (double& coefficient : next) coefficient /= length;
    }
  }
  for (int i = 0; i < degree; ++i)
    for (int j = 0; i + j < degree && j < counts_[1]; ++j)
      for (int k = 0; i + j + k < degree; ++k) modes_.push_back({i, j, k});
}

double ElasticElement::mode_at(int axis, int order, double u) const { return polynomial(orthonormal_[axis][order], u); }

std::vector<double> ElasticElement::divergence_moments(const std::array<int, 3>& mode) const {
  std::vector<double> moments(unknowns());
  for (int c = 0; c < components_; ++c) {
    std::array<LineValues, 3> line{};
    for (int axis = 0; axis < 3; ++axis)
      for (int q = 0; q < counts_[axis]; ++q) {
        const LineValues shapes = at_point(axis, q, axis == axis_of(c) ? spread : value);
        const double w = weight(axis, q) * mode_at(axis, mode[axis], basis_.points[q]);
        for (int i = 0; i < counts_[axis]; ++i) line[axis][i] += w * shapes[i];
      }
    for (int k = 0, entry = c; k < counts_[2]; ++k)
      for (int j = 0; j < counts_[1]; ++j)
        for (int i = 0; i < counts_[0]; ++i, entry += components_)
          moments[entry] = line[0][i] * line[1][j] * line[2][k];
  }
  return moments;
}

// lambda div u div v + mu (grad u : grad v + grad u : grad v^T)
std::vector<double> ElasticElement::stiffness() const {
  const int n = unknowns();
  std::vector<double> matrix(n * n);
  for (int c = 0; c < components_; ++c)
    for (int d = 0; d < components_; ++d) {
      add_product(lambda_, {c, axis_of(c), spread}, {d, axis_of(d), spread}, matrix);
      add_product(c == d ? 2 * mu_ : mu_, {c, axis_of(d), slope}, {c, axis_of(d), slope}, matrix);
      if (c != d) add_product(mu_, {c, axis_of(d), slope}, {d, axis_of(c), slope}, matrix);
    }
  if (axisymmetric_) add_product(2 * mu_, {0, 0, hoop}, {0, 0, hoop}, matrix);
  for (const auto& mode : modes_) {
    const std::vector<double> moments = divergence_moments(mode);
    for (int i = 0; i < n; ++i) {
      const double factor = projected_lambda_ * moments[i];
      for (int j = 0; j < n; ++j) matrix[i * n + j] += factor * moments[j];
    }
  }
  return matrix;
}

void ElasticElement::deform(std::vector<double> values) {
  values_ = std::move(values);
  divergence_.clear();
  for (const auto& mode : modes_)
    divergence_.push_back(std::inner_product(values_.begin(), values_.end(), divergence_moments(mode).begin(), 0.0));
}

Vec3 ElasticElement::displacement(const Vec3& unit) const {
  std::array<LineValues, 3> shapes{};
  for (int axis = 0; axis < 3; ++axis) shapes[axis] = counts_[axis] == 1 ? LineValues{1} : basis_.values_at(unit[axis]);
  Vec3 sum{};
  for (int k = 0, entry = 0; k < counts_[2]; ++k)
    for (int j = 0; j < counts_[1]; ++j)
      for (int i = 0; i < counts_[0]; ++i)
        for (int c = 0; c < components_; ++c)
          sum[axis_of(c)] += shapes[0][i] * shapes[1][j] * shapes[2][k] * values_[entry++];
  return sum;
}

Stress ElasticElement::stress(const Vec3& unit) const {
  std::array<LineValues, 3> shapes{};
  std::array<LineValues, 3> slopes{};
  for (int axis = 0; axis < 3; ++axis) {
    shapes[axis] = counts_[axis] == 1 ? LineValues{1} : basis_.values_at(unit[axis]);
    if (counts_[axis] > 1) slopes[axis] = basis_.slopes_at(unit[axis]);
  }
  std::array<Vec3, 3> gradient{};  // [component][axis]
  double radial = 0;
  for (int k = 0, entry = 0; k < counts_[2]; ++k)
    for (int j = 0; j < counts_[1]; ++j)
      for (int i = 0; i < counts_[0]; ++i) {
        const Vec3 slope_of_shape{slopes[0][i] * shapes[1][j] * shapes[2][k],
                                  shapes[0][i] * slopes[1][j] * shapes[2][k],
                                  shapes[0][i] * shapes[1][j] * slopes[2][k]};
        radial += shapes[0][i] * shapes[1][j] * shapes[2][k] * values_[entry];
        for (int c = 0; c < components_; ++c, ++entry)
          for (int axis = 0; axis < 3; ++axis) gradient[axis_of(c)][axis] += slope_of_shape[axis] * values_[entry];
      }
  for (Vec3& row : gradient)
    for (int axis = 0; axis < 3; ++axis)
      if (counts_[axis] > 1) row[axis] /= brick_.size(axis);
  if (axisymmetric_) {
    const double radius = brick_.point(unit)[0];
    gradient[1][1] = radius > 1e-9 * brick_.size(0) ? radial / radius : gradient[0][0];
  }

  double isotropic = lambda_ * (gradient[0][0] + gradient[1][1] + gradient[2][2]);
  for (std::size_t m = 0; m < modes_.size(); ++m) {
    double term = projected_lambda_ * divergence_[m];
    for (int axis = 0; axis < 3; ++axis) term *= mode_at(axis, modes_[m][axis], unit[axis]);
    isotropic += term;
  }
  return {isotropic + 2 * mu_ * gradient[0][0],    isotropic + 2 * mu_ * gradient[1][1],
          isotropic + 2 * mu_ * gradient[2][2],    mu_ * (gradient[0][1] + gradient[1][0]),
          mu_ * (gradient[1][2] + gradient[2][1]), mu_ * (gradient[0][2] + gradient[2][0])};
}

}  // namespace tribofem
