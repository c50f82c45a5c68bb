#pragma once

#include "lubrication/journal_bearing.h"
#include "lubrication/transient/film_history.h"
#include "numerics/roots.h"

namespace tribofem {

/// A journal that moves in a fixed bore, in the bearing's axes.
struct JournalOrbit {
  JournalBearing bearing;  ///< its shape, its oil and its accuracy. Without grooves or arcs it is a closed ring
  RealFunction speed;      ///< over time, in the bearing's sense of rotation
  std::function<Vec2(double)> load;
  double mass = 0;
  double unbalance = 0;  ///< a mass times its radius, which points along x at first
  Vec2 start = {};

  /// With a period the inputs repeat, and without a duration so must the orbit.
  std::optional<double> period = {};
  std::optional<double> duration = {};
  double final_film = 0;
  int frames = 20;
  std::vector<double> corners = {};  ///< the rising times of a table's rows; within the period, if there is one
  /// Whether the recesses are in the journal, where their angles are those at the start. The bore must then be plain.
  bool recesses_turn = false;
  double spring = 0;  ///< the stiffness with which the journal is pulled to the bearing's center
  /// If not, it only whirls, as a damper's does. The speed is then that of the shaft within it, and of its unbalance.
  bool journal_turns = true;
};

/// Throws bad input as check_journal_bearing() does, or caused by "start", "unbalance", "turning" or "cavitation".
void check_orbit(const JournalOrbit& orbit);

/// In its records, a place on the film has z for its x, and the angle, from 0 to 2 pi, for its y.
FilmHistory solve_orbit(MPI_Comm comm, const JournalOrbit& orbit, const HistoryObserver& observer = {},
                        CheckpointStore* store = nullptr);

/// The farthest that the journal can go from the center at an angle.
std::vector<double> room_in_bore(const JournalBearing& bearing, const std::vector<double>& angles);

}  // namespace tribofem
