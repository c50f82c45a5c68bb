#include "contact/lubricated/solver.h"

#include "contact/half_space/stress/body_stresses.h"
#include "contact/lubricated/stresses.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"

namespace tribofem::ehl {
namespace {

/// Without a tolerance: the cells beyond which a grid is costly, and those beyond which it is not tried.
constexpr std::size_t cheap_cells = 100'000;
constexpr std::size_t most_default_cells = 1'000'000;
/// A cell with heat costs so many times as much, and one in a passage so many times.
constexpr std::size_t cost_of_heat = 3;
constexpr std::size_t cost_of_passage = 16;
/// A line's cells take far more memory than a point's.
constexpr std::size_t most_line_cells = 300'000;
/// How many grids may be too coarse to hold a film.
constexpr int most_failures = 3;
/// After so many, the cells follow the fall of the pressure behind the spike.
constexpr int halvings_for_spike = 4;
/// A peak pressure with a larger error has no estimate.
constexpr double unresolved = 0.1;

AccuracyGoal goal_of(const Problem& problem) {
  return {problem.tolerance, problem.moving ? 2e-2 : problem.is_line() ? 1e-3 : 5e-3, 0.03, problem.moving ? 0.3 : 0.1};
}

double row_width_at(const GradedGrid& grid, double y) {
  return grid.y.width(grid.y.cell_at(grid.is_mirrored ? std::abs(y) : y));
}

/// From the values on two grids or more. Changes that fall as they should at second order are extrapolated.
Estimated estimate(const std::vector<double>& values) {
  const auto value = [&](std::size_t back) { return values[values.size() - back]; };
  const double last = value(1) - value(2);
  if (value(1) == 0) return {0, last == 0 ? std::optional(0.0) : std::nullopt};
  if (values.size() == 2) return {value(1), error_left(std::abs(last / value(1)), std::nullopt, first_to_second_order)};
  const double before = value(2) - value(3);
  const bool is_second_order = before / last > 3.3 && before / last < 4.8;
  return {value(1) + (is_second_order ? last / 3 : 0),
          error_left(std::abs(last), std::abs(before), first_to_second_order) / std::abs(value(1))};
}

template <class Grids, class Which>
Estimated estimate(const Grids& grids, const Which& which) {
  std::vector<double> values;
  values.reserve(grids.size());
  for (const auto& grid : grids) values.push_back(std::invoke(which, grid));
  return estimate(values);
}

class Refinement {
 public:
  Refinement(MPI_Comm comm, const Problem& problem, const HistoryObserver& observer)
      : comm_(comm), problem_(problem), observer_(observer), progress_(observer.progress) {}

  Solution run(Stresses stresses) {
    if (problem_.contact.has_profile()) {
      const Vec2 half = 2 * (scales_.patch + scales_.wedge);
      features_.emplace([this](Vec2 at) { return problem_.contact.gap(at); },
                        Box{scales_.center - half, scales_.center + half});
    }
    start();
    if (!problem_.domain || (!problem_.is_line() && !problem_.half_width)) flood();
    add_grid();
    refuse_hopeless_feature();
    // A tolerance that two grids meet needs no third. Their estimate takes the order for the first.
    halve();
    if (!problem_.moving && (!problem_.tolerance || film_error(judge()) > *problem_.tolerance)) halve();
    Solution solution = judge();
    for (; !is_reached(solution); solution = judge()) halve();
    add_fields(solution);
    if (problem_.moving) {
      add_passage(stresses, solution);
    } else if (stresses == Stresses::wanted) {
      progress_("computing the stresses below the surface");
      solution.elastic =
          find_stresses(problem_.contact, solution, loaded(films_.size() - 2), loaded(films_.size() - 1));
    }
    return solution;
  }

 private:
  const FilmHeat* heat_of(std::size_t grid) const { return problem_.heat ? heats_[grid].get() : nullptr; }

  LoadedFilm loaded(std::size_t grid) const {
    const double of_oil = grids_.back().sliding_friction - grids_.back().boundary_friction;
    const bool is_glassy = problem_.oil.thickening(grids_.back().broad_pressure).value > 3;
    if (problem_.sliding_speed() == 0 || (is_glassy && of_oil > highest_traction * problem_.contact.load))
      return {*films_[grid], {}};
    return {*films_[grid], sliding_traction(problem_, scales_, *films_[grid], heat_of(grid))};
  }

  /// Adds any heat to the last film, and measures it.
  void add_grid() {
    GridFilm& film = *films_.back();
    if (problem_.heat) {
      progress_("solving the heat on " + std::to_string(film.grid.cell_count()) + " cells");
      if (!shear_) shear_.emplace(problem_.oil.shear, 4 * largest_of(comm_, film.whole));
      const int layers = std::min((problem_.is_line() ? 12 : 8) << std::min<std::size_t>(heats_.size(), 4), 96);
      auto heat = std::make_unique<FilmHeat>(problem_, scales_, *shear_, film, layers);
      if (!heats_.empty()) heat->start_from(*heats_.back());
      if (!heat->settle(std::min(goal_of(problem_).aim(), 1e-2) / 10))
        throw not_converged("the film and its heat did not settle on each other, on " +
                            std::to_string(film.grid.cell_count()) + " cells.");
      film.unsettled += heat->unsettled;
      heats_.push_back(std::move(heat));
    }
    grids_.push_back(measure(problem_, scales_, film, heat_of(films_.size() - 1)));
  }

  void add_fields(Solution& solution) const {
    const GridFilm& film = *films_.back();
    const half_space::Grid& cells = film.deflection.first_window();
    solution.surface = on_equal_cells(film, cells);
    const Resampling resample(film.grid, GradedGrid(cells), Resampling::Within::linear);
    if (problem_.asperities) solution.fields["asperity_pressure"] = resample(film.roughness.pressure);
    const FilmHeat* heat = heat_of(films_.size() - 1);
    if (heat == nullptr) return;
    solution.heat = heat->balance();
    solution.fields["shear_stress"] = resample(sliding_traction(problem_, scales_, film, heat));
    solution.fields["temperature_rise"] = resample(heat->rises());
    solution.fields["body_1_temperature_rise"] = resample(heat->rises(0));
    solution.fields["body_2_temperature_rise"] = resample(heat->rises(heat->layers()));
  }

  /// The bumps that a grid's cells miss, as a share of the film.
  std::pair<NarrowFeatures::Feature, double> unseen_bump(const GridFilm& film) const {
    std::pair<NarrowFeatures::Feature, double> worst{};
    const Approach approach(scales_);
    const double side = problem_.is_line() ? 0 : scales_.patch.y + scales_.wedge.y;
    for (const PlaneFunction& profile : problem_.moving->profiles) {
      if (!profile) continue;
      const NarrowFeatures bumps(profile,
                                 {{approach.start - problem_.moving->length, -side}, {approach.bumps_end, side}});
      const auto cell_at = [&](Vec2 at) {
        return Vec2{film.deflection.first_window().cell.x, row_width_at(film.grid, at.y)};
      };
      for (const auto& bump : bumps.unseen(cell_at))
        if (const double share = std::abs(bump.height) / grids_.back().minimum_film; share > worst.second)
          worst = {bump, share};
    }
    return worst;
  }

  /// On ever finer grids, with ever shorter steps. A grid that cannot hold the film open under the bumps is passed
  /// over.
  void add_passage(Stresses stresses, Solution& solution) {
    const AccuracyGoal goal = goal_of(problem_);
    const std::size_t cost = cost_of_passage * (problem_.is_line() ? 5 : 1);
    const Bumps bumps(*problem_.moving, scales_, std::min(goal.aim(), 0.05) * grids_.back().minimum_film / 2);
    std::vector<Passage> passages;
    for (std::size_t grid = 0;; ++grid) {
      if (grid == films_.size()) halve();
      GridFilm& film = *films_[grid];
      const NextMesh reach = next_mesh(film.grid.cell_count() * cost, most_cells_ * (problem_.is_line() ? 3 : 1));
      const double cell = film.deflection.first_window().cell.x;
      if (cell > 3 * bumps.bending_length && reach == NextMesh::out_of_reach)
        throw not_converged("the moving surfaces bend within " + to_text(bumps.bending_length, 2) +
                            " m, which no cells in reach follow. Smooth them, or solve them in a line contact.");
      if (cell > 3 * bumps.bending_length) continue;
      if (observer_.forget_frames) observer_.forget_frames();
      const GridFilm::State steady = film.state();
      try {
        passages.push_back(pass_through(problem_, scales_, film,
                                        {std::clamp(goal.aim(), 0.02, 0.1) / std::pow(5, grid),
                                         std::max(bumps.bending_length / std::exp2(passages.size()), 2 * cell)},
                                        observer_));
      } catch (const Error& error) {
        if (error.status() != Status::not_converged) throw;
        if (reach == NextMesh::out_of_reach)
          throw not_converged(
              "the film did not stay open under the moving surfaces. If they touch, give their roughness and its "
              "asperities.");
        passages.clear();
      }
      film.storage = {};
      film.move_to(steady);
      if (passages.size() < 2 && reach == NextMesh::out_of_reach)
        goal.is_reached(std::nullopt, film.grid.cell_count(), reach);
      if (passages.size() < 2) continue;
      solution.minimum_film = estimate(passages, &Passage::minimum_film);
      const auto [bump, share] = unseen_bump(film);
      solution.unseen = share > goal.aim() ? std::optional(bump) : std::nullopt;
      solution.central_swing = estimate(passages, &Passage::central_swing);
      solution.largest_central_film = estimate(passages, &Passage::largest_central_film);
      // Two grids that both damp the bumps away agree with each other, and prove nothing.
      if (bumps.are_damped_by(2 * cell) && passages.back().central_range(0).size().y < 0.4 * bumps.height)
        for (Estimated* found : {&solution.minimum_film, &solution.largest_central_film, &solution.central_swing})
          found->error = std::max(found->error.value_or(0), bumps.height / found->value);
      const double of_swing =
          solution.central_swing.error.value_or(0) * solution.central_swing.value / solution.central_film.value;
      const double error = std::max({solution.minimum_film.error.value_or(1), solution.unseen ? share : 0, of_swing,
                                     solution.largest_central_film.error.value_or(1)});
      if (solution.unseen) solution.minimum_film.error = std::max(solution.minimum_film.error.value_or(1), share);
      solution.missed_aim = goal.missed_aim(error);
      solution.unknowns = film.grid.cell_count();
      solution.peak_pressure = estimate(passages, &Passage::peak_pressure);
      // A dent matters by its pressure, which a line can afford to follow further.
      if (problem_.is_line() && !problem_.tolerance && solution.peak_pressure.error > goal.aim() &&
          solution.unknowns < 500)
        continue;
      if (goal.is_reached(error, solution.unknowns, reach)) break;
    }
    if (solution.peak_pressure.error > unresolved || solution.unseen)
      solution.peak_pressure = {passages.back().peak_pressure()};
    solution.history = std::move(passages.back().history);
    solution.surface = std::move(passages.back().last);
    solution.fields.clear();
    if (stresses == Stresses::skipped) return;
    solution.elastic.surface = std::move(passages.back().hardest);
    solution.elastic.patch = survey_patch(solution.elastic.surface);
    half_space::add_stresses(problem_.contact, 0, true, solution.elastic);
  }

  std::unique_ptr<GridFilm> next_film() const {
    const Layout layout(problem_, scales_, reach_, halvings_);
    const std::size_t cells = layout.cell_count();
    if (cells > most_cells_)
      throw not_converged("the film is so thin against the contact that its grids pass the limit on unknowns.");
    progress_("solving the film on " + std::to_string(cells) + " cells");
    return std::make_unique<GridFilm>(comm_, problem_, scales_, layout);
  }

  /// Finds the first grid that holds a film.
  void start() {
    for (;; ++halvings_) {
      auto film = next_film();
      if (film->solve_afresh()) return films_.push_back(std::move(film));
      if (halvings_ + 1 >= most_failures || film->grid.cell_count() > cheap_cells)
        throw not_converged("Newton's method found no open film, on up to " + std::to_string(film->grid.cell_count()) +
                            " cells.");
    }
  }

  /// Moves the flooded sides out until they matter little. The load that they cut off falls as one over their distance.
  void flood() {
    const double wanted = goal_of(problem_).aim() / 10;
    for (double factor = 4;; factor = std::clamp(2 * domain_error_ / wanted, 4.0, 1e3)) {
      const GridMeasures before = measure(problem_, scales_, *films_.back());
      reach_ *= factor;
      auto wider = next_film();
      if (!wider->solve_from(*films_.back(), false) && !wider->solve_afresh())
        throw not_converged("Newton's method lost the film as its inlet was widened.");
      films_.back() = std::move(wider);
      const GridMeasures after = measure(problem_, scales_, *films_.back());
      const double change = std::max(relative_change(before.central_film, after.central_film),
                                     relative_change(before.minimum_film, after.minimum_film));
      domain_error_ = error_left(change, std::nullopt, {factor, factor});
      if (domain_error_ <= wanted) return;
      if (reach_ > 1e9) throw not_converged("the film keeps changing as its inlet is widened: give it a domain.");
    }
  }

  void halve() {
    ++halvings_;
    auto film = next_film();
    if (!film->solve_from(*films_.back(), true) && (film->grid.cell_count() > cheap_cells || !film->solve_afresh()))
      throw not_converged("Newton's method lost the film on " + std::to_string(film->grid.cell_count()) + " cells.");
    films_.push_back(std::move(film));
    add_grid();
  }

  /// The feature that cells so many times finer than the present ones miss most, and its height over the film there.
  std::pair<NarrowFeatures::Feature, double> worst_unseen(double finer = 1) const {
    std::pair<NarrowFeatures::Feature, double> worst{};
    if (!features_) return worst;
    const GradedGrid& grid = films_.back()->grid;
    const auto cell_at = [&](Vec2 at) {
      return (1 / finer) * Vec2{grid.x.width(grid.x.cell_at(at.x)), row_width_at(grid, at.y)};
    };
    for (const auto& feature : features_->unseen(cell_at)) {
      const Contact& contact = problem_.contact;
      const double opening =
          contact.gap(feature.place) + feature.height - contact.gap(scales_.center) - scales_.flattening;
      const double share = std::abs(feature.height) / (grids_.back().minimum_film + std::fmax(opening, 0.0));
      if (share > worst.second) worst = {feature, share};
    }
    return worst;
  }

  void refuse_hopeless_feature() const {
    const double room = static_cast<double>(most_cells_) / static_cast<double>(films_.back()->grid.cell_count());
    // It takes two grids that see a feature to tell how well they do.
    const double halvings = std::floor(std::log2(room) / (problem_.is_line() ? 1 : 2)) - 1;
    const auto [feature, share] = worst_unseen(std::exp2(halvings));
    if (share > problem_.tolerance.value_or(goal_of(problem_).worst))
      throw not_converged("the gap has " + feature.text() + ", which is " + to_text(share, 2) +
                              " times the film, and narrower than any cells in reach. Widen it or leave it out" +
                              (problem_.is_line() ? "." : ", or solve it in a line contact."),
                          "profile");
  }

  Solution judge() const {
    const auto of = [&](double Measures<double>::*which) {
      Estimated found = estimate(grids_, which);
      if (found.error) *found.error += domain_error_ + films_.back()->unsettled;
      return found;
    };
    using M = Measures<double>;
    Solution solution{{of(&M::central_film), of(&M::minimum_film), of(&M::central_pressure), of(&M::peak_pressure),
                       of(&M::broad_pressure), of(&M::sliding_friction), of(&M::rolling_friction),
                       of(&M::asperity_load), of(&M::oil_rise), of(&M::first_rise), of(&M::second_rise)},
                      scales_,
                      grids_.back(),
                      films_.back()->grid.cell_count(),
                      {},
                      {},
                      {}};
    // A single change can vanish by chance, but hardly that of both films.
    if (grids_.size() == 2) solution.central_film.error = solution.minimum_film.error = film_error(solution);
    if (Estimated& friction = solution.sliding_friction; friction.value > 0)
      friction.error = friction.error.value_or(0) + grids_.back().friction_at_rupture / friction.value;
    if (Estimated& rolling = solution.rolling_friction; rolling.error)  // it is a small difference of large parts
      rolling.error = std::max(*rolling.error, film_error(solution));
    if (const double left = std::min(goal_of(problem_).aim(), 1e-2) / 2; problem_.heat) {  // by the rounds
      if (std::optional<double>& error = solution.sliding_friction.error) *error += left;
      for (Estimated* rise : {&solution.oil_rise, &solution.first_rise, &solution.second_rise})
        if (rise->error && rise->value > 0) *rise->error += left * std::max(FilmHeat::slight_rise / rise->value, 1.0);
    }
    // Where rolling makes much of the heat, the contact may be hottest just behind the spike, which coarse cells pass
    // over.
    if (halvings_ < halvings_for_spike && 2 * solution.rolling_friction.value * problem_.mean_speed() >
                                              0.2 * solution.sliding_friction.value * problem_.sliding_speed())
      for (Estimated* rise : {&solution.oil_rise, &solution.first_rise, &solution.second_rise}) rise->error.reset();
    Estimated& peak = solution.peak_pressure;
    peak.error = std::max(peak.error.value_or(0), grids_.back().hidden_pressure / peak.value);
    if (const auto [feature, share] = worst_unseen(); share > goal_of(problem_).aim()) {
      solution.unseen = feature;
      solution.minimum_film.error = std::max(solution.minimum_film.error.value_or(1), share);
    }
    if (*peak.error > unresolved || solution.unseen) peak = {grids_.back().peak_pressure};
    solution.missed_aim = goal_of(problem_).missed_aim(film_error(solution));
    return solution;
  }

  static double film_error(const Solution& solution) {
    return std::max(solution.central_film.error.value_or(1), solution.minimum_film.error.value_or(1));
  }

  bool is_reached(const Solution& solution) const {
    if (problem_.moving) return true;  // its own grids decide
    // A line's grids cost next to nothing up to here, and show more of its spike.
    const bool is_loose = problem_.tolerance > goal_of(problem_).default_aim;
    if (problem_.is_line() && !is_loose && 2 * solution.unknowns <= std::min<std::size_t>(4000, most_cells_))
      return false;
    return goal_of(problem_).is_reached(film_error(solution), solution.unknowns,
                                        next_mesh(solution.unknowns * (problem_.heat ? cost_of_heat : 1), most_cells_));
  }

  /// After a grid that has cost as much as so many plain cells.
  NextMesh next_mesh(std::size_t cost, std::size_t most) const {
    const std::size_t next = cost * (problem_.is_line() ? 2 : 4);
    return next > most ? NextMesh::out_of_reach : next > cheap_cells ? NextMesh::costly : NextMesh::cheap;
  }

  MPI_Comm comm_;
  const Problem& problem_;
  const HistoryObserver& observer_;
  const Progress& progress_;
  Scales scales_ = scales_of(problem_);
  /// After its first widening, the domain reaches the end of the bodies.
  double reach_ = std::clamp(
      std::max(scales_.body.x / scales_.patch.x, problem_.is_line() ? 0 : scales_.body.y / scales_.patch.y) / 3, 16.0,
      1e4);
  std::size_t most_cells_ = std::min(problem_.most_cells, problem_.is_line()   ? most_line_cells
                                                          : problem_.tolerance ? problem_.most_cells
                                                                               : most_default_cells);
  std::optional<NarrowFeatures> features_;
  int halvings_ = 0;
  double domain_error_ = 0;
  std::vector<std::unique_ptr<GridFilm>> films_;
  std::optional<ShearTable> shear_;
  std::vector<std::unique_ptr<FilmHeat>> heats_;
  std::vector<GridMeasures> grids_;
};

}  // namespace

Solution solve(MPI_Comm comm, const Problem& problem, Stresses stresses, const HistoryObserver& observer) {
  return Refinement(comm, problem, observer).run(stresses);
}

}  // namespace tribofem::ehl
