#pragma once

#include "fem/diffusion/diffusion_operator.h"
#include "lubrication/reynolds/film.h"
#include "lubrication/reynolds/pressure_terms.h"
#include "materials/oil_laws.h"

namespace tribofem {

/// Rigid surfaces mean nothing long before an oil is so many times as viscous. Past it, the pressure is running away.
inline constexpr double most_thickening = 1e6;

/// A function of the nodes at all Gauss points of a rank.
std::vector<PointValue> at_gauss_points(const ElementSpace& space, const Nodal& function);
/// Its values alone; zeros for a function that is empty.
std::vector<double> values_at_gauss_points(const ElementSpace& space, const Nodal& function);

/// Whether the face lies on an open edge at ambient pressure, over which the runner enters the film.
bool is_ambient_inlet(const ElementSpace& space, const Film& film, const ElementSpace::BoundaryFace& face);

/// The Reynolds equation of a whole film on one element space, in its weak form, so that the film may jump:
///
///     integral of conductance grad p . grad phi  =  integral of carried . grad phi - d(density h)/dt phi
///
/// A sealed edge is the natural condition. A gas and a porous face add their PressureTerms.
class ReynoldsEquation {
 public:
  explicit ReynoldsEquation(const ElementSpace& elements) : space(elements), conduction(elements) {}

  /// Sets all that follows. Throws bad input, caused by "film", if the thickness is not positive everywhere.
  void set_film(const Film& given);

  /// Whether the oil feels the pressure or the shear. The equation is then that of the pressure at which it was frozen.
  bool is_nonlinear() const { return thickening > 0; }
  /// For the next set_film(). With no pressure, at ambient.
  void freeze_at(const Nodal& pressure) {
    frozen_at_nodes_ = pressure;
    frozen_ = pressure.empty() ? std::vector<PointValue>() : at_gauss_points(space, pressure);
  }

  /// These three are at the Gauss point of this index.
  PointValue frozen_at(std::size_t index) const { return frozen_.empty() ? PointValue{0, {}} : frozen_[index]; }
  /// How fast the gap opens.
  double gap_rate_at(std::size_t index, Vec2 position) const {
    const double squeeze = film.samples ? film.samples->squeeze[index] : film.squeeze ? film.squeeze(position) : 0;
    return film.roughness && squeeze != 0 ? squeeze * film.gap_slope(separations[index]) : squeeze;
  }
  /// For the film's thickness there plus a change.
  LocalFlow flow_at(std::size_t index, Vec2 position, double change = 0) const {
    const PointValue state = frozen_at(index);
    return film.flow_at({position, index, -1, {}, state.value, state.gradient}, thickness[index] + change,
                        film.runner.at(position));
  }
  /// At all Gauss points: the density over that of the supply, and its derivative by the pressure.
  std::vector<Sloped> densities() const;
  /// At all Gauss points, with a change for each or with none.
  std::vector<Vec2> carried_flow(const std::vector<double>& changes = {}) const;

  /// The film's thickness and its squeeze at the Gauss points, for rigid walls.
  Film::Samples samples_of(const Film& given) const;
  /// Asperities act at the Gauss points or, between walls that give way, at each cell's nodes. A node on an edge, where
  /// the oil carries nothing, then has its own balance of asperities and wall, however thin that edge is.
  std::vector<double> to_contact_points(std::vector<double> at_gauss_points) const;
  std::vector<double> from_contact_points(std::vector<double> values) const;
  /// What the `give` holds back at the nodes, under this pressure.
  Nodal held_back(const Nodal& pressure) const;

  const ElementSpace& space;
  Nodal displacement;  ///< of the walls, which the next set_film() adds to their separation; it may be empty
  /// Walls that give way by about this much per pressure take up a change of it, over the `lag` of a step or as the
  /// runner passes. The next set_film() then holds each node toward its frozen pressure by as much, which tempers an
  /// iteration and leaves its solution as it is.
  struct Give {
    double compliance = 0;
    double lag = infinity;
  } give;

  Film film;
  std::vector<double> thickness;  ///< at the Gauss points
  /// These are there only for walls that are rough or displaced.
  std::vector<double> separations;
  std::vector<double> contact_pressures;
  /// These are there only with a `give`. The holds are for each node of each cell.
  std::vector<double> holds;
  std::optional<GapSmoothing> smoothing;
  double thickening = 0;  ///< the flow law's largest
  bool density_varies = false;
  DiffusionOperator conduction;
  Nodal drive;  ///< the right side
  Nodal gaps;   ///< if the film stores oil: its volume around each own node
  Nodal edge_pressures;
  NodeMask on_open_edge;
  NodeMask crossed;  ///< on an open edge that the runner crosses, unless that is a starved inlet
  Nodal offered;     ///< of a starved film: the oil that the runner brings to each node of an inlet

 private:
  void find_thickness();
  void set_give(std::size_t index, const ElementSpace::GaussPoint& point, const LocalFlow& flow, double gap_slope);
  void add_give();
  void find_edges();
  void offer_inlet_layer();
  void add_compression(const Film::Compression& step);
  void add_pressure_terms();

  Nodal frozen_at_nodes_;
  std::vector<PointValue> frozen_;
  std::optional<PressureTerms> pressure_terms_;
};

}  // namespace tribofem
