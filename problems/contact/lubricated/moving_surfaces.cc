#include "problems/contact/lubricated/moving_surfaces.h"

#include <numeric>

#include "output/terminal.h"
#include "problems/common/history_run.h"
#include "problems/common/map_file.h"

namespace tribofem::moving_surfaces {

Declarations declared;

namespace {

const Key* declare_profile(const std::string& section) {
  return &declared
              .formula(section + "/Moving profile", {"x", "y", "r"},
                       "Waviness or a dent that travels with this body: how far its surface falls back, over the place "
                       "on the body.")
              .example("2e-7 * exp(-(r / 3e-5)^2)");
}
const std::array profiles{declare_profile("Body 1"), declare_profile("Body 2")};

const Key& file = declared
                      .file("Surface/File",
                            "A scan or a trace along x that travels through the contact, with its heights positive out "
                            "of the material.")
                      .example("scan.csv");
const Key& unit =
    declared.unit("Surface/Unit", si::length, "The unit of the file's heights, unless it states it.").example("um");
const Key& position_unit =
    declared.unit("Surface/Position unit", si::length, "The same for its x and y.").example("mm");
const map_file::Keys map_keys = map_file::declare(declared, file, unit, position_unit, map_file::Use::line_profile);
const Key& owner =
    declared.integer("Surface/Body", "The body that has that surface.").at_least(1).at_most(2).by_default("1");
const Key& duration =
    declared
        .quantity("Operation/Duration", si::time,
                  "Of the passage. Without it, until a body's origin, or the whole of a file, has passed.")
        .usually(1e-7, 100)
        .positive()
        .example("1 ms");
const Key& frames = history_run::declare_frames(declared, "How many fields of a passage follow the first.");

const Result& swing = declared.result("central_film_amplitude", si::length,
                                      "Half the range of the central film, in the last quarter of a passage.");
const Result& largest =
    declared.result("largest_central_film", si::length, "Of a passage: with a dent at the center, say.");

/// Its largest x comes first, and its middle runs through the contact's. A line takes that middle alone. Around the
/// scan its heights fade within a tenth of the contact.
PlaneFunction read_scan(Case& input, const ehl::Problem& problem, const ehl::Scales& scales, double& length) {
  HeightMap map = map_file::read_whole(input, map_keys, true);
  const bool is_trace = map.is_trace();
  const double mean =
      std::accumulate(map.heights.begin(), map.heights.end(), 0.0) / static_cast<double>(map.heights.size());
  const Vec2 size{map.x.back() - map.x.front(), map.y.back() - map.y.front()};
  if (!is_trace && !problem.is_line() && size.y < 2 * scales.patch.y)
    input.warn("the scan is " + show(size.y, si::length) + " wide, and the contact " +
               show(2 * scales.patch.y, si::length) + ". Beside the scan the surface is smooth.");
  length = size.x;
  const Vec2 origin{map.x.back(), map.y.front() + size.y / 2};
  return [=, map = std::make_shared<const HeightMap>(std::move(map)),
          fade = (scales.patch.x + scales.wedge.x) / 5](Vec2 at) {
    const Vec2 beyond{std::max({at.x, -size.x - at.x, 0.0}), is_trace ? 0 : std::max(std::abs(at.y) - size.y / 2, 0.0)};
    return square(std::cos(pi / 2 * std::min(norm(beyond) / fade, 1.0))) * (mean - (*map)(origin + at));
  };
}

}  // namespace

std::optional<ehl::MovingSurfaces> read(Case& input, const ehl::Problem& problem) {
  if (!input.has(*profiles[0]) && !input.has(*profiles[1]) && !input.has(file)) return std::nullopt;
  ehl::MovingSurfaces moving{{}, 0, input.optional_quantity(duration), input.integer(frames)};
  for (const int body : {0, 1}) {
    const bool has_scan = input.has(file) && input.integer(owner) == body + 1;
    if (!has_scan && !input.has(*profiles[body])) continue;
    const Key& key = has_scan ? file : *profiles[body];
    if (has_scan && input.has(*profiles[body]))
      throw input.refusal(*profiles[body], "give either this or " + file.path + ".");
    if (problem.speeds[body] <= 0)
      throw input.refusal(key, "its body must move along +x. The bumps of a body at rest belong into its Profile.");
    input.blame("moving profile " + std::to_string(body + 1), key);
    if (has_scan)
      moving.profiles[body] = read_scan(input, problem, ehl::scales_of(problem), moving.length);
    else
      moving.profiles[body] = [formula = input.formula(key)](Vec2 at) { return formula({at.x, at.y, norm(at)}); };
  }
  return moving;
}

void report(const ehl::Solution& solution, Run& run) {
  if (solution.history.empty()) return;
  const ehl::Estimated& found = solution.central_swing;
  run.report.set(swing, found.value, found.error);
  run.report.set(largest, solution.largest_central_film.value, solution.largest_central_film.error);
  run.write_table("history.csv", [&] {
    Table table{{{"time", si::time},
                 {"position", si::length},
                 {"central_film", si::length},
                 {"minimum_film", si::length},
                 {"peak_pressure", si::pressure}}};
    for (const auto& [time, place, central, least, peak] : solution.history)
      table.rows.push_back({time, place, central, least, peak});
    return table;
  });
}

}  // namespace tribofem::moving_surfaces
