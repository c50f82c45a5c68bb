#include "contact/model/gap_survey.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

/// E* of the softer of each body and its coating.
double softest_modulus(Contact contact) {
  for (Body& body : contact.bodies)
    for (const Coating& layer : body.layers())
      if (layer.material.modulus < body.material.modulus) body.material = layer.material;
  return contact.modulus();
}

}  // namespace

GapSurvey::GapSurvey(const Contact& contact, PlaneFunction gap, const std::optional<Box>& window,
                     const std::string& cause)
    : contact_(contact), gap_(std::move(gap)), window_(window), cause_(cause) {
  constexpr double largest_machine = 4;  // in meters
  double radius =
      window ? std::max(window->size().x, window->size().y) / 2 : std::max(largest_machine, 64 * reach_around({}));
  search_within(radius);

  // A series that turns back, or R (1 - cos(x / R)), closes again without end. It can only mean its first lobe.
  const auto closes_far_out = [&](const Minimum& dip) {
    return norm(dip.place) > radius / 4 && dip.value <= deepest().value + closure(radius);
  };
  const auto is_endless = [&] { return !window && std::any_of(dips_.begin(), dips_.end(), closes_far_out); };
  for (int widening = 0; widening < 2 && is_endless(); ++widening) search_within(radius *= 8);
  if (is_endless()) {
    end_ = crest();
    search_within(end_);
    warning_ = "the gap closes again far from the contact, so the bodies are taken to end " + to_text(end_, 2) +
               " m from the origin.";
  }

  // The approach is at most a logarithm of the patch's proportions, or of a distance, times the closure.
  reach_ = reach_around(deepest().place);
  const double highest = deepest().value + 30 * closure(reach_) * contact.modulus() / softest_modulus(contact);
  const auto is_high = [&](const Minimum& point) { return !(point.value <= highest); };
  for (auto* points : {&dips_, &low_points_})
    points->erase(std::remove_if(points->begin(), points->end(), is_high), points->end());
  low_points_.insert(low_points_.end(), dips_.begin(), dips_.end());
}

double GapSurvey::gap(Vec2 at) const {
  if (window_ && (at.x < window_->low.x || at.x > window_->high.x || at.y < window_->low.y || at.y > window_->high.y))
    return infinity;
  const double value = gap_(at);
  return std::isfinite(value) ? value : infinity;
}

/// How far the load sinks the center of a Hertzian patch of this radius below its rim.
double GapSurvey::closure(double radius) const {
  return contact_.load / contact_.modulus() * (contact_.length ? 2 / (pi * *contact_.length) : 3 / (8 * radius));
}

double GapSurvey::lowest_on_circle(Vec2 center, double radius) const {
  const int directions = contact_.length ? 2 : 32;
  const auto tidy = [](double x) { return std::abs(x) < 1e-12 ? 0 : x; };
  double lowest = infinity;
  for (int i = 0; i < directions; ++i) {
    const double angle = 2 * pi * i / directions;
    lowest = std::min(lowest, gap(center + radius * Vec2{tidy(std::cos(angle)), tidy(std::sin(angle))}));
  }
  return lowest;
}

double GapSurvey::reach_around(Vec2 center) const {
  double lowest = gap(center);
  for (int step = -40 * 16; step <= 10 * 16; ++step) {  // from a picometer to a kilometer
    const double radius = std::exp2(step / 16.0);
    const double rim = lowest_on_circle(center, radius);
    lowest = std::min(lowest, rim);
    if (std::isfinite(lowest) && rim - lowest >= closure(radius)) return radius;
  }
  if (!std::isfinite(lowest)) return 0;  // a small surface may lie between the circles
  throw bad_input(std::string("the bodies cannot touch in a ") + (contact_.length ? "line" : "point") +
                      ": the gap between them must open in every direction.",
                  cause_);
}

/// The radius at which the gap first stops rising all round, if it has risen as a body's flank does, and not as a wave.
double GapSurvey::crest() const {
  constexpr double flank_slope = 0.05;
  double radius = reach_around({});
  while (radius < 1e3 && lowest_on_circle({}, 1.05 * radius) > lowest_on_circle({}, radius)) radius *= 1.05;
  if (lowest_on_circle({}, radius) - gap({}) > flank_slope * radius) return radius;
  throw bad_input(
      "the gap closes again far from the contact. Cut off a profile that turns back, as in if(abs(x) < 0.01, ..., 1).",
      cause_);
}

// Each lattice is half as wide as the one before, so a feature is seen if it is about a hundredth as wide as it is far
// from the origin; along a line, a thousandth.
void GapSurvey::search_within(double radius) {
  constexpr std::size_t dips_per_lattice = 48;
  const int lattices = 22 + std::max(0, std::ilogb(radius / 4));  // down to a few micrometers
  const bool is_line = contact_.length.has_value();
  const PlaneFunction height = [&](Vec2 at) { return window_ || norm(at) <= radius ? gap(at) : infinity; };
  dips_.clear();
  low_points_.clear();
  if (gap({}) < infinity) dips_.push_back({{}, gap({})});  // first of equals, so that a flat's center stands for it

  Vec2 half = window_ ? 0.5 * window_->size() : Vec2{radius, is_line ? 0 : radius};
  for (int level = 0; level < lattices; ++level, half = 0.5 * half) {
    const Box box{-1 * half, half};
    // A window is often far wider than the contact, which may lie anywhere in it. Further in, a lattice is soon finer
    // than any feature that one would write.
    const int intervals = is_line ? 4096 : window_ && level == 0 ? 512 : window_ && level > 5 ? 32 : 192;
    for (const Minimum& dip : find_minima(height, box, intervals, is_line ? 0 : intervals, dips_per_lattice)) {
      const bool is_cut_off =
          level > 0 && (std::abs(dip.place.x) == half.x || (!is_line && std::abs(dip.place.y) == half.y));
      const auto is_same = [&](const Minimum& known) { return norm(known.place - dip.place) < 1e-5 * norm(half); };
      if (!is_cut_off && std::none_of(dips_.begin(), dips_.end(), is_same)) dips_.push_back(dip);
    }
    const Lattice sparse(height, box, 16, is_line ? 0 : 16);
    for (std::size_t point = 0; point < sparse.size(); ++point) low_points_.push_back(sparse[point]);
  }
  if (dips_.empty()) throw bad_input("the profile has no finite value.", cause_);
  std::stable_sort(dips_.begin(), dips_.end(), [](const Minimum& a, const Minimum& b) { return a.value < b.value; });
}

/// How much the slope changes across a point. Flattening that takes about this times E* in pressure.
double GapSurvey::kink(Vec2 at, Vec2 step) const {
  const double change = (gap(at - step) - 2 * gap(at) + gap(at + step)) / norm(step);
  return std::isfinite(change) ? change : 0;
}

double GapSurvey::unseen_pressure(Vec2 dip, Vec2 spacing, bool amid_contact, double peak) const {
  double unseen = 0;
  for (const Vec2 step : {Vec2{spacing.x, 0}, Vec2{0, spacing.y}}) {
    const double seen = amid_contact ? kink(dip, step) : 0;
    for (int halvings = 0; halvings < 10; ++halvings)
      unseen = std::max(unseen, kink(dip, std::ldexp(1.0, -halvings) * step) - seen);
  }
  const double share = unseen * softest_modulus(contact_) / peak;
  return amid_contact ? std::min(share, 1.0) : share > 0.5 ? 1 : 0;
}

// Closing in on the largest kink, that of a rounded edge falls with the step, and that of a sharp one stays.
bool GapSurvey::is_sharp_near(Vec2 point, Vec2 spacing) const {
  const auto is_sharp_along = [&](Vec2 center, Vec2 step) {
    double first = 0;
    double largest = 0;
    for (int halvings = 0; halvings < 14; ++halvings, step = 0.5 * step) {
      const Vec2 middle = center;
      largest = 0;
      for (int i = -2; i <= 2; ++i) {
        const Vec2 at = middle + i * step;
        if (gap(at) < infinity && (gap(at - step) == infinity || gap(at + step) == infinity)) return true;
        if (const double here = kink(at, step); here > largest) {
          largest = here;
          center = at;
        }
      }
      if (halvings == 0) first = largest;
    }
    return largest > 0.1 * first && first > 0;
  };
  std::vector<Vec2> starts{point};
  for (const Minimum& dip : dips_)
    if (const Vec2 offset = dip.place - point; std::abs(offset.x) < 2 * spacing.x && std::abs(offset.y) < 2 * spacing.y)
      starts.push_back(dip.place);
  return std::any_of(starts.begin(), starts.end(), [&](Vec2 start) {
    return is_sharp_along(start, {spacing.x, 0}) || is_sharp_along(start, {0, spacing.y});
  });
}

}  // namespace tribofem
