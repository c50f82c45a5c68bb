#include "contact/wear/sliding_pass.h"

#include <numeric>

#include "contact/half_space/fields.h"
#include "contact/half_space/window.h"
#include "core/parallel.h"
#include "core/plain_bytes.h"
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

std::string Journal::to_bytes() const {
  std::string bytes;
  plain_bytes::put(bytes, position);
  plain_bytes::put_list(bytes, coarser);
  plain_bytes::put_list(bytes, history);
  return bytes;
}

Journal Journal::from_bytes(std::string_view bytes) {
  if (bytes.empty()) return {};
  return {plain_bytes::take<Position>(bytes), plain_bytes::take_list<Record>(bytes),
          plain_bytes::take_list<Record>(bytes)};
}

Pass::Pass(MPI_Comm comm, const Model& model, const GapSurvey* survey, const Plan& plan, Journal& journal,
           HistoryObserver observer, CheckpointStore* store)
    : comm_(comm),
      model_(model),
      problem_(model.outlined()),
      survey_(survey),
      plan_(plan),
      journal_(journal),
      observer_(std::move(observer)),
      store_(store) {
  lay_grid();
  state_.surface.grid = grid();
  if (!journal.history.empty()) {
    state_.record = journal.history.back();
    KeyedRecords records = empty_records();
    store->load(records);
    for (auto value = records.values.begin(); value != records.values.end();)
      for (CellValues* values : cell_values(state_)) values->push_back(*value++);
    return;
  }
  for (CellValues* values : cell_values(state_)) values->resize(grid().own_count());
  GridContact first = press(state_.wear, 0);
  while (hold(first)) first = press(state_.wear, 0);
  state_.surface = std::move(first);
  journal.position.first_touch = lowest_gap(problem_, survey, grid(), new_gap_);
  measure(state_);
  Pass::record();
  Pass::show_frame();
}

void Pass::lay_grid() {
  const Box& window = journal_.position.window;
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
  Box& window = journal_.position.window;
  const Vec2 size = window.size();
  const auto with = [&](double margin) {
    Box wider = widened(problem_, needed, {margin, margin});
    wider.include(window.low), wider.include(window.high);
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

GridContact Pass::press(const CellValues& wear, double distance) {
  CellValues gap = new_gap_;
  for (std::size_t at = 0; at < gap.size(); ++at) gap[at] += wear[at];
  solver_->compliance.set_local(model_.coefficient * distance);
  return solver_->solve(std::move(gap), problem_.contact.load);
}

void Pass::measure(State& state) const {
  state.record = {state.record.distance, largest_of(comm_, state.wear), volume_of(grid(), state.wear),
                  state.surface.approach - journal_.position.first_touch, survey_patch(state.surface)};
}

double Pass::try_step(double step) {
  // Near the end the window grows only if it must: the last steps are too short to wear off what interpolation leaves.
  if (time() < 0.8 * model_.distance) hold(state_.record.patch.extent);
  if (time() > 0) solver_->start_from(state_.surface.pressure);
  GridContact whole = press(state_.wear, step);
  while (hold(whole)) whole = press(state_.wear, step);

  const double per_pressure = model_.coefficient * step;
  const GridContact first = press(state_.wear, step / 2);
  CellValues wear = state_.wear;
  for (std::size_t at = 0; at < wear.size(); ++at) wear[at] += per_pressure / 2 * first.pressure[at];
  solver_->start_from(whole.pressure);
  trial_.surface = press(wear, step / 2);

  double error = 0;
  for (std::size_t at = 0; at < wear.size(); ++at) {
    const double halves = (first.pressure[at] + trial_.surface.pressure[at]) / 2;
    error = std::max(error, per_pressure * std::abs(halves - whole.pressure[at]));
    wear[at] = std::max(2 * halves - whole.pressure[at], 0.0);
  }
  scale_to(per_pressure * problem_.contact.load, grid(), wear);
  for (std::size_t at = 0; at < wear.size(); ++at) wear[at] += state_.wear[at];
  trial_.wear = std::move(wear);
  measure(trial_);
  // The pressure of an implicit step lags by half its length, which the same extrapolation takes out of its peak.
  double& peak = trial_.record.patch.peak_pressure;
  peak = std::max(2 * peak - largest_of(comm_, whole.pressure), problem_.contact.load / trial_.record.patch.area);
  trial_.record.approach += trial_.surface.approach - whole.approach;

  const Record& start = journal_.history.front();
  const double least_depth = 0.1 * std::min(start.approach, model_.worn_volume() / start.patch.area);
  // The error goes with the square of the step, and the control expects the fourth power.
  return square(max_over(comm_, error) / (plan_.step_tolerance * (trial_.record.deepest_wear + least_depth)));
}

void Pass::accept_step(double /*step*/, double end) {
  std::swap(state_, trial_);
  state_.record.distance = end;
}

std::vector<Stop> Pass::plan_stops() const {
  if (model_.distance == 0) return {};
  // Over this distance the wear comes to a tenth of the elastic approach.
  const Record& start = journal_.history.front();
  const double time_constant = 0.1 * start.approach * start.patch.area / (model_.coefficient * problem_.contact.load);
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
  TimeCursor& cursor = journal_.position.cursor;
  if (time() == 0 && !stops.empty()) cursor.control.wanted = stops.front().time;
  run_through(stops, cursor, observer_.progress, store_);
  return {journal_.history, std::move(state_.surface), std::move(state_.wear), {}};
}

void Pass::show_frame() {
  if (!observer_.show_grid_frame) return;
  GridPiece piece = draw_surface(state_.surface);
  add_field(grid(), "wear_depth", state_.wear, piece);
  observer_.show_grid_frame(piece, time());
}

std::string Pass::status() const {
  return "distance " + to_text(time(), 3) + " of " + to_text(model_.distance, 3) + " m, step " +
         std::to_string(journal_.history.size() - 1) + ", " + std::to_string(grid().cell_count()) + " cells";
}

/// One for each row.
KeyedRecords Pass::empty_records() const {
  KeyedRecords records{std::vector<std::uint64_t>(grid().own.count()), cell_values(state_).size() * grid().nx, {}};
  std::iota(records.keys.begin(), records.keys.end(), grid().own.first);
  return records;
}

void Pass::save(CheckpointStore& store) const {
  KeyedRecords records = empty_records();
  for (std::size_t at = 0; at < grid().own_count(); ++at)
    for (const CellValues* values : cell_values(state_)) records.values.push_back((*values)[at]);
  store.save(journal_.to_bytes(), records);
}

}  // namespace tribofem::sliding_wear
