#include "problems/common/map_file.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "core/row_blocks.h"
#include "core/text.h"
#include "input/surfaces/surface_file.h"
#include "output/terminal.h"

namespace tribofem::map_file {

Declarations declared;

namespace {

const Result& size_x =
    declared.result("scan_size_x", si::length, "What the cells of a measured surface cover along x, after any crop.");
const Result& size_y = declared.result("scan_size_y", si::length, "The same along y.");
const Result& rms =
    declared.result("scan_rms", si::length, "The rms of its measured heights about their mean, before any leveling.");
const Result& filled_points =
    declared.result("filled_points", si::number, "How many of its points were missing, and were filled in.");

/// In meters. A converter does not tell in which unit a text had its numbers, so the key cannot be held against that.
double height_unit(Case& input, const Key& key, const HeightMap& map) {
  if (!map.height_unit) return input.unit(key);
  if (input.has(key) && !map.converted_text && std::abs(input.unit(key) / *map.height_unit - 1) > 1e-6)
    throw input.refusal(key, "this disagrees with the file, whose heights are in units of " +
                                 to_text(*map.height_unit) + " m. Leave the key out.");
  return *map.height_unit;
}

void center_on(const Box& box, HeightMap& map) {
  const Box own = covered_box(map);
  const Vec2 shift = 0.5 * (box.low + box.high - own.low - own.high);
  for (double& x : map.x) x += shift.x;
  for (double& y : map.y) y += shift.y;
}

}  // namespace

Keys declare(Declarations& group, const Key& file, const Key& height_unit, const Key& position_unit) {
  const std::string section = file.path.substr(0, file.path.find('/') + 1);
  return {
      file,
      height_unit,
      position_unit,
      group.text(section + "Channel", "The title or number of the file's channel of heights, where that is in doubt.")
          .example("Height"),
      group.number(section + "Missing value", "The number that the file has at points that were not measured.")
          .example("-99999.9999"),
      group
          .quantities(section + "Crop", si::length,
                      "The part of the scan to keep: x from and to, then y from and to, from its first corner.")
          .at_least(0)
          .usually(1e-9, 20)
          .example("0, 0.5 mm, 0.1 mm, 0.4 mm"),
      group
          .choice(section + "Leveling", {"none", "plane", "form"},
                  "Takes the plane, or the form of second order, that fits best off the scan. Without it, a tilt that "
                  "matters earns a warning.")
          .example("plane")};
}

void report(const std::optional<Facts>& facts, Report& report) {
  if (!facts) return;
  report.set(size_x, facts->size.x);
  report.set(size_y, facts->size.y);
  report.set(rms, facts->rms);
  report.set(filled_points, static_cast<double>(facts->filled));
}

HeightMap read_rows(Case& input, const Keys& keys) {
  const auto path = input.file(keys.file);
  const ScanChoices choices{input.has(keys.channel) ? input.text(keys.channel) : "",
                            input.has(keys.missing_value) ? parse_cell(input.text(keys.missing_value)) : std::nullopt};
  if (input.has(keys.missing_value) && !choices.missing_value)
    throw input.refusal(keys.missing_value, "expected a number.");
  HeightMap map = input.about(keys.file, [&] { return read_surface_file(input.comm(), path, choices); });
  const double meters = height_unit(input, keys.height_unit, map);
  for (double& height : map.heights) height *= meters;
  const auto is_huge = [](double height) { return std::abs(height) > 1; };
  if (any_over(input.comm(), std::any_of(map.heights.begin(), map.heights.end(), is_huge)))
    throw input.refusal(keys.file, "a height is above 1 m in size. Check " + keys.height_unit.path + ", and " +
                                       keys.missing_value.path + ".");
  input.blame("position unit", keys.position_unit);
  return map;
}

void crop(Case& input, const Keys& keys, HeightMap& map) {
  if (!input.has(keys.crop)) return;
  const std::vector<double> limits = input.quantities(keys.crop);
  if (limits.size() != 4) throw input.refusal(keys.crop, "expected four lengths: x from and to, then y from and to.");
  const Box whole = covered_box(map);
  if (limits[1] > 1.01 * whole.size().x || limits[3] > 1.01 * whole.size().y)
    throw input.refusal(keys.crop, "the scan is only " + show(whole.size().x, si::length) + " by " +
                                       show(whole.size().y, si::length) + ".");
  input.about(keys.crop, [&] {
    tribofem::crop(input.comm(), map, {whole.low + Vec2{limits[0], limits[2]}, whole.low + Vec2{limits[1], limits[3]}});
  });
}

Facts finish(Case& input, const Keys& keys, HeightMap& map, bool tilt_matters, const MapRegion& region) {
  MPI_Comm comm = input.comm();
  const ScanStatistics in_region = describe_scan(comm, map, region);
  const bool misses_region = in_region.known + in_region.missing < 9;  // a map so coarse is taken whole
  const ScanStatistics scan = misses_region ? describe_scan(comm, map) : in_region;
  if (scan.missing > scan.known) throw input.refusal(keys.file, "more than half of the heights are missing.");

  if (input.has(keys.leveling)) {
    const std::string form = input.choice(keys.leveling);
    if (form != "none") level(comm, map, form == "plane" ? 1 : 2, misses_region ? MapRegion{} : region);
  } else if (tilt_matters && scan.rms > 1.1 * scan.level_rms && norm(scan.tilt) > 1e-9) {
    // The plane's own rms is then nearly half of what is left without it.
    input.warn("the height map has a tilt of " + to_text(1e3 * norm(scan.tilt), 2) +
               " mrad, which shifts the load to one side. If the specimen only lay askew, set " + keys.leveling.path +
               " = plane; if the tilt is meant, set it to none.");
  }
  input.about(keys.file, [&] { fill_missing_points(comm, map); });
  for (const std::string& warning : map.warnings) input.warn(warning);
  return {covered_box(map).size(), scan.rms, map.filled};
}

Placed read_over(Case& input, const Keys& keys, const Box& box, const std::string& if_too_small, bool tilt_matters,
                 const MapRegion& region) {
  HeightMap map = read_rows(input, keys);
  if (map.positioned) {
    map.scale_positions(map.position_unit && !input.has(keys.position_unit) ? *map.position_unit
                                                                            : input.unit(keys.position_unit));
    crop(input, keys, map);
    if (map.sized) center_on(box, map);
    const Vec2 size = covered_box(map).size();
    const std::string sizes = "It is " + show(size.x, si::length) + " by " + show(size.y, si::length) + ", for " +
                              show(box.size().x, si::length) + " by " + show(box.size().y, si::length) + ".";
    if (!map.covers(box)) throw input.refusal(keys.file, if_too_small + " " + sizes);
    if (map.sized && (map.x[1] < box.low.x || map.y[1] < box.low.y))
      input.warn("only the middle of the scan is used. " + sizes + " " + keys.crop.path + " chooses another part.");
  } else if (input.has(keys.crop)) {
    throw input.refusal(keys.crop, "this file does not state its size, so it has no lengths to crop by.");
  } else {
    map.spread_over(box);
  }
  Facts facts = finish(input, keys, map, tilt_matters, region);
  if (!map.positioned) facts.size = box.size();
  const auto rows = static_cast<int>(map.y.size());
  map.heights = fetch_rows(input.comm(), rows, static_cast<int>(map.x.size()), map.heights, {0, rows});
  return {std::make_shared<HeightMap>(std::move(map)), facts};
}

}  // namespace tribofem::map_file
