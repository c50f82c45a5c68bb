#include "clutch/wear/wear_stepper.h"
#include <numeric>

namespace tribofem {

WearStepper::WearStepper(const FaceNodes& face, const Lining& lining)
    : face_(face),
      lining_(lining),
      foundation_(lining.shear_stiffness > 0 ? pasternak_foundation(face, lining.stiffness, lining.shear_stiffness)
                                             : winkler_foundation(face, lining.stiffness)),
      scratch_(face.size()) {
  Nodal weights(face.size());
  for (std::size_t i = 0; i < face.size(); ++i) weights[i] = face.radius[i] > 0 ? face.area[i] / face.radius[i] : 0;
  run_in_plane_.at_pivot = 1 / sum_over(face.comm(), std::accumulate(weights.begin(), weights.end(), 0.0));
  if (!face.tilts) return;
  const auto plane = Springs{face.comm(), face.levers, weights, scratch_}.balance(1, run_in_plane_);
  if (!plane)
    throw not_converged("the force acts too near the face's edge for the backing to find its balance.", "pivot");
  run_in_plane_ = *plane;
}

WearState WearStepper::start(const Nodal& gap, double approach, const Clamping& clamping) {
  const Nodal zero(face_.size());
  WearState state{0, approach, 0, zero, {zero, zero, zero}};
  for (std::size_t i = 0; i < gap.size(); ++i) state.contact.interference[i] = approach - gap[i];
  clamp(state, clamping);
  return state;
}

void WearStepper::clamp(WearState& state, const Clamping& clamping) {
  scratch_ = state.contact.interference;
  const auto advance = foundation_->solve({scratch_, 0, clamping.force, {}}, state.contact);
  if (!advance) throw not_converged("the region where the plate touches the lining did not settle.");
  state.approach += advance->at_pivot;
  state.tilt = state.tilt + advance->tilt;
}

// The interference is carried along, and not taken as a - g - w, which cancels once the wear is deep.
double WearStepper::step(const WearState& from, const Clamping& clamping, double rotation, WearState& to,
                         const esdirk::Method& method) {
  const double factor = lining_.wear_factor() * rotation;
  const std::size_t size = face_.size();
  to.contact = from.contact;
  to.wear.resize(size);
  pressures_[0] = from.contact.pressure;
  Advance rate{clamping.approach_rate, {}};
  for (int stage = 1; stage < method.stages; ++stage) {
    for (std::size_t i = 0; i < size; ++i) {
      double pressure = 0;
      for (int j = 0; j < stage; ++j) pressure += method.table[stage][j] * pressures_[j][i];
      scratch_[i] = from.contact.interference[i] - factor * face_.radius[i] * pressure;
    }
    const double turned = method.times[stage] * rotation;
    const auto advance =
        foundation_->solve({scratch_, method.diagonal() * factor, clamping.force, turned * rate}, to.contact);
    if (!advance) return infinity;
    if (clamping.force) rate = (1 / turned) * *advance;
    pressures_[stage] = to.contact.pressure;
  }

  double moment = 0;
  double error = 0;
  for (std::size_t i = 0; i < size; ++i) {
    double pressure = 0;
    double embedded = 0;
    for (int j = 0; j < method.stages; ++j) {
      pressure += method.weights()[j] * pressures_[j][i];
      embedded += method.embedded_weights[j] * pressures_[j][i];
    }
    const double wear_per_pressure = factor * face_.radius[i];
    to.wear[i] = from.wear[i] + wear_per_pressure * pressure;
    moment += face_.area[i] * face_.radius[i] * pressure;
    // Where the plate bears, a long step wears its own error away.
    const double damping = to.contact.pressure[i] > 0 ? method.diagonal() * wear_per_pressure * lining_.stiffness : 0;
    error += face_.area[i] * wear_per_pressure * std::abs(pressure - embedded) / (1 + damping);
  }
  std::vector<double> sums{moment, error};
  sum_over(face_.comm(), sums);
  to.rotation = from.rotation + rotation;
  to.approach = from.approach + rate.at_pivot * rotation;
  to.tilt = from.tilt + rotation * rate.tilt;
  to.friction_work = from.friction_work + lining_.friction_coefficient * sums[0] * rotation;
  return lining_.stiffness * sums[1];
}

WearRecord WearStepper::record(const WearState& state) const {
  const auto& [interference, deflection, pressure] = state.contact;
  Nodal closure(face_.size());  // positive in contact, and minus the separation elsewhere
  for (std::size_t i = 0; i < face_.size(); ++i)
    closure[i] = pressure[i] / lining_.stiffness + (interference[i] - deflection[i]);
  const double moment = face_.integral([&](std::size_t i) { return face_.radius[i] * state.contact.pressure[i]; });
  const double volume = face_.integral([&](std::size_t i) { return state.wear[i]; });
  return {state.rotation,
          force(state),
          lining_.friction_coefficient * moment,
          state.approach,
          volume,
          state.friction_work,
          largest_of(face_.comm(), pressure),
          smallest_of(face_.comm(), pressure),
          face_.positive_share(closure),
          deepest_wear(state)};
}

double WearStepper::force(const WearState& state) const {
  return face_.integral([&](std::size_t i) { return state.contact.pressure[i]; });
}

double WearStepper::unevenness(const WearState& state, const Clamping& clamping) const {
  if (face_.tilts) {
    const Advance plane = force(state) * run_in_plane_;
    const auto even = [&](std::size_t i) { return std::max(plane.at(face_.levers[i]), 0.0); };
    return face_.integral([&](std::size_t i) {
      return std::abs(state.contact.pressure[i] * face_.radius[i] - even(i));
    }) / face_.integral(even);
  }
  const auto mean_deviation = [&](double from) {
    return face_.integral([&](std::size_t i) { return std::abs(state.contact.pressure[i] * face_.radius[i] - from); }) /
           face_.total_area;
  };
  const double even = clamping.force ? mean_deviation(0) : clamping.approach_rate / lining_.wear_factor();
  return even > 0 ? mean_deviation(even) / even : infinity;
}

}  // namespace tribofem
