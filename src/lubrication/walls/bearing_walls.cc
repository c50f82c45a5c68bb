#include "lubrication/walls/bearing_walls.h"

#include <Eigen/Dense>

#include "core/parallel.h"
#include "fem/probing.h"
#include "lubrication/walls/pad_solid.h"

namespace tribofem {

BearingWalls::BearingWalls(const WallSetting& setting, Equilibrium& equilibrium, Temperatures temperatures,
                           const Accuracy& accuracy)
    : setting_(setting),
      equilibrium_(equilibrium),
      temperatures_(std::move(temperatures)),
      tolerance_(std::clamp(1e-2 * accuracy.tolerance.value_or(1e-3), 1e-8, 1e-5)),
      wear_step_(std::min(2.5 * std::sqrt(accuracy.tolerance.value_or(1e-2)), 0.25)) {}

void BearingWalls::set_solver(FilmSolver& solver) {
  solver_ = &solver;
  const ElementSpace& space = solver.space();
  const bool is_first = !space_;
  if (is_first) film_ = 3e-4 * std::sqrt(space.coarse->area() / (walls_.pad ? setting_.mount().count : 1));
  for (Nodal* function : {&warp_, &deflection_, &pressure_})
    if (!is_first) *function = carried_over(*space_, *function, space);
  space_ = solver.shared_space();
  if (walls_.yield()) {
    solver.walls.compliance = compliance_of(walls_.liner, setting_.housing, space, setting_.feeds);
    solver.walls.deflection = deflection_;
    solver.walls.pressure = pressure_;
    solver.walls.first_film = (is_first ? 0.01 : 0.5) * film_;
  }
  if (!is_block() && !walls_.wear) return;
  warp_.resize(space.node_count());
  if (walls_.wear) wear_.emplace(space);
  if (walls_.pad) {
    points_.emplace(space, setting_.feeds);
    pads_ = std::make_shared<PadBending>(*walls_.pad, setting_.mount(), space, points_->points);
    if (is_first && setting_.radius == 0) start_pads();
  }
  share_warp();
}

/// A flat pad may have no equilibrium until it bends, so it starts as a third of its load would bend it if that were
/// spread evenly. A film's pressure gathers over the pivot, and does about as much.
void BearingWalls::start_pads() {
  Nodal even = space_->node_areas();
  for (double& force : even) force *= equilibrium_.given_load() / (3 * space_->coarse->area());
  warp_ =
      points_->at_nodes(pads_->deflections(points_->forces(even, std::vector<double>(setting_.feeds.size())), false));
}

void BearingWalls::share_warp() {
  Nodal whole = warp_;
  for (std::size_t node = 0; node < whole.size() && wear_; ++node) whole[node] += wear_->depths[node];
  equilibrium_.warp(std::move(whole));
}

void BearingWalls::move_to(const std::vector<double>& values) {
  std::copy(values.begin(), values.end(), warp_.begin());
  space_->distribute(warp_);
  share_warp();
}

std::vector<double> BearingWalls::forces() const {
  return points_->forces(solver_->walls.forces(), solver_->feeds.pressures_in(solver_->pressure()));
}

std::array<double, 2> BearingWalls::growth() const {
  if (!walls_.growth) return {};
  const WallTemperatures now = temperatures_();
  const double housing = walls_.growth->housing_temperature.value_or(now.metal ? now.metal->mean : now.face);
  return {walls_.growth->shaft_expansion * setting_.radius * (now.runner - walls_.assembly_temperature),
          walls_.growth->housing_expansion * setting_.pivot_radius.value_or(setting_.radius) *
              (housing - walls_.assembly_temperature)};
}

Correction BearingWalls::correct(double /*slack*/) {
  bent_.assign(space_->node_count(), 0.0);
  if (pads_) {
    if (walls_.pad->expansion != 0) {
      const WallTemperatures now = temperatures_();
      pads_->warm(now.metal.get(), now.face, walls_.assembly_temperature);
    }
    bent_ = points_->at_nodes(pads_->deflections(forces(), true));
  }
  const auto [shaft, housing] = growth();
  const std::vector<Vec2> positions = space_->node_positions();
  Nodal change = bent_;
  for (int node = 0; node < space_->owned_nodes; ++node)
    change[node] += housing * (setting_.from_pivot ? setting_.from_pivot(positions[node]) : 1) - shaft - warp_[node];
  space_->distribute(change);
  change.resize(space_->owned_nodes);
  const double film =
      smallest_of(space_->comm, solver_->equation.thickness) + (walls_.roughness ? walls_.roughness->roughness : 0);
  const double miss = largest_size(space_->comm, change) / film;
  return {miss <= tolerance_, std::move(change), miss, std::max(film, largest_size(space_->comm, warp_) / 2),
          miss < 0.05};
}

bool BearingWalls::wear() {
  if (!wear_ || wear_->progress.steps == 0) {  // the next mesh starts from a new face too
    deflection_ = solver_->walls.deflection;
    pressure_ = solver_->walls.pressure;
    film_ = smallest_of(space_->comm, solver_->equation.thickness);
  }
  if (!wear_) return false;
  // A higher degree takes shorter steps, so that the estimates cover them.
  const double deepest = wear_step_ * walls_.roughness->roughness * std::min(4 / square(space_->degree), 1.0);
  if (!wear_->advance(*space_, WearRate::of(*solver_, walls_.wear->law, temperatures_()), walls_.wear->duration,
                      deepest))
    return false;
  share_warp();
  return true;
}

/// The rigid motion that is taken out is the one that fits each land best, by least squares.
double BearingWalls::crown_of(const Nodal& bent) const {
  const Lands& lands = equilibrium_.lands();
  const std::vector<Vec2> positions = space_->node_positions();
  const Nodal areas = space_->node_areas();
  const auto modes_at = [&](int node) { return Eigen::Vector4d(lands.modes(positions[node]).data()); };
  double crown = 0;
  for (std::size_t land = 0; land < lands.shifts.size(); ++land) {
    std::vector<double> sums(20);
    auto fit = Eigen::Matrix<double, 4, 5>::Map(sums.data());
    for (int node = 0; node < space_->owned_nodes; ++node) {
      if (lands.land_at(positions[node]) != land) continue;
      fit.leftCols<4>() += areas[node] * modes_at(node) * modes_at(node).transpose();
      fit.col(4) += areas[node] * bent[node] * modes_at(node);
    }
    sum_over(space_->comm, sums);
    const Eigen::Vector4d motion = fit.leftCols<4>().completeOrthogonalDecomposition().solve(fit.col(4));
    double range = 0;
    for (const double sign : {-1, 1}) {
      Nodal rest(bent.size(), -1);  // far below any depth, on the other lands
      for (int node = 0; node < space_->node_count(); ++node)
        if (lands.land_at(positions[node]) == land) rest[node] = sign * (bent[node] - motion.dot(modes_at(node)));
      range += largest_value(*space_, rest);
    }
    crown = std::max(crown, range);
  }
  return crown;
}

void BearingWalls::measure(FilmState& state, Figures& figures) const {
  WallState& found = state.walls;
  const auto set = [&](Figure figure, double& result, double value) { figures[figure] = {{result = value}}; };
  if (walls_.yield())
    set(Figure::largest_deflection, found.largest_deflection, largest_value(*space_, solver_->walls.deflection));
  if (pads_) {
    set(Figure::crown, found.crown, crown_of(bent_));
    set(Figure::largest_stress, found.largest_stress, pads_->largest_stress(forces()));
    found.draw_pads = [pads = pads_, loads = forces(), is_first = rank_of(space_->comm) == 0] {
      FieldPiece piece = pads->draw(loads);
      if (!is_first) piece.cells.clear();
      return piece;
    };
  }
  if (setting_.radius > 0 && (walls_.growth || (pads_ && walls_.pad->expansion != 0))) {
    const auto [shaft, housing] = growth();
    set(Figure::clearance_change, found.clearance_change, housing - shaft + (pads_ ? pads_->opening_at_pivots() : 0));
  }
  if (!wear_) return;
  const int copies = equilibrium_.lands().copies;
  state.wear = wear_->depths;
  set(Figure::wear_depth, found.wear_depth, largest_value(*space_, state.wear));
  set(Figure::worn_volume, found.worn_volume, copies * wear_->volume(*space_));
  set(Figure::rubbing_work, found.rubbing_work, copies * wear_->progress.work);
}

Figures BearingWalls::with_pads_responding(const std::function<Figures()>& work) const {
  if (!pads_) return work();
  solver_->walls.compliance.body = [&](const Nodal& forces, const std::vector<double>& recess_pressures) {
    return points_->at_nodes(pads_->deflections(points_->forces(forces, recess_pressures), false));
  };
  Figures figures = work();
  solver_->walls.compliance.body = {};
  return figures;
}

}  // namespace tribofem
