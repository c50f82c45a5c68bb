#include "contact/finite_element/mesh/brick.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost.Geometry 1.74 includes some itself
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace tribofem {
namespace {

namespace geometry = boost::geometry;
using IndexBox = geometry::model::box<geometry::model::point<double, 3, geometry::cs::cartesian>>;
using Entry = std::pair<IndexBox, int>;

IndexBox to_box(const Brick& brick) {
  return {{brick.low[0], brick.low[1], brick.low[2]}, {brick.high[0], brick.high[1], brick.high[2]}};
}

}  // namespace

Vec3 Brick::point(const Vec3& unit) const {
  Vec3 result{};
  for (int axis = 0; axis < 3; ++axis)
    result[axis] = unit[axis] == 1 ? high[axis] : low[axis] + unit[axis] * size(axis);
  return result;
}

Vec3 Brick::unit(const Vec3& point) const {
  Vec3 result{};
  for (int axis = 0; axis < 3; ++axis) result[axis] = size(axis) > 0 ? (point[axis] - low[axis]) / size(axis) : 0;
  return result;
}

bool Brick::meets(const Brick& other) const {
  for (int axis = 0; axis < 3; ++axis)
    if (other.high[axis] < low[axis] || other.low[axis] > high[axis]) return false;
  return true;
}

Brick Brick::grown(double fraction) const {
  Brick result = *this;
  for (int axis = 0; axis < 3; ++axis) {
    result.low[axis] -= fraction * size(axis);
    result.high[axis] += fraction * size(axis);
  }
  return result;
}

struct BrickIndex::Tree {
  geometry::index::rtree<Entry, geometry::index::linear<8>> entries;
};

BrickIndex::BrickIndex(const std::vector<Brick>& bricks) {
  std::vector<Entry> entries;
  entries.reserve(bricks.size());
  for (const Brick& brick : bricks) entries.emplace_back(to_box(brick), entries.size());
  tree_ = std::make_shared<const Tree>(Tree{{entries.begin(), entries.end()}});
}

int BrickIndex::find(const Brick& region, const std::function<bool(int)>& test) const {
  const auto& entries = tree_->entries;
  for (auto entry = entries.qbegin(geometry::index::intersects(to_box(region))); entry != entries.qend(); ++entry)
    if (test(entry->second)) return entry->second;
  return -1;
}

}  // namespace tribofem
