#include "problems/contact/profile_file.h"

#include <algorithm>
#include <cmath>

#include "core/row_blocks.h"
#include "core/text.h"
#include "numerics/sampled_curve.h"
#include "output/terminal.h"

namespace tribofem::profile_file {
namespace {

/// How far the surface falls back from the plane of contact.
struct MeasuredProfile {
  std::shared_ptr<const SampledCurve> heights;
  std::string along;
  double origin;
  double top;
  Parabola form;
  bool continues = false;

  double place_of(Vec2 at) const { return along == "x" ? at.x : along == "y" ? at.y : norm(at); }

  bool covers(Vec2 at) const {
    const auto is_measured = [&](double place) {
      return origin + place >= heights->start() && origin + place <= heights->end();
    };
    return is_measured(place_of(at)) || (along == "r" && is_measured(-place_of(at)));
  }

  double height_at(double place) const {
    const double measured = std::clamp(origin + place, heights->start(), heights->end());
    if (!continues) return (*heights)(measured)-std::abs(origin + place - measured);
    return (*heights)(measured) + form(origin + place) - form(measured);
  }

  /// A trace across a round body gives each radius twice, and the mean counts. Where one side ends, the other goes on.
  double height_around(double radius) const {
    const double before = origin - heights->start();
    const double after = heights->end() - origin;
    const double shared = std::clamp(std::min(before, after), 0.0, radius);
    const double side = after >= before ? 1 : -1;

    return height_at(side * radius) + (height_at(-side * shared) - height_at(side * shared)) / 2;
  }

  double operator()(Vec2 at) const { return top - (along == "r" ? height_around(norm(at)) : height_at(place_of(at))); }
};

/// Without the points that were filled in, which the curve bridges more smoothly.
SampledCurve read_curve(Case& input, const Keys& keys, bool tilt_matters, bool& has_own_origin) {
  HeightMap map = map_file::read_rows(input, keys.trace);
  if (!map.is_trace())
    throw input.refusal(keys.trace.file,
                        "expected a trace: a column of positions and one of heights. A scan of an area goes into "
                        "Surface/File, with the half-space method.");
  map_file::scale_positions(input, keys.trace, map);
  map_file::check_statements(input, keys.trace, map);
  map_file::crop(input, keys.trace, map);
  const map_file::Facts facts = map_file::finish(input, keys.trace, map, tilt_matters);
  const auto whole = [&](const HeightMap& rows) {
    return fetch_rows(input.comm(), 1, static_cast<int>(map.x.size()), rows.heights, {0, 1});
  };
  const std::vector<double> all = whole(map);
  const std::vector<double> filled = facts.filled_at ? whole(*facts.filled_at) : std::vector<double>(all.size());
  std::vector<double> places;
  std::vector<double> heights;
  for (std::size_t k = 0; k < all.size(); ++k)
    if (filled[k] == 0) {
      places.push_back(map.x[k]);
      heights.push_back(all[k]);
    }
  if (places.size() < 5) throw input.refusal(keys.trace.file, "a trace needs at least five points.");

  const double span = places.back() - places.front();
  has_own_origin = places.front() < -0.1 * span && places.back() > 0.1 * span;
  SampledCurve curve(places, heights);
  // Flattening a slope takes about E* times as much pressure: between steels, this is some 20 MPa.
  if (!input.has(keys.cutoff) && curve.ripple() > 2e-4)
    input.warn(keys.trace.file.path + " ripples from point to point, with slopes near " + to_text(curve.ripple(), 1) +
               ". Whether that is roughness or noise, it raises the peak pressure. For the form alone, set " +
               keys.cutoff.path + ".");
  if (!input.has(keys.cutoff)) return curve;
  const double cutoff = input.quantity(keys.cutoff);
  if (cutoff > span) throw input.refusal(keys.cutoff, "the trace is only " + show(span, si::length) + " long.");
  return curve.filtered(cutoff);
}

}  // namespace

Keys declare(Declarations& group, const std::string& section, bool is_line) {
  const Key& file = group
                        .file(section + "Profile file",
                              "A stylus trace: positions, and heights that are positive out of the material. A radius "
                              "that is given too is added to it.")
                        .example("trace.csv");
  const Key& unit =
      group.unit(section + "Profile unit", si::length, "The unit of its heights, unless the file states it.")
          .example("um");
  const Key& position_unit =
      group.unit(section + "Profile position unit", si::length, "The same for its positions.").example("mm");
  return {map_file::declare(group, file, unit, position_unit,
                            is_line ? map_file::Use::line_profile : map_file::Use::point_profile),
          group
              .quantity(section + "Profile cutoff", si::length,
                        "A Gaussian filter takes shorter waves off the trace, and keeps its form.")
              .usually(1e-7, 0.01)
              .positive()
              .example("0.25 mm")};
}

PlaneFunction read(Case& input, const Keys& keys, const std::string& along, double curvature) {
  bool has_own_origin = false;
  const auto curve =
      std::make_shared<const SampledCurve>(read_curve(input, keys, curvature != 0 || along == "y", has_own_origin));
  const Parabola form = curve->best_parabola();
  if (curvature != 0 && -form.curvature / curvature > 0.2)
    input.warn(keys.trace.file.path + " has a radius of its own, of " + show(-1 / form.curvature, si::length) +
               ", and the given one is added to that. Leave it out, or set " + keys.trace.leveling.path + " = form.");

  // An instrument counts from the start of its travel, so the contact lies at the crown or else in the middle.
  const double span = curve->end() - curve->start();
  const double vertex = form.vertex();
  const bool has_crown = curvature == 0 && vertex > curve->start() + 0.2 * span && vertex < curve->end() - 0.2 * span;
  const bool starts_at_axis = along == "r" && !has_crown && std::abs(curve->start()) < 0.01 * span &&
                              (curvature != 0 || vertex < curve->start() + 0.2 * span);
  const double origin = has_own_origin   ? 0
                        : has_crown      ? vertex
                        : starts_at_axis ? curve->start()
                                         : curve->start() + span / 2;
  return MeasuredProfile{curve, along, origin, (*curve)(origin), form};
}

void continue_traces(Contact& contact) {
  for (Body& body : contact.bodies)
    if (auto* profile = body.profile.target<MeasuredProfile>()) profile->continues = true;
}

void require_within_traces(const Contact& contact, Vec2 center, Vec2 semi_axes) {
  for (const Body& body : contact.bodies) {
    const auto* profile = body.profile.target<MeasuredProfile>();
    if (profile == nullptr) continue;

    for (const Vec2 reach : {Vec2{semi_axes.x, 0}, Vec2{0, semi_axes.y}})
      if (!profile->covers(center + reach) || !profile->covers(center - reach))
        throw bad_input("the contact is about " + show(2 * norm(reach), si::length) +
                            " wide, and reaches beyond the trace. Measure a longer one.",
                        "profile");
  }
}

}  // namespace tribofem::profile_file
