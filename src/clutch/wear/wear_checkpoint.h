#pragma once

#include "clutch/wear/wear_stepper.h"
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

  Position position;
  WearResult result;
  Vec2 coarser_tilt = {};

  /// The tilts come first, and only if the backing tilts.
  std::string to_bytes(bool tilts) const;
  /// No bytes make the checkpoint of a new run.
  static WearCheckpoint from_bytes(std::string_view bytes, bool tilts);
};

/// The nodal values of a state, cell by cell.
KeyedRecords to_records(const FaceNodes& face, const WearState& state);
WearState load_state(const FaceNodes& face, const WearRecord& last, const CheckpointStore& store);

}  // namespace tribofem
