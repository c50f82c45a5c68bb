#include <algorithm>
#include <cmath>
#include <numeric>

#include "app/problem.h"
#include "core/text.h"
#include "problems/machine_elements/bearing_geometry.h"
#include "theory/rating_life.h"

namespace tribofem {
namespace {

constexpr Dimension service_time{"time", "s", "h", 1.0 / 3600};

Declarations declared;
const Key& type =
    declared.choice("Bearing/Type", {"ball", "roller"}, "The life's exponent is 3 for balls and 10/3 for rollers.")
        .starter("ball");
const Key& rating =
    declared
        .quantity("Bearing/Load rating", si::force, "The dynamic one: the load for a life of a million revolutions.")
        .positive()
        .starter("30 kN");
const Key& load =
    declared.quantity("Operation/Load", si::force, "The constant radial load, unless there is a duty cycle.")
        .at_least(0)
        .starter("4 kN");
const Key& speed =
    declared.quantity("Operation/Speed", si::angular_speed, "The constant speed; gives the life as a time.")
        .positive()
        .starter("1500 rpm");
const Key& loads = declared.quantities("Duty cycle/Loads", si::force, "The load in each part of the cycle.")
                       .at_least(0)
                       .example("2 kN, 4 kN, 9 kN");
const Key& shares =
    declared.quantities("Duty cycle/Time shares", si::number, "Each part's share of the time; together 1.")
        .at_least(0)
        .example("0.5, 0.4, 0.1");
const Key& speeds =
    declared.quantities("Duty cycle/Speeds", si::angular_speed, "The speed in each part, in place of a constant one.")
        .at_least(0)
        .example("3000 rpm, 1500 rpm, 500 rpm");

const Result& life_revolutions =
    declared.result("life_revolutions", si::number, "L10, which 90 % of such bearings reach.");
const Result& life_time = declared.result("life_time", service_time, "The same at the mean speed.");
const Result& equivalent_load = declared.result("equivalent_load", si::force, "The constant load with the same life.");
const Result& mean_speed = declared.result("mean_speed", si::angular_speed, "Over the time of a cycle.");

struct Service {
  std::vector<theory::Duty> cycle;
  std::optional<double> speed;
  std::optional<double> speed_at_most = speed;  ///< under the largest load
};

Service read_duty_cycle(Case& input) {
  const std::vector<double> forces = input.quantities(loads);
  const auto one_for_each_load = [&](const Key& key) {
    std::vector<double> values = input.quantities(key);
    if (values.size() != forces.size())
      throw input.refusal(key, "give one for each of the " + std::to_string(forces.size()) + " loads.");
    return values;
  };
  const std::vector<double> times = one_for_each_load(shares);
  const double whole = std::accumulate(times.begin(), times.end(), 0.0);
  if (std::abs(whole - 1) > 0.0101) throw input.refusal(shares, "they add up to " + to_text(whole) + ", and not to 1.");
  const std::vector<double> rates = input.has(speeds) ? one_for_each_load(speeds) : std::vector(times.size(), 1.0);

  Service service;
  for (std::size_t i = 0; i < forces.size(); ++i) service.cycle.push_back({forces[i], times[i] * rates[i]});
  if (std::none_of(service.cycle.begin(), service.cycle.end(),
                   [](const auto& part) { return part.load * part.revolutions > 0; }))
    throw input.refusal(loads, "the bearing never turns under a load, so its life has no limit.");
  service.speed = input.has(speeds) ? std::inner_product(times.begin(), times.end(), rates.begin(), 0.0) / whole
                                    : input.optional_quantity(speed);
  const auto heaviest = std::max_element(forces.begin(), forces.end()) - forces.begin();
  service.speed_at_most = input.has(speeds) ? rates[heaviest] : service.speed;
  return service;
}

void report_life(theory::RollingElement element, std::optional<double> capacity, const Service& service,
                 Report& report) {
  const double equivalent = theory::equivalent_load(element, service.cycle);
  if (capacity) {
    const double revolutions = theory::rating_life(element, *capacity, equivalent);
    report.set(life_revolutions, revolutions);
    if (service.speed) report.set(life_time, 2 * pi * revolutions / *service.speed);
  }
  report.set(equivalent_load, equivalent);
  if (service.speed) report.set(mean_speed, *service.speed);
  if (!capacity) return;
  if (std::any_of(service.cycle.begin(), service.cycle.end(),
                  [&](const auto& part) { return part.load > *capacity / 2; }))
    report.warn("a load exceeds half of the rating: the raceways may yield, which the life formula leaves out.");
  if (equivalent < *capacity / 200)
    report.warn(
        "the load is under 0.5 % of the rating: the elements may skid, and wear or the grease will end the life long "
        "before fatigue. Preload the bearing, or take a smaller one.");
}

Job read(Case& input) {
  const auto element = input.choice(type) == "ball" ? theory::RollingElement::ball : theory::RollingElement::roller;
  const std::optional<bearing_geometry::Design> design = bearing_geometry::read(input, element);
  const std::optional<double> capacity = design ? input.optional_quantity(rating) : input.quantity(rating);
  const bool has_other_load = design && (design->loads.axial != 0 || design->loads.moment.value_or(0) != 0 ||
                                         design->bearing.preload > 0 || design->bearing.clearance < 0);
  const Service service = input.has(loads) || input.has(shares)
                              ? read_duty_cycle(input)
                              : Service{{{has_other_load && !input.has(load) ? 0 : input.quantity(load), 1}},
                                        input.optional_quantity(speed)};
  double largest = 0;
  for (const theory::Duty& part : service.cycle) largest = std::max(largest, part.load);
  if (largest == 0 && !has_other_load) throw input.refusal(load, "it must be positive, or the life has no limit.");

  return [=](Run& run) {
    Service rated = service;
    if (design)
      for (theory::Duty& part : rated.cycle) part.load = design->equivalent_load(part.load);
    report_life(element, capacity, rated, run.report);
    if (design) bearing_geometry::report(*design, largest, service.speed_at_most, run);
  };
}

const Registration registration(
    {"rolling bearing", "A ball or roller bearing: its life and, from its geometry, its loads, stiffness and film.",
     element_keys::with_lubrication({&declared, &bearing_geometry::declared}), read});

}  // namespace
}  // namespace tribofem
