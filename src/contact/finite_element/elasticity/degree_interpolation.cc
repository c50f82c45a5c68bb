
#include <map>
#include "contact/finite_element/elasticity/constrained_stiffness.h"

namespace tribofem {
namespace {

/// Weights by global column.
using Row = std::map<int, double>;

/// The weight of a corner in multilinear interpolation at an element's node.
double corner_weight(const LineBasis& basis, int dimension, int corner, int node) {
  double weight = 1;
  for (int d = 0; d < dimension; ++d, corner /= 2, node /= basis.size) {
    const double u = basis.nodes[node % basis.size];
    weight *= corner % 2 == 1 ? u : 1 - u;
  }
  return weight;
}

petsc::Matrix to_matrix(const ContactSpace& linear, const std::vector<Row>& rows) {
  petsc::Rows built(linear.comm(), linear.owned_unknowns());
  for (const Row& row : rows) {
    for (const auto& [column, weight] : row)
      if (std::abs(weight) > 1e-12) built.add(column, weight);
    built.end_row();
  }
  return built.matrix();
}

}  // namespace

petsc::Matrix interpolation_between(const ContactSpace& linear, const ContactSpace& space) {
  const LineBasis& basis = LineBasis::of_degree(space.degree());
  const int dimension = linear.nodes().per_cell == 4 ? 2 : 3;
  std::vector<Row> rows(space.owned_unknowns());

  // Backwards, so that Body 2 is done before the openings, which include its z.
  for (std::size_t element = space.elements().size(); element-- > 0;) {
    const auto corner_terms = linear.terms(linear.elements()[element]);
    std::vector<std::vector<ContactSpace::Term>> by_value(space.nodes().per_cell * dimension);
    for (const auto& term : space.terms(space.elements()[element])) by_value[term.of_element].push_back(term);

    for (const auto& terms : by_value) {
      const auto [value, unknown, weight] = terms.front();
      const bool is_opening = terms.size() == 2 && weight == 1 && terms.back().weight == -1;
      const bool hangs = terms.size() > 1 && !is_opening;
      if (hangs || unknown >= space.owned_unknowns() || !rows[unknown].empty()) continue;
      if (is_opening) rows[unknown] = rows[terms.back().unknown];
      for (const auto& corner : corner_terms) {
        const double share = corner_weight(basis, dimension, corner.of_element / dimension, value / dimension);
        if (share != 0 && corner.of_element % dimension == value % dimension)
          rows[unknown][linear.global(corner.unknown)] += share * corner.weight;
      }
    }
  }
  return to_matrix(linear, rows);
}

}  // namespace tribofem
