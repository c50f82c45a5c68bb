#include "lubrication/refinement.h"

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "lubrication/film_error.h"
#include "lubrication/film_features.h"
#include "lubrication/film_meshes.h"
#include "mesh/probing.h"

namespace tribofem {
namespace {

class Refinement {
 public:
  Refinement(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
             const Progress& progress)
      : comm_(comm),
        domain_(domain),
        accuracy_(accuracy),
        settle_(settle),
        progress_(progress),
        meshes_(comm, domain.mesh) {}

  RefinedFilm run() {
    // Where a mass-conserving film forms again, its pressure has a kink that linear elements place best.
    const bool conserves = domain_.cavitation == Cavitation::mass_conserving;
    if (accuracy_.cells) return on_fixed_mesh(accuracy_.degree.value_or(conserves ? 1 : 2));

    const double featured_share =
        domain_.features ? resolve_features(meshes_.mesh_to_change(), domain_.features, domain_.uniform_across) : 0;
    std::shared_ptr<FilmSolver> scout;
    if (domain_.cavitation != Cavitation::none) settle_(*(scout = meshes_.solver(2)));
    const bool cavitates = scout && scout->cavitated_fraction() > 1e-3;
    const std::size_t cells = meshes_.cells();
    const bool textured = featured_share > 0.25 || (domain_.features && cavitates && cells > 500);
    tolerance_ = accuracy_.tolerance.value_or(cavitates || textured ? 1e-3 : 1e-4);

    if (cavitates && conserves && !textured) scout = where_needed(1, scout.get(), 0.1).solver;
    if (cavitates && conserves) return everywhere(accuracy_.degree.value_or(1), scout.get());
    if (textured) return everywhere(accuracy_.degree.value_or(2), scout.get());
    return where_needed(accuracy_.degree.value_or(featured_share > 0 || cavitates || cells > 1000 ? 2
                                                  : cells > 200                                   ? 3
                                                                                                  : 4),
                        scout.get());
  }

 private:
  /// The edge of a cavity moves by one node in an iteration, so it is found on the coarser meshes first.
  RefinedFilm on_fixed_mesh(int degree) {
    int splits = domain_.cavitation != Cavitation::none ? 0 : domain_.splits;
    while (splits < domain_.splits && (domain_.mesh.cells.size() << (2U * splits)) < 256) ++splits;
    meshes_.split_all(splits);
    auto solver = meshes_.solver(degree);
    for (settle_(*solver); splits < domain_.splits; settle_(*solver)) {
      progress_("solved with " + std::to_string(solver->space().global_nodes) + " unknowns");
      const bool stays_whole = meshes_.cells() > 4000 && solver->cavitated_fraction() == 0;
      if (stays_whole) meshes_.split_all(domain_.splits - splits);
      solver = stays_whole ? meshes_.solver(degree) : meshes_.refine(*solver);
      splits = stays_whole ? domain_.splits : splits + 1;
    }
    return {solver, {solver->space().global_nodes, {}, {}}};
  }

  /// Halves all cells, and extrapolates the changes of the result after Richardson, at an order between one and two.
  /// A change that falls faster than that is taken for chance.
  RefinedFilm everywhere(int degree, const FilmSolver* scout) {
    auto solver = meshes_.solver(degree, scout);
    double result = settle_(*solver);
    for (double change_before = infinity;;) {
      const std::size_t unknowns = solver->space().global_nodes;
      const double coarser_result = result;
      if (change_before == infinity && unknowns > accuracy_.most_unknowns / 4)
        give_up("at " + std::to_string(unknowns) + " unknowns, before an estimate");
      solver = meshes_.refine(*solver);
      result = settle_(*solver);
      const double change = relative_change(coarser_result, result);
      const bool too_early =
          change_before == infinity && 16 * unknowns <= std::min(accuracy_.most_unknowns, 4 * usual_effort);
      const double fall = change_before < infinity && change > 0 ? std::clamp(change_before / change, 2.0, 4.0) : 2;
      const double estimate = 2 * std::max(change, change_before < infinity ? change_before / 4 : 0) / (fall - 1);
      change_before = change;
      if (too_early) continue;
      if (const auto resolution = judge(estimate, solver->space().global_nodes, 4 * solver->space().global_nodes))
        return {solver, *resolution};
    }
  }

  /// Compares with one more degree, and splits the cells that have most of the error. With an estimate that is
  /// `enough`, it ends early: the mesh is then only graded for what follows.
  RefinedFilm where_needed(int degree, const FilmSolver* scout, double enough = 0) {
    constexpr double safety = 2;  // at a jump or a sharp corner, one more degree removes only about half of the error
    auto finer = meshes_.solver(degree + 1, scout);
    for (;;) {
      const double finer_result = settle_(*finer);
      const auto solver = meshes_.solver(degree, finer.get());
      const double result = settle_(*solver);
      const std::vector<double> errors = cell_errors(*solver, *finer);
      const double sum = sum_over(comm_, std::accumulate(errors.begin(), errors.end(), 0.0));
      const double estimate = safety * std::max(sum, relative_change(result, finer_result));

      if (estimate < enough) return {solver, {}};

      const std::vector<bool> marked =
          mark_largest(comm_, errors, sum * std::clamp(0.4 * std::max(tolerance_, enough) / estimate, 0.05, 0.4));
      const double added =
          3 * square(degree) * sum_over(comm_, static_cast<double>(std::count(marked.begin(), marked.end(), true)));
      const std::size_t unknowns = solver->space().global_nodes;
      if (const auto resolution = judge(estimate, unknowns, unknowns + static_cast<std::size_t>(added)))
        return {solver, *resolution};
      finer = meshes_.refine(*finer, &marked);
    }
  }

  static double relative_change(double from, double to) {
    return from == to ? 0 : std::abs(to - from) / std::max(std::abs(from), std::abs(to));
  }

  /// The resolution to end with, or nothing to go on.
  std::optional<Resolution> judge(double estimate, std::size_t unknowns, std::size_t next_unknowns) {
    const std::string state = "an error of " + to_text(estimate, 2) + " with " + std::to_string(unknowns) + " unknowns";
    progress_(state);
    if (estimate <= tolerance_) return Resolution{unknowns, estimate, {}};
    const bool exhausted = next_unknowns > accuracy_.most_unknowns || ++cycles_ == 28;  // p4est has 30 levels
    const bool long_enough = exhausted || next_unknowns > (estimate <= 0.02 ? 1 : 4) * usual_effort;
    if (!accuracy_.tolerance && long_enough && estimate < 0.5) return Resolution{unknowns, estimate, tolerance_};
    if (exhausted || (!accuracy_.tolerance && long_enough)) give_up("at " + state);
    return std::nullopt;
  }

  [[noreturn]] void give_up(const std::string& where) const {
    throw not_converged("the refinement stopped " + where + ", short of " + to_text(tolerance_, 2) +
                            ". Ask for another tolerance, allow more unknowns, or fix the mesh.",
                        "tolerance");
  }

  /// In unknowns: how far the solver goes for a tolerance that nobody asked for.
  static constexpr std::size_t usual_effort = 150'000;

  MPI_Comm comm_;
  const FilmDomain& domain_;
  const Accuracy& accuracy_;
  const Settle& settle_;
  const Progress& progress_;
  FilmMeshes meshes_;
  double tolerance_ = 0;
  int cycles_ = 0;
};

}  // namespace

void RefinedFilm::describe(FilmState& state) const {
  state.film = solver;
  state.resolution = resolution;
  state.viscosity = solver->film().viscosity;
  state.cavitated_fraction = solver->cavitated_fraction();
  state.peak_pressure = largest_value(solver->space(), solver->pressure());
  state.lowest_pressure =
      min_over(solver->space().comm, std::accumulate(solver->pressure().begin(), solver->pressure().end(), infinity,
                                                     [](double a, double b) { return std::min(a, b); }));
}

int common_splits(const std::array<int, 2>& cells) {
  int splits = 0;
  for (int common = std::gcd(cells[0], cells[1]); common % 2 == 0; common /= 2) ++splits;
  return splits;
}

RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Progress& progress) {
  return Refinement(comm, domain, accuracy, settle, progress).run();
}

}  // namespace tribofem
