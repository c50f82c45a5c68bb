#include "clutch/wet/land_mesh.h"

#include <numeric>

#include "clutch/wear/face.h"
#include "fem/adaptive_mesh.h"
#include "lubrication/reynolds/equation.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A face that is the same all round is solved as so many sectors. Waves are sought up to one fewer.
constexpr int round_sectors = 72;

std::vector<double> gaps_at(const PlaneFunction& gap, const std::vector<Vec2>& points) {
  std::vector<double> gaps(points.size());
  if (gap) for_each_foreseen(points.size(), [&](std::size_t k) { gaps[k] = gap_at(gap, points[k]); });
  return gaps;
}

/// A land's pressure falls to its edges over about the ring's width, and a soft land's over much less.
std::vector<double> shares_around(const WetFace& face, const GroovedRing& ring, const LandMesh::Fineness& fineness) {
  if (fineness.cells_around) return even_lines(0, 1, std::max(*fineness.cells_around, 3));
  const double finer = std::pow(1.6, fineness.level);
  const double span = pi * (ring.inner_radius + ring.outer_radius) / (ring.is_plain() ? face.sectors : ring.grooves);
  const double width = (ring.outer_radius - ring.inner_radius) / span;
  const double largest = (face.gap ? std::clamp(width, 1.0 / 24, 1.0 / 8) : 1.0 / 3) / finer;
  if (ring.is_plain())
    return even_lines(0, 1, face.sectors == round_sectors ? 3 : static_cast<int>(std::ceil(1 / largest)));
  return graded_lines({0, 1}, std::min(std::min(width, 1.0) / (fineness.has_edge_layers ? 24 : 5) / finer, largest),
                      largest);
}

/// Samples the gap at the nodes, and returns the rms of what they miss of it.
double sample_gap(const PlaneFunction& gap, const ElementSpace& space, VectorXd& gaps) {
  const Nodal nodal = gaps_at(gap, space.node_positions());
  gaps = as_vector(nodal);
  std::vector<Vec2> points;
  space.for_gauss_points([&](std::size_t, const auto& point) { points.push_back(point.position); });
  const VectorXd misses = as_vector(gaps_at(gap, points)) - as_vector(values_at_gauss_points(space, nodal));
  return misses.norm() / std::sqrt(misses.size());
}

}  // namespace

double WetFace::area() const {
  const auto* ring = std::get_if<GroovedRing>(&outline);
  if (ring == nullptr) return std::get<CoarseMesh>(outline).area();
  const int count = std::max(ring->repeats(), 1);
  return count *
         sector_mesh(*ring, count, even_lines(ring->inner_radius, ring->outer_radius, 16), even_lines(0, 1, 4)).area();
}

// The points at which the gap stands out are tried first, so that a wrong count fails at once.
int sectors_of(const WetFace& face) {
  const auto* ring = std::get_if<GroovedRing>(&face.outline);
  if (ring == nullptr) return 1;
  const int most = ring->is_plain() ? round_sectors : ring->repeats();
  if (!face.gap) return most;
  constexpr int samples = 8000;
  constexpr double golden_angle = 2.399963229728653;
  std::vector<Vec2> points(samples);
  for (int k = 0; k < samples; ++k)
    points[k] = (ring->inner_radius + (ring->outer_radius - ring->inner_radius) * (k + 0.5) / samples) *
                direction(k * golden_angle);
  const VectorXd gaps = as_vector(gaps_at(face.gap, points));
  const VectorXd deviations = (gaps.array() - gaps.mean()).abs();
  std::vector<int> order(samples);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return deviations[a] > deviations[b]; });
  const auto repeats_after = [&](double angle) {
    return std::all_of(order.begin(), order.end(), [&](int k) {
      return std::abs(face.gap(turned(points[k], angle)) - gaps[k]) <= 1e-6 * deviations[order[0]] + 1e-15;
    });
  };
  if (ring->is_plain() && repeats_after(1)) return round_sectors;
  for (int count = ring->is_plain() ? most - 1 : most; count > 1; --count)
    if (ring->repeats() % count == 0 && repeats_after(2 * pi / count)) return count;
  return 1;
}

LandMesh::LandMesh(const WetFace& face, const Fineness& fineness) : sectors(face.sectors) {
  // A mesh that is given goes to a higher degree first, and is then halved.
  const auto* ring = std::get_if<GroovedRing>(&face.outline);
  const bool is_given = ring == nullptr || ring->waffle_pitch > 0;
  const int degree = fineness.degree.value_or(is_given && fineness.level > 0 ? 3 : 2);
  AdaptiveMesh mesh(MPI_COMM_SELF, ring == nullptr ? std::get<CoarseMesh>(face.outline)
                                                   : sector_mesh(*ring, sectors, fineness.radii,
                                                                 shares_around(face, *ring, fineness)));
  if (const int splits = is_given ? fineness.level - (fineness.degree ? 0 : 1) : 0; splits + fineness.splits > 0)
    mesh.refine_everywhere(std::max(splits, 0) + fineness.splits);
  space = mesh.space(degree);
  missed_gap = sample_gap(face.gap, *space, gaps);
  areas = sectors * as_vector(space->node_areas());
  radii.resize(areas.size());
  const std::vector<Vec2> positions = space->node_positions();
  std::transform(positions.begin(), positions.end(), radii.begin(), [](Vec2 at) { return norm(at); });
}

// The two meshes need not match, so a cell is cut into pieces that are small against the line's cells.
MatrixXd LandMesh::onto(const ElementLine& line) const {
  const std::vector<double> sizes = line.cell_sizes();
  const double piece = *std::min_element(sizes.begin(), sizes.end()) / 4;
  const LineBasis& rule = LineBasis::of_degree(3);
  const int n = space->basis().size;
  MatrixXd integrals = MatrixXd::Zero(line.size(), areas.size());
  for (int cell = 0; cell < space->cell_count(); ++cell) {
    const MappedPoint middle = space->map(cell, {0.5, 0.5});
    const auto points_along = [&](Vec2 side) {
      const double reach = std::abs(dot(side, middle.position)) / norm(middle.position);
      const int pieces = std::clamp(static_cast<int>(std::ceil(reach / piece)), 1, 12);
      std::vector<std::pair<double, double>> points;
      for (int k = 0; k < pieces; ++k)
        for (int q = 0; q < rule.size; ++q)
          points.emplace_back((k + rule.points[q]) / pieces, rule.weights[q] / pieces);
      return points;
    };
    for (const auto& [u, u_weight] : points_along(middle.along_u))
      for (const auto& [v, v_weight] : points_along(middle.along_v)) {
        const MappedPoint point = space->map(cell, {u, v});
        const double radius = std::clamp(norm(point.position), line.ends.front(), line.ends.back());
        const VectorXd shapes = u_weight * v_weight * std::abs(point.area()) * line.shapes_at(radius);
        const LineValues along_u = space->basis().values_at(u);
        const LineValues along_v = space->basis().values_at(v);
        for (int k = 0; k < n * n; ++k)
          integrals.col(space->nodes_of(cell)[k]) += along_u[k % n] * along_v[k / n] * shapes;
      }
  }
  // So that no force and no heat is lost on the way.
  return integrals * areas.cwiseQuotient(integrals.colwise().sum().transpose()).asDiagonal();
}

}  // namespace tribofem
