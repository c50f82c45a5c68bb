#include "contact/finite_element/surface.h"

#include "numerics/minima.h"

namespace tribofem {
namespace {

double combine(const std::vector<double>& values, int per_line, const LineValues& along_x, const LineValues& along_y) {
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sum += values[i] * along_x[i % per_line] * along_y[i / per_line];
  return sum;
}

LineValues hat_functions(const LineBasis& basis, double u) {
  int left = 0;
  while (left < basis.size - 2 && u > basis.nodes[left + 1]) ++left;
  LineValues values{};
  values[left + 1] = std::clamp((u - basis.nodes[left]) / (basis.nodes[left + 1] - basis.nodes[left]), 0.0, 1.0);
  values[left] = 1 - values[left + 1];
  return values;
}

}  // namespace

ContactSurface::ContactSurface(int degree, std::vector<Face> faces)
    : basis_(&LineBasis::of_degree(degree)), faces_(std::move(faces)) {
  std::sort(faces_.begin(), faces_.end(), [](const Face& a, const Face& b) { return a.brick.low < b.brick.low; });
  std::vector<Brick> bricks;
  bricks.reserve(faces_.size());
  for (const Face& face : faces_) bricks.push_back(face.brick);
  index_ = BrickIndex(bricks);
}

Vec3 ContactSurface::place(const Face& face, int node) const {
  return face.brick.point({basis_->nodes[node % basis_->size], basis_->nodes[node / basis_->size], 0});
}

const ContactSurface::Face* ContactSurface::face_at(const Vec3& at) const {
  const int found = index_.find({at, at}, [](int) { return true; });
  return found < 0 ? nullptr : &faces_[found];
}

double ContactSurface::interpolate(const Face& face, const std::vector<double>& values, const Vec3& at) const {
  const Vec3 unit = face.brick.unit(at);
  return combine(values, basis_->size, basis_->values_at(unit[0]), basis_->values_at(unit[1]));
}

double ContactSurface::interpolate_linearly(const Face& face, const std::vector<double>& values, const Vec3& at) const {
  const Vec3 unit = face.brick.unit(at);
  return combine(values, basis_->size, hat_functions(*basis_, unit[0]), hat_functions(*basis_, unit[1]));
}

double ContactSurface::pressure(const Face& face, const Vec3& at) const {
  const bool inside = *std::min_element(face.pressure.begin(), face.pressure.end()) > 0;
  return std::max(0.0, inside ? interpolate(face, face.pressure, at) : interpolate_linearly(face, face.pressure, at));
}

double ContactSurface::pressure(const Vec3& at) const {
  const Face* face = face_at(at);
  return face == nullptr ? 0 : pressure(*face, at);
}

ContactSurface::Peak ContactSurface::peak() const {
  double nodal_peak = 0;
  for (const Face& face : faces_) nodal_peak = std::max(nodal_peak, face.highest_pressure());
  Peak best;
  for (const Face& face : faces_) {
    const auto highest = std::max_element(face.pressure.begin(), face.pressure.end());
    if (*highest < 0.98 * nodal_peak) continue;
    Vec3 unit = face.brick.unit(place(face, static_cast<int>(highest - face.pressure.begin())));
    const double value = climb([&](const Vec3& u) { return pressure(face, face.brick.point(u)); }, unit,
                               {true, face.brick.size(1) > 0, false});
    if (value > best.value) best = {value, face.brick.point(unit)};
  }
  return best;
}

}  // namespace tribofem
