#include "contact/finite_element/surface.h"

#include "core/errors.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

struct Sample {
  double position;
  double pressure;
  double weight;  ///< the length that the node stands for
};

/// The pressure at the nodes of a line along an axis.
std::vector<Sample> samples_along(const ContactSurface& surface, int axis, const Vec3& through) {
  const int across = 1 - axis;
  const int stride = axis == 0 ? 1 : surface.degree() + 1;
  std::vector<Sample> samples;
  for (const auto& face : surface.faces()) {
    const Brick& brick = face.brick;
    if (brick.size(across) > 0 && (through[across] < brick.low[across] || through[across] >= brick.high[across]))
      continue;
    const LineValues& weights = LineBasis::of_degree(surface.degree()).lobatto_weights;
    const double noise = 1e-9 * face.highest_pressure();
    for (int i = 0; i <= surface.degree(); ++i) {
      Vec3 at = through;
      at[axis] = surface.place(face, i * stride)[axis];
      const double pressure = surface.interpolate_linearly(face, face.pressure, at);
      samples.push_back({at[axis], pressure > noise ? pressure : 0, weights[i] * brick.size(axis)});
    }
  }
  std::sort(samples.begin(), samples.end(), [](Sample a, Sample b) { return a.position < b.position; });
  std::vector<Sample> distinct;
  for (const Sample& sample : samples)
    if (!distinct.empty() && distinct.back().position == sample.position)
      distinct.back().weight += sample.weight;
    else
      distinct.push_back(sample);
  return distinct;
}

struct Edge {
  double position;
  double doubt = 0;  ///< how far off it may be, if it could not be extrapolated
};

/// The edge beyond the last sample in contact, going by `step`. The pressure of any smooth contact ends like a square
/// root, so its square is smooth: a parabola through the samples further in is followed to its zero.
Edge edge_beyond(const std::vector<Sample>& samples, int last, int step, int degree) {
  const auto exists = [&](int i) { return i >= 0 && i < static_cast<int>(samples.size()); };
  if (!exists(last + step)) return {samples[last].position};
  const double spacing = samples[last + step].position - samples[last].position;
  std::vector<double> powers(9);  // the normal equations of c0 + c1 s + c2 s^2
  std::vector<double> moments(3);
  int used = 0;
  for (int k = 1, i = last - step; k <= 2 * degree + 1 && exists(i) && samples[i].pressure > 0; ++k, i -= step) {
    const double s = (samples[i].position - samples[last].position) / spacing;
    const double y = square(samples[i].pressure / samples[last - step].pressure);
    for (int n = 0; n < 9; ++n) powers[n] += samples[i].weight / std::abs(spacing) * std::pow(s, n / 3 + n % 3);
    for (int n = 0; n < 3; ++n) moments[n] += samples[i].weight / std::abs(spacing) * y * std::pow(s, n);
    ++used;
  }
  if (const std::vector<double> c = solve_dense(powers, moments); used >= 3 && !c.empty()) {
    const double found = 2 * c[0] / (std::sqrt(c[1] * c[1] - 4 * c[0] * c[2]) - c[1]);
    if (found > -1 && found < 2) return {samples[last].position + found * spacing};
  }
  return {samples[last].position + spacing / 2, std::abs(spacing)};
}

/// The stretches of a line that touch.
std::vector<std::pair<Edge, Edge>> stretches_along(const ContactSurface& surface, int axis, const Vec3& through) {
  const std::vector<Sample> samples = samples_along(surface, axis, through);
  std::vector<std::pair<Edge, Edge>> stretches;
  const int count = static_cast<int>(samples.size());
  for (int i = 0; i < count; ++i) {
    if (samples[i].pressure == 0) continue;
    if (i == 0 || samples[i - 1].pressure == 0)
      stretches.emplace_back(edge_beyond(samples, i, -1, surface.degree()), Edge{});
    if (i == count - 1 || samples[i + 1].pressure == 0)
      stretches.back().second = edge_beyond(samples, i, 1, surface.degree());
  }
  return stretches;
}

ContactPatch measure_strips(const ContactModel& model, const ContactSurface& surface) {
  const auto strips = stretches_along(surface, 0, {});
  ContactPatch patch;
  const Edge first = model.mirrored[0] ? Edge{0} : strips.front().first;
  patch.extent = {{first.position, 0, 0}, {strips.back().second.position, 0, 0}};
  patch.extent_doubt[0] = first.doubt + strips.back().second.doubt;
  const bool revolved = model.kinematics == Kinematics::axisymmetric;
  for (const auto& [start, end] : strips) {
    const double from = start.position;
    const double to = end.position;
    patch.strips.push_back({{from, 0, 0}, {to, 0, 0}});
    patch.area_doubt += model.multiplicity() * (start.doubt + end.doubt) * (revolved ? to : 1);
    patch.area += model.multiplicity() * (to - from) * (revolved ? (from + to) / 2 : 1);
    if (!model.mirrored[0] || from > 0) patch.edges.push_back({from, 0, 0});
    patch.edges.push_back({to, 0, 0});
  }
  patch.in_one_piece = patch.edges.size() == (model.mirrored[0] ? 1 : 2);
  return patch;
}

/// The most heavily loaded of the nodes in contact that lie within `slack` of the furthest in a direction.
Vec3 outer_node(const ContactSurface& surface, int axis, double sign, double slack) {
  std::vector<std::pair<double, Vec3>> loaded;
  double furthest = -infinity;
  for (const auto& face : surface.faces())
    for (int i = 0; i < static_cast<int>(face.pressure.size()); ++i)
      if (face.pressure[i] > 0) {
        loaded.emplace_back(face.pressure[i], surface.place(face, i));
        furthest = std::max(furthest, sign * loaded.back().second[axis]);
      }
  std::pair<double, Vec3> best{};
  for (const auto& node : loaded)
    if (sign * node.second[axis] >= furthest - slack) best = std::max(best, node);
  return best.second;
}

/// The outermost node may lie to one side of the patch's tip, so the line through the nodes behind it is tried too.
/// Returns the edge and its doubt.
std::pair<Vec3, double> outermost_edge(const ContactSurface& surface, int axis, double sign) {
  const Vec3 outermost = outer_node(surface, axis, sign, 0);
  std::optional<std::pair<Vec3, double>> best;
  for (Vec3 edge : {outermost, outer_node(surface, axis, sign, surface.face_at(outermost)->brick.size(axis))}) {
    const auto stretches = stretches_along(surface, axis, edge);
    if (stretches.empty()) continue;
    const Edge found = sign > 0 ? stretches.back().second : stretches.front().first;
    edge[axis] = found.position;
    if (!best || sign * edge[axis] > sign * best->first[axis]) best = {edge, found.doubt};
  }
  return best.value_or(std::pair{outermost, surface.face_at(outermost)->brick.size(axis)});
}

/// The sum of chords along x, which crowd towards the ends, where their length changes fastest.
double area_by_chords(const ContactSurface& surface, const Brick& extent) {
  constexpr int chords = 200;
  double area = 0;
  for (int i = 0; i < chords; ++i) {
    const double angle = pi * (i + 0.5) / chords;
    for (const auto& [from, to] : stretches_along(surface, 0, extent.point({0, (1 - std::cos(angle)) / 2, 0})))
      area += (to.position - from.position) * extent.size(1) * std::sin(angle) * pi / (2 * chords);
  }
  return area;
}

}  // namespace

ContactPatch measure_patch(const ContactModel& model, const ContactSurface& surface) {
  if (!(surface.peak().value > 0))
    throw not_converged("no node of the mesh carries the load. Check the profile for a spike.");
  if (model.dimension() == 2) return measure_strips(model, surface);
  ContactPatch patch;
  for (int axis = 0; axis < 2; ++axis)
    for (const double sign : {-1.0, 1.0}) {
      if (sign < 0 && model.mirrored[axis]) continue;
      const auto [edge, doubt] = outermost_edge(surface, axis, sign);
      patch.edges.push_back(edge);
      patch.extent_doubt[axis] += doubt;
      (sign > 0 ? patch.extent.high : patch.extent.low)[axis] = patch.edges.back()[axis];
    }
  patch.area = model.multiplicity() * area_by_chords(surface, patch.extent);
  return patch;
}

}  // namespace tribofem
