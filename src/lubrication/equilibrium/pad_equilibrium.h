#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/pads/film_profile.h"
#include "lubrication/pads/film_survey.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {

/// A pad of any outline, and the ways in which it can move.
struct MountedPad {
  PlaneFunction face;  ///< the film of a held pad; else the film but for a plane
  Walls walls;
  HoleLoad holes;
  int count = 1;  ///< of equal pads in the bearing

  Support support = Support::held;
  double load = 0;   ///< on one
  double pitch = 0;  ///< that a guide gives it
  Vec2 pivot;
  Vec2 toward_inlet;
  int free_tilts = 0;  ///< 1 if it can pitch, and 2 if it can also roll

  /// These give the scales and the first guess.
  double length = 0;
  double width = 0;
  double speed = 0;
  double pivot_position = 0;
  bool side_leakage = true;
  bool is_ring = false;
  bool is_pressurized = false;  ///< by a recess, a porous face or a rim
};

/// At about the film that the pad will have: `held`, if it is, and else that which drags in enough to carry its load.
double gas_layer(const Lubricant& oil, const MountedPad& pad, double held);

/// The coordinates are the lift at the pivot, the pitch toward the inlet, and the roll a right angle further. The
/// opening is ln f, and the angles are asinh(tilt * length / (f + g)). Between rigid walls, f is the minimum film.
/// Walls that give way by about g are f - g^2 / f apart before they do, which may be far below 0.
class PadEquilibrium final : public Equilibrium {
 public:
  PadEquilibrium(const MountedPad& pad, const FilmSurvey& survey, Film film, double aim);

  double carried_load() const override { return forces()[0]; }

 private:
  Position first_guess(double viscosity) const override;
  bool place_lands() override;
  /// How far the center of pressure is beyond the pivot, in tenths of the length.
  double moment(std::size_t angle) const override { return -10 * forces()[angle + 1] / (forces()[0] * pad_.length); }
  void search(const Position& guess) override;

  double least_separation() const override;
  double largest_separation() const override {
    return least_separation() + survey_.highest(slope_) - survey_.lowest(slope_);
  }
  void feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) override;

  /// Of the face with its warp and its slope.
  double lowest() const;
  bool bracket_pitch();

  MountedPad pad_;
  const FilmSurvey& survey_;
  Vec2 slope_;                   // of the plane that is added to the face
  std::vector<Minimum> warped_;  // samples of the face, once it has a warp
};

}  // namespace tribofem
