#include "contact/half_space/convolution.h"

#include <cstring>

#include "contact/half_space/fftw.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// Columns travel in tiles of this many, and rows in batches, so that memory is read and written in long runs.
constexpr int tile_width = 8;
constexpr int tile_height = 16;

/// Of a fixed size, which the compiler turns into a few moves.
template <class Complex>
void copy_tile_row(const Complex* from, Complex* to) {
  std::memcpy(to, from, tile_width * sizeof(Complex));
}

/// Between a tile and its columns. The steps lead to the next row and to the next column.
template <class Complex>
void copy_tile(const Complex* from, int from_row, int from_column, Complex* to, int to_row, int to_column, int rows) {
  for (int j = 0; j < rows; ++j, from += from_row, to += to_row)
    for (std::ptrdiff_t c = 0; c < tile_width; ++c)
      std::memcpy(to + c * to_column, from + c * from_column, sizeof(Complex));
}

/// The complex numbers that a rank needs for its part of the spectrum, before and after the transpose.
template <class Real>
std::size_t spectrum_size(const Grid& grid, int tiles) {
  Fftw<Real>::init();
  const std::array<std::ptrdiff_t, 2> shape{grid.ny, tiles};
  std::array<std::ptrdiff_t, 4> shares{};
  return Fftw<Real>::local_size(2, shape.data(), tile_width, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, grid.comm,
                                shares.data(), &shares[1], &shares[2], &shares[3]);
}

}  // namespace

int period_for(int cells, Padding padding) {
  if (padding == Padding::none) return cells;
  const int least = padding == Padding::full ? 2 * cells : cells + cells / 16 + 2;
  for (int period = (least + 3) / 4 * 4;; period += 4) {
    int rest = period;
    for (const int prime : {2, 3, 5})
      while (rest % prime == 0) rest /= prime;
    if (rest == 1) return period;
  }
}

template <class Real>
struct BasicConvolution<Real>::State {
  using Api = Fftw<Real>;
  using Complex = std::complex<Real>;

  State(const Grid& cells, Padding padding)
      : grid(cells), period_x(period_for(grid.nx, padding)), period_y(period_for(grid.ny, padding)) {
    // Estimated plans cost no time, and give the same rounding in every run.
    row_forward.reset(Api::plan_to_waves(period_x, row.data(), for_fftw(row_waves.data()), FFTW_ESTIMATE));
    row_backward.reset(Api::plan_from_waves(period_x, for_fftw(row_waves.data()), row_result.data(), FFTW_ESTIMATE));
    auto* waves = for_fftw(column_waves.data());
    column_forward.reset(Api::plan_complex(period_y, for_fftw(columns.data()), waves, FFTW_FORWARD, FFTW_ESTIMATE));
    column_backward.reset(Api::plan_complex(period_y, waves, for_fftw(columns.data()), FFTW_BACKWARD, FFTW_ESTIMATE));
    if (size_of(grid.comm) == 1) return;  // both layouts are the same
    const auto transpose = [&](int rows, int per_row, unsigned layout) {
      auto* reals = reinterpret_cast<Real*>(spectrum.data());
      return Api::plan_transpose(rows, per_row, 2 * tile_width, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, reals,
                                 reals, grid.comm, FFTW_ESTIMATE | layout);
    };
    to_columns.reset(transpose(grid.ny, tiles, FFTW_MPI_TRANSPOSED_IN));
    to_rows.reset(transpose(tiles, grid.ny, FFTW_MPI_TRANSPOSED_OUT));
  }

  /// While the rank holds rows, the spectrum is [tile][own row][column]; after the transpose, [own tile][row][column].
  Complex* tile_row(std::size_t tile, int rows, int at) const { return &spectrum[(tile * rows + at) * tile_width]; }
  /// For a pass from tile to tile, whose jumps the processor cannot foresee.
  Complex* own_tile_row(int tile, int at) const {
    const Complex* ahead = tile_row(std::min(tile + 3, tiles - 1), grid.own.count(), at);
    __builtin_prefetch(ahead);
    __builtin_prefetch(ahead + tile_width - 1);
    return tile_row(tile, grid.own.count(), at);
  }
  Complex* waves_of_row(std::size_t at) const { return &row_waves[at * tiles * tile_width]; }
  Complex* column(int at) const { return &columns[static_cast<std::size_t>(at) * column_stride]; }
  std::size_t kernel_start(std::size_t tile, int at) const { return (tile * tile_width + at) * kernel_height; }

  /// `fill` writes an own row into `row`.
  template <class Fill>
  void transform_rows(const Fill& fill) {
    std::fill_n(row.data(), period_x, 0);
    for (int first = 0; first < grid.own.count(); first += tile_height) {
      const int rows = std::min(tile_height, grid.own.count() - first);
      for (int j = 0; j < rows; ++j) {
        fill(static_cast<std::size_t>(first + j) * grid.nx);
        Api::to_waves(row_forward.get(), row.data(), for_fftw(waves_of_row(j)));
      }
      for (int tile = 0; tile < tiles; ++tile)
        for (int j = 0; j < rows; ++j)
          copy_tile_row(waves_of_row(j) + tile * tile_width, own_tile_row(tile, first + j));
    }
    if (to_columns) Api::execute(to_columns.get());
  }

  /// `take` reads an own row from `row_result`, and multiplies it by the factor.
  template <class Take>
  void restore_rows(const Take& take) const {
    const double factor = unit / (static_cast<double>(period_x) * period_y);  // FFTW's transforms are not normalized
    if (to_rows) Api::execute(to_rows.get());

    for (int first = 0; first < grid.own.count(); first += tile_height) {
      const int rows = std::min(tile_height, grid.own.count() - first);
      for (int tile = 0; tile < tiles; ++tile)
        for (int j = 0; j < rows; ++j)
          copy_tile_row(own_tile_row(tile, first + j), waves_of_row(j) + tile * tile_width);
      for (int j = 0; j < rows; ++j) {
        Api::from_waves(row_backward.get(), for_fftw(waves_of_row(j)), row_result.data());
        take(static_cast<std::size_t>(first + j) * grid.nx, factor);
      }
    }
  }

  void transform_rows_of(const CellValues& in) {
    transform_rows([&](std::size_t start) { std::copy_n(&in[start], grid.nx, row.data()); });
  }

  void restore_rows_to(CellValues& out) const {
    out.resize(grid.own_count());
    restore_rows([&](std::size_t start, double factor) {
      std::transform(row_result.data(), row_result.data() + grid.nx, &out[start],
                     [factor](double value) { return factor * value; });
    });
  }

  void load_columns(int tile) const {
    copy_tile(tile_row(tile, grid.ny, 0), tile_width, 1, column(0), 1, column_stride, grid.ny);
    for (int c = 0; c < tile_width; ++c) std::fill(column(c) + grid.ny, column(c) + period_y, 0);
  }

  void convolve_columns() const {
    for (int tile = 0; tile < own_tiles; ++tile) {
      load_columns(tile);
      for (int c = 0; c < tile_width; ++c) {
        transform_column(c);
        multiply_column(tile, c);
        restore_column(c);
      }
      store_columns(tile);
    }
  }

  void store_columns(int tile) const {
    copy_tile(column(0), 1, column_stride, tile_row(tile, grid.ny, 0), tile_width, 1, grid.ny);
  }

  void restore_column(int c) const {
    Api::transform(column_backward.get(), for_fftw(column_waves.data()), for_fftw(column(c)));
  }

  void transform_column(int c) const {
    Api::transform(column_forward.get(), for_fftw(column(c)), for_fftw(column_waves.data()));
  }

  void multiply_column(int tile, int c) const {
    Complex* waves = column_waves.data();
    const Real* real = &kernel_real[kernel_start(tile, c)];
    if (kernel_imaginary.empty()) {
      for (int k = 0; k < kernel_height; ++k) waves[k] *= real[k];
      for (int k = kernel_height; k < period_y; ++k) waves[k] *= real[period_y - k];
      return;
    }
    const Real* imaginary = &kernel_imaginary[kernel_start(tile, c)];
    for (int k = 0; k < period_y; ++k) {
      const int at = k < kernel_height ? k : period_y - k;
      const Complex wave = k < kernel_height ? waves[k] : mirror_sign * waves[k];
      // Without the standard product's checks for infinity.
      waves[k] = {wave.real() * real[at] - wave.imag() * imaginary[at],
                  wave.real() * imaginary[at] + wave.imag() * real[at]};
    }
  }

  Grid grid;
  int period_x;
  int period_y;
  int tiles = period_x / 2 / tile_width + 1;
  int own_tiles = share_of(tiles, rank_of(grid.comm), size_of(grid.comm)).count();
  int column_stride = period_y + 8;      ///< not a power of two, at which the columns would share cache sets
  int kernel_height = period_y / 2 + 1;  ///< the other half follows from the symmetry in y
  Real mirror_sign = 1;
  double unit = 1;  ///< of the kernel's spectrum, which so stays within the range of a float

  AlignedArray<Real> row{static_cast<std::size_t>(period_x)};
  AlignedArray<Real> row_result{static_cast<std::size_t>(period_x)};
  AlignedArray<Complex> row_waves{static_cast<std::size_t>(tiles) * tile_width * tile_height};
  AlignedArray<Complex> columns{static_cast<std::size_t>(column_stride) * tile_width};
  AlignedArray<Complex> column_waves{static_cast<std::size_t>(period_y)};
  AlignedArray<Complex> spectrum{spectrum_size<Real>(grid, tiles)};
  std::vector<Real> kernel_real = std::vector<Real>(kernel_start(own_tiles, 0));
  std::vector<Real> kernel_imaginary;  ///< none if it is even
  std::vector<double> eigenvalues;     ///< of an inverted kernel, once it is shifted
  typename Api::Plan row_forward, row_backward, column_forward, column_backward, to_columns, to_rows;
};

template <class Real>
BasicConvolution<Real>::BasicConvolution(const Grid& grid, Padding padding)
    : state_(std::make_unique<State>(grid, padding)) {}

template <class Real>
BasicConvolution<Real>::~BasicConvolution() = default;

template <class Real>
void BasicConvolution<Real>::set_kernel(const Kernel& kernel) {
  State& s = *state_;
  s.mirror_sign = kernel.odd_in_y ? -1 : 1;
  const bool is_even = !any_over(s.grid.comm, kernel.odd_in_y || !kernel.odd_in_x.empty());
  s.kernel_imaginary.resize(is_even ? 0 : s.kernel_real.size());
  const double center = max_over(
      s.grid.comm, s.grid.own.holds(0) && is_even && !kernel.even_in_x.empty() ? std::abs(kernel.even_in_x[0]) : 0);
  s.unit = center > 0 ? std::exp2(std::ilogb(center)) : 1;

  const int reach_x = std::min(s.grid.nx - 1, s.period_x / 2);
  const int reach_y = std::min(s.grid.ny - 1, s.period_y / 2);
  s.transform_rows([&, per_unit = 1 / s.unit](std::size_t start) {
    for (int i = 0; i <= reach_x; ++i) {
      const double even = kernel.even_in_x.empty() ? 0 : kernel.even_in_x[start + i];
      const double odd = kernel.odd_in_x.empty() ? 0 : kernel.odd_in_x[start + i];
      s.row[i == 0 ? 0 : s.period_x - i] = static_cast<Real>(per_unit * (even - odd));
      s.row[i] = static_cast<Real>(per_unit * (even + odd));
    }
  });
  for (int tile = 0; tile < s.own_tiles; ++tile) {
    s.load_columns(tile);
    for (int c = 0; c < tile_width; ++c) {
      auto* column = s.column(c);
      for (int j = 1; j <= reach_y; ++j) column[s.period_y - j] = s.mirror_sign * column[j];
      s.transform_column(c);
      const std::size_t start = s.kernel_start(tile, c);
      for (int k = 0; k < s.kernel_height; ++k) s.kernel_real[start + k] = s.column_waves[k].real();
      for (int k = 0; k < s.kernel_height && !is_even; ++k) s.kernel_imaginary[start + k] = s.column_waves[k].imag();
    }
  }
}

template <class Real>
void BasicConvolution<Real>::set_response(const Response& response, bool odd_in_y) {
  State& s = *state_;
  const Vec2 first{2 * pi / (s.period_x * s.grid.cell.x), 2 * pi / (s.period_y * s.grid.cell.y)};
  const double mean = std::abs(response({}));
  s.unit = mean > 0 ? std::exp2(std::ilogb(mean)) : 1;
  s.mirror_sign = odd_in_y ? -1 : 1;
  s.kernel_imaginary.resize(s.kernel_real.size());
  const int first_column = share_of(s.tiles, s.grid.comm).first * tile_width;
  for (int column = 0; column < s.own_tiles * tile_width && first_column + column <= s.period_x / 2; ++column)
    for (int k = 0; k < s.kernel_height; ++k) {
      const std::complex<double> factor = response({(first_column + column) * first.x, k * first.y}) / s.unit;
      s.kernel_real[s.kernel_start(0, column) + k] = static_cast<Real>(factor.real());
      s.kernel_imaginary[s.kernel_start(0, column) + k] = static_cast<Real>(factor.imag());
    }
}

template <class Real>
void BasicConvolution<Real>::invert_kernel(double floor) {
  State& s = *state_;
  for (Real& wave : s.kernel_real) wave = 1 / std::max(wave, static_cast<Real>(floor / s.unit));
  s.unit = 1 / s.unit;
}

template <class Real>
void BasicConvolution<Real>::shift_inverted_kernel(double shift) {
  State& s = *state_;
  if (s.eigenvalues.empty())
    for (const Real wave : s.kernel_real) s.eigenvalues.push_back(1 / (s.unit * wave));
  for (std::size_t at = 0; at < s.kernel_real.size(); ++at)
    s.kernel_real[at] = static_cast<Real>(1 / (s.unit * (s.eigenvalues[at] + shift)));
}

template <class Real>
void BasicConvolution<Real>::apply(const CellValues& in, CellValues& out) {
  State& s = *state_;
  s.transform_rows_of(in);
  s.convolve_columns();
  s.restore_rows_to(out);
}

template <class Real>
CellVectors BasicConvolution<Real>::apply_tensor(BasicConvolution& xx, BasicConvolution& yy, const BasicConvolution& xy,
                                                 const CellVectors& in) {
  State& x = *xx.state_;
  State& y = *yy.state_;
  const State& mixed = *xy.state_;
  const auto into_x = static_cast<Real>(mixed.unit / x.unit);
  const auto into_y = static_cast<Real>(mixed.unit / y.unit);
  x.transform_rows_of(in[0]);
  y.transform_rows_of(in[1]);
  for (int tile = 0; tile < x.own_tiles; ++tile) {
    for (const State* part : {&x, &y}) part->load_columns(tile);
    for (int c = 0; c < tile_width; ++c) {
      for (const State* part : {&x, &y}) part->transform_column(c);
      for (int k = 0; k < x.period_y; ++k) {
        const bool is_mirrored = k >= x.kernel_height;
        const std::size_t at = x.kernel_start(tile, c) + (is_mirrored ? x.period_y - k : k);
        const Real across = is_mirrored ? -mixed.kernel_real[at] : mixed.kernel_real[at];
        const auto along_x = x.column_waves[k];
        x.column_waves[k] = x.kernel_real[at] * along_x + into_x * across * y.column_waves[k];
        y.column_waves[k] = y.kernel_real[at] * y.column_waves[k] + into_y * across * along_x;
      }
      for (const State* part : {&x, &y}) part->restore_column(c);
    }
    for (const State* part : {&x, &y}) part->store_columns(tile);
  }
  CellVectors out;
  x.restore_rows_to(out[0]);
  y.restore_rows_to(out[1]);
  return out;
}

template <class Real>
std::vector<double> BasicConvolution<Real>::apply_among(const std::vector<std::size_t>& cells,
                                                        const std::vector<double>& in) {
  State& s = *state_;
  std::size_t k = 0;
  const auto in_row = [&](std::size_t start) { return k < cells.size() && cells[k] < start + s.grid.nx; };
  s.transform_rows([&](std::size_t start) {
    std::fill_n(s.row.data(), s.grid.nx, 0);
    for (; in_row(start); ++k) s.row[cells[k] - start] = static_cast<Real>(in[k]);
  });
  s.convolve_columns();
  std::vector<double> out(cells.size());
  k = 0;
  s.restore_rows([&](std::size_t start, double factor) {
    for (; in_row(start); ++k) out[k] = factor * s.row_result[cells[k] - start];
  });
  return out;
}

template class BasicConvolution<double>;
template class BasicConvolution<float>;

}  // namespace tribofem::half_space
