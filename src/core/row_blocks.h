#pragma once

#include <mpi.h>

#include <vector>

namespace tribofem {

/// Rows from `first` up to, but not including, `end`.
struct RowRange {
  int first = 0;
  int end = 0;

  int count() const { return end - first; }
  bool holds(int row) const { return first <= row && row < end; }
};

RowRange overlap(RowRange a, RowRange b);

/// A rank's share of so many rows, in the blocks that FFTW's MPI interface uses. The last ranks may get none.
RowRange share_of(int rows, int rank, int ranks);
RowRange share_of(int rows, MPI_Comm comm);

/// The rows that this rank asks for, from a table of which each rank has its share in `values`.
std::vector<double> fetch_rows(MPI_Comm comm, int rows, int width, const std::vector<double>& values, RowRange wanted);

}  // namespace tribofem
