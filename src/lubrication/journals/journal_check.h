#pragma once

#include "lubrication/journal_bearing.h"

namespace tribofem {

/// The error for a bearing that nothing cools, caused by "side leakage", "cavitation" or "carry-over".
Error keeps_its_oil(const std::string& cause);

}  // namespace tribofem
