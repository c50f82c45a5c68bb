#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/progress.h"
#include "input/case/case.h"
#include "output/csv.h"
#include "output/field_series.h"
#include "output/report.h"

namespace tribofem {

class Checkpoint;
struct FilmCache;

/// What a problem has at hand while it solves.
struct Run {
  MPI_Comm comm;  ///< the ranks that solve this case; in a sweep, not the world
  Progress progress = ignore_progress;
  OutputFolder* folder = nullptr;    ///< none in a sweep
  FieldSink* fields = nullptr;       ///< none in a sweep, or with Output/Fields = false
  Checkpoint* checkpoint = nullptr;  ///< none in a sweep, or unless the problem can resume
  Report report = {};
  std::shared_ptr<FilmCache> film_cache = {};      ///< what the points of a sweep hand on to each other
  std::map<std::string, Table>* tables = nullptr;  ///< for a caller that wants them in memory

  bool keeps_tables() const { return folder != nullptr || tables != nullptr; }
  /// Builds and writes the table only if the run keeps it. All ranks call it; rank 0's rows are written.
  void write_table(const std::string& name, const std::function<Table()>& build) const {
    if (!keeps_tables()) return;
    Table table = build();
    if (folder != nullptr) folder->write(name, to_csv(table));
    if (tables != nullptr) tables->emplace(name, std::move(table));
  }
};

/// Solves a case that was read and found sound. It holds its inputs by value.
using Job = std::function<void(Run&)>;

/// A point of a sweep that has its results.
struct SweptPoint {
  std::map<const Key*, std::string> swept;
  std::function<Case()> input;
  std::map<std::string, double> results;
};

struct Problem {
  std::string name;
  std::string description;
  std::vector<const Declarations*> declarations;

  /// Reads and checks all input, and solves nothing: --check ends here. A sweep calls it for every point.
  Job (*read)(Case&);

  bool can_resume = false;

  /// Writes what the problem makes of the points of a sweep that have results.
  void (*finish_sweep)(std::vector<SweptPoint>&, OutputFolder&, Report&) = nullptr;

  /// Of a bearing that was solved: "speed", and "kxx" to "cyy" as a rotor model in ROSS takes them.
  std::map<std::string, double> (*rotor_coefficients)(Case&, const std::map<std::string, double>& results) = nullptr;

  /// What `tribofem new` sets for keys that it shares with other problems, by their paths. An empty one is left unset.
  std::map<std::string, std::string> starters = {};

  /// Its own keys between those that every problem has, and then the parameters that a case's settings name.
  std::vector<const Key*> keys(const std::vector<Setting>& settings = {}) const;
  /// Throws bad input, starting with `place`, that suggests the nearest name.
  const Result& result_named(const std::string& text, const std::string& place) const;
};

/// A constant of this type in a file of problems/ makes its problem known.
struct Registration {
  explicit Registration(Problem problem);
};

/// In the order of their names.
const std::vector<Problem>& problems();

/// Throws bad input, starting with `place`, that suggests the nearest name.
const Problem& find_problem(const std::string& name, const std::string& place);

/// A case that was read, ready to solve.
struct PreparedCase {
  const Problem& problem;
  Case input;
  Job job;

  /// Runs the job, points its errors to the keys behind them, and adds the warnings about the input.
  void solve(Run& run) const;

  bool wants_fields;
};

/// The problem that the settings ask for.
const Problem& problem_of(const std::string& file, const std::vector<Setting>& settings);

PreparedCase prepare_case(MPI_Comm comm, const std::string& file, const std::vector<Setting>& settings);

}  // namespace tribofem
