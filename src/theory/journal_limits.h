#pragma once

/// The limits of the plain journal bearing, by its eccentricity ratio.
namespace tribofem::theory {

struct JournalLimit {
  double load;      ///< over mu omega R L (R / c)^2
  double attitude;  ///< from the load to the line of centers, with the rotation
};

/// Ocvirk's short bearing, with no pressure in the diverging half.
JournalLimit short_bearing(double eccentricity, double length_over_diameter);

/// Sommerfeld's long bearing, whose film stays whole.
JournalLimit long_bearing(double eccentricity);

/// Petroff's torque on a centered journal, in SI.
double petroff_torque(double viscosity, double speed, double radius, double length, double clearance);

}  // namespace tribofem::theory
