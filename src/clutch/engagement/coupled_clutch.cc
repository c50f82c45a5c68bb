#include "clutch/engagement/coupled_clutch.h"

#include "clutch/engagement/duty_pass.h"
#include "core/errors.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"

namespace tribofem {
namespace {

using Figure = ClutchFigure;

/// The peak pressure of a wet lining is at the edge of a groove, and converges slowly.
bool obeys_tolerance(const CoupledClutch& clutch, Figure figure) {
  if (figure >= Figure::locked_engagements) return figure == Figure::viscous_energy || figure == Figure::final_film;
  return figure != Figure::critical_speed && figure != Figure::lock_speed && figure != Figure::peak_time &&
         figure != Figure::coning && figure != Figure::stress && figure != Figure::stored_heat &&
         !(clutch.wet && figure == Figure::peak_pressure);
}

Outputs<Figure> outputs_of(const ClutchFigures& figures) {
  Outputs<Figure> outputs;
  for (const auto& [figure, value] : figures) outputs[figure] = {{value}};
  return outputs;
}

double largest_obeying(const CoupledClutch& clutch, const ClutchFigures& errors) {
  double largest = 0;
  for (const auto& [figure, error] : errors)
    if (obeys_tolerance(clutch, figure)) largest = std::max(largest, error);
  return largest;
}

/// Adds what both passes may share: the error of their steps and jumps, and what their nodes miss of the gap. A peak is
/// no better than the figures that it depends on, and what the plate's deflection decides is no better than its stress.
ClutchFigures with_unseen(ClutchFigures errors, const MeshedClutch& clutch, const DutyPass& pass) {
  const GapSampling& gap = clutch.gap;
  for (auto& [figure, error] : errors) error = std::max({error, gap.missed_volume, pass.least_error(figure)});
  const auto raise = [&](std::initializer_list<Figure> figures, double least) {
    for (const Figure figure : figures)
      if (errors.count(figure) > 0) errors[figure] = std::max(errors[figure], least);
  };
  raise({Figure::peak_pressure, Figure::peak_rise, Figure::first_peak_rise, Figure::last_peak_rise,
         Figure::deepest_wear, Figure::life, Figure::stress, Figure::peak_force, Figure::last_peak_force,
         Figure::peak_torque, Figure::peak_oil_pressure, Figure::end_torque_ratio, Figure::least_damping},
        std::max(largest_obeying(clutch.model, errors), gap.missed_height));
  // The error of a film's integrals is about the square of that at one place or time.
  if (errors.count(Figure::viscous_energy) > 0)
    raise({Figure::peak_pressure, Figure::peak_oil_pressure, Figure::peak_torque},
          std::sqrt(errors[Figure::viscous_energy]));
  if (errors.count(Figure::stress) > 0) raise({Figure::coning, Figure::critical_speed}, errors[Figure::stress]);
  return errors;
}

bool is_long_duty(const CoupledClutch& clutch) { return clutch.engagements > 30; }

/// A step takes about 10 ns for each unit of its section's effort, and 3000 times that for each node of a film. One
/// waits a few seconds for an engagement, and half a minute for a life. A disc that radiates takes about as many steps
/// to cool as to slip.
NextMesh cost_of(const MeshedClutch& meshed, const Section& next, double steps) {
  const CoupledClutch& clutch = meshed.model;
  const double film_nodes = clutch.wet ? 2.5 * static_cast<double>(meshed.lining->areas.size()) : 0;
  const double work = (next.effort() + 3000 * film_nodes) * steps * (meshed.modes.radiates() ? 2 : 1);
  const double patience = is_long_duty(clutch) ? 3e9 : clutch.wet ? 1e9 : 4e8;
  if (next.effort() > Section::most_effort || next.unknowns(clutch) > clutch.accuracy.most_unknowns ||
      (!clutch.accuracy.tolerance && work > 15 * patience))
    return NextMesh::out_of_reach;
  return work > patience ? NextMesh::costly : NextMesh::cheap;
}

}  // namespace

void check_coupled_clutch(const CoupledClutch& clutch) {
  if (theory::Engagement(nominal_driveline(clutch)).slip_time())  // the slip comes to rest
    friction_by(clutch.friction, rubbing_at(clutch, 0, 0, 0, clutch.force / clutch.face.area()));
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
  const bool is_wet = clutch.wet != nullptr;
  DutyCheckpoint checkpoint = saved_checkpoint(store, DutyCheckpoint{is_wet, {0, ClutchScales(clutch).duration}});
  const AccuracyGoal goal{clutch.accuracy.tolerance, clutch.default_aim()};
  for (;;) {
    MeshedClutch meshed(comm, clutch, Section(clutch, checkpoint.position.passes));
    DutyPass pass(meshed, checkpoint, observer.progress);
    pass.run(store);

    CoupledResult result;
    result.figures = pass.figures();
    result.unknowns = meshed.unknowns();
    result.missed_shape = meshed.lining->missed_shape;
    const DutyCheckpoint::Position done = checkpoint.position;
    std::optional<double> error;
    const Section next(clutch, done.passes + 1);
    const NextMesh cost = cost_of(meshed, next, pass.steps());
    // The nodes place an edge of the contact erratically, so it takes three passes to tell that error from chance.
    const bool lifts_off = std::any_of(checkpoint.duty.begin(), checkpoint.duty.end(),
                                       [](const auto& record) { return record.lifts_off; });
    const bool wants_third = lifts_off && done.passes == 1 && cost == NextMesh::cheap;
    ConvergenceStudy<Figure> study{{1 / DutyPass::tightening, lifts_off || is_wet ? 4.0 : 16.0},
                                   outputs_of(checkpoint.coarser),
                                   checkpoint.coarser_change};
    study.add(outputs_of(result.figures));
    if (done.passes > 0) {
      result.errors = with_unseen(study.errors(), meshed, pass);
      error = largest_obeying(clutch, result.errors);
      result.missed_aim = goal.missed_aim(*error);
    }
    // Over a long duty, hot rings may wander so that each pass ends somewhere else. If the changes have stopped
    // falling, and three more costly passes could not meet the tolerance even if they fell again, those are not tried.
    const bool wanders = goal.tolerance && is_long_duty(clutch) && done.passes >= 2 && cost == NextMesh::costly &&
                         largest_obeying(clutch, study.change) >= largest_obeying(clutch, study.change_before) &&
                         goal.is_hopeless(error.value_or(0), 3);
    const bool within_limit = next.unknowns(clutch) <= clutch.accuracy.most_unknowns;
    if (clutch.accuracy.cells ||
        goal.is_reached(wants_third ? std::nullopt : error, result.unknowns, wanders ? NextMesh::out_of_reach : cost,
                        within_limit ? "hot rings that grow fast, or a gap with steps, need finer meshes than are in "
                                       "reach. Ask for a looser tolerance, or fix the mesh."
                                     : "")) {
      pass.show(observer, result);
      return result;
    }
    const double slip_time = checkpoint.duty.front().slip_time;
    checkpoint = {is_wet, {done.passes + 1, slip_time > 0 ? slip_time : done.duration}, result.figures, study.change};
    save_checkpoint(store, checkpoint);
  }
}

}  // namespace tribofem
