#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/journal_bearing.h"

namespace tribofem {

/// The eccentricity ratio that is given or, for a given load, one between those of the short and the long bearing.
double guess_eccentricity(const JournalBearing& bearing, double viscosity);

/// The coordinates are the x and y of the journal's center, and the slopes of its axis. The angle is the attitude. The
/// opening is ln((1 - s) / s), with s the share that the journal takes of the room it has in that direction: the load's
/// logarithm is nearly straight in that.
class JournalEquilibrium final : public Equilibrium {
 public:
  JournalEquilibrium(const JournalBearing& bearing, Film film);

  double carried_load() const override { return norm(force()); }
  double minimum_film() const override;
  double maximum_film() const override { return 2 * bearing_.clearance - minimum_film(); }
  double attitude() const { return position_.back(); }
  double eccentricity_ratio() const;
  /// The angle at which the film's y is 0. Without grooves the mesh starts at the widest gap, and turns with it.
  double first_angle() const { return bearing_.grooves.empty() ? attitude() + pi : 0; }

 private:
  Position first_guess(double viscosity) const override;
  bool place_lands() override;
  /// The angle by which the force misses the load's line.
  double moment(std::size_t /*angle*/) const override { return std::atan2(-force().y, -force().x); }
  void search(const Position& guess) override;

  Vec2 center() const { return eccentricity_ratio() * bearing_.clearance * direction(attitude()); }
  Vec2 force() const;
  bool bracket_attitude();

  const JournalBearing& bearing_;
};

}  // namespace tribofem
