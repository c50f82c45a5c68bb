#pragma once

#include "app/problem.h"
#include "lubrication/accuracy.h"

/// The Mesh section of every problem with an oil film.
namespace tribofem::film_accuracy {

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
Accuracy read(Case& input, bool can_fix_cells = true);

template <class Bearing>
Bearing with_cache(Bearing bearing, const Run& run) {
  bearing.accuracy.cache = run.film_cache;
  return bearing;
}

}  // namespace tribofem::film_accuracy
