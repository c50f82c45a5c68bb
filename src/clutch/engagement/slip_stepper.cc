#include "clutch/engagement/slip_stepper.h"

#include <utility>

#include "numerics/esdirk.h"
#include "numerics/time_driver.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// All that a stage integrates besides the heat: these, and then the wear at each node.
enum Entry { motor, driven, impulse, work, rotation, viscous_work, entries };

VectorXd entries_of(const SlipState& state) {
  VectorXd values(entries + state.wear.size());
  values << state.motor_speed, state.driven_speed, state.impulse, state.friction_work, state.rotation,
      state.viscous_work, state.wear;
  return values;
}

void set_entries(const VectorXd& values, SlipState& state) {
  state.motor_speed = values[motor];
  state.driven_speed = values[driven];
  state.impulse = values[impulse];
  state.friction_work = values[work];
  state.rotation = values[rotation];
  state.viscous_work = values[viscous_work];
  state.wear = values.tail(values.size() - entries);
}

/// The heat that enters each radial mode.
VectorXd source_of(const MeshedClutch& clutch, const SlipState& state) {
  return clutch.model.heat_share * state.slip() *
         (clutch.modes.intake * state.traction.cwiseProduct(clutch.section.radii.nodes));
}

}  // namespace

/// What a stage's own source adds to it. All stages of a step share this.
struct SlipStepper::Response {
  Response(const MeshedClutch& clutch, double implicit_time)
      : time(implicit_time),
        kept((1 + time * clutch.modes.rates).inverse()),
        heat(time * kept.matrix() * clutch.modes.at_face.asDiagonal()),
        face_heat(heat * clutch.modes.at_face),
        swelling(MatrixXd::Zero(heat.rows(), heat.rows())) {
    for (Eigen::Index j = 0; clutch.flexure && j < heat.cols(); ++j)
      swelling += clutch.flexure->swelling.middleCols(j * heat.rows(), heat.rows()) * heat.col(j).asDiagonal();
  }

  double time;
  Eigen::ArrayXXd kept;
  MatrixXd heat;  // each row per unit of its own source
  VectorXd face_heat;
  MatrixXd swelling;
};

SlipState SlipStepper::first_touch(const ClutchState& start) const {
  const theory::Driveline& line = clutch_.model.line;
  SlipState state{start, 0, line.motor.speed_after(line.free_time, line.initial_speed, 0)};
  const LiningContact::Face face = clutch_.face_of(start.heat);
  for (int round = 0; round < (clutch_.model.held_torque ? 30 : 1); ++round) {
    state.force = clutch_.force_for(state);
    clutch_.lining->touch(state, face);
  }
  state.load_turns = clutch_.torque(state.traction) >= line.load.torque;
  return state;
}

VectorXd SlipStepper::rates(const SlipState& state) const {
  const CoupledClutch& model = clutch_.model;
  const double torque = clutch_.torque(state.traction);
  VectorXd rates(entries + state.wear.size());
  rates << (model.line.motor.torque(state.motor_speed) - torque) / model.line.motor.inertia,
      state.load_turns ? (torque - model.line.load.torque) / model.line.load.inertia : 0, torque,
      torque * state.slip() / model.faces, state.slip(), state.viscous_torque * state.slip(),
      state.slip() * state.wearing.cwiseProduct(clutch_.lining->radii);
  return rates;
}

double SlipStepper::heat_scale() const {
  return clutch_.scales.rise *
         std::sqrt(clutch_.modes.capacity() * clutch_.scales.reach / clutch_.model.plate.thickness);
}

// The stage comes with the heat that it would have without a source, and with a guess of its traction and speeds.
bool SlipStepper::solve_stage(const Response& response, const VectorXd& known, SlipState& stage) const {
  const PlateModes& modes = clutch_.modes;
  const theory::Motor& line_motor = clutch_.model.line.motor;
  const MatrixXd without_radiation = modes.radiates() ? stage.heat : MatrixXd();
  LiningContact::Face unheated = clutch_.face_of(stage.heat);
  const double droop = response.time * line_motor.stall_torque / (line_motor.inertia * line_motor.no_load_speed);
  double change = infinity;
  for (int iteration = 0; iteration < (clutch_.model.wet ? 40 : 25); ++iteration) {
    // The speeds come first, since the flux and the wear go with them. A light motor's own line is stiff.
    const VectorXd accelerations = rates(stage).head(2);
    stage.motor_speed = (known[motor] + response.time * accelerations[motor] + droop * stage.motor_speed) / (1 + droop);
    stage.driven_speed = known[driven] + response.time * accelerations[driven];
    set_entries(known + response.time * rates(stage), stage);
    const VectorXd source = source_of(clutch_, stage);
    if (change <= 0.01 * tolerance_) {
      stage.heat += source.asDiagonal() * response.heat;
      return true;
    }

    const double before = std::exchange(change, 0);
    if (modes.radiates()) {
      const MatrixXd radiated = modes.radiated(stage.heat + source.asDiagonal() * response.heat);
      const MatrixXd heat = without_radiation.array() + response.time * response.kept * radiated.array();
      change = (heat - stage.heat).norm() / heat_scale();
      stage.heat = heat;
      unheated = clutch_.face_of(heat);
    }
    if (!stage.only_cools) {
      const VectorXd traction = stage.traction;
      stage.force = clutch_.force_for(stage);
      const std::optional<double> miss =
          clutch_.lining->press(stage, {unheated.swelling + response.swelling * source,
                                        unheated.rise + modes.radial * response.face_heat.cwiseProduct(source)});
      if (!miss) return false;
      change += *miss + clutch_.torque((traction - stage.traction).cwiseAbs()) / clutch_.scales.torque;
    }
    // A film's own iteration may go up before it comes down, as its cavities move.
    if (!std::isfinite(change) || (iteration > 2 && change > before && !clutch_.model.wet)) return false;
  }
  return false;
}

double SlipStepper::step(const SlipState& from, double step, SlipState& to) const {
  const PlateModes& modes = clutch_.modes;
  const Response response(clutch_, esdirk::diagonal * step);
  std::array<MatrixXd, esdirk::stages> heat_rates;
  std::array<VectorXd, esdirk::stages> other_rates;
  std::array<VectorXd, esdirk::stages> film_rates;
  to = from;
  for (int stage = 0; stage < esdirk::stages; ++stage) {
    if (stage > 0) {
      VectorXd known = entries_of(from);
      VectorXd anchor = from.film.separation;
      to.heat = from.heat;
      for (int j = 0; j < stage; ++j) {
        known += step * esdirk::table[stage][j] * other_rates[j];
        to.heat += step * esdirk::table[stage][j] * heat_rates[j];
        anchor += step * esdirk::table[stage][j] * film_rates[j];
      }
      to.heat.array() *= response.kept;
      to.time = from.time + esdirk::times[stage] * step;
      clutch_.lining->begin_stage(to, anchor, response.time);
      if (!solve_stage(response, known, to)) return infinity;
    }
    heat_rates[stage] = source_of(clutch_, to) * modes.at_face.transpose() - (modes.rates * to.heat.array()).matrix();
    if (modes.radiates()) heat_rates[stage] += modes.radiated(to.heat);
    other_rates[stage] = rates(to);
    film_rates[stage] = to.film.rate;
  }

  MatrixXd heat_error = MatrixXd::Zero(to.heat.rows(), to.heat.cols());
  VectorXd error = VectorXd::Zero(other_rates[0].size());
  VectorXd film_error = VectorXd::Zero(to.film.rate.size());
  for (int j = 0; j < esdirk::stages; ++j) {
    const double weight = step * (esdirk::weights[j] - esdirk::embedded_weights[j]);
    heat_error += weight * heat_rates[j];
    error += weight * other_rates[j];
    film_error += weight * film_rates[j];
  }
  heat_error.array() *= response.kept;  // what the next step damps does not count
  const LiningContact& lining = *clutch_.lining;
  const double of_wear = error.tail(to.wear.size()).cwiseAbs().dot(lining.areas) / (lining.give * lining.areas.sum());
  return std::max({heat_error.norm() / heat_scale(), of_wear, lining.film_error(to, film_error),
                   error.head(2).lpNorm<1>() / std::max(clutch_.scales.speed, to.slip())}) /
         tolerance_;
}

MatrixXd SlipStepper::cooled(const SlipState& from, double span) const {
  if (!clutch_.modes.radiates()) return clutch_.modes.cooled(from.heat, span);
  SlipState state = from;
  state.only_cools = true;
  state.traction.setZero();
  SlipState trial;
  // A slow cooling would let the steps grow as fast as they may, under any tolerance. Two passes would then take the
  // same ones, and their difference would not show the error.
  const double longest = clutch_.model.period.value_or(span) * std::pow(tolerance_, 0.25);
  for (StepControl control{clutch_.scales.duration}; span > 0;) {
    const double length = std::min({control.wanted, longest, span});
    if (!control.accepts(length, step(state, length, trial), {esdirk::error_order})) continue;
    std::swap(state, trial);
    span -= length;
  }
  return state.heat;
}

}  // namespace tribofem
