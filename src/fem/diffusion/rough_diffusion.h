#pragma once

#include "fem/diffusion/diffusion_operator.h"

namespace tribofem {

/// A copy of a diffusion operator in single precision, for a smoother. It takes eight cells at once, and reads a third
/// of the memory.
class RoughDiffusion {
 public:
  RoughDiffusion(const ElementSpace& space, const DiffusionOperator& diffusion);

  /// For a complete function; the product is condensed.
  void apply(const Nodal& function, Nodal& product) const;

 private:
  const ElementSpace& space_;
  double unit_ = 0;  // of the metrics, which so stay within the range of a float
  /// By batch of cells, Gauss point and cell. Rectangles under an isotropic conductivity have no uv.
  std::vector<float> uu_, uv_, vv_;
};

}  // namespace tribofem
