#pragma once

#include <array>
#include <cstdint>

#include "clutch/wear/backing.h"
#include "core/parallel.h"
#include "fem/element_space.h"
#include "mesh/block_mesh.h"

namespace tribofem {

/// An annulus with each cell split so often, in blocks as fixed_mesh() makes them.
FixedMesh annulus_mesh(const Annulus& annulus, int across, int around, int splits, std::size_t most_blocks);

/// Throws bad input, with the cause "gap", if the value is not finite.
double gap_at(const PlaneFunction& gap, Vec2 point);

/// A rank's nodes of a uniformly refined face. Integrals use the Gauss-Lobatto rule, whose points are the nodes, so
/// that contact and wear hold node by node.
class FaceNodes {
 public:
  explicit FaceNodes(std::shared_ptr<const ElementSpace> elements, std::optional<Vec2> force_point = {});

  MPI_Comm comm() const { return space->comm; }
  std::size_t size() const { return area.size(); }

  /// Of value(node), over all ranks.
  template <class Value>
  double integral(const Value& value) const {
    double sum = 0;
    for (std::size_t i = 0; i < size(); ++i) sum += area[i] * value(i);
    return sum_over(comm(), sum);
  }

  double advance_at(const Advance& advance, std::size_t node) const {
    return tilts ? advance.at(levers[node]) : advance.at_pivot;
  }

  /// Zero if there is no function.
  Nodal sample(const PlaneFunction& gap) const;

  /// The share of the face on which a function is positive, with its edge placed between the nodes.
  double positive_share(const Nodal& function) const;

  /// Numbers for the rank's cells that rise, and do not depend on the number of ranks.
  std::vector<std::uint64_t> cell_keys() const;

  /// Quadrilaterals between the nodes.
  FieldPiece draw(std::vector<Field> nodal_fields) const;

  std::shared_ptr<const ElementSpace> space;
  std::vector<Vec2> position;
  Nodal radius;
  Nodal area;  ///< from this rank's cells alone: a sum over all ranks' nodes, ghosts too, is an integral
  bool tilts;
  std::vector<Vec2> levers;  ///< from the pivot, if the backing tilts
  double total_area = 0;
  double smallest_radius = 0;
  double largest_radius = 0;

 private:
  std::vector<std::array<int, 4>> tiles_;  // the corners of the quadrilaterals between the nodes
  std::vector<double> tile_areas_;
};

}  // namespace tribofem
