// A film whose oil feels the pressure or the shear. The flow law is frozen at the last pressure, the linear equation is
// solved, and Anderson's method speeds up that iteration.
#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"
#include "numerics/coupled_iteration.h"

namespace tribofem {
namespace {

constexpr int most_sweeps = 200;
/// The equilibrium takes differences of solves, which need this precision.
constexpr double precision = 1e-11;
/// An iteration that no longer gains has reached the linear solver's own precision, if that is at least this.
constexpr double least_precision = 1e-7;

/// The iteration x <- image(x) of a function of the nodes. An x below `least_size` counts as that large.
class FixedPoint final : public Block {
 public:
  using Image = std::function<const Nodal&(const Nodal&)>;

  FixedPoint(const ElementSpace& space, Nodal start, double least_size, Image image)
      : space_(space), x_(std::move(start)), least_size_(least_size), image_(std::move(image)) {}

  bool has_values() const override { return true; }
  std::vector<double> values() const override { return {x_.begin(), x_.begin() + space_.owned_nodes}; }
  void move_to(const std::vector<double>& values) override {
    std::copy(values.begin(), values.end(), x_.begin());
    space_.distribute(x_);
  }

  Correction correct(double /*slack*/) override {
    const Nodal& next = image_(x_);
    std::vector<double> change(space_.owned_nodes);
    for (std::size_t node = 0; node < change.size(); ++node) change[node] = next[node] - x_[node];
    const double size = std::max(largest_size(space_.comm, next), least_size_);
    const double largest = largest_size(space_.comm, change);
    const double miss = largest == 0 ? 0 : largest / size;
    const bool is_settled = miss <= precision || (miss <= least_precision && miss > 0.9 * last_miss_);
    last_miss_ = miss;
    // A long move leads to a false runaway.
    return {is_settled, std::move(change), miss, std::max(largest, 0.2 * size), miss <= 1e-3};
  }

 private:
  const ElementSpace& space_;
  Nodal x_;
  double least_size_;
  Image image_;
  double last_miss_ = infinity;
};

/// The last call of `image` is at the fixed point.
void find_fixed_point(const ElementSpace& space, Nodal start, double least_size, FixedPoint::Image image) {
  FixedPoint block(space, std::move(start), least_size, std::move(image));
  if (settle_together(space.comm, {&block}, most_sweeps))
    throw not_converged("the film's pressure and the oil's viscosity did not settle on each other.", "viscosity");
}

/// How the flow at a point changes with the pressure and with its gradient, beyond what the frozen law gives.
struct FlowSlopes {
  Vec2 per_pressure;
  std::array<Vec2, 2> per_gradient;
};

std::vector<FlowSlopes> flow_slopes(const FilmSolver& solver) {
  constexpr double relative_step = 1e-5;
  const double pressure_step = relative_step * std::max(largest_size(solver.space().comm, solver.pressure()), 1.0);
  const auto slopes_at = [&](const FilmPoint& at) {
    const LocalFlow frozen = at.local_flow();
    const auto change = [&](double pressure, Vec2 gradient, double step) {
      FilmPlace place = at;
      place.pressure += step * pressure;
      place.pressure_gradient = place.pressure_gradient + step * gradient;
      const LocalFlow flow = at.film->flow_at(place, at.thickness, at.velocity);
      return at.fill * flow.carried - flow.conductance * at.pressure_gradient;
    };
    const auto slope = [&](double pressure, Vec2 gradient, double step) {
      return 0.5 / step * (change(pressure, gradient, step) - change(pressure, gradient, -step));
    };
    const double step = relative_step * (norm(at.pressure_gradient) + norm(frozen.drag) / at.thickness + 1);
    return FlowSlopes{slope(1, {}, pressure_step), {slope(0, {1, 0}, step), slope(0, {0, 1}, step)}};
  };
  std::vector<FlowSlopes> slopes;
  solver.foresee_gauss_points(slopes_at);
  solver.for_gauss_points([&](const FilmPoint& at, double) { slopes.push_back(slopes_at(at)); });
  return slopes;
}

}  // namespace

void FilmSolver::settle_viscosity(const Film& film) {
  // A parallel film has no pressure but round-off, so its shear stress sets the scale. Where oil is stored by
  // compression, the density's round-off is that of a pressure of about 1 kPa to the precision that is asked.
  double least_size = film.compression ? 1e3 : 0;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    const std::size_t first = static_cast<std::size_t>(cell) * space_->nodes_per_cell();
    least_size = std::max(least_size, norm(equation.flow_at(first, space_->gauss_points(cell)->position).drag));
  }
  try {
    find_fixed_point(*space_, pressure(), max_over(space_->comm, least_size), [&](const Nodal& guess) -> const Nodal& {
      equation.freeze_at(guess);
      equation.set_film(film);
      if (equation.thickening > most_thickening)
        throw bad_input(
            "the pressure thickens the oil without bound, so this film has no solution between rigid surfaces. "
            "Real ones give way: take a thicker film, or solve a 'lubricated line contact'.",
            "thickening");
      feeds.solve();
      return pressure();
    });
  } catch (const Error&) {
    equation.freeze_at({});  // the next film must not start from a runaway
    throw;
  }
}

CavitationSolver::State FilmSolver::respond_frozen(Nodal right_side) {
  if (film().feeds.empty()) return cavitation.respond(std::move(right_side));
  return feeds.let_respond(cavitation.respond(right_side), right_side);
}

std::function<Nodal(const Nodal&)> FilmSolver::thickening_drive() const {
  if (!equation.is_nonlinear()) return {};
  return [this, slopes = flow_slopes(*this)](const Nodal& change) {
    const std::vector<PointValue> changes = at_gauss_points(*space_, change);
    return space_->weak_form([&](std::size_t q, const ElementSpace::GaussPoint&) {
      const auto& [per_pressure, per_gradient] = slopes[q];
      const auto& [pressure, gradient] = changes[q];
      return PointValue{0, pressure * per_pressure + gradient.x * per_gradient[0] + gradient.y * per_gradient[1]};
    });
  };
}

CavitationSolver::State FilmSolver::respond(Nodal right_side) {
  const auto thickening = thickening_drive();
  if (!thickening) return respond_frozen(std::move(right_side));
  CavitationSolver::State response;
  find_fixed_point(*space_, Nodal(space_->node_count()), 0, [&](const Nodal& guess) -> const Nodal& {
    Nodal drive = thickening(guess);
    for (std::size_t node = 0; node < drive.size(); ++node) drive[node] += right_side[node];
    response = respond_frozen(std::move(drive));
    return response.pressure;
  });
  return response;
}

}  // namespace tribofem
