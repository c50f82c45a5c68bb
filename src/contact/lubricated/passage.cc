#include "contact/lubricated/passage.h"

#include "contact/half_space/fields.h"
#include "contact/lubricated/stresses.h"
#include "core/errors.h"
#include "core/foresee.h"
#include "core/parallel.h"
#include "core/text.h"
#include "numerics/time_driver.h"

namespace tribofem::ehl {
namespace {

/// Steps by the backward differentiation formula of second order, on the oil rho h of each cell. A step's error follows
/// from how far it ends from the parabola through the last three films.
class Stepper final : public Transient {
 public:
  Stepper(const Problem& problem, const MovingSurfaces& moving, const Scales& scales, GridFilm& film, Steps steps,
          const HistoryObserver& observer)
      : problem_(problem), moving_(moving), scales_(scales), film_(film), steps_(steps), observer_(observer) {
    double slowest = problem.mean_speed();
    for (const int body : {0, 1}) {
      if (!moving.profiles[body]) continue;
      slowest = std::min(slowest, problem.speeds[body]);
      fastest_ = std::max(fastest_, problem.speeds[body]);
    }
    duration_ = moving.duration.value_or((moving.length - 2 * approach_.start) / slowest);
    // Before the start the film was steady.
    const double first = film.deflection.first_window().cell.x / fastest_;
    for (const double time : {0.0, -first, -2 * first}) past_.push_back(snapshot(time));
  }

  Passage run() {
    record();
    show_frame();
    std::vector<Stop> stops;
    for (int frame = 1; frame <= moving_.frames; ++frame) stops.push_back({duration_ * frame / moving_.frames, true});
    TimeCursor cursor{0, {-past_[1].time}};
    run_through(stops, cursor, observer_.progress);
    passage_.last = on_equal_cells(film_, film_.deflection.first_window());
    return std::move(passage_);
  }

 private:
  struct Snapshot {
    double time;
    GridFilm::State state;
    CellValues film;
    CellValues oil;
  };

  Snapshot snapshot(double time) const {
    CellValues oil = film_.film;
    for (std::size_t at = 0; at < oil.size(); ++at)
      oil[at] *= std::exp(problem_.oil.compression(film_.pressure[at]).value);
    return {time, film_.state(), film_.film, std::move(oil)};
  }

  CellValues bumps_at(double time) const {
    const GradedGrid& grid = film_.grid;
    CellValues gap(grid.own_count());
    collectively(grid.comm, [&] {
      for_each_foreseen(gap.size(), [&](std::size_t at) {
        const auto [row, i] = std::div(static_cast<int>(at), grid.x.count());
        gap[at] = 0;
        for (const int body : {0, 1}) {
          const Vec2 place =
              grid.center(i, grid.own.first + row) - Vec2{approach_.start + problem_.speeds[body] * time, 0};
          // They also grow in with time, since a sudden change of the gap would need an endless pressure.
          const double entered = std::min(
              {(approach_.bumps_end - place.x) / approach_.fade, problem_.speeds[body] * time / approach_.fade, 1.0});
          if (moving_.profiles[body] && entered > 0)
            gap[at] += square(std::sin(pi / 2 * entered)) * moving_.profiles[body](place);
          if (!(std::abs(gap[at]) < 1))
            throw bad_input("it has no sound value at x = " + to_text(place.x) + " m, y = " + to_text(place.y) + " m.",
                            "moving profile " + std::to_string(body + 1));
        }
      });
    });
    return gap;
  }

  StepMethod method() const override {
    return {3, 2, std::min((scales_.patch.x + scales_.wedge.x) / 8, steps_.longest) / fastest_};
  }
  double time() const override { return past_.front().time; }

  double try_step(double step) override {
    const double end = time() + step;
    std::array<double, 3> weights{1, 1, 1};
    for (const int k : {0, 1, 2})
      for (const int other : {0, 1, 2})
        if (other != k) weights[k] *= (end - past_[other].time) / (past_[k].time - past_[other].time);
    const auto foreseen = [&](const auto& of) {
      return weights[0] * of(past_[0]) + weights[1] * of(past_[1]) + weights[2] * of(past_[2]);
    };

    const double ratio = step / (past_[0].time - past_[1].time);
    GridFilm::State guess = past_[0].state;
    guess.distance = foreseen([](const Snapshot& then) { return then.state.distance; });
    film_.storage = {(1 + 2 * ratio) / ((1 + ratio) * step), past_[0].oil};
    for (std::size_t at = 0; at < guess.whole.size(); ++at) {
      film_.storage.before[at] =
          ((1 + ratio) * past_[0].oil[at] - square(ratio) / (1 + ratio) * past_[1].oil[at]) / step;
      for (const auto part : {&GridFilm::State::pressure, &GridFilm::State::whole})
        if ((guess.*part)[at] > 0)
          (guess.*part)[at] = std::max(foreseen([&](const Snapshot& then) { return (then.state.*part)[at]; }), 0.0);
    }
    if (!film_.move_to(std::move(guess), bumps_at(end)) || !film_.solve_again(std::sqrt(steps_.tolerance) / 2))
      return infinity;

    // Beyond the equal cells a short bump is only noise, and there is next to no pressure for it to change.
    const Vec2 half = scales_.patch + scales_.wedge;
    double error = 0;
    film_.grid.for_each([&](int i, int j, std::size_t at) {
      const Vec2 from = film_.grid.center(i, j) - scales_.center;
      if (film_.pressure[at] > 0 && std::abs(from.x) < half.x &&
          std::abs(from.y) <= half.y + (film_.grid.is_line() ? 1 : 0))
        error = std::max(error,
                         std::abs(foreseen([&](const Snapshot& then) { return then.film[at]; }) / film_.film[at] - 1));
    });
    return 2.0 / 11 * max_over(film_.grid.comm, error) / steps_.tolerance;
  }

  void accept_step(double /*step*/, double end) override {
    past_.pop_back();
    past_.push_front(snapshot(end));
  }

  void record() override {
    const auto [central, least] = central_and_minimum_film(film_);
    const double peak = largest_of(film_.grid.comm, film_.whole);
    if (passage_.history.empty() || peak > passage_.peak_pressure())
      passage_.hardest = on_equal_cells(film_, film_.deflection.first_window());
    const double speed = problem_.speeds[moving_.profiles[0] ? 0 : 1];
    passage_.history.push_back({time(), approach_.start + speed * time(), central, least, peak});
  }

  void show_frame() override {
    if (observer_.show_grid_frame)
      observer_.show_grid_frame(draw_film(on_equal_cells(film_, film_.deflection.first_window())), time());
  }

  std::string status() const override {
    return to_text(time(), 3) + " of " + to_text(duration_, 3) + " s, step " + std::to_string(passage_.history.size()) +
           ", " + std::to_string(film_.grid.cell_count()) + " cells";
  }

  const Problem& problem_;
  const MovingSurfaces& moving_;
  const Scales& scales_;
  GridFilm& film_;
  Steps steps_;
  const HistoryObserver& observer_;
  Approach approach_{scales_};
  double fastest_ = problem_.mean_speed();
  double duration_ = 0;
  std::deque<Snapshot> past_;  ///< the latest first
  Passage passage_;
};

}  // namespace

Approach::Approach(const Scales& scales) {
  const double half = scales.patch.x + scales.wedge.x;
  start = -2 * half - std::abs(scales.center.x);
  bumps_end = 0.9 * half;
  fade = 0.4 * half;
}

double Passage::minimum_film() const {
  double least = infinity;
  for (const Moment& moment : history) least = std::min(least, moment.minimum_film);
  return least;
}

double Passage::peak_pressure() const {
  double most = 0;
  for (const Moment& moment : history) most = std::max(most, moment.peak_pressure);
  return most;
}

// A crest that lies between two steps is the top of the parabola through three.
Box Passage::central_range(double from_time) const {
  Box range;
  for (std::size_t k = 1; k < history.size(); ++k) {
    if (history[k].time < from_time) continue;
    range.include({0, history[k].central_film});
    if (k + 1 == history.size()) break;
    const auto slope = [&](std::size_t to) {
      return (history[to].central_film - history[to - 1].central_film) / (history[to].time - history[to - 1].time);
    };
    if (slope(k) * slope(k + 1) >= 0) continue;
    const double curvature = (slope(k + 1) - slope(k)) / (history[k + 1].time - history[k - 1].time);
    const double here = slope(k) + curvature * (history[k].time - history[k - 1].time);
    range.include({0, history[k].central_film - square(here) / (4 * curvature)});
  }
  return range;
}

double Passage::central_swing() const { return central_range(0.75 * history.back().time).size().y / 2; }

double Passage::largest_central_film() const { return central_range(0).high.y; }

Bumps::Bumps(const MovingSurfaces& moving, const Scales& scales, double negligible)
    : way(scales.patch.x + scales.wedge.x) {
  const Approach approach(scales);
  const double range = approach.bumps_end - approach.start + moving.length;
  std::vector<double> heights(static_cast<std::size_t>(std::min(1000 * range / approach.fade, 1e6)));
  const double step = range / static_cast<double>(heights.size());
  for (const PlaneFunction& profile : moving.profiles) {
    if (!profile) continue;
    for_each_foreseen(heights.size(), [&](std::size_t at) {
      heights[at] = profile({approach.bumps_end - step * static_cast<double>(at), 0});
    });
    const auto [lowest, highest] = std::minmax_element(heights.begin(), heights.end());
    height = std::max(height, *highest - *lowest);
    const double least = std::max((*highest - *lowest) / 20, negligible);
    for (std::size_t apart = 1; 2 * apart < heights.size(); apart += 1 + apart / 10)
      for (std::size_t at = apart; at + apart < heights.size(); ++at)
        if (std::abs(heights[at] - (heights[at - apart] + heights[at + apart]) / 2) > least)
          bending_length = std::min(bending_length, step * static_cast<double>(apart));
  }
}

Passage pass_through(const Problem& problem, const Scales& scales, GridFilm& film, Steps steps,
                     const HistoryObserver& observer) {
  return Stepper(problem, *problem.moving, scales, film, steps, observer).run();
}

}  // namespace tribofem::ehl
