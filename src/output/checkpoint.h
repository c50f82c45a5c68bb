#pragma once

#include <optional>

#include "core/history.h"
#include "input/case/case.h"
#include "output/field_series.h"

namespace tribofem {

/// The files in checkpoint/ of the output folder. The data goes to one of two sets of files in turn, and then
/// checkpoint.json is replaced to name that set. So a whole checkpoint is there whenever the run is killed.
class Checkpoint final : public CheckpointStore {
 public:
  /// What checkpoint.json says.
  struct Index {
    struct File {
      std::string name;
      std::uint32_t checksum;
    };
    std::vector<std::string> identity;  ///< the case, a line for each key
    int generation = 0;
    std::vector<File> files;  ///< the journal, then each rank's records
    std::vector<FieldSeries::Entry> frames;
    /// The lines that a checkpoint may lack: defaults, since their keys may be newer, and values that only serve
    /// checks.
    std::vector<std::string> optional_lines = {};
    /// Release 0.1 named a file by its path, with no checksum, if the path had a '#'.
    struct NamedByPath {
      std::string old_line;
      std::string line;
      std::filesystem::path file;
    };
    std::vector<NamedByPath> named_by_path = {};
  };

  /// An index with nothing saved yet. Input files count by their content, and the section Checkpoint does not count.
  static Index blank_index(const Case& input);

  /// The checkpoint in a folder, if there is one; nothing is written. Throws bad input if it is damaged, has another
  /// format, or belongs to another case than `blank`.
  static std::optional<Index> find(MPI_Comm comm, const std::filesystem::path& folder, const Index& blank);

  /// Puts the field series back to where the index left it.
  Checkpoint(OutputFolder& folder, FieldSeries& fields, Index index);

  /// In seconds of wall time. It is stretched if saving would take more than a tenth of the time, unless it is zero.
  void set_interval(double seconds) { interval_ = seconds; }

  bool is_due() const override;
  void save(const std::string& journal, const KeyedRecords& records) override;
  std::string saved_journal() const override;
  void load(KeyedRecords& records) const override;

 private:
  OutputFolder& folder_;
  FieldSeries& fields_;
  Index index_;
  double interval_ = 0;
  double last_saved_ = MPI_Wtime();
  double last_cost_ = 0;
};

}  // namespace tribofem
