#pragma once

#include "clutch/engagement/coupled_clutch.h"
#include "clutch/wet/pressed_state.h"

namespace tribofem {

/// What one engagement hands on to the next.
struct ClutchState {
  Eigen::MatrixXd heat;  ///< in the plate's modes
  Eigen::VectorXd wear;
  double friction_work = 0;  ///< of one face
};

/// The clutch at one time of an engagement.
struct SlipState : ClutchState {
  double time = 0;
  double motor_speed = 0;
  double driven_speed = 0;
  double impulse = 0;  ///< the integral of the torque
  double rotation = 0;
  double viscous_work = 0;  ///< of all faces
  bool load_turns = false;
  bool only_cools = false;
  double force = 0;

  /// These two are means around the ring, at the plate's radial nodes. A negative overlap is a gap.
  Eigen::VectorXd overlap = {};
  Eigen::VectorXd traction = {};
  Eigen::VectorXd wearing = {};  ///< the depth for each distance slid
  PressedState film = {};        ///< empty in a dry clutch
  double viscous_torque = 0;
  double viscous_damping = 0;

  double slip() const { return motor_speed - driven_speed; }
};

/// How the lining meets the plate: dry, or through a film. It turns a state's force, speeds and wear into its pressure,
/// its traction and its rate of wear.
class LiningContact {
 public:
  /// The plate's, at its radial nodes.
  struct Face {
    Eigen::VectorXd swelling;
    Eigen::VectorXd rise;
  };

  virtual ~LiningContact() = default;

  /// At the first touch, and in a clutch that does not slip. They throw if the contact does not settle.
  virtual void touch(SlipState& state, const Face& face) = 0;
  virtual void rest(SlipState& state, const Face& face) = 0;
  /// An implicit stage begins, in which a film's separation is anchor + lag times its rate.
  virtual void begin_stage(SlipState& /*stage*/, const Eigen::VectorXd& /*anchor*/, double /*lag*/) {}
  /// One round of its iteration. Returns how far off the contact still was, relatively; nothing if it failed.
  virtual std::optional<double> press(SlipState& stage, const Face& face) = 0;
  /// An error of the separation, over the film.
  virtual double film_error(const SlipState& /*state*/, const Eigen::VectorXd& /*error*/) const { return 0; }
  /// In which a film changes much.
  virtual double squeeze_time(const SlipState& /*state*/) const { return infinity; }

  /// Of all faces, without that of any oil, if the state slipped at this speed.
  virtual double solid_torque(const SlipState& state, const Eigen::VectorXd& rise, double slip) const = 0;
  /// Sets the record's peak pressure, and what it has of a film.
  virtual void describe(const SlipState& state, ClutchRecord& record) const = 0;
  virtual double deepest(const Eigen::VectorXd& wear) const = 0;
  /// The mean around the lining, at the plate's radial nodes.
  virtual Eigen::VectorXd over_radius(const Eigen::VectorXd& wear) const { return wear; }
  /// Rank 0 draws the whole.
  virtual FieldPiece draw(const SlipState& state) const = 0;

  /// Of the nodes at which it wears; the areas add up to that of one face's lining.
  Eigen::VectorXd areas;
  Eigen::VectorXd radii;
  double give = 0;  ///< a change of its shape that changes the pressure much
  double missed_shape = 0;
};

struct MeshedClutch;

std::unique_ptr<LiningContact> dry_lining(MeshedClutch& clutch);
std::unique_ptr<LiningContact> wet_lining(const MeshedClutch& clutch);

}  // namespace tribofem
