#include "clutch/wear/wear_stepper.h"

#include <numeric>

#include "core/foresee.h"
#include "numerics/roots.h"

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

Nodal WearStepper::wearing_pressures(const Nodal& pressures) const {
  if (!lining_.wear_law) return pressures;
  Nodal wearing(pressures.size());
  collectively(face_.comm(), [&] {
    for_each_foreseen(wearing.size(), [&](std::size_t i) {
      wearing[i] = wear_by(lining_.wear_law, lining_.rubbing(pressures[i], face_.radius[i])) / lining_.wear_factor();
    });
  });
  return wearing;
}

double WearStepper::torque(const Nodal& pressures) const {
  if (!lining_.friction_law)
    return lining_.friction_coefficient * face_.integral([&](std::size_t i) { return face_.radius[i] * pressures[i]; });
  Nodal tractions(pressures.size());
  collectively(face_.comm(), [&] {
    for_each_foreseen(tractions.size(), [&](std::size_t i) {
      if (pressures[i] > 0)
        tractions[i] = pressures[i] * friction_by(lining_.friction_law, lining_.rubbing(pressures[i], face_.radius[i]));
    });
  });
  return face_.integral([&](std::size_t i) { return face_.radius[i] * tractions[i]; });
}

// Newton's method: at each node the law is replaced by its tangent, which the foundation solves as it does Reye's.
std::optional<Advance> WearStepper::solve_stage(WearStage stage, LiningContact& contact) {
  if (!lining_.wear_law) return foundation_->solve(stage, contact);
  constexpr double least_steepness = 1e-4;  // a flat tangent would make a shear layer's plate rigid
  Nodal predictor(face_.size());
  Nodal steepness(face_.size());
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Nodal before = contact.pressure;
    const double peak = largest_of(face_.comm(), before);
    Nodal raised = before;
    for (double& pressure : raised) pressure += 1e-7 * (pressure + 1e-3 * peak + 1);
    const Nodal wearing = wearing_pressures(before);
    const Nodal wearing_raised = wearing_pressures(raised);
    for (std::size_t i = 0; i < face_.size(); ++i) {
      steepness[i] = std::max((wearing_raised[i] - wearing[i]) / (raised[i] - before[i]), least_steepness);
      predictor[i] = stage.predictor[i] - stage.wear_factor * face_.radius[i] * (wearing[i] - steepness[i] * before[i]);
    }
    const auto advance =
        foundation_->solve({predictor, stage.wear_factor, stage.force, stage.advance, &steepness}, contact);
    if (!advance) break;
    stage.advance = *advance;
    double change = 0;
    for (std::size_t i = 0; i < face_.size(); ++i) change = std::max(change, std::abs(contact.pressure[i] - before[i]));
    if (max_over(face_.comm(), change) <= 1e-7 * peak) return advance;
  }
  return std::nullopt;
}

// The interference is carried along, and not taken as a - g - w, which cancels once the wear is deep.
double WearStepper::step(const WearState& from, const Clamping& clamping, double rotation, WearState& to,
                         const esdirk::Method& method) {
  const double factor = lining_.wear_factor() * rotation;
  const std::size_t size = face_.size();
  to.contact = from.contact;
  to.wear.resize(size);
  wearing_[0] = wearing_pressures(from.contact.pressure);
  double mean_torque = method.weights()[0] * torque(from.contact.pressure);
  Advance rate{clamping.approach_rate, {}};
  for (int stage = 1; stage < method.stages; ++stage) {
    for (std::size_t i = 0; i < size; ++i) {
      double pressure = 0;
      for (int j = 0; j < stage; ++j) pressure += method.table[stage][j] * wearing_[j][i];
      scratch_[i] = from.contact.interference[i] - factor * face_.radius[i] * pressure;
    }
    const double turned = method.times[stage] * rotation;
    const auto advance = solve_stage({scratch_, method.diagonal() * factor, clamping.force, turned * rate}, to.contact);
    if (!advance) return infinity;
    if (clamping.force) rate = (1 / turned) * *advance;
    wearing_[stage] = wearing_pressures(to.contact.pressure);
    mean_torque += method.weights()[stage] * torque(to.contact.pressure);
  }

  double error = 0;
  for (std::size_t i = 0; i < size; ++i) {
    double wearing = 0;
    double embedded = 0;
    for (int j = 0; j < method.stages; ++j) {
      wearing += method.weights()[j] * wearing_[j][i];
      embedded += method.embedded_weights[j] * wearing_[j][i];
    }
    const double wear_per_pressure = factor * face_.radius[i];
    to.wear[i] = from.wear[i] + wear_per_pressure * wearing;
    // Where the plate bears, a long step wears its own error away.
    const double last = to.contact.pressure[i];
    const double damping =
        last > 0 ? method.diagonal() * wear_per_pressure * lining_.stiffness * (wearing_[method.stages - 1][i] / last)
                 : 0;
    error += face_.area[i] * wear_per_pressure * std::abs(wearing - embedded) / (1 + damping);
  }
  to.rotation = from.rotation + rotation;
  to.approach = from.approach + rate.at_pivot * rotation;
  to.tilt = from.tilt + rotation * rate.tilt;
  to.friction_work = from.friction_work + mean_torque * rotation;
  return lining_.stiffness * sum_over(face_.comm(), error);
}

WearRecord WearStepper::record(const WearState& state) const {
  const auto& [interference, deflection, pressure] = state.contact;
  Nodal closure(face_.size());  // positive in contact, and minus the separation elsewhere
  for (std::size_t i = 0; i < face_.size(); ++i)
    closure[i] = pressure[i] / lining_.stiffness + (interference[i] - deflection[i]);
  const double volume = face_.integral([&](std::size_t i) { return state.wear[i]; });
  return {state.rotation,
          force(state),
          torque(pressure),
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

/// By least squares over the nodes that wear.
Advance WearStepper::best_plane(const Nodal& wearing) const {
  std::vector<double> products(9);
  std::vector<double> moments(3);
  for (std::size_t i = 0; i < face_.size(); ++i) {
    const std::array terms{1.0, face_.levers[i].x, face_.levers[i].y};
    for (int k = 0; k < 3; ++k) moments[k] += face_.area[i] * terms[k] * wearing[i] * face_.radius[i];
    for (int k = 0; k < 9 && wearing[i] > 0; ++k) products[k] += face_.area[i] * terms[k / 3] * terms[k % 3];
  }
  sum_over(face_.comm(), products);
  sum_over(face_.comm(), moments);
  const std::vector<double> plane = solve_dense(products, moments);
  return plane.empty() ? Advance{} : Advance{plane[0], {plane[1], plane[2]}};
}

double WearStepper::unevenness(const WearState& state, const Clamping& clamping) const {
  const Nodal wearing = wearing_pressures(state.contact.pressure);
  if (face_.tilts) {
    const Advance plane = lining_.wear_law ? best_plane(wearing) : force(state) * run_in_plane_;
    const auto even = [&](std::size_t i) { return std::max(plane.at(face_.levers[i]), 0.0); };
    return face_.integral([&](std::size_t i) { return std::abs(wearing[i] * face_.radius[i] - even(i)); }) /
           face_.integral(even);
  }
  const auto mean_deviation = [&](double from) {
    return face_.integral([&](std::size_t i) { return std::abs(wearing[i] * face_.radius[i] - from); }) /
           face_.total_area;
  };
  const double even = clamping.force ? mean_deviation(0) : clamping.approach_rate / lining_.wear_factor();
  return even > 0 ? mean_deviation(even) / even : infinity;
}

}  // namespace tribofem
