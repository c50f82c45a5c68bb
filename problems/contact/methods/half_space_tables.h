#pragma once

#include "app/problem.h"
#include "contact/half_space_solver.h"

/// The CSV files of the half-space method.
namespace tribofem::half_space_tables {

/// Whether Hertz's pressure is the exact one: the radii alone make the gap, and no outline cuts the contact.
bool is_hertzian(const half_space::Problem& problem, const half_space::Solution& solution);

/// The surface along x and y through the peak pressure, and the stresses down through each body's largest.
void write(const half_space::Problem& problem, const half_space::Solution& solution, const Run& run);

}  // namespace tribofem::half_space_tables
