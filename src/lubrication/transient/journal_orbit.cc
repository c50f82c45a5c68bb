#include "lubrication/transient/journal_orbit.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/text.h"
#include "lubrication/journals/bore.h"
#include "lubrication/journals/journal_mesh.h"
#include "lubrication/transient/film_checkpoint.h"

namespace tribofem {
namespace {

constexpr int speed_samples = 2048;

double span_of(const JournalOrbit& orbit) { return orbit.duration ? *orbit.duration : orbit.period.value_or(0); }

/// A function of the time within the period, for all times. A period's end is still its own.
template <class Function>
Function repeated(const JournalOrbit& orbit, const Function& function) {
  if (!orbit.period) return function;
  return [function, period = *orbit.period](double time) {
    return function(time - period * std::max(std::ceil(time / period - 1e-12) - 1, 0.0));
  };
}

/// The angle through which the shaft has turned.
RealFunction shaft_angle(const RealFunction& speed, double span, std::vector<double> times) {
  const auto between = [speed](double from, double to) {
    return boost::math::quadrature::gauss<double, 7>::integrate(speed, from, to);
  };
  for (int k = 0; k <= speed_samples; ++k) times.push_back(span * k / speed_samples);
  std::sort(times.begin(), times.end());
  std::vector<double> angles{0};
  for (std::size_t k = 1; k < times.size(); ++k) angles.push_back(angles.back() + between(times[k - 1], times[k]));
  return [=](double time) {
    const auto k = std::upper_bound(times.begin() + 1, times.end(), time) - times.begin() - 1;
    return angles[k] + between(times[k], time);
  };
}

/// Minus the unbalance times the acceleration of a unit vector that turns with the shaft.
std::function<Vec2(double)> unbalance_force(const JournalOrbit& orbit, const RealFunction& speed) {
  const double span = span_of(orbit);
  return [speed, span, angle = shaft_angle(speed, span, orbit.corners), unbalance = orbit.unbalance](double time) {
    const double before = std::max(time - 1e-6 * span, 0.0);
    const double after = std::min(time + 1e-6 * span, span);
    const Vec2 outward = direction(angle(time));
    return unbalance * (square(speed(time)) * outward +
                        (speed(after) - speed(before)) / (after - before) * Vec2{outward.y, -outward.x});
  };
}

std::function<Sloped(double)> turn_of(const JournalOrbit& orbit, const RealFunction& speed) {
  RealFunction angle = shaft_angle(speed, span_of(orbit), orbit.corners);
  if (!orbit.duration) angle = repeated(orbit, angle);
  return [angle, speed](double time) { return Sloped{angle(time), speed(time)}; };
}

Minimum narrowest(const Bore& bore, Vec2 center) {
  Minimum least;
  for (std::size_t land = 0; land < bore.lands(); ++land)
    if (const Minimum own = bore.narrowest(land, center); own.value < least.value) least = own;
  return least;
}

/// Whether the film is the same on both sides of its middle, so that half of it will do. The oil of a recess is not
/// shared out between halves, and a fixed mesh is that of the whole.
bool can_halve(const JournalBearing& bearing, const BoreCompliance* housing) {
  const auto& rough = bearing.walls.roughness;
  const bool leans =
      (housing != nullptr && !housing->is_symmetric()) ||
      (rough && rough->flow_factors && std::abs(rough->flow_factors(3 * rough->roughness).carried.y) > 1e-6);
  return !leans && norm(bearing.misalignment) == 0 && !bearing.relief && bearing.recesses.empty() &&
         bearing.side_leakage && !bearing.accuracy.cells;
}

/// `bearing` turns from x toward y, and `seen` takes the orbit's vectors into its axes.
MovingFilm moving_film(const JournalOrbit& orbit, const JournalBearing& bearing, const Bore& bore,
                       const std::function<Vec2(Vec2)>& seen, bool is_half) {
  const RealFunction speed = repeated(orbit, orbit.speed);
  const double radius = bearing.radius;
  const Lubricant& oil = bearing.lubricant;

  MovingFilm model;
  model.domain = orbit_domain(bearing, is_half);
  model.lands.copies = is_half ? 2 : 1;
  if (bearing.relief) model.domain.features = bore.gap();
  model.lands.shape = [&bore, radius, tilt = bearing.misalignment](Vec2 at) {
    return bore.gap()(at) - (norm(tilt) > 0 ? at.x * dot(tilt, direction(at.y / radius)) : 0);
  };
  model.lands.modes = [radius](Vec2 at) { return Coordinates{-std::cos(at.y / radius), -std::sin(at.y / radius)}; };
  model.freedoms = 2;
  model.film = unshaped_film(bearing, model.domain.mesh);
  model.film.flow = uniform_flow(oil, oil.supply_viscosity());
  model.oil = oil;
  model.walls = bearing.walls;
  if (const auto& growth = bearing.walls.growth)
    model.clearance_change = [radius, growth = *growth, cold = bearing.walls.assembly_temperature](double temperature) {
      return radius * (growth.housing_expansion * (growth.housing_temperature.value_or(cold) - cold) -
                       growth.shaft_expansion * (temperature - cold));
    };
  model.is_compressible = oil.is_compressible();
  for (const auto& names : model.domain.mesh.part_names) model.drains.push_back(names.front() == "side");
  model.narrowest = [&bore](Vec2 center) { return narrowest(bore, center); };
  // Recesses in the journal stay in place on a mesh that turns with it, and past which the bore slides backward.
  model.runner = [speed, arm = !orbit.journal_turns  ? 0
                               : orbit.recesses_turn ? -radius
                                                     : radius](double time) {
    return Runner{{0, speed(time) * arm}};
  };
  if (orbit.recesses_turn) model.turn = turn_of(orbit, speed);

  model.span = span_of(orbit);
  model.repeats = !orbit.duration;
  model.quickest = std::min(model.span, orbit.period.value_or(infinity));
  for (int k = 0; k <= speed_samples; ++k)
    model.fastest_turn = std::max(model.fastest_turn, std::abs(speed(model.quickest * k / speed_samples)));
  model.corners = orbit.corners;
  for (const double time : model.corners) model.fastest_turn = std::max(model.fastest_turn, std::abs(speed(time)));
  model.load = [seen, load = repeated(orbit, orbit.load),
                whirling = orbit.unbalance > 0 ? unbalance_force(orbit, speed) : nullptr](double time) {
    return seen(load(time)) + (whirling ? whirling(time) : Vec2{});
  };
  if (model.repeats) model.load = repeated(orbit, model.load);
  model.feed_force = groove_force(bearing);
  model.mass = orbit.mass;
  model.spring = orbit.spring;
  model.start = seen(orbit.start);
  model.final_film = orbit.final_film;
  model.closed_film = std::min(orbit.final_film, 0.01 * bearing.clearance);
  model.accuracy = bearing.accuracy;
  model.frames = orbit.frames;
  model.draw = [=, sense = orbit.bearing.clockwise ? -1 : 1, turn = model.turn](const FilmState& state, double time) {
    const FieldPiece piece = draw_cylinder(state, radius, turn ? sense * turn(time).value : 0, sense, 64);
    return is_half ? with_mirror_image(piece) : piece;
  };
  return model;
}

}  // namespace

void check_orbit(const JournalOrbit& orbit) {
  JournalBearing bearing = orbit.bearing;
  if (bearing.has_tilting_pads()) throw bad_input("an orbit needs a fixed bore, whose pads do not tilt.", "pivots");
  const bool is_ring = !bearing.has_fixed_feed();
  bearing.eccentricity_ratio = 0;
  if (is_ring) {
    bearing.grooves = {0};
    bearing.groove_width = 1;
  }  // an orbit needs no feed that stays in place
  check_journal_bearing(bearing);
  if (is_ring && !bearing.side_leakage)
    throw bad_input("a ring with sealed ends has no edge to set its pressure: give it a groove.", "side leakage");
  const Lubricant& oil = bearing.lubricant;
  if (is_ring && !orbit.duration && oil.cavitation == Cavitation::mass_conserving && oil.cavitation_pressure == 0)
    throw bad_input(
        "no oil enters this ring, so it runs dry and no orbit repeats. Give it a groove or, if its ends lie in oil, a "
        "cavitation pressure below 0.",
        "cavitation");
  const JournalBearing turning = bearing.clockwise ? mirrored(orbit.bearing) : orbit.bearing;
  if (const double film =
          narrowest(Bore(turning), {orbit.start.x, bearing.clockwise ? -orbit.start.y : orbit.start.y}).value;
      film <= 1.001 * orbit.final_film &&
      !(bearing.walls.can_touch() && film > -2 * bearing.walls.roughness->roughness))
    throw bad_input("the film is closed from the start: it is " + to_text(film) + " m thick there.", "start");
  if (is_ring && oil.heating && oil.heating->share > 0)
    throw bad_input("no oil is fed to this ring, so nothing carries its heat off. Give it a groove or a recess.",
                    "oil flow");
  const JournalBearing& bore = orbit.bearing;
  if (orbit.recesses_turn && (bore.recesses.empty() || !bore.grooves.empty() || bore.arcs || bore.dam || bore.relief ||
                              norm(bore.misalignment) > 0))
    throw bad_input("recesses turn with the journal only in a plain bore, with no groove and no misalignment.",
                    "turning");
  if (orbit.recesses_turn && !orbit.journal_turns) throw bad_input("this journal does not turn.", "turning");
  const Walls& walls = bore.walls;
  if (orbit.recesses_turn && (walls.housing || walls.wear || (walls.roughness && walls.roughness->flow_factors)))
    throw bad_input("recesses turn with the journal only in a bore with no housing, no wear and no flow factors.",
                    "turning");
  if (walls.wear && orbit.duration)
    throw bad_input("a bore wears over many periods of an orbit that repeats: give its period, and no duration.",
                    "wear");
  if (orbit.duration || (orbit.unbalance == 0 && !orbit.recesses_turn)) return;
  const double turns = shaft_angle(orbit.speed, span_of(orbit), orbit.corners)(span_of(orbit)) / (2 * pi);
  if (std::abs(turns - std::round(turns)) > 1e-3)
    throw bad_input(std::string(orbit.unbalance > 0 ? "an unbalance" : "a recess in the journal") +
                        " repeats only after whole turns, and the shaft makes " + to_text(turns, 6) + " in the period.",
                    orbit.unbalance > 0 ? "unbalance" : "turning");
}

FilmHistory solve_orbit(MPI_Comm comm, const JournalOrbit& orbit, const HistoryObserver& observer,
                        CheckpointStore* store) {
  check_orbit(orbit);
  const double sense = orbit.bearing.clockwise ? -1 : 1;
  const auto seen = [sense](Vec2 vector) { return Vec2{vector.x, sense * vector.y}; };
  const JournalBearing bearing = sense > 0 ? orbit.bearing : mirrored(orbit.bearing);
  const Bore bore(bearing);
  const auto housing =
      bearing.walls.housing ? condense(comm, *bearing.walls.housing, bearing.radius, bearing.length) : nullptr;
  const bool is_half = can_halve(bearing, housing.get()) && saved_checkpoint<FilmCheckpoint>(store).may_halve;
  MovingFilm model = moving_film(orbit, bearing, bore, seen, is_half);
  model.housing = housing;
  FilmHistory history = solve_film_history(comm, model, observer, store);

  if (!model.deforms()) history.at_minimum_film.narrowest = narrowest(bore, history.at_minimum_film.place).place;
  const auto turn_back = [&](FilmRecord& record) {
    for (Vec2* vector : {&record.place, &record.velocity, &record.force}) *vector = seen(*vector);
    const double turn = bearing.radius * model.turn_at(record.time).value;
    record.peak_place.y += turn;
    if (model.deforms()) record.narrowest.y += turn;
    for (Vec2* place : {&record.narrowest, &record.peak_place})
      place->y = within_turn(sense * place->y / bearing.radius);
  };
  std::for_each(history.records.begin(), history.records.end(), turn_back);
  turn_back(history.at_minimum_film);
  turn_back(history.at_peak_pressure);
  history.values[FilmOutcome::last_y] *= sense;
  return history;
}

std::vector<double> room_in_bore(const JournalBearing& bearing, const std::vector<double>& angles) {
  const JournalBearing turning = bearing.clockwise ? mirrored(bearing) : bearing;
  const Bore bore(turning);
  std::vector<double> rooms(angles.size(), infinity);
  for (std::size_t k = 0; k < angles.size(); ++k)
    for (std::size_t land = 0; land < bore.lands(); ++land)
      rooms[k] = std::min(rooms[k], bore.room(land, {}, direction(bearing.clockwise ? -angles[k] : angles[k])));
  return rooms;
}

}  // namespace tribofem
