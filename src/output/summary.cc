#include "output/summary.h"

#include <nlohmann/json.hpp>

#include "core/runtime.h"

namespace tribofem {

std::string to_summary_json(const Report& report, const RunFacts& facts) {
  using Json = nlohmann::ordered_json;
  constexpr int format_version = 1;

  Json summary = {{"format", format_version}, {"problem", facts.problem}};
  for (const char* section : {"results", "units", "error_estimates", "checks"}) summary[section] = Json::object();
  for (const auto& [result, value, relative_error] : report.values) {
    summary["results"][result->name] = value;
    summary["units"][result->name] = result->dimension.unit;
    if (relative_error) summary["error_estimates"][result->name] = *relative_error;
  }
  for (const auto& check : report.checks)
    summary["checks"][check.result->name] = {
        {"computed", check.computed}, {"closed_form", check.closed_form}, {"source", check.source}};
  summary["warnings"] = report.warnings;
  summary["unknowns"] = report.unknowns;
  if (facts.sweep_points > 0)
    summary["sweep"] = {{"keys", facts.swept_keys}, {"points", facts.sweep_points}, {"file", "sweep.csv"}};
  for (const auto& [key, value] : facts.best_design) summary["design"]["values"][key] = value;
  if (facts.designs_tried > 0) summary["design"].update({{"tried", facts.designs_tried}, {"file", "designs.csv"}});
  for (const auto& [name, seconds] : facts.timings) summary["timings"][name] = seconds;
  for (const auto& [name, version] : versions()) summary["versions"][name] = version;
  summary["ranks"] = facts.ranks;
  summary["solver_options"] = Runtime::petsc_options();
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace tribofem
