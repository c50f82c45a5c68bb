#include "contact/half_space/problem.h"

#include "contact/half_space/pressure_solver.h"
#include "core/errors.h"
#include "core/foresee.h"
#include "core/parallel.h"
#include "core/text.h"
#include "numerics/minima.h"

namespace tribofem::half_space {

Box Problem::bounds() const {
  Vec2 half = 0.5 * window.value_or(Vec2{infinity, infinity});
  if (contact.length) half.y = *contact.length / 2;
  return {-1 * half, half};
}

Grid Problem::grid(MPI_Comm comm, Box box, CellCounts counts) const {
  if (contact.length) {
    box = {{box.low.x, bounds().low.y}, {box.high.x, bounds().high.y}};
    counts[1] = 1;
  }
  Grid laid(comm, box, counts);
  laid.is_line = contact.length.has_value();
  laid.is_periodic = periodic;
  return laid;
}

void check(const Problem& problem) {
  const Contact& contact = problem.contact;
  if (problem.window) {
    const Vec2 sides = problem.bounds().size();
    const auto [least, most] = std::minmax(sides.x, sides.y);
    if (!contact.length && !(most <= 1e6 * least))
      throw bad_input("the window's sides must be within a factor of a million of each other.", "window");
    if (const double mean = contact.load / (least * most); mean >= problem.hardness)
      throw bad_input("the whole window cannot bear the load: its mean pressure would be " + to_text(mean) + " Pa.",
                      "hardness");
    return;
  }
  if (problem.punch) throw bad_input("a punch needs the window, which is its outline.", "window");
  if (problem.periodic) throw bad_input("a periodic surface needs the window, which is its period.", "window");
  if (contact.has_profile()) return;  // the search of the gap tells whether it opens
  if (!problem.extra_gap) check_radii(contact);
  if (contact.curvature_x() <= 0 || (!contact.length && contact.curvature_y() <= 0))
    throw bad_input("the radii alone do not bound the contact, so the window must be given.", "window");
}

CellValues sample_gap(const Problem& problem, const Grid& grid) {
  CellValues gap(grid.own_count());
  collectively(grid.comm, [&] {
    for_each_foreseen(gap.size(), [&](std::size_t cell) {
      const Vec2 at = grid.center(static_cast<int>(cell % grid.nx), grid.own.first + static_cast<int>(cell / grid.nx));
      gap[cell] = problem.gap(at);
      if (std::abs(gap[cell]) <= 1e30) return;
      throw bad_input("the gap is not a finite number at x = " + to_text(at.x) + " m, y = " + to_text(at.y) + " m.",
                      std::abs(problem.contact.gap(at)) <= 1e30 ? "extra gap" : "profile");
    });
  });
  return gap;
}

GridContact solve_on_grid(const Problem& problem, const Grid& grid, const CellValues& gap, const Progress& progress) {
  return PressureSolver(grid, Elasticity(problem.contact), problem.hardness).solve(gap, problem.contact.load, progress);
}

double first_touch(const Problem& problem, const Grid& grid, const CellValues& gap) {
  const auto lowest = std::min_element(gap.begin(), gap.end());
  double least = lowest == gap.end() ? infinity : *lowest;
  if (least == min_over(grid.comm, least) && !problem.measured) {  // a tip may lie between cell centers
    const auto index = static_cast<int>(lowest - gap.begin());
    const Vec2 start = grid.center(index % grid.nx, grid.own.first + index / grid.nx);
    const auto finite_gap = [&](Vec2 at) {
      const double value = problem.gap(at);
      return std::isfinite(value) ? value : not_a_number;
    };
    least = descend(finite_gap, start, grid.cell, grid.window()).value;
  }
  return min_over(grid.comm, least);
}

}  // namespace tribofem::half_space
