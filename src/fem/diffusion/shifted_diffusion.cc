#include "fem/diffusion/shifted_diffusion.h"

#include <algorithm>

#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/petsc/boomeramg.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {

using petsc::check;

namespace {

constexpr std::size_t largest_factorized = 200000;
constexpr std::size_t smallest_iterated = 5000;
/// A node is soft unless D is so many times K's diagonal there.
constexpr double least_dominance = 0.5;
constexpr double most_soft_share = 0.3;

/// For a solver that has its matrix.
void choose_method(KSP solver, std::size_t unknowns) {
  if (unknowns <= largest_factorized) {
    petsc::use_factorization(solver, petsc::System::plane);
  } else {
    check(KSPSetType(solver, KSPCG));
    check(KSPSetTolerances(solver, 1e-11, 0, PETSC_DEFAULT, 500));
    petsc::use_boomeramg(petsc::preconditioner_of(solver));
  }
  petsc::apply_options(solver);
}

}  // namespace

ShiftedDiffusion::ShiftedDiffusion(const ElementSpace& space, const PlaneFunction& conductivity)
    : space_(space), diffusion_(space), matrix_(space) {
  invariant(space.hanging.empty(), "a lumped diagonal needs a mesh without hanging nodes");
  space.for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const double k = conductivity(point.position);
    diffusion_.set_conductivity(q, point, {k, k});
  });
  diffusion_.assemble(matrix_, space.degree);
  conductances_ = diffusion_.diagonal();
}

void ShiftedDiffusion::set_passing_diagonal(Nodal diagonal) {
  diagonal_ = own_shares_ = std::move(diagonal);
  space_.exchange->add_to_owners(diagonal_.data());
  iterates_ = space_.global_nodes >= smallest_iterated && !petsc::has_solver_options() && prepare_soft_nodes();
  if (!iterates_) set_diagonal(own_shares_);
}

void ShiftedDiffusion::set_diagonal(const Nodal& diagonal) {
  std::vector<double> entries = matrix_.values;
  for (int node = 0; node < space_.node_count(); ++node) entries[matrix_.find(node, node)] += diagonal[node];
  Mat sum = matrix_.assemble(entries, NodeMask(diagonal.size()), true);
  const bool first = solver_ == nullptr;
  if (first) check(KSPCreate(space_.comm, solver_.out()));
  check(KSPSetOperators(solver_, sum, sum));
  if (first) choose_method(solver_, space_.global_nodes);
}

Nodal ShiftedDiffusion::diffuse(const Nodal& function) const {
  Nodal product;
  diffusion_.apply(function, product);
  return product;
}

Nodal ShiftedDiffusion::solve(const Nodal& right_side) const {
  Nodal solution(right_side.size());
  petsc::solve(solver_, right_side.data(), solution.data());
  space_.distribute(solution);
  return solution;
}

/// Returns false if they are too many.
bool ShiftedDiffusion::prepare_soft_nodes() {
  soft_nodes_.clear();
  soft_solver_ = {};
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (diagonal_[node] < least_dominance * conductances_[node]) soft_nodes_.push_back(node);
  const double count = sum_over(space_.comm, static_cast<double>(soft_nodes_.size()));
  if (count > std::min<double>(most_soft_share * static_cast<double>(space_.global_nodes), largest_factorized))
    return false;
  inverse_diagonal_.resize(space_.owned_nodes);
  for (int node = 0; node < space_.owned_nodes; ++node)
    inverse_diagonal_[node] = 1 / (diagonal_[node] + conductances_[node]);
  if (count == 0) return true;

  if (conduction_ == nullptr)
    check(MatDuplicate(matrix_.assemble(NodeMask(own_shares_.size())), MAT_COPY_VALUES, conduction_.out()));
  std::vector<PetscInt> rows;
  for (const int node : soft_nodes_) rows.push_back(space_.global_index(node));
  petsc::Handle<IS, ISDestroy> indices;
  petsc::Matrix block;
  petsc::Vector shifts;
  check(
      ISCreateGeneral(space_.comm, static_cast<PetscInt>(rows.size()), rows.data(), PETSC_USE_POINTER, indices.out()));
  check(MatCreateSubMatrix(conduction_, indices, indices, MAT_INITIAL_MATRIX, block.out()));
  check(MatCreateVecs(block, shifts.out(), nullptr));
  double* shift = nullptr;
  check(VecGetArrayWrite(shifts, &shift));
  for (std::size_t k = 0; k < rows.size(); ++k) shift[k] = diagonal_[soft_nodes_[k]];
  check(VecRestoreArrayWrite(shifts, &shift));
  check(MatDiagonalSet(block, shifts, ADD_VALUES));
  check(MatSetOption(block, MAT_SPD, PETSC_TRUE));
  soft_solver_ = petsc::factorized(block, petsc::System::plane);
  return true;
}

void ShiftedDiffusion::multiply(const double* values, double* product) {
  complete_.resize(space_.node_count());
  std::copy_n(values, space_.owned_nodes, complete_.begin());
  space_.distribute(complete_);
  diffusion_.apply(complete_, diffused_);
  for (int node = 0; node < space_.owned_nodes; ++node)
    product[node] = diffused_[node] + diagonal_[node] * values[node];
}

void ShiftedDiffusion::precondition(const double* residual, double* change) const {
  std::transform(inverse_diagonal_.begin(), inverse_diagonal_.end(), residual, change, std::multiplies<>());
  if (soft_solver_ == nullptr) return;
  Nodal soft;
  for (const int node : soft_nodes_) soft.push_back(residual[node]);
  soft = petsc::precondition(soft_solver_, soft);
  for (std::size_t k = 0; k < soft.size(); ++k) change[soft_nodes_[k]] = soft[k];
}

bool ShiftedDiffusion::iterate(const Nodal& function, Nodal& solution, double precision) {
  const int owned = space_.owned_nodes;
  if (!krylov_)
    krylov_.emplace(
        space_.comm, owned, [this](const double* given, double* found) { multiply(given, found); },
        [this](const double* given, double* found) { precondition(given, found); },
        petsc::Krylov::Method::plain_conjugate_gradients);
  complete_.resize(function.size());
  std::transform(function.begin(), function.end(), solution.begin(), complete_.begin(), std::minus<>());
  Nodal residual = diffuse(complete_);
  residual.resize(owned);
  double size = 0;
  for (int node = 0; node < owned; ++node) {
    residual[node] -= diagonal_[node] * solution[node];
    size += square(diagonal_[node] * solution[node]);
  }
  const petsc::Krylov::Outcome found =
      krylov_->solve(residual, 1e-11, 40, precision * std::sqrt(sum_over(space_.comm, size)));
  std::transform(found.solution.begin(), found.solution.end(), solution.begin(), solution.begin(), std::plus<>());
  space_.distribute(solution);
  return found.converged;
}

Nodal ShiftedDiffusion::solve_diffused(const Nodal& function, Nodal& forces, double precision) {
  Nodal solution(function.size());
  if (iterates_) {
    std::transform(forces.begin(), forces.end(), diagonal_.begin(), solution.begin(), std::divides<>());
    space_.distribute(solution);
    iterates_ = iterate(function, solution, precision);
    if (!iterates_) set_diagonal(own_shares_);
  }
  if (!iterates_) solution = solve(diffuse(function));
  forces.resize(space_.owned_nodes);
  for (int node = 0; node < space_.owned_nodes; ++node) forces[node] = diagonal_[node] * solution[node];
  return solution;
}

}  // namespace tribofem
