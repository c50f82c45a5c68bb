#include "clutch/engagement/slip_stepper.h"

#include <utility>

#include "numerics/esdirk.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// All that a stage integrates besides the heat: these, and then the wear at each node.
enum Entry { motor, driven, impulse, work, entries };

VectorXd entries_of(const SlipState& state) {
  VectorXd values(entries + state.wear.size());
  values << state.motor_speed, state.driven_speed, state.impulse, state.friction_work, state.wear;
  return values;
}

void set_entries(const VectorXd& values, SlipState& state) {
  state.motor_speed = values[motor];
  state.driven_speed = values[driven];
  state.impulse = values[impulse];
  state.friction_work = values[work];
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
  state.overlap = clutch_.overlap(start, clutch_.force_at(0));
  const VectorXd rise = clutch_.modes.face_rise(start.heat);
  state.traction = clutch_.traction(state.overlap, rise, state.slip());
  state.wearing = clutch_.wearing(state.overlap, rise, state.slip(), state.traction);
  state.load_turns = clutch_.torque(state.traction) >= line.load.torque;
  return state;
}

VectorXd SlipStepper::rates(const SlipState& state) const {
  const CoupledClutch& model = clutch_.model;
  const double torque = clutch_.torque(state.traction);
  VectorXd rates(entries + state.wear.size());
  rates << (model.line.motor.torque(state.motor_speed) - torque) / model.line.motor.inertia,
      state.load_turns ? (torque - model.line.load.torque) / model.line.load.inertia : 0, torque,
      torque * state.slip() / model.faces, state.slip() * state.wearing.cwiseProduct(clutch_.section.radii.nodes);
  return rates;
}

// The stage comes with the heat that it would have without a source, and with a guess of its traction and speeds.
bool SlipStepper::solve_stage(const Response& response, const VectorXd& known, SlipState& stage) const {
  const PlateModes& modes = clutch_.modes;
  const theory::Motor& line_motor = clutch_.model.line.motor;
  const VectorXd face_heat = stage.heat * modes.at_face;
  const VectorXd swelling = clutch_.swelling(stage.heat);
  const double droop = response.time * line_motor.stall_torque / (line_motor.inertia * line_motor.no_load_speed);
  double change = infinity;
  for (int iteration = 0; iteration < 25; ++iteration) {
    // The speeds come first, since the flux and the wear go with them. A light motor's own line is stiff.
    const VectorXd accelerations = rates(stage).head(2);
    stage.motor_speed = (known[motor] + response.time * accelerations[motor] + droop * stage.motor_speed) / (1 + droop);
    stage.driven_speed = known[driven] + response.time * accelerations[driven];
    set_entries(known + response.time * rates(stage), stage);
    const VectorXd source = source_of(clutch_, stage);
    if (change <= 0.01 * tolerance_ * clutch_.scales.torque) {
      stage.heat += source.asDiagonal() * response.heat;
      return true;
    }

    auto overlap = clutch_.overlap(swelling + response.swelling * source, stage.wear, clutch_.force_at(stage.time));
    if (!overlap) return false;
    stage.overlap = std::move(*overlap);
    const VectorXd rise = modes.radial * (face_heat + response.face_heat.cwiseProduct(source));
    VectorXd traction = clutch_.traction(stage.overlap, rise, stage.slip());
    const double before = change;
    change = clutch_.torque((traction - stage.traction).cwiseAbs());
    if (iteration > 2 && change > before) return false;
    stage.traction = std::move(traction);
    stage.wearing = clutch_.wearing(stage.overlap, rise, stage.slip(), stage.traction);
  }
  return false;
}

double SlipStepper::step(const SlipState& from, double step, SlipState& to) const {
  const PlateModes& modes = clutch_.modes;
  const Response response(clutch_, esdirk::diagonal * step);
  std::array<MatrixXd, esdirk::stages> heat_rates;
  std::array<VectorXd, esdirk::stages> other_rates;
  to = from;
  for (int stage = 0; stage < esdirk::stages; ++stage) {
    if (stage > 0) {
      VectorXd known = entries_of(from);
      to.heat = from.heat;
      for (int j = 0; j < stage; ++j) {
        known += step * esdirk::table[stage][j] * other_rates[j];
        to.heat += step * esdirk::table[stage][j] * heat_rates[j];
      }
      to.heat.array() *= response.kept;
      to.time = from.time + esdirk::times[stage] * step;
      if (!solve_stage(response, known, to)) return infinity;
    }
    heat_rates[stage] = source_of(clutch_, to) * modes.at_face.transpose() - (modes.rates * to.heat.array()).matrix();
    other_rates[stage] = rates(to);
  }

  MatrixXd heat_error = MatrixXd::Zero(to.heat.rows(), to.heat.cols());
  VectorXd error = VectorXd::Zero(other_rates[0].size());
  for (int j = 0; j < esdirk::stages; ++j) {
    heat_error += step * (esdirk::weights[j] - esdirk::embedded_weights[j]) * heat_rates[j];
    error += step * (esdirk::weights[j] - esdirk::embedded_weights[j]) * other_rates[j];
  }
  heat_error.array() *= response.kept;  // what the next step damps does not count
  const ClutchScales& scales = clutch_.scales;
  const double heated_capacity = modes.capacity() * scales.reach / clutch_.model.plate.thickness;
  const double of_wear = clutch_.model.stiffness.value_or(0) * error.tail(to.wear.size()).cwiseAbs().dot(modes.areas);
  return std::max({heat_error.norm() / (scales.rise * std::sqrt(heated_capacity)), of_wear / clutch_.model.force,
                   error.head(2).lpNorm<1>() / std::max(scales.speed, to.slip())}) /
         tolerance_;
}

}  // namespace tribofem
