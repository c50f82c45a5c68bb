#include "contact/mesh_contact.h"

#include "contact/finite_element/dips.h"
#include "contact/model/gap_survey.h"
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

/// A part of the surface that the cells are sized by.
struct Spot {
  Brick core;
  double size;  ///< of its radius, in the plan's units

  /// To the depth of its radius: where the largest stresses of most contacts are.
  Brick with_depth(const MeshPlan& plan) const {
    Brick region = core;
    region.high[2] = size * plan.unit(2);
    return region.grown(-0.01);
  }
};

/// The core, or each strip of a patch that has several. One that only grazes is sized by a part of the widest.
std::vector<Spot> spots_of(const ContactPatch& patch, const MeshPlan& plan) {
  if (patch.in_one_piece) return {{plan.core(), 1}};
  double widest = 0;
  for (const Brick& strip : patch.strips) widest = std::max(widest, strip.size(0));
  std::vector<Spot> spots;
  for (const Brick& strip : patch.strips) {
    const double radius = MeshPlan::usual_allowance * std::max(strip.size(0), widest / 8) / 2;
    const double middle = (strip.low[0] + strip.high[0]) / 2;
    spots.push_back({{{middle - radius, 0, 0}, {middle + radius, 0, 0}}, radius / plan.unit(0)});
  }
  return spots;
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
  MeshContact solved{model, std::move(found), summary, interfaces, {}};
  if (model.survey && !model.survey->warning().empty()) solved.warnings.push_back(model.survey->warning());
  return solved;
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
  void refine_at_dips(MeshPlan& plan) const;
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
  std::vector<UnseenDip> watched_;  // each with a face that is small enough for it
};

/// Where to put the fine cells. Hertz knows for bare radii; otherwise coarse meshes follow the patch until one fits it.
ContactPatch Solver::survey() {
  ContactPatch patch{model_.likely_patch, {{model_.likely_patch.high[0], 0, 0}}};
  patch.strips = {patch.extent};
  patch.in_one_piece = !model_.mirrored[0] || patch.extent.low[0] == 0 || !plane_;
  if (!plane_) patch.edges.push_back({0, patch.extent.high[1], 0});
  if (!model_.contact.has_profile() && !model_.contact.has_coating()) return patch;
  for (int attempt = 0; attempt < 12; ++attempt) {
    MeshPlan plan(model_, patch.extent, plane_ ? tolerance_ : 0.1);
    const std::vector<Spot> spots = spots_of(patch, plan);
    for (const Spot& spot : spots) plan.refine(spot.core.grown(-0.01), spot.size * (plane_ ? 1.0 / 16 : 0.25));
    refine_at_dips(plan);
    const Brick before = patch.extent;
    const ContactSurface surface = solve_on({comm_, model_, plan, plan.build(comm_, infinity), 2}, plan).surface;
    patch = measure_patch(model_, surface);

    const std::vector<UnseenDip> unseen = unseen_dips(model_, surface, 0.1);
    for (UnseenDip dip : unseen) {
      for (int axis = 0; axis < 2; ++axis)
        dip.face.high[axis] =
            dip.face.low[axis] + std::min(dip.face.size(axis), model_.survey->reach()) / (plane_ ? 8 : 4);
      watched_.push_back(dip);
    }
    const auto is_coarse = [&](const Spot& spot) {
      const ContactSurface::Face* face = surface.face_at(spot.core.point({0.6, 0, 0}));
      return !patch.in_one_piece && face != nullptr && face->brick.size(0) > spot.core.size(0) / 6;
    };
    const std::vector<Spot> found = spots_of(patch, plan);
    double shift = 0;

    for (int axis = 0; axis < model_.dimension() - 1; ++axis) {
      const double moved =
          std::abs(patch.extent.low[axis] - before.low[axis]) + std::abs(patch.extent.high[axis] - before.high[axis]);
      shift = std::max(shift, moved / before.size(axis));
    }
    if (shift < 0.25 && unseen.empty() && std::none_of(found.begin(), found.end(), is_coarse)) break;
    if (patch.in_one_piece && shift >= 0.25) guess_.reset();
  }
  return patch;
}

void Solver::refine_at_dips(MeshPlan& plan) const {
  for (const UnseenDip& dip : watched_) plan.refine({dip.place, dip.place}, plan.size_of(dip.face));
}

// The active set moves slowly on a fine mesh, so it is carried up from coarser ones.
MeshContact Solver::solve_on_cells(const Brick& patch, int cells) {
  const int levels = static_cast<int>(std::ceil(std::log2(MeshPlan::usual_allowance * cells)));
  const MeshPlan bare(model_, patch, plane_ ? 1e-5 : 1e-3, std::ldexp(1.0, levels) / cells);
  const auto plan_for = [&](int level) {
    MeshPlan plan = bare;
    plan.refine(patch.grown(0.03), std::ldexp(1.0, -level));
    plan.refine(Spot{plan.core(), 1}.with_depth(plan), std::max(std::ldexp(2.0, -level), plane_ ? 0.125 : 0.25));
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
  MeshContact solved = summarize(model_, {model_, solve_on(std::move(space), plan)}, {});
  if (const auto unseen = unseen_dips(model_, solved.found.solution.surface, 0.1); !unseen.empty())
    solved.warnings.push_back("the mesh does not resolve the contact at x = " + to_text(unseen[0].place[0]) +
                              " m, where the pressure may be above the reported peak.");
  const ContactPatch& measured = solved.found.patch;
  for (int axis = 0; axis < model_.dimension() - 1; ++axis)
    if (measured.extent_doubt[axis] > 0)
      solved.warnings.push_back(
          std::string("the patch's edge is only known to lie between two nodes, so its extent along ") + "xy"[axis] +
          " may be off by " + to_text(measured.extent_doubt[axis], 2) + " m.");
  return solved;
}

/// Fine enough for a Hertzian contact at the default tolerance.
MeshPlan Solver::first_plan(const ContactPatch& patch) const {
  MeshPlan plan(model_, patch.extent, tolerance_);
  const double coarsening = tolerance_ > 2.5 * defaults_.aim ? 2 : 1;
  const std::vector<Spot> spots = spots_of(patch, plan);
  for (const Spot& spot : spots) {
    plan.refine(spot.with_depth(plan), spot.size * (plane_ ? 0.25 : 0.25 * coarsening));
    plan.refine(spot.core.grown(-0.01), spot.size * (plane_ ? 0.125 * coarsening : 0.25));
  }
  refine_at_dips(plan);
  for (const Vec3& edge : patch.edges) {
    const auto own = std::find_if(spots.begin(), spots.end(), [&](const Spot& spot) { return spot.core.holds(edge); });
    const double size = (plane_ ? 1.0 / 64 : 0.125) * coarsening * (own == spots.end() ? 1 : own->size);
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

double MeshContact::pressure(Vec2 at) const { return found.solution.surface.pressure(model.fold(at)); }

MeshContact solve_mesh_contact(MPI_Comm comm, const ContactModel& model, const ContactAccuracy& accuracy,
                               const Progress& progress) {
  return Solver(comm, model, accuracy, progress).solve();
}

}  // namespace tribofem
