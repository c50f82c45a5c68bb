#pragma once

#include "contact/half_space/problem.h"
#include "contact/model/narrow_features.h"
#include "core/history.h"
#include "materials/rubbing.h"

/// Archard's law, dw = k p ds, or another one, on either body of a half-space contact, as it slides or frets.
namespace tribofem::sliding_wear {

using half_space::CellValues;

/// How a body wears.
struct Wearing {
  double coefficient = 0;  ///< k
  /// In place of Archard's. The coefficient must then be about the law's at the mean pressure; it only sets scales.
  RubbingLaw law = {};
  Rubbing rubbing = {};               ///< the speed and the temperature that the law sees
  std::vector<double> coatings = {};  ///< k of each layer, from the outermost

  bool wears() const { return coefficient > 0 || !coatings.empty(); }
  /// Under the coatings, for each distance slid.
  double depth_at(double pressure) const {
    return law ? wear_by(law, {pressure, rubbing.speed, rubbing.temperature}) : coefficient * pressure;
  }
};

/// Body 1 is pushed to and fro along x, by far less than the contact is wide. The problem has the friction.
struct Fretting {
  double amplitude = 0;
  bool is_force = false;  ///< or else a shift
};

struct Record;

struct Model {
  half_space::Problem problem;  ///< its tolerance holds for the depths and the peak pressure, and its aim is 5e-3
  std::array<Wearing, 2> bodies;
  double distance = 0;  ///< or, in fretting, the number of cycles
  int frames = 20;
  /// Whether Body 1 ends at the circle within the window, which is then a square punch.
  bool is_round = false;
  /// The length of Body 2 that passes under the contact, over which its wear is spread.
  std::optional<double> track = {};
  std::optional<Fretting> fretting = {};
  /// Whether it is that track which gives way at the problem's hardness, and so is ploughed into a groove.
  bool ploughs = false;

  /// By Archard's law.
  double worn_volume(int body) const { return bodies[body].coefficient * problem.contact.load * distance; }
  /// Whether the wear makes a step in the load: beside a zone that sticks, at the sides of a track, or at the rim of a
  /// hole in a coating. The peak pressure lies there, and the tolerance does not hold for it.
  bool has_steps(const Record& end) const;
  /// The problem with that outline in its gap.
  half_space::Problem outlined() const;
};

/// What all checkpoints hold of a moment.
struct FirstBody {
  double distance = 0;
  double deepest_wear = 0;
  double worn_volume = 0;
  double approach = 0;  ///< since the first touch: what a tribometer's gauge reads
  half_space::Patch patch;
};

/// A cycle of fretting that repeats.
struct Cycle {
  double force = 0;  ///< these two are amplitudes
  double shift = 0;
  double energy = 0;
  double stuck_share = 0;  ///< of the contact's area
};

struct Record : FirstBody {
  struct Rest {
    double deepest_wear = 0;  ///< of Body 2
    double worn_volume = 0;
    double deepest_dent = 0;
    std::array<double, 2> worn_through{};  ///< the distance at which a body's coatings were; else 0
    Cycle cycle;
  } rest;

  double depth_of(int body) const { return body == 0 ? deepest_wear : rest.deepest_wear; }
  double volume_of(int body) const { return body == 0 ? worn_volume : rest.worn_volume; }
  bool is_worn_through() const { return rest.worn_through[0] > 0 || rest.worn_through[1] > 0; }
  double total_depth() const { return deepest_wear + rest.deepest_wear; }
};

struct Result {
  std::vector<Record> history;
  half_space::GridContact surface;  ///< at the end; its flattening is all that has come about
  std::array<CellValues, 2> wear;
  ContactSummary summary;  ///< without stresses
  /// "maximum_wear_depth", "worn_volume" and "wear_through" for each body that has them, the second with "body_2_";
  /// "maximum_flattening"; and the last cycle's, by the names of a partial slip.
  half_space::Figures figures = {};
  std::optional<double> missed_aim = {};
  std::vector<std::string> warnings = {};
  std::optional<NarrowFeatures::Feature> unseen = {};  ///< the largest that matters, and that the cells miss
};

/// Solves the whole history on grids whose cells halve. Errors are those of half_space::solve().
Result solve(MPI_Comm comm, const Model& model, const HistoryObserver& observer = {}, CheckpointStore* store = nullptr);

}  // namespace tribofem::sliding_wear
