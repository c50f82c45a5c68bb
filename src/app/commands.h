#pragma once

#include <filesystem>
#include <string>

#include "app/solve_case.h"

/// What the program does for a command line. Each has a file in this folder, or a folder.
namespace tribofem {

/// Does what the command line asks for, and prints any error.
Status run_command(const CommandLine& command);

/// For a fault that the other ranks know nothing of: they would wait for this one forever.
Status abort_all(const char* message, Status status = Status::failed);

/// Recomputes the published tables and closed forms, prints them side by side, and writes validation.csv.
/// The ranks share the solves. Throws a failure on a miss.
void validate(const CommandLine& command);

/// Prints what is understood of a mesh or a scan. Throws bad input where a case that named the file would.
void inspect(const std::filesystem::path& file);

/// A case that runs, with every key of the problem explained, and the optional ones commented out.
std::string starter_case(const Problem& problem);

/// A key's help, followed by the values that it takes.
std::string describe(const Key& key);

/// Every problem's keys and results, in Markdown. docs/reference/keys.md is this text.
std::string reference_page();

}  // namespace tribofem
