#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/field_piece.h"
#include "core/progress.h"

namespace tribofem {

/// Watches a history as it is solved. All ranks call the frame functions together; either all are set or none.
struct HistoryObserver {
  Progress progress = ignore_progress;
  std::function<void(const FieldPiece&, double time)> show_frame = {};
  std::function<void()> forget_frames = {};  ///< a finer mesh starts again
  std::function<void(const GridPiece&, double time)> show_grid_frame = {};
};
using Spectator = HistoryObserver;  ///< its name in release 0.1

/// Records of equal length, each under a key that does not depend on the number of ranks.
struct KeyedRecords {
  std::vector<std::uint64_t> keys;  ///< rising
  std::size_t width = 0;
  std::vector<double> values;  ///< record after record
};

/// Where a long solve keeps its state. All ranks call each function together.
class CheckpointStore {
 public:
  virtual ~CheckpointStore() = default;

  /// Whether it is time to save again.
  virtual bool is_due() const = 0;
  /// Replaces the checkpoint in one step. The journal is the bytes that all ranks share; the records are their own.
  virtual void save(const std::string& journal, const KeyedRecords& records) = 0;

  /// Of the checkpoint to go on from; empty if there is none.
  virtual std::string saved_journal() const = 0;
  /// Fills in the values for the given keys and width, whichever ranks saved them.
  virtual void load(KeyedRecords& records) const = 0;
};

}  // namespace tribofem
