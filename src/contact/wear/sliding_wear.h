#pragma once

#include "contact/half_space/problem.h"
#include "contact/model/narrow_features.h"
#include "core/history.h"
#include "materials/rubbing.h"

/// Archard's law, dw = k p ds, or another one, on Body 1 of a half-space contact. Its counterface does not wear.
namespace tribofem::sliding_wear {

using half_space::CellValues;

struct Model {
  half_space::Problem problem;  ///< its tolerance holds for the depth and the peak pressure, and its aim is 5e-3
  double coefficient = 0;       ///< k
  double distance = 0;
  int frames = 20;
  /// Whether Body 1 ends at the circle within the window, which is then a square punch.
  bool is_round = false;
  /// In place of Archard's. The coefficient must then be about the law's at the mean pressure; it only sets scales.
  RubbingLaw law = {};
  Rubbing rubbing = {};  ///< the speed and the temperature that the law sees

  /// For each distance slid.
  double depth_at(double pressure) const {
    return law ? wear_by(law, {pressure, rubbing.speed, rubbing.temperature}) : coefficient * pressure;
  }
  /// By Archard's law.
  double worn_volume() const { return coefficient * problem.contact.load * distance; }
  /// The problem with that outline in its gap.
  half_space::Problem outlined() const;
};

struct Record {
  double distance = 0;
  double deepest_wear = 0;
  double worn_volume = 0;
  double approach = 0;  ///< since the first touch: what a tribometer's gauge reads
  half_space::Patch patch;
};

struct Result {
  std::vector<Record> history;
  half_space::GridContact surface;  ///< at the end
  CellValues wear;
  ContactSummary summary;  ///< without stresses
  std::optional<double> depth_error = {};
  std::optional<double> missed_aim = {};
  std::vector<std::string> warnings = {};
  std::optional<NarrowFeatures::Feature> unseen = {};  ///< the largest that matters, and that the cells miss
  std::optional<double> volume_error = {};
};

/// Throws as half_space::check() does, and refuses a coating.
void check(const Model& model);

/// Solves the whole history on grids whose cells halve. Errors are those of half_space::solve().
Result solve(MPI_Comm comm, const Model& model, const HistoryObserver& observer = {}, CheckpointStore* store = nullptr);

}  // namespace tribofem::sliding_wear
