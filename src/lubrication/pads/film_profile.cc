#include "lubrication/pads/film_profile.h"

#include <optional>

#include "core/foresee.h"
#include "core/text.h"
#include "lubrication/pads/film_jumps.h"

namespace tribofem {

bool FilmProfile::is_uniform_across(const Box& box) const {
  constexpr int samples = 400;
  const auto along = [](double low, double size, int i) { return low + size * (i + 0.381966) / samples; };
  for (int i = 0; i < samples && !simple; ++i) {
    const double x = along(box.low.x, box.size().x, i);
    const double first = height({x, box.low.y});
    const auto across = [&](int j) { return height({x, along(box.low.y, box.size().y, j)}); };
    foresee(samples, across);
    for (int j = 0; j < samples; ++j)
      if (across(j) != first) return false;
  }
  return true;
}

std::vector<Vec2> FilmProfile::map_points(const Box& box) const {
  std::vector<Vec2> points;
  points.reserve(map_lines[0].size() * map_lines[1].size());
  for (const double y : map_lines[1])
    for (const double x : map_lines[0])
      points.push_back({std::clamp(x, box.low.x, box.high.x), std::clamp(y, box.low.y, box.high.y)});
  return points;
}

FilmProfile plane_profile(double length, double inlet, double outlet) {
  return {[=](Vec2 at) { return outlet + (inlet - outlet) * (1 - at.x / length); }, {}, {}, true};
}

FilmProfile step_profile(double length, double inlet, double outlet, double step) {
  return {[=](Vec2 at) { return at.x < step * length ? inlet : outlet; }, {step * length}, {}, true};
}

FilmProfile taper_land_profile(double length, double inlet, double outlet, double taper_end) {
  if (taper_end == 1) return plane_profile(length, inlet, outlet);
  const double end = taper_end * length;
  return {[=](Vec2 at) { return outlet + (inlet - outlet) * std::max(0.0, 1 - at.x / end); }, {end}, {}, true};
}

FilmProfile general_profile(PlaneFunction height, const Box& box) {
  const auto mirror = [](Vec2 point) { return Vec2{point.y, point.x}; };
  JumpScan along = scan_for_jumps(height, box);
  JumpScan across = scan_for_jumps([&](Vec2 at) { return height(mirror(at)); }, {mirror(box.low), mirror(box.high)});
  return {std::move(height),
          std::move(along.straight),
          std::move(across.straight),
          false,
          {},
          along.has_others || across.has_others};
}

std::vector<double> with_ends(double from, const std::vector<double>& breaks, double to) {
  std::vector<double> all{from};
  all.insert(all.end(), breaks.begin(), breaks.end());
  all.push_back(to);
  return all;
}

std::array<std::vector<double>, 2> pad_lines(const FilmProfile& profile, double length, double width,
                                             const Accuracy& accuracy,
                                             const std::array<std::vector<double>, 2>& more_breaks,
                                             const std::optional<std::array<int, 2>>& cells, double thin_layer) {
  std::vector<double> along = with_ends(0, profile.x_breaks, length);
  std::vector<double> across = with_ends(-width / 2, profile.y_breaks, width / 2);
  add_breaks(more_breaks[0], along);
  add_breaks(more_breaks[1], across);
  if (cells) return {even_lines(along, (*cells)[0]), even_lines(across, (*cells)[1])};
  // Along the edges and any step, the pressure changes over the shorter of length and width.
  const bool tight = accuracy.tolerance.value_or(1) < 1e-5;
  const double layer = std::min(length, width) / (tight ? 19 : 10);
  const double growth = tight ? 2 : 2.5;
  const double thin = std::fmax(thin_layer, 1e-4 * length);
  return {graded_lines(along, std::min(layer, 4 * thin), length / (tight ? 3.5 : 4), growth),
          graded_lines(across, std::min(layer, 2 * std::sqrt(thin * length)), width / (tight ? 3.5 : 4), growth)};
}

Error closed_film(Vec2 position, double thickness) {
  const std::string place = " at x = " + to_text(position.x) + " m, y = " + to_text(position.y) + " m";
  if (!std::isfinite(thickness)) return bad_input("the film's thickness is not a finite number" + place + ".", "film");
  return bad_input("the film closes: its thickness is " + to_text(thickness) + " m" + place + ".", "film");
}

}  // namespace tribofem
