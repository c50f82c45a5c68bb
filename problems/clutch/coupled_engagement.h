#pragma once

#include "problems/clutch/engagement_results.h"

/// An engagement whose pressure, friction or wear is not given beforehand: its keys, its results and its tables.
namespace tribofem::coupled_engagement {

extern Declarations keys;
extern Declarations results;

struct Request {
  CoupledClutch clutch;
  bool has_plate = false;  ///< if not, the clutch has one that takes no heat
  bool has_friction_law = false;
  std::optional<double> temperature_limit = {};
};

/// Whether any of these keys is set.
bool is_asked_for(const Case& input);
bool needs_plate(const Case& input);

/// Completes a request that has the driveline, the face, the plate and the timing.
void read(Case& input, const Key& friction_coefficient, Request& request);

Job job(Case& input, Request request);

void report(const Request& request, const CoupledResult& result, Report& report);
void write_tables(const Request& request, const CoupledResult& result, const Run& run);

}  // namespace tribofem::coupled_engagement
