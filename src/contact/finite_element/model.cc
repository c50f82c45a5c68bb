#include "contact/finite_element/model.h"

#include <algorithm>

#include "contact/model/gap_survey.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr double highest_poisson_ratio = 0.49999;
constexpr double longest_ellipse = 1000;

/// Whether the gap is the same at points and at their images, from well inside the patch to well outside, and wherever
/// else it is low enough to close.
bool is_symmetric(const ContactModel& model, double reach, const std::function<Vec3(Vec3)>& image) {
  const double noise = 1e-7 * model.contact.load / (model.contact.modulus() * model.contact.length.value_or(reach));
  const auto matches = [&](Vec2 point) {
    const double here = model.gap({point.x, point.y, 0});
    const double there = model.gap(image({point.x, point.y, 0}));
    return here == there || std::abs(here - there) <= noise + 1e-9 * std::min(std::abs(here), std::abs(there));
  };
  const Vec2 center = model.survey ? model.survey->deepest().place : Vec2{};
  constexpr int samples = 2000;

  for (int i = 1; i <= samples; ++i) {
    const double radius = 30 * reach * cube(static_cast<double>(i) / samples);
    const double angle = i * (model.contact.length ? pi : golden_angle);
    if (!matches(center + radius * Vec2{std::cos(angle), model.contact.length ? 0 : std::sin(angle)})) return false;
  }
  return !model.survey || std::all_of(model.survey->low_points().begin(), model.survey->low_points().end(),
                                      [&](const Minimum& low) { return matches(low.place); });
}

void check_materials(const Contact& contact) {
  for (int i = 0; i < 2; ++i) {
    const Body& body = contact.bodies[i];
    if (!body.undercoats.empty())
      throw bad_input("finite elements take one layer on a body; the half-space method takes several.",
                      "coating " + std::to_string(i + 1));
    const std::string why =
        "finite elements need a Poisson ratio of at most " + to_text(highest_poisson_ratio, 5) + ".";
    if (body.material.poisson_ratio > highest_poisson_ratio)
      throw bad_input(why, "poisson ratio " + std::to_string(i + 1));
    if (body.coating && body.coating->material.poisson_ratio > highest_poisson_ratio)
      throw bad_input(why, "coating poisson ratio " + std::to_string(i + 1));
  }
}

}  // namespace

ContactModel::ContactModel(Contact given) : contact(std::move(given)) {
  check_materials(contact);
  if (!contact.has_profile()) check_radii(contact);
  Vec2 reach;
  if (const auto line = contact.hertz_line()) {
    reach.x = line->half_width;
  } else if (const auto point = contact.hertz_point()) {
    reach = {point->semi_axis_x, point->semi_axis_y};
    if (std::max(reach.x, reach.y) > longest_ellipse * std::min(reach.x, reach.y))
      throw bad_input(
          "the patch would be over " + to_text(longest_ellipse) + " times as long as wide: treat it as a line contact.",
          reach.x > reach.y ? "radius x" : "radius y");
  } else {
    survey = std::make_shared<GapSurvey>(
        contact, [bodies = contact](Vec2 at) { return bodies.gap(at); }, std::nullopt, "profile");
    reach.x = reach.y = survey->reach();
  }

  const auto keeps = [&](const std::function<Vec3(Vec3)>& image) {
    return is_symmetric(*this, std::max(reach.x, reach.y), image);
  };
  const auto turned = [](Vec3 at) { return Vec3{std::hypot(at[0], at[1]), 0, 0}; };
  if (!contact.length) kinematics = keeps(turned) ? Kinematics::axisymmetric : Kinematics::solid;
  mirrored[0] = kinematics == Kinematics::axisymmetric || keeps([](Vec3 at) { return Vec3{-at[0], at[1], 0}; });
  mirrored[1] = kinematics == Kinematics::solid && keeps([](Vec3 at) { return Vec3{at[0], -at[1], 0}; });
  if (kinematics != Kinematics::solid) reach.y = 0;
  const Vec3 center = fold(survey ? survey->deepest().place : Vec2{});
  likely_patch = {{center[0] - reach.x, center[1] - reach.y, 0}, {center[0] + reach.x, center[1] + reach.y, 0}};
  for (int axis = 0; axis < 2; ++axis)
    if (mirrored[axis]) likely_patch.low[axis] = std::max(likely_patch.low[axis], 0.0);
}

Vec3 ContactModel::fold(Vec2 at) const {
  if (kinematics == Kinematics::axisymmetric) return {norm(at), 0, 0};
  if (kinematics == Kinematics::plane_strain) at.y = 0;
  return {mirrored[0] ? std::abs(at.x) : at.x, mirrored[1] ? std::abs(at.y) : at.y, 0};
}

double ContactModel::multiplicity() const {
  if (kinematics == Kinematics::axisymmetric) return 2 * pi;
  return contact.length.value_or(1) * (mirrored[0] ? 2 : 1) * (mirrored[1] ? 2 : 1);
}

double ContactModel::gap(const Vec3& at) const {
  if (survey && norm({at[0], at[1]}) > survey->end()) return infinity;
  const double value = contact.gap({at[0], at[1]});
  return std::isfinite(value) ? value : infinity;
}

double ContactModel::coating_thickness(int body) const {
  return contact.bodies[body].coating.value_or(Coating{}).thickness;
}

Vec3 ContactModel::far_displacement(int body, const Vec3& at, double datum) const {
  const auto [x, y, z] = at;
  const double nu = contact.bodies[body].material.poisson_ratio;
  const double scale = contact.load * (1 + nu) / (pi * contact.bodies[body].material.modulus);
  const double rho = std::hypot(x, y, z);
  if (contact.length)
    return {scale / *contact.length * (x * z / square(rho) - (1 - 2 * nu) * std::atan2(x, z)), 0,
            scale / *contact.length * (square(z / rho) - 2 * (1 - nu) * std::log(rho / datum))};
  const double outward = scale / 2 * (z / cube(rho) - (1 - 2 * nu) / (rho * (rho + z)));
  return {outward * x, outward * y, scale / 2 * (square(z / rho) + 2 * (1 - nu)) / rho};
}

}  // namespace tribofem
