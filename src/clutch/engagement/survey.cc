#include "clutch/engagement/survey.h"

#include "mesh/generators.h"
#include "numerics/lagrange.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd face_displacement(const MeshedClutch& clutch, const SlipState& state) {
  VectorXd displacement = clutch.swelling(state.heat);
  if (clutch.flexure) displacement -= clutch.flexure->flexibility * clutch.forces_on_face(state);
  return displacement;
}

ClutchRecord record_of(const MeshedClutch& clutch, const SlipState& state) {
  const MatrixXd rise = clutch.modes.rise(state.heat);
  const VectorXd displacement = face_displacement(clutch, state);
  ClutchRecord record{
      state.time,
      state.motor_speed,
      state.driven_speed,
      clutch.torque(state.traction),
      largest_in_section(clutch.section.radii, rise),
      clutch.modes.stored_heat(state.heat) / clutch.modes.capacity(),
      0,
      displacement[0] - displacement[displacement.size() - 1],
      clutch.flexure ? largest_in_section(clutch.section.radii, clutch.flexure->thermal_stress(rise)) : 0,
      displacement.maxCoeff() - displacement.minCoeff(),
      clutch.modes.areas.dot(rise.rightCols<1>()) / clutch.modes.areas.sum(),
      state.force};
  clutch.lining->describe(state, record);
  return record;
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

/// The history is that of the slip alone.
void add_film_figures(const std::vector<ClutchRecord>& history, const std::vector<double>& kinks,
                      ClutchFigures& figures) {
  const ClutchRecord& end = history.back();
  figures[ClutchFigure::final_film] = end.mean_film;
  figures[ClutchFigure::peak_oil_pressure] = peak_of(history, &ClutchRecord::oil_pressure, kinks).y;
  figures[ClutchFigure::least_damping] = -peak_of(history, &ClutchRecord::damping, kinks, -1).y;
  if (history.size() < 4) return;
  const auto later = std::find_if(history.begin() + 2, history.end() - 2,
                                  [&](const ClutchRecord& at) { return at.time >= end.time / 2; });
  const std::vector<double> weights =
      lagrange::value_weights({later[-2].time, later[-1].time, later[0].time, later[1].time}, end.time / 2);
  double midway = 0;
  for (int k = 0; k < 4; ++k) midway += weights[k] * later[k - 2].torque;
  if (midway > 0) figures[ClutchFigure::end_torque_ratio] = end.torque / midway;
}

}  // namespace

SurveyedEngagement survey_engagement(MeshedClutch& clutch, const Pace& pace, int number, const ClutchState& start,
                                     const Progress& progress) {
  SurveyedEngagement result;
  std::vector<ClutchRecord>& history = result.history;
  bool lifts_off = false;
  EngagementRun engagement(clutch, pace, number, [&](const SlipState& state, bool is_frame) {
    lifts_off = lifts_off || (!clutch.model.wet && state.overlap.maxCoeff() > 0 && state.overlap.minCoeff() < 0);
    if (!is_frame) history.push_back(record_of(clutch, state));
    if (is_frame) result.frames.push_back(state);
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
  kinks.insert(kinks.end(), clutch.model.force_corners.begin(), clutch.model.force_corners.end());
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
  record.worn_volume = clutch.lining->areas.dot(end.wear);
  record.deepest_wear = clutch.lining->deepest(end.wear);

  const std::vector<ClutchRecord> slip(
      history.begin(),
      std::find_if(history.begin(), history.end(), [&](const ClutchRecord& at) { return at.time > end.time; }));
  result.figures = {{ClutchFigure::rotation, end.rotation},
                    {ClutchFigure::peak_force, peak_of(slip, &ClutchRecord::force, kinks).y},
                    {ClutchFigure::peak_torque, peak_of(slip, &ClutchRecord::torque, kinks).y},
                    {ClutchFigure::face_rise, peak_of(history, &ClutchRecord::face_rise, kinks).y},
                    {ClutchFigure::last_end_slip, record.locks ? clutch.model.final_slip : end.slip()}};
  if (!clutch.model.wet) return result;
  result.figures[ClutchFigure::viscous_energy] = end.viscous_work;
  add_film_figures(slip, kinks, result.figures);
  return result;
}

void append_face(const MeshedClutch& clutch, int number, const SlipState& state, std::vector<FacePoint>& points) {
  const ElementLine& radii = clutch.section.radii;
  const VectorXd rise = clutch.modes.face_rise(state.heat);
  const VectorXd displacement = face_displacement(clutch, state);
  const VectorXd wear = clutch.lining->over_radius(state.wear);
  for (const double radius : even_lines(radii.ends.front(), radii.ends.back(), 120)) {
    const VectorXd shapes = radii.shapes_at(radius);
    points.push_back({number, state.time, radius, std::max(shapes.dot(state.overlap), 0.0) / clutch.model.coverage,
                      shapes.dot(rise), shapes.dot(displacement), std::max(shapes.dot(wear), 0.0)});
  }
}

}  // namespace tribofem
