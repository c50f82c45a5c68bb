#include "lubrication/pads/sector.h"

#include "lubrication/feeds/recess_mesh.h"

namespace tribofem {
namespace {

/// A ring's twist as the sides of its first cells have it: a parabola over each. Its grooves then lie exactly on those.
std::function<double(double)> twist_of(const ThrustBearing& bearing) {
  if (!bearing.ring || !bearing.ring->twist) return [](double) { return 0.0; };
  return [twist = bearing.ring->twist, radii = grid_of(bearing, bearing.accuracy.cells).u_lines](double radius) {
    const auto next = std::upper_bound(radii.begin() + 1, radii.end() - 1, radius);
    const double t = (radius - next[-1]) / (*next - next[-1]);
    return (1 - 2 * t) * ((1 - t) * twist(next[-1]) - t * twist(*next)) +
           4 * t * (1 - t) * twist((next[-1] + *next) / 2);
  };
}

}  // namespace

PlaneFunction pad_face(const ThrustBearing& bearing) {
  const double mean = bearing.mean_radius();
  const double half = bearing.pad_angle / 2;
  if (bearing.ring)
    return [=, height = bearing.profile.height, twist = twist_of(bearing)](Vec2 at) {
      const double angle = half + std::remainder(std::atan2(at.y, at.x) - twist(norm(at)) - half, 2 * half);
      return height({angle * mean, norm(at) - mean});
    };
  const Vec2 middle = direction(half);
  const double curvature = bearing.crown / square(norm(Vec2{bearing.outer_radius, 0} - mean * middle));
  return [=, height = bearing.profile.height](Vec2 at) {
    const double angle = half + std::atan2(cross(middle, at), dot(middle, at));
    return height({angle * mean, norm(at) - mean}) + curvature * square(norm(at - mean * middle));
  };
}

MountedPad mount(const ThrustBearing& bearing) {
  MountedPad pad;
  pad.walls = bearing.walls;
  pad.support = bearing.support;
  pad.load = bearing.load / bearing.pads;
  const Vec2 outward = direction(bearing.pivot_position * bearing.pad_angle);
  pad.pivot = bearing.pivot_radius.value_or(bearing.mean_radius()) * outward;
  pad.toward_inlet = {outward.y, -outward.x};
  if (bearing.support == Support::pivoted) pad.free_tilts = bearing.pivot_radius ? 2 : 1;
  pad.length = pad_length(bearing);
  pad.width = pad_width(bearing);
  pad.speed = bearing.speed * bearing.mean_radius();
  pad.pivot_position = bearing.pivot_position;
  pad.count = bearing.pads;
  pad.is_pressurized = bearing.is_pressurized();
  if (const auto& ring = bearing.ring) {
    pad.is_ring = true;
    pad.is_pressurized = pad.is_pressurized || ring->inner_pressure != ring->outer_pressure;
    // Its film goes with its width, however long the sector is.
    pad.length = std::min(pad.length, pad.width);
    pad.width = pad_length(bearing) * pad_width(bearing) / pad.length;
  }
  return pad;
}

Grid sector(const ThrustBearing& bearing, std::vector<double> along, std::vector<double> across) {
  for (double& arc : along) arc /= bearing.mean_radius();
  for (double& offset : across) offset += bearing.mean_radius();
  if (bearing.ring) return {across, along, {"inner", "outer"}, Chart::polar, true};
  return {across, along, {"side", "side", "inlet", "outlet"}, Chart::polar};
}

Grid grid_of(const ThrustBearing& bearing, const std::optional<std::array<int, 2>>& cells) {
  const Box face{{bearing.inner_radius, 0}, {bearing.outer_radius, bearing.pad_angle}};
  auto [offsets, arcs] = recess_lines(bearing.recesses, face, Chart::polar, {false}, bearing.accuracy);
  for (double& radius : offsets) radius -= bearing.mean_radius();
  for (double& angle : arcs) angle *= bearing.mean_radius();
  const double length = pad_length(bearing);
  const Lubricant& oil = bearing.lubricant;
  const double layer = oil.gas ? gas_layer(oil, mount(bearing), bearing.profile.height({length, 0})) : infinity;
  auto [along, across] =
      pad_lines(bearing.profile, length, pad_width(bearing), bearing.accuracy, {arcs, offsets}, cells, layer);
  if (!cells && (bearing.ring || oil.has_temperature_field() || bearing.walls.pad)) {
    // The cells of a solid behind the film follow an arc only if it is short.
    const int count = static_cast<int>(std::ceil(bearing.pad_angle / 0.25));
    const bool has_no_edges =
        bearing.ring && bearing.profile.is_smooth && bearing.profile.x_breaks.empty() && arcs.empty();
    along = has_no_edges ? even_lines(0, length, std::max(count, 6)) : even_lines(along, count);
  }
  return sector(bearing, std::move(along), std::move(across));
}

CoarseMesh cut_sector(const ThrustBearing& bearing, const Grid& grid) {
  CoarseMesh mesh = make_mesh(grid, bearing.recesses, {false});
  const auto twist = twist_of(bearing);
  for (CoarseCell& cell : mesh.cells)
    for (Vec2& node : cell.nodes) node.y += twist(node.x);
  return mesh;
}

}  // namespace tribofem
