#include "clutch/engagement/coupled_clutch.h"

#include "clutch/engagement/duty_pass.h"
#include "core/errors.h"
#include "numerics/accuracy_goal.h"

namespace tribofem {
namespace {

using Figure = ClutchFigure;

bool obeys_tolerance(Figure figure) {
  return figure != Figure::critical_speed && figure != Figure::lock_speed && figure != Figure::peak_time &&
         figure != Figure::coning && figure != Figure::stress && figure != Figure::stored_heat &&
         figure != Figure::locked_engagements;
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
/// nor be far below that of the others, on which it depends. A peak is no better than any of them, and what the
/// plate's deflection decides no better than its stress.
ClutchFigures estimate_errors(ClutchFigures errors, const ClutchFigures& before, const GapSampling& gap, double least,
                              bool lifts_off) {
  for (auto& [figure, error] : errors)
    if (before.count(figure) > 0) error = credible_change(error, before.at(figure), lifts_off ? 4 : 16);
  if (errors.count(Figure::stored_heat) > 0)
    errors[Figure::stored_heat] *= 3;  // a long cooling magnifies its rate's error
  const double largest = std::max({largest_obeying(errors), gap.missed_volume, least});
  for (auto& [figure, error] : errors) {
    const bool is_peak = figure == Figure::peak_pressure || figure == Figure::peak_rise ||
                         figure == Figure::first_peak_rise || figure == Figure::last_peak_rise ||
                         figure == Figure::deepest_wear || figure == Figure::life || figure == Figure::stress;
    error = std::max({error, least, gap.missed_volume, is_peak ? std::max(largest, gap.missed_height) : 0.3 * largest});
  }
  for (const Figure figure : {Figure::coning, Figure::critical_speed})
    if (errors.count(figure) > 0 && errors.count(Figure::stress) > 0)
      errors[figure] = std::max(errors[figure], errors[Figure::stress]);
  return errors;
}

/// A step takes about 10 ns for each unit of its section's effort. One waits a few seconds for an engagement, and half
/// a minute for a life.
NextMesh cost_of(const CoupledClutch& clutch, const Section& next, double steps) {
  const double work = next.effort() * steps;
  const double patience = clutch.engagements > 30 ? 3e9 : 4e8;
  if (next.effort() > Section::most_effort || next.unknowns(clutch) > clutch.accuracy.most_unknowns ||
      (!clutch.accuracy.tolerance && work > 15 * patience))
    return NextMesh::out_of_reach;
  return work > patience ? NextMesh::costly : NextMesh::cheap;
}

}  // namespace

void check_coupled_clutch(const CoupledClutch& clutch) {
  if (theory::Engagement(nominal_driveline(clutch)).slip_time())  // the slip comes to rest
    friction_at(clutch, clutch.face.friction_radius(), 0, 0, clutch.force / clutch.face.area());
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
  DutyCheckpoint checkpoint =
      saved.empty() ? DutyCheckpoint{{0, ClutchScales(clutch).duration}} : DutyCheckpoint::from_bytes(saved);
  const AccuracyGoal goal{clutch.accuracy.tolerance, ClutchAccuracy::default_aim};
  for (;;) {
    MeshedClutch meshed(comm, clutch, Section(clutch, checkpoint.position.passes));
    DutyPass pass(meshed, checkpoint, observer.progress);
    pass.run(store);

    CoupledResult result;
    result.figures = pass.figures();
    result.unknowns = meshed.section.unknowns(clutch);
    const DutyCheckpoint::Position done = checkpoint.position;
    ClutchFigures change;
    std::optional<double> error;
    const Section next(clutch, done.passes + 1);
    const NextMesh cost = cost_of(clutch, next, pass.steps());
    // The nodes place an edge of the contact erratically, so it takes three passes to tell that error from chance.
    const bool lifts_off = std::any_of(checkpoint.duty.begin(), checkpoint.duty.end(),
                                       [](const auto& record) { return record.lifts_off; });
    const bool wants_third = lifts_off && done.passes == 1 && cost == NextMesh::cheap;
    if (done.passes > 0) {
      change = change_between(checkpoint.coarser, result.figures);
      result.errors = estimate_errors(change, checkpoint.coarser_change, meshed.gap, pass.least_error(), lifts_off);
      error = largest_obeying(result.errors);
      result.missed_aim = goal.missed_aim(*error);
    }
    const bool within_limit = next.unknowns(clutch) <= clutch.accuracy.most_unknowns;
    if (clutch.accuracy.cells ||
        goal.is_reached(wants_third ? std::nullopt : error, result.unknowns, cost,
                        within_limit ? "hot rings that grow fast, or a gap with steps, need finer meshes than are in "
                                       "reach. Ask for a looser tolerance, or fix the mesh."
                                     : "")) {
      pass.show(comm, observer, result);
      return result;
    }
    const double slip_time = checkpoint.duty.front().slip_time;
    checkpoint = {{done.passes + 1, slip_time > 0 ? slip_time : done.duration}, result.figures, change};
    if (store != nullptr) store->save(checkpoint.to_bytes(), {});
  }
}

}  // namespace tribofem
