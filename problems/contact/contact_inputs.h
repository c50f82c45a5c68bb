#pragma once

#include "app/problem.h"
#include "contact/model/bodies.h"

/// The bodies and the load of the contact problems.
namespace tribofem::contact_inputs {

/// A problem lists one of the two, and `declared`.
extern Declarations line_shapes;
extern Declarations point_shapes;
extern Declarations declared;
/// With `point_shapes`, for a problem that takes a line too.
extern Declarations optional_length;

/// These leave check_radii() to the caller, since a profile or a measured surface may stand in for the radii.
/// They tie the causes "radius x", "radius y", "profile", "coating", "load" and "[coating] poisson ratio 1" or 2 to
/// their keys.
Contact read_line(Case& input);
Contact read_point(Case& input);
Contact read_point_or_line(Case& input);

/// A further property of each of a coated body's layers().
std::vector<double> read_for_layers(Case& input, const Key& key, int body);

/// Mesh/Tolerance, if it is given. Ties the cause "tolerance" to it.
std::optional<double> read_tolerance(Case& input);

}  // namespace tribofem::contact_inputs
