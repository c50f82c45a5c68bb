#include "lubrication/feeds/feed.h"

#include <algorithm>

#include "core/errors.h"
#include "core/text.h"
#include "lubrication/pads/pad_edges.h"
#include "lubrication/reynolds/film.h"
#include "numerics/line_basis.h"

namespace tribofem {
namespace {

using Kind = Restrictor::Kind;

}  // namespace

Feed::Feed(const CoarseMesh& mesh, std::vector<int> own_parts, double period, const Restrictor& given,
           const Lubricant& oil)
    : parts(std::move(own_parts)), restrictor(given), period_(period) {
  // Hagen and Poiseuille's tube, and Bernoulli's jet. The oil is still at the supply's temperature in both.
  const double section = pi / 4 * square(given.diameter);
  if (given.kind == Kind::capillary) resistance_ = 8 * pi * oil.supply_viscosity() * given.length / square(section);
  if (given.kind == Kind::orifice)
    resistance_ = oil.supply_density().value_or(0) / (2 * square(given.discharge_coefficient * section));

  std::vector<std::pair<std::size_t, int>> faces;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      if (std::count(parts.begin(), parts.end(), mesh.cells[cell].parts[side]) > 0) faces.emplace_back(cell, side);
  invariant(!faces.empty(), "a recess has a rim");
  const auto on_rim = [&](const auto& face, double t) { return mesh.map(face.first, on_side(face.second, t)); };
  center = on_rim(faces[0], 0.5).position;
  Box extent;
  for (const auto& face : faces) extent.include(from_center(on_rim(face, 0.5).position));
  center = center + 0.5 * (extent.low + extent.high);

  // The hole is the sum of the triangles from its center to each piece of the rim. They count with their signs, so it
  // need not be convex.
  const LineBasis& line = LineBasis::of_degree(3);
  for (const auto& face : faces) {
    for (int q = 0; q < line.size; ++q) {
      const MappedPoint point = on_rim(face, line.points[q]);
      const Vec2 ray = from_center(point.position);
      const double twice_area = -line.weights[q] * dot(ray, point.normal(face.second));
      for (int s = 0; s < line.size; ++s)
        area_.emplace_back(center + line.points[s] * ray, twice_area * line.points[s] * line.weights[s]);
    }
    constexpr int pieces = 8;
    for (int k = 0; k < pieces; ++k)
      rim_.push_back({from_center(on_rim(face, 1.0 * k / pieces).position),
                      from_center(on_rim(face, (k + 1.0) / pieces).position)});
  }
}

Vec2 Feed::from_center(Vec2 point) const { return {point.x - center.x, std::remainder(point.y - center.y, period_)}; }

Feed::Law Feed::law(double pressure, double flow) const {
  if (restrictor.kind == Kind::pump) return {flow - restrictor.flow, 0, 1};
  const double excess = pressure - restrictor.supply_pressure;
  if (restrictor.kind != Kind::orifice) return {excess + resistance_ * flow, 1, resistance_};
  return {excess + resistance_ * flow * std::abs(flow), 1, 2 * resistance_ * std::abs(flow)};
}

double Feed::pump_power(const RecessState& state) const {
  return (restrictor.kind == Kind::pump ? state.pressure : restrictor.supply_pressure) * state.flow;
}

double Feed::integral(const PlaneFunction& function) const {
  double sum = 0;
  for (const auto& [point, weight] : area_) sum += weight * function(point);
  return sum;
}

// A ray from within crosses the rim an odd number of times. This one is askew, so that it meets no corner.
bool Feed::contains(Vec2 point) const {
  const Vec2 start = from_center(point);
  const Vec2 way = direction(golden_angle);
  const auto is_crossed = [&](const std::array<Vec2, 2>& piece) {
    const Vec2 from = piece[0] - start;
    const Vec2 to = piece[1] - start;
    return (cross(way, from) > 0) != (cross(way, to) > 0) && cross(from, to) * cross(way, to - from) > 0;
  };
  return std::count_if(rim_.begin(), rim_.end(), is_crossed) % 2 == 1;
}

std::string rim_name(std::size_t index) { return "recess " + std::to_string(index + 1); }

std::string rim_name(const Recess& recess, std::size_t index) {
  return recess.edge.empty() ? rim_name(index) : recess.edge;
}

void add_feeds(const CoarseMesh& mesh, const std::vector<Recess>& recesses, const Lubricant& oil, Film& film,
               double period) {
  for (std::size_t k = 0; k < recesses.size(); ++k) {
    const Feed& feed =
        film.feeds.emplace_back(mesh, parts_named(mesh, rim_name(recesses[k], k)), period, recesses[k].restrictor, oil);
    for (const int part : feed.parts) film.edge_pressures[part] = 1;  // any above 0: the solve finds the true one
  }
}

void check_supply(const std::vector<Recess>& recesses, const Lubricant& oil) {
  if (!recesses.empty() && oil.has_temperature_field())
    throw bad_input("a film with recesses has one temperature, and no field of it: use the effective model of heat.",
                    "recess");
  for (const Recess& recess : recesses) {
    const auto& [kind, supply_pressure, diameter, length, discharge_coefficient, flow] = recess.restrictor;
    const bool is_whole = kind == Kind::capillary ? diameter > 0 && length > 0
                          : kind == Kind::orifice ? diameter > 0 && discharge_coefficient > 0 && oil.supply_density()
                                                  : kind == Kind::none || flow > 0;
    if (!is_whole || !(supply_pressure >= 0))
      throw bad_input("a restrictor needs its sizes and its supply, and an orifice the oil's density too.", "recess");
  }
}

}  // namespace tribofem
