#pragma once

#include "problems/clutch/engagement_keys.h"
#include "problems/clutch/engagement_results.h"

/// An engagement whose pressure, friction or wear is not given beforehand: its keys, its results and its tables. A wet
/// clutch and a brake are such too.
namespace tribofem::coupled_engagement {

/// The gap of a dry face, over the radius.
extern Declarations profile;
extern Declarations keys;
extern Declarations results;
extern const Key& thickness;

struct Request {
  /// With no plate, the clutch gets one that takes no heat.
  Request(const theory::FrictionFace& face, engagement_keys::HeatedPlate given);

  CoupledClutch clutch;
  engagement_keys::HeatedPlate heated;
  bool has_friction_law = false;
  /// For messages: what one cycle is called, and the key that counts them.
  std::string cycle = "engagement";
  const Key* count = &engagement_keys::engagements;
};

/// Whether any of these keys is set.
bool is_asked_for(const Case& input);
bool needs_plate(const Case& input);
bool has_friction_law(const Case& input);

/// These complete a request that has the driveline, the force and the count of engagements.
void read_friction(Case& input, const Key& coefficient, Request& request);
void read_lining(Case& input, Request& request);
/// Both, and the gap.
void read_dry(Case& input, Request& request);

/// The count, the period, the release and the accuracy.
void read_timing(Case& input, const Key& release, Request& request);

/// Sets the results whose figures the run has.
struct Reporter {
  const CoupledResult& solved;
  Report& report;

  bool has(ClutchFigure figure) const { return solved.figures.count(figure) > 0; }
  double operator[](ClutchFigure figure) const { return solved.figures.at(figure); }
  std::optional<double> error(ClutchFigure figure) const {
    return solved.errors.count(figure) > 0 ? std::optional(solved.errors.at(figure)) : std::nullopt;
  }
  void set(const Result& result, ClutchFigure figure, double factor = 1) const {
    if (has(figure)) report.set(result, factor * (*this)[figure], error(figure));
  }
  void set_drift(const Result& result, ClutchFigure first, ClutchFigure last) const;
};

/// The shafts and the torque of a clutch.
void report_motion(const CoupledClutch& clutch, const Reporter& figures);
/// The plate, the duty and the warnings.
void report_rest(const Request& request, const Reporter& figures);
void write_tables(const Request& request, const CoupledResult& result, const Run& run);

/// It reports what `report_own` does, or else the motion, and then the rest.
Job job(Case& input, Request request, std::function<void(const Reporter&, Run&)> report_own = {});

}  // namespace tribofem::coupled_engagement
