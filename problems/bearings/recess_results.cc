#include <algorithm>

#include "core/text.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/recess_keys.h"

namespace tribofem::recess_results {

Declarations declared;
const Result& recess_pressure = declared.result("recess_pressure", si::pressure, "The highest among the recesses.");
const Result& pump_power = declared.result(
    "pump_power", si::power,
    "What it takes to deliver the supply's flow at its pressure, with no loss; a gas at one temperature.");

namespace {

/// A tube's flow is laminar below a Reynolds number of about 2000. Where it enters and leaves, it also loses about 2.3
/// times its dynamic pressure, against 64 length / (Re diameter) times along the way.
void check_capillary(const Restrictor& tube, const Lubricant& oil, double flow, Report& report) {
  const double density = oil.supply_density().value_or(oil_film::typical_density(oil.gas.has_value()));
  const double reynolds = 4 * density * flow / (pi * tube.diameter * oil.supply_viscosity());
  const double at_ends = 2.3 * reynolds * tube.diameter / (64 * tube.length);
  if (reynolds > 2000)
    report.warn("the capillary's Reynolds number is about " + to_text(reynolds, 4) +
                ", so its flow may be turbulent, and far less than the laminar one. Take a narrower tube.");
  else if (at_ends > 0.25)
    report.warn("the capillary's ends would add about " + to_text(100 * at_ends, 3) +
                " % to its loss of pressure, which is left out. A longer, wider tube stays within the model.");
}

/// The gas also passes the gap around the rim of a round recess. If that is the narrower, it is the true restrictor.
void check_rim(const Recess& recess, double film, Report& report) {
  const double ratio = 4 * recess.diameter * film / square(recess.restrictor.diameter);
  if (ratio > 0 && ratio < 2)
    report.warn("the gap around a recess has only " + to_text(ratio, 2) +
                " times the area of its orifice, and throttles the gas too, which is left out. The real pressure and "
                "flow are lower. A wider recess or a smaller orifice stays within the model.");
}

}  // namespace

void report(const std::vector<Recess>& recesses, const Lubricant& oil, const FilmState& state, Run& run) {
  Report& report = run.report;
  if (!recesses.empty() || state.pump_power > 0)
    report.set(pump_power, state.pump_power, oil_film::error_of(state, {Figure::pump_power}));
  if (recesses.empty()) return;
  Table table{{{"recess", si::number}, {"pressure", si::pressure}, {"flow", si::flow}}};
  double highest = -infinity;
  double fastest = 0;
  std::vector<std::string> starved;
  std::vector<std::string> reversed;
  for (const auto& [pressure, flow, is_starved] : state.recesses) {
    const std::size_t number = table.rows.size() + 1;
    table.rows.push_back({static_cast<double>(number), pressure, flow});
    highest = std::max(highest, pressure);
    fastest = std::max(fastest, std::abs(flow));
    if (is_starved) starved.push_back(std::to_string(number));
    if (flow < 0) reversed.push_back(std::to_string(number));
  }
  report.set(recess_pressure, highest, oil_film::error_of(state, {Figure::recess_pressures}));
  run.write_table("recesses.csv", [&] { return table; });

  if (!starved.empty())
    report.warn("the runner draws more oil out of recess " + join(starved, " and ") +
                " than the restrictor gives, so it cavitates. The film behind it is solved as if it had that oil, and "
                "the flows count it. Feed more.");
  if (!reversed.empty())
    report.warn("the film drives " + std::string(oil.gas ? "gas" : "oil") + " back into the supply of recess " +
                join(reversed, " and ") + ". A check valve would stop that, and the film would then carry more.");
  if (const Restrictor& tube = recesses[0].restrictor; tube.kind == Restrictor::Kind::capillary)
    check_capillary(tube, oil, fastest, report);
  if (oil.gas && recesses[0].restrictor.kind == Restrictor::Kind::orifice)
    check_rim(recesses[0], state.minimum_film, report);
}

}  // namespace tribofem::recess_results
