#include "contact/mesh_contact.h"

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

/// What suits a dimension.
struct Defaults {
  int degree;
  double aim;
  double acceptable;  ///< where the aim would take more than `quick_unknowns`
  double quick_unknowns;
  double most_unknowns;
};
constexpr Defaults plane_defaults{4, 1e-3, 2e-2, 3e5, 1.5e6};
constexpr Defaults solid_defaults{3, 2e-2, 5e-2, 2.5e5, 5e5};

/// The core, to the depth of its width: where the largest stresses of most contacts are.
Brick under_core(const MeshPlan& plan) {
  Brick region = plan.core();
  region.high[2] = plan.unit(2);
  return region.grown(-0.01);
}

MeshContact summarize(const ContactModel& model, MeasuredContact found, const ContactSummary::Errors& errors) {
  ContactSummary summary;
  summary.peak_pressure = found.peak.value;
  summary.contact_area = found.patch.area;
  summary.semi_axis_x = found.patch.semi_axis(model, 0);
  if (!model.contact.length) {
    summary.semi_axis_y = found.patch.semi_axis(model, model.dimension() - 2);
    summary.approach = found.approach;
  }
  summary.errors = errors;
  summary.unknowns = found.solution.space.all_unknowns();

  std::array<std::optional<InterfaceTractions>, 2> interfaces;
  for (int body = 0; body < 2; ++body) {
    const auto find = [&](StressExtreme::Measure measure, std::optional<bool> in_coating = {}) {
      return *std::find_if(found.extremes.begin(), found.extremes.end(), [&](const StressExtreme& extreme) {
        return extreme.body == body && extreme.measure == measure && in_coating != !extreme.in_coating;
      });
    };
    const auto peaks = [&](bool in_coating) {
      const StressExtreme shear = find(StressExtreme::shear, in_coating);
      const StressExtreme von_mises = find(StressExtreme::von_mises, in_coating);
      return StressPeaks{shear.value, shear.place[2], von_mises.value, von_mises.place[2]};
    };
    summary.stresses[body] = peaks(false);
    if (!model.contact.bodies[body].coating) continue;
    summary.coating_stresses[body] = peaks(true);
    interfaces[body] = {find(StressExtreme::interface_shear).value, find(StressExtreme::interface_pressure).value,
                        find(StressExtreme::interface_tension).value};
  }
  return {model, std::move(found), summary, interfaces, {}};
}

class Solver {
 public:
  Solver(MPI_Comm comm, const ContactModel& model, const ContactAccuracy& accuracy, const Progress& progress)
      : comm_(comm),
        model_(model),
        accuracy_(accuracy),
        progress_(progress),
        plane_(model.dimension() == 2),
        defaults_(plane_ ? plane_defaults : solid_defaults),
        degree_(accuracy.degree.value_or(defaults_.degree + (plane_ && accuracy.tolerance.value_or(1) < 1e-4 ? 1 : 0))),
        tolerance_(accuracy.tolerance.value_or(defaults_.aim)),
        most_unknowns_(accuracy.most_unknowns.value_or(defaults_.most_unknowns)) {}

  MeshContact solve() {
    const ContactPatch patch = survey();
    return accuracy_.cells ? solve_on_cells(patch.extent, *accuracy_.cells) : refine(patch);
  }

 private:
  /// A cell brings about degree^dimension nodes, for two bodies.
  BrickMesh build(const MeshPlan& plan, int degree) const {
    return plan.build(comm_, most_unknowns_ / (model_.dimension() * std::pow(degree, model_.dimension())));
  }

  ContactSolution solve_on(ContactSpace space, const MeshPlan& plan) {
    progress_("solving for " + std::to_string(space.all_unknowns()) + " unknowns");
    ContactSolution solution = solve_contact_on(std::move(space), model_, plan, guess_ ? &*guess_ : nullptr);
    guess_ = solution.surface;
    return solution;
  }

  ContactPatch survey();
  MeshContact solve_on_cells(const Brick& patch, int cells);
  MeshPlan first_plan(const ContactPatch& patch) const;
  MeshContact refine(const ContactPatch& patch);

  MPI_Comm comm_;
  const ContactModel& model_;
  const ContactAccuracy& accuracy_;
  const Progress& progress_;
  bool plane_;
  Defaults defaults_;
  int degree_;
  double tolerance_;
  double most_unknowns_;
  std::optional<ContactSurface> guess_;
};

/// Where to put the fine cells. Hertz knows for bare radii; otherwise coarse meshes follow the patch until one fits it.
ContactPatch Solver::survey() {
  ContactPatch patch{model_.likely_patch, {{model_.likely_patch.high[0], 0, 0}}};
  if (!plane_) patch.edges.push_back({0, patch.extent.high[1], 0});
  if (!model_.contact.has_profile() && !model_.contact.has_coating()) return patch;
  for (int attempt = 0; attempt < 12; ++attempt) {
    MeshPlan plan(model_, patch.extent, plane_ ? tolerance_ : 0.1);
    plan.refine(plan.core().grown(-0.01), plane_ ? 1.0 / 16 : 0.25);
    const Brick before = patch.extent;
    patch = measure_patch(model_, solve_on({comm_, model_, plan, plan.build(comm_, infinity), 2}, plan).surface);
    double shift = 0;

    for (int axis = 0; axis < model_.dimension() - 1; ++axis) {
      const double moved =
          std::abs(patch.extent.low[axis] - before.low[axis]) + std::abs(patch.extent.high[axis] - before.high[axis]);
      shift = std::max(shift, moved / before.size(axis));
    }
    if (shift < 0.25) break;
    guess_.reset();
  }
  return patch;
}

// The active set moves slowly on a fine mesh, so it is carried up from coarser ones.
MeshContact Solver::solve_on_cells(const Brick& patch, int cells) {
  const int levels = static_cast<int>(std::ceil(std::log2(MeshPlan::usual_allowance * cells)));
  const MeshPlan bare(model_, patch, plane_ ? 1e-5 : 1e-3, std::ldexp(1.0, levels) / cells);
  const auto plan_for = [&](int level) {
    MeshPlan plan = bare;
    plan.refine(patch.grown(0.03), std::ldexp(1.0, -level));
    plan.refine(under_core(plan), std::max(std::ldexp(2.0, -level), plane_ ? 0.125 : 0.25));
    return plan;
  };
  const MeshPlan plan = plan_for(levels);
  const BrickMesh mesh = build(plan, degree_);
  ContactSpace space(comm_, model_, plan, mesh, degree_);
  if (mesh.is_cut_short() || space.all_unknowns() > most_unknowns_)
    throw bad_input(
        "this makes more than the " + to_text(most_unknowns_) + " unknowns that Mesh/Maximum unknowns allows.",
        "cells");
  for (int level = 2 + levels % 2; level < levels; level += 2) {
    const MeshPlan coarser = plan_for(level);
    solve_on({comm_, model_, coarser, build(coarser, degree_), degree_}, coarser);
  }
  return summarize(model_, {model_, solve_on(std::move(space), plan)}, {});
}

/// Fine enough for a Hertzian contact at the default tolerance.
MeshPlan Solver::first_plan(const ContactPatch& patch) const {
  MeshPlan plan(model_, patch.extent, tolerance_);
  const double coarsening = tolerance_ > 2.5 * defaults_.aim ? 2 : 1;
  plan.refine(under_core(plan), plane_ ? 0.25 : 0.25 * coarsening);
  plan.refine(plan.core().grown(-0.01), plane_ ? 0.125 * coarsening : 0.25);
  const double size = (plane_ ? 1.0 / 64 : 0.125) * coarsening;
  for (const Vec3& edge : patch.edges) {
    Brick around{edge, edge};
    for (int axis = 0; axis < 2; ++axis) {
      around.low[axis] -= (plane_ ? 1 : 0.5) * size * plan.unit(axis);
      around.high[axis] += 0.5 * size * plan.unit(axis);
    }
    plan.refine(around, size);
  }
  return plan;
}

MeshContact Solver::refine(const ContactPatch& patch) {
  MeshPlan plan = first_plan(patch);
  std::optional<MeshContact> best;
  double best_error = infinity;
  std::string obstacle = "on finer meshes. A sharp edge or tip has no finite peak pressure: round it off.";
  double last_smooth_error = infinity;
  double milestone = infinity;
  // It goes on for as long as the error halves within a few steps.
  for (int idle_steps = 0; idle_steps < 5; ++idle_steps) {
    const BrickMesh mesh = build(plan, degree_);
    ContactSpace space(comm_, model_, plan, mesh, degree_);
    if (mesh.is_cut_short() || space.all_unknowns() > most_unknowns_) {
      obstacle = "within the " + to_text(most_unknowns_) + " unknowns that Mesh/Maximum unknowns allows.";
      break;
    }
    if (!accuracy_.tolerance && best_error <= defaults_.acceptable && space.all_unknowns() > defaults_.quick_unknowns)
      break;

    const MeasuredContact lower(model_, solve_on({comm_, model_, plan, mesh, degree_ - 1}, plan));
    MeasuredContact higher(model_, solve_on(std::move(space), plan));
    const ErrorEstimate estimate(model_, lower, higher);
    const double error = estimate.largest();
    const ContactSummary::Errors errors = estimate.errors();
    if (error <= tolerance_) return summarize(model_, std::move(higher), errors);

    estimate.refine(tolerance_, plan);
    // What local refinement does not cure comes from the coarse cells around.
    const double smooth_error = std::max({errors.peak_pressure, errors.approach, errors.stresses}).value_or(0);
    if ((errors.approach > tolerance_ && errors.approach >= errors.peak_pressure) ||
        (smooth_error > tolerance_ && smooth_error > 0.6 * last_smooth_error) ||
        (plan.is_long() && errors.peak_pressure > tolerance_))
      plan.slow_growth();
    last_smooth_error = smooth_error;
    if (error < milestone / 2) {
      milestone = error;
      idle_steps = 0;
    }
    if (error < best_error) {
      best_error = error;
      best = summarize(model_, std::move(higher), errors);
    }
  }
  if (best && !accuracy_.tolerance && best_error <= defaults_.acceptable) {
    best->missed_aim = tolerance_;
    return std::move(*best);
  }
  throw not_converged("the estimated error" + (best ? ", " + to_text(best_error, 2) + " at best," : "") +
                          " did not fall to " + to_text(tolerance_, 2) + " " + obstacle,
                      "tolerance");
}

}  // namespace

double MeshContact::pressure(Vec2 at) const {
  if (model.kinematics == Kinematics::axisymmetric) at = {norm(at), 0};
  if (model.kinematics == Kinematics::plane_strain) at.y = 0;
  return found.solution.surface.pressure(
      {model.mirrored[0] ? std::abs(at.x) : at.x, model.mirrored[1] ? std::abs(at.y) : at.y, 0});
}

MeshContact solve_mesh_contact(MPI_Comm comm, const ContactModel& model, const ContactAccuracy& accuracy,
                               const Progress& progress) {
  return Solver(comm, model, accuracy, progress).solve();
}

}  // namespace tribofem
