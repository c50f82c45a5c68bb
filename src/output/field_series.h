#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/field_piece.h"
#include "output/output_folder.h"

namespace tribofem {

/// Where a run's fields go. All ranks call each function together.
class FieldSink {
 public:
  virtual ~FieldSink() = default;

  /// Each rank gives its piece. Pieces of the same time are the parts of one picture.
  void write(const FieldPiece& piece, double time = 0) { take(piece, time); }
  void write(const GridPiece& piece, double time = 0) { take(piece, time); }
  /// Forgets all frames, as when a finer mesh starts again.
  virtual void clear() = 0;

 private:
  virtual void take(const FieldPiece& piece, double time) = 0;
  virtual void take(const GridPiece& piece, double time) = 0;
};

/// fields.pvd and the files that it lists. It is whole after every step.
class FieldSeries final : public FieldSink {
 public:
  struct Entry {
    double time;
    std::string file;  ///< relative to the output folder
  };

  explicit FieldSeries(OutputFolder& folder) : folder_(folder) {}

  void clear() override { go_back_to({}); }
  /// Lists just these files, which are already written. Later entries take the place of the others.
  void go_back_to(std::vector<Entry> entries);

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  void take(const FieldPiece& piece, double time) override;
  void take(const GridPiece& piece, double time) override;
  /// Writes the rank's `own` file, if it `writes` one, and the `whole` that lists those of all ranks.
  void add(double time, const std::string& kind, bool writes, const std::string& attributes,
           const std::function<std::string()>& own, const std::function<std::string(const std::string&)>& whole);
  void write_collection();

  OutputFolder& folder_;
  std::vector<Entry> entries_;
};

}  // namespace tribofem
