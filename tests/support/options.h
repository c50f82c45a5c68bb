#pragma once

#include <petscsys.h>

namespace tribofem::test {

/// Runs work under a solver option, with which every system is factorized.
template <class Work>
auto factorizing(const Work& work) {
  PetscOptionsSetValue(nullptr, "-ksp_type", "preonly");
  auto found = work();
  PetscOptionsClearValue(nullptr, "-ksp_type");
  return found;
}

}  // namespace tribofem::test
