#include "contact/lubricated/stresses.h"

#include "contact/half_space/errors.h"
#include "contact/half_space/fields.h"
#include "contact/half_space/stress/body_stresses.h"
#include "core/parallel.h"

namespace tribofem::ehl {
namespace {

/// The stresses leave out a far pressure that is below this share of the highest. Their own error is a part of that.
constexpr double faint_pressure = 2e-3;

/// Spots that lie so far apart as to need more cells get larger ones.
constexpr double most_cells = 4e6;

/// The first window, with more of its cells on each side for as far as the pressure is above a level.
half_space::Grid loaded_window(const GridFilm& solved, double level, double most) {
  const half_space::Grid& first = solved.deflection.first_window();
  const Box window = first.window();
  std::vector<double> more(4);
  solved.grid.for_each([&](int i, int j, std::size_t at) {
    if (solved.whole[at] < level) return;
    const Vec2 place = solved.grid.center(i, j);
    const double lowest = solved.grid.is_mirrored ? -place.y : place.y;
    more = {std::max(more[0], std::ceil((window.low.x - place.x) / first.cell.x)),
            std::max(more[1], std::ceil((place.x - window.high.x) / first.cell.x)),
            std::max(more[2], std::ceil((window.low.y - lowest) / first.cell.y)),
            std::max(more[3], std::ceil((place.y - window.high.y) / first.cell.y))};
  });
  max_over(first.comm, more);
  const Vec2 counts{first.nx + more[0] + more[1], first.ny + more[2] + more[3]};
  const double joined = std::pow(std::max(counts.x * counts.y / most, 1.0), solved.grid.is_line() ? 1 : 0.5);
  return {first.comm,
          {window.low - Vec2{more[0] * first.cell.x, more[2] * first.cell.y},
           window.high + Vec2{more[1] * first.cell.x, more[3] * first.cell.y}},
          {static_cast<int>(std::ceil(counts.x / joined)), static_cast<int>(std::ceil(counts.y / joined))}};
}

}  // namespace

half_space::GridContact on_equal_cells(const GridFilm& solved, const half_space::Grid& cells) {
  const Resampling resample(solved.grid, GradedGrid(cells), Resampling::Within::linear);
  half_space::GridContact surface{cells, resample(solved.whole), resample(solved.film)};
  surface.grid.is_line = solved.grid.is_line();
  surface.grid = surface.grid.in_plane_strain();
  return surface;
}

GridPiece draw_film(const half_space::GridContact& surface) {
  GridPiece piece = draw_surface(surface);
  piece.fields.at(1).name = "film_thickness";
  return piece;
}

half_space::Solution find_stresses(const Contact& contact, const Solution& solution, const LoadedFilm& coarse,
                                   const LoadedFilm& fine) {
  const auto under = [&](const LoadedFilm& loaded, double most) {
    const GridFilm& film = loaded.film;
    const half_space::Grid cells = loaded_window(film, faint_pressure * solution.broad_pressure.value, most);
    half_space::Solution elastic;
    elastic.surface = on_equal_cells(film, cells);
    if (loaded.traction)
      elastic.surface.traction = {
          Resampling(film.grid, GradedGrid(cells), Resampling::Within::linear)(*loaded.traction),
          CellValues(cells.own_count())};
    elastic.patch = survey_patch(elastic.surface);
    half_space::add_stresses(contact, 0, true, elastic);
    return elastic;
  };
  const double most = fine.film.grid.is_line() ? most_cells / 8
                      : contact.has_coating()  ? most_cells / 40
                                               : most_cells / 4;
  half_space::Solution elastic = under(fine, most);
  elastic.summary.errors.peak_pressure = solution.broad_pressure.error;
  const double error = stress_error(under(coarse, most / 4), elastic) + faint_pressure;
  // A spike shears the bodies by up to a quarter of its height, just under the surface.
  const double under_spike = (solution.finest.peak_pressure + solution.finest.hidden_pressure) / 4;
  if (solution.peak_pressure.error ||
      under_spike < std::min(elastic.peaks[0].shear.value, elastic.peaks[1].shear.value))
    elastic.summary.errors.stresses = error;
  return elastic;
}

}  // namespace tribofem::ehl
