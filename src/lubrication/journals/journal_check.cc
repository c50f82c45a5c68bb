#include "lubrication/journals/journal_check.h"

#include "core/text.h"
#include "lubrication/journals/bore.h"
#include "lubrication/journals/journal_mesh.h"
#include "lubrication/walls/compliance.h"
#include "lubrication/walls/housing.h"

namespace tribofem {
namespace {

void check_grooves(const JournalBearing& bearing) {
  const std::vector<double> arcs = breaks_around(bearing);
  for (std::size_t i = 1; i < arcs.size(); ++i)
    if (arcs[i] - arcs[i - 1] < 1e-6 * bearing.radius)
      throw bad_input("the grooves overlap, or have no width.", "grooves");
  if (bearing.has_ring_groove() && (!has_end_lands(bearing) || bearing.groove_width > 2 * pi * (1 + 1e-9)))
    throw bad_input("a groove all round spans 360 deg, and needs a length below the bearing's.", "grooves");
  if (bearing.groove_length.value_or(0) > bearing.length * (1 + 1e-9))
    throw bad_input("a groove cannot be longer than the bearing.", "groove length");
  if (bearing.supply_pressure > 0 && bearing.side_leakage && !has_end_lands(bearing))
    throw bad_input("a groove holds a supply pressure only if it is shorter than the bearing: give such a length.",
                    "groove length");
}

void check_arcs(const JournalBearing& bearing, const JournalArcs& arcs) {
  if (!bearing.grooves.empty())
    throw bad_input("the gaps between pads feed the film: give grooves or pads, not both.", "grooves");
  if (arcs.count < 1 || !(arcs.angle > 0 && arcs.preload < 1))
    throw bad_input("there must be an arc, with an angle above 0 and a preload below 1.", "arcs");
  if (arcs.count * arcs.angle > 2 * pi * (1 + 1e-9))
    throw bad_input(
        std::to_string(arcs.count) + " pads overlap if each spans more than " + to_text(360.0 / arcs.count) + " deg.",
        "arcs");
  if (!arcs.pivots) return;
  if (arcs.count < 3) throw bad_input("it takes three tilting pads or more to hold a journal.", "pivots");
  if (!(arcs.offset > 0 && arcs.offset < 1) || std::max(arcs.offset, 1 - arcs.offset) * arcs.angle > 0.49 * pi)
    throw bad_input("a pivot must lie on its pad, and within 88 deg of both edges.", "pivots");
  if (bearing.walls.porous) throw bad_input("only a fixed bore can be porous.", "porous");
  const Lubricant& oil = bearing.lubricant;
  if (!oil.gas && (oil.cavitation == Cavitation::none || oil.cavitation_pressure < 0))
    throw bad_input("tilting pads are open all around, so their films must cavitate at ambient pressure.", "pivots");
}

void check_bore(const JournalBearing& bearing) {
  if ((bearing.dam || bearing.relief) && !bearing.has_fixed_feed())
    throw bad_input("a bore that is not round needs a feed that stays in place: give grooves or pads.",
                    bearing.dam ? "dam" : "relief");
  if (bearing.dam && bearing.dam->length > bearing.length * (1 + 1e-9))
    throw bad_input("a dam cannot be longer than the bearing.", "dam");
  if (!bearing.relief && !(bearing.arcs && bearing.arcs->preload < 0)) return;
  const Bore bore(bearing);
  for (std::size_t land = 0; land < bore.lands(); ++land)
    if (const double film = bore.thinnest(land, {}); film <= 1e-6 * bearing.clearance)
      throw bad_input(
          "the film closes: around a journal at the center, this bore leaves a gap of " + to_text(film) + " m.",
          bearing.relief ? "relief" : "arcs");
}

void check_recesses(const JournalBearing& bearing) {
  check_supply(bearing.recesses, bearing.lubricant);
  if (!bearing.side_leakage) throw bad_input("the oil of a recess needs open ends to leave by.", "recess");
  const CoarseMesh mesh = journal_domain(bearing).mesh;
  // A recess that meets a groove has lost some of its rim, and with it some of its area.
  const Film film = unshaped_film(bearing, mesh);
  for (std::size_t k = 0; k < film.feeds.size(); ++k) {
    const Recess& recess = bearing.recesses[k];
    const double area =
        recess.diameter > 0 ? pi / 4 * square(recess.diameter) : bearing.radius * recess.length * recess.width;
    if (std::abs(film.feeds[k].integral([](Vec2) { return 1.0; }) / area - 1) > 1e-3)
      throw bad_input("recess " + std::to_string(k + 1) + " is too near to a groove, or to the end of its pad.",
                      "recess");
  }
}

void check_operation(const JournalBearing& bearing) {
  const bool is_centered = bearing.is_pressurized() || (bearing.arcs && bearing.arcs->preload > 0);
  if (bearing.load == 0.0 && !is_centered)
    throw bad_input("with no load, only recesses or arcs with a preload hold a journal in one place.", "load");
  if (bearing.speed == 0 && !bearing.is_pressurized() && !bearing.walls.can_touch())
    throw bad_input("at rest, only recesses or asperities carry a journal.", "speed");
  const std::vector<double>& ratios = bearing.whirl_ratios;
  const auto is_other = [&](double ratio) { return std::abs(ratio) != std::abs(ratios[0]); };
  if (!ratios.empty() && (bearing.speed == 0 || std::none_of(ratios.begin(), ratios.end(), is_other)))
    throw bad_input("a fit takes two different ratios or more, of a speed above 0.", "whirl ratios");
}

void check_journal_walls(const JournalBearing& bearing) {
  const Walls& walls = bearing.walls;
  check_walls(walls, bearing.lubricant, bearing.has_tilting_pads());
  if (walls.pad && !bearing.has_tilting_pads())
    throw bad_input("only tilting pads bend. A fixed bore gives way by its liner or its housing.", "bending");
  if (walls.housing && bearing.has_tilting_pads())
    throw bad_input("tilting pads rest on their pivots: give the stiffness of those in place of a housing.", "housing");
  if ((walls.housing || walls.wear) && !bearing.has_fixed_feed())
    throw bad_input("a bore that does not stay round needs a feed that stays in place: give grooves or pads.",
                    walls.housing ? "housing" : "wear");
  if (walls.housing) check_housing(*walls.housing, bearing.radius, bearing.length);
  const auto& heating = bearing.lubricant.heating;
  const bool conducts = heating && heating->field && heating->field->pad && !bearing.has_tilting_pads();
  if (walls.growth && walls.growth->housing_expansion != 0 && !walls.growth->housing_temperature && !conducts)
    throw bad_input("the housing needs its temperature, unless it is a bush that conducts heat.", "housing growth");
}

void check_supplied_grooves(const JournalBearing& bearing) {
  if (has_end_lands(bearing))
    throw bad_input(
        "a groove that ends inside the bearing takes the flow that its pressure gives. To give it a flow, "
        "make it a recess with a pump.",
        "supply");
  const CoarseMesh mesh = journal_domain(bearing).mesh;
  check_oil_supply(bearing.lubricant, mesh, unshaped_film(bearing, mesh));
}

void check_cooling(const JournalBearing& bearing, const Heating& heating) {
  const bool sucks = bearing.lubricant.cavitation == Cavitation::none && !bearing.has_fixed_feed();
  if (const auto& field = heating.field) {
    if (!bearing.side_leakage && field->needs_side_flow()) throw keeps_its_oil("carry-over");
  } else if ((!bearing.side_leakage || sucks) && !bearing.lubricant.supply.flow) {
    throw keeps_its_oil(bearing.side_leakage ? "cavitation" : "side leakage");
  }
}

}  // namespace

Error keeps_its_oil(const std::string& cause) {
  return bad_input(
      std::string("no oil leaves ") +
          (cause == "cavitation" ? "a film that sucks in as much as it leaks" : "a bearing with sealed ends") +
          ", so nothing carries the heat off. " +
          (cause == "carry-over" ? "Let less of it carry over." : "Give the viscosity, or a heat share of 0."),
      cause);
}

void check_journal_bearing(const JournalBearing& bearing) {
  if (bearing.load.has_value() == bearing.eccentricity_ratio.has_value())
    throw bad_input("give either the load or the eccentricity ratio.", "load");
  if (bearing.clearance > 0.1 * bearing.radius)
    throw bad_input("a film this thick is not thin: the clearance must be below a tenth of the radius.", "clearance");
  const double end = norm(bearing.misalignment) * bearing.length / (2 * bearing.clearance);
  if (square(end) + square(bearing.eccentricity_ratio.value_or(0)) >= 1)
    throw bad_input("the film closes: the ends of the journal touch the bearing.", "film");
  if (const auto& heating = bearing.lubricant.heating; heating && heating->share > 0) check_cooling(bearing, *heating);
  check_gas_and_pores(bearing.lubricant, bearing.walls);
  if (bearing.lubricant.gas && !bearing.side_leakage && bearing.grooves.empty() && !bearing.arcs)
    throw bad_input("a ring of gas with sealed ends has no edge to set its pressure: give it a groove.",
                    "side leakage");
  if (bearing.arcs) check_arcs(bearing, *bearing.arcs);
  if (!bearing.grooves.empty()) check_grooves(bearing);
  check_bore(bearing);
  check_journal_walls(bearing);
  if (!bearing.recesses.empty()) check_recesses(bearing);
  if (bearing.lubricant.supply.sets_mixing()) check_supplied_grooves(bearing);
  if (bearing.load || bearing.eccentricity_ratio > 0.0) check_operation(bearing);  // an orbit has neither
}

}  // namespace tribofem
