#include "numerics/minima.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "core/foresee.h"

namespace tribofem {
namespace {

Vec2 clamped(Vec2 point, const Box& box) {
  return {std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y)};
}

bool is_below(Vec2 a, Vec2 b) { return a.y < b.y; }

bool is_lower(const Minimum& a, const Minimum& b) { return a.value < b.value; }

/// Calls visit(other) for the up to four neighbors of a point.
template <class Visit>
void for_neighbors(std::size_t point, int columns, int rows, const Visit& visit) {
  const std::size_t width = columns + 1;
  if (point % width > 0) visit(point - 1);
  if (point % width + 1 < width) visit(point + 1);
  if (point >= width) visit(point - width);
  if (point < width * rows) visit(point + width);
}

/// The points of the least keys, in that order.
std::vector<std::size_t> first_of(std::vector<std::pair<double, std::size_t>> keyed, std::size_t most) {
  std::vector<std::size_t> points(std::min(most, keyed.size()));
  std::partial_sort(keyed.begin(), keyed.begin() + static_cast<std::ptrdiff_t>(points.size()), keyed.end());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = keyed[i].second;
  return points;
}

using Triple = std::array<double, 3>;

/// Steps along the axes alone would stall on an oblique crease, so a second cross of directions turns from poll to
/// poll.
template <class Function>
double pattern_search(const Function& function, Triple& place, Triple stride, Triple low, Triple high,
                      double shortest_step) {
  constexpr int most_polls = 400;
  double best = std::fmin(function(place), infinity);
  double step = 0.5;
  for (int poll = 0; poll < most_polls && step > shortest_step; ++poll) {
    const auto [x, y] = direction(poll * golden_angle);
    const Triple center = place;
    for (const Triple& way : {Triple{1, 0, 0}, {0, 1, 0}, {x, y, 0}, {-y, x, 0}, {0, 0, 1}})
      for (const double length : {-step, step}) {
        Triple trial{};
        for (int k = 0; k < 3; ++k) trial[k] = std::clamp(center[k] + length * (way[k] * stride[k]), low[k], high[k]);
        if (const double value = trial == center ? best : function(trial); value < best) {
          best = value;
          place = trial;
        }
      }
    step = place == center ? step / 2.5 : std::min(1.3 * step, 1.0);
  }
  return best;
}

}  // namespace

Minimum descend(const PlaneFunction& function, Vec2 start, Vec2 stride, const Box& bounds, double shortest_step) {
  Triple place{start.x, start.y, 0};
  const double value = pattern_search(
      [&](const Triple& at) {
        return function({at[0], at[1]});
      },
      place, {stride.x, stride.y, 0}, {bounds.low.x, bounds.low.y, 0}, {bounds.high.x, bounds.high.y, 0},
      shortest_step);
  return {{place[0], place[1]}, value};
}

double climb(const std::function<double(const Triple&)>& function, Triple& unit, const std::array<bool, 3>& free) {
  return -pattern_search([&](const Triple& at) { return -function(at); }, unit,
                         {free[0] ? 0.25 : 0, free[1] ? 0.25 : 0, free[2] ? 0.25 : 0}, {}, {1, 1, 1}, 1e-4);
}

Vec2 top_of_curve(const std::vector<Vec2>& samples) {
  const auto size = static_cast<std::ptrdiff_t>(samples.size());
  const std::ptrdiff_t count = std::min<std::ptrdiff_t>(5, size);
  const std::ptrdiff_t top = std::max_element(samples.begin(), samples.end(), is_below) - samples.begin();
  const Vec2* near = &samples[std::clamp<std::ptrdiff_t>(top - count / 2, 0, size - count)];
  const double from = samples[std::max<std::ptrdiff_t>(top - 1, 0)].x;
  const double span = samples[std::min(top + 1, size - 1)].x - from;
  const auto negated = [&](double share) {
    double sum = 0;
    for (int i = 0; i < count; ++i) {
      double term = near[i].y;
      for (int j = 0; j < count; ++j)
        if (j != i) term *= (from - near[j].x + share * span) / (near[i].x - near[j].x);
      sum -= term;
    }
    return sum;
  };
  const auto [share, lowest] = boost::math::tools::brent_find_minima(negated, 0.0, 1.0, 26);
  return -lowest > samples[top].y ? Vec2{from + share * span, -lowest} : samples[top];
}

std::vector<Vec2> evened_around_top(const std::vector<Vec2>& samples) {
  const auto top = std::max_element(samples.begin(), samples.end(), is_below);
  const double least_gap =
      std::max(top == samples.begin() ? 0 : top->x - top[-1].x, top + 1 == samples.end() ? 0 : top[1].x - top->x) / 4;
  std::vector<Vec2> kept{*top};
  for (auto after = top + 1; after != samples.end(); ++after)
    if (after->x - kept.back().x > least_gap) kept.push_back(*after);
  for (auto before = std::make_reverse_iterator(top); before != samples.rend(); ++before)
    if (kept.front().x - before->x > least_gap) kept.insert(kept.begin(), *before);
  return kept;
}

Lattice::Lattice(const PlaneFunction& function, const Box& box, int columns, int rows)
    : box_(box),
      columns_(columns),
      rows_(rows),
      spacing_{box.size().x / columns, rows > 0 ? box.size().y / rows : 0},
      values_(static_cast<std::size_t>(columns + 1) * (rows + 1)) {
  for_each_foreseen(size(), [&](std::size_t point) { values_[point] = function((*this)[point].place); });
}

Minimum Lattice::operator[](std::size_t point) const {
  const auto [row, column] = std::div(static_cast<int>(point), columns_ + 1);
  return {clamped(box_.low + Vec2{column * spacing_.x, row * spacing_.y}, box_), values_[point]};
}

Minimum Lattice::lowest() const { return (*this)[std::min_element(values_.begin(), values_.end()) - values_.begin()]; }

Minimum Lattice::highest() const { return (*this)[std::max_element(values_.begin(), values_.end()) - values_.begin()]; }

double Lattice::bend(std::size_t point) const {
  const auto along = [&](int index, int count, std::ptrdiff_t stride) {
    if (count < 2) return 0.0;
    const double* middle = &values_[point] + (std::clamp(index, 1, count - 1) - index) * stride;
    const double difference = std::abs(middle[-stride] - 2 * middle[0] + middle[stride]);
    return std::isfinite(difference) && difference > 1e-12 * std::abs(middle[0]) ? difference : 0;
  };
  const auto [row, column] = std::div(static_cast<int>(point), columns_ + 1);
  return std::max(along(column, columns_, 1), along(row, rows_, columns_ + 1));
}

std::vector<std::size_t> Lattice::spikes(std::size_t most) const {
  std::vector<double> bends(size());
  for (std::size_t point = 0; point < size(); ++point) bends[point] = bend(point);
  std::vector<std::pair<double, std::size_t>> found;
  for (std::size_t point = 0; point < size(); ++point) {
    double least = infinity;
    for_neighbors(point, columns_, rows_, [&](std::size_t other) { least = std::min(least, bends[other]); });
    if (bends[point] > 1.5 * least) found.emplace_back(-bends[point], point);
  }
  return first_of(std::move(found), most);
}

Lattice Lattice::around(std::size_t point, const PlaneFunction& function) const {
  constexpr int intervals = 8;
  const Vec2 center = (*this)[point].place;
  return {function,
          {clamped(center - spacing_, box_), clamped(center + spacing_, box_)},
          intervals,
          rows_ > 0 ? intervals : 0};
}

std::vector<Minimum> find_minima(const PlaneFunction& function, const Box& box, int columns, int rows,
                                 std::size_t most) {
  const Lattice lattice(function, box, columns, rows);
  // The dips rank by how low they might reach. Of a level stretch, only the first point counts.
  std::vector<std::pair<double, std::size_t>> dips;
  for (std::size_t point = 0; point < lattice.size(); ++point) {
    const double value = lattice.value(point);
    bool is_dip = value < infinity;
    for_neighbors(point, columns, rows, [&](std::size_t other) {
      is_dip = is_dip && !(other < point ? lattice.value(other) <= value : lattice.value(other) < value);
    });
    if (is_dip) dips.emplace_back(value - lattice.bend(point), point);
  }
  std::vector<Minimum> minima;
  for (const std::size_t point : first_of(std::move(dips), most))
    minima.push_back(descend(function, lattice[point].place, lattice.spacing(), box));
  for (const std::size_t point : lattice.spikes(most)) {
    const Lattice closer = lattice.around(point, function);
    const Minimum start = closer.lowest();
    const Vec2 offset = start.place - lattice[point].place;
    const bool on_a_slope = std::abs(offset.x) > 0.99 * lattice.spacing().x ||
                            (rows > 0 && std::abs(offset.y) > 0.99 * lattice.spacing().y);
    if (!on_a_slope) minima.push_back(descend(function, start.place, closer.spacing(), box));
  }
  std::stable_sort(minima.begin(), minima.end(), is_lower);
  return minima;
}

}  // namespace tribofem
