
#include "contact/finite_element/fields.h"
#include "contact/half_space/stress/body_stresses.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/methods/contact_mesh_method.h"

namespace tribofem::contact_mesh_method {
namespace {

constexpr int intervals = 600;

/// Hertz's pressure and stresses for the bare bodies, and NaN where he has none.
struct ClosedForm {
  explicit ClosedForm(const Contact& contact) : line(contact.hertz_line()), point(contact.hertz_point()) {}

  double pressure(Vec2 at) const {
    return line ? line->pressure(at.x) : point ? point->pressure(at.x, at.y) : not_a_number;
  }

  Stress on_axis(double depth, double poisson_ratio) const {
    const theory::PlaneStress stress = line    ? line->stress(0, depth, poisson_ratio)
                                       : point ? point->axis_stress(depth, poisson_ratio)
                                               : theory::PlaneStress{};
    return {stress.xx, stress.yy, stress.zz, 0, 0, 0};
  }

  bool exists() const { return line || point; }

  std::optional<theory::HertzLine> line;
  std::optional<theory::HertzPoint> point;
};

/// Where the sections through the contact cross: on the axis of symmetry, or else under the peak.
Vec3 center_of(const MeshContact& solved) {
  Vec3 center = solved.found.peak.place;
  for (int axis = 0; axis < 2; ++axis)
    if (solved.model.mirrored[axis] && solved.pressure({}) > 0) center[axis] = 0;
  return center;
}

/// Points across the patch and somewhat beyond, through the center.
std::vector<Vec3> section(const MeshContact& solved, int axis, double beyond) {
  const Brick& extent = solved.found.patch.extent;
  const double from = (solved.model.mirrored[axis] ? -extent.high[axis] : extent.low[axis]) - beyond;
  const double to = extent.high[axis] + beyond;
  std::vector<Vec3> points(intervals + 1, center_of(solved));
  for (int i = 0; i <= intervals; ++i) points[i][axis] = (from * (intervals - i) + to * i) / intervals;
  return points;
}

Table surface_pressure(const MeshContact& solved) {
  const ClosedForm hertz(solved.model.contact);
  Table table{{{"x", si::length}, {"y", si::length}, {"pressure", si::pressure}, {"hertz_pressure", si::pressure}}};
  for (int axis = 0; axis < solved.model.dimension() - 1; ++axis)
    for (const auto& [x, y, z] : section(solved, axis, 0.2 * solved.found.patch.semi_axis(solved.model, axis)))
      table.rows.push_back({x, y, solved.pressure({x, y}), hertz.pressure({x, y})});
  return table;
}

void add_columns(Table& table, const std::string& prefix) {
  for (const char* name : {"stress_xx", "stress_yy", "stress_zz", "von_mises_stress", "max_shear_stress"})
    table.columns.push_back({prefix + name, si::pressure});
}

void add_values(std::vector<double>& row, const Stress& stress, bool known = true) {
  for (const double value : {stress[0], stress[1], stress[2], von_mises_stress(stress), max_shear_stress(stress)})
    row.push_back(known ? value : not_a_number);
}

constexpr int probe_cells = 129;

/// In three dimensions the cells grow quickly with the depth, and their stresses jump from one to the next. Those that
/// the computed pressure causes in a half-space are smooth, and nearer to the truth. The axis is under the middle cell.
std::optional<half_space::StressProbe> probe_of_pressure(const MeshContact& solved) {
  if (solved.model.dimension() < 3 || !solved.found.patch.in_one_piece) return std::nullopt;
  const Vec3 center = center_of(solved);
  const auto reach = [&](int axis) {
    const std::vector<Vec3> line = section(solved, axis, 0);
    return 1.02 * std::max(center[axis] - line.front()[axis], line.back()[axis] - center[axis]);
  };
  const Vec2 middle{center[0], center[1]};
  const Vec2 half{reach(0), reach(1)};
  const half_space::Grid grid(MPI_COMM_SELF, {middle - half, middle + half}, {probe_cells, probe_cells});
  half_space::CellValues pressure(grid.own_count());
  for (int j = 0; j < grid.ny; ++j)
    for (int i = 0; i < grid.nx; ++i) pressure[grid.index(i, j)] = solved.pressure(grid.center(i, j));
  return half_space::StressProbe(grid, pressure);
}

/// An interface has two rows: the coating's, and then the substrate's.
Table axis_stress(const MeshContact& solved) {
  const ContactModel& model = solved.model;
  const ClosedForm hertz(model.contact);
  const double view_depth = view_of(solved).high[2];
  Table table{{{"body", si::number}, {"depth", si::length}}};
  add_columns(table, "");
  add_columns(table, "hertz_");
  const std::optional<half_space::StressProbe> probe = probe_of_pressure(solved);
  const int rows_in_layer = probe ? intervals / 10 : intervals / 2;
  for (int body = 0; body < 2; ++body) {
    const auto stresses_along = [&](bool in_coating, const std::vector<Vec3>& points) {
      if (!probe) return stresses_at(model, solved.found.solution, body, in_coating, points);
      const half_space::BodyLoading loading = half_space::loading_of(model.contact.bodies[body], 0);
      std::vector<Stress> stresses(points.size());
      std::transform(points.begin(), points.end(), stresses.begin(), [&](const Vec3& at) {
        return probe->at({probe_cells / 2, probe_cells / 2}, in_coating ? half_space::just_above(at[2]) : at[2],
                         loading);
      });
      return stresses;
    };
    const auto add_rows = [&](bool in_coating, double from, double to, int steps) {
      std::vector<Vec3> points(steps + 1, center_of(solved));
      for (int i = 0; i <= steps; ++i) points[i][2] = i == steps ? to : from + (to - from) * i / steps;
      const std::vector<Stress> stresses = stresses_along(in_coating, points);
      for (int i = 0; i <= steps; ++i) {
        std::vector<double>& row = table.rows.emplace_back(std::vector{body + 1.0, points[i][2]});
        add_values(row, stresses[i]);
        add_values(row, hertz.on_axis(points[i][2], model.contact.bodies[body].material.poisson_ratio), hertz.exists());
      }
    };
    const double thickness = model.coating_thickness(body);
    if (thickness > 0) add_rows(true, 0, thickness, rows_in_layer);
    add_rows(false, thickness, thickness + view_depth, rows_in_layer);
  }
  return table;
}

Table interface_stress(const MeshContact& solved) {
  const ContactModel& model = solved.model;
  Table table = coating_results::interface_table();
  for (int body = 0; body < 2; ++body) {
    const Body& solid = model.contact.bodies[body];
    if (!solid.coating) continue;
    for (int axis = 0; axis < model.dimension() - 1; ++axis) {
      const double thickness = solid.coating->thickness;
      std::vector<Vec3> points = section(solved, axis, solved.found.patch.semi_axis(model, axis) / 2 + 8 * thickness);
      for (Vec3& point : points) point[2] = thickness;
      const std::vector<Stress> above = stresses_at(model, solved.found.solution, body, true, points);
      const std::vector<Stress> below = stresses_at(model, solved.found.solution, body, false, points);
      const std::vector<Stress>& softer = solid.coating->material.modulus <= solid.material.modulus ? above : below;
      for (std::size_t i = 0; i < points.size(); ++i)
        table.rows.push_back({body + 1.0, points[i][0], points[i][1], softer[i][2], softer[i][5 - axis], above[i][0],
                              above[i][1], von_mises_stress(above[i]), below[i][0], below[i][1],
                              von_mises_stress(below[i])});
    }
  }
  return table;
}

}  // namespace

void write_tables(const MeshContact& solved, const Run& run) {
  run.write_table("surface_pressure.csv", [&] { return surface_pressure(solved); });
  run.write_table("axis_stress.csv", [&] { return axis_stress(solved); });
  if (solved.model.contact.has_coating())
    run.write_table("interface_stress.csv", [&] { return interface_stress(solved); });
}

}  // namespace tribofem::contact_mesh_method
