#include "clutch/accuracy.h"

#include "numerics/accuracy_goal.h"

namespace tribofem {

bool ClutchAccuracy::is_met(std::optional<double> error, std::size_t unknowns, bool next_is_costly) const {
  const NextMesh within_limit = next_is_costly ? NextMesh::costly : NextMesh::cheap;
  return AccuracyGoal{tolerance, default_aim}.is_reached(
      error, unknowns, 4 * unknowns > most_unknowns ? NextMesh::out_of_reach : within_limit);
}

void ClutchAccuracy::check_size(double unknowns) const { check_unknowns(unknowns, static_cast<double>(most_unknowns)); }

}  // namespace tribofem
