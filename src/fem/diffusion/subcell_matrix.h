#pragma once

#include "fem/diffusion/diffusion_operator.h"

namespace tribofem {

/// A diffusion operator taken with bilinear elements on the subcells between an element space's nodes. It has the same
/// unknowns and nearly the same spectrum, however long the cells are, and algebraic multigrid does well on it.
class SubcellMatrix {
 public:
  explicit SubcellMatrix(const ElementSpace& space);

  Mat assemble(const DiffusionOperator& diffusion, const NodeMask& fixed);

 private:
  const ElementSpace& space_;
  ElementSpace subcells_;  // only their nodes: they have no shape
  SpaceMatrix matrix_;
};

}  // namespace tribofem
