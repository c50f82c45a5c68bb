// Each cycle solves one mesh with two degrees, marks cells by what their difference shows, and splits those.
#include <numeric>

#include "core/parallel.h"
#include "lubrication/refinement/adjoint_error.h"
#include "lubrication/refinement/film_study.h"
#include "lubrication/refinement/marks.h"

namespace tribofem {
namespace {

/// Two degrees give one change, so nothing shows whether a figure's is small by chance. Each figure is read from the
/// same pressure as the main result, and is taken to be at most one halving of the cells ahead of it.
constexpr double least_share_of_main = 1 / first_to_second_order.fastest;

/// The solves of two degrees on one mesh. The lower is the one that is reported.
struct Comparison {
  Comparison(FilmStudy& study, FilmSolver& finer);

  std::size_t unknowns() const { return solver->space().global_nodes; }

  FilmStudy::Solved higher;
  std::shared_ptr<FilmSolver> solver;
  FilmStudy::Solved lower;
  FilmErrors local;
  double near_peak;
  FilmStudy::Errors errors;
  /// Whether the main result changes by more than the pressure's errors explain. The rest then comes from the heat, or
  /// the walls.
  bool is_unexplained = false;
};

Comparison::Comparison(FilmStudy& study, FilmSolver& finer)
    : higher(study.solve(finer)),
      solver(study.meshes.solver(finer.space().degree - 1, &finer)),
      lower(study.solve(*solver)),
      local(compare_degrees(*solver, finer)),
      near_peak(largest_of(study.task.comm, local.near_peak)) {
  // The change of the load may vanish by chance, but the sum of the cells' bounds on it cannot.
  double bound = sum_over(study.task.comm, std::accumulate(local.cells.begin(), local.cells.end(), 0.0));
  const double change = lower.main.change_to(higher.main);
  if (finer.walls.yield()) {
    // The adjoint is that of rigid walls, whose load is far more sensitive. It still ranks the cells, beside the gaps.
    const std::vector<double> of_gaps = gap_errors(*solver, finer);
    const double sum = sum_over(study.task.comm, std::accumulate(of_gaps.begin(), of_gaps.end(), 0.0));
    for (std::size_t cell = 0; cell < of_gaps.size() && sum > 0; ++cell)
      local.cells[cell] += bound * of_gaps[cell] / sum;
    // Two solves may agree on one result by chance, but hardly on the power and the deflection too.
    bound = 0;
    for (const Figure figure : {Figure::power_loss, Figure::largest_deflection})
      if (lower.figures.count(figure) > 0 && higher.figures.count(figure) > 0 && lower.figures[figure].values[0] != 0)
        bound = std::max(bound, lower.figures[figure].change_to(higher.figures[figure]));
  }
  is_unexplained =
      !finer.walls.yield() && change > (study.has_heat() || study.task.domain.has_moving_walls ? 1 : 4) * bound;
  if (const auto& softness = study.task.domain.softness; softness && !study.overload)
    bound *= std::max(softness(), 1.0);
  errors.main = error_of_coarser(std::max(bound, change), one_more_degree);

  const bool cavitates = solver->cavitation.cavitated_fraction() > 0;
  Relative<Figure> changes = changes_between(lower.figures, higher.figures);
  changes[Figure::peak_pressure] = std::max(changes[Figure::peak_pressure], near_peak);
  for (const auto& [figure, reading] : lower.figures) {
    Fall fall = fall_with_degree(figure, cavitates);
    if (study.task.domain.has_inner_corners) fall.slowest = std::min(fall.slowest, first_to_second_order.slowest);
    errors.figures[figure] = error_of_coarser(changes[figure], fall) + reading.share_of(reading.unseen);
  }
  no_better_than(least_share_of_main * errors.main, errors.figures);
}

/// The cells to split next.
struct Plan {
  std::vector<bool> marks;
  bool follows_peak;  ///< whether the main result is met, and they serve the peak pressure
};

/// Marks cells for the load and then, for a few cycles, for the peak pressure.
class PressureMarker {
 public:
  explicit PressureMarker(FilmStudy& study) : study_(study) {}

  Plan plan(const Comparison& found, double aim) {
    // The load hardly feels a narrow spike of pressure. The load's error is about the square of the pressure's, so the
    // peak aims at the root of the tolerance.
    const bool wants_peak = found.errors.main <= study_.goal.aim() && !study_.overload &&
                            error_of_coarser(found.near_peak, one_more_degree) > std::sqrt(study_.goal.aim());
    Plan plan{std::vector<bool>(found.local.cells.size()), wants_peak && peak_cycles_ < most_peak_cycles};
    if (plan.follows_peak) {
      ++peak_cycles_;
      mark_above(found.near_peak / 4, found.local.near_peak, plan.marks);
    } else {
      const double unmarked_share = std::clamp(0.4 * aim / found.errors.main, 0.05, 0.4);
      mark_all_but(unmarked_share, study_.task.comm, found.local.cells, plan.marks);
    }
    return plan;
  }

 private:
  static constexpr int most_peak_cycles = 6;

  FilmStudy& study_;
  int peak_cycles_ = 0;
};

/// Marks cells, or adds layers, for a field of temperature.
class HeatMarker {
 public:
  HeatMarker(FilmStudy& study, const FilmDomain::Heat& heat) : study_(study), heat_(heat) {}

  /// Where the temperature is rough; or, if that did not help, everywhere, which refines the layers and the pad too.
  void mark(const Comparison& found, std::vector<bool>& marks) {
    const bool stalls = found.errors.main > 0.6 * last_error_;
    last_error_ = stalls ? infinity : found.errors.main;
    mark_all_but(0.05, study_.task.comm, heat_.roughness(*found.solver), marks);
    if (stalls) marks.assign(marks.size(), true);
  }

  /// Tries two more layers. If they make up much of the difference to the higher degree, it keeps four, and says so.
  bool try_layers(const Comparison& found) {
    if (!heat_.is_layered) return false;
    heat_.add_layers(2);
    const Reading layered{{study_.settle(*found.solver)}};
    const bool helps = found.lower.main.change_to(layered) > found.lower.main.change_to(found.higher.main) / 2;
    heat_.add_layers(helps ? 2 : -2);
    if (helps) last_error_ = infinity;
    return helps;
  }

 private:
  FilmStudy& study_;
  const FilmDomain::Heat& heat_;
  double last_error_ = infinity;
};

/// The study's verdict, unless the plan follows the peak onto a mesh that is still cheap.
std::optional<Resolution> verdict(FilmStudy& study, const Comparison& found, const Plan& plan) {
  const auto marked = static_cast<double>(std::count(plan.marks.begin(), plan.marks.end(), true));
  const double added = 3 * square(found.solver->space().degree) * sum_over(study.task.comm, marked);
  const std::size_t next_unknowns = found.unknowns() + static_cast<std::size_t>(added);
  std::optional<Resolution> resolution = study.judge(found.errors, found.unknowns(), next_unknowns);
  if (plan.follows_peak && next_unknowns < std::min(study.usual_effort(), study.most_unknowns())) resolution.reset();
  return resolution;
}

/// The flows converge slowly in the size of a corner's cells, so those start far ahead of the others.
void grade_corners(FilmStudy& study) {
  AdaptiveMesh& mesh = study.meshes.mesh_to_change();
  for (; study.cycles < 14; ++study.cycles) {
    const auto space = mesh.space(1);
    std::vector<bool> marks(space->cell_count());
    mark_corners(*space, marks);
    mesh.refine(marks);
  }
}

/// Whether the aim is beyond the limit on unknowns, even if the error falls as fast as it ever does at degree 2.
bool stays_short(const FilmStudy& study, const Comparison& found) {
  const double share = static_cast<double>(found.unknowns()) / static_cast<double>(study.most_unknowns());
  return share > 0.2 && found.errors.main * std::pow(share, 2.5) > study.goal.aim();
}

}  // namespace

RefinedFilm refine_where_needed(FilmStudy& study, int degree, const FilmSolver* scout, double enough) {
  PressureMarker pressure(study);
  std::optional<HeatMarker> heat;
  if (const auto& field = study.task.domain.heat) heat.emplace(study, *field);
  for (auto finer = study.meshes.solver(degree + 1, scout);;) {
    const Comparison found(study, *finer);
    if (found.errors.main < enough) return {found.solver, {}};

    const Plan for_pressure = pressure.plan(found, std::max(study.goal.aim(), enough));
    Plan plan = for_pressure;
    const bool follows_heat = found.is_unexplained && !plan.follows_peak;
    const bool follows_field = follows_heat && heat && !study.overload;
    if (follows_field)
      heat->mark(found, plan.marks);
    else if (follows_heat && study.task.domain.has_moving_walls)
      plan.marks.assign(plan.marks.size(), true);
    else if (follows_heat)  // a heat balance passes on the error of the flows, which comes from the edges
      mark_edges(found.solver->space(), plan.marks);

    if (const auto resolution = verdict(study, found, plan)) return {found.solver, *resolution};
    const bool has_more_layers = follows_field && heat->try_layers(found);
    finer = study.meshes.refine(*finer, has_more_layers ? &for_pressure.marks : &plan.marks);
  }
}

RefinedFilm refine_toward_fronts(FilmStudy& study) {
  grade_corners(study);
  const auto scout = study.meshes.solver(2);
  study.settle(*scout);
  PressureMarker pressure(study);
  Figures before;
  bool has_split_cavities = false;
  for (auto finer = study.meshes.solver(3, scout.get());;) {
    Comparison found(study, *finer);
    // Both degrees may misplace a front alike, which the mesh before then shows.
    for (auto& [figure, error] : found.errors.figures)
      if (before.count(figure) > 0) error = std::max(error, before[figure].change_to(found.lower.figures[figure]));
    before = found.lower.figures;

    // The last cycles split the cavities' cells too, so that the change of the friction shows their error.
    const bool splits_cavities = found.errors.main < 10 * study.goal.aim();
    Plan plan = pressure.plan(found, study.goal.aim());
    if (splits_cavities) mark_cavities(*found.solver, plan.marks);
    mark_all_but(0.25, study.task.comm, side_flow_errors(*found.solver, *finer), plan.marks);
    if (found.is_unexplained && !plan.follows_peak) mark_edges(found.solver->space(), plan.marks);

    const auto resolution = verdict(study, found, plan);
    if (resolution && has_split_cavities) return {found.solver, *resolution};
    if (stays_short(study, found)) throw not_converged("local refinement stalls.");
    has_split_cavities = splits_cavities;
    finer = study.meshes.refine(*finer, &plan.marks);
  }
}

}  // namespace tribofem
