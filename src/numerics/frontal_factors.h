#pragma once

#include <vector>

namespace tribofem {

/// L D L^T or L D U of a sparse matrix by the multifrontal method, without pivoting, for a plane field that is
/// factorized many times.
///
/// Such a field has fronts of some tens of rows. On those, a library either works column by column or calls the BLAS
/// for each small block, and takes up to four times as long as these loops.
class FrontalFactors {
 public:
  /// The pattern is symmetric, and has both triangles, in compressed rows. `order` lists the rows as they are to be
  /// eliminated.
  FrontalFactors(const int* row_starts, const int* columns, std::vector<int> order);

  /// Of values in that pattern and, unless the matrix is symmetric, those of its transpose. Returns false if a pivot is
  /// zero or not a number.
  bool factorize(const double* values, const double* transposed = nullptr);
  void solve(const double* right_side, double* solution) const;

 private:
  /// A dense block, in which neighbors in the order are eliminated together. What is left of it goes to its parent.
  struct Front {
    int first = 0;  ///< of its pivots, in the order
    int pivots = 0;
    std::vector<int> below;   ///< its other rows, rising; the first is a pivot of the parent
    std::vector<int> places;  ///< of those rows in the parent
    std::vector<int> children;
    std::size_t entries_end = 0;
    std::size_t factors_start = 0;

    /// Its rows, filled up to whole lanes.
    int stride() const;
    /// Adds what the elimination has left of a triangle to the parent's.
    void add_rest(const double* own, double* parents, std::size_t parents_stride) const;
  };
  /// From the values to a front.
  struct Entry {
    int from;
    int to;
  };

  void find_fronts(const int* row_starts, const int* columns, const std::vector<int>& ranks);
  void place_entries(const int* row_starts, const int* columns, const std::vector<int>& ranks);

  std::vector<int> order_;
  std::vector<Front> fronts_;
  std::vector<Entry> entries_;
  std::size_t factors_size_ = 0;
  std::vector<double> factors_;  // each front's columns of L D, with zeros down to the diagonal; then the mirrors'
  std::vector<double> inverse_pivots_;
  int widest_ = 0;
};

}  // namespace tribofem
