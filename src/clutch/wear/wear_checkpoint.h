#pragma once

#include "clutch/wear/wear_stepper.h"
#include "core/archive.h"
#include "numerics/time_driver.h"

namespace tribofem {

/// All that a wear run needs to go on, besides its nodal values. It is saved byte for byte.
struct WearCheckpoint {
  /// Where the run stands.
  struct Position {
    int refinements = -1;  ///< of the present mesh; negative until the first is chosen
    int passes = 0;        ///< how many coarser meshes are done
    WearRecord coarser;    ///< the end of the last of them
    std::optional<WearErrors> coarser_change;
    TimeCursor cursor;
    double largest_force = 0;
    bool finished = false;
  };

  bool tilts = false;  ///< whether the backing does; it follows from the model
  Position position = {};
  WearResult result = {};
  Vec2 coarser_tilt = {};

  void pass(Archive& archive) {
    if (tilts) archive(result.tilts, coarser_tilt);
    archive(position, result.summary, result.history);
    archive.rest(result.profiles);
  }
};

}  // namespace tribofem
