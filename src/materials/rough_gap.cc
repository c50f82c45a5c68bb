#include "materials/rough_gap.h"

#include "numerics/roots.h"

namespace tribofem {

RoughGap RoughGap::of(const theory::Asperities& asperities) {
  return {asperities.roughness, [asperities](double separation) { return asperities.gap(separation); },
          [asperities](double separation) { return asperities.pressure(separation); }, asperities.friction_coefficient};
}

double RoughGap::separation_at(double wanted) const {
  if (!gap || gap(wanted) <= wanted) return wanted;
  const auto excess = [&](double separation) { return gap(separation) / wanted - 1; };
  return root_of_rising(excess, wanted, roughness, -1e3 * roughness, wanted, 1e-14 * roughness).value_or(wanted);
}

}  // namespace tribofem
