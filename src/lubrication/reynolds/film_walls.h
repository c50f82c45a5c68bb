#pragma once

#include "lubrication/cavitation/cavitation_solver.h"
#include "lubrication/reynolds/film_tangent.h"
#include "numerics/petsc/krylov.h"

namespace tribofem {

/// The walls of a film on one element space: a shape that they are given, and a deflection that is solved with the
/// film. All ranks call each function together.
///
/// A liner or a housing may give way by many times the film, so that no iteration between the two would settle. Here
/// the pressure p and the deflection w are found together by Newton's method, from
///
///     p = the film's pressure between walls that have moved by w,        w = compliance (p + the asperities' pressure)
///
/// GMRES finds each step, and the film's own solver is its preconditioner. Where that takes long, it also gets the
/// factors of the film between walls that give way only locally.
class FilmWalls {
 public:
  struct Compliance {
    double local = 0;  ///< depth per pressure, at the same point
    /// The depths at the own nodes, from the forces around them and the pressures in the recesses.
    std::function<Nodal(const Nodal& forces, const std::vector<double>& recess_pressures)> body = {};
    /// From the same, how far a housing's bore has moved as a whole.
    std::function<Vec2(const Nodal& forces, const std::vector<double>& recess_pressures)> center = {};
  };

  /// Of a film and its walls. The deflection is empty if they are rigid.
  struct Change : CavitationSolver::State {
    Nodal deflection;
  };

  explicit FilmWalls(FilmSolver& solver) : solver_(solver) {}

  bool yield() const { return compliance.local > 0; }
  /// Makes them rigid and smooth again.
  void forget();

  /// Throws "not converged", caused by "deflection", and then keeps the state that it had.
  void solve(Film film);

  /// To first order, with the walls giving way: for a right side, and for the shift of the rigid walls that it is of.
  Change respond(const FilmTangent& tangent, Nodal right_side, const FilmTangent::Shift& shift = {});
  /// The largest share of a shift, up to all of it, that leaves most of the last film everywhere.
  double allowed_share(const FilmTangent::Shift& shift) const;
  /// Moves the start of the next solve.
  void advance(double share, const Change& change);

  /// Of the oil and the asperities, around the nodes.
  Nodal forces() const;

  Nodal warp;  ///< given; it may be empty
  Compliance compliance;
  /// Over a step in time, d(deflection)/dt = (deflection - anchor) / lag.
  struct Rate {
    double lag;
    Nodal anchor;
  };
  std::optional<Rate> rate;

  Nodal deflection;       ///< these two are the start of the next solve, and may be empty
  Nodal pressure;         ///< under which the walls have that deflection
  double first_film = 0;  ///< a first solve opens its start to at least this gap
  double precision = 1e-10;

 private:
  struct Lack {
    Nodal pressure;
    Nodal deflection;
  };

  Nodal deflection_under(const Nodal& pressures, const std::vector<double>& contact_pressures) const;
  std::vector<double> first_offset(const Film& film, const std::vector<double>& rigid) const;
  void solve_frozen(Film& film, const Film::Samples& rigid, const std::vector<double>& offset);
  double miss_of(const Lack& lack) const;
  /// `calming` adds to the step's own 1 / lag, and only in its matrix (pseudo-transient continuation).
  std::optional<Change> solve_linear(const FilmTangent& tangent, const Nodal& right_side,
                                     const FilmTangent::Shift& shift, const Lack& lack, double factor,
                                     double calming = 0);
  void factorize(const FilmTangent& tangent, const Nodal& damping, double lag);
  std::vector<double> precondition(std::vector<double> values) const;

  FilmSolver& solver_;
  std::optional<SpaceMatrix> matrix_;
  std::optional<petsc::Factors> factors_;
  NodeMask known_;            // when those were made
  std::vector<double> last_;  // the separations of the last solve
};

}  // namespace tribofem
