#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tribofem {

std::string trim(std::string_view text);
std::string lower_case(std::string_view text);
bool starts_with(std::string_view text, std::string_view start);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// A number to so many significant digits, for messages.
std::string to_text(double value, int digits = 4);

/// The shortest text that reads back as the same number.
std::string to_exact_text(double value);

/// Text in quotes for a message: shortened, and without control characters.
std::string quote(std::string_view text);

/// " Did you mean 'x'?" for the candidate nearest in spelling, or nothing if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace tribofem
