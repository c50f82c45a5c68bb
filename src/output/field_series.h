#pragma once

#include <functional>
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
  void write(const GridPiece& piece, double time = 0);

  /// Lists just these files, which are already written. Later entries take the place of the others.
  void go_back_to(std::vector<Entry> entries);

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  /// Writes the rank's `own` file, if it `writes` one, and the `whole` that lists those of all ranks.
  void add(double time, const std::string& kind, bool writes, const std::string& attributes,
           const std::function<std::string()>& own, const std::function<std::string(const std::string&)>& whole);
  void write_collection();

  OutputFolder& folder_;
  std::vector<Entry> entries_;
};

}  // namespace tribofem
