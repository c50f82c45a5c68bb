#pragma once

#include <optional>

/// Closed forms for friction in Hertz's contacts of like bodies. A `share` is the tangential force over the `limit`,
/// which is the friction coefficient times the load.
namespace tribofem::theory {

/// Cattaneo's and Mindlin's circle. The `compliance` is the sum of (2 - nu) / G over both bodies.
struct Mindlin {
  double radius = 0;
  double limit = 0;
  double compliance = 0;

  double stuck_share(double share) const;
  double shift(double share) const;
  double share_at(double shift) const;
  double stiffness() const { return 8 * radius / compliance; }
  /// Of one whole cycle between both directions.
  double energy(double share) const;
};

/// Carter's rolling cylinders. They slide all over from the creepage f a / R, with 1 / R the sum of the curvatures.
double carter_share(double creepage_over_sliding);
double carter_creepage_over_sliding(double share);

/// For small creepages xi and eta and a small spin phi, with the semi-axis a along the rolling:
///
///     Fx = -G a b C11 xi        Fy = -G a b (C22 eta + sqrt(a b) C23 phi)
struct KalkerCoefficients {
  double c11, c22, c23;
};
/// Interpolated in Kalker's table, for a / b from 0.1 to 10 and nu from 0 to 0.5. It is good to about 3 %.
std::optional<KalkerCoefficients> kalker_coefficients(double a_over_b, double poisson_ratio);

/// The largest rise of a surface that takes all of a heat flux shaped like Hertz's pressure, and passes through it
/// along x. The limits for a still and a fast surface are exact; between them their inverse squares are added. A line
/// has the `length` in place of a second semi-axis.
double flash_rise(double peak_flux, double semi_axis_x, double semi_axis_y, std::optional<double> length, double speed,
                  double conductivity, double heat_capacity);

/// Blok's rule shares the heat so that the two largest rises are equal.
inline double blok_rise(double first_alone, double second_alone) { return 1 / (1 / first_alone + 1 / second_alone); }

}  // namespace tribofem::theory
