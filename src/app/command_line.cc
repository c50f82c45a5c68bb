#include "app/command_line.h"

#include <CLI/CLI.hpp>
#include <cctype>

#include "app/commands.h"
#include "app/effects.h"
#include "app/problem.h"
#include "core/runtime.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

/// PETSc's options have one dash and a word: -ksp_monitor, -pc_type lu.
bool is_petsc_option(const std::string& word) {
  return word.size() > 2 && word[0] == '-' && std::isalpha(static_cast<unsigned char>(word[1])) != 0;
}

bool is_value(const std::string& word) {
  const bool negative_number = word.size() > 1 && std::isdigit(static_cast<unsigned char>(word[1])) != 0;
  return (!starts_with(word, "-") || negative_number) && std::filesystem::path(word).extension() != ".prm";
}

std::string help_footer() {
  std::vector<std::vector<std::string>> rows;
  for (const Problem& problem : problems()) rows.push_back({problem.name, problem.description});
  return "Options with one dash, such as -ksp_monitor, go to PETSc.\n\nProblems:\n" + align_columns(rows) +
         "\nExit status: 0 done, 1 failed, 2 bad input or no solution, 3 not converged.";
}

}  // namespace

CommandLine parse_command_line(int argc, char** argv) {
  CommandLine command;
  std::vector<std::string> words;
  for (int i = 1; i < argc; ++i) {
    if (!is_petsc_option(argv[i])) {
      words.insert(words.begin(), argv[i]);  // CLI11 takes them last first
      continue;
    }
    command.petsc_options.emplace_back(argv[i]);
    if (i + 1 < argc && is_value(argv[i + 1])) command.petsc_options.emplace_back(argv[++i]);
  }

  CLI::App app("Finite elements for tribology. Run it alone or under mpirun.", "tribofem");
  app.footer(help_footer());
  app.set_version_flag("--version", "tribofem " + versions().front().second);
  app.add_option("case", command.case_file, "The case file")->type_name("CASE.prm");
  app.add_option("--output", command.output, "Where the results go (default: output/<case name>)")->type_name("DIR");
  const auto repeated = [&](const std::string& name, std::vector<std::string>& values, const std::string& form,
                            const std::string& help) {
    return app.add_option(name, values, help)->type_name(form)->allow_extra_args(false);
  };
  repeated("--set", command.overrides, "'Section/Key=value'", "Change a value of the case");
  app.add_flag("--check", command.check, "Read and check everything, solve nothing");
  app.add_flag("--resume", command.resume, "Go on from the last checkpoint, or from the designs that are done");
  auto* sweep = repeated("--sweep", command.sweeps, "'Section/Key=values'",
                         "Solve for from:to:count[:log] or a;b;c; several make a grid");
  auto* table =
      app.add_option("--sweep-table", command.sweep_table, "Solve for each row; the header has keys and units")
          ->type_name("FILE.csv");
  repeated("--show", command.shown, "RESULT,...", "The results of a sweep to print")->delimiter(',');
  app.add_flag("--keep-tables", command.keep_tables, "Write the tables of each point of a sweep too");
  app.add_flag("--data-sheet", command.data_sheet, "And data_sheet.md, with all results over the first swept key");
  auto* vary =
      repeated("--vary", command.varied, "'Section/Key=low:high'", "Find the best value of a key; there may be several")
          ->excludes(sweep, table);
  auto* most =
      app.add_option("--maximize", command.maximized, "The result to make largest")->type_name("RESULT")->needs(vary);
  auto* least =
      app.add_option("--minimize", command.minimized, "Or smallest")->type_name("RESULT")->needs(vary)->excludes(most);
  repeated("--target", command.targets, "'RESULT = value'", "Or the value that it shall have")
      ->needs(vary)
      ->excludes(most, least);
  repeated("--require", command.requirements, "'RESULT >= value'", "A bound that a design must keep; also <=")
      ->needs(vary);

  std::vector<std::string> problem_words;
  auto* starter = app.add_subcommand("new", "Print a commented case to start from");
  starter->add_option("problem", problem_words, "One of the problems below")->required();

  auto* validation = app.add_subcommand("validate", "Recompute the textbook tables")->fallthrough();
  validation->add_option("source", problem_words, "Only the sources whose name has these words");
  auto* inspection = app.add_subcommand("inspect", "Print what is understood of a scan or a mesh");
  inspection->add_option("file", command.text, "The scan or the mesh")->required();
  auto* reference = app.add_subcommand("reference", "Print every key and result, in Markdown");
  const auto* effects = reference->add_flag("--effects", "Print which problems have which effects instead");

  try {
    app.parse(words);
    if (validation->parsed()) {
      command.action = CommandLine::Action::validate;
      command.text = join(problem_words, " ");
    } else if (inspection->parsed()) {
      command.action = CommandLine::Action::inspect;
    } else if (reference->parsed()) {
      command.action = CommandLine::Action::print_text;
      command.text = effects->count() > 0 ? effects_page() : reference_page();
    } else if (starter->parsed()) {
      command.action = CommandLine::Action::print_starter;
      command.text = join(problem_words, " ");
    } else if (command.case_file.empty()) {
      throw CLI::RequiredError("a case file");
    } else if (!command.shown.empty() && !command.is_sweep()) {
      throw CLI::RequiresError("--show", "--sweep or --sweep-table");
    } else if (command.wants_tables() && !command.is_sweep()) {
      throw CLI::RequiresError(command.data_sheet ? "--data-sheet" : "--keep-tables", "--sweep or --sweep-table");
    } else if (!command.varied.empty() && command.maximized.empty() && command.minimized.empty() &&
               command.targets.empty()) {
      throw CLI::RequiresError("--vary", "--maximize, --minimize or --target");
    }
  } catch (const CLI::CallForHelp&) {
    command = {};
    command.action = CommandLine::Action::print_text;
    command.text = app.help();
  } catch (const CLI::CallForVersion& version) {
    command.action = CommandLine::Action::print_text;
    command.text = version.what() + std::string("\n");
  } catch (const CLI::ParseError& error) {
    command.action = CommandLine::Action::refuse;
    command.text = error.what() + std::string(". See 'tribofem --help'.");
  }
  return command;
}

}  // namespace tribofem
