#pragma once

#include <optional>
#include <vector>

#include "mesh/coarse_mesh.h"
#include "numerics/minima.h"

namespace tribofem {

/// Finds the lowest and the highest point of a face on an outline, edges included, for any tilt.
class FilmSurvey {
 public:
  /// A face that is not `extreme_at_corners` of the outline's cells is sampled all over, and searched from the lowest
  /// samples. `points` of the outline, such as a map's own, count too.
  /// Throws bad input, caused by "film", on NaN or infinity.
  FilmSurvey(CoarseMesh outline, PlaneFunction height, bool extreme_at_corners, const std::vector<Vec2>& points = {});

  /// The least of height + slope . position.
  double lowest(Vec2 slope = {}) const { return least(1, slope).value; }
  Vec2 lowest_place() const { return least(1, {}).place; }
  double highest(Vec2 slope = {}) const { return -least(-1, slope).value; }

  /// The face of a pad that floats has no height of its own: this lifts it to a typical film, to search for features.
  PlaneFunction lifted(const PlaneFunction& face) const;

  /// Throws bad input, caused by "film", if the height reaches zero.
  void require_open() const;

 private:
  struct Sample {
    Vec2 position;
    double height;
    double bend;
  };
  /// Where a sample lies in the outline, and how far from the next.
  struct Origin {
    std::size_t cell;
    Vec2 reference;
    Vec2 spacing;
  };
  struct Answer {
    Vec2 slope;
    Minimum least;
  };

  double height_at(Vec2 position) const;
  void sample_all_over();
  void sample_cell(std::size_t cell, int columns, int rows, std::size_t most_spikes);
  /// Of sign times (height + slope . position).
  Minimum least(int sign, Vec2 slope) const;

  CoarseMesh outline_;
  PlaneFunction height_;
  std::vector<Sample> samples_;
  std::vector<Origin> origins_;                        // of the first samples: those that a search may start from
  mutable std::array<std::optional<Answer>, 2> last_;  // for each sign
};

}  // namespace tribofem
