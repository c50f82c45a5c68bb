#pragma once

#include "core/history.h"
#include "lubrication/equilibrium/lands.h"
#include "lubrication/refinement/refinement.h"
#include "lubrication/walls/housing.h"
#include "numerics/minima.h"

namespace tribofem {

/// A body on a film. Its place q is the first one or two coordinates of the lands, and obeys
///
///     mass q'' + spring q = load(t) + the film's force(q, q', t)
struct MovingFilm {
  FilmDomain domain;
  Lands lands;
  std::size_t freedoms = 1;
  Film film;                               ///< all but its thickness, its squeeze and its runner
  bool is_compressible = false;            ///< whether its oil is
  std::vector<bool> drains;                ///< for each boundary part: whether what crosses it counts as outflow
  std::function<Minimum(Vec2)> narrowest;  ///< the least separation of rigid walls, for a place
  std::function<Runner(double)> runner;
  double fastest_turn = 0;  ///< of the runner, in radians per second
  /// Of a film around a journal, if its mesh turns with that: the angle and its rate, over the time. Places, forces
  /// and `narrowest` keep their axes, while the lands and the runner are those that the mesh sees.
  std::function<Sloped(double)> turn = {};
  /// If it has a heating, the film's flow law is that of the temperature at which the history's heat balances.
  Lubricant oil = {};
  double temperature = 0;  ///< that one
  Walls walls = {};        ///< whose roughness the film has too. They wear only in a history that repeats
  std::shared_ptr<const BoreCompliance> housing = {};
  std::function<double(double)> clearance_change = {};  ///< over that temperature

  std::function<Vec2(double)> load;
  Vec2 feed_force = {};  ///< of pressure outside the mesh
  double mass = 0;
  double spring = 0;
  Vec2 start = {};                          ///< where the body is at rest at first
  std::function<Vec2(double)> motion = {};  ///< the place, if it is given and the load is not

  double span = 0;              ///< the duration, which may be infinite, or the period
  bool repeats = false;         ///< whether to go on, period after period, until the history does
  double quickest = infinity;   ///< the span over which the inputs go through their changes
  std::vector<double> corners;  ///< the rising times within that span at which a table of the inputs has its rows
  double final_film = 0;        ///< the history ends when the least film falls to it
  double closed_film = 0;       ///< one that is still settling toward a period goes on down to this
  Accuracy accuracy;
  int frames = 20;
  std::function<FieldPiece(const FilmState&, double time)> draw;

  /// The oil in cavities is of first order in space, and all else of third.
  bool conserves() const { return film.cavitation == Cavitation::mass_conserving; }
  /// Of the steps. Beyond 2, the void of a node that has just filled would swing about 0.
  std::size_t order() const { return conserves() ? 2 : 3; }
  bool deforms() const { return walls.yield() || walls.wear; }
  double default_aim() const { return conserves() || deforms() ? 1e-2 : 1e-3; }
  Sloped turn_at(double time) const { return turn ? turn(time) : Sloped{0, 0}; }
  double last_film() const { return repeats ? closed_film : final_film; }
  double aim() const { return accuracy.tolerance.value_or(default_aim()); }
  /// The share of the force that a step may leave unbalanced. A gas is a spring, which turns that into an error of the
  /// place however short the step is; so it must stay far below what the steps are controlled to.
  double imbalance() const { return std::min(aim() / 5, 1e-3) * (film.gas ? 0.01 : 1); }
};

/// The film at one time.
struct FilmRecord {
  double time = 0;
  Vec2 place;
  Vec2 velocity;
  Vec2 force;  ///< of the film on the body
  double minimum_film = 0;
  Vec2 narrowest;
  double peak_pressure = 0;
  Vec2 peak_place;
  double power_loss = 0;  ///< by the runner and the squeeze
  double inflow = 0;
  double outflow = 0;
  double void_volume = 0;  ///< of mass-conserving cavities
  double cavitated_fraction = 0;
};

/// Its feeds and its walls at that time.
struct FilmDetails {
  double fed_flow = 0;  ///< out of the feeds, in any direction
  double pump_power = 0;
  double recess_pressure = 0;  ///< the highest
  double asperity_load = 0;
  double rubbing_power = 0;  ///< their part of the power loss
  double deflection = 0;     ///< the largest
};

/// What is read of the walls from a history. The first two are peaks, and the third is a mean.
struct WallOutcome {
  enum Reading { asperity_load, deflection, rubbing_power, wear_depth, worn_volume, rubbing_work, count };
  using Values = std::array<double, count>;
};

/// The effective temperature of a history, as a rise over the supply's.
struct HistoryHeat {
  double rise = 0;
  double oil_heat = 0;
  double oil_flow = 0;
  double miss = 0;      ///< the share by which the rise has yet to change
  double thinning = 0;  ///< and the viscosity with it
};

/// What is read from a history.
struct FilmOutcome {
  enum Reading {
    minimum_film,
    peak_pressure,
    peak_force,
    farthest,
    power_loss,
    outflow,
    end_time,
    last_x,
    last_y,
    count
  };
  using Values = std::array<double, count>;

  Values values{};
  FilmRecord at_minimum_film;  ///< between two steps
  FilmRecord at_peak_pressure;
  bool has_closed = false;  ///< it has come to the final film
};

struct FilmHistory : FilmOutcome {
  std::vector<FilmRecord> records;  ///< of the last period
  std::optional<Values> errors;     ///< relative; none on a fixed mesh
  Resolution resolution;
  std::vector<FilmDetails> details = {};  ///< for each record
  FilmDetails overall = {};               ///< the means of their flows and powers, and the peaks of the rest
  WallOutcome::Values walls = {};
  std::optional<WallOutcome::Values> wall_errors = {};
  double clearance_change = 0;
  std::optional<HistoryHeat> heat = {};
};

/// Solves the history on finer meshes and with shorter steps, until the main result meets the accuracy: the least
/// film; under a given motion, the peak force; and the time, if the final film is reached.
/// A film that reaches it while it should repeat is followed from the start instead.
/// Throws "not converged", caused by "period", if no history repeats, and bad input, caused by "load", if nothing holds
/// the body, or by "heat" or "oil flow" if its oil finds no balance.
FilmHistory solve_film_history(MPI_Comm comm, const MovingFilm& model, const HistoryObserver& observer = {},
                               CheckpointStore* store = nullptr);

}  // namespace tribofem
