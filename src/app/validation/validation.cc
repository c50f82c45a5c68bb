#include "app/commands.h"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "app/problem.h"
#include "app/validation/studies.h"
#include "core/parallel.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

constexpr std::array<const char*, 4> evidence_names{"closed form", "independent table", "consistency", "measurement"};

/// Those whose source has the words, with the user's settings.
std::vector<Study> chosen_studies(const CommandLine& command) {
  std::vector<Study> chosen;
  std::set<std::string> sources;
  for (Study& study : validation_studies()) {
    sources.insert(study.source);
    if (lower_case(study.source).find(lower_case(command.text)) == std::string::npos) continue;
    for (std::vector<std::string>* settings : {&study.settings, &study.before})
      if (!settings->empty()) settings->insert(settings->end(), command.overrides.begin(), command.overrides.end());
    chosen.push_back(std::move(study));
  }
  if (chosen.empty())
    throw bad_input("validate " + quote(command.text) +
                    ": no such source. The sources are: " + join({sources.begin(), sources.end()}, ", ") + ".");
  return chosen;
}

Study::Results solve(const Study& study) {
  std::vector<Setting> settings{parse_override("Output/Fields=false", "validate")};
  for (const auto& text : study.settings) settings.push_back(parse_override(text, "validate"));
  Run run{MPI_COMM_SELF};
  std::map<std::string, Table> tables;
  if (!study.table.empty()) run.tables = &tables;
  try {
    prepare_case(run.comm, "validate", settings).solve(run);
  } catch (const Error& error) {
    throw failure(study.source + ", " + study.name + ": " + error.what());
  }
  Study::Results results;
  for (const auto& value : run.report.values) results[value.result->name] = value.value;
  const Table& table = tables[study.table];
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    for (std::size_t i = 0; i < table.columns.size(); ++i)
      if (!std::isnan(table.rows[row][i]))
        results[table.columns[i].name + "/" + std::to_string(row)] = table.rows[row][i];
  if (study.before.empty()) return results;
  for (const auto& [name, value] : solve({study.evidence, study.source, study.name, study.before, {}}))
    results["before/" + name] = value;
  return results;
}

std::map<std::size_t, Study::Results> solve_all(const std::vector<Study>& studies) {
  MPI_Comm world = MPI_COMM_WORLD;
  const Progress progress = paced(print);
  std::map<std::size_t, Study::Results> results;
  collectively(world, [&] {
    for (std::size_t i = rank_of(world); i < studies.size(); i += size_of(world)) {
      progress(studies[i].source + ", " + studies[i].name);
      results[i] = solve(studies[i]);
    }
  });
  for (const auto& share : all_gather(world, nlohmann::json(results).dump()))
    results.merge(nlohmann::json::parse(share).get<decltype(results)>());
  return results;
}

}  // namespace

void validate(const CommandLine& command) {
  const std::vector<Study> studies = chosen_studies(command);
  OutputFolder folder(MPI_COMM_WORLD, command.output.empty() ? "output/validation" : command.output, {},
                      [](const auto&) { return false; });
  std::vector<std::vector<std::string>> rows{
      {"source", "case", "quantity", "published", "computed", "difference", "allowed", "verdict", "evidence"}};
  std::string csv = join(rows[0], ",") + "\n";
  std::size_t misses = 0;
  std::array<std::size_t, evidence_names.size()> counts{};
  auto passed = counts;
  for (const auto& [index, results] : solve_all(studies)) {
    const Study& study = studies[index];
    for (const auto& [quantity, published, computed, allowed, evidence] : study.compare(results)) {
      const double difference = computed - published;
      const bool passes = std::abs(difference) <= allowed;
      const auto kind = static_cast<std::size_t>(evidence.value_or(study.evidence));
      ++counts[kind];
      const bool is_aim = study.evidence == Evidence::measurement;
      if (passes || !is_aim) ++(passes ? passed[kind] : misses);
      const std::string verdict = passes ? "pass" : is_aim ? "beyond the aim" : "MISS";
      rows.push_back({study.source, study.name, quantity, to_text(published, 7), to_text(computed, 7),
                      to_text(difference, 2), to_text(allowed, 2), verdict, evidence_names[kind]});
      csv += join({csv_text(study.source), csv_text(study.name), csv_text(quantity), csv_number(published),
                   csv_number(computed), csv_number(difference), csv_number(allowed), verdict, evidence_names[kind]},
                  ",") +
             "\n";
    }
  }
  folder.write("validation.csv", csv);
  const std::string tally = std::to_string(misses) + " of " + std::to_string(rows.size() - 1) + " values missed";
  std::vector<std::vector<std::string>> by_kind;
  for (std::size_t kind = 0; kind < counts.size(); ++kind)
    by_kind.push_back(
        {evidence_names[kind], std::to_string(passed[kind]) + " of " + std::to_string(counts[kind]) + " pass"});
  print("\n" + align_columns(rows) + "\n" + align_columns(by_kind) + "\n" + tally + ". The table is in " +
        (folder.path() / "validation.csv").string() + "\n");
  if (misses > 0) throw failure("validation failed: " + tally + ".");
}

}  // namespace tribofem
