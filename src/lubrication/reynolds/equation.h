#pragma once

#include "fem/diffusion/diffusion_operator.h"
#include "lubrication/reynolds/film.h"

namespace tribofem {

/// The Reynolds equation of a whole film on one element space, in its weak form, so that the film may jump:
///
///     integral of conductance grad p . grad phi  =  integral of carried . grad phi - (dh/dt) phi
///
/// A sealed edge is the natural condition.
class ReynoldsEquation {
 public:
  explicit ReynoldsEquation(const ElementSpace& elements) : space(elements), conduction(elements) {}

  /// Sets all that follows. Throws bad input, caused by "film", if the thickness is not positive everywhere.
  void set_film(const Film& given);

  /// At the Gauss point of this index, for the film's thickness there plus a change.
  LocalFlow flow_at(std::size_t index, Vec2 position, double change = 0) const {
    return film.flow({position, index}, thickness[index] + change, film.runner.at(position));
  }
  /// At all Gauss points, with a change for each or with none.
  std::vector<Vec2> carried_flow(const std::vector<double>& changes = {}) const;

  const ElementSpace& space;
  Film film;
  std::vector<double> thickness;  ///< at the Gauss points
  DiffusionOperator conduction;
  Nodal drive;  ///< the right side
  Nodal gaps;   ///< if the film stores oil: its volume around each own node
  Nodal edge_pressures;
  NodeMask on_open_edge;
  NodeMask crossed;  ///< on an open edge that the runner crosses

 private:
  void find_edges();
};

}  // namespace tribofem
