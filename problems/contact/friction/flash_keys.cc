#include "problems/contact/friction/flash_keys.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "theory/friction_contact.h"

namespace tribofem::flash_keys {

Declarations declared;
Declarations of_bodies;

namespace {

const std::array keys{BodyKeys(of_bodies, "Body 1"), BodyKeys(of_bodies, "Body 2")};

const Key* declare_temperature(const std::string& section) {
  return &declared
              .quantity(section + "/Temperature", si::temperature,
                        "Of the body away from the contact. A wear law sees this one.")
              .positive()
              .example("80 degC");
}
const std::array temperatures{declare_temperature("Body 1"), declare_temperature("Body 2")};

const Key* declare_coating(const std::string& section) {
  return &of_bodies.quantity(section + "/Coating conductivity", si::thermal_conductivity, "Of the layer, for its heat.")
              .positive()
              .example("2 W/(m K)");
}
const std::array coatings{declare_coating("Body 1"), declare_coating("Body 2")};

const Result& peak_rise = declared.result("peak_temperature_rise", si::temperature_rise,
                                          "The flash: the largest rise by the heat of friction.");
const Result& heat_share =
    declared.result("body_1_heat_share", si::number, "The share of that heat that enters Body 1.");
[[maybe_unused]] const Result& peak =
    declared.result("peak_temperature", si::temperature, "In the contact, if the bodies have temperatures.");
[[maybe_unused]] const Result& heat_flow =
    declared.result("body_1_heat_flow", si::power, "All that then enters Body 1 through the contact.");

/// A layer that is thin against the depth that the heat reaches only lies in its way.
double read_resistance(Case& input, const Contact& contact, int body, double conductivity) {
  const std::vector<Coating> layers = contact.bodies[body].layers();
  if (layers.empty()) return 0;
  const std::vector<double> own = contact_inputs::read_for_layers(input, *coatings[body], body);
  double resistance = 0;
  for (std::size_t k = 0; k < layers.size(); ++k) resistance += layers[k].thickness * (1 / own[k] - 1 / conductivity);
  return resistance;
}

}  // namespace

void check_coating(const friction::HeatedBody& heated, int index, const Body& body, double reach, double speed,
                   Report& report) {
  const double thickness = body.coated_depth();
  if (thickness == 0) return;
  const double conductivity = 1 / (heated.resistance / thickness + 1 / heated.conductivity);
  const double depth = std::min(reach, std::sqrt(2 * reach * conductivity / (heated.heat_capacity * std::abs(speed))));
  const double contrast = std::abs(heated.conductivity / conductivity - 1);
  if (thickness * std::min(contrast, 1.0) > 0.3 * depth ||
      (heated.resistance < 0 && contrast * thickness > 0.03 * depth))
    report.warn(
        "the heat reaches about " + show(depth, si::length) + " deep in the coating of Body " +
        std::to_string(index + 1) +
        ", which the model takes as a thin skin that may only hinder it. The temperature is too high: for a thick "
        "layer, give its own properties as the body's.");
}

BodyKeys::BodyKeys(Declarations& group, const std::string& section)
    : conductivity(group.quantity(section + "/Conductivity", si::thermal_conductivity, "For the heat of the contact.")
                       .positive()
                       .example("46 W/(m K)")),
      density(group.quantity(section + "/Density", si::density, "Likewise.").positive().example("7850 kg/m^3")),
      specific_heat(group.quantity(section + "/Specific heat", si::specific_heat, "Likewise.")
                        .positive()
                        .example("470 J/(kg K)")) {}

friction::HeatedBody BodyKeys::read(Case& input) const {
  return {input.quantity(conductivity), input.quantity(density) * input.quantity(specific_heat)};
}

friction::HeatedBody read_body(Case& input, const Contact& contact, int body) {
  friction::HeatedBody heated = keys[body].read(input);
  heated.resistance = read_resistance(input, contact, body, heated.conductivity);
  return heated;
}

const Key& temperature_of(int body) { return *temperatures[body]; }

std::optional<friction::Flash> read(Case& input, const Contact& contact) {
  if (!input.has(keys[0].conductivity) && !input.has(keys[1].conductivity)) return std::nullopt;
  friction::Flash flash{{read_body(input, contact, 0), read_body(input, contact, 1)}};
  if (input.has(*temperatures[0]) || input.has(*temperatures[1]))
    flash.temperatures = {input.quantity(*temperatures[0]), input.quantity(*temperatures[1])};
  return flash;
}

void report(const friction::Flash& flash, std::array<double, 2> speeds, const half_space::Problem& problem,
            const half_space::Solution& solution, Report& report) {
  constexpr double softening_rise = 700;
  contact_results::report_figures(declared, solution.figures, report);
  const Vec2 extent = solution.patch.extent.size();
  for (const int body : {0, 1})
    check_coating(flash.bodies[body], body, problem.contact.bodies[body], std::min(extent.x, extent.y) / 2,
                  speeds[body], report);
  if (const double rise = solution.figures.at(peak_rise.name).value; rise > softening_rise)
    report.warn("the flash reaches " + show(rise, si::temperature_rise) +
                ". Steel softens there, and friction and the materials' properties do not stay as they were given.");
}

void compare_with_blok(const friction::Flash& flash, std::array<double, 2> speeds, const Contact& contact, double power,
                       Report& report) {
  Vec2 semi_axes;
  double peak_pressure = 0;
  if (const auto line = contact.hertz_line())
    std::tie(semi_axes.x, peak_pressure) = std::pair(line->half_width, line->peak_pressure);
  if (const auto point = contact.hertz_point())
    std::tie(semi_axes, peak_pressure) = std::pair(Vec2{point->semi_axis_x, point->semi_axis_y}, point->peak_pressure);
  if (peak_pressure == 0 || power == 0) return;
  const auto alone = [&](int body) {
    return theory::flash_rise(power * peak_pressure / contact.load, semi_axes.x, semi_axes.y, contact.length,
                              speeds[body], flash.bodies[body].conductivity, flash.bodies[body].heat_capacity);
  };
  const double rise = theory::blok_rise(alone(0), alone(1));
  report.compare(peak_rise, rise, "Blok");
  report.compare(heat_share, rise / alone(0), "Blok");
}

}  // namespace tribofem::flash_keys
