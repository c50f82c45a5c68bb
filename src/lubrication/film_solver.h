#pragma once

#include "lubrication/film.h"
#include "mesh/diffusion_solver.h"

namespace tribofem {

/// The Reynolds equation on one element space, in its weak form, so that the film may jump:
///
///     integral of h^3 / (12 mu) grad p . grad phi  =  integral of (U h / 2) . grad phi - (dh/dt) phi
///
/// A sealed edge is the natural condition. All ranks call each function together, but for those about one cell.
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

  FilmPoint at(int cell, Vec2 reference) const;

  /// The integrals over the whole film of the entries of integrand(FilmPoint), a std::array.
  template <class Integrand>
  auto integrate(const Integrand& integrand) const {
    decltype(integrand(FilmPoint{})) sums{};
    const ElementSpace::GaussPoint* point = space_->gauss_points().data();
    const double* thickness = thickness_.data();
    ElementSpace::CellValues pressure;
    for (int cell = 0; cell < space_->cell_count(); ++cell) {
      space_->evaluate(cell, pressure_, pressure);
      for (int q = 0; q < space_->nodes_per_cell(); ++q, ++point, ++thickness) {
        const auto values = integrand(FilmPoint{point->position, *thickness, pressure[q].value, pressure[q].gradient,
                                                film_.runner.at(point->position), film_.viscosity});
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

 private:
  void sample_film();
  Nodal fix_edges();

  /// The condensed integral of (value phi + gradient . grad phi), given as term(index of the Gauss point, position).
  template <class Term>
  Nodal weak_form(const Term& term) const;

  std::shared_ptr<const ElementSpace> space_;
  DiffusionOperator conduction_;
  DiffusionSolver linear_;
  Film film_;
  std::vector<double> thickness_;  // at the Gauss points
  NodeMask on_open_edge_;
  Nodal drive_;  // the right side
  Nodal pressure_;
};

}  // namespace tribofem
