// For all v:   integral of k grad T . grad v + integral over back and rims of h T v + sum over the points of
//              (conductance T - supply) v = 0
#include "lubrication/thermal/pad_conduction.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q_cache.h>
#include <deal.II/grid/tria.h>

#include <deal.II/grid/tria_description.h>
#include <Eigen/Dense>
#include <Eigen/Sparse>
#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "fem/adaptive_mesh.h"
#include "fem/probing.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {
namespace {

using Sparse = Eigen::SparseMatrix<double, Eigen::RowMajor, PetscInt>;
using Entries = std::vector<Eigen::Triplet<double, PetscInt>>;
using Cell = dealii::DoFHandler<3>::active_cell_iterator;

/// Each cell of the face, with a pile of hexahedra behind it that grow toward the back.
class Block {
 public:
  Block(const ConductingPad& pad, const PadFace& face, int splits)
      : radius_(face.radius), is_endless_(face.is_endless), pile_(2 + splits) {
    AdaptiveMesh plane(MPI_COMM_SELF, face.mesh);
    plane.refine_everywhere(splits);
    face_ = plane.space(1);
    for (int level = 0; level <= pile_; ++level)
      depths_.push_back(pad.thickness * (std::pow(3.0, level) - 1) / (std::pow(3.0, pile_) - 1));

    // These vertices only tell which cells meet; the mapping gives the shape.
    const int corners = face_->node_count();
    std::vector<dealii::Point<3>> vertices(corners * depths_.size());
    std::vector<dealii::CellData<3>> cells;
    for (int cell = 0; cell < face_->cell_count(); ++cell)
      for (int level = 0; level < pile_; ++level) {
        dealii::CellData<3>& data = cells.emplace_back();
        for (int v = 0; v < 8; ++v) {
          data.vertices[v] = (level + v / 4) * corners + face_->nodes_of(cell)[v % 4];
          vertices[data.vertices[v]] =
              point(cell, level, {v % 2 == 1 ? 1.0 : 0.0, v % 4 >= 2 ? 1.0 : 0.0, v >= 4 ? 1.0 : 0.0});
        }
      }
    mesh.create_triangulation(vertices, cells, {});
    const std::vector<dealii::Point<3>> units = dealii::FE_Q<3>(2).get_unit_support_points();
    mapping.initialize(mesh, [&](const dealii::Triangulation<3>::cell_iterator& cell) {
      std::vector<dealii::Point<3>> points;
      points.reserve(units.size());
      for (const auto& unit : units) points.push_back(point(cell->index() / pile_, cell->index() % pile_, unit));
      return points;
    });
  }

  const ElementSpace& face() const { return *face_; }
  /// Whether a side of a cell is open to the surroundings.
  bool is_open(const Cell& cell, unsigned side) const {
    constexpr unsigned toward_film = 4;
    if (side == toward_film || !cell->at_boundary(side)) return false;
    if (side > toward_film || !is_endless_) return true;
    const CoarseMesh& coarse = *face_->coarse;
    return !faces(coarse, coarse.cells[face_->cells[cell->index() / pile_].coarse_cell].parts[side], "side");
  }
  int cell_behind(int face_cell) const { return face_cell * pile_; }

  dealii::Triangulation<3> mesh;
  dealii::MappingQCache<3> mapping{2};

 private:
  dealii::Point<3> point(int cell, int level, const dealii::Point<3>& unit) const {
    const auto [x, y] = face_->map(cell, {unit[0], unit[1]}).position;
    const double depth = depths_[level] + unit[2] * (depths_[level + 1] - depths_[level]);
    if (!radius_) return {x, y, depth};
    return {x, (*radius_ + depth) * std::sin(y / *radius_), (*radius_ + depth) * std::cos(y / *radius_)};
  }

  std::optional<double> radius_;
  bool is_endless_;
  int pile_;
  std::shared_ptr<const ElementSpace> face_;
  std::vector<double> depths_;
};

std::vector<dealii::types::global_dof_index> unknowns_of(const Cell& cell) {
  std::vector<dealii::types::global_dof_index> unknowns(cell->get_fe().n_dofs_per_cell());
  cell->get_dof_indices(unknowns);
  return unknowns;
}

Sparse conduction_matrix(const ConductingPad& pad, const Block& block, const dealii::DoFHandler<3>& dofs,
                         std::vector<double>& losses) {
  const dealii::FiniteElement<3>& element = dofs.get_fe();
  dealii::FEValues<3> values(block.mapping, element, dealii::QGauss<3>(element.degree + 1),
                             dealii::update_gradients | dealii::update_JxW_values);
  dealii::FEFaceValues<3> on_face(block.mapping, element, dealii::QGauss<2>(element.degree + 1),
                                  dealii::update_values | dealii::update_JxW_values);
  const unsigned size = element.n_dofs_per_cell();
  Eigen::MatrixXd gradients(3 * values.n_quadrature_points, size);
  Eigen::MatrixXd shapes(on_face.n_quadrature_points, size);
  Entries entries;
  for (const Cell& cell : dofs.active_cell_iterators()) {
    const auto unknowns = unknowns_of(cell);
    values.reinit(cell);
    for (const unsigned q : values.quadrature_point_indices()) {
      const double weight = std::sqrt(pad.conductivity * values.JxW(q));
      for (unsigned i = 0; i < size; ++i)
        for (unsigned axis = 0; axis < 3; ++axis) gradients(3 * q + axis, i) = weight * values.shape_grad(i, q)[axis];
    }
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(size, size);
    own.selfadjointView<Eigen::Lower>().rankUpdate(gradients.transpose());
    for (const unsigned side : cell->face_indices()) {
      if (!block.is_open(cell, side)) continue;
      on_face.reinit(cell, side);
      for (const unsigned q : on_face.quadrature_point_indices())
        for (unsigned i = 0; i < size; ++i) {
          const double weight = pad.heat_transfer * on_face.JxW(q);
          shapes(q, i) = std::sqrt(weight) * on_face.shape_value(i, q);
          losses[unknowns[i]] += weight * on_face.shape_value(i, q);
        }
      own.selfadjointView<Eigen::Lower>().rankUpdate(shapes.transpose());
    }
    for (unsigned j = 0; j < size; ++j)
      for (unsigned i = j; i < size; ++i)
        entries.emplace_back(std::max(unknowns[i], unknowns[j]), std::min(unknowns[i], unknowns[j]), own(i, j));
  }
  Sparse lower(dofs.n_dofs(), dofs.n_dofs());
  lower.setFromTriplets(entries.begin(), entries.end());
  return lower.selfadjointView<Eigen::Lower>();
}

/// From the unknowns to the temperatures at points of the face.
Sparse sampling_matrix(const Block& block, const dealii::DoFHandler<3>& dofs, const std::vector<Vec2>& points) {
  const dealii::FiniteElement<3>& element = dofs.get_fe();
  std::vector<bool> found(points.size());
  Entries entries;
  locate(block.face(), points, [&](std::size_t point, int cell, Vec2 reference) {
    if (found[point]) return;
    found[point] = true;
    const auto unknowns = unknowns_of(Cell(&block.mesh, 0, block.cell_behind(cell), &dofs));
    for (unsigned i = 0; i < unknowns.size(); ++i)
      if (element.unit_support_point(i)[2] == 0)
        entries.emplace_back(point, unknowns[i], element.shape_value(i, {reference.x, reference.y, 0}));
  });
  invariant(std::count(found.begin(), found.end(), false) == 0, "the film lies on the metal's face");
  Sparse sampling(static_cast<Eigen::Index>(points.size()), dofs.n_dofs());
  sampling.setFromTriplets(entries.begin(), entries.end());
  return sampling;
}

int splits_for(const PadFace& face, const ElementSpace& film, int degree) {
  constexpr double most_unknowns = 120'000;
  double largest = 0;
  for (const Patch& patch : film.cells) largest = std::max(largest, patch.size);
  largest = max_over(film.comm, largest);
  const double film_cells = sum_over(film.comm, film.cell_count());
  for (int splits = 1;; ++splits) {
    const double cells = std::ldexp(face.mesh.cells.size(), 2 * splits);
    if (std::ldexp(largest, splits) > 1 || cells > 1.3 * film_cells ||
        cells * (2 + splits) * cube(degree) > most_unknowns)
      return splits - 1;
  }
}

petsc::Matrix for_petsc(const Sparse& matrix) {
  return petsc::from_rows(MPI_COMM_SELF, static_cast<PetscInt>(matrix.cols()),
                          {matrix.outerIndexPtr(), matrix.outerIndexPtr() + matrix.rows() + 1},
                          {matrix.innerIndexPtr(), matrix.innerIndexPtr() + matrix.nonZeros()},
                          {matrix.valuePtr(), matrix.valuePtr() + matrix.nonZeros()});
}

}  // namespace

PadConduction::PadConduction(const ConductingPad& pad, const PadFace& face, const ElementSpace& film,
                             const std::vector<Vec2>& points, const std::vector<double>& conductances) {
  const int degree = std::max(film.degree, 2);
  const Block block(pad, face, splits_for(face, film, degree));
  const dealii::FE_Q<3> element(degree);
  dealii::DoFHandler<3> dofs(block.mesh);
  dofs.distribute_dofs(element);
  losses_.resize(dofs.n_dofs());
  const Sparse sampling = sampling_matrix(block, dofs, points);
  const Sparse weighted = Eigen::VectorXd::Map(conductances.data(), sampling.rows()).asDiagonal() * sampling;
  // Eigen sorts the entries of each row as it transposes.
  const Sparse whole = Sparse(conduction_matrix(pad, block, dofs, losses_).transpose()) +
                       Sparse(Sparse(sampling.transpose()) * weighted);
  at_points_ = for_petsc(sampling);
  solver_ = petsc::factorized(for_petsc(whole), petsc::System::solid);
}

PadConduction::Solution PadConduction::solve(const std::vector<double>& supplies) const {
  std::vector<double> rises(losses_.size());
  petsc::solve(solver_, petsc::multiply(at_points_, supplies, true).data(), rises.data());
  return {petsc::multiply(at_points_, rises), std::inner_product(rises.begin(), rises.end(), losses_.begin(), 0.0)};
}

}  // namespace tribofem
