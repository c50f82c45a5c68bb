#include "app/commands.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/runtime.h"
#include "core/text.h"
#include "output/checkpoint.h"
#include "output/summary.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

std::filesystem::path output_path(const CommandLine& command) {
  return command.output.empty() ? "output" / std::filesystem::path(command.case_file).stem()
                                : std::filesystem::path(command.output);
}

}  // namespace

std::vector<Setting> read_settings(const CommandLine& command) {
  std::vector<Setting> settings = read_case_file(MPI_COMM_WORLD, command.case_file);
  for (const auto& text : command.overrides) settings.push_back(parse_override(text, "--set"));
  return settings;
}

OutputFolder start_output(const CommandLine& command, const std::vector<Setting>& settings, const Case& input,
                          std::vector<std::string>& warnings) {
  namespace fs = std::filesystem;
  std::vector<fs::path> inputs = input.files_read();
  inputs.emplace_back(command.case_file);
  for (const Setting& setting : settings)
    if (!setting.overrides) inputs.emplace_back(setting.file());
  OutputFolder folder(MPI_COMM_WORLD, output_path(command), inputs, command.resume);

  std::string name = "case.prm";
  while (folder.is_foreign(name)) name.insert(0, "resolved-");
  if (name != "case.prm")
    warnings.push_back("case.prm in the output folder is left as it is; the resolved input is in " + name + ".");
  folder.write(name,
               "# The resolved input of a run of tribofem " + versions().front().second + ".\n" + input.resolved());
  return folder;
}

void solve_case(const CommandLine& command) {
  const double start = MPI_Wtime();
  const std::vector<Setting> settings = read_settings(command);
  const PreparedCase prepared = prepare_case(MPI_COMM_WORLD, command.case_file, settings);
  const std::string& problem = prepared.problem.name;
  if (command.resume && !prepared.problem.can_resume)
    throw bad_input("--resume: the problem " + quote(problem) +
                    " keeps no checkpoints. Run it again without --resume.");
  // A checkpoint is judged before the folder is touched, so that a refusal loses nothing.
  const Checkpoint::Index blank =
      prepared.problem.can_resume ? Checkpoint::blank_index(prepared.input) : Checkpoint::Index{};
  const auto saved = command.resume ? Checkpoint::find(MPI_COMM_WORLD, output_path(command), blank) : std::nullopt;
  if (command.check) {
    print(format_warnings(prepared.input.warnings()) + command.case_file + ": a valid case of " + problem + ".\n");
    return;
  }

  if (prepared.wants_fields || prepared.problem.can_resume) require_shared_folder(MPI_COMM_WORLD, output_path(command));
  std::vector<std::string> remarks;
  if (command.resume && !saved) remarks.emplace_back("there was no checkpoint, so the run began at the start.");
  CommandLine followed = command;
  followed.resume = saved.has_value();
  OutputFolder folder = start_output(followed, settings, prepared.input, remarks);
  FieldSeries fields(folder);
  std::optional<Checkpoint> checkpoint;
  if (prepared.problem.can_resume) checkpoint.emplace(folder, fields, saved.value_or(blank));
  Run run{MPI_COMM_WORLD, terminal_progress(), &folder, prepared.wants_fields ? &fields : nullptr,
          checkpoint ? &*checkpoint : nullptr};
  const int ranks = size_of(run.comm);
  print(problem + ": " + command.case_file + (ranks > 1 ? " on " + std::to_string(ranks) + " ranks\n" : "\n"));

  const double solve_start = MPI_Wtime();
  prepared.solve(run);
  const double end = MPI_Wtime();
  for (const auto& remark : remarks) run.report.warn(remark);
  for (const auto& option : Runtime::unused_petsc_options())
    if (std::count(command.petsc_options.begin(), command.petsc_options.end(), "-" + option) > 0)
      run.report.warn("PETSc did not use the option " + quote("-" + option) + ".");

  const RunFacts facts{
      problem, ranks, {{"input", solve_start - start}, {"solve", end - solve_start}, {"total", end - start}}};
  folder.write("summary.json", to_summary_json(run.report, facts));
  print(format_report(run.report));
  if (run.report.unknowns > 0)
    print(std::to_string(run.report.unknowns) + " unknowns, " + to_text(end - start, 3) + " s. ");
  print("Results are in " + folder.path().string() +
        (fields.entries().empty() ? "\n" : "; open fields.pvd in ParaView.\n"));
}

}  // namespace tribofem
