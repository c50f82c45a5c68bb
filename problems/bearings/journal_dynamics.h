#pragma once

#include "app/problem.h"
#include "lubrication/journal_bearing.h"

/// What a journal bearing is to a rotor: its coefficients and its stability.
namespace tribofem::journal_dynamics {

extern Declarations declared;

/// Into a bearing that has its bore.
void read(Case& input, JournalBearing& bearing);

void report(const JournalBearing& bearing, const JournalResult& result, Run& run);

/// One point of a sweep over speed.
struct Speed {
  double speed;
  double load_direction;
  bool clockwise;
  const std::map<std::string, double>* results;
};

/// Writes STEM.toml, which ROSS loads as a BearingElement, and STEM_v2.toml for its releases before 3.
void write_for_ross(std::vector<Speed> speeds, const std::string& stem, const std::string& remark, OutputFolder& folder,
                    Report& report);

}  // namespace tribofem::journal_dynamics
