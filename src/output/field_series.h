#pragma once

#include <string>
#include <vector>

#include "core/field_piece.h"
#include "output/output_folder.h"

namespace tribofem {

/// fields.pvd and the files that it lists. It is whole after every step.
class FieldSeries {
 public:
  struct Entry {
    double time;
    std::string file;  ///< relative to the output folder
  };

  explicit FieldSeries(OutputFolder& folder) : folder_(folder) {}

  /// Each rank writes its piece. Pieces written for the same time are the parts of one picture.
  void write(const FieldPiece& piece, double time = 0);

  /// "fields/0007", the stem for the next entry's files.
  std::string next_stem() const;
  /// Lists a file that is already written, and rewrites fields.pvd.
  void add(const Entry& entry);

  /// Lists just these files, which are already written. Later entries take the place of the others.
  void go_back_to(std::vector<Entry> entries);

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  void write_collection();

  OutputFolder& folder_;
  std::vector<Entry> entries_;
};

}  // namespace tribofem
