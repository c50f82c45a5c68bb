#pragma once

#include <optional>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// The face of the metal behind a film, in the film's plane.
struct PadFace {
  CoarseMesh mesh;
  std::optional<double> radius = {};  ///< of a bore, around which y runs
  bool is_endless = false;            ///< a piece of an infinitely wide one, whose sides lose no heat and stay plane
};

/// How the pads on a film's mesh are mounted.
struct PadMount {
  PadFace face;  ///< of the first
  int count = 1;
  double spacing = 0;              ///< in y, from one to the next
  std::optional<Vec2> pivot = {};  ///< with none, the back lies on a rigid seat
  Vec2 pivot_line = {0, 1};        ///< a unit vector
};

/// For a pad that bends under a film with these fixed cells. On finer ones, each of the film's nodes would dent it.
inline std::array<int, 2> bending_cells(std::array<int, 2> cells) {
  for (int& count : cells)
    while (count > 15 || (count > 8 && count % 2 == 0)) count = (count + 1) / 2;
  return cells;
}

}  // namespace tribofem
