#pragma once

#include "fem/diffusion/diffusion_operator.h"

namespace tribofem {

/// A diffusion operator as a PETSc matrix without entries, with rows and columns of the identity for known nodes.
class DiffusionShell {
 public:
  DiffusionShell(const ElementSpace& space, const DiffusionOperator& diffusion, const NodeMask& known);
  DiffusionShell(const DiffusionShell&) = delete;
  DiffusionShell& operator=(const DiffusionShell&) = delete;

  /// Tells PETSc that the conductivity or the known nodes are new.
  Mat renewed();

 private:
  static DiffusionShell& behind(Mat shell);
  static PetscErrorCode multiply(Mat shell, Vec in, Vec out);
  static PetscErrorCode get_diagonal(Mat shell, Vec out);

  const ElementSpace& space_;
  const DiffusionOperator& diffusion_;
  const NodeMask& known_;

  petsc::Matrix shell_;
  Nodal function_;
  Nodal product_;
};

}  // namespace tribofem
