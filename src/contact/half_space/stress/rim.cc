// On the surface, the traction's share of the stress is smooth up to the rim from inside, and the pressure's share from
// outside. So each is extrapolated to the rim from its own side, along a row or a column.
// The cells right beside the rim are left out, as they feel its steps.
#include "contact/half_space/stress/subsurface.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/parallel.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// The cells in contact that an extrapolation needs behind the rim.
constexpr int support = 6;

/// The primitive of the stresses in the plane under a traction along x, from differences of Cerruti's displacements
/// between cells. These are of second order, as the contact conditions are; the stress at a center is of first.
Stress traction_by_differences(Vec2 at, Vec2 cell, double nu) {
  const auto moved = [nu](Vec2 to) {  // times 2 pi G
    return Vec2{(1 - nu) * theory::love_primitive(to.x, to.y) + nu * to.y * std::asinh(to.x / std::abs(to.y)),
                -nu * norm(to)};
  };
  const Vec2 along_x = (0.5 / cell.x) * (moved(at + Vec2{cell.x, 0}) - moved(at - Vec2{cell.x, 0}));
  const Vec2 along_y = (0.5 / cell.y) * (moved(at + Vec2{0, cell.y}) - moved(at - Vec2{0, cell.y}));
  const double plane = 1 / (pi * (1 - nu));
  return {plane * (along_x.x + nu * along_y.y),
          plane * (along_y.y + nu * along_x.x),
          0,
          (along_y.x + along_x.y) / (2 * pi),
          0,
          0};
}

/// The surface around a rank's rows, as far as an extrapolation reaches.
class Surface {
 public:
  using Cell = std::array<int, 2>;

  Surface(const GridContact& contact, const BodyLoading& loading)
      : grid_(contact.grid.in_plane_strain()),
        rows_(overlap({grid_.own.first - support, grid_.own.end + support}, {0, grid_.ny})),
        pressure_(fetch_rows(grid_, contact.pressure, rows_)) {
    StressLayers layers(contact);
    normal_ = in_plane(layers.at(0, {loading.poisson_ratio, 0, loading.coated}));
    sliding_.resize(normal_.size());
    if (!loading.is_sheared()) return;
    const auto traction = [&](Vec2 at, Vec2 cell) { return traction_by_differences(at, cell, loading.poisson_ratio); };
    std::vector<Stress> sliding(grid_.own_count());
    if (loading.friction != 0) {
      sliding = layers.sum(0, {}, loading.friction, [&](double x, double y) { return traction({x, y}, grid_.cell); });
      if (loading.coated) layers.add_coating(*loading.coated, 0, 0, loading.friction, sliding);
    }
    layers.add_traction(loading, 0, traction, sliding);
    sliding_ = in_plane(sliding);
  }

  /// Calls visit(stress, cell) for the rim beside each own cell.
  template <class Visit>
  void along_rim(const Visit& visit) const {
    for (int j = grid_.own.first; j < grid_.own.end; ++j)
      for (int i = 0; i < grid_.nx; ++i)
        for (const Cell way : {Cell{-1, 0}, {1, 0}, {0, -1}, {0, 1}})
          if (const auto stress = on_rim({i, j}, way)) visit(*stress, Cell{i, j});
  }

  /// The stress in a cell that has no contact within so many cells.
  std::optional<Stress> clear_of_contact(Cell cell, int reach) const {
    for (int j = -reach; j <= reach; ++j)
      for (int i = -reach; i <= reach; ++i)
        if (touches({cell[0] + i, cell[1] + j})) return std::nullopt;
    Stress stress{};
    for (std::size_t k = 0; k < components.size(); ++k)
      stress[components[k]] =
          normal_[components.size() * index(cell) + k] + sliding_[components.size() * index(cell) + k];
    return stress;
  }

 private:
  /// The stress on the rim, if that lies just beyond a cell and faces about this way.
  std::optional<Stress> on_rim(Cell last, Cell way) const {
    const auto cell = [&](int outward, int sideways = 0) {
      return Cell{last[0] + outward * way[0] + sideways * way[1], last[1] + outward * way[1] + sideways * way[0]};
    };
    if (!touches(last) || touches(cell(1)) || !exists(cell(3)) || !exists(cell(-support))) return std::nullopt;
    const int beyond = exists(cell(4)) ? 4 : 3;
    if (touches(cell(2, -2)) || touches(cell(2)) || touches(cell(2, 2)) || touches(cell(beyond))) return std::nullopt;
    std::vector<double> line;
    for (int k = -support; k <= 1; ++k) line.push_back(pressure_[index(cell(k))]);
    // At a sharp edge the pressure rises outward, and the stress has no limit to extrapolate to.
    if (*std::min_element(line.begin(), line.end() - 1) <= 0 || line[support - 2] <= line[support - 1])
      return std::nullopt;

    const double rim = far_edge(line) - (support + 0.5);  // from the last cell's center
    Stress stress{};
    for (std::size_t k = 0; k < components.size(); ++k) {
      const auto extrapolated = [&](const std::vector<double>& field, int near, int far) {
        const double at_near = field[components.size() * index(cell(near)) + k];
        return at_near + (rim - near) / (far - near) * (field[components.size() * index(cell(far)) + k] - at_near);
      };
      stress[components[k]] = extrapolated(sliding_, -2, -4) + extrapolated(normal_, 2, beyond);
    }
    return stress;
  }

  static constexpr std::array<int, 3> components{0, 1, 3};  // the others vanish with the pressure

  std::vector<double> in_plane(const std::vector<Stress>& stresses) const {
    std::vector<double> values;
    for (const Stress& stress : stresses)
      for (const int component : components) values.push_back(stress[component]);
    return fetch_rows(grid_, values, rows_, components.size());
  }
  bool exists(Cell cell) const { return cell[0] >= 0 && cell[0] < grid_.nx && rows_.holds(cell[1]); }
  std::size_t index(Cell cell) const { return static_cast<std::size_t>(cell[1] - rows_.first) * grid_.nx + cell[0]; }
  bool touches(Cell cell) const { return exists(cell) && pressure_[index(cell)] > 0; }

  Grid grid_;
  RowRange rows_;
  std::vector<double> pressure_;
  std::vector<double> normal_;
  std::vector<double> sliding_;
};

}  // namespace

void include_rim(const GridContact& contact, const BodyLoading& loading, BodyPeaks& peaks) {
  // The pressure alone stresses the rim less than the depths, unless the body is coated or swells when it is stretched.
  if (contact.grid.is_periodic || (!loading.is_sheared() && !loading.coated && loading.poisson_ratio >= 0)) return;
  const auto raise = [](StressPeak& peak, double value, Surface::Cell cell) {
    if (value > peak.value) peak = {value, cell, 0};
  };
  Surface(contact, loading).along_rim([&](const Stress& stress, Surface::Cell cell) {
    raise(peaks.shear, max_shear_stress(stress), cell);
    raise(peaks.von_mises, von_mises_stress(stress), cell);
  });
  share_largest(contact.grid.comm, peaks.shear);
  share_largest(contact.grid.comm, peaks.von_mises);
}

double surface_tension(const GridContact& contact, const BodyLoading& loading, bool ragged) {
  const Grid& grid = contact.grid;
  double largest = 0;
  const auto raise = [&](const Stress& stress, Surface::Cell /*cell*/ = {}) {
    largest = std::max(largest, principal_stresses(stress)[0]);
  };
  if (ragged || grid.is_periodic) {
    for (const Stress& stress : StressLayers(contact).at(0, loading)) raise(stress);
    return max_over(grid.comm, largest);
  }
  const Surface surface(contact, loading);
  surface.along_rim(raise);
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      if (const auto stress = surface.clear_of_contact({i, j}, 1)) raise(*stress);
  return max_over(grid.comm, largest);
}

}  // namespace tribofem::half_space
