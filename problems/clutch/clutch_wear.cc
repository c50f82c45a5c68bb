#include "clutch/wear.h"
#include "clutch/wear/backing.h"
#include "core/text.h"
#include "output/terminal.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/ring_face.h"
#include "problems/clutch/worn_face.h"
#include "problems/common/history_run.h"
#include "problems/common/map_file.h"
#include "problems/common/mesh_file.h"
#include "problems/common/rubbing_keys.h"
#include "theory/flat_wear.h"

namespace tribofem {
namespace {

constexpr Dimension slope{"angle", "rad"};
constexpr Dimension feed = Dimension{"length per angle", "m/rad"}.usually(0, 1e-5);

Declarations declared;
const Key& friction = declared.number("Lining/Friction coefficient", "Between the lining and the plate.")
                          .usually(0, 2)
                          .positive()
                          .starter("0.4");
const Key& wear_coefficient =
    declared
        .quantity("Lining/Wear coefficient", si::wear_coefficient,
                  "Worn volume per friction work: Archard's coefficient over the friction coefficient.")
        .positive()
        .starter("1e-14 m^3/(N m)");
const Key& friction_law = rubbing_keys::declare_friction_law(declared, "Lining", rubbing_keys::Heat::given);
const Key& wear_law = rubbing_keys::declare_wear_law(declared, "Lining", rubbing_keys::Heat::given);
const Key& temperature = declared.quantity("Lining/Temperature", si::temperature, "For a law that depends on it.")
                             .above(0)
                             .example("150 degC");
const Key& stiffness = declared
                           .quantity("Lining/Stiffness", clutch_run::bedding,
                                     "Pressure per deflection: about the lining's modulus over its thickness.")
                           .positive()
                           .starter("1e10 Pa/m");
const Key& shear_stiffness =
    declared
        .quantity("Lining/Shear stiffness", si::stiffness,
                  "Of a Pasternak layer, which lets neighboring points share load. Without it there is no such layer.")
        .at_least(0)
        .example("1e6 N/m");
const Key& thickness =
    declared
        .quantity("Lining/Thickness", si::length,
                  "The depth that may wear away. The run ends when any point reaches it, and reports the life.")
        .usually(1e-7, 0.1)
        .positive()
        .example("1.5 mm");
const Key& control =
    declared
        .choice("Operation/Control", {"force", "approach"}, "Whether the plate is pressed by a force or fed at a rate.")
        .starter("force");
const Key& given_force = declared.quantity("Operation/Force", si::force, "The clamping force, under control by force.")
                             .positive()
                             .starter("2 kN");
const Key& tilt = declared
                      .choice("Operation/Tilt", {"fixed", "free"},
                              "Whether the backing tilts freely about the point where the force acts.")
                      .by_default("fixed");
const Key& force_radius =
    declared.quantity("Operation/Force radius", si::length, "Of that point. Without it the force acts on the axis.")
        .usually(1e-6, 5)
        .at_least(0)
        .example("98 mm");
const Key& force_angle =
    declared.quantity("Operation/Force angle", si::angle, "The theta of that point.").example("25 deg");
const Key& initial_approach =
    declared.quantity("Operation/Initial approach", si::length, "Where the plate starts, under control by approach.")
        .usually(0, 0.02)
        .example("10 um");
const Key& approach_rate =
    declared
        .quantity("Operation/Approach rate", feed, "The plate's advance per angle turned; negative if it backs off.")
        .example("3e-12 m/rad");
const Key& rotation =
    declared.quantity("Operation/Rotation", si::rotation, "The angle that the face slips through in all.")
        .positive()
        .starter("200000 rev");
const Key& speed = declared.quantity("Operation/Speed", si::angular_speed, "Of the slip, for a law that depends on v.")
                       .positive()
                       .example("1000 rpm");
const Key& change_at = declared
                           .quantities("Schedule/Rotations", si::rotation,
                                       "The rising rotations at which the force or the approach rate changes.")
                           .positive()
                           .example("50000 rev, 80000 rev");
const Key& later_forces =
    declared.quantities("Schedule/Forces", si::force, "The force from each of those rotations on.")
        .positive()
        .example("500 N, 2 kN");
const Key& later_rates =
    declared.quantities("Schedule/Approach rates", feed, "The approach rate from each of those rotations on.")
        .example("-3e-11 m/rad, 3e-11 m/rad");
const Key& frames = history_run::declare_frames(declared, "How many fields and radial profiles follow the first.");
const Key& profile_angle =
    declared.quantity("Output/Profile angle", si::angle, "The theta of the radial profiles.").by_default("0 deg");

const Result& force = declared.result("force", si::force, "The clamping force at the end.");
const Result& torque = declared.result("torque", si::torque, "The friction torque at the end.");
const Result& initial_torque = declared.result("initial_torque", si::torque, "That of the unworn face.");
const Result& approach =
    declared.result("approach", si::length, "The plate's position at the end; where the force acts, if it tilts.");
const Result& tilt_x =
    declared.result("tilt_x", slope, "The slope of the approach along x at the end, if the tilt is free.");
const Result& tilt_y = declared.result("tilt_y", slope, "And along y.");
const Result& worn_volume = declared.result("worn_volume", si::volume, "The lining that is lost.");
const Result& maximum_wear = declared.result("maximum_wear_depth", si::length, "The deepest wear.");
const Result& dissipated_energy = declared.result("dissipated_energy", si::energy, "The friction work.");
const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "The highest pressure at the end.");
const Result& minimum_pressure = declared.result("minimum_pressure", si::pressure, "The lowest pressure at the end.");
const Result& contact_fraction =
    declared.result("contact_fraction", si::number, "The share of the face that touches at the end.");
const Result& run_in_rotation = declared.result("run_in_rotation", si::rotation,
                                                "The rotation at which the wear rate becomes uniform (a plane, if the "
                                                "tilt is free) to 1 % on average, even if the run ends sooner.");
const Result& life = declared.result("life", si::rotation, "The rotation at which the lining is worn through.");

void report_results(const WearModel& model, const WearResult& result, Report& report) {
  const WearSummary& summary = result.summary;
  const WearRecord& last = summary.last;
  const auto error = [&](double WearErrors::*of) {
    return summary.errors ? std::optional(*summary.errors.*of) : std::nullopt;
  };
  const bool by_force = model.clamping.force.has_value();
  report.set(force, last.force, by_force ? std::nullopt : error(&WearErrors::force));
  report.set(torque, last.torque, error(&WearErrors::torque));
  report.set(initial_torque, result.history.front().torque);
  report.set(approach, last.approach, by_force ? error(&WearErrors::approach) : std::nullopt);
  if (model.pivot)
    for (const auto& [named, value] : {std::pair{&tilt_x, result.tilts.back().x}, {&tilt_y, result.tilts.back().y}})
      report.set(*named, value, value == 0 ? std::nullopt : scaled(result.tilt_error, 1 / std::abs(value)));
  report.set(worn_volume, last.worn_volume, error(&WearErrors::worn_volume));
  report.set(maximum_wear, last.deepest_wear, result.deepest_wear_error);
  report.set(
      dissipated_energy, last.friction_work,
      std::max(error(&WearErrors::worn_volume), model.lining.wear_law ? error(&WearErrors::torque) : std::nullopt));
  report.set(peak_pressure, last.peak_pressure, error(&WearErrors::peak_pressure));
  report.set(minimum_pressure, last.minimum_pressure);
  report.set(contact_fraction, last.contact_fraction);
  if (summary.run_in_rotation)
    report.set(run_in_rotation, *summary.run_in_rotation);
  else
    report.set_beyond(run_in_rotation, last.rotation);
  if (summary.worn_through)
    report.set(life, last.rotation, error(&WearErrors::life));
  else if (model.lining.thickness)
    report.set_beyond(life, last.rotation);
  else
    clutch_run::check_wear_depth(last.deepest_wear, report);
  report.unknowns = summary.unknowns;

  if (summary.errors && summary.errors->largest() > model.accuracy.aim())
    report.warn_of_missed_aim(model.accuracy.aim());
  if (model.pivot && norm(result.tilts.back()) > 0.1)
    report.warn("the backing tilts by more than 0.1 rad, but the model holds for small tilts.");
  if (std::all_of(result.profiles.begin(), result.profiles.end(),
                  [](const auto& at) { return std::isnan(at.pressure); }))
    report.warn("the ray at " + profile_angle.path + " misses the face, so the radial profiles are empty.");
  if (last.friction_work == 0)
    report.warn("the plate never touches the lining.");
  else if (!summary.run_in_rotation)
    report.warn(
        "no run-in was found: the lining wears through first, the plate stops advancing, or the gap is too deep.");
  if (summary.worn_through)
    report.warn("the lining is worn through after " + show(last.rotation, si::rotation) + ", where the run ends.");
  else if (model.lining.thickness)
    report.warn("the lining outlasts the run. Raise " + rotation.path + " to find its life.");
}

/// The closed form of the whole history, where it holds.
std::optional<theory::FlatWear> flat_wear(const WearModel& model) {
  if (model.gap || model.clamping.force || !model.changes.empty() || model.lining.shear_stiffness > 0 ||
      model.lining.wear_law)
    return std::nullopt;
  return {{model.lining.wear_factor(), model.lining.stiffness, model.initial_approach, model.clamping.approach_rate}};
}

void compare_with_closed_forms(const WearModel& model, const WearResult& result, Report& report) {
  const WearRecord& last = result.summary.last;
  const double f = model.lining.friction_coefficient;
  const bool is_run_in = !model.lining.wear_law && model.changes.empty() &&
                         result.summary.run_in_rotation.value_or(infinity) < last.rotation;
  if (model.pivot && is_run_in) {
    const RunInPad pad(face_outline(model), *model.pivot);
    report.compare(torque, f * last.force * pad.friction_radius, "run-in pad");
    report.compare(peak_pressure, last.force * pad.peak_pressure, "run-in pad");
  }
  const auto* ring = std::get_if<Annulus>(&model.face);
  if (model.pivot || ring == nullptr || ring->grooves > 0) return;
  const double share = ring->angle / (2 * pi);
  theory::FrictionFace face{ring->inner_radius, ring->outer_radius};
  if (!model.gap && !model.lining.friction_law)
    report.compare(initial_torque, face.torque(f, result.history.front().force), "new face");
  if (const auto flat = flat_wear(model)) {
    report.compare(force, share * flat->moment(0, face.inner_radius, face.outer_radius, last.rotation), "flat face");
    report.compare(torque, share * f * flat->moment(1, face.inner_radius, face.outer_radius, last.rotation),
                   "flat face");
  } else if (is_run_in) {
    face.condition = theory::FaceCondition::run_in;
    report.compare(torque, face.torque(f, last.force), "run-in face");
    report.compare(peak_pressure, face.pressure(last.force / share, face.inner_radius), "run-in face");
  }
}

Table history_table(const WearResult& result) {
  Table table{{{"rotation", si::rotation},
               {"force", si::force},
               {"torque", si::torque},
               {"approach", si::length},
               {"worn_volume", si::volume},
               {"dissipated_energy", si::energy},
               {"peak_pressure", si::pressure},
               {"contact_fraction", si::number},
               {"maximum_wear_depth", si::length}}};
  for (const WearRecord& at : result.history)
    table.rows.push_back({at.rotation, at.force, at.torque, at.approach, at.worn_volume, at.friction_work,
                          at.peak_pressure, at.contact_fraction, at.deepest_wear});
  if (!result.tilts.empty()) table.columns.insert(table.columns.end(), {{"tilt_x", slope}, {"tilt_y", slope}});
  for (std::size_t i = 0; i < result.tilts.size(); ++i)
    table.rows[i].insert(table.rows[i].end(), {result.tilts[i].x, result.tilts[i].y});
  return table;
}

Table profile_table(const WearModel& model, const WearResult& result) {
  const auto flat = flat_wear(model);
  Table table{{{"rotation", si::rotation},
               {"radius", si::length},
               {"pressure", si::pressure},
               {"wear_depth", si::length},
               {"run_in_pressure", si::pressure}}};
  if (flat) table.columns.push_back({"closed_form_pressure", si::pressure});
  for (const ProfilePoint& at : result.profiles) {
    table.rows.push_back({at.rotation, at.radius, at.pressure, at.wear_depth,
                          model.lining.wear_law ? not_a_number : at.run_in_pressure});
    if (flat) table.rows.back().push_back(flat->pressure(at.radius, at.rotation));
  }
  return table;
}

void read_operation(Case& input, WearModel& model) {
  const bool by_force = input.choice(control) == "force";
  const auto clamping = [&](double value) { return by_force ? Clamping{value, 0} : Clamping{std::nullopt, value}; };
  model.clamping = clamping(input.quantity(by_force ? given_force : approach_rate));
  if (!by_force) model.initial_approach = input.quantity(initial_approach);
  model.rotation = input.quantity(rotation);

  const Key& later = by_force ? later_forces : later_rates;
  if (!input.has(change_at) && !input.has(later)) return;
  const std::vector<double> rotations = input.quantities(change_at);
  const std::vector<double> values = input.quantities(later);
  if (values.size() != rotations.size()) throw input.refusal(later, "give one for each of " + change_at.path + ".");
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (rotations[i] >= (i + 1 < values.size() ? rotations[i + 1] : model.rotation))
      throw input.refusal(change_at, "they must rise, and stay below " + rotation.path + ".");
    model.changes.push_back({rotations[i], clamping(values[i])});
  }
}

std::optional<Vec2> read_pivot(Case& input) {
  if (input.choice(tilt) == "fixed") return std::nullopt;
  if (input.choice(control) != "force") throw input.refusal(tilt, "it needs " + control.path + " = force.");
  input.blame("pivot", force_radius);
  const double radius = input.optional_quantity(force_radius).value_or(0);
  return radius * direction(radius > 0 ? input.quantity(force_angle) : 0);
}

/// The coefficients that a law stands in for become its own, near the mean pressure.
void read_laws(Case& input, WearModel& model) {
  Lining& lining = model.lining;
  const auto read_law = [&](const Key& key, const Key& coefficient, const std::string& cause) {
    const rubbing_keys::Law law = rubbing_keys::read(input, key, coefficient, cause);
    if (law.uses_speed) lining.slip = input.quantity(speed);
    if (law.uses_temperature) lining.temperature = input.quantity(temperature);
    return law.function;
  };
  if (input.has(friction_law)) lining.friction_law = read_law(friction_law, friction, "friction");
  lining.wear_law = input.has(wear_law) ? read_law(wear_law, wear_coefficient, "wear law")
                                        : reye_wear(lining.wear_coefficient, lining.friction_law);

  const CoarseMesh outline = face_outline(model);
  const double radius = std::max(norm(outline.bounds().low), norm(outline.bounds().high)) / std::sqrt(2.0);
  const Rubbing usual = lining.rubbing(model.clamping.force ? *model.clamping.force / outline.area()
                                                            : std::max(lining.stiffness * model.initial_approach, 1e4),
                                       radius);
  if (lining.friction_law) lining.friction_coefficient = friction_by(lining.friction_law, usual);
  if (lining.friction_coefficient == 0) throw input.refusal(friction_law, "it gives no friction at the mean pressure.");
  if (input.has(wear_law))
    lining.wear_coefficient =
        rubbing_keys::usual_archard_coefficient(input, wear_law, lining.wear_law, usual) / lining.friction_coefficient;
}

Job read(Case& input) {
  WearModel model;
  model.pivot = read_pivot(input);
  const auto scan = worn_face::read(input, model);
  model.lining = {input.has(friction_law) ? 0 : input.quantity(friction),
                  input.has(wear_law) ? 0 : input.quantity(wear_coefficient), input.quantity(stiffness),
                  input.optional_quantity(shear_stiffness).value_or(0), input.optional_quantity(thickness)};
  read_operation(input, model);
  model.frames = input.integer(frames);
  model.profile_angle = input.quantity(profile_angle);
  check_wear(model);
  if (input.has(wear_law) || input.has(friction_law)) read_laws(input, model);

  return [model, scan, seconds = history_run::read_interval(input)](Run& run) {
    const WearResult result = solve_wear(run.comm, model, history_run::observer(run), history_run::store(run, seconds));
    report_results(model, result, run.report);
    map_file::report(scan, run.report);
    compare_with_closed_forms(model, result, run.report);
    run.write_table("history.csv", [&] { return history_table(result); });
    run.write_table("profiles.csv", [&] { return profile_table(model, result); });
  };
}

const Registration registration({"clutch wear",
                                 "A clutch face that beds in and wears on its elastic lining.",
                                 {&ring_face::radii, &worn_face::declared, &declared, &map_file::declared,
                                  &mesh_file::declared, &clutch_run::declared, &history_run::declared},
                                 read,
                                 true});

}  // namespace
}  // namespace tribofem
