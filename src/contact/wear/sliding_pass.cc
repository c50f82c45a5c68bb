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

double volume_of(const half_space::Grid& grid, const CellValues& depths) {
  return grid.cell_area() * sum_over(grid.comm, std::accumulate(depths.begin(), depths.end(), 0.0));
}

void scale_to(double volume, const half_space::Grid& grid, CellValues& depths) {
  if (volume == 0) return;
  const double factor = volume / volume_of(grid, depths);
  for (double& depth : depths) depth *= factor;
}

template <class State>
auto cell_values(State& state) {
  return std::array{&state.wear, &state.surface.pressure, &state.surface.gap};
}

}  // namespace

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
  for (CellValues* values : cell_values(state_)) values->resize(grid().own_count());
  if (!checkpoint.history.empty()) {
    state_.record = checkpoint.history.back();
    cell_records().load(*store);
    return;
  }
  GridContact first = press(state_.wear, 0);
  while (hold(first)) first = press(state_.wear, 0);
  state_.surface = std::move(first);
  checkpoint.position.first_touch = lowest_gap(problem_, survey, grid(), new_gap_);
  measure(state_);
  Pass::record();
  Pass::show_frame();
}

void Pass::lay_grid() {
  const Box& window = checkpoint_.position.window;
  solver_ = std::make_unique<half_space::PressureSolver>(half_space::Grid(comm_, window, plan_.cells),
                                                         half_space::Elasticity(problem_.contact));
  solver_->tolerance = std::min(plan_.step_tolerance / 20, 1e-4);
  new_gap_ = sample_gap(problem_, grid());
  if (survey_ == nullptr) return;
  // Wear brings parts of the gap into reach that the load alone does not.
  beyond_ = survey_->low_points();
  for (const Box& box :
       {widened(problem_, window, {1, 1}), problem_.window ? problem_.bounds() : widened(problem_, window, {8, 8})}) {
    const Lattice lattice([&](Vec2 at) { return problem_.gap(at); }, box, 96, 96);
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
  for (CellValues* values : cell_values(state_)) *values = interpolate(state_.surface.grid, *values, grid());
  state_.surface.grid = grid();
  scale_to(state_.record.worn_volume, grid(), state_.wear);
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

CellValues Pass::depths_at(const CellValues& pressure) const {
  CellValues depths(pressure.size());
  collectively(comm_, [&] {
    for_each_foreseen(depths.size(), [&](std::size_t at) { depths[at] = model_.depth_at(pressure[at]); });
  });
  return depths;
}

// The solver takes wear in proportion to the pressure. What another law wears beyond that goes into the gap, from the
// pressure of the round before. The rounds converge, since that proportion is as steep as the law under the load.
GridContact Pass::press(const CellValues& wear, double distance) {
  constexpr int most_rounds = 12;
  CellValues gap = new_gap_;
  for (std::size_t at = 0; at < gap.size(); ++at) gap[at] += wear[at];
  if (!model_.law || distance == 0) {
    solver_->compliance.set_local(model_.coefficient * distance);
    return solver_->solve(std::move(gap), problem_.contact.load);
  }

  const half_space::Patch& patch = state_.record.patch;
  const auto slope_at = [&](double p) { return (model_.depth_at(1.01 * p) - model_.depth_at(p)) / (0.01 * p); };
  const double mean = problem_.contact.load / patch.area;
  const double slope = std::max({slope_at(patch.peak_pressure), slope_at(mean), model_.depth_at(mean) / mean});
  solver_->compliance.set_local(slope * distance);
  const auto beyond_slope = [&](const CellValues& pressure) {
    CellValues depths = depths_at(pressure);
    for (std::size_t at = 0; at < depths.size(); ++at) depths[at] = distance * (depths[at] - slope * pressure[at]);
    return depths;
  };
  CellValues extra = beyond_slope(state_.surface.pressure);
  for (int round = 1;; ++round) {
    CellValues worn = gap;
    for (std::size_t at = 0; at < gap.size(); ++at) worn[at] += extra[at];
    GridContact contact = solver_->solve(std::move(worn), problem_.contact.load);
    CellValues change = std::exchange(extra, beyond_slope(contact.pressure));
    for (std::size_t at = 0; at < gap.size(); ++at) change[at] -= extra[at];
    // This error need only be small against the step's own wear, since the pressure is read from that.
    const double allowed = plan_.step_tolerance * distance * model_.depth_at(patch.peak_pressure);
    const double miss = largest_size(comm_, change);
    if (miss <= allowed) return contact;
    if (round < most_rounds) continue;
    is_settled_ = is_settled_ && miss <= plan_.step_tolerance * state_.record.deepest_wear / 2;
    return contact;
  }
}

void Pass::measure(State& state) const {
  state.record = {state.record.distance, largest_of(comm_, state.wear), volume_of(grid(), state.wear),
                  state.surface.approach - checkpoint_.position.first_touch, survey_patch(state.surface)};
}

double Pass::try_step(double step) {
  // Near the end the window grows only if it must: the last steps are too short to wear off what interpolation leaves.
  if (time() < 0.8 * model_.distance) hold(state_.record.patch.extent);
  if (time() > 0) solver_->start_from(state_.surface.pressure);
  is_settled_ = true;
  GridContact whole = press(state_.wear, step);
  while (hold(whole)) whole = press(state_.wear, step);

  const CellValues in_whole = depths_at(whole.pressure);
  const CellValues in_first = depths_at(press(state_.wear, step / 2).pressure);
  CellValues wear = state_.wear;
  for (std::size_t at = 0; at < wear.size(); ++at) wear[at] += step / 2 * in_first[at];
  solver_->start_from(whole.pressure);
  trial_.surface = press(wear, step / 2);
  if (!is_settled_) return infinity;

  const CellValues in_second = depths_at(trial_.surface.pressure);
  double error = 0;
  for (std::size_t at = 0; at < wear.size(); ++at) {
    const double halves = (in_first[at] + in_second[at]) / 2;
    error = std::max(error, step * std::abs(halves - in_whole[at]));
    wear[at] = step * (2 * halves - in_whole[at]);
  }
  // At the rim the extrapolation may fall below zero. Cutting that off must not add to the volume.
  const double volume =
      model_.law ? std::max(volume_of(grid(), wear), 0.0) : model_.coefficient * step * problem_.contact.load;
  for (double& depth : wear) depth = std::max(depth, 0.0);
  scale_to(volume, grid(), wear);
  for (std::size_t at = 0; at < wear.size(); ++at) wear[at] += state_.wear[at];
  trial_.wear = std::move(wear);
  measure(trial_);
  // The pressure of an implicit step lags by half its length, which the same extrapolation takes out of its peak.
  double& peak = trial_.record.patch.peak_pressure;
  peak = std::max(2 * peak - largest_of(comm_, whole.pressure), problem_.contact.load / trial_.record.patch.area);
  trial_.record.approach += trial_.surface.approach - whole.approach;

  const Record& start = checkpoint_.history.front();
  const double least_depth = 0.1 * std::min(start.approach, model_.worn_volume() / start.patch.area);
  return max_over(comm_, error) / (plan_.step_tolerance * (trial_.record.deepest_wear + least_depth));
}

void Pass::accept_step(double /*step*/, double end) {
  std::swap(state_, trial_);
  state_.record.distance = end;
}

std::vector<Stop> Pass::plan_stops() const {
  if (model_.distance == 0) return {};
  // Over this distance the wear comes to a tenth of the elastic approach.
  const Record& start = checkpoint_.history.front();
  const double mean = problem_.contact.load / start.patch.area;
  const double coefficient =
      model_.law ? std::max(model_.coefficient, model_.depth_at(mean) / mean) : model_.coefficient;
  const double time_constant = 0.1 * start.approach * start.patch.area / (coefficient * problem_.contact.load);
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
  return {checkpoint_.history, std::move(state_.surface), std::move(state_.wear), {}};
}

void Pass::show_frame() {
  if (!observer_.show_grid_frame) return;
  GridPiece piece = draw_surface(state_.surface);
  add_field(grid(), "wear_depth", state_.wear, piece);
  observer_.show_grid_frame(piece, time());
}

std::string Pass::status() const {
  return "distance " + to_text(time(), 3) + " of " + to_text(model_.distance, 3) + " m, step " +
         std::to_string(checkpoint_.history.size() - 1) + ", " + std::to_string(grid().cell_count()) + " cells";
}

/// One for each row.
RecordPlaces Pass::cell_records() {
  RecordPlaces records{std::vector<std::uint64_t>(grid().own.count()), cell_values(state_).size() * grid().nx, {}};
  std::iota(records.keys.begin(), records.keys.end(), grid().own.first);
  for (std::size_t at = 0; at < grid().own_count(); ++at)
    for (CellValues* values : cell_values(state_)) records.places.push_back(&(*values)[at]);
  return records;
}

}  // namespace tribofem::sliding_wear
