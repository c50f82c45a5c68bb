#pragma once

#include "app/problem.h"
#include "lubrication/journal_bearing.h"
#include "problems/common/map_file.h"

/// The keys of a journal bearing's size, grooves and sense of rotation.
namespace tribofem::journal_shape {

extern Declarations declared;

/// It reads the keys of journal_bore too.
JournalBearing read(Case& input, const Key& density, std::optional<map_file::Facts>& scan);

bool is_clockwise(Case& input);

}  // namespace tribofem::journal_shape
