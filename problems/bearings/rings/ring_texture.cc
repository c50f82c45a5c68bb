#include "problems/bearings/rings/ring_texture.h"

#include "lubrication/pads/sector.h"

namespace tribofem::ring_texture {

Declarations declared;

namespace {

const Key& groove_depth =
    declared.quantity("Grooves/Depth", si::length, "Of a shallow groove in each sector of a closed ring.")
        .usually(1e-7, 1e-3)
        .positive()
        .example("5 um");
const Key& groove_radii = declared
                              .quantities("Grooves/Radii", si::length,
                                          "The two between which it runs. It pumps from the first toward the second.")
                              .positive()
                              .example("77.8 mm, 69 mm");
const Key& spiral_angle =
    declared
        .quantity("Grooves/Spiral angle", si::angle,
                  "Between the groove and the circumference. At 90 deg it is radial, and pumps neither way.")
        .at_least(pi / 36)
        .at_most(pi / 2)
        .example("15 deg");
const Key& groove_share = declared.number("Grooves/Share", "Of the sector's angle, that the groove takes.")
                              .at_least(0.01)
                              .at_most(0.99)
                              .example("0.5");
const Key& dimple_depth =
    declared.quantity("Dimples/Depth", si::length, "Of round, flat dimples in each sector of a closed ring.")
        .usually(1e-7, 1e-3)
        .positive()
        .example("3 um");
const Key& dimple_diameter =
    declared.quantity("Dimples/Diameter", si::length, "Of one.").usually(5e-6, 0.05).positive().example("0.5 mm");
const Key& dimple_radii =
    declared.quantities("Dimples/Radii", si::length, "At which their centers lie, in the middle of the sector.")
        .positive()
        .example("25 mm, 26 mm, 27 mm");

/// A logarithmic spiral, which is a rectangle on the ring's twisted sector.
void cut_groove(Case& input, ThrustBearing& bearing) {
  const double mean = bearing.mean_radius();
  const double slack = 1e-6 * pad_width(bearing);
  std::vector<double> radii = input.quantities(groove_radii, 2);
  const double pitch = std::copysign(std::tan(pi / 2 - input.quantity(spiral_angle)), radii[1] - radii[0]);
  std::sort(radii.begin(), radii.end());
  if (radii[0] < bearing.inner_radius - slack || radii[1] > bearing.outer_radius + slack ||
      radii[1] - radii[0] < 1e3 * slack)
    throw input.refusal(groove_radii, "expected two different radii on the face.");
  const auto twist = [=](double radius) { return pitch * std::log(std::clamp(radius, radii[0], radii[1]) / radii[0]); };
  const double length = pad_length(bearing);
  const double end = input.quantity(groove_share) * length;
  FilmProfile& profile = bearing.profile;
  profile.height = [=, plain = profile.height, depth = input.quantity(groove_depth)](Vec2 at) {
    const double arc = at.x + mean * twist(mean + at.y);
    const bool is_within = at.x < end && mean + at.y > radii[0] - 1e-6 * slack && mean + at.y < radii[1] + 1e-6 * slack;
    return plain({arc - length * std::floor(arc / length), at.y}) + (is_within ? depth : 0);
  };
  profile.x_breaks = {end};
  for (const double radius : radii)
    if (radius > bearing.inner_radius + slack && radius < bearing.outer_radius - slack)
      profile.y_breaks.push_back(radius - mean);
  bearing.ring->twist = twist;
}

void cut_dimples(Case& input, ThrustBearing& bearing) {
  const double reach = input.quantity(dimple_diameter) / 2;
  const std::vector<double> radii = input.quantities(dimple_radii);
  for (const double radius : radii) {
    if (radius - reach <= bearing.inner_radius || radius + reach >= bearing.outer_radius)
      throw input.refusal(dimple_radii, "each dimple must lie within the face.");
    if (bearing.pads > 1 && reach >= radius * std::sin(bearing.pad_angle / 2))
      throw input.refusal(dimple_diameter, "the dimples of neighboring sectors overlap.");
  }
  bearing.profile.height = [=, plain = bearing.profile.height, depth = input.quantity(dimple_depth),
                            mean = bearing.mean_radius(), middle = bearing.pad_angle / 2](Vec2 at) {
    const Vec2 point = (mean + at.y) * direction(at.x / mean - middle);
    const auto holds = [&](double radius) { return norm(point - Vec2{radius, 0}) < reach; };
    return plain(at) + (std::any_of(radii.begin(), radii.end(), holds) ? depth : 0);
  };
}

}  // namespace

void read(Case& input, ThrustBearing& bearing) {
  const bool has_grooves = input.has(groove_depth) || input.has(groove_radii);
  const bool has_dimples = input.has(dimple_depth) || input.has(dimple_radii);
  if (!has_grooves && !has_dimples) return;
  if (!bearing.ring)
    throw input.refusal(has_grooves ? groove_depth : dimple_depth, "only a closed ring takes it: give its Sectors.");
  FilmProfile& profile = bearing.profile;
  const bool is_level = profile.simple && profile.height({0, 0}) == profile.height({pad_length(bearing), 0});
  const bool stays_smooth = (profile.is_smooth || is_level) && !has_dimples;
  if (has_dimples) cut_dimples(input, bearing);
  if (has_grooves) cut_groove(input, bearing);
  profile.simple = false;
  profile.is_smooth = true;
  const double half = pad_width(bearing) / 2;
  if (!stays_smooth) profile = general_profile(profile.height, {{0, -half}, {pad_length(bearing), half}});
}

}  // namespace tribofem::ring_texture
