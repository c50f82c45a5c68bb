#pragma once

#include "lubrication/reynolds/film.h"
#include "lubrication/cavitation/void_transport.h"
#include "fem/diffusion/diffusion_solver.h"

namespace tribofem {

/// The Reynolds equation on one element space, in its weak form, so that the film may jump:
///
///     integral of h^3 / (12 mu) grad p . grad phi  =  integral of fill (U h / 2) . grad phi - (dh/dt) phi
///
/// A sealed edge is the natural condition. Cavities are found by a primal-dual active set on the nodes, which starts
/// from those of the last solve. All ranks call each function together, but for those about one cell.
class FilmSolver {
 public:
  explicit FilmSolver(std::shared_ptr<const ElementSpace> space);

  /// Throws bad input, caused by "film", if the thickness is not positive everywhere.
  void solve(const Film& film);

  const ElementSpace& space() const { return *space_; }
  const Film& film() const { return film_; }
  const Nodal& pressure() const { return pressure_; }
  const DiffusionOperator& conduction() const { return conduction_; }
  int iterations() const { return linear_.iterations(); }

  /// A continuous function that is negative in the cavities, to start from on another mesh.
  const Nodal& cavity_indicator() const { return indicator_; }
  void start_from(Nodal indicator) { indicator_ = std::move(indicator); }

  /// The share of the area that has cavitated.
  double cavitated_fraction() const;

  FilmPoint at(int cell, Vec2 reference) const;

  /// The integrals over the whole film of the entries of integrand(FilmPoint), a std::array.
  template <class Integrand>
  auto integrate(const Integrand& integrand) const {
    decltype(integrand(FilmPoint{})) sums{};
    const double* thickness = thickness_.data();
    ElementSpace::CellValues pressure;
    ElementSpace::CellValues voids{};
    for (int cell = 0; cell < space_->cell_count(); ++cell) {
      const ElementSpace::GaussPoint* point = space_->gauss_points(cell);
      space_->evaluate(cell, pressure_, pressure);
      if (carries_voids_) space_->evaluate(cell, shown_voids_, voids);
      for (int q = 0; q < space_->nodes_per_cell(); ++q, ++point, ++thickness) {
        const auto values = integrand(FilmPoint{point->position, *thickness, pressure[q].value, pressure[q].gradient,
                                                1 - voids[q].value, film_.runner.at(point->position), film_.viscosity});
        for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += point->weight * values[k];
      }
    }
    MPI_Allreduce(MPI_IN_PLACE, sums.data(), static_cast<int>(sums.size()), MPI_DOUBLE, MPI_SUM, space_->comm);
    return sums;
  }

  /// The flow out of each boundary part. It comes from the reactions, so the flows balance to the solver's precision.
  std::vector<double> edge_flows() const;

  /// The adjoint of the load: how much load a unit of oil that is fed in at a point adds.
  Nodal load_adjoint();

  /// For motions q_j that add q_j mode_j to the thickness, with forces F_i = integral of p mode_i.
  struct Coefficients {
    std::vector<std::vector<double>> stiffness;  ///< -dF_i / dq_j
    std::vector<std::vector<double>> damping;    ///< -dF_i / d(dq_j/dt), for slow motion
  };
  /// From the equation linearized about the last solve.
  Coefficients coefficients(const std::vector<PlaneFunction>& modes);

 private:
  /// A change of the pressure and of the voids.
  struct Response {
    Nodal pressure;
    Nodal voids;
  };

  void sample_film();
  void find_edges();
  bool can_cavitate(int node) const;
  void solve_with_cavities_fixed();
  Response respond(Nodal right_side);
  void find_cavities();
  void extend_voids_to_outlets();
  std::vector<Vec2> carried_flow(const std::vector<double>& thickness) const;

  /// At the own nodes: the oil that arrives and does not go on. It is zero but at open edges and Reynolds cavities.
  Nodal reactions() const;

  /// The condensed integral of (value phi + gradient . grad phi), given as term(index of the Gauss point, position).
  template <class Term>
  Nodal weak_form(const Term& term) const {
    Nodal sums(space_->node_count());
    ElementSpace::CellValues terms;
    std::size_t index = 0;
    for (int cell = 0; cell < space_->cell_count(); ++cell) {
      const ElementSpace::GaussPoint* points = space_->gauss_points(cell);
      for (int q = 0; q < space_->nodes_per_cell(); ++q, ++index) terms[q] = term(index, points[q].position);
      space_->integrate(cell, terms, sums);
    }
    space_->condense(sums);
    return sums;
  }

  /// The integral of each node's shape function.
  Nodal node_areas() const {
    return weak_form([](std::size_t, Vec2) { return PointValue{1, {}}; });
  }

  std::shared_ptr<const ElementSpace> space_;
  DiffusionOperator conduction_;
  DiffusionSolver linear_;
  std::unique_ptr<VoidTransport> transport_;  // of a mass-conserving film

  Film film_;
  std::vector<double> thickness_;  // at the Gauss points
  Nodal drive_;                    // the right side of a whole film
  Nodal edge_pressures_;
  NodeMask on_open_edge_;
  NodeMask crossed_;  // on an open edge that the runner crosses
  NodeMask hangs_;

  NodeMask cavitated_;
  bool carries_voids_ = false;
  Nodal indicator_;
  Nodal pressure_;
  Nodal voids_;
  Nodal shown_voids_;
};

}  // namespace tribofem
