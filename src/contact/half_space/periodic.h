#pragma once

#include "contact/half_space/problem.h"

/// A nominally flat surface, whose window repeats without end.
namespace tribofem::half_space {

/// "contact_area_fraction", "mean_gap", and "normal_stiffness" unless the gap has closed.
Figures periodic_figures(const Problem& problem, const CellValues& gap, const GridContact& surface);

/// The same under other loads, which rise.
std::vector<Figures> press_in_steps(const Problem& problem, const Grid& grid, const std::vector<double>& loads);

/// How far the gap steps from one edge of the window to the opposite one, over its step from cell to cell. Both are
/// root mean squares, along x and along y.
Vec2 mismatch_of_edges(const Grid& grid, const CellValues& gap);

/// Blends the outer cells, along x or y, with their mirror images at the opposite edge, so that the two edges match.
void blend_edges(const Grid& grid, int direction, int cells, CellValues& heights);

/// The heights of a random surface that repeats with the window, with no mean. Each wave has the amplitude that the
/// power spectrum gives its wavenumber, and a phase that depends on the seed alone: so neither the ranks nor, as long
/// as they hold the wave, the cells change it. Their scale is arbitrary.
CellValues random_heights(const Grid& grid, const std::function<double(double wavenumber)>& spectrum, int seed);

}  // namespace tribofem::half_space
