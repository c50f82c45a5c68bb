#include "clutch/wear.h"

#include "clutch/wear/wear_pass.h"
#include "core/text.h"
#include "fem/adaptive_mesh.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"

namespace tribofem {
namespace {

struct FirstMesh {
  CoarseMesh coarse;
  std::optional<int> fixed_refinements;
};

int degree_of(const WearModel& model) { return model.accuracy.degree.value_or(2); }

/// `saved_refinements` are those of a checkpoint, or negative.
FirstMesh first_mesh(const WearModel& model, int saved_refinements) {
  const auto* annulus = std::get_if<Annulus>(&model.face);
  if (annulus == nullptr) return {std::get<CoarseMesh>(model.face), model.refinements};

  // Nearly square cells. Their number around is a prime, so that regular waves do not meet every node in phase.
  constexpr int usual_around = 47;
  const double rings = std::log(annulus->outer_radius / annulus->inner_radius) * usual_around / (2 * pi);
  const int usual_across = std::max(4, static_cast<int>(std::ceil(rings)));
  const int in_angle = std::max(4, static_cast<int>(std::ceil(usual_around * (annulus->angle / (2 * pi)))));
  if (!model.accuracy.cells) return {annulus_mesh(*annulus, usual_across, in_angle), std::nullopt};

  // Every rank holds the coarse mesh, so as much as possible of a fixed one comes from refinement.
  auto [across, around] = *model.accuracy.cells;
  int refinements = 0;
  while (across % 2 == 0 && across >= 2 * usual_across && around >= 6 && around % (2 * annulus->pads()) == 0) {
    across /= 2;
    around /= 2;
    ++refinements;
  }
  // Blocks add to the refinements, so a checkpoint with just these was made without them.
  const std::size_t most_blocks =
      saved_refinements == refinements ? std::numeric_limits<std::size_t>::max() : usual_most_blocks;
  FixedMesh fixed = annulus_mesh(*annulus, across, around, refinements, most_blocks);
  return {std::move(fixed.coarse), fixed.splits};
}

/// Whether the nodal values of the gap tell what lies between them, to 1 % of its variation.
bool resolves(const FaceNodes& face, const PlaneFunction& gap) {
  if (!gap) return true;
  const ElementSpace& space = *face.space;
  const Nodal values = face.sample(gap);
  const double mean = face.integral([&](std::size_t i) { return values[i]; }) / face.total_area;
  double excess = 0;
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (const Vec2 reference : {Vec2{0.19, 0.37}, Vec2{0.71, 0.83}}) {
      const double exact = gap(space.map(cell, reference).position);
      excess += std::abs(space.evaluate(cell, values, reference).value - exact) - 0.01 * std::abs(exact - mean) -
                1e-12 * std::abs(mean);
    }
  return sum_over(face.comm(), excess) <= 0;
}

/// Two meshes that both miss the gap's shape could agree by chance, so the first one should see it.
int refine_for_gap(AdaptiveMesh& mesh, const WearModel& model) {
  const std::size_t largest =
      std::min<std::size_t>(model.lining.shear_stiffness > 0 ? 1000 : 20000, model.accuracy.most_unknowns / 16);
  for (int refinements = 0;; ++refinements) {
    const FaceNodes face(mesh.space(degree_of(model)));
    if (face.space->global_nodes > largest || resolves(face, model.gap)) return refinements;
    mesh.refine_everywhere();
  }
}

const std::map<std::string, double WearErrors::*> studied{
    {"force", &WearErrors::force},        {"torque", &WearErrors::torque}, {"approach", &WearErrors::approach},
    {"volume", &WearErrors::worn_volume}, {"life", &WearErrors::life},     {"peak", &WearErrors::peak_pressure}};

/// A force that has all but vanished counts against a thousandth of its largest value.
Outputs<std::string> outputs_of(const WearRecord& end, double largest_force, const FaceNodes& face,
                                const Lining& lining) {
  const double least_force = 1e-3 * largest_force;
  const double mean_pressure = std::max(end.force, least_force) / face.total_area;
  return {{"force", {{end.force}, 0, least_force}},
          {"torque", {{end.torque}, 0, least_force * lining.friction_coefficient * face.largest_radius}},
          {"approach", {{end.approach}, 0, mean_pressure / lining.stiffness}},
          {"volume", {{end.worn_volume}}},
          {"life", {{end.rotation}}},
          {"peak", {{end.peak_pressure}, 0, mean_pressure}}};
}

WearErrors as_wear_errors(const Relative<std::string>& values) {
  WearErrors errors;
  for (const auto& [name, value] : values) errors.*studied.at(name) = value;
  return errors;
}

/// An edge of contact holds the integrals to second order, and to less if the backing tilts and follows that edge.
Fall fall_of(const WearModel& model, bool rocks) {
  return rocks ? Fall{2, 8} : Fall{4, std::ldexp(1.0, 2 * degree_of(model))};
}

/// Nested meshes can misplace a jump in the gap by the very same amount. So the volume that the plate has displaced is
/// also integrated at the Gauss points, and this is its relative difference from the nodal sum.
double sampling_error(const FaceNodes& face, const WearModel& model, const Advance& approach) {
  if (!model.gap) return 0;
  const ElementSpace& space = *face.space;

  const auto depth = [&](Vec2 at) {
    return std::max(approach.at(at - model.pivot.value_or(Vec2{})) - gap_at(model.gap, at), 0.0);
  };
  std::vector<double> volumes(2);
  collectively(face.comm(), [&] {
    for (std::size_t i = 0; i < face.size(); ++i) volumes[0] += face.area[i] * depth(face.position[i]);
    space.for_gauss_points([&](std::size_t, const auto& point) { volumes[1] += point.weight * depth(point.position); });
  });
  sum_over(face.comm(), volumes);
  return relative_change(volumes[0], volumes[1]);
}

/// The nodes place an edge of the contact erratically, and a backing that tilts follows that edge.
bool rocks(const WearResult& result) {
  return !result.tilts.empty() && std::any_of(result.history.begin(), result.history.end(),
                                              [](const auto& at) { return at.contact_fraction < 1 - 1e-9; });
}

/// Checkpoints hold the summary byte for byte, so these estimates are kept outside it.
WearResult result_of(const WearModel& model, const WearCheckpoint& checkpoint) {
  WearResult result = checkpoint.result;
  const auto& errors = result.summary.errors;
  if (!errors) return result;
  const auto left_of = [&](double change) { return error_left(change, std::nullopt, fall_of(model, rocks(result))); };
  if (const double deepest = result.summary.last.deepest_wear; deepest > 0)
    result.deepest_wear_error = std::max({left_of(std::abs(checkpoint.position.coarser.deepest_wear / deepest - 1)),
                                          errors->largest(), errors->peak_pressure});
  if (!result.tilts.empty())
    result.tilt_error = std::max(left_of(norm(result.tilts.back() - checkpoint.coarser_tilt)),
                                 errors->largest() * norm(result.tilts.back()));
  return result;
}

/// Adds what two passes may share to the errors that their change shows.
WearErrors with_unseen(Relative<std::string> seen, double of_both, const WearExtremes& extremes, bool worn_through) {
  const auto share_of = [](const FaceExtreme& of, double amount) { return of.value > 0 ? amount / of.value : 0; };
  // A run that wears through ends when a node does, and all its results are those at the end of that life.
  if (worn_through) {
    seen["life"] += share_of(extremes.deepest_wear, extremes.deepest_wear.beyond_nodes);
    no_better_than(seen["life"], seen);
  }
  no_better_than(of_both, seen);
  WearErrors errors = as_wear_errors(seen);
  // The pressure at a point is no better than the integrals that set the approach.
  errors.peak_pressure = std::max({errors.peak_pressure, errors.force, errors.torque,
                                   share_of(extremes.peak_pressure, extremes.peak_pressure.doubt)});
  return errors;
}

/// Estimates the errors of a finished pass. If they are too large, it starts the checkpoint of the next.
bool is_accurate(const WearModel& model, const FaceNodes& face, const WearExtremes& extremes,
                 WearCheckpoint& checkpoint) {
  const WearCheckpoint::Position done = checkpoint.position;
  WearSummary& summary = checkpoint.result.summary;
  const Vec2 tilt = face.tilts ? checkpoint.result.tilts.back() : Vec2{};
  std::optional<WearErrors> change;
  std::optional<double> error;
  if (done.passes > 0) {
    ConvergenceStudy<std::string> study{fall_of(model, rocks(checkpoint.result)),
                                        outputs_of(done.coarser, done.largest_force, face, model.lining)};
    if (done.coarser_change)
      for (const auto& [name, member] : studied) study.change[name] = *done.coarser_change.*member;
    study.add(outputs_of(summary.last, done.largest_force, face, model.lining));
    change = as_wear_errors(study.change);
    const double of_both = sampling_error(face, model, {summary.last.approach, tilt});
    summary.errors = with_unseen(study.errors(), of_both, extremes, summary.worn_through);
    error = summary.errors->largest();
  }
  // A step under a shear layer takes factorizations. Ten million nodal steps take a few seconds.
  const std::size_t cost = summary.unknowns * summary.steps * (model.lining.shear_stiffness > 0 ? 30 : 1);
  const bool is_costly = cost > 10000000;
  const bool wants_third = rocks(checkpoint.result) && done.passes == 1 && !is_costly &&
                           4 * summary.unknowns <= model.accuracy.most_unknowns;
  if (!wants_third && model.accuracy.is_met(error, summary.unknowns, is_costly)) return true;
  checkpoint = {face.tilts, {done.refinements + 1, done.passes + 1, summary.last, change, {}}, {}, tilt};
  return false;
}

}  // namespace

void check_wear(const WearModel& model) {
  const auto* annulus = std::get_if<Annulus>(&model.face);
  if (annulus != nullptr && annulus->grooves > 0) {
    const double widest = 2 * annulus->inner_radius * std::sin(std::min(annulus->angle / annulus->pads(), pi) / 2);
    if (annulus->groove_width >= widest)
      throw bad_input(
          "the grooves leave no lining at the inner edge. They must be narrower than " + to_text(widest) + " m.",
          "groove width");
  }
  const double per_cell = square(degree_of(model));
  if (const auto& cells = model.accuracy.cells; annulus != nullptr && cells) {
    if (annulus->is_ring() && (*cells)[1] < 3) throw bad_input("a ring needs at least 3 cells around.", "cells");
    model.accuracy.check_size(per_cell * (*cells)[0] * std::max((*cells)[1], annulus->grooves));
  }
  const auto* imported = std::get_if<CoarseMesh>(&model.face);
  if (imported != nullptr && model.refinements)
    model.accuracy.check_size(
        std::ldexp(per_cell * static_cast<double>(imported->cells.size()), 2 * *model.refinements));

  if (!model.gap && !model.pivot) return;
  const CoarseMesh mesh = face_outline(model);
  if (model.pivot) {
    const auto has_force = [](const WearModel::Change& change) { return change.clamping.force.has_value(); };
    if (!model.clamping.force || !std::all_of(model.changes.begin(), model.changes.end(), has_force))
      throw bad_input("a backing that tilts freely must be held by a force.", "pivot");
    check_pivot(mesh, *model.pivot);
  }
  for (std::size_t cell = 0; model.gap && cell < mesh.cells.size(); ++cell)
    for (const Vec2 reference : {Vec2{0, 0}, Vec2{0.5, 0.5}, Vec2{1, 1}})
      gap_at(model.gap, mesh.map(cell, reference).position);
}

WearResult solve_wear(MPI_Comm comm, const WearModel& model, const HistoryObserver& observer, CheckpointStore* store) {
  check_wear(model);
  WearCheckpoint checkpoint = saved_checkpoint(store, WearCheckpoint{model.pivot.has_value()});
  auto& position = checkpoint.position;
  if (position.finished) return result_of(model, checkpoint);

  auto [coarse, fixed] = first_mesh(model, position.refinements);
  AdaptiveMesh mesh(comm, std::move(coarse));
  if (fixed) position.refinements = *fixed;
  if (position.refinements < 0)
    position.refinements = refine_for_gap(mesh, model);
  else if (position.refinements > 0)
    mesh.refine_everywhere(position.refinements);

  while (!position.finished) {
    const FaceNodes face(mesh.space(degree_of(model)), model.pivot);
    const bool may_be_last = fixed || position.passes > 0;
    WearPass pass(model, face, checkpoint, may_be_last ? observer : HistoryObserver{observer.progress}, store);
    const WearExtremes extremes = pass.run();
    if (fixed || is_accurate(model, face, extremes, checkpoint)) {
      pass.find_run_in();
      position.finished = true;
    } else {
      if (observer.forget_frames) observer.forget_frames();
      mesh.refine_everywhere();
    }
    // Also before a finer mesh overwrites the frames that the last checkpoint lists.
    save_checkpoint(store, checkpoint);
  }
  return result_of(model, checkpoint);
}

}  // namespace tribofem
