#include "fem/diffusion/diffusion_solver.h"

#include "core/parallel.h"
#include "fem/diffusion/degree_cycle.h"
#include "fem/diffusion/diffusion_shell.h"
#include "numerics/petsc/boomeramg.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {

using petsc::check;
using petsc::preconditioner_of;
using petsc::use_boomeramg;

namespace {

constexpr std::size_t largest_factorized_linear_space = 60000;

/// On one rank, where a factorization is quicker than multigrid on subcells, but takes nearly twice the memory.
constexpr std::size_t largest_factorized_long_cells = 1'000'000;

/// A point smoother loses its grip on cells longer than this, measured in widths.
constexpr double longest_smoothed_cell = 12;

bool user_chooses_preconditioner() {
  PetscBool chooses = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, "-pc_type", &chooses));
  return chooses == PETSC_TRUE;
}

/// For a solver that has its matrix.
void choose_preconditioner(KSP solver, const ElementSpace& space) {
  if (space.degree == 1 && space.global_nodes > largest_factorized_linear_space) {
    use_boomeramg(preconditioner_of(solver));
  } else {
    check(KSPSetNormType(solver, KSP_NORM_DEFAULT));
    petsc::use_exact_subdomains(solver, petsc::System::plane);
  }
}

}  // namespace

DiffusionSolver::DiffusionSolver(const ElementSpace& space, const DiffusionOperator& diffusion)
    : space_(space), diffusion_(diffusion) {}

DiffusionSolver::~DiffusionSolver() = default;

void DiffusionSolver::choose_method() {
  check(KSPCreate(space_.comm, solver_.out()));
  check(KSPSetType(solver_, KSPCG));
  check(KSPSetNormType(solver_, KSP_NORM_NATURAL));
  check(KSPSetTolerances(solver_, 1e-10, 0, PETSC_DEFAULT, 500));

  // A preconditioner that the user asks for will want the matrix's entries.
  if (!user_chooses_preconditioner() && space_.linear) {
    if (diffusion_.worst_aspect_ratio() <= longest_smoothed_cell) {
      multigrid_ = std::make_unique<DegreeCycle>(space_, diffusion_, known_, preconditioner_of(solver_));
    } else if (size_of(space_.comm) > 1 || space_.global_nodes > largest_factorized_long_cells) {
      subcells_ = std::make_unique<SubcellMatrix>(space_);
      use_boomeramg(preconditioner_of(solver_));
    }
  }
  if (multigrid_ || subcells_)
    shell_ = std::make_unique<DiffusionShell>(space_, diffusion_, known_);
  else if (space_.degree >= 3)
    condensation_ = std::make_unique<StaticCondensation>(space_);
  else
    matrix_ = std::make_unique<SpaceMatrix>(space_);
}

void DiffusionSolver::prepare(const NodeMask& fixed) {
  known_ = fixed;
  for (const auto& hanging : space_.hanging) known_[hanging.node] = 1;
  if (diffusion_.lower_terms) {
    if (!unsymmetric_) unsymmetric_ = std::make_unique<Unsymmetric>(space_);
    diffusion_.assemble(unsymmetric_->matrix, space_.degree);
    unsymmetric_->system.set_matrix(unsymmetric_->matrix.assemble(fixed, false), true);
    unsymmetric_->solves = 0;
    return;
  }
  unsymmetric_.reset();
  const bool first = solver_ == nullptr;
  if (first) choose_method();
  if (multigrid_) {
    multigrid_->prepare(fixed);
    Mat matrix = shell_->renewed();
    check(KSPSetOperators(solver_, matrix, matrix));
  } else if (subcells_) {
    check(KSPSetOperators(solver_, shell_->renewed(), subcells_->assemble(diffusion_, fixed)));
  } else {
    if (matrix_) diffusion_.assemble(*matrix_, space_.degree);
    Mat matrix = matrix_ ? matrix_->assemble(fixed) : condensation_->assemble(diffusion_, fixed);
    check(KSPSetOperators(solver_, matrix, matrix));
    if (first && !user_chooses_preconditioner()) choose_preconditioner(solver_, space_);
  }
  if (first) petsc::apply_options(solver_);
}

void DiffusionSolver::clear_known(Nodal& right_side) const {
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (known_[node] != 0) right_side[node] = 0;
}

Nodal DiffusionSolver::solve_unsymmetric(Nodal right_side, bool transposed) {
  constexpr int most_stale_solves = 3;  // more than that pay for new factors
  clear_known(right_side);
  right_side.resize(space_.owned_nodes);
  petsc::ChangingSystem& system = unsymmetric_->system;
  if (++unsymmetric_->solves > most_stale_solves) system.refresh();
  Nodal solution = transposed ? system.solve_transposed(right_side) : Nodal(right_side.size());
  if (!transposed) system.solve(right_side, solution);
  solution.resize(space_.node_count());
  space_.distribute(solution);
  return solution;
}

Nodal DiffusionSolver::solve_transposed(Nodal right_side) {
  return unsymmetric_ ? solve_unsymmetric(std::move(right_side), true) : solve(std::move(right_side));
}

Nodal DiffusionSolver::solve(Nodal right_side) {
  if (unsymmetric_) return solve_unsymmetric(std::move(right_side), false);
  clear_known(right_side);
  if (condensation_) {
    condensation_->reduce(right_side);
    clear_known(right_side);
  }
  Nodal solution(space_.node_count());
  iterations_ = petsc::solve(solver_, right_side.data(), solution.data());
  space_.distribute(solution);
  if (condensation_) condensation_->expand(solution);
  return solution;
}

}  // namespace tribofem
