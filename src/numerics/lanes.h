#pragma once

#include <cstddef>  // defines __GLIBC__

// Distributions build for the oldest processors; this adds a version of a function for those with AVX2, chosen when the
// program loads.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define WIDE_VECTORS __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#pragma GCC diagnostic ignored \
    "-Wmaybe-uninitialized"  // raised in error as the default version fills a vector by halves
#else
#define WIDE_VECTORS
#endif

namespace tribofem {

/// Four numbers that go through the same arithmetic side by side.
constexpr int lanes = 4;
using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));

}  // namespace tribofem
