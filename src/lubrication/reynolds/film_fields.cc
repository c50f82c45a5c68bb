
#include "core/parallel.h"
#include "fem/probing.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {
namespace {

/// Adds a copy of the piece, whose points and vectors are those that `move` makes of the piece's own.
template <class Move>
void append_moved(const FieldPiece& piece, const Move& move, FieldPiece& whole) {
  const auto append_vectors = [&](const std::vector<double>& from, std::vector<double>& to) {
    for (std::size_t i = 0; i < from.size(); i += 3)
      for (const double component : move(&from[i])) to.push_back(component);
  };
  const auto first_point = static_cast<std::int64_t>(whole.point_count());
  for (const std::int64_t corner : piece.cells) whole.cells.push_back(first_point + corner);
  append_vectors(piece.points, whole.points);
  for (std::size_t f = 0; f < piece.fields.size(); ++f) {
    const std::vector<double>& from = piece.fields[f].values;
    std::vector<double>& to = whole.fields[f].values;
    if (piece.fields[f].components == 3)
      append_vectors(from, to);
    else
      to.insert(to.end(), from.begin(), from.end());
  }
}

}  // namespace

std::vector<FilmSample> FilmState::sample(const std::vector<Vec2>& points) const {
  constexpr std::size_t width = 6;
  std::vector<double> values(width * points.size(), -infinity);
  std::vector<std::tuple<std::size_t, int, Vec2>> found;
  locate(film->space(), points,
         [&](std::size_t i, int cell, Vec2 reference) { found.emplace_back(i, cell, reference); });
  for_each_foreseen(found.size(), [&](std::size_t k) {
    const auto [i, cell, reference] = found[k];
    const FilmPoint at = film->at(cell, reference);
    const std::array<double, width> own{at.pressure,        at.fill, at.flow().x, at.flow().y, at.shear_stress().x,
                                        at.shear_stress().y};
    std::copy(own.begin(), own.end(), &values[width * i]);
  });
  max_over(film->space().comm, values);
  std::replace(values.begin(), values.end(), -infinity, not_a_number);
  std::vector<FilmSample> samples;
  const std::vector<double> gaps = film->gaps_at(points);
  for (const double* v = values.data(); samples.size() < points.size(); v += width)
    samples.push_back({gaps[samples.size()], v[0], v[1], {v[2], v[3]}, {v[4], v[5]}});
  const std::vector<Feed>& feeds = film->film().feeds;
  for (std::size_t i = 0; i < points.size(); ++i)
    for (std::size_t k = 0; k < feeds.size() && std::isnan(samples[i].pressure); ++k)
      if (feeds[k].contains(points[i])) samples[i].pressure = film->feeds.states()[k].pressure;
  return samples;
}

FieldPiece FilmState::fields(int intervals_across) const {
  std::vector<Field> names = {{"pressure", 1, {}}, {"film_thickness", 1, {}}, {"flow", 3, {}}, {"shear_stress", 3, {}}};
  const bool fills = film->film().cavitation == Cavitation::mass_conserving;
  const bool touches = film->film().can_touch();
  if (fills) names.push_back({"fill_fraction", 1, {}});
  if (touches) names.push_back({"asperity_pressure", 1, {}});
  std::vector<Field> at_nodes = temperatures;
  if (film->is_displaced()) at_nodes.push_back({"deflection", 1, film->equation.displacement});
  if (!wear.empty()) {
    for (std::size_t node = 0; node < wear.size(); ++node) at_nodes.back().values[node] -= wear[node];
    at_nodes.push_back({"wear", 1, wear});
  }
  const std::size_t first_nodal = names.size();
  for (const Field& field : at_nodes) names.push_back({field.name, 1, {}});
  const auto append_point = [&](int cell, Vec2 reference, std::vector<Field>& drawn) {
    const FilmPoint point = film->at(cell, reference);
    const auto append = [](Field& field, Vec2 vector) {
      field.values.insert(field.values.end(), {vector.x, vector.y, 0.0});
    };
    // Between the nodes at a cavity's edge, a polynomial can dip below the bound that the nodes keep.
    const bool bounded = film->film().cavitation != Cavitation::none;
    drawn[0].values.push_back(bounded ? std::max(point.pressure, film->film().cavitation_pressure) : point.pressure);
    drawn[1].values.push_back(point.thickness);
    append(drawn[2], point.flow());
    append(drawn[3], point.shear_stress());
    if (fills) drawn[4].values.push_back(point.fill);
    if (touches) drawn[first_nodal - 1].values.push_back(point.contact_pressure);
    for (std::size_t k = 0; k < at_nodes.size(); ++k)
      drawn[first_nodal + k].values.push_back(film->space().evaluate(cell, at_nodes[k].values, reference).value);
  };
  return draw_cells(film->space(), names, append_point, intervals_across);
}

FieldPiece draw_ring(const FilmState& pad, int pads) {
  constexpr std::size_t most_nodes = 200'000;
  const int most = pads <= 24
                       ? pads
                       : static_cast<int>(std::clamp<std::size_t>(most_nodes / pad.film->space().global_nodes, 3, 360));
  return ring_of(pad.fields(std::clamp(600 / pads, 24, 100)), pads, most);
}

FieldPiece ring_of(const FieldPiece& one, int pads, int most) {
  FieldPiece ring = one;
  for (int k = 1; k < std::min(pads, most); ++k) {
    const auto turn = [way = direction(2 * pi * k / pads)](const double* vector) {
      return std::array{way.x * vector[0] - way.y * vector[1], way.y * vector[0] + way.x * vector[1], vector[2]};
    };
    append_moved(one, turn, ring);
  }
  return ring;
}

FieldPiece with_mirror_image(const FieldPiece& half) {
  FieldPiece whole = half;
  append_moved(
      half,
      [](const double* vector) {
        return std::array{vector[0], vector[1], -vector[2]};
      },
      whole);
  // The image's cells face the same way only if their corners run the other way round.
  std::reverse(whole.cells.begin() + static_cast<std::ptrdiff_t>(half.cells.size()), whole.cells.end());
  return whole;
}

FieldPiece draw_cylinder(const FilmState& film, double radius, double first_angle, int sense, int intervals_across) {
  FieldPiece piece = film.fields(intervals_across);
  for (std::size_t i = 0; i < piece.points.size(); i += 3) {
    const double angle = first_angle + sense * piece.points[i + 1] / radius;
    const auto place = [i](std::vector<double>& values, Vec2 across) {
      values[i + 2] = values[i];
      values[i] = across.x;
      values[i + 1] = across.y;
    };
    place(piece.points, radius * Vec2{std::cos(angle), std::sin(angle)});
    for (Field& field : piece.fields)
      if (field.components == 3)
        place(field.values, sense * field.values[i + 1] * Vec2{-std::sin(angle), std::cos(angle)});
  }
  return piece;
}

}  // namespace tribofem
