#pragma once

#include "lubrication/transient/film_checkpoint.h"
#include "lubrication/transient/input_watch.h"

namespace tribofem {

/// A pass through a history that repeats starts from the state that the last one had after this share of a period.
inline constexpr double late_in_period = 0.75;

/// The whole history on one mesh with one tolerance for the steps, written into the checkpoint.
class FilmPass final : public Transient {
 public:
  /// Goes on from the store if the checkpoint has records, and else from its past points or from rest.
  /// All ranks of `comm` take the same steps, also where each has the whole film.
  FilmPass(MPI_Comm comm, const MovingFilm& model, std::shared_ptr<FilmSolver> solver, FilmCheckpoint& checkpoint,
           HistoryObserver observer, CheckpointStore* store);

  /// Returns how far the last period may still be from the one that repeats, over the least film.
  double run();

  /// After the run.
  WallOutcome::Values wall_outcome(const FilmDetails& overall) const;

  bool has_ended() const override { return checkpoint_.records.back().minimum_film <= 1.0001 * model_.last_film(); }

 private:
  /// A backward formula is stable only while its steps grow slowly. Those of the last period are taken again as they
  /// were.
  StepMethod method() const override {
    const auto of_error = static_cast<double>(model_.order() + 1);
    return checkpoint_.same_steps.empty() ? StepMethod{of_error, 1.5, longest_step_} : StepMethod{of_error};
  }
  double time() const override { return stepper_.past[0].time; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override;
  double next_landing() const override { return inputs_.next_landing(time()); }
  void show_frame() override;
  std::string status() const override;
  void save(CheckpointStore& store) override;

  std::vector<Stop> plan_stops() const;

  double quickest_settling() const;
  void refuse_endless_drift(double drift) const;
  std::optional<double> distance_to_repeating();
  /// Whether the face has worn on, after a period.
  bool wear_on();
  void start_next_period();

  MPI_Comm comm_;
  const MovingFilm& model_;
  FilmCheckpoint& checkpoint_;
  HistoryObserver observer_;
  CheckpointStore* store_;
  FilmStepper stepper_;
  double shortening_;  // of the steps, against those of a first pass at the default aim
  double step_error_;  // that is allowed, over the least film
  double longest_step_;
  InputWatch inputs_;
};

}  // namespace tribofem
