#include "fem/diffusion/diffusion_shell.h"

namespace tribofem {

using petsc::check;

DiffusionShell::DiffusionShell(const ElementSpace& space, const DiffusionOperator& diffusion, const NodeMask& known)
    : space_(space), diffusion_(diffusion), known_(known) {
  check(MatCreateShell(space.comm, space.owned_nodes, space.owned_nodes, PETSC_DETERMINE, PETSC_DETERMINE, this,
                       shell_.out()));
  check(MatShellSetOperation(shell_, MATOP_MULT, reinterpret_cast<void (*)()>(&multiply)));
  check(MatShellSetOperation(shell_, MATOP_GET_DIAGONAL, reinterpret_cast<void (*)()>(&get_diagonal)));
  check(MatSetOption(shell_, MAT_SPD, PETSC_TRUE));
}

Mat DiffusionShell::renewed() {
  check(MatAssemblyBegin(shell_, MAT_FINAL_ASSEMBLY));
  check(MatAssemblyEnd(shell_, MAT_FINAL_ASSEMBLY));
  return shell_;
}

DiffusionShell& DiffusionShell::behind(Mat shell) {
  DiffusionShell* self = nullptr;
  MatShellGetContext(shell, &self);
  return *self;
}

PetscErrorCode DiffusionShell::multiply(Mat shell, Vec in, Vec out) {
  DiffusionShell& self = behind(shell);
  const int owned = self.space_.owned_nodes;
  const char* known = self.known_.data();
  return petsc::map_entries(in, out, [&](const double* x, double* y) {
    self.function_.resize(self.space_.node_count());
    for (int i = 0; i < owned; ++i) self.function_[i] = known[i] != 0 ? 0 : x[i];
    self.space_.distribute(self.function_);
    self.diffusion_.apply(self.function_, self.product_);
    for (int i = 0; i < owned; ++i) y[i] = known[i] != 0 ? x[i] : self.product_[i];
  });
}

PetscErrorCode DiffusionShell::get_diagonal(Mat shell, Vec out) {
  const DiffusionShell& self = behind(shell);
  Nodal diagonal;
  PetscCall(petsc::guarded([&] { diagonal = self.diffusion_.diagonal(); }));
  double* y = nullptr;
  VecGetArrayWrite(out, &y);
  for (int i = 0; i < self.space_.owned_nodes; ++i) y[i] = self.known_[i] != 0 ? 1 : diagonal[i];
  return VecRestoreArrayWrite(out, &y);
}

}  // namespace tribofem
