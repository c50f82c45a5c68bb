#pragma once

#include "contact/half_space/pressure_solver.h"
#include "contact/model/gap_survey.h"
#include "contact/wear/abrasion.h"
#include "core/archive.h"
#include "numerics/time_driver.h"

namespace tribofem::sliding_wear {

/// All that a run needs to go on, besides the values of the cells. It is saved byte for byte.
struct Checkpoint {
  struct Position {
    Box window;
    double first_touch = 0;
    TimeCursor cursor;
  } position;
  std::vector<Record> coarser;  ///< the ends of the passes before
  std::vector<Record> history;

  void pass(Archive& archive);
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

  /// Goes on from the store if the checkpoint has a history.
  Pass(MPI_Comm comm, const Model& model, const GapSurvey* survey, const Plan& plan, Checkpoint& checkpoint,
       HistoryObserver observer, CheckpointStore* store);

  /// The history and the state at its end.
  Result run();

 private:
  using Depths = std::array<CellValues, 2>;

  struct State {
    Record record;
    Depths wear;
    half_space::GridContact surface;
    CellValues dent;    ///< what the hardness has flattened so far
    CellValues slides;  ///< how far each cell slides in a unit of the model's distance
  };

  /// A contact at the end of a step, and what the bodies have lost under its pressure.
  struct Pressed {
    half_space::GridContact surface;
    Depths lost;
  };

  StepMethod method() const override { return {2}; }
  double time() const override { return state_.record.distance; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override { checkpoint_.history.push_back(state_.record); }
  void show_frame() override;
  std::string status() const override;
  void save(CheckpointStore& store) override { save_checkpoint(&store, checkpoint_, cell_records()); }

  const half_space::Grid& grid() const { return solver_->compliance.grid; }
  void lay_grid();
  /// Widens the window, if it must, to hold a box. Returns whether it did.
  bool hold(const Box& needed);
  /// The same for a contact that the window cuts short, or that has spots outside it.
  bool hold(const half_space::GridContact& contact);
  /// The contact after sliding a distance, during which its own pressure has worn the surfaces further.
  Pressed press(const Depths& wear, const CellValues& slides, double distance);
  void press_first();
  /// Keeps what the state's pressure has flattened. Returns the most of that.
  double keep_dent(State& state) const;
  /// For the state's pressure.
  void find_slides(State& state);
  void measure(State& state) const;
  double volume_of(int body, const CellValues& depths) const;
  void scale_to(double volume, int body, CellValues& depths) const;
  /// How far the load has squeezed the surfaces across the contact.
  double elastic_depth(const Record& record) const;
  /// The depth that the bodies lose at first in a unit of distance, on average.
  double first_rate() const;
  /// Those that a checkpoint holds.
  std::vector<CellValues*> cell_values();
  void fill_unsaved();
  RecordPlaces cell_records();
  std::vector<Stop> plan_stops() const;

  MPI_Comm comm_;
  const Model& model_;
  half_space::Problem problem_;
  const GapSurvey* survey_;
  Plan plan_;
  Checkpoint& checkpoint_;
  HistoryObserver observer_;
  CheckpointStore* store_;

  std::unique_ptr<half_space::PressureSolver> solver_;
  std::unique_ptr<FrettingCycle> cycle_;
  CellValues new_gap_;           ///< without wear or load
  std::vector<Minimum> beyond_;  ///< samples of it around the window
  State state_;
  State trial_;
  bool is_settled_ = true;  ///< whether all contacts of the trial have found the wear of their own pressure
};

}  // namespace tribofem::sliding_wear
