// Through a face flows u rho h - rho h^3 / (12 eta) dp/dn, with u along x only.
#include "contact/lubricated/flow_balance.h"

#include "core/foresee.h"

namespace tribofem::ehl {
namespace {

struct CellState {
  double pressure = 0;
  double film = 0;
  double root_of_film = std::sqrt(film);
  Sloped density = {1, 0};
  Sloped log_fluidity = {};  ///< of rho / eta, over its ambient value
  double fluidity = 1;
};

CellState state_of(const Oil& oil, double pressure, double film) {
  const Sloped compression = oil.compression(pressure);
  const Sloped thickening = oil.thickening(pressure);
  const double density = std::exp(compression.value);
  const double logarithm = compression.value - thickening.value;
  return {pressure,
          film,
          std::sqrt(film),
          {density, density * compression.slope},
          {logarithm, compression.slope - thickening.slope},
          std::exp(logarithm)};
}

/// What the pressure drives through a face from one cell to the next, and its derivatives by the states of the two.
struct PoiseuilleFlow {
  double flow;
  std::array<double, 2> by_pressure;
  std::array<double, 2> by_film;
};

/// The viscosity may rise a thousandfold from cell to cell. The logarithmic mean of rho / eta integrates that exactly
/// for Barus's law, and keeps the flow rising with the difference in pressure. The widths are those of the cells.
PoiseuilleFlow poiseuille_flow(const CellState& from, const CellState& to, double from_width, double to_width,
                               double conductance) {
  const double jump = to.log_fluidity.value - from.log_fluidity.value;
  const bool even = std::abs(jump) < 1e-5;
  const double mean = even ? (from.fluidity + to.fluidity) / 2 : (to.fluidity - from.fluidity) / jump;
  const double by_from = (even ? mean / 2 : (mean - from.fluidity) / jump) * from.log_fluidity.slope;
  const double by_to = (even ? mean / 2 : (to.fluidity - mean) / jump) * to.log_fluidity.slope;

  const double share = from_width / (from_width + to_width);
  const double root = from.root_of_film + share * (to.root_of_film - from.root_of_film);  // exact far from the center
  const double factor = conductance * cube(square(root)) * 2 / (from_width + to_width);
  const double drop = from.pressure - to.pressure;
  const double flow = factor * mean * drop;
  return {flow,
          {factor * (by_from * drop + mean), factor * (by_to * drop - mean)},
          {3 * flow * (1 - share) / (root * from.root_of_film), 3 * flow * share / (root * to.root_of_film)}};
}

/// The weights of the cell before the last, the last and the next in the oil that is carried through a face.
/// Leonard's parabola through the three follows the curved inlet far better than the line through the two behind, but
/// it ripples ahead of the outlet's spike, and unsettles incomplete factors. So `curved` of the one is mixed with the
/// rest of the other.
std::array<double, 3> upwind_weights(const Axis& axis, int last, double curved) {
  if (last < 0) return {0, 0, 1};
  if (last + 1 == axis.count()) return {0, 1, 0};
  const double b = -axis.width(last) / 2;  // the centers, from the face
  const double c = axis.width(last + 1) / 2;
  if (last == 0) return {0, c / (c - b), b / (b - c)};
  const double a = 2 * b - axis.width(last - 1) / 2;
  const double before = curved * b * c / ((a - b) * (a - c)) + (1 - curved) * b / (b - a);
  const double next = curved * a * b / ((c - a) * (c - b));
  return {before, 1 - before - next, next};
}

class Assembly {
 public:
  Assembly(const GradedGrid& grid, const Oil& oil, const CellValues& pressure, const CellValues& film)
      : grid_(grid),
        viscosity_(oil.viscosity),
        rows_(overlap({grid.own.first - 1, grid.own.end + 1}, {0, grid.y.count()})) {
    const Rows pressures = Rows::around_own(grid, pressure);
    const Rows films = Rows::around_own(grid, film);
    const int columns = grid.x.count();
    states_.resize(static_cast<std::size_t>(rows_.count()) * columns);
    for_each_foreseen(states_.size(), [&](std::size_t at) {
      const auto [row, i] = std::div(static_cast<int>(at), columns);
      states_[at] = state_of(oil, pressures(i, rows_.first + row), films(i, rows_.first + row));
    });
    const std::size_t count = grid.own_count();
    balance = {CellValues(count), std::vector<Stencil>(count), std::vector<Stencil>(count), CellValues(count)};
  }

  /// Through the face between a cell and the one before it along x or y. Either may lie beyond the rim.
  void add_poiseuille_flow(int i, int j, bool along_x) {
    const Axis& axis = along_x ? grid_.x : grid_.y;
    const int k = along_x ? i : j;
    const std::array<int, 2> before{along_x ? i - 1 : i, along_x ? j : j - 1};
    const bool first = k == 0;
    const bool last = k == axis.count();
    const CellState from = first ? CellState{0, state(i, j).film} : state(before[0], before[1]);
    const CellState to = last ? CellState{0, from.film} : state(i, j);
    PoiseuilleFlow face = poiseuille_flow(from, to, first ? 0 : axis.width(k - 1), last ? 0 : axis.width(k),
                                          (along_x ? grid_.y.width(j) : grid_.x.width(i)) / (12 * viscosity_));
    if (first || last) face.by_film[0] = face.by_film[1] = face.by_film[0] + face.by_film[1];

    if (!first && grid_.own.holds(before[1]))
      add(index(before[0], before[1]), 1, face, {Stencil::own, along_x ? Stencil::east : Stencil::north});
    if (!last && grid_.own.holds(j))
      add(index(i, j), -1, face, {along_x ? Stencil::west : Stencil::south, Stencil::own});
  }

  /// Through the face between a cell and the one before it along x.
  void add_carried(int i, int j, double speed, double curved) {
    const std::array<double, 3> weights = upwind_weights(grid_.x, i - 1, curved);
    for (int k = 0; k < 3; ++k) {
      if (weights[k] == 0) continue;
      const CellState& cell = state(i - 2 + k, j);
      const double rate = speed * grid_.y.width(j) * weights[k];
      const auto add_to = [&](std::size_t at, double sign, int place) {
        balance.outflow[at] += sign * rate * cell.density.value * cell.film;
        balance.by_pressure[at][place] += sign * rate * cell.density.slope * cell.film;
        balance.by_film[at][place] += sign * rate * cell.density.value;
      };
      if (i < grid_.x.count()) add_to(index(i, j), -1, Stencil::far_west + k);
      if (i > 0) add_to(index(i - 1, j), 1, Stencil::west + k);
    }
  }

  FlowBalance balance;

 private:
  std::size_t index(int i, int j) const { return static_cast<std::size_t>(j - grid_.own.first) * grid_.x.count() + i; }
  const CellState& state(int i, int j) const {
    return states_[static_cast<std::size_t>(j - rows_.first) * grid_.x.count() + i];
  }

  void add(std::size_t at, double sign, const PoiseuilleFlow& face, std::array<Stencil::Place, 2> places) {
    balance.outflow[at] += sign * face.flow;
    balance.conductance[at] += sign * face.by_pressure[sign > 0 ? 0 : 1];
    for (int side = 0; side < 2; ++side) {
      balance.by_pressure[at][places[side]] += sign * face.by_pressure[side];
      balance.by_film[at][places[side]] += sign * face.by_film[side];
    }
  }

  const GradedGrid& grid_;
  double viscosity_;
  RowRange rows_;
  std::vector<CellState> states_;
};

}  // namespace

FlowBalance balance_flows(const GradedGrid& grid, const Oil& oil, double mean_speed, const PlaneFunction& in_inlet,
                          const CellValues& pressure, const CellValues& film) {
  Assembly assembly(grid, oil, pressure, film);
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i <= grid.x.count(); ++i) {
      assembly.add_poiseuille_flow(i, j, true);
      assembly.add_carried(i, j, mean_speed, in_inlet({grid.x.edges[i], grid.y.center(j)}));
    }
  if (!grid.is_line() && grid.own.count() > 0)
    for (int j = grid.own.first; j <= grid.own.end; ++j)
      for (int i = 0; i < grid.x.count(); ++i) assembly.add_poiseuille_flow(i, j, false);
  return std::move(assembly.balance);
}

}  // namespace tribofem::ehl
