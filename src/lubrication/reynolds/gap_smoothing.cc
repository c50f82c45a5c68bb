#include "lubrication/reynolds/gap_smoothing.h"

namespace tribofem {

GapSmoothing::GapSmoothing(const ElementSpace& space) : space_(space), points_(space.cell_nodes.size()) {
  const LineBasis& line = space.basis();
  for (int a = 0; a < line.size; ++a)
    mode_[a] = line.weights[a] * std::sqrt(2 * space.degree + 1) * std::legendre(space.degree, 2 * line.points[a] - 1);
}

// At its full strength, this is upwinding for linear elements.
void GapSmoothing::set_point(std::size_t index, const ElementSpace::GaussPoint& point, Vec2 velocity, double carrying,
                             double conductance, double gap) {
  constexpr double half_strength = 10;  // the Peclet number between two nodes at which it has that
  const Vec2 passing{std::abs(dot(velocity, point.grad_u)), std::abs(dot(velocity, point.grad_v))};
  const double spacing = norm(passing) > 0 ? norm(velocity) / (space_.degree * norm(passing)) : 0;
  const double strength = 1 - 1 / (1 + square(carrying * spacing / (half_strength * conductance)));
  points_[index] = {3 * strength * point.weight * passing, -6 * (1 - strength) / gap, gap, point.weight};
}

void GapSmoothing::add(int cell, const double* changes, ElementSpace::CellValues& terms, bool of_gaps) const {
  const int n = space_.degree + 1;
  const Point* points = &points_[static_cast<std::size_t>(cell) * n * n];
  for (const bool along_u : {true, false})
    for (int b = 0; b < n; ++b) {
      const auto index = [&](int a) { return along_u ? b * n + a : a * n + b; };
      Vec2 rate;  // these two have their value, and their change
      Vec2 ripple;
      for (int a = 0; a < n; ++a) {
        const Point& point = points[index(a)];
        const double change = changes != nullptr ? changes[index(a)] : 0;
        rate = rate + (along_u ? point.rates.x : point.rates.y) * Vec2{1, of_gaps ? point.rise * change : 0};
        ripple = ripple + mode_[a] * Vec2{point.gap, change};
      }
      const double moved = changes != nullptr ? rate.x * ripple.y + rate.y * ripple.x : rate.x * ripple.x;
      for (int a = 0; a < n && moved != 0; ++a) terms[index(a)].value -= moved * mode_[a] / points[index(a)].area;
    }
}

}  // namespace tribofem
