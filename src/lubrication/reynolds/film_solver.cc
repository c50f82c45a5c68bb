#include "lubrication/reynolds/film_solver.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/pads/film_profile.h"
#include "fem/probing.h"

namespace tribofem {

FilmSolver::FilmSolver(std::shared_ptr<const ElementSpace> space)
    : space_(std::move(space)),
      conduction_(*space_),
      linear_(*space_, conduction_),
      hangs_(space_->node_count()),
      indicator_(space_->node_count()) {
  for (const auto& hanging : space_->hanging) hangs_[hanging.node] = 1;
}

void FilmSolver::sample_film() {
  thickness_.resize(space_->cell_nodes.size());
  std::vector<double> conductivity(thickness_.size());
  collectively(space_->comm, [&] {
    space_->for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
      const double h = thickness_[q] = film_.thickness(point.position);
      if (!(h > 0 && h < infinity)) throw closed_film(point.position, h);
      conductivity[q] = cube(h) / (12 * film_.viscosity);
    });
  });
  conduction_.set_conductivity(conductivity);
}

std::vector<Vec2> FilmSolver::carried_flow(const std::vector<double>& thickness) const {
  std::vector<Vec2> carried(thickness.size());
  space_->for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    carried[q] = thickness[q] / 2 * film_.runner.at(point.position);
  });
  return carried;
}

/// A corner takes the higher of its edges' pressures.
void FilmSolver::find_edges() {
  edge_pressures_.assign(space_->node_count(), -infinity);
  Nodal crossed(space_->node_count());
  for (const auto& face : space_->boundary) {
    if (!film_.edge_pressures[face.part]) continue;
    const MappedPoint middle = space_->map(face.cell, on_side(face.side, 0.5));
    const Vec2 velocity = film_.runner.at(middle.position);
    const Vec2 normal = middle.normal(face.side);
    for (int k = 0; k <= space_->degree; ++k) {
      const int node = space_->node_on(face, k);
      edge_pressures_[node] = std::max(edge_pressures_[node], *film_.edge_pressures[face.part]);
      if (std::abs(dot(velocity, normal)) > 1e-6 * norm(velocity) * norm(normal)) crossed[node] = 1;
    }
  }
  space_->agree_on_max(edge_pressures_);
  space_->agree_on_max(crossed);
  crossed_.assign(crossed.begin(), crossed.end());
  on_open_edge_.resize(crossed.size());
  for (std::size_t node = 0; node < crossed.size(); ++node) {
    on_open_edge_[node] = static_cast<char>(edge_pressures_[node] > -infinity);
    if (on_open_edge_[node] == 0) edge_pressures_[node] = 0;
  }
}

void FilmSolver::solve(const Film& film) {
  film_ = film;
  sample_film();
  find_edges();
  drive_ = weak_form([&](std::size_t q, Vec2 position) {
    return PointValue{film_.squeeze ? -film_.squeeze(position) : 0, thickness_[q] / 2 * film_.runner.at(position)};
  });
  cavitated_.assign(space_->node_count(), 0);
  if (film_.cavitation == Cavitation::none) return solve_with_cavities_fixed();
  find_cavities();
}

void FilmSolver::solve_with_cavities_fixed() {
  const bool any_cavity = any_over(space_->comm, std::count(cavitated_.begin(), cavitated_.end(), 1) > 0);
  carries_voids_ = any_cavity && film_.cavitation == Cavitation::mass_conserving;
  pressure_ = edge_pressures_;
  NodeMask fixed = on_open_edge_;
  for (int node = 0; node < space_->node_count(); ++node)
    if (cavitated_[node] != 0) {
      pressure_[node] = film_.cavitation_pressure;
      fixed[node] = static_cast<char>(!carries_voids_);
    }
  space_->distribute(pressure_);
  carries_voids_ ? transport_->prepare(fixed, cavitated_) : linear_.prepare(fixed);

  Nodal excess;
  conduction_.apply(pressure_, excess);
  for (std::size_t node = 0; node < excess.size(); ++node) excess[node] = drive_[node] - excess[node];
  Response response = respond(std::move(excess));
  for (std::size_t node = 0; node < pressure_.size(); ++node) pressure_[node] += response.pressure[node];
  voids_ = std::move(response.voids);
}

FilmSolver::Response FilmSolver::respond(Nodal right_side) {
  if (!carries_voids_) return {linear_.solve(std::move(right_side)), {}};
  Response response{transport_->solve(std::move(right_side)), Nodal(space_->node_count())};
  for (int node = 0; node < space_->owned_nodes; ++node)
    if (cavitated_[node] != 0)
      response.voids[node] = -std::exchange(response.pressure[node], 0.0) / transport_->pressure_per_void()[node];
  space_->distribute(response.pressure);
  space_->distribute(response.voids);
  return response;
}

Nodal FilmSolver::reactions() const {
  Nodal sums;
  conduction_.apply(pressure_, sums);
  const Nodal held_back = carries_voids_ ? transport_->apply(voids_) : Nodal(sums.size());
  for (int node = 0; node < space_->node_count(); ++node)
    sums[node] = node < space_->owned_nodes ? drive_[node] + held_back[node] - sums[node] : 0;
  return sums;
}

FilmPoint FilmSolver::at(int cell, Vec2 reference) const {
  const Vec2 position = space_->map(cell, reference).position;
  const auto [pressure, gradient] = space_->evaluate(cell, pressure_, reference);
  const double thickness = film_.thickness(space_->map(cell, just_inside(reference)).position);
  const double fill =
      carries_voids_ ? std::clamp(1 - space_->evaluate(cell, shown_voids_, reference).value, 0.0, 1.0) : 1;
  return {position, thickness, pressure, gradient, fill, film_.runner.at(position), film_.viscosity};
}

std::vector<double> FilmSolver::edge_flows() const {
  // A node's reaction is the flow out through the edges around it, weighted by its shape function. Where two parts
  // meet, each takes the flow that is evaluated on it, and they share the small remainder by length.
  Nodal remainder = reactions();
  for (int node = 0; node < space_->owned_nodes; ++node)
    if (cavitated_[node] != 0) remainder[node] = 0;

  const LineBasis& line = space_->basis();
  std::vector<double> flows(film_.edge_pressures.size());
  Nodal lengths(space_->node_count());
  const auto for_open_edges = [&](const auto& visit) {
    for (const auto& face : space_->boundary)
      for (int q = 0; q < line.size && film_.edge_pressures[face.part]; ++q) {
        const Vec2 reference = on_side(face.side, line.points[q]);
        visit(face, reference, line.weights[q] * space_->map(face.cell, reference).normal(face.side), line.values[q]);
      }
  };
  for_open_edges([&](const auto& face, Vec2 reference, Vec2 normal, const LineValues& shapes) {
    const double flow = dot(at(face.cell, reference).flow(), normal);
    flows[face.part] += flow;
    for (int k = 0; k < line.size; ++k) {
      remainder[space_->node_on(face, k)] -= flow * shapes[k];
      lengths[space_->node_on(face, k)] += norm(normal) * shapes[k];
    }
  });
  for (Nodal* sums : {&remainder, &lengths}) {
    space_->exchange->add_to_owners(sums->data());
    space_->exchange->copy_to_ghosts(sums->data());
  }
  for_open_edges([&](const auto& face, Vec2, Vec2 normal, const LineValues& shapes) {
    for (int k = 0; k < line.size; ++k) {
      const int node = space_->node_on(face, k);
      flows[face.part] += remainder[node] * norm(normal) * shapes[k] / lengths[node];
    }
  });
  sum_over(space_->comm, flows);
  return flows;
}

Nodal FilmSolver::load_adjoint() {
  Nodal areas = node_areas();
  if (!carries_voids_) return linear_.solve(std::move(areas));
  for (int node = 0; node < space_->owned_nodes; ++node)
    if (cavitated_[node] != 0) areas[node] = 0;
  return transport_->solve(std::move(areas), true);
}

}  // namespace tribofem
