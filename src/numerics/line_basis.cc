#include "numerics/line_basis.h"

#include <deal.II/base/quadrature_lib.h>

namespace tribofem {
namespace {

LineBasis make_basis(int degree) {
  LineBasis basis{degree + 1, {}, {}, {}, {}, {}, {}};
  const dealii::QGaussLobatto<1> lobatto(basis.size);  // the support points of deal.II's FE_Q
  const dealii::QGauss<1> gauss(basis.size);
  for (int i = 0; i < basis.size; ++i) {
    basis.nodes[i] = lobatto.point(i)[0];
    basis.points[i] = gauss.point(i)[0];
    basis.weights[i] = gauss.weight(i);
  }
  for (int q = 0; q < basis.size; ++q) {
    basis.values[q] = basis.values_at(basis.points[q]);
    basis.slopes[q] = basis.slopes_at(basis.points[q]);
    for (int i = 0; i < basis.size; ++i) basis.lobatto_weights[i] += basis.weights[q] * basis.values[q][i];
  }
  return basis;
}

}  // namespace

const LineBasis& LineBasis::of_degree(int degree) {
  static const std::array<LineBasis, max_degree> bases = {make_basis(1), make_basis(2), make_basis(3), make_basis(4),
                                                          make_basis(5)};
  return bases.at(degree - 1);
}

LineValues LineBasis::values_at(double u) const {
  LineValues result{};
  for (int i = 0; i < size; ++i) {
    double above = 1;
    double below = 1;
    for (int j = 0; j < size; ++j)
      if (j != i) {
        above *= u - nodes[j];
        below *= nodes[i] - nodes[j];
      }
    result[i] = above / below;
  }
  return result;
}

LineValues LineBasis::slopes_at(double u) const {
  LineValues result{};
  for (int i = 0; i < size; ++i) {
    double product = 1;
    double slope = 0;
    double below = 1;
    for (int j = 0; j < size; ++j) {
      if (j == i) continue;
      slope = slope * (u - nodes[j]) + product;
      product *= u - nodes[j];
      below *= nodes[i] - nodes[j];
    }
    result[i] = slope / below;
  }
  return result;
}

}  // namespace tribofem
