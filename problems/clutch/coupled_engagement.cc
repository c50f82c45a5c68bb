#include "problems/clutch/coupled_engagement.h"

#include <algorithm>
#include <cmath>

#include "output/terminal.h"
#include "problems/clutch/clutch_run.h"
#include "problems/common/history_run.h"
#include "problems/common/map_file.h"
#include "problems/common/rubbing_keys.h"

namespace tribofem::coupled_engagement {

Declarations profile;
Declarations keys;

namespace {

constexpr Dimension expansivity = Dimension{"thermal expansion", "1/K"}.usually(1e-7, 3e-4);

const Key& gap =
    profile
        .formula("Face/Initial gap", {"r"},
                 "From the cold, unworn face to the plate, over the radius. It needs the lining's stiffness.")
        .example("5e-6 * (r - 0.06) / 0.04");
const Key& trace =
    profile.file("Face/Height map", "In its place: a trace along the radius, with heights that rise toward the plate.")
        .example("face.csv");
const Key& height_unit =
    profile.unit("Face/Height unit", si::length, "The unit of its heights, unless the file states it.").example("um");
const Key& position_unit = profile.unit("Face/Position unit", si::length, "The same for its positions.").example("mm");
const map_file::Keys trace_keys = map_file::declare(profile, trace, height_unit, position_unit, map_file::Use::ring);
const Key& friction_law = rubbing_keys::declare_friction_law(keys, "Lining", rubbing_keys::Heat::solved);
const Key& stiffness =
    keys.quantity(
            "Lining/Stiffness", clutch_run::bedding,
            "Pressure per deflection. With it the pressure follows from the gap, the wear and the plate's deflection.")
        .positive()
        .example("1e11 Pa/m");
const Key& wear_coefficient =
    keys.quantity("Lining/Wear coefficient", si::wear_coefficient,
                  "Worn volume per friction work. The wear carries over to the next engagement.")
        .positive()
        .example("1e-14 m^3/(N m)");
const Key& wear_law = rubbing_keys::declare_wear_law(keys, "Lining", rubbing_keys::Heat::solved);

}  // namespace

const Key& thickness =
    keys.quantity("Lining/Thickness", si::length,
                  "The depth that may wear away. The duty ends when any point reaches it, and reports the life.")
        .usually(1e-7, 0.1)
        .positive()
        .example("1.5 mm");

namespace {

const Key& modulus =
    keys.quantity("Plate/Elastic modulus", si::pressure,
                  "Young's modulus. With it and the next two keys the plate deflects; without them it is rigid.")
        .usually(1e8, 1.5e12)
        .positive()
        .example("210 GPa");
const Key& poisson_ratio = keys.number("Plate/Poisson ratio", "Of the plate.").above(-1).at_most(0.49).example("0.3");
const Key& expansion =
    keys.quantity("Plate/Thermal expansion", expansivity, "The plate's linear one.").at_least(0).example("12e-6 /K");
const Key& support_radius =
    keys.quantity("Plate/Support radius", si::length, "Of the ring that holds an elastic plate with a free back.")
        .positive()
        .example("80 mm");
const Key& jumps = keys.flag("Operation/Cycle jumps",
                             "Whether a long duty jumps over engagements, within the tolerance. If not, it runs each.")
                       .by_default("true");

RubbingLaw read_law(Case& input, const Key& key, const Key& coefficient, const std::string& cause,
                    const Request& request) {
  const rubbing_keys::Law law = rubbing_keys::read(input, key, coefficient, cause);
  if (law.uses_rise && !request.heated.plate) throw input.refusal(key, "there is no rise without a Plate section.");
  if (law.uses_temperature && request.clutch.plate.initial_temperature == 0)
    throw input.refusal(key, "its T needs a Plate section with an Initial temperature.");
  return law.function;
}

void read_wear(Case& input, Request& request) {
  CoupledClutch& clutch = request.clutch;
  clutch.lining_thickness = input.optional_quantity(thickness);
  if (input.has(wear_law)) {
    clutch.wear_law = read_law(input, wear_law, wear_coefficient, "wear law", request);
    const Rubbing usual{clutch.force / (clutch.coverage * clutch.face.area()), 1, clutch.plate.initial_temperature};
    // A law may well wear nothing until the face is hot or fast.
    if (clutch.wear_law(usual) != 0) rubbing_keys::usual_archard_coefficient(input, wear_law, clutch.wear_law, usual);
  } else if ((clutch.lining_thickness && !clutch.wet) || input.has(wear_coefficient)) {
    clutch.wear_coefficient = input.quantity(wear_coefficient);
  }
  if (!clutch.wears()) clutch.lining_thickness.reset();  // that of a wet lining is its porous depth too
}

PlateElasticity read_elasticity(Case& input, const Plate& plate) {
  PlateElasticity material{input.quantity(modulus), input.quantity(poisson_ratio), input.quantity(expansion)};
  if (plate.mirrored) return material;
  material.support_radius = input.quantity(support_radius);
  if (material.support_radius < plate.inner_radius * (1 - 1e-9) ||
      material.support_radius > plate.outer_radius * (1 + 1e-9))
    throw input.refusal(support_radius, "it must lie behind the face, from " + show(plate.inner_radius, si::length) +
                                            " to " + show(plate.outer_radius, si::length) + ".");
  return material;
}

void read_trace(Case& input, CoupledClutch& clutch) {
  if (input.has(gap)) throw input.refusal(gap, "give either this or " + trace.path + ".");
  const double inner = clutch.face.inner_radius;
  const double outer = clutch.face.outer_radius;
  const std::string wanted =
      "this model is axisymmetric, so it takes a trace along the radius, and no scan of an area.";
  const auto map =
      map_file::read_over(input, trace_keys, {{-outer, -outer}, {outer, outer}}, wanted, false, {}, {inner, outer}).map;
  if (!map->is_radial) throw input.refusal(trace, wanted);
  double top = -infinity;
  for (const double radius : map->x) top = std::max(top, (*map)({std::clamp(radius, inner, outer), 0}));
  clutch.gap = [map, top](double radius) { return top - (*map)({radius, 0}); };
  input.blame("gap", trace);
}

void read_gap(Case& input, CoupledClutch& clutch) {
  clutch.gap = [formula = input.formula(gap)](double radius) { return formula({radius}); };
  input.blame("gap", gap);
  const double deepest =
      std::fmax(std::abs(clutch.gap(clutch.face.outer_radius)), std::abs(clutch.gap(clutch.face.friction_radius())));
  if (deepest > 0.1 * clutch.face.outer_radius)
    input.doubt_unit(gap, "the gap " + with_unit(deepest, si::length) + " deep");
}

}  // namespace

Request::Request(const theory::FrictionFace& face, engagement_keys::HeatedPlate given) : heated(given) {
  clutch.face = face;
  clutch.plate = heated.plate.value_or(Plate{face.inner_radius, face.outer_radius, 1, 1, 1});
  clutch.heat_share = heated.heat_share;
}

bool is_asked_for(const Case& input) {
  const auto is_set = [&](const Key& key) { return &key != &jumps && input.has(key); };
  return std::any_of(profile.keys().begin(), profile.keys().end(), is_set) ||
         std::any_of(keys.keys().begin(), keys.keys().end(), is_set);
}

bool needs_plate(const Case& input) { return input.has(modulus) || input.has(poisson_ratio) || input.has(expansion); }

bool has_friction_law(const Case& input) { return input.has(friction_law); }

void read_friction(Case& input, const Key& coefficient, Request& request) {
  CoupledClutch& clutch = request.clutch;
  request.has_friction_law = input.has(friction_law);
  clutch.friction = request.has_friction_law ? read_law(input, friction_law, coefficient, "friction", request)
                                             : coulomb_friction(input.quantity(coefficient));
  if (clutch.friction({clutch.force / clutch.face.area(), 0, clutch.plate.initial_temperature}) == 0)
    input.warn("the friction law gives no friction at rest, so the clutch creeps and cannot lock.");
}

void read_lining(Case& input, Request& request) {
  CoupledClutch& clutch = request.clutch;
  if (needs_plate(input) || input.has(support_radius)) clutch.elasticity = read_elasticity(input, clutch.plate);
  read_wear(input, request);
  // The asperities of a wet lining give way even if it does not.
  if (clutch.elasticity || clutch.gap || (clutch.wears() && !clutch.wet) || input.has(stiffness))
    clutch.stiffness = input.quantity(stiffness);
  if (clutch.engagements > 1) clutch.jumps_cycles = input.flag(jumps);
}

void read_dry(Case& input, Request& request) {
  read_friction(input, engagement_keys::friction, request);
  if (input.has(trace)) read_trace(input, request.clutch);
  if (input.has(gap)) read_gap(input, request.clutch);
  read_lining(input, request);
}

void read_timing(Case& input, const Key& release, Request& request) {
  CoupledClutch& clutch = request.clutch;
  clutch.accuracy = clutch_run::read_accuracy(input);
  clutch.engagements = input.integer(*request.count);
  clutch.release_time = input.optional_quantity(release);
  if (clutch.engagements > 1 || input.has(engagement_keys::period))
    clutch.period = input.quantity(engagement_keys::period);
  if (clutch.period && *clutch.period <= clutch.line.free_time + clutch.release_time.value_or(0))
    throw input.refusal(engagement_keys::period, "one " + request.cycle + " alone may take that long.");
  input.blame("period", engagement_keys::period);
  input.gloss("a release time", release);
}

Job job(Case& input, Request request, std::function<void(const Reporter&, Run&)> report_own) {
  check_coupled_clutch(request.clutch);
  return [request = std::move(request), report_own = std::move(report_own),
          seconds = history_run::read_interval(input)](Run& run) {
    const bool has_fields = request.heated.plate || request.clutch.wet;
    const HistoryObserver observer = has_fields ? history_run::observer(run) : HistoryObserver{run.progress};
    const CoupledResult result =
        solve_coupled_clutch(run.comm, request.clutch, observer, history_run::store(run, seconds));
    const Reporter figures{result, run.report};
    report_own ? report_own(figures, run) : report_motion(request.clutch, figures);
    report_rest(request, figures);
    write_tables(request, result, run);
  };
}

}  // namespace tribofem::coupled_engagement
