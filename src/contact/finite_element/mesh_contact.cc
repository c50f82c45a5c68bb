#include "contact/mesh_contact.h"

#include "contact/finite_element/error_estimate.h"
#include "contact/model/gap_survey.h"
#include "core/errors.h"
#include "core/text.h"
#include "numerics/accuracy_goal.h"

namespace tribofem {
namespace {

/// What suits a dimension. Sizes of cells are in radii of a spot, and fine enough for Hertz at the default aim.
struct Defaults {
  int degree;
  double aim;
  double fair;            ///< the error to settle for,
  double quick_unknowns;  ///< rather than solve for more than these, which would take long
  double most_unknowns;   ///< what a few gigabytes hold
  double scouting_cell;   ///< for finding the patch
  double edge_cell;       ///< where the pressure ends like a square root
};
constexpr Defaults plane_defaults{4, 1e-3, 2e-2, 3e5, 1.5e6, 1.0 / 16, 1.0 / 64};
constexpr Defaults solid_defaults{3, 2e-2, 5e-2, 2.5e5, 5e5, 0.25, 0.125};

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

/// How far the ends of a patch have moved, relative to its size.
double shift_between(const Brick& before, const Brick& after) {
  double shift = 0;
  for (int axis = 0; axis < 2 && before.size(axis) > 0; ++axis) {
    const double moved = std::abs(after.low[axis] - before.low[axis]) + std::abs(after.high[axis] - before.high[axis]);
    shift = std::max(shift, moved / before.size(axis));
  }
  return shift;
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
        goal_{accuracy.tolerance, defaults_.aim, defaults_.fair, defaults_.fair},
        most_unknowns_(accuracy.most_unknowns.value_or(defaults_.most_unknowns)) {}

  MeshContact solve() {
    const ContactPatch patch = find_patch();
    return accuracy_.cells ? solve_on_cells(patch.extent, *accuracy_.cells) : refine(patch);
  }

 private:
  /// A cell brings about degree^dimension nodes, for two bodies.
  BrickMesh build(const MeshPlan& plan, int degree) const {
    return plan.build(comm_, most_unknowns_ / (model_.dimension() * std::pow(degree, model_.dimension())));
  }

  /// Infinite if the mesh was cut short.
  static double unknowns_of(const BrickMesh& mesh, const ContactSpace& space) {
    return mesh.is_cut_short() ? infinity : static_cast<double>(space.all_unknowns());
  }

  ContactSolution solve_on(ContactSpace space, const MeshPlan& plan) {
    progress_("solving for " + std::to_string(space.all_unknowns()) + " unknowns");
    ContactSolution solution = solve_contact_on(std::move(space), model_, plan, guess_ ? &*guess_ : nullptr);
    guess_ = solution.surface;
    return solution;
  }

  ContactPatch find_patch();
  bool watch_unseen_dips(const ContactSurface& surface);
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
  AccuracyGoal goal_;
  double most_unknowns_;
  std::optional<ContactSurface> guess_;
  std::vector<UnseenDip> watched_;  // each with a face that is small enough for it
};

/// Where to put the fine cells. Hertz knows for bare radii; otherwise coarse meshes follow the patch until one fits it.
ContactPatch Solver::find_patch() {
  ContactPatch patch{model_.likely_patch, {{model_.likely_patch.high[0], 0, 0}}};
  patch.strips = {patch.extent};
  patch.in_one_piece = !model_.mirrored[0] || patch.extent.low[0] == 0 || !plane_;
  if (!plane_) patch.edges.push_back({0, patch.extent.high[1], 0});
  if (!model_.contact.has_profile() && !model_.contact.has_coating()) return patch;
  for (int attempt = 0; attempt < 12; ++attempt) {
    MeshPlan plan(model_, patch.extent, plane_ ? goal_.aim() : 0.1);
    for (const Spot& spot : spots_of(patch, plan))
      plan.refine(spot.core.grown(-0.01), spot.size * defaults_.scouting_cell);
    refine_at_dips(plan);
    const Brick before = patch.extent;
    const ContactSurface surface = solve_on({comm_, model_, plan, plan.build(comm_, infinity), 2}, plan).surface;
    patch = measure_patch(model_, surface);

    const bool has_unseen_dips = watch_unseen_dips(surface);
    const bool has_moved = shift_between(before, patch.extent) >= 0.25;
    const std::vector<Spot> spots = spots_of(patch, plan);
    const bool has_coarse_strips =
        !patch.in_one_piece && std::any_of(spots.begin(), spots.end(), [&](const Spot& spot) {
          const ContactSurface::Face* face = surface.face_at(spot.core.point({0.6, 0, 0}));
          return face != nullptr && face->brick.size(0) > spot.core.size(0) / 6;
        });
    if (!has_moved && !has_unseen_dips && !has_coarse_strips) break;
    if (has_moved && patch.in_one_piece) guess_.reset();  // the planned ellipse is then the better start
  }
  return patch;
}

/// Asks the meshes to come for smaller cells at the dips that a solution has missed, and says if there are any.
bool Solver::watch_unseen_dips(const ContactSurface& surface) {
  const std::size_t known = watched_.size();
  for (UnseenDip dip : unseen_dips(model_, surface, 0.1)) {
    for (int axis = 0; axis < 2; ++axis)
      dip.face.high[axis] =
          dip.face.low[axis] + std::min(dip.face.size(axis), model_.survey->reach()) / (plane_ ? 8 : 4);
    watched_.push_back(dip);
  }
  return watched_.size() > known;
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
  check_unknowns(unknowns_of(mesh, space), most_unknowns_);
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

/// Cells of a quarter of the radius follow the stresses below a spot; those of its surface and edges are finer.
MeshPlan Solver::first_plan(const ContactPatch& patch) const {
  MeshPlan plan(model_, patch.extent, goal_.aim());
  const double coarsening = goal_.aim() > 2.5 * defaults_.aim ? 2 : 1;
  const std::vector<Spot> spots = spots_of(patch, plan);
  for (const Spot& spot : spots) {
    plan.refine(spot.with_depth(plan), spot.size * (plane_ ? 0.25 : 0.25 * coarsening));
    plan.refine(spot.core.grown(-0.01), spot.size * (plane_ ? 0.125 * coarsening : 0.25));
  }
  refine_at_dips(plan);
  for (const Vec3& edge : patch.edges) {
    const auto own = std::find_if(spots.begin(), spots.end(), [&](const Spot& spot) { return spot.core.holds(edge); });
    const double size = defaults_.edge_cell * coarsening * (own == spots.end() ? 1 : own->size);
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
  std::optional<double> best_error;
  const auto ends = [&](NextMesh next, const std::string& obstacle = {}) {
    return goal_.is_reached(best_error, best ? best->summary.unknowns : 0, next, obstacle);
  };
  double last_smooth_error = infinity;
  double last_halved_error = infinity;
  for (int steps_since_halved = 0; !ends(NextMesh::cheap); ++steps_since_halved) {
    if (steps_since_halved == 5 &&
        ends(NextMesh::out_of_reach,
             "finer meshes do not help. A sharp edge or tip has no finite peak pressure: round it off."))
      break;
    const BrickMesh mesh = build(plan, degree_);
    ContactSpace space(comm_, model_, plan, mesh, degree_);
    const double unknowns = unknowns_of(mesh, space);
    if (unknowns > most_unknowns_ ? ends(NextMesh::out_of_reach)
                                  : unknowns > defaults_.quick_unknowns && ends(NextMesh::costly))
      break;

    const MeasuredContact lower(model_, solve_on({comm_, model_, plan, mesh, degree_ - 1}, plan));
    MeasuredContact higher(model_, solve_on(std::move(space), plan));
    const ErrorEstimate estimate(model_, lower, higher);
    const double error = estimate.largest();
    if (error > goal_.aim()) estimate.refine(goal_.aim(), last_smooth_error, plan);
    last_smooth_error = estimate.smooth_error();
    if (error < last_halved_error / 2) {
      last_halved_error = error;
      steps_since_halved = 0;
    }
    if (error < best_error.value_or(infinity)) {
      best_error = error;
      best = summarize(model_, std::move(higher), estimate.errors());
    }
  }
  invariant(best.has_value(), "a refinement ends with a solution");
  best->missed_aim = goal_.missed_aim(best_error.value_or(0));
  return std::move(*best);
}

}  // namespace

MeshContact solve_mesh_contact(MPI_Comm comm, const ContactModel& model, const ContactAccuracy& accuracy,
                               const Progress& progress) {
  return Solver(comm, model, accuracy, progress).solve();
}

}  // namespace tribofem
