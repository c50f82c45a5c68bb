#include "contact/finite_element/elasticity/contact_space.h"

#include <numeric>

#include "core/parallel.h"

namespace tribofem {
namespace {

using petsc::check;

petsc::Vector ghosted_vector(MPI_Comm comm, const std::vector<int>& global, int owned) {
  petsc::Vector vector;
  check(VecCreateGhost(comm, owned, PETSC_DECIDE, static_cast<int>(global.size()) - owned, global.data() + owned,
                       vector.out()));
  return vector;
}

/// Seen from above, and not on the outline.
bool lies_within(const Brick& region, const Vec3& place) {
  for (int axis = 0; axis < 2; ++axis)
    if (region.size(axis) > 0 && (place[axis] <= region.low[axis] || place[axis] >= region.high[axis])) return false;
  return true;
}

/// Runs the work on the own and ghost entries of a vector.
void with_local_entries(Vec vector, const std::function<void(double*, int)>& work) {
  Vec local = nullptr;
  double* entries = nullptr;
  PetscInt count = 0;
  check(VecGhostGetLocalForm(vector, &local));
  check(VecGetLocalSize(local, &count));
  check(VecGetArray(local, &entries));
  work(entries, count);
  check(VecRestoreArray(local, &entries));
  check(VecGhostRestoreLocalForm(vector, &local));
}

}  // namespace

std::vector<double> with_ghosts(Vec vector) {
  check(VecGhostUpdateBegin(vector, INSERT_VALUES, SCATTER_FORWARD));
  check(VecGhostUpdateEnd(vector, INSERT_VALUES, SCATTER_FORWARD));
  std::vector<double> values;
  with_local_entries(vector, [&](double* entries, int count) { values.assign(entries, entries + count); });
  return values;
}

void assemble_from(const std::vector<double>& entries, Vec vector) {
  with_local_entries(vector, [&](double* local, int count) {
    std::fill(std::copy(entries.begin(), entries.end(), local), local + count, 0.0);
  });
  check(VecGhostUpdateBegin(vector, ADD_VALUES, SCATTER_REVERSE));
  check(VecGhostUpdateEnd(vector, ADD_VALUES, SCATTER_REVERSE));
}

ContactSpace::ContactSpace(MPI_Comm comm, const ContactModel& model, const MeshPlan& plan, const BrickMesh& mesh,
                           int degree)
    : comm_(comm), model_(model), degree_(degree), nodes_(mesh.nodes(degree)) {
  for (int body = 0; body < 2; ++body) {
    const double thickness = model.coating_thickness(body);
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
  number_unknowns(plan);
  if (degree > 1 && is_too_large_to_gather()) linear_ = std::make_shared<ContactSpace>(comm, model, plan, mesh, 1);
}

bool ContactSpace::is_too_large_to_gather() const {
  PetscInt limit = 300'000;
  check(PetscOptionsGetInt(nullptr, nullptr, "-contact_gather_limit", &limit, nullptr));
  return size_of(comm_) > 1 && static_cast<double>(all_) > limit;
}

void ContactSpace::number_unknowns(const MeshPlan& plan) {
  std::vector<double> depths(nodes_.owned);
  std::array sheets{depths, depths};
  std::vector<double> counts = depths;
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
  std::vector<double> starts(nodes_.owned);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), static_cast<double>(end - owned_));

  const petsc::Vector by_node = ghosted_vector(comm_, nodes_.global, nodes_.owned);
  for (std::vector<double>* values : {&counts, &starts, &depths, &sheets[0], &sheets[1]}) {
    assemble_from(*values, by_node);
    *values = with_ghosts(by_node);
  }
  for (std::size_t node = 0; node < counts.size(); ++node) {
    on_surface_.push_back(depths[node] == 0);
    sheets_.push_back({static_cast<int>(sheets[0][node]), static_cast<int>(sheets[1][node])});
    first_unknown_.push_back(static_cast<int>(global_.size()));
    for (int i = 0; i < counts[node]; ++i) global_.push_back(static_cast<int>(starts[node]) + i);
  }
}

petsc::Vector ContactSpace::make_vector() const { return ghosted_vector(comm_, global_, owned_); }

int ContactSpace::unknown(int node, int body, int sheet, int component) const {
  const int block = sheet == 0 ? body : 1 + body * top_sheet(node, 0) + sheet;
  return first_unknown_[node] + block * model_.dimension() + component;
}

ElasticElement ContactSpace::elastic(const Element& element) const {
  const Body& body = model_.contact.bodies[element.body];
  return {model_.kinematics, degree_, element.brick,
          element.in_coating() && body.coating ? body.coating->material : body.material};
}

std::vector<ContactSpace::Term> ContactSpace::terms(const Element& element) const {
  const int components = model_.dimension();
  const int per_face = nodes_.per_cell / (degree_ + 1);
  const int body = element.body;
  const LineBasis& basis = LineBasis::of_degree(degree_);
  std::vector<Term> terms;
  for (int i = 0; i < nodes_.per_cell; ++i) {
    const auto add_sheet = [&](int node, int sheet, double weight) {
      for (int c = 0; c < components; ++c) terms.push_back({i * components + c, unknown(node, body, sheet, c), weight});
      if (body == 0 && on_surface_[node] && sheet == top_sheet(node, 0))
        terms.push_back({(i + 1) * components - 1, unknown(node, 1, top_sheet(node, 1), components - 1), -weight});
    };
    const auto add_node = [&](int node, double weight) {
      if (!element.in_coating()) return add_sheet(node, 0, weight);
      const int top = top_sheet(node, body);
      if (top == element.layers * degree_) return add_sheet(node, top - element.layer * degree_ - i / per_face, weight);
      // The many layers end here, and hang on the single one beyond.
      const double depth = element.brick.point({0, 0, basis.nodes[i / per_face]})[2];
      const LineValues shares = basis.values_at(depth / model_.coating_thickness(body));
      for (int k = 0; k <= degree_; ++k) add_sheet(node, top - k, weight * shares[k]);
    };
    const int node = nodes_.of_cells[element.cell * nodes_.per_cell + (element.in_coating() ? i % per_face : i)];
    if (nodes_.masters[node].empty()) add_node(node, 1);
    for (const auto& [master, weight] : nodes_.masters[node]) add_node(master, weight);
  }
  return terms;
}

}  // namespace tribofem
