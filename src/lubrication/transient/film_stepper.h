#pragma once

#include "core/archive.h"
#include "lubrication/transient/film_history.h"

namespace tribofem {

/// Implicit steps of a body and its film together: BDF3 for the motion and the density, and backward Euler for the
/// oil in cavities, which keeps their fill between 0 and 1.
class FilmStepper {
 public:
  struct Point {
    double time;
    Vec2 place;
    Vec2 velocity;
    Vec2 force = {};  ///< of the film
  };

  /// `balance` is the share of the force that a step may leave unbalanced.
  FilmStepper(const MovingFilm& model, std::shared_ptr<FilmSolver> film, double balance);

  /// Finds the film, and the velocity of a body without mass, at the first place.
  void start();
  /// Tries a step, and returns its error over the least film: infinity if it has no solution.
  double step(double end);
  void accept();
  /// Of the last trial.
  void record(FilmRecord& film, FeedRecord& feeds) const;
  const Point& trial() const { return trial_; }
  /// What a checkpoint holds of the film, cell by cell.
  RecordPlaces nodal_values();

  std::shared_ptr<FilmSolver> solver;
  std::vector<Point> past;  ///< the latest first
  Nodal voids;              ///< their volume around each node, at the latest point

 private:
  /// The formula of a step: place = anchor + lag velocity, and acceleration = (velocity - coasting) / lag.
  struct Stage {
    Vec2 anchor;
    Vec2 coasting;
    double lag;
  };

  /// The trial's velocity against a mesh that turns, in the fixed axes.
  Vec2 relative_velocity() const;
  void solve_film();
  std::vector<double> trial_damping(double lag);
  bool settle(const Stage& stage);
  Vec2 given_velocity(double time, double step) const;
  Nodal void_volumes() const;
  void plan_compression(std::vector<double> times, double end);
  void keep_densities();

  const MovingFilm& model_;
  double balance_;
  Lands lands_;
  Film film_;
  Point trial_{};
  /// Of a compressible oil: at the Gauss points, for each of the latest points. They are 0 for a point that has none.
  std::vector<std::vector<double>> densities_;
};

}  // namespace tribofem
