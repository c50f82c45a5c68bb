#pragma once

#include "clutch/wear.h"

namespace tribofem {

/// All that a wear run needs to go on, besides its nodal values. Checkpoints hold it byte for byte.
struct WearJournal {
  /// Where the run stands.
  struct Bookmark {
    int refinements = -1;  ///< of the present mesh; negative until the first is chosen
    int passes = 0;        ///< how many coarser meshes are done
    WearRecord coarser;    ///< the end of the last of them
    std::optional<WearErrors> coarser_change;
    std::size_t next_stop = 0;
    esdirk::StepControl control;
    double largest_force = 0;
    bool finished = false;
  };

  Bookmark bookmark;
  WearResult result;

  std::string to_bytes() const;
  /// No bytes make the journal of a new run.
  static WearJournal from_bytes(std::string_view bytes);
};

/// The nodal values of a state, cell by cell.
KeyedRecords to_records(const FaceNodes& face, const WearState& state);
WearState load_state(const FaceNodes& face, const WearRecord& last, const CheckpointStore& store);

}  // namespace tribofem
