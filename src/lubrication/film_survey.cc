#include "lubrication/film_survey.h"

#include "lubrication/film_profile.h"

namespace tribofem {

FilmSurvey::FilmSurvey(const CoarseMesh& outline, const PlaneFunction& height, int intervals) {
  const Vec2 extent = outline.bounds().size();
  const auto count = [&](Vec2 side) {
    return std::max(1, static_cast<int>(std::ceil(intervals * std::hypot(side.x / extent.x, side.y / extent.y))));
  };
  // A formula may jump right at the edge; what counts is the side within.
  const auto within = [](int i, int n) { return std::clamp(1.0 * i / n, 1e-12, 1 - 1e-12); };
  for (std::size_t cell = 0; cell < outline.cells.size(); ++cell) {
    const MappedPoint center = outline.map(cell, {0.5, 0.5});
    const int columns = count(center.along_u);
    const int rows = count(center.along_v);
    for (int j = 0; j <= rows; ++j)
      for (int i = 0; i <= columns; ++i) {
        const Vec2 position = outline.map(cell, {within(i, columns), within(j, rows)}).position;
        samples_.push_back({position, height(position)});
        if (!std::isfinite(samples_.back().height)) throw closed_film(position, samples_.back().height);
      }
  }
}

double FilmSurvey::lowest(Vec2 slope) const {
  double least = infinity;
  for (const auto& [position, height] : samples_) least = std::min(least, height + dot(slope, position));
  return least;
}

double FilmSurvey::highest(Vec2 slope) const {
  double most = -infinity;
  for (const auto& [position, height] : samples_) most = std::max(most, height + dot(slope, position));
  return most;
}

PlaneFunction FilmSurvey::lifted(const PlaneFunction& face) const {
  return [face, lift = highest() / 2 - 1.5 * lowest()](Vec2 at) { return face(at) + lift; };
}

void FilmSurvey::require_open() const {
  const auto lower = [](const Sample& a, const Sample& b) { return a.height < b.height; };
  const Sample& thinnest = *std::min_element(samples_.begin(), samples_.end(), lower);
  if (thinnest.height <= 1e-7 * highest()) throw closed_film(thinnest.position, std::min(thinnest.height, 0.0));
}

}  // namespace tribofem
