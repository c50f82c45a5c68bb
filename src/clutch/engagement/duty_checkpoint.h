#pragma once

#include "clutch/engagement/meshed_clutch.h"
#include "core/archive.h"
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

  bool is_wet;  ///< its wear is then not on the radial nodes
  Position position;
  ClutchFigures coarser = {};
  ClutchFigures coarser_change = {};
  std::vector<EngagementRecord> duty = {};
  std::vector<FacePoint> worn_faces = {};
  ClutchState start = {};  ///< of the last engagement in the duty

  void pass(Archive& archive) {
    std::array shape{start.heat.rows(), start.heat.cols()};
    archive(position, coarser, coarser_change, duty, worn_faces, shape);
    start.heat.resize(shape[0], shape[1]);
    Eigen::Index wearing_nodes = is_wet ? start.wear.size() : shape[0];
    if (is_wet) archive(wearing_nodes);
    start.wear.resize(wearing_nodes);
    for (double& value : start.heat.reshaped()) archive(value);
    for (double& value : start.wear) archive(value);
    archive(start.friction_work);
  }
};

}  // namespace tribofem
