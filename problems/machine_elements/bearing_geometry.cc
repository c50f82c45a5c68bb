#include "problems/machine_elements/bearing_geometry.h"

#include <algorithm>

#include "core/text.h"
#include "numerics/convergence.h"
#include "output/terminal.h"
#include "problems/contact/lubricated/contact_heat.h"
#include "problems/contact/lubricated/contact_oil.h"

namespace tribofem::bearing_geometry {

Declarations declared;

namespace {

constexpr double degree = pi / 180;
constexpr int most_slices = 243;
constexpr Dimension turning_stiffness{"moment per angle", "N m/rad"};

const Key& length_key(const std::string& name, const std::string& help, const std::string& example) {
  return declared.quantity("Bearing/" + name, si::length, help).positive().example(example);
}

const Key& count = declared.integer("Bearing/Elements", "In one row. With it, the elements' loads are found.")
                       .at_least(3)
                       .at_most(1000)
                       .example("9");
const Key& diameter = length_key("Element diameter", "Of a ball or a roller.", "12.3 mm");
const Key& pitch_diameter = length_key("Pitch diameter", "Of the circle through their centers.", "60 mm");
const std::array grooves{&length_key("Inner groove radius", "For balls.", "6.4 mm"),
                         &length_key("Outer groove radius", "For balls.", "6.52 mm")};
const Key& length = length_key("Roller length", "Between the chamfers.", "12 mm");
const Key& crown = length_key("Crown radius", "Of a roller's profile. Without it the roller is straight.", "1.5 m");
const Key& straight = length_key("Straight length", "In the middle of a crowned roller.", "6 mm");
const Key& contact_angle = declared.quantity("Bearing/Contact angle", si::angle, "Without a load; 90 deg for thrust.")
                               .at_least(0)
                               .at_most(90 * degree)
                               .example("25 deg");
const Key& clearance = declared
                           .quantity("Bearing/Radial internal clearance", si::length,
                                     "The whole play as it runs, without a contact angle. A negative one is a preload.")
                           .usually(1e-7, 2e-3)
                           .example("15 um");
const Key& arrangement =
    declared.choice("Bearing/Rows", {"single", "back to back", "face to face"}, "Two rows are alike, and opposed.")
        .by_default("single");
const Key& spacing = length_key("Row spacing", "Between the centers of two rows' elements.", "18 mm");
const Key& preload =
    declared
        .quantity("Bearing/Preload", si::force, "Axial: of a spring on one row, or what two rows are clamped to bear.")
        .at_least(0)
        .example("300 N");
const element_keys::MaterialKeys material(declared, "Bearing");
const flash_keys::BodyKeys heat(declared, "Bearing");
const Key& axial_load =
    declared.quantity("Operation/Axial load", si::force, "Positive as the first row bears it.").example("1 kN");
const Key& moment = declared
                        .quantity("Operation/Moment", si::torque,
                                  "In the plane of the radial load. Without it the shaft keeps the rings in line.")
                        .example("10 N m");

const Result& element_load = declared.result("largest_element_load", si::force, "On one ball or roller.");
const Result& loaded = declared.result("loaded_elements", si::number, "How many bear any.");
const Result& working_angle = declared.result("contact_angle", si::angle, "Of the one that bears most.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "Hertz's, in the hardest contact.");
const Result& radial_displacement =
    declared.result("radial_displacement", si::length, "Of the inner ring from the center, with half the play.");
const Result& axial_displacement =
    declared.result("axial_displacement", si::length, "From where the preload alone leaves it.");
const Result& tilt = declared.result("tilt", si::angle, "Under a given moment.");
const Result& holding_moment = declared.result("moment", si::torque, "Otherwise, what keeps the rings in line.");
const Result& radial_stiffness = declared.result("radial_stiffness", si::stiffness, "Along the load.");
const Result& axial_stiffness =
    declared.result("axial_stiffness", si::stiffness, "These are on the matrix's diagonal.");
const Result& tilting_stiffness = declared.result("tilting_stiffness", turning_stiffness, "In the plane of the load.");

double pressure_of(const Contact& contact) {
  if (contact.load == 0) return 0;
  if (const auto line = contact.hertz_line()) return line->peak_pressure;
  return contact.hertz_point().value_or(theory::HertzPoint{}).peak_pressure;
}

struct Hardest {
  rolling::Element element;
  Contact contact;
};

Hardest hardest_of(const rolling::Bearing& bearing, const rolling::Equilibrium& state) {
  Hardest worst;
  for (const rolling::Element& element : state.elements)
    for (const int raceway : {0, 1})
      if (Contact contact = raceway_contact(bearing, element, raceway);
          pressure_of(contact) > pressure_of(worst.contact))
        worst = {element, std::move(contact)};
  return worst;
}

/// What symmetry makes zero is left as round-off by the sums.
double without_noise(double value, double size) { return std::abs(value) < 1e-8 * size ? 0 : value; }

std::vector<std::pair<const Result*, double>> results_of(const Design& design, const rolling::Equilibrium& state) {
  const rolling::Bearing& bearing = design.bearing;
  const rolling::Element& most =
      *std::max_element(state.elements.begin(), state.elements.end(),
                        [](const auto& one, const auto& other) { return one.load < other.load; });
  const double moved =
      std::hypot(state.displacement[0], state.displacement[2], state.displacement[4] * bearing.pitch_diameter);
  return {{&element_load, most.load},
          {&working_angle, without_noise(most.contact_angle, 1)},
          {&peak_pressure, pressure_of(hardest_of(bearing, state).contact)},
          {&radial_displacement, without_noise(state.displacement[0], moved)},
          {&axial_displacement, without_noise(state.displacement[2], moved)},
          design.loads.moment
              ? std::pair(&tilt, without_noise(state.displacement[4], moved / bearing.pitch_diameter))
              : std::pair(&holding_moment, without_noise(state.force[4], most.load * bearing.pitch_diameter)),
          {&radial_stiffness, state.stiffness[0][0]},
          {&axial_stiffness, state.stiffness[2][2]},
          {&tilting_stiffness, state.stiffness[4][4]}};
}

/// The shoulders and the density are those of usual steel bearings.
void check_limits(const rolling::Bearing& bearing, const rolling::Equilibrium& state, const Hardest& worst,
                  double speed, Report& report) {
  if (const double limit = bearing.has_balls() ? 4.2e9 : 4e9; pressure_of(worst.contact) > limit)
    report.warn("the pressure is above " + show(limit, si::pressure) + ", at which bearing steel is dented for good.");
  double highest = 0;
  double lowest = pi;
  double at_ends = 0;
  for (const rolling::Element& element : state.elements) {
    if (element.load < 0.1 * worst.element.load) continue;
    at_ends = std::max({at_ends, element.slices.front(), element.slices.back()});
    lowest = std::min(lowest, element.contact_angle);
    if (const auto patch = raceway_contact(bearing, element, 0).hertz_point())
      highest = std::max(highest, std::abs(element.contact_angle) + 2 * patch->semi_axis_y / bearing.diameter);
  }
  if (highest > 50 * degree + bearing.contact_angle)
    report.warn("a ball's contact reaches " + show(highest, si::angle) +
                " up its groove, which is beyond a usual shoulder. There its edge raises the pressure.");
  if (bearing.contact_angle > 0 && lowest < bearing.contact_angle / 2)
    report.warn("a ball's contact angle falls to " + show(lowest, si::angle) +
                ", toward the open side of its groove. The row needs more axial load or preload.");
  if (!bearing.has_balls() &&
      at_ends > 0.1 * *std::max_element(worst.element.slices.begin(), worst.element.slices.end()))
    report.warn(
        "a roller's end bears more than a tenth as much as its hardest slice. Its edge raises the pressure and "
        "shortens the life, which slices do not show. Give it a smaller Crown radius, or solve it as a point contact.");
  const double volume =
      pi / 4 * square(bearing.diameter) * (bearing.has_balls() ? 2 * bearing.diameter / 3 : bearing.length);
  const double cage_speed =
      speed / 2 * (1 - bearing.diameter * std::cos(bearing.contact_angle) / bearing.pitch_diameter);
  if (const double flung = 7850 * volume * square(cage_speed) * bearing.pitch_diameter / 2;
      flung > 0.1 * worst.element.load)
    report.warn("a steel element is flung outward by " + show(flung, si::force) +
                ", which the model leaves out. The outer ring bears more, and the stiffness differs.");
}

void write_tables(const rolling::Bearing& bearing, const rolling::Equilibrium& state, const Run& run) {
  run.write_table("elements.csv", [&] {
    Table table{{{"row", si::number},
                 {"angle", si::angle},
                 {"load", si::force},
                 {"contact_angle", si::angle},
                 {"inner_pressure", si::pressure},
                 {"outer_pressure", si::pressure}}};
    for (const rolling::Element& element : state.elements)
      table.rows.push_back({element.row + 1.0, element.angle, element.load, element.contact_angle,
                            pressure_of(raceway_contact(bearing, element, 0)),
                            pressure_of(raceway_contact(bearing, element, 1))});
    return table;
  });
  run.write_table("stiffness.csv", [&] {
    Table table;
    for (const char* name : {"by_x", "by_y", "by_z", "by_tilt_x", "by_tilt_y"})
      table.columns.push_back({name, si::number});
    for (const rolling::Motion& row : state.stiffness) table.rows.emplace_back(row.begin(), row.end());
    return table;
  });
}

void read_profile(Case& input, rolling::Bearing& bearing) {
  if (!bearing.has_balls()) {
    bearing.length = input.quantity(length);
    bearing.crown_radius = input.optional_quantity(crown).value_or(infinity);
    if (input.has(crown)) bearing.straight_length = input.optional_quantity(straight).value_or(0);
    if (bearing.straight_length > bearing.length) throw input.refusal(straight, "it is longer than the roller.");
    return;
  }
  for (const int i : {0, 1}) {
    bearing.groove_radii[i] = input.quantity(*grooves[i]);
    if (bearing.groove_radii[i] < 0.501 * bearing.diameter)
      throw input.refusal(*grooves[i],
                          "it must be larger than the ball's radius; usually it is 0.51 to 0.54 of its diameter.");
  }
  if (bearing.clearance >= bearing.groove_radii[0] + bearing.groove_radii[1] - bearing.diameter)
    throw input.refusal(clearance, "with so much play the balls would leave their grooves.");
}

}  // namespace

double Design::equivalent_load(double radial) const {
  return rolling::equivalent_load(bearing,
                                  share_load(bearing, {radial, loads.axial, loads.moment}, most_slices).elements);
}

std::optional<Design> read(Case& input, theory::RollingElement element) {
  if (!input.has(count) && !input.has(diameter) && !input.has(pitch_diameter)) {
    for (const Key* key : {&axial_load, &moment, &preload})
      if (input.has(*key)) throw input.refusal(*key, "it needs the inner geometry, from " + count.path + " on.");
    return std::nullopt;
  }
  rolling::Bearing bearing{element,
                           input.integer(count),
                           input.quantity(diameter),
                           input.quantity(pitch_diameter),
                           material.read(input),
                           input.optional_quantity(contact_angle).value_or(0),
                           input.optional_quantity(clearance).value_or(0)};
  if (bearing.diameter > bearing.pitch_diameter * std::sin(pi / bearing.count))
    throw input.refusal(count, "so many elements of that diameter do not fit on the pitch circle.");
  if (bearing.contact_angle > 0 && bearing.clearance != 0)
    throw input.refusal(clearance, "a contact angle already holds the play. Give one of them.");
  read_profile(input, bearing);
  if (const std::string rows = input.choice(arrangement); rows != "single")
    bearing.row_spacing = (rows == "back to back" ? 1 : -1) * input.quantity(spacing);
  bearing.preload = input.optional_quantity(preload).value_or(0);
  const rolling::Loads loads{0, input.optional_quantity(axial_load).value_or(0), input.optional_quantity(moment)};
  if (bearing.contact_angle > 0 && !bearing.row_spacing && loads.axial + bearing.preload <= 0)
    throw input.refusal(input.has(axial_load) ? axial_load : contact_angle,
                        "one row with a contact angle needs a positive axial load, or a preload.");
  input.blame("axial load", input.has(axial_load) ? axial_load : input.has(moment) ? moment : count);
  input.blame("preload", preload);
  return Design{bearing, loads,
                element_keys::read_lubrication(input, {bearing.material, bearing.material}, {&heat, &heat})};
}

void report(const Design& design, double radial, std::optional<double> speed, Run& run) {
  const rolling::Bearing& bearing = design.bearing;
  // Thirds keep a slice in the middle. A roller's end may hold them to the first order.
  ConvergenceStudy<const Result*> study{{3, 9}};
  rolling::Equilibrium state;
  for (const int slices : {most_slices / 9, most_slices / 3, most_slices}) {
    state = share_load(bearing, {radial, design.loads.axial, design.loads.moment}, slices);
    Outputs<const Result*> outputs;
    for (const auto& [result, value] : results_of(design, state)) outputs[result] = {{value}, 1e-7 * std::abs(value)};
    study.add(std::move(outputs));
  }
  for (const auto& [result, value] : results_of(design, state))
    run.report.set(*result, value, study.errors().at(result));
  run.report.set(loaded, static_cast<double>(std::count_if(state.elements.begin(), state.elements.end(),
                                                           [](const auto& element) { return element.load > 0; })));
  const Hardest worst = hardest_of(bearing, state);
  check_limits(bearing, state, worst, speed.value_or(0), run.report);
  write_tables(bearing, state, run);

  if (!design.lubrication) return;
  if (!(speed > 0)) return run.report.warn("the bearing has no speed, so no film is reported.");
  const double entraining = rolling_speed(bearing, worst.element, speed.value_or(0));
  const ehl::Problem film = design.lubrication->at(worst.contact, {entraining, entraining});
  const ehl::Solution solution = solve(run.comm, film, ehl::Stresses::skipped, {run.progress});
  contact_oil::report(film, solution, design.lubrication->roughness, run.report);
  contact_heat::check(film, solution, run.report);
}

}  // namespace tribofem::bearing_geometry
