#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tribofem {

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
  /// Replaces the checkpoint in one step. The journal is the same on all ranks, and the records are each rank's own.
  virtual void save(const std::string& journal, const KeyedRecords& records) = 0;

  /// Of the checkpoint to go on from; empty if there is none.
  virtual std::string saved_journal() const = 0;
  /// Fills in the values for the given keys and width, whichever ranks saved them.
  virtual void load(KeyedRecords& records) const = 0;
};

}  // namespace tribofem
