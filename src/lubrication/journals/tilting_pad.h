#pragma once

#include "lubrication/equilibrium/lands.h"
#include "lubrication/journals/bore.h"

namespace tribofem {

/// Finds the tilt at which a pad's film has no moment about the pivot, and how far the pivot yields.
///
/// With s the angle from the pivot, the film is cp - a cos s - b sin s: the pad is `crowned` against the journal by a,
/// and its `wedge` b grows with its tilt. It balances where its force has no part across the pivot's radius. That part
/// is convex in b, so Newton's method finds the largest root, which is the stable one, from a steep wedge.
///
/// Of a pad that is not plain, but has a shape or recesses, no more is known than the bracket
/// of its wedge.
class TiltingPad {
 public:
  TiltingPad(const JournalBearing& bearing, const Bore& bore, std::size_t index);

  /// After the bore has warped by so much at these points. That adds to the crown and the wedge what fits it best.
  void feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths);

  /// How far the journal's center can go along a unit vector until no tilt leaves a film, if the pivot is rigid.
  double room(Vec2 way) const;
  /// Follows the journal to a new center, as a first guess; false if no tilt leaves a film.
  bool follow(Vec2 center, bool is_starved);
  /// Whether the film's force on the journal shows the pad to be in balance, to within a slack in its film.
  bool is_balanced(Vec2 force, double slack = 0) const;
  /// Steps toward the balance; false if no tilt leaves a film.
  bool correct(Vec2 force, const Coefficients& film);

  /// How the pad's motion moves the journal's center, as the pad sees it.
  Vec2 shift() const { return seen_center(wedge_) - center_; }
  double tilt() const { return dot(shift(), across_) / (bearing_.radius + pivots_.thickness); }
  /// A pad that finds no load has any tilt, and is given the one at which its pressure has just gone.
  bool is_unloaded() const { return unloaded_; }
  /// In spite of a crown, which only very warm oil brings about.
  bool has_lost_load() const { return lost_load_; }
  /// A pad without a crown may be loaded or not, and it drops a finite load where that state ends. It is taken as
  /// loaded wherever it can be. That may leave the journal no equilibrium; after this call, one that drops its load
  /// stays idle until the journal comes well closer.
  void stay_idle() { stays_idle_ = true; }
  /// For oil that has warmed since the pad last found no load.
  void seek_load_again() { idle_below_ = stays_idle_ ? idle_below_ : -infinity; }

 private:
  void find_pivot_gap();
  Vec2 seen_center(double wedge) const { return (dot(center_, outward_) - yield_) * outward_ + wedge * across_; }
  double pivot_film() const { return pivot_gap_ - dot(center_, outward_) + yield_; }
  /// At the end z.
  double crown(double z) const;
  static constexpr double least_crown = 1e-9;  // over the clearance
  double largest_crown() const;
  bool is_crowned() const { return largest_crown() > least_crown * bearing_.clearance; }
  bool needs_crown() const;
  double unloading_wedge() const;
  bool floats_when_idle() const { return is_starved_ && is_plain_ && is_crowned(); }
  /// Brackets the wedge anew. It starts from the guess, if that is inside.
  bool restart(std::optional<double> guess);
  bool unload();
  /// Newton's steps of the wedge and of the pivot.
  std::array<double, 2> steps(Vec2 force) const;

  const JournalBearing& bearing_;
  const JournalArcs& arcs_;
  const Pivots& pivots_;
  const Bore& bore_;
  std::size_t index_;
  Vec2 outward_;
  Vec2 across_;
  double pivot_gap_ = 0;  // how far the journal can come from the center while some tilt leaves a film
  bool has_recess_;
  bool is_plain_;

  double warped_crown_ = 0;
  double level_wedge_ = 0;  // at which the warp leaves the film level at the pivot
  Vec2 center_;
  bool is_starved_ = false;
  double yield_ = 0;
  double wedge_ = 0;
  bool unloaded_ = true;
  bool from_steep_ = false;  // whether this search began at a steep wedge
  bool has_root_ = false;    // whether the moment has changed its sign
  bool has_idled_ = false;   // whether some wedge has had no load
  bool lost_load_ = false;
  bool stays_idle_ = false;
  double idle_below_ = -infinity;  // a crown that is known to find no load
  double idle_margin_ = 0;         // by how much this search has missed one
  double lowest_ = 0;
  double highest_ = 0;
  /// Of the pad's load and of its force across, per a and per b.
  std::optional<std::array<Vec2, 2>> slopes_;
};

}  // namespace tribofem
