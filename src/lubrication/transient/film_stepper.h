#pragma once

#include "lubrication/transient/film_history.h"

namespace tribofem {

/// Implicit steps of a body and its film together: BDF3 for the motion, and backward Euler for the oil in cavities,
/// which keeps their fill between 0 and 1.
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
  FilmRecord record() const;
  const Point& trial() const { return trial_; }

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

  void solve_film();
  bool settle(const Stage& stage);
  Vec2 given_velocity(double time, double step) const;
  Nodal void_volumes() const;

  const MovingFilm& model_;
  double balance_;
  Lands lands_;
  Film film_;
  Point trial_{};
};

}  // namespace tribofem
