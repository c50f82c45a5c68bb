#include "lubrication/transient/film_stepper.h"

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "fem/probing.h"
#include "fem/transfer.h"
#include "numerics/lagrange.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

constexpr std::size_t kept_densities = 3;

/// A film that has cavitated all over does not hold a body without mass. This share of its usual damping does.
constexpr double faint_damping = 1e-7;

double usual_damping(const FilmSolver& solver, Vec2 extent, double area) {
  const double reach = std::min(extent.x, extent.y);
  const double thickest = largest_of(solver.space().comm, solver.equation.thickness);
  const double conductance = solver.film().flow({}, thickest, {}).conductance.xx;
  return area * square(reach) / (30 * conductance);
}

/// The rank's cells by a key of their corner, which is the same on any number of ranks.
std::map<std::uint64_t, int> cells_by_key(const ElementSpace& space) {
  constexpr unsigned bits = 20;
  const auto steps = [](double share) { return static_cast<std::uint64_t>(std::llround(std::ldexp(share, bits))); };
  std::map<std::uint64_t, int> cells;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const Patch& patch = space.cells[cell];
    cells[(std::uint64_t{patch.coarse_cell} << bits | steps(patch.corner.x)) << bits | steps(patch.corner.y)] = cell;
  }
  return cells;
}

}  // namespace

FilmStepper::FilmStepper(const MovingFilm& model, std::shared_ptr<FilmSolver> film, double balance)
    : solver(std::move(film)),
      walls(model, *solver, balance),
      model_(model),
      balance_(balance),
      lands_(model.lands),
      film_(model.film),
      voids_(model.conserves() ? model.order() : 1, Nodal(solver->space().node_count())),
      densities_(model.is_compressible ? kept_densities : 0, std::vector<double>(solver->space().cell_nodes.size())) {}

RecordPlaces FilmStepper::places_of(std::size_t void_count) {
  const ElementSpace& space = solver->space();
  for (Nodal& voids : voids_) space.exchange->copy_to_ghosts(voids.data());
  const std::vector<Nodal*> of_walls = walls.functions();
  RecordPlaces records{{}, (1 + void_count + densities_.size() + of_walls.size()) * space.nodes_per_cell(), {}};
  for (const auto& [key, cell] : cells_by_key(space)) {
    records.keys.push_back(key);
    for (int k = 0; k < space.nodes_per_cell(); ++k) {
      const int node = space.nodes_of(cell)[k];
      for (std::size_t i = 0; i < void_count; ++i) records.places.push_back(&voids_[i][node]);
      records.places.push_back(&solver->cavitation.indicator[node]);
      for (Nodal* function : of_walls) records.places.push_back(&(*function)[node]);
      for (std::vector<double>& earlier : densities_)
        records.places.push_back(&earlier[static_cast<std::size_t>(cell) * space.nodes_per_cell() + k]);
    }
  }
  return records;
}

void FilmStepper::load(const CheckpointStore& store, bool is_older) {
  places_of(is_older ? 1 : voids_.size()).load(store);
  walls.share_wear();
  if (is_older && model_.conserves()) past.resize(1);
}

void FilmStepper::plan_storage(const std::vector<double>& weights, double lag) {
  Nodal anchors(voids_[0].size());
  for (std::size_t i = 0; i < weights.size(); ++i)
    for (std::size_t node = 0; node < anchors.size(); ++node) anchors[node] -= lag * weights[i] * voids_[i][node];
  film_.storage = {lag, std::move(anchors)};
}

/// The density follows the same formula as the place, through as many of the latest times as have densities.
void FilmStepper::plan_compression(std::vector<double> times, double end) {
  while (!times.empty() && largest_of(solver->space().comm, densities_[times.size() - 1]) <= 0) times.pop_back();
  if (times.empty()) return;
  const std::vector<double> weights = lagrange::slope_weights(times, end);
  const double lag = -1 / std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<double> anchors(densities_[0].size());
  for (std::size_t i = 0; i < weights.size(); ++i)
    for (std::size_t q = 0; q < anchors.size(); ++q) anchors[q] -= lag * weights[i] * densities_[i][q];
  film_.compression = {lag, std::move(anchors)};
}

void FilmStepper::keep_densities() {
  if (!model_.is_compressible) return;
  std::rotate(densities_.begin(), densities_.end() - 1, densities_.end());
  const std::vector<Sloped> oil = solver->equation.densities();
  for (std::size_t q = 0; q < oil.size(); ++q) densities_[0][q] = oil[q].value;
}

Vec2 FilmStepper::relative_velocity() const {
  return trial_.velocity - model_.turn_at(trial_.time).slope * Vec2{-trial_.place.y, trial_.place.x};
}

Film::Samples FilmStepper::samples_at(Vec2 place, Vec2 velocity) const {
  Film::Samples samples{shape_, std::vector<double>(shape_.size())};
  for (std::size_t j = 0; j < model_.freedoms; ++j)
    for (std::size_t q = 0; q < shape_.size(); ++q) {
      samples.thickness[q] += (j == 0 ? place.x : place.y) * modes_->values[j][q];
      samples.squeeze[q] += (j == 0 ? velocity.x : velocity.y) * modes_->values[j][q];
    }
  return samples;
}

Vec2 FilmStepper::place_lands(const Point& point) {
  const Vec2 place = turned(point.place, -model_.turn_at(point.time).value);
  lands_.coordinates[0] = place.x;
  lands_.coordinates[1] = place.y;
  lands_.shape_film(film_);
  return place;
}

void FilmStepper::solve_film() {
  const double angle = model_.turn_at(trial_.time).value;
  const Vec2 place = place_lands(trial_);
  film_.runner = model_.runner(trial_.time);
  const Vec2 velocity = turned(relative_velocity(), -angle);
  film_.squeeze = [modes = lands_.modes, velocity](Vec2 at) {
    const Coordinates here = modes(at);
    return dot({here[0], here[1]}, velocity);
  };
  if (modes_) film_.samples = samples_at(place, velocity);
  solver->solve(film_);

  const ElementSpace& space = solver->space();
  if (!modes_) {
    modes_.emplace(*solver, lands_, model_.freedoms);
    space.foresee_gauss_points([&](std::size_t, const auto& point) { lands_.shape(point.position); });
    space.for_gauss_points([&](std::size_t, const auto& point) { shape_.push_back(lands_.shape(point.position)); });
  }
  std::vector<double> forces(2);
  const std::vector<double>& contact = solver->equation.contact_pressures;
  for (std::size_t j = 0; j < model_.freedoms; ++j) {
    forces[j] = std::inner_product(solver->pressure().begin(), solver->pressure().begin() + space.owned_nodes,
                                   modes_->volumes[j].begin(), 0.0);
    if (contact.empty()) continue;
    space.for_gauss_points(
        [&](std::size_t q, const auto& point) { forces[j] += point.weight * contact[q] * modes_->values[j][q]; });
  }
  sum_over(space.comm, forces);
  trial_.force = lands_.copies * turned({forces[0], forces[1]}, angle) + model_.feed_force;
}

/// A mesh that turns sees a velocity that moves the place, and so changes the relative velocity a little more.
StepDamping FilmStepper::trial_damping(double lag) {
  StepDamping damping = step_damping(*solver, *modes_, lag);
  std::vector<double>& own = damping.matrix;
  for (double& entry : own) entry *= lands_.copies;
  if (!model_.turn) return damping;
  const Sloped turn = model_.turn(trial_.time);
  const auto column = [&](Vec2 unit) {
    const Vec2 seen = turned(unit - lag * turn.slope * Vec2{-unit.y, unit.x}, -turn.value);
    return turned({dot({own[0], own[1]}, seen), dot({own[2], own[3]}, seen)}, turn.value);
  };
  const Vec2 along_x = column({1, 0});
  const Vec2 along_y = column({0, 1});
  own = {along_x.x, along_y.x, along_x.y, along_y.y};
  return damping;
}

/// No change may take more than about half of the film that is left.
double FilmStepper::speed_up(Vec2 change, const Stage& stage, const StepDamping& damping) {
  double moved = 0;
  if (model_.deforms()) {
    const Vec2 seen = turned(change, -model_.turn_at(trial_.time).value);
    const FilmWalls::Change of_walls = walls.combined(damping.changes, seen);
    FilmTangent::Shift shift = values_at_gauss_points(solver->space(), of_walls.deflection);
    const std::vector<double> of_body = samples_at({}, stage.lag * seen).squeeze;
    std::transform(shift.begin(), shift.end(), of_body.begin(), shift.begin(), std::plus<>());
    moved = walls.relative_size(shift);
    const double share = solver->walls.allowed_share(shift);
    solver->walls.advance(share, of_walls);
    change = share * change;
  } else {
    const auto film_at = [&](Vec2 velocity) { return rigid_film(stage.anchor + stage.lag * velocity); };
    const double film = film_at(trial_.velocity);
    moved = stage.lag * norm(change) / scale_of(film);
    while (film_at(trial_.velocity + change) < film / 2) change = 0.5 * change;
  }
  trial_.velocity = trial_.velocity + change;
  trial_.place = stage.anchor + stage.lag * trial_.velocity;
  return moved;
}

// Newton's method on the velocity.
bool FilmStepper::settle(const Stage& stage) {
  const Vec2 load = model_.load(trial_.time);
  const double inertia = model_.mass > 0 ? model_.mass / stage.lag : 0;
  StepDamping damping;
  for (int iteration = 0; iteration < (stage.lag > 0 ? 12 : 60); ++iteration) {
    trial_.place = stage.anchor + stage.lag * trial_.velocity;
    solve_film();
    const double drag = faint_damping * usual_damping(*solver, extent, area);
    const Vec2 excess = load + trial_.force - model_.spring * trial_.place -
                        inertia * (trial_.velocity - stage.coasting) - drag * trial_.velocity;
    const std::size_t count = model_.freedoms;
    // The last correction is so small that the matrix of the one before will do.
    const bool is_near = norm(excess) <= balance_ * std::max(norm(load), norm(trial_.force));
    if (!is_near || iteration == 0) damping = trial_damping(stage.lag);
    std::vector<double> matrix = damping.matrix;
    for (std::size_t i = 0; i < count; ++i) matrix[i * count + i] += inertia + drag + model_.spring * stage.lag;
    std::vector<double> solution =
        solve_dense(matrix, count == 1 ? std::vector{excess.x} : std::vector{excess.x, excess.y});
    if (solution.empty()) return false;
    solution.resize(2);
    const Vec2 change{solution[0], solution[1]};
    if (!std::isfinite(norm(change))) return false;

    const double film = model_.deforms() ? smallest_of(solver->space().comm, solver->equation.thickness) : trial_film();
    const bool is_balanced =
        is_near || norm(change) <= 1e-3 * balance_ * (norm(trial_.velocity) + model_.fastest_turn * film);
    const double moved = speed_up(change, stage, damping);
    if (is_balanced && moved <= balance_) return true;
  }
  return false;
}

/// By differences on the side of a step, so that a motion need not exist outside its span. Of two corrections to second
/// order it takes the smaller, so that a kink among the points cannot make it overshoot.
Vec2 FilmStepper::given_velocity(double time, double step) const {
  const double shift = 1e-2 * step;
  const auto slope = [&](int back) {
    return (1 / shift) * (model_.motion(time - back * shift) - model_.motion(time - (back + 1) * shift));
  };
  const Vec2 near = slope(0) - slope(1);
  const Vec2 far = slope(1) - slope(2);
  return slope(0) + 0.5 * (norm(near) <= norm(far) ? near : far);
}

void FilmStepper::start() {
  // Cavities have yet to open, and at that moment both models agree.
  if (film_.cavitation == Cavitation::mass_conserving) film_.cavitation = Cavitation::reynolds;
  // A gas is as it was at rest, since it takes time to compress.
  const bool is_moving = model_.motion && !film_.gas;
  trial_ = {0, model_.start, is_moving ? given_velocity(0, -1e-4 * model_.quickest) : Vec2{}};
  if (model_.motion || model_.mass > 0)
    solve_film();
  else if (!settle({model_.start, {}, 0}))
    throw not_converged("no velocity was found at which the film carries the first load.", "load");
  film_.cavitation = model_.film.cavitation;
  past = {trial_};
  keep_densities();
  walls.accept(0);
  latest_film_ = trial_film();
}

double FilmStepper::trial_film() const {
  return model_.deforms() ? solver->narrowest().value : rigid_film(trial_.place);
}

double FilmStepper::surprise(Vec2 foreseen, double film) const {
  if (!model_.deforms()) return norm(trial_.place - foreseen) / scale_of(film);
  // Walls that give way take up most of a motion, and only what is left counts. A first step has nothing to go by.
  if (past.size() == 1 && model_.walls.yield()) return 0;
  FilmTangent::Shift shift = walls.unforeseen_deflection();
  const std::vector<double> of_body =
      samples_at({}, turned(trial_.place - foreseen, -model_.turn_at(trial_.time).value)).squeeze;
  std::transform(shift.begin(), shift.end(), of_body.begin(), shift.begin(), std::plus<>());
  return walls.relative_size(shift);
}

double FilmStepper::step(double end) {
  const double length = end - past[0].time;
  if (!(length > 0)) return infinity;

  std::vector<double> times;
  for (const Point& point : past) times.push_back(point.time);
  const auto combined = [&](const std::vector<double>& weights, Vec2 Point::*of) {
    Vec2 sum;
    for (std::size_t i = 0; i < weights.size(); ++i) sum = sum + weights[i] * (past[i].*of);
    return sum;
  };
  const Vec2 foreseen = past.size() == 1 ? past[0].place + length * past[0].velocity
                                         : combined(lagrange::value_weights(times, end), &Point::place);
  const Vec2 foreseen_force = combined(lagrange::value_weights(times, end), &Point::force);
  const double error_constant = length / (end - times.back()) / 2;
  const std::vector<double> foresight = lagrange::value_weights(times, end);
  times.resize(std::min(model_.order(), past.size()));
  if (model_.is_compressible) plan_compression(times, end);
  const std::vector<double> weights = lagrange::slope_weights(times, end);
  const double lag = -1 / std::accumulate(weights.begin(), weights.end(), 0.0);
  const Stage stage{-lag * combined(weights, &Point::place), -lag * combined(weights, &Point::velocity), lag};

  trial_ = model_.motion ? Point{end, model_.motion(end), given_velocity(end, length)}
                         : Point{end, foreseen, (1 / lag) * (foreseen - stage.anchor)};
  const double film = latest_film();
  if (!model_.deforms() && !(rigid_film(trial_.place) > film / 4)) return infinity;
  walls.plan(foresight, weights, lag);
  if (model_.conserves()) plan_storage(weights, lag);
  try {
    if (model_.motion)
      solve_film();
    else if (!settle(stage))
      return infinity;
  } catch (const Error& error) {
    const bool is_too_far =
        (!model_.motion && error.cause() == "thickening") || (model_.deforms() && error.cause() == "film");
    if (error.status() != Status::not_converged && !is_too_far) throw;
    return infinity;  // the cavities or the viscosity have changed too much
  }
  double error = surprise(foreseen, film);
  // A light mass hardly moves while the force builds up, which a long step would overshoot. The force jumps if the
  // speed does, or if a cavity fills; so the shortest steps are let through.
  if (model_.mass > 0 && !model_.conserves() && (std::isinf(model_.quickest) || length > 1e-7 * model_.quickest))
    error = std::max(error, 0.1 * norm(trial_.force - foreseen_force) /
                                (norm(model_.load(end)) + norm(trial_.force) + norm(foreseen_force) + 1e-30));
  return error_constant * error;
}

Nodal FilmStepper::void_volumes() const {
  Nodal volumes(voids_[0].size());
  if (solver->cavitation.transport() == nullptr) return volumes;
  for (int node = 0; node < solver->space().owned_nodes; ++node)
    volumes[node] = solver->equation.gaps[node] * solver->cavitation.state().voids[node];
  return volumes;
}

/// The film's volume around each node.
Nodal FilmStepper::latest_gaps() {
  place_lands(past[0]);
  const ElementSpace& space = solver->space();
  space.foresee_gauss_points([&](std::size_t, const auto& point) { film_.thickness(point.position); });
  const std::vector<double> deflections = values_at_gauss_points(space, walls.latest_deflection());
  return space.weak_form([&](std::size_t q, const auto& point) {
    return PointValue{std::max(film_.gap(film_.thickness(point.position) + deflections[q]), 0.0), {}};
  });
}

std::vector<double> FilmStepper::sketch_voids() {
  Nodal shares = latest_gaps();
  for (std::size_t node = 0; node < shares.size(); ++node)
    shares[node] = shares[node] > 0 ? voids_[0][node] / shares[node] : 0;
  solver->space().distribute(shares);
  return sketch(solver->space(), shares);
}

void FilmStepper::take_voids(const std::vector<double>& sketched) {
  const Nodal shares = from_sketch(solver->space(), sketched);
  Nodal voids = latest_gaps();
  for (std::size_t node = 0; node < voids.size(); ++node) voids[node] *= std::clamp(shares[node], 0.0, 1.0);
  voids_.assign(voids_.size(), voids);
}

void FilmStepper::accept() {
  walls.accept(trial_.time - past[0].time);
  if (model_.deforms()) latest_film_ = trial_film();
  past.insert(past.begin(), trial_);
  past.resize(std::min(past.size(), model_.order() + 1));
  std::rotate(voids_.begin(), voids_.end() - 1, voids_.end());
  voids_[0] = void_volumes();
  keep_densities();
}

void FilmStepper::record(FilmRecord& film, FilmDetails& details) const {
  Minimum narrowest = model_.deforms() ? solver->narrowest() : model_.narrowest(trial_.place);
  if (!model_.deforms()) narrowest.value = film_.gap(narrowest.value);
  const Peak peak = peak_of(solver->space(), solver->pressure());
  const double copies = lands_.copies;
  const auto [of_oil, on_asperities, rubbing] = solver->integrate([](const FilmPoint& at) {
    return std::array{dot(at.shear_stress(), at.velocity), at.contact_pressure,
                      at.rubbing_stress() * norm(at.velocity)};
  });
  const double dragging = copies * (of_oil + rubbing);
  const auto [center, deflection] = walls.yielding();
  film = {trial_.time,
          trial_.place - center,
          trial_.velocity,
          trial_.force,
          narrowest.value,
          narrowest.place,
          peak.value,
          peak.place,
          dragging - dot(trial_.force - model_.feed_force, relative_velocity())};
  film.inflow = copies * solver->porous_flow();
  details = {film.inflow, copies * solver->pump_power(), 0, copies * on_asperities, copies * rubbing, deflection};
  for (const RecessState& recess : solver->feeds.states())
    details.recess_pressure = std::max(details.recess_pressure, recess.pressure);
  std::vector<double> flows = solver->edge_flows();
  for (double& flow : flows) flow *= copies;
  for (std::size_t part = 0; part < flows.size(); ++part) {
    if (model_.drains[part]) {
      film.outflow += flows[part];
    } else {
      film.inflow -= flows[part];
      details.fed_flow += std::max(-flows[part], 0.0);
    }
  }
  const Nodal volumes = void_volumes();
  film.void_volume = copies * sum_over(solver->space().comm, std::accumulate(volumes.begin(), volumes.end(), 0.0));
  film.cavitated_fraction = solver->cavitation.cavitated_fraction();
}

}  // namespace tribofem
