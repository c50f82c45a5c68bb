#pragma once

#include "clutch/engagement/meshed_clutch.h"
#include "numerics/time_driver.h"

namespace tribofem {

/// All that a duty needs to go on. Every rank holds the whole of it.
struct DutyCheckpoint {
  /// It is saved byte for byte.
  struct Position {
    int passes = 0;       ///< how many coarser meshes are done
    double duration = 0;  ///< of the first slip, as far as it is known
    TimeCursor cursor{0, {1e9}};
    int singles_left = 0;  ///< engagements to run one by one before the next try at a jump
    int patience = 0;      ///< how many those were, since the last jump that passed
    double runs = 0;       ///< of an engagement, in this pass
  };

  Position position;
  ClutchFigures coarser = {};
  ClutchFigures coarser_change = {};
  std::vector<EngagementRecord> duty = {};
  std::vector<FacePoint> worn_faces = {};
  ClutchState start = {};  ///< of the last engagement in the duty

  std::string to_bytes() const;
  static DutyCheckpoint from_bytes(std::string_view bytes);
};

}  // namespace tribofem
