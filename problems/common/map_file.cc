#include "problems/common/map_file.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "core/row_blocks.h"
#include "core/text.h"
#include "input/surfaces/header_statements.h"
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
  if (!map.height_unit) {
    require(input, key, map);
    return input.unit(key);
  }
  if (input.has(key) && !map.converted_text && std::abs(input.unit(key) / *map.height_unit - 1) > 1e-6)
    throw input.refusal(key, "this disagrees with the file, whose heights are in units of " +
                                 to_text(*map.height_unit) + " m. Leave the key out.");
  return *map.height_unit;
}

std::string quote_lines(const std::vector<std::string>& lines) {
  std::vector<std::string> quoted;
  for (std::size_t k = 0; k < std::min<std::size_t>(lines.size(), 6); ++k) quoted.push_back(quote(lines[k]));
  return join(quoted, ", ") + (lines.size() > quoted.size() ? " and more" : "");
}

/// Of the map's size, with 1 where `is_marked` holds for a place in the rank's heights.
template <class Test>
std::shared_ptr<const HeightMap> marks_on(MPI_Comm comm, const HeightMap& map, const Test& is_marked) {
  bool has_any = false;
  for (std::size_t at = 0; at < map.heights.size() && !has_any; ++at) has_any = is_marked(at);
  if (!any_over(comm, has_any)) return nullptr;
  HeightMap marks{map.x, map.y, std::vector<double>(map.heights.size())};
  for (std::size_t at = 0; at < map.heights.size(); ++at) marks.heights[at] = is_marked(at) ? 1 : 0;
  return std::make_shared<const HeightMap>(std::move(marks));
}

/// Returns those that stay. A pit does no harm to a surface that touches.
std::shared_ptr<const HeightMap> deal_with_spikes(Case& input, const Keys& keys, HeightMap& map) {
  const std::string wish = input.has(keys.spikes) ? input.choice(keys.spikes) : "";
  if (wish == "keep") return nullptr;
  std::vector<bool> is_spike(map.heights.size());
  double count = 0;
  double largest = 0;
  for (const auto& [at, height] : find_spikes(input.comm(), map)) {
    if (wish == "remove") map.heights[at] -= height;
    if (wish.empty() && height < 0 && keys.missing_points != nullptr) continue;
    is_spike[at] = true;
    ++count;
    largest = std::max(largest, std::abs(height));
  }
  count = sum_over(input.comm(), count);
  const std::string found = to_text(count, 9) + (count == 1 ? " lone spike, of " : " lone spikes, of up to ") +
                            show(max_over(input.comm(), largest), si::length);
  if (count == 0) return nullptr;
  if (wish == "remove") {
    input.warn("from " + keys.file.path + ", " + found + ", gave way to the heights around.");
    return nullptr;
  }
  input.warn(keys.file.path + " has " + found + ". Instruments make these where a spot misleads them: set " +
             keys.spikes.path + " = remove, or to keep if they are real.");
  return marks_on(input.comm(), map, [&](std::size_t at) { return is_spike[at]; });
}

/// Sinks the missing points by more than any elastic or worn surface comes down.
void open_holes(MPI_Comm comm, HeightMap& map) {
  double depth = -infinity;
  for (const double height : map.heights) depth = std::fmax(depth, -height);
  const Vec2 size = covered_box(map).size();
  depth = max_over(comm, depth) + 0.04 * (map.is_trace() ? size.x : std::max(size.x, size.y));
  std::replace_if(
      map.heights.begin(), map.heights.end(), [](double height) { return std::isnan(height); }, -depth);
}

HeightMap as_given(Case& input, const Keys& keys) {
  if (const auto* given = input.object<GivenHeights>(keys.file))
    return join_tiles(input.comm(), rank_of(input.comm()) == 0 ? std::optional(**given) : std::nullopt,
                      Tiles::one_whole);
  const auto path = input.file(keys.file);
  const ScanChoices choices{
      input.has(keys.channel) ? input.text(keys.channel) : "",
      input.has(keys.missing_value) ? csv::parse_cell(input.text(keys.missing_value)) : std::nullopt};
  if (input.has(keys.missing_value) && !choices.missing_value)
    throw input.refusal(keys.missing_value, "expected a number.");
  return input.about(keys.file, [&] { return read_surface_file(input.comm(), path, choices); });
}

}  // namespace

Keys declare(Declarations& group, const Key& file, const Key& height_unit, const Key& position_unit, Use use) {
  const bool is_profile = use == Use::line_profile || use == Use::point_profile;
  const auto path = [&, section = file.path.substr(0, file.path.find('/') + 1)](const std::string& name) {
    return section + (is_profile ? "Profile " + lower_case(name) : name);
  };
  Keys keys{
      file,
      height_unit,
      position_unit,
      group.text(path("Channel"), "The title or number of the file's channel of heights, where that is in doubt.")
          .example("Height"),
      group.number(path("Missing value"), "The number that the file has at points that were not measured.")
          .example("-99999.9999"),
      group
          .quantities(
              path("Crop"), si::length,
              "The part to keep, from its first corner: x from and to and then, but for a trace, y from and to.")
          .at_least(0)
          .usually(1e-9, 20)
          .example(is_profile || use == Use::ring ? "0, 0.5 mm" : "0, 0.5 mm, 0.1 mm, 0.4 mm"),
      group
          .choice(path("Leveling"), {"none", "plane", "form"},
                  "Takes the plane, or the form of second order, that fits best off the scan. Without it, a tilt that "
                  "matters earns a warning.")
          .example("plane"),
      group
          .choice(path("Spikes"), {"keep", "remove"},
                  "For points that stand far above or below all around them. Without it, they earn a warning.")
          .example("remove"),
      nullptr,
      nullptr};
  if (use == Use::face || use == Use::contact)
    keys.missing_points =
        &group
             .choice(path("Missing points"), {"fill", "no material"},
                     "Whether they are filled in from their neighbors, as they are without it, or are holes and air.")
             .example("no material");
  if (use == Use::film || use == Use::face)
    keys.along = &group
                      .choice(path("Trace along"), {"x", "y", "r"},
                              "For a file of heights along one line. Without it: r on a round face, and else x.")
                      .example("y");
  if (use == Use::point_profile)
    keys.along =
        &group
             .choice(path("Along"), {"x", "y", "r"},
                     "Where the trace runs. Without it: along the axis that has no radius, or r if neither has one.")
             .example("y");
  return keys;
}

void report(const std::optional<Facts>& facts, Report& report) {
  if (!facts) return;
  report.set(size_x, facts->size.x);
  if (facts->size.y > 0) report.set(size_y, facts->size.y);
  report.set(rms, facts->rms);
  report.set(filled_points, static_cast<double>(facts->filled));
}

HeightMap read_rows(Case& input, const Keys& keys) {
  HeightMap map = as_given(input, keys);
  const double meters = height_unit(input, keys.height_unit, map);
  for (double& height : map.heights) height *= meters;
  map.height_unit = meters;
  const auto is_huge = [](double height) { return std::abs(height) > 1; };
  if (any_over(input.comm(), std::any_of(map.heights.begin(), map.heights.end(), is_huge)))
    throw input.refusal(keys.file, "a height is above 1 m in size. Check " + keys.height_unit.path + ", and " +
                                       keys.missing_value.path + ".");
  input.blame("position unit", keys.position_unit);
  return map;
}

void require(Case& input, const Key& key, const HeightMap& map) {
  if (!input.has(key) && !map.statements.empty())
    throw bad_input(key.path + " is missing. The file's header may state it, but these lines were not understood: " +
                    quote_lines(map.statements) + ".");
}

void scale_positions(Case& input, const Keys& keys, HeightMap& map, double radius) {
  if (map.runs_along == "angle" && radius == 0)
    throw input.refusal(keys.file, "a trace over an angle fits only a bore. Here its positions must be lengths.");
  if (map.runs_along == "angle") return map.scale_positions(radius);
  if (!map.position_unit) require(input, keys.position_unit, map);
  const double unit =
      map.position_unit && !input.has(keys.position_unit) ? *map.position_unit : input.unit(keys.position_unit);
  map.scale_positions(unit);
  map.position_unit = unit;
}

void check_statements(Case& input, const Keys& keys, const HeightMap& map) {
  std::vector<std::string> unused;
  std::copy_if(map.statements.begin(), map.statements.end(), std::back_inserter(unused),
               [&](const std::string& line) { return !agrees_with(line, map); });
  const Vec2 size = covered_box(map).size();
  if (!unused.empty())
    input.warn("the header of " + keys.file.path +
               " seems to state a size, a unit or a factor, which is not used: " + quote_lines(unused) +
               ". The heights are taken in units of " + show(map.height_unit.value_or(1), si::length) + ", over " +
               show(size.x, si::length) + (map.is_trace() ? "" : " by " + show(size.y, si::length)) + ".");
}

void crop(Case& input, const Keys& keys, HeightMap& map) {
  if (!input.has(keys.crop)) return;
  std::vector<double> limits = input.quantities(keys.crop);
  if (limits.size() != (map.is_trace() ? 2 : 4))
    throw input.refusal(keys.crop, map.is_trace() ? "expected two lengths for a trace: from and to."
                                                  : "expected four lengths: x from and to, then y from and to.");
  const Box whole = covered_box(map);
  if (map.is_trace()) limits.insert(limits.end(), {0, whole.size().y});
  if (limits[1] > 1.01 * whole.size().x || limits[3] > 1.01 * whole.size().y)
    throw input.refusal(keys.crop, "the scan is only " + show(whole.size().x, si::length) +
                                       (map.is_trace() ? " long." : " by " + show(whole.size().y, si::length) + "."));
  input.about(keys.crop, [&] {
    tribofem::crop(input.comm(), map, {whole.low + Vec2{limits[0], limits[2]}, whole.low + Vec2{limits[1], limits[3]}});
  });
}

Facts finish(Case& input, const Keys& keys, HeightMap& map, bool tilt_matters, const MapRegion& region) {
  MPI_Comm comm = input.comm();
  Facts facts{covered_box(map).size()};
  if (map.is_trace()) facts.size.y = 0;
  facts.spikes_at = deal_with_spikes(input, keys, map);
  const ScanStatistics in_region = describe_scan(comm, map, region);
  const bool misses_region = in_region.known + in_region.missing < 9;  // a map so coarse is taken whole
  const ScanStatistics scan = misses_region ? describe_scan(comm, map) : in_region;
  const Key* holes = keys.missing_points;
  const bool has_holes = holes != nullptr && input.has(*holes) && input.choice(*holes) == "no material";
  if (has_holes ? scan.known == 0 : scan.missing > scan.known)
    throw input.refusal(keys.file, "more than half of the heights are missing." +
                                       (holes == nullptr || has_holes
                                            ? ""
                                            : " If there is nothing there, set " + holes->path + " = no material."));

  if (input.has(keys.leveling)) {
    const std::string form = input.choice(keys.leveling);
    if (form != "none") level(comm, map, form == "plane" ? 1 : 2, misses_region ? MapRegion{} : region);
  } else if (tilt_matters && scan.rms > 1.1 * scan.level_rms && norm(scan.tilt) > 1e-9) {
    // The plane's own rms is then nearly half of what is left without it.
    input.warn("the height map has a tilt of " + to_text(1e3 * norm(scan.tilt), 2) +
               " mrad, which shifts the load to one side. If the specimen only lay askew, set " + keys.leveling.path +
               " = plane; if the tilt is meant, set it to none.");
  }
  if (has_holes) open_holes(comm, map);
  facts.filled_at = marks_on(comm, map, [&](std::size_t at) { return std::isnan(map.heights[at]); });
  input.about(keys.file, [&] { fill_missing_points(comm, map); });
  for (const std::string& warning : map.warnings) input.warn(warning);
  facts.rms = scan.rms;
  facts.filled = map.filled;
  return facts;
}

HeightMap read_whole(Case& input, const Keys& keys, bool tilt_of_trace_matters) {
  HeightMap map = read_rows(input, keys);
  if (!map.positioned)
    throw input.refusal(keys.file,
                        "this file does not state its size. Give it as columns of x, y and z, or of x and z.");
  scale_positions(input, keys, map);
  check_statements(input, keys, map);
  crop(input, keys, map);
  finish(input, keys, map, tilt_of_trace_matters || !map.is_trace());
  const auto rows = static_cast<int>(map.y.size());
  map.heights = fetch_rows(input.comm(), rows, static_cast<int>(map.x.size()), map.heights, {0, rows});
  return map;
}

}  // namespace tribofem::map_file
