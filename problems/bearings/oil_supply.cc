#include "problems/bearings/oil_supply.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/bearings/oil_heat.h"

namespace tribofem::oil_supply {

Declarations declared;

namespace {

const Key& flow =
    declared
        .quantity("Supply/Flow", si::flow,
                  "Of fresh oil, for all open grooves together. Without it, the bearing gets what it needs.")
        .usually(1e-10, 1)
        .positive()
        .example("30 L/min");
const Key& method = declared
                        .choice("Supply/Method", {"flooded", "directed"},
                                "The oil fills a housing around the pads, or nozzles give each groove an equal share. "
                                "Without it, flooded.")
                        .example("directed");
const Key& pressure =
    declared.quantity("Supply/Pressure", si::pressure, "Before the nozzles or the housing, for the pump's power.")
        .at_least(0)
        .example("1.5 bar");

const Result& oil_flow =
    declared.result("oil_flow", si::flow,
                    "All oil through the bearing, as it is given or needed; with a model of heat or a section Supply.");
const Result& least_flow = declared.result("least_supply_flow", si::flow,
                                           "The directed flow below which a pad would starve, at these temperatures.");
const Result& starved_pads =
    declared.result("starved_pads", si::number, "How many pads lack oil, if a directed flow is given.");

}  // namespace

OilSupply read(Case& input, bool pads_follow) {
  OilSupply supply{input.optional_quantity(flow), input.has(method) && input.choice(method) == "directed",
                   input.optional_quantity(pressure).value_or(0)};
  if (supply.sets_mixing()) supply.carry_over = input.optional_quantity(oil_heat::carry_over);
  if (!pads_follow && !supply.carry_over) supply.carry_over = 0;
  input.blame("supply", supply.flow ? flow : method);
  return supply;
}

void report(const Lubricant& oil, const FilmState& state, Report& report) {
  const OilSupply& supply = oil.supply;
  const OilBalance& balance = state.oil;
  if (!oil.heating && !supply.sets_mixing() && supply.pressure == 0) return;
  report.set(oil_flow, balance.flow, state.resolution.error_of(Figure::oil_flow));
  if (balance.least_flow) report.set(least_flow, *balance.least_flow, state.resolution.error_of(Figure::least_flow));
  if (supply.flow && supply.is_directed) report.set(starved_pads, balance.starved_pads);
  if (balance.was_short)
    report.warn((balance.starved_pads > 1    ? std::to_string(balance.starved_pads) + " pads are starved"
                 : balance.starved_pads == 1 ? "a pad is starved"
                                             : "the pads are on the edge of starving") +
                std::string(": ") + flow.path +
                " does not fill every inlet, so the film is solved as a mass-conserving one. Leave the flow out to "
                "learn how much the bearing needs.");
  if (oil.heating && balance.fresh_flow > 1.25 * balance.flow)
    report.warn("the film is cooled by " + show(balance.fresh_flow, si::flow) + " of fresh oil, but only " +
                show(balance.flow, si::flow) + " can pass through grooves that end inside the bearing. The real film " +
                "is hotter: raise " + oil_heat::carry_over.path + " toward 1.");
}

}  // namespace tribofem::oil_supply
