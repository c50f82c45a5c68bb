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
  const Key& spikes;
  const Key* missing_points;  ///< where a surface may have holes
  const Key* along;           ///< where a trace may run in several directions
};

enum class Use { film, face, ring, contact, line_profile, point_profile };

/// Adds the other keys to the section of the first three.
Keys declare(Declarations& group, const Key& file, const Key& height_unit, const Key& position_unit, Use use);

/// What is reported of a scan.
struct Facts {
  Vec2 size;
  double rms = 0;
  std::size_t filled = 0;
  /// The rank's rows, with 1 at the points that were filled in, or at the spikes that were kept; none if there are
  /// none.
  std::shared_ptr<const HeightMap> filled_at = {};
  std::shared_ptr<const HeightMap> spikes_at = {};
};

void report(const std::optional<Facts>& facts, Report& report);

/// The rank's rows, with the heights in meters. x and y are as the file has them.
HeightMap read_rows(Case& input, const Keys& keys);

/// Throws bad input if the key is missing, and quotes what the file's header seems to say in its place.
void require(Case& input, const Key& key, const HeightMap& map);

/// Into meters. A trace over an angle needs the radius.
void scale_positions(Case& input, const Keys& keys, HeightMap& map, double radius = 0);

/// Once x and y are in meters: warns of the header's lines that say otherwise.
void check_statements(Case& input, const Keys& keys, const HeightMap& map);

/// Once x and y are in meters.
void crop(Case& input, const Keys& keys, HeightMap& map);

/// Deals with spikes, levels the map and closes its holes. `tilt_matters` asks for a warning if it is left tilted.
Facts finish(Case& input, const Keys& keys, HeightMap& map, bool tilt_matters, const MapRegion& region = {});

/// All of those steps for a scan that must state its own size. It is whole on every rank.
HeightMap read_whole(Case& input, const Keys& keys, bool tilt_of_trace_matters);

/// What a trace may run along on a pad, a bore or a face, besides x and y.
struct Directions {
  double inner_radius = 0;
  double outer_radius =
      0;  ///< above 0 for a face around the origin, whose traces run along r unless they are told not to
  double bore_radius = 0;  ///< above 0 where x runs around a bore, so that a trace may be over the angle
};

struct Placed {
  std::shared_ptr<const HeightMap> map;  ///< whole on every rank
  Facts facts;
};

/// A map over a pad or a face. A bare matrix spans the box, and a scan of a stated size is centered on it. A trace
/// gives the heights along one coordinate.
Placed read_over(Case& input, const Keys& keys, const Box& box, const std::string& if_too_small, bool tilt_matters,
                 const MapRegion& region = {}, const Directions& directions = {});

}  // namespace tribofem::map_file
