#include "lubrication/reynolds/film_walls.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "fem/transfer.h"
#include "lubrication/reynolds/film_solver.h"
#include "numerics/petsc/krylov.h"

namespace tribofem {
namespace {

constexpr int most_steps = 80;
constexpr int most_iterations = 100;
/// Factors cost about as much as so many.
constexpr int patient_iterations = 20;
/// Of the film, what a step must leave.
constexpr double kept_share = 0.4;
constexpr double widest_ratio = 4;

std::vector<double> plus(std::vector<double> values, double factor, const std::vector<double>& more) {
  values.resize(std::max(values.size(), more.size()));
  for (std::size_t i = 0; i < more.size(); ++i) values[i] += factor * more[i];
  return values;
}

double share_that_keeps(const Film& film, const std::vector<double>& separations, const std::vector<double>& shift) {
  double share = 1;
  for (std::size_t q = 0; q < shift.size(); ++q) {
    const double gap = film.gap(separations[q]);
    const auto is_too_far = [&] {
      const double ratio = film.gap(separations[q] + share * shift[q]) / gap;
      return ratio < kept_share || ratio > widest_ratio;
    };
    while (std::abs(share * shift[q]) > (1 - kept_share) * gap && share > 1e-9 && is_too_far()) share *= 0.8;
  }
  return share;
}

Error unsettled() { return not_converged("the film and its walls did not settle on each other.", "deflection"); }

}  // namespace

void FilmWalls::forget() {
  compliance = {};
  factors_.reset();
  for (std::vector<double>* values : {&warp, &deflection, &pressure, &last_}) values->clear();
  solver_.equation.give = {};
}

Nodal FilmWalls::forces() const {
  const ElementSpace& space = solver_.space();
  return space.around_nodes(
      plus(values_at_gauss_points(space, solver_.pressure()), 1, solver_.equation.contact_pressures));
}

Nodal FilmWalls::deflection_under(const Nodal& pressures, const std::vector<double>& contact_pressures) const {
  const ElementSpace& space = solver_.space();
  Nodal depths = plus({}, compliance.local, pressures);
  if (solver_.film().can_touch())
    depths = plus(std::move(depths), compliance.local, mean_at_nodes(space, to_cell_nodes(space, contact_pressures)));
  if (compliance.body)
    depths =
        plus(std::move(depths), 1,
             compliance.body(space.around_nodes(plus(values_at_gauss_points(space, pressures), 1, contact_pressures)),
                             solver_.feeds.pressures_in(pressures)));
  space.distribute(depths);
  return depths;
}

double FilmWalls::allowed_share(const FilmTangent::Shift& shift) const {
  const ReynoldsEquation& equation = solver_.equation;
  return min_over(solver_.space().comm, share_that_keeps(equation.film, equation.separations, shift));
}

void FilmWalls::advance(double share, const Change& change) {
  if (!yield()) return;
  pressure = plus(std::move(pressure), share, change.pressure);
  deflection = plus(std::move(deflection), share, change.deflection);
}

/// Rigid walls may have moved through each other, for the deflection to part them again. An offset takes that motion
/// back as far as it must, and Newton's steps then take the offset away.
std::vector<double> FilmWalls::first_offset(const Film& film, const std::vector<double>& rigid) const {
  const ElementSpace& space = solver_.space();
  const std::vector<double> start = plus(rigid, 1, values_at_gauss_points(space, plus(warp, 1, deflection)));
  if (last_.empty()) {
    const double least = film.roughness ? film.roughness->separation_at(first_film) : first_film;
    if (smallest_of(space.comm, start) >= least) return {};
    std::vector<double> lifts = start;
    for (double& lift : lifts) lift = std::max(least - lift, 0.0);
    return lifts;
  }
  const std::vector<double> shift = plus(start, -1, last_);
  const double share = min_over(space.comm, share_that_keeps(film, last_, shift));
  return share < 1 ? plus({}, share - 1, shift) : std::vector<double>();
}

void FilmWalls::solve_frozen(Film& film, const Film::Samples& rigid, const std::vector<double>& offset) {
  ReynoldsEquation& equation = solver_.equation;
  film.samples = {plus(rigid.thickness, 1, offset), rigid.squeeze};
  if (rate)
    film.samples->squeeze =
        plus(rigid.squeeze, 1 / rate->lag, values_at_gauss_points(solver_.space(), plus(deflection, -1, rate->anchor)));
  equation.displacement = plus(warp, 1, deflection);
  equation.give = {compliance.local, rate ? rate->lag : infinity};
  equation.freeze_at(pressure);
  equation.set_film(film);
  if (!(equation.thickening < most_thickening)) throw unsettled();
  solver_.feeds.solve();
}

double FilmWalls::miss_of(const Lack& lack) const {
  MPI_Comm comm = solver_.space().comm;
  const double of_pressure = largest_size(comm, lack.pressure);
  const double of_film = std::max(largest_size(comm, lack.deflection), compliance.local * of_pressure);
  return std::max(of_pressure / std::max(largest_size(comm, solver_.pressure()), 1.0),
                  of_film / smallest_of(comm, solver_.equation.thickness));
}

void FilmWalls::solve(Film film) {
  const ElementSpace& space = solver_.space();
  const ReynoldsEquation& equation = solver_.equation;
  deflection.resize(space.node_count());
  pressure.resize(space.node_count());
  const std::pair start{pressure, deflection};
  const Film::Samples rigid = equation.samples_of(film);
  std::vector<double> offset = first_offset(film, rigid.thickness);
  const Box bounds = space.coarse->bounds();
  const double passing =
      4 * norm(film.runner.at(0.5 * (bounds.low + bounds.high))) / norm(bounds.size());  // per second
  bool is_offset = any_over(space.comm, !offset.empty());
  try {
    double last_miss = infinity;
    double calming = 0;
    for (int step = 0; step < most_steps; ++step) {
      solve_frozen(film, rigid, offset);
      const Lack lack{plus(solver_.pressure(), -1, pressure),
                      plus(deflection_under(pressure, equation.contact_pressures), -1, deflection)};
      const double miss = is_offset ? 1 : miss_of(lack);
      // An iteration that no longer gains has reached the linear solver's own precision.
      if (miss <= precision || (miss <= 1e-7 && miss > last_miss / 2)) {
        const double least = film.gap(smallest_of(space.comm, to_cell_nodes(space, equation.separations)));
        if (!(least > 0)) throw bad_input("the film closes at an edge, where no pressure parts the walls.", "film");
        last_ = equation.separations;
        return;
      }
      last_miss = miss;
      const FilmTangent tangent(solver_);
      const FilmTangent::Shift shift = plus(std::vector<double>(rigid.thickness.size()), -1, offset);
      const std::optional<Change> change =
          solve_linear(tangent, plus(tangent.drive(shift), -calming, tangent.volumes(shift)), shift, lack,
                       std::clamp(std::max(miss, 0.1 * precision / miss), 1e-6, 1e-2), calming);
      const double share =
          change ? allowed_share(plus(shift, 1, values_at_gauss_points(space, change->deflection))) : 0;
      // A step that goes far astray is taken more as the real film would take it, which needs time to fill.
      if (share < 0.3 && calming < 1e3 * passing) calming = std::max(4 * calming, passing);
      if (share > 0.6) calming = calming > passing ? calming / 4 : 0;
      if (share < 0.03 && calming > 0 && calming < 1e3 * passing) continue;
      if (share < 1e-4) break;
      advance(share, *change);
      is_offset = is_offset && share < 1;
      offset = is_offset ? plus({}, 1 - share, offset) : std::vector<double>();
    }
    throw unsettled();
  } catch (const Error& error) {
    std::tie(pressure, deflection) = start;
    throw error.status() == Status::not_converged ? unsettled() : error;
  }
}

void FilmWalls::factorize(const FilmTangent& tangent, const Nodal& damping, double lag) {
  const ElementSpace& space = solver_.space();
  Nodal compliances = plus({}, compliance.local, damping);
  space.distribute(compliances);
  if (!matrix_) matrix_.emplace(space);
  tangent.assemble(compliances, lag, *matrix_);
  known_ = solver_.equation.on_open_edge;
  for (int node = 0; node < space.node_count(); ++node)
    if (solver_.cavitation.is_cavitated(node)) known_[node] = 1;
  factors_.emplace(matrix_->assemble(known_, false), petsc::Factors::Kind::complete);
  for (const auto& hanging : space.hanging) known_[hanging.node] = 1;
}

/// A sweep has divided by the film's own matrix, which this takes back for the factors of the whole.
std::vector<double> FilmWalls::precondition(std::vector<double> values) const {
  if (!factors_) return values;
  const ElementSpace& space = solver_.space();
  Nodal pressures(space.node_count());
  for (int node = 0; node < space.owned_nodes; ++node) pressures[node] = known_[node] != 0 ? 0 : values[node];
  space.distribute(pressures);
  Nodal flows;
  solver_.equation.conduction.apply(pressures, flows);
  flows.resize(space.owned_nodes);
  const std::vector<double> found = (*factors_)(flows);
  for (int node = 0; node < space.owned_nodes; ++node)
    if (known_[node] == 0) values[node] = found[node];
  return values;
}

/// The change is the fixed point of a sweep: the walls answer a change of the pressure, and the film answers them.
std::optional<FilmWalls::Change> FilmWalls::solve_linear(const FilmTangent& tangent, const Nodal& right_side,
                                                         const FilmTangent::Shift& shift, const Lack& lack,
                                                         double factor, double calming) {
  const double lag = 1 / (calming + (rate ? 1 / rate->lag : 0));
  const ElementSpace& space = solver_.space();
  const auto own = static_cast<std::size_t>(space.owned_nodes);
  const bool touches = solver_.film().can_touch();
  const auto thickening = solver_.thickening_drive();
  const Nodal& voids = solver_.cavitation.state().voids;
  // Asperities push back on a node that closes, and the sweep allows for that.
  const FilmTangent::Shift closing(space.cell_nodes.size(), -compliance.local);
  Nodal damping = mean_at_nodes(space, to_cell_nodes(space, tangent.contact_pressures(closing)));
  for (double& share : damping) share = 1 / (1 + share);

  const auto sweep = [&](const Nodal& pressures, Nodal depths, bool is_driven) {
    std::vector<double> contact;
    if (touches) contact = tangent.contact_pressures(plus(values_at_gauss_points(space, depths), is_driven, shift));
    const Nodal wanted = plus(deflection_under(pressures, contact), is_driven, lack.deflection);
    for (std::size_t node = 0; node < own; ++node) depths[node] += damping[node] * (wanted[node] - depths[node]);
    space.distribute(depths);

    const FilmTangent::Shift moved = values_at_gauss_points(space, depths);
    Nodal drive = plus(plus(tangent.drive(moved), 1, solver_.equation.held_back(pressures)), is_driven, right_side);
    if (thickening) drive = plus(std::move(drive), 1, thickening(pressures));
    const Nodal volumes = lag < infinity ? tangent.volumes(moved) : Nodal();
    for (std::size_t node = 0; node < own && lag < infinity; ++node)
      drive[node] -= (voids.empty() ? 1 : 1 - voids[node]) * volumes[node] / lag;
    Change next{solver_.respond_frozen(std::move(drive)), std::move(depths)};
    next.pressure = plus(std::move(next.pressure), is_driven, lack.pressure);
    return next;
  };

  // GMRES sees both as lengths. Without asperities the deflection follows from the pressure, and is no unknown.
  const double weight = smallest_of(space.comm, solver_.equation.thickness) /
                            std::max(largest_size(space.comm, solver_.pressure()), 1.0) +
                        compliance.local;
  const auto packed = [&](const Change& change) {
    std::vector<double> values(touches ? 2 * own : own);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = i < own ? weight * change.pressure[i] : change.deflection[i - own];
    return values;
  };
  const auto unpacked = [&](const std::vector<double>& values) {
    std::array<Nodal, 2> parts{Nodal(space.node_count()), Nodal(space.node_count())};
    for (std::size_t i = 0; i < values.size(); ++i) parts[i / own][i % own] = values[i] / (i < own ? weight : 1);
    for (Nodal& part : parts) space.distribute(part);
    return parts;
  };
  const Nodal nothing(space.node_count());
  const std::vector<double> first = packed(sweep(nothing, nothing, true));
  petsc::Krylov gmres(
      space.comm, first.size(),
      [&](const std::vector<double>& values) {
        const auto parts = unpacked(values);
        return plus(values, -1, packed(sweep(parts[0], parts[1], false)));
      },
      [&](const std::vector<double>& values) { return precondition(values); });
  petsc::Krylov::Outcome found = gmres.solve(first, factor, yield() ? patient_iterations : most_iterations);
  if (!found.converged && yield()) {
    factorize(tangent, damping, lag);
    found = gmres.solve(first, factor, most_iterations);
  }
  if (!found.converged) return std::nullopt;
  auto parts = unpacked(found.solution);
  Change change = sweep(parts[0], parts[1], true);
  change.pressure = std::move(parts[0]);  // the one that has this deflection
  return change;
}

FilmWalls::Change FilmWalls::respond(const FilmTangent& tangent, Nodal right_side, const FilmTangent::Shift& shift) {
  if (!yield() && !compliance.body) return {solver_.respond(std::move(right_side)), {}};
  std::optional<Change> change = solve_linear(tangent, right_side, shift, {}, std::clamp(10 * precision, 1e-6, 1e-2));
  if (!change) throw unsettled();
  return std::move(*change);
}

}  // namespace tribofem
