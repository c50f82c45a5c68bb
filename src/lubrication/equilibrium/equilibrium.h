#pragma once

#include "core/errors.h"
#include "lubrication/equilibrium/lands.h"
#include "numerics/coupled_iteration.h"
#include "numerics/newton.h"

namespace tribofem {

/// A load above the most that a film carries on the present mesh. A finer mesh may yet carry it, so the solver is left
/// with the film that carries the most, and the refinement goes on until the verdict is safe.
struct Overload : Error {
  Overload(const Error& error, double most, double beyond) : Error(error), capacity(most), excess(beyond) {}

  double capacity;
  double excess;  ///< of the load, relative to the capacity
};

/// Finds where a bearing's lands balance their load, and keeps that as the start on the next mesh.
///
/// The unknowns are an opening, if a load is given, and then angles. The load falls as the opening rises, and each
/// angle balances a moment. A kind of bearing maps them to its lands so that they are of order one, and never close the
/// film, unless its walls can give way for that.
class Equilibrium : public Block {
 public:
  struct Terms {
    std::string subject;         ///< "the pad", say
    std::optional<double> load;  ///< on one copy of the lands
    double thinnest;             ///< the range of the opening
    double thickest;
    double tolerance;  ///< for the residuals; Newton's method goes on toward `aim`
    double aim;
  };

  /// `film` has all but its thickness and its flow law.
  Equilibrium(Lands lands, Film film, Terms terms)
      : lands_(std::move(lands)), film_(std::move(film)), terms_(std::move(terms)), newton_(terms_.aim) {}

  /// For the next corrections. The viscosity serves the first guess.
  void set_solver(FilmSolver& solver) { solver_ = &solver; }
  void set_oil(FlowLaw flow, double viscosity) {
    film_.flow = std::move(flow);
    viscosity_ = viscosity;
  }

  /// Gives the film this layer of oil at its inlets, and cavities that conserve it.
  void starve(PlaneFunction inlet_layer) {
    film_.inlet_layer = std::move(inlet_layer);
    film_.cavitation = Cavitation::mass_conserving;
  }

  /// Gives the solver's walls this shape, for the next corrections.
  void warp(Nodal shape);

  /// Leaves the solver with the film in equilibrium, to within the slack. Throws bad input, caused by "load" or
  /// "pivot", if there is none: an Overload if the load is too large.
  Correction correct(double slack) override;

  /// While this is set, corrections keep the angles of the first guess, and only carry the load if they can. That gives
  /// a first temperature to a pad that needs one to find its tilt.
  bool holds_angles = false;

  bool has_load() const { return terms_.load.has_value(); }
  /// Whether the minimum film follows from the input alone.
  virtual bool has_given_film() const { return !has_load(); }
  const Lands& lands() const { return lands_; }
  const Coordinates& forces() const { return forces_; }
  /// By one copy of the lands.
  virtual double carried_load() const = 0;
  /// On that copy, if it is given.
  double given_load() const { return terms_.load.value_or(0); }
  double minimum_film() const;
  double maximum_film() const;

 protected:
  using Position = std::vector<double>;

  // The slow and sure ways. Each leaves the position where it ends, and says whether that is what it sought.
  /// At the present angles, brackets the opening that carries the load.
  bool carry_load();
  bool solve_from(Position start);
  /// From the few of these that are nearest to a balance.
  bool solve_from_best(const std::vector<Position>& starts);
  /// Takes the moments away in steps.
  bool continue_from(Position start);
  /// The residual of a lone angle, with the load carried; NaN if it cannot be.
  double moment_at(double angle);
  bool find_angle_between(double a, double b);
  /// Throws an Overload if the lands, balanced at this opening, carry less than the load.
  /// Else it returns whether they could be balanced there.
  bool refuse_overload_at(double opening, const Position& start);
  /// Follows the balanced lands from the thickest film to the thinnest. Throws if the load is outside their range.
  bool scan_openings(const Position& start);

  /// With the lands where they are.
  FilmSolver& solve_film();
  const FilmSolver& solver() const { return *solver_; }
  double gap(double separation) const { return film_.gap(separation); }
  bool is_starved() const { return static_cast<bool>(film_.inlet_layer); }

  Lands lands_;
  Position position_;

 private:
  /// Of walls that have their rigid shape.
  virtual double least_separation() const = 0;
  virtual double largest_separation() const = 0;
  /// Lets the unknowns keep their meaning between walls that have moved by so much at these points.
  virtual void feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) = 0;
  virtual Position first_guess(double viscosity) const = 0;
  /// Moves the lands to the position; false if that is out of bounds.
  virtual bool place_lands() = 0;
  /// Solves the film, while any lands that move by themselves find their places; false if they do not.
  virtual bool balance_lands(double /*slack*/) {
    solve_film();
    return true;
  }
  /// From the forces, a residual of order one for each angle.
  virtual double moment(std::size_t angle) const = 0;
  /// Tries the slow ways that suit the bearing, where Newton's method has failed, and throws if all fail.
  virtual void search(const Position& guess) = 0;

  Position imbalance(Position position, double slack = 0);
  bool follow(double slack);
  double balance_at(double opening, const Position& start);
  double carried_at(double excess) const;
  Error out_of_range(const std::string& bound, double excess) const;

  Film film_;
  Terms terms_;
  Newton newton_;
  FilmSolver* solver_ = nullptr;
  double viscosity_ = 0;
  Coordinates forces_{};
  bool has_lost_film_ = false;  // whether the film's walls have failed to settle in this correction
  bool overloaded_ = false;     // then the position is that which carries the most
};

}  // namespace tribofem
