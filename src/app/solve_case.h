#pragma once

#include <filesystem>
#include <optional>

#include "app/command_line.h"
#include "app/problem.h"
#include "output/checkpoint.h"
#include "output/kept_fields.h"
#include "output/summary.h"

/// Solves a case, a sweep or a search, for the program and for Python alike.
namespace tribofem {

/// Who asks for a solve, and where its results go.
struct Caller {
  MPI_Comm comm;
  std::vector<Setting> settings;
  std::optional<std::filesystem::path> output = {};
  Progress print = ignore_progress;  ///< gets what the terminal shows
  bool keeps_details = false;        ///< whether the findings have the tables and the fields
  std::shared_ptr<FilmCache> film_cache = {};
};

/// The same on all ranks, but for the rows of the tables, which are rank 0's.
struct Findings {
  Report report = {};
  RunFacts facts = {};
  std::map<std::string, Table> tables = {};
  std::vector<KeptFields::Part> fields = {};
  std::string designs = {};                 ///< of a sweep or a search, as its CSV file has them
  std::optional<Error> first_failure = {};  ///< of a sweep in which some points have no result
};

/// Checks or solves one case.
Findings solve_case(const CommandLine& command, const Caller& caller);

/// Checks every point of the sweep, then solves them and writes sweep.csv. With at least as many points as ranks,
/// each rank solves points of its own. A point without a result keeps its row. The points are the `given` ones, or
/// else those of the command line.
Findings solve_sweep(const CommandLine& command, const Caller& caller, std::vector<std::vector<Setting>> given = {});

/// Searches the ranges of --vary, writes designs.csv, and solves the best design as a case. Throws bad input if none
/// meets the requirements or the targets.
Findings find_best_design(const CommandLine& command, const Caller& caller);

/// For --resume, which would otherwise clear the folder: throws bad input if it has this file of another kind of run.
void refuse_other_checkpoint(const Caller& caller, const std::string& file, const std::string& kind);

/// None if the caller wants no files. Of what an earlier run wrote there, only the files that it `keeps` stay.
std::optional<OutputFolder> open_output(const CommandLine& command, const Caller& caller,
                                        std::vector<std::filesystem::path> data_files,
                                        const OutputFolder::Keeps& keeps);

/// Writes the resolved case. If that needs a remark, it goes into `warnings`.
void write_case(const Case& input, OutputFolder& folder, std::vector<std::string>& warnings);

/// What a solve starts from, besides its case.
struct Preamble {
  double start;  ///< the time counts from here
  RunFacts facts;
  std::vector<std::string> remarks;
  std::optional<Checkpoint::Index> checkpoint = {};  ///< to go on from
};

/// Solves, prints the report with the remarks, and fills the folder if there is one.
Findings solve_into(std::optional<OutputFolder>& folder, const CommandLine& command, const Caller& caller,
                    const PreparedCase& prepared, Preamble preamble);

}  // namespace tribofem
