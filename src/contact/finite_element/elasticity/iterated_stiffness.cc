#include "contact/finite_element/elasticity/iterated_stiffness.h"

#include <numeric>

#include "core/parallel.h"
#include "numerics/petsc/krylov.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {
namespace {

using Values = std::vector<double>;

/// Errors in the energy norm: at the start and at the end relative to the solution, and between them to the last error.
constexpr double first_error = 3e-3;
constexpr double last_error = 1e-8;
constexpr double step_factor = 0.1;
constexpr int most_rough_steps = 15;
constexpr int most_iterations = 2000;

double dot(MPI_Comm comm, const Values& a, const Values& b) {
  return sum_over(comm, std::inner_product(a.begin(), a.end(), b.begin(), 0.0));
}

/// The iterations grow with the root of this: rubber resists a change of volume, and a stiff coating bends, in ways
/// that no single component shows.
double spread_of_moduli(const Body& body) {
  const auto spread = [](const Material& of) { return (2 - 2 * of.poisson_ratio) / (1 - 2 * of.poisson_ratio); };
  if (!body.coating) return spread(body.material);
  const Material& coating = body.coating->material;
  return std::max({spread(body.material), spread(coating), coating.modulus / body.material.modulus});
}

}  // namespace

bool IteratedStiffness::suits(const ContactSpace& space, const ContactModel& model) {
  if (model.dimension() < 3 || petsc::has_solver_options()) return false;
  const auto& [first, second] = model.contact.bodies;
  return static_cast<double>(space.all_unknowns()) >
         4000 * std::sqrt(std::max(spread_of_moduli(first), spread_of_moduli(second)));
}

IteratedStiffness::IteratedStiffness(const ContactSpace& space)
    : space_(space), to_elements_(to_element_values(space)), multigrid_(space, to_elements_) {
  elements_.reserve(space.elements().size());
  for (const ContactSpace::Element& element : space.elements()) elements_.push_back(space.elastic(element));
}

Values IteratedStiffness::forces_of(const Values& displacements) const {
  Values values = petsc::multiply(to_elements_, displacements);
  double* own = values.data();
  for (const ElasticElement& element : elements_) {
    element.find_forces(own, own);
    own += element.unknowns();
  }
  return petsc::multiply(to_elements_, values, true);
}

/// The nearest change that leaves the held unknowns alone and moves the closed ones alike.
Values IteratedStiffness::admissible(Values values) const {
  double sum = 0;
  for (const int opening : pressing_.closed) sum += values[opening];
  const double mean = sum_over(space_.comm(), sum) / closed_count_;
  for (const int opening : pressing_.closed) values[opening] = mean;
  for (const int unknown : pressing_.held) values[unknown] = 0;
  return values;
}

// The multigrid keeps the approach fixed, so this stands in for it. Whichever body or coating is softest moves in the
// box around the patch; beyond it the motion fades as under a strip load, and then as under a point load.
void IteratedStiffness::shape_lift() {
  const BrickNodes& nodes = space_.nodes();
  std::vector<char> is_closed(space_.owned_unknowns());
  for (const int opening : pressing_.closed) is_closed[opening] = 1;
  Values ends(4, -infinity);  // along x, y, -x and -y
  for (int node = 0; node < nodes.owned; ++node)
    if (const Vec3& place = nodes.places[node]; nodes.masters[node].empty() && is_closed[space_.opening(node)] != 0)
      for (int k = 0; k < 4; ++k) ends[k] = std::max(ends[k], k < 2 ? place[k] : -place[k - 2]);
  max_over(space_.comm(), ends);
  double cell = infinity;  // a patch of one node is still so large
  for (const Brick& brick : nodes.cells) cell = std::min(cell, brick.size(0));
  const auto [narrow, wide] = std::minmax({ends[0] + ends[2], ends[1] + ends[3]});
  const double near = narrow + min_over(space_.comm(), cell);
  const double far = 2 * near + wide;

  lift_stiffness_ = infinity;
  for (const auto& [body, substrate] : {std::pair{0, 1.0}, {1, 1.0}, {0, 0.0}, {1, 0.0}}) {
    Values lift(is_closed.size());
    for (int node = 0; node < nodes.owned; ++node) {
      if (!nodes.masters[node].empty()) continue;
      const auto [x, y, z] = nodes.places[node];
      const double distance =
          std::hypot(std::max({x - ends[0], -x - ends[2], 0.0}), std::max({y - ends[1], -y - ends[3], 0.0}), z);
      const double share = std::log((distance + far) / (distance + near)) / std::log(far / near);
      const int top = space_.top_sheet(node, body);
      for (int sheet = 0; sheet <= top; ++sheet)
        lift[space_.unknown(node, body, sheet, 2)] = share * (substrate + (1 - substrate) * sheet / std::max(top, 1));
      if (z == 0) lift[space_.opening(node)] = share;
    }
    lift = admissible(std::move(lift));
    const double stiffness = dot(space_.comm(), lift, forces_of(lift));
    if (stiffness < lift_stiffness_) {
      lift_stiffness_ = stiffness;
      lift_ = std::move(lift);
    }
  }
}

// The force on an opening is that on Body 1, and Body 2's differs by a residual. An error of the displacements shows
// far more in the stiffer one, so each counts by its compliance.
Values IteratedStiffness::contact_forces(const Values& displacements) const {
  Values forces = forces_of(displacements);
  const Values stiffnesses = multigrid_.stiffnesses();
  const BrickNodes& nodes = space_.nodes();
  for (int node = 0; node < nodes.owned; ++node) {
    if (!nodes.masters[node].empty() || nodes.places[node][2] != 0) continue;
    const int both = space_.unknown(node, 1, space_.top_sheet(node, 1), 2);
    forces[space_.opening(node)] += forces[both] * stiffnesses[space_.opening(node)] / stiffnesses[both];
  }
  return forces;
}

bool IteratedStiffness::press_roughly(Pressing pressing, Deformation& deformation) {
  pressing_ = std::move(pressing);
  closed_count_ = sum_over(space_.comm(), static_cast<double>(pressing_.closed.size()));
  multigrid_.constrain(pressing_);
  shape_lift();
  const bool is_first = ++steps_ == 1;
  if (is_first) deformation.displacements = pressing_.values;
  for (const int opening : pressing_.closed)
    deformation.displacements[opening] = pressing_.values[opening] + deformation.approach;
  if (steps_ > most_rough_steps) return finish(deformation);
  return is_first ? iterate(0, first_error, deformation) : iterate(step_factor, last_error, deformation);
}

bool IteratedStiffness::finish(Deformation& deformation) { return iterate(0, last_error, deformation); }

/// Until the error has fallen by the factor, or to the share of the solution.
bool IteratedStiffness::iterate(double factor, double share, Deformation& deformation) {
  MPI_Comm comm = space_.comm();
  const auto precondition = [&](const Values& residual) {
    Values change = multigrid_(residual);
    const double approach = dot(comm, lift_, residual) / lift_stiffness_;
    for (std::size_t i = 0; i < change.size(); ++i) change[i] += approach * lift_[i];
    return change;
  };
  petsc::Krylov krylov(
      comm, lift_.size(), [&](const Values& change) { return admissible(forces_of(change)); }, precondition,
      petsc::Krylov::Method::conjugate_gradients);
  krylov.report_to_options();

  Values residual = forces_of(deformation.displacements);
  for (double& force : residual) force = -force;
  for (const int opening : pressing_.closed) residual[opening] += pressing_.force / closed_count_;
  const auto [change, converged, iterations] = krylov.solve(admissible(std::move(residual)), factor, most_iterations,
                                                            share * pressing_.force / std::sqrt(lift_stiffness_));
  for (std::size_t i = 0; i < change.size(); ++i) deformation.displacements[i] += change[i];
  deformation.approach += max_over(comm, pressing_.closed.empty() ? -infinity : change[pressing_.closed[0]]);
  deformation.forces = contact_forces(deformation.displacements);
  return converged;
}

}  // namespace tribofem
