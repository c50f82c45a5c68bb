#pragma once

#include "contact/model/bodies.h"
#include "output/report.h"

/// What every elastic contact assumes, held against a result. docs/problems/contact.md lists the measures.
namespace tribofem::contact_limits {

/// Throws bad input, caused by "radius x" or "radius y", if a patch with these semi-axes wraps around the bodies. Warns
/// if it is not small, if the strains are not, if a line is short, and if adhesion would count.
void check_patch(const Contact& contact, Vec2 semi_axes, double mean_pressure, Report& report);

/// That refusal alone, before any solve, for bare bodies whose gap is that of their radii.
void refuse_large_hertz_patch(const Contact& contact);

/// Warns of a pressure that no metal bears, for the bodies whose strength is not given.
void check_pressure(const Contact& contact, double pressure, Report& report);

/// How far a body's profile departs along x from a circle, within a box. A surface that moves along x keeps its place
/// in a steady model, which is right only for a shape that slides into itself.
double waviness_along_x(const Body& body, const Box& box);

}  // namespace tribofem::contact_limits
