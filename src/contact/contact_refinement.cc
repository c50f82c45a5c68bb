#include "contact/contact_refinement.h"

namespace tribofem {
namespace {

using Face = ContactSurface::Face;

/// The least of a function over a face, on a lattice finer than its nodes; `unit` is where.
double least_on(const Face& face, const std::function<double(const Vec3&)>& function, Vec3& unit) {
  const bool plane = face.brick.size(1) == 0;
  const int steps = plane ? 32 : 8;
  double least = infinity;
  for (int j = 0; j <= (plane ? 0 : steps); ++j)
    for (int i = 0; i <= steps; ++i) {
      const Vec3 trial{1.0 * i / steps, 1.0 * j / steps, 0};
      if (const double value = function(face.brick.point(trial)); value < least) {
        least = value;
        unit = trial;
      }
    }
  return least;
}

double least_gap(const ContactModel& model, const ContactSurface& surface) {
  if (!model.contact.has_profile()) return 0;
  double least = infinity;
  for (const Face& face : surface.faces()) {
    if (!face.touches()) continue;
    Vec3 unit{};
    least_on(
        face, [&](const Vec3& at) { return model.gap(at); }, unit);
    least = std::min(least, -climb([&](const Vec3& u) { return -model.gap(face.brick.point(u)); }, unit,
                                   {true, model.dimension() == 3, false}));
  }
  return least;
}

double difference(double lower, double higher) { return std::abs(lower / higher - 1); }

}  // namespace

MeasuredContact::MeasuredContact(const ContactModel& model, ContactSolution solved)
    : solution(std::move(solved)),
      patch(measure_patch(model, solution.surface)),
      peak(solution.surface.peak()),
      approach(solution.rigid_approach - least_gap(model, solution.surface)),
      extremes(find_stress_extremes(model, solution)) {}

ErrorEstimate::ErrorEstimate(const ContactModel& model, const MeasuredContact& lower, const MeasuredContact& higher)
    : model_(model), lower_(lower), higher_(higher) {
  const ContactSurface& surface = higher.solution.surface;
  double pressure = std::max(difference(lower.peak.value, higher.peak.value),
                             difference(lower.solution.surface.pressure(higher.peak.place), higher.peak.value));
  for (const Face& face : surface.faces())
    if (!face.touches()) pressure = std::max(pressure, hidden_overlap(face));
  errors_.peak_pressure = pressure;

  // Two edges may agree by chance, so a small part of the cell is the least that is claimed.
  double semi_axes = 0;
  for (int axis = 0; axis < model.dimension() - 1; ++axis) {
    const double semi_axis = higher.patch.semi_axis(model, axis);
    semi_axes = std::max(semi_axes, difference(lower.patch.semi_axis(model, axis), semi_axis));
    for (const Vec3& edge : higher.patch.edges)
      if (const Face* face = surface.face_at(edge))
        semi_axes = std::max(semi_axes, 0.03 * face->brick.size(axis) / semi_axis);
  }
  errors_.semi_axes = semi_axes;

  if (!model.contact.length) errors_.approach = difference(lower.approach, higher.approach);
  double stresses = 0;
  for (std::size_t i = 0; i < higher.extremes.size(); ++i) stresses = std::max(stresses, stress_error(i));
  errors_.stresses = stresses;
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
  return std::abs(lower_.extremes[extreme].value - found.value) / scale;
}

double ErrorEstimate::pressure_difference(const Face& face) const {
  const ContactSurface& surface = higher_.solution.surface;
  double largest = 0;
  for (int i = 0; i < static_cast<int>(face.pressure.size()); ++i)
    largest = std::max(largest, std::abs(face.pressure[i] - lower_.solution.surface.pressure(surface.place(face, i))));
  return largest / higher_.peak.value;
}

/// How far the surfaces overlap between the nodes, against the size of the deformation.
double ErrorEstimate::hidden_overlap(const Face& face) const {
  const Contact& contact = model_.contact;
  if (!contact.has_profile()) return 0;
  const ContactSurface& surface = higher_.solution.surface;
  Vec3 unit{};
  const double least = least_on(
      face, [&](const Vec3& at) { return model_.gap(at) + surface.interpolate(face, face.opening, at); }, unit);
  const double deformation =
      std::max(std::abs(higher_.approach), contact.length ? contact.load / (*contact.length * contact.modulus()) : 0);
  return std::clamp(-least / deformation, 0.0, 1.0);
}

void ErrorEstimate::refine(double tolerance, MeshPlan& plan) const {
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
}

}  // namespace tribofem
