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
    : space_(space), to_elements_(to_element_values(space)), multigrid_(space) {
  elements_.reserve(space.elements().size());
  for (const ContactSpace::Element& element : space.elements()) elements_.push_back(space.elastic(element));
}

Values IteratedStiffness::forces_of(const Values& displacements) const {
  Values values = petsc::multiply(to_elements_, displacements);
  double* own = values.data();
  for (const ElasticElement& element : elements_) element.find_forces(own, own), own += element.unknowns();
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

// The multigrid keeps the approach fixed, so this stands in for it. Body 1 moves as a whole in the box around the
// patch; beyond it the motion fades as under a strip load, and then as under a point load.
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

  lift_.assign(is_closed.size(), 0.0);
  for (int node = 0; node < nodes.owned; ++node) {
    const auto [x, y, z] = nodes.places[node];
    const double distance =
        std::hypot(std::max({x - ends[0], -x - ends[2], 0.0}), std::max({y - ends[1], -y - ends[3], 0.0}), z);
    for (int sheet = 0; sheet <= space_.top_sheet(node, 0) && nodes.masters[node].empty(); ++sheet)
      lift_[space_.unknown(node, 0, sheet, 2)] = std::log((distance + far) / (distance + near)) / std::log(far / near);
  }
  lift_ = admissible(std::move(lift_));
  lift_stiffness_ = dot(space_.comm(), lift_, forces_of(lift_));
}

bool IteratedStiffness::press_roughly(Pressing pressing, Deformation& deformation) {
  pressing_ = std::move(pressing);
  closed_count_ = sum_over(space_.comm(), static_cast<double>(pressing_.closed.size()));
  multigrid_.constrain(pressing_);
  shape_lift();
  const bool is_first = !any_over(space_.comm(), !deformation.displacements.empty());
  if (is_first) deformation.displacements = pressing_.values;
  for (const int opening : pressing_.closed)
    deformation.displacements[opening] = pressing_.values[opening] + deformation.approach;
  deformation.forces = forces_of(deformation.displacements);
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

  Values residual = deformation.forces;
  for (double& force : residual) force = -force;
  for (const int opening : pressing_.closed) residual[opening] += pressing_.force / closed_count_;
  const auto [change, converged, iterations] = krylov.solve(admissible(std::move(residual)), factor, most_iterations,
                                                            share * pressing_.force / std::sqrt(lift_stiffness_));
  for (std::size_t i = 0; i < change.size(); ++i) deformation.displacements[i] += change[i];
  deformation.approach += max_over(comm, pressing_.closed.empty() ? -infinity : change[pressing_.closed[0]]);
  deformation.forces = forces_of(deformation.displacements);
  return converged;
}

}  // namespace tribofem
