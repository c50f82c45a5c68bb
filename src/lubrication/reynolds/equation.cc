#include "lubrication/reynolds/equation.h"

#include "core/parallel.h"
#include "fem/transfer.h"
#include "lubrication/pads/film_profile.h"

namespace tribofem {

std::vector<PointValue> at_gauss_points(const ElementSpace& space, const Nodal& function) {
  std::vector<PointValue> all;
  ElementSpace::CellValues values;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    space.evaluate(cell, function, values);
    all.insert(all.end(), values.begin(), values.begin() + space.nodes_per_cell());
  }
  return all;
}

bool is_ambient_inlet(const ElementSpace& space, const Film& film, const ElementSpace::BoundaryFace& face) {
  if (film.edge_pressures[face.part] != 0.0) return false;
  const MappedPoint middle = space.map(face.cell, on_side(face.side, 0.5));
  const Vec2 velocity = film.runner.at(middle.position);
  const Vec2 normal = middle.normal(face.side);
  return dot(velocity, normal) < -1e-6 * norm(velocity) * norm(normal);
}

std::vector<double> values_at_gauss_points(const ElementSpace& space, const Nodal& function) {
  std::vector<double> all(space.cell_nodes.size());
  ElementSpace::CellValues values;
  for (std::size_t q = 0; q < all.size() && !function.empty();) {
    space.evaluate(static_cast<int>(q / space.nodes_per_cell()), function, values);
    for (int k = 0; k < space.nodes_per_cell(); ++k) all[q++] = values[k].value;
  }
  return all;
}

Film::Samples ReynoldsEquation::samples_of(const Film& given) const {
  if (given.samples) return *given.samples;
  Film::Samples samples;
  space.foresee_gauss_points([&](std::size_t, const auto& point) { given.thickness(point.position); });
  collectively(space.comm, [&] {
    space.for_gauss_points([&](std::size_t, const ElementSpace::GaussPoint& point) {
      samples.thickness.push_back(given.thickness(point.position));
      samples.squeeze.push_back(given.squeeze ? given.squeeze(point.position) : 0);
    });
  });
  return samples;
}

void ReynoldsEquation::find_thickness() {
  thickness.resize(space.cell_nodes.size());
  const bool is_plain = displacement.empty() && !film.roughness;
  separations = is_plain ? std::vector<double>() : values_at_gauss_points(space, displacement);
  if (!film.samples)
    space.foresee_gauss_points([&](std::size_t, const auto& point) { film.thickness(point.position); });
  collectively(space.comm, [&] {
    space.for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
      double h = film.samples ? film.samples->thickness[q] : film.thickness(point.position);
      if (!is_plain) {
        separations[q] += h;
        h = film.gap(separations[q]);
      }
      thickness[q] = h;
      if (!(h > 0 && h < infinity)) throw closed_film(point.position, h);
    });
  });
  contact_pressures = film.can_touch() ? to_contact_points(separations) : std::vector<double>();
  for (double& value : contact_pressures) value = film.contact_pressure(value);
  contact_pressures = from_contact_points(std::move(contact_pressures));
}

std::vector<double> ReynoldsEquation::to_contact_points(std::vector<double> at_gauss_points) const {
  return give.compliance > 0 ? to_cell_nodes(space, at_gauss_points) : std::move(at_gauss_points);
}

std::vector<double> ReynoldsEquation::from_contact_points(std::vector<double> values) const {
  return give.compliance > 0 ? from_cell_nodes(space, values) : std::move(values);
}

void ReynoldsEquation::set_film(const Film& given) {
  film = given;
  invariant(film.edge_pressures.size() >= space.coarse->part_names.size(), "each boundary part has a condition");
  find_thickness();
  holds.resize(give.compliance > 0 ? thickness.size() : 0);
  if (holds.empty()) smoothing.reset();
  if (!holds.empty() && !smoothing) smoothing.emplace(space);
  enum { thickest, has_no_flow, has_other_density };
  std::vector<double> found(3);
  space.foresee_gauss_points([&](std::size_t q, const auto& point) { flow_at(q, point.position); });
  drive = space.weak_form([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const LocalFlow flow = flow_at(q, point.position);
    found[thickest] = std::max(found[thickest], flow.thickening);
    if (std::isnan(flow.thickening)) found[has_no_flow] = 1;
    if (flow.density != 1) found[has_other_density] = 1;
    conduction.set_conductivity(q, point, flow.conductance);
    if (!holds.empty()) set_give(q, point, flow, film.roughness ? film.gap_slope(separations[q]) : 1);
    return PointValue{-flow.density * gap_rate_at(q, point.position), flow.carried};
  });
  max_over(space.comm, found);
  thickening = found[thickest];
  density_varies = found[has_other_density] > 0;
  if (found[has_no_flow] > 0 && thickening < most_thickening)
    throw bad_input(
        "somewhere in the film the oil's law has no viscosity above 0, or no flow that fits it. Its shear stress must "
        "rise with the rate of shear.",
        "viscosity");
  find_edges();
  offered.clear();
  if (film.inlet_layer) offer_inlet_layer();
  conduction.capacities.clear();
  if (film.compression && !film.gas) add_compression(*film.compression);
  conduction.lower_terms = {};
  if (film.gas || film.porous) add_pressure_terms();
  if (!holds.empty()) add_give();
  if (!film.storage) return;
  gaps = space.around_nodes(thickness);
  for (int node = 0; node < space.owned_nodes; ++node) drive[node] -= film.storage->anchors[node] / film.storage->lag;
}

void ReynoldsEquation::add_pressure_terms() {
  if (!pressure_terms_) pressure_terms_.emplace(space);
  const Nodal more = pressure_terms_->set(*this);
  for (int node = 0; node < space.owned_nodes; ++node) drive[node] += more[node];
  conduction.lower_terms = [this](int cell, auto& at_points) { pressure_terms_->apply(cell, at_points); };
}

Nodal ReynoldsEquation::held_back(const Nodal& pressure) const {
  Nodal held(space.node_count());
  for (std::size_t q = 0; q < holds.size(); ++q) held[space.cell_nodes[q]] += holds[q] * pressure[space.cell_nodes[q]];
  space.condense(held);
  return held;
}

/// A change of the pressure is carried along against conduction, over no less than a cell.
void ReynoldsEquation::set_give(std::size_t index, const ElementSpace::GaussPoint& point, const LocalFlow& flow,
                                double gap_slope) {
  const double conductance = (flow.conductance.xx + flow.conductance.yy) / 2;
  const double carrying = give.compliance * norm(flow.carried) / thickness[index];
  const double reach = std::max(conductance / carrying, space.degree * std::sqrt(point.weight));
  holds[index] = point.weight * gap_slope * (give.compliance / give.lag + carrying / (4 * reach));
  smoothing->set_point(index, point, film.runner.at(point.position), carrying, conductance, thickness[index]);
}

void ReynoldsEquation::add_give() {
  conduction.capacities.resize(holds.size());
  for (std::size_t q = 0; q < holds.size(); ++q) conduction.capacities[q] += holds[q];
  const Nodal held = held_back(frozen_at_nodes_);
  Nodal smoothed(space.node_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    ElementSpace::CellValues terms{};
    smoothing->add_sources(cell, terms);
    space.integrate(cell, terms, smoothed);
  }
  space.condense(smoothed);
  for (int node = 0; node < space.owned_nodes; ++node) drive[node] += held[node] + smoothed[node];
}

std::vector<Sloped> ReynoldsEquation::densities() const {
  std::vector<Sloped> all(thickness.size());
  space.for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const PointValue state = frozen_at(q);
    const auto density_at = [&](double pressure) {
      return film
          .flow({point.position, q, -1, {}, pressure, state.gradient}, thickness[q], film.runner.at(point.position))
          .density;
    };
    const double step = 1e-6 * std::abs(state.value) + 100;
    const double density = density_at(state.value);
    all[q] = {density, (density_at(state.value + step) - density) / step};
  });
  return all;
}

/// The oil that is stored by compression is taken at the frozen pressure. Over a short step that would not converge, so
/// each node also stores oil in proportion to its pressure's change since then, which vanishes at the solution.
void ReynoldsEquation::add_compression(const Film::Compression& step) {
  const std::vector<Sloped> oil = densities();
  conduction.capacities.resize(thickness.size());
  Nodal held(space.node_count());
  const Nodal stored = space.weak_form([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    conduction.capacities[q] = point.weight * thickness[q] * oil[q].slope / step.lag;
    const int node = space.cell_nodes[q];
    if (!frozen_at_nodes_.empty()) held[node] += conduction.capacities[q] * frozen_at_nodes_[node];
    return PointValue{thickness[q] * (oil[q].value - step.anchors[q]) / step.lag, {}};
  });
  space.condense(held);
  for (int node = 0; node < space.owned_nodes; ++node) drive[node] += held[node] - stored[node];
}

std::vector<Vec2> ReynoldsEquation::carried_flow(const std::vector<double>& changes) const {
  std::vector<Vec2> carried(thickness.size());
  const auto find = [&](std::size_t q, const ElementSpace::GaussPoint& point) {
    carried[q] = flow_at(q, point.position, changes.empty() ? 0 : changes[q]).carried;
  };
  space.foresee_gauss_points(find);
  space.for_gauss_points(find);
  return carried;
}

/// The layer is a source at the inlet's nodes. They may then cavitate as those of a side do: one that is whole spills
/// oil, and one that would need more than it is offered has a void instead.
void ReynoldsEquation::offer_inlet_layer() {
  const LineBasis& line = space.basis();
  offered.assign(space.node_count(), 0.0);
  for (const auto& face : space.boundary) {
    if (!is_ambient_inlet(space, film, face)) continue;
    for (int q = 0; q < line.size; ++q) {
      const MappedPoint point = space.map(face.cell, on_side(face.side, line.points[q]));
      const double sweep = std::max(-dot(film.runner.at(point.position), point.normal(face.side)), 0.0);
      const double flow = line.weights[q] * sweep * film.inlet_layer(point.position) / 2;
      for (int k = 0; k < line.size; ++k) offered[space.node_on(face, k)] += flow * line.values[q][k];
    }
  }
  space.exchange->add_up(offered);
  for (int node = 0; node < space.node_count(); ++node) {
    if (offered[node] != 0) crossed[node] = 0;
    if (node < space.owned_nodes) drive[node] += offered[node];
  }
}

/// A corner takes the higher of its edges' pressures.
void ReynoldsEquation::find_edges() {
  edge_pressures.assign(space.node_count(), -infinity);
  Nodal crossings(space.node_count());
  for (const auto& face : space.boundary) {
    if (!film.edge_pressures[face.part]) continue;
    const MappedPoint middle = space.map(face.cell, on_side(face.side, 0.5));
    const Vec2 velocity = film.runner.at(middle.position);
    const Vec2 normal = middle.normal(face.side);
    for (int k = 0; k <= space.degree; ++k) {
      const int node = space.node_on(face, k);
      edge_pressures[node] = std::max(edge_pressures[node], *film.edge_pressures[face.part]);
      if (std::abs(dot(velocity, normal)) > 1e-6 * norm(velocity) * norm(normal)) crossings[node] = 1;
    }
  }
  space.agree_on_max(edge_pressures);
  space.agree_on_max(crossings);
  crossed.assign(crossings.begin(), crossings.end());
  on_open_edge.resize(crossings.size());
  for (std::size_t node = 0; node < crossings.size(); ++node) {
    on_open_edge[node] = static_cast<char>(edge_pressures[node] > -infinity);
    if (on_open_edge[node] == 0) edge_pressures[node] = 0;
  }
}

}  // namespace tribofem
