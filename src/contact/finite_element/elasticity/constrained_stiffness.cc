#include "contact/finite_element/elasticity/constrained_stiffness.h"

#include "core/parallel.h"
#include "numerics/petsc/petsc.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {
namespace {

using petsc::check;

petsc::Matrix with_pattern_of(Mat matrix) {
  petsc::Matrix copy;
  check(MatDuplicate(matrix, MAT_DO_NOT_COPY_VALUES, copy.out()));
  check(MatSetOption(copy, MAT_KEEP_NONZERO_PATTERN, PETSC_TRUE));
  check(MatSetOption(copy, MAT_SPD, PETSC_TRUE));
  return copy;
}

void copy_and_clear(const ContactSpace& space, Mat from, Mat to, std::vector<int> unknowns, double diagonal) {
  for (int& unknown : unknowns) unknown = space.global(unknown);
  check(MatCopy(from, to, SAME_NONZERO_PATTERN));
  check(MatZeroRowsColumns(to, static_cast<int>(unknowns.size()), unknowns.data(), diagonal, nullptr, nullptr));
  check(MatSetOption(to, MAT_SPD, PETSC_TRUE));
}

petsc::System system_of(const ContactSpace& space) {
  return space.dimension() == 2 ? petsc::System::plane : petsc::System::solid;
}

}  // namespace

ConstrainedStiffness::ConstrainedStiffness(const ContactSpace& space)
    : space_(space), stiffness_(assemble_stiffness(space)), cleared_(with_pattern_of(stiffness_)) {
  check(KSPCreate(space.comm(), solver_.out()));
  check(KSPSetOperators(solver_, cleared_, cleared_));
  if (space.linear() != nullptr)
    add_coarse_level(*space.linear());
  else
    petsc::use_factorization(solver_, system_of(space_));
  petsc::apply_options(solver_);
}

void ConstrainedStiffness::add_coarse_level(const ContactSpace& linear) {
  interpolation_ = interpolation_between(linear, space_);
  coarse_stiffness_ = assemble_stiffness(linear);
  coarse_cleared_ = with_pattern_of(coarse_stiffness_);

  // A rim of two neighbors saves up to half of the iterations in 3D, but its factors mostly cost more than that.
  PC level = petsc::use_schwarz(solver_, system_of(space_), 1, PCGALERKIN);
  KSP coarse_solver = nullptr;
  check(PCGalerkinSetInterpolation(level, interpolation_));
  check(PCGalerkinGetKSP(level, &coarse_solver));
  check(KSPSetOperators(coarse_solver, coarse_cleared_, coarse_cleared_));
  if (!linear.is_too_large_to_gather()) return petsc::use_factorization(coarse_solver, system_of(linear));
  petsc::use_exact_subdomains(coarse_solver, system_of(linear));
  check(KSPSetTolerances(coarse_solver, 1e-4, 0, PETSC_DEFAULT, 200));
}

void ConstrainedStiffness::constrain(std::vector<int> unknowns) {
  constrained_ = std::move(unknowns);
  copy_and_clear(space_, stiffness_, cleared_, constrained_, 1);
  if (space_.linear() != nullptr) constrain_coarse_level();
}

/// Every coarse unknown that would move a constrained one is fixed too, by a spring that no residual can stretch.
void ConstrainedStiffness::constrain_coarse_level() {
  const ContactSpace& linear = *space_.linear();
  std::vector<double> marks(space_.owned_unknowns());
  for (const int unknown : constrained_) marks[unknown] = 1;
  marks = petsc::multiply(interpolation_, marks, true);

  std::vector<int> constrained;
  for (int unknown = 0; unknown < linear.owned_unknowns(); ++unknown)
    if (marks[unknown] != 0) constrained.push_back(unknown);
  copy_and_clear(linear, coarse_stiffness_, coarse_cleared_, constrained, 1e60);
}

std::vector<double> ConstrainedStiffness::respond(const std::vector<double>& values) const {
  std::vector<double> right_side = forces_of(values);
  for (double& entry : right_side) entry = -entry;
  for (const int unknown : constrained_) right_side[unknown] = 0;
  std::vector<double> solution(right_side.size());
  petsc::solve(solver_, right_side.data(), solution.data());
  for (const int unknown : constrained_) solution[unknown] = values[unknown];
  return solution;
}

// The solution is linear in the approach, so two solves with one factorization find that which carries the force.
Deformation ConstrainedStiffness::press(const Pressing& pressing) {
  std::vector<int> constrained = pressing.held;
  constrained.insert(constrained.end(), pressing.closed.begin(), pressing.closed.end());
  constrain(std::move(constrained));
  const auto on_patch = [&](const std::vector<double>& forces) {
    double sum = 0;
    for (const int opening : pressing.closed) sum += forces[opening];
    return sum_over(space_.comm(), sum);
  };

  std::vector<double> displacements = respond(pressing.values);
  std::vector<double> per_approach(displacements.size());
  for (const int opening : pressing.closed) per_approach[opening] = 1;
  per_approach = respond(per_approach);
  const double approach = (pressing.force - on_patch(forces_of(displacements))) / on_patch(forces_of(per_approach));
  for (std::size_t i = 0; i < displacements.size(); ++i) displacements[i] += approach * per_approach[i];
  return {displacements, forces_of(displacements), approach};
}

}  // namespace tribofem
