#include "clutch/engagement/coupled_clutch.h"

#include "clutch/engagement/duty_pass.h"
#include "core/errors.h"
#include "numerics/accuracy_goal.h"

namespace tribofem {
namespace {

using Figure = ClutchFigure;

bool obeys_tolerance(Figure figure) {
  return figure != Figure::critical_speed && figure != Figure::lock_speed && figure != Figure::peak_time &&
         figure != Figure::coning && figure != Figure::stress && figure != Figure::stored_heat;
}

/// Two meshes that both miss the gap's shape could agree by chance, so the first one should see it.
int first_level(const CoupledClutch& clutch) {
  int level = 0;
  for (; !clutch.accuracy.cells && level < 2; ++level) {
    const GapSampling gap(clutch, Section(clutch, level).radii);
    if (std::max(gap.missed_height, gap.missed_volume) < 0.01) break;
  }
  return level;
}

/// A figure that only one of the passes has is wholly in doubt.
ClutchFigures change_between(const ClutchFigures& coarse, const ClutchFigures& fine) {
  ClutchFigures change;
  for (const auto& [figure, value] : coarse) change[figure] = 1;
  for (const auto& [figure, value] : fine)
    change[figure] = coarse.count(figure) == 0 ? 1 : relative_change(coarse.at(figure), value);
  return change;
}

double largest_obeying(const ClutchFigures& errors) {
  double largest = 0;
  for (const auto& [figure, error] : errors)
    if (obeys_tolerance(figure)) largest = std::max(largest, error);
  return largest;
}

/// One figure may agree between two passes by chance. So its change cannot have fallen faster than a smooth one does,
/// nor be far below that of the others, on which it depends.
ClutchFigures estimate_errors(ClutchFigures errors, const ClutchFigures& before, const GapSampling& gap) {
  for (auto& [figure, error] : errors)
    if (before.count(figure) > 0) error = credible_change(error, before.at(figure), 16);
  const double least = std::max({0.3 * largest_obeying(errors), gap.missed_volume, 1e-9});
  for (auto& [figure, error] : errors) {
    const bool is_local =
        figure == Figure::peak_pressure || figure == Figure::peak_rise || figure == Figure::first_peak_rise;
    error = std::max({error, least, is_local ? gap.missed_height : 0});
  }
  return errors;
}

/// A run of one engagement costs about as many nanoseconds as a thousand times its section's effort.
NextMesh cost_of(const CoupledClutch& clutch, const Section& next, double runs) {
  const double work = next.effort() * (runs + 4);
  const double patience = clutch.engagements > 30 ? 1e8 : 2e7;
  if (next.effort() > Section::most_effort || next.unknowns(clutch) > clutch.accuracy.most_unknowns ||
      (!clutch.accuracy.tolerance && work > 20 * patience))
    return NextMesh::out_of_reach;
  return work > patience ? NextMesh::costly : NextMesh::cheap;
}

}  // namespace

void check_coupled_clutch(const CoupledClutch& clutch) {
  nominal_driveline(clutch);
  if (const auto& cells = clutch.accuracy.cells) {
    const double degree = clutch.accuracy.degree.value_or(2);
    const double along = degree * (*cells)[0] + 1;
    const double through = degree * (*cells)[1] + 1;
    clutch.accuracy.check_size((clutch.elasticity ? 3 : 1) * along * through);
    if (along * along * through > Section::most_effort || through > 1000)
      throw bad_input("these are too many for a coupled clutch, whose matrices along the radius are dense.", "cells");
  }
  if (clutch.gap) GapSampling(clutch, ElementLine({clutch.face.inner_radius, clutch.face.outer_radius}, 1));
}

CoupledResult solve_coupled_clutch(MPI_Comm comm, const CoupledClutch& clutch, const HistoryObserver& observer,
                                   CheckpointStore* store) {
  check_coupled_clutch(clutch);
  const std::string saved = store != nullptr ? store->saved_journal() : "";
  DutyCheckpoint checkpoint = saved.empty() ? DutyCheckpoint{{first_level(clutch), 0, ClutchScales(clutch).duration}}
                                            : DutyCheckpoint::from_bytes(saved);
  const AccuracyGoal goal{clutch.accuracy.tolerance, ClutchAccuracy::default_aim};
  for (;;) {
    MeshedClutch meshed(comm, clutch, Section(clutch, checkpoint.position.level));
    DutyPass pass(meshed, checkpoint, observer.progress);
    pass.run(store);

    CoupledResult result;
    result.figures = pass.figures();
    result.unknowns = meshed.section.unknowns(clutch);
    const DutyCheckpoint::Position done = checkpoint.position;
    ClutchFigures change;
    std::optional<double> error;
    if (done.passes > 0) {
      change = change_between(checkpoint.coarser, result.figures);
      result.errors = estimate_errors(change, checkpoint.coarser_change, meshed.gap);
      error = largest_obeying(result.errors);
      result.missed_aim = goal.missed_aim(*error);
    }
    const Section next(clutch, done.level + 1);
    const bool within_limit = next.unknowns(clutch) <= clutch.accuracy.most_unknowns;
    if (clutch.accuracy.cells ||
        goal.is_reached(error, result.unknowns, cost_of(clutch, next, done.runs),
                        within_limit ? "hot rings that grow fast, or a gap with steps, need finer meshes than are in "
                                       "reach. Ask for a looser tolerance, or fix the mesh."
                                     : "")) {
      pass.show(comm, observer, result);
      return result;
    }
    checkpoint = {{done.level + 1, done.passes + 1, checkpoint.duty.front().slip_time}, result.figures, change};
    if (store != nullptr) store->save(checkpoint.to_bytes(), {});
  }
}

}  // namespace tribofem
