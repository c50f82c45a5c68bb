#pragma once

#include "app/problem.h"
#include "contact/half_space/figures.h"
#include "contact/model/bodies.h"

/// The results of the contact problems, whatever the method.
namespace tribofem::contact_results {

/// A problem lists one of the two, `declared` and `stresses`.
extern Declarations line_patch;
extern Declarations point_patch;
extern Declarations declared;
extern Declarations stresses;

/// Sets the results and the unknowns, warns of yield, and checks the size of the patch.
/// Hertz stands beside them unless there is a coating or a profile, or `radii_are_the_gap` is false.
void report(const Contact& contact, const ContactSummary& summary, Report& report, bool radii_are_the_gap = true);

/// Sets a patch of this size, under a uniform pressure, beside the results of a point contact.
void compare_patch(const Contact& contact, Vec2 semi_axes, double area, const std::string& source, Report& report);

/// Sets each of the group's results for which there is a figure of that name.
void report_figures(const Declarations& group, const half_space::Figures& figures, Report& report);

/// The `stresses` alone, with those warnings.
void report_stresses(const Contact& contact, const ContactSummary& summary, Report& report);

}  // namespace tribofem::contact_results
