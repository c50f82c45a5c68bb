#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/pads/film_profile.h"
#include "lubrication/pads/film_survey.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {

/// A rigid pad of any outline, and the ways in which it can move.
struct MountedPad {
  PlaneFunction face;  ///< the film of a held pad; else the film but for a plane
  std::optional<theory::Asperities> asperities;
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
  bool has_recess = false;
};

/// The coordinates are the lift at the pivot, the pitch toward the inlet, and the roll a right angle further. The
/// opening is ln(minimum film), and the angles are asinh(tilt * length / minimum film).
class PadEquilibrium final : public Equilibrium {
 public:
  PadEquilibrium(const MountedPad& pad, const FilmSurvey& survey, Film film, double aim);

  double carried_load() const override { return forces()[0]; }
  double minimum_film() const override { return has_load() ? std::exp(position_[0]) : gap(survey_.lowest()); }
  double maximum_film() const override {
    return gap(least_separation() + survey_.highest(slope_) - survey_.lowest(slope_));
  }

 private:
  Position first_guess(double viscosity) const override;
  bool place_lands() override;
  /// How far the center of pressure is beyond the pivot, in tenths of the length.
  double moment(std::size_t angle) const override { return -10 * forces()[angle + 1] / (forces()[0] * pad_.length); }
  void search(const Position& guess) override;

  double gap(double separation) const { return pad_.asperities ? pad_.asperities->gap(separation) : separation; }
  double least_separation() const;
  bool bracket_pitch();

  MountedPad pad_;
  const FilmSurvey& survey_;
  Vec2 slope_;  // of the plane that is added to the face
};

}  // namespace tribofem
