#pragma once

#include "contact/finite_element/mesh/mesh_plan.h"
#include "contact/mesh_contact.h"

namespace tribofem {

/// A dip of the gap that a solution closes, or overlaps at, between its nodes.
struct UnseenDip {
  Vec3 place;
  Brick face;
  double error;  ///< that it may hide in the peak pressure
};

/// Checks a solution at the bottom of every dip of the gap, however far from the patch.
std::vector<UnseenDip> unseen_dips(const ContactModel& model, const ContactSurface& surface, double tolerance);

/// Compares two solutions on one mesh whose degrees differ by one. The higher is reported. Their difference sees the
/// far field and the coatings as well as the patch.
class ErrorEstimate {
 public:
  /// Keeps the references.
  ErrorEstimate(const ContactModel& model, const MeasuredContact& lower, const MeasuredContact& higher);

  /// Relative errors. That of the peak pressure also covers bumps of the profile that reach through between nodes.
  const ContactSummary::Errors& errors() const { return errors_; }
  double largest() const;
  /// That of all figures but the patch's size.
  double smooth_error() const {
    return std::max({errors_.peak_pressure, errors_.approach, errors_.stresses}).value_or(0);
  }

  /// Asks for finer cells wherever a figure misses the tolerance.
  void refine(double tolerance, double smooth_error_before, MeshPlan& plan) const;

 private:
  double area_error() const;
  double stress_error(std::size_t extreme) const;
  double pressure_difference(const ContactSurface::Face& face) const;
  double difference_near_peak(const ContactSurface::Face& face) const;
  double hidden_overlap(const ContactSurface::Face& face) const;

  const ContactModel& model_;
  const MeasuredContact& lower_;
  const MeasuredContact& higher_;
  ContactSummary::Errors errors_;
};

MeshContact summarize(const ContactModel& model, MeasuredContact found, const ContactSummary::Errors& errors);

}  // namespace tribofem
