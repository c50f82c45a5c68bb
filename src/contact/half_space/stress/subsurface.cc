#include "contact/half_space/stress/subsurface.h"

#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/convolution.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// Under a pressure, xy and xz are odd in x, and xy and yz in y. A traction along x has the other parity in x.
constexpr std::array<bool, 6> odd_in_x{false, false, false, true, false, true};
constexpr std::array<bool, 6> odd_in_y{false, false, false, true, true, false};

void add_to(Stress& sum, double factor, const Stress& term) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * term[k];
}

/// For each component, the stress that `factor` on one cell causes under the others.
template <class Primitive>
std::array<CellValues, 6> influences(const Grid& grid, double factor, const Primitive& primitive) {
  std::array<CellValues, 6> values;
  if (factor == 0) return values;
  const auto corners = [&](int j) {
    std::vector<Stress> row(grid.nx + 1);
    for (int i = 0; i <= grid.nx; ++i) row[i] = primitive((i - 0.5) * grid.cell.x, (j - 0.5) * grid.cell.y);
    return row;
  };
  std::vector<Stress> below = corners(grid.own.first);
  for (int j = grid.own.first; j < grid.own.end; ++j) {
    std::vector<Stress> above = corners(j + 1);
    for (std::size_t k = 0; k < values.size(); ++k)
      for (int i = 0; i < grid.nx; ++i)
        values[k].push_back(factor * ((above[i + 1][k] - above[i][k]) - (below[i + 1][k] - below[i][k])));
    below = std::move(above);
  }
  return values;
}

/// Of a unit pressure on a block of these sides, at `offset` from its center.
Stress block_stress(Vec2 offset, double depth, Vec2 sides, const BodyLoading& loading) {
  Stress stress{};
  for (const double sx : {-1, 1})
    for (const double sy : {-1, 1}) {
      const Vec2 corner = offset + 0.5 * Vec2{sx * sides.x, sy * sides.y};
      add_to(stress, sx * sy, theory::pressure_primitive(corner.x, corner.y, depth, loading.poisson_ratio));
      if (loading.friction != 0)
        add_to(stress, sx * sy * loading.friction,
               theory::traction_primitive(corner.x, corner.y, depth, loading.poisson_ratio));
    }
  return stress;
}

double distance_squared(const Grid& grid, int i, int j, Vec2 point, double depth) {
  const Vec2 offset = point - grid.center(i, j);
  return square(std::max(std::abs(offset.x) - grid.cell.x / 2, 0.0)) +
         square(std::max(std::abs(offset.y) - grid.cell.y / 2, 0.0)) + square(depth);
}

/// The indices of the cells that lie within `reach` of a position.
RowRange within(double position, double reach, double side, RowRange all) {
  const auto index = [&](double at) { return static_cast<int>(std::clamp<double>(at / side, all.first, all.end)); };
  return {index(position - reach), index(position + reach + side)};
}

}  // namespace

StressLayers::StressLayers(const Grid& grid, CellValues pressure)
    : grid_(grid), pressure_(std::move(pressure)), convolution_(std::make_shared<Convolution>(grid, Padding::full)) {}

std::vector<Stress> StressLayers::at(double depth, const BodyLoading& loading) {
  const double nu = loading.poisson_ratio;
  std::vector<Stress> stresses = sum(
      1, [&](double x, double y) { return theory::pressure_primitive(x, y, depth, nu); }, loading.friction,
      [&](double x, double y) { return theory::traction_primitive(x, y, depth, nu); });
  if (loading.coated) add_coating(*loading.coated, depth, 1, loading.friction, stresses);
  return stresses;
}

std::vector<Stress> StressLayers::sum(double pressure, const Primitive& of_pressure, double friction,
                                      const Primitive& of_traction) {
  std::vector<Stress> stresses(grid_.own_count());
  add(influences(grid_, pressure, of_pressure), influences(grid_, friction, of_traction), stresses);
  return stresses;
}

void StressLayers::add_coating(const CoatedBody& body, double depth, double pressure, double friction,
                               std::vector<Stress>& stresses) {
  const CoatedBody::Plane plane = body.at(depth, friction != 0);
  const BlockRule rule(1e-4);
  const auto of = [&](double normal, double traction) {
    Influences values;
    if (normal == 0 && traction == 0) return values;
    for (int j = grid_.own.first; j < grid_.own.end; ++j)
      for (int i = 0; i < grid_.nx; ++i) {
        const Stress stress =
            plane.under_block({i * grid_.cell.x, j * grid_.cell.y}, grid_.cell, normal, traction, rule);
        for (std::size_t k = 0; k < values.size(); ++k) values[k].push_back(stress[k]);
      }
    return values;
  };
  add(of(pressure, 0), of(0, friction), stresses);
}

void StressLayers::add(Influences normal, Influences sliding, std::vector<Stress>& stresses) {
  CellValues component;
  for (std::size_t k = 0; k < normal.size(); ++k) {
    if (odd_in_x[k]) std::swap(normal[k], sliding[k]);
    convolution_->set_kernel({std::move(normal[k]), std::move(sliding[k]), odd_in_y[k]});
    convolution_->apply(pressure_, component);
    for (std::size_t at = 0; at < stresses.size(); ++at) stresses[at][k] += component[at];
  }
}

StressProbe::StressProbe(const Grid& grid, const CellValues& pressure) : levels_{{grid, pressure}} {
  while (levels_.back().grid.cell_count() > 1) {
    const Level& fine = levels_.back();
    // Oblong cells are joined along their short side first.
    const Grid& cells = fine.grid;
    const bool join_x = cells.nx > 1 && (cells.ny == 1 || cells.cell.x <= 1.5 * cells.cell.y);
    const bool join_y = cells.ny > 1 && (cells.nx == 1 || cells.cell.y <= 1.5 * cells.cell.x);
    const Grid coarse = cells.coarsened({join_x ? 1 : cells.nx, join_y ? 1 : cells.ny});
    const double width = std::max({fine.width, join_x ? coarse.cell.x : 0, join_y ? coarse.cell.y : 0});
    levels_.push_back({coarse, coarse_means(cells, fine.pressure, coarse, Overhang::zero), width});
  }
}

Stress StressProbe::at(std::array<int, 2> cell, double depth, const BodyLoading& loading, double widths) const {
  const Vec2 point = levels_.front().grid.center(cell[0], cell[1]);
  const auto coating = loading.coated ? std::optional(loading.coated->at(depth, loading.friction != 0)) : std::nullopt;
  const BlockRule rule(square(0.25 / widths));
  Stress stress{};
  // A block counts if it is far enough to stand for its parts, and the block that it is part of is not.
  for (std::size_t l = 0; l < levels_.size(); ++l) {
    const auto& [grid, pressure, width] = levels_[l];
    const bool top = l + 1 == levels_.size();
    const Grid& coarse = levels_[top ? l : l + 1].grid;
    const double reach = top ? infinity : widths * levels_[l + 1].width;
    if (depth >= reach) continue;
    const int shift_x = coarse.nx < grid.nx ? 1 : 0;
    const int shift_y = coarse.ny < grid.ny ? 1 : 0;
    const RowRange columns = within(point.x - grid.low.x, reach + coarse.cell.x, grid.cell.x, {0, grid.nx});
    const RowRange rows = within(point.y - grid.low.y, reach + coarse.cell.y, grid.cell.y, grid.own);
    const double as_point = square(widths * std::max(grid.cell.x, grid.cell.y));
    for (int j = rows.first; j < rows.end; ++j)
      for (int i = columns.first; i < columns.end; ++i) {
        const double load = pressure[grid.index(i, j)];
        if (load == 0) continue;
        const double distance = distance_squared(grid, i, j, point, depth);
        if (distance < square(widths * width) ||
            distance_squared(coarse, i >> shift_x, j >> shift_y, point, depth) >= square(reach))
          continue;
        const Vec2 offset = point - grid.center(i, j);
        if (coating) add_to(stress, load, coating->under_block(offset, grid.cell, 1, loading.friction, rule));
        if (distance < as_point)
          add_to(stress, load, block_stress(offset, depth, grid.cell, loading));
        else
          add_to(stress, load * grid.cell_area(),
                 theory::point_force_stress(offset.x, offset.y, depth, loading.poisson_ratio, loading.friction));
      }
  }
  MPI_Allreduce(MPI_IN_PLACE, stress.data(), stress.size(), MPI_DOUBLE, MPI_SUM, levels_.front().grid.comm);
  return stress;
}

}  // namespace tribofem::half_space
