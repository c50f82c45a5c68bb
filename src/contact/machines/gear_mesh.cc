#include "contact/machines/gear_mesh.h"

#include <algorithm>

#include "core/errors.h"
#include "core/text.h"
#include "numerics/roots.h"

namespace tribofem::gears {
namespace {

/// A usual pair of solid steel teeth has 14 N/(mm um), over the E* of steel, and 30 % less at the ends of the path.
constexpr double stiffness_over_modulus = 14e9 / 113.2e9;
constexpr double softening = 0.3;

double involute(double angle) { return std::tan(angle) - angle; }

std::string in_mm(double length) { return to_text(1e3 * std::abs(length), 5) + " mm"; }

}  // namespace

Geometry::Geometry(const Pair& pair) {
  const double module = pair.module / std::cos(pair.helix_angle);
  const double angle = std::atan(std::tan(pair.pressure_angle) / std::cos(pair.helix_angle));
  base_helix_angle = std::atan(std::tan(pair.helix_angle) * std::cos(angle));
  base_pitch = pi * module * std::cos(angle);
  overlap_ratio = pair.width * std::tan(base_helix_angle) / base_pitch;

  std::array<double, 2> at_tips{};  // the flanks' radii
  for (const int i : {0, 1}) {
    const Gear& gear = pair.gears[i];
    const std::string cause = "tip " + std::to_string(i + 1);
    const double radius = module * gear.teeth / 2;
    const double tip =
        gear.tip_radius ? std::copysign(*gear.tip_radius, radius) : radius + pair.module * (1 + gear.shift);
    base_radii[i] = radius * std::cos(angle);
    if (tip / base_radii[i] <= 1)
      throw bad_input("the tip radius of " + in_mm(tip) + " lies within the base circle's " + in_mm(base_radii[i]) +
                          ", where there is no involute.",
                      cause);
    const double tip_angle = std::acos(base_radii[i] / tip);
    at_tips[i] = tip * std::sin(tip_angle);
    const double half_tooth = (pi / 2 + 2 * gear.shift * std::tan(pair.pressure_angle)) / gear.teeth;
    if (tip * (half_tooth + involute(angle) - involute(tip_angle)) <= 0)
      throw bad_input("the teeth come to a point before the tip radius of " + in_mm(tip) + ".", cause);
    is_undercut[i] = gear.teeth > 0 && (1 - gear.shift) * pair.module > 1.05 * radius * square(std::sin(angle));
  }

  const auto& [pinion, wheel] = pair.gears;
  const double bases = base_radii[0] + base_radii[1];
  const double tight =
      involute(angle) + 2 * std::tan(pair.pressure_angle) * (pinion.shift + wheel.shift) / (pinion.teeth + wheel.teeth);
  if (!(tight > 0)) throw bad_input("with these shifts the teeth are too thin to mesh without backlash.", "shift");
  const double tight_distance =
      bases / std::cos(root_between([&](double at) { return involute(at) - tight; }, 0, pi / 2 - 1e-6, 1e-14));
  center_distance = pair.center_distance ? std::copysign(*pair.center_distance, bases) : tight_distance;
  // Real teeth are cut a little thinner than their shift says.
  if (center_distance < tight_distance - 0.02 * pair.module || center_distance / bases <= 1)
    throw bad_input("the teeth would jam or miss: they mesh without backlash at " + in_mm(tight_distance) + ".",
                    "center distance");
  working_angle = std::acos(bases / center_distance);
  line_of_action = center_distance * std::sin(working_angle);
  start = line_of_action - at_tips[1];
  pitch_point = base_radii[0] * std::tan(working_angle);
  end = at_tips[0];

  const std::string remedy = "'s base circle, and would dig into its root. Shift the profiles, or shorten that tip.";
  if (start <= 0) throw bad_input("the wheel's tip reaches below the pinion" + remedy, "tip 2");
  if (wheel.teeth > 0 && end >= line_of_action)
    throw bad_input("the pinion's tip reaches below the wheel" + remedy, "tip 1");
  if (const double ratio = contact_ratio() + overlap_ratio; ratio < 1 || end <= start)
    throw bad_input("the contact ratio is " + to_text(std::max(end > start ? ratio : 0, 0.0), 3) +
                        ", so a pair of teeth parts before the next one meets.",
                    "center distance");
}

double Geometry::pinion_radius(double place) const { return std::hypot(base_radii[0], place); }

theory::HertzLine Position::hertz() const {
  return contact.load > 0 ? theory::hertz_cylinder(contact.load, contact.curvature_x(), contact.modulus())
                          : theory::HertzLine{};
}

Stretch joined(const std::vector<Stretch>& path) {
  Stretch places;
  for (const Stretch& stretch : path) places.insert(places.end(), stretch.begin(), stretch.end());
  return places;
}

Mesh::Mesh(const Pair& pair, double torque, double speed, int slices)
    : geometry(pair),
      pair_(pair),
      force_(torque / geometry.base_radii[0]),
      speed_(speed),
      slices_(pair.helix_angle > 0 ? slices : 1),
      stiffness_(pair.stiffness.value_or(
          stiffness_over_modulus * Contact{{Body{pair.gears[0].material}, Body{pair.gears[1].material}}}.modulus())) {}

// Unless its length is given, a relief ends where one pair of teeth begins to carry alone.
double Mesh::relief_length(const Gear& gear) const {
  const double path = geometry.end - geometry.start;
  return gear.relief_length.value_or(std::clamp(path - geometry.base_pitch, path / 10, path / 2));
}

double Mesh::relief_at(double place) const {
  const auto of = [&](const Gear& gear, double from_tip) {
    return gear.relief * std::max(1 - from_tip / relief_length(gear), 0.0);
  };
  return of(pair_.gears[0], geometry.end - place) + of(pair_.gears[1], place - geometry.start);
}

double Mesh::load_at(double place, double approach) const {
  const double from_middle = (2 * place - geometry.start - geometry.end) / (geometry.end - geometry.start);
  return stiffness_ * (1 - softening * square(from_middle)) * std::max(approach - relief_at(place), 0.0);
}

double Mesh::approach(double place) const {
  struct Slice {
    double place;
    double width;
  };
  std::vector<Slice> slices;
  const double span = geometry.overlap_ratio * geometry.base_pitch;  // of one tooth, along the path
  const double first = std::ceil((geometry.start - span - place) / geometry.base_pitch);
  for (int tooth = 0;; ++tooth) {
    const double near_end = place + (first + tooth) * geometry.base_pitch;
    if (near_end > geometry.end) break;
    const double from = std::max(near_end, geometry.start);
    const double length = std::min(near_end + span, geometry.end) - from;
    for (int k = 0; k < slices_; ++k)
      slices.push_back({from + length * (k + 0.5) / slices_, pair_.width * (span > 0 ? length / span : 1) / slices_});
  }
  const auto excess = [&](double approach) {
    double sum = -force_;
    for (const Slice& slice : slices) sum += slice.width * load_at(slice.place, approach);
    return sum;
  };
  const double usual = force_ / (stiffness_ * pair_.width);
  const std::optional<double> found = root_of_rising(excess, usual, usual, 0, 1e6 * usual + 1, 1e-12 * usual);
  if (!found) throw bad_input("at some moment no teeth are in contact.", "center distance");
  return *found;
}

Position Mesh::at(double place) const {
  const double span = geometry.overlap_ratio * geometry.base_pitch;
  const int steps = slices_ * static_cast<int>(std::ceil(geometry.overlap_ratio));
  double most = 0;
  double mean = 0;
  for (int k = 0; k <= steps; ++k) {
    const double load = load_at(place, approach(place - span * k / std::max(steps, 1)));
    most = std::max(most, load);
    mean += load * (steps == 0 ? 1 : k == 0 || k == steps ? 0.5 / steps : 1.0 / steps);
  }
  const auto& [pinion, wheel] = pair_.gears;
  const double other = geometry.line_of_action - place;
  const double slant = std::cos(geometry.base_helix_angle);
  return {place,
          {{Body{pinion.material, slant / place}, Body{wheel.material, slant / other}}, most, 1.0},
          {speed_ * place, speed_ * other * pinion.teeth / wheel.teeth},
          mean,
          mean * pair_.width / force_};
}

// A pair's load jumps at the ends of the path, and has a kink where a relief sets in or lifts the pair off. Unless a
// helix smooths it, the pairs before and behind feel each of these too.
std::vector<double> Mesh::corners() const {
  std::vector<double> own{geometry.start, geometry.end};
  if (pair_.gears[0].relief > 0) own.push_back(geometry.end - relief_length(pair_.gears[0]));
  if (pair_.gears[1].relief > 0) own.push_back(geometry.start + relief_length(pair_.gears[1]));
  if (geometry.overlap_ratio >= 0.5) return own;

  constexpr int samples = 64;
  const double step = (geometry.end - geometry.start) / samples;
  const auto overlap = [&](double place) { return approach(place) - relief_at(place); };
  for (int k = 0; k < samples && geometry.overlap_ratio == 0; ++k) {
    const double from = geometry.start + (k == 0 ? 1e-9 : k) * step;
    const double to = geometry.start + (k + 1 == samples ? samples - 1e-9 : k + 1) * step;
    if (overlap(from) * overlap(to) < 0) own.push_back(root_between(overlap, from, to, 1e-10 * step));
  }
  std::vector<double> all = own;
  for (const double place : own)
    for (int tooth = 1; tooth < geometry.contact_ratio(); ++tooth)
      all.insert(all.end(), {place + tooth * geometry.base_pitch, place - tooth * geometry.base_pitch});
  return all;
}

std::vector<Stretch> Mesh::path(int steps) const {
  const double whole = geometry.end - geometry.start;
  std::vector<double> ends = corners();
  ends.push_back(geometry.pitch_point);
  for (double& place : ends) place = std::clamp(place, geometry.start, geometry.end);
  std::sort(ends.begin(), ends.end());

  const double inward = 1e-11 * whole;  // so that each end of a stretch has that stretch's load
  std::vector<Stretch> stretches;
  for (std::size_t k = 1; k < ends.size(); ++k) {
    const double length = ends[k] - ends[k - 1] - 2 * inward;
    if (length < 1e-8 * whole) continue;
    const int count = 4 * static_cast<int>(std::ceil(steps * length / whole / 4));
    Stretch& stretch = stretches.emplace_back();
    for (int step = 0; step <= count; ++step) stretch.push_back(at(ends[k - 1] + inward + length * step / count));
  }
  return stretches;
}

double Mesh::mean_power(const std::vector<Stretch>& path, const std::vector<double>& powers, std::size_t stride) const {
  double sum = 0;
  std::size_t first = 0;
  for (const Stretch& stretch : path) {
    for (std::size_t k = 0; k + 1 < stretch.size(); k += 2 * stride)
      sum += (stretch[k + 2 * stride].place - stretch[k].place) / 6 *
             (powers[first + k] + 4 * powers[first + k + stride] + powers[first + k + 2 * stride]);
    first += stretch.size();
  }
  return sum * pair_.width / (geometry.base_pitch * std::cos(geometry.base_helix_angle));
}

}  // namespace tribofem::gears
