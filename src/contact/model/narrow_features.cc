#include "contact/model/narrow_features.h"

#include <array>

#include "core/text.h"
#include "numerics/minima.h"

namespace tribofem {

std::string NarrowFeatures::Feature::text() const {
  return std::string(height > 0 ? "a ridge of " : "a scratch of ") + to_text(std::abs(height), 2) +
         " m at x = " + to_text(place.x, 3) + " m, y = " + to_text(place.y, 3) + " m";
}

// A feature stands out on the lattice whose spacing is about its width, so each lattice is twice as fine as the last.
NarrowFeatures::NarrowFeatures(PlaneFunction gap, const Box& box) : gap_(std::move(gap)), is_line_(box.size().y == 0) {
  const auto search = [&](int columns, int rows, Vec2 share = {1, 1}) {
    const Vec2 margin{(1 - share.x) / 2 * box.size().x, (1 - share.y) / 2 * box.size().y};
    const Lattice lattice(gap_, {box.low + margin, box.high - margin}, columns, rows);
    for (const std::size_t spike : lattice.spikes(8)) {
      const Lattice closer = lattice.around(spike, gap_);
      candidates_.insert(candidates_.end(), {lattice[spike].place, closer.lowest().place, closer.highest().place});
    }
  };
  for (int count = 64; count <= (is_line_ ? 65536 : 8192); count *= 2) {
    if (is_line_) {
      search(count, 0);
    } else if (count <= 512) {
      search(count, count);
    } else {
      search(count, 16);
      search(16, count);
      // Across such long cells the bodies' own curvature hides a low ridge, so the middle lines get square ones.
      search(count, 4, {1, 4.0 / count});
      search(4, count, {4.0 / count, 1});
    }
  }
}

// The surface around the place is carried on to it as a parabola: from both sides, and by single and double steps. A
// narrow feature misses all four by its height. A smooth shape misses them by very different amounts, and a step or a
// kink does not miss those from its own side.
double NarrowFeatures::height_between(Vec2 place, Vec2 step) const {
  double least = infinity;
  double most = -infinity;
  for (const double stride : {-2, -1, 1, 2}) {
    const auto at = [&](int steps) { return gap_(place + steps * stride * step); };
    const double miss = 3 * at(1) - 3 * at(2) + at(3) - at(0);
    if (!std::isfinite(miss)) return 0;
    least = std::min(least, miss);
    most = std::max(most, miss);
  }
  if (least > 0 && most < 2 * least) return least;
  return most < 0 && least > 2 * most ? most : 0;
}

std::vector<NarrowFeatures::Feature> NarrowFeatures::unseen(const std::function<Vec2(Vec2)>& cell_at) const {
  std::vector<Feature> features;
  for (const Vec2 place : candidates_) {
    const Vec2 cell = cell_at(place);
    const double along = height_between(place, {cell.x, 0});
    const double across = is_line_ ? 0 : height_between(place, {0, cell.y});
    if (along != 0 || across != 0) features.push_back({place, std::abs(along) > std::abs(across) ? along : across});
  }
  return features;
}

}  // namespace tribofem
