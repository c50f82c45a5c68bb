#include "core/text.h"
#include "output/terminal.h"
#include "problems/clutch/clamping.h"
#include "problems/clutch/clutch_run.h"
#include "problems/clutch/coupled_engagement.h"
#include "problems/clutch/ring_face.h"
#include "problems/common/history_run.h"

namespace tribofem {
namespace {

using Figure = ClutchFigure;
using coupled_engagement::Reporter;
using coupled_engagement::Request;

constexpr double gravity = 9.80665;

Declarations declared;
const Key& pad_angle = declared.quantity("Face/Angle", si::angle, "That the pads on one face cover together.")
                           .positive()
                           .at_most(2 * pi * (1 + 1e-9))
                           .starter("55 deg");
const Key& exposed_face = declared
                              .number("Plate/Exposed face",
                                      "The share of the rubbed face that is cooled. Either this or the pads' Angle "
                                      "gives the other, as the rest of the ring.")
                              .at_least(0)
                              .below(1)
                              .example("0.85");
const Key& vane_area =
    declared.quantity("Plate/Vane area", si::area, "The cooled surface inside a vented disc, for each face.")
        .positive()
        .example("0.05 m^2");
const Key& vane_transfer = declared
                               .quantity("Plate/Vane heat transfer coefficient", si::heat_transfer,
                                         "On that surface. Without it, that of the face.")
                               .positive()
                               .example("40 W/(m^2 K)");
const Key& emissivity =
    declared.number("Plate/Emissivity", "With it the disc radiates, to surroundings at its Initial temperature.")
        .positive()
        .at_most(1)
        .example("0.55");

const Key& mass =
    declared.quantity("Vehicle/Mass", si::mass, "The part of it that this brake stops.").positive().starter("500 kg");
const Key& wheel_radius =
    declared.quantity("Vehicle/Wheel radius", si::length, "On the road.").usually(0.02, 3).positive().starter("0.3 m");
const Key& slope = declared.number("Vehicle/Slope", "Downhill: the drop over the level distance.")
                       .at_least(-1)
                       .at_most(1)
                       .example("7 %");
const Key& inertia =
    declared.quantity("Operation/Inertia", si::inertia, "Of all that turns with the disc. It adds to a vehicle's.")
        .positive()
        .example("45 kg m^2");

/// Of the vehicle, or else of the disc.
struct MotionKeys {
  const Key& initial_speed;
  const Key& final_speed;
  const Key& deceleration;
};
const MotionKeys of_vehicle{
    declared.quantity("Vehicle/Initial speed", si::speed, "At the start of each stop.").positive().starter("100 km/h"),
    declared.quantity("Vehicle/Final speed", si::speed, "At which the brake is released. Without it, 0.")
        .at_least(0)
        .example("50 km/h"),
    declared
        .quantity("Vehicle/Deceleration", Dimension{"acceleration", "m/s^2", "m/s^2"}.usually(1e-3, 100),
                  "The force is then whatever keeps it, up to any Operation/Force. With 0, a slope is descended at a "
                  "steady speed.")
        .at_least(0)
        .example("5 m/s^2")};
const MotionKeys of_disc{
    declared
        .quantity("Operation/Initial speed", si::angular_speed,
                  "With no vehicle: the disc's, at the start of each stop.")
        .positive()
        .example("900 rpm"),
    declared
        .quantity("Operation/Final speed", si::angular_speed, "With no vehicle: that at which the brake is released.")
        .at_least(0)
        .example("400 rpm"),
    declared
        .quantity("Operation/Deceleration", si::angular_acceleration, "With no vehicle: that which the force keeps.")
        .usually(1e-3, 1e5)
        .positive()
        .example("15 rad/s^2")};
const Key& duration =
    declared.quantity("Operation/Duration", si::time, "After which the brake is released, as at the end of a descent.")
        .usually(1e-3, 1e5)
        .positive()
        .example("10 min");
const Key& stops = declared
                       .integer("Operation/Stops",
                                "How many follow each other, while the disc keeps its heat and the pads their wear.")
                       .at_least(1)
                       .at_most(1e6)
                       .by_default("1");

const Result& brake_torque =
    declared.result("brake_torque", si::torque, "Of all faces under the full force; cold, and at the initial speed.");
const Result& distance =
    declared.result("stopping_distance", si::length, "Of a vehicle, while it brakes for the first time.");
const Result& last_distance = declared.result("last_stopping_distance", si::length, "The same for the last time.");
const Result& last_time = declared.result("last_slip_time", si::time, "How long the last stop takes.");
const Result& end_speed =
    declared.result("final_speed", si::angular_speed, "The disc's, when it is last released after the Duration.");
const Result& peak_force = declared.result("peak_force", si::force, "That a deceleration takes, in the first stop.");
const Result& last_force = declared.result("last_peak_force", si::force, "The same in the last.");

/// Of the face: the shares under the pads, and open to the air.
std::pair<double, double> read_shares(Case& input) {
  const std::optional<double> exposed = input.optional_quantity(exposed_face);
  if (!input.has(pad_angle)) return {1 - exposed.value_or(0), exposed.value_or(0)};
  const double covered = std::min(input.quantity(pad_angle) / (2 * pi), 1.0);
  if (exposed.value_or(0) + covered > 1.001)
    throw input.refusal(exposed_face, "the pads leave only " + to_text(1 - covered, 3) + " of the face open.");
  return {covered, exposed.value_or(1 - covered)};
}

void read_cooling(Case& input, double exposed, CoupledClutch& brake) {
  const Plate& disc = brake.plate;
  brake.cooling = {exposed * disc.heat_transfer, 0, input.optional_quantity(emissivity).value_or(0), exposed};
  if (brake.cooling.emissivity > 0 && disc.initial_temperature == 0)
    throw input.refusal(emissivity, "it needs Plate/Initial temperature.");
  if (!input.has(vane_area) && !input.has(vane_transfer)) return;
  if (!disc.mirrored) throw input.refusal(vane_area, "vanes lie between two faces: set Plate/Back = mirror.");
  const double transfer =
      disc.heat_transfer > 0 && !input.has(vane_transfer) ? disc.heat_transfer : input.quantity(vane_transfer);
  brake.cooling.back = transfer * input.quantity(vane_area) / brake.face.area();
}

/// A brake is a clutch whose driven shaft is held, and whose motor is the slope. Returns the wheel's radius, if any.
std::optional<double> read_motion(Case& input, CoupledClutch& brake) {
  const bool is_vehicle = input.has(mass) || input.has(of_vehicle.initial_speed) || !input.has(inertia);
  const MotionKeys& keys = is_vehicle ? of_vehicle : of_disc;
  for (const Key* other : {&of_disc.initial_speed, &of_disc.final_speed, &of_disc.deceleration})
    if (is_vehicle && input.has(*other))
      throw input.refusal(*other,
                          "this is for an Operation/Inertia with no vehicle. A vehicle has its own, in its section.");
  const double arm = is_vehicle ? input.quantity(wheel_radius) : 1;
  theory::Driveline& line = brake.line;
  line.motor.inertia = input.optional_quantity(inertia).value_or(0);
  if (is_vehicle) {
    line.motor.inertia += input.quantity(mass) * square(arm);
    line.motor.stall_torque =
        input.quantity(mass) * gravity * arm * std::sin(std::atan(input.optional_quantity(slope).value_or(0)));
  }
  line.load = {1, infinity};
  line.initial_speed = input.quantity(keys.initial_speed) / arm;
  line.ramp_time = engagement_keys::read_ramp(input);
  brake.final_slip = input.optional_quantity(keys.final_speed).value_or(0) / arm;
  if (brake.final_slip >= line.initial_speed)
    throw input.refusal(keys.final_speed, "it must be below the initial speed.");
  if (const auto rate = input.optional_quantity(keys.deceleration)) {
    brake.held_torque = line.motor.inertia * *rate / arm + line.motor.stall_torque;
    if (!(*brake.held_torque > 0)) throw input.refusal(keys.deceleration, "on this slope that takes no braking.");
    if (*rate == 0 && !input.has(duration))
      throw input.refusal(keys.deceleration, "a descent at a steady speed needs " + duration.path + ".");
  }
  return is_vehicle ? std::optional(arm) : std::nullopt;
}

/// For a deceleration, the nominal force is that of the cold brake.
void read_force_and_pads(Case& input, Request& request) {
  CoupledClutch& brake = request.clutch;
  if (clamping::is_given(input) || !brake.held_torque) clamping::read(input, brake);
  if (!brake.held_torque) return coupled_engagement::read_dry(input, request);
  if (brake.force_over_time)
    throw input.refusal(clamping::force, "beside a deceleration, it is the most that there is, and cannot vary.");
  if (brake.force > 0) brake.most_force = brake.force;
  brake.force = *brake.held_torque / (brake.faces * brake.face.torque(0.4, 1));
  coupled_engagement::read_dry(input, request);
  for (int round = 0; round < 30; ++round) brake.force *= *brake.held_torque / nominal_driveline(brake).clutch_torque;
}

/// The model spreads the heat around the ring. A point of the disc really gets all of it while it passes the pads.
void check_ripple(const CoupledClutch& brake, const Reporter& figures) {
  const std::vector<ClutchRecord>& last = figures.solved.histories.rbegin()->second;
  double hottest = 0;
  double under_pads = 0;
  for (const ClutchRecord& at : last) {
    const double flux = brake.heat_share * at.torque / (brake.faces * brake.face.area());  // per speed
    const double ripple = 2 * flux * (1 - brake.coverage) *
                          std::sqrt(2 * std::max(at.motor_speed, 0.0) /
                                    (brake.coverage * brake.plate.conductivity * brake.plate.heat_capacity));
    hottest = std::max(hottest, at.peak_rise);
    under_pads = std::max(under_pads, at.peak_rise + ripple);
  }
  if (under_pads > 1.2 * hottest && under_pads > hottest + 20)
    figures.report.warn(
        "the temperatures are means around the ring. Where it leaves the pads, the face is briefly up to about " +
        show(std::round(under_pads - hottest), si::temperature_rise) + " hotter than the peak.");
}

void report_stops(const CoupledClutch& brake, std::optional<double> wheel, const Reporter& figures) {
  Report& report = figures.report;
  const EngagementRecord& first = figures.solved.duty.front();
  if (!brake.held_torque) figures.set(brake_torque, Figure::clutch_torque);
  figures.set(engagement_results::slip_time, Figure::slip_time);
  figures.set(engagement_results::dissipated_energy, Figure::energy);
  if (!first.locks) report.set_beyond(engagement_results::slip_time, brake.release_time.value_or(infinity));
  if (!figures.has(Figure::energy)) {
    report.warn("the brake is too weak to stop: after " + show(first.slip_time, si::time) + " it still turns. Set " +
                duration.path + " to find its heat.");
    return;
  }
  if (figures.solved.duty.back().locks)
    figures.set(last_time, Figure::last_slip_time);
  else
    figures.set(end_speed, Figure::last_end_slip);
  if (wheel) {
    figures.set(distance, Figure::rotation, *wheel);
    figures.set(last_distance, Figure::last_rotation, *wheel);
  }
  if (brake.heat_share > 0) check_ripple(brake, figures);
  if (!brake.held_torque) return;
  figures.set(peak_force, Figure::peak_force);
  figures.set(last_force, Figure::last_peak_force);
  if (figures[figures.has(Figure::last_peak_force) ? Figure::last_peak_force : Figure::peak_force] >= brake.most_force)
    report.warn("the force reaches " + clamping::force.path + ", and the deceleration then falls short.");
}

Job read(Case& input) {
  const theory::FrictionFace face = ring_face::read_with_condition(input);
  const auto [covered, exposed] = read_shares(input);
  Request request(face, engagement_keys::read_plate(input, face, true, covered));
  request.cycle = "stop";
  request.count = &stops;
  CoupledClutch& brake = request.clutch;
  brake.faces = input.integer(engagement_keys::faces);
  brake.coverage = covered;
  brake.stays_clamped = false;
  read_cooling(input, exposed, brake);
  const std::optional<double> wheel = read_motion(input, brake);
  coupled_engagement::read_timing(input, duration, request);
  read_force_and_pads(input, request);
  return coupled_engagement::job(
      input, request, [brake, wheel](const Reporter& figures, Run&) { report_stops(brake, wheel, figures); });
}

const Registration registration(
    {"brake",
     "A disc brake through one stop, a series or a descent: its heat, its fade, its warp and the life of its pads.",
     {&ring_face::radii, &ring_face::condition, &engagement_keys::face_count, &engagement_keys::dry_friction,
      &engagement_keys::plate, &declared, &clamping::declared, &engagement_keys::ramp, &engagement_keys::repeats,
      &coupled_engagement::profile, &coupled_engagement::keys, &engagement_results::declared,
      &coupled_engagement::results, &clutch_run::declared, &history_run::declared},
     read,
     true,
     nullptr,
     nullptr,
     {{"Face/Inner radius", "90 mm"},
      {"Face/Outer radius", "140 mm"},
      {"Plate/Back", "mirror"},
      {"Plate/Heat transfer coefficient", "60 W/(m^2 K)"},
      {"Operation/Force", "9 kN"}}});

}  // namespace
}  // namespace tribofem
