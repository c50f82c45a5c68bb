#pragma once

#include <fftw3-mpi.h>

#include <algorithm>
#include <complex>
#include <memory>
#include <new>

namespace tribofem::half_space {

/// FFTW's functions of one precision.
template <class Real>
struct Fftw;

#define TRIBOFEM_FFTW(Real, prefix)                                            \
  template <>                                                                  \
  struct Fftw<Real> {                                                          \
    using Wave = prefix##complex;                                              \
    struct Destroy {                                                           \
      void operator()(prefix##plan plan) const { prefix##destroy_plan(plan); } \
    };                                                                         \
    using Plan = std::unique_ptr<prefix##plan_s, Destroy>;                     \
    static constexpr auto init = prefix##mpi_init;                             \
    static constexpr auto local_size = prefix##mpi_local_size_many_transposed; \
    static constexpr auto plan_transpose = prefix##mpi_plan_many_transpose;    \
    static constexpr auto plan_to_waves = prefix##plan_dft_r2c_1d;             \
    static constexpr auto plan_from_waves = prefix##plan_dft_c2r_1d;           \
    static constexpr auto plan_complex = prefix##plan_dft_1d;                  \
    static constexpr auto execute = prefix##execute;                           \
    static constexpr auto to_waves = prefix##execute_dft_r2c;                  \
    static constexpr auto from_waves = prefix##execute_dft_c2r;                \
    static constexpr auto transform = prefix##execute_dft;                     \
  }
TRIBOFEM_FFTW(double, fftw_);
TRIBOFEM_FFTW(float, fftwf_);
#undef TRIBOFEM_FFTW

template <class Real>
auto* for_fftw(std::complex<Real>* values) {
  return reinterpret_cast<typename Fftw<Real>::Wave*>(values);
}

/// Zeros, aligned for FFTW's vector instructions.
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

}  // namespace tribofem::half_space
