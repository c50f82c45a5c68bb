#include "problems/bearings/pad_boundary.h"

#include "core/text.h"

namespace tribofem::pad_boundary {

Declarations declared;

namespace {

const Key& sealed = declared
                        .text("Boundary/Sealed",
                              "Edges that no oil crosses, separated by commas: inlet, outlet, side, hole, or physical "
                              "groups of the mesh file.")
                        .example("side");
const Key& ambient =
    declared.text("Boundary/Ambient", "Edges at ambient pressure, as are all that no key names.").example("outlet");
const Key& fed = declared.text("Boundary/Fed", "Edges at a supply pressure.").example("hole");
const Key& supply = declared
                        .quantities("Boundary/Supply pressure", si::pressure,
                                    "The gauge pressure of the fed edges: one for all, or one for each name.")
                        .at_least(0)
                        .example("5 bar");

}  // namespace

EdgeConditions read(Case& input, const CoarseMesh& outline) {
  EdgeConditions conditions;
  for (const Key* key : {&ambient, &fed, &sealed}) {
    if (!input.has(*key)) continue;
    input.blame("edges", *key);
    const std::vector<std::string> names = split(lower_case(input.text(*key)), ',');
    std::vector<double> pressures = key == &fed ? input.quantities(supply) : std::vector{0.0};
    if (pressures.size() == 1) pressures.resize(names.size(), pressures.front());
    if (pressures.size() != names.size())
      throw input.refusal(supply, "expected one pressure, or one for each fed edge.");
    for (std::size_t i = 0; i < names.size(); ++i) {
      input.about(*key, [&] { return parts_named(outline, names[i]); });
      if (!conditions.emplace(names[i], key == &sealed ? std::nullopt : std::optional(pressures[i])).second)
        throw input.refusal(*key, quote(names[i]) + " already has a condition.");
    }
  }
  if (!input.has(fed)) return conditions;
  if (has_fed_notch(outline, edge_pressures(outline, conditions, true)))
    input.warn(
        "a fed edge makes a notch in the outline, as where a plane of symmetry cuts a hole. The load leaves out "
        "the supply pressure on that notch: add it, or mesh the whole pad with its hole.");
  return conditions;
}

}  // namespace tribofem::pad_boundary
