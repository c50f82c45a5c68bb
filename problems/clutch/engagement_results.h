#pragma once

#include "app/problem.h"
#include "clutch/engagement/coupled_clutch.h"

/// What the rigid and the coupled engagement both report.
namespace tribofem::engagement_results {

extern Declarations declared;
/// Those of a driven shaft, which a brake does not have.
extern Declarations of_shafts;

extern const Result& clutch_torque;
extern const Result& peak_pressure;
extern const Result& slip_time;
extern const Result& lock_speed;
extern const Result& final_acceleration;
extern const Result& dissipated_energy;
extern const Result& peak_rise;
extern const Result& peak_time;
extern const Result& mean_rise;
extern const Result& plate_heat;
extern const Result& heat_share;

/// How a slip ends, with the warnings about the load.
void report_ending(const theory::Driveline& line, bool has_locked, bool has_moved_load, Report& report);

/// The peak as a rise and as a temperature, with a warning if it passes the lining's limit.
void report_peak(double rise, std::optional<double> error, const Plate& plate, std::optional<double> limit,
                 bool has_friction_law, Report& report, bool radiates = false);

/// Warns if a face that lay open to the air, as a brake disc's does, would be much cooler at the time of its peak.
void check_covered_face(const Plate& plate, double peak_rise, double time, Report& report);

/// With the columns of history.csv, and no rows.
Table empty_history();
/// And those of temperature.csv.
Table empty_temperatures();

}  // namespace tribofem::engagement_results
