#include "lubrication/thermal/layers.h"

#include <petscdt.h>

#include <cmath>
#include <numeric>

#include "core/constants.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

Layers::Layers(int count, double crowding)
    : heights(count, 0.5),
      weights(count, 1),
      crowding_(std::max(crowding, 1e-8)),
      nodes_(count),
      slopes_(count * count),
      integrals_(count * count) {
  if (count == 1) return;
  std::vector<double> plain_weights(count);
  petsc::check(PetscDTGaussLobattoLegendreQuadrature(count, PETSCGAUSSLOBATTOLEGENDRE_VIA_NEWTON, nodes_.data(),
                                                     plain_weights.data()));
  std::vector<double> stretches(count);  // d height / d node
  for (int k = 0; k < count; ++k) {
    heights[k] = (1 + std::tanh(crowding_ * nodes_[k]) / std::tanh(crowding_)) / 2;
    stretches[k] = 1 / square(std::cosh(crowding_ * nodes_[k]));
  }
  const double total = std::inner_product(stretches.begin(), stretches.end(), plain_weights.begin(), 0.0);
  for (int k = 0; k < count; ++k) weights[k] = plain_weights[k] * (stretches[k] /= total);

  for (int k = 0; k < count; ++k) {
    const double half_span = (nodes_[k] + 1) / 2;
    for (int q = 0; q < count; ++q) {
      const std::vector<double> shapes = shapes_at_node(half_span * (nodes_[q] + 1) - 1);
      for (int m = 0; m < count; ++m)
        integrals_[k * count + m] += half_span * plain_weights[q] * shapes[m] * stretches[m];
    }
    for (int m = 0; m < count; ++m) {
      if (m == k) continue;
      const double entry = std::legendre(count - 1, nodes_[k]) / std::legendre(count - 1, nodes_[m]) /
                           ((nodes_[k] - nodes_[m]) * stretches[k]);
      slopes_[k * count + m] = entry;
      slopes_[k * count + k] -= entry;
    }
  }
}

std::vector<double> Layers::shapes_at_node(double node) const {
  std::vector<double> shapes(size(), 1);
  for (int m = 0; m < size(); ++m)
    for (int other = 0; other < size(); ++other)
      if (other != m) shapes[m] *= (node - nodes_[other]) / (nodes_[m] - nodes_[other]);
  return shapes;
}

std::vector<double> Layers::shapes_at(double height) const {
  return shapes_at_node(std::atanh((2 * height - 1) * std::tanh(crowding_)) / crowding_);
}

std::vector<double> blend(const Layered& function, const std::vector<double>& shares) {
  std::vector<double> sum(function[0].size());
  for (std::size_t k = 0; k < shares.size(); ++k)
    for (std::size_t node = 0; node < sum.size(); ++node) sum[node] += shares[k] * function[k][node];
  return sum;
}

}  // namespace tribofem
