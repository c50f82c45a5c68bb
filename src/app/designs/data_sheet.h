#pragma once

#include "app/designs/designs.h"

namespace tribofem {

/// Those of a run's tables that have a row for each of a few parts, in Markdown.
std::string short_tables(const std::map<std::string, Table>& tables);

/// A sweep as a page of Markdown: the input that its points share, and for each choice of the other keys the results
/// over the first key, their warnings, and their short tables.
std::string data_sheet(const Designs& designs, const Case& first, const std::vector<const Key*>& keys,
                       const std::vector<Outcome>& outcomes);

}  // namespace tribofem
