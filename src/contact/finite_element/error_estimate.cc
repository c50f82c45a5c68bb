#include "contact/finite_element/error_estimate.h"

#include "contact/model/gap_survey.h"
#include "core/errors.h"
#include "numerics/convergence.h"

namespace tribofem {
namespace {

using Face = ContactSurface::Face;

/// In cells. Two edges may agree by chance, so this is the least error that is claimed.
constexpr double edge_precision = 0.03;

/// Two peaks of stress may agree by chance, while an error in the pressure shears the bodies by this share of it.
constexpr double shear_per_pressure = 0.25;

/// The least of a function over a face, on a lattice finer than its nodes.
double least_on(const Face& face, const std::function<double(const Vec3&)>& function) {
  const bool plane = face.brick.size(1) == 0;
  const auto at_unit = [&](Vec2 unit) { return function(face.brick.point({unit.x, unit.y, 0})); };
  return Lattice(at_unit, {{0, 0}, {1, 1}}, plane ? 32 : 8, plane ? 0 : 8).lowest().value;
}

/// Of the higher degree, from the difference of the two.
double error_from(double change, double size) { return error_left(std::abs(change / size), {}, one_more_degree); }
double difference(double lower, double higher) { return error_from(higher - lower, higher); }

}  // namespace

std::vector<UnseenDip> unseen_dips(const ContactModel& model, const ContactSurface& surface, double tolerance) {
  std::vector<UnseenDip> unseen;
  if (!model.survey) return unseen;
  const double peak = surface.peak().value;
  for (const Minimum& dip : model.survey->dips()) {
    const Vec3 place = model.fold(dip.place);
    const ContactSurface::Face* face = surface.face_at(place);
    if (face == nullptr) throw not_converged("the bodies may also touch outside the mesh.", "profile");
    const bool overlaps = dip.value + surface.interpolate(*face, face->opening, place) < 0;
    if (!overlaps && !face->touches()) continue;

    const bool amid_contact = *std::min_element(face->pressure.begin(), face->pressure.end()) > 0;
    const Vec2 spacing = (1.0 / surface.degree()) * Vec2{face->brick.size(0), face->brick.size(1)};
    const double error = model.survey->unseen_pressure({place[0], place[1]}, spacing, amid_contact, peak);
    if (error > tolerance) unseen.push_back({place, face->brick, error});
  }
  return unseen;
}

ErrorEstimate::ErrorEstimate(const ContactModel& model, const MeasuredContact& lower, const MeasuredContact& higher)
    : model_(model), lower_(lower), higher_(higher) {
  const ContactSurface& surface = higher.solution.surface;
  double pressure = std::max(difference(lower.peak.value, higher.peak.value),
                             difference(lower.solution.surface.pressure(higher.peak.place), higher.peak.value));
  for (const Face& face : surface.faces())
    pressure = std::max(pressure, face.touches() ? difference_near_peak(face) : hidden_overlap(face));
  for (const UnseenDip& dip : unseen_dips(model, surface, 0)) pressure = std::max(pressure, dip.error);
  errors_.peak_pressure = pressure;

  double semi_axes = 0;
  for (int axis = 0; axis < model.dimension() - 1; ++axis) {
    const double semi_axis = higher.patch.semi_axis(model, axis);
    semi_axes = std::max({semi_axes, difference(lower.patch.semi_axis(model, axis), semi_axis),
                          higher.patch.extent_doubt[axis] / higher.patch.extent.size(axis)});
    for (const Vec3& edge : higher.patch.edges)
      if (const Face* face = surface.face_at(edge))
        semi_axes = std::max(semi_axes, edge_precision * face->brick.size(axis) / semi_axis);
  }
  errors_.semi_axes = semi_axes;
  errors_.area = area_error();

  if (!model.contact.length) errors_.approach = difference(lower.approach, higher.approach);
  double stresses = shear_per_pressure * pressure;
  for (std::size_t i = 0; i < higher.extremes.size(); ++i) stresses = std::max(stresses, stress_error(i));
  errors_.stresses = stresses;
}

/// A strip that is narrow against its distance from the center feels the error of its edges all the more.
double ErrorEstimate::area_error() const {
  const ContactPatch& patch = higher_.patch;
  double width = 0;
  for (const Brick& strip : patch.strips) width += strip.size(0);
  double of_edges = 0;
  for (const Vec3& edge : patch.edges)
    if (const Face* face = higher_.solution.surface.face_at(edge); face != nullptr && width > 0)
      of_edges += edge_precision * face->brick.size(0) / width;
  return std::max({difference(lower_.patch.area, patch.area), of_edges + patch.area_doubt / patch.area,
                   (model_.contact.length ? 1 : 2) * errors_.semi_axes.value_or(0)});
}

double ErrorEstimate::largest() const {
  return std::max({errors_.peak_pressure, errors_.semi_axes, errors_.approach, errors_.stresses}).value_or(0);
}

// The tractions on an interface are judged against the pressure on it, since the tension is often next to nothing.
double ErrorEstimate::stress_error(std::size_t extreme) const {
  const StressExtreme& found = higher_.extremes[extreme];
  double scale = found.value;
  for (const StressExtreme& other : higher_.extremes)
    if (found.measure >= StressExtreme::interface_shear && other.measure == StressExtreme::interface_pressure &&
        other.body == found.body)
      scale = std::max(scale, other.value);
  return error_from(lower_.extremes[extreme].value - found.value, scale);
}

double ErrorEstimate::pressure_difference(const Face& face) const {
  const ContactSurface& surface = higher_.solution.surface;
  double largest = 0;
  for (int i = 0; i < static_cast<int>(face.pressure.size()); ++i)
    largest = std::max(largest, std::abs(face.pressure[i] - lower_.solution.surface.pressure(surface.place(face, i))));
  return error_from(largest, higher_.peak.value);
}

/// Where a profile's curvature jumps, the pressure has a cusp, and the two peaks beside it may agree by chance.
double ErrorEstimate::difference_near_peak(const Face& face) const {
  const bool is_near = *std::min_element(face.pressure.begin(), face.pressure.end()) > 0.9 * higher_.peak.value;
  return is_near && model_.contact.has_profile() ? pressure_difference(face) : 0;
}

/// How far the surfaces overlap between the nodes, against the size of the deformation.
double ErrorEstimate::hidden_overlap(const Face& face) const {
  const Contact& contact = model_.contact;
  if (!contact.has_profile()) return 0;
  const ContactSurface& surface = higher_.solution.surface;
  const double least =
      least_on(face, [&](const Vec3& at) { return model_.gap(at) + surface.interpolate(face, face.opening, at); });
  const double deformation =
      std::max(std::abs(higher_.approach), contact.length ? contact.load / (*contact.length * contact.modulus()) : 0);
  return std::clamp(-least / deformation, 0.0, 1.0);
}

void ErrorEstimate::refine(double tolerance, double smooth_error_before, MeshPlan& plan) const {
  const bool plane = model_.dimension() == 2;
  const auto reduction = [&](double error) { return plane && error > 4 * tolerance ? 0.25 : 0.5; };
  const ContactSurface& surface = higher_.solution.surface;

  // The pressure near the edge is never right to the tolerance, but it disturbs the rest only as far as it is large.
  for (const Face& face : surface.faces()) {
    const double share = face.highest_pressure() / higher_.peak.value;
    const double overlap = hidden_overlap(face);
    double error = face.touches() ? 0 : overlap;
    if (face.touches() && (plane || errors_.peak_pressure > tolerance || errors_.approach > tolerance))
      error = std::max(pressure_difference(face) * (plane ? share : square(share)), overlap * share);
    if (face.brick.holds(higher_.peak.place) || face.brick.holds(lower_.peak.place))
      error = std::max(error, errors_.peak_pressure.value_or(0));
    if (error > tolerance) plan.refine(face.brick.grown(-0.01), reduction(error) * plan.size_of(face.brick));
  }

  for (const UnseenDip& dip : unseen_dips(model_, surface, tolerance))
    plan.refine({dip.place, dip.place}, plan.size_of(dip.face) / (plane ? 8 : 2));

  if (const double error = errors_.semi_axes.value_or(0); error > tolerance)
    for (const MeasuredContact* found : {&lower_, &higher_})
      for (const Vec3& edge : found->patch.edges)
        if (const Face* face = surface.face_at(edge)) {
          Brick around{edge, edge};
          for (int axis = 0; axis < 2; ++axis) {
            around.low[axis] -= reduction(error) * face->brick.size(axis) / 2;
            around.high[axis] += reduction(error) * face->brick.size(axis) / 2;
          }
          plan.refine(around, reduction(error) * plan.size_of(face->brick));
        }

  for (std::size_t i = 0; i < higher_.extremes.size(); ++i) {
    if (stress_error(i) <= tolerance) continue;
    for (const StressExtreme& extreme : {higher_.extremes[i], lower_.extremes[i]})
      plan.refine_around(extreme.body, extreme.in_coating, extreme.place, extreme.element);
  }

  // What local refinement does not cure comes from the coarse cells around.
  const bool approach_leads = errors_.approach > tolerance && errors_.approach >= errors_.peak_pressure;
  const bool stalls = smooth_error() > std::max(tolerance, 0.6 * smooth_error_before);
  if (approach_leads || stalls || (plan.is_long() && errors_.peak_pressure > tolerance)) plan.slow_growth();
}

}  // namespace tribofem
