#include "core/text.h"
#include "output/terminal.h"
#include "problems/clutch/clamping.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/coupled_engagement.h"
#include "problems/clutch/drive.h"
#include "problems/clutch/ring_face.h"
#include "problems/clutch/wet/open_drag.h"
#include "problems/clutch/worn_face.h"
#include "problems/common/history_run.h"
#include "problems/common/mesh_file.h"
#include "problems/common/oil_keys.h"
#include "problems/common/rough_walls.h"
#include "problems/common/roughness.h"

namespace tribofem {
namespace {

using Figure = ClutchFigure;
using coupled_engagement::Reporter;
using coupled_engagement::Request;

Declarations declared;
const Key& initial_height =
    declared.quantity("Film/Initial height", si::length, "The least film on each face of the open pack.")
        .usually(1e-6, 5e-3)
        .positive()
        .starter("100 um");
const Key& permeability =
    declared.quantity("Lining/Permeability", si::area, "Darcy's. With it, oil seeps along the lining's Thickness.")
        .usually(1e-17, 1e-10)
        .at_least(0)
        .example("1e-13 m^2");
const OilKeys oil_keys(declared, OilKeys::Use::warming_film);
const Key& specific_heat = declared
                               .quantity("Lubricant/Specific heat", si::specific_heat,
                                         "For an oil that cools the plates, or that the drag warms.")
                               .positive()
                               .example("2100 J/(kg K)");
const Key& flow =
    declared.quantity("Supply/Flow", si::flow, "Through the whole pack, at the plates' initial temperature.")
        .usually(1e-8, 0.01)
        .positive()
        .example("3 L/min");
const Key& groove_transfer = declared
                                 .quantity("Supply/Heat transfer coefficient", si::heat_transfer,
                                           "From the plate to that oil, where it crosses the grooves.")
                                 .positive()
                                 .example("3000 W/(m^2 K)");

const Result& viscous_energy = declared.result("viscous_energy", si::energy,
                                               "The oil's part of the dissipated energy. The rest is the asperities'.");
const Result& final_film =
    declared.result("final_film", si::length, "The mean over the lands, when the first slip ends.");
const Result& oil_pressure = declared.result("peak_oil_pressure", si::pressure, "In that slip.");
const Result& peak_torque = declared.result("peak_torque", si::torque, "In that slip.");
const Result& end_ratio =
    declared.result("end_torque_ratio", si::number, "The torque at its end, over that at half of its time.");
const Result& least_damping =
    declared.result("least_damping", Dimension{"torque per speed", "N m s/rad"},
                    "The least rise of the torque with the slip. Below 0, the clutch can judder.");
const Result& oil_rise = declared.result("peak_oil_temperature_rise", si::temperature_rise,
                                         "Of the oil out of the grooves, in the first or the last engagement.");

Lubricant read_oil(Case& input) {
  const CaseOil given = oil_keys.read(input);
  if (given.compression)
    throw bad_input("a clutch's pressure is too low to compress its oil: leave out Lubricant/Density law.");
  Lubricant oil{given.viscosity};
  if (given.curve) oil.heating = Heating{*given.curve, input.quantity(oil_keys.density())};
  oil.rheology = given.rheology;
  oil.density = input.optional_quantity(oil_keys.density());
  return oil;
}

/// The oil leaves the grooves warmer by the share 1 - exp(-NTU) of the plate's rise. Returns that share.
double read_groove_cooling(Case& input, CoupledClutch& clutch) {
  if (!input.has(flow) && !input.has(groove_transfer)) return 0;
  if (clutch.coverage > 0.9999) {
    input.warn("the face has no grooves, so no oil passes it and cools the plate while it is clamped.");
    return 0;
  }
  const double per_kelvin =
      input.quantity(oil_keys.density()) * input.quantity(specific_heat) * input.quantity(flow) / clutch.faces;
  const double share =
      -std::expm1(-input.quantity(groove_transfer) * (1 - clutch.coverage) * clutch.face.area() / per_kelvin);
  clutch.cooling.face = share * per_kelvin / clutch.face.area();
  return share;
}

void check_judder(const std::vector<ClutchRecord>& history, double slip_time, Report& report) {
  double slowest = infinity;
  double fastest = 0;
  for (const ClutchRecord& at : history) {
    if (at.time > slip_time || at.damping >= 0) continue;
    slowest = std::min(slowest, std::max(at.motor_speed - at.driven_speed, 0.0));
    fastest = std::max(fastest, at.motor_speed - at.driven_speed);
  }
  const auto roughly = [](double speed) { return show(std::round(speed * 30 / pi) * pi / 30, si::angular_speed); };
  if (slowest < infinity)
    report.warn("at slips from " + roughly(slowest) + " to " + roughly(fastest) +
                ", friction falls with speed faster than the film damps. The clutch can judder there, unless its "
                "driveline damps enough.");
}

/// A Reynolds cavity counts as full, so more oil leaves the lands than they held. That matters if the oil carries them.
void check_cavities(const std::vector<ClutchRecord>& history, double slip_time, double area, Report& report) {
  double expelled = 0;
  double of_oil = 0;
  double of_force = 0;
  for (std::size_t k = 1; k < history.size() && history[k].time <= slip_time; ++k) {
    const double step = history[k].time - history[k - 1].time;
    expelled += step * history[k].outflow;
    of_oil += step * history[k].oil_force;
    of_force += step * history[k].force;
  }
  if (of_oil > 0.25 * of_force && expelled > 2 * area * history.front().mean_film)
    report.warn("the lining rides on wedges of oil, which carry " + to_text(100 * of_oil / of_force, 2) +
                " % of the force. Its cavities count as full of oil; with less of it, the real clutch grips sooner.");
}

void report_film(const CoupledClutch& clutch, const rough_walls::Rough& rough, const Reporter& figures, Run& run) {
  figures.set(viscous_energy, Figure::viscous_energy);
  figures.set(final_film, Figure::final_film);
  figures.set(oil_pressure, Figure::peak_oil_pressure);
  figures.set(peak_torque, Figure::peak_torque);
  figures.set(end_ratio, Figure::end_torque_ratio);
  figures.set(least_damping, Figure::least_damping);

  const std::vector<ClutchRecord>& history = figures.solved.histories.begin()->second;
  const double slip_time = figures.solved.duty.front().slip_time;
  check_judder(history, slip_time, run.report);
  check_cavities(history, slip_time, clutch.coverage * clutch.face.area(), run.report);
  double thinnest = infinity;
  double speed_times_film = 0;
  for (const ClutchRecord& at : history) {
    thinnest = std::min(thinnest, at.least_film);
    speed_times_film =
        std::max(speed_times_film, (at.motor_speed - at.driven_speed) * clutch.face.outer_radius * at.mean_film);
  }
  rough_walls::report_model(rough, thinnest, run);
  const WetFace& face = *clutch.wet;
  if (const double reynolds =
          face.oil.density.value_or(860) * speed_times_film / face.viscosity_at(clutch.plate.initial_temperature);
      reynolds > 1000)
    run.report.warn("the film starts with a Reynolds number of " + to_text(reynolds, 3) +
                    ", but is solved as laminar. Its first torque is really higher.");
  if (figures.solved.missed_shape > 0.05)
    run.report.warn(
        "the face's shape has finer features than its mesh, which the estimates may not show. Smooth it, and give "
        "those features as roughness.");
}

Job read_engagement(Case& input, WetFace face, Request request) {
  CoupledClutch& clutch = request.clutch;
  const bool has_law = coupled_engagement::has_friction_law(input);
  if (!has_law) input.quantity(roughness::boundary_friction);  // to say that it is missing
  const rough_walls::Rough rough = rough_walls::read(input, has_law);
  face.roughness = rough.gap;
  if (input.has(permeability))
    face.seepage = input.quantity(permeability) * input.quantity(coupled_engagement::thickness);
  clutch.wet = std::make_shared<const WetFace>(std::move(face));
  clutch.line = engagement_keys::read_driveline(input);
  coupled_engagement::read_timing(input, engagement_keys::release_time, request);
  clamping::read(input, clutch);
  coupled_engagement::read_friction(input, roughness::boundary_friction, request);
  coupled_engagement::read_lining(input, request);
  const double oil_share = request.heated.plate ? read_groove_cooling(input, clutch) : 0;
  return coupled_engagement::job(input, request, [clutch, rough, oil_share](const Reporter& figures, Run& run) {
    coupled_engagement::report_motion(clutch, figures);
    report_film(clutch, rough, figures, run);
    if (oil_share > 0) figures.set(oil_rise, Figure::face_rise, oil_share);
  });
}

Job read(Case& input) {
  WetFace face;
  theory::FrictionFace ring;
  const auto scan = worn_face::read(input, face, ring);
  face.oil = read_oil(input);
  face.initial_height = input.quantity(initial_height);
  const double coverage = std::min(face.area() / ring.area(), 1.0);
  Request request(ring, engagement_keys::read_plate(input, ring, coupled_engagement::needs_plate(input), coverage));
  const int faces = request.clutch.faces = input.integer(engagement_keys::faces);
  request.clutch.coverage = coverage;
  const double temperature = request.clutch.plate.initial_temperature;
  if (face.oil.heating && temperature == 0)
    throw bad_input(
        "this oil's viscosity depends on its temperature. Give Lubricant/Temperature, or a Plate with an Initial "
        "temperature.");

  std::vector<Job> jobs;
  if (clamping::is_given(input) || !open_drag::is_asked_for(input))
    jobs.push_back(read_engagement(input, face, request));
  if (open_drag::is_asked_for(input)) {
    const double density = input.quantity(oil_keys.density());
    const double heat_capacity = density * input.optional_quantity(specific_heat).value_or(infinity);
    jobs.push_back(open_drag::read(input,
                                   {face, ring.inner_radius, ring.outer_radius, 0, input.quantity(flow) / faces,
                                    temperature, density, heat_capacity},
                                   faces));
  }
  return [jobs, scan](Run& run) {
    for (const Job& job : jobs) job(run);
    map_file::report(scan, run.report);
  };
}

const Registration registration({"wet clutch",
                                 "A clutch in oil: the film that is squeezed out of its grooved, porous lining, its "
                                 "torque, heat and life, and its drag when open.",
                                 {&drive::declared,
                                  &engagement_keys::shafts,
                                  &ring_face::radii,
                                  &engagement_keys::face_count,
                                  &worn_face::declared,
                                  &declared,
                                  &roughness::declared,
                                  &roughness::asperities,
                                  &rough_walls::declared,
                                  &rough_walls::scans,
                                  &engagement_keys::plate,
                                  &clamping::declared,
                                  &engagement_keys::ramp,
                                  &engagement_keys::timing,
                                  &engagement_keys::repeats,
                                  &coupled_engagement::keys,
                                  &open_drag::declared,
                                  &engagement_results::declared,
                                  &engagement_results::of_shafts,
                                  &coupled_engagement::results,
                                  &map_file::declared,
                                  &mesh_file::declared,
                                  &clutch_run::declared,
                                  &history_run::declared},
                                 read,
                                 true,
                                 nullptr,
                                 nullptr,
                                 {{"Motor/Inertia", "0.1 kg m^2"},
                                  {"Face/Inner radius", "60 mm"},
                                  {"Face/Outer radius", "75 mm"},
                                  {"Face/Count", "6"},
                                  {"Face/Groove count", "24"},
                                  {"Face/Groove width", "2 mm"},
                                  {"Lubricant/Viscosity", "8 mPa s"},
                                  {"Surfaces/Roughness", "6 um"},
                                  {"Surfaces/Boundary friction coefficient", "0.13"},
                                  {"Surfaces/Asperity density", "40 /mm^2"},
                                  {"Surfaces/Asperity radius", "0.5 mm"},
                                  {"Surfaces/Contact modulus", "200 MPa"},
                                  {"Plate/Thickness", "1 mm"},
                                  {"Plate/Back", "mirror"}}});

}  // namespace
}  // namespace tribofem
