#pragma once

#include <memory>

#include "input/case/case.h"
#include "input/surfaces/scan_processing.h"
#include "output/report.h"

/// The keys and results of a measured surface, wherever one is taken.
namespace tribofem::map_file {

/// The results, which such a problem lists.
extern Declarations declared;

struct Keys {
  const Key& file;
  const Key& height_unit;
  const Key& position_unit;
  const Key& channel;
  const Key& missing_value;
  const Key& crop;
  const Key& leveling;
};

/// Adds the other keys to the section of the first three.
Keys declare(Declarations& group, const Key& file, const Key& height_unit, const Key& position_unit);

/// What is reported of a scan.
struct Facts {
  Vec2 size;
  double rms = 0;
  std::size_t filled = 0;
};

void report(const std::optional<Facts>& facts, Report& report);

/// The rank's rows, with the heights in meters. x and y are as the file has them.
HeightMap read_rows(Case& input, const Keys& keys);

/// Once x and y are in meters.
void crop(Case& input, const Keys& keys, HeightMap& map);

/// Levels the map and fills its holes. `tilt_matters` asks for a warning if it is left tilted.
Facts finish(Case& input, const Keys& keys, HeightMap& map, bool tilt_matters, const MapRegion& region = {});

struct Placed {
  std::shared_ptr<const HeightMap> map;  ///< whole on every rank
  Facts facts;
};

/// A map over a pad or a face. A bare matrix spans the box, and a scan of a stated size is centered on it.
Placed read_over(Case& input, const Keys& keys, const Box& box, const std::string& if_too_small, bool tilt_matters,
                 const MapRegion& region = {});

}  // namespace tribofem::map_file
