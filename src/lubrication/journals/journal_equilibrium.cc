#include "lubrication/journals/journal_equilibrium.h"

#include <utility>

#include "numerics/roots.h"
#include "theory/journal_limits.h"

namespace tribofem {
namespace {

constexpr double nearest_to_wall = 8;  // the journal takes 99.97 % of its room
constexpr double nearest_to_center = -25;

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

/// Walls that give way go no further than 30 times their usual depth.
double thinnest_opening_of(const JournalBearing& bearing, double give) {
  if (give == 0 || bearing.has_tilting_pads()) return -nearest_to_wall;
  return std::clamp(std::log(give / (30 * bearing.clearance)), -2 * nearest_to_wall, -2.0);
}

}  // namespace

double guess_eccentricity(const JournalBearing& bearing, double viscosity) {
  if (bearing.eccentricity_ratio) return *bearing.eccentricity_ratio;
  if (!(bearing.load > 0.0)) return 0;
  const double scale =
      viscosity * bearing.speed * bearing.radius * bearing.length * square(bearing.radius / bearing.clearance);
  const auto excess = [&](double x) {
    const double e = logistic(x);
    const double as_long = 0.6 * theory::long_bearing(e).load / std::sqrt(1 - e * e);  // with half a film
    const double as_short =
        bearing.side_leakage ? theory::short_bearing(e, bearing.length / (2 * bearing.radius)).load : infinity;
    // A fast gas is only compressed, as the gap narrows.
    const auto& gas = bearing.lubricant.gas;
    const double as_fast =
        gas ? pi * gas->ambient_pressure * bearing.radius * bearing.length * e / (std::sqrt(1 - e * e) * scale)
            : infinity;
    return std::log(scale / (1 / as_long + 1 / as_short + 1 / as_fast) / *bearing.load);
  };
  const double found = root_of_rising(excess, 0, 2, nearest_to_center + 1, nearest_to_wall - 1, 1e-3)
                           .value_or(excess(0) < 0 ? nearest_to_wall - 1 : nearest_to_center + 1);
  if (bearing.walls.can_touch())
    return std::min(logistic(found), std::max(1 - 2 * bearing.walls.roughness->roughness / bearing.clearance, 0.5));
  // A supply under pressure carries its load well before the wall.
  return bearing.is_pressurized() ? std::min(logistic(found), 0.5) : logistic(found);
}

double gas_layer(const JournalBearing& bearing, double eccentricity_ratio) {
  return gas_layer(bearing.lubricant, bearing.speed * bearing.radius, bearing.clearance * (1 - eccentricity_ratio));
}

JournalEquilibrium::JournalEquilibrium(const JournalBearing& bearing, const Bore& bore, Film film, double give)
    : Equilibrium({bore.gap(), {}}, std::move(film),
                  {"the journal", bearing.load == 0.0 ? std::nullopt : bearing.load, thinnest_opening_of(bearing, give),
                   -nearest_to_center, 1e-7, bearing.accuracy.balance_aim()}),
      bearing_(bearing),
      bore_(bore),
      give_(bearing.has_tilting_pads() ? 0 : give),
      added_room_(bearing.has_tilting_pads() ? 2.5 * give : 0) {
  bore_.widen(added_room_);
  lands_.land_at = bore.land_at();
  lands_.shifts.resize(bore.lands());
  for (std::size_t pad = 0; pad < bore.lands() && bearing.has_tilting_pads(); ++pad)
    pads_.emplace_back(bearing, bore_, pad);
}

/// A fixed bore grows evenly, and wears where the journal lies. So its deepest place tells the room.
void JournalEquilibrium::feel_warp(const std::vector<Vec2>& points, const std::vector<double>& depths) {
  if (pads_.empty())
    bore_.widen(*std::max_element(depths.begin(), depths.end()));
  else
    bore_.warp(points, depths);
  for (TiltingPad& pad : pads_) pad.feel_warp(points, depths);
}

/// Toward a gap between arcs there may be no end to it. Pivots that yield give as much as twice the load would take.
double JournalEquilibrium::room() const {
  const Vec2 way = direction(heading());
  double room = 10 * std::max(bearing_.clearance, bore_.thickest(0, {}));
  for (std::size_t land = 0; land < bore_.lands(); ++land)
    room = std::min(room, pads_.empty() ? bore_.room(land, {}, way) : pads_[land].room(way));
  return pads_.empty() ? room
                       : room * (1 + 2 * *bearing_.load / (bearing_.arcs->pivots->stiffness * bearing_.clearance));
}

double JournalEquilibrium::eccentricity_ratio() const {
  if (is_unloaded()) return std::hypot(position_[0], position_[1]);
  if (bearing_.eccentricity_ratio) return *bearing_.eccentricity_ratio;
  const double whole = room();
  return whole / bearing_.clearance * logistic(-position_[0]) +
         square(give_) / (whole * bearing_.clearance) * std::exp(-position_[0]);
}

double JournalEquilibrium::minimum_film_on(std::size_t land) const {
  if (!solver().is_displaced()) return gap(separation_on(land));
  return solver().narrowest([&](Vec2 at) { return lands_.land_at(at) == land; }).value;
}

double JournalEquilibrium::least_separation() const {
  double least = infinity;
  for (std::size_t land = 0; land < bore_.lands(); ++land) least = std::min(least, separation_on(land));
  return least;
}

double JournalEquilibrium::largest_separation() const {
  double largest = 0;
  for (std::size_t land = 0; land < bore_.lands(); ++land)
    largest = std::max(largest, bore_.thickest(land, center_for(land)) - added_room_);
  return largest;
}

double JournalEquilibrium::moment(std::size_t angle) const {
  if (is_unloaded()) return (angle == 0 ? force().x : force().y) / balanced_forces_;
  const Vec2 against_load = -1 * direction(bearing_.load_direction);
  return std::atan2(cross(against_load, force()), dot(against_load, force()));
}

/// Of film and grooves on the journal.
Vec2 JournalEquilibrium::force() const { return Vec2{forces()[0], forces()[1]} + groove_force(bearing_); }

Equilibrium::Position JournalEquilibrium::first_guess(double viscosity) const {
  if (is_unloaded()) return {0, 0};
  const double soft = give_ / bearing_.clearance;
  double e = std::min(guess_eccentricity(bearing_, viscosity), 1 / (1 + soft));
  // A housing may be stiff just where the load lies, so the journal starts within the rigid bore.
  if (bearing_.walls.housing && has_load())
    e = root_between([&](double x) { return x + square(soft) * x / (1 - x) - guess_eccentricity(bearing_, viscosity); },
                     0, 1 - 1e-9, 1e-9);
  const double angle =
      !pads_.empty() || bearing_.speed == 0 ? 0
      : bearing_.lubricant.gas
          ? (bearing_.is_pressurized() ? 0.2 : std::atan(2 * gas_layer(bearing_) / bearing_.radius))
      : bearing_.lubricant.cavitation == Cavitation::none
          ? pi / 2
          : theory::short_bearing(bearing_.walls.housing ? guess_eccentricity(bearing_, viscosity) : e, 1).attitude;
  return has_load() ? Position{std::log((1 - e) / e), angle} : Position{angle};
}

bool JournalEquilibrium::place_lands() {
  for (std::size_t land = 0; land < bore_.lands() && bearing_.walls.change_shape(); ++land)
    if (pads_.empty() ? bore_.thinnest(land, {}) <= 0
                      : pads_[land].room(direction(position_of(*bearing_.arcs, land))) <= 0)
      throw bad_input("the bearing seizes: heat has closed its clearance.", "seizure");
  lands_.modes = [first = first_angle(), radius = bearing_.radius](Vec2 at) {
    const Vec2 inward = -1 * direction(first + at.y / radius);
    return Coordinates{inward.x, inward.y, at.x * inward.x, at.x * inward.y};
  };
  const Vec2 place = center();
  lands_.coordinates = {place.x, place.y, bearing_.misalignment.x, bearing_.misalignment.y};
  if (pads_.empty()) return give_ > 0 || least_separation() > 0;
  return std::all_of(pads_.begin(), pads_.end(), [&](TiltingPad& pad) { return pad.follow(place, is_starved()); });
}

/// The pads' films do not meet, so one solve serves a step of them all.
bool JournalEquilibrium::balance_lands(double slack) {
  for (int iteration = 0; iteration < 80; ++iteration) {
    for (std::size_t k = 0; k < pads_.size(); ++k) lands_.shifts[k] = {pads_[k].shift().x, pads_[k].shift().y};
    FilmSolver& solver = solve_film();
    if (is_unloaded())
      balanced_forces_ = solver.integrate([](const FilmPoint& at) { return std::array{std::abs(at.pressure)}; })[0];
    if (pads_.empty()) return true;
    const std::size_t nodes = solver.space().global_nodes;
    if (last_nodes_ != nodes && bearing_.lubricant.heating)
      for (TiltingPad& pad : pads_) pad.seek_load_again();
    last_nodes_ = nodes;
    const std::vector<Coordinates> forces = lands_.forces_by_land(solver);
    const auto force_of = [&](std::size_t k) { return Vec2{forces[k][0], forces[k][1]}; };
    bool balanced = true;
    for (std::size_t k = 0; k < pads_.size(); ++k) balanced = balanced && pads_[k].is_balanced(force_of(k), slack);
    if (balanced)
      return std::any_of(pads_.begin(), pads_.end(), [](const TiltingPad& pad) { return !pad.is_unloaded(); });
    const std::vector<Coefficients> films = linearize_lands(solver, lands_, 2, false);
    for (std::size_t k = 0; k < pads_.size(); ++k)
      if (!pads_[k].correct(force_of(k), films[k])) return false;
  }
  return false;
}

/// Goes round both ways until the force swings across the load's line.
bool JournalEquilibrium::bracket_attitude() {
  constexpr int steps = 16;
  const double start = attitude();
  std::array<double, 2> before{};
  before.fill(moment_at(start));
  for (int step = 1; step <= steps; ++step)
    for (const int way : {0, 1}) {
      const double stride = (2 * way - 1) * pi / steps;
      const double here = moment_at(start + step * stride);
      const double earlier = std::exchange(before[way], here);
      const bool crosses = here * earlier <= 0 && std::abs(here - earlier) < 1.5 * pi;  // and does not wrap around
      if (crosses && find_angle_between(start + (step - 1) * stride, start + step * stride)) return true;
    }
  return false;
}

void JournalEquilibrium::search(const Position& guess) {
  if (is_unloaded()) {
    if (continue_from(guess)) return;
    position_.clear();
    throw bad_input("with no load the journal has no equilibrium: its feeds press it against the bore.", "load");
  }
  // The load then jumps where a pad takes hold. Cooler oil, which is tried next, helps more than a long search.
  if (std::any_of(pads_.begin(), pads_.end(), [](const TiltingPad& pad) { return pad.has_lost_load(); }))
    throw not_converged(
        "pads lose their load, since the oil's layers warm so unevenly that they act as a widening film. Let the "
        "bearing run cooler.",
        "heat");
  for (TiltingPad& pad : pads_) pad.stay_idle();
  if (!pads_.empty()) {
    if (solve_from(position_) || solve_from(guess)) return;
    // Pads without a crown beside the load take some at the least move across it, which derails Newton's method.
    position_ = guess;
    if (std::abs(moment_at(guess.back())) < 1e-6) return;
  }
  if (has_load() && give_ == 0)
    refuse_overload_at(-nearest_to_wall,
                       {0, bearing_.lubricant.cavitation == Cavitation::none && bearing_.speed > 0 ? pi / 2 : 0.05});
  if (!pads_.empty() && norm(bearing_.misalignment) > 0) {
    // The open edge of a smooth liner does not give way. So a pad tips onto its corner while the journal still has some
    // room, and over that last part the load hardly rises.
    if (has_load() && bearing_.walls.liner && !bearing_.walls.can_touch())
      for (const double opening : {-7.0, -6.0, -5.5, -5.0})
        if (refuse_overload_at(opening, guess)) break;
    for (const double lighter : {0.0, 2.0}) {
      Position start = guess;
      if (has_load()) start[0] += lighter;
      if (continue_from(start)) return;
    }
    position_.clear();
    throw bad_input(
        "the journal has no equilibrium: no tilt of the pads carries this load with their corners clear of it. Lessen "
        "the load or the misalignment.",
        "load");
  }

  // A bore that is not round pushes even on a centered journal, so the load need not rise with the eccentricity.
  if (pads_.empty() && has_load() && (bearing_.arcs || bearing_.dam || bearing_.relief || !bearing_.recesses.empty())) {
    std::vector<Position> places;
    for (const double opening : {2.0, 0.7, -0.3, -1.2, -2.2, -3.5})
      for (int k = 0; k < 16; ++k) places.push_back({opening, k * pi / 8});
    if (solve_from_best(places)) return;
  }
  position_ = guess;
  if (bracket_attitude()) return;

  // A supply pressure that outweighs the load pushes the journal far from the guess.
  for (const double turn : {0.0, pi / 2, -pi / 2, pi}) {
    Position start = guess;
    start.back() += turn;
    if (has_load() && turn != 0) start[0] = std::min(start[0], 0.0);
    if (continue_from(start)) return;
  }
  position_.clear();
  throw bad_input(bearing_.load
                      ? "the journal has no equilibrium: nowhere does an open film push against this load. Check the "
                        "places of grooves or pads, the supply pressure and the misalignment."
                      : "the journal has no equilibrium: at this eccentricity no open film pushes against the load.",
                  "load");
}

}  // namespace tribofem
