#include <algorithm>

#include "app/designs/data_sheet.h"
#include "app/designs/design_table.h"
#include "app/designs/sweep_grid.h"
#include "core/parallel.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

void finish(const Designs& designs, const SweepGrid& grid, const std::vector<Outcome>& outcomes, OutputFolder& folder,
            Report& report) {
  const Problem& problem = designs.problem;
  if (problem.finish_sweep == nullptr) return;
  std::vector<SweptPoint> points;
  for (const Outcome& outcome : outcomes) {
    if (outcome.status != Status::done) continue;
    const auto input = [&, point = outcome.point] {
      return Case(designs.comm_for(grid.size()), designs.command.case_file,
                  designs.settings_of(grid.settings_at(point)), designs.keys);
    };
    SweptPoint& point = points.emplace_back(SweptPoint{{}, input, outcome.values});
    for (const Key* key : grid.keys()) point.swept.emplace(key, outcome.inputs[point.swept.size()]);
  }
  problem.finish_sweep(points, folder, report);
}

/// In points/N, with N the row of sweep.csv, and as many digits as the last has.
void write_tables(const std::vector<Outcome>& outcomes, OutputFolder& folder) {
  std::vector<std::string> names;
  std::vector<const std::string*> texts;
  for (const Outcome& outcome : outcomes) {
    if (!outcome.tables) continue;
    std::string place = std::to_string(outcome.point + 1);
    place.insert(0, std::to_string(outcomes.size()).size() - place.size(), '0');
    for (const auto& [name, text] : outcome.tables->files) {
      names.push_back((std::filesystem::path("points") / place / name).string());
      texts.push_back(&text);
    }
  }
  folder.claim(names);
  for (std::size_t k = 0; k < names.size(); ++k) folder.write(names[k], *texts[k]);
}

void summarize(const std::vector<Outcome>& outcomes, Report& report) {
  std::size_t warned = 0;
  for (const Outcome& outcome : outcomes) {
    report.unknowns = std::max(report.unknowns, outcome.unknowns);
    if (outcome.warnings.empty()) continue;
    ++warned;
    if (warned > 1) continue;
    for (const auto& warning : outcome.warnings)
      report.warn("at point " + std::to_string(outcome.point + 1) + ": " + warning);
  }
  if (warned > 1) report.warn(std::to_string(warned) + " points have warnings; sweep.csv lists them.");
}

std::optional<Error> first_failure(const std::vector<Outcome>& outcomes, const std::string& table) {
  const auto failed = [](const Outcome& outcome) { return outcome.status != Status::done; };
  const auto first = std::find_if(outcomes.begin(), outcomes.end(), failed);
  if (first == outcomes.end()) return std::nullopt;
  return Error(first->status, std::to_string(std::count_if(first, outcomes.end(), failed)) + " of " +
                                  std::to_string(outcomes.size()) + " points have no result" +
                                  (table.empty() ? "" : "; the others are in " + table) + ". At point " +
                                  std::to_string(first->point + 1) + ": " + first->error);
}

/// Reads every point before any is solved. Returns the first.
PreparedCase check_points(Designs& designs, const SweepGrid& grid) {
  std::vector<Designs::Variant> naming_files;
  const std::vector<const Key*> keys = grid.keys();
  if (std::any_of(keys.begin(), keys.end(), [](const Key* key) { return key->kind == Key::Kind::file; }))
    for (std::size_t point = 0; point < grid.size(); ++point) naming_files.push_back(grid.settings_at(point));
  MPI_Comm comm = designs.comm_for(grid.size());
  designs.share_files(naming_files, comm == MPI_COMM_SELF);
  MPI_Comm sharers = comm == MPI_COMM_SELF ? designs.caller.comm : MPI_COMM_SELF;
  collectively(designs.caller.comm, [&] {
    for (std::size_t point = rank_of(sharers); point < grid.size(); point += size_of(sharers))
      designs.prepare(comm, grid.settings_at(point));
  });
  return designs.prepare(comm, grid.settings_at(0));
}

}  // namespace

Findings solve_sweep(const CommandLine& command, const Caller& caller, std::vector<std::vector<Setting>> given) {
  const double start = MPI_Wtime();
  Designs designs(command, caller);
  const Problem& problem = designs.problem;
  const SweepGrid grid = given.empty() ? SweepGrid(command.sweep_table, command.sweeps, designs.keys)
                                       : SweepGrid(std::move(given), designs.keys);
  std::vector<const Result*> shown;
  shown.reserve(command.shown.size());
  for (const std::string& name : command.shown) shown.push_back(&problem.result_named(name, "--show"));
  const PreparedCase first = check_points(designs, grid);
  const std::string title = problem.name + ", " + std::to_string(grid.size()) + " points";
  if (command.check) {
    caller.print(format_warnings(grid.warnings()) + format_warnings(first.input.warnings()) + command.case_file +
                 ": a valid sweep of " + title + ".\n");
    return {};
  }

  Findings findings;
  Report& report = findings.report;
  report.warnings = grid.warnings();
  std::optional<OutputFolder> folder = designs.open_folder(report.warnings);
  if (folder) {
    write_case(first.input, *folder, report.warnings);
    folder->claim({"sweep.csv"});
  }
  const std::string table = folder ? (folder->path() / "sweep.csv").string() : "";
  caller.print(title + ": " + command.case_file + "\n");
  const auto write_so_far = [&](const std::vector<Outcome>& finished) {
    try {
      write_atomically(table, to_csv(problem, grid.keys(), finished, grid.labels()));
    } catch (const Error&) {
      return;  // all ranks will hear of it at the end
    }
  };
  const std::vector<Outcome> outcomes = designs.solve_all(
      grid.size(), [&](std::size_t point) { return grid.settings_at(point); }, write_so_far);
  findings.designs = to_csv(problem, grid.keys(), outcomes, grid.labels());
  summarize(outcomes, report);
  if (folder) {
    folder->write("sweep.csv", findings.designs);
    finish(designs, grid, outcomes, *folder, report);
    if (command.wants_tables()) write_tables(outcomes, *folder);
    if (command.data_sheet) folder->write("data_sheet.md", data_sheet(designs, first.input, grid.keys(), outcomes));
  }
  caller.print("\n" + preview(problem, grid.keys(), outcomes, grid.labels(), shown) + "\n" +
               format_warnings(report.warnings));
  findings.first_failure = first_failure(outcomes, table);
  findings.facts = {problem.name, size_of(caller.comm), {{"total", MPI_Wtime() - start}}, {}, grid.size()};
  for (const Key* key : grid.keys()) findings.facts.swept_keys.push_back(key->path);
  if (folder && !findings.first_failure) {
    folder->write("summary.json", to_summary_json(report, findings.facts));
    caller.print("Results are in " + table + (command.data_sheet ? ", and in data_sheet.md beside it" : "") + "\n");
  }
  return findings;
}

}  // namespace tribofem
