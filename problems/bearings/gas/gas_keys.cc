#include "problems/bearings/gas/gas_keys.h"

namespace tribofem::gas_keys {

Declarations declared;
Declarations steady;
Declarations vibration;

namespace {

const Key& fluid =
    declared
        .choice("Lubricant/Fluid", {"liquid", "gas"}, "Without it, a liquid. A gas is ideal, and has one temperature.")
        .example("gas");
const Key& ambient_pressure = declared
                                  .quantity("Lubricant/Ambient pressure", si::pressure,
                                            "Around a gas film. It is the only pressure that is absolute.")
                                  .usually(1e3, 5e7)
                                  .positive()
                                  .example("101325 Pa");
const Key& gas_constant =
    declared
        .quantity("Lubricant/Gas constant", si::specific_heat.usually(30, 4200),
                  "The specific one. With the Temperature, it serves orifices and the flow of mass.")
        .positive()
        .example("287 J/(kg K)");
const Key& heat_capacity_ratio = declared.number("Lubricant/Heat capacity ratio", "Of a gas that passes an orifice.")
                                     .above(1)
                                     .below(1.7)
                                     .example("1.4");
const Key& frequency =
    vibration
        .quantity("Operation/Vibration frequency", si::angular_speed,
                  "At which a gas film has its stiffness and damping. Without it, they are those of a slow motion.")
        .usually(0.1, 1e7)
        .at_least(0)
        .example("500 Hz");
const Result& mass_flow = declared.result("mass_flow", {"mass flow", "kg/s", "g/s", 1e3},
                                          "The gas that the supply gives, or that a seal leaks; with a Gas constant.");

}  // namespace

const Key& mean_free_path =
    declared
        .quantity("Lubricant/Mean free path", si::length,
                  "Of the gas's molecules at the ambient pressure. With it, the gas slips at the walls.")
        .usually(1e-10, 1e-4)
        .at_least(0)
        .example("66 nm");
const Result& bearing_number = steady.result("bearing_number", si::number,
                                             "Of a gas: 6 mu U L / (ambient pressure h^2), with a pad's length and "
                                             "least film, or a journal's radius and clearance.");
const Result& knudsen_number = declared.result(
    "knudsen_number", si::number, "Of a gas: its mean free path at the ambient pressure, over the least film.");

bool is_gas(Case& input) { return input.has(fluid) && input.choice(fluid) == "gas"; }

Gas read(Case& input, const OilKeys& keys, const CaseOil& viscosity) {
  input.blame("gas", fluid);
  if (viscosity.curve || viscosity.rheology || viscosity.compression)
    throw input.refusal(
        fluid, "a gas has one plain viscosity and its own law of density, and the walls hold its temperature.");
  Gas gas{input.quantity(ambient_pressure), input.optional_quantity(mean_free_path).value_or(0)};
  if (input.has(gas_constant)) {
    gas.gas_constant = input.quantity(gas_constant);
    gas.temperature = input.quantity(keys.temperature());
  }
  gas.heat_capacity_ratio = input.optional_quantity(heat_capacity_ratio).value_or(0);
  return gas;
}

void read_for_orifice(Case& input) {
  for (const Key* key : {&gas_constant, &heat_capacity_ratio}) input.quantity(*key);
}

double read_frequency(Case& input) { return is_gas(input) ? input.optional_quantity(frequency).value_or(0) : 0; }

void report_mass_flow(const Lubricant& oil, double flow, std::optional<double> error, Report& report) {
  if (oil.gas && oil.gas->ambient_density() && flow != 0)
    report.set(mass_flow, flow * *oil.gas->ambient_density(), error);
}

}  // namespace tribofem::gas_keys
