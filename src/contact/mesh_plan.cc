#include "contact/mesh_plan.h"

namespace tribofem {
namespace {

/// The boundary moves as under a point force. That is right but for (patch / distance)^2 of a displacement that is
/// itself small, and for the coating, which spreads the load the further the stiffer it is.
double far_distance(const ContactModel& model, double patch, double tolerance) {
  double spread = 0;
  for (const Body& body : model.contact.bodies)
    if (body.coating) {
      const double contrast = std::max(1.0, body.coating->material.modulus / body.material.modulus);
      spread = std::max(spread, body.coating->thickness * std::pow(contrast, model.contact.length ? 2.0 / 3 : 0.5));
    }
  if (model.dimension() == 2) return 6 * std::max(patch, 3 * spread) / std::sqrt(tolerance);
  return std::max(3 * patch / std::cbrt(tolerance), 2 * spread / std::sqrt(tolerance));
}

/// 0, unit, and on to the distance. The further out, the less a cell matters and the faster they grow.
std::vector<double> graded_lines(double unit, double distance, int dimension) {
  std::vector<double> lines{0, unit};
  for (int i = 0; lines.back() < distance; ++i)
    lines.push_back(lines.back() * (dimension == 2 ? std::min(2 + 0.5 * i, 3.5) : std::min(2.2 + 0.7 * i, 4.0)));
  return lines;
}

}  // namespace

MeshPlan::MeshPlan(const ContactModel& model, const Brick& patch, double tolerance)
    : coatings_{model.coating_thickness(0), model.coating_thickness(1)} {
  const int lateral_axes = model.dimension() - 1;
  Vec3 center{};
  for (int axis = 0; axis < lateral_axes; ++axis) {
    center[axis] = model.mirrored[axis] ? 0 : (patch.low[axis] + patch.high[axis]) / 2;
    unit_[axis] = core_allowance * (patch.high[axis] - center[axis]);
  }
  unit_[2] = lateral_axes == 1 ? unit_[0] : std::min(unit_[0], unit_[1]);
  const double distance = far_distance(model, std::max(unit_[0], unit_[1]), tolerance);

  lines_[2] = graded_lines(unit_[2], distance, model.dimension());
  for (int axis = 0; axis < lateral_axes; ++axis) {
    for (const double offset : graded_lines(unit_[axis], distance, model.dimension())) {
      lines_[axis].push_back(center[axis] + offset);
      if (offset > 0 && !model.mirrored[axis]) lines_[axis].insert(lines_[axis].begin(), center[axis] - offset);
    }
    core_.low[axis] = model.mirrored[axis] ? 0 : center[axis] - unit_[axis];
    core_.high[axis] = center[axis] + unit_[axis];
  }
}

Brick MeshPlan::bounds() const {
  Brick all;
  for (int axis = 0; axis < 3; ++axis)
    if (!lines_[axis].empty()) {
      all.low[axis] = lines_[axis].front();
      all.high[axis] = lines_[axis].back();
    }
  return all;
}

double MeshPlan::size_of(const Brick& cell) const {
  double size = 0;
  for (int axis = 0; axis < 3; ++axis)
    if (unit_[axis] > 0) size = std::max(size, cell.size(axis) / unit_[axis]);
  return size;
}

void MeshPlan::refine(const Brick& region, double size) {
  regions_.push_back(region);
  sizes_.push_back(size);
}

// A coating's elements are as wide as the surface cells, and their width matters only where it is not well below
// their thickness.
void MeshPlan::refine_around(int body, bool in_coating, const Vec3& place, Brick element) {
  Brick region{place, place};
  for (int axis = 0; axis < 3; ++axis) {
    region.low[axis] -= element.size(axis) / 4;
    region.high[axis] += element.size(axis) / 4;
  }
  if (!in_coating) {
    region.low[2] -= coatings_[body];
    region.high[2] -= coatings_[body];
    return refine(region, size_of(element) / 2);
  }
  const double thickness = element.size(2);
  element.high[2] = element.low[2];
  const double width = size_of(element) * unit_[2];
  if (thickness > width / 4) layer_wishes_[body].push_back({place[2], thickness / 2});
  region.low[2] = region.high[2] = 0;
  if (width > thickness / 4) refine(region, size_of(element) / 2);
}

BrickMesh MeshPlan::build(MPI_Comm comm, double most_cells) const {
  const BrickIndex index(regions_);
  const auto too_large = [&](const Brick& cell) {
    const double size = size_of(cell);
    return index.find(cell.grown(margin_), [&](int wish) { return size > 1.001 * sizes_[wish]; }) >= 0;
  };
  return {comm, lines_, too_large, most_cells};
}

std::vector<double> MeshPlan::coating_layers(int body) const {
  const double thickness = coatings_[body];
  if (thickness == 0) return {};
  double finest = 1;
  for (std::size_t i = 0; i < regions_.size(); ++i)
    if (regions_[i].low[2] <= 0) finest = std::min(finest, sizes_[i]);
  std::vector<LayerWish> wishes = layer_wishes_[body];
  wishes.push_back({0, finest * unit_[2]});

  const double growth = 1 / (1 + margin_);
  std::vector<double> depths{0};
  while (depths.back() < thickness * (1 - 1e-9)) {
    double step = infinity;
    for (const LayerWish& wish : wishes) {
      const double ahead = wish.depth - depths.back();
      step = std::min(step, std::max(wish.thickness, growth * (ahead > 0 ? ahead / 2 : -ahead)));
    }
    depths.push_back(depths.back() + step);
  }
  const double squeeze = thickness / depths.back();
  for (double& depth : depths) depth *= squeeze;
  depths.back() = thickness;
  return depths;
}

}  // namespace tribofem
