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

Feed::Feed(const CoarseMesh& mesh, std::vector<int> own_parts, double period, const Recess& recess,
           const Lubricant& oil)
    : parts(std::move(own_parts)), restrictor(recess.restrictor), depth(recess.depth), gas_(oil.gas), period_(period) {
  const Restrictor& given = restrictor;
  // Hagen and Poiseuille's tube, and Bernoulli's jet. The oil is still at the supply's temperature in both.
  const double section = pi / 4 * square(given.diameter);
  if (given.kind == Kind::capillary) resistance_ = 8 * pi * oil.supply_viscosity() * given.length / square(section);
  if (given.kind == Kind::orifice)
    resistance_ = oil.supply_density().value_or(0) / (2 * square(given.discharge_coefficient * section));

  // The hole is the sum of the strips along x from one line to each piece of the rim. They count with their signs, so
  // it need not be convex, and it may be a ring.
  const LineBasis& line = LineBasis::of_degree(3);
  Vec2 normals;
  double length = 0;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (int side = 0; side < 4; ++side) {
      if (std::count(parts.begin(), parts.end(), mesh.cells[cell].parts[side]) == 0) continue;
      const auto on_rim = [&](double t) { return mesh.map(cell, on_side(side, t)); };
      if (rim_.empty()) place = on_rim(0.5).position;
      for (int q = 0; q < line.size; ++q) {
        const MappedPoint point = on_rim(line.points[q]);
        const Vec2 normal = line.weights[q] * point.normal(side);
        normals = normals + normal;
        length += norm(normal);
        const double reach = point.position.x - place.x;
        for (int s = 0; s < line.size && reach * normal.x != 0; ++s)
          area_.emplace_back(Vec2{place.x + line.points[s] * reach, point.position.y},
                             -reach * normal.x * line.weights[s]);
      }
      constexpr int pieces = 8;
      for (int k = 0; k < pieces; ++k)
        rim_.push_back({on_rim(1.0 * k / pieces).position, on_rim((k + 1.0) / pieces).position});
    }
  invariant(!rim_.empty(), "a recess has a rim");
  aside_ = 1e-9 * length;
  const bool is_closed = norm(normals) < 1e-6 * length;
  if (is_closed && integral([](Vec2) { return 1.0; }) > 0) return;
  area_.clear();
  rim_.clear();
}

Feed::Law Feed::law(double pressure, double flow) const {
  if (restrictor.kind == Kind::pump) return {flow - restrictor.flow, 0, 1};
  if (gas_ && restrictor.kind != Kind::none) return law_of_gas(pressure, flow);
  const double excess = pressure - restrictor.supply_pressure;
  if (restrictor.kind != Kind::orifice) return {excess + resistance_ * flow, 1, resistance_};
  return {excess + resistance_ * flow * std::abs(flow), 1, 2 * resistance_ * std::abs(flow)};
}

// An orifice is de Saint-Venant and Wantzel's isentropic nozzle. Below the critical ratio of the pressures its jet has
// the speed of sound, and the flow rises no further.
Feed::Law Feed::law_of_gas(double pressure, double flow) const {
  const double supply = restrictor.supply_pressure;
  if (restrictor.kind == Kind::capillary)
    return {gas_->head(pressure, supply) + resistance_ * flow, gas_->density_at(pressure), resistance_};
  const double gamma = gas_->heat_capacity_ratio;
  const auto drive_at = [&](double in_recess) {  // what Bernoulli's law would take for the same flow
    const double upstream = gas_->density_at(std::max(in_recess, supply));
    const double ratio = std::max(gas_->density_at(std::min(in_recess, supply)) / upstream,
                                  std::pow(2 / (gamma + 1), gamma / (gamma - 1)));
    const double nozzle = gamma / (gamma - 1) * (std::pow(ratio, 2 / gamma) - std::pow(ratio, 1 + 1 / gamma));
    return std::copysign(gas_->ambient_pressure * square(upstream) * nozzle, supply - in_recess);
  };
  const double step = 1e-6 * gas_->ambient_pressure;
  const double drive = drive_at(pressure);
  // The slope by the flow is a secant's, which holds even where a choked orifice has yet to flow.
  return {resistance_ * flow * std::abs(flow) - drive,
          (drive_at(pressure - step) - drive_at(pressure + step)) / (2 * step),
          resistance_ * std::abs(flow) + std::sqrt(resistance_ * std::abs(drive))};
}

double Feed::pump_power(const RecessState& state) const {
  return pumping_work(gas_, restrictor.kind == Kind::pump ? state.pressure : restrictor.supply_pressure) * state.flow;
}

double Feed::integral(const PlaneFunction& function) const {
  double sum = 0;
  for (const auto& [point, weight] : area_) sum += weight * function(point);
  return sum;
}

// A ray from within crosses the rim an odd number of times. This one runs along x, a little aside so that it meets no
// corner.
bool Feed::contains(Vec2 point) const {
  const auto is_crossed = [&](const std::array<Vec2, 2>& piece) {
    const Vec2 way = piece[1] - piece[0];
    const double share = (std::remainder(point.y - piece[0].y, period_) + aside_) / way.y;
    return share >= 0 && share < 1 && piece[0].x + share * way.x > point.x;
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
        film.feeds.emplace_back(mesh, parts_named(mesh, rim_name(recesses[k], k)), period, recesses[k], oil);
    for (const int part : feed.parts) film.edge_pressures[part] = 1;  // any above 0: the solve finds the true one
  }
}

void check_supply(const std::vector<Recess>& recesses, const Lubricant& oil) {
  for (const Recess& recess : recesses) {
    const auto& [kind, supply_pressure, diameter, length, discharge_coefficient, flow] = recess.restrictor;
    const bool is_whole = kind == Kind::capillary ? diameter > 0 && length > 0
                          : kind == Kind::orifice ? diameter > 0 && discharge_coefficient > 0 && oil.supply_density()
                                                  : kind == Kind::none || flow > 0;
    if (!is_whole || !(supply_pressure >= 0))
      throw bad_input("a restrictor needs its sizes and its supply, and an orifice the oil's density too.", "recess");
    if (kind == Kind::orifice && oil.gas && !(oil.gas->heat_capacity_ratio > 1))
      throw bad_input("an orifice needs the gas's ratio of heat capacities, which is above 1.", "recess");
  }
}

}  // namespace tribofem
