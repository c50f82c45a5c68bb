#include "lubrication/refinement.h"

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "mesh/adaptive_mesh.h"
#include "mesh/probing.h"

namespace tribofem {
namespace {

constexpr double default_tolerance = 1e-4;
constexpr double loosest_default_tolerance = 2e-2;
constexpr std::size_t default_effort_in_unknowns = 200'000;
constexpr int cycle_limit = 40;

/// At a jump or a sharp corner, one more degree removes only about half of the error.
constexpr double safety = 2;

/// Whether the height jumps, or bends sharply, between close samples within a cell.
bool has_feature(const ElementSpace& space, int cell, const PlaneFunction& height, int samples) {
  std::vector<double> heights;
  for (int j = 0; j <= samples; ++j)
    for (int i = 0; i <= samples; ++i)
      heights.push_back(height(space.map(cell, just_inside({1.0 * i / samples, 1.0 * j / samples})).position));
  for (int line = 0; line <= samples; ++line)
    for (int k = 1; k < samples; ++k)
      for (const auto& [at, stride] : {std::pair{line * (samples + 1) + k, 1}, {k * (samples + 1) + line, samples + 1}})
        if (std::abs(heights[at - stride] - 2 * heights[at] + heights[at + stride]) > 0.01 * std::abs(heights[at]))
          return true;
  return false;
}

/// Splits cells until the Gauss points cannot miss a feature of the film, and says whether there are any.
bool resolve_features(AdaptiveMesh& mesh, const FilmDomain& domain) {
  constexpr double plain_cell = 1.0 / 6;  // these three relative to the extent
  constexpr double featured_cell = 1.0 / 40;
  constexpr double sample_spacing = 1.0 / 400;
  const Vec2 extent = domain.mesh.bounds().size();
  const auto relative = [&](Vec2 side) { return std::hypot(side.x / extent.x, side.y / extent.y); };
  for (;;) {
    const auto space = mesh.space(1);
    std::vector<bool> marked(space->cell_count());
    bool featured = false;
    for (int cell = 0; cell < space->cell_count(); ++cell) {
      const MappedPoint center = space->map(cell, {0.5, 0.5});
      const double size = std::max(relative(center.along_u), relative(center.along_v));
      const bool found =
          has_feature(*space, cell, domain.features, std::max(4, static_cast<int>(size / sample_spacing)));
      featured = featured || found;
      marked[cell] = size > 1.001 * (found ? featured_cell : plain_cell);
    }
    if (!any_over(space->comm, std::count(marked.begin(), marked.end(), true) > 0))
      return any_over(space->comm, featured);
    mesh.refine(marked);
  }
}

/// Each cell's share of the relative error in the load.
std::vector<double> cell_errors(FilmSolver& low, FilmSolver& high) {
  const ElementSpace& space = high.space();
  const auto difference = [&](const Nodal& lower, const Nodal& higher) {
    Nodal result = change_degree(low.space(), lower, space);
    for (std::size_t node = 0; node < result.size(); ++node) result[node] -= higher[node];
    return result;
  };
  const Nodal pressure_error = difference(low.pressure(), high.pressure());
  const Nodal low_adjoint = low.load_adjoint();
  const Nodal adjoint_error = difference(low_adjoint, high.load_adjoint());

  // A parallel film has no load: the shear gives a scale above its round-off.
  const auto [load] = high.integrate(
      [](const FilmPoint& at) { return std::array{std::abs(at.pressure) + 1e-3 * norm(at.shear_stress())}; });
  std::vector<double> errors(space.cell_count());
  for (int cell = 0; cell < space.cell_count() && load > 0; ++cell)
    errors[cell] =
        std::sqrt(high.conduction().energy(cell, pressure_error) * high.conduction().energy(cell, adjoint_error)) /
        load;
  return errors;
}

}  // namespace

int common_splits(const std::array<int, 2>& cells) {
  int splits = 0;
  for (int common = std::gcd(cells[0], cells[1]); common % 2 == 0; common /= 2) ++splits;
  return splits;
}

RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Progress& progress) {
  AdaptiveMesh mesh(comm, domain.mesh);
  if (accuracy.cells) {
    mesh.refine_everywhere(domain.splits);
    const auto solver = std::make_shared<FilmSolver>(mesh.space(accuracy.degree.value_or(2)));
    settle(*solver);
    return {solver, {solver->space().global_nodes, {}, {}}};
  }

  const bool featured = domain.features && resolve_features(mesh, domain);
  const int degree = accuracy.degree.value_or(featured || mesh.global_cells() > 1000 ? 2
                                              : mesh.global_cells() > 200            ? 3
                                                                                     : 4);
  const double tolerance = accuracy.tolerance.value_or(default_tolerance);
  for (int cycle = 1;; ++cycle) {
    FilmSolver finer(mesh.space(degree + 1));
    const double finer_result = settle(finer);
    const auto solver = std::make_shared<FilmSolver>(mesh.space(degree));
    const double result = settle(*solver);

    const std::vector<double> errors = cell_errors(*solver, finer);
    const double sum = sum_over(comm, std::accumulate(errors.begin(), errors.end(), 0.0));
    const double estimate = safety * std::max(sum, result == 0 ? 0 : std::abs(finer_result / result - 1));
    const std::size_t unknowns = solver->space().global_nodes;
    const std::string state = "an error of " + to_text(estimate, 2) + " with " + std::to_string(unknowns) + " unknowns";
    progress(state);
    if (estimate <= tolerance) return {solver, {unknowns, estimate, {}}};

    const double share_to_keep = std::clamp(0.4 * tolerance / estimate, 0.05, 0.4);
    const std::vector<bool> marked = mark_largest(comm, errors, share_to_keep * sum);
    const double added =
        3 * square(degree) * sum_over(comm, static_cast<double>(std::count(marked.begin(), marked.end(), true)));
    const auto exceeds = [&](std::size_t limit) {
      return static_cast<double>(unknowns) + added > static_cast<double>(limit);
    };
    const bool exhausted = exceeds(accuracy.most_unknowns) || cycle == cycle_limit;
    if (!accuracy.tolerance && estimate <= loosest_default_tolerance &&
        (exhausted || exceeds(default_effort_in_unknowns)))
      return {solver, {unknowns, estimate, tolerance}};
    if (exhausted)
      throw not_converged("the refinement stopped at " + state + ", short of " + to_text(tolerance, 2) +
                              ". Ask for less, or allow more unknowns.",
                          "tolerance");
    mesh.refine(marked);
  }
}

}  // namespace tribofem
