#pragma once

#include "app/problem.h"
#include "lubrication/accuracy.h"

/// The Mesh section of every problem with an oil film.
namespace tribofem::film_accuracy {

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
Accuracy read(Case& input, bool can_fix_cells = true);

/// Sets the unknowns, and warns if the default tolerance was missed.
void report(const Resolution& resolution, Report& report);

}  // namespace tribofem::film_accuracy
