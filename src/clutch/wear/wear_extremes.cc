#include "clutch/wear/wear_extremes.h"

#include <algorithm>
#include <cmath>

#include "fem/probing.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

/// A point of a coarse cell that a search starts from.
struct Start {
  double key;
  std::size_t cell;
  Vec2 reference;
  Vec2 stride;
};

void keep_least(std::vector<Start>& starts, std::size_t count) {
  std::stable_sort(starts.begin(), starts.end(), [](const Start& a, const Start& b) { return a.key < b.key; });
  starts.resize(std::min(starts.size(), count));
}

/// At one record, and at a lever from the pivot.
double approach_at(const WearResult& result, std::size_t record, Vec2 lever) {
  return result.history[record].approach + (result.tilts.empty() ? 0 : dot(result.tilts[record], lever));
}

/// z = a - g - w at the end, from dz/dalpha = a' - max(z, 0) / time constant, with a' constant between records.
double final_interference(double gap, double time_constant, Vec2 lever, const WearResult& result) {
  const std::vector<WearRecord>& history = result.history;
  double z = approach_at(result, 0, lever) - gap;
  for (std::size_t i = 1; i < history.size(); ++i) {
    const double advance = approach_at(result, i, lever) - approach_at(result, i - 1, lever);
    const double turned = history[i].rotation - history[i - 1].rotation;
    if (turned == 0 || (z <= 0 && z + advance <= 0)) {
      z += advance;
      continue;
    }
    const double steady = advance / turned * time_constant;
    const double touching = z < 0 ? turned * (1 + z / advance) : turned;
    const double from = std::max(z, 0.0);
    z = from - (steady - from) * std::expm1(-touching / time_constant);
    if (z < 0) z = steady * (touching / time_constant - std::log1p(-from / steady));  // it lifted off on the way
  }
  return z;
}

/// Where sign times the gap is least, at 1/400 of the face's size: the nodes may miss such a spot.
std::vector<Start> spots_of(const CoarseMesh& mesh, const PlaneFunction& gap, int sign) {
  const double spacing = norm(mesh.bounds().size()) / 400;
  const auto count = [&](Vec2 side) { return 2 + static_cast<int>(norm(side) / spacing); };
  std::vector<Start> starts;
  for (std::size_t cell = 0; cell < mesh.cells.size() && gap; ++cell) {
    const MappedPoint center = mesh.map(cell, {0.5, 0.5});
    const Lattice lattice([&](Vec2 reference) { return sign * gap(mesh.map(cell, reference).position); },
                          {{0, 0}, {1, 1}}, count(center.along_u), count(center.along_v));
    if (const Minimum lowest = lattice.lowest(); std::isfinite(lowest.value))
      starts.push_back({lowest.value, cell, lowest.place, lattice.spacing()});
  }
  keep_least(starts, 8);
  return starts;
}

/// The largest of sign times a field. Only the rise of `anywhere` over its value at the top node is added to that
/// node's, so that the error of the straight pieces of the approach cancels.
FaceExtreme search(const FaceNodes& face, const Nodal& field, const PlaneFunction& anywhere, int sign,
                   std::vector<Start> starts) {
  const ElementSpace& space = *face.space;
  struct {
    double value = -infinity;
    Vec2 position;
  } top;
  std::vector<Start> nodes;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const int* own = space.nodes_of(cell);
    const int* best = std::max_element(own, own + space.nodes_per_cell(),
                                       [&](int a, int b) { return sign * field[a] < sign * field[b]; });
    if (sign * field[*best] > top.value) top = {sign * field[*best], face.position[*best]};
    const Patch& patch = space.cells[cell];
    const Vec2 within = space.node_reference(static_cast<int>(best - own));
    nodes.push_back({-sign * field[*best], patch.coarse_cell,
                     patch.corner + Vec2{within.x * patch.sides().x, within.y * patch.sides().y}, patch.sides()});
  }
  share_largest(face.comm(), top);
  keep_least(nodes, 4);
  starts.insert(starts.end(), nodes.begin(), nodes.end());

  const double at_top = sign * anywhere(top.position);
  double rise = 0;
  for (const Start& start : starts) {
    const auto negated = [&](Vec2 at) { return -sign * anywhere(space.coarse->map(start.cell, at).position); };
    rise = std::max(rise, -descend(negated, start.reference, start.stride, {{0, 0}, {1, 1}}, 1e-5).value - at_top);
  }
  rise = max_over(face.comm(), rise);
  return {std::max(sign * (top.value + rise), 0.0), rise, std::min(rise, std::abs(at_top - top.value))};
}

FaceExtreme of_polynomials(const FaceNodes& face, Nodal field, int sign) {
  for (double& value : field) value *= sign;
  const double at_nodes = largest_of(face.comm(), field);
  const double largest = largest_value(*face.space, field);
  return {std::max(sign * largest, 0.0), largest - at_nodes, largest - at_nodes};
}

}  // namespace

WearExtremes find_extremes(const WearModel& model, const FaceNodes& face, const WearState& state,
                           const WearResult& result) {
  const Nodal& pressure = state.contact.pressure;
  if (model.lining.shear_stiffness > 0 || model.lining.wear_law)
    return {of_polynomials(face, pressure, 1), of_polynomials(face, pressure, -1), of_polynomials(face, state.wear, 1)};

  const auto gap = [&](Vec2 at) { return model.gap ? model.gap(at) : 0; };
  const Vec2 pivot = model.pivot.value_or(Vec2{});
  const auto interference = [&](Vec2 at) {
    return final_interference(gap(at), model.lining.time_constant(std::max(norm(at), 1e-9 * face.largest_radius)),
                              at - pivot, result);
  };
  const auto pressure_at = [&](Vec2 at) { return model.lining.stiffness * std::max(interference(at), 0.0); };
  const auto wear_at = [&](Vec2 at) {
    return approach_at(result, result.history.size() - 1, at - pivot) - gap(at) - interference(at);
  };
  PlaneFunction tilted_gap = model.gap;
  if (model.gap && face.tilts) tilted_gap = [&](Vec2 at) { return gap(at) - dot(state.tilt, at); };
  std::vector<Start> high_spots = spots_of(*face.space->coarse, model.gap, 1);
  if (face.tilts)
    for (const Start& spot : spots_of(*face.space->coarse, tilted_gap, 1)) high_spots.push_back(spot);
  return {search(face, pressure, pressure_at, 1, high_spots),
          search(face, pressure, pressure_at, -1, spots_of(*face.space->coarse, tilted_gap, -1)),
          search(face, state.wear, wear_at, 1, high_spots)};
}

}  // namespace tribofem
