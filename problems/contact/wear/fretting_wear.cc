#include "contact/half_space/elasticity.h"
#include "core/text.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/stick_and_slip.h"
#include "problems/contact/wear/worn_bodies.h"

namespace tribofem {
namespace {

using sliding_wear::Cycle;
using sliding_wear::Model;

Declarations declared;
const Key& friction_coefficient =
    declared.number("Contact/Friction coefficient", "Coulomb's.").usually(0, 2).positive().at_most(10).starter("0.6");
const Key& cycles = declared.number("Operation/Cycles", "How often Body 1 goes to and fro.")
                        .usually(1, 1e10)
                        .at_least(0)
                        .starter("1e4");
const std::array wear_through{
    &declared.result("wear_through_cycles", si::number, "After which the coating of Body 1 is worn through."),
    &declared.result("body_2_wear_through_cycles", si::number, "The same for Body 2.")};

Table history_table(const Model& model, const sliding_wear::Result& result) {
  Table table = worn_bodies::history_table(model, result, {"cycle", si::number});
  table.columns.insert(table.columns.end(), {{"tangential_force", si::force},
                                             {"tangential_shift", si::length},
                                             {"dissipated_energy", si::energy},
                                             {"stick_area_fraction", si::number}});
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    const Cycle& cycle = result.history[k].rest.cycle;
    table.rows[k].insert(table.rows[k].end(), {cycle.force, cycle.shift, cycle.energy, cycle.stuck_share});
  }
  return table;
}

void check_model(const Model& model, const sliding_wear::Record& last, Report& report) {
  const Contact& contact = model.problem.contact;
  const Vec2 extent = last.patch.extent.size();
  if (const double share = 2 * last.rest.cycle.shift / extent.x; share > 0.2)
    report.warn(
        "the stroke is " + to_text(share, 2) +
        " times the scar's length, and the model keeps the two scars facing each other. That on the flatter body is "
        "longer and shallower. For a long stroke, use the problem 'sliding wear'.");
  const double mismatch = half_space::Elasticity(contact).mismatch_over(std::min(extent.x, extent.y) / 4);
  if (last.rest.cycle.stuck_share > 0 && std::abs(mismatch) > 0.25 * model.problem.friction)
    report.warn("these bodies are unlike, with Dundurs' beta at " + to_text(std::abs(mismatch), 2) +
                ", and a part of the contact sticks. The wear takes a pressure that the traction does not change; a "
                "contact with Operation/Cyclic shows by how much that changes the first cycles.");
}

Job read(Case& input) {
  worn_bodies::Request request = worn_bodies::read(input);
  Model& model = request.model;
  model.distance = input.quantity(cycles);
  model.problem.friction = input.quantity(friction_coefficient);
  const std::optional<friction::PartialSlip> push = stick_and_slip::read_push(input, model.problem);
  if (!push || push->amplitude == 0)
    throw input.refusal(
        cycles, "they need an amplitude above 0: set Operation/Tangential shift or Operation/Tangential force.");
  model.fretting = {push->amplitude, push->is_force};

  return [request](Run& run) {
    const sliding_wear::Result result = worn_bodies::solve(request, run);
    contact_results::report_figures(stick_and_slip::push, result.figures, run.report);
    worn_bodies::report_wear_through(request.model, result, wear_through, run.report);
    check_model(request.model, result.history.back(), run.report);
    run.write_table("history.csv", [&] { return history_table(request.model, result); });
  };
}

Problem fretting_wear() {
  Problem problem{"fretting wear", "Two bodies that wear each other in many small cycles, with stick and slip.",
                  worn_bodies::with_declarations({&declared, &stick_and_slip::push}), read, true};
  problem.starters = {{"Operation/Tangential shift", "10 um"}};
  return problem;
}

const Registration registration(fretting_wear());

}  // namespace
}  // namespace tribofem
