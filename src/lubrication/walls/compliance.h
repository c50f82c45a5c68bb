#pragma once

#include "lubrication/reynolds/film_solver.h"
#include "lubrication/walls/housing.h"

namespace tribofem {

/// Throws bad input, caused by "bending", "pivot size", "growth" or "wear", if the walls lack what an effect needs.
void check_walls(const Walls& walls, const Lubricant& oil, bool has_pivots);

/// The points at which a film loads a solid: the nodes of all ranks in turn, and then points within its recesses.
class LoadPoints {
 public:
  LoadPoints(const ElementSpace& space, const std::vector<Feed>& feeds);

  /// At all points, on all ranks.
  std::vector<double> forces(const Nodal& around_nodes, const std::vector<double>& recess_pressures) const;
  Nodal at_nodes(const std::vector<double>& values) const;

  std::vector<Vec2> points;

 private:
  const ElementSpace& space_;
  std::vector<std::pair<std::size_t, double>> in_recesses_;  // the index of each point's recess, and its area
};

/// Of a liner and a housing together; either may be absent. The film may be that of one of two `halves` of a bore.
FilmWalls::Compliance compliance_of(const std::optional<Liner>& liner, std::shared_ptr<const BoreCompliance> housing,
                                    const ElementSpace& space, const std::vector<Feed>& feeds, int halves = 1);

}  // namespace tribofem
