#pragma once

#include <complex>
#include <functional>
#include <memory>

#include "contact/half_space/grid.h"

namespace tribofem::half_space {

/// What a unit value on one cell causes i cells further along x and j along y, for i, j >= 0, laid out as CellValues.
/// Symmetry gives the other three quadrants. A part that is zero may be left empty.
struct Kernel {
  CellValues even_in_x;
  CellValues odd_in_x = {};
  bool odd_in_y = false;
};

/// The factor by which a wave exp(i k . x) comes out, for a wave vector with no negative part.
using Response = std::function<std::complex<double>(Vec2 k)>;

enum class Padding {
  none,  ///< for a window that repeats
  full,  ///< doubles the grid, so that the sum is exact
  thin   ///< a margin only: distant cells feel each other's periodic images, which a preconditioner can afford
};

/// The first length that holds the padded cells, is a multiple of 4, and has no prime factor above 5.
int period_for(int cells, Padding padding);

/// out(i, j) = sum of kernel(i - k, j - l) in(k, l), by FFTs of the grid padded with zeros.
///
/// The rows of padding are never stored or transformed. Each rank transforms its rows, FFTW's MPI transpose hands it
/// whole columns, and each column is transformed, multiplied and transformed back while it is in the cache.
/// `Real` is the precision of the transforms: float takes half the time.
template <class Real>
class BasicConvolution {
 public:
  BasicConvolution(const Grid& grid, Padding padding);
  ~BasicConvolution();
  BasicConvolution(const BasicConvolution&) = delete;
  BasicConvolution& operator=(const BasicConvolution&) = delete;

  void set_kernel(const Kernel& kernel);
  /// In place of a kernel, for a window that repeats.
  void set_response(const Response& response, bool odd_in_y = false);

  /// Turns an even kernel into its inverse on the padded period. Eigenvalues are first raised to at least `floor`.
  void invert_kernel(double floor);
  /// Then makes it the inverse of that kernel plus `shift` times the identity.
  void shift_inverted_kernel(double shift);

  void apply(const CellValues& in, CellValues& out);
  /// From values on these own cells, in rising order, and zero on the others, to those on the same cells.
  std::vector<double> apply_among(const std::vector<std::size_t>& cells, const std::vector<double>& in);

  /// A symmetric tensor of kernels times a vector, at the cost of two convolutions. `xx` and `yy` are even, and `xy` is
  /// odd in both x and y.
  static CellVectors apply_tensor(BasicConvolution& xx, BasicConvolution& yy, const BasicConvolution& xy,
                                  const CellVectors& in);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

class Convolution : public BasicConvolution<double> {
 public:
  using BasicConvolution::BasicConvolution;
};

}  // namespace tribofem::half_space
