#include "problems/bearings/limits/wall_limits.h"

#include "lubrication/reynolds/film_solver.h"

namespace tribofem::film_limits {
namespace {

// A case gives none of these, so the measures take those of steel.
constexpr double steel_modulus = 210e9;
constexpr double steel_pair_modulus = 115e9;  // E*
constexpr double steel_expansion = 12e-6;

}  // namespace

/// Under Hertz's pressure, the middle of a patch sinks below its rim by 0.54 sqrt(load peak) / E*, and that of a long
/// strip by 2 load / (pi length E*).
void check_rigid_faces(const Duty& duty, Report& report) {
  const double load = std::abs(duty.pad_load);
  const double dent =
      std::min(0.54 * std::sqrt(load * duty.peak_pressure), 2 * load / (pi * duty.pad_extent)) / steel_pair_modulus;
  if (dent > duty.film_and_asperities() && !duty.walls.yield() && !duty.walls.pad)
    report.warn("the pressure would dent even steel by about " + roughly(dent, si::length) +
                ", which is more than the minimum film, but the surfaces are taken as rigid. "
                "The real pressure spreads out, with a lower peak: give a Liner, or a journal's Housing. A narrow, "
                "heavily loaded film is a 'lubricated line "
                "contact'.");
}

/// Under a wave of pressure with the number k, a bonded layer of thickness t gives way as its columns do, times
/// 1 + (k t)^2 nu (4 nu - 1) / (3 (1 - nu) (1 - 2 nu)) for long waves: it also bulges aside.
void check_columns(const Walls& walls, double wavenumber, Report& report) {
  if (!walls.liner) return;
  const double nu = walls.liner->poisson_ratio;
  const double depth = wavenumber * walls.liner->thickness;
  if (const double more = square(depth) * nu * (4 * nu - 1) / (3 * (1 - nu) * (1 - 2 * nu)); more > 0.25)
    report.warn(
        "the liner is solved as columns, but it is thick or nearly incompressible, and also bulges aside. It "
        "really gives way by " +
        (more > 1 ? "more than twice as much" : "some " + percent(more) + " more") + " under this pressure.");
  else if (depth > 1)
    report.warn(
        "the liner is solved as columns, but it is thick against the hill of pressure, which spreads in it. It "
        "really gives way less.");
}

/// Toward an edge, the pressure over a porous face falls within sqrt(h^3 thickness / (12 permeability)).
void check_porous_face(const Duty& duty, Report& report) {
  const auto& face = duty.walls.porous;
  if (face && 12 * face->permeability * face->thickness > cube(duty.minimum_film))
    report.warn(
        "the film is so thin that the porous layer also carries flow sideways, which is left out. The real flow is "
        "higher, and the load somewhat lower.");
}

/// The rms of the oil's gradient over that of its pressure. Where asperities carry more, their peak tells the width.
double wavenumber_of(const FilmState& state) {
  const auto [slopes, squares, contact, contact_squares] = state.film->integrate([](const FilmPoint& at) {
    return std::array{dot(at.pressure_gradient, at.pressure_gradient), square(at.pressure), at.contact_pressure,
                      square(at.contact_pressure)};
  });
  if (contact_squares > squares) return 3 * std::sqrt(contact_squares) / contact;
  return squares > 0 ? std::sqrt(slopes / squares) : 0;
}

/// A round plate of radius a and thickness t on a central pivot sags by about 0.17 load a^2 / (E t^3) under a film's
/// pressure, and by expansion a^2 / (2 t) for each kelvin between its faces. That difference is about the film's mean
/// rise.
void check_pad_bending(const Duty& duty, const FilmState& state, double area, double thickness, Report& report) {
  const auto& heating = duty.oil.heating;
  const std::optional<BendingPad>& bending = duty.walls.pad;
  if (bending) thickness = bending->thickness;
  if (heating && heating->field && heating->field->pad) thickness = heating->field->pad->thickness;
  if (thickness == 0) thickness = std::sqrt(area) / 4;
  // A liner of polymer keeps the heat from the metal.
  const bool is_bent_by_heat =
      !(bending && bending->expansion > 0) && !(duty.walls.liner && duty.walls.liner->modulus < 1e10);
  const double crown = area / pi *
                       ((bending ? 0 : 0.17 * duty.pad_load / (steel_modulus * cube(thickness))) +
                        (is_bent_by_heat ? steel_expansion * effective_rise(duty.oil, state) / (2 * thickness) : 0));
  if (crown > duty.film_and_asperities())
    report.warn((bending ? "heat" : "load and heat") +
                (" would crown a steel pad of " + roughly(thickness, si::length)) + " thickness by about " +
                roughly(crown, si::length) + ", which is more than the minimum film, but " +
                (bending ? "only the load bends it here. Give Pad/Thermal expansion, with the full model of heat."
                         : "the pads are taken as rigid. Give Pad/Elastic modulus to let them bend."));
}

/// The shaft takes the film's temperature, and the housing about half of its rise.
void check_hot_clearance(const JournalBearing& bearing, const FilmState& state, Report& report) {
  const double loss = steel_expansion * bearing.radius * effective_rise(bearing.lubricant, state) / 2;
  if (loss > 0.25 * bearing.clearance && !bearing.walls.growth)
    report.warn(
        "a steel shaft that is this hot would grow into the clearance by about " + roughly(loss, si::length) + ", or " +
        percent(loss / bearing.clearance) +
        " of it, which the model leaves out. Give Journal/Thermal expansion, or the hot clearance as the clearance.");
}

}  // namespace tribofem::film_limits
