#include "contact/finite_element/elasticity/component_multigrid.h"

#include <algorithm>

#include "numerics/petsc/boomeramg.h"

namespace tribofem {
namespace {

constexpr int components = 3;

/// Between the nodal values of the rank's elements. A spring's cross-section is that of Lobatto's weights.
petsc::Matrix element_springs(const ContactSpace& space) {
  const LineBasis& basis = LineBasis::of_degree(space.degree());
  const int per_element = components * space.nodes().per_cell;
  petsc::Rows rows(space.comm(), per_element * static_cast<int>(space.elements().size()));
  for (const ContactSpace::Element& element : space.elements()) {
    const ElasticElement elastic = space.elastic(element);
    for (int value = 0; value < per_element; ++value) {
      const int node = value / components;
      const std::array at{node % basis.size, node / basis.size % basis.size, node / (basis.size * basis.size)};
      const auto width = [&](int axis) { return basis.lobatto_weights[at[axis % 3]] * element.brick.size(axis % 3); };
      const int row = rows.first_column() + rows.count();
      for (int axis = 0, stride = components; axis < 3; ++axis, stride *= basis.size)
        for (const int step : {-1, 1}) {
          if (at[axis] + step < 0 || at[axis] + step == basis.size) continue;
          const double length =
              std::abs(basis.nodes[at[axis] + step] - basis.nodes[at[axis]]) * element.brick.size(axis);
          const double stiffness =
              elastic.modulus(value % components, axis) * width(axis + 1) * width(axis + 2) / length;
          rows.add(row, stiffness);
          rows.add(row + step * stride, -stiffness);
        }
      rows.end_row();
    }
  }
  return rows.matrix();
}

}  // namespace

petsc::Matrix to_element_values(const ContactSpace& space) {
  petsc::Rows rows(space.comm(), space.owned_unknowns());
  for (const ContactSpace::Element& element : space.elements()) {
    std::vector<ContactSpace::Term> terms = space.terms(element);
    std::sort(terms.begin(), terms.end(), [](const auto& a, const auto& b) { return a.of_element < b.of_element; });
    for (std::size_t i = 0; i < terms.size(); ++i) {
      rows.add(space.global(terms[i].unknown), terms[i].weight);
      if (i + 1 == terms.size() || terms[i + 1].of_element != terms[i].of_element) rows.end_row();
    }
  }
  return rows.matrix();
}

ComponentMultigrid::ComponentMultigrid(const ContactSpace& space, Mat to_elements)
    : space_(space), springs_(petsc::projected(element_springs(space), to_elements)) {}

// The normal coordinates all point into Body 2. An opening is then the difference of the two surfaces, and where it is
// closed they share one coordinate.
ComponentMultigrid::Network ComponentMultigrid::network_of(bool normal, const std::vector<char>& fixed) const {
  std::vector<int> coordinates(fixed.size(), -1);
  int count = 0;
  for (std::size_t unknown = 0; unknown < fixed.size(); ++unknown)
    if (fixed[unknown] == 0 && (unknown % components == 2) == normal) coordinates[unknown] = count++;
  std::vector<double> signs(fixed.size(), 1);
  std::vector<int> opposite(fixed.size(), -1);
  const BrickNodes& nodes = space_.nodes();
  for (int node = 0; node < nodes.owned; ++node) {
    if (!nodes.masters[node].empty()) continue;
    for (int sheet = 0; sheet <= space_.top_sheet(node, 0); ++sheet) signs[space_.unknown(node, 0, sheet, 2)] = -1;
    if (nodes.places[node][2] == 0)
      opposite[space_.opening(node)] = coordinates[space_.unknown(node, 1, space_.top_sheet(node, 1), 2)];
  }
  petsc::Rows rows(space_.comm(), count);
  for (std::size_t unknown = 0; unknown < fixed.size(); ++unknown) {
    if (coordinates[unknown] >= 0) rows.add(rows.first_column() + coordinates[unknown], signs[unknown]);
    if (coordinates[unknown] >= 0 && opposite[unknown] >= 0) rows.add(rows.first_column() + opposite[unknown], 1);
    rows.end_row();
  }
  Network network{rows.matrix(), {}};
  network.solver = petsc::multigrid_cycle(petsc::projected(springs_, network.to_unknowns), petsc::Coarsening::quick);
  return network;
}

void ComponentMultigrid::constrain(const Pressing& pressing) {
  std::vector<char> fixed(space_.owned_unknowns());
  for (const std::vector<int>* unknowns : {&pressing.held, &pressing.closed})
    for (const int unknown : *unknowns) fixed[unknown] = 1;
  if (lateral_.solver == nullptr) lateral_ = network_of(false, fixed);
  normal_ = network_of(true, fixed);
}

std::vector<double> ComponentMultigrid::operator()(const std::vector<double>& forces) const {
  const auto cycle = [&](const Network& network) {
    return petsc::multiply(network.to_unknowns,
                           petsc::precondition(network.solver, petsc::multiply(network.to_unknowns, forces, true)));
  };
  std::vector<double> sum = cycle(lateral_);
  std::transform(sum.begin(), sum.end(), cycle(normal_).begin(), sum.begin(), std::plus<>());
  return sum;
}

}  // namespace tribofem
