#include "problems/clutch/coupled_engagement.h"

namespace tribofem::coupled_engagement {
namespace {

Table stop_table(const std::vector<ClutchRecord>& history, double slip_time) {
  Table table{{{"time", si::time},
               {"speed", si::angular_speed},
               {"torque", si::torque},
               {"force", si::force},
               {"power_loss", si::power},
               {"peak_pressure", si::pressure}}};
  for (const ClutchRecord& at : history)
    if (at.time <= slip_time)
      table.rows.push_back(
          {at.time, at.motor_speed, at.torque, at.force, at.torque * std::max(at.motor_speed, 0.0), at.peak_pressure});
  return table;
}

/// From the start of the free run to the end of the slip.
Table history_table(const CoupledClutch& clutch, const std::vector<ClutchRecord>& history, double slip_time) {
  if (!clutch.stays_clamped) return stop_table(history, slip_time);
  const theory::Driveline& line = clutch.line;
  Table table = engagement_results::empty_history();
  table.columns.push_back({"peak_pressure", si::pressure});
  if (clutch.wet)
    table.columns.insert(table.columns.end(), {{"viscous_torque", si::torque},
                                               {"asperity_torque", si::torque},
                                               {"force", si::force},
                                               {"oil_force", si::force},
                                               {"mean_film", si::length},
                                               {"least_film", si::length},
                                               {"outflow", si::flow}});
  constexpr int intervals = 100;
  for (int i = 0; i < intervals && line.free_time > 0; ++i) {
    const double running = line.free_time * i / intervals;
    table.rows.push_back({running - line.free_time, line.motor.speed_after(running, line.initial_speed, 0), 0, 0, 0, 0,
                          0, 0, 0, 0, history[0].mean_film, history[0].least_film, 0});
  }
  for (const ClutchRecord& at : history)
    if (at.time <= slip_time)
      table.rows.push_back({at.time, at.motor_speed, at.driven_speed, at.torque,
                            at.torque * std::max(at.motor_speed - at.driven_speed, 0.0), at.peak_pressure,
                            at.viscous_torque, at.torque - at.viscous_torque, at.force, at.oil_force, at.mean_film,
                            at.least_film, at.outflow});
  for (auto& row : table.rows) row.resize(table.columns.size());
  return table;
}

/// Of the engagements from `first` on, for as long as they follow each other.
Table temperature_table(const CoupledClutch& clutch, const CoupledResult& result, int first) {
  Table table = engagement_results::empty_temperatures();
  if (clutch.elasticity)
    table.columns.insert(table.columns.end(), {{"coning", si::length}, {"peak_thermal_stress", si::pressure}});
  for (int number = first; result.histories.count(number) > 0; ++number)
    for (const ClutchRecord& at : result.histories.at(number)) {
      table.rows.push_back(
          {(number - first) * clutch.period.value_or(0) + at.time, at.peak_rise, at.mean_rise, at.coning, at.stress});
      table.rows.back().resize(table.columns.size());
    }
  return table;
}

Table face_table(const CoupledResult& result, const EngagementRecord& engagement) {
  Table table{{{"time", si::time},
               {"radius", si::length},
               {"pressure", si::pressure},
               {"temperature_rise", si::temperature_rise},
               {"displacement", si::length}}};
  for (const FacePoint& at : result.faces)
    if (at.engagement == engagement.number && at.time <= engagement.slip_time)
      table.rows.push_back({at.time, at.radius, at.pressure, at.rise, at.displacement});
  return table;
}

Table duty_table(const CoupledResult& result) {
  Table table{{{"engagement", si::number},
               {"slip_time", si::time},
               {"mean_torque", si::torque},
               {"dissipated_energy", si::energy},
               {"peak_temperature_rise", si::temperature_rise},
               {"peak_pressure", si::pressure},
               {"worn_volume", si::volume},
               {"maximum_wear_depth", si::length}}};
  for (const EngagementRecord& at : result.duty)
    table.rows.push_back({1.0 * at.number, at.slip_time, at.mean_torque, at.energy, at.peak_rise, at.peak_pressure,
                          at.worn_volume, at.deepest_wear});
  return table;
}

Table worn_face_table(const CoupledResult& result) {
  Table table{
      {{"engagement", si::number}, {"radius", si::length}, {"wear_depth", si::length}, {"pressure", si::pressure}}};
  for (const FacePoint& at : result.worn_faces)
    table.rows.push_back({1.0 * at.engagement, at.radius, at.wear, at.pressure});
  return table;
}

}  // namespace

void write_tables(const Request& request, const CoupledResult& result, const Run& run) {
  const auto write_engagement = [&](const EngagementRecord& engagement, const std::string& ending) {
    run.write_table("history" + ending, [&] {
      return history_table(request.clutch, result.histories.at(engagement.number), engagement.slip_time);
    });
    run.write_table("face" + ending, [&] { return face_table(result, engagement); });
    if (request.heated.plate && result.histories.count(engagement.number - 1) == 0)
      run.write_table("temperature" + ending,
                      [&] { return temperature_table(request.clutch, result, engagement.number); });
  };
  write_engagement(result.duty.front(), ".csv");
  if (result.duty.size() > 1) {
    write_engagement(result.duty.back(), "_last.csv");
    run.write_table("duty.csv", [&] { return duty_table(result); });
  }
  if (!result.worn_faces.empty()) run.write_table("worn_face.csv", [&] { return worn_face_table(result); });
}

}  // namespace tribofem::coupled_engagement
