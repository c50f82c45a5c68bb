#include "app/solve_case.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/runtime.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {

void refuse_other_checkpoint(const Caller& caller, const std::string& file, const std::string& kind) {
  on_root(caller.comm, [&] {
    std::error_code absent;
    if (caller.output && std::filesystem::exists(*caller.output / file, absent))
      throw bad_input("--resume: " + caller.output->string() + " holds the work of " + kind +
                      ". Give the same options as then, or another --output.");
  });
}

std::optional<OutputFolder> open_output(const CommandLine& command, const Caller& caller,
                                        std::vector<std::filesystem::path> data_files,
                                        const OutputFolder::Keeps& keeps) {
  if (!caller.output) return std::nullopt;
  data_files.insert(data_files.end(), {command.case_file, command.sweep_table});
  for (const Setting& setting : caller.settings)
    if (!setting.overrides) data_files.emplace_back(setting.file());
  return OutputFolder(caller.comm, *caller.output, data_files, keeps);
}

void write_case(const Case& input, OutputFolder& folder, std::vector<std::string>& warnings) {
  std::string name = "case.prm";
  while (folder.is_foreign(name)) name.insert(0, "resolved-");
  if (name != "case.prm")
    warnings.push_back("case.prm in the output folder is left as it is; the resolved input is in " + name + ".");
  folder.write(name,
               "# The resolved input of a run of tribofem " + versions().front().second + ".\n" + input.resolved());
}

Findings solve_case(const CommandLine& command, const Caller& caller) {
  const double start = MPI_Wtime();
  const PreparedCase prepared = prepare_case(caller.comm, command.case_file, caller.settings);
  const std::string& problem = prepared.problem.name;
  const int ranks = size_of(caller.comm);
  Preamble preamble{start, {problem, ranks}, {}};
  if (command.resume && !prepared.problem.can_resume)
    throw bad_input("--resume: the problem " + quote(problem) +
                    " keeps no checkpoints. Run it again without --resume.");
  if (command.resume && caller.output) {
    // A checkpoint is judged before the folder is touched, so that a refusal loses nothing.
    if (!command.check) require_idle_folder(caller.comm, *caller.output);
    preamble.checkpoint = Checkpoint::find(caller.comm, *caller.output, Checkpoint::blank_index(prepared.input));
    if (!preamble.checkpoint) {
      refuse_other_checkpoint(caller, "checkpoint/designs.0.jsonl", "a sweep or a search");
      preamble.remarks.emplace_back("there was no checkpoint, so the run began at the start.");
    }
  }
  if (command.check) {
    Findings findings;
    findings.report.warnings = prepared.input.warnings();
    caller.print(format_warnings(findings.report.warnings) + command.case_file + ": a valid case of " + problem +
                 ".\n");
    return findings;
  }

  if (caller.output && (prepared.wants_fields || prepared.problem.can_resume))
    require_shared_folder(caller.comm, *caller.output);
  std::optional<OutputFolder> folder = open_output(command, caller, prepared.input.files_read(),
                                                   [&](const auto&) { return preamble.checkpoint.has_value(); });
  caller.print(problem + ": " + command.case_file + (ranks > 1 ? " on " + std::to_string(ranks) + " ranks\n" : "\n"));
  return solve_into(folder, command, caller, prepared, preamble);
}

Findings solve_into(std::optional<OutputFolder>& folder, const CommandLine& command, const Caller& caller,
                    const PreparedCase& prepared, Preamble preamble) {
  Run run{caller.comm, paced(caller.print)};
  run.film_cache = caller.film_cache;
  std::optional<FieldSeries> files;
  std::optional<Checkpoint> checkpoint;
  if (folder) {
    write_case(prepared.input, *folder, preamble.remarks);
    run.folder = &*folder;
    run.fields = &files.emplace(*folder);
    if (prepared.problem.can_resume)
      run.checkpoint = &checkpoint.emplace(
          *folder, *files, preamble.checkpoint ? *preamble.checkpoint : Checkpoint::blank_index(prepared.input));
  }
  Findings findings{{}, std::move(preamble.facts)};
  KeptFields kept(caller.comm, run.fields);
  if (caller.keeps_details) {
    run.fields = &kept;
    run.tables = &findings.tables;
  }
  if (!prepared.wants_fields) run.fields = nullptr;

  const double solve_start = MPI_Wtime();
  prepared.solve(run);
  const double end = MPI_Wtime();
  Report& report = findings.report = std::move(run.report);
  for (const auto& remark : preamble.remarks) report.warn(remark);
  for (const auto& option : Runtime::unused_petsc_options())
    if (std::count(command.petsc_options.begin(), command.petsc_options.end(), "-" + option) > 0)
      report.warn("PETSc did not use the option " + quote("-" + option) + ".");

  const double total = end - preamble.start;
  findings.facts.timings = {{"input", solve_start - preamble.start}, {"solve", end - solve_start}, {"total", total}};
  findings.fields = std::move(kept.parts);
  if (folder) folder->write("summary.json", to_summary_json(report, findings.facts));
  caller.print(format_report(report));
  if (report.unknowns > 0) caller.print(std::to_string(report.unknowns) + " unknowns, " + to_text(total, 3) + " s. ");
  if (folder)
    caller.print("Results are in " + folder->path().string() +
                 (files && !files->entries().empty() ? "; open fields.pvd in ParaView.\n" : "\n"));
  return findings;
}

}  // namespace tribofem
