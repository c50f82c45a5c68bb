#include "lubrication/transient/wall_history.h"

#include "core/parallel.h"
#include "lubrication/walls/compliance.h"

namespace tribofem {
namespace {

template <class Of>
Nodal weighted_sum(const std::vector<double>& weights, const Of& function_of) {
  Nodal sum(function_of(0).size());
  for (std::size_t i = 0; i < weights.size(); ++i)
    for (std::size_t node = 0; node < sum.size(); ++node) sum[node] += weights[i] * function_of(i)[node];
  return sum;
}

Nodal weighted_sum(const std::vector<double>& weights, const std::vector<Nodal>& functions) {
  return weighted_sum(weights, [&](std::size_t i) -> const Nodal& { return functions[i]; });
}

}  // namespace

WallHistory::WallHistory(const MovingFilm& model, FilmSolver& solver, double precision)
    : model_(model),
      solver_(solver),
      deflections_(model.order() + 1, Nodal(model.walls.yield() ? solver.space().node_count() : 0)),
      pressures_(deflections_) {
  FilmWalls& walls = solver.walls;
  walls.compliance =
      compliance_of(model.walls.liner, model.housing, solver.space(), model.film.feeds, model.lands.copies);
  walls.precision = precision;
  walls.first_film = 1e-2 * model.film.gap(model.narrowest(model.start).value);
  if (!model.walls.wear) return;
  latest_rates_ = worn_ = wear.emplace(solver.space()).depths;
  share_wear();
}

void WallHistory::plan(const std::vector<double>& foresight, const std::vector<double>& weights, double lag) {
  if (!model_.walls.yield()) return;
  FilmWalls& walls = solver_.walls;
  walls.deflection = foreseen_ = weighted_sum(foresight, deflections_);
  walls.pressure = weighted_sum(foresight, pressures_);
  walls.rate = {lag, weighted_sum(weights, deflections_)};
  for (double& anchor : walls.rate->anchor) anchor *= -lag;
}

FilmWalls::Change WallHistory::combined(const std::vector<FilmWalls::Change>& changes, Vec2 amounts) const {
  if (!model_.walls.yield()) return {};
  std::vector<double> weights{amounts.x, amounts.y};
  weights.resize(changes.size());
  return {{weighted_sum(weights, [&](std::size_t j) -> const Nodal& { return changes[j].pressure; }), {}},
          weighted_sum(weights, [&](std::size_t j) -> const Nodal& { return changes[j].deflection; })};
}

FilmTangent::Shift WallHistory::unforeseen_deflection() const {
  return values_at_gauss_points(solver_.space(),
                                weighted_sum({1, -1}, std::vector{solver_.walls.deflection, foreseen_}));
}

double WallHistory::relative_size(const FilmTangent::Shift& shift) const {
  const double asperities = model_.walls.can_touch() ? model_.walls.roughness->roughness / 2 : 0;
  double largest = 0;
  for (std::size_t q = 0; q < shift.size(); ++q)
    largest = std::max(largest, std::abs(shift[q]) / (solver_.equation.thickness[q] + asperities));
  return max_over(solver_.space().comm, largest);
}

WallHistory::Yielding WallHistory::yielding() const {
  const FilmWalls& walls = solver_.walls;
  if (!walls.yield()) return {};
  if (!model_.housing) return {{}, largest_of(solver_.space().comm, walls.deflection)};
  const Vec2 center = walls.compliance.center(walls.forces(), solver_.feeds.pressures_in(solver_.pressure()));
  const std::vector<Vec2> positions = solver_.space().node_positions();
  Nodal depths = walls.deflection;
  for (std::size_t node = 0; node < depths.size(); ++node)
    depths[node] -= dot(center, direction(positions[node].y / model_.housing->radius));
  return {center, largest_of(solver_.space().comm, depths)};
}

void WallHistory::accept(double step) {
  for (auto [history, latest] :
       {std::pair{&deflections_, &solver_.walls.deflection}, {&pressures_, &solver_.walls.pressure}}) {
    std::rotate(history->begin(), history->end() - 1, history->end());
    history->front() = *latest;
  }
  if (!wear) return;
  const Nodal rates = WearRate::of(solver_, model_.walls.wear->law, {model_.temperature, model_.temperature}).depths;
  for (std::size_t node = 0; node < rates.size(); ++node) worn_[node] += step * (latest_rates_[node] + rates[node]) / 2;
  latest_rates_ = rates;
}

void WallHistory::start_from(Nodal deflection, Nodal pressure) {
  deflections_[0] = std::move(deflection);
  pressures_[0] = std::move(pressure);
}

bool WallHistory::wear_on(double rubbing_power, double deepest) {
  const WearRate mean{weighted_sum({1 / model_.span}, std::vector<Nodal>{worn_}), rubbing_power};
  const bool has_worn = wear->advance(solver_.space(), mean, model_.walls.wear->duration, deepest);
  share_wear();
  return has_worn;
}

void WallHistory::start_period() { std::fill(worn_.begin(), worn_.end(), 0.0); }

void WallHistory::share_wear() {
  if (wear) solver_.walls.warp = wear->depths;
}

std::vector<Nodal*> WallHistory::functions() {
  std::vector<Nodal*> all;
  for (std::size_t i = 0; i < deflections_.size() && model_.walls.yield(); ++i)
    all.insert(all.end(), {&deflections_[i], &pressures_[i]});
  if (wear) all.insert(all.end(), {&wear->depths, &wear->last_rates, &latest_rates_, &worn_});
  return all;
}

}  // namespace tribofem
