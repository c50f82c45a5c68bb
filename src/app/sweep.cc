
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "app/commands.h"
#include "app/sweep_grid.h"
#include "core/files.h"
#include "core/parallel.h"
#include "core/shared_counter.h"
#include "core/text.h"
#include "input/case/units.h"
#include "input/surfaces/number_table.h"
#include "lubrication/accuracy.h"
#include "output/summary.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

/// What became of one point, in a form that can travel between ranks.
struct Outcome {
  std::size_t point = 0;
  Status status = Status::done;
  std::string error;
  std::map<std::string, double> values;
  std::map<std::string, double> relative_errors;
  std::vector<std::string> warnings;
  std::size_t unknowns = 0;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outcome, point, status, error, values, relative_errors, warnings, unknowns)

class Sweep {
 public:
  explicit Sweep(const CommandLine& command)
      : command_(command),
        settings_(read_settings(command)),
        problem_(problem_of(command.case_file, settings_)),
        grid_(command.sweeps, problem_.keys()),
        shared_(grid_.size() >= static_cast<std::size_t>(size_of(MPI_COMM_WORLD))) {}

  void run() {
    const double start = MPI_Wtime();
    const SharedInputs inputs(MPI_COMM_WORLD, shared_ ? data_files() : std::vector<std::filesystem::path>{},
                              height_file_limit_in_mebibytes);
    collectively(MPI_COMM_WORLD, [&] {
      for (std::size_t point = rank_of(sharers()); point < grid_.size(); point += size_of(sharers())) prepare(point);
    });
    const PreparedCase first = prepare(0);
    const std::string title = problem_.name + ", " + std::to_string(grid_.size()) + " points";
    if (command_.check) {
      print(format_warnings(first.input.warnings()) + command_.case_file + ": a valid sweep of " + title + ".\n");
      return;
    }

    Report report;
    OutputFolder folder = start_output(command_, settings_, first.input, report.warnings);
    print(title + ": " + command_.case_file + "\n");
    solve_points();
    folder.write("sweep.csv", to_csv());
    summarize(report);
    finish(folder, report);
    print("\n" + preview() + "\n" + format_warnings(report.warnings));
    throw_first_error(folder.path() / "sweep.csv");

    RunFacts facts{problem_.name, size_of(MPI_COMM_WORLD), {{"total", MPI_Wtime() - start}}, {}, grid_.size()};
    for (const Key* key : grid_.keys()) facts.swept_keys.push_back(key->path);
    folder.write("summary.json", to_summary_json(report, facts));
    print("Results are in " + (folder.path() / "sweep.csv").string() + "\n");
  }

 private:
  MPI_Comm comm() const { return shared_ ? MPI_COMM_SELF : MPI_COMM_WORLD; }
  /// The ranks that divide the points among them.
  MPI_Comm sharers() const { return shared_ ? MPI_COMM_WORLD : MPI_COMM_SELF; }

  /// Each rank prepares points by itself, and only rank 0 need see these.
  std::vector<std::filesystem::path> data_files() const {
    std::vector<Setting> all = settings_;
    const auto names_file = [](const Key* key) { return key->kind == Key::Kind::file; };
    if (const auto swept = grid_.keys(); std::any_of(swept.begin(), swept.end(), names_file))
      for (std::size_t point = 0; point < grid_.size(); ++point)
        for (auto& setting : grid_.settings_at(point)) all.push_back(std::move(setting));
    const std::vector<const Key*> keys = problem_.keys();
    std::vector<std::filesystem::path> files;
    for (const Setting& setting : all)
      if (!setting.value.empty() && names_file(&find_key(setting, keys)))
        files.push_back(setting.folder / setting.value);
    return files;
  }

  std::vector<Setting> settings_at(std::size_t point) const {
    std::vector<Setting> settings = settings_;
    for (auto& setting : grid_.settings_at(point)) settings.push_back(std::move(setting));
    return settings;
  }

  PreparedCase prepare(std::size_t point) const { return prepare_case(comm(), command_.case_file, settings_at(point)); }

  void finish(OutputFolder& folder, Report& report) const {
    if (problem_.finish_sweep == nullptr) return;
    std::vector<SweptPoint> points;
    for (const Outcome& outcome : outcomes_) {
      if (outcome.status != Status::done) continue;
      const auto input = [this, point = outcome.point] {
        return Case(comm(), command_.case_file, settings_at(point), problem_.keys());
      };
      SweptPoint& point = points.emplace_back(SweptPoint{{}, input, outcome.values});
      for (const Setting& setting : grid_.settings_at(outcome.point))
        point.swept[&find_key(setting, problem_.keys())] = setting.value;
    }
    problem_.finish_sweep(points, folder, report);
  }

  Outcome solve(std::size_t point) const {
    Outcome outcome;
    outcome.point = point;
    try {
      Run run{comm()};
      run.film_cache = film_cache_;
      prepare(point).solve(run);
      for (const auto& [result, value, relative_error] : run.report.values) {
        outcome.values[result->name] = value;
        if (relative_error) outcome.relative_errors[result->name] = *relative_error;
      }
      outcome.warnings = run.report.warnings;
      outcome.unknowns = run.report.unknowns;
    } catch (const Error& error) {
      outcome.status = error.status();
      outcome.error = error.what();
    }
    return outcome;
  }

  void solve_points() {
    const Progress progress = terminal_progress();
    SharedCounter points(sharers());
    for (std::size_t point = points.next(); point < grid_.size(); point = points.next()) {
      outcomes_.push_back(solve(point));
      progress("point " + std::to_string(point + 1) + " of " + std::to_string(grid_.size()));
    }
    if (size_of(sharers()) > 1) {
      std::string bytes;
      nlohmann::json::to_msgpack(outcomes_, bytes);
      outcomes_.resize(grid_.size());
      for (const auto& piece : all_gather(MPI_COMM_WORLD, bytes))
        for (const auto& outcome : nlohmann::json::from_msgpack(piece).get<std::vector<Outcome>>())
          outcomes_[outcome.point] = outcome;
    }

    for (const Declarations* group : problem_.declarations)
      for (const Result& result : group->results()) {
        const auto anywhere = [&](auto member) {
          return std::any_of(outcomes_.begin(), outcomes_.end(),
                             [&](const Outcome& outcome) { return (outcome.*member).count(result.name) > 0; });
        };
        if (anywhere(&Outcome::values)) results_.push_back(&result);
        if (anywhere(&Outcome::relative_errors)) estimated_.push_back(&result);
      }
  }

  static bool is_numeric(const Key& key) { return key.kind == Key::Kind::quantity || key.kind == Key::Kind::integer; }

  /// The swept values of a point: numbers through `number`, the others (a radius may be "flat") through `text`.
  template <class Number, class Text>
  std::vector<std::string> input_cells(std::size_t point, Number number, Text text) const {
    std::vector<std::string> cells;
    const auto keys = grid_.keys();
    for (const Setting& setting : grid_.settings_at(point)) {
      const Key& key = *keys[cells.size()];
      cells.push_back(text(setting.value));
      try {
        if (is_numeric(key)) cells.back() = number(parse_quantity(setting.value, key.dimension), key.dimension);
      } catch (const Error&) {
        continue;
      }
    }
    return cells;
  }

  std::string to_csv() const {
    std::vector<std::string> cells;
    for (const Key* key : grid_.keys())
      cells.push_back(csv_heading(key->path, is_numeric(*key) ? key->dimension : si::number));
    for (const Result* result : results_) cells.push_back(csv_heading(result->name, result->dimension));
    for (const Result* result : estimated_) cells.push_back(result->name + "_relative_error");
    std::string text = join(cells, ",") + ",status,message\n";

    const auto cell = [](const std::map<std::string, double>& values, const Result* result) {
      return values.count(result->name) > 0 ? csv_number(values.at(result->name)) : "";
    };
    for (const Outcome& outcome : outcomes_) {
      cells = input_cells(
          outcome.point, [](double value, const Dimension&) { return csv_number(value); }, csv_text);
      for (const Result* result : results_) cells.push_back(cell(outcome.values, result));
      for (const Result* result : estimated_) cells.push_back(cell(outcome.relative_errors, result));
      cells.push_back(std::to_string(static_cast<int>(outcome.status)));
      cells.push_back(csv_text(outcome.error + join(outcome.warnings, " ")));
      text += join(cells, ",") + "\n";
    }
    return text;
  }

  /// The first few results at a dozen points or so.
  std::string preview() const {
    const std::size_t columns = std::min<std::size_t>(results_.size(), 4);
    std::vector<std::vector<std::string>> rows(1);
    for (const Key* key : grid_.keys()) rows[0].push_back(key->path);
    for (std::size_t i = 0; i < columns; ++i) rows[0].push_back(results_[i]->name);
    const std::size_t shown = outcomes_.size() <= 20 ? outcomes_.size() : 12;
    for (std::size_t row = 0; row < shown; ++row) {
      const Outcome& outcome = outcomes_[row == 0 ? 0 : row * (outcomes_.size() - 1) / (shown - 1)];
      rows.push_back(input_cells(outcome.point, show, trim));
      for (std::size_t i = 0; i < columns; ++i) {
        const auto value = outcome.values.find(results_[i]->name);
        rows.back().push_back(value == outcome.values.end() ? "-" : show(value->second, results_[i]->dimension));
      }
    }
    return align_columns(rows);
  }

  void summarize(Report& report) const {
    std::size_t warned = 0;
    for (const Outcome& outcome : outcomes_) {
      report.unknowns = std::max(report.unknowns, outcome.unknowns);
      if (outcome.warnings.empty() || warned++ > 0) continue;
      for (const auto& warning : outcome.warnings)
        report.warn("at point " + std::to_string(outcome.point + 1) + ": " + warning);
    }
    if (warned > 1) report.warn(std::to_string(warned) + " points have warnings; sweep.csv lists them.");
  }

  void throw_first_error(const std::filesystem::path& table) const {
    const auto failed = [](const Outcome& outcome) { return outcome.status != Status::done; };
    const auto first = std::find_if(outcomes_.begin(), outcomes_.end(), failed);
    if (first == outcomes_.end()) return;
    throw Error(first->status, std::to_string(std::count_if(first, outcomes_.end(), failed)) + " of " +
                                   std::to_string(grid_.size()) + " points have no result; the others are in " +
                                   table.string() + ". At point " + std::to_string(first->point + 1) + ": " +
                                   first->error);
  }

  const CommandLine& command_;
  std::vector<Setting> settings_;
  const Problem& problem_;
  SweepGrid grid_;
  bool shared_;
  std::shared_ptr<FilmCache> film_cache_ = make_film_cache();
  std::vector<Outcome> outcomes_;
  std::vector<const Result*> results_;
  std::vector<const Result*> estimated_;
};

}  // namespace

void solve_sweep(const CommandLine& command) { Sweep(command).run(); }

}  // namespace tribofem
