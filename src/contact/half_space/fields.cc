#include "contact/half_space/fields.h"

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// The own rows and the next, which closes the gap to the next rank's piece.
RowRange drawn_rows(const Grid& grid) {
  return {grid.own.first, grid.own.count() == 0 ? grid.own.end : std::min(grid.own.end + 1, grid.ny)};
}

GridPiece empty_piece(const Grid& grid, int layers, double spacing) {
  const Vec2 first = grid.center(0, 0);
  const RowRange rows = drawn_rows(grid);
  return {{first.x, first.y, 0}, {grid.cell.x, grid.cell.y, spacing}, {grid.nx, grid.ny, layers}, rows.first, rows.end};
}

/// In the body's own axes.
GridPiece draw_body(const GridContact& loads, const BodyLoading& loading, const SubsurfaceGrid& points) {
  const Grid& grid = loads.grid;
  const CellValues& pressure = loads.pressure;
  const double spacing = points.depth / (points.layers - 1);
  GridPiece piece = empty_piece(grid, points.layers, spacing);
  StressLayers layers(loads);
  for (int layer = 0; layer < points.layers; ++layer) {
    std::vector<Field> fields = stress_fields(layers.at(layer * spacing, loading));
    fields.push_back({"pressure", 1, layer == 0 ? pressure : CellValues(pressure.size())});
    piece.fields.resize(fields.size());
    for (std::size_t k = 0; k < fields.size(); ++k) {
      const std::vector<double> rows = fetch_rows(grid, fields[k].values, drawn_rows(grid), fields[k].components);
      GridPiece::Field& drawn = piece.fields[k];
      drawn.name = fields[k].name;
      drawn.components = fields[k].components;
      drawn.values.reserve(rows.size() * points.layers);
      drawn.values.insert(drawn.values.end(), rows.begin(), rows.end());
    }
  }
  return piece;
}

/// The mirror image in the plane z = 0.
void turn_over(GridPiece& piece) {
  const int layers = piece.points[2];
  piece.origin[2] = -(layers - 1) * piece.spacing[2];
  for (auto& [name, components, values] : piece.fields) {
    const std::size_t per_layer = values.size() / layers;
    const auto layer = [&, start = values.data()](int at) { return start + at * per_layer; };
    for (int at = 0; at < layers / 2; ++at) std::swap_ranges(layer(at), layer(at + 1), layer(layers - 1 - at));
    if (components != std::tuple_size_v<Stress>) continue;
    for (std::size_t at = 0; at < values.size(); at += components)
      for (const int across : {4, 5}) values[at + across] *= -1;
  }
}

}  // namespace

double stressed_depth(const Solution& solution) {
  const Vec2 extent = solution.patch.extent.size();
  const double mean_width = solution.patch.area / std::max(extent.x, extent.y);
  double depth = solution.surface.grid.is_periodic ? extent.x / 4 : 1.5 * mean_width;
  for (int body = 0; body < 2; ++body) {
    const double largest = solution.peaks[body].shear.value;
    double its_depth = solution.peaks[body].shear.depth;
    if (const auto& coating = solution.summary.coating_stresses[body]; coating && coating->shear > largest)
      its_depth = coating->shear_depth;
    depth = std::max(depth, 3 * its_depth);
  }
  return depth;
}

void add_field(const Grid& grid, const std::string& name, const CellValues& values, GridPiece& surface) {
  const std::vector<double> rows = fetch_rows(grid, values, drawn_rows(grid));
  surface.fields.push_back({name, 1, {rows.begin(), rows.end()}});
}

GridPiece draw_surface(const GridContact& surface) {
  GridPiece piece = empty_piece(surface.grid, 1, surface.grid.cell.x);
  add_field(surface.grid, "pressure", surface.pressure, piece);
  add_field(surface.grid, "gap", surface.gap, piece);
  if (any_over(surface.grid.comm, !surface.flattening.empty()))
    add_field(surface.grid, "flattening", surface.flattening, piece);
  if (surface.traction) {
    add_field(surface.grid, "traction_x", (*surface.traction)[0], piece);
    add_field(surface.grid, "traction_y", (*surface.traction)[1], piece);
  }
  return piece;
}

void draw_bodies(const Solution& solution, const SubsurfaceGrid& points,
                 const std::function<void(const GridPiece&)>& take) {
  const GridContact loads = coarse_loads(solution.surface, points.most_points);
  GridPiece piece = draw_body(loads, solution.loadings[0], points);
  take(piece);
  if (!(solution.loadings[1] == solution.loadings[0])) piece = draw_body(loads, solution.loadings[1], points);
  turn_over(piece);
  take(piece);
}

}  // namespace tribofem::half_space
