#include "lubrication/cavitation/void_transport.h"

#include "fem/tensor_kernels.h"
#include "numerics/petsc/petsc.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {

using petsc::check;

namespace {

/// The dot product, with no round-off across a flow that follows the cells.
double part_along(Vec2 flow, Vec2 gradient) {
  const double part = dot(flow, gradient);
  return square(part) < 1e-22 * dot(flow, flow) * dot(gradient, gradient) ? 0 : part;
}

/// A cavitated node feeds one or two others. Without its zeros, most of a cavity drops out of the factorization.
petsc::Matrix without_zeros(MPI_Comm comm, Mat matrix) {
  PetscInt first = 0;
  PetscInt end = 0;
  check(MatGetOwnershipRange(matrix, &first, &end));
  std::vector<PetscInt> starts{0};
  std::vector<PetscInt> columns;
  std::vector<double> values;
  for (PetscInt row = first; row < end; ++row) {
    PetscInt count = 0;
    const PetscInt* row_columns = nullptr;
    const double* row_values = nullptr;
    check(MatGetRow(matrix, row, &count, &row_columns, &row_values));
    for (PetscInt k = 0; k < count; ++k)
      if (row_values[k] != 0) columns.push_back(row_columns[k]), values.push_back(row_values[k]);
    check(MatRestoreRow(matrix, row, &count, &row_columns, &row_values));
    starts.push_back(static_cast<PetscInt>(columns.size()));
  }
  return petsc::from_rows(comm, end - first, starts, columns, values);
}

petsc::Solver solver_for(Mat matrix) {
  petsc::Solver solver;
  check(KSPCreate(PetscObjectComm(reinterpret_cast<PetscObject>(matrix)), solver.out()));
  check(KSPSetOptionsPrefix(solver, "cavity_"));
  check(KSPSetOperators(solver, matrix, matrix));
  petsc::use_exact_subdomains(solver, false);
  petsc::apply_options(solver);
  return solver;
}

/// Nothing if the solver can solve with the transpose itself, as a factorization does.
petsc::Solver solver_for_transpose(KSP solver) {
  PetscBool factorizes = PETSC_FALSE;
  check(PetscObjectTypeCompare(reinterpret_cast<PetscObject>(solver), KSPPREONLY, &factorizes));
  if (factorizes == PETSC_TRUE && !petsc::has_solver_options()) return {};
  petsc::Matrix transpose;
  check(MatTranspose(petsc::matrix_of(solver), MAT_INITIAL_MATRIX, transpose.out()));
  return solver_for(transpose);
}

}  // namespace

/// Calls visit(from, to, flow) with a positive flow. A hanging node's flows go to its masters.
template <class Visit>
void VoidTransport::for_flows(const std::vector<Vec2>& carried, const Visit& visit) const {
  const auto between = [&](int first, int second, double flow) {
    if (flow == 0) return;
    matrix_.for_masters(first, [&](int from, double from_weight) {
      matrix_.for_masters(second, [&](int to, double to_weight) {
        const double share = flow * from_weight * to_weight;
        if (from != to) share > 0 ? visit(from, to, share) : visit(to, from, -share);
      });
    });
  };
  tensor::with_size(space_.degree + 1, [&](auto size) {
    constexpr int n = size;

    for (int cell = 0; cell < space_.cell_count(); ++cell) {
      const ElementSpace::GaussPoint* points = space_.gauss_points(cell);
      tensor::AtPoints<n> along_u{};
      tensor::AtPoints<n> along_v{};
      for (int q = 0; q < n * n; ++q) {
        const std::size_t at = static_cast<std::size_t>(cell) * n * n + q;
        along_u.du[q] = points[q].weight * part_along(carried[at], points[q].grad_u);
        along_v.dv[q] = points[q].weight * part_along(carried[at], points[q].grad_v);
      }
      // What each node gains along u, and along v; the running sum of the gains is the flow to the next node.
      const auto gain_u = tensor::integrate<n, false>(space_.basis(), along_u);
      const auto gain_v = tensor::integrate<n, false>(space_.basis(), along_v);
      const int* nodes = space_.nodes_of(cell);
      for (int line = 0; line < n; ++line) {
        double flow_u = 0;
        double flow_v = 0;
        for (int k = 0; k + 1 < n; ++k) {
          between(nodes[line * n + k], nodes[line * n + k + 1], flow_u -= gain_u[line * n + k]);
          between(nodes[k * n + line], nodes[(k + 1) * n + line], flow_v -= gain_v[k * n + line]);
        }
      }
    }
  });
}

Nodal VoidTransport::diagonal_of(const std::vector<double>& entries) const {
  Nodal diagonal(space_.node_count());
  for (int node = 0; node < space_.node_count(); ++node) diagonal[node] = entries[matrix_.find(node, node)];
  space_.exchange->add_up(diagonal);
  return diagonal;
}

void VoidTransport::set_film(const DiffusionOperator& conduction, const std::vector<Vec2>& carried, Nodal stored) {
  stored_ = std::move(stored);
  conduction.assemble(matrix_, space_.degree);
  transport_.assign(matrix_.values.size(), 0.0);
  for_flows(carried, [&](int from, int to, double flow) {
    transport_[matrix_.find(from, from)] += flow;
    transport_[matrix_.find(to, from)] -= flow;
  });
  for (int node = 0; node < static_cast<int>(stored_.size()); ++node)
    transport_[matrix_.find(node, node)] += stored_[node];
  scales_ = diagonal_of(transport_);
  const Nodal conductances = diagonal_of(matrix_.values);
  for (int node = 0; node < space_.node_count(); ++node)
    scales_[node] = conductances[node] > 0 ? scales_[node] / conductances[node] : 0;
}

Nodal VoidTransport::apply(const Nodal& voids) const {
  Nodal product(space_.node_count());
  for (int row = 0; row < space_.node_count(); ++row)
    for (int at = matrix_.row_starts[row]; at < matrix_.row_starts[row + 1]; ++at)
      product[row] += transport_[at] * voids[matrix_.columns[at]];
  space_.condense(product);
  return product;
}

Nodal VoidTransport::apply(const Nodal& voids, const std::vector<Vec2>& carried) const {
  Nodal product(space_.node_count());
  for_flows(carried, [&](int from, int to, double flow) {
    product[from] += flow * voids[from];
    product[to] -= flow * voids[from];
  });
  for (std::size_t node = 0; node < stored_.size(); ++node) product[node] += stored_[node] * voids[node];
  space_.condense(product);
  return product;
}

void VoidTransport::prepare(const NodeMask& fixed, const NodeMask& cavitated) {
  fixed_ = fixed;
  std::vector<double> entries = matrix_.values;
  for (std::size_t at = 0; at < entries.size(); ++at)
    if (const int column = matrix_.columns[at]; cavitated[column] != 0) entries[at] = transport_[at] / scales_[column];
  solver_ = {};  // its factors make room
  solver_ = solver_for(without_zeros(space_.comm, matrix_.assemble(entries, fixed, false)));
}

Nodal VoidTransport::solve(Nodal right_side, bool transposed) {
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (fixed_[node] != 0) right_side[node] = 0;
  Nodal solution(space_.node_count());
  if (const petsc::Solver other = transposed ? solver_for_transpose(solver_) : petsc::Solver(); other != nullptr)
    petsc::solve(other, right_side.data(), solution.data());
  else
    petsc::solve(solver_, right_side.data(), solution.data(), transposed);
  space_.distribute(solution);
  return solution;
}

}  // namespace tribofem
