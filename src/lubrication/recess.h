#pragma once

#include <string>

namespace tribofem {

/// What lies between the supply and a recess, in SI.
struct Restrictor {
  enum class Kind { none, capillary, orifice, pump };

  Kind kind = Kind::none;
  double supply_pressure = 0;  ///< unless it is a pump
  double diameter = 0;         ///< of a capillary or an orifice
  double length = 0;           ///< of a capillary
  double discharge_coefficient = 0;
  double flow = 0;  ///< of a pump
};

/// A pocket or a hole in a bearing's face, through which oil is fed. It is deep: it has one pressure, which acts on the
/// runner, and no friction.
struct Recess {
  /// Its center along the sliding and across it: a slider's x and y, a thrust pad's angle from the inlet and its
  /// radius, or a journal's angle and z.
  double along = 0;
  double across = 0;
  double length = 0;  ///< along the sliding; an angle where `along` is one
  double width = 0;
  double diameter = 0;  ///< of a round one, in place of those two
  /// In place of all the above, in a pad's outline: the name of an edge, which may go around a hole.
  std::string edge = {};
  Restrictor restrictor = {};
  double depth = 0;  ///< its volume over its area. Only a gas feels it, by being stored there
};

struct RecessState {
  double pressure = 0;
  double flow = 0;          ///< through its restrictor
  bool is_starved = false;  ///< whether the film draws more than that gives, so that the recess has cavitated
};

}  // namespace tribofem
