#include "lubrication/slider_support.h"

#include "core/text.h"
#include "numerics/roots.h"
#include "theory/infinite_slider.h"

namespace tribofem {
namespace {

/// Films are sought between a few atoms and a tenth of the pad's length.
constexpr double thinnest_film = 1e-9;
constexpr double thickest_film_over_length = 0.1;
constexpr double steepest_tilt = 9;  // a height ratio of 4000

}  // namespace

SliderSupport::SliderSupport(const Slider& slider, const FilmSurvey& survey, Film film)
    : slider_(slider), survey_(survey), film_(std::move(film)) {
  if (slider.support == Support::held) return;
  // The start is the plane slider of infinite width, with a rough allowance for side leakage.
  const auto off_pivot = [&](double n) { return theory::plane_slider(n).center_of_pressure - slider.pivot_position; };
  const double n =
      slider.support == Support::pivoted ? root_of_rising(off_pivot, 2, 10, 1.01, 100, 1e-3).value_or(1.5) : 2;
  const double leakage = slider.side_leakage ? 1 + 1.3 * square(slider.length / slider.width) : 1;
  const double capacity = theory::plane_slider(n).load * film_.viscosity * slider.speed * slider.width / leakage;
  log_film_ = std::log(std::max(thinnest_film, slider.length * std::sqrt(capacity / slider.load)));
  tilt_ = std::asinh(n - 1);
}

double SliderSupport::minimum_film() const {
  return slider_.support == Support::held ? survey_.lowest() : std::exp(log_film_);
}

double SliderSupport::maximum_film() const {
  const Vec2 slope{-inclination(), 0};
  return minimum_film() + survey_.highest(slope) - survey_.lowest(slope);
}

double SliderSupport::inclination() const {
  if (slider_.support == Support::pivoted) return std::sinh(tilt_) * std::exp(log_film_) / slider_.length;
  return slider_.support == Support::guided ? slider_.inclination : 0;
}

SliderSupport::Balance SliderSupport::balance(FilmSolver& solver) {
  const double slope = inclination();
  const double lift = minimum_film() - survey_.lowest({-slope, 0});
  film_.thickness = [height = slider_.profile.height, slope, lift](Vec2 at) {
    return height(at) - slope * at.x + lift;
  };
  solver.solve(film_);
  const auto [load, moment] = solver.integrate([](const FilmPoint& at) {
    return std::array{at.pressure, at.pressure * at.position.x};
  });
  if (load <= 0) return {not_a_number, not_a_number};
  return {std::log(load / slider_.load), moment / load / slider_.length - slider_.pivot_position};
}

/// At the present tilt, finds the film that carries the load, if there is one.
bool SliderSupport::sink(FilmSolver& solver) {
  const auto shortfall = [&](double log_film) {
    log_film_ = log_film;
    const double excess = balance(solver).load;
    return std::isnan(excess) ? 50 : -excess;
  };
  const double start = log_film_;
  const auto root = root_of_rising(shortfall, start, 1, std::log(thinnest_film),
                                   std::log(thickest_film_over_length * slider_.length), 1e-11);
  log_film_ = root.value_or(start);
  return root && std::abs(balance(solver).load) < 1e-6;
}

/// Slow and sure, for when Newton's method fails: brackets the film, and around that the tilt.
void SliderSupport::search(FilmSolver& solver) {
  const auto overloaded = [&] {
    return bad_input("the pad has no equilibrium: no film between " + to_text(thinnest_film) +
                         " m and a tenth of its length carries this load.",
                     "load");
  };
  if (slider_.support == Support::guided) {
    if (!sink(solver)) throw overloaded();
    return;
  }

  const auto off_pivot = [&](double tilt) {
    tilt_ = tilt;
    return sink(solver) ? balance(solver).center : not_a_number;
  };
  // Down from the steepest tilt, the center of pressure moves toward the inlet; the first crossing is the stable one.
  bool carried = false;
  double above = not_a_number;
  double tilt = steepest_tilt;
  double step = 0.5;
  while (tilt > -steepest_tilt && step > 1e-4) {
    const double offset = off_pivot(tilt);
    carried = carried || !std::isnan(offset);
    if (offset <= 0 && !std::isnan(above)) {
      if (std::abs(off_pivot(root_between(off_pivot, tilt, above, 1e-10))) < 1e-6) return;
      break;
    }
    if (offset > 0) above = tilt;
    if (std::isnan(offset) && !std::isnan(above)) step /= 2;  // the load is lost somewhere in between
    tilt = (std::isnan(above) ? tilt : above) - step;
  }
  if (!carried) throw overloaded();
  throw bad_input("the pad has no equilibrium: no tilt puts the center of pressure at this pivot.", "pivot");
}

void SliderSupport::settle(FilmSolver& solver) {
  if (slider_.support == Support::held) {
    film_.thickness = slider_.profile.height;
    return solver.solve(film_);
  }

  const bool pivoted = slider_.support == Support::pivoted;
  const auto residual = [&](const std::vector<double>& x) -> std::vector<double> {
    const double log_thickest = std::log(thickest_film_over_length * slider_.length);
    if (x[0] < std::log(thinnest_film) || x[0] > log_thickest || (pivoted && std::abs(x[1]) > steepest_tilt))
      return std::vector(x.size(), not_a_number);
    log_film_ = x[0];
    if (pivoted) tilt_ = x[1];
    const auto [load, center] = balance(solver);
    return pivoted ? std::vector{load, 10 * center} : std::vector{load};
  };
  std::vector<double> x = pivoted ? std::vector{log_film_, tilt_} : std::vector{log_film_};
  if (!newton_.solve(residual, x, 1e-8)) search(solver);
}

}  // namespace tribofem
