#include "lubrication/film_solver.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/film_profile.h"
#include "mesh/probing.h"

namespace tribofem {

FilmSolver::FilmSolver(std::shared_ptr<const ElementSpace> space)
    : space_(std::move(space)), conduction_(*space_), linear_(*space_, conduction_) {}

template <class Term>
Nodal FilmSolver::weak_form(const Term& term) const {
  const auto& points = space_->gauss_points();
  Nodal sums(space_->node_count());
  ElementSpace::CellValues terms;
  std::size_t index = 0;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    for (int q = 0; q < space_->nodes_per_cell(); ++q, ++index) terms[q] = term(index, points[index].position);
    space_->integrate(cell, terms, sums);
  }
  space_->condense(sums);
  return sums;
}

void FilmSolver::sample_film() {
  const auto& points = space_->gauss_points();
  thickness_.resize(points.size());
  std::vector<double> conductivity(points.size());
  collectively(space_->comm, [&] {
    for (std::size_t q = 0; q < points.size(); ++q) {
      const double h = thickness_[q] = film_.thickness(points[q].position);
      if (!(h > 0 && h < infinity)) throw closed_film(points[q].position, h);
      conductivity[q] = cube(h) / (12 * film_.viscosity);
    }
  });
  conduction_.set_conductivity(conductivity);
}

/// Marks the nodes of open edges, and returns their pressures, with zero elsewhere. A corner takes the higher one.
Nodal FilmSolver::fix_edges() {
  Nodal pressures(space_->node_count(), -infinity);
  for (const auto& face : space_->boundary)
    for (int k = 0; k <= space_->degree && film_.edge_pressures[face.part]; ++k) {
      double& pressure = pressures[space_->node_on(face, k)];
      pressure = std::max(pressure, *film_.edge_pressures[face.part]);
    }
  space_->agree_on_max(pressures);
  on_open_edge_.resize(pressures.size());
  for (std::size_t node = 0; node < pressures.size(); ++node) {
    on_open_edge_[node] = static_cast<char>(pressures[node] > -infinity);
    if (on_open_edge_[node] == 0) pressures[node] = 0;
  }
  space_->distribute(pressures);
  return pressures;
}

void FilmSolver::solve(const Film& film) {
  film_ = film;
  sample_film();
  drive_ = weak_form([&](std::size_t q, Vec2 position) {
    return PointValue{film_.squeeze ? -film_.squeeze(position) : 0, thickness_[q] / 2 * film_.runner.at(position)};
  });

  pressure_ = fix_edges();
  Nodal excess;
  conduction_.apply(pressure_, excess);
  for (std::size_t node = 0; node < excess.size(); ++node) excess[node] = drive_[node] - excess[node];
  linear_.prepare(on_open_edge_);
  const Nodal correction = linear_.solve(std::move(excess));
  for (std::size_t node = 0; node < correction.size(); ++node) pressure_[node] += correction[node];
}

FilmPoint FilmSolver::at(int cell, Vec2 reference) const {
  const Vec2 position = space_->map(cell, reference).position;
  const auto [pressure, gradient] = space_->evaluate(cell, pressure_, reference);
  const double thickness = film_.thickness(space_->map(cell, just_inside(reference)).position);
  return {position, thickness, pressure, gradient, film_.runner.at(position), film_.viscosity};
}

std::vector<double> FilmSolver::edge_flows() const {
  // A node's reaction is the flow out through the edges around it, weighted by its shape function. Where two parts
  // meet, each takes the flow that is evaluated on it, and they share the small remainder by length.
  Nodal remainder;
  conduction_.apply(pressure_, remainder);
  for (int node = 0; node < space_->node_count(); ++node)
    remainder[node] = node < space_->owned_nodes ? drive_[node] - remainder[node] : 0;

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
  return linear_.solve(weak_form([](std::size_t, Vec2) { return PointValue{1, {}}; }));
}

}  // namespace tribofem
