#pragma once

#include "clutch/engagement/face_pressure.h"
#include "clutch/engagement/lining_contact.h"
#include "clutch/engagement/plate_flexure.h"

namespace tribofem {

/// The sizes that an engagement will have, from the rigid closed form. Meshes, steps and errors are scaled by them.
struct ClutchScales {
  explicit ClutchScales(const CoupledClutch& clutch);

  double speed;  ///< of the slip
  double torque;
  double pressure;
  double duration;
  double reach;  ///< of the heat, but no more than the plate's thickness
  double rise;
};

/// The cells of one pass of the refinement.
struct Section {
  Section(const CoupledClutch& clutch, int refinements);

  /// The temperature and, in an elastic plate, two displacements at each node.
  std::size_t unknowns(const CoupledClutch& clutch) const;
  /// The entries of the largest dense matrix, which time and memory go with.
  double effort() const { return square(static_cast<double>(radii.size())) * static_cast<double>(depths.size()); }
  static constexpr double most_effort = 3e7;

  int level;
  ElementLine radii;
  ElementLine depths;  ///< from the back to the face at 0
};

/// How well the nodes see the initial gap. Both errors are relative to the lining's mean deflection.
struct GapSampling {
  GapSampling(const CoupledClutch& clutch, const ElementLine& radii);

  Eigen::VectorXd nodal;
  std::vector<bool> rough;  ///< the cells in which no polynomial follows it
  double missed_volume = 0;
  double missed_height = 0;
};

/// What the laws see at a point of the lining, where the mean around the ring is this pressure.
Rubbing rubbing_at(const CoupledClutch& clutch, double radius, double rise, double slip, double pressure);

/// The clutch on one mesh. Every rank holds all of it.
struct MeshedClutch {
  MeshedClutch(MPI_Comm ranks, const CoupledClutch& clutch, Section cells);
  MeshedClutch(const MeshedClutch&) = delete;
  MeshedClutch& operator=(const MeshedClutch&) = delete;

  std::size_t unknowns() const { return section.unknowns(model) + (model.wet ? lining->areas.size() : 0); }
  ClutchState cold_and_unworn() const;
  Eigen::VectorXd swelling(const Eigen::MatrixXd& heat) const;
  LiningContact::Face face_of(const Eigen::MatrixXd& heat) const { return {swelling(heat), modes.face_rise(heat)}; }
  double force_at(double time) const;
  /// That at the state's time or, for a torque that is held, a better one than the state has.
  double force_for(const SlipState& state) const;
  /// The state under a force, with no slip.
  SlipState at_rest(SlipState state, double force) const;
  Eigen::VectorXd forces_on_face(const SlipState& state) const {
    return state.overlap.cwiseMax(0).cwiseProduct(modes.areas);
  }
  /// Of all faces.
  double torque(const Eigen::VectorXd& traction) const { return model.faces * arms.dot(traction); }

  MPI_Comm comm;
  const CoupledClutch& model;
  ClutchScales scales;
  Section section;
  PlateModes modes;
  GapSampling gap;
  std::optional<PlateFlexure> flexure;
  std::optional<FacePressure> contact;
  Eigen::VectorXd arms;           ///< area times radius
  Eigen::VectorXd even_pressure;  ///< of the face's condition, under the full force
  std::unique_ptr<LiningContact> lining;
};

}  // namespace tribofem
