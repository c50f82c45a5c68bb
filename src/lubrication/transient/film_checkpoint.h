#pragma once

#include "core/archive.h"
#include "lubrication/transient/cycle_heat.h"
#include "lubrication/transient/film_stepper.h"
#include "numerics/time_driver.h"

namespace tribofem {

/// All that a film's history needs to go on, besides its nodal values. It is saved byte for byte.
struct FilmCheckpoint {
  /// The refinement of mesh and steps.
  struct Passes {
    int mesh_level = 0;
    int step_level = 0;
    bool is_graded = false;
    bool refines_mesh = false;  ///< whether the present pass has a finer mesh than the last, or else shorter steps
    std::optional<FilmOutcome> last;
    std::optional<FilmOutcome::Values> mesh_change;
    std::optional<FilmOutcome::Values> step_change;
    std::optional<double>
        settling;     ///< the share of its distance from the history that repeats that is left after a period
    int periods = 0;  ///< that the longest pass took
  } passes;
  double followed_for = 0;       ///< the duration, once a film that was to repeat has proved to close
  std::vector<Vec2> graded_for;  ///< the places whose films the mesh resolves

  /// The present pass.
  TimeCursor cursor;
  std::vector<FilmStepper::Point> past;
  std::vector<FilmRecord> records;
  std::vector<double> drifts;  ///< for each period that is done, how far its end was from its start
  /// The ends of the last period's steps, once it nearly repeats. Steps that are chosen anew would blur that.
  std::vector<double> same_steps;

  /// The changes before those of `passes`.
  std::optional<FilmOutcome::Values> mesh_change_before = {};
  std::optional<FilmOutcome::Values> step_change_before = {};

  std::vector<FilmDetails> details = {};  ///< for each record
  CycleHeat heat = {};
  std::vector<double> late_voids = {};       ///< a sketch of those from which the next pass starts
  std::vector<double> late_deflection = {};  ///< the same of walls that give way
  std::vector<double> late_pressure = {};
  WearSteps::Progress wear = {};
  struct WallPasses {
    std::optional<WallOutcome::Values> last;
    std::array<std::optional<WallOutcome::Values>, 2> mesh_changes;  ///< the last, and the one before
    std::array<std::optional<WallOutcome::Values>, 2> step_changes;
  } wall_passes = {};
  bool may_halve = true;  ///< false if the run began in a release that solved both halves of a film
  bool is_older = false;  ///< whether such a release has written what was read

  void pass(Archive& archive) {
    archive(passes, followed_for, graded_for, cursor, past, records, drifts, same_steps);
    if (archive.has_more()) archive(mesh_change_before, step_change_before);
    is_older = !archive.has_more();
    may_halve = may_halve && !is_older;
    if (!is_older) archive(details, heat, late_voids, late_deflection, late_pressure, wear, wall_passes, may_halve);
  }
};

}  // namespace tribofem
