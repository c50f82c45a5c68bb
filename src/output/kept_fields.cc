#include "output/kept_fields.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "core/parallel.h"

namespace tribofem {

void KeptFields::clear() {
  if (next_ != nullptr) next_->clear();
  parts.clear();
}

void KeptFields::take(const FieldPiece& piece, double time) {
  if (next_ != nullptr) next_->write(piece, time);
  const auto joined = [&](const std::vector<double>& own) {
    return all_gather(comm_, piece.cells.empty() ? std::vector<double>{} : own);
  };
  const std::vector<double> counts =
      all_gather(comm_, std::vector{piece.cells.empty() ? 0 : static_cast<double>(piece.point_count())});
  const double first_point = std::accumulate(counts.begin(), counts.begin() + rank_of(comm_), 0.0);
  std::vector<double> corners(piece.cells.begin(), piece.cells.end());
  for (double& corner : corners) corner += first_point;
  corners = joined(corners);

  FieldPiece whole{joined(piece.points), piece.corners_per_cell, {corners.begin(), corners.end()}, {}};
  for (const Field& field : piece.fields) whole.fields.push_back({field.name, field.components, joined(field.values)});
  parts.push_back({time, std::move(whole)});
}

void KeptFields::take(const GridPiece& piece, double time) {
  if (next_ != nullptr) next_->write(piece, time);
  const std::vector<double> first_rows = all_gather(comm_, std::vector{static_cast<double>(piece.first_row)});
  const auto [columns, rows, layers] = piece.points;
  GridPiece whole{piece.origin, piece.spacing, piece.points, 0, rows};
  for (const GridPiece::Field& field : piece.fields) {
    const std::vector<std::string> pieces = all_gather(
        comm_, std::string(reinterpret_cast<const char*>(field.values.data()), field.values.size() * sizeof(float)));
    const std::size_t row_size = static_cast<std::size_t>(columns) * field.components;
    std::vector<float> values(row_size * rows * layers);
    for (std::size_t rank = 0; rank < pieces.size(); ++rank) {
      const std::size_t layer_bytes = pieces[rank].size() / layers;
      const auto first_row = static_cast<std::size_t>(first_rows[rank]);
      for (std::size_t layer = 0; layer_bytes > 0 && layer < static_cast<std::size_t>(layers); ++layer)
        std::memcpy(&values[(layer * rows + first_row) * row_size], &pieces[rank][layer * layer_bytes], layer_bytes);
    }
    whole.fields.push_back({field.name, field.components, std::move(values)});
  }
  parts.push_back({time, std::move(whole)});
}

}  // namespace tribofem
