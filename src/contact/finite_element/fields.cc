#include "contact/finite_element/fields.h"

namespace tribofem {
namespace {

class Drawing {
 public:
  explicit Drawing(const MeshContact& contact) : contact_(contact), solid_(contact.model.dimension() == 3) {
    piece_.corners_per_cell = solid_ ? 8 : 4;
  }

  /// A part of an element as a lattice of linear cells with points of its own, since stresses jump at an interface.
  void add(const ContactSpace::Element& element, const ElasticElement& elastic, const Brick& part,
           const std::array<bool, 3>& flipped) {
    const int steps = contact_.found.solution.space.degree();
    const auto first = static_cast<std::int64_t>(piece_.point_count());
    for (int k = 0; k <= steps; ++k)
      for (int j = 0; j <= (solid_ ? steps : 0); ++j)
        for (int i = 0; i <= steps; ++i) {
          Vec3 unit{1.0 * i / steps, 1.0 * j / steps, 1.0 * k / steps};
          for (int axis = 0; axis < 3; ++axis)
            if (flipped[axis]) unit[axis] = 1 - unit[axis];  // so that cells keep their orientation
          add_point(element, elastic, part.point(unit), flipped);
        }
    const int row = steps + 1;
    const int sheet = solid_ ? row * row : row;
    for (int k = 0; k < steps; ++k)
      for (int j = 0; j < (solid_ ? steps : 1); ++j)
        for (int i = 0; i < steps; ++i) {
          const std::int64_t at = first + k * sheet + j * row + i;
          piece_.cells.insert(piece_.cells.end(), {at, at + 1, at + 1 + row, at + row});
          if (solid_)
            piece_.cells.insert(piece_.cells.end(),
                                {at + sheet, at + sheet + 1, at + sheet + 1 + row, at + sheet + row});
        }
  }

  FieldPiece finish() {
    piece_.fields = stress_fields(stresses_);
    for (Field* field : {&displacement_, &pressure_, &body_, &coating_}) piece_.fields.push_back(std::move(*field));
    return std::move(piece_);
  }

 private:
  void add_point(const ContactSpace::Element& element, const ElasticElement& elastic, const Vec3& at,
                 const std::array<bool, 3>& flipped) {
    const Vec3 unit = element.brick.unit(at);
    const Vec3 moved = elastic.displacement(unit);
    Stress stress = elastic.stress(unit);
    for (int axis = 0; axis < 3; ++axis) {
      const double sign = flipped[axis] ? -1 : 1;
      piece_.points.push_back(sign * at[axis]);
      displacement_.values.push_back(sign * moved[axis]);
      if (flipped[axis]) stress = reflected(stress, axis);
    }
    stresses_.push_back(stress);
    pressure_.values.push_back(at[2] == 0 ? contact_.found.solution.surface.pressure(at) : 0);
    body_.values.push_back(element.body + 1);
    coating_.values.push_back(element.in_coating() ? 1 : 0);
  }

  const MeshContact& contact_;
  bool solid_;
  FieldPiece piece_;
  std::vector<Stress> stresses_;
  Field displacement_{"displacement", 3, {}};
  Field pressure_{"pressure", 1, {}};
  Field body_{"body", 1, {}};
  Field coating_{"coating", 1, {}};
};

}  // namespace

Brick view_of(const MeshContact& contact) {
  const ContactModel& model = contact.model;
  const ContactPatch& patch = contact.found.patch;
  const double narrow = std::min(patch.semi_axis(model, 0), patch.semi_axis(model, model.dimension() - 2));
  Brick view = patch.extent;
  view.high[2] = 3 * narrow;
  for (int body = 0; body < 2; ++body)
    if (const double thickness = model.coating_thickness(body); thickness < 6 * narrow)
      view.high[2] = std::max(view.high[2], thickness + narrow);
  for (int axis = 0; axis < model.dimension() - 1; ++axis) {
    const double margin = std::max(2 * view.high[2] / 3, patch.semi_axis(model, axis) / 2);
    if (!model.mirrored[axis]) view.low[axis] -= margin;
    view.high[axis] += margin;
  }
  return view;
}

FieldPiece draw_contact(const MeshContact& contact) {
  const ContactSolution& solution = contact.found.solution;
  const Brick view = view_of(contact);
  Drawing drawing(contact);
  for (const auto& element : solution.space.elements()) {
    if (!element.brick.grown(-1e-6).meets(view)) continue;
    Brick part;
    for (int axis = 0; axis < 3; ++axis) {
      part.low[axis] = std::max(element.brick.low[axis], view.low[axis]);
      part.high[axis] = std::min(element.brick.high[axis], view.high[axis]);
    }
    const ElasticElement elastic = solution.deformed(element);
    drawing.add(element, elastic, part, {false, false, element.body == 1});
    if (contact.model.dimension() == 2 && contact.model.mirrored[0])
      drawing.add(element, elastic, part, {true, false, element.body == 1});
  }
  return drawing.finish();
}

}  // namespace tribofem
