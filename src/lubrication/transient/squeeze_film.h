#pragma once

#include "lubrication/pads/film_profile.h"
#include "lubrication/pads/pad_edges.h"
#include "lubrication/transient/film_history.h"
#include "mesh/generators.h"
#include "numerics/roots.h"

namespace tribofem {

/// A pad that moves toward a plane at rest, or away from it, and does not tilt. A height is the least
/// separation of rigid walls.
struct SqueezePad {
  CoarseMesh outline;
  FilmProfile face;  ///< only its shape counts
  std::vector<std::optional<double>> edge_pressures;
  Lubricant lubricant;
  std::vector<Recess> recesses;  ///< whose rims the outline has
  Walls walls;                   ///< of which a liner, the roughness and a porous face count

  RealFunction load;            ///< that presses, over time
  RealFunction height;          ///< in its place
  std::vector<double> corners;  ///< the rising times of their table's rows
  bool is_steady = false;       ///< whether the load is constant
  double initial_height = 0;
  double mass = 0;
  double duration = 0;  ///< it may be infinite under a steady load
  double final_height = 0;

  Accuracy accuracy;
  int frames = 20;
};

/// Its place is the height. Throws bad input, caused by "film", if the face has no value somewhere.
MovingFilm moving_film(const SqueezePad& pad);

}  // namespace tribofem
