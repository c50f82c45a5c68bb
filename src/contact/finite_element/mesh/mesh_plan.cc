#include "contact/finite_element/mesh/mesh_plan.h"

#include "contact/model/gap_survey.h"

namespace tribofem {
namespace {

// The ratios in this file are empirical: they make a first mesh that serves Hertz's contacts. But for the far boundary,
// a poor one only costs time, since the error estimate sees its effect.

/// Both degrees share the boundary, so the estimate cannot see its error. It moves as under a point force, which is off
/// by (patch / distance)^2, and in three dimensions of a displacement that has fallen by patch / distance. The factors
/// 6 and 3 leave about a thirtieth of the tolerance. A stiff coating spreads the load over its thickness times a power
/// of the contrast, between that of bending (1/3) and that of stretching (1).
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

}  // namespace

MeshPlan::MeshPlan(const ContactModel& model, const Brick& patch, double tolerance, double allowance)
    : one_sided_{model.mirrored[0], model.mirrored[1], true},
      coatings_{model.coating_thickness(0), model.coating_thickness(1)} {
  const int lateral_axes = model.dimension() - 1;
  for (int axis = 0; axis < lateral_axes; ++axis) {
    center_[axis] = model.mirrored[axis] ? 0 : (patch.low[axis] + patch.high[axis]) / 2;
    semi_axes_[axis] = patch.high[axis] - center_[axis];
  }
  for (int axis = 0; axis < lateral_axes; ++axis) {
    // Beyond 4 to 1 a patch is like a line contact. Its load per length ends with a kink, which the coarse cells all
    // around must follow.
    if (lateral_axes == 2 && semi_axes_[axis] > 4 * semi_axes_[1 - axis]) long_axis_ = axis;
    unit_[axis] = (axis == long_axis_ ? 1 : allowance) * semi_axes_[axis];
    core_.low[axis] = model.mirrored[axis] ? 0 : center_[axis] - unit_[axis];
    core_.high[axis] = center_[axis] + unit_[axis];
  }
  unit_[2] = lateral_axes == 1 ? unit_[0] : std::min(unit_[0], unit_[1]);
  distance_ = far_distance(model, std::max(unit_[0], unit_[1]), tolerance);
  // The surface must be free wherever it might touch, with the boundary some way beyond.
  if (model.survey)
    for (const Minimum& low : model.survey->low_points())
      distance_ = std::max(distance_, 4 * norm(low.place - Vec2{center_[0], center_[1]}));
  draw_lines();
}

// Far stresses fall as a power of the distance, so cells that double keep the same relative error. Each octave beyond
// the patch and the coatings holds less of the energy, so the growth may quicken: sooner in three dimensions, where the
// stresses fall faster and cells cost more. The first cell beyond a long patch's tip lies in the kink's field.
void MeshPlan::draw_lines() {
  const bool plane = unit_[1] == 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (unit_[axis] == 0) continue;
    std::vector<double>& lines = lines_[axis];
    lines = {center_[axis]};
    const auto add = [&](double offset) {
      lines.push_back(center_[axis] + offset);
      if (!one_sided_[axis]) lines.insert(lines.begin(), center_[axis] - offset);
    };
    if (axis == long_axis_)
      for (int pieces = 1 + static_cast<int>(2 * slowness_), i = 1; i < pieces; ++i)
        add(unit_[axis] * std::sin(pi / 2 * i / pieces));
    for (double offset = unit_[axis];;) {
      add(offset);
      if (offset >= distance_) break;
      const double octaves = std::log2(offset / std::max(unit_[axis], std::min(coatings_[0] + coatings_[1], offset)));
      const double growth = plane ? std::min(2 + 0.3 * octaves, 3.5) : std::min(2.2 + 0.55 * octaves, 4.0);
      offset *= std::pow(axis == long_axis_ && offset == unit_[axis] ? 1.5 : growth, 1 / (1 + slowness_));
    }
  }
}

bool MeshPlan::expects_contact(const Vec3& at) const {
  double sum = 0;
  for (int axis = 0; axis < 2; ++axis)
    if (semi_axes_[axis] > 0) sum += square((at[axis] - center_[axis]) / semi_axes_[axis]);
  return sum < 1;
}

void MeshPlan::slow_growth() {
  slowness_ = std::min(slowness_ + 0.5, 2.0);  // the growth's cube root at most; the cells multiply as fast
  draw_lines();
}

Brick MeshPlan::layered_region(int body) const {
  Brick region;
  for (int axis = 0; axis < 2; ++axis) {
    const std::vector<double>& lines = lines_[axis];
    if (lines.empty()) continue;
    // The variation through a coating dies out within a few thicknesses of the load.
    const double reach = 1.2 * unit_[axis] + (2 + 2 * slowness_) * coatings_[body];
    region.high[axis] = *std::lower_bound(lines.begin(), lines.end() - 1, center_[axis] + reach);
    region.low[axis] =
        one_sided_[axis] ? -infinity : *(std::upper_bound(lines.begin() + 1, lines.end(), center_[axis] - reach) - 1);
  }
  return region;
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

// The region reaches a quarter of an element around the place, since that may move on the finer mesh.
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
    // A slower growth widens each level's belt of cells; draw_lines() grades those beyond the core.
    const double margin = size < 1.001 ? 0.6 * slowness_ : 0;
    // A flat cell answers for a cube around it: a thin sheet of fine cells would be stiffened by the coarse ones
    // beside.
    Brick reach = cell.grown(margin);
    for (int axis = 0; axis < 3; ++axis) {
      const double padding = std::max(0.0, size * unit_[axis] - 1.5 * cell.size(axis));
      reach.low[axis] -= padding;
      reach.high[axis] += padding;
    }
    return index.find(reach, [&](int wish) { return size > 1.001 * sizes_[wish]; }) >= 0;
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

  // Layers double in thickness away from a wish, and so halve toward it.
  const double growth = 1 / (1 + slowness_);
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
