#include "lubrication/walls/housing.h"

#include <numeric>
#include <set>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "fem/solid/elastic_solid.h"

namespace tribofem {
namespace {

using Triangle = std::array<unsigned, 3>;

Error refusal(const std::string& why) { return bad_input(why, "housing"); }

Eigen::Vector3d vector_of(const Point3& point) { return Eigen::Vector3d(point.data()); }

Triangle sorted(Triangle corners) {
  std::sort(corners.begin(), corners.end());
  return corners;
}

std::set<Triangle> triangles_named(const SolidMesh& mesh, const std::vector<std::string>& names) {
  std::set<Triangle> found;
  for (const std::string& name : names) {
    if (mesh.faces.count(name) == 0) {
      std::vector<std::string> known;
      for (const auto& face : mesh.faces) known.push_back(quote(face.first));
      throw refusal("the mesh has no face named " + quote(name) + ". " +
                    (known.empty() ? "Name its faces as physical surfaces." : "It has " + join(known, ", ") + "."));
    }
    for (const Triangle& corners : mesh.faces.at(name)) found.insert(sorted(corners));
  }
  return found;
}

/// The cells that have each triangle for a side.
std::map<Triangle, std::vector<std::size_t>> sides_of(const SolidMesh& mesh) {
  std::map<Triangle, std::vector<std::size_t>> sides;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (std::size_t k = 0; k < 4; ++k) {
      const auto& corners = mesh.cells[cell];
      sides[sorted({corners[k], corners[(k + 1) % 4], corners[(k + 2) % 4]})].push_back(cell);
    }
  return sides;
}

double volume_of(const SolidMesh& mesh, const std::array<unsigned, 4>& corners) {
  const auto edge = [&](int k) -> Eigen::Vector3d {
    return vector_of(mesh.points[corners[k]]) - vector_of(mesh.points[corners[0]]);
  };
  const double volume = edge(1).cross(edge(2)).dot(edge(3)) / 6;
  if (!(std::abs(volume) > 1e-10 * edge(1).norm() * edge(2).norm() * edge(3).norm()))
    throw refusal("the mesh has a tetrahedron with no volume.");
  return volume;
}

/// Goes from the supports through the sides that cells share. A mere edge or corner would be a hinge.
void check_held(const SolidMesh& mesh, const std::set<Triangle>& supports, const std::set<Triangle>& bore) {
  const auto sides = sides_of(mesh);
  std::vector<std::vector<std::size_t>> neighbors(mesh.cells.size());
  for (const auto& side : sides) {
    const std::vector<std::size_t>& cells = side.second;
    if (cells.size() > 2) throw refusal("tetrahedra of the mesh overlap.");
    neighbors[cells.front()].push_back(cells.back());
    neighbors[cells.back()].push_back(cells.front());
  }
  for (const auto* face : {&bore, &supports})
    for (const Triangle& triangle : *face)
      if (sides.count(triangle) == 0 || sides.at(triangle).size() > 1)
        throw refusal("the bore and the supports must lie on the surface of the mesh's tetrahedra.");
  std::vector<std::size_t> pending;
  for (const Triangle& triangle : supports) {
    if (bore.count(triangle) > 0) throw refusal("the bore cannot be a support too.");
    pending.push_back(sides.at(triangle)[0]);
  }
  std::vector<bool> is_held(mesh.cells.size());
  while (!pending.empty()) {
    const std::size_t cell = pending.back();
    pending.pop_back();
    if (!is_held[cell]) pending.insert(pending.end(), neighbors[cell].begin(), neighbors[cell].end());
    is_held[cell] = true;
  }
  if (const auto loose = std::count(is_held.begin(), is_held.end(), false); loose > 0)
    throw refusal("the housing is not held: " + std::to_string(loose) + " of its " + std::to_string(is_held.size()) +
                  " tetrahedra are not joined to a support. Fuse its parts before they are meshed.");
}

struct BoreShape {
  Eigen::Vector3d center;
  double facet;  ///< the side of a square with the area of two of its triangles
};

/// The center is that of the circle that fits best.
BoreShape shape_of(const SolidMesh& mesh, const std::set<Triangle>& bore, double radius, double length) {
  Eigen::MatrixX3d points(3 * bore.size(), 3);
  Eigen::Index row = 0;
  double area = 0;
  for (const Triangle& triangle : bore) {
    for (const unsigned corner : triangle) points.row(row++) = vector_of(mesh.points[corner]);
    area += (points.row(row - 1) - points.row(row - 3)).cross(points.row(row - 2) - points.row(row - 3)).norm() / 2;
  }
  Eigen::MatrixX3d terms = 2 * points;
  terms.col(2).setConstant(radius);
  Eigen::Vector3d center = terms.colPivHouseholderQr().solve(points.leftCols(2).rowwise().squaredNorm());
  center[2] = (points.col(2).minCoeff() + points.col(2).maxCoeff()) / 2;
  const Eigen::VectorXd radii = (points.rowwise() - center.transpose()).leftCols(2).rowwise().norm();
  const double span = 2 * (points.col(2).maxCoeff() - center[2]);
  if (!(radii.maxCoeff() < 1.02 * radii.minCoeff())) throw refusal("the bore is no cylinder about an axis along z.");
  if (std::abs(radii.mean() / radius - 1) > 0.02 || span < 0.98 * length)
    throw refusal("the mesh's bore is " + to_text(2 * radii.mean()) + " m across and " + to_text(span) +
                  " m long, for a bearing of " + to_text(2 * radius) + " by " + to_text(length) + " m.");
  if (area < 0.95 * 2 * pi * radius * span) throw refusal("the bore's face does not go all round.");
  return {center, std::sqrt(2 * area / static_cast<double>(bore.size()))};
}

/// Its cells are turned the right way, and it keeps only the points that they use.
SolidMesh tidied(const SolidMesh& given) {
  SolidMesh mesh;
  std::map<unsigned, unsigned> kept;
  const auto keep = [&](unsigned& corner) {
    const auto [entry, is_new] = kept.emplace(corner, static_cast<unsigned>(kept.size()));
    if (is_new) mesh.points.push_back(given.points.at(corner));
    corner = entry->second;
  };
  for (std::array<unsigned, 4> corners : given.cells) {
    if (volume_of(given, corners) < 0) std::swap(corners[0], corners[1]);
    std::for_each(corners.begin(), corners.end(), keep);
    mesh.cells.push_back(corners);
  }
  mesh.faces = given.faces;
  for (auto& face : mesh.faces)
    for (Triangle& triangle : face.second)
      for (unsigned& corner : triangle) corner = kept.count(corner) > 0 ? kept[corner] : ~0U;
  return mesh;
}

/// The matrix of the modes, whole.
Eigen::MatrixXd solve_modes(MPI_Comm comm, const Housing& housing, const SolidMesh& mesh, const BoreShape& shape,
                            const BoreCompliance& modes) {
  const Solid solid(mesh);
  const std::set<Triangle> bore = triangles_named(mesh, {housing.bore});
  const std::set<Triangle> supports = triangles_named(mesh, housing.supports);
  const auto count = static_cast<Eigen::Index>(modes.size());
  ElasticSolid::Held held = ElasticSolid::Held::Zero(solid.node_count(), 3);
  Solid::Entries entries;
  solid.for_faces([&](const Solid::Samples& face) {
    const Triangle triangle{face.corners[0], face.corners[1], face.corners[2]};
    for (Eigen::Index k = 0; k < face.shapes.cols(); ++k)
      if (supports.count(triangle) > 0 && face.shapes.col(k).norm() > 1e-9) held.row(face.nodes[k]).setOnes();
    if (bore.count(triangle) == 0) return;
    for (const int axis : {0, 1}) {
      Eigen::MatrixXd pushes = Eigen::MatrixXd::Zero(face.weights.size(), count);
      for (Eigen::Index q = 0; q < pushes.rows(); ++q) {
        const Eigen::Vector3d at = face.positions.row(q).transpose() - shape.center;
        if (std::abs(at[2]) > modes.length / 2) continue;
        pushes.row(q) = face.weights[q] * at[axis] / at.head<2>().norm() *
                        Eigen::RowVectorXd::Map(modes.modes_at(std::atan2(at[1], at[0]), at[2]).data(), count);
      }
      for (Eigen::Index k = 0; k < face.shapes.cols(); ++k) {
        if (face.shapes.col(k).norm() < 1e-9) continue;
        const Eigen::RowVectorXd forces = face.shapes.col(k).transpose() * pushes;
        for (Eigen::Index mode = 0; mode < count; ++mode)
          entries.emplace_back(mode, axis * solid.node_count() + face.nodes[k], forces[mode]);
      }
    }
  });
  Solid::Sparse loads(count, held.size());
  loads.setFromTriplets(entries.begin(), entries.end());

  const ElasticSolid elastic(solid, housing.modulus, housing.poisson_ratio, held);
  std::vector<double> matrix(count * count);
  for (Eigen::Index mode = rank_of(comm); mode < count; mode += size_of(comm)) {
    const Eigen::VectorXd forces = loads.row(mode).transpose();
    const Eigen::VectorXd moved = elastic.displacements(forces.reshaped(solid.node_count(), 3)).reshaped();
    Eigen::VectorXd::Map(&matrix[mode * count], count) = loads * moved;
  }
  sum_over(comm, matrix);
  return Eigen::MatrixXd::Map(matrix.data(), count, count);
}

auto identity_of(const Housing& housing, double radius, double length) {
  return std::tuple(housing.mesh.points, housing.mesh.cells, housing.mesh.faces, housing.bore, housing.supports,
                    housing.modulus, housing.poisson_ratio, radius, length);
}

}  // namespace

std::vector<double> BoreCompliance::modes_at(double angle, double z) const {
  std::vector<double> modes;
  for (int degree = 0; degree < polynomials; ++degree) {
    const double along = std::sqrt((2 * degree + 1) / (pi * radius * length)) *
                         std::legendre(degree, std::clamp(2 * z / length, -1.0, 1.0));
    modes.push_back(along / std::sqrt(2.0));
    for (int wave = 1; wave <= waves; ++wave)
      modes.insert(modes.end(), {along * std::cos(wave * angle), along * std::sin(wave * angle)});
  }
  return modes;
}

BoreCompliance BoreCompliance::centered() const {
  BoreCompliance copy = *this;
  for (std::size_t column = 0; column < size(); ++column)
    for (const std::size_t row : {1, 2}) copy.matrix[column * size() + row] = row == column ? -local : 0;
  return copy;
}

bool BoreCompliance::is_symmetric() const {
  const std::size_t around = 2 * waves + 1;
  double largest = 0;
  for (std::size_t k = 0; k < matrix.size(); ++k)
    if ((k / size() / around + k % size() / around) % 2 == 1) largest = std::max(largest, std::abs(matrix[k]));
  // A symmetric part's mesh is not quite so. That shows as about a hundredth of what a short wave gives way.
  return largest < 0.2 * local;
}

void check_housing(const Housing& housing, double radius, double length) {
  if (housing.mesh.cells.empty()) throw refusal("the mesh has no tetrahedra. Mesh its volume, with 'gmsh -3'.");
  if (!(housing.modulus > 0 && housing.poisson_ratio > -1 && housing.poisson_ratio < 0.5))
    throw refusal("a housing needs a modulus above 0, and a Poisson ratio below 0.5.");
  const SolidMesh mesh = tidied(housing.mesh);
  const std::set<Triangle> bore = triangles_named(mesh, {housing.bore});
  check_held(mesh, triangles_named(mesh, housing.supports), bore);
  shape_of(mesh, bore, radius, length);
}

std::shared_ptr<const BoreCompliance> condense(MPI_Comm comm, const Housing& housing, double radius, double length) {
  static std::pair<decltype(identity_of(housing, radius, length)), std::shared_ptr<const BoreCompliance>> last;
  auto identity = identity_of(housing, radius, length);
  if (!any_over(comm, !last.second || last.first != identity)) return last.second;

  // Quadratic elements show a wave that is two of them long.
  const SolidMesh mesh = tidied(housing.mesh);
  const BoreShape shape = shape_of(mesh, triangles_named(mesh, {housing.bore}), radius, length);
  BoreCompliance found{radius, length, std::clamp(static_cast<int>(pi * radius / shape.facet), 4, 32),
                       std::clamp(static_cast<int>(length / shape.facet) + 1, 3, 7)};
  Eigen::MatrixXd matrix = solve_modes(comm, housing, mesh, shape, found);
  const Eigen::VectorXd compliances = matrix.selfadjointView<Eigen::Lower>().eigenvalues();
  found.local = std::max(compliances.minCoeff(), 1e-6 * compliances.maxCoeff());
  found.softest = matrix.diagonal().segment(3, 2 * found.waves - 2).maxCoeff();
  matrix.diagonal().array() -= found.local;
  found.matrix.assign(matrix.data(), matrix.data() + matrix.size());
  last = {std::move(identity), std::make_shared<const BoreCompliance>(std::move(found))};
  return last.second;
}

}  // namespace tribofem
