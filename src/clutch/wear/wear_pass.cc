#include "clutch/wear/wear_pass.h"

#include "core/text.h"
#include "fem/probing.h"
#include "mesh/generators.h"
#include "numerics/roots.h"

namespace tribofem {

WearPass::WearPass(const WearModel& model, const FaceNodes& face, WearCheckpoint& checkpoint, HistoryObserver observer,
                   CheckpointStore* store)
    : model_(model),
      face_(face),
      checkpoint_(checkpoint),
      observer_(std::move(observer)),
      store_(store),
      stepper_(face, model.lining),
      gap_(face.sample(model.gap)),
      time_constant_(model.lining.time_constant(face.largest_radius)) {
  if (!checkpoint.result.history.empty()) {
    const WearRecord& last = checkpoint.result.history.back();
    const Nodal zero(face.size());
    state_ = {last.rotation, last.approach, last.friction_work, zero, {zero, zero, zero}};
    nodal_values().load(*store);
    if (face.tilts) state_.tilt = checkpoint.result.tilts.back();
    return;
  }
  state_ = stepper_.start(gap_, model.initial_approach, model.clamping);
  checkpoint.position.cursor.control.wanted = 0.01 * time_constant_;
  checkpoint.result.summary.unknowns = face.space->global_nodes;
  if (stepper_.unevenness(state_, model.clamping) <= run_in_unevenness) checkpoint.result.summary.run_in_rotation = 0;
  append_record();
  show_frame();
}

/// Cell by cell.
RecordPlaces WearPass::nodal_values() {
  auto& [interference, deflection, pressure] = state_.contact;
  RecordPlaces records{face_.cell_keys(), std::size_t{4} * face_.space->nodes_per_cell(), {}};
  for (const int node : face_.space->cell_nodes)
    for (Nodal* function : {&state_.wear, &interference, &deflection, &pressure})
      records.places.push_back(&(*function)[node]);
  return records;
}

std::vector<Stop> WearPass::plan_stops() const {
  // The stops often set the steps. So each pass has more of them, and its change shows the steps' error too. The first
  // is never shown.
  constexpr int for_smooth_plot = 60;
  const int passes = checkpoint_.position.passes;
  const bool is_trial = passes == 0 && !model_.accuracy.cells && !model_.refinements;
  const int least = std::max(for_smooth_plot, model_.frames);
  const int more = std::max(passes - 1, 0) * std::max(least / 2, model_.frames);
  std::vector<Stop> stops = is_trial ? widening_stops(model_.rotation, time_constant_, 1, least / 2)
                                     : widening_stops(model_.rotation, time_constant_, model_.frames, least + more);
  for (const auto& change : model_.changes) stops.push_back({change.rotation, false, true});
  std::stable_sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) { return a.time < b.time; });
  return stops;
}

const Clamping& WearPass::clamping() const {
  const auto begun = std::find_if(model_.changes.rbegin(), model_.changes.rend(),
                                  [&](const auto& change) { return change.rotation <= state_.rotation; });
  return begun == model_.changes.rend() ? model_.clamping : begun->clamping;
}

double WearPass::locate(double step, const std::function<double(const WearState&)>& event) {
  const auto after = [&](double rotation) {
    if (rotation == 0) return event(state_);
    if (rotation == step) return event(trial_);
    WearState probe;
    if (!std::isfinite(stepper_.step(state_, clamping(), rotation, probe)))
      throw not_converged("the region where the plate touches the lining did not settle.");
    return event(probe);
  };
  return after(0) * after(step) > 0 ? 0 : root_between(after, 0, step, 1e-9 * (state_.rotation + step));
}

double WearPass::try_step(double step) {
  // Errors count against the force, or against a small part of its usual size while the plate hardly touches.
  const double built_up = model_.lining.stiffness * face_.total_area * std::abs(clamping().approach_rate) *
                          std::min(time_constant_, model_.rotation);
  const double least_force = clamping().force ? 0 : 1e-3 * std::max(checkpoint_.position.largest_force, built_up);
  const auto error_of = [&](const esdirk::Method& method) {
    const double error = stepper_.step(state_, clamping(), step, trial_, method);
    return error == 0 ? 0 : error / (tolerance_ * std::max(stepper_.force(state_), least_force));
  };
  // Under a shear layer, an edge of contact that moves costs each stage new equations. If the stops keep the steps far
  // shorter than they need be, two stages may do for five; that then says nothing against a longer step.
  const bool is_costly =
      model_.lining.shear_stiffness > 0 && checkpoint_.result.history.back().contact_fraction < 1 - 1e-9;
  if (is_costly && checkpoint_.position.cursor.control.wanted > 3 * step && error_of(esdirk::second_order) < 0.5)
    return 0;
  return error_of(esdirk::fourth_order);
}

void WearPass::accept_step(double step, double end) {
  WearSummary& summary = checkpoint_.result.summary;
  trial_.rotation = end;

  if (const auto thickness = model_.lining.thickness; thickness && stepper_.deepest_wear(trial_) >= *thickness) {
    step = locate(step, [&](const WearState& state) { return stepper_.deepest_wear(state) - *thickness; });
    stepper_.step(state_, clamping(), step, trial_);
    summary.worn_through = true;
  }
  const auto excess = [&](const WearState& state) {
    return stepper_.unevenness(state, clamping()) - run_in_unevenness;
  };
  if (!summary.run_in_rotation && excess(trial_) <= 0) summary.run_in_rotation = state_.rotation + locate(step, excess);
  std::swap(state_, trial_);
}

WearExtremes WearPass::run() {
  WearSummary& summary = checkpoint_.result.summary;
  tolerance_ = step_tolerance(model_, checkpoint_.position.passes);
  const std::vector<Stop> stops = plan_stops();
  TimeCursor& cursor = checkpoint_.position.cursor;
  // A checkpoint of an earlier release may count other stops.
  cursor.next_stop = std::count_if(stops.begin(), stops.end(), [&](const Stop& stop) { return stop.time <= time(); });
  run_through(stops, cursor, observer_.progress, store_);

  const WearExtremes extremes = find_extremes(model_, face_, state_, checkpoint_.result);
  summary.last = checkpoint_.result.history.back();
  summary.last.peak_pressure = extremes.peak_pressure.value;
  summary.last.minimum_pressure = extremes.minimum_pressure.value;
  // A run that wears through ends when a node does; the rest of the depth is an error of the life.
  if (!summary.worn_through) summary.last.deepest_wear = extremes.deepest_wear.value;
  return extremes;
}

void WearPass::find_run_in() {
  WearSummary& summary = checkpoint_.result.summary;
  if (!clamping().force && clamping().approach_rate <= 0) return;
  const bool worn_through = summary.worn_through;
  tolerance_ = std::max(0.1 * model_.accuracy.aim(), 1e-7);
  for (int steps = 0; steps < 5000 && !summary.run_in_rotation && !summary.worn_through; ++steps) {
    step_toward(infinity, checkpoint_.position.cursor.control);
    observer_.progress("turning on until the face is run in: " + to_text(state_.rotation, 3) + " rad");
  }
  summary.worn_through = worn_through;
}

void WearPass::record() {
  ++checkpoint_.result.summary.steps;
  if (checkpoint_.result.summary.steps > 1000000)
    throw not_converged("the run takes more than a million steps.", "tolerance");
  append_record();
}

void WearPass::handle_event() {
  if (!clamping().force) return;  // a new rate moves nothing at once
  stepper_.clamp(state_, clamping());
  append_record();
}

std::string WearPass::status() const {
  const WearSummary& summary = checkpoint_.result.summary;
  return "rotation " + to_text(state_.rotation, 3) + " of " + to_text(model_.rotation, 3) + " rad, step " +
         std::to_string(summary.steps) + ", " + std::to_string(summary.unknowns) + " unknowns";
}

void WearPass::append_record() {
  if (face_.tilts) checkpoint_.result.tilts.push_back(state_.tilt);
  const WearRecord& now = checkpoint_.result.history.emplace_back(stepper_.record(state_));
  checkpoint_.position.largest_force = std::max(checkpoint_.position.largest_force, now.force);
}

void WearPass::show_frame() {
  const Advance run_in = stepper_.force(state_) * stepper_.run_in_plane();

  const std::vector<double> radii = even_lines(face_.smallest_radius, face_.largest_radius, 80);
  std::vector<Vec2> ray(radii.size());
  for (std::size_t i = 0; i < radii.size(); ++i) ray[i] = radii[i] * direction(model_.profile_angle);
  const std::vector<double> pressures = values_at(*face_.space, state_.contact.pressure, ray);
  const std::vector<double> depths = values_at(*face_.space, state_.wear, ray);
  // At the edge of contact, polynomials in space and in time dip just below zero. std::max keeps a first NaN.
  for (std::size_t i = 0; i < radii.size(); ++i)
    checkpoint_.result.profiles.push_back(
        {state_.rotation, radii[i], std::max(pressures[i], 0.0), std::max(depths[i], 0.0),
         radii[i] > 0 ? std::max(run_in.at(ray[i] - model_.pivot.value_or(Vec2{})), 0.0) / radii[i] : not_a_number});

  if (!observer_.show_frame) return;
  Nodal depth(face_.size());
  Nodal profile(face_.size());
  for (std::size_t i = 0; i < face_.size(); ++i) {
    depth[i] = std::max(state_.wear[i], 0.0);
    profile[i] = -gap_[i] - depth[i];
  }
  observer_.show_frame(
      face_.draw(
          {{"pressure", 1, state_.contact.pressure}, {"wear_depth", 1, depth}, {"unloaded_profile", 1, profile}}),
      state_.rotation);
}

}  // namespace tribofem
