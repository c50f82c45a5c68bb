#pragma once

/// Hertz's contact of smooth elastic half-spaces. `modulus` is E*, and a curvature is the sum over the two bodies.
/// x and y lie in the surface and z is the depth. Tension is positive.
namespace tribofem::theory {

/// A stress in the plane y = 0, where xy and yz vanish.
struct PlaneStress {
  double xx = 0;
  double yy = 0;
  double zz = 0;
  double xz = 0;
};

/// The largest stresses down the axis, and their depths.
struct AxisPeaks {
  double shear = 0;
  double shear_depth = 0;
  double von_mises = 0;
  double von_mises_depth = 0;
};

/// Cylinders along y, in plane strain.
struct HertzLine {
  double half_width = 0;
  double peak_pressure = 0;

  double pressure(double x) const;
  /// McEwen's field.
  PlaneStress stress(double x, double z, double poisson_ratio) const;
  AxisPeaks peaks(double poisson_ratio) const;
};

/// An elliptical patch, or a circular one.
struct HertzPoint {
  double semi_axis_x = 0;
  double semi_axis_y = 0;
  double peak_pressure = 0;
  double approach = 0;

  double pressure(double x, double y) const;
  PlaneStress axis_stress(double z, double poisson_ratio) const;
  AxisPeaks peaks(double poisson_ratio) const;
};

HertzLine hertz_cylinder(double load_per_length, double curvature, double modulus);
HertzPoint hertz_sphere(double load, double curvature, double modulus);
/// Exact, from complete elliptic integrals. Both curvatures are positive.
HertzPoint hertz_ellipse(double load, double curvature_x, double curvature_y, double modulus);

}  // namespace tribofem::theory
