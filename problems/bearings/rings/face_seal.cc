#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/film_shape.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/oil_supply.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/rings/ring_texture.h"
#include "problems/bearings/rings/sector_run.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/roughness.h"

namespace tribofem {
namespace {

Declarations face;
const Key& inner_radius =
    face.quantity("Face/Inner radius", si::length, "Of the ring.").usually(5e-4, 5).positive().starter("24 mm");
const Key& outer_radius =
    face.quantity("Face/Outer radius", si::length, "Of the ring.").usually(1e-3, 5).positive().starter("28 mm");
const Key& sectors =
    face.integer("Face/Sectors", "How many times the face repeats around the ring. One sector is solved.")
        .at_least(1)
        .at_most(1e4)
        .by_default("1");
const Key& shape =
    face.choice("Film/Shape", {"plane", "expression", "height map"},
                "The film's shape over one sector. Under a Load it gives the face, whose height is then found.")
        .by_default("plane");
const Key& thickness =
    face.quantity("Film/Thickness", si::length, "Of the shape 'plane', without a Load: the least film.")
        .usually(1e-8, 5e-3)
        .positive()
        .starter("1 um");
const Key& coning = face.quantity("Film/Coning", si::length,
                                  "Of that shape: by how much the film is wider at the outer rim than at the inner.")
                        .usually(1e-9, 1e-3)
                        .starter("1 um");
const Key& waviness =
    face.quantity("Film/Waviness", si::length, "Of that shape: from trough to crest, of one wave in each sector.")
        .usually(1e-9, 1e-3)
        .at_least(0)
        .example("0.5 um");
const Key& expression = face.formula("Film/Expression", {"r", "theta"},
                                     "Of the shape 'expression': the film, with theta from the sector's start.")
                            .example("1e-6 + 1e-6 * (r - 0.024) / 0.004");

Declarations declared;
const Key& speed = declared.quantity("Operation/Speed", si::angular_speed, "Of the plain face, against the shaped one.")
                       .at_least(0)
                       .starter("3000 rpm");
const Key& inner_pressure =
    declared.quantity("Operation/Inner pressure", si::pressure, "The gauge pressure at the inner rim.")
        .starter("0 bar");
const Key& outer_pressure =
    declared.quantity("Operation/Outer pressure", si::pressure, "That at the outer rim.").starter("20 bar");
const Key& closing_force =
    declared
        .quantity("Operation/Load", si::force,
                  "The closing force of springs and gauge pressure. Without it, the film is given.")
        .positive()
        .example("900 N");
const RecessKeys recess_keys(declared, RecessKeys::Face::sector);

const Result& leakage =
    declared.result("leakage", si::flow,
                    "Out of the rim of the lower pressure, or outward if they are alike. A gas's is its "
                    "volume at the ambient pressure.");
const Result& supply_flow = declared.result("supply_flow", si::flow, "Into the recesses or the porous face.");
const Result& friction_torque = declared.result("friction_torque", si::torque, "Between the faces.");
const Result& axial_stiffness =
    declared.result("axial_stiffness", si::stiffness, "Opening force gained per approach of the faces.");
const Result& axial_damping = declared.result("axial_damping", si::damping, "The same per speed of that approach.");

FilmProfile read_profile(Case& input, const ThrustBearing& seal, std::optional<map_file::Facts>& scan) {
  const Box box = sector_run::straightened(seal);
  const bool is_held = seal.support == Support::held;
  const std::string chosen = input.choice(shape);
  if (chosen == "expression") return general_profile(sector_run::read_formula(input, expression, seal), box);
  if (chosen == "height map") return film_shape::read_map(input, box, !is_held, scan);
  const double cone = input.optional_quantity(coning).value_or(0);
  const double wave = input.optional_quantity(waviness).value_or(0);
  const double middle = (is_held ? input.quantity(thickness) : 0) + (std::abs(cone) + wave) / 2;
  FilmProfile profile{
      [=](Vec2 at) { return middle + cone * at.y / box.size().y + wave / 2 * std::cos(2 * pi * at.x / box.high.x); }};
  profile.is_smooth = true;
  return profile;
}

void report_results(const ThrustBearing& seal, const ThrustResult& result, Report& report) {
  using oil_film::error_of;
  oil_film::report_leading(result, report);
  report.set(leakage, result.leakage, error_of(result, {Figure::leakage}));
  gas_keys::report_mass_flow(seal.lubricant, result.leakage, error_of(result, {Figure::leakage}), report);
  if (seal.is_pressurized()) report.set(supply_flow, result.flows.supply, error_of(result, {Figure::supply_flow}));
  if (seal.speed > 0 || seal.walls.can_touch())
    report.set(friction_torque, result.friction_torque,
               error_of(result, {seal.speed > 0 ? Figure::power_loss : Figure::asperity_load}));
  report.set(axial_stiffness, result.stiffness, error_of(result, {Figure::stiffness}));
  report.set(axial_damping, result.damping, error_of(result, {Figure::damping}));
}

Job read(Case& input) {
  ThrustBearing seal;
  seal.inner_radius = input.quantity(inner_radius);
  seal.outer_radius = input.quantity(outer_radius);
  if (seal.inner_radius >= seal.outer_radius) throw input.refusal(inner_radius, "it must be below the outer radius.");
  seal.pads = input.integer(sectors);
  seal.pad_angle = 2 * pi / seal.pads;
  const ClosedRing& rims =
      seal.ring.emplace(ClosedRing{input.quantity(inner_pressure), input.quantity(outer_pressure)});
  input.blame("rim", rims.inner_pressure < rims.outer_pressure ? inner_pressure : outer_pressure);
  input.blame("load", closing_force);
  seal.load = input.optional_quantity(closing_force).value_or(0);
  if (seal.load > 0) seal.support = Support::guided;
  std::optional<map_file::Facts> scan;
  seal.profile = read_profile(input, seal, scan);
  ring_texture::read(input, seal);
  const oil_film::Oil oil = oil_film::read(input, false);
  seal.lubricant = oil.lubricant;
  seal.walls = oil.walls;
  seal.speed = input.quantity(speed);
  seal.frequency = gas_keys::read_frequency(input);
  seal.recesses = recess_keys.read(input, oil_film::density_key(), seal.pad_angle, seal.mean_radius());
  seal.accuracy = film_accuracy::read(input);
  check_thrust_bearing(seal);

  return [seal, oil, scan](Run& run) {
    const ThrustResult result = solve_thrust_bearing(run.comm, film_accuracy::with_cache(seal, run), run.progress);
    report_results(seal, result, run.report);
    sector_run::report_rest(seal, oil, result, run);
    map_file::report(scan, run.report);
  };
}

const Registration registration(
    {"face seal",
     "A closed ring of liquid or gas between two pressures: coned, wavy, grooved or dimpled.",
     {&oil_film::leading,        &face,
      &film_shape::held_map,     &film_shape::map_section,
      &ring_texture::declared,   &declared,
      &recess_results::declared, &oil_film::lubricant,
      &gas_keys::declared,       &gas_keys::steady,
      &gas_keys::vibration,      &oil_supply::declared,
      &oil_heat::declared,       &oil_heat::fields,
      &oil_film::declared,       &roughness::declared,
      &roughness::asperities,    &rough_walls::declared,
      &rough_walls::scans,       &wall_keys::steady,
      &wall_keys::liner,         &wall_keys::porous,
      &wall_keys::wear,          &map_file::declared,
      &film_accuracy::declared},
     read,
     false,
     nullptr,
     nullptr,
     {{"Lubricant/Viscosity", "1 mPa s"}}});

}  // namespace
}  // namespace tribofem
