#pragma once

#include <string>
#include <vector>

#include "core/progress.h"
#include "output/report.h"

namespace tribofem {

/// In engineering units: "8.6596 kN".
std::string show(double value, const Dimension& dimension);

/// Left-aligned columns, indented.
std::string align_columns(const std::vector<std::vector<std::string>>& rows);

/// The table of results, with estimates and closed forms beside them, and then the warnings.
std::string format_report(const Report& report);
std::string format_warnings(const std::vector<std::string>& warnings);

/// Passes a line on to `show` at most once a second, so that quick runs stay quiet.
Progress paced(Progress show);

/// Writes to standard output on rank 0 of the world.
void print(const std::string& text);

}  // namespace tribofem
