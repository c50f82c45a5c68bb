#pragma once

#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// Where hot oil out of one land meets fresh oil before the next. A row of equal pads has one such groove, between its
/// outlet and its inlet.
struct Grooves {
  std::vector<double> middles = {0};  ///< their y
  double period = 1;
  int copies = 1;  ///< of the mesh in the whole bearing

  std::size_t nearest(Vec2 position) const;
  std::size_t next_downstream(Vec2 position) const;
  /// The one that a face of the film's boundary opens on, if any.
  std::optional<std::size_t> beside(const FilmSolver& solver, const ElementSpace::BoundaryFace& face) const;
};

/// The ways of the oil outside the film. A groove gets the hot oil that arrives from the land before it, and fresh oil.
/// The next land takes of their mixture, and the rest spills to the drain.
class OilCircuit {
 public:
  /// The flows between a groove and the film. Oil that a Reynolds cavity has made up never arrives.
  struct Exchange {
    double taken = 0;
    double arriving = 0;
  };

  /// `fed` comes in through recesses and fed edges. All are flows of one of the `copies` of the mesh.
  OilCircuit(const Lubricant& oil, int copies, std::vector<Exchange> exchanges, double fed);
  static OilCircuit of_film(const Lubricant& oil, const Grooves& grooves, const FilmSolver& solver);

  double taken(std::size_t groove) const { return exchanges_[groove].taken; }
  /// The most that nozzles and the land before can give.
  double available(std::size_t groove) const { return kept(groove) + fresh_per_groove_; }
  /// Of what is taken, the share that comes from the land before.
  double hot_share(std::size_t groove) const;
  /// Whether the grooves' fresh oil is that of the housing, which is as warm as the drain.
  bool draws_on_drain() const { return supply_.flow && !supply_.is_directed; }

  // These four are of the whole bearing.
  /// What the lands take of fresh oil, from the grooves.
  double fresh_flow() const;
  /// The least that equal nozzles must give, if no land is to take more than is available.
  double least_flow() const;
  /// All that comes in, and goes to the drain.
  double flow() const;
  /// The flow that would carry the film's heat off from the supply's temperature to that at which oil leaves the lands.
  double cooling_flow() const;

 private:
  double kept(std::size_t groove) const;
  int groove_count() const { return copies_ * static_cast<int>(exchanges_.size()); }

  OilSupply supply_;
  int copies_;
  std::vector<Exchange> exchanges_;
  double fed_;  // of the whole bearing
  std::optional<double> carry_over_;
  double fresh_per_groove_;
};

/// Throws bad input, caused by "supply", if a film with these edges cannot take the oil's supply.
void check_oil_supply(const Lubricant& oil, const CoarseMesh& mesh, const Film& film);

}  // namespace tribofem
