#include "clutch/engagement/duty_checkpoint.h"

#include "core/plain_bytes.h"

namespace tribofem {

using namespace plain_bytes;

std::string DutyCheckpoint::to_bytes() const {
  std::string bytes;
  put(bytes, position);
  for (const ClutchFigures* figures : {&coarser, &coarser_change}) {
    put(bytes, figures->size());
    for (const auto& [figure, value] : *figures) put(bytes, figure), put(bytes, value);
  }
  put_list(bytes, duty);
  put_list(bytes, worn_faces);
  put(bytes, std::array{start.heat.rows(), start.heat.cols()});
  for (const double value : start.heat.reshaped()) put(bytes, value);
  for (const double value : start.wear) put(bytes, value);
  put(bytes, start.friction_work);
  return bytes;
}

DutyCheckpoint DutyCheckpoint::from_bytes(std::string_view bytes) {
  DutyCheckpoint checkpoint;
  checkpoint.position = take<Position>(bytes);
  for (ClutchFigures* figures : {&checkpoint.coarser, &checkpoint.coarser_change})
    for (auto left = take<std::size_t>(bytes); left > 0; --left) {
      const auto figure = take<ClutchFigure>(bytes);
      (*figures)[figure] = take<double>(bytes);
    }
  checkpoint.duty = take_list<EngagementRecord>(bytes);
  checkpoint.worn_faces = take_list<FacePoint>(bytes);
  const auto [rows, columns] = take<std::array<Eigen::Index, 2>>(bytes);
  checkpoint.start = {Eigen::MatrixXd(rows, columns), Eigen::VectorXd(rows)};
  for (double& value : checkpoint.start.heat.reshaped()) value = take<double>(bytes);
  for (double& value : checkpoint.start.wear) value = take<double>(bytes);
  checkpoint.start.friction_work = take<double>(bytes);
  return checkpoint;
}

}  // namespace tribofem
