#include "contact/contact_space.h"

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
    const std::vector<double> depths = plan.coating_layers(body);
    const int layers = std::max(0, static_cast<int>(depths.size()) - 1);
    sheets_[body] = layers * degree;
    for (int cell = 0; cell < static_cast<int>(nodes_.cells.size()); ++cell) {
      Brick brick = nodes_.cells[cell];
      const bool at_surface = brick.low[2] == 0;
      brick.low[2] += model.coating_thickness(body);
      brick.high[2] += model.coating_thickness(body);
      elements_.push_back({brick, body, cell, -1});
      for (int layer = 0; at_surface && layer < layers; ++layer) {
        brick.low[2] = depths[layer];
        brick.high[2] = depths[layer + 1];
        elements_.push_back({brick, body, cell, layer});
      }
    }
  }
  number_unknowns();
}

void ContactSpace::number_unknowns() {
  std::vector<double> counts(nodes_.owned);
  std::vector<double> depths(nodes_.owned);
  for (int node = 0; node < nodes_.owned; ++node) {
    depths[node] = nodes_.places[node][2];
    if (nodes_.masters[node].empty())
      counts[node] = model_.dimension() * (2 + (depths[node] == 0 ? sheets_[0] + sheets_[1] : 0));
  }
  owned_ = static_cast<int>(std::accumulate(counts.begin(), counts.end(), 0.0));
  all_ = static_cast<std::size_t>(sum_over(comm_, owned_));
  int end = 0;
  MPI_Scan(&owned_, &end, 1, MPI_INT, MPI_SUM, comm_);
  std::vector<double> starts(nodes_.owned);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), static_cast<double>(end - owned_));

  const petsc::Vector by_node = ghosted_vector(comm_, nodes_.global, nodes_.owned);
  for (std::vector<double>* values : {&counts, &starts, &depths}) {
    assemble_from(*values, by_node);
    *values = with_ghosts(by_node);
  }
  for (std::size_t node = 0; node < counts.size(); ++node) {
    on_surface_.push_back(depths[node] == 0);
    first_unknown_.push_back(static_cast<int>(global_.size()));
    for (int i = 0; i < counts[node]; ++i) global_.push_back(static_cast<int>(starts[node]) + i);
  }
}

petsc::Vector ContactSpace::make_vector() const { return ghosted_vector(comm_, global_, owned_); }

int ContactSpace::unknown(int node, int body, int sheet, int component) const {
  const int block = sheet == 0 ? body : 1 + body * sheets_[0] + sheet;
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
  std::vector<Term> terms;
  for (int i = 0; i < nodes_.per_cell; ++i) {
    const int node = nodes_.of_cells[element.cell * nodes_.per_cell + (element.in_coating() ? i % per_face : i)];
    const int sheet = element.in_coating() ? sheets_[body] - element.layer * degree_ - i / per_face : 0;
    const auto add = [&](int master, double weight) {
      for (int c = 0; c < components; ++c)
        terms.push_back({i * components + c, unknown(master, body, sheet, c), weight});
      if (body == 0 && sheet == sheets_[0] && on_surface_[master])
        terms.push_back({(i + 1) * components - 1, unknown(master, 1, sheets_[1], components - 1), -weight});
    };
    if (nodes_.masters[node].empty()) add(node, 1);
    for (const auto& [master, weight] : nodes_.masters[node]) add(master, weight);
  }
  return terms;
}

}  // namespace tribofem
