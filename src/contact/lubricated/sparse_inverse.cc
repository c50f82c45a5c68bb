#include "contact/lubricated/sparse_inverse.h"

namespace tribofem::ehl {
namespace {

bool holds(const GradedGrid& grid, int i, int j) {
  return i >= 0 && i < grid.x.count() && j >= 0 && j < grid.y.count();
}

/// S, among the cells of the whole film. Nothing flows over their edge, where a half-space is softer too.
std::vector<Stencil> spreading(const GradedGrid& grid, const Rows& whole, const Rows& spreads, double length) {
  std::vector<Stencil> rows(grid.own_count());
  grid.for_each([&](int i, int j, std::size_t at) {
    if (whole(i, j) == 0) return;
    rows[at][Stencil::own] = 1;
    for (const int place : {Stencil::south, Stencil::west, Stencil::east, Stencil::north}) {
      const auto [di, dj] = Stencil::steps[place];
      if (!holds(grid, i + di, j + dj) || whole(i + di, j + dj) == 0) continue;
      const Axis& axis = di != 0 ? grid.x : grid.y;
      const int cell = di != 0 ? i : j;
      const double coupling = 2 * square(length) / (axis.width(cell) * (axis.width(cell) + axis.width(cell + di + dj)));
      rows[at][Stencil::own] += coupling * spreads(i, j);
      rows[at][place] -= coupling * spreads(i + di, j + dj);
    }
  });
  return rows;
}

}  // namespace

Linearized::Linearized(const GradedGrid& grid, FlowBalance balance, const CellValues& self_compliance)
    : row_scale(grid.own_count()),
      flow_scale(grid.own_count()),
      by_pressure(std::move(balance.by_pressure)),
      by_film(std::move(balance.by_film)),
      right_side(grid.own_count()),
      is_elastic(grid.own_count()) {
  for (std::size_t at = 0; at < row_scale.size(); ++at) {
    double by_deflection = 0;
    for (const double coefficient : by_film[at]) by_deflection += std::abs(coefficient) * self_compliance[at] / 2;
    const bool whole = balance.kinds[at] != FlowBalance::Kind::cavity;
    const double scale = row_scale[at] = whole ? 1 / (balance.conductance[at] + by_deflection) : 0;
    if (balance.kinds[at] == FlowBalance::Kind::film) flow_scale[at] = scale;
    for (double& coefficient : by_pressure[at]) coefficient *= scale;
    for (double& coefficient : by_film[at]) coefficient *= scale;
    right_side[at] = -scale * balance.outflow[at];
    // With less Poiseuille flow than this, a smoother that does not spread its changes amplifies long waves.
    // With far more, the factors of one that does are unstable.
    is_elastic[at] = whole && balance.conductance[at] < 2 * by_deflection ? 1 : 0;
  }
}

petsc::Matrix to_matrix(const GradedGrid& grid, const std::vector<Stencil>& rows) {
  std::vector<PetscInt> starts{0};
  std::vector<PetscInt> columns;
  std::vector<double> values;
  columns.reserve(rows.size() * Stencil::steps.size());
  values.reserve(columns.capacity());
  grid.for_each([&](int i, int j, std::size_t at) {
    for (std::size_t place = 0; place < Stencil::steps.size(); ++place) {
      if (rows[at][place] == 0) continue;
      const auto [di, dj] = Stencil::steps[place];
      if (!holds(grid, i + di, j + dj)) continue;
      columns.push_back((j + dj) * grid.x.count() + i + di);
      values.push_back(rows[at][place]);
    }
    starts.push_back(static_cast<PetscInt>(columns.size()));
  });
  return petsc::from_rows(grid.comm, static_cast<PetscInt>(rows.size()), starts, columns, values);
}

SparseCompliance SparseCompliance::for_all_waves(double modulus, double cell, double size) {
  // The curve crosses the true one three times, at even steps in the logarithm of k.
  const double step = std::cbrt(4 * size / cell);
  const double membrane = 2 * size / (modulus * std::sqrt(step));
  return {membrane / square(step), membrane, size / step};
}

SparseCompliance SparseCompliance::for_short_waves(double modulus, double cell, double size) {
  return {cell / modulus, 2 * square(size) / (modulus * cell), size};
}

SparseInverse::SparseInverse(const GradedGrid& grid, const Linearized& equation,
                             const std::function<SparseCompliance(int row)>& compliance_in, petsc::Factors::Kind kind) {
  const CellValues is_whole = grid.map([&](int, int, std::size_t at) { return equation.row_scale[at] > 0 ? 1 : 0; });
  const Rows whole = Rows::around_own(grid, is_whole);
  const Rows spreads = Rows::around_own(grid, kind == petsc::Factors::Kind::complete ? is_whole : equation.is_elastic);
  spread_ = to_matrix(grid, spreading(grid, whole, spreads, compliance_in(0).length));

  std::vector<Stencil> on_springs = equation.by_pressure;
  std::vector<Stencil> on_membrane(on_springs.size());
  SparseCompliance compliance;
  grid.for_each([&](int i, int j, std::size_t at) {
    if (i == 0) compliance = compliance_in(j);
    if (whole(i, j) == 0) {
      on_membrane[at][Stencil::own] = 1;
      return;
    }
    for (std::size_t place = 0; place < Stencil::steps.size(); ++place) {
      const auto [di, dj] = Stencil::steps[place];
      // A cavity's cell sinks with its neighbor.
      const bool has_own = holds(grid, i + di, j + dj) && whole(i + di, j + dj) != 0;
      const std::size_t to = has_own ? place : std::size_t{Stencil::own};
      const double by_film = equation.by_film[at][place];
      on_springs[at][to] += compliance.spring * by_film;
      on_membrane[at][to] += compliance.membrane * by_film * (has_own ? spreads(i + di, j + dj) : spreads(i, j));
    }
  });
  petsc::Matrix matrix;
  petsc::check(MatMatMult(to_matrix(grid, on_springs), spread_, MAT_INITIAL_MATRIX, 2.5, matrix.out()));
  petsc::check(MatAXPY(matrix, 1, to_matrix(grid, on_membrane), DIFFERENT_NONZERO_PATTERN));
  factors_.emplace(matrix, kind);
}

CellValues SparseInverse::operator()(const CellValues& right_side) const {
  return petsc::multiply(spread_, (*factors_)(right_side));
}

}  // namespace tribofem::ehl
