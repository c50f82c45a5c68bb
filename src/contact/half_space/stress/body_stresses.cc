#include "contact/half_space/stress/body_stresses.h"

namespace tribofem::half_space {

void add_stresses(const Contact& contact, double friction, bool measured, Solution& solution) {
  const StressProbe probe(solution.surface.grid, solution.surface.pressure);
  for (int body = 0; body < 2; ++body) {
    solution.loadings[body] = {contact.bodies[body].material.poisson_ratio, body == 0 ? -friction : friction};
    const bool alike = body == 1 && solution.loadings[1] == solution.loadings[0];
    solution.peaks[body] = alike ? solution.peaks[0] : find_stress_peaks(probe, solution.loadings[body]);
    if (!alike && !measured) include_rim(solution.surface, solution.loadings[body], solution.peaks[body]);
    const auto& [shear, von_mises] = solution.peaks[body];
    solution.summary.stresses[body] = StressPeaks{shear.value, shear.depth, von_mises.value, von_mises.depth};
  }
}

}  // namespace tribofem::half_space
