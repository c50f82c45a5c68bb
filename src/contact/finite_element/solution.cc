#include "contact/finite_element/solution.h"

#include "contact/finite_element/elasticity/constrained_stiffness.h"
#include "core/errors.h"
#include "core/parallel.h"

namespace tribofem {
namespace {

/// A node of the surface that this rank owns, and that may touch.
struct Candidate {
  int unknown;
  Vec3 place;
  double gap;
  double area;
  bool active = false;
};

/// Calls `visit(node, its area in this face)` for the nodes of a cell's face on the surface. The areas are Lobatto's
/// weights, so a nodal force over its area is the pressure, to the order of the element.
void for_face_nodes(const ContactSpace& space, const ContactModel& model, int cell,
                    const std::function<void(int, double)>& visit) {
  const LineBasis& basis = LineBasis::of_degree(space.degree());
  const LineValues weights = lobatto_weights(space.degree());
  const BrickNodes& nodes = space.nodes();
  const Brick& brick = nodes.cells[cell];
  for (int i = 0; i < nodes.per_cell / basis.size; ++i) {
    const int node = nodes.of_cells[cell * nodes.per_cell + i];
    double area = weights[i % basis.size] * brick.size(0);
    if (model.kinematics == Kinematics::solid) area *= weights[i / basis.size] * brick.size(1);
    if (model.kinematics == Kinematics::axisymmetric) area *= nodes.places[node][0];
    visit(node, area);
  }
}

std::vector<BrickNodes::Share> shares_of(const BrickNodes& nodes, int node) {
  return nodes.masters[node].empty() ? std::vector<BrickNodes::Share>{{node, 1}} : nodes.masters[node];
}

/// The node on the axis of revolution has no area, and so no force. An even polynomial through the others gives its
/// pressure.
double pressure_on_axis(const std::vector<double>& pressure) {
  const LineBasis& basis = LineBasis::of_degree(static_cast<int>(pressure.size()) - 1);
  if (*std::min_element(pressure.begin() + 1, pressure.end()) <= 0) return pressure[1];
  double sum = 0;
  for (int i = 1; i < basis.size; ++i) {
    double term = pressure[i];
    for (int j = 1; j < basis.size; ++j)
      if (j != i) term /= 1 - square(basis.nodes[i] / basis.nodes[j]);
    sum += term;
  }
  return std::max(sum, 0.0);
}

class ActiveSet {
 public:
  ActiveSet(const ContactSpace& space, const ContactModel& model, const MeshPlan& plan)
      : space_(space), model_(model), stiffness_(space), spread_(space.make_vector()) {
    find_boundaries(plan);
  }

  void start_from(const std::function<bool(const Candidate&)>& touches) {
    double lowest = infinity;
    bool any = false;
    for (Candidate& node : candidates_) {
      node.active = touches(node);
      any = any || node.active;
      lowest = std::min(lowest, node.gap);
    }
    lowest = min_over(space_.comm(), lowest);
    if (!std::isfinite(lowest)) throw bad_input("the profile has no finite value at the nodes of the mesh.", "profile");
    if (!any_over(space_.comm(), any))
      for (Candidate& node : candidates_) node.active = node.gap == lowest;
  }

  /// All wrong nodes change sides at once. Where that stops making progress, only the last of them does, which cannot
  /// cycle (Judice and Pires' block pivoting).
  void iterate() {
    double fewest = infinity;
    for (int step = 1, stalled = 0; step <= 200; ++step) {
      solve_with_active_set();
      const std::vector<Candidate*> wrong = wrong_nodes();
      const double count = sum_over(space_.comm(), wrong.size());
      if (count == 0) return;
      stalled = count < fewest ? 0 : stalled + 1;
      fewest = std::min(fewest, count);
      const double last = max_over(space_.comm(), wrong.empty() ? -1 : space_.global(wrong.back()->unknown));
      for (Candidate* node : wrong)
        if (stalled < 12 || space_.global(node->unknown) == last) node->active = !node->active;
    }
    throw not_converged("the contact patch did not settle in 200 steps.");
  }

  double approach() const { return approach_; }
  std::vector<double> displacements() const { return spread(displacements_); }

  double active_area() const {
    double area = 0;
    for (const Candidate& node : candidates_) area += node.active ? node.area : 0;
    return sum_over(space_.comm(), area) * model_.multiplicity();
  }

  ContactSurface surface() const;

 private:
  void find_boundaries(const MeshPlan& plan);
  void hold_node(int node, bool far, const MeshPlan& plan);
  void solve_with_active_set();

  std::vector<double> spread(const std::vector<double>& own) const {
    assemble_from(own, spread_);
    return with_ghosts(spread_);
  }

  double contact_force(const std::vector<double>& forces) const {
    double sum = 0;
    for (const Candidate& node : candidates_) sum += node.active ? forces[node.unknown] : 0;
    return sum_over(space_.comm(), sum) * model_.multiplicity();
  }

  std::vector<Candidate*> wrong_nodes() {
    const Contact& contact = model_.contact;
    const double least_tension = 1e-9 * contact.load / active_area();
    std::vector<Candidate*> wrong;
    for (Candidate& node : candidates_) {
      const double opening = displacements_[node.unknown];
      if (node.active ? forces_[node.unknown] < -least_tension * node.area
                      : node.gap + opening - approach_ < -1e-13 * (std::abs(opening) + std::abs(approach_)))
        wrong.push_back(&node);
    }
    return wrong;
  }

  const ContactSpace& space_;
  const ContactModel& model_;
  HeldStiffness stiffness_;
  petsc::Vector spread_;

  std::vector<int> boundary_;
  std::vector<double> boundary_values_;
  std::vector<Candidate> candidates_;

  std::vector<double> displacements_;
  std::vector<double> forces_;
  double approach_ = 0;
};

void ActiveSet::hold_node(int node, bool far, const MeshPlan& plan) {
  const Vec3& place = space_.nodes().places[node];
  const int components = model_.dimension();
  Vec3 from_load = place;
  for (int axis = 0; axis < 2; ++axis) from_load[axis] -= plan.center()[axis];
  for (int body = 0; body < 2; ++body) {
    const Vec3 moved = far ? model_.far_displacement(body, from_load, 4 * plan.unit(0)) : Vec3{};
    for (int sheet = 0; sheet <= space_.top_sheet(node, body); ++sheet)
      for (int c = 0; c < components; ++c) {
        const int axis = c == components - 1 ? 2 : c;
        if (!far && !(axis < 2 && model_.mirrored[axis] && place[axis] == 0)) continue;
        boundary_.push_back(space_.unknown(node, body, sheet, c));
        boundary_values_[boundary_.back()] = moved[axis];
      }
    if (body == 1 && place[2] == 0) boundary_values_[space_.opening(node)] += moved[2];
  }
}

void ActiveSet::find_boundaries(const MeshPlan& plan) {
  const BrickNodes& nodes = space_.nodes();
  std::vector<double> areas(space_.local_unknowns());
  for (int cell = 0; cell < static_cast<int>(nodes.cells.size()); ++cell)
    if (nodes.cells[cell].low[2] == 0)
      for_face_nodes(space_, model_, cell, [&](int node, double area) {
        for (const auto& [master, weight] : shares_of(nodes, node)) areas[space_.opening(master)] += weight * area;
      });
  areas = spread(areas);

  const Brick bounds = plan.bounds();
  boundary_values_.resize(space_.owned_unknowns());
  double far_gap = infinity;
  double least_gap = infinity;
  for (int node = 0; node < nodes.owned; ++node) {
    if (!nodes.masters[node].empty()) continue;
    const Vec3& place = nodes.places[node];
    bool far = false;
    for (int axis = 0; axis < 3; ++axis)
      if (bounds.size(axis) > 0)
        far = far || place[axis] == bounds.high[axis] ||
              (axis < 2 && !model_.mirrored[axis] && place[axis] == bounds.low[axis]);
    hold_node(node, far, plan);
    if (place[2] != 0) continue;
    double& least = far ? far_gap : least_gap;
    least = std::min(least, model_.gap(place));
    if (far) continue;
    const Candidate candidate{space_.opening(node), place, model_.gap(place), areas[space_.opening(node)]};
    if (candidate.area > 0 && std::isfinite(candidate.gap)) candidates_.push_back(candidate);
  }
  if (min_over(space_.comm(), far_gap) < min_over(space_.comm(), least_gap))
    throw bad_input(
        "the gap closes again far from the contact. Cut off a profile that turns back, as in if(abs(x) < 0.01, ..., "
        "1).",
        "profile");
}

// On the active set, opening = approach - gap. The solution is linear in the approach, so two solves with one
// factorization find the approach that carries the load.
void ActiveSet::solve_with_active_set() {
  std::vector<int> held = boundary_;
  std::vector<double> closed = boundary_values_;
  std::vector<double> pushed(closed.size());
  for (const Candidate& node : candidates_)
    if (node.active) {
      held.push_back(node.unknown);
      closed[node.unknown] = -node.gap;
      pushed[node.unknown] = 1;
    }
  stiffness_.hold(std::move(held));

  displacements_ = stiffness_.respond(closed);
  forces_ = stiffness_.forces_of(displacements_);
  const std::vector<double> per_approach = stiffness_.respond(pushed);
  const std::vector<double> forces_per_approach = stiffness_.forces_of(per_approach);
  approach_ = (model_.contact.load - contact_force(forces_)) / contact_force(forces_per_approach);
  if (!std::isfinite(approach_))
    throw not_converged("the contact's equations are singular. Check the sizes of the inputs.");
  for (std::size_t i = 0; i < forces_.size(); ++i) {
    displacements_[i] += approach_ * per_approach[i];
    forces_[i] += approach_ * forces_per_approach[i];
  }
}

ContactSurface ActiveSet::surface() const {
  std::vector<double> pressures(space_.owned_unknowns());
  for (const Candidate& node : candidates_)
    if (node.active) pressures[node.unknown] = std::max(0.0, forces_[node.unknown] / node.area);
  pressures = spread(pressures);
  const std::vector<double> openings = displacements();

  // A face travels as its corners and then its two sets of nodal values.
  const BrickNodes& nodes = space_.nodes();
  std::vector<double> packed;
  for (int cell = 0; cell < static_cast<int>(nodes.cells.size()); ++cell) {
    const Brick& brick = nodes.cells[cell];
    if (brick.low[2] != 0) continue;
    packed.insert(packed.end(), {brick.low[0], brick.low[1], brick.high[0], brick.high[1]});
    for (const std::vector<double>* values : {&std::as_const(pressures), &openings})
      for_face_nodes(space_, model_, cell, [&](int node, double) {
        packed.push_back(0);
        for (const auto& [master, weight] : shares_of(nodes, node))
          packed.back() += weight * (*values)[space_.opening(master)];
      });
  }

  const int count = nodes.per_cell / (space_.degree() + 1);
  std::vector<ContactSurface::Face> faces;
  packed = all_gather(space_.comm(), packed);
  for (auto at = packed.begin(); at != packed.end(); at += 4 + 2 * count) {
    ContactSurface::Face face{
        {{at[0], at[1], 0}, {at[2], at[3], 0}}, {at + 4, at + 4 + count}, {at + 4 + count, at + 4 + 2 * count}};
    for (double& opening : face.opening) opening -= approach_;
    if (model_.kinematics == Kinematics::axisymmetric && at[0] == 0) face.pressure[0] = pressure_on_axis(face.pressure);
    faces.push_back(std::move(face));
  }
  return {space_.degree(), std::move(faces)};
}

/// Between a node that touches and one that does not, the edge is taken where the share of the one, by its pressure
/// among the face's, meets that of the other, by its clearance.
bool touches_in(const ContactSurface& guess, const ContactModel& model, const Vec3& at) {
  const ContactSurface::Face* face = guess.face_at(at);
  if (face == nullptr || !face->touches()) return false;
  const int count = static_cast<int>(face->pressure.size());
  std::vector<double> level(count);
  for (int i = 0; i < count; ++i)
    level[i] = std::clamp(model.gap(guess.place(*face, i)) + face->opening[i], 1e-100, 1e100);
  const double widest = *std::max_element(level.begin(), level.end());
  const double highest = face->highest_pressure();
  for (int i = 0; i < count; ++i)
    level[i] = face->pressure[i] > 0 ? face->pressure[i] / highest : -std::cbrt(level[i] / widest);
  return guess.interpolate_linearly(*face, level, at) > 0;
}

}  // namespace

ElasticElement ContactSolution::deformed(const ContactSpace::Element& element) const {
  ElasticElement elastic = space.elastic(element);
  std::vector<double> values(elastic.unknowns());
  for (const auto& [of_element, unknown, weight] : space.terms(element))
    values[of_element] += weight * displacements[unknown];
  elastic.deform(std::move(values));
  return elastic;
}

ContactSolution solve_contact_on(ContactSpace space, const ContactModel& model, const MeshPlan& plan,
                                 const ContactSurface* guess) {
  ActiveSet method(space, model, plan);
  method.start_from([&](const Candidate& node) {
    return guess != nullptr ? touches_in(*guess, model, node.place) : plan.expects_contact(node.place);
  });
  method.iterate();
  std::vector<double> displacements = method.displacements();
  ContactSurface surface = method.surface();

  return {std::move(space), std::move(displacements), std::move(surface), method.approach()};
}

}  // namespace tribofem
