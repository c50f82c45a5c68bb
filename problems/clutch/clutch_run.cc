#include "problems/clutch/clutch_run.h"

#include "output/terminal.h"

namespace tribofem::clutch_run {

Declarations declared;

namespace {

const Key& tolerance =
    declared
        .number("Mesh/Tolerance",
                "The relative error wanted in the main results, from the mesh and the steps together. If it is not "
                "set, 1e-4 is tried, and a costly case settles for less with a warning.")
        .at_least(1e-9)
        .below(1)
        .example("1e-5");
const Key& degree =
    declared
        .integer("Mesh/Degree",
                 "The degree of the elements. If it is not set: 2, or 3 to 4 on a plate that is meshed automatically.")
        .at_least(1)
        .at_most(4)
        .example("2");
const Key& cells = declared
                       .integers("Mesh/Cells",
                                 "Cells along the radius, then around the face or through the plate. This fixes one "
                                 "mesh, with no error estimate.")
                       .at_least(1)
                       .example("16, 128");
const Key& most_unknowns =
    declared.integer("Mesh/Maximum unknowns", "Refinement ends at this size, and a larger fixed mesh is refused.")
        .at_least(100)
        .at_most(2e9)
        .by_default("5e6");

}  // namespace

ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells) {
  ClutchAccuracy accuracy;
  accuracy.tolerance = input.optional_quantity(tolerance);
  accuracy.most_unknowns = input.integer(most_unknowns);
  input.blame("tolerance", tolerance);
  input.blame("cells", cells);
  input.gloss("limit on unknowns", most_unknowns);
  if (input.has(degree)) accuracy.degree = input.integer(degree);
  if (can_fix_cells && input.has(cells)) {
    const std::vector<int> counts = input.integers(cells, 2);
    accuracy.cells = {counts[0], counts[1]};
  }
  return accuracy;
}

void check_wear_depth(double deepest, Report& report) {
  if (deepest > 0.015)
    report.warn(
        "the wear is " + show(deepest, si::length) +
        " deep, which is more than most linings have to lose. Set Lining/Thickness to end the run at its life.");
}

}  // namespace tribofem::clutch_run
