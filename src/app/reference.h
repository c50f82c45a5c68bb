#pragma once

#include <string>

namespace tribofem {

/// Every problem's keys and results, in Markdown. docs/reference.md is this text.
std::string reference_page();

}  // namespace tribofem
