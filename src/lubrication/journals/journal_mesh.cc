#include "lubrication/journals/journal_mesh.h"

#include "core/text.h"
#include "lubrication/feeds/recess_mesh.h"
#include "lubrication/journals/journal_equilibrium.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

/// The angles of the middles of grooves or gaps, rising, within one turn.
std::vector<double> groove_angles(const JournalBearing& bearing) {
  std::vector<double> angles = bearing.grooves;
  if (const auto& arcs = bearing.arcs)
    for (int arc = 0; arc < arcs->count; ++arc)
      angles.push_back(position_of(*arcs, arc) + (0.5 - arcs->offset) * arcs->angle + pi / arcs->count);
  std::transform(angles.begin(), angles.end(), angles.begin(), within_turn);
  std::sort(angles.begin(), angles.end());
  return angles;
}

/// Arcs that touch are still parted by a line of ambient pressure.
double groove_width(const JournalBearing& bearing) {
  return bearing.arcs ? std::max(2 * pi / bearing.arcs->count - bearing.arcs->angle, 2e-6) : bearing.groove_width;
}

FaceAxes axes_of(const JournalBearing& bearing) { return {false, bearing.radius, 2 * pi * bearing.radius}; }

double groove_half_length(const JournalBearing& bearing) {
  return (has_end_lands(bearing) ? *bearing.groove_length : bearing.length) / 2;
}

/// Along the axis, and around it.
std::array<std::vector<double>, 2> all_breaks(const JournalBearing& bearing) {
  std::vector<double> across{-bearing.length / 2, bearing.length / 2};
  if (has_end_lands(bearing))
    across.insert(across.begin() + 1, {-groove_half_length(bearing), groove_half_length(bearing)});
  std::vector<double> around = breaks_around(bearing);
  auto [angles, stations] = steps_of(bearing);
  for (double& angle : angles)
    angle = around.front() + bearing.radius * within_turn(angle - around.front() / bearing.radius);
  add_breaks(angles, around);
  add_breaks(stations, across);
  const Box face{{across.front(), around.front()}, {across.back(), around.back()}};
  const auto of_recesses = recess_lines(bearing.recesses, face, Chart::cartesian, axes_of(bearing), bearing.accuracy);
  add_breaks(of_recesses[0], across);
  add_breaks(of_recesses[1], around);
  return {across, around};
}

Grid graded_grid(const JournalBearing& bearing, double coarseness = 1) {
  const auto [across, around] = all_breaks(bearing);
  const std::vector<double> grooves = groove_angles(bearing);
  // The pressure peak narrows with the root of the least film.
  const double eccentricity = guess_eccentricity(bearing, bearing.lubricant.supply_viscosity());
  double arc = bearing.radius * std::clamp(std::sqrt(1 - eccentricity), 0.03, 0.2);
  if (bearing.arcs) arc = std::min(arc, bearing.radius * bearing.arcs->angle / 4);
  const bool varies_across = bearing.side_leakage || across.size() > 2 || bearing.relief;
  const double layer = std::max(gas_layer(bearing, std::min(eccentricity, 0.8)), 1e-4 * bearing.radius);
  const double at_ends = std::min({bearing.length / 10, arc, 2 * std::sqrt(layer * bearing.radius)});
  const double at_grooves = std::min({arc, coarseness * bearing.length / 4, grooves.empty() ? infinity : 8 * layer});
  Grid grid{varies_across ? graded_lines(across, coarseness * at_ends, coarseness * bearing.length / 4) : across,
            graded_lines(around, at_grooves, arc),
            {"side", "side", "inlet", "outlet"},
            Chart::cartesian,
            bearing.has_fixed_feed()};
  grid.hole_at = [grooves, radius = bearing.radius, width = groove_width(bearing),
                  half = groove_half_length(bearing)](Vec2 at) {
    const auto covers = [&](double groove) {
      return std::abs(std::remainder(at.y / radius - groove, 2 * pi)) < width / 2;
    };
    return std::abs(at.x) < half && std::any_of(grooves.begin(), grooves.end(), covers) ? "groove" : "";
  };
  return grid;
}

FilmDomain domain_of(const JournalBearing& bearing, Grid grid) {
  FilmDomain domain;
  note_rims(bearing.recesses, bearing.accuracy, domain);
  if (const auto& cells = bearing.accuracy.cells; cells && !bearing.recesses.empty()) {
    const auto [across, around] = all_breaks(bearing);
    grid.u_lines = even_lines(across, (*cells)[1]);
    grid.v_lines = even_lines(around, std::max(4, (*cells)[0]));
    domain.mesh = make_mesh(grid, bearing.recesses, axes_of(bearing));
  } else if (cells) {
    const auto breaks = all_breaks(bearing);
    const int splits = std::min(common_splits(*cells),
                                grid.closed_in_v ? std::max(0, static_cast<int>(std::log2((*cells)[0] / 32.0))) : 30);
    grid.u_lines = even_lines(breaks[0], (*cells)[1] >> splits);
    grid.v_lines = even_lines(breaks[1], std::max(4, (*cells)[0] >> splits));
    domain.fix(fixed_mesh(grid, splits, breaks));
  } else {
    domain.mesh = make_mesh(grid, bearing.recesses, axes_of(bearing));
  }
  for (CoarseCell& cell : domain.mesh.cells)
    for (const int side : {2, 3})
      if (cell.parts[side] != interior && !starts_with(domain.mesh.part_names[cell.parts[side]][0], "recess"))
        cell.parts[side] = domain.mesh.part_named({side == 2 ? "inlet" : "outlet"});
  domain.cavitation = bearing.lubricant.cavitation;
  domain.is_balanced = true;
  return domain;
}

}  // namespace

std::vector<double> breaks_around(const JournalBearing& bearing) {
  std::vector<double> arcs;
  for (const double angle : bearing.has_ring_groove() ? std::vector<double>() : groove_angles(bearing))
    for (const double side : {-0.5, 0.5}) arcs.push_back((angle + side * groove_width(bearing)) * bearing.radius);
  if (arcs.empty() && !bearing.recesses.empty())  // a line that the mesh needs in any case
    arcs.push_back(bearing.radius * (bearing.recesses[0].along - bearing.recesses[0].length / 2));
  if (arcs.empty()) arcs.push_back(0);
  arcs.push_back(arcs.front() + 2 * pi * bearing.radius);
  return arcs;
}

bool has_end_lands(const JournalBearing& bearing) {
  return !bearing.grooves.empty() && bearing.groove_length.value_or(infinity) < bearing.length * (1 - 1e-9);
}

FilmDomain journal_domain(const JournalBearing& bearing) { return domain_of(bearing, graded_grid(bearing)); }

void fit_to_relief(const JournalBearing& bearing, FilmDomain& domain) {
  domain.fit_to_jumps(graded_grid(bearing), [&](const Grid& grid) { return domain_of(bearing, grid).mesh; });
}

FilmDomain orbit_domain(const JournalBearing& bearing, bool is_half) {
  JournalBearing centered = bearing;
  centered.eccentricity_ratio = 0;
  Grid grid = graded_grid(centered, 2);
  grid.closed_in_v = true;
  if (is_half) {
    std::vector<double>& lines = grid.u_lines;
    lines.erase(lines.begin() + 1, std::upper_bound(lines.begin(), lines.end(), 1e-6 * bearing.length));
    lines.front() = 0;
    grid.side_names[0] = "middle";
  }
  return domain_of(bearing, grid);
}

Film unshaped_film(const JournalBearing& bearing, const CoarseMesh& mesh) {
  std::vector<std::optional<double>> pressures(mesh.part_names.size(),
                                               bearing.grooves.empty() ? 0 : bearing.supply_pressure);
  for (int part = 0; part < static_cast<int>(pressures.size()); ++part) {
    if (mesh.part_has_name(part, "side")) pressures[part] = bearing.side_leakage ? std::optional(0.0) : std::nullopt;
    if (mesh.part_has_name(part, "middle")) pressures[part].reset();
  }
  const Lubricant& oil = bearing.lubricant;
  Film film = Film::of(oil, bearing.walls, pressures);
  film.lay = [](Vec2) { return std::array<Vec2, 2>{{{0, 1}, {1, 0}}}; };
  add_feeds(mesh, bearing.recesses, oil, film, axes_of(bearing).period);
  return film;
}

Grooves journal_grooves(const JournalBearing& bearing) {
  std::vector<double> middles = groove_angles(bearing);
  for (double& middle : middles) middle *= bearing.radius;
  if (middles.empty()) middles.push_back(0);
  return {middles, 2 * pi * bearing.radius};
}

PadFace journal_metal(JournalBearing bearing) {
  bearing.recesses.clear();
  Grid grid = graded_grid(bearing);
  grid.closed_in_v = true;
  if (!bearing.has_tilting_pads()) grid.hole_at = {};
  return {make_mesh(grid), bearing.radius, !bearing.side_leakage};
}

PadMount journal_pads(JournalBearing bearing) {
  bearing.recesses.clear();
  const JournalArcs& arcs = *bearing.arcs;
  const std::vector<double> breaks = breaks_around(bearing);
  Grid grid = graded_grid(bearing);
  const auto is_off_first = [&](double y) { return y < breaks[1] || y > breaks[2]; };
  grid.v_lines.erase(std::remove_if(grid.v_lines.begin(), grid.v_lines.end(), is_off_first), grid.v_lines.end());
  if (const auto& cells = bearing.accuracy.cells) {
    const auto [along, across] = bending_cells({std::max((*cells)[0] / arcs.count, 1), (*cells)[1]});
    grid.u_lines = even_lines(-bearing.length / 2, bearing.length / 2, across);
    grid.v_lines = even_lines(breaks[1], breaks[2], along);
  }
  grid.closed_in_v = false;
  return {{make_mesh(grid), bearing.radius, !bearing.side_leakage},
          arcs.count,
          2 * pi * bearing.radius / arcs.count,
          Vec2{0, breaks[1] + arcs.offset * (breaks[2] - breaks[1])},
          {1, 0}};
}

}  // namespace tribofem
