#include "lubrication/reynolds/film_tangent.h"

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
  masses_ = gaps_;
  if (equation.density_varies || film.gas) weigh();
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

/// A wider gap holds more of a dense oil, and more of one that is being compressed.
void FilmTangent::weigh() {
  const ReynoldsEquation& equation = solver_.equation;
  const auto& step = equation.film.compression;
  const std::vector<Sloped> densities = equation.densities();
  masses_.resize(densities.size(), 1.0);
  squeezes_.resize(densities.size());
  for (std::size_t q = 0; q < densities.size(); ++q) {
    const auto [density, slope] = densities[q];
    squeezes_[q] = density * squeezes_[q] + (step ? masses_[q] * (density - step->anchors[q]) / step->lag : 0);
    masses_[q] *= density;
    capacities_.push_back(equation.thickness[q] * slope);
  }
}

void FilmTangent::terms_of(int cell, const double* shift, double lag, ElementSpace::CellValues& terms) const {
  std::array<double, max_cell_nodes> gaps{};
  for (int k = 0; k < space_.nodes_per_cell(); ++k) {
    const std::size_t q = static_cast<std::size_t>(cell) * space_.nodes_per_cell() + k;
    gaps[k] = gaps_.empty() ? shift[k] : gaps_[q] * shift[k];
    const double uptake = masses_.empty() ? 1 / lag : masses_[q] / lag + squeezes_[q];
    terms[k] = {-uptake * shift[k], shift[k] * flows_[q]};
  }
  if (const auto& smoothing = solver_.equation.smoothing) smoothing->add_change(cell, gaps.data(), terms);
}

void FilmTangent::assemble(const Nodal& compliances, double lag, SpaceMatrix& matrix) const {
  const ReynoldsEquation& equation = solver_.equation;
  equation.conduction.assemble(matrix, space_.degree);
  const int size = space_.nodes_per_cell();
  const auto of_closing = [&](int cell, ElementSpace::CellValues& terms) {
    std::array<double, max_cell_nodes> shift{};
    for (int k = 0; k < size; ++k) shift[k] = -terms[k].value;
    terms_of(cell, shift.data(), lag, terms);
  };
  TermMatrices matrices(space_, of_closing, compliances);
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    std::vector<double>& block = matrices.of(cell);
    for (int j = 0; j < size && !equation.holds.empty(); ++j)
      block[j * size + j] -= equation.holds[static_cast<std::size_t>(cell) * size + j];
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
  for (std::size_t q = 0; q < masses_.size(); ++q) shift[q] *= masses_[q];
  return space_.around_nodes(shift);
}

Nodal FilmTangent::missing_volumes(Shift shift) const {
  if (masses_.empty()) return Nodal(space_.node_count());
  for (std::size_t q = 0; q < masses_.size(); ++q) shift[q] *= 1 - masses_[q];
  return space_.around_nodes(shift);
}

Nodal FilmTangent::compressed(const Nodal& pressure_change) const {
  if (!solver_.equation.density_varies && !solver_.film().gas) return {};
  std::vector<double> stored = values_at_gauss_points(space_, pressure_change);
  for (std::size_t q = 0; q < stored.size(); ++q) stored[q] *= capacities_[q];
  Nodal sums = space_.around_nodes(stored);
  solver_.feeds.add_compressed(pressure_change, sums);
  return sums;
}

std::vector<double> FilmTangent::contact_pressures(Shift shift) const {
  if (!solver_.film().can_touch()) return {};
  shift = solver_.equation.to_contact_points(std::move(shift));
  for (std::size_t k = 0; k < contacts_.size(); ++k) shift[k] *= contacts_[k];
  return solver_.equation.from_contact_points(std::move(shift));
}

}  // namespace tribofem
