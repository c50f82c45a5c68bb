#include "problems/clutch/engagement_keys.h"

#include <algorithm>

#include "problems/clutch/drive.h"

namespace tribofem::engagement_keys {

Declarations shafts;
Declarations face_count;
Declarations dry_friction;
Declarations plate;
Declarations ramp;
Declarations timing;
Declarations repeats;

namespace {

const Key& initial_speed = shafts
                               .quantity("Motor/Initial speed", si::angular_speed,
                                         "The motor's speed at the start; the driven shaft is at rest.")
                               .at_least(0)
                               .starter("200 rad/s");
const Key& held =
    shafts
        .flag("Driven/Held",
              "Whether the driven shaft cannot turn, as on a test rig. It then needs no inertia and no torque.")
        .example("true");
const Key& temperature_limit =
    plate
        .quantity("Lining/Temperature limit", si::temperature,
                  "A face that gets hotter earns a warning. It needs the plate's initial temperature.")
        .usually(300, 1500)
        .positive()
        .example("250 degC");
const Key& thickness = plate
                           .quantity("Plate/Thickness", si::length,
                                     "Of the plate behind one face; with Back = mirror, half of the whole plate. "
                                     "Without a Plate section no temperature is found.")
                           .usually(1e-4, 0.5)
                           .positive()
                           .starter("8 mm");
const Key& back = plate
                      .choice("Plate/Back", {"free", "mirror"},
                              "A free back is open to the air. A mirror is the middle of a plate that is rubbed on "
                              "both sides, which no heat crosses.")
                      .by_default("free");
const Key& conductivity =
    plate.quantity("Plate/Conductivity", si::thermal_conductivity, "The plate's thermal conductivity.")
        .positive()
        .starter("50 W/(m K)");
const Key& density =
    plate.quantity("Plate/Density", si::density, "The plate's density.").positive().starter("7200 kg/m^3");
const Key& specific_heat = plate.quantity("Plate/Specific heat", si::specific_heat, "The plate's specific heat.")
                               .positive()
                               .starter("500 J/(kg K)");
const Key& heat_share = plate
                            .number("Plate/Heat share",
                                    "The part of a face's heat that enters the plate, and not the lining. Without it, "
                                    "that follows from the lining's material.")
                            .positive()
                            .at_most(1)
                            .starter("0.9");
const Key& convection = plate
                            .quantity("Plate/Heat transfer coefficient", si::heat_transfer,
                                      "From the plate's rims, a free back and a brake's exposed face, to air at the "
                                      "initial temperature. Without it they are insulated.")
                            .at_least(0)
                            .example("60 W/(m^2 K)");
const Key& initial_temperature = plate
                                     .quantity("Plate/Initial temperature", si::temperature,
                                               "Of the plate and the air. Without it, temperatures are rises.")
                                     .positive()
                                     .example("20 degC");
const Key& lining_conductivity =
    plate
        .quantity("Lining/Conductivity", si::thermal_conductivity,
                  "With it and the next two, the heat's share follows from the two materials.")
        .positive()
        .example("0.8 W/(m K)");
const Key& lining_density =
    plate.quantity("Lining/Density", si::density, "The lining's density.").positive().example("2000 kg/m^3");
const Key& lining_specific_heat =
    plate.quantity("Lining/Specific heat", si::specific_heat, "The lining's specific heat.")
        .positive()
        .example("1100 J/(kg K)");
const Key& ramp_time =
    ramp.quantity("Operation/Ramp time", si::time,
                  "Over which the force rises linearly from zero. Without it the force comes at once.")
        .usually(1e-4, 100)
        .at_least(0)
        .example("0.3 s");
const Key& free_time = timing
                           .quantity("Operation/Free running time", si::time,
                                     "For which the motor runs up alone before the clutch starts to close.")
                           .at_least(0)
                           .example("0.2 s");

/// Two thick bodies that touch take heat in proportion to their areas, and to their effusivities sqrt(k rho c).
double share_by_materials(Case& input, const Plate& body, double coverage) {
  const double of_plate = std::sqrt(body.conductivity * body.heat_capacity);
  const double of_lining = std::sqrt(input.quantity(lining_conductivity) * input.quantity(lining_density) *
                                     input.quantity(lining_specific_heat));
  return of_plate / (of_plate + coverage * of_lining);
}

}  // namespace

const Key& faces =
    face_count.integer("Face/Count", "How many faces rub. Each bears the whole force and heats a plate of its own.")
        .at_least(1)
        .starter("2");
const Key& friction = dry_friction.number("Lining/Friction coefficient", "Between the lining and the plate.")
                          .usually(0, 2)
                          .positive()
                          .starter("0.35");
const Key& release_time = timing
                              .quantity("Operation/Release time", si::time,
                                        "How long a clutch that never locks is left to slip; its heat is found for "
                                        "that time. A coupled one is released then if it has not locked yet.")
                              .usually(1e-4, 1e4)
                              .positive()
                              .example("3 s");
const Key& engagements =
    timing
        .integer("Operation/Engagements",
                 "How often the clutch engages, while the plate keeps its heat and the lining its wear.")
        .at_least(1)
        .at_most(1e6)
        .by_default("1");
const Key& period = repeats
                        .quantity("Operation/Period", si::time,
                                  "From one engagement to the next, and from the last to the end of the run. A single "
                                  "one is followed for twice its slip time without it.")
                        .positive()
                        .example("20 s");

theory::Driveline read_driveline(Case& input) {
  theory::Driveline line;
  line.motor = drive::read_motor(input, true);
  line.initial_speed = input.quantity(initial_speed);
  if (line.initial_speed > line.motor.no_load_speed * (1 + 1e-6))
    throw input.refusal(initial_speed, "it must not exceed the no-load speed.");
  line.load = input.has(held) && input.flag(held) ? theory::DrivenLoad{1, infinity} : drive::read_load(input);
  line.ramp_time = read_ramp(input);
  line.free_time = input.optional_quantity(free_time).value_or(0);
  return line;
}

double read_ramp(Case& input) { return input.optional_quantity(ramp_time).value_or(0); }

HeatedPlate read_plate(Case& input, const theory::FrictionFace& face, bool is_needed, double coverage) {
  const std::array needed{&thickness, &conductivity, &density, &specific_heat, &heat_share, &temperature_limit};
  if (!is_needed && std::none_of(needed.begin(), needed.end(), [&](const Key* key) { return input.has(*key); }))
    return {};
  const Plate body{face.inner_radius,
                   face.outer_radius,
                   input.quantity(thickness),
                   input.quantity(conductivity),
                   input.quantity(density) * input.quantity(specific_heat),
                   input.optional_quantity(convection).value_or(0),
                   input.optional_quantity(initial_temperature).value_or(0),
                   input.choice(back) == "mirror"};
  const bool is_found = !input.has(heat_share) && (input.has(lining_conductivity) || input.has(lining_density) ||
                                                   input.has(lining_specific_heat));
  const HeatedPlate heated{body, is_found ? share_by_materials(input, body, coverage) : input.quantity(heat_share),
                           is_found, input.optional_quantity(temperature_limit)};
  if (heated.temperature_limit && !input.has(initial_temperature))
    throw input.refusal(temperature_limit, "it needs " + initial_temperature.path + ".");
  return heated;
}

}  // namespace tribofem::engagement_keys
