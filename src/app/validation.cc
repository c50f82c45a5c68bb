#include "app/validation.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/problem.h"
#include "app/validation_studies.h"
#include "core/parallel.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

Study::Results solve(const Study& study) {
  std::vector<Setting> settings{parse_override("Output/Fields=false", "validate")};
  for (const auto& text : study.settings) settings.push_back(parse_override(text, "validate"));
  Run run{MPI_COMM_SELF};
  try {
    prepare_case(run.comm, "validate", settings).solve(run);
  } catch (const Error& error) {
    throw failure(study.source + ", " + study.name + ": " + error.what());
  }
  Study::Results results;
  for (const auto& value : run.report.values) results[value.result->name] = value.value;
  return results;
}

std::map<std::size_t, Study::Results> solve_all(const std::vector<Study>& studies) {
  MPI_Comm world = MPI_COMM_WORLD;
  const Progress progress = terminal_progress();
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
  OutputFolder folder(MPI_COMM_WORLD, command.output.empty() ? "output/validation" : command.output, {}, false);
  const std::vector<Study> studies = validation_studies();
  std::vector<std::vector<std::string>> rows{
      {"source", "case", "quantity", "published", "computed", "difference", "allowed", "verdict"}};
  std::string csv = join(rows[0], ",") + "\n";
  std::size_t misses = 0;
  for (const auto& [index, results] : solve_all(studies)) {
    const Study& study = studies[index];
    for (const auto& [quantity, published, computed, allowed] : study.compare(results)) {
      const double difference = computed - published;
      const bool passes = std::abs(difference) <= allowed;
      misses += passes ? 0 : 1;
      const std::string verdict = passes ? "pass" : "MISS";
      rows.push_back({study.source, study.name, quantity, to_text(published, 7), to_text(computed, 7),
                      to_text(difference, 2), to_text(allowed, 2), verdict});
      csv += join({csv_text(study.source), csv_text(study.name), csv_text(quantity), csv_number(published),
                   csv_number(computed), csv_number(difference), csv_number(allowed), verdict},
                  ",") +
             "\n";
    }
  }
  folder.write("validation.csv", csv);
  const std::string tally = std::to_string(misses) + " of " + std::to_string(rows.size() - 1) + " values missed";
  print("\n" + align_columns(rows) + "\n" + tally + ". The table is in " + (folder.path() / "validation.csv").string() +
        "\n");
  if (misses > 0) throw failure("validation failed: " + tally + ".");
}

}  // namespace tribofem
