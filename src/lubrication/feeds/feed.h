#pragma once

#include "lubrication/lubricant/lubricant.h"
#include "lubrication/recess.h"
#include "mesh/coarse_mesh.h"

namespace tribofem {

struct Film;

/// A recess as a film knows it: an edge of the mesh, the hole that this may go around, and the law of its supply.
class Feed {
 public:
  /// A restrictor ties the recess's pressure p to its flow q by residual(p, q) = 0.
  struct Law {
    double residual;
    double per_pressure;
    double per_flow;
  };

  /// The `parts` of the mesh's boundary are its rim. A mesh that is a ring repeats after `period` in y.
  Feed(const CoarseMesh& mesh, std::vector<int> parts, double period, const Recess& recess, const Lubricant& oil);

  Law law(double pressure, double flow) const;
  /// What it takes to deliver that flow, with no loss in the pump.
  double pump_power(const RecessState& state) const;

  /// Over the hole; 0 if there is none.
  double integral(const PlaneFunction& function) const;
  /// The points of that integral, and their weights.
  const std::vector<std::pair<Vec2, double>>& area() const { return area_; }
  bool contains(Vec2 point) const;

  std::vector<int> parts;
  Restrictor restrictor;
  double depth;
  Vec2 place;  ///< a point of the rim

 private:
  Law law_of_gas(double pressure, double flow) const;

  std::optional<Gas> gas_;
  double period_;
  double aside_ = 0;
  double resistance_ = 0;                 // the loss of pressure over q, or over q^2 in an orifice
  std::vector<std::array<Vec2, 2>> rim_;  // straight pieces
  std::vector<std::pair<Vec2, double>> area_;
};

/// What it takes to deliver a unit of flow at this pressure, with no loss. A gas is compressed at one temperature.
inline double pumping_work(const std::optional<Gas>& gas, double pressure) {
  return gas ? gas->ambient_pressure * std::log(gas->density_at(pressure)) : pressure;
}

/// The name of the edge of the recess with this index, in a mesh that has been cut for it.
std::string rim_name(std::size_t index);
/// The same, unless the recess names its edge.
std::string rim_name(const Recess& recess, std::size_t index);

/// Gives the film a feed for each recess, and marks their parts as fed among its edge pressures.
void add_feeds(const CoarseMesh& mesh, const std::vector<Recess>& recesses, const Lubricant& oil, Film& film,
               double period = infinity);

/// Throws bad input, caused by "recess", if they cannot feed a film of this oil.
void check_supply(const std::vector<Recess>& recesses, const Lubricant& oil);

}  // namespace tribofem
