#include "contact/friction/effects.h"

#include <utility>

#include "contact/friction/rubbed_contact.h"
#include "contact/half_space/errors.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem::friction {
namespace {

using half_space::Figure;
using half_space::Figures;
using half_space::Problem;
using half_space::Solution;
using State = RubbedContact::State;

/// By what share a shift may be off that comes from the grid before, or from scales alone.
constexpr double near_guess = 0.02;
constexpr double far_guess = 0.5;
/// The share by which a given force is missed.
constexpr double force_error = 1e-5;

double value_or(const Figures& figures, const std::string& name, double otherwise) {
  return figures.count(name) > 0 && figures.at(name).value != 0 ? figures.at(name).value : otherwise;
}

Error too_much_force(const Problem& problem) {
  return bad_input("friction cannot bear this force: the bodies slide. The coefficient times the load is " +
                       to_text(problem.friction * problem.contact.load) +
                       " N, and spin or a creepage across take "
                       "a part of that.",
                   "tangential force");
}

void keep_surface(State state, Solution& solution) {
  solution.surface = std::move(state.surface);
  solution.surface.traction = std::move(state.grip.traction);
  solution.patch = survey_patch(solution.surface);
}

void add_stick(const CellValues& sticks, Solution& solution) {
  const Grid& grid = solution.surface.grid;
  const double area = solution.patch.area;
  const double share = integral(grid, sticks) / area;
  const double scatter = (area_scatter(grid, sticks) + share * area_scatter(grid, solution.surface.pressure)) / area;
  solution.figures["stick_area_fraction"] = {share, 1, Figure::at_least_first_order, false, scatter};
  solution.fields["stick"] = sticks;
}

CellValues slip_lengths(const Grip& grip, const CellValues& pressure) {
  CellValues lengths(pressure.size());
  for (std::size_t at = 0; at < lengths.size(); ++at)
    if (pressure[at] > 0 && grip.sticks[at] == 0) lengths[at] = norm({grip.slip[0][at], grip.slip[1][at]});
  return lengths;
}

/// Follows a contact that is pressed, pushed, and perhaps pulled back and pushed again. Its steps shorten with the
/// cells, so that the change from grid to grid shows their error too.
class SlipHistory {
 public:
  SlipHistory(const PartialSlip& slip, const Problem& problem, const CellValues& gap, const Solution& frictionless)
      : slip_(slip),
        problem_(problem),
        grid_(frictionless.surface.grid),
        contact_(problem, grid_, gap, Motion::shift),
        state_(RubbedContact::pressed(frictionless.surface, problem.contact.load)),
        count_(std::min(grid_.is_line ? grid_.nx / 2 : std::max(grid_.nx, grid_.ny), 512)) {}

  void run(const Figures& coarser, Solution& solution) {
    constexpr int most_cycles = 6;
    constexpr double repeats = 2e-3;
    const double of_sliding = problem_.friction * problem_.contact.load;
    if (contact_.is_coupled()) press();
    loop_ = {{}};
    const double rough = shift_to_slide(problem_, solution.patch) * slip_.amplitude / of_sliding;
    double shift = 0;
    if (slip_.amplitude > 0)
      shift = push(1, 1, value_or(coarser, "tangential_shift", rough), coarser.empty() ? far_guess : near_guess);
    double force = loop_.back().y;
    double drift = 0;
    // Like bodies close their first loop. Unlike ones first work off what the pressing has left.
    for (int cycle = 1; cycle <= most_cycles && slip_.is_cyclic && slip_.amplitude > 0; ++cycle) {
      const double before = std::exchange(energy_, 0);
      std::fill(slid_.begin(), slid_.end(), 0);
      const double back = push(-1, 2, 2 * shift, near_guess);
      const double pull = loop_.back().y;
      shift = (back + push(1, 2, back, near_guess)) / 4;
      force = (loop_.back().y - pull) / 2;
      drift = contact_.is_coupled() ? std::abs(energy_ - before) : 0;
      if (drift <= repeats * energy_) break;
    }

    Figures& figures = solution.figures;
    const auto add = [&](const std::string& name, double value, bool is_main, double unseen) {
      figures[name] = {value, 0, Figure::at_least_first_order, is_main, unseen};
    };
    // A cell more or less in the stuck zone changes a force by about the square of its share of that zone's width.
    const double scatter = 1 / square(count_);
    // Near sliding, the little by which the force is missed moves the bodies far.
    double overshoot = 0;
    if (slip_.is_force && loop_.size() > 1) {
      const Vec2 last = loop_.back() - loop_[loop_.size() - 2];
      overshoot = 2 * force_error * force * last.x / last.y;
    }
    add("tangential_force", force, true, slip_.is_force ? force_error * force : scatter * force);
    add("tangential_shift", shift, true, slip_.is_force ? scatter * shift + overshoot : 0);
    add("dissipated_energy", energy_, false,
        drift + 4 * force * overshoot + scatter * std::min(force, of_sliding - force) * shift);
    const double stiffness = contact_.stiffness(state_.surface.pressure);
    figures["tangential_stiffness"] = {stiffness, 0, Figure::first_order, false, 0.1 * stiffness / count_};
    const CellValues sticks = state_.grip.sticks;
    keep_surface(std::move(state_), solution);
    add_stick(sticks, solution);
    solution.fields["slip_distance"] = std::move(slid_);
    solution.loop = std::move(loop_);
  }

 private:
  /// Between unlike bodies, each ring sticks as it comes into contact. The steps widen Hertz's patch evenly.
  void press() {
    const int steps = std::max(count_ / 8, 4);
    for (int step = 1; step <= steps; ++step) {
      const double load = problem_.contact.load * std::pow(1.0 * step / steps, grid_.is_line ? 2 : 3);
      State guess = state_;
      if (step == 1) guess.load = 0;
      take(contact_.move(state_, load, {}, guess), 0);
    }
    if (slip_.amplitude == 0) return;
    energy_ = 0;
    std::fill(slid_.begin(), slid_.end(), 0);
  }

  void take(State next, double shift) {
    state_ = std::move(next);
    energy_ += integral(grid_, dissipation(state_.grip));
    const CellValues lengths = slip_lengths(state_.grip, state_.surface.pressure);
    for (std::size_t at = 0; at < lengths.size(); ++at) slid_[at] += lengths[at];
    if (!loop_.empty()) loop_.push_back({loop_.back().x + shift, -force_of(grid_, state_.grip).x});
  }

  /// The step that ends at the force's amplitude, along +x or -x.
  double step_to_force(double way, double guess, double spread, State& found) {
    const double now = loop_.back().y;
    const auto gain = [&](double length) {
      found = contact_.move(state_, problem_.contact.load, {{way * length, 0}}, found);
      return -way * (force_of(grid_, found.grip).x + now);
    };
    const double missing = slip_.amplitude - way * now;
    const std::optional<double> length =
        shift_for(missing, gain, guess, spread, force_error * slip_.amplitude / missing);
    if (!length) throw too_much_force(problem_);
    return *length;
  }

  /// Over so many amplitudes, to the next turning point. Returns the distance.
  double push(double way, int amplitudes, double guess, double spread) {
    const int steps = amplitudes * std::max(count_ / 32, 1);
    const double start = loop_.back().x;
    State next = state_;
    if (slip_.is_force && spread > near_guess) guess = step_to_force(way, guess, spread, next);
    const double length = (slip_.is_force ? guess : amplitudes * slip_.amplitude) / steps;
    for (int step = 1; step <= steps; ++step) {
      next = contact_.move(state_, problem_.contact.load, {{way * length, 0}}, state_);
      if (slip_.is_force && (step == steps || -way * force_of(grid_, next.grip).x > 0.999 * slip_.amplitude)) {
        const double last = step_to_force(way, length, near_guess * steps, next);
        take(next, way * last);
        break;
      }
      take(next, way * length);
    }
    return std::abs(loop_.back().x - start);
  }

  const PartialSlip& slip_;
  const Problem& problem_;
  Grid grid_;
  RubbedContact contact_;
  State state_;
  int count_;  ///< of the cells across, as far as the steps follow it
  double energy_ = 0;
  CellValues slid_ = CellValues(grid_.own_count());
  std::vector<Vec2> loop_;
};

/// The creepage along x that gives the force. Spin, a creepage across and unlike bodies give some force without any.
double roll_under_force(const Rolling& rolling, const Problem& problem, const Figures& coarser,
                        const half_space::Patch& patch, const std::function<double(double creepage)>& force_at) {
  const double limit = problem.friction * problem.contact.load;
  const double free = force_at(0);
  const double missing = rolling.force.value_or(0) - free;
  const double allowed = force_error * std::max(std::abs(rolling.force.value_or(0)), std::abs(free));
  if (std::abs(missing) <= std::max(allowed, 1e-9 * limit)) return 0;
  const double way = missing > 0 ? -1 : 1;
  const double rough = shift_to_slide(problem, patch) / patch.extent.size().x * std::abs(missing) / limit;
  const auto size = shift_for(
      std::abs(missing), [&](double creepage) { return -way * (force_at(way * creepage) - free); },
      std::abs(value_or(coarser, "creepage_x", rough)), coarser.empty() ? far_guess : near_guess,
      allowed / std::abs(missing));
  if (!size) throw too_much_force(problem);
  return way * *size;
}

void roll(const Rolling& rolling, const Problem& problem, const CellValues& gap, const Figures& coarser,
          Solution& solution) {
  const Grid grid = solution.surface.grid;
  if (solution.patch.reaches_edge[0])
    throw bad_input("the contact reaches the window's edge in x, so it has no leading edge to roll with.", "window");
  RubbedContact contact(problem, grid, gap, Motion::rolling);
  State state = RubbedContact::pressed(solution.surface, problem.contact.load);
  const auto force_at = [&](double creepage) {
    state = contact.move(state, state.load, {{creepage, rolling.creepage.y}, rolling.spin}, state);
    return force_of(grid, state.grip).x;
  };
  const double creepage =
      rolling.force ? roll_under_force(rolling, problem, coarser, solution.patch, force_at) : rolling.creepage.x;
  if (!rolling.force) force_at(creepage);

  const Vec2 force = force_of(grid, state.grip);
  const double moment = first_moments(grid, state.grip.traction[1]).x - first_moments(grid, state.grip.traction[0]).y;
  CellValues work = dissipation(state.grip);
  CellValues slip = slip_lengths(state.grip, state.surface.pressure);
  for (CellValues* of_step : {&work, &slip})
    for (double& value : *of_step) value /= grid.cell.x;
  const CellValues sticks = state.grip.sticks;
  keep_surface(std::move(state), solution);
  add_stick(sticks, solution);

  // The steps of the leading edge scatter what the extrapolation takes for the error of first order. Cells that slip
  // have no part in that.
  const Vec2 extent = solution.patch.extent.size();
  const double scatter =
      0.1 * grid.cell.x / extent.x * std::sqrt(solution.figures.at("stick_area_fraction").value) + 1e-5;
  const double limit = problem.friction * problem.contact.load;
  const auto add = [&](const std::string& name, double value, double scale, double size, bool is_main = false) {
    solution.figures[name] = {value, scale, Figure::first_order, is_main, scatter * std::abs(size)};
  };
  add("tangential_force", norm(force), limit, norm(force), !rolling.force);
  add("force_x", force.x, limit, norm(force));
  add("force_y", force.y, limit, norm(force));
  if (!grid.is_line) add("spin_moment", moment, limit * norm(extent), std::abs(moment) + std::abs(force.y) * extent.x);
  // Spin or unlike bodies may give the force with next to no creepage, and much slip. The tolerance is then on the
  // work.
  const double lost = integral(grid, work);
  const bool slips_much = lost > 2 * std::abs(force.x * creepage);
  if (rolling.force) add("creepage_x", creepage, 0, creepage, !slips_much);
  add("friction_work", lost, 0, lost, rolling.force && slips_much);
  solution.fields["slip"] = std::move(slip);
  solution.fields["friction_work_density"] = work;
  if (!rolling.speed) return;
  const double speed = *rolling.speed;
  add("friction_power", speed * lost, 0, speed * lost);
  for (double& value : work) value *= speed;
  if (rolling.flash)
    add_flash(*rolling.flash, {speed * (creepage / 2 - 1), -speed * (creepage / 2 + 1)}, work, solution);
}

void slide(const Sliding& sliding, const Problem& problem, const CellValues& gap, Solution& solution) {
  const double speed = sliding.speeds[0] - sliding.speeds[1];
  State state = RubbedContact(problem, solution.surface.grid, gap, Motion::shift)
                    .slide(RubbedContact::pressed(solution.surface, problem.contact.load), speed);
  const CellValues heat = dissipation(state.grip);
  solution.figures["tangential_force"] = {norm(force_of(solution.surface.grid, state.grip))};
  solution.figures["friction_power"] = {integral(solution.surface.grid, heat)};
  keep_surface(std::move(state), solution);
  if (sliding.flash) add_flash(*sliding.flash, sliding.speeds, heat, solution);
}

}  // namespace

half_space::Effect effect_of(const PartialSlip& slip) {
  return [slip](const Problem& problem, const CellValues& gap, const Figures& coarser, Solution& solution) {
    SlipHistory(slip, problem, gap, solution).run(coarser, solution);
  };
}

half_space::Effect effect_of(const Rolling& rolling) {
  return [rolling](const Problem& problem, const CellValues& gap, const Figures& coarser, Solution& solution) {
    roll(rolling, problem, gap, coarser, solution);
  };
}

half_space::Effect effect_of(const Sliding& sliding) {
  return [sliding](const Problem& problem, const CellValues& gap, const Figures& /*coarser*/, Solution& solution) {
    slide(sliding, problem, gap, solution);
  };
}

// A traction moves the surfaces about as far as a pressure does, and that is about the peak pressure times the width
// over the modulus.
double shift_to_slide(const Problem& problem, const half_space::Patch& patch) {
  const Vec2 extent = patch.extent.size();
  const double width = std::min(extent.x, extent.y);
  return problem.friction * problem.contact.load / patch.area * width *
         (1.4 + std::log(std::max(extent.x, extent.y) / width)) /
         half_space::Elasticity(problem.contact).modulus_over(width);
}

}  // namespace tribofem::friction
