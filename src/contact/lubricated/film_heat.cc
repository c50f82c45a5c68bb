// How the temperature changes the film's flow, and the rounds in which the two settle. film_energy.cc finds that
// temperature.
#include "contact/lubricated/film_heat.h"

#include <numeric>
#include <utility>

#include "core/foresee.h"
#include "core/parallel.h"
#include "numerics/anderson.h"

namespace tribofem::ehl {
namespace {

/// The gradient whose product with its own thinning is `driven`, but no more than `most`.
double gradient_that_drives(double driven, double to_stress, double most) {
  for (double gradient = most;;) {
    const Sloped thinning = thinning_by(gradient * to_stress);
    const double excess = gradient * thinning.value / driven;
    if (!(excess > 1 + 1e-6)) return gradient;
    gradient /= std::pow(excess, 1 / (1 + thinning.slope));
  }
}

}  // namespace

FilmHeat::FilmHeat(const Problem& problem, const Scales& scales, const ShearTable& law, GridFilm& film, int layers)
    : problem_(problem),
      heat_(*problem.heat),
      scales_(scales),
      law_(law),
      film_(film),
      grid_(film.grid),
      levels_(layers),
      rises_(grid_.own_count() * levels_.size()),
      sources_(rises_),
      sinks_(rises_),
      carriers_{rises_, rises_},
      cross_flows_(rises_),
      stresses_(grid_.own_count()),
      rubbing_(stresses_),
      into_bodies_{stresses_, stresses_} {}

CellValues FilmHeat::rises(std::optional<int> level) const {
  return grid_.map([&](int, int, std::size_t at) {
    const double* column = &rises_[at * levels_.size()];
    return level ? column[*level] : *std::max_element(column, column + levels_.size());
  });
}

void FilmHeat::start_from(const FilmHeat& other) {
  const Resampling to_this(other.grid_, grid_, Resampling::Within::linear);
  for (const int body : {0, 1}) into_bodies_[body] = to_this(other.into_bodies_[body]);
  for (int k = 0; k <= layers(); ++k) {
    const double place = 1.0 * k * other.layers() / layers();
    const int below = std::min(static_cast<int>(place), other.layers() - 1);
    const CellValues lower = to_this(other.rises(below));
    const CellValues upper = to_this(other.rises(below + 1));
    for (std::size_t at = 0; at < lower.size(); ++at)
      rises_[at * levels_.size() + k] = lower[at] + (place - below) * (upper[at] - lower[at]);
  }
}

// Toward a far stiffer neighbor, the pressure's difference overstates the gradient in a cell. What counts is the flow
// that it drives, so each difference is lessened by its face's mean fluidity over the cell's own.
std::array<CellValues, 2> FilmHeat::pressure_gradient() const {
  const Rows pressure = Rows::around_own(grid_, film_.pressure);
  CellValues logarithms(grid_.own_count());
  for_each_foreseen(logarithms.size(), [&](std::size_t at) {
    logarithms[at] = (1 - (film_.factors.relief.empty() ? 0 : film_.factors.relief[at])) *
                         problem_.oil.thickening(film_.pressure[at]).value -
                     (film_.factors.along.empty() ? 0 : film_.factors.along[at]);
  });
  const Rows stiffness = Rows::around_own(grid_, logarithms);
  const auto along = [&](const Axis& axis, bool is_x) {
    return grid_.map([&](int i, int j, std::size_t at) {
      if (pressure(i, j) == 0 || axis.count() == 1) return 0.0;
      const int cell = is_x ? i : j;
      const double to_stress = film_.film[at] / 2 * film_.factors.softness[at];
      double plain = 0;
      double driven = 0;
      for (const int way : {-1, 1}) {
        const int other = cell + way;
        if (other < 0 && !is_x && grid_.is_mirrored) continue;
        const bool inside = other >= 0 && other < axis.count();
        const auto beside = [&](const Rows& values) {
          return !inside ? 0 : is_x ? values(other, j) : values(i, other);
        };
        const double slope =
            way * (beside(pressure) - pressure(i, j)) / (axis.width(cell) + (inside ? axis.width(other) : 0));
        const double jump = std::min(stiffness(i, j) - beside(stiffness), 30.0);
        plain += slope;
        driven +=
            slope * thinning_by(2 * slope * to_stress).value * (std::abs(jump) > 1e-6 ? std::expm1(jump) / jump : 1);
      }
      return plain * driven <= 0 ? 0 : gradient_that_drives(driven, to_stress, plain);
    });
  };
  CellValues along_x = along(grid_.x, true);
  return {std::move(along_x), along(grid_.y, false)};
}

FlowCorrections FilmHeat::find_flows() {
  const std::size_t count = levels_.size();
  const CellValues& pressure = film_.pressure;
  const std::array gradients = pressure_gradient();
  const CellValues& along_x = gradients[0];
  const CellValues& along_y = gradients[1];
  std::vector<double> warming(rises_.size());
  for_each_foreseen(warming.size(), [&](std::size_t at) {
    warming[at] = heat_.warming(pressure[at / count], std::max(rises_[at], -50.0));
  });
  const double per_kelvin = -heat_.warming(0, 1);
  // As in Kalker's simplified theory, the bodies give way like bristles, which are as stiff in sum as the half-spaces.
  const Vec2 patch = scales_.patch;
  const double flexibility =
      (problem_.contact.length ? 2 * square(patch.x) * *problem_.contact.length : 8 * square(patch.x) * patch.y / 3) /
      creep_stiffness(problem_, scales_);

  FlowCorrections factors{stresses_, stresses_, stresses_, stresses_, stresses_};
  CrossFilm cross(levels_);
  grid_.for_each([&](int i, int, std::size_t at) {
    const double film = film_.film[at];
    const double thickening = std::min(problem_.oil.thickening(pressure[at]).value, 200.0);
    const double* rise = &rises_[at * count];
    for (std::size_t k = 0; k < count; ++k)
      cross.fluidity[k] = std::exp(-thickening - warming[at * count + k]) / problem_.oil.viscosity;
    const double step = i > 0 ? grid_.x.center(i) - grid_.x.center(i - 1) : grid_.x.width(0);
    const double give = problem_.mean_speed() * (flexibility + film / heat_.shear_modulus) / step;
    const double expansion =
        std::exp(-heat_.expansion * std::inner_product(rise, rise + count, levels_.shares.begin(), 0.0));
    cross.solve({film, {along_x[at], along_y[at]}, problem_.speeds, give, i > 0 ? stresses_[at - 1] : 0},
                law_.at(pressure[at]));
    stresses_[at] = cross.stress;

    const FlowCorrections& last = film_.factors;
    factors.softness[at] = law_.at(pressure[at]).softness();
    const Sloped thinning_x = thinning_by(film / 2 * along_x[at] * factors.softness[at]);
    const Sloped thinning_y = thinning_by(film / 2 * along_y[at] * factors.softness[at]);
    // It is mostly the flow that is given, and not the gradient. A shortened step is then Newton's.
    const double length = std::min((1 + thinning_x.slope) / cross.steepness, 1.0);
    const auto toward = [&](double from, double to) { return from + length * (to - from); };
    const double relief = cross.prescribed * (1 - std::min(cross.responsiveness, 1.0));
    const auto logarithm = [&](double conductance) {
      return std::log(12 * problem_.oil.viscosity * conductance * expansion) + (1 - relief) * thickening;
    };
    factors.relief[at] = toward(last.relief[at], relief);
    factors.along[at] = toward(last.along[at], logarithm(cross.conductance.x / thinning_x.value));
    factors.across[at] = toward(last.across[at], logarithm(cross.conductance.y / thinning_y.value));
    factors.carried[at] =
        expansion * (cross.flow / film + cross.conductance.x * square(film) * along_x[at]) / problem_.mean_speed();

    const double capacity = heat_.heat_capacity * expansion * std::exp(problem_.oil.compression(pressure[at]).value);
    for (std::size_t k = 0; k < count; ++k) {
      const double thickness = film * levels_.shares[k];
      const double of_shear = pressure[at] > 0 ? thickness * cross.heating[k] : 0;
      sources_[at * count + k] = of_shear + thickness * heat_.expansion * (heat_.temperature + rise[k]) *
                                                dot(cross.speed[k], {along_x[at], along_y[at]});
      sinks_[at * count + k] = of_shear * per_kelvin * cross.responsiveness * cross.prescribed;
      carriers_[0][at * count + k] = capacity * thickness * cross.speed[k].x;
      carriers_[1][at * count + k] = capacity * thickness * cross.speed[k].y;
    }
    if (problem_.asperities)
      rubbing_[at] =
          problem_.asperities->friction_coefficient * film_.roughness.pressure[at] * problem_.sliding_speed();
  });
  rises_of_sources_ = rises_;
  find_cross_flows();
  return factors;
}

bool FilmHeat::settle(double tolerance) {
  constexpr int most_rounds = 120;
  constexpr double near = 0.1;  // from here on Anderson's method helps
  constexpr double weight_of_factors = 0.3;
  double scale = 1;
  std::optional<Anderson> anderson;
  if (!any_over(grid_.comm, !film_.factors.along.empty())) {
    const CellValues none(grid_.own_count());
    film_.factors = {none, none, none, CellValues(none.size(), 1), none};
  }
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<double> before = rises_;
    find_flows();
    for (const bool forward : {true, false, true}) sweep(forward);
    FlowCorrections factors = find_flows();

    // The iterate holds the rises over their largest, and the factors, whose changes count as far as they move the
    // flow.
    const double hottest = largest_size(grid_.comm, rises_);
    if (!std::isfinite(hottest)) return false;
    if (!anderson) scale = std::max(hottest, slight_rise);
    std::vector<double> iterate;
    std::vector<double> step;
    double moved = 0;
    for (std::size_t at = 0; at < rises_.size(); ++at) {
      iterate.push_back(before[at] / scale);
      step.push_back((rises_[at] - before[at]) / scale);
      if (film_.whole[at / levels_.size()] > 0) moved = std::max(moved, std::abs(step.back()));
    }
    for (std::size_t k = 0; k < factors.all().size(); ++k)
      for (std::size_t at = 0; at < stresses_.size(); ++at) {
        iterate.push_back(weight_of_factors * (*film_.factors.all()[k])[at]);
        step.push_back(weight_of_factors * (*factors.all()[k])[at] - iterate.back());
      }
    moved = max_over(grid_.comm, moved);
    if (moved < near && !anderson) anderson.emplace(grid_.comm, 5);
    if (anderson) step = anderson->improve(iterate, step);

    const GridFilm::State state = film_.state();
    const CellValues film_before = film_.film;
    bool is_solved = false;
    for (double length = 1; !is_solved; length /= 3) {
      if (length < 0.01) return false;
      std::size_t entry = 0;
      const auto next = [&] { return (++entry, iterate[entry - 1] + length * step[entry - 1]); };
      for (double& rise : rises_) rise = scale * next();
      for (CellValues* values : film_.factors.all())
        for (double& value : *values) value = next() / weight_of_factors;
      is_solved = film_.solve_again(0.02);
      if (is_solved) break;
      film_.move_to(state);
      anderson.reset();
    }
    double thinned = 0;
    for (std::size_t at = 0; at < film_before.size(); ++at)
      thinned = std::max(thinned, std::abs(film_.film[at] / film_before[at] - 1));
    thinned = max_over(grid_.comm, thinned);
    unsettled = thinned;
    if (round > 0 && moved < 3 * tolerance && thinned < tolerance) {
      find_flows();
      return true;
    }
  }
  return false;
}

}  // namespace tribofem::ehl
