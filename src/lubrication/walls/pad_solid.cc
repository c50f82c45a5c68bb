#include "lubrication/walls/pad_solid.h"

#include "core/parallel.h"
#include "fem/adaptive_mesh.h"
#include "fem/probing.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {
namespace {

int splits_for(const PadFace& face, const ElementSpace& film, int degree, double most_nodes, int copies) {
  double largest = 0;
  for (const Patch& patch : film.cells) largest = std::max(largest, patch.size);
  largest = max_over(film.comm, largest);
  const double film_cells = sum_over(film.comm, film.cell_count()) / copies;
  for (int splits = 1;; ++splits) {
    const double cells = std::ldexp(face.mesh.cells.size(), 2 * splits);
    if (std::ldexp(largest, splits) > 1 || cells > 1.3 * film_cells || cells * (2 + splits) * cube(degree) > most_nodes)
      return splits - 1;
  }
}

}  // namespace

PadSolid::PadSolid(const PadFace& face, double thickness, const ElementSpace& film, double most_nodes, int copies)
    : radius_(face.radius), is_endless_(face.is_endless) {
  const int degree = std::max(film.degree, 2);
  const int splits = splits_for(face, film, degree, most_nodes, copies);
  AdaptiveMesh plane(MPI_COMM_SELF, face.mesh);
  plane.refine_everywhere(splits);
  face_ = plane.space(1);
  pile_ = 2 + splits;
  for (int level = 0; level <= pile_; ++level)
    depths_.push_back(thickness * (std::pow(3.0, level) - 1) / (std::pow(3.0, pile_) - 1));

  std::vector<std::array<unsigned, 8>> cells;
  for (int cell = 0; cell < face_->cell_count(); ++cell)
    for (int level = 0; level < pile_; ++level) {
      std::array<unsigned, 8>& corners = cells.emplace_back();
      for (int v = 0; v < 8; ++v) corners[v] = (level + v / 4) * face_->node_count() + face_->nodes_of(cell)[v % 4];
    }
  solid_.emplace(cells, degree, [&](int cell, const Point3& unit) {
    const auto [at, depth] = place_of(cell, unit);
    const Point3 inward = into_metal(at);
    if (!radius_) return Point3{at.x, at.y, depth};
    return Point3{at.x, (*radius_ + depth) * inward[1], (*radius_ + depth) * inward[2]};
  });
}

PadSolid::Place PadSolid::place_of(int cell, const Point3& unit) const {
  const int level = cell % pile_;
  return {face_->map(cell / pile_, {unit[0], unit[1]}).position,
          depths_[level] + unit[2] * (depths_[level + 1] - depths_[level])};
}

Point3 PadSolid::into_metal(Vec2 on_face) const {
  const double angle = radius_ ? on_face.y / *radius_ : 0;
  return {0, std::sin(angle), std::cos(angle)};
}

std::vector<PadSolid::Place> PadSolid::places() const {
  std::vector<Place> all(solid_->node_count());
  for (int cell = 0; cell < solid_->cell_count(); ++cell) {
    const std::vector<int> nodes = solid_->nodes_of(cell);
    for (std::size_t k = 0; k < nodes.size(); ++k) all[nodes[k]] = place_of(cell, solid_->unit_of(k));
  }
  return all;
}

Solid::Sparse PadSolid::sampling(const std::vector<Place>& places) const {
  std::vector<Vec2> points(places.size());
  std::transform(places.begin(), places.end(), points.begin(), [](const Place& place) { return place.on_face; });
  std::vector<bool> found(places.size());
  Solid::Entries entries;
  locate(*face_, points, [&](std::size_t point, int cell, Vec2 reference) {
    if (found[point]) return;
    found[point] = true;
    const double depth = places[point].depth;
    const auto level =
        static_cast<int>(std::lower_bound(depths_.begin() + 1, depths_.end() - 1, depth) - depths_.begin() - 1);
    const double share = std::min((depth - depths_[level]) / (depths_[level + 1] - depths_[level]), 1.0);
    solid_->add_sample(static_cast<PetscInt>(point), cell * pile_ + level, {reference.x, reference.y, share}, entries);
  });
  Solid::Sparse matrix(static_cast<Eigen::Index>(places.size()), solid_->node_count());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

bool PadSolid::is_endless_side(const Solid::Samples& face) const {
  const CoarseMesh& coarse = *face_->coarse;
  return is_endless_ && face.side < 4 &&
         faces(coarse, coarse.cells[face_->cells[face.cell / pile_].coarse_cell].parts[face.side], "side");
}

}  // namespace tribofem
