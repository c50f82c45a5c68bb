#pragma once

#include <filesystem>
#include <string>

#include "app/command_line.h"
#include "app/problem.h"
#include "output/checkpoint.h"
#include "output/summary.h"

/// What the program does for a command line. Each has a file in this folder, or a folder.
namespace tribofem {

/// Does what the command line asks for, and prints any error.
Status run_command(const CommandLine& command);

/// For a fault that the other ranks know nothing of: they would wait for this one forever.
Status abort_all(const char* message, Status status = Status::failed);

/// The case file's settings, then those of --set.
std::vector<Setting> read_settings(const CommandLine& command);

std::filesystem::path output_path(const CommandLine& command);

/// For --resume, which would otherwise clear the folder: throws bad input if it has this file of another kind of run.
void refuse_other_checkpoint(const CommandLine& command, const std::string& file, const std::string& kind);

/// Of what an earlier run wrote there, only the files that it `keeps` stay.
OutputFolder open_output(const CommandLine& command, const std::vector<Setting>& settings,
                         std::vector<std::filesystem::path> data_files, const OutputFolder::Keeps& keeps);

/// Writes the resolved case. If that needs a remark, it goes into `warnings`.
void write_case(const Case& input, OutputFolder& folder, std::vector<std::string>& warnings);

/// Solves on all ranks, prints the report with the remarks, and fills the folder. The time counts from `start`.
void solve_into(OutputFolder& folder, const CommandLine& command, const PreparedCase& prepared,
                const Checkpoint::Index& index, std::vector<std::string> remarks, RunFacts facts, double start);

/// Checks or solves one case on all ranks.
void solve_case(const CommandLine& command);

/// Checks every point of the sweep, then solves them and writes sweep.csv. With at least as many points as ranks,
/// each rank solves points of its own. A point without a result keeps its row, and the run ends with its error.
void solve_sweep(const CommandLine& command);

/// Searches the ranges of --vary, writes designs.csv, and solves the best design as a case. Throws bad input if none
/// meets the requirements or the targets.
void find_best_design(const CommandLine& command);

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
