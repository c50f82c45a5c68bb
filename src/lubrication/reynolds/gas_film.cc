// A film of gas. Its equation is linearized about the frozen pressure, so repeating the solve is Newton's method.
#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {
namespace {

constexpr int most_gas_steps = 40;
/// A step this small leaves about its square, which is round-off.
constexpr double last_step = 1e-8;
/// Steps that no longer shrink have reached the linear solver's own precision, if that is at least this.
constexpr double stalled_step = 1e-7;

}  // namespace

void FilmSolver::settle_gas(const Film& film) {
  const double ambient = film.gas->ambient_pressure;
  Nodal guess = pressure();
  guess.resize(space_->node_count());
  double before = infinity;
  for (int step = 0; step < most_gas_steps; ++step) {
    equation.freeze_at(guess);
    equation.set_film(film);
    feeds.solve();
    // A step that would lead toward vacuum, or far up, is cut short at that node.
    double largest = 0;
    for (int node = 0; node < space_->owned_nodes; ++node) {
      const double absolute = std::max(ambient + guess[node], 1e-3 * ambient);
      const double change = pressure()[node] - guess[node];
      largest = std::isnan(change) ? infinity : std::max(largest, std::abs(change) / absolute);
      guess[node] += std::clamp(change, -0.75 * absolute, 30 * absolute);
    }
    largest = max_over(space_->comm, largest);
    if (largest <= last_step || (largest <= stalled_step && largest > before / 2)) return;
    if (std::isinf(largest)) break;
    before = largest;
    space_->distribute(guess);
  }
  cavitation.adopt({});  // the next film must not start from here
  throw not_converged("the pressure of the gas did not settle.", "gas");
}

}  // namespace tribofem
