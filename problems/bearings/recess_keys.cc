#include "problems/bearings/recess_keys.h"

#include <algorithm>
#include "problems/bearings/gas/gas_keys.h"

#include "core/text.h"

namespace tribofem {

RecessKeys::RecessKeys(Declarations& group, Face face) : face_(face) {
  const std::string each = " One for all, or one for each.";
  const auto size = [&](const std::string& name, const std::string& help, const std::string& example) {
    return &group.quantities("Recess/" + name, si::length, help + each).usually(1e-4, 5).at_least(0).example(example);
  };
  along_ = face == Face::bore
               ? &group.quantities("Recess/Positions", si::angle, "The angles of the recesses' centers.")
                      .at_least(-2 * pi)
                      .at_most(2 * pi)
                      .example("0 deg, 90 deg, 180 deg, 270 deg")
               : &group
                      .quantities("Recess/Position", si::number,
                                  "Of each recess's center: from the inlet, over the pad's span. Without it, 0.5.")
                      .above(0)
                      .below(1)
                      .example("0.5");
  across_ =
      face == Face::sector
          ? size("Radius", "Of the center; without it, the mean radius.", "90 mm")
          : &group.quantities("Recess/Offset", si::length, "Of the center, across the sliding from the middle." + each)
                 .usually(0, 5)
                 .example("5 mm");
  length_ = face == Face::slider
                ? size("Length", "Of a rectangular recess, along the sliding.", "20 mm")
                : &group
                       .quantities("Recess/Angle", si::angle,
                                   std::string("That a rectangular recess spans") +
                                       (face == Face::bore ? "; 360 deg for a groove all round." : ".") + each)
                       .usually(0.015, 2 * pi)
                       .at_least(0)
                       .example("15 deg");
  width_ = size("Width", "Of a rectangular recess, across the sliding.", "20 mm");
  diameter_ = size("Diameter",
                   "Of a round recess or hole, in place of those two. Among recesses of both kinds, each has 0 for the "
                   "sizes that it lacks.",
                   "10 mm");
  if (face == Face::slider)
    edges_ =
        &group
             .text("Recess/Edges", "With a mesh file, in place of sizes: the edge of each recess, separated by commas.")
             .example("hole");

  restrictor_ = &group
                     .choice("Recess/Restrictor", {"none", "capillary", "orifice", "pump"},
                             "What feeds each recess. With none, it has the supply pressure.")
                     .example("capillary");
  supply_pressure_ =
      &group.quantity("Recess/Supply pressure", si::pressure, "The gauge pressure before the restrictors.")
           .at_least(0)
           .example("40 bar");
  const auto bore = [&](const std::string& name, const std::string& help, const std::string& example) {
    return &group.quantity("Recess/" + name, si::length, help).usually(2e-5, 0.02).positive().example(example);
  };
  capillary_diameter_ = bore("Capillary diameter", "Inside the tube.", "0.6 mm");
  capillary_length_ = &group.quantity("Recess/Capillary length", si::length, "Of the tube.")
                           .usually(1e-3, 10)
                           .positive()
                           .example("50 mm");
  orifice_diameter_ =
      bore("Orifice diameter", "Of the opening. An orifice needs the oil's density, or the gas's constants.", "0.3 mm");
  discharge_coefficient_ = &group.number("Recess/Discharge coefficient", "Of the orifice: 0.6 if it is sharp.")
                                .positive()
                                .at_most(1)
                                .example("0.6");
  flow_ = &group.quantity("Recess/Flow", si::flow, "What the pump gives each recess.")
               .usually(1e-10, 0.1)
               .positive()
               .example("3 L/min");
  depth_ =
      &group.quantity("Recess/Depth", si::length, "With a gas, which is stored there: a recess's volume over its area.")
           .usually(1e-6, 0.1)
           .at_least(0)
           .example("20 um");
}

Restrictor RecessKeys::read_restrictor(Case& input, const Key& density) const {
  const std::string kind = input.choice(*restrictor_);
  Restrictor restrictor;
  if (kind == "pump") {
    restrictor.kind = Restrictor::Kind::pump;
    restrictor.flow = input.quantity(*flow_);
    return restrictor;
  }
  restrictor.supply_pressure = input.quantity(*supply_pressure_);
  if (kind == "capillary") {
    restrictor.kind = Restrictor::Kind::capillary;
    restrictor.diameter = input.quantity(*capillary_diameter_);
    restrictor.length = input.quantity(*capillary_length_);
  } else if (kind == "orifice") {
    restrictor.kind = Restrictor::Kind::orifice;
    restrictor.diameter = input.quantity(*orifice_diameter_);
    restrictor.discharge_coefficient = input.quantity(*discharge_coefficient_);
    if (gas_keys::is_gas(input))
      gas_keys::read_for_orifice(input);
    else
      input.quantity(density);  // the lubricant has its value, which now shapes the results
  }
  return restrictor;
}

std::vector<Recess> RecessKeys::read(Case& input, const Key& density, double span, double middle) const {
  const std::vector<const Key*> signs{edges_, diameter_, length_, width_, along_, restrictor_};
  const auto sign = std::find_if(signs.begin(), signs.end(), [&](const Key* key) { return key && input.has(*key); });
  if (sign == signs.end()) return {};
  input.blame("recess", **sign);
  Recess first{span / 2, middle};
  first.restrictor = read_restrictor(input, density);
  if (gas_keys::is_gas(input)) {
    first.depth = input.optional_quantity(*depth_).value_or(0);
    if (!input.has(*depth_) && first.restrictor.kind != Restrictor::Kind::none)
      input.warn("without " + depth_->path +
                 " the recesses store no gas, so the damping is too high and hammer may go unseen.");
  }
  std::vector<Recess> recesses;
  if (*sign == edges_) {
    for (const std::string& name : split(lower_case(input.text(*edges_)), ','))
      recesses.emplace_back(first).edge = name;
    return recesses;
  }

  recesses = {first};
  const auto take = [&](const Key& key, double Recess::*member, double factor = 1) {
    const std::vector<double> values = input.quantities(key);
    if (values.size() > 64) throw input.refusal(key, "a bearing has at most 64 recesses.");
    if (recesses.size() == 1) recesses.resize(values.size(), recesses[0]);
    if (values.size() != 1 && values.size() != recesses.size())
      throw input.refusal(
          key, "expected one value, or one for each of the " + std::to_string(recesses.size()) + " recesses.");
    for (std::size_t k = 0; k < recesses.size(); ++k) recesses[k].*member = factor * values[k % values.size()];
  };
  if (face_ == Face::bore || input.has(*along_)) take(*along_, &Recess::along, span);
  if (input.has(*across_)) take(*across_, &Recess::across);
  if (input.has(*diameter_)) take(*diameter_, &Recess::diameter);
  if (!input.has(*diameter_) || input.has(*length_) || input.has(*width_)) {
    take(*length_, &Recess::length);
    take(*width_, &Recess::width);
  }
  for (const Recess& recess : recesses)
    if (recess.diameter > 0 && recess.length + recess.width > 0)
      throw input.refusal(*diameter_, "a recess is round or rectangular: give its diameter, or its two sides.");
  return recesses;
}

void RecessKeys::check_edges(const std::vector<Recess>& recesses, bool has_mesh_file) {
  if (!recesses.empty() && recesses[0].edge.empty() == has_mesh_file)
    throw bad_input(has_mesh_file ? "the recesses of a mesh file are its edges: name them in Recess/Edges."
                                  : "only a mesh file has edges to name. Give the recess its size.",
                    "recess");
}

}  // namespace tribofem
