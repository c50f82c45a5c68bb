#include "contact/contact_model.h"

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr double highest_poisson_ratio = 0.49999;
constexpr double longest_ellipse = 1000;

/// The radius at which the gap has opened all round by as much as the load could close it.
double profile_reach(const ContactModel& model) {
  const Contact& contact = model.contact;
  const int directions = contact.length ? 2 : 32;
  double lowest = model.gap({});
  for (int step = -40 * 16; step <= 10 * 16; ++step) {  // from a picometer to a kilometer
    const double radius = std::exp2(step / 16.0);
    double rim = infinity;
    for (int i = 0; i < directions; ++i) {
      const double angle = 2 * pi * i / directions;
      const auto tidy = [](double x) { return std::abs(x) < 1e-12 ? 0 : x; };
      rim = std::min(rim, model.gap({radius * tidy(std::cos(angle)), radius * tidy(std::sin(angle)), 0}));
    }
    lowest = std::min(lowest, rim);
    const double closure =
        contact.load / contact.modulus() * (contact.length ? 2 / (pi * *contact.length) : 3 / (8 * radius));
    if (std::isfinite(lowest) && rim - lowest >= closure) return radius;
  }
  throw bad_input(std::isfinite(lowest)
                      ? std::string("the bodies cannot touch in a ") + (contact.length ? "line" : "point") +
                            ": the gap between them must open in every direction."
                      : "the profile has no finite value.",
                  "profile");
}

/// Whether the gap is the same at points and at their images, from well inside the patch to well outside.
bool is_symmetric(const ContactModel& model, double reach, const std::function<Vec3(Vec3)>& image) {
  const double noise = 1e-7 * model.contact.load / (model.contact.modulus() * model.contact.length.value_or(reach));
  constexpr int samples = 2000;
  constexpr double golden_angle = 2.399963229728653;
  for (int i = 1; i <= samples; ++i) {
    const double radius = 30 * reach * cube(static_cast<double>(i) / samples);
    const double angle = model.contact.length ? 0 : i * golden_angle;
    const Vec3 at{radius * std::cos(angle), radius * std::sin(angle), 0};
    const double here = model.gap(at);
    const double there = model.gap(image(at));
    if (here != there && !(std::abs(here - there) <= noise + 1e-9 * std::min(std::abs(here), std::abs(there))))
      return false;
  }
  return true;
}

void check_compressible(const Contact& contact) {
  for (int i = 0; i < 2; ++i) {
    const Body& body = contact.bodies[i];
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
  check_compressible(contact);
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
    reach.x = reach.y = profile_reach(*this);
  }

  const auto keeps = [&](const std::function<Vec3(Vec3)>& image) {
    return is_symmetric(*this, std::max(reach.x, reach.y), image);
  };
  if (!contact.length)
    kinematics = keeps([](Vec3 at) {
      return Vec3{std::hypot(at[0], at[1]), 0, 0};
    })
                     ? Kinematics::axisymmetric
                     : Kinematics::solid;
  mirrored[0] = kinematics == Kinematics::axisymmetric || keeps([](Vec3 at) { return Vec3{-at[0], at[1], 0}; });
  mirrored[1] = kinematics == Kinematics::solid && keeps([](Vec3 at) { return Vec3{at[0], -at[1], 0}; });
  if (kinematics != Kinematics::solid) reach.y = 0;
  likely_patch = {{mirrored[0] ? 0 : -reach.x, mirrored[1] ? 0 : -reach.y, 0}, {reach.x, reach.y, 0}};
}

double ContactModel::multiplicity() const {
  if (kinematics == Kinematics::axisymmetric) return 2 * pi;
  return contact.length.value_or(1) * (mirrored[0] ? 2 : 1) * (mirrored[1] ? 2 : 1);
}

double ContactModel::gap(const Vec3& at) const {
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
