// Stiffness and damping of a film, by perturbation. The cavities keep their extent: at a rupture both the pressure and
// its gradient vanish, so moving it is of second order.
#include <numeric>

#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

FilmSolver::Coefficients FilmSolver::coefficients(const std::vector<PlaneFunction>& modes) {
  std::vector<Vec2> pressure_gradients;
  ElementSpace::CellValues at_points;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    space_->evaluate(cell, pressure_, at_points);
    for (int q = 0; q < space_->nodes_per_cell(); ++q) pressure_gradients.push_back(at_points[q].gradient);
  }
  std::vector<Nodal> volumes;  // what each mode adds around each node
  volumes.reserve(modes.size());
  for (const auto& mode : modes)
    volumes.push_back(weak_form([&](std::size_t, Vec2 at) { return PointValue{mode(at), {}}; }));
  const auto restoring_force = [&](std::size_t i, const Nodal& pressure) {
    return -sum_over(space_->comm, std::inner_product(pressure.begin(), pressure.begin() + space_->owned_nodes,
                                                      volumes[i].begin(), 0.0));
  };

  const std::vector zeros(modes.size(), std::vector<double>(modes.size()));
  Coefficients result{zeros, zeros};
  for (std::size_t j = 0; j < modes.size(); ++j) {
    // A displacement changes the flow U h / 2 - h^3 / (12 mu) grad p.
    Nodal drive = weak_form([&](std::size_t q, Vec2 at) {
      return PointValue{0, modes[j](at) * (0.5 * film_.runner.at(at) -
                                           square(thickness_[q]) / (4 * film_.viscosity) * pressure_gradients[q])};
    });
    if (carries_voids_) {  // B is linear in h, so a difference is exact
      std::vector<double> moved = thickness_;
      double largest = 0;
      space_->for_gauss_points([&](std::size_t q, const auto& point) {
        largest = std::max(largest, std::abs(modes[j](point.position)) / thickness_[q]);
      });
      const double step = 1e-5 / max_over(space_->comm, largest);
      space_->for_gauss_points([&](std::size_t q, const auto& point) { moved[q] += step * modes[j](point.position); });
      const Nodal before = transport_->apply(voids_);
      const Nodal after = transport_->apply(voids_, carried_flow(moved));
      for (int node = 0; node < space_->owned_nodes; ++node) drive[node] += (after[node] - before[node]) / step;
    }
    const Response displaced = respond(std::move(drive));

    // A velocity changes the stored oil, fill times h; a slow one takes the fill through the displaced states.
    Nodal stored = volumes[j];
    if (carries_voids_) {
      const Nodal gaps = weak_form([&](std::size_t q, Vec2) { return PointValue{thickness_[q], {}}; });
      for (int node = 0; node < space_->owned_nodes; ++node)
        stored[node] = stored[node] * (1 - voids_[node]) - gaps[node] * displaced.voids[node];
    }
    for (double& value : stored) value = -value;
    const Response moving = respond(std::move(stored));

    for (std::size_t i = 0; i < modes.size(); ++i) {
      result.stiffness[i][j] = restoring_force(i, displaced.pressure);
      result.damping[i][j] = restoring_force(i, moving.pressure);
    }
  }
  return result;
}

}  // namespace tribofem
