#include "contact/lubricated/rough_rows.h"

namespace tribofem::ehl {

Roughness touch(const RoughGap& asperities, const CellValues& separation, double negligible, CellValues& film) {
  const double step = 1e-5 * asperities.roughness;
  Roughness found{CellValues(separation.size()), CellValues(separation.size()), CellValues(separation.size(), 1)};
  film = separation;
  for (std::size_t at = 0; at < separation.size(); ++at) {
    film[at] = asperities.gap(separation[at]);
    if (film[at] != separation[at]) found.opening[at] = (asperities.gap(separation[at] + step) - film[at]) / step;
    const double pressure = asperities.contact_pressure(separation[at]);
    if (pressure <= negligible) continue;
    found.pressure[at] = pressure - negligible;
    found.stiffness[at] = (pressure - asperities.contact_pressure(separation[at] + step)) / step;
  }
  return found;
}

// The oil's pressure changes by that of the whole, plus the stiffness times that of the separation, less what is
// unexplained.
void share_load(const GradedGrid& grid, const Roughness& roughness, const CellValues& unexplained,
                FlowBalance& balance) {
  const Rows stiffness = Rows::around_own(grid, roughness.stiffness);
  const Rows opening = Rows::around_own(grid, roughness.opening);
  const Rows excess = Rows::around_own(grid, unexplained);
  grid.for_each([&](int i, int j, std::size_t at) {
    Stencil& by_pressure = balance.by_pressure[at];
    Stencil& by_film = balance.by_film[at];
    if (balance.kinds[at] == FlowBalance::Kind::cavity) {
      if (roughness.pressure[at] == 0 && unexplained[at] == 0) return;
      balance.kinds[at] = FlowBalance::Kind::dry;
      by_pressure = by_film = {};
      by_pressure[Stencil::own] = balance.conductance[at] = 1;
      balance.outflow[at] = 0;
    }
    for (std::size_t place = 0; place < Stencil::steps.size(); ++place) {
      const int k = i + Stencil::steps[place][0];
      const int l = j + Stencil::steps[place][1];
      if (k < 0 || k >= grid.x.count() || l < 0 || l >= grid.y.count()) continue;
      by_film[place] = by_film[place] * opening(k, l) + by_pressure[place] * stiffness(k, l);
      balance.outflow[at] -= by_pressure[place] * excess(k, l);
    }
  });
}

}  // namespace tribofem::ehl
