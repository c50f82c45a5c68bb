#include "problems/bearings/sensor_keys.h"

#include <algorithm>

namespace tribofem {

SensorKeys::SensorKeys(Declarations& group, Face face) : face_(face) {
  position_ = &group
                   .quantities("Sensors/Position", si::number,
                               "Of each sensor on every pad: from the inlet, over the pad's span. Sensors read the "
                               "face's temperature, from a field.")
                   .at_least(0)
                   .at_most(1)
                   .example("0.75");
  if (face == Face::bore)
    angles_ = &group.quantities("Sensors/Angles", si::angle, "Or the angle of each in the bore.")
                   .at_least(-2 * pi)
                   .at_most(2 * pi)
                   .example("20 deg, 50 deg");
  const std::string each = " One for all, or one for each.";
  across_ = face == Face::sector
                ? &group.quantities("Sensors/Radius", si::length, "Without it, the mean radius." + each)
                       .positive()
                       .example("105 mm")
                : &group.quantities("Sensors/Offset", si::length, "Across the sliding, from the middle." + each)
                       .usually(0, 5)
                       .example("10 mm");
  hottest_ =
      &group.result("sensor_temperature", si::temperature, "The highest among the sensors; sensors.csv has all.");
}

void SensorKeys::read(Case& input, const Pads& pads, Lubricant& oil) const {
  const bool by_angle = angles_ != nullptr && input.has(*angles_);
  const Key& key = by_angle ? *angles_ : *position_;
  if (!input.has(key)) return;
  if (!oil.has_temperature_field())
    throw input.refusal(key, "sensors read a field of temperature: set Heat/Model = full.");
  if (by_angle && input.has(*position_))
    throw input.refusal(key, "give this or " + position_->path + ", and not both.");
  if (!by_angle && pads.inlets.empty()) throw input.refusal(key, "this bore has no pads: give Sensors/Angles.");
  input.blame("sensors", key);

  const std::vector<double> along = input.quantities(key);
  const std::vector<double> across = input.has(*across_) ? input.quantities(*across_) : std::vector{pads.middle};
  if (along.size() > 1 && across.size() > 1 && along.size() != across.size())
    throw input.refusal(*across_,
                        "expected one value, or one for each of the " + std::to_string(along.size()) + " sensors.");
  for (const double inlet : by_angle ? std::vector{0.0} : pads.inlets)
    for (std::size_t k = 0; k < std::max(along.size(), across.size()); ++k)
      oil.heating->field->sensors.push_back(
          {inlet + (by_angle ? 1 : pads.span) * along[k % along.size()], across[k % across.size()]});
}

void SensorKeys::report(const Lubricant& oil, const FilmState& state, Run& run) const {
  const std::vector<double>& temperatures = state.sensor_temperatures;
  if (temperatures.empty()) return;
  double largest_rise = 0;
  for (const double temperature : temperatures)
    largest_rise = std::max(largest_rise, std::abs(temperature - oil.heating->supply_temperature));
  const std::optional<double> error = scaled(state.resolution.error_of(Figure::sensor_temperatures), largest_rise);
  const double hottest = *std::max_element(temperatures.begin(), temperatures.end());
  run.report.set(*hottest_, hottest, scaled(error, 1 / hottest));
  run.write_table("sensors.csv", [&] {
    Table table{{{"sensor", si::number},
                 face_ == Face::slider ? Table::Column{"x", si::length} : Table::Column{"angle", si::angle},
                 {face_ == Face::sector ? "radius" : "offset", si::length},
                 {"temperature", si::temperature},
                 {"temperature_error", si::temperature_rise}}};
    for (const Vec2 place : oil.heating->field->sensors) {
      const std::size_t k = table.rows.size();
      table.rows.push_back(
          {static_cast<double>(k + 1), place.x, place.y, temperatures[k], error.value_or(not_a_number)});
    }
    return table;
  });
}

}  // namespace tribofem
