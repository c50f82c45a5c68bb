#include "lubrication/pads/film_survey.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "lubrication/pads/film_profile.h"

namespace tribofem {
namespace {

/// A formula may jump right at the edge; what counts is the side within.
constexpr Box within_cell{{1e-12, 1e-12}, {1 - 1e-12, 1 - 1e-12}};

/// Keeps the indices of the few least keys.
class Shortlist {
 public:
  void offer(double key, std::size_t index) {
    if (key >= limit_) return;
    entries_.emplace(key, index);
    if (entries_.size() <= length) return;
    entries_.erase(std::prev(entries_.end()));
    limit_ = entries_.rbegin()->first;
  }
  const auto& entries() const { return entries_; }

 private:
  static constexpr std::size_t length = 6;
  std::set<std::pair<double, std::size_t>> entries_;
  double limit_ = infinity;
};

}  // namespace

FilmSurvey::FilmSurvey(CoarseMesh outline, PlaneFunction height, bool extreme_at_corners,
                       const std::vector<Vec2>& points)
    : outline_(std::move(outline)), height_(std::move(height)) {
  const auto add_point = [&](Vec2 point) { samples_.push_back({point, height_at(point), 0}); };
  if (extreme_at_corners) {
    for (std::size_t cell = 0; cell < outline_.cells.size(); ++cell)
      for (const double v : {within_cell.low.y, within_cell.high.y})
        for (const double u : {within_cell.low.x, within_cell.high.x}) add_point(outline_.map(cell, {u, v}).position);
  } else {
    sample_all_over();
  }
  for (const Vec2 point : points) add_point(point);
}

void FilmSurvey::sample_all_over() {
  constexpr int intervals = 400;  // to the outline's extent
  const Vec2 extent = outline_.bounds().size();
  const auto count = [&](Vec2 side) {
    const double share = std::hypot(side.x / extent.x, side.y / extent.y);
    return std::max(3, static_cast<int>(std::ceil(intervals * share)));
  };
  for (std::size_t cell = 0; cell < outline_.cells.size(); ++cell) {
    const MappedPoint center = outline_.map(cell, {0.5, 0.5});
    const int columns = count(center.along_u);
    const int rows = count(center.along_v);
    // A closer look takes 81 samples, so this about triples the work on a face that is all features.
    sample_cell(cell, columns, rows, 2 + columns * rows / 40);
  }
}

double FilmSurvey::height_at(Vec2 position) const {
  const double height = height_(position);
  if (!std::isfinite(height)) throw closed_film(position, height);
  return height;
}

void FilmSurvey::sample_cell(std::size_t cell, int columns, int rows, std::size_t most_spikes) {
  const PlaneFunction height = [&](Vec2 reference) { return height_at(outline_.map(cell, reference).position); };
  const auto keep = [&](const Minimum& sample, double bend, Vec2 spacing) {
    samples_.push_back({outline_.map(cell, sample.place).position, sample.value, bend});
    origins_.push_back({cell, sample.place, spacing});
  };
  const Lattice lattice(height, within_cell, columns, rows);
  for (std::size_t point = 0; point < lattice.size(); ++point)
    keep(lattice[point], lattice.bend(point), lattice.spacing());
  for (const std::size_t point : lattice.spikes(most_spikes)) {
    const Lattice closer = lattice.around(point, height);
    for (const Minimum& sample : {closer.lowest(), closer.highest()})
      keep(sample, std::abs(sample.value - lattice.value(point)), closer.spacing());
  }
}

Minimum FilmSurvey::least(int sign, Vec2 slope) const {
  std::optional<Answer>& last = last_[sign > 0 ? 0 : 1];
  if (last && last->slope.x == slope.x && last->slope.y == slope.y) return last->least;

  Minimum best;
  Shortlist lowest_samples;
  Shortlist lowest_hopes;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const double value = sign * (samples_[i].height + dot(slope, samples_[i].position));
    if (value < best.value) best = {samples_[i].position, value};
    if (i >= origins_.size()) continue;
    lowest_samples.offer(value, i);
    lowest_hopes.offer(value - samples_[i].bend, i);
  }
  std::set<std::size_t> starts;
  for (const Shortlist* list : {&lowest_samples, &lowest_hopes})
    for (const auto& entry : list->entries()) starts.insert(entry.second);
  for (const std::size_t start : starts) {
    const Origin& origin = origins_[start];
    const auto tilted = [&](Vec2 reference) {
      const Vec2 position = outline_.map(origin.cell, reference).position;
      return sign * (height_at(position) + dot(slope, position));
    };
    const Minimum bottom = descend(tilted, origin.reference, origin.spacing, within_cell);
    if (bottom.value < best.value) best = {outline_.map(origin.cell, bottom.place).position, bottom.value};
  }
  last = {slope, best};
  return best;
}

PlaneFunction FilmSurvey::lifted(const PlaneFunction& face) const {
  return [face, lift = highest() / 2 - 1.5 * lowest()](Vec2 at) { return face(at) + lift; };
}

void FilmSurvey::require_open() const {
  const Minimum thinnest = least(1, {});
  if (thinnest.value <= 1e-7 * highest()) throw closed_film(thinnest.place, std::min(thinnest.value, 0.0));
}

}  // namespace tribofem
