#include "contact/lubricated/newton_system.h"

#include "core/parallel.h"

namespace tribofem::ehl {
namespace {

using Kind = petsc::Factors::Kind;

void add(std::vector<double>& sum, double factor, const std::vector<double>& term) {
  for (std::size_t at = 0; at < term.size(); ++at) sum[at] += factor * term[at];
}

/// The length of a row's cells over the contact, as short waves feel it.
double cell_size(const GradedGrid& grid, const Deflection& deflection, int row) {
  const half_space::Grid& window = deflection.first_window();
  return grid.is_line() ? window.cell.x
                        : std::sqrt(window.cell.x * std::min(grid.y.width(row), window.window().size().y / 24));
}

/// About how far a unit pressure on a cell sinks it.
CellValues self_compliances(const GradedGrid& grid, const Deflection& deflection) {
  CellValues values;
  for (int j = grid.own.first; j < grid.own.end; ++j) {
    const double length = cell_size(grid, deflection, j);
    values.insert(values.end(), grid.x.count(), length / deflection.elasticity.modulus_over(length));
  }
  return values;
}

}  // namespace

NewtonSystem::NewtonSystem(const GradedGrid& grid, Deflection& deflection, FlowBalance balance, double size,
                           NewtonSystem* coarser)
    : grid_(grid),
      deflection_(deflection),
      coarser_(coarser),
      load_scale_(1 / (deflection.first_window().cell_area() * std::sqrt(deflection.first_window().cell_count()))),
      equation_(grid, std::move(balance), self_compliances(grid, deflection)),
      by_pressure_(to_matrix(grid, equation_.by_pressure)),
      by_film_(to_matrix(grid, equation_.by_film)),
      krylov_(
          grid.comm, grid.own_count() + 1, [this](const Vector& change) { return multiply(change); },
          [this](const Vector& residual) {
            return coarser_ != nullptr ? cycle(residual) : invert_sparsely(residual);
          }) {
  const Vec2 finest = deflection.first_window().cell;
  const double cell = grid.is_line() ? finest.x : std::sqrt(finest.x * finest.y);
  const double modulus = deflection.elasticity.modulus_over(coarser == nullptr ? std::sqrt(cell * size) : cell);
  if (coarser == nullptr) {
    inverse_.emplace(
        grid, equation_, [&](int) { return SparseCompliance::for_all_waves(modulus, cell, size); }, Kind::complete);
    under_distance_ = (*inverse_)(petsc::multiply(by_film_, CellValues(grid.own_count(), 1)));
  } else {
    inverse_.emplace(
        grid, equation_,
        [&](int row) { return SparseCompliance::for_short_waves(modulus, cell_size(grid, deflection, row), size); },
        Kind::incomplete);
    serves_multigrid_ = coarser->serves_multigrid_ = true;
    to_coarser_.emplace(grid, coarser->grid_, Resampling::Within::constant);
    from_coarser_.emplace(coarser->grid_, grid, Resampling::Within::linear);
  }
  equation_.by_pressure = equation_.by_film = {};
}

NewtonSystem::Vector NewtonSystem::joined(CellValues cells, double last) const {
  cells.push_back(rank_of(grid_.comm) == 0 ? last : 0);
  return cells;
}

std::pair<CellValues, double> NewtonSystem::split(Vector vector) const {
  const double last = sum_over(grid_.comm, vector.back());
  vector.pop_back();
  return {std::move(vector), last};
}

NewtonSystem::Vector NewtonSystem::multiply(const Vector& change) {
  const auto [pressure, distance] = split(change);
  CellValues film = serves_multigrid_ ? deflection_.near(pressure) : deflection_(pressure);
  for (double& value : film) value += distance;
  CellValues rows = petsc::multiply(by_pressure_, pressure);
  add(rows, 1, petsc::multiply(by_film_, film));
  return joined(std::move(rows), load_scale_ * grid_.integral(pressure));
}

NewtonSystem::Vector NewtonSystem::invert_sparsely(const Vector& residual) {
  const auto [rows, load] = split(residual);
  CellValues pressure = (*inverse_)(rows);
  const double distance = (grid_.integral(pressure) - load / load_scale_) / grid_.integral(under_distance_);
  add(pressure, -distance, under_distance_);
  return joined(std::move(pressure), distance);
}

NewtonSystem::Vector NewtonSystem::correct_coarsely(const Vector& residual) {
  NewtonSystem& coarse = *coarser_;
  const CellValues per_area = (*to_coarser_)(grid_.map([&](int i, int j, std::size_t at) {
    return equation_.flow_scale[at] > 0 ? residual[at] / (equation_.flow_scale[at] * grid_.area(i, j)) : 0;
  }));
  const Vector coarse_residual = joined(coarse.grid_.map([&](int i, int j, std::size_t at) {
    return per_area[at] * coarse.grid_.area(i, j) * coarse.equation_.flow_scale[at];
  }),
                                        residual.back() * coarse.load_scale_ / load_scale_);

  // The coarsest grid is cheap enough to be solved. The others get two cycles, as in a W-cycle.
  auto [pressure, distance] =
      split(coarse.krylov_.solve(coarse_residual, 0.1, coarse.coarser_ != nullptr ? 2 : 20).solution);
  pressure = (*from_coarser_)(pressure);
  for (std::size_t at = 0; at < pressure.size(); ++at)
    if (equation_.row_scale[at] == 0) pressure[at] = 0;
  return joined(std::move(pressure), distance);
}

NewtonSystem::Vector NewtonSystem::cycle(const Vector& residual) {
  Vector change = joined((*inverse_)({residual.begin(), residual.end() - 1}), 0);
  Vector rest = residual;
  add(rest, -1, multiply(change));
  add(change, 1, correct_coarsely(rest));
  return change;
}

NewtonSystem::Step NewtonSystem::solve(double missing_load, double factor, int most_iterations) {
  const petsc::Krylov::Outcome outcome =
      krylov_.solve(joined(equation_.right_side, load_scale_ * missing_load), factor, most_iterations);
  auto [pressure, distance] = split(outcome.solution);
  return {std::move(pressure), distance, outcome.converged};
}

}  // namespace tribofem::ehl
