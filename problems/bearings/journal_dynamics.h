#pragma once

#include "app/problem.h"
#include "lubrication/journal_bearing.h"

/// What a journal bearing is to a rotor: its coefficients and its stability.
namespace tribofem::journal_dynamics {

extern Declarations declared;

/// Into a bearing that has its bore and its speed. Given whirl frequencies get the speed as one more.
void read(Case& input, JournalBearing& bearing);

/// Whether the plain results are those of another frequency than the speed.
bool has_frequencies(Case& input);

void report(const JournalBearing& bearing, const JournalResult& result, Run& run);

/// One point of a sweep over speed.
struct Speed {
  double speed;
  double load_direction;
  bool clockwise;
  bool has_frequencies;
  const std::map<std::string, double>* results;
};

/// The speed and the synchronous coefficients, by their names in ROSS.
std::map<std::string, double> for_ross(const Speed& point);

/// Warns of what a file of them would lack.
bool can_write_for_ross(const std::vector<Speed>& speeds, const std::string& stem, Report& report);

/// Whether one tilting pad carries all the load.
bool rests_on_one_pad(const JournalBearing& bearing, const JournalResult& result);

}  // namespace tribofem::journal_dynamics
