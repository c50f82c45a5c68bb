#include "clutch/wet/pressed_film.h"

#include <Eigen/LU>

namespace tribofem {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The share of a change that neither closes most of the film anywhere, nor opens it many times over.
double safe_share(const ArrayXd& relative_change) {
  return 1 / std::max({1.0, -relative_change.minCoeff() / 0.5, relative_change.maxCoeff() / 2});
}

/// At the Gauss points. Where a lining lifts off by many times its roughness, a cell's polynomial would swing far below
/// its nodes and close the film, so it may go only the `slack` below them.
std::vector<double> between_nodes(const ElementSpace& space, const VectorXd& separation, double slack) {
  std::vector<double> values = values_at_gauss_points(space, as_nodal(separation));
  const int count = space.nodes_per_cell();
  auto value = values.begin();
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const double least = separation(Eigen::ArrayXi::Map(space.nodes_of(cell), count)).minCoeff() - slack;
    for (int q = 0; q < count; ++q, ++value) *value = std::max(*value, least);
  }
  return values;
}

}  // namespace

PressedFilm::PressedFilm(const LandMesh& mesh, const RoughGap& roughness, double compliance, Plate plate,
                         double usual_force)
    : solver(mesh.space),
      mesh_(mesh),
      roughness_(roughness),
      compliance_(compliance),
      plate_(std::move(plate)),
      usual_force_(usual_force),
      matrix_(*mesh.space) {
  film.edge_pressures.assign(mesh.space->coarse->part_names.size(), 0.0);
  // The asperities act at the nodes, so the equation needs only the gap that they leave.
  film.roughness = std::make_shared<const RoughGap>(RoughGap{roughness.roughness, roughness.gap});
}

PressedState PressedFilm::opened(const Load& load, double separation) {
  const VectorXd shape = load.gaps - plate_.shapes * load.swelling;
  const double stop = separation - shape.minCoeff();
  const VectorXd nothing = VectorXd::Zero(shape.size());
  PressedState state{shape.array() + stop, nothing, nothing, nothing, stop - load.swelling.array(), stop};
  separate(state, load);
  is_stale_ = true;
  return state;
}

// The plate starts where the last rate would take it.
void PressedFilm::begin_stage(PressedState& state, VectorXd anchor, double lag) {
  anchor_ = std::move(anchor);
  lag_ = lag;
  corrections_ = 0;
  last_miss_ = infinity;
  if (std::isinf(lag)) {
    state.pressure.setZero();
    return;
  }
  const double shift = mesh_.areas.dot(anchor_ + lag * state.rate - state.separation) / mesh_.areas.sum();
  state.places.array() += safe_share(shift / scales(state)) * shift;
}

double PressedFilm::contact_slope(double separation, double pressure) const {
  const double step = 1e-5 * roughness_.roughness;
  return pressure > 0 ? (roughness_.contact_pressure(separation + step) - pressure) / step : 0;
}

// The asperities' pressure is convex, so Newton's method finds each node's separation from any start.
void PressedFilm::separate(PressedState& state, const Load& load) const {
  const VectorXd without_contact = load.gaps + plate_.shapes * state.places + compliance_ * state.pressure;
  if (compliance_ == 0) state.separation = without_contact;
  for (Index node = 0; node < without_contact.size(); ++node) {
    double& separation = state.separation[node];
    double& contact = state.contact[node];
    contact = roughness_.contact_pressure(separation);
    for (int step = 0; step < 50 && compliance_ > 0; ++step) {
      const double slope = contact_slope(separation, contact);
      const double change = (without_contact[node] + compliance_ * contact - separation) / (1 - compliance_ * slope);
      separation += change;
      const bool is_last = std::abs(change) < 1e-4 * roughness_.roughness;
      contact = is_last ? contact + slope * change : roughness_.contact_pressure(separation);
      if (is_last) break;
    }
  }
  state.rate = std::isinf(lag_) || anchor_.size() == 0 ? VectorXd::Zero(without_contact.size())
                                                       : VectorXd((state.separation - anchor_) / lag_);
}

/// The oil that arrives at each node and does not go on.
VectorXd PressedFilm::surplus(PressedState& state) {
  ReynoldsEquation& equation = solver.equation;
  const Nodal pressure = as_nodal(state.pressure);
  film.samples = {between_nodes(*mesh_.space, state.separation, roughness_.roughness),
                  values_at_gauss_points(*mesh_.space, as_nodal(state.rate))};
  equation.give = {compliance_, lag_};
  equation.freeze_at(pressure);
  equation.set_film(film);
  solver.cavitation.adopt(pressure);
  VectorXd oil = as_vector(solver.cavitation.reactions());
  state.outflow = 0;
  for (Index node = 0; node < oil.size(); ++node)
    if (equation.on_open_edge[node] != 0) state.outflow += mesh_.sectors * oil[node];
  return oil;
}

void PressedFilm::linearize(const PressedState& state) {
  slopes_ =
      state.separation.binaryExpr(state.contact, [&](double at, double contact) { return contact_slope(at, contact); });
  shares_ = (1 - compliance_ * slopes_.array()).inverse();
  slopes_ = slopes_.cwiseProduct(shares_);
  linearized_lag_ = lag_;
  drives_.setZero(shares_.size(), plate_.shapes.cols());
  if (std::isinf(lag_)) return;
  const FilmTangent tangent(solver);
  tangent.assemble(as_nodal(compliance_ * shares_), lag_, matrix_);
  for (Index mode = 0; mode < drives_.cols(); ++mode) {
    const FilmTangent::Shift shift =
        values_at_gauss_points(*mesh_.space, as_nodal(shares_.cwiseProduct(plate_.shapes.col(mode))));
    drives_.col(mode) = as_vector(tangent.drive(shift)) - as_vector(tangent.volumes(shift)) / lag_;
  }
}

void PressedFilm::factorize(const NodeMask& known) {
  known_ = known;
  factors_.reset();
  if (std::count(known.begin(), known.end(), 0) > 0)
    factors_.emplace(matrix_.assemble(known, false), petsc::Factors::Kind::complete);
  responses_.resizeLike(drives_);
  for (Index mode = 0; mode < drives_.cols(); ++mode) responses_.col(mode) = respond(drives_.col(mode));
  stiffness_ = plate_.forces * (shares_.asDiagonal() * responses_ + slopes_.asDiagonal() * plate_.shapes);
  // A film that has cavitated all over does not hold the plate. This faint spring does.
  stiffness_.diagonal().array() -= 1e-9 * usual_force_ / roughness_.roughness;
}

VectorXd PressedFilm::respond(const VectorXd& surplus) const {
  Nodal right_side(known_.size());
  for (std::size_t node = 0; node < known_.size(); ++node)
    if (known_[node] == 0) right_side[node] = surplus[static_cast<Index>(node)];
  return as_vector(factors_ ? (*factors_)(right_side) : right_side);
}

// places = approach - swelling + flexibility forces. The approach is that at which the forces add up, or the stop.
VectorXd PressedFilm::plate_step(const PressedState& state, const Load& load, const VectorXd& forces) const {
  const Index modes = forces.size();
  const Eigen::PartialPivLU<MatrixXd> plate(MatrixXd::Identity(modes, modes) - plate_.flexibility * stiffness_);
  const VectorXd at_stop =
      plate.solve(VectorXd::Constant(modes, state.stop) - load.swelling + plate_.flexibility * forces - state.places);
  const VectorXd per_approach = plate.solve(VectorXd::Ones(modes));
  const double stiffness = -std::abs((stiffness_ * per_approach).sum());
  const double approach = (load.force - (forces + stiffness_ * at_stop).sum()) / stiffness;
  return at_stop + std::min(approach, 0.0) * per_approach;
}

double PressedFilm::correct(PressedState& state, const Load& load) {
  separate(state, load);
  const bool has_oil = !std::isinf(lag_);
  const VectorXd oil = has_oil ? surplus(state) : VectorXd::Zero(state.pressure.size());
  NodeMask known = has_oil ? solver.equation.on_open_edge : NodeMask(oil.size(), 1);
  // A front that has not come to rest by now goes to and fro over a node, so from here on cavities only grow.
  const bool only_grow = ++corrections_ > 10;
  for (Index node = 0; node < oil.size(); ++node)
    if (state.pressure[node] == 0 && (oil[node] <= 0 || (only_grow && known_[node] != 0))) known[node] = 1;
  const bool is_renewed = is_stale_ || !has_oil || !(std::abs(std::log(lag_ / linearized_lag_)) < 0.1);
  if (is_renewed) linearize(state);
  if (is_renewed || known != known_) factorize(known);

  VectorXd of_pressure = respond(oil);
  const VectorXd of_places =
      plate_step(state, load, plate_.forces * (state.pressure + state.contact + shares_.cwiseProduct(of_pressure)));
  of_pressure += responses_ * of_places;
  const VectorXd of_separation = shares_.cwiseProduct(plate_.shapes * of_places + compliance_ * of_pressure);
  const ArrayXd relative = of_separation.array() / scales(state);
  const double miss = mesh_.areas.dot(of_pressure.cwiseAbs()) / usual_force_ +
                      mesh_.areas.dot(relative.abs().matrix()) / mesh_.areas.sum();
  is_stale_ = miss > 0.2 * last_miss_;
  last_miss_ = miss;
  if (!std::isfinite(miss)) {
    is_stale_ = true;
    return infinity;
  }

  const double share = safe_share(relative);
  state.places += share * of_places;
  state.pressure = (state.pressure + share * of_pressure).cwiseMax(0);
  state.separation += share * of_separation;
  separate(state, load);
  return miss;
}

}  // namespace tribofem
