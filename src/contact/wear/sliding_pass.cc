#include "contact/wear/sliding_pass.h"

#include <numeric>
#include <utility>

#include "contact/half_space/fields.h"
#include "contact/half_space/window.h"
#include "core/foresee.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem::sliding_wear {
namespace {

using half_space::GridContact;

/// Margins around the scar, as shares of its size: the least that is kept, and that of a window that has just grown.
constexpr double least_margin = 0.06;
constexpr double new_margin = 0.22;

}  // namespace

// The first checkpoints end before the rest of each record.
void Checkpoint::pass(Archive& archive) {
  archive(position);
  for (std::vector<Record>* records : {&coarser, &history}) {
    std::vector<FirstBody> firsts(records->begin(), records->end());
    archive(firsts);
    records->resize(firsts.size());
    for (std::size_t k = 0; k < firsts.size(); ++k) static_cast<FirstBody&>((*records)[k]) = firsts[k];
  }
  for (std::vector<Record>* records : {&coarser, &history})
    for (Record& record : *records)
      if (archive.has_more()) archive(record.rest);
}

Pass::Pass(MPI_Comm comm, const Model& model, const GapSurvey* survey, const Plan& plan, Checkpoint& checkpoint,
           HistoryObserver observer, CheckpointStore* store)
    : comm_(comm),
      model_(model),
      problem_(model.outlined()),
      survey_(survey),
      plan_(plan),
      checkpoint_(checkpoint),
      observer_(std::move(observer)),
      store_(store) {
  lay_grid();
  state_.surface.grid = grid();
  for (CellValues* values : cell_values()) values->resize(grid().own_count());
  fill_unsaved();
  if (!checkpoint.history.empty()) {
    state_.record = checkpoint.history.back();
    cell_records().load(*store);
    return;
  }
  press_first();
  checkpoint.position.first_touch = lowest_gap(problem_, survey, grid(), new_gap_);
  find_slides(state_);
  measure(state_);
  Pass::record();
  Pass::show_frame();
}

std::vector<CellValues*> Pass::cell_values() {
  std::vector values{&state_.wear[0], &state_.surface.pressure, &state_.surface.gap};
  if (model_.bodies[1].wears()) values.push_back(&state_.wear[1]);
  if (std::isfinite(problem_.hardness)) values.push_back(&state_.dent);
  if (model_.fretting) values.push_back(&state_.slides);
  return values;
}

void Pass::fill_unsaved() {
  state_.wear[1].resize(grid().own_count());
  state_.dent.resize(grid().own_count());
  state_.slides.resize(grid().own_count(), 1);
}

// A groove changes the contact that ploughs it, until its pressure is elastic.
void Pass::press_first() {
  constexpr int most_passages = 200;
  double deepest = 0;
  for (int passage = 0; passage < most_passages; ++passage) {
    GridContact first = press(state_.wear, state_.slides, 0).surface;
    while (hold(first)) first = press(state_.wear, state_.slides, 0).surface;
    state_.surface = std::move(first);
    const double more = keep_dent(state_);
    deepest += more;
    if (!model_.ploughs || more <= plan_.step_tolerance * deepest / 20) return;
  }
}

double Pass::keep_dent(State& state) const {
  CellValues more = std::exchange(state.surface.flattening, {});
  if (model_.ploughs) more = row_peaks(grid(), std::move(more));
  for (std::size_t at = 0; at < more.size(); ++at) state.dent[at] += more[at];
  return std::max(largest_of(comm_, more), 0.0);
}

void Pass::find_slides(State& state) {
  if (cycle_) state.record.rest.cycle = cycle_->solve(state.surface, state.slides);
}

double Pass::volume_of(int body, const CellValues& depths) const {
  const double repeats = body == 1 && model_.track ? *model_.track / grid().window().size().x : 1;
  return repeats * integral(grid(), depths);
}

void Pass::scale_to(double volume, int body, CellValues& depths) const {
  if (volume == 0) return;
  const double factor = volume / volume_of(body, depths);
  for (double& depth : depths) depth *= factor;
}

void Pass::lay_grid() {
  const Box& window = checkpoint_.position.window;
  solver_ = std::make_unique<half_space::PressureSolver>(problem_.grid(comm_, window, plan_.cells),
                                                         half_space::Elasticity(problem_.contact), problem_.hardness);
  solver_->tolerance = std::min(plan_.step_tolerance / 20, 1e-4);
  if (model_.fretting) cycle_ = std::make_unique<FrettingCycle>(model_, grid(), solver_->tolerance / 4);
  new_gap_ = sample_gap(problem_, grid());
  if (survey_ == nullptr) return;
  // Wear brings parts of the gap into reach that the load alone does not.
  beyond_ = survey_->low_points();
  for (const Box& box :
       {widened(problem_, window, {1, 1}), problem_.window ? problem_.bounds() : widened(problem_, window, {8, 8})}) {
    const Box searched = grid().is_line ? Box{{box.low.x, 0}, {box.high.x, 0}} : box;
    const Lattice lattice([&](Vec2 at) { return problem_.gap(at); }, searched, 96, grid().is_line ? 0 : 96);
    for (std::size_t point = 0; point < lattice.size(); ++point)
      if (norm(lattice[point].place) < survey_->end()) beyond_.push_back(lattice[point]);
  }
}

bool Pass::hold(const Box& needed) {
  Box& window = checkpoint_.position.window;
  const Vec2 size = window.size();
  const auto with = [&](double margin) {
    Box wider = widened(problem_, needed, {margin, margin});
    wider.include(window.low);
    wider.include(window.high);
    return wider;
  };
  if (const Vec2 least = with(least_margin).size(); least.x < 1.0001 * size.x && least.y < 1.0001 * size.y)
    return false;
  window = with(new_margin);
  lay_grid();
  for (CellValues* values : cell_values()) *values = interpolate(state_.surface.grid, *values, grid());
  state_.surface.grid = grid();
  if (model_.track) state_.wear[1] = row_peaks(grid(), std::move(state_.wear[1]));
  if (model_.ploughs) state_.dent = row_peaks(grid(), std::move(state_.dent));
  for (const int body : {0, 1}) scale_to(state_.record.volume_of(body), body, state_.wear[body]);
  if (!checkpoint_.history.empty()) find_slides(state_);
  return true;
}

bool Pass::hold(const GridContact& contact) {
  const Box patch = survey_patch(contact).extent;
  refuse_contact_at_edge(problem_, contact.grid, patch);
  if (const auto [along_x, along_y] = reached_sides(problem_, contact.grid, patch, false); along_x || along_y)
    return hold(patch);
  const std::optional<Box> overlap = overlap_outside(problem_, beyond_, contact);
  return overlap && hold(*overlap);
}

// The solver takes wear in proportion to the pressure. What a law or a coating wears beyond that goes into the gap,
// from the pressure of the round before. The rounds converge, since that proportion is as steep as the law.
Pass::Pressed Pass::press(const Depths& wear, const CellValues& slides, double distance) {
  constexpr int most_rounds = 12;
  const Abrasion abrasion{model_, grid(), state_.record.patch, slides, distance};
  const auto losses_under = [&](const CellValues& pressure) {
    return std::array{abrasion.loss(0, wear[0], pressure), abrasion.loss(1, wear[1], pressure)};
  };
  const auto beyond = [&](const std::array<Loss, 2>& slopes, const std::array<Loss, 2>& losses,
                          const CellValues& pressure) {
    CellValues depths = model_.track ? row_sums(grid(), pressure) : pressure;
    for (std::size_t at = 0; at < depths.size(); ++at)
      depths[at] = losses[0].depth[at] - slopes[0].slope[at] * pressure[at] + losses[1].depth[at] -
                   slopes[1].slope[at] * depths[at];
    return depths;
  };
  std::array<Loss, 2> losses = losses_under(state_.surface.pressure);
  CellValues extra = beyond(losses, losses, state_.surface.pressure);
  for (int round = 1;; ++round) {
    CellValues gap = new_gap_;
    CellValues of_own_cell = losses[0].slope;
    for (std::size_t at = 0; at < gap.size(); ++at) {
      gap[at] += wear[0][at] + wear[1][at] + state_.dent[at] + extra[at];
      if (!model_.track) of_own_cell[at] += losses[1].slope[at];
    }
    solver_->compliance.set_wear(std::move(of_own_cell), model_.track ? losses[1].slope : CellValues{});
    GridContact contact = solver_->solve(std::move(gap), problem_.contact.load);

    std::array<Loss, 2> found = losses_under(contact.pressure);
    CellValues change = beyond(losses, found, contact.pressure);
    for (std::size_t at = 0; at < change.size(); ++at) change[at] -= extra[at];
    losses = std::move(found);
    // This error need only be small against the step's own wear, since the pressure is read from that.
    const double allowed =
        plan_.step_tolerance * (largest_of(comm_, losses[0].depth) + largest_of(comm_, losses[1].depth));
    const double miss = largest_size(comm_, change);
    if (miss > allowed && round < most_rounds) {
      extra = beyond(losses, losses, contact.pressure);
      continue;
    }
    is_settled_ = is_settled_ && miss <= std::max(allowed, plan_.step_tolerance * state_.record.total_depth() / 2);
    return {std::move(contact), {std::move(losses[0].depth), std::move(losses[1].depth)}};
  }
}

void Pass::measure(State& state) const {
  Record& record = state.record;
  static_cast<FirstBody&>(record) = {record.distance, largest_of(comm_, state.wear[0]), volume_of(0, state.wear[0]),
                                     state.surface.approach - checkpoint_.position.first_touch,
                                     survey_patch(state.surface)};
  record.rest.deepest_wear = largest_of(comm_, state.wear[1]);
  record.rest.worn_volume = volume_of(1, state.wear[1]);
  record.rest.deepest_dent = largest_of(comm_, state.dent);
}

double Pass::try_step(double step) {
  // Near the end the window grows only if it must: the last steps are too short to wear off what interpolation leaves.
  if (time() < 0.8 * model_.distance) hold(state_.record.patch.extent);
  if (time() > 0) solver_->start_from(state_.surface.pressure);
  is_settled_ = true;
  Pressed whole = press(state_.wear, state_.slides, step);
  while (hold(whole.surface)) whole = press(state_.wear, state_.slides, step);

  Pressed first = press(state_.wear, state_.slides, step / 2);
  trial_ = state_;
  trial_.surface = std::move(first.surface);
  find_slides(trial_);
  for (const int body : {0, 1})
    for (std::size_t at = 0; at < new_gap_.size(); ++at) trial_.wear[body][at] += first.lost[body][at];
  solver_->start_from(whole.surface.pressure);
  Pressed second = press(trial_.wear, trial_.slides, step / 2);
  if (!is_settled_) return infinity;

  double error = 0;
  for (const int body : {0, 1}) {
    CellValues& wear = trial_.wear[body];
    for (std::size_t at = 0; at < wear.size(); ++at) {
      const double halves = first.lost[body][at] + second.lost[body][at];
      error = std::max(error, std::abs(halves - whole.lost[body][at]));
      wear[at] = 2 * halves - whole.lost[body][at];
    }
    // At the rim the extrapolation may fall below zero. Cutting that off must not add to the volume.
    const double volume = std::max(volume_of(body, wear), 0.0);
    for (double& depth : wear) depth = std::max(depth, 0.0);
    scale_to(volume, body, wear);
    for (std::size_t at = 0; at < wear.size(); ++at) wear[at] += state_.wear[body][at];
  }
  trial_.surface = std::move(second.surface);
  keep_dent(trial_);
  measure(trial_);
  // The pressure of an implicit step lags by half its length, which the same extrapolation takes out of its peak.
  double& peak = trial_.record.patch.peak_pressure;
  peak =
      std::max(2 * peak - largest_of(comm_, whole.surface.pressure), problem_.contact.load / trial_.record.patch.area);
  peak = std::min(peak, problem_.hardness);
  trial_.record.approach += trial_.surface.approach - whole.surface.approach;

  const double least_depth = 0.1 * std::min(elastic_depth(checkpoint_.history.front()), first_rate() * model_.distance);
  error = max_over(comm_, error);
  return error > 0 ? error / (plan_.step_tolerance * (trial_.record.total_depth() + least_depth)) : 0;
}

void Pass::accept_step(double step, double end) {
  std::swap(state_, trial_);
  find_slides(state_);
  Record& record = state_.record;
  record.distance = end;
  // Within the step, a coating is gone when its own rate of the step before says so.
  const std::vector<Record>& history = checkpoint_.history;
  for (const int body : {0, 1}) {
    const double thickness = problem_.contact.bodies[body].coated_depth();
    if (thickness == 0 || record.depth_of(body) < thickness || record.rest.worn_through[body] > 0) continue;
    const Record& last = history.back();
    const Record& other = history.size() > 1 ? history[history.size() - 2] : record;
    const double rate = (last.depth_of(body) - other.depth_of(body)) / (last.distance - other.distance);
    record.rest.worn_through[body] = last.distance + std::min((thickness - last.depth_of(body)) / rate, step);
  }
}

// The approach of a line is mostly that of the bodies far from it.
double Pass::elastic_depth(const Record& record) const {
  const Vec2 extent = record.patch.extent.size();
  return record.approach / (grid().is_line ? 1 + std::log1p(extent.y / extent.x) : 1);
}

double Pass::first_rate() const {
  const Record& start = checkpoint_.history.front();
  const double load = problem_.contact.load;
  const double mean = load / start.patch.area;
  double coefficient = 0;
  for (const int body : {0, 1}) {
    const Wearing& wearing = model_.bodies[body];
    const double share = body == 1 && model_.track ? start.patch.extent.size().x / *model_.track : 1;
    coefficient += share * (!wearing.coatings.empty() ? wearing.coatings.front()
                                                      : std::max(wearing.coefficient, wearing.depth_at(mean) / mean));
  }
  return coefficient * mean * (model_.fretting ? start.rest.cycle.energy / (problem_.friction * load) : 1);
}

std::vector<Stop> Pass::plan_stops() const {
  if (model_.distance == 0) return {};
  // Over this distance the wear comes to a tenth of the elastic approach.
  const double time_constant =
      std::min(0.1 * elastic_depth(checkpoint_.history.front()) / first_rate(), 1e9 * model_.distance);
  const auto count = static_cast<int>(6 * std::log1p(model_.distance / time_constant));
  std::vector<Stop> stops = widening_stops(model_.distance, time_constant, model_.frames, std::max(count, 20));
  // Ever shorter steps sharpen the rim of the last pressure.
  for (const double left : {0.04, 0.012, 0.004})
    if (const double distance = (1 - left) * model_.distance;
        distance > stops[stops.size() - 2].time + left * model_.distance)
      stops.insert(stops.end() - 1, {distance});
  return stops;
}

Result Pass::run() {
  const std::vector<Stop> stops = plan_stops();
  TimeCursor& cursor = checkpoint_.position.cursor;
  if (time() == 0 && !stops.empty()) cursor.control.wanted = stops.front().time;
  run_through(stops, cursor, observer_.progress, store_);
  if (std::isfinite(problem_.hardness)) state_.surface.flattening = std::move(state_.dent);
  return {checkpoint_.history, std::move(state_.surface), std::move(state_.wear), {}};
}

void Pass::show_frame() {
  if (!observer_.show_grid_frame) return;
  GridPiece piece = draw_surface(state_.surface);
  add_field(grid(), "wear_depth", state_.wear[0], piece);
  if (model_.bodies[1].wears()) add_field(grid(), "body_2_wear_depth", state_.wear[1], piece);
  if (std::isfinite(problem_.hardness)) add_field(grid(), "flattening", state_.dent, piece);
  if (model_.fretting) add_field(grid(), "slip_distance", state_.slides, piece);
  observer_.show_grid_frame(piece, time());
}

std::string Pass::status() const {
  return (model_.fretting ? "cycle " : "distance ") + to_text(time(), 3) + " of " + to_text(model_.distance, 3) +
         (model_.fretting ? ", step " : " m, step ") + std::to_string(checkpoint_.history.size() - 1) + ", " +
         std::to_string(grid().cell_count()) + " cells";
}

/// One for each row.
RecordPlaces Pass::cell_records() {
  const std::vector<CellValues*> saved = cell_values();
  RecordPlaces records{std::vector<std::uint64_t>(grid().own.count()), saved.size() * grid().nx, {}};
  std::iota(records.keys.begin(), records.keys.end(), grid().own.first);
  for (std::size_t at = 0; at < grid().own_count(); ++at)
    for (CellValues* values : saved) records.places.push_back(&(*values)[at]);
  return records;
}

}  // namespace tribofem::sliding_wear
