#include "contact/finite_element/solution.h"

#include "contact/finite_element/elasticity/constrained_stiffness.h"
#include "contact/finite_element/elasticity/iterated_stiffness.h"
#include "contact/finite_element/mesh/mesh_plan.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/active_set.h"

namespace tribofem {
namespace {

/// A node of the surface that this rank owns, and that may touch.
struct Candidate {
  int unknown;
  Vec3 place;
  double gap;
};

/// Calls `visit(node, its area in this face)` for the nodes of a cell's face on the surface. The areas are Lobatto's
/// weights, so a nodal force over its area is the pressure, to the order of the element.
void for_face_nodes(const ContactSpace& space, const ContactModel& model, int cell,
                    const std::function<void(int, double)>& visit) {
  const LineBasis& basis = LineBasis::of_degree(space.degree());
  const LineValues& weights = basis.lobatto_weights;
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

/// Signorini's problem on one mesh. The active set is the openings that are closed.
class SignoriniProblem {
 public:
  SignoriniProblem(const ContactSpace& space, const ContactModel& model, const MeshPlan& plan)
      : space_(space), model_(model), exchange_(space.make_exchange()), active_(space.local_unknowns()) {
    find_boundaries(plan);
    if (IteratedStiffness::suits(space, model)) iterated_.emplace(space);
  }

  void start_from(const std::function<bool(const Candidate&)>& touches) {
    double lowest = infinity;
    bool any = false;
    for (const Candidate& node : candidates_) {
      active_[node.unknown] = static_cast<char>(touches(node));
      any = any || is_active(node);
      lowest = std::min(lowest, node.gap);
    }
    lowest = min_over(space_.comm(), lowest);
    if (!std::isfinite(lowest)) throw bad_input("the profile has no finite value at the nodes of the mesh.", "profile");
    if (!any_over(space_.comm(), any))
      for (const Candidate& node : candidates_) active_[node.unknown] = static_cast<char>(node.gap == lowest);
  }

  void solve() {
    if (!settle_active_set(exchange_, active_, 200, [&] { return solve_with_active_set(); }))
      throw not_converged("the contact patch did not settle in 200 steps.");
  }

  double approach() const { return found_.approach; }
  std::vector<double> displacements() const { return with_ghosts(found_.displacements); }
  ContactSurface surface() const;

 private:
  void find_boundaries(const MeshPlan& plan);
  void add_dirichlet_node(int node, bool far, const MeshPlan& plan);
  NodeMask solve_with_active_set();

  bool is_active(const Candidate& node) const { return active_[node.unknown] != 0; }

  std::vector<double> with_ghosts(std::vector<double> own) const {
    own.resize(space_.local_unknowns());
    exchange_.copy_to_ghosts(own.data());
    return own;
  }

  /// Over the whole patch.
  double sum_of(const std::vector<double>& nodal) const {
    double sum = 0;
    for (const Candidate& node : candidates_) sum += is_active(node) ? nodal[node.unknown] : 0;
    return sum_over(space_.comm(), sum) * model_.multiplicity();
  }

  /// Those that pull or that penetrate, by more than round-off.
  NodeMask wrong_nodes() const {
    const double least_tension = 1e-9 * model_.contact.load / sum_of(areas_);
    NodeMask wrong(active_.size());
    for (const Candidate& node : candidates_) {
      const double opening = found_.displacements[node.unknown];
      const bool pulls = found_.forces[node.unknown] < -least_tension * areas_[node.unknown];
      const bool penetrates = node.gap + opening - approach() < -1e-13 * (std::abs(opening) + std::abs(approach()));
      wrong[node.unknown] = static_cast<char>(is_active(node) ? pulls : penetrates);
    }
    return wrong;
  }

  const ContactSpace& space_;
  const ContactModel& model_;
  std::optional<IteratedStiffness> iterated_;  // one of these two
  std::optional<ConstrainedStiffness> factorized_;
  GhostExchange exchange_;
  NodeMask active_;

  std::vector<int> boundary_;
  std::vector<double> boundary_values_;
  std::vector<Candidate> candidates_;
  std::vector<double> areas_;  // by opening

  Deformation found_;
};

/// The far boundary moves as under a point force, and a mirror plane stays where it is.
void SignoriniProblem::add_dirichlet_node(int node, bool far, const MeshPlan& plan) {
  const Vec3& place = space_.nodes().places[node];
  const int components = model_.dimension();
  Vec3 from_load = place;
  for (int axis = 0; axis < 2; ++axis) from_load[axis] -= plan.center()[axis];
  for (int body = 0; body < 2; ++body) {
    const Vec3 moved = far ? model_.far_displacement(body, from_load, 4 * plan.unit(0)) : Vec3{};
    for (int sheet = 0; sheet <= space_.top_sheet(node, body); ++sheet)
      for (int c = 0; c < components; ++c) {
        const int axis = c == components - 1 ? 2 : c;
        const bool crosses_mirror = axis < 2 && model_.mirrored[axis] && place[axis] == 0;
        if (!far && !crosses_mirror) continue;
        boundary_.push_back(space_.unknown(node, body, sheet, c));
        boundary_values_[boundary_.back()] = moved[axis];
      }
    if (body == 1 && place[2] == 0) boundary_values_[space_.opening(node)] += moved[2];
  }
}

void SignoriniProblem::find_boundaries(const MeshPlan& plan) {
  const BrickNodes& nodes = space_.nodes();
  areas_.resize(space_.local_unknowns());
  for (int cell = 0; cell < static_cast<int>(nodes.cells.size()); ++cell)
    if (nodes.cells[cell].low[2] == 0)
      for_face_nodes(space_, model_, cell, [&](int node, double area) {
        for (const auto& [master, weight] : shares_of(nodes, node)) areas_[space_.opening(master)] += weight * area;
      });
  exchange_.add_to_owners(areas_.data());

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
    add_dirichlet_node(node, far, plan);
    if (place[2] != 0) continue;
    double& least = far ? far_gap : least_gap;
    least = std::min(least, model_.gap(place));
    if (far) continue;
    const Candidate candidate{space_.opening(node), place, model_.gap(place)};
    if (areas_[candidate.unknown] > 0 && std::isfinite(candidate.gap)) candidates_.push_back(candidate);
  }
  if (min_over(space_.comm(), far_gap) < min_over(space_.comm(), least_gap))
    throw bad_input(
        "the gap closes again far from the contact. Cut off a profile that turns back, as in if(abs(x) < 0.01, ..., "
        "1).",
        "profile");
}

/// On the active set, opening = approach - gap. Returns the wrong nodes.
NodeMask SignoriniProblem::solve_with_active_set() {
  Pressing pressing{boundary_, {}, boundary_values_, model_.contact.load / model_.multiplicity()};
  for (const Candidate& node : candidates_)
    if (is_active(node)) {
      pressing.closed.push_back(node.unknown);
      pressing.values[node.unknown] = -node.gap;
    }
  if (iterated_ && iterated_->press_roughly(pressing, found_)) {
    NodeMask wrong = wrong_nodes();
    if (any_marked(space_.comm(), wrong)) return wrong;
    if (iterated_->finish(found_)) return wrong_nodes();
  }
  iterated_.reset();
  if (!factorized_) factorized_.emplace(space_);
  found_ = factorized_->press(pressing);
  if (!std::isfinite(approach()))
    throw not_converged("the contact's equations are singular. Check the sizes of the inputs.");
  return wrong_nodes();
}

ContactSurface SignoriniProblem::surface() const {
  std::vector<double> pressures(space_.owned_unknowns());
  for (const Candidate& node : candidates_)
    if (is_active(node)) pressures[node.unknown] = std::max(0.0, found_.forces[node.unknown] / areas_[node.unknown]);
  pressures = with_ghosts(pressures);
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
    for (double& opening : face.opening) opening -= approach();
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
  SignoriniProblem problem(space, model, plan);
  problem.start_from([&](const Candidate& node) {
    return guess != nullptr ? touches_in(*guess, model, node.place) : plan.expects_contact(node.place);
  });
  problem.solve();
  std::vector<double> displacements = problem.displacements();
  ContactSurface surface = problem.surface();

  return {std::move(space), std::move(displacements), std::move(surface), problem.approach()};
}

}  // namespace tribofem
