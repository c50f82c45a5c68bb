// The elements' energy is a convex function of the ring's displacement, so Newton's method finds the equilibrium if
// each step goes to the least energy along its line.
#include "contact/machines/bearing_loads.h"

#include <Eigen/Dense>
#include <algorithm>

#include "core/errors.h"
#include "numerics/roots.h"

namespace tribofem::rolling {
namespace {

using Vector = Eigen::Matrix<double, 5, 1>;
using Matrix = Eigen::Matrix<double, 5, 5>;

double exponent_of(const Bearing& bearing) { return bearing.has_balls() ? 1.5 : 10.0 / 9; }

double diameter_ratio(const Bearing& bearing, double contact_angle) {
  return bearing.diameter * std::cos(contact_angle) / bearing.pitch_diameter;
}

/// The K of load = K approach^exponent, with both raceways in series. For a roller it is Palmgren's fit: each contact
/// gives way by 3.84e-5 Q^0.9 / L^0.8 in mm and N, if it is of steel.
double load_constant(const Bearing& bearing) {
  const Element unit{0, 0, bearing.contact_angle, 1, {1}};
  double approach = 0;
  for (const int raceway : {0, 1}) {
    const Contact contact = raceway_contact(bearing, unit, raceway);
    approach += bearing.has_balls()
                    ? contact.hertz_point().value_or(theory::HertzPoint{}).approach
                    : 3.84e-8 * std::pow(114e9 / contact.modulus(), 0.9) / std::pow(1e3 * bearing.length, 0.8);
  }
  return std::pow(approach, -exponent_of(bearing));
}

/// Rotations count times the pitch radius, and moments over it.
class Rows {
 public:
  Rows(const Bearing& bearing, int slices)
      : bearing_(bearing), slices_(bearing.has_balls() ? 1 : slices), constant_(load_constant(bearing)) {
    if (bearing.preload == 0) return;
    const auto excess = [&](double setting) {
      setting_ = setting;
      double sum = -bearing.preload;
      for (const Element& element : respond(Vector::Zero()).elements)
        if (element.row == 0) sum += element.load * std::sin(element.contact_angle);
      return sum;
    };
    const std::optional<double> found =
        root_of_rising(excess, 0, 1e-4 * bearing.diameter, 0, bearing.diameter, 1e-15 * bearing.diameter);
    if (!found) throw bad_input("the elements cannot bear it.", "preload");
    setting_ = *found;
  }

  struct Response {
    Vector force = Vector::Zero();
    Matrix stiffness = Matrix::Zero();
    std::vector<Element> elements;
  };

  Response respond(const Vector& displacement) const {
    Response response;
    for (int row = 0; row < (bearing_.row_spacing ? 2 : 1); ++row)
      for (int k = 0; k < bearing_.count; ++k) {
        Element element{row, 2 * pi * k / bearing_.count, bearing_.contact_angle};
        for (int slice = 0; slice < slices_; ++slice) press(element, slice, displacement, response);
        response.elements.push_back(std::move(element));
      }
    return response;
  }

  /// About that of a bearing under this load.
  double usual_stiffness(double load) const { return load / std::pow(load / constant_, 1 / exponent_of(bearing_)); }

 private:
  /// A ball is squeezed by as much as the centers of its grooves move apart, and bears along the line between them.
  void press(Element& element, int slice, const Vector& displacement, Response& response) const {
    const double side = element.row == 0 ? 1 : -1;
    const double pitch_radius = bearing_.pitch_diameter / 2;
    const Vec2 normal{std::cos(bearing_.contact_angle), std::sin(bearing_.contact_angle)};  // radial and axial
    const double along = bearing_.length * ((slice + 0.5) / slices_ - 0.5);
    const Vec2 offset = bearing_.has_balls() ? (bearing_.groove_radii[0] - bearing_.diameter / 2) * normal
                                             : along * Vec2{-normal.y, normal.x};
    const double radius = 1 + offset.x / pitch_radius;
    const double z = side * (offset.y - bearing_.row_spacing.value_or(0) / 2) / pitch_radius;
    const double cosine = std::cos(element.angle);
    const double sine = std::sin(element.angle);
    const Vector radial{cosine, sine, 0, -z * sine, z * cosine};
    const Vector axial = side * Vector{0, 0, 1, radius * sine, -radius * cosine};
    const Vec2 moved{radial.dot(displacement) - bearing_.clearance / 2, axial.dot(displacement) + setting_};

    const double free_distance = bearing_.groove_radii[0] + bearing_.groove_radii[1] - bearing_.diameter;
    const Vec2 centers = free_distance * normal + moved;
    const double crown = square(std::max(std::abs(along) - bearing_.straight_length / 2, 0.0)) / bearing_.crown_radius;
    const double approach = bearing_.has_balls() ? norm(centers) - free_distance : dot(moved, normal) - crown;
    const Vec2 direction = bearing_.has_balls() ? (1 / norm(centers)) * centers : normal;
    // A ball whose grooves' centers have crossed over lies loose.
    const bool bears = approach > 0 && dot(direction, normal) > 0;
    const double load = bears ? constant_ / slices_ * std::pow(approach, exponent_of(bearing_)) : 0;
    element.slices.push_back(load);
    if (!bears) return;
    element.load += load;
    element.contact_angle = std::atan2(direction.y, direction.x);
    const Vector pushed = direction.x * radial + direction.y * axial;
    const Vector turned = direction.x * axial - direction.y * radial;
    response.force += load * pushed;
    response.stiffness += exponent_of(bearing_) * load / approach * pushed * pushed.transpose();
    if (bearing_.has_balls()) response.stiffness += load / norm(centers) * turned * turned.transpose();
  }

  const Bearing& bearing_;
  int slices_;
  double constant_;
  double setting_ = 0;  ///< the axial displacement that gives the preload
};

/// The sum over rings and slices of (load / capacity)^exponent, up to a factor. Each point of the turning ring meets
/// all loads, and each point of the standing ring one.
double damage(const Bearing& bearing, const std::vector<Element>& elements, double exponent) {
  const double life_exponent = bearing.has_balls() ? 3 : 4;
  const double ratio = diameter_ratio(bearing, bearing.contact_angle);
  const auto capacity = [&](int raceway) {
    const double signed_ratio = raceway == 0 ? ratio : -ratio;
    if (!bearing.has_balls()) return std::pow(1 - signed_ratio, 29.0 / 27) / std::pow(1 + signed_ratio, 0.25);
    return std::pow(1 - bearing.diameter / (2 * bearing.groove_radii[raceway]), -0.41) *
           std::pow(1 - signed_ratio, 1.39) / std::cbrt(1 + signed_ratio);
  };
  const std::size_t slices = elements.front().slices.size();
  const auto in_row = static_cast<double>(
      std::count_if(elements.begin(), elements.end(), [](const Element& element) { return element.row == 0; }));
  double sum = 0;
  for (std::size_t slice = 0; slice < slices; ++slice) {
    std::array<double, 2> of_inner{};
    for (const Element& element : elements) {
      const double load = element.slices[slice] * static_cast<double>(slices);
      of_inner[element.row] += std::pow(load / capacity(0), life_exponent) / in_row;
      sum += std::pow(load / capacity(1), exponent) / in_row;
    }
    for (const double mean : of_inner) sum += std::pow(mean, exponent / life_exponent);
  }
  return sum / static_cast<double>(slices);
}

}  // namespace

Equilibrium share_load(const Bearing& bearing, const Loads& loads, int slices) {
  constexpr int most_steps = 300;
  const Rows rows(bearing, slices);
  const double pitch_radius = bearing.pitch_diameter / 2;
  const Vector wanted{loads.radial, 0, loads.axial + (bearing.row_spacing ? 0 : bearing.preload), 0,
                      loads.moment.value_or(0) / pitch_radius};
  const Vector is_free{1, 0, 1, 0, loads.moment ? 1.0 : 0.0};
  Vector displacement = Vector::Zero();
  Rows::Response response = rows.respond(displacement);
  double size = wanted.norm();
  for (const Element& element : response.elements) size += element.load / bearing.count;

  for (int count = 0;; ++count) {
    const Vector missing = is_free.cwiseProduct(wanted - response.force);
    if (missing.norm() <= 1e-9 * size) break;
    if (count == most_steps) throw not_converged("the rings found no place in which the elements bear the loads.");
    // A soft spring stands in for the elements that do not touch yet.
    const Matrix matrix = is_free.asDiagonal() * response.stiffness * is_free.asDiagonal() +
                          1e-3 * rows.usual_stiffness(size) * missing.norm() / size * Matrix::Identity();
    const Vector step = matrix.ldlt().solve(missing);
    const auto slope = [&](double length) {
      return step.dot(rows.respond(displacement + length * step).force - wanted);
    };
    const double farthest = bearing.diameter / step.norm();
    const double first = std::min(1.0, 1e-3 * farthest);
    const std::optional<double> length = root_of_rising(slope, 0, first, 0, farthest, 1e-6 * first);
    if (!length || (displacement += *length * step).norm() > bearing.diameter)
      throw bad_input(
          "the rings would come apart. One row with a contact angle needs an axial load of more than the radial one "
          "times that angle's tangent, and more under a moment; straight rollers bear none.",
          "axial load");
    response = rows.respond(displacement);
  }

  Equilibrium found{{}, {}, {}, std::move(response.elements)};
  const auto arm = [&](int i) { return i < 3 ? 1 : pitch_radius; };
  for (int i = 0; i < 5; ++i) {
    found.displacement[i] = displacement[i] / arm(i);
    found.force[i] = response.force[i] * arm(i);
    for (int j = 0; j < 5; ++j) found.stiffness[i][j] = response.stiffness(i, j) * arm(i) * arm(j);
  }
  return found;
}

Contact raceway_contact(const Bearing& bearing, const Element& element, int raceway) {
  const double own = 2 / bearing.diameter;
  const double ratio = (raceway == 0 ? 1 : -1) * diameter_ratio(bearing, element.contact_angle);
  const Body ring{bearing.material, own * ratio / (1 - ratio),
                  bearing.has_balls() ? -1 / bearing.groove_radii[raceway] : 0};
  if (bearing.has_balls()) return {{Body{bearing.material, own, own}, ring}, element.load};
  const double most = *std::max_element(element.slices.begin(), element.slices.end());
  return {{Body{bearing.material, own}, ring}, most * static_cast<double>(element.slices.size()) / bearing.length, 1.0};
}

double rolling_speed(const Bearing& bearing, const Element& element, double shaft_speed) {
  return shaft_speed * bearing.pitch_diameter / 4 * (1 - square(diameter_ratio(bearing, element.contact_angle)));
}

double equivalent_load(const Bearing& bearing, const std::vector<Element>& elements) {
  constexpr int places = 720;
  const bool is_axial = bearing.contact_angle > pi / 4 + 1e-9;
  std::vector<Element> rated;
  double force = 0;
  for (int row = 0; row < (bearing.row_spacing && !is_axial ? 2 : 1); ++row)
    for (int k = 0; k < places; ++k) {
      const double cosine = std::cos(2 * pi * k / places);
      const double load = is_axial ? 1 : std::pow(std::max(cosine, 0.0), exponent_of(bearing));
      rated.push_back({row, 0, 0, load, {load}});
      force += load * bearing.count / places *
               (is_axial ? std::sin(bearing.contact_angle) : cosine * std::cos(bearing.contact_angle));
    }
  const double exponent = bearing.has_balls() ? 10.0 / 3 : 4.5;
  return force * std::pow(damage(bearing, elements, exponent) / damage(bearing, rated, exponent), 1 / exponent);
}

}  // namespace tribofem::rolling
