#pragma once

#include "contact/half_space/pressure_solver.h"
#include "contact/model/gap_survey.h"
#include "contact/wear/sliding_wear.h"
#include "numerics/time_driver.h"

namespace tribofem::sliding_wear {

/// All that a run needs to go on, besides the values of the cells. It is saved byte for byte.
struct Journal {
  struct Position {
    Box window;
    double first_touch = 0;
    TimeCursor cursor;
  } position;
  std::vector<Record> coarser;  ///< the ends of the passes before
  std::vector<Record> history;

  std::string to_bytes() const;
  /// No bytes make the journal of a new run.
  static Journal from_bytes(std::string_view bytes);
};

/// The whole history with one count of cells, on a window that grows with the scar.
///
/// A step is backward Euler's, once whole and once in halves, with the wear extrapolated from the two. The pressure is
/// that of the second half, which no step length can make oscillate.
class Pass final : public Transient {
 public:
  struct Plan {
    half_space::CellCounts cells;
    double step_tolerance;  ///< relative to the depth
  };

  /// Goes on from the store if the journal has a history.
  Pass(MPI_Comm comm, const Model& model, const GapSurvey* survey, const Plan& plan, Journal& journal,
       HistoryObserver observer, CheckpointStore* store);

  /// The history and the state at its end.
  Result run();

 private:
  struct State {
    Record record;
    CellValues wear;
    half_space::GridContact surface;
  };

  double time() const override { return state_.record.distance; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override { journal_.history.push_back(state_.record); }
  void show_frame() override;
  std::string status() const override;
  void save(CheckpointStore& store) const override;

  const half_space::Grid& grid() const { return solver_->compliance.grid; }
  void lay_grid();
  /// Widens the window, if it must, to hold a box. Returns whether it did.
  bool hold(const Box& needed);
  /// The same for a contact that the window cuts short, or that has spots outside it.
  bool hold(const half_space::GridContact& contact);
  /// The contact after sliding a distance, during which its own pressure has worn the surface further.
  half_space::GridContact press(const CellValues& wear, double distance);
  void measure(State& state) const;
  KeyedRecords empty_records() const;
  std::vector<Stop> plan_stops() const;

  MPI_Comm comm_;
  const Model& model_;
  half_space::Problem problem_;
  const GapSurvey* survey_;
  Plan plan_;
  Journal& journal_;
  HistoryObserver observer_;
  CheckpointStore* store_;

  std::unique_ptr<half_space::PressureSolver> solver_;
  CellValues new_gap_;           ///< without wear or load
  std::vector<Minimum> beyond_;  ///< samples of it around the window
  State state_;
  State trial_;
};

}  // namespace tribofem::sliding_wear
