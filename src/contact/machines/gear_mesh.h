#pragma once

#include <array>
#include <optional>
#include <vector>

#include "contact/model/bodies.h"

/// Involute gears. A place on the path of contact is its distance from where the line of action touches the pinion's
/// base circle, which is also the radius of the pinion's flank there. An internal wheel has a negative number of teeth,
/// and so negative radii and a negative center distance; the formulas are then those of an external one.
namespace tribofem::gears {

struct Gear {
  int teeth = 0;
  double shift = 0;  ///< in modules
  Material material;
  std::optional<double> tip_radius = {};  ///< as a positive length
  /// The relief falls linearly from the tip, over a length of the path.
  double relief = 0;
  std::optional<double> relief_length = {};
};

struct Pair {
  std::array<Gear, 2> gears;  ///< the pinion and the wheel
  double module = 0;          ///< this and the pressure angle are in the normal section
  double pressure_angle = 0;
  double helix_angle = 0;
  double width = 0;
  std::optional<double> center_distance = {};  ///< as a positive length; without it there is no backlash
  std::optional<double> stiffness = {};        ///< of a unit width of one pair of teeth, in the middle of the path
};

/// In the transverse section.
struct Geometry {
  /// Throws bad input, with the cause "center distance", "shift", "tip 1" or "tip 2", for gears that cannot mesh.
  explicit Geometry(const Pair& pair);

  double contact_ratio() const { return (end - start) / base_pitch; }
  double pinion_radius(double place) const;

  std::array<double, 2> base_radii{};
  std::array<bool, 2> is_undercut{};
  double center_distance = 0;
  double working_angle = 0;
  double base_helix_angle = 0;
  double base_pitch = 0;
  double overlap_ratio = 0;
  double line_of_action = 0;  ///< the sum of the flanks' radii
  double start = 0;           ///< at the wheel's tip
  double pitch_point = 0;
  double end = 0;
};

/// The flanks at one place.
struct Position {
  double place = 0;
  /// Where a helical tooth bears most as it passes this place, as a line of unit length.
  Contact contact;
  std::array<double, 2> speeds{};  ///< of the flanks, past the contact
  double mean_load = 0;            ///< on a unit length, over the width
  double share = 0;                ///< of the whole force, if all of the width bore that mean

  theory::HertzLine hertz() const;
  double sliding_speed() const { return std::abs(speeds[0] - speeds[1]); }
};

/// Places at even steps, between which the load does not jump and the sliding does not turn.
using Stretch = std::vector<Position>;

Stretch joined(const std::vector<Stretch>& path);

/// The teeth are springs, in slices that do not feel each other, between rigid bodies that are in line.
class Mesh {
 public:
  /// Torque and speed are the pinion's. A line of contact has so many slices.
  Mesh(const Pair& pair, double torque, double speed, int slices);

  /// How far the gears give way along the line of action, while a tooth's near end is at this place.
  double approach(double place) const;
  Position at(double place) const;

  /// The whole path in about so many steps. Each stretch has a multiple of four.
  std::vector<Stretch> path(int steps) const;

  /// The mean power that the mesh loses, from that of a unit length of contact line along a path().
  /// Simpson's rule takes every `stride`th place.
  double mean_power(const std::vector<Stretch>& path, const std::vector<double>& powers, std::size_t stride) const;

  Geometry geometry;

 private:
  /// Where the load is not smooth, and a peak may lie. Some are beyond the path.
  std::vector<double> corners() const;
  double relief_length(const Gear& gear) const;
  double relief_at(double place) const;
  double load_at(double place, double approach) const;

  Pair pair_;
  double force_;
  double speed_;
  int slices_;
  double stiffness_;
};

}  // namespace tribofem::gears
