#include "problems/bearings/walls/wall_keys.h"

#include "core/text.h"
#include "mesh/mesh_import.h"
#include "problems/bearings/oil_heat.h"
#include "problems/common/rubbing_keys.h"

namespace tribofem::wall_keys {

Declarations pads;
Declarations liner;
Declarations porous;
Declarations journal;
Declarations wear;
Declarations assembly;
Declarations steady;
Declarations in_time;

namespace {

struct ElasticKeys {
  const Key& modulus;
  const Key& poisson_ratio;
};

ElasticKeys declare_elastic(Declarations& group, const std::string& section, const std::string& help,
                            const std::string& modulus, const std::string& poisson_ratio) {
  return {
      group.quantity(section + "/Elastic modulus", si::pressure, help).usually(1e6, 1.5e12).positive().example(modulus),
      group.number(section + "/Poisson ratio", "Of the same material.").at_least(0).below(0.5).example(poisson_ratio)};
}

const Key& declare_expansion(Declarations& group, const std::string& section, const std::string& help) {
  return group.quantity(section + "/Thermal expansion", Dimension{"share per kelvin", "1/K"}.usually(5e-7, 3e-4), help)
      .at_least(0)
      .example("12e-6 /K");
}

const ElasticKeys pad_material =
    declare_elastic(pads, "Pad", "With it and their Thickness, the pads bend.", "210 GPa", "0.3");
const Key& pad_expansion = declare_expansion(pads, "Pad", "With it, pads that conduct heat bend by that too.");
const Key& pivot_width =
    pads.quantity("Pad/Pivot width", si::length, "Of the band across the back of a pad that bends, on which it rests.")
        .positive()
        .example("10 mm");
const Key& pivot_diameter =
    pads.quantity("Pad/Pivot diameter", si::length, "Or that of a disk there.").positive().example("25 mm");
const Result& crown = pads.result("crown", si::length, "By which load and heat have bent a pad's face; the largest.");
const Result& largest_stress = pads.result("largest_pad_stress", si::pressure, "Von Mises's, anywhere in the pads.");

const Key& liner_thickness =
    liner.quantity("Liner/Thickness", si::length, "Of a layer on the pad or in the bore, which gives way.")
        .usually(1e-6, 0.1)
        .positive()
        .example("3 mm");
const ElasticKeys liner_material = declare_elastic(liner, "Liner", "Of that layer.", "0.6 GPa", "0.44");
const Key& liner_model =
    liner.choice("Liner/Model", {"columns"}, "Each point gives way under its own pressure alone.").example("columns");
const Key& liner_conductivity =
    liner.quantity("Liner/Conductivity", si::thermal_conductivity, "Needed if the metal behind it conducts heat.")
        .positive()
        .example("0.25 W/(m K)");
const Key& liner_stiffness =
    liner
        .quantity("Liner/Stiffness", Dimension{"pressure per length", "Pa/m"}.usually(1e7, 1e15),
                  "In place of its thickness and material: that of a bed of springs, such as a bump foil.")
        .positive()
        .example("5 GN/m^3");
const Result& largest_deflection =
    liner.result("largest_deflection", si::length, "How far a liner and a housing give way, at the most.");

const Key& permeability =
    porous.quantity("Porous/Permeability", si::area, "Of a porous face, through which the film is fed.")
        .usually(1e-18, 1e-10)
        .positive()
        .example("1.5e-15 m^2");
const Key& porous_thickness =
    porous.quantity("Porous/Thickness", si::length, "Of that layer.").usually(1e-5, 0.1).positive().example("4 mm");
const Key& porous_supply = porous.quantity("Porous/Supply pressure", si::pressure, "The gauge pressure behind it.")
                               .at_least(0)
                               .example("5 bar");

const Key& housing_file =
    journal.file("Housing/File", "Tetrahedra from Gmsh, of the solid around the bore. Its axis runs along z.")
        .example("rod.msh");
const Key& housing_unit = journal.unit("Housing/Unit", si::length, "The unit of its coordinates.").example("mm");
const Key& housing_bore = journal.text("Housing/Bore", "The name of the bore's face.").example("bore");
const Key& housing_supports =
    journal.text("Housing/Supports", "The names of the faces that cannot move, separated by commas.").example("shank");
const ElasticKeys housing_material = declare_elastic(journal, "Housing", "Of that solid.", "210 GPa", "0.3");
const Key& housing_expansion =
    declare_expansion(journal, "Housing", "With it, the bore or the circle of the pivots grows with heat.");
const Key& housing_temperature =
    journal.quantity("Housing/Temperature", si::temperature, "For that. Without it, the mean of a bush that conducts.")
        .above(0)
        .example("55 degC");
const Key& shaft_expansion = declare_expansion(journal, "Journal", "With it, the journal grows with heat.");
const Result& hot_clearance =
    journal.result("hot_clearance", si::length, "The radial clearance that heat leaves; the mean over any pivots.");

const Key& assembly_temperature = assembly
                                      .quantity("Heat/Assembly temperature", si::temperature,
                                                "At which the parts have their given sizes. Without it, 20 degC.")
                                      .above(0)
                                      .example("24 degC");

const Key& wear_duration =
    wear.quantity("Wear/Duration", si::time, "For which the bearing runs, and its face wears where asperities touch.")
        .positive()
        .example("500 h");
const Key& wear_coefficient =
    wear.quantity("Wear/Wear coefficient", si::wear_coefficient, "Worn volume per work of the asperities' friction.")
        .positive()
        .example("1e-15 m^3/(N m)");
const Key& wear_law = rubbing_keys::declare_wear_law(wear, "Wear", rubbing_keys::Heat::given);
const Result& wear_depth = wear.result("wear_depth", si::length, "The deepest, at the end of that time.");
const Result& worn_volume = wear.result("worn_volume", si::volume, "Of the whole bearing.");
const Result& rubbing_work = wear.result("rubbing_work", si::energy, "Of the asperities' friction, in that time.");

const Result& asperity_share =
    steady.result("asperity_load_share", si::number,
                  "The share of the load on asperities. In a bore, their pressure counts all round.");
const Result& peak_asperity_load =
    in_time.result("peak_asperity_load", si::force, "The largest integral of the asperities' pressure.");
const Result& rubbing_power = in_time.result("rubbing_power", si::power, "The asperities' part of the power loss.");

BendingPad read_pad(Case& input) {
  input.blame("bending", pad_material.modulus);
  input.blame("pad growth", pad_expansion);
  input.blame("pivot size", input.has(pivot_diameter) ? pivot_diameter
                            : input.has(pivot_width)  ? pivot_width
                                                      : pad_material.modulus);
  const auto optional = [&](const Key& key) { return input.optional_quantity(key).value_or(0); };
  return {input.quantity(oil_heat::pad_thickness),
          input.quantity(pad_material.modulus),
          input.quantity(pad_material.poisson_ratio),
          optional(pad_expansion),
          optional(pivot_width),
          optional(pivot_diameter)};
}

Liner read_liner(Case& input, Lubricant& oil) {
  if (input.has(liner_model)) input.choice(liner_model);
  if (input.has(liner_stiffness)) {
    if (input.has(liner_material.modulus))
      throw input.refusal(liner_stiffness, "give this or " + liner_material.modulus.path + ", and not both.");
    return {0, 0, 0, input.quantity(liner_stiffness)};
  }
  const Liner layer{input.quantity(liner_thickness), input.quantity(liner_material.modulus),
                    input.quantity(liner_material.poisson_ratio)};
  if (oil.has_temperature_field() && oil.heating->field->pad)
    oil.heating->field->pad->lining_resistance = layer.thickness / input.quantity(liner_conductivity);
  return layer;
}

Housing read_housing(Case& input) {
  input.blame("housing", housing_file);
  const auto path = input.file(housing_file);
  const double meters = input.unit(housing_unit);
  return {input.about(housing_file, [&] { return import_solid(input.comm(), path, meters); }),
          lower_case(input.text(housing_bore)), split(lower_case(input.text(housing_supports)), ','),
          input.quantity(housing_material.modulus), input.quantity(housing_material.poisson_ratio)};
}

Growth read_growth(Case& input) {
  input.blame("growth", input.has(shaft_expansion) ? shaft_expansion : housing_expansion);
  input.blame("housing growth", housing_expansion);
  Growth growth{input.optional_quantity(shaft_expansion).value_or(0),
                input.optional_quantity(housing_expansion).value_or(0)};
  if (input.has(housing_expansion)) growth.housing_temperature = input.optional_quantity(housing_temperature);
  return growth;
}

FaceWear read_wear(Case& input, const Lubricant& oil, const RoughGap* rough) {
  input.blame("wear", wear_duration);
  const double duration = input.quantity(wear_duration);
  if (!input.has(wear_law))
    return {reye_wear(input.quantity(wear_coefficient),
                      coulomb_friction(rough != nullptr ? rough->friction_coefficient : 0)),
            duration};
  const rubbing_keys::Law law = rubbing_keys::read(input, wear_law, wear_coefficient, "wear law");
  if (law.uses_temperature && !oil.heating)
    throw input.refusal(wear_law, "the film has a temperature only with a model of heat.");
  return {law.function, duration};
}

}  // namespace

bool yield(Case& input) { return input.has(liner_thickness) || input.has(liner_stiffness) || input.has(housing_file); }

Walls read(Case& input, Lubricant& oil, std::shared_ptr<const RoughGap> roughness) {
  Walls walls;
  walls.roughness = std::move(roughness);
  if (input.has(pad_material.modulus) || input.has(pad_expansion)) walls.pad = read_pad(input);
  if (input.has(liner_thickness) || input.has(liner_material.modulus) || input.has(liner_stiffness))
    walls.liner = read_liner(input, oil);
  input.blame("porous", permeability);
  if (input.has(permeability) || input.has(porous_supply))
    walls.porous = {input.quantity(porous_thickness), input.quantity(permeability), input.quantity(porous_supply)};
  if (input.has(housing_file)) walls.housing = std::make_shared<const Housing>(read_housing(input));
  if (input.has(shaft_expansion) || input.has(housing_expansion)) walls.growth = read_growth(input);
  if (walls.growth || input.has(pad_expansion))
    walls.assembly_temperature = input.optional_quantity(assembly_temperature).value_or(walls.assembly_temperature);
  if (input.has(wear_duration) || input.has(wear_coefficient) || input.has(wear_law))
    walls.wear = read_wear(input, oil, walls.roughness.get());
  return walls;
}

void report(const Walls& walls, const FilmState& state, Run& run, double clearance) {
  const auto set = [&](const Result& result, double value, Figure figure, double factor = 1) {
    run.report.set(result, value, scaled(state.resolution.error_of(figure), factor));
  };
  const WallState& found = state.walls;
  if (walls.can_touch() && state.load > 0) {
    const auto error = state.resolution.error_of(Figure::asperity_load);
    run.report.set(asperity_share, found.asperity_load / state.load,
                   error ? std::optional(*error + state.resolution.error_of(Figure::load).value_or(0)) : std::nullopt);
  }
  if (walls.pad) {
    set(crown, found.crown, Figure::crown);
    set(largest_stress, found.largest_stress, Figure::largest_stress);
  }
  if (walls.yield()) set(largest_deflection, found.largest_deflection, Figure::largest_deflection);
  if (const double hot = clearance + found.clearance_change; clearance > 0 && (walls.growth || hot != clearance))
    set(hot_clearance, hot, Figure::clearance_change, std::abs(found.clearance_change / hot));
  if (!walls.wear) return;
  set(wear_depth, found.wear_depth, Figure::wear_depth);
  set(worn_volume, found.worn_volume, Figure::worn_volume);
  set(rubbing_work, found.rubbing_work, Figure::rubbing_work);
}

void report(const Walls& walls, const FilmHistory& history, Run& run, double clearance) {
  const auto set = [&](const Result& result, WallOutcome::Reading reading) {
    run.report.set(result, history.walls[reading],
                   history.wall_errors ? std::optional((*history.wall_errors)[reading]) : std::nullopt);
  };
  if (walls.can_touch()) {
    set(peak_asperity_load, WallOutcome::asperity_load);
    if (clearance > 0) set(rubbing_power, WallOutcome::rubbing_power);
  }
  if (walls.yield()) set(largest_deflection, WallOutcome::deflection);
  if (walls.growth) run.report.set(hot_clearance, clearance + history.clearance_change);
  if (!walls.wear) return;
  set(wear_depth, WallOutcome::wear_depth);
  set(worn_volume, WallOutcome::worn_volume);
  set(rubbing_work, WallOutcome::rubbing_work);
}

}  // namespace tribofem::wall_keys
