#pragma once

#include <variant>

#include "output/field_series.h"

namespace tribofem {

/// Fields in memory, whole on every rank.
class KeptFields final : public FieldSink {
 public:
  struct Part {
    double time;
    std::variant<FieldPiece, GridPiece> whole;
  };

  /// It passes everything on to `next`, if there is one.
  KeptFields(MPI_Comm comm, FieldSink* next) : comm_(comm), next_(next) {}

  void clear() override;

  std::vector<Part> parts;

 private:
  void take(const FieldPiece& piece, double time) override;
  void take(const GridPiece& piece, double time) override;

  MPI_Comm comm_;
  FieldSink* next_;
};

}  // namespace tribofem
