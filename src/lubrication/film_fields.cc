#include "lubrication/film_fields.h"

#include "mesh/probing.h"

namespace tribofem {

FieldPiece draw_film(const FilmSolver& film) {
  const std::vector<Field> names = {
      {"pressure", 1, {}}, {"film_thickness", 1, {}}, {"flow", 3, {}}, {"shear_stress", 3, {}}};
  return draw_cells(film.space(), names, [&](int cell, Vec2 reference, std::vector<Field>& fields) {
    const FilmPoint point = film.at(cell, reference);
    const auto append = [](Field& field, Vec2 vector) {
      field.values.insert(field.values.end(), {vector.x, vector.y, 0.0});
    };
    fields[0].values.push_back(point.pressure);
    fields[1].values.push_back(point.thickness);
    append(fields[2], point.flow());
    append(fields[3], point.shear_stress());
  });
}

}  // namespace tribofem
