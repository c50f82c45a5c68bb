#include "contact/wear/abrasion.h"

#include <numeric>

#include "contact/friction/effects.h"
#include "contact/friction/rubbed_contact.h"
#include "core/errors.h"
#include "core/foresee.h"
#include "core/parallel.h"

namespace tribofem::sliding_wear {
namespace {

template <class Summary>
CellValues over_rows(const half_space::Grid& grid, CellValues values, const Summary& summary) {
  for (auto row = values.begin(); row != values.end(); row += grid.nx)
    std::fill_n(row, grid.nx, summary(row, row + grid.nx));
  return values;
}

/// As steep as the law is anywhere under the load.
double steepest_slope(const Wearing& wearing, double mean, double peak) {
  if (!wearing.law) return wearing.coefficient;
  const auto slope_at = [&](double p) { return (wearing.depth_at(1.01 * p) - wearing.depth_at(p)) / (0.01 * p); };
  return std::max({slope_at(peak), slope_at(mean), wearing.depth_at(mean) / mean});
}

}  // namespace

CellValues row_sums(const half_space::Grid& grid, CellValues values) {
  return over_rows(grid, std::move(values), [](auto first, auto end) { return std::accumulate(first, end, 0.0); });
}

CellValues row_peaks(const half_space::Grid& grid, CellValues values) {
  return over_rows(grid, std::move(values), [](auto first, auto end) { return *std::max_element(first, end); });
}

// A point of a track passes through each cell of its row once for each length of the track that is slid.
Loss Abrasion::loss(int body, const CellValues& worn, const CellValues& pressure) const {
  const Wearing& wearing = model.bodies[body];
  Loss loss{CellValues(pressure.size()), CellValues(pressure.size())};
  if (!wearing.wears() || step == 0) return loss;
  CellValues bare(pressure.size());
  collectively(grid.comm, [&] {
    for_each_foreseen(bare.size(), [&](std::size_t at) { bare[at] = wearing.depth_at(pressure[at]); });
  });
  const double slope = steepest_slope(wearing, model.problem.contact.load / patch.area, patch.peak_pressure);
  const std::optional<double> track = body == 1 ? model.track : std::nullopt;
  const CellValues pressing = track ? row_sums(grid, pressure) : pressure;
  if (track) bare = row_sums(grid, std::move(bare));

  const std::vector<Coating> layers = model.problem.contact.bodies[body].layers();
  for (std::size_t at = 0; at < bare.size(); ++at) {
    const double distance = step * (track ? grid.cell.x / *track : slides[at]);
    double left = distance;
    double bottom = 0;
    std::size_t layer = 0;
    for (; layer < layers.size(); ++layer) {
      const double remaining = (bottom += layers[layer].thickness) - worn[at] - loss.depth[at];
      if (remaining <= 0) continue;
      const double rate = wearing.coatings[layer] * pressing[at];
      if (rate * left <= remaining) break;
      loss.depth[at] += remaining;
      left -= remaining / rate;
    }
    const bool is_bare = layer == layers.size();
    loss.depth[at] += left * (is_bare ? bare[at] : wearing.coatings[layer] * pressing[at]);
    loss.slope[at] = distance * (is_bare ? slope : wearing.coatings[layer]);
  }
  return loss;
}

FrettingCycle::FrettingCycle(const Model& model, const half_space::Grid& grid, double tolerance)
    : model_(model), solver_(grid, half_space::Elasticity(model.problem.contact), friction::Motion::shift) {
  solver_.tolerance = tolerance;
}

// From one turning point to the other, each cell that slips goes from the bound one way to the bound the other way. So
// the change is that of a fresh contact with twice the friction and twice the amplitude (Mindlin's and Masing's rule).
Cycle FrettingCycle::solve(const half_space::GridContact& surface, CellValues& slides) {
  const half_space::Grid& grid = surface.grid;
  const half_space::Problem& problem = model_.problem;
  CellValues bound = surface.pressure;
  for (double& value : bound) value *= 2 * problem.friction;
  friction::Grip grip;
  const auto force_at = [&](double shift) {
    grip = solver_.solve(bound, {CellValues(bound.size(), 2 * shift), CellValues(bound.size())},
                         last_ ? &last_->traction : nullptr);
    last_ = grip;
    return -friction::force_of(grid, grip).x / 2;
  };
  const half_space::Patch patch = survey_patch(surface);
  const auto [amplitude, is_force] = model_.fretting.value_or(Fretting{});
  Cycle cycle{amplitude, amplitude};
  if (is_force) {
    const double guess = shift_ > 0 ? shift_ : friction::shift_to_slide(problem, patch);
    const auto shift = friction::shift_for(amplitude, force_at, guess, shift_ > 0 ? 0.01 : 0.5, 10 * solver_.tolerance);
    if (!shift) throw bad_input("friction cannot bear this force: the bodies slide.", "tangential force");
    cycle.shift = shift_ = *shift;
  } else {
    cycle.force = force_at(amplitude);
  }
  for (std::size_t at = 0; at < slides.size(); ++at)
    slides[at] = grip.sticks[at] > 0 ? 0 : 2 * norm({grip.slip[0][at], grip.slip[1][at]});
  cycle.energy = integral(grid, friction::dissipation(grip));
  cycle.stuck_share = integral(grid, grip.sticks) / patch.area;
  return cycle;
}

}  // namespace tribofem::sliding_wear
