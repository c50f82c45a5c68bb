#include "fem/diffusion/diffusion_solver.h"

#include "core/parallel.h"
#include "fem/diffusion/diffusion_operator.h"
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
    petsc::use_exact_subdomains(solver, true);
  }
}

}  // namespace

/// The two levels of the polynomial multigrid.
class DiffusionSolver::Multigrid {
 public:
  explicit Multigrid(DiffusionSolver& owner)
      : owner_(owner),
        linear_(*owner.space_.linear),
        coarse_(linear_),
        smoothed_(owner.space_, owner.diffusion_, owner.known_) {
    const ElementSpace& space = owner_.space_;
    cycle_ = preconditioner_of(owner_.solver_);
    check(PCSetType(cycle_, PCMG));
    check(PCSetUseAmat(cycle_, PETSC_FALSE));
    check(PCMGSetLevels(cycle_, 2, nullptr));
    check(PCMGSetGalerkin(cycle_, PC_MG_GALERKIN_NONE));
    check(PCMGGetSmoother(cycle_, 1, &smoother_));
    check(KSPSetType(smoother_, KSPCHEBYSHEV));
    check(KSPChebyshevEstEigSet(smoother_, 0, 0.8 / square(space.degree), 0, 1.15));
    check(KSPSetTolerances(smoother_, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, space.degree));
    KSP estimator = nullptr;
    check(KSPChebyshevEstEigGetKSP(smoother_, &estimator));
    check(KSPSetTolerances(estimator, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, 6));
    check(PCSetType(preconditioner_of(smoother_), PCJACOBI));
    check(PCMGGetCoarseSolve(cycle_, &coarse_solver_));
    check(KSPSetType(coarse_solver_, KSPPREONLY));
    use_boomeramg(preconditioner_of(coarse_solver_));
  }

  void prepare(const NodeMask& fixed) {
    const ElementSpace& space = owner_.space_;
    const int p = space.degree;
    const std::array<int, 4> corners = {0, p, p * (p + 1), p * (p + 2)};
    Nodal corner_fixed(linear_.node_count());
    for (int cell = 0; cell < space.cell_count(); ++cell)
      for (int k = 0; k < 4; ++k) corner_fixed[linear_.nodes_of(cell)[k]] = fixed[space.nodes_of(cell)[corners[k]]];
    linear_.agree_on_max(corner_fixed);
    const NodeMask coarse_fixed(corner_fixed.begin(), corner_fixed.end());

    owner_.diffusion_.assemble(coarse_, 1);
    Mat coarse_matrix = coarse_.assemble(coarse_fixed);
    build_interpolation(coarse_fixed);
    Mat fine = owner_.shell_->renewed();
    Mat rough = smoothed_.renewed_roughly();
    check(KSPSetOperators(owner_.solver_, fine, rough));
    check(KSPSetOperators(smoother_, rough, rough));
    check(KSPSetOperators(coarse_solver_, coarse_matrix, coarse_matrix));
    check(PCMGSetInterpolation(cycle_, 1, interpolation_));
    check(PCMGSetRestriction(cycle_, 1, interpolation_));
  }

 private:
  /// Bilinear within each cell, between the nodes that are unknown.
  void build_interpolation(const NodeMask& coarse_fixed) {
    const ElementSpace& space = owner_.space_;
    const int size = space.nodes_per_cell();
    std::vector<int> places(space.node_count());  // one place of each node in cell_nodes
    for (std::size_t place = 0; place < space.cell_nodes.size(); ++place)
      places[space.cell_nodes[place]] = static_cast<int>(place);
    std::vector<std::array<double, 4>> shapes;
    for (int k = 0; k < size; ++k) {
      const auto [u, v] = space.node_reference(k);
      shapes.push_back({(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v});
    }

    petsc::Rows rows(space.comm, linear_.owned_nodes);
    for (int node = 0; node < space.owned_nodes; ++node) {
      for (int corner = 0; corner < 4 && owner_.known_[node] == 0; ++corner) {
        const double shape = shapes[places[node] % size][corner];
        coarse_.for_masters(linear_.nodes_of(places[node] / size)[corner], [&](int master, double weight) {
          if (shape != 0 && coarse_fixed[master] == 0) rows.add(linear_.global_index(master), shape * weight);
        });
      }
      rows.end_row();
    }
    interpolation_ = rows.matrix();
  }

  DiffusionSolver& owner_;
  const ElementSpace& linear_;
  SpaceMatrix coarse_;
  DiffusionShell smoothed_;
  petsc::Matrix interpolation_;
  PC cycle_ = nullptr;  // these three belong to the owner's solver
  KSP smoother_ = nullptr;
  KSP coarse_solver_ = nullptr;
};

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
      multigrid_ = std::make_unique<Multigrid>(*this);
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
  const bool first = solver_ == nullptr;
  if (first) choose_method();
  known_ = fixed;
  for (const auto& hanging : space_.hanging) known_[hanging.node] = 1;
  if (multigrid_) {
    multigrid_->prepare(fixed);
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

Nodal DiffusionSolver::solve(Nodal right_side) {
  const auto clear_known = [&] {
    for (int node = 0; node < space_.owned_nodes; ++node)
      if (known_[node] != 0) right_side[node] = 0;
  };
  clear_known();
  if (condensation_) condensation_->reduce(right_side), clear_known();
  Nodal solution(space_.node_count());
  iterations_ = petsc::solve(solver_, right_side.data(), solution.data());
  space_.distribute(solution);
  if (condensation_) condensation_->expand(solution);
  return solution;
}

}  // namespace tribofem
