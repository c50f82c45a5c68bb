#include "contact/lubricated/cross_film.h"

namespace tribofem::ehl {

Levels::Levels(int layers) : shares(layers + 1) {
  for (int k = 0; k <= layers; ++k) places.push_back((1 - std::cos(pi * k / layers)) / 2);
  for (int k = 0; k < layers; ++k)
    for (const int end : {k, k + 1}) shares[end] += (places[k + 1] - places[k]) / 2;
}

void CrossFilm::solve(const Drive& drive, ShearTable::Section law) {
  constexpr int most_steps = 60;
  const std::size_t count = levels_.size();
  const std::vector<double>& shares = levels_.shares;
  const Vec2 slope = drive.film * drive.gradient;
  const double slip = drive.speeds[1] - drive.speeds[0] + drive.give * drive.stress_before;
  double mean_fluidity = 0;
  for (std::size_t k = 0; k < count; ++k) mean_fluidity += shares[k] * fluidity[k];
  const auto stress_at = [&](Vec2 middle, std::size_t k) { return middle + (levels_.places[k] - 0.5) * slope; };

  // Newton's method within a bracket, on the inverse sine of the rate, since that grows exponentially with the stress.
  const double of_slip =
      std::min(law.stress_of(std::abs(slip) / (drive.film * mean_fluidity)), std::abs(slip) / drive.give);
  Vec2 middle{std::copysign(std::isnan(of_slip) ? 0 : of_slip, slip), 0};
  std::array bracket{-infinity, infinity};
  for (int step = 0; step < most_steps; ++step) {
    Vec2 rate;
    Vec2 by_middle;
    double size = 0;
    for (std::size_t k = 0; k < count; ++k) {
      const Vec2 here = stress_at(middle, k);
      const double squared = dot(here, here);
      const auto [secant, tangent] = thinning_[k] = law(std::sqrt(squared));
      const double weight = drive.film * shares[k] * fluidity[k];
      const double along = squared > 0 ? square(here.x) / squared : 1;
      rate = rate + weight * secant * here;
      by_middle = by_middle + weight * Vec2{secant + along * (tangent - secant), tangent - along * (tangent - secant)};
      size += weight * secant * std::abs(here.x);
    }
    const double found = rate.x + drive.give * middle.x;
    const double rise = by_middle.x + drive.give;
    const double scale = std::abs(middle.x) + norm(slope) + 1e-9;
    if ((std::abs(found - slip) < 1e-7 * rise * scale && std::abs(rate.y) < 1e-6 * by_middle.y * scale) ||
        step + 1 == most_steps)
      break;
    if (std::abs(rate.y) < 1e-3 * by_middle.y * scale) bracket[found > slip ? 1 : 0] = middle.x;
    const double unit = std::max(std::abs(slip), size - std::abs(rate.x)) + 1e-300;
    const double next =
        middle.x - (std::asinh(found / unit) - std::asinh(slip / unit)) * std::hypot(found, unit) / rise;
    middle = {next >= bracket[0] && next <= bracket[1] ? next : (bracket[0] + bracket[1]) / 2,
              middle.y - rate.y / by_middle.y};
  }

  // With the thinned fluidities the flow is Dowson's, whose conductance is their second moment about their center.
  std::array<Vec2, 3> moments{};
  Vec2 last_rate;
  double secant_sum = 0;
  flow = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const Vec2 here = stress_at(middle, k);
    const auto [secant, tangent] = thinning_[k];
    const Vec2 rate = fluidity[k] * secant * here;
    speed[k] = k == 0
                   ? Vec2{drive.speeds[0], 0}
                   : speed[k - 1] + drive.film * (levels_.places[k] - levels_.places[k - 1]) / 2 * (rate + last_rate);
    last_rate = rate;
    heating[k] = dot(rate, here);
    const double along = dot(here, here) > 0 ? square(here.x) / dot(here, here) : 1;
    const Vec2 weight = shares[k] * fluidity[k] * Vec2{secant + along * (tangent - secant), secant};
    const double place = levels_.places[k] - 0.5;
    moments = {moments[0] + weight, moments[1] + place * weight, moments[2] + square(place) * weight};
    secant_sum += shares[k] * fluidity[k] * secant;
  }
  // What elasticity takes up is no shear of the oil. Each wall gives way by half of it.
  const double taken_up = drive.speeds[1] - speed.back().x;
  double second_moment = 0;
  for (std::size_t k = 0; k < count; ++k) {
    speed[k].x += taken_up / 2;
    flow += drive.film * shares[k] * speed[k].x;
    second_moment += shares[k] * square(levels_.places[k] - 0.5);
  }
  // The sums miss a plain oil's flow by a little, which is made good.
  const double exact = 1 / (12 * second_moment);
  const double tangent = exact * (moments[2].x - square(moments[1].x) / moments[0].x);
  conductance.y = exact * (moments[2].y - square(moments[1].y) / moments[0].y);
  prescribed = square(middle.x) / (square(middle.x) + dot(slope, slope) / 4 + 1e-300);
  conductance.x = conductance.y + prescribed * (tangent - conductance.y);
  steepness = std::max(tangent / conductance.x, 1.0);
  double sampled = 0;
  for (std::size_t k = 0; k < count; ++k) sampled += shares[k] * levels_.places[k] * (1 - levels_.places[k]) / 2;
  const double mean_speed = (drive.speeds[0] + drive.speeds[1]) / 2;
  flow += (1 / (12 * sampled) - 1) * (flow - drive.film * mean_speed);
  stress = middle.x;
  responsiveness = secant_sum / moments[0].x;
}

}  // namespace tribofem::ehl
