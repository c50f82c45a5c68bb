#pragma once

#include "core/archive.h"
#include "lubrication/transient/film_history.h"
#include "lubrication/transient/wall_history.h"

namespace tribofem {

/// Implicit steps of a body and its film together: by one backward formula for the motion, the density and the voids.
///
/// It must be the same for all. A cavity's oil is the small difference of its gap and its void, and two formulas would
/// make or lose some of it each time that a node fills and the velocity jumps.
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
  void record(FilmRecord& film, FilmDetails& details) const;
  /// The same, and of the latest point.
  double trial_film() const;
  double latest_film() const { return model_.deforms() ? latest_film_ : rigid_film(past[0].place); }
  const Point& trial() const { return trial_; }
  /// What a checkpoint holds of the film, cell by cell.
  RecordPlaces nodal_values() { return places_of(voids_.size()); }
  /// From a checkpoint, which has only the latest voids if it `is_older`.
  void load(const CheckpointStore& store, bool is_older);
  /// The voids at the latest point, as a start on any mesh.
  std::vector<double> sketch_voids();
  void take_voids(const std::vector<double>& sketched);

  std::shared_ptr<FilmSolver> solver;
  Vec2 extent = solver->space().coarse->bounds().size();
  double area = solver->space().coarse->area();
  std::vector<Point> past;  ///< the latest first
  WallHistory walls;

 private:
  /// The formula of a step: place = anchor + lag velocity, and acceleration = (velocity - coasting) / lag.
  struct Stage {
    Vec2 anchor;
    Vec2 coasting;
    double lag;
  };

  double rigid_film(Vec2 place) const { return film_.gap(model_.narrowest(place).value); }
  /// What a change of the place counts against. Asperities that touch give way over their own height.
  double scale_of(double film) const { return film + (film_.can_touch() ? film_.roughness->roughness / 2 : 0); }
  /// How far the trial's film is from the one that was foreseen, over its own scale.
  double surprise(Vec2 foreseen, double film) const;

  /// The trial's velocity against a mesh that turns, in the fixed axes.
  Vec2 relative_velocity() const;
  Film::Samples samples_at(Vec2 place, Vec2 velocity) const;
  /// Returns the place as the mesh sees it.
  Vec2 place_lands(const Point& point);
  void solve_film();
  StepDamping trial_damping(double lag);
  /// Returns how far that has moved the film, over its own scale.
  double speed_up(Vec2 change, const Stage& stage, const StepDamping& damping);
  bool settle(const Stage& stage);
  Vec2 given_velocity(double time, double step) const;
  RecordPlaces places_of(std::size_t void_count);
  void plan_storage(const std::vector<double>& weights, double lag);
  Nodal void_volumes() const;
  Nodal latest_gaps();
  void plan_compression(std::vector<double> times, double end);
  void keep_densities();

  const MovingFilm& model_;
  double balance_;
  Lands lands_;
  Film film_;
  Point trial_{};
  double latest_film_ = infinity;  // between walls that deform; not known after a checkpoint
  // Once a film has been solved, the lands are known at its Gauss points.
  std::optional<SampledModes> modes_;
  std::vector<double> shape_;
  /// Their volume around each node, at the latest points. A film that does not conserve its oil has one, of zeros.
  std::vector<Nodal> voids_;
  /// Of a compressible oil: at the Gauss points, for each of the latest points. They are 0 for a point that has none.
  std::vector<std::vector<double>> densities_;
};

}  // namespace tribofem
