#pragma once

#include "app/problem.h"
#include "lubrication/journal_bearing.h"
#include "problems/common/map_file.h"

/// The keys of a journal bearing's bore, if it is not round, and the results of its pads.
namespace tribofem::journal_bore {

extern Declarations declared;

/// Into a bearing that has its size.
void read(Case& input, JournalBearing& bearing, std::optional<map_file::Facts>& scan);

bool has_tilting_pads(Case& input);

void report_pads(const JournalBearing& bearing, const JournalResult& result, Run& run);

}  // namespace tribofem::journal_bore
