#include "app/commands.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/runtime.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {

std::filesystem::path output_path(const CommandLine& command) {
  return command.output.empty() ? "output" / std::filesystem::path(command.case_file).stem()
                                : std::filesystem::path(command.output);
}

std::vector<Setting> read_settings(const CommandLine& command) {
  std::vector<Setting> settings = read_case_file(MPI_COMM_WORLD, command.case_file);
  for (const auto& text : command.overrides) settings.push_back(parse_override(text, "--set"));
  return settings;
}

void refuse_other_checkpoint(const CommandLine& command, const std::string& file, const std::string& kind) {
  on_root(MPI_COMM_WORLD, [&] {
    std::error_code absent;
    if (std::filesystem::exists(output_path(command) / file, absent))
      throw bad_input("--resume: " + output_path(command).string() + " holds the work of " + kind +
                      ". Give the same options as then, or another --output.");
  });
}

OutputFolder open_output(const CommandLine& command, const std::vector<Setting>& settings,
                         std::vector<std::filesystem::path> data_files, const OutputFolder::Keeps& keeps) {
  data_files.insert(data_files.end(), {command.case_file, command.sweep_table});
  for (const Setting& setting : settings)
    if (!setting.overrides) data_files.emplace_back(setting.file());
  return {MPI_COMM_WORLD, output_path(command), data_files, keeps};
}

void write_case(const Case& input, OutputFolder& folder, std::vector<std::string>& warnings) {
  std::string name = "case.prm";
  while (folder.is_foreign(name)) name.insert(0, "resolved-");
  if (name != "case.prm")
    warnings.push_back("case.prm in the output folder is left as it is; the resolved input is in " + name + ".");
  folder.write(name,
               "# The resolved input of a run of tribofem " + versions().front().second + ".\n" + input.resolved());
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
  if (command.resume && !command.check) require_idle_folder(MPI_COMM_WORLD, output_path(command));
  const Checkpoint::Index blank =
      prepared.problem.can_resume ? Checkpoint::blank_index(prepared.input) : Checkpoint::Index{};
  const auto saved = command.resume ? Checkpoint::find(MPI_COMM_WORLD, output_path(command), blank) : std::nullopt;
  if (command.resume && !saved) refuse_other_checkpoint(command, "checkpoint/designs.0.jsonl", "a sweep or a search");
  if (command.check) {
    print(format_warnings(prepared.input.warnings()) + command.case_file + ": a valid case of " + problem + ".\n");
    return;
  }

  if (prepared.wants_fields || prepared.problem.can_resume) require_shared_folder(MPI_COMM_WORLD, output_path(command));
  std::vector<std::string> remarks;
  if (command.resume && !saved) remarks.emplace_back("there was no checkpoint, so the run began at the start.");
  OutputFolder folder =
      open_output(command, settings, prepared.input.files_read(), [&](const auto&) { return saved.has_value(); });
  const int ranks = size_of(MPI_COMM_WORLD);
  print(problem + ": " + command.case_file + (ranks > 1 ? " on " + std::to_string(ranks) + " ranks\n" : "\n"));
  solve_into(folder, command, prepared, saved.value_or(blank), remarks, {problem, ranks}, start);
}

void solve_into(OutputFolder& folder, const CommandLine& command, const PreparedCase& prepared,
                const Checkpoint::Index& index, std::vector<std::string> remarks, RunFacts facts, double start) {
  write_case(prepared.input, folder, remarks);
  FieldSeries fields(folder);
  std::optional<Checkpoint> checkpoint;
  if (prepared.problem.can_resume) checkpoint.emplace(folder, fields, index);
  Run run{MPI_COMM_WORLD, terminal_progress(), &folder, prepared.wants_fields ? &fields : nullptr,
          checkpoint ? &*checkpoint : nullptr};
  const double solve_start = MPI_Wtime();
  prepared.solve(run);
  const double end = MPI_Wtime();
  for (const auto& remark : remarks) run.report.warn(remark);
  for (const auto& option : Runtime::unused_petsc_options())
    if (std::count(command.petsc_options.begin(), command.petsc_options.end(), "-" + option) > 0)
      run.report.warn("PETSc did not use the option " + quote("-" + option) + ".");

  facts.timings = {{"input", solve_start - start}, {"solve", end - solve_start}, {"total", end - start}};
  folder.write("summary.json", to_summary_json(run.report, facts));
  print(format_report(run.report));
  if (run.report.unknowns > 0)
    print(std::to_string(run.report.unknowns) + " unknowns, " + to_text(end - start, 3) + " s. ");
  print("Results are in " + folder.path().string() +
        (fields.entries().empty() ? "\n" : "; open fields.pvd in ParaView.\n"));
}

}  // namespace tribofem
