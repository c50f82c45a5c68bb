#pragma once

#include "clutch/engagement/face_pressure.h"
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
  Section(const CoupledClutch& clutch, int level);

  /// The temperature and, in an elastic plate, two displacements at each node.
  std::size_t unknowns(const CoupledClutch& clutch) const;
  /// The entries of the largest dense matrix, which time and memory go with.
  double effort() const { return square(static_cast<double>(radii.size())) * static_cast<double>(depths.size()); }
  static constexpr double most_effort = 3e7;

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

/// What one engagement hands on to the next.
struct ClutchState {
  Eigen::MatrixXd heat;  ///< in the plate's modes
  Eigen::VectorXd wear;
  double friction_work = 0;  ///< of one face
};

/// What the laws see at a point of the face.
Rubbing rubbing_at(const CoupledClutch& clutch, double radius, double rise, double slip, double pressure);

/// The clutch on one mesh. Every rank holds all of it.
struct MeshedClutch {
  MeshedClutch(MPI_Comm comm, const CoupledClutch& clutch, Section cells);

  ClutchState cold_and_unworn() const;
  Eigen::VectorXd swelling(const Eigen::MatrixXd& heat) const;
  double force_at(double time) const;
  /// As FacePressure::overlap(), for a face that has swollen and worn.
  std::optional<Eigen::VectorXd> overlap(const Eigen::VectorXd& swelling, const Eigen::VectorXd& wear, double force);
  /// The same for a state. Throws if the contact does not settle.
  Eigen::VectorXd overlap(const ClutchState& state, double force);
  /// f p at the nodes.
  Eigen::VectorXd traction(const Eigen::VectorXd& overlap, const Eigen::VectorXd& rise, double slip) const;
  /// The depth that the nodes lose for each distance slid.
  Eigen::VectorXd wearing(const Eigen::VectorXd& overlap, const Eigen::VectorXd& rise, double slip,
                          const Eigen::VectorXd& traction) const;
  /// Of all faces.
  double torque(const Eigen::VectorXd& traction) const { return model.faces * arms.dot(traction); }
  double deepest(const Eigen::VectorXd& wear) const { return section.radii.largest(wear, gap.rough); }

  const CoupledClutch& model;
  ClutchScales scales;
  Section section;
  PlateModes modes;
  GapSampling gap;
  std::optional<PlateFlexure> flexure;
  std::optional<FacePressure> contact;
  Eigen::VectorXd arms;           ///< area times radius
  Eigen::VectorXd even_pressure;  ///< of the face's condition, under the full force
  Eigen::VectorXd height;         ///< of the cold, unworn face
};

}  // namespace tribofem
