#include "contact/lubricated/solver.h"

#include "contact/lubricated/passage_study.h"
#include "contact/lubricated/stresses.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

/// A cell with heat costs so many times as much.
constexpr std::size_t cost_of_heat = 3;
/// After so many, the cells follow the fall of the pressure behind the spike.
constexpr int halvings_for_spike = 4;

/// Halves the grids of a steady film until its goal is reached, and gives each result its estimate.
class Refinement {
 public:
  Refinement(MPI_Comm comm, const Problem& problem, const HistoryObserver& observer)
      : problem_(problem), observer_(observer), grids_(comm, problem, observer.progress) {}

  Solution run(Stresses stresses) {
    if (problem_.contact.has_profile()) {
      const Vec2 half = 2 * (grids_.scales.patch + grids_.scales.wedge);
      features_.emplace([this](Vec2 at) { return problem_.contact.gap(at); },
                        Box{grids_.scales.center - half, grids_.scales.center + half});
    }
    refuse_hopeless_feature();
    // A tolerance that two grids meet needs no third. Their estimate takes the order for the first.
    grids_.halve();
    if (!problem_.moving && (!problem_.tolerance || film_error(judge()) > *problem_.tolerance)) grids_.halve();
    Solution solution = judge();
    for (; !is_reached(solution); solution = judge()) grids_.halve();
    add_fields(solution);
    if (problem_.moving) {
      add_passage(problem_, grids_, stresses, observer_, solution);
    } else if (stresses == Stresses::wanted) {
      observer_.progress("computing the stresses below the surface");
      solution.elastic =
          find_stresses(problem_.contact, solution, loaded(grids_.size() - 2), loaded(grids_.size() - 1));
    }
    return solution;
  }

 private:
  LoadedFilm loaded(std::size_t grid) const {
    const double of_oil = grids_.measures.back().sliding_friction - grids_.measures.back().boundary_friction;
    const bool is_glassy = problem_.oil.thickening(grids_.measures.back().broad_pressure).value > 3;
    if (problem_.sliding_speed() == 0 || (is_glassy && of_oil > highest_traction * problem_.contact.load))
      return {grids_.film(grid), {}};
    return {grids_.film(grid), sliding_traction(problem_, grids_.scales, grids_.film(grid), grids_.heat_of(grid))};
  }

  void add_fields(Solution& solution) const {
    const GridFilm& film = grids_.finest();
    const half_space::Grid& cells = film.deflection.first_window();
    solution.surface = on_equal_cells(film, cells);
    const Resampling resample(film.grid, GradedGrid(cells), Resampling::Within::linear);
    if (problem_.asperities) solution.fields["asperity_pressure"] = resample(film.roughness.pressure);
    const FilmHeat* heat = grids_.heat_of(grids_.size() - 1);
    if (heat == nullptr) return;
    solution.heat = heat->balance();
    solution.fields["shear_stress"] = resample(sliding_traction(problem_, grids_.scales, film, heat));
    solution.fields["temperature_rise"] = resample(heat->rises());
    solution.fields["body_1_temperature_rise"] = resample(heat->rises(0));
    solution.fields["body_2_temperature_rise"] = resample(heat->rises(heat->layers()));
  }

  /// The feature that cells so many times finer than the present ones miss most, and its height over the film there.
  std::pair<NarrowFeatures::Feature, double> worst_unseen(double finer = 1) const {
    std::pair<NarrowFeatures::Feature, double> worst{};
    if (!features_) return worst;
    const GradedGrid& grid = grids_.finest().grid;
    const auto cell_at = [&](Vec2 at) {
      return (1 / finer) * Vec2{grid.x.width(grid.x.cell_at(at.x)), grid.row_width_at(at.y)};
    };
    for (const auto& feature : features_->unseen(cell_at)) {
      const Contact& contact = problem_.contact;
      const double opening =
          contact.gap(feature.place) + feature.height - contact.gap(grids_.scales.center) - grids_.scales.flattening;
      const double share = std::abs(feature.height) / (grids_.measures.back().minimum_film + std::fmax(opening, 0.0));
      if (share > worst.second) worst = {feature, share};
    }
    return worst;
  }

  void refuse_hopeless_feature() const {
    const double room = static_cast<double>(grids_.most_cells) / static_cast<double>(grids_.finest().grid.cell_count());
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
      Estimated found = estimate(grids_.measures, which);
      if (found.error) *found.error += grids_.domain_error + grids_.finest().unsettled;
      return found;
    };
    using M = Measures<double>;
    Solution solution{{of(&M::central_film), of(&M::minimum_film), of(&M::central_pressure), of(&M::peak_pressure),
                       of(&M::broad_pressure), of(&M::sliding_friction), of(&M::rolling_friction),
                       of(&M::asperity_load), of(&M::oil_rise), of(&M::first_rise), of(&M::second_rise)},
                      grids_.scales,
                      grids_.measures.back(),
                      grids_.finest().grid.cell_count(),
                      {},
                      {},
                      {}};
    // A single change can vanish by chance, but hardly that of both films.
    if (grids_.measures.size() == 2) solution.central_film.error = solution.minimum_film.error = film_error(solution);
    if (Estimated& friction = solution.sliding_friction; friction.value > 0)
      friction.error = friction.error.value_or(0) + grids_.measures.back().friction_at_rupture / friction.value;
    if (Estimated& rolling = solution.rolling_friction; rolling.error)  // it is a small difference of large parts
      rolling.error = std::max(*rolling.error, film_error(solution));
    if (const double left = std::min(goal_of(problem_).aim(), 1e-2) / 2; problem_.heat) {  // by the rounds
      if (std::optional<double>& error = solution.sliding_friction.error) *error += left;
      for (Estimated* rise : {&solution.oil_rise, &solution.first_rise, &solution.second_rise})
        if (rise->error && rise->value > 0) *rise->error += left * std::max(FilmHeat::slight_rise / rise->value, 1.0);
    }
    // Where rolling makes much of the heat, the contact may be hottest just behind the spike, which coarse cells pass
    // over.
    if (grids_.halvings < halvings_for_spike && 2 * solution.rolling_friction.value * problem_.mean_speed() >
                                                    0.2 * solution.sliding_friction.value * problem_.sliding_speed())
      for (Estimated* rise : {&solution.oil_rise, &solution.first_rise, &solution.second_rise}) rise->error.reset();
    Estimated& peak = solution.peak_pressure;
    peak.error = std::max(peak.error.value_or(0), grids_.measures.back().hidden_pressure / peak.value);
    if (const auto [feature, share] = worst_unseen(); share > goal_of(problem_).aim()) {
      solution.unseen = feature;
      solution.minimum_film.error = std::max(solution.minimum_film.error.value_or(1), share);
    }
    if (*peak.error > unresolved_peak || solution.unseen) peak = {grids_.measures.back().peak_pressure};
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
    if (problem_.is_line() && !is_loose && 2 * solution.unknowns <= std::min<std::size_t>(4000, grids_.most_cells))
      return false;
    return goal_of(problem_).is_reached(
        film_error(solution), solution.unknowns,
        grids_.next_mesh(solution.unknowns * (problem_.heat ? cost_of_heat : 1), grids_.most_cells));
  }

  const Problem& problem_;
  const HistoryObserver& observer_;
  GridSequence grids_;
  std::optional<NarrowFeatures> features_;
};

}  // namespace

Solution solve(MPI_Comm comm, const Problem& problem, Stresses stresses, const HistoryObserver& observer) {
  return Refinement(comm, problem, observer).run(stresses);
}

}  // namespace tribofem::ehl
