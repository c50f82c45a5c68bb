#include "lubrication/refinement/refinement.h"

#include <numeric>
#include <utility>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/refinement/adjoint_error.h"
#include "lubrication/refinement/film_meshes.h"
#include "lubrication/refinement/marks.h"
#include "numerics/accuracy_goal.h"

namespace tribofem {
namespace {

struct Solved {
  double main;
  Figures figures;
};

/// Relative changes or errors.
struct Errors {
  double main = 0;
  std::map<Figure, double> figures;
};

class Refinement {
 public:
  Refinement(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
             const Measure& measure, const Progress& progress)
      : comm_(comm),
        domain_(domain),
        accuracy_(accuracy),
        settle_(settle),
        measure_(measure),
        progress_(progress),
        meshes_(comm, domain.mesh, accuracy.cache.get()) {}

  RefinedFilm run() {
    // Where a mass-conserving film forms again, its pressure has a kink that linear elements place best.
    const bool conserves = domain_.cavitation == Cavitation::mass_conserving;
    const int conserving_degree = has_heat() ? 2 : 1;  // linear ones would smear a temperature
    if (accuracy_.cells) return on_fixed_mesh(accuracy_.degree.value_or(conserves ? conserving_degree : 2));

    const double featured_share =
        domain_.features ? resolve_features(meshes_.mesh_to_change(), domain_.features, domain_.uniform_across) : 0;
    if (is_detour_) grade_corners();
    std::shared_ptr<FilmSolver> scout;
    if (domain_.cavitation != Cavitation::none) settle(*(scout = meshes_.solver(2)));
    const bool cavitates = scout && scout->cavitation.cavitated_fraction() > 1e-3;
    const std::size_t cells = meshes_.cells();
    const bool textured = featured_share > 0.25 || (domain_.features && cavitates && cells > 500);
    goal_ = {accuracy_.tolerance, cavitates || textured || has_heat() ? 1e-3 : 1e-4, 0.02, 0.5};

    if (is_detour_) return where_needed(2, scout.get());
    may_detour_ = cavitates && conserves && !textured && !has_heat() && !accuracy_.degree && accuracy_.tolerance;
    if (cavitates && conserves && !textured) scout = where_needed(conserving_degree, scout.get(), 0.1).solver;
    if (cavitates && conserves) return everywhere(accuracy_.degree.value_or(conserving_degree), scout.get());
    if (textured) return everywhere(accuracy_.degree.value_or(2), scout.get());
    if (has_heat())
      return where_needed(accuracy_.degree.value_or(featured_share > 0 || cost() * cells > 9000 ? 2 : 3), scout.get());
    return where_needed(accuracy_.degree.value_or(featured_share > 0 || cavitates || cells > 1000 ? 2
                                                  : cells > 200                                   ? 3
                                                                                                  : 4),
                        scout.get());
  }

 private:
  bool has_heat() const { return domain_.heat.has_value(); }
  bool is_layered() const { return has_heat() && domain_.heat->is_layered; }
  /// How many plain unknowns take the memory and the time of one node.
  std::size_t cost() const { return is_layered() ? 30 : has_heat() ? 3 : 1; }
  /// How far the solver goes for a tolerance that nobody asked for.
  std::size_t usual_effort() const { return 300'000 / (1 + cost()); }
  std::size_t most_unknowns() const { return accuracy_.most_unknowns / (is_layered() ? 300 : cost()); }

  /// The edge of a cavity moves by one node in an iteration, so it is found on the coarser meshes first.
  RefinedFilm on_fixed_mesh(int degree) {
    int splits = domain_.cavitation != Cavitation::none ? 0 : domain_.splits;
    while (splits < domain_.splits && (domain_.mesh.cells.size() << (2U * splits)) < 256) ++splits;
    meshes_.split_all(splits);
    auto solver = meshes_.solver(degree);
    while (splits < domain_.splits) {
      if (!domain_.is_balanced) solver->cavitation.sketch_once();
      settle(*solver);
      progress_("solved with " + std::to_string(solver->space().global_nodes) + " unknowns");
      const bool stays_whole = meshes_.cells() > 4000 && solver->cavitation.cavitated_fraction() == 0;
      if (stays_whole) meshes_.split_all(domain_.splits - splits);
      solver = stays_whole ? meshes_.solver(degree) : meshes_.refine(*solver);
      splits = stays_whole ? domain_.splits : splits + 1;
    }
    settle(*solver);
    if (overload_) throw Overload(*overload_);
    measure_(*solver);
    return {solver, {solver->space().global_nodes, {}, {}}};
  }

  /// Halves all cells, and extrapolates the changes of the results.
  RefinedFilm everywhere(int degree, const FilmSolver* scout) {
    auto solver = meshes_.solver(degree, scout);
    Solved fine = solve(*solver);
    std::optional<Errors> change_before;
    for (;;) {
      const std::size_t unknowns = solver->space().global_nodes;
      if (!change_before && unknowns > most_unknowns() / 4)
        goal_.is_reached(std::nullopt, unknowns, NextMesh::out_of_reach);  // throws
      solver = meshes_.refine(*solver);
      const Solved coarse = std::exchange(fine, solve(*solver));
      const bool too_early = !change_before && 16 * unknowns <= std::min(most_unknowns(), 4 * usual_effort());

      const Errors change = changes(fine, coarse);
      const Errors before = change_before.value_or(Errors{});
      Errors errors{richardson(change.main, change_before ? std::optional(before.main) : std::nullopt), {}};
      for (const auto& [figure, now] : change.figures)
        errors.figures[figure] =
            richardson(now, before.figures.count(figure) > 0 ? std::optional(before.figures.at(figure)) : std::nullopt);
      change_before = change;
      if (too_early) continue;
      if (const auto resolution = judge(errors, solver->space().global_nodes, 4 * solver->space().global_nodes))
        return {solver, *resolution};
      const auto nodes = static_cast<double>(solver->space().global_nodes);
      const bool is_far = nodes > 10'000 && nodes * std::max(errors.main / goal_.aim(), 4.0) > 4e5;
      if (is_far && std::exchange(may_detour_, false))
        if (auto found = detour()) return *found;
    }
  }

  /// Where halving would take some 400,000 linear elements or more, quadratic ones that shrink toward the fronts of the
  /// cavities mostly need a few ten thousand. They may stall, as beside a groove at the cavities' pressure.
  std::optional<RefinedFilm> detour() const {
    Accuracy bounded = accuracy_;
    bounded.most_unknowns = std::min<std::size_t>(bounded.most_unknowns, 60'000);
    bounded.cache = {};
    Refinement local(comm_, domain_, bounded, settle_, measure_, progress_);
    local.is_detour_ = true;
    try {
      return local.run();
    } catch (const Error& error) {
      if (error.status() != Status::not_converged) throw;
      return std::nullopt;
    }
  }

  /// Whether the aim is beyond the limit on unknowns, even if the error falls as fast as it ever does at degree 2.
  bool stays_short(double error, std::size_t unknowns) const {
    const double share = static_cast<double>(unknowns) / static_cast<double>(most_unknowns());
    return share > 0.2 && error * std::pow(share, 2.5) > goal_.aim();
  }

  /// The flows converge slowly in the size of a corner's cells, so those start far ahead of the others.
  void grade_corners() {
    AdaptiveMesh& mesh = meshes_.mesh_to_change();
    for (; cycles_ < 14; ++cycles_) {
      const auto space = mesh.space(1);
      std::vector<bool> marks(space->cell_count());
      mark_corners(*space, marks);
      mesh.refine(marks);
    }
  }

  /// Twice Richardson's estimate, at an order between one and two. A change that falls faster is taken for chance.
  static double richardson(double change, std::optional<double> before) {
    const double fall = before && change > 0 ? std::clamp(*before / change, 2.0, 4.0) : 2;
    return 2 * credible_change(change, before.value_or(0), 4) / (fall - 1);
  }

  /// Compares with one more degree, and splits the cells that have most of the error. With an estimate that is
  /// `enough`, it ends early: the mesh is then only graded for what follows.
  RefinedFilm where_needed(int degree, const FilmSolver* scout, double enough = 0) {
    constexpr double safety = 2;  // at a jump or a sharp corner, one more degree removes only about half of the error
    auto finer = meshes_.solver(degree + 1, scout);
    for (;;) {
      const Solved higher = solve(*finer);
      const auto solver = meshes_.solver(degree, finer.get());
      const Solved lower = solve(*solver);
      Errors errors = changes(lower, higher);
      const FilmErrors local = compare_degrees(*solver, *finer);
      const double sum = sum_over(comm_, std::accumulate(local.cells.begin(), local.cells.end(), 0.0));
      const bool is_unexplained = errors.main > (has_heat() ? 1 : 4) * sum;
      errors.main = safety * std::max(sum, errors.main);
      const double near_peak = largest_of(comm_, local.near_peak);
      const bool cavitates = solver->cavitation.cavitated_fraction() > 0;
      for (auto& [figure, error] : errors.figures)
        error = safety * slowness(figure, cavitates) * std::max(error, figure == Figure::peak_pressure ? near_peak : 0);
      // Both degrees may misplace a front alike, which the mesh before then shows.
      for (const auto& [figure, change] : differences(lower.figures, last_figures_))
        if (errors.figures.count(figure) > 0) errors.figures[figure] = std::max(errors.figures[figure], change);
      if (is_detour_) last_figures_ = lower.figures;
      if (errors.main < enough) return {solver, {}};

      // The load hardly feels a narrow spike of pressure. Its error is of the order of the root of the load's, so the
      // peak gets that aim, for a few cycles.
      const bool follows_peak = errors.main <= goal_.aim() && !overload_ &&
                                safety * near_peak > std::sqrt(goal_.aim()) && ++peak_cycles_ <= 6;
      std::vector<bool> marked(local.cells.size());
      if (follows_peak)
        mark_above(near_peak / 4, local.near_peak, marked);
      else
        mark_all_but(std::clamp(0.4 * std::max(goal_.aim(), enough) / errors.main, 0.05, 0.4), comm_, local.cells,
                     marked);
      const bool friction_is_checked = !is_detour_ || std::exchange(splits_cavities_, errors.main < 10 * goal_.aim());
      if (splits_cavities_) mark_cavities(*solver, marked);
      if (is_detour_) mark_all_but(0.25, comm_, side_flow_errors(*solver, *finer), marked);
      const std::vector<bool> for_pressure = marked;
      // A heat balance passes on the error of the flows, which comes from the edges, where the load feels little.
      const bool follows_heat = is_unexplained && !follows_peak && has_heat() && !overload_;
      if (is_unexplained && !follows_peak)
        follows_heat ? mark_heat(*solver, errors.main, marked) : mark_edges(solver->space(), marked);
      const double added =
          3 * square(degree) * sum_over(comm_, static_cast<double>(std::count(marked.begin(), marked.end(), true)));
      const std::size_t unknowns = solver->space().global_nodes;
      const std::size_t next_unknowns = unknowns + static_cast<std::size_t>(added);
      const auto resolution = judge(errors, unknowns, next_unknowns);
      if (resolution && friction_is_checked &&
          !(follows_peak && next_unknowns < std::min(usual_effort(), most_unknowns())))
        return {solver, *resolution};
      if (is_detour_ && stays_short(errors.main, unknowns)) throw not_converged("local refinement stalls.");
      if (follows_heat && layers_help(*solver, lower.main, higher.main)) marked = for_pressure;
      finer = meshes_.refine(*finer, &marked);
    }
  }

  /// The main result or, under an overload, the capacity.
  double settle(FilmSolver& solver) {
    overload_.reset();
    try {
      return settle_(solver);
    } catch (const Overload& overload) {
      return overload_.emplace(overload).capacity;
    }
  }

  Solved solve(FilmSolver& solver) {
    const double main = settle(solver);
    return {main, overload_ ? Figures{} : measure_(solver)};
  }

  /// Where the temperature is rough; or, if that did not help, everywhere, which refines the layers and the pad too.
  void mark_heat(const FilmSolver& solver, double error, std::vector<bool>& marks) {
    const bool stalls = error > 0.6 * std::exchange(last_heat_error_, error);
    mark_all_but(0.05, comm_, domain_.heat->roughness(solver), marks);
    if (stalls) marks.assign(marks.size(), true), last_heat_error_ = infinity;
  }

  /// Whether two more layers make up much of the difference to the higher degree. If so, it keeps four.
  bool layers_help(FilmSolver& solver, double main, double higher) {
    if (!is_layered()) return false;
    domain_.heat->add_layers(2);
    const bool helps = std::abs(settle(solver) - main) > 0.5 * std::abs(higher - main);
    domain_.heat->add_layers(helps ? 2 : -2);
    if (helps) last_heat_error_ = infinity;
    return helps;
  }

  static Errors changes(const Solved& reported, const Solved& other) {
    return {relative_change(reported.main, other.main), differences(reported.figures, other.figures)};
  }

  /// The resolution to end with, or nothing to go on.
  std::optional<Resolution> judge(const Errors& errors, std::size_t unknowns, std::size_t next_unknowns) {
    const double estimate =
        std::max(errors.main, domain_.is_balanced ? 3 * std::min(1e-6, accuracy_.balance_aim()) : 0);
    // Two solves may agree on a figure by chance, but hardly beyond the bound on the error of the load.
    std::map<Figure, double> figures = errors.figures;
    for (auto& [figure, error] : figures) error = std::max(error, estimate);
    // An inlet mixes warm oil from all over the film, in shares whose errors may cancel between two solves.
    if (figures.count(Figure::inlet_temperature) > 0)
      figures[Figure::inlet_temperature] =
          std::max(figures[Figure::inlet_temperature], figures[Figure::temperature_rise]);
    progress_("an error of " + to_text(estimate, 2) + " with " + std::to_string(unknowns) + " unknowns");
    if (overload_) {
      judge_overload(*overload_, estimate, next_unknowns);
      return std::nullopt;
    }
    if (has_heat() && figures.count(Figure::peak_temperature) > 0)
      domain_.heat->refuse_runaway(3 * figures[Figure::peak_temperature]);
    if (estimate > goal_.aim()) ++cycles_;
    const bool exhausted = next_unknowns > most_unknowns() || cycles_ >= 28;  // p4est has 30 levels
    const bool too_slow = !goal_.tolerance && next_unknowns > 4 * usual_effort();
    const NextMesh within_reach = next_unknowns > usual_effort() ? NextMesh::costly : NextMesh::cheap;
    if (!goal_.is_reached(estimate, unknowns, exhausted || too_slow ? NextMesh::out_of_reach : within_reach,
                          next_unknowns > most_unknowns() ? "" : "ask for another tolerance, or fix the mesh."))
      return std::nullopt;
    return Resolution{unknowns, estimate, goal_.missed_aim(estimate), figures};
  }

  /// Throws once the capacity is known to two digits, or is as well known as is worth the time.
  void judge_overload(const Overload& overload, double estimate, std::size_t next_unknowns) {
    const bool long_enough = next_unknowns > usual_effort() / 2 || ++cycles_ >= 24;
    if (estimate < overload.excess && (estimate < 0.05 || long_enough)) throw Overload(overload);
    if (long_enough)
      throw not_converged(
          "the refinement stopped before it could tell whether this load is carried. The most is about " +
              to_text(overload.capacity, 3) + " N, with an error of " + to_text(estimate, 2) + ".",
          "load");
  }

  MPI_Comm comm_;
  const FilmDomain& domain_;
  const Accuracy& accuracy_;
  const Settle& settle_;
  const Measure& measure_;
  const Progress& progress_;
  FilmMeshes meshes_;
  AccuracyGoal goal_{};
  bool may_detour_ = false;
  bool is_detour_ = false;
  Figures last_figures_;          // of a detour
  bool splits_cavities_ = false;  // in its last cycles, so that the change of the friction shows their error
  int cycles_ = 0;                // each may take the finest cells one level down
  int peak_cycles_ = 0;
  double last_heat_error_ = infinity;
  std::optional<Overload> overload_;  // of the last solve
};

}  // namespace

int common_splits(const std::array<int, 2>& cells) {
  int splits = 0;
  for (int common = std::gcd(cells[0], cells[1]); common % 2 == 0; common /= 2) ++splits;
  return splits;
}

RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Measure& measure, const Progress& progress) {
  return Refinement(comm, domain, accuracy, settle, measure, progress).run();
}

}  // namespace tribofem
