#include "lubrication/transient/squeeze_film.h"

#include "lubrication/feeds/recess_mesh.h"
#include "lubrication/pads/film_survey.h"
#include "lubrication/pads/pad_edges.h"
#include "mesh/generators.h"
#include "mesh/point_location.h"

namespace tribofem {

MovingFilm moving_film(const SqueezePad& pad) {
  const FilmProfile& face = pad.face;
  const FilmSurvey survey(pad.outline, face.height, face.simple,
                          points_within(pad.outline, face.map_lines[0], face.map_lines[1]));
  const double first_height = pad.height ? pad.height(0) : pad.initial_height;
  const Lubricant& oil = pad.lubricant;

  MovingFilm model;
  model.domain.mesh = pad.outline;
  model.lands.shape = [height = face.height, lowest = survey.lowest()](Vec2 at) { return height(at) - lowest; };
  model.lands.modes = [](Vec2) { return Coordinates{1}; };
  if (!face.simple)
    model.domain.features = [shape = model.lands.shape, first_height](Vec2 at) { return shape(at) + first_height; };
  model.film = Film::of(oil, pad.walls, pad.edge_pressures);
  model.film.flow = uniform_flow(oil, oil.viscosity);
  model.walls = pad.walls;
  add_feeds(pad.outline, pad.recesses, oil, model.film);
  note_rims(pad.recesses, pad.accuracy, model.domain);
  model.is_compressible = oil.is_compressible();
  for (const auto& pressure : model.film.edge_pressures) model.drains.push_back(pressure.value_or(0) == 0);
  model.narrowest = [lowest = survey.lowest_place()](Vec2 place) { return Minimum{lowest, place.x}; };
  model.runner = [](double) { return Runner{}; };

  if (pad.height)
    model.motion = [height = pad.height](double time) { return Vec2{height(time), 0}; };
  else
    model.load = [load = pad.load](double time) { return Vec2{-load(time), 0}; };
  model.feed_force = {load_in_holes(pad.outline, pad.edge_pressures).force, 0};
  model.corners = pad.corners;
  model.mass = pad.mass;
  model.start = {first_height, 0};
  model.span = pad.duration;
  if (!pad.is_steady) model.quickest = pad.duration;
  model.final_film = pad.final_height;
  model.accuracy = pad.accuracy;
  model.frames = pad.frames;
  model.draw = [](const FilmState& state, double /*time*/) { return state.fields(40); };
  return model;
}

}  // namespace tribofem
