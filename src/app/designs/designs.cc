#include "app/designs/designs.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <nlohmann/json.hpp>
#include <random>

#include "app/designs/data_sheet.h"
#include "app/effects.h"
#include "core/interruption.h"
#include "core/parallel.h"
#include "core/runtime.h"
#include "core/shared_counter.h"
#include "core/text.h"
#include "input/tables/number_table.h"
#include "lubrication/accuracy.h"
#include "output/terminal.h"

namespace tribofem {

// JSON has no infinity, so a result without a bound is kept as null. The journals of release 0.1 have no bounds.
void to_json(nlohmann::json& json, const Outcome& outcome) {
  json = {{"point", outcome.point},
          {"inputs", outcome.inputs},
          {"identity", outcome.identity},
          {"status", outcome.status},
          {"error", outcome.error},
          {"values", outcome.values},
          {"relative_errors", outcome.relative_errors},
          {"warnings", outcome.warnings},
          {"unknowns", outcome.unknowns},
          {"lower_bounds", outcome.lower_bounds}};
  if (outcome.tables) json["tables"] = {{"files", outcome.tables->files}, {"shown", outcome.tables->shown}};
}

void from_json(const nlohmann::json& json, Outcome& outcome) {
  outcome = {json.at("point"),  json.at("inputs"),          json.at("identity"), json.at("status"),   json.at("error"),
             json.at("values"), json.at("relative_errors"), json.at("warnings"), json.at("unknowns"), {}};
  const nlohmann::json bounds = json.value("lower_bounds", nlohmann::json::object());
  for (const auto& [name, least] : bounds.items())
    outcome.lower_bounds[name] = least.is_null() ? infinity : least.get<double>();
  if (const auto tables = json.find("tables"); tables != json.end())
    outcome.tables = {tables->at("files"), tables->at("shown")};
}

namespace {

namespace fs = std::filesystem;

std::string journal_name(int rank) { return "checkpoint/designs." + std::to_string(rank) + ".jsonl"; }

std::string read_journals(const fs::path& folder) {
  std::string text;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(folder / "checkpoint", absent))
    if (entry.path().extension() == ".jsonl") {
      std::ifstream file(entry.path());
      text.append(std::istreambuf_iterator<char>(file), {}).append("\n");
    }
  return text;
}

/// Those of one run, or of all. A line that a kill has cut short is passed over.
std::vector<Outcome> outcomes_in(const std::string& journals, const std::string& run = {}) {
  std::vector<Outcome> outcomes;
  for (const std::string& line : split(journals, '\n')) {
    try {
      const auto json = line.empty() ? nlohmann::json() : nlohmann::json::parse(line);
      if (json.is_object() && (run.empty() || json.at("run") == run)) outcomes.push_back(json.get<Outcome>());
    } catch (const nlohmann::json::exception&) {
      continue;
    }
  }
  return outcomes;
}

std::string identity_of(const Case& input) {
  // Stored checkpoints hold this sum, so the text keeps the version with which their format began.
  const std::string text = "0.1.0\n" + join(Checkpoint::blank_index(input).identity, "\n");
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693> checksum;
  checksum.process_bytes(text.data(), text.size());
  return std::to_string(checksum.checksum());
}

Outcome::Tables texts_of(const std::map<std::string, Table>& tables) {
  Outcome::Tables texts{{}, short_tables(tables)};
  for (const auto& [name, table] : tables) texts.files[name] = to_csv(table);
  return texts;
}

}  // namespace

Designs::Designs(const CommandLine& given, const Caller& asking)
    : command(given), caller(asking), problem(problem_of(given.case_file, settings)), film_cache_(make_film_cache()) {
  for (const Setting& setting : settings) refuse_missing_effect(problem, setting);
  for (const std::string& option : command.sweeps) refuse_missing_effect(problem, parse_override(option, "--sweep"));
  for (const std::string& option : command.varied) refuse_missing_effect(problem, parse_override(option, "--vary"));
}

std::vector<Setting> Designs::settings_of(const Variant& variant) const {
  std::vector<Setting> all = settings;
  std::copy_if(variant.begin(), variant.end(), std::back_inserter(all),
               [](const Setting& own) { return !own.value.empty(); });
  return all;
}

PreparedCase Designs::prepare(MPI_Comm comm, const Variant& variant) const {
  return prepare_case(comm, command.case_file, settings_of(variant));
}

MPI_Comm Designs::comm_for(std::size_t count) const {
  return count >= static_cast<std::size_t>(size_of(caller.comm)) ? MPI_COMM_SELF : caller.comm;
}

void Designs::share_files(const std::vector<Variant>& variants, bool alone) {
  const auto collect = [&](const Variant& some) {
    for (const Setting& setting : some)
      if (!setting.value.empty() && !setting.object.has_value() && find_key(setting, keys).kind == Key::Kind::file)
        data_files_.push_back(setting.folder / setting.value);
  };
  collect(settings);
  std::for_each(variants.begin(), variants.end(), collect);
  if (alone) shared_.emplace(caller.comm, data_files_, height_file_limit_in_mebibytes);
}

std::optional<OutputFolder> Designs::open_folder(std::vector<std::string>& remarks) {
  if (!caller.output) return std::nullopt;
  MPI_Comm world = caller.comm;
  std::string journals = command.resume && rank_of(world) == 0 ? read_journals(*caller.output) : "";
  broadcast(world, journals);
  for (Outcome& outcome : outcomes_in(journals)) kept_[outcome.identity] = std::move(outcome);
  if (command.resume && kept_.empty()) {
    refuse_other_checkpoint(caller, "checkpoint/checkpoint.json", "a single run");
    remarks.emplace_back("no design was finished before, so the run began at the start.");
  }

  // All else is written anew from the journals, and may be of other designs than this run's.
  const auto is_journal = [&](const fs::path& name) { return !kept_.empty() && name.extension() == ".jsonl"; };
  OutputFolder folder = open_output(command, caller, data_files_, is_journal).value();
  folder.claim(all_gather(world, journal_name(rank_of(world))));
  journal_.open(folder.path() / journal_name(rank_of(world)), std::ios::app);  // a rank that cannot keeps nothing
  run_ = std::to_string(std::random_device()());
  broadcast(world, run_);
  return folder;
}

Outcome Designs::solve(MPI_Comm comm, std::size_t point, const Variant& variant) {
  Outcome outcome;
  try {
    const PreparedCase prepared = prepare(comm, variant);
    if (caller.output) outcome.identity = identity_of(prepared.input);
    if (const auto kept = kept_.find(outcome.identity);
        kept != kept_.end() && (kept->second.tables || !command.wants_tables())) {
      outcome = kept->second;
    } else {
      Run run{comm};
      run.film_cache = film_cache_;
      std::map<std::string, Table> tables;
      if (command.wants_tables()) run.tables = &tables;
      prepared.solve(run);
      if (command.wants_tables()) outcome.tables = texts_of(tables);
      for (const auto& [result, value, relative_error] : run.report.values) {
        outcome.values[result->name] = value;
        if (relative_error) outcome.relative_errors[result->name] = *relative_error;
      }
      outcome.lower_bounds = run.report.lower_bounds;
      outcome.warnings = run.report.warnings;
      outcome.unknowns = run.report.unknowns;
    }
  } catch (const Error& error) {
    outcome.status = error.status();
    outcome.error = error.what();
  }
  outcome.point = point;
  outcome.inputs.resize(variant.size());
  std::transform(variant.begin(), variant.end(), outcome.inputs.begin(), [](const Setting& own) { return own.value; });

  if (caller.output && rank_of(comm) == 0 && outcome.status != Status::failed) {
    nlohmann::json line = outcome;
    line["run"] = run_;
    journal_ << '\n' << line.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << std::flush;
  }
  return outcome;
}

std::vector<Outcome> Designs::solve_all(std::size_t count, const std::function<Variant(std::size_t)>& variant,
                                        const std::function<void(const std::vector<Outcome>&)>& so_far) {
  MPI_Comm comm = comm_for(count);
  const Progress progress = paced(caller.print);
  SharedCounter points(comm == MPI_COMM_SELF ? caller.comm : MPI_COMM_SELF);
  std::vector<Outcome> outcomes;
  double next_report = MPI_Wtime() + 1;
  for (std::size_t point = points.next(); point < count; point = points.next()) {
    Interruption::poll();
    outcomes.push_back(solve(comm, point, variant(point)));
    progress("design " + std::to_string(point + 1) + " of " + std::to_string(count));
    if (const double now = MPI_Wtime(); so_far && caller.output && rank_of(caller.comm) == 0 && now > next_report) {
      std::vector<Outcome> finished = outcomes_in(read_journals(*caller.output), run_);
      std::sort(finished.begin(), finished.end(), [](const Outcome& a, const Outcome& b) { return a.point < b.point; });
      so_far(finished);
      next_report = MPI_Wtime() + std::max(1.0, 100 * (MPI_Wtime() - now));
    }
  }
  if (comm != MPI_COMM_SELF || size_of(caller.comm) == 1) return outcomes;

  std::string bytes;
  nlohmann::json::to_msgpack(outcomes, bytes);
  outcomes.resize(count);
  for (const auto& piece : all_gather(caller.comm, bytes))
    for (const auto& outcome : nlohmann::json::from_msgpack(piece).get<std::vector<Outcome>>())
      outcomes[outcome.point] = outcome;
  return outcomes;
}

}  // namespace tribofem
