#include "contact/half_space/convolution.h"

#include <fftw3-mpi.h>

#include <complex>
#include <cstring>
#include <new>

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

using Complex = std::complex<double>;

/// Columns travel in tiles of this many, and rows in batches, so that memory is read and written in long runs.
constexpr int tile_width = 8;
constexpr int tile_height = 16;

/// Of a fixed size, which the compiler turns into a few moves.
void copy_tile_row(const Complex* from, Complex* to) { std::memcpy(to, from, tile_width * sizeof(Complex)); }

template <class Value>
class AlignedArray {
 public:
  explicit AlignedArray(std::size_t count) : values_(static_cast<Value*>(fftw_malloc((count + 1) * sizeof(Value)))) {
    if (values_ == nullptr) throw std::bad_alloc();
    std::fill_n(data(), count, Value());
  }
  Value* data() const { return values_.get(); }
  Value& operator[](std::size_t at) const { return data()[at]; }

 private:
  struct Release {
    void operator()(Value* values) const { fftw_free(values); }
  };
  std::unique_ptr<Value, Release> values_;
};

struct DestroyPlan {
  void operator()(fftw_plan plan) const { fftw_destroy_plan(plan); }
};
using Plan = std::unique_ptr<fftw_plan_s, DestroyPlan>;

fftw_complex* for_fftw(Complex* values) { return reinterpret_cast<fftw_complex*>(values); }

/// Without the checks for infinity that keep the standard product from being vectorized.
Complex product(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// The first length that holds the padded cells, is a multiple of 4, and has no prime factor above 5.
int period_for(int cells, Convolution::Padding padding) {
  const int least = padding == Convolution::Padding::full ? 2 * cells : cells + cells / 16 + 2;
  for (int period = (least + 3) / 4 * 4;; period += 4) {
    int rest = period;
    for (const int prime : {2, 3, 5})
      while (rest % prime == 0) rest /= prime;
    if (rest == 1) return period;
  }
}

/// The complex numbers that a rank needs for its part of the spectrum, before and after the transpose.
std::size_t spectrum_size(const Grid& grid, int tiles) {
  fftw_mpi_init();
  const std::array<std::ptrdiff_t, 2> shape{grid.ny, tiles};
  std::array<std::ptrdiff_t, 4> shares{};
  return fftw_mpi_local_size_many_transposed(2, shape.data(), tile_width, FFTW_MPI_DEFAULT_BLOCK,
                                             FFTW_MPI_DEFAULT_BLOCK, grid.comm, shares.data(), &shares[1], &shares[2],
                                             &shares[3]);
}

}  // namespace

struct Convolution::State {
  State(const Grid& cells, Padding padding)
      : grid(cells), period_x(period_for(grid.nx, padding)), period_y(period_for(grid.ny, padding)) {
    // Estimated plans cost no time, and give the same rounding in every run.
    row_forward.reset(fftw_plan_dft_r2c_1d(period_x, row.data(), for_fftw(row_waves.data()), FFTW_ESTIMATE));
    row_backward.reset(fftw_plan_dft_c2r_1d(period_x, for_fftw(row_waves.data()), row_result.data(), FFTW_ESTIMATE));
    fftw_complex* waves = for_fftw(column_waves.data());
    column_forward.reset(fftw_plan_dft_1d(period_y, for_fftw(columns.data()), waves, FFTW_FORWARD, FFTW_ESTIMATE));
    column_backward.reset(fftw_plan_dft_1d(period_y, waves, for_fftw(columns.data()), FFTW_BACKWARD, FFTW_ESTIMATE));
    if (size_of(grid.comm) == 1) return;  // both layouts are the same
    const auto transpose = [&](int rows, int per_row, unsigned layout) {
      auto* reals = reinterpret_cast<double*>(spectrum.data());
      return fftw_mpi_plan_many_transpose(rows, per_row, 2 * tile_width, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK,
                                          reals, reals, grid.comm, FFTW_ESTIMATE | layout);
    };
    to_columns.reset(transpose(grid.ny, tiles, FFTW_MPI_TRANSPOSED_IN));
    to_rows.reset(transpose(tiles, grid.ny, FFTW_MPI_TRANSPOSED_OUT));
  }

  /// While the rank holds rows, the spectrum is [tile][own row][column]; after the transpose, [own tile][row][column].
  Complex* tile_row(std::size_t tile, int rows, int at) const { return &spectrum[(tile * rows + at) * tile_width]; }
  Complex* waves_of_row(std::size_t at) const { return &row_waves[at * tiles * tile_width]; }
  Complex* column(int at) const { return &columns[static_cast<std::size_t>(at) * column_stride]; }
  Complex* kernel_column(std::size_t tile, int at) { return &kernel[(tile * tile_width + at) * kernel_height]; }

  /// `fill` writes an own row into `row`.
  template <class Fill>
  void transform_rows(const Fill& fill) {
    std::fill_n(row.data(), period_x, 0);
    for (int first = 0; first < grid.own.count(); first += tile_height) {
      const int rows = std::min(tile_height, grid.own.count() - first);
      for (int j = 0; j < rows; ++j) {
        fill(static_cast<std::size_t>(first + j) * grid.nx);
        fftw_execute_dft_r2c(row_forward.get(), row.data(), for_fftw(waves_of_row(j)));
      }
      for (int tile = 0; tile < tiles; ++tile)
        for (int j = 0; j < rows; ++j)
          copy_tile_row(waves_of_row(j) + tile * tile_width, tile_row(tile, grid.own.count(), first + j));
    }
    if (to_columns) fftw_execute(to_columns.get());
  }

  void restore_rows(CellValues& out) const {
    if (to_rows) fftw_execute(to_rows.get());
    out.resize(grid.own_count());
    for (int first = 0; first < grid.own.count(); first += tile_height) {
      const int rows = std::min(tile_height, grid.own.count() - first);
      for (int tile = 0; tile < tiles; ++tile)
        for (int j = 0; j < rows; ++j)
          copy_tile_row(tile_row(tile, grid.own.count(), first + j), waves_of_row(j) + tile * tile_width);
      for (int j = 0; j < rows; ++j) {
        fftw_execute_dft_c2r(row_backward.get(), for_fftw(waves_of_row(j)), row_result.data());
        std::copy_n(row_result.data(), grid.nx, &out[static_cast<std::size_t>(first + j) * grid.nx]);
      }
    }
  }

  void load_columns(int tile) const {
    for (int j = 0; j < grid.ny; ++j)
      for (int c = 0; c < tile_width; ++c) column(c)[j] = tile_row(tile, grid.ny, j)[c];
    for (int c = 0; c < tile_width; ++c) std::fill(column(c) + grid.ny, column(c) + period_y, 0);
  }

  void store_columns(int tile) const {
    for (int j = 0; j < grid.ny; ++j)
      for (int c = 0; c < tile_width; ++c) tile_row(tile, grid.ny, j)[c] = column(c)[j];
  }

  void transform_column(int c) const {
    fftw_execute_dft(column_forward.get(), for_fftw(column(c)), for_fftw(column_waves.data()));
  }

  /// FFTW's transforms are not normalized; the kernel makes up for it.
  double normalization() const { return 1 / (static_cast<double>(period_x) * period_y); }

  Grid grid;
  int period_x;
  int period_y;
  int tiles = period_x / 2 / tile_width + 1;
  int own_tiles = share_of(tiles, rank_of(grid.comm), size_of(grid.comm)).count();
  int column_stride = period_y + 4;      ///< not a power of two, at which the columns would share cache sets
  int kernel_height = period_y / 2 + 1;  ///< the other half follows from the symmetry in y
  double mirror_sign = 1;

  AlignedArray<double> row{static_cast<std::size_t>(period_x)};
  AlignedArray<double> row_result{static_cast<std::size_t>(period_x)};
  AlignedArray<Complex> row_waves{static_cast<std::size_t>(tiles) * tile_width * tile_height};
  AlignedArray<Complex> columns{static_cast<std::size_t>(column_stride) * tile_width};
  AlignedArray<Complex> column_waves{static_cast<std::size_t>(period_y)};
  AlignedArray<Complex> spectrum{spectrum_size(grid, tiles)};
  std::vector<Complex> kernel = std::vector<Complex>(static_cast<std::size_t>(own_tiles) * tile_width * kernel_height);
  std::vector<double> eigenvalues;  ///< of an inverted kernel, once it is shifted
  Plan row_forward, row_backward, column_forward, column_backward, to_columns, to_rows;
};

Convolution::Convolution(const Grid& grid, Padding padding) : state_(std::make_unique<State>(grid, padding)) {}

Convolution::~Convolution() = default;

void Convolution::set_kernel(const Kernel& kernel) {
  State& s = *state_;
  s.mirror_sign = kernel.odd_in_y ? -1 : 1;
  const int reach_x = std::min(s.grid.nx - 1, s.period_x / 2);
  const int reach_y = std::min(s.grid.ny - 1, s.period_y / 2);
  s.transform_rows([&](std::size_t start) {
    for (int i = 0; i <= reach_x; ++i) {
      const double even = kernel.even_in_x.empty() ? 0 : kernel.even_in_x[start + i];
      const double odd = kernel.odd_in_x.empty() ? 0 : kernel.odd_in_x[start + i];
      s.row[i == 0 ? 0 : s.period_x - i] = even - odd;
      s.row[i] = even + odd;
    }
  });
  for (int tile = 0; tile < s.own_tiles; ++tile) {
    s.load_columns(tile);
    for (int c = 0; c < tile_width; ++c) {
      Complex* column = s.column(c);
      for (int j = 1; j <= reach_y; ++j) column[s.period_y - j] = s.mirror_sign * column[j];
      s.transform_column(c);
      std::transform(s.column_waves.data(), s.column_waves.data() + s.kernel_height, s.kernel_column(tile, c),
                     [scale = s.normalization()](Complex wave) { return scale * wave; });
    }
  }
}

void Convolution::invert_kernel(double floor) {
  const double scale = state_->normalization();
  for (Complex& wave : state_->kernel) wave = scale / std::max(wave.real() / scale, floor);
}

void Convolution::shift_inverted_kernel(double shift) {
  State& s = *state_;
  const double scale = s.normalization();
  if (s.eigenvalues.empty())
    for (const Complex& wave : s.kernel) s.eigenvalues.push_back(scale / wave.real());
  for (std::size_t at = 0; at < s.kernel.size(); ++at) s.kernel[at] = scale / (s.eigenvalues[at] + shift);
}

void Convolution::apply(const CellValues& in, CellValues& out) {
  State& s = *state_;
  s.transform_rows([&](std::size_t start) { std::copy_n(&in[start], s.grid.nx, s.row.data()); });
  Complex* waves = s.column_waves.data();
  const double sign = s.mirror_sign;
  for (int tile = 0; tile < s.own_tiles; ++tile) {
    s.load_columns(tile);
    for (int c = 0; c < tile_width; ++c) {
      s.transform_column(c);
      const Complex* factors = s.kernel_column(tile, c);
      for (int k = 0; k < s.kernel_height; ++k) waves[k] = product(waves[k], factors[k]);
      for (int k = s.kernel_height; k < s.period_y; ++k) waves[k] = product(waves[k], sign * factors[s.period_y - k]);
      fftw_execute_dft(s.column_backward.get(), for_fftw(waves), for_fftw(s.column(c)));
    }
    s.store_columns(tile);
  }
  s.restore_rows(out);
}

}  // namespace tribofem::half_space
