#include "fem/diffusion/space_matrix.h"

#include <petsc/private/petscimpl.h>

#include <numeric>
#include <utility>

#include "core/parallel.h"

namespace tribofem {

using petsc::check;

std::vector<double>& TermMatrices::of(int cell) {
  const int size = space_.nodes_per_cell();
  const int* nodes = space_.nodes_of(cell);
  entries_.resize(static_cast<std::size_t>(size) * size);
  ElementSpace::CellValues values;
  for (int j = 0; j < size; ++j) {
    unit_[nodes[j]] = factors_.empty() ? 1 : factors_[nodes[j]];
    space_.evaluate(cell, unit_, values);
    unit_[nodes[j]] = 0;
    terms_(cell, values);
    space_.integrate(cell, values, sums_);
    for (int i = 0; i < size; ++i) entries_[i * size + j] = std::exchange(sums_[nodes[i]], 0.0);
  }
  return entries_;
}

SpaceMatrix::SpaceMatrix(const ElementSpace& space, std::vector<int> places)
    : space_(space), places_(std::move(places)), hanging_(space.node_count(), -1) {
  if (places_.empty()) {
    places_.resize(space.nodes_per_cell());
    std::iota(places_.begin(), places_.end(), 0);
  }
  for (std::size_t i = 0; i < space.hanging.size(); ++i) hanging_[space.hanging[i].node] = static_cast<int>(i);
  const auto for_unknowns = [&](int cell, const auto& visit) {
    for (const int k : places_) for_masters(space.nodes_of(cell)[k], [&](int node, double) { visit(node); });
  };

  // The cells around each node.
  std::vector<int> starts(space.node_count() + 2);
  for (int cell = 0; cell < space.cell_count(); ++cell) for_unknowns(cell, [&](int node) { ++starts[node + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<int> around(starts.back());
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for_unknowns(cell, [&](int node) { around[starts[node + 1]++] = cell; });

  std::vector<int> last_row(space.node_count(), -1);
  columns.reserve(static_cast<std::size_t>(space.node_count()) * (space.degree + 2) * (space.degree + 2));
  row_starts.push_back(0);
  for (int row = 0; row < space.node_count(); ++row) {
    const auto include = [&](int column) {
      if (last_row[column] != row) columns.push_back(column);
      last_row[column] = row;
    };
    include(row);
    for (int i = starts[row]; i < starts[row + 1]; ++i) for_unknowns(around[i], include);
    std::sort(columns.begin() + row_starts.back(), columns.end());
    row_starts.push_back(static_cast<int>(columns.size()));
  }
  values.resize(columns.size());
}

int SpaceMatrix::find(int row, int column) const {
  const int* first = columns.data();
  return static_cast<int>(std::lower_bound(first + row_starts[row], first + row_starts[row + 1], column) - first);
}

void SpaceMatrix::add_cell(int cell, const double* entries) {
  const int size = static_cast<int>(places_.size());
  std::array<int, max_cell_nodes> nodes;
  for (int k = 0; k < size; ++k) nodes[k] = space_.nodes_of(cell)[places_[k]];
  if (std::any_of(nodes.begin(), nodes.begin() + size, [&](int node) { return hanging_[node] >= 0; })) {
    for (int i = 0; i < size; ++i)
      for_masters(nodes[i], [&](int row, double row_weight) {
        for (int j = 0; j < size; ++j)
          for_masters(nodes[j], [&](int column, double weight) {
            values[find(row, column)] += row_weight * weight * entries[i * size + j];
          });
      });
    return;
  }

  // A small matrix is often filled many times, so it remembers where its entries go.
  const std::size_t block = static_cast<std::size_t>(size) * size;
  if (targets_.empty() && block * space_.cells.size() < 2'000'000) targets_.assign(block * space_.cells.size(), -1);
  int* targets = targets_.empty() ? nullptr : &targets_[block * cell];
  if (targets != nullptr && targets[0] >= 0) {
    for (std::size_t k = 0; k < block; ++k) values[targets[k]] += entries[k];
    return;
  }

  // With the cell's nodes in rising order, one pass along a row finds them all.
  std::array<int, max_cell_nodes> order;
  for (int k = 0; k < size; ++k) {
    int at = k;
    for (; at > 0 && nodes[order[at - 1]] > nodes[k]; --at) order[at] = order[at - 1];
    order[at] = k;
  }
  for (int i = 0; i < size; ++i) {
    int at = row_starts[nodes[i]];
    for (int k = 0; k < size; ++k) {
      while (columns[at] != nodes[order[k]]) ++at;
      values[at] += entries[i * size + order[k]];
      if (targets != nullptr) targets[i * size + order[k]] = at;
    }
  }
}

void SpaceMatrix::create_petsc_matrix(bool positive_definite) {
  const int owned = space_.owned_nodes;
  if (size_of(space_.comm) == 1) {
    check(MatCreateSeqAIJWithArrays(space_.comm, owned, owned, row_starts.data(), columns.data(), constrained_.data(),
                                    matrix_.out()));
  } else {
    // A row also gets room for the entries that other ranks add to it, whichever block they fall in.
    Nodal added(space_.node_count());
    for (int row = owned; row < space_.node_count(); ++row) added[row] = row_starts[row + 1] - row_starts[row];
    space_.exchange->add_to_owners(added.data());
    std::vector<PetscInt> own(owned);
    std::vector<PetscInt> foreign(owned);
    for (int row = 0; row < owned; ++row) {
      const int first_ghost = find(row, owned);
      const auto more = static_cast<int>(added[row]);
      own[row] = std::min(first_ghost - row_starts[row] + more, owned);
      foreign[row] = std::min(row_starts[row + 1] - first_ghost + more, static_cast<int>(space_.global_nodes) - owned);
    }
    check(MatCreateAIJ(space_.comm, owned, owned, PETSC_DETERMINE, PETSC_DETERMINE, 0, own.data(), 0, foreign.data(),
                       matrix_.out()));
  }
  if (!positive_definite) return;
  check(MatSetOption(matrix_, MAT_SPD, PETSC_TRUE));
  check(MatSetOption(matrix_, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  check(MatSetOption(matrix_, MAT_SPD_ETERNAL, PETSC_TRUE));
}

/// PETSc would search for each entry's place. A row without ghosts, to which no other rank adds a column, has the same
/// pattern in its block of own columns as here. Returns those rows.
NodeMask SpaceMatrix::copy_inner_rows() {
  Mat block = nullptr;
  PetscInt rows = 0;
  const PetscInt* starts = nullptr;
  PetscBool given = PETSC_FALSE;
  double* entries = nullptr;
  check(MatGetDiagonalBlock(matrix_, &block));
  check(MatGetRowIJ(block, 0, PETSC_FALSE, PETSC_FALSE, &rows, &starts, nullptr, &given));
  check(MatSeqAIJGetArray(block, &entries));
  NodeMask copied(space_.node_count());
  for (int row = 0; row < rows; ++row) {
    const int length = row_starts[row + 1] - row_starts[row];
    if (columns[row_starts[row + 1] - 1] >= rows || starts[row + 1] - starts[row] != length) continue;
    std::copy_n(&constrained_[row_starts[row]], length, entries + starts[row]);
    copied[row] = 1;
  }
  check(MatSeqAIJRestoreArray(block, &entries));
  check(MatRestoreRowIJ(block, 0, PETSC_FALSE, PETSC_FALSE, &rows, &starts, nullptr, &given));
  return copied;
}

Mat SpaceMatrix::assemble(const std::vector<double>& entries, const NodeMask& fixed, bool positive_definite) {
  constrained_.resize(entries.size());
  for (int row = 0; row < space_.node_count(); ++row) {
    const bool known = fixed[row] != 0 || hanging_[row] >= 0;
    for (int at = row_starts[row]; at < row_starts[row + 1]; ++at)
      constrained_[at] = known || fixed[columns[at]] != 0 ? 0 : entries[at];
    if (known && row < space_.owned_nodes) constrained_[find(row, row)] = 1;
  }
  const bool is_new = matrix_ == nullptr;
  if (is_new) create_petsc_matrix(positive_definite);

  if (size_of(space_.comm) > 1) {
    check(MatZeroEntries(matrix_));
    const NodeMask copied = is_new ? NodeMask(space_.node_count()) : copy_inner_rows();
    std::vector<PetscInt> global_columns;
    for (int row = 0; row < space_.node_count(); ++row) {
      if (copied[row] != 0) continue;
      const PetscInt global_row = space_.global_index(row);
      global_columns.clear();
      for (int at = row_starts[row]; at < row_starts[row + 1]; ++at)
        global_columns.push_back(space_.global_index(columns[at]));
      check(MatSetValues(matrix_, 1, &global_row, static_cast<PetscInt>(global_columns.size()), global_columns.data(),
                         &constrained_[row_starts[row]], ADD_VALUES));
    }
    check(MatAssemblyBegin(matrix_, MAT_FINAL_ASSEMBLY));
    check(MatAssemblyEnd(matrix_, MAT_FINAL_ASSEMBLY));
    constrained_ = std::vector<double>();
  } else {  // the matrix shares the array: borrowing it tells PETSc that the values are new
    PetscScalar* shared = nullptr;
    check(MatSeqAIJGetArray(matrix_, &shared));
    check(MatSeqAIJRestoreArray(matrix_, &shared));
    check(PetscObjectStateIncrease(reinterpret_cast<PetscObject>(static_cast<Mat>(matrix_))));
  }
  return matrix_;
}

}  // namespace tribofem
