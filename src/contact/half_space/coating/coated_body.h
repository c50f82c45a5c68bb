#pragma once

#include "contact/half_space/coating/block_rule.h"
#include "contact/half_space/coating/layered_wave.h"
#include "contact/model/stress.h"
#include "numerics/hankel.h"

namespace tribofem::half_space {

/// The stresses in a coated body, less those in a body that is all of its outermost material. Those are known in
/// closed form, and what is left is smooth. It comes from Hankel transforms over the whole plane, so nothing repeats.
class CoatedBody {
 public:
  explicit CoatedBody(const Body& body);

  const Body& body() const { return body_; }
  /// The depths of the bonds, rising.
  const std::vector<double>& bonds() const { return bonds_; }

  /// The difference at one depth.
  class Plane {
   public:
    /// Under a uniform pressure, and a traction along x, on a block of these sides, at `offset` from its center.
    Stress under_block(Vec2 offset, Vec2 sides, double pressure, double traction, const BlockRule& rule) const;

   private:
    friend class CoatedBody;
    Plane(const HankelTransform& transform, double core) : transform_(&transform), core_(core) {}
    void add_point_force(Vec2 offset, double pressure, double traction, Stress& sum) const;

    const HankelTransform* transform_;
    double core_;
    std::array<std::vector<double>, 4> of_pressure_;
    std::array<std::vector<double>, 6> of_traction_;
  };
  /// Only a plane that `slides` takes a traction.
  Plane at(double depth, bool slides) const;

 private:
  Body body_;
  std::vector<double> bonds_;
  HankelTransform transform_;
  std::vector<LayeredWave> waves_;
  std::vector<LayeredWave> uniform_waves_;
};

}  // namespace tribofem::half_space
