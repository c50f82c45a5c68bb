#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/journals/tilting_pad.h"

namespace tribofem {

/// The eccentricity ratio that is given or, for a given load, one between those of the short and the long bearing.
double guess_eccentricity(const JournalBearing& bearing, double viscosity);
/// At its thinnest film.
double gas_layer(const JournalBearing& bearing, double eccentricity_ratio = 0);

/// The coordinates are the x and y of the journal's center, and the slopes of its axis. The angle is the attitude. The
/// opening is ln((1 - s) / s), with s the share that the journal takes of the room it has in that direction: the load's
/// logarithm is nearly straight in that. Tilting pads find their own balance at each position.
///
/// Walls that give way by about g let the journal go further, by s g^2 over the room that it has left. Tilting pads are
/// given a few times g more room instead.
///
/// With no load there is no direction to measure from, and the unknowns are x and y over the clearance.
class JournalEquilibrium final : public Equilibrium {
 public:
  /// The journal turns from x toward y.
  JournalEquilibrium(const JournalBearing& bearing, const Bore& bore, Film film, double give = 0);

  bool is_unloaded() const { return bearing_.load == 0.0; }
  /// With no load, the size of the forces that balance each other.
  double carried_load() const override { return is_unloaded() ? balanced_forces_ : norm(force()); }
  bool has_given_film() const override {
    return !bearing_.load && !bearing_.arcs && !bearing_.dam && !bearing_.relief && norm(bearing_.misalignment) == 0;
  }
  double minimum_film_on(std::size_t land) const;
  const std::vector<TiltingPad>& pads() const { return pads_; }
  double attitude() const {
    return is_unloaded() ? std::atan2(position_[1], position_[0]) - bearing_.load_direction : position_.back();
  }
  double eccentricity_ratio() const;
  /// The angle at which the film's y is 0. Without a fixed feed the mesh starts at the widest gap, and turns with it.
  double first_angle() const { return bearing_.has_fixed_feed() ? 0 : heading() + pi; }

 private:
  Position first_guess(double viscosity) const override;
  bool place_lands() override;
  bool balance_lands(double slack) override;
  /// The angle by which the force misses the load's line; with no load, a component of the force.
  double moment(std::size_t angle) const override;
  void search(const Position& guess) override;

  double least_separation() const override;
  double largest_separation() const override;
  void feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) override;

  double separation_on(std::size_t land) const { return bore_.thinnest(land, center_for(land)) - added_room_; }
  double heading() const { return bearing_.load_direction + attitude(); }
  Vec2 center() const { return eccentricity_ratio() * bearing_.clearance * direction(heading()); }
  Vec2 center_for(std::size_t land) const { return center() + Vec2{lands_.shifts[land][0], lands_.shifts[land][1]}; }
  double room() const;
  Vec2 force() const;
  bool bracket_attitude();

  const JournalBearing& bearing_;
  Bore bore_;
  double give_;        // 0 with tilting pads
  double added_room_;  // 0 without them
  std::vector<TiltingPad> pads_;
  double balanced_forces_ = 0;
  std::size_t last_nodes_ = 0;  // it tells a new mesh
};

}  // namespace tribofem
