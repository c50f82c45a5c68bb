#include "clutch/engagement/survey.h"

#include "mesh/generators.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd forces_on_face(const MeshedClutch& clutch, const SlipState& state) {
  return state.overlap.cwiseMax(0).cwiseProduct(clutch.modes.areas);
}

VectorXd face_displacement(const MeshedClutch& clutch, const SlipState& state) {
  VectorXd displacement = clutch.swelling(state.heat);
  if (clutch.flexure) displacement -= clutch.flexure->flexibility * forces_on_face(clutch, state);
  return displacement;
}

ClutchRecord record_of(const MeshedClutch& clutch, const SlipState& state) {
  const MatrixXd rise = clutch.modes.rise(state.heat);
  const VectorXd displacement = face_displacement(clutch, state);
  return {state.time,
          state.motor_speed,
          state.driven_speed,
          clutch.torque(state.traction),
          largest_in_section(clutch.section.radii, rise),
          clutch.modes.stored_heat(state.heat) / clutch.modes.capacity(),
          state.overlap.maxCoeff() > 0 ? clutch.section.radii.largest(state.overlap, clutch.gap.rough) : 0,
          displacement[0] - displacement[displacement.size() - 1],
          clutch.flexure ? largest_in_section(clutch.section.radii, clutch.flexure->thermal_stress(rise)) : 0,
          displacement.maxCoeff() - displacement.minCoeff()};
}

/// The time and the size of the top of sign times a value. The history is smooth between the rising `kinks`.
Vec2 peak_of(const std::vector<ClutchRecord>& history, double ClutchRecord::*value, const std::vector<double>& kinks,
             int sign = 1) {
  Vec2 peak{0, -infinity};
  for (std::size_t k = 1; k < kinks.size(); ++k) {
    std::vector<Vec2> curve;
    for (const ClutchRecord& record : history)
      if (record.time >= kinks[k - 1] && record.time <= kinks[k]) curve.push_back({record.time, sign * record.*value});
    if (curve.empty()) continue;
    if (const Vec2 top = top_of_curve(evened_around_top(curve)); top.y > peak.y) peak = top;
  }
  return peak;
}

}  // namespace

SurveyedEngagement survey_engagement(MeshedClutch& clutch, const Pace& pace, int number, const ClutchState& start,
                                     const Progress& progress, const FrameWatcher& show_frame) {
  SurveyedEngagement result;
  std::vector<ClutchRecord>& history = result.history;
  bool lifts_off = false;
  EngagementRun engagement(clutch, pace, number, [&](const SlipState& state, bool is_frame) {
    lifts_off = lifts_off || (state.overlap.maxCoeff() > 0 && state.overlap.minCoeff() < 0);
    if (!is_frame) history.push_back(record_of(clutch, state));
    if (is_frame && show_frame) show_frame(state);
  });
  result.end = engagement.run(start, progress);

  const SlipState& end = engagement.end_of_slip();
  EngagementRecord& record = result.record;
  record = {number, engagement.locks(), false, lifts_off, end.time, std::max(end.driven_speed, 0.0)};
  for (const ClutchRecord& at : history) {
    record.moves_load = record.moves_load || at.driven_speed > 0;
    record.warp = std::max(record.warp, at.warp);
    record.fastest_slip = std::max(record.fastest_slip, at.motor_speed - at.driven_speed);
  }
  record.energy = clutch.model.faces * (end.friction_work - start.friction_work);
  record.mean_torque = end.time > 0 ? end.impulse / end.time : history.front().torque;
  if (end.time == 0) record.moves_load = clutch.model.line.motor.stall_torque > clutch.model.line.load.torque;

  // The heat's gradient under the face vanishes abruptly with a flux that does, so the cooling starts after the slip.
  std::vector<double> kinks{0, clutch.model.line.ramp_time, end.time, std::nextafter(end.time, infinity), infinity};
  std::sort(kinks.begin(), kinks.end());
  const Vec2 hottest = peak_of(history, &ClutchRecord::peak_rise, kinks);
  record.peak_rise = hottest.y;
  record.peak_time = hottest.x;
  record.peak_pressure = peak_of(history, &ClutchRecord::peak_pressure, kinks).y;
  record.stress = peak_of(history, &ClutchRecord::stress, kinks).y;
  const double outward = peak_of(history, &ClutchRecord::coning, kinks).y;
  const double inward = peak_of(history, &ClutchRecord::coning, kinks, -1).y;
  record.coning = outward >= inward ? outward : -inward;
  record.stored_heat = clutch.modes.stored_heat(result.end.heat);
  record.worn_volume = clutch.modes.areas.dot(end.wear);
  record.deepest_wear = clutch.deepest(end.wear);
  return result;
}

void append_face(const MeshedClutch& clutch, int number, const SlipState& state, std::vector<FacePoint>& points) {
  const ElementLine& radii = clutch.section.radii;
  const VectorXd rise = clutch.modes.face_rise(state.heat);
  const VectorXd displacement = face_displacement(clutch, state);
  for (const double radius : even_lines(radii.ends.front(), radii.ends.back(), 120)) {
    const VectorXd shapes = radii.shapes_at(radius);
    points.push_back({number, state.time, radius, std::max(shapes.dot(state.overlap), 0.0), shapes.dot(rise),
                      shapes.dot(displacement), std::max(shapes.dot(state.wear), 0.0)});
  }
}

FieldPiece draw_section(MPI_Comm comm, const MeshedClutch& clutch, const SlipState& state) {
  const auto& [radii, depths] = clutch.section;
  const MatrixXd rise = clutch.modes.rise(state.heat);
  std::vector<Field> elastic;
  if (clutch.flexure) {
    const auto [outward, upward] = clutch.flexure->displacement(rise, forces_on_face(clutch, state));
    MatrixXd vectors = MatrixXd::Zero(3, rise.size());
    vectors.row(0) = outward.reshaped();
    vectors.row(1) = upward.reshaped();
    elastic = {as_field("displacement", vectors, 3), as_field("thermal_stress", clutch.flexure->thermal_stress(rise))};
  }
  return draw_section(comm, radii, depths, rise, clutch.model.plate.initial_temperature, std::move(elastic));
}

}  // namespace tribofem
