#include "lubrication/reynolds/film_tangent.h"

#include <utility>

#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {
namespace {

constexpr double relative_step = 1e-5;  // of a central difference: its error and its round-off are both near 1e-11

}  // namespace

FilmTangent::FilmTangent(const FilmSolver& solver) : solver_(solver), space_(solver.space()) {
  const ReynoldsEquation& equation = solver.equation;
  const Film& film = equation.film;
  if (film.roughness) {
    const double step = 1e-3 * film.roughness->roughness;
    for (std::size_t q = 0; q < equation.separations.size(); ++q) {
      const double at = equation.separations[q];
      const double squeeze = film.samples ? film.samples->squeeze[q] : 0;
      gaps_.push_back(film.gap_slope(at));
      squeezes_.push_back(squeeze == 0 ? 0 : squeeze * (film.gap_slope(at + step) - gaps_[q]) / step);
    }
    if (film.can_touch()) contacts_ = equation.to_contact_points(equation.separations);
    for (double& at : contacts_)
      at = (film.contact_pressure(at + step) - film.contact_pressure(at - step)) / (2 * step);
  }
  // Between walls that give way, the iterate of Newton's method is their own pressure, and not the film's answer to it.
  const std::vector<PointValue> pressures =
      at_gauss_points(space_, solver.walls.yield() ? solver.walls.pressure : solver.pressure());
  const bool carries_voids = solver.cavitation.transport() != nullptr;
  flows_.resize(pressures.size());
  carried_.resize(carries_voids ? pressures.size() : 0);
  carried_slopes_.resize(carried_.size());
  const auto find = [&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const double step = relative_step * equation.thickness[q];
    const LocalFlow above = equation.flow_at(q, point.position, step);
    const LocalFlow below = equation.flow_at(q, point.position, -step);
    const auto flow = [&](const LocalFlow& local) { return local.carried - local.conductance * pressures[q].gradient; };
    const double per_step = (gaps_.empty() ? 0.5 : 0.5 * gaps_[q]) / step;
    flows_[q] = per_step * (flow(above) - flow(below));
    if (!carries_voids) return;
    carried_[q] = 0.5 * (above.carried + below.carried);
    carried_slopes_[q] = per_step * (above.carried - below.carried);
  };
  space_.foresee_gauss_points(find);
  space_.for_gauss_points(find);
  if (carries_voids) carried_voids_ = solver.cavitation.transport()->apply(solver.cavitation.state().voids, carried_);
}

void FilmTangent::terms_of(int cell, const double* shift, double lag, ElementSpace::CellValues& terms) const {
  std::array<double, max_cell_nodes> gaps{};
  for (int k = 0; k < space_.nodes_per_cell(); ++k) {
    const std::size_t q = static_cast<std::size_t>(cell) * space_.nodes_per_cell() + k;
    gaps[k] = gaps_.empty() ? shift[k] : gaps_[q] * shift[k];
    terms[k] = {-gaps[k] / lag - (squeezes_.empty() ? 0 : squeezes_[q] * shift[k]), shift[k] * flows_[q]};
  }
  if (const auto& smoothing = solver_.equation.smoothing) smoothing->add_change(cell, gaps.data(), terms);
}

void FilmTangent::assemble(const Nodal& compliances, double lag, SpaceMatrix& matrix) const {
  const ReynoldsEquation& equation = solver_.equation;
  equation.conduction.assemble(matrix, space_.degree);
  const int size = space_.nodes_per_cell();
  Nodal unit(space_.node_count());
  Nodal sums(space_.node_count());
  std::vector<double> block(static_cast<std::size_t>(size) * size);
  ElementSpace::CellValues terms;
  std::array<double, max_cell_nodes> shift{};
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    for (int j = 0; j < size; ++j) {
      unit[nodes[j]] = compliances[nodes[j]];
      space_.evaluate(cell, unit, terms);
      unit[nodes[j]] = 0;
      for (int k = 0; k < size; ++k) shift[k] = terms[k].value;
      terms_of(cell, shift.data(), lag, terms);
      space_.integrate(cell, terms, sums);
      for (int i = 0; i < size; ++i) block[i * size + j] = -std::exchange(sums[nodes[i]], 0.0);
      if (!equation.holds.empty()) block[j * size + j] -= equation.holds[static_cast<std::size_t>(cell) * size + j];
    }
    matrix.add_cell(cell, block.data());
  }
}

Nodal FilmTangent::drive(const Shift& shift) const {
  Nodal sums(space_.node_count());
  ElementSpace::CellValues terms;
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    terms_of(cell, &shift[static_cast<std::size_t>(cell) * space_.nodes_per_cell()], infinity, terms);
    space_.integrate(cell, terms, sums);
  }
  space_.condense(sums);
  if (carried_.empty()) return sums;

  // The runner carries more void through a wider gap.
  double largest = 0;
  for (std::size_t q = 0; q < shift.size(); ++q)
    largest = std::max(largest, std::abs(shift[q]) / solver_.equation.thickness[q]);
  const double step = relative_step / max_over(space_.comm, largest);
  if (std::isinf(step)) return sums;
  std::vector<Vec2> carried = carried_;
  for (std::size_t q = 0; q < shift.size(); ++q) carried[q] = carried[q] + step * shift[q] * carried_slopes_[q];
  const Nodal after = solver_.cavitation.transport()->apply(solver_.cavitation.state().voids, carried);
  for (int node = 0; node < space_.owned_nodes; ++node) sums[node] += (after[node] - carried_voids_[node]) / step;
  return sums;
}

Nodal FilmTangent::volumes(Shift shift) const {
  for (std::size_t q = 0; q < gaps_.size(); ++q) shift[q] *= gaps_[q];
  return space_.around_nodes(shift);
}

Nodal FilmTangent::missing_volumes(Shift shift) const {
  if (gaps_.empty()) return Nodal(space_.node_count());
  for (std::size_t q = 0; q < gaps_.size(); ++q) shift[q] *= 1 - gaps_[q];
  return space_.around_nodes(shift);
}

std::vector<double> FilmTangent::contact_pressures(Shift shift) const {
  if (!solver_.film().can_touch()) return {};
  shift = solver_.equation.to_contact_points(std::move(shift));
  for (std::size_t k = 0; k < contacts_.size(); ++k) shift[k] *= contacts_[k];
  return solver_.equation.from_contact_points(std::move(shift));
}

}  // namespace tribofem
