#pragma once

#include "lubrication/feeds/feed_solver.h"
#include "lubrication/film_state.h"
#include "lubrication/reynolds/film_walls.h"
#include "numerics/minima.h"

namespace tribofem {

/// A film on one element space: its equation, its solution, and what is read from that. All ranks call each function
/// together, but for those about one cell.
class FilmSolver {
  std::shared_ptr<const ElementSpace> space_;  // the parts below refer to it

 public:
  explicit FilmSolver(std::shared_ptr<const ElementSpace> space) : space_(std::move(space)) {}

  void solve(const Film& film) {
    if (walls.yield()) return walls.solve(film);
    equation.displacement = walls.warp;
    if (film.gas) return settle_gas(film);
    equation.set_film(film);
    feeds.solve();
    if (equation.is_nonlinear()) settle_viscosity(film);
  }

  /// To first order, how the solved film changes with the right side, while its cavities stay and its restrictors
  /// respond. The walls stay too.
  CavitationSolver::State respond(Nodal right_side);
  /// The same for an oil that stays as it is.
  CavitationSolver::State respond_frozen(Nodal right_side);
  /// What a change of the pressure adds to the right side, through the oil. Empty for an oil that does not feel it.
  std::function<Nodal(const Nodal&)> thickening_drive() const;

  const ElementSpace& space() const { return *space_; }
  const std::shared_ptr<const ElementSpace>& shared_space() const { return space_; }
  const Film& film() const { return equation.film; }
  const Nodal& pressure() const { return cavitation.state().pressure; }

  FilmPoint at(int cell, Vec2 reference) const;
  /// Whether the walls have left their rigid shape.
  bool is_displaced() const { return !equation.displacement.empty(); }
  /// On all ranks. Outside the mesh, displaced walls have NaN.
  std::vector<double> gaps_at(const std::vector<Vec2>& points) const;
  /// The least gap as it was solved, in the cells whose middles are `wanted`.
  Minimum narrowest(const std::function<bool(Vec2)>& wanted = {}) const;

  /// Calls visit(FilmPoint, area) for the rank's Gauss points.
  template <class Visit>
  void for_gauss_points(const Visit& visit) const {
    std::size_t index = 0;
    ElementSpace::CellValues pressures;
    ElementSpace::CellValues voids{};
    for (int cell = 0; cell < space_->cell_count(); ++cell) {
      const ElementSpace::GaussPoint* point = space_->gauss_points(cell);
      space_->evaluate(cell, pressure(), pressures);
      if (cavitation.transport() != nullptr) space_->evaluate(cell, cavitation.shown_voids(), voids);
      for (int q = 0; q < space_->nodes_per_cell(); ++q, ++point, ++index)
        visit(FilmPoint{{point->position, index, -1, {}, pressures[q].value, pressures[q].gradient},
                        equation.thickness[index],
                        1 - voids[q].value,
                        film().runner.at(point->position),
                        &film(),
                        equation.contact_pressures.empty() ? 0 : equation.contact_pressures[index]},
              point->weight);
    }
  }

  /// Rehearses that without the areas, so that a caller's function gets all its points at once.
  void foresee_gauss_points(const std::function<void(const FilmPoint&)>& visit) const;

  /// The integrals over the whole film of the entries of integrand(FilmPoint), a std::array.
  template <class Integrand>
  auto integrate(const Integrand& integrand) const {
    decltype(integrand(FilmPoint{})) sums{};
    foresee_gauss_points(std::cref(integrand));
    for_gauss_points([&](const FilmPoint& at, double area) {
      const auto values = integrand(at);
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += area * values[k];
    });
    MPI_Allreduce(MPI_IN_PLACE, sums.data(), static_cast<int>(sums.size()), MPI_DOUBLE, MPI_SUM, space_->comm);
    return sums;
  }

  /// The flow out of each of the rank's boundary faces. It comes from the reactions, so the flows balance to the
  /// solver's precision.
  std::vector<double> face_flows() const { return flows_out_of(std::vector<bool>(space_->boundary.size(), true)); }
  /// Their sum over each boundary part.
  std::vector<double> edge_flows() const;
  /// What comes in through a porous face.
  double porous_flow() const;
  /// What it takes to deliver that and the flows of the recesses.
  double pump_power() const;

  ReynoldsEquation equation{*space_};
  CavitationSolver cavitation{equation};
  FeedSolver feeds{equation, cavitation};
  FilmWalls walls{*this};

 private:
  double separation_at(int cell, Vec2 reference) const;
  std::vector<double> flows_out_of(const std::vector<bool>& evaluated) const;
  /// Throws bad input, with the cause "thickening", if the pressure has no bound.
  void settle_viscosity(const Film& film);
  /// Throws "not converged", caused by "gas".
  void settle_gas(const Film& film);
};

/// The film of one sector, repeated around the origin; if it is a fine one of many, only a few times.
FieldPiece draw_ring(const FilmState& pad, int pads);
FieldPiece ring_of(const FieldPiece& one, int pads, int most = 360);

/// Mirrored in the plane z = 0.
FieldPiece with_mirror_image(const FieldPiece& half);

/// A film whose x runs along the axis and whose y runs around it from `first_angle`, wrapped around the z axis:
/// counterclockwise if the sense is 1, and clockwise if it is -1.
FieldPiece draw_cylinder(const FilmState& film, double radius, double first_angle, int sense,
                         int intervals_across = 160);

}  // namespace tribofem
