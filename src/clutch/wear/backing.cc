#include "clutch/wear/backing.h"

#include "core/parallel.h"
#include "numerics/line_basis.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

std::vector<Vec2> outline_of(const CoarseMesh& face, int intervals) {
  std::vector<Vec2> points;
  for (std::size_t cell = 0; cell < face.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      for (int i = 0; i <= intervals && face.cells[cell].parts[side] != interior; ++i)
        points.push_back(face.map(cell, on_side(side, 1.0 * i / intervals)).position);
  return points;
}

/// What the springs lack of the force at an advance, and their resultants per unit of it.
struct Imbalance {
  Imbalance(const Springs& springs, double force, const Advance& advance) {
    std::vector<double> sums(12);
    for (std::size_t i = 0; i < springs.levers.size(); ++i) {
      const double pressed = springs.overlaps[i] + advance.at(springs.levers[i]);
      const Resultant arms{1, springs.levers[i].x, springs.levers[i].y};
      for (int j = 0; j < 3 && pressed >= 0; ++j) {
        sums[j] += springs.stiffnesses[i] * arms[j] * pressed;
        for (int k = 0; k < 3; ++k) sums[3 + 3 * j + k] += springs.stiffnesses[i] * arms[j] * arms[k];
      }
    }
    sum_over(springs.comm, sums);
    lacking = {force - sums[0], -sums[1], -sums[2]};
    for (int j = 0; j < 3; ++j) std::copy_n(&sums[3 + 3 * j], 3, per_unit[j].begin());
  }

  double work_along(const Advance& way) const {
    return lacking[0] * way.at_pivot + dot({lacking[1], lacking[2]}, way.tilt);
  }

  Resultant lacking{};
  std::array<Resultant, 3> per_unit{};
};

}  // namespace

Advance advance_for(const Resultant& wanted, const std::array<Resultant, 3>& per_unit, double size) {
  std::vector<double> matrix;
  for (const Resultant& row : per_unit) matrix.insert(matrix.end(), row.begin(), row.end());
  for (const int diagonal : {4, 8}) matrix[diagonal] += 1e-13 * square(size) * matrix[0];
  const std::vector<double> solution = solve_dense(matrix, {wanted.begin(), wanted.end()});
  return solution.empty() ? Advance{not_a_number, {}} : Advance{solution[0], {solution[1], solution[2]}};
}

// The balance is the least of a convex energy that is quadratic in pieces. Newton's steps are halved until that energy
// still falls at their end, and the last one is exact.
std::optional<Advance> Springs::balance(double force, Advance guess) const {
  double size = 0;
  double nearest = -infinity;
  for (std::size_t i = 0; i < levers.size(); ++i) {
    size = std::max(size, std::abs(levers[i].x) + std::abs(levers[i].y));
    if (stiffnesses[i] > 0) nearest = std::max(nearest, overlaps[i] + guess.at(levers[i]));
  }
  size = max_over(comm, size);
  nearest = max_over(comm, nearest);
  if (nearest < 0) guess.at_pivot -= nearest * (1 + 1e-9);

  Imbalance here(*this, force, guess);
  double before = infinity;
  for (int iteration = 0; iteration < 300; ++iteration) {
    const double lack = (std::abs(here.lacking[0]) + std::hypot(here.lacking[1], here.lacking[2]) / size) / force;
    if (lack <= 1e-11 || (lack <= 1e-7 && lack > before / 2)) return guess;  // the second is round-off
    before = lack;
    Advance way = advance_for(here.lacking, here.per_unit, size);
    for (int halvings = 0;; ++halvings, way = 0.5 * way) {
      if (halvings > 100) return std::nullopt;
      const Imbalance there(*this, force, guess + way);
      const bool falls = there.work_along(way) >= -1e-3 * here.work_along(way) || lack <= 1e-7;
      if (!falls || !(there.per_unit[0][0] > 0)) continue;
      here = there;
      guess = guess + way;
      break;
    }
  }
  return std::nullopt;
}

// The face surrounds the point if no half-plane through it is free of the outline.
void check_pivot(const CoarseMesh& face, Vec2 pivot) {
  const double size = norm(face.bounds().size());
  std::vector<double> bearings;
  for (const Vec2 point : outline_of(face, 8))
    if (norm(point - pivot) > 1e-9 * size) bearings.push_back(std::atan2(point.y - pivot.y, point.x - pivot.x));
  std::sort(bearings.begin(), bearings.end());
  bearings.push_back(bearings.front() + 2 * pi);
  if (std::adjacent_find(bearings.begin(), bearings.end(), [](double a, double b) { return b - a > pi - 1e-6; }) !=
      bearings.end())
    throw bad_input("the force acts on or beyond the face's edge, so that the backing would tip over.", "pivot");
}

RunInPad::RunInPad(const CoarseMesh& face, Vec2 force_point) : pivot(force_point) {
  // Some 100,000 Gauss points, which also place an edge of the contact well.
  const LineBasis& rule = LineBasis::of_degree(2);
  const int pieces = 1 + static_cast<int>(std::sqrt(1e4 / static_cast<double>(face.cells.size())));
  const int count = pieces * rule.size;
  const auto place = [&](int i) {
    const auto [piece, point] = std::div(i, rule.size);
    return (piece + rule.points[point]) / pieces;
  };
  std::vector<Vec2> levers;
  std::vector<double> weights;
  for (std::size_t cell = 0; cell < face.cells.size(); ++cell)
    for (int j = 0; j < count; ++j)
      for (int i = 0; i < count; ++i) {
        const MappedPoint point = face.map(cell, {place(i), place(j)});
        const double area =
            std::abs(point.area()) * rule.weights[i % rule.size] * rule.weights[j % rule.size] / square(pieces);
        levers.push_back(point.position - pivot);
        weights.push_back(norm(point.position) > 0 ? area / norm(point.position) : 0);
      }
  const std::vector<double> none(levers.size());
  plane = Springs{MPI_COMM_SELF, levers, weights, none}.balance(1, {}).value_or(Advance{not_a_number, {}});
  for (std::size_t i = 0; i < levers.size(); ++i)
    friction_radius += weights[i] * norm(levers[i] + pivot) * std::max(plane.at(levers[i]), 0.0);
  // Along a ray from the axis the pressure has no maximum, so its peak is on the outline.
  for (const Vec2 point : outline_of(face, 4 * pieces)) peak_pressure = std::max(peak_pressure, pressure(point));
}

}  // namespace tribofem
