#include "lubrication/transient/input_watch.h"

#include <algorithm>

#include "numerics/time_driver.h"

namespace tribofem {
namespace {

constexpr int samples = 16;

/// The largest fourth difference, over 6. It is about the height of a pulse, and next to nothing on a smooth curve.
double roughness_of(const std::vector<Vec2>& values) {
  double largest = 0;
  for (std::size_t k = 2; k + 2 < values.size(); ++k)
    largest =
        std::max(largest, norm(values[k - 2] + values[k + 2] - 4 * (values[k - 1] + values[k + 1]) + 6 * values[k]));
  return largest / 6;
}

double distance_from_chord(const std::vector<Vec2>& values) {
  double largest = 0;
  for (std::size_t k = 1; k + 1 < values.size(); ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(values.size() - 1);
    largest = std::max(largest, norm(values[k] - values.front() - share * (values.back() - values.front())));
  }
  return largest;
}

}  // namespace

InputWatch::InputWatch(const MovingFilm& model, double shortening) : model_(model), shortening_(shortening) {
  std::vector<double> times = model.corners;
  for (int k = 0; k < 1000 && std::isfinite(model.span); ++k)  // at uneven times, which no wave can hide between
    times.push_back(model.span * std::fmod(k * golden_angle / (2 * pi), 1.0));
  for (const double time : times) {
    const Signals signals = signals_at(time);
    for (const int k : {0, 1}) largest_[k] = std::max(largest_[k], norm(signals[k]));
    if (const double before = time - 1e-4 * model.span; model.motion && before > 0)
      largest_rate_ = std::max(largest_rate_, norm(signals[0] - model.motion(before)) / (time - before));
  }
  if (model.corners.empty()) return;

  // Each pass takes more steps between two corners, or the change between passes would not show their error. No step
  // spans more than a fifth of an input's largest size.
  corners_ = corners_that_matter();
  double from = 0;
  for (const double to : corners_) {
    const double change = relative_size(signals_at(from), signals_at(to));
    const int pieces = static_cast<int>(std::ceil(shortening * std::max(1.0, 5 * change) - 1e-9));
    for (int k = 1; k < pieces; ++k) landings_.push_back(from + (to - from) * k / pieces);
    landings_.push_back(from = to);
  }
}

InputWatch::Signals InputWatch::signals_at(double time) const {
  return {(model_.motion ? model_.motion : model_.load)(time), model_.runner(time).velocity};
}

double InputWatch::relative_size(const Signals& first, const Signals& second) const {
  double size = 0;
  for (const int k : {0, 1})
    if (largest_[k] > 0) size = std::max(size, norm(second[k] - first[k]) / largest_[k]);
  return size;
}

// Douglas and Peucker's method: a stretch of rows is split at the one that is farthest from its chord, until none is
// farther than the force that a step may leave unbalanced anyway. The force of a given motion follows its slope, so
// there every bend matters.
std::vector<double> InputWatch::corners_that_matter() const {
  std::vector<double> times{0};
  for (const double time : model_.corners)
    if (time > times.back() && time < model_.quickest) times.push_back(time);
  times.push_back(model_.quickest);
  std::vector<Signals> rows(times.size());
  std::transform(times.begin(), times.end(), rows.begin(), [&](double time) { return signals_at(time); });

  const double negligible = model_.motion ? 1e-12 : model_.imbalance();
  std::vector<double> kept;
  std::vector<std::size_t> ends{times.size() - 1};
  for (std::size_t from = 0; !ends.empty();) {
    const std::size_t to = ends.back();
    std::pair<double, std::size_t> farthest{0, from};
    for (std::size_t row = from + 1; row < to; ++row) {
      const double share = (times[row] - times[from]) / (times[to] - times[from]);
      const auto on_chord = [&](int k) { return rows[from][k] + share * (rows[to][k] - rows[from][k]); };
      farthest = std::max(farthest, {relative_size(rows[row], {on_chord(0), on_chord(1)}), row});
    }
    if (farthest.first > negligible) {
      ends.push_back(farthest.second);
      continue;
    }
    kept.push_back(times[to]);
    ends.pop_back();
    from = to;
  }
  return kept;
}

double InputWatch::next_of(const std::vector<double>& times, double time) const {
  if (times.empty()) return infinity;
  const double start = model_.quickest * std::floor(time / model_.quickest);
  const auto next = std::upper_bound(times.begin(), times.end(), time - start);
  return start + (next == times.end() ? model_.quickest + times.front() : *next);
}

double InputWatch::next_landing(double time) const { return next_of(landings_, time * (1 + same_time)); }

bool InputWatch::is_corner(double time) const {
  return next_of(corners_, time * (1 - same_time)) <= time * (1 + same_time);
}

double InputWatch::unseen(double from, double step) const {
  std::array<std::vector<Vec2>, 2> values;
  for (int i = 0; i <= samples; ++i) {
    const Signals signals = signals_at(from + step * i / samples);
    for (const int k : {0, 1}) values[k].push_back(signals[k]);
  }
  double ratio = 0;
  const auto judge = [&](const std::vector<Vec2>& signal, double size) {
    for (const Vec2 value : signal) size = std::max(size, norm(value));
    if (size > 0)
      ratio = std::max({ratio, distance_from_chord(signal) / size * square(shortening_) / 0.03,
                        roughness_of(signal) / size / (5 * model_.imbalance())});
  };
  for (const int k : {0, 1}) judge(values[k], largest_[k]);
  if (!model_.motion) return ratio;
  std::vector<Vec2> rates(samples);
  for (int i = 0; i < samples; ++i) rates[i] = (samples / step) * (values[0][i + 1] - values[0][i]);
  judge(rates, std::max(largest_rate_, 1e-6 * largest_[0] / model_.span));
  return ratio;
}

}  // namespace tribofem
