#include "contact/finite_element/elasticity/contact_space.h"

#include <numeric>

#include "contact/finite_element/mesh/mesh_plan.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/petsc/ghost_exchange.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {
namespace {

/// Seen from above, and not on the outline.
bool lies_within(const Brick& region, const Vec3& place) {
  for (int axis = 0; axis < 2; ++axis)
    if (region.size(axis) > 0 && (place[axis] <= region.low[axis] || place[axis] >= region.high[axis])) return false;
  return true;
}

}  // namespace

ContactSpace::ContactSpace(MPI_Comm comm, const ContactModel& model, const MeshPlan& plan, const BrickMesh& mesh,
                           int degree)
    : comm_(comm), model_(model), degree_(degree), nodes_(mesh.nodes(degree)) {
  for (int body = 0; body < 2; ++body) add_elements(plan, body);
  number_unknowns(plan);
  if (degree > 1 && is_too_large_to_gather()) linear_ = std::make_shared<ContactSpace>(comm, model, plan, mesh, 1);
}

/// Each cell is an element of the substrate, and one at the top also carries the layers of the coating above it.
void ContactSpace::add_elements(const MeshPlan& plan, int body) {
  const double thickness = model_.coating_thickness(body);
  const std::vector<double> all_layers = plan.coating_layers(body);
  const std::vector<double> one_layer{0, thickness};
  const Brick layered = plan.layered_region(body);
  for (int cell = 0; cell < static_cast<int>(nodes_.cells.size()); ++cell) {
    Brick brick = nodes_.cells[cell];
    const std::vector<double>& depths = lies_within(layered, brick.point({0.5, 0.5, 0})) ? all_layers : one_layer;
    const int layers = thickness > 0 && brick.low[2] == 0 ? static_cast<int>(depths.size()) - 1 : 0;
    brick.low[2] += thickness;
    brick.high[2] += thickness;
    elements_.push_back({brick, body, cell, -1, layers});
    for (int layer = 0; layer < layers; ++layer) {
      brick.low[2] = depths[layer];
      brick.high[2] = depths[layer + 1];
      elements_.push_back({brick, body, cell, layer, layers});
    }
  }
}

bool ContactSpace::is_too_large_to_gather() const {
  PetscInt limit = 300'000;
  petsc::check(PetscOptionsGetInt(nullptr, nullptr, "-contact_gather_limit", &limit, nullptr));
  return size_of(comm_) > 1 && static_cast<double>(all_) > limit;
}

/// Only a node's owner is sure to know its place. It counts the node's unknowns, and tells the ranks that have copies.
void ContactSpace::number_unknowns(const MeshPlan& plan) {
  const std::vector<double> by_node(nodes_.global.size());
  std::vector<double> depths = by_node;
  std::vector<double> counts = by_node;
  std::array sheets{by_node, by_node};
  for (int body = 0; body < 2; ++body) {
    const int layers = static_cast<int>(plan.coating_layers(body).size()) - 1;
    const Brick layered = plan.layered_region(body);
    for (int node = 0; node < nodes_.owned; ++node) {
      depths[node] = nodes_.places[node][2];
      if (depths[node] == 0 && layers > 0)
        sheets[body][node] = degree_ * (lies_within(layered, nodes_.places[node]) ? layers : 1);
      if (nodes_.masters[node].empty()) counts[node] += model_.dimension() * (1 + sheets[body][node]);
    }
  }
  owned_ = static_cast<int>(std::accumulate(counts.begin(), counts.end(), 0.0));
  all_ = static_cast<std::size_t>(sum_over(comm_, owned_));
  int end = 0;
  MPI_Scan(&owned_, &end, 1, MPI_INT, MPI_SUM, comm_);
  std::vector<double> starts = by_node;
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), static_cast<double>(end - owned_));

  const GhostExchange exchange(comm_, nodes_.owned, {nodes_.global.begin() + nodes_.owned, nodes_.global.end()});
  for (std::vector<double>* values : {&counts, &starts, &depths, &sheets[0], &sheets[1]})
    exchange.copy_to_ghosts(values->data());
  for (std::size_t node = 0; node < counts.size(); ++node) {
    on_surface_.push_back(depths[node] == 0);
    sheets_.push_back({static_cast<int>(sheets[0][node]), static_cast<int>(sheets[1][node])});
    first_unknown_.push_back(static_cast<int>(global_.size()));
    for (int i = 0; i < counts[node]; ++i) global_.push_back(static_cast<int>(starts[node]) + i);
  }
}

GhostExchange ContactSpace::make_exchange() const { return {comm_, owned_, {global_.begin() + owned_, global_.end()}}; }

/// A node's blocks of components: the two substrates, the sheets of Body 1's coating, and then those of Body 2's.
int ContactSpace::unknown(int node, int body, int sheet, int component) const {
  const int block = sheet == 0 ? body : 1 + body * top_sheet(node, 0) + sheet;
  return first_unknown_[node] + block * model_.dimension() + component;
}

ElasticElement ContactSpace::elastic(const Element& element) const {
  const Body& body = model_.contact.bodies[element.body];
  return {model_.kinematics, degree_, element.brick,
          element.in_coating() && body.coating ? body.coating->material : body.material};
}

void ContactSpace::add_sheet(int body, int i, int node, int sheet, double weight, std::vector<Term>& terms) const {
  const int components = model_.dimension();
  for (int c = 0; c < components; ++c) terms.push_back({i * components + c, unknown(node, body, sheet, c), weight});
  // At the outer surface, Body 1's z is the opening less Body 2's z.
  if (body == 0 && on_surface_[node] && sheet == top_sheet(node, 0))
    terms.push_back({(i + 1) * components - 1, unknown(node, 1, top_sheet(node, 1), components - 1), -weight});
}

void ContactSpace::add_node(const Element& element, int i, int node, double weight, std::vector<Term>& terms) const {
  if (!element.in_coating()) return add_sheet(element.body, i, node, 0, weight, terms);
  const int level = i / (nodes_.per_cell / (degree_ + 1));  // from the element's top
  const int top = top_sheet(node, element.body);
  if (top == element.layers * degree_)
    return add_sheet(element.body, i, node, top - element.layer * degree_ - level, weight, terms);

  invariant(top == degree_, "where the many layers of a coating end, they hang on a single one");
  const LineBasis& basis = LineBasis::of_degree(degree_);
  const double depth = element.brick.point({0, 0, basis.nodes[level]})[2];
  const LineValues shares = basis.values_at(depth / model_.coating_thickness(element.body));
  for (int k = 0; k <= degree_; ++k) add_sheet(element.body, i, node, top - k, weight * shares[k], terms);
}

std::vector<ContactSpace::Term> ContactSpace::terms(const Element& element) const {
  const int per_face = nodes_.per_cell / (degree_ + 1);
  std::vector<Term> terms;
  for (int i = 0; i < nodes_.per_cell; ++i) {  // all levels of a coating stand on the nodes of the cell's top face
    const int node = nodes_.of_cells[element.cell * nodes_.per_cell + (element.in_coating() ? i % per_face : i)];
    if (nodes_.masters[node].empty()) add_node(element, i, node, 1, terms);
    for (const auto& [master, weight] : nodes_.masters[node]) add_node(element, i, master, weight, terms);
  }
  return terms;
}

}  // namespace tribofem
