#include "fem/solid/solid.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/fe/mapping_q_cache.h>
#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>

namespace tribofem {
namespace {

using Cell = dealii::DoFHandler<3>::active_cell_iterator;

dealii::Point<3> to_point(const Point3& at) { return {at[0], at[1], at[2]}; }

const auto value_flags = dealii::update_values | dealii::update_JxW_values | dealii::update_quadrature_points;

void read_values(const dealii::FEValuesBase<3>& values, Solid::Samples& samples) {
  samples.weights.resize(values.n_quadrature_points);
  samples.positions.resize(values.n_quadrature_points, 3);
  samples.shapes.resize(values.n_quadrature_points, values.dofs_per_cell);
  for (const unsigned q : values.quadrature_point_indices()) {
    samples.weights[q] = values.JxW(q);
    for (unsigned axis = 0; axis < 3; ++axis) samples.positions(q, axis) = values.quadrature_point(q)[axis];
    for (const unsigned i : values.dof_indices()) samples.shapes(q, i) = values.shape_value(i, q);
  }
}

std::vector<int> unknowns_of(const Cell& cell) {
  std::vector<dealii::types::global_dof_index> unknowns(cell->get_fe().n_dofs_per_cell());
  cell->get_dof_indices(unknowns);
  return {unknowns.begin(), unknowns.end()};
}

}  // namespace

struct Solid::Parts {
  dealii::Triangulation<3> mesh;
  std::unique_ptr<dealii::Mapping<3>> mapping;
  std::unique_ptr<dealii::FiniteElement<3>> element;
  dealii::DoFHandler<3> dofs{mesh};
  dealii::Quadrature<3> in_cell;
  dealii::Quadrature<2> on_face;

  void for_cells(const dealii::Quadrature<3>& points, const Visit& visit) const {
    dealii::FEValues<3> values(*mapping, *element, points, value_flags | dealii::update_gradients);
    Samples samples;
    for (const Cell& cell : dofs.active_cell_iterators()) {
      values.reinit(cell);
      samples.cell = cell->index();
      samples.nodes = unknowns_of(cell);
      read_values(values, samples);
      for (unsigned axis = 0; axis < 3; ++axis) {
        samples.slopes[axis].resizeLike(samples.shapes);
        for (const unsigned i : values.dof_indices())
          for (const unsigned q : values.quadrature_point_indices())
            samples.slopes[axis](q, i) = values.shape_grad(i, q)[axis];
      }
      visit(samples);
    }
  }
};

Solid::Solid(const std::vector<std::array<unsigned, 8>>& cells, int degree,
             const std::function<Point3(int, const Point3&)>& place)
    : parts_(std::make_unique<Parts>()) {
  std::vector<dealii::Point<3>> vertices;
  std::vector<dealii::CellData<3>> data(cells.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    for (unsigned v = 0; v < 8; ++v) {
      const unsigned vertex = data[cell].vertices[v] = cells[cell][v];
      vertices.resize(std::max<std::size_t>(vertices.size(), vertex + 1));
      vertices[vertex] =
          to_point(place(static_cast<int>(cell), {v % 2 == 1 ? 1.0 : 0.0, v % 4 >= 2 ? 1.0 : 0.0, v >= 4 ? 1.0 : 0.0}));
    }
  parts_->mesh.create_triangulation(vertices, data, {});
  auto mapping = std::make_unique<dealii::MappingQCache<3>>(2);
  const std::vector<dealii::Point<3>> units = dealii::FE_Q<3>(2).get_unit_support_points();
  mapping->initialize(parts_->mesh, [&](const dealii::Triangulation<3>::cell_iterator& cell) {
    std::vector<dealii::Point<3>> points;
    points.reserve(units.size());
    for (const auto& unit : units) points.push_back(to_point(place(cell->index(), {unit[0], unit[1], unit[2]})));
    return points;
  });
  parts_->mapping = std::move(mapping);
  parts_->element = std::make_unique<dealii::FE_Q<3>>(degree);
  parts_->in_cell = dealii::QGauss<3>(degree + 1);
  parts_->on_face = dealii::QGauss<2>(degree + 1);
  number_nodes();
}

Solid::Solid(const SolidMesh& mesh) : parts_(std::make_unique<Parts>()) {
  std::vector<dealii::Point<3>> vertices(mesh.points.size());
  std::transform(mesh.points.begin(), mesh.points.end(), vertices.begin(), to_point);
  std::vector<dealii::CellData<3>> data(mesh.cells.size());
  for (std::size_t cell = 0; cell < data.size(); ++cell)
    data[cell].vertices.assign(mesh.cells[cell].begin(), mesh.cells[cell].end());
  parts_->mesh.create_triangulation(vertices, data, {});
  parts_->mapping = std::make_unique<dealii::MappingFE<3>>(dealii::FE_SimplexP<3>(1));
  parts_->element = std::make_unique<dealii::FE_SimplexP<3>>(2);
  parts_->in_cell = dealii::QGaussSimplex<3>(2);
  parts_->on_face = dealii::QGaussSimplex<2>(3);
  number_nodes();
}

Solid::~Solid() = default;

void Solid::number_nodes() {
  parts_->dofs.distribute_dofs(*parts_->element);
  nodes_.resize(parts_->dofs.n_dofs(), 3);
  dealii::FEValues<3> values(*parts_->mapping, *parts_->element,
                             dealii::Quadrature<3>(parts_->element->get_unit_support_points()),
                             dealii::update_quadrature_points);
  for (const Cell& cell : parts_->dofs.active_cell_iterators()) {
    values.reinit(cell);
    const std::vector<int> unknowns = unknowns_of(cell);
    for (const unsigned k : values.dof_indices())
      for (unsigned axis = 0; axis < 3; ++axis) nodes_(unknowns[k], axis) = values.quadrature_point(k)[axis];
  }
}

int Solid::cell_count() const { return static_cast<int>(parts_->mesh.n_active_cells()); }

std::vector<int> Solid::nodes_of(int cell) const { return unknowns_of(Cell(&parts_->mesh, 0, cell, &parts_->dofs)); }

Point3 Solid::unit_of(std::size_t k) const {
  const dealii::Point<3> unit = parts_->element->unit_support_point(k);
  return {unit[0], unit[1], unit[2]};
}

void Solid::for_cells(const Visit& visit) const { parts_->for_cells(parts_->in_cell, visit); }

void Solid::for_nodes(const Visit& visit) const {
  const std::vector<dealii::Point<3>>& units = parts_->element->get_unit_support_points();
  parts_->for_cells({units, std::vector<double>(units.size(), 1.0)}, visit);
}

void Solid::for_faces(const Visit& visit) const {
  dealii::FEFaceValues<3> values(*parts_->mapping, *parts_->element, parts_->on_face, value_flags);
  Samples samples;
  for (const Cell& cell : parts_->dofs.active_cell_iterators())
    for (const unsigned side : cell->face_indices()) {
      if (!cell->at_boundary(side)) continue;
      values.reinit(cell, side);
      samples.cell = cell->index();
      samples.side = static_cast<int>(side);
      samples.nodes = unknowns_of(cell);
      samples.corners.clear();
      for (const unsigned v : cell->face(side)->vertex_indices())
        samples.corners.push_back(cell->face(side)->vertex_index(v));
      std::sort(samples.corners.begin(), samples.corners.end());
      read_values(values, samples);
      visit(samples);
    }
}

std::vector<std::int64_t> Solid::drawn_cells(std::int64_t first) const {
  const unsigned degree = parts_->element->degree;
  const unsigned row = degree + 1;
  const std::vector<unsigned> in_order = dealii::FETools::lexicographic_to_hierarchic_numbering<3>(degree);
  std::vector<std::int64_t> corners;
  for (int cell = 0; cell < cell_count(); ++cell) {
    const std::vector<int> nodes = nodes_of(cell);
    for (unsigned k = 0; k < degree * degree * degree; ++k) {
      const unsigned low = k % degree + row * (k / degree % degree + row * (k / (degree * degree)));
      for (const unsigned level : {low, low + row * row})
        for (const unsigned step : {0U, 1U, row + 1, row}) corners.push_back(first + nodes[in_order[level + step]]);
    }
  }
  return corners;
}

void Solid::add_sample(PetscInt row, int cell, const Point3& unit, Entries& entries) const {
  const std::vector<int> unknowns = nodes_of(cell);
  const bool is_on_end = unit[2] == 0 || unit[2] == 1;  // then most shapes vanish
  for (unsigned k = 0; k < unknowns.size(); ++k) {
    if (is_on_end && unit_of(k)[2] != unit[2]) continue;
    const double shape = parts_->element->shape_value(k, to_point(unit));
    if (std::abs(shape) > 1e-13) entries.emplace_back(row, unknowns[k], shape);
  }
}

void add_lower(const Eigen::MatrixXd& block, const std::vector<int>& unknowns, Solid::Entries& entries) {
  for (Eigen::Index j = 0; j < block.cols(); ++j)
    for (Eigen::Index i = j; i < block.rows(); ++i)
      entries.emplace_back(std::max(unknowns[i], unknowns[j]), std::min(unknowns[i], unknowns[j]), block(i, j));
}

petsc::Solver factorize_solid(const Solid::Sparse& lower) {
  // Eigen sorts the entries of each row as it transposes.
  const Solid::Sparse whole = Solid::Sparse(lower.selfadjointView<Eigen::Lower>()).transpose();
  return petsc::factorized(petsc::from_rows(MPI_COMM_SELF, static_cast<PetscInt>(whole.cols()),
                                            {whole.outerIndexPtr(), whole.outerIndexPtr() + whole.rows() + 1},
                                            {whole.innerIndexPtr(), whole.innerIndexPtr() + whole.nonZeros()},
                                            {whole.valuePtr(), whole.valuePtr() + whole.nonZeros()}),
                           petsc::System::solid);
}

}  // namespace tribofem
