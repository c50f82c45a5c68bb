#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

namespace tribofem {

/// x, y and the depth z.
using Vec3 = std::array<double, 3>;

/// An upright box. In two dimensions it has no extent in y; a face of the surface has none in z.
struct Brick {
  Vec3 low{};
  Vec3 high{};

  double size(int axis) const { return high[axis] - low[axis]; }
  /// From coordinates in the unit cube, and back.
  Vec3 point(const Vec3& unit) const;
  Vec3 unit(const Vec3& point) const;
  /// Whether they overlap or touch.
  bool meets(const Brick& other) const;
  bool holds(const Vec3& point) const { return meets({point, point}); }
  /// Larger on every side by this fraction of its size.
  Brick grown(double fraction) const;
};

/// Finds bricks by place, in an R-tree.
class BrickIndex {
 public:
  explicit BrickIndex(const std::vector<Brick>& bricks = {});

  /// The number of a brick that meets the region and passes the test, or -1.
  int find(const Brick& region, const std::function<bool(int)>& test) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace tribofem
