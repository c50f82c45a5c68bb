// Lays a scan or a trace over a pad, a bore or a clutch's face.
#include <algorithm>

#include "core/row_blocks.h"
#include "output/terminal.h"
#include "problems/common/map_file.h"

namespace tribofem::map_file {
namespace {

void center_on(const Box& box, HeightMap& map) {
  const Box own = covered_box(map);
  const Vec2 shift = 0.5 * (box.low + box.high - own.low - own.high);
  for (double& x : map.x) x += shift.x;
  for (double& y : map.y) y += shift.y;
}

void place_scan(Case& input, const Keys& keys, const Box& box, const std::string& if_too_small, HeightMap& map) {
  if (map.sized) center_on(box, map);
  const Vec2 size = covered_box(map).size();
  const std::string sizes = "It is " + show(size.x, si::length) + " by " + show(size.y, si::length) + ", for " +
                            show(box.size().x, si::length) + " by " + show(box.size().y, si::length) + ".";
  if (!map.covers(box)) throw input.refusal(keys.file, if_too_small + " " + sizes);
  if (map.sized && (map.x[1] < box.low.x || map.y[1] < box.low.y))
    input.warn("only the middle of the scan is used. " + sizes + " " + keys.crop.path + " chooses another part.");
}

/// A stylus calls its own travel x, so that heading says nothing.
std::string direction_of(Case& input, const Keys& keys, const HeightMap& trace, const Directions& directions) {
  const bool is_round = directions.outer_radius > 0;
  if (keys.along != nullptr && input.has(*keys.along)) {
    std::string chosen = input.choice(*keys.along);
    return chosen == "r" && !is_round ? "y" : chosen;
  }
  if (is_round) return trace.runs_along == "y" && keys.along != nullptr ? "y" : "r";
  return trace.runs_along == "y" || trace.runs_along == "r" ? "y" : "x";
}

/// Positions that cover the range are kept. Others are the instrument's own, and the trace is centered on the range.
void shift_onto(Case& input, const Keys& keys, const std::string& along, double low, double high, HeightMap& trace) {
  std::vector<double>& places = trace.x;
  const double span = places.back() - places.front();
  const double slack = 1.001 * std::min(span / static_cast<double>(places.size() - 1), (high - low) / 4);
  const std::string sizes =
      "The trace is " + show(span, si::length) + " long, for " + show(high - low, si::length) + " along " + along + ".";
  const std::string advice = keys.along == nullptr ? "" : " If it runs another way, set " + keys.along->path + ".";
  if (span + 2 * slack < high - low) throw input.refusal(keys.file, "it is too short. " + sizes + advice);
  if (trace.sized || places.front() - slack > low || places.back() + slack < high) {
    const double shift = (low + high - places.front() - places.back()) / 2;
    for (double& place : places) place += shift;
    input.warn("the trace's positions are not those of the face, so it is centered there, rising along " + along +
               ". " + sizes);
  } else if (span > 1.5 * (high - low)) {
    input.warn("only a part of the trace is used. " + sizes + advice);
  }
}

/// The trace, which every rank has whole, becomes a map that is two samples wide.
void place_trace(Case& input, const Keys& keys, const Box& box, const Directions& directions, HeightMap& map) {
  const std::string along = direction_of(input, keys, map, directions);
  const std::vector<double> heights = map.heights;
  if (along == "y") {
    shift_onto(input, keys, along, box.low.y, box.high.y, map);
    map.y = std::exchange(map.x, {box.low.x, box.high.x});
    map.heights.clear();
    for (const double height : heights) map.heights.insert(map.heights.end(), 2, height);
    return;
  }
  map.is_radial = along == "r";
  shift_onto(input, keys, along, map.is_radial ? directions.inner_radius : box.low.x,
             map.is_radial ? directions.outer_radius : box.high.x, map);
  map.y = {map.is_radial ? 0 : box.low.y, map.is_radial ? directions.outer_radius : box.high.y};
  map.heights.insert(map.heights.end(), heights.begin(), heights.end());
}

}  // namespace

Placed read_over(Case& input, const Keys& keys, const Box& box, const std::string& if_too_small, bool tilt_matters,
                 const MapRegion& region, const Directions& directions) {
  HeightMap map = read_rows(input, keys);
  if (!map.positioned && input.has(keys.crop))
    throw input.refusal(keys.crop, "this file does not state its size, so it has no lengths to crop by.");
  map.positioned ? scale_positions(input, keys, map, directions.bore_radius) : map.spread_over(box);
  check_statements(input, keys, map);
  crop(input, keys, map);
  const bool is_trace = map.is_trace();
  if (map.positioned && !is_trace) place_scan(input, keys, box, if_too_small, map);

  Facts facts = finish(input, keys, map, tilt_matters && !is_trace, is_trace ? MapRegion{} : region);
  if (!map.positioned) facts.size = box.size();
  const auto rows = static_cast<int>(map.y.size());
  map.heights = fetch_rows(input.comm(), rows, static_cast<int>(map.x.size()), map.heights, {0, rows});
  if (is_trace) place_trace(input, keys, box, directions, map);
  return {std::make_shared<HeightMap>(std::move(map)), facts};
}

}  // namespace tribofem::map_file
