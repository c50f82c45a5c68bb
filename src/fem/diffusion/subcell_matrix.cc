#include "fem/diffusion/diffusion_operator.h"

namespace tribofem {
namespace {

ElementSpace subcells_of(const ElementSpace& space) {
  const int n = space.degree + 1;
  ElementSpace subcells{};
  subcells.comm = space.comm;
  subcells.degree = 1;
  subcells.hanging = space.hanging;
  subcells.owned_nodes = space.owned_nodes;
  subcells.first_global_node = space.first_global_node;
  subcells.ghost_nodes = space.ghost_nodes;
  subcells.global_nodes = space.global_nodes;
  subcells.exchange = std::make_unique<GhostExchange>(space.comm, space.owned_nodes, space.ghost_nodes);
  subcells.cells.resize(space.cells.size() * space.degree * space.degree);
  subcells.cell_nodes.reserve(4 * subcells.cells.size());
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (int j = 0; j < space.degree; ++j)
      for (int i = 0; i < space.degree; ++i)
        for (const int corner : {0, 1, n, n + 1})
          subcells.cell_nodes.push_back(space.nodes_of(cell)[j * n + i + corner]);
  return subcells;
}

/// By the trapezoidal rule, which on a rectangle couples only along the sides, and never with the wrong sign.
std::array<double, 16> subcell_matrix(const DiffusionOperator::Metric& density, double du, double dv) {
  const auto u_sign = [](int corner) { return corner % 2 == 1 ? 1 : -1; };
  const auto v_sign = [](int corner) { return corner / 2 == 1 ? 1 : -1; };
  std::array<double, 16> entries{};
  for (int a = 0; a < 4; ++a)
    for (int b = 0; b < 4; ++b) {
      double& entry = entries[4 * a + b];
      entry = density.uv / 4 * (u_sign(a) * v_sign(b) + v_sign(a) * u_sign(b));
      if (v_sign(a) == v_sign(b)) entry += density.uu * dv / (2 * du) * u_sign(a) * u_sign(b);
      if (u_sign(a) == u_sign(b)) entry += density.vv * du / (2 * dv) * v_sign(a) * v_sign(b);
    }
  return entries;
}

}  // namespace

SubcellMatrix::SubcellMatrix(const ElementSpace& space)
    : space_(space), subcells_(subcells_of(space)), matrix_(subcells_) {}

Mat SubcellMatrix::assemble(const DiffusionOperator& diffusion, const NodeMask& fixed) {
  const LineBasis& line = space_.basis();
  matrix_.set_zero();
  for (int cell = 0, subcell = 0; cell < space_.cell_count(); ++cell)
    for (int j = 0; j < space_.degree; ++j)
      for (int i = 0; i < space_.degree; ++i) {
        DiffusionOperator::Metric density{};  // the mean of the four nearest Gauss points, without their weights
        for (const int b : {j, j + 1})
          for (const int a : {i, i + 1}) {
            const auto& [uu, uv, vv] = diffusion.metrics_of(cell)[b * line.size + a];
            const double share = 0.25 / (line.weights[a] * line.weights[b]);
            density = {density.uu + share * uu, density.uv + share * uv, density.vv + share * vv};
          }
        const auto entries =
            subcell_matrix(density, line.nodes[i + 1] - line.nodes[i], line.nodes[j + 1] - line.nodes[j]);
        matrix_.add_cell(subcell++, entries.data());
      }
  return matrix_.assemble(fixed);
}

}  // namespace tribofem
