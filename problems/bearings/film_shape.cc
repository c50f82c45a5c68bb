#include "problems/bearings/film_shape.h"

namespace tribofem::film_shape {

Declarations declared;
Declarations held_map;
Declarations map_section;

namespace {

const Key& shape =
    declared
        .choice("Film/Shape", {"plane", "step", "taper-land", "expression", "height map"},
                "The film's shape. On a guided or pivoted pad it gives the face, whose height is then found.")
        .by_default("plane");
const Key& inlet = declared.quantity("Film/Inlet height", si::length, "The film where the runner enters.")
                       .usually(1e-8, 5e-3)
                       .positive()
                       .starter("40 um");
const Key& outlet = declared.quantity("Film/Outlet height", si::length, "The film where the runner leaves.")
                        .usually(1e-8, 5e-3)
                        .positive()
                        .starter("20 um");
const Key& step = declared.number("Film/Step position", "Of a step: from the inlet, over the length.")
                      .above(0)
                      .below(1)
                      .example("0.72");
const Key& taper_end = declared.number("Film/Taper end", "Of a taper-land: where the land starts, over the length.")
                           .above(0)
                           .at_most(1)
                           .example("0.8");
const Key& file = map_section
                      .file("Film/File",
                            "Of a height map: an instrument's file, a matrix that spans the pad with a column for each "
                            "x and a row for each y, or columns x, y, h.")
                      .example("film.csv");
const Key& unit =
    map_section.unit("Film/Unit", si::length, "The unit of the height map's values, unless the file states it.")
        .example("um");
const Key& position_unit =
    map_section
        .unit("Film/Position unit", si::length, "The unit of its columns x and y, if it has them and states none.")
        .example("mm");

const map_file::Keys map_keys = map_file::declare(map_section, file, unit, position_unit, map_file::Use::film);
const Key& map_values = map_section
                            .choice("Film/Map values", {"thickness", "height"},
                                    "Of a height map: the film's thickness, or heights of the pad's face that rise "
                                    "toward the runner, as a scan has them.")
                            .by_default("thickness");
const Key& thinnest = held_map
                          .quantity("Film/Minimum thickness", si::length,
                                    "Of a held pad whose map has heights: the film over the highest.")
                          .positive()
                          .usually(1e-8, 5e-3)
                          .example("15 um");

}  // namespace

bool has_heights(const Case& input) { return input.has(inlet) || input.has(outlet); }

bool has_map(const Case& input) { return input.has(file); }

FilmProfile read_map(Case& input, const Box& box, bool floats, std::optional<map_file::Facts>& facts) {
  const bool is_round = box.low.x < 0;  // any other pad starts at x = 0
  const bool rises = input.choice(map_values) == "height";
  const map_file::Placed placed = map_file::read_over(
      input, map_keys, box,
      "the map does not cover the pad. An x of its own runs from the inlet, and a y from the center line.", false, {},
      {0, is_round ? box.high.x : 0});
  input.blame("film", file);
  facts = placed.facts;
  const auto& map = placed.map;
  FilmProfile profile{[map](Vec2 at) { return (*map)(at); }, {}, {}, false, {map->x, map->y}};
  if (!rises) {
    if ((map->sized || placed.facts.size.y == 0) && floats && !input.has(map_values))
      input.warn("the scan's values are taken for the film's thickness. If they are heights of the face, set " +
                 map_values.path + " = height.");
    return profile;
  }
  double top = -infinity;
  for (const Vec2 point : profile.map_points(box)) top = std::max(top, (*map)(point));
  profile.height = [map, runner = top + (floats ? 0 : input.quantity(thinnest))](Vec2 at) {
    return runner - (*map)(at);
  };
  return profile;
}

FilmProfile read(Case& input, const Box& box, bool floats, bool is_held, std::optional<map_file::Facts>& scan,
                 const std::function<PlaneFunction()>& read_formula) {
  const std::string chosen = input.choice(shape);
  if (chosen == "expression") return general_profile(read_formula(), box);
  if (chosen == "height map") return read_map(input, box, !is_held, scan);

  const double length = box.high.x;
  if (chosen == "plane" && floats) return plane_profile(length, 0, 0);
  const double at_inlet = input.quantity(inlet);
  const double at_outlet = input.quantity(outlet);
  input.blame("film", at_inlet < at_outlet ? inlet : outlet);
  if (chosen == "step") return step_profile(length, at_inlet, at_outlet, input.quantity(step));
  return taper_land_profile(length, at_inlet, at_outlet, chosen == "plane" ? 1 : input.quantity(taper_end));
}

}  // namespace tribofem::film_shape
