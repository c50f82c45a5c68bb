#include "contact/wear/sliding_wear.h"

#include "contact/half_space/errors.h"
#include "contact/half_space/window.h"
#include "contact/wear/sliding_pass.h"
#include "core/errors.h"
#include "numerics/accuracy_goal.h"

namespace tribofem::sliding_wear {
namespace {

constexpr double default_aim = 5e-3;
/// Cells along a side. A history on the last takes up to 20 s, and each further one six times as long.
constexpr int first_count = 32;
constexpr int last_default_count = 256;
constexpr int last_count = 1024;

ContactSummary summary_of(const Record& record) {
  ContactSummary summary = half_space::summary_of(record.patch);
  summary.approach = record.approach;
  return summary;
}

half_space::Figures figures_of(const Model& model, const Record& end) {
  half_space::Figures figures;
  for (const std::string prefix : {"", "body_2_"}) {
    const int body = prefix.empty() ? 0 : 1;
    if (body == 1 && !model.bodies[1].wears()) break;
    figures[prefix + "maximum_wear_depth"] = {end.depth_of(body), 0, half_space::Figure::at_least_first_order, true};
    figures[prefix + "worn_volume"] = {end.volume_of(body)};
    if (const double distance = end.rest.worn_through[body]; distance > 0)
      figures[prefix + "wear_through"] = {distance};
  }
  if (std::isfinite(model.problem.hardness)) figures["maximum_flattening"] = {end.rest.deepest_dent};
  if (const Cycle& cycle = end.rest.cycle; model.fretting)
    figures.insert({{"tangential_force", {cycle.force}},
                    {"tangential_shift", {cycle.shift}},
                    {"dissipated_energy", {cycle.energy}},
                    {"stick_area_fraction", {cycle.stuck_share}}});
  return figures;
}

/// On the scar, for cells that are so many times finer than the result's.
std::optional<NarrowFeatures::Feature> largest_unseen(const Model& model, const Result& result, double finer = 1) {
  const half_space::Problem& problem = model.problem;
  if (problem.measured || (!problem.extra_gap && !problem.contact.has_profile())) return std::nullopt;
  const Record& last = result.history.back();
  const NarrowFeatures features([&](Vec2 at) { return problem.gap(at); }, last.patch.extent);
  NarrowFeatures::Feature largest;
  for (const auto& feature : features.unseen([&](Vec2) { return (1 / finer) * result.surface.grid.cell; }))
    if (std::abs(feature.height) > std::abs(largest.height)) largest = feature;
  const double negligible = problem.tolerance.value_or(default_aim) * last.approach;
  return std::abs(largest.height) > negligible ? std::optional(largest) : std::nullopt;
}

/// From the ends of three passes or more. Returns the error that the tolerance applies to.
std::optional<double> estimate_errors(const Model& model, const std::vector<Record>& ends, double step_tolerance,
                                      Result& result) {
  std::vector<ContactSummary> grids;
  std::vector<half_space::Figures> figures;
  for (const Record& end : ends) {
    grids.push_back(summary_of(end));
    figures.push_back(figures_of(model, end));
  }
  result.figures = estimated(figures);
  const double depth = ends.back().total_depth();
  half_space::Solution finest;
  finest.surface = result.surface;
  finest.patch = ends.back().patch;
  ContactSummary::Errors& errors = result.summary.errors = half_space::estimate_errors(grids, finest);

  // On a worn scar the pressure drops at the rim like a step. So the rim is known to a cell only, and the pressure
  // scatters with the count of the cells that share the load.
  const double worn = std::min(1.0, depth / ends.back().approach);
  const double scatter = worn * errors.area.value_or(0) / 3;
  errors.semi_axes = std::max(errors.semi_axes.value_or(0), worn * half_space::cell_over_patch(finest));
  errors.peak_pressure = std::max(errors.peak_pressure.value_or(0), scatter);
  // Where the frames keep the steps short, all passes share them and their error.
  const double of_steps = model.distance > 0 ? step_tolerance / 10 : 0;
  const double of_all = std::max(model.is_round ? scatter : 0, of_steps);
  errors.approach = std::max(errors.approach.value_or(0), of_all);
  const double unseen = result.unseen ? std::abs(result.unseen->height) : 0;
  const auto at_least = [&](const std::string& name, double error) {
    if (result.figures.count(name) == 0) return 0.0;
    std::optional<double>& own = result.figures.at(name).error;
    if (own) own = std::max(*own, error);
    return own.value_or(0);
  };
  for (const std::string prefix : {"", "body_2_"}) {
    const double of_depth =
        at_least(prefix + "maximum_wear_depth", std::max(of_all, unseen > 0 ? unseen / std::max(depth, unseen) : 0));
    at_least(prefix + "wear_through", 2 * of_depth);
    // Under Archard's law the steps conserve the volume, up to rounding. Under another it follows the pressure.
    const Wearing& wearing = model.bodies[prefix.empty() ? 0 : 1];
    if (wearing.law || !wearing.coatings.empty() || model.fretting) at_least(prefix + "worn_volume", of_depth);
  }
  // Of the force and the shift, the one that is given owes nothing to the steps.
  if (model.fretting) at_least(model.fretting->is_force ? "tangential_shift" : "tangential_force", of_steps);
  at_least("dissipated_energy", of_steps);
  at_least("stick_area_fraction", errors.area.value_or(0) / std::sqrt(ends.back().rest.cycle.stuck_share));
  const double of_depths = largest_error(result.figures);
  if (model.has_steps(ends.back()) && depth >= 3 * unseen) {
    if (half_space::peak_keeps_rising(grids)) errors.peak_pressure.reset();
    return of_depths;
  }
  if (depth >= 3 * unseen && !half_space::peak_keeps_rising(grids))  // what the cells miss has worn away
    return std::max(of_depths, errors.peak_pressure.value_or(0));
  errors.peak_pressure.reset();
  return std::nullopt;
}

}  // namespace

bool Model::has_steps(const Record& end) const {
  return end.is_worn_through() || end.rest.cycle.stuck_share > 0 ||
         (track && bodies[1].wears() && !problem.contact.length);
}

half_space::Problem Model::outlined() const {
  if (!is_round) return problem;
  half_space::Problem round = problem;
  const double radius = problem.bounds().high.x;
  const double out_of_reach = radius + (worn_volume(0) + worn_volume(1)) / square(radius);
  round.extra_gap = [=, inside = problem.extra_gap](Vec2 at) {
    return (inside ? inside(at) : 0) + (norm(at) > radius ? out_of_reach : 0);
  };
  return round;
}

Result solve(MPI_Comm comm, const Model& model, const HistoryObserver& observer, CheckpointStore* store) {
  check(model.problem);
  const half_space::Problem& problem = model.problem;
  const std::optional<GapSurvey> surveyed = survey_of(problem);
  const GapSurvey* survey = surveyed ? &*surveyed : nullptr;
  const AccuracyGoal goal{problem.tolerance, default_aim, 0.02, infinity};
  Checkpoint checkpoint = saved_checkpoint<Checkpoint>(store);
  const Box first_window = problem.cells && problem.window ? problem.bounds() : fit_window(comm, problem, survey);

  for (;;) {
    const auto passes = static_cast<int>(checkpoint.coarser.size());
    const int count = first_count << passes;
    if (checkpoint.history.empty()) checkpoint.position.window = first_window;
    // Each pass also halves the steps' error, so that the change between two passes shows it.
    const Pass::Plan plan{problem.cells.value_or(problem.cells_for(count)),
                          std::ldexp(goal.aim(), problem.cells ? -1 : 1 - passes)};
    const bool may_be_last = problem.cells || passes >= 2;
    Result result =
        Pass(comm, model, survey, plan, checkpoint, may_be_last ? observer : HistoryObserver{observer.progress}, store)
            .run();
    result.summary = summary_of(result.history.back());
    result.figures = figures_of(model, result.history.back());
    result.summary.unknowns = result.surface.grid.cell_count();
    if (survey != nullptr && !survey->warning().empty()) result.warnings.push_back(survey->warning());
    if (may_be_last) result.unseen = largest_unseen(model, result);
    if (problem.cells) return result;

    checkpoint.coarser.push_back(result.history.back());
    if (may_be_last) {
      const std::optional<double> error = estimate_errors(model, checkpoint.coarser, plan.step_tolerance, result);
      const bool is_costly = model.fretting && !problem.contact.length;
      const int most = problem.tolerance ? last_count : last_default_count / (is_costly ? 2 : 1);
      const bool stays_unseen = result.unseen && largest_unseen(model, result, 1.0 * most / count);
      const bool is_last = count >= most || stays_unseen;
      result.missed_aim = goal.missed_aim(error.value_or(infinity));
      if (goal.is_reached(error, result.summary.unknowns, is_last ? NextMesh::out_of_reach : NextMesh::costly,
                          stays_unseen
                              ? "the gap has " + result.unseen->text() + ", which is narrower than any cells in reach."
                              : ""))
        return result;
      if (observer.forget_frames) observer.forget_frames();
    }
    checkpoint = {{}, checkpoint.coarser, {}};
    // Also before a finer grid overwrites the frames that the last checkpoint lists.
    save_checkpoint(store, checkpoint);
  }
}

}  // namespace tribofem::sliding_wear
