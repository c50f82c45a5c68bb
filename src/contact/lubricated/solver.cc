#include "contact/lubricated/solver.h"

#include "contact/lubricated/stresses.h"
#include "core/errors.h"
#include "core/text.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"

namespace tribofem::ehl {
namespace {

/// Without a tolerance: the cells beyond which a grid is costly, and those beyond which it is not tried.
constexpr std::size_t cheap_cells = 150'000;
constexpr std::size_t most_default_cells = 2'000'000;
/// A line's cells take far more memory than a point's.
constexpr std::size_t most_line_cells = 300'000;
/// How many grids may be too coarse to hold a film.
constexpr int most_failures = 3;
/// A peak pressure with a larger error has no estimate.
constexpr double unresolved = 0.1;

AccuracyGoal goal_of(const Problem& problem) { return {problem.tolerance, problem.is_line() ? 1e-3 : 5e-3, 0.03, 0.1}; }

/// From three grids. Changes that fall as they should at second order are extrapolated.
Estimated estimate(const std::vector<GridMeasures>& grids, double Measures<double>::*which) {
  const auto value = [&](std::size_t back) { return grids[grids.size() - back].*which; };
  const double last = value(1) - value(2);
  const double before = value(2) - value(3);
  if (value(1) == 0) return {0, last == 0 ? std::optional(0.0) : std::nullopt};
  const bool is_second_order = before / last > 3.3 && before / last < 4.8;
  return {value(1) + (is_second_order ? last / 3 : 0),
          error_left(std::abs(last), std::abs(before), first_to_second_order) / std::abs(value(1))};
}

class Refinement {
 public:
  Refinement(MPI_Comm comm, const Problem& problem, const Progress& progress)
      : comm_(comm), problem_(problem), progress_(progress) {}

  Solution run(Stresses stresses) {
    if (problem_.contact.has_profile()) {
      const Vec2 half = 2 * (scales_.patch + scales_.wedge);
      features_.emplace([this](Vec2 at) { return problem_.contact.gap(at); },
                        Box{scales_.center - half, scales_.center + half});
    }
    start();
    if (!problem_.domain || (!problem_.is_line() && !problem_.half_width)) flood();
    grids_ = {measure(problem_, scales_, *films_.back())};
    refuse_hopeless_feature();
    while (grids_.size() < 3) halve();
    Solution solution = judge();
    for (; !is_reached(solution); solution = judge()) halve();

    solution.surface = on_equal_cells(*films_.back(), films_.back()->deflection.first_window());
    if (stresses == Stresses::skipped) return solution;
    progress_("computing the stresses below the surface");
    solution.elastic = find_stresses(problem_.contact, solution, *films_[films_.size() - 2], *films_.back());
    return solution;
  }

 private:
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
    grids_.push_back(measure(problem_, scales_, *films_.back()));
  }

  /// The feature that cells so many times finer than the present ones miss most, and its height over the film there.
  std::pair<NarrowFeatures::Feature, double> worst_unseen(double finer = 1) const {
    std::pair<NarrowFeatures::Feature, double> worst{};
    if (!features_) return worst;
    const GradedGrid& grid = films_.back()->grid;
    const auto cell_at = [&](Vec2 at) {
      return (1 / finer) * Vec2{grid.x.width(grid.x.cell_at(at.x)), grid.y.width(grid.y.cell_at(at.y))};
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
                       of(&M::broad_pressure), of(&M::sliding_friction), of(&M::rolling_friction)},
                      scales_,
                      grids_.back(),
                      films_.back()->grid.cell_count(),
                      {},
                      {},
                      {}};
    if (Estimated& friction = solution.sliding_friction; friction.value > 0)
      friction.error = friction.error.value_or(0) + grids_.back().friction_at_rupture / friction.value;
    if (Estimated& rolling = solution.rolling_friction; rolling.error)  // it is a small difference of large parts
      rolling.error = std::max(*rolling.error, film_error(solution));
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
    const std::size_t next = solution.unknowns * (problem_.is_line() ? 2 : 4);
    // A line's grids cost next to nothing up to here, and show more of its spike.
    if (problem_.is_line() && next <= std::min<std::size_t>(4000, most_cells_)) return false;
    return goal_of(problem_).is_reached(film_error(solution), solution.unknowns,
                                        next > most_cells_   ? NextMesh::out_of_reach
                                        : next > cheap_cells ? NextMesh::costly
                                                             : NextMesh::cheap);
  }

  MPI_Comm comm_;
  const Problem& problem_;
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
  std::vector<GridMeasures> grids_;
};

}  // namespace

Solution solve(MPI_Comm comm, const Problem& problem, Stresses stresses, const Progress& progress) {
  return Refinement(comm, problem, progress).run(stresses);
}

}  // namespace tribofem::ehl
