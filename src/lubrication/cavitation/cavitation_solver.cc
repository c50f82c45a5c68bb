// The search for a film's cavities.
#include <random>
#include <set>

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// An open edge that runs along the sliding, at the cavitation pressure, lets oil out but has none to give: its nodes
/// may cavitate too. Other open edges are flooded.
bool FilmSolver::can_cavitate(int node) const {
  if (hangs_[node] != 0) return false;
  if (on_open_edge_[node] != 0 && (crossed_[node] != 0 || edge_pressures_[node] > film_.cavitation_pressure))
    return false;
  return film_.cavitation != Cavitation::mass_conserving || transport_->pressure_per_void()[node] > 0;
}

void FilmSolver::find_cavities() {
  constexpr int iteration_limit = 400;
  MPI_Comm comm = space_->comm;
  const bool conserves = film_.cavitation == Cavitation::mass_conserving;
  if (conserves && !transport_) transport_ = std::make_unique<VoidTransport>(*space_);
  if (conserves) transport_->set_film(conduction_, carried_flow(thickness_));
  for (int node = 0; node < space_->node_count(); ++node)
    cavitated_[node] = static_cast<char>(indicator_[node] < 0 && can_cavitate(node));

  // What the runner could build up across one cell: a scale for round-off, even in a film without pressure.
  double local_scale = 0;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    const ElementSpace::GaussPoint& point = *space_->gauss_points(cell);
    const double thickness = thickness_[static_cast<std::size_t>(cell) * space_->nodes_per_cell()];
    local_scale = std::max(local_scale, film_.viscosity * norm(film_.runner.at(point.position)) *
                                            std::sqrt(point.weight) / square(thickness));
  }

  const Nodal conductances = conduction_.diagonal();
  std::set<double> visited;
  std::minstd_rand coin(rank_of(comm) + 1);
  for (int iteration = 0; iteration < iteration_limit; ++iteration) {
    solve_with_cavities_fixed();

    // A whole node must keep its pressure above the cavity's; a cavity must have a void, or need oil. As pressures:
    const Nodal surplus = reactions();
    double highest = 0;
    double fingerprint = 0;
    for (int node = 0; node < space_->owned_nodes; ++node) {
      if (cavitated_[node] != 0 && carries_voids_)
        indicator_[node] = -voids_[node] * transport_->pressure_per_void()[node];
      else if (cavitated_[node] != 0 || (on_open_edge_[node] != 0 && can_cavitate(node)))
        indicator_[node] = surplus[node] / conductances[node];
      else
        indicator_[node] = pressure_[node] - film_.cavitation_pressure;
      highest = std::max(highest, std::abs(pressure_[node]));
      if (cavitated_[node] != 0) fingerprint += std::sqrt(space_->global_index(node) + 0.5);
    }
    const double slack = 1e-9 * max_over(comm, highest) + 1e-12 * max_over(comm, local_scale);

    // Elements of high degree can make the sets go round in a circle; then only a random half of the nodes switch.
    const bool circling = !visited.insert(sum_over(comm, fingerprint)).second;
    Nodal next(space_->node_count());
    bool settled = true;
    for (int node = 0; node < space_->owned_nodes; ++node) {
      const bool wrong =
          cavitated_[node] != 0 ? indicator_[node] > slack : indicator_[node] < -slack && can_cavitate(node);
      settled = settled && !wrong;
      const bool switches = wrong && (!circling || coin() % 2 == 0);
      next[node] = (cavitated_[node] != 0) != switches ? 1 : 0;
    }
    if (!any_over(comm, !settled)) {
      for (int node = 0; node < space_->owned_nodes; ++node)
        if (cavitated_[node] == 0) indicator_[node] = std::max(indicator_[node], 0.0);
      space_->distribute(indicator_);
      if (carries_voids_) extend_voids_to_outlets();
      return;
    }
    space_->exchange->copy_to_ghosts(next.data());
    cavitated_.assign(next.begin(), next.end());
  }
  throw not_converged("the cavities of the film did not settle in " + std::to_string(iteration_limit) + " iterations.");
}

/// The nodes of an outlet have no void of their own in the equations. For fields and integrals they take what arrives.
void FilmSolver::extend_voids_to_outlets() {
  const Nodal arriving_void = transport_->apply(voids_);
  shown_voids_ = voids_;
  for (int node = 0; node < space_->owned_nodes; ++node)
    if (crossed_[node] != 0 && drive_[node] > 0)
      shown_voids_[node] = std::clamp(-arriving_void[node] / drive_[node], 0.0, 1.0);
  space_->distribute(shown_voids_);
}

double FilmSolver::cavitated_fraction() const {
  if (!any_over(space_->comm, std::count(cavitated_.begin(), cavitated_.end(), 1) > 0)) return 0;
  const Nodal areas = node_areas();
  std::vector<double> sums(2);
  for (int node = 0; node < space_->owned_nodes; ++node) sums[cavitated_[node] != 0 ? 1 : 0] += areas[node];
  sum_over(space_->comm, sums);
  return sums[1] / (sums[0] + sums[1]);
}

}  // namespace tribofem
