#include "numerics/petsc/ghost_exchange.h"

#include <numeric>
#include "contact/finite_element/elasticity/constrained_stiffness.h"

namespace tribofem {
namespace {

using petsc::check;
using Terms = std::vector<ContactSpace::Term>;

/// The unknowns that the terms reach, in global order. The terms are changed to count within this list.
std::vector<int> compress(const ContactSpace& space, Terms& terms) {
  std::sort(terms.begin(), terms.end(),
            [&](const auto& a, const auto& b) { return space.global(a.unknown) < space.global(b.unknown); });
  std::vector<int> unknowns;
  for (auto& term : terms) {
    if (unknowns.empty() || unknowns.back() != term.unknown) unknowns.push_back(term.unknown);
    term.unknown = static_cast<int>(unknowns.size()) - 1;
  }
  return unknowns;
}

/// T^T K T for a symmetric K, as (T^T K)^T multiplied by T^T again, so that all work is on whole rows.
std::vector<double> transform(const std::vector<double>& matrix, int size, const Terms& terms, int new_size) {
  const auto combine_rows = [&](const std::vector<double>& rows, int length) {
    std::vector<double> result(new_size * length);
    for (const auto& [from, to, weight] : terms)
      for (int j = 0; j < length; ++j) result[to * length + j] += weight * rows[from * length + j];
    return result;
  };
  const std::vector<double> half = combine_rows(matrix, size);
  std::vector<double> transposed(half.size());
  for (int i = 0; i < new_size; ++i)
    for (int j = 0; j < size; ++j) transposed[j * new_size + i] = half[i * size + j];
  return combine_rows(transposed, new_size);
}

/// A row has room for the unknowns of all its elements: a little too much, but cheap to count.
void preallocate(const ContactSpace& space, Mat matrix) {
  const int owned = space.owned_unknowns();
  std::vector<double> own(space.local_unknowns());
  std::vector<double> foreign(space.local_unknowns());
  for (const auto& element : space.elements()) {
    Terms terms = space.terms(element);
    const std::vector<int> unknowns = compress(space, terms);
    const auto here = std::count_if(unknowns.begin(), unknowns.end(), [&](int unknown) { return unknown < owned; });
    for (const int row : unknowns) {
      own[row] += row < owned ? here : unknowns.size() - here;
      foreign[row] += row < owned ? unknowns.size() - here : unknowns.size();
    }
  }
  const GhostExchange exchange = space.make_exchange();
  const auto total = [&](std::vector<double>& counts, double most) {
    exchange.add_to_owners(counts.data());
    for (double& count : counts) count = std::min(count, most);
    return std::vector<int>(counts.begin(), counts.end());
  };
  const std::vector<int> diagonal = total(own, owned);
  const std::vector<int> off_diagonal = total(foreign, space.all_unknowns() - owned);
  check(MatXAIJSetPreallocation(matrix, 1, diagonal.data(), off_diagonal.data(), nullptr, nullptr));
}

}  // namespace

petsc::Matrix assemble_stiffness(const ContactSpace& space) {
  petsc::Matrix matrix;
  check(MatCreate(space.comm(), matrix.out()));
  check(MatSetSizes(matrix, space.owned_unknowns(), space.owned_unknowns(), PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(matrix, MATAIJ));
  preallocate(space, matrix);
  for (const auto& element : space.elements()) {
    const ElasticElement elastic = space.elastic(element);
    Terms terms = space.terms(element);
    std::vector<int> unknowns = compress(space, terms);
    const int count = static_cast<int>(unknowns.size());
    for (int& unknown : unknowns) unknown = space.global(unknown);
    const std::vector<double> entries = transform(elastic.stiffness(), elastic.unknowns(), terms, count);
    check(MatSetValues(matrix, count, unknowns.data(), count, unknowns.data(), entries.data(), ADD_VALUES));
  }
  check(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  check(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
  return matrix;
}

}  // namespace tribofem
