#pragma once

#include <functional>

#include "input/surfaces/height_map.h"

/// Work on a map in meters, of which each rank has its share_of() the rows. Missing points are left out.
namespace tribofem {

/// The part of a map that matters, such as a clutch's ring. With none, all does.
using MapRegion = std::function<bool(Vec2)>;

/// What the cells cover: half of one lies beyond each outer sample.
Box covered_box(const HeightMap& map);

/// Keeps the samples within a box. Throws bad input if fewer than 2 x 2 are, or than 2 of a trace.
void crop(MPI_Comm comm, HeightMap& map, const Box& box);

struct ScanStatistics {
  double known = 0;
  double missing = 0;
  double mean = 0;
  double rms = 0;        ///< about the mean
  Vec2 tilt;             ///< of the plane that fits best
  double level_rms = 0;  ///< about that plane
};

ScanStatistics describe_scan(MPI_Comm comm, const HeightMap& map, const MapRegion& region = {});

struct Spike {
  std::size_t at;  ///< in the rank's heights
  double height;   ///< over the median of its neighbors; negative for a pit
};

/// The rank's points that stand far above or below all around them, alone or in pairs.
std::vector<Spike> find_spikes(MPI_Comm comm, const HeightMap& map);

/// Takes away the polynomial of order 1 or 2 that fits best, but for its mean.
void level(MPI_Comm comm, HeightMap& map, int order, const MapRegion& region = {});

}  // namespace tribofem
