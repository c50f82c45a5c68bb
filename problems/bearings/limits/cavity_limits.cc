#include "problems/bearings/limits/cavity_limits.h"

#include <algorithm>

#include "core/parallel.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem::film_limits {
namespace {

void warn_of_invented_oil(const Lubricant& oil, double entering, double leaving, Report& report) {
  report.warn("much of the oil that leaves never entered: about " + roughly(entering, si::flow) + " come in and " +
              roughly(leaving, si::flow) + " go out, since Reynolds cavities do not conserve it. " +
              (oil.heating ? "That oil also cools the film. " : "") +
              "The real film is starved: set Film/Cavitation = mass-conserving.");
}

/// The share of a film's pressure that lies downstream of a cavity. `unrolled` gives a place's distance along the
/// runner's path, and its share of the width.
double share_behind_cavities(const FilmSolver& film, const std::function<Vec2(Vec2)>& unrolled) {
  constexpr int lanes = 64;
  const ElementSpace& space = film.space();
  std::vector<Vec2> places = space.node_positions();
  std::transform(places.begin(), places.end(), places.begin(), unrolled);
  const auto lane_of = [&](int node) { return std::clamp(static_cast<int>(lanes * places[node].y), 0, lanes - 1); };
  std::vector<double> minus_first_cavity(lanes, -infinity);
  for (int node = 0; node < space.owned_nodes; ++node)
    if (double& first = minus_first_cavity[lane_of(node)]; film.cavitation.is_cavitated(node))
      first = std::max(first, -places[node].x);
  max_over(space.comm, minus_first_cavity);
  const Nodal areas = space.node_areas();
  std::vector<double> behind_and_all(2);
  for (int node = 0; node < space.owned_nodes; ++node) {
    const double force = areas[node] * std::max(film.pressure()[node], 0.0);
    if (places[node].x > -minus_first_cavity[lane_of(node)]) behind_and_all[0] += force;
    behind_and_all[1] += force;
  }
  sum_over(space.comm, behind_and_all);
  return behind_and_all[0] / behind_and_all[1];
}

}  // namespace

/// A Reynolds cavity counts as full, so a film that forms again behind one has oil that it would lack.
void check_pad_cavities(const Lubricant& oil, const FilmState& state, const PadFlows& flows,
                        const std::function<Vec2(Vec2)>& unrolled, Report& report) {
  if (oil.gas || oil.cavitation != Cavitation::reynolds || state.cavitated_fraction == 0) return;
  const double entering = flows.inlet + flows.supply;
  const double leaving = flows.outlet + flows.side;
  if (leaving > 2 * entering) return warn_of_invented_oil(oil, std::max(entering, 0.0), leaving, report);

  const double on_oil = state.walls.asperity_load > 0 ? 1 - state.walls.asperity_load / state.load : 1;
  const double share = on_oil * share_behind_cavities(*state.film, unrolled);
  if (share > 0.25 && leaving > 1.005 * entering)
    report.warn("about " + percent(share) +
                " of the load is on film that forms again behind a cavity. Reynolds cavities count as full of oil, so "
                "that load may be several times too high: set Film/Cavitation = mass-conserving.");
}

/// In a film that closes on itself, all oil has come through a cavity before.
void check_ring_cavities(const Lubricant& oil, const FilmState& state, Report& report) {
  if (!oil.gas && oil.cavitation == Cavitation::reynolds && state.cavitated_fraction > 0)
    report.warn(
        "this film closes on itself, and forms again behind its cavities. Reynolds cavities count as full, so the load "
        "may be several times too high, and the flows do not balance: set Film/Cavitation = mass-conserving.");
}

/// Only the feed lets oil in, so no more can leave at the ends.
void check_journal_feed(const Lubricant& oil, double feed_flow, double side_flow, Report& report) {
  if (!oil.gas && oil.cavitation == Cavitation::reynolds && side_flow > 1.25 * feed_flow)
    warn_of_invented_oil(oil, feed_flow, side_flow, report);
}

}  // namespace tribofem::film_limits
