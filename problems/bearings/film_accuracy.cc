#include "problems/bearings/film_accuracy.h"

#include "numerics/accuracy_goal.h"

namespace tribofem::film_accuracy {

Declarations declared;

namespace {

const Key& tolerance = declared
                           .number("Mesh/Tolerance",
                                   "The relative error wanted in the main result; the mesh is refined until the "
                                   "estimate meets it. Without it the "
                                   "aim is 1e-4 (1e-3 with cavities or a texture, or in time, where mass-conserving "
                                   "ones get 1e-2), and a film that would "
                                   "take long ends with a warning.")
                           .at_least(1e-10)
                           .below(1)
                           .example("1e-5");
const Key& degree = declared
                        .integer("Mesh/Degree",
                                 "The degree of the elements. Without it: up to 4 on smooth films, 2 on rough ones or "
                                 "with Cells, and mostly 1 with mass-conserving cavities.")
                        .at_least(1)
                        .at_most(4)
                        .example("2");
const Key& cells =
    declared
        .integers("Mesh/Cells",
                  "Cells along and across the sliding: one uniform mesh, with no refinement and no estimate.")
        .at_least(1)
        .example("64, 64");
const Key& most_unknowns =
    declared
        .integer("Mesh/Maximum unknowns",
                 "No larger mesh is made. A million unknowns take up to 1 GB, shared among the ranks.")
        .at_least(100)
        .at_most(2e9)
        .by_default("1e7");

}  // namespace

Accuracy read(Case& input, bool can_fix_cells) {
  Accuracy accuracy;
  accuracy.most_unknowns = input.integer(most_unknowns);
  input.gloss("limit on unknowns", most_unknowns);
  if (input.has(degree)) accuracy.degree = input.integer(degree);
  if (!can_fix_cells || !input.has(cells)) {
    accuracy.tolerance = input.optional_quantity(tolerance);
    input.blame("tolerance", tolerance);
    return accuracy;
  }

  const std::vector<int> counts = input.integers(cells, 2);
  const double per_cell = accuracy.degree.value_or(2);
  input.blame("cells", cells);
  check_unknowns((per_cell * counts[0] + 1) * (per_cell * counts[1] + 1), static_cast<double>(accuracy.most_unknowns));
  accuracy.cells = {counts[0], counts[1]};
  return accuracy;
}

}  // namespace tribofem::film_accuracy
