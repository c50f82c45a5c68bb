#pragma once

#include "clutch/wet/land_mesh.h"
#include "clutch/wet/pressed_state.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// A film and its asperities on a bed of springs, under a plate that a force presses on them. At each node
///
///     separation = gap + the plate's place + compliance (pressure + the asperities' pressure)
///
/// so the separation follows from the pressure alone, and Newton's method on the Reynolds equation has a sparse matrix.
/// The plate's few modes border it. An engagement takes thousands of corrections, so the factors are kept while they
/// serve. A cavity is a node that has no pressure and would need oil.
class PressedFilm {
 public:
  /// Its modes add up to a shift of the whole.
  struct Plate {
    Eigen::MatrixXd shapes;       ///< of the modes, at the nodes
    Eigen::MatrixXd forces;       ///< on the modes, per nodal pressure
    Eigen::MatrixXd flexibility;  ///< by which those push them back
  };
  struct Load {
    Eigen::VectorXd gaps;      ///< of the unloaded lining
    Eigen::VectorXd swelling;  ///< of the modes, toward it
    double force;
  };

  /// The pressure counts against `usual_force`.
  PressedFilm(const LandMesh& mesh, const RoughGap& roughness, double compliance, Plate plate, double usual_force);

  /// With no load, and this least separation. The plate is at its stop.
  PressedState opened(const Load& load, double separation);
  /// For the corrections that follow, the separation is anchor + lag rate. With an infinite lag the oil has no
  /// pressure.
  void begin_stage(PressedState& state, Eigen::VectorXd anchor, double lag);
  /// One step of Newton's method. Returns its size, over the force and the film.
  double correct(PressedState& state, const Load& load);

  /// What a change of the separation counts against.
  Eigen::ArrayXd scales(const PressedState& state) const {
    return state.separation.array().max(0) + roughness_.roughness;
  }

  Film film;          ///< all but its thickness and its squeeze
  FilmSolver solver;  ///< it has the film as it was before the last correction

 private:
  double contact_slope(double separation, double pressure) const;
  void separate(PressedState& state, const Load& load) const;
  Eigen::VectorXd surplus(PressedState& state);
  void linearize(const PressedState& state);
  void factorize(const NodeMask& known);
  Eigen::VectorXd respond(const Eigen::VectorXd& surplus) const;
  Eigen::VectorXd plate_step(const PressedState& state, const Load& load, const Eigen::VectorXd& forces) const;

  const LandMesh& mesh_;
  const RoughGap& roughness_;
  double compliance_;
  Plate plate_;
  double usual_force_;

  Eigen::VectorXd anchor_;
  double lag_ = infinity;
  int corrections_ = 0;  // in this stage
  double last_miss_ = infinity;
  bool is_stale_ = true;

  // Of the last linearization.
  double linearized_lag_ = 0;
  Eigen::VectorXd shares_;  // of a shift, which the asperities leave to the separation
  Eigen::VectorXd slopes_;  // of their pressure, by the shift
  Eigen::MatrixXd drives_;  // of the film, by the modes
  SpaceMatrix matrix_;
  NodeMask known_;
  std::optional<petsc::Factors> factors_;
  Eigen::MatrixXd responses_;  // of the pressure, by the modes
  Eigen::MatrixXd stiffness_;  // of their forces, by them
};

}  // namespace tribofem
