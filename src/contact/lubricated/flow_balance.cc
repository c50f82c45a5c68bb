// Through a face flows u rho h - rho h^3 / (12 eta) dp/dn, with u along x only.
#include "contact/lubricated/flow_balance.h"

#include "core/foresee.h"
#include "core/parallel.h"

namespace tribofem::ehl {
namespace {

struct CellState {
  double pressure = 0;
  double film = 0;
  double root_of_film = std::sqrt(film);
  Sloped density = {1, 0};
  Sloped log_fluidity = {};  ///< of rho / eta, over its ambient value
  double fluidity = 1;
  double carried = 1;
  double across = 0;  ///< the logarithm of the conductance along y over that along x
  double softness = 0;
};

CellState state_of(const Oil& oil, double pressure, double film, double offset, double relief) {
  const Sloped compression = oil.compression(pressure);
  const Sloped thickening = oil.thickening(pressure);
  const double density = std::exp(compression.value);
  const double logarithm = compression.value - (1 - relief) * thickening.value + offset;
  return {pressure,
          film,
          std::sqrt(film),
          {density, density * compression.slope},
          {logarithm, compression.slope - (1 - relief) * thickening.slope},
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
  const double drop = from.pressure - to.pressure;
  const Sloped thinning =
      thinning_by(square(root) * drop / (from_width + to_width) * (from.softness + to.softness) / 2);
  const double factor = thinning.value * conductance * cube(square(root)) * 2 / (from_width + to_width);
  const double flow = factor * mean * drop;
  const double by_drop = (1 + thinning.slope) * mean;
  const double by_root = (3 + thinning.slope) * flow / root;
  return {flow,
          {factor * (by_from * drop + by_drop), factor * (by_to * drop - by_drop)},
          {by_root * (1 - share) / from.root_of_film, by_root * share / to.root_of_film}};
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
  Assembly(const GradedGrid& grid, const Oil& oil, const CellValues& pressure, const CellValues& film,
           const FlowCorrections& factors)
      : grid_(grid),
        viscosity_(oil.viscosity),
        rows_(overlap({grid.own.first - 1, grid.own.end + 1}, {0, grid.y.count()})) {
    const Rows pressures = Rows::around_own(grid, pressure);
    const Rows films = Rows::around_own(grid, film);
    const int columns = grid.x.count();
    std::vector<Rows> corrections;
    if (any_over(grid.comm, !factors.along.empty()))
      for (const CellValues* values :
           {&factors.along, &factors.relief, &factors.carried, &factors.across, &factors.softness})
        corrections.push_back(Rows::around_own(grid, *values));
    states_.resize(static_cast<std::size_t>(rows_.count()) * columns);
    for_each_foreseen(states_.size(), [&](std::size_t at) {
      const int i = static_cast<int>(at) % columns;
      const int j = rows_.first + static_cast<int>(at) / columns;
      const auto correction = [&](int which) { return corrections.empty() ? 0 : corrections[which](i, j); };
      states_[at] = state_of(oil, pressures(i, j), films(i, j), correction(0), correction(1));
      if (corrections.empty()) return;
      states_[at].carried = correction(2);
      states_[at].across = correction(3) - correction(0);
      states_[at].softness = correction(4);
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
    CellState from = first ? CellState{0, state(i, j).film} : state(before[0], before[1]);
    CellState to = last ? CellState{0, from.film} : state(i, j);
    for (CellState* side : {&from, &to})
      if (!along_x && side->across != 0) side->fluidity = std::exp(side->log_fluidity.value += side->across);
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
      const double rate = speed * grid_.y.width(j) * weights[k] * cell.carried;
      const auto add_to = [&](std::size_t at, double sign, int place) {
        balance.outflow[at] += sign * rate * cell.density.value * cell.film;
        balance.by_pressure[at][place] += sign * rate * cell.density.slope * cell.film;
        balance.by_film[at][place] += sign * rate * cell.density.value;
      };
      if (i < grid_.x.count()) add_to(index(i, j), -1, Stencil::far_west + k);
      if (i > 0) add_to(index(i - 1, j), 1, Stencil::west + k);
    }
  }

  void add_stored(int i, int j, double rate, double before) {
    const CellState& cell = state(i, j);
    const std::size_t at = index(i, j);
    const double area = grid_.x.width(i) * grid_.y.width(j);
    balance.outflow[at] += area * (rate * cell.density.value * cell.film - before);
    balance.by_pressure[at][Stencil::own] += area * rate * cell.density.slope * cell.film;
    balance.by_film[at][Stencil::own] += area * rate * cell.density.value;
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
                          const CellValues& pressure, const CellValues& film, const FlowCorrections& factors,
                          const Storage& storage) {
  Assembly assembly(grid, oil, pressure, film, factors);
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i <= grid.x.count(); ++i) {
      assembly.add_poiseuille_flow(i, j, true);
      assembly.add_carried(i, j, mean_speed, in_inlet({grid.x.edges[i], grid.y.center(j)}));
    }
  if (!grid.is_line() && grid.own.count() > 0)
    for (int j = std::max(grid.own.first, grid.is_mirrored ? 1 : 0); j <= grid.own.end; ++j)
      for (int i = 0; i < grid.x.count(); ++i) assembly.add_poiseuille_flow(i, j, false);
  FlowBalance& balance = assembly.balance;
  grid.for_each([&](int i, int j, std::size_t at) {
    if (storage.rate > 0) assembly.add_stored(i, j, storage.rate, storage.before[at]);
    balance.kinds.push_back(pressure[at] > 0 || balance.outflow[at] < 0 ? FlowBalance::Kind::film
                                                                        : FlowBalance::Kind::cavity);
  });
  return std::move(balance);
}

}  // namespace tribofem::ehl
