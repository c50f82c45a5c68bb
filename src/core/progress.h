#pragma once

#include <functional>
#include <string>

namespace tribofem {

/// Hears how long work is going, a line at a time. It must not communicate.
using Progress = std::function<void(const std::string&)>;

inline void ignore_progress(const std::string& /*line*/) {}

}  // namespace tribofem
