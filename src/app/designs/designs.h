#pragma once

#include <fstream>

#include "app/solve_case.h"
#include "core/files.h"

namespace tribofem {

/// What became of one design, in a form that can travel between ranks and be kept.
struct Outcome {
  std::size_t point = 0;
  std::vector<std::string> inputs;  ///< of the keys that differ; empty where the case's own value stands
  std::string identity;             ///< a checksum of the resolved case
  Status status = Status::done;
  std::string error;
  std::map<std::string, double> values;
  std::map<std::string, double> relative_errors;
  std::vector<std::string> warnings;
  std::size_t unknowns = 0;
  std::map<std::string, double> lower_bounds;  ///< of results that are unbounded, or beyond the run

  /// If the command wants them: the text of its CSV files by their names, and the short ones as a data sheet shows
  /// them.
  struct Tables {
    std::map<std::string, std::string> files;
    std::string shown;
  };
  std::optional<Tables> tables = {};
};

/// Solves variants of a case. Each rank adds those that it has finished to a file of its own in checkpoint/, so that a
/// run that is killed loses only those that were under way.
class Designs {
 public:
  using Variant = std::vector<Setting>;

  Designs(const CommandLine& command, const Caller& caller);

  PreparedCase prepare(MPI_Comm comm, const Variant& variant) const;
  std::vector<Setting> settings_of(const Variant& variant) const;

  /// Notes the files that the case and the variants name. Ranks that solve `alone` get copies, since only rank 0 need
  /// see them.
  void share_files(const std::vector<Variant>& variants, bool alone);
  /// With --resume, it takes up what was finished there, and says in `remarks` if there was nothing.
  std::optional<OutputFolder> open_folder(std::vector<std::string>& remarks);

  /// On the ranks of `comm`. An error of the design goes into its outcome.
  Outcome solve(MPI_Comm comm, std::size_t point, const Variant& variant);
  /// With at least as many variants as ranks, each rank solves some of its own. `so_far` gets, on rank 0 and now and
  /// then, those that are finished.
  std::vector<Outcome> solve_all(std::size_t count, const std::function<Variant(std::size_t)>& variant,
                                 const std::function<void(const std::vector<Outcome>&)>& so_far = {});
  /// The communicator on which solve_all() solves each of so many variants.
  MPI_Comm comm_for(std::size_t count) const;

  const CommandLine& command;
  const Caller& caller;
  const std::vector<Setting>& settings = caller.settings;
  const Problem& problem;
  const std::vector<const Key*> keys = problem.keys(settings);

 private:
  std::vector<std::filesystem::path> data_files_;
  std::optional<SharedInputs> shared_;
  std::shared_ptr<FilmCache> film_cache_;
  std::map<std::string, Outcome> kept_;  // by identity
  std::ofstream journal_;
  std::string run_;  // tells this run's lines in the journals from earlier ones
};

}  // namespace tribofem
