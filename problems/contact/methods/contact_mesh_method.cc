#include "problems/contact/methods/contact_mesh_method.h"

#include "contact/finite_element/fields.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"

namespace tribofem::contact_mesh_method {

Declarations declared;

namespace {

const Key& degree =
    declared
        .integer("Mesh/Degree",
                 "Of the finite elements. Without it: 4 or 5 in two dimensions, 3 in three. Degree 2 needs "
                 "Cells across patch.")
        .at_least(2)
        .at_most(5)
        .example("3");
const Key& cells = declared
                       .integer("Mesh/Cells across patch",
                                "Finite elements from the patch's center to its edge: one graded mesh, with no "
                                "refinement and no estimate.")
                       .at_least(2)
                       .at_most(1e7)
                       .example("32");
const Key& most_unknowns =
    declared
        .integer("Mesh/Maximum unknowns",
                 "No larger finite-element mesh is made. Without it: 1.5e6 in two dimensions and 5e5 in three.")
        .at_least(100)
        .at_most(2e9)
        .example("1e6");

ContactAccuracy read_accuracy(Case& input) {
  ContactAccuracy accuracy;
  input.gloss("limit on unknowns", most_unknowns);
  if (input.has(degree)) accuracy.degree = input.integer(degree);
  if (input.has(most_unknowns)) accuracy.most_unknowns = input.integer(most_unknowns);
  if (input.has(cells)) {
    accuracy.cells = input.integer(cells);
    input.blame("cells", cells);
    return accuracy;
  }
  if (accuracy.degree == 2)
    throw input.refusal(degree, "the error estimate needs degree 3 or more. For degree 2, set " + cells.path + ".");
  accuracy.tolerance = contact_inputs::read_tolerance(input);
  return accuracy;
}

void report_coatings(const MeshContact& solved, Report& report) {
  const ContactSummary& summary = solved.summary;
  for (int body = 0; body < 2; ++body) {
    const auto& tractions = solved.interfaces[body];
    // The estimate of the tractions is relative to the pressure on the bond.
    if (tractions)
      coating_results::report(solved.model.contact, summary, body, *tractions,
                              scaled(summary.errors.stresses, std::max(1.0, tractions->pressure / tractions->shear)),
                              summary.errors.stresses, report);
  }
}

void report_doubts(const MeshContact& solved, Report& report) {
  for (const std::string& warning : solved.warnings) report.warn(warning);
  report.warn_of_missed_aim(solved.missed_aim);
  if (!solved.found.patch.in_one_piece)
    report.warn("the patch has gaps: its reported size spans them, and its area leaves them out.");
}

}  // namespace

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty) {
  contact_limits::refuse_large_hertz_patch(contact);
  return [model = ContactModel(contact), accuracy = read_accuracy(input), duty](Run& run) {
    const MeshContact solved = solve_mesh_contact(run.comm, model, accuracy, run.progress);
    contact_results::report(model.contact, solved.summary, run.report);
    report_coatings(solved, run.report);
    contact_fatigue::report(duty, model.contact, solved.summary, run.report);
    report_doubts(solved, run.report);
    contact_limits::check_pressure(model.contact, solved.summary.peak_pressure, run.report);
    write_tables(solved, run);
    if (run.fields != nullptr) run.fields->write(draw_contact(solved));
  };
}

}  // namespace tribofem::contact_mesh_method
