#include "contact/half_space/stress/subsurface.h"

#include "contact/half_space/coating/coated_body.h"
#include "contact/half_space/convolution.h"
#include "core/parallel.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// Under a pressure, xy and xz are odd in x, and xy and yz in y. A traction along x has the other parity in x.
constexpr std::array<bool, 6> odd_in_x{false, false, false, true, false, true};
constexpr std::array<bool, 6> odd_in_y{false, false, false, true, true, false};

void add_to(Stress& sum, double factor, const Stress& term) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * term[k];
}

/// With x and y exchanged, which makes a traction along y one along x.
Vec2 mirrored(Vec2 at) { return {at.y, at.x}; }
Stress mirrored(const Stress& stress) { return {stress[1], stress[0], stress[2], stress[3], stress[5], stress[4]}; }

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

/// Even loads on blocks of a grid. The stress under one is the sum of the primitives at its corners, with alternating
/// signs. Neighbors share corners, so their loads are gathered there first.
class CornerLoads {
 public:
  CornerLoads(const Grid& grid, RowRange columns, RowRange rows)
      : grid_(grid), columns_(columns), rows_(rows), width_(columns.end - columns.first + 1) {}

  void add(int i, int j, double pressure, Vec2 traction) {
    loads_.resize(width_ * (rows_.end - rows_.first + 1));
    for (const int right : {0, 1})
      for (const int up : {0, 1}) {
        Load& load = loads_[(j + up - rows_.first) * width_ + i + right - columns_.first];
        const double sign = right == up ? 1 : -1;
        load = {load.pressure + sign * pressure, load.traction + sign * traction};
      }
  }

  Stress stress_at(Vec2 point, double depth, double nu) const {
    Stress stress{};
    for (std::size_t at = 0; at < loads_.size(); ++at) {
      const auto [pressure, traction] = loads_[at];
      const auto [row, column] = std::div(static_cast<int>(at), static_cast<int>(width_));
      const Vec2 offset = point - grid_.center(columns_.first + column, rows_.first + row) + 0.5 * grid_.cell;
      if (pressure != 0) add_to(stress, pressure, theory::pressure_primitive(offset.x, offset.y, depth, nu));
      if (traction.x != 0) add_to(stress, traction.x, theory::traction_primitive(offset.x, offset.y, depth, nu));
      if (traction.y != 0)
        add_to(stress, traction.y, mirrored(theory::traction_primitive(offset.y, offset.x, depth, nu)));
    }
    return stress;
  }

 private:
  struct Load {
    double pressure = 0;
    Vec2 traction;
  };

  const Grid& grid_;
  RowRange columns_;
  RowRange rows_;
  std::size_t width_;
  std::vector<Load> loads_;
};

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

StressLayers::StressLayers(const Grid& grid, CellValues pressure, std::optional<CellVectors> traction)
    : grid_(grid.is_periodic ? grid : grid.in_plane_strain()),
      pressure_(std::move(pressure)),
      traction_(std::move(traction)),
      convolution_(std::make_shared<Convolution>(grid_, grid.is_periodic ? Padding::none : Padding::full)) {}

std::vector<Stress> StressLayers::at(double depth, const BodyLoading& loading) {
  if (grid_.is_periodic) return periodic_at(depth, loading);
  const double nu = loading.poisson_ratio;
  std::vector<Stress> stresses = sum(
      1, [&](double x, double y) { return theory::pressure_primitive(x, y, depth, nu); }, loading.friction,
      [&](double x, double y) { return theory::traction_primitive(x, y, depth, nu); });
  if (loading.coated) add_coating(*loading.coated, depth, 1, loading.friction, stresses);
  add_traction(
      loading, depth, [&](Vec2 at, Vec2) { return theory::traction_primitive(at.x, at.y, depth, nu); }, stresses);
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

void StressLayers::add_traction(const BodyLoading& loading, double depth,
                                const std::function<Stress(Vec2 at, Vec2 cell)>& primitive,
                                std::vector<Stress>& stresses) {
  if (!traction_ || loading.traction == 0) return;
  const auto coating = loading.coated ? std::optional(loading.coated->at(depth, true)) : std::nullopt;
  const BlockRule rule(1e-4);
  CellValues component;
  for (const bool along_y : {false, true}) {
    const CellValues& traction = (*traction_)[along_y ? 1 : 0];
    if (largest_size(grid_.comm, traction) <= 1e-7 * largest_of(grid_.comm, pressure_)) continue;
    const auto seen = [&](const auto& thing) { return along_y ? mirrored(thing) : thing; };
    Influences values = influences(grid_, loading.traction, [&](double x, double y) {
      return seen(primitive(seen(Vec2{x, y}), seen(grid_.cell)));
    });
    for (int j = grid_.own.first; j < grid_.own.end && coating; ++j)
      for (int i = 0; i < grid_.nx; ++i) {
        const Vec2 offset{i * grid_.cell.x, j * grid_.cell.y};
        const Stress stress = seen(coating->under_block(seen(offset), seen(grid_.cell), 0, loading.traction, rule));
        for (std::size_t k = 0; k < values.size(); ++k) values[k][grid_.index(i, j)] += stress[k];
      }
    for (std::size_t k = 0; k < values.size(); ++k) {
      Kernel kernel{{}, {}, odd_in_y[k] != along_y};
      (odd_in_x[k] == along_y ? kernel.odd_in_x : kernel.even_in_x) = std::move(values[k]);
      convolution_->set_kernel(kernel);
      convolution_->apply(traction, component);
      for (std::size_t at = 0; at < stresses.size(); ++at) stresses[at][k] += component[at];
    }
  }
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

StressProbe::StressProbe(const Grid& grid, const CellValues& pressure, const std::optional<CellVectors>& traction)
    : levels_{{grid.is_periodic ? grid : grid.in_plane_strain(), pressure, 0, traction}} {
  while (levels_.back().grid.cell_count() > 1) {
    const Level& fine = levels_.back();
    // Oblong cells are joined along their short side first.
    const Grid& cells = fine.grid;
    const bool join_x = cells.nx > 1 && (cells.ny == 1 || cells.cell.x <= 1.5 * cells.cell.y);
    const bool join_y = cells.ny > 1 && (cells.nx == 1 || cells.cell.y <= 1.5 * cells.cell.x);
    const Grid coarse = cells.coarsened({join_x ? 1 : cells.nx, join_y ? 1 : cells.ny});
    const double width = std::max({fine.width, join_x ? coarse.cell.x : 0, join_y ? coarse.cell.y : 0});
    const auto means = [&](const CellValues& values) { return coarse_means(cells, values, coarse, Overhang::zero); };
    levels_.push_back({coarse, means(fine.pressure), width, mapped(fine.traction, means)});
  }
}

Stress StressProbe::at(std::array<int, 2> cell, double depth, const BodyLoading& loading, double widths) const {
  const Vec2 point = levels_.front().grid.center(cell[0], cell[1]);
  const auto coating = loading.coated ? std::optional(loading.coated->at(depth, loading.is_sheared())) : std::nullopt;
  const BlockRule rule(square(0.25 / widths));
  // All but what a near block causes in a body without a coating.
  const auto under = [&](Vec2 offset, Vec2 sides, double friction, bool is_near) {
    Stress sum = coating ? coating->under_block(offset, sides, 1, friction, rule) : Stress{};
    if (!is_near)
      add_to(sum, sides.x * sides.y,
             theory::point_force_stress(offset.x, offset.y, depth, loading.poisson_ratio, friction));
    return sum;
  };
  Stress stress{};
  // A block counts if it is far enough to stand for its parts, and the block that it is part of is not.
  for (std::size_t l = 0; l < levels_.size(); ++l) {
    const auto& [grid, pressure, width, traction] = levels_[l];
    const bool top = l + 1 == levels_.size();
    const Grid& coarse = levels_[top ? l : l + 1].grid;
    const double reach = top ? infinity : widths * levels_[l + 1].width;
    if (depth >= reach) continue;
    const int shift_x = coarse.nx < grid.nx ? 1 : 0;
    const int shift_y = coarse.ny < grid.ny ? 1 : 0;
    const RowRange columns = within(point.x - grid.low.x, reach + coarse.cell.x, grid.cell.x, {0, grid.nx});
    const RowRange rows = within(point.y - grid.low.y, reach + coarse.cell.y, grid.cell.y, grid.own);
    const double as_point = square(widths * std::max(grid.cell.x, grid.cell.y));
    CornerLoads near(grid, columns, rows);
    for (int j = rows.first; j < rows.end; ++j)
      for (int i = columns.first; i < columns.end; ++i) {
        const double load = pressure[grid.index(i, j)];
        if (load == 0) continue;
        const double distance = distance_squared(grid, i, j, point, depth);
        if (distance < square(widths * width) ||
            distance_squared(coarse, i >> shift_x, j >> shift_y, point, depth) >= square(reach))
          continue;
        const Vec2 offset = point - grid.center(i, j);
        const bool is_near = distance < as_point;
        const auto ratio = [&, own = &traction](int part) {
          return *own ? loading.traction * (**own)[part][levels_[l].grid.index(i, j)] / load : 0;
        };
        // With a traction along y, half of the pressure carries each part.
        const double share = std::abs(ratio(1)) > 1e-7 ? 0.5 : 1;
        if (is_near) near.add(i, j, load, load * Vec2{loading.friction + ratio(0), share < 1 ? ratio(1) : 0});
        add_to(stress, share * load, under(offset, grid.cell, (loading.friction + ratio(0)) / share, is_near));
        if (share < 1)
          add_to(stress, share * load,
                 mirrored(under(mirrored(offset), mirrored(grid.cell), ratio(1) / share, is_near)));
      }
    add_to(stress, 1, near.stress_at(point, depth, loading.poisson_ratio));
  }
  MPI_Allreduce(MPI_IN_PLACE, stress.data(), stress.size(), MPI_DOUBLE, MPI_SUM, levels_.front().grid.comm);
  return stress;
}

}  // namespace tribofem::half_space
