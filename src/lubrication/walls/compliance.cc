#include "lubrication/walls/compliance.h"

#include <Eigen/Dense>

#include "core/errors.h"
#include "core/parallel.h"
#include "fem/probing.h"

namespace tribofem {

void check_walls(const Walls& walls, const Lubricant& oil, bool has_pivots) {
  const auto is_sound = [](const auto& part) {
    return part.thickness > 0 && part.modulus > 0 && part.poisson_ratio > -1 && part.poisson_ratio < 0.5;
  };
  if ((walls.pad && !is_sound(*walls.pad)) || (walls.liner && !(walls.liner->stiffness > 0) && !is_sound(*walls.liner)))
    throw bad_input("an elastic part needs a thickness, a modulus, and a Poisson ratio below 0.5.", "bending");
  if (const auto& pad = walls.pad) {
    if (has_pivots && (pad->pivot_width > 0) == (pad->pivot_diameter > 0))
      throw bad_input("a pad that bends rests on a band or on a disk: give the pivot's width or its diameter.",
                      "pivot size");
    if (pad->expansion != 0 && !(oil.has_temperature_field() && oil.heating->field->pad))
      throw bad_input("heat bends a pad only if it conducts, in the full model of heat.", "pad growth");
  }
  if (walls.growth && !oil.heating) throw bad_input("nothing grows without a model of heat.", "growth");
  if (walls.wear && !walls.can_touch()) throw bad_input("nothing wears unless asperities share the load.", "wear");
}

LoadPoints::LoadPoints(const ElementSpace& space, const std::vector<Feed>& feeds)
    : points(all_node_positions(space)), space_(space) {
  for (std::size_t k = 0; k < feeds.size(); ++k)
    for (const auto& [point, area] : feeds[k].area()) {
      points.push_back(point);
      in_recesses_.emplace_back(k, area);
    }
}

std::vector<double> LoadPoints::forces(const Nodal& around_nodes, const std::vector<double>& recess_pressures) const {
  std::vector<double> all =
      all_gather(space_.comm, Nodal(around_nodes.begin(), around_nodes.begin() + space_.owned_nodes));
  for (const auto& [recess, area] : in_recesses_) all.push_back(area * recess_pressures[recess]);
  return all;
}

Nodal LoadPoints::at_nodes(const std::vector<double>& values) const {
  Nodal own(space_.node_count());
  std::copy_n(values.begin() + space_.first_global_node, space_.owned_nodes, own.begin());
  space_.distribute(own);
  return own;
}

FilmWalls::Compliance compliance_of(const std::optional<Liner>& liner, std::shared_ptr<const BoreCompliance> housing,
                                    const ElementSpace& space, const std::vector<Feed>& feeds, int halves) {
  FilmWalls::Compliance compliance{liner ? liner->compliance() : 0};
  if (!housing) return compliance;
  compliance.local += housing->local;

  // Two halves load only the modes that are even along the axis.
  std::vector<Eigen::Index> kept;
  for (std::size_t mode = 0; mode < housing->size(); ++mode)
    if (mode / (2 * housing->waves + 1) % halves == 0) kept.push_back(static_cast<Eigen::Index>(mode));
  const auto size = static_cast<Eigen::Index>(housing->size());
  const auto modes_at = [&](Vec2 at) -> Eigen::VectorXd {
    return Eigen::VectorXd::Map(housing->modes_at(at.y / housing->radius, at.x).data(), size)(kept);
  };
  const std::vector<Vec2> positions = space.node_positions();
  const auto modes = std::make_shared<Eigen::MatrixXd>(kept.size(), space.owned_nodes);
  for (int node = 0; node < space.owned_nodes; ++node) modes->col(node) = modes_at(positions[node]);
  Eigen::MatrixXd of_recesses = Eigen::MatrixXd::Zero(modes->rows(), static_cast<Eigen::Index>(feeds.size()));
  for (Eigen::Index k = 0; k < of_recesses.cols(); ++k)
    for (const auto& [point, area] : feeds[k].area()) of_recesses.col(k) += area * modes_at(point);
  const Eigen::MatrixXd matrix = halves * Eigen::MatrixXd::Map(housing->matrix.data(), size, size)(kept, kept);

  const auto loads_of = [&space, modes, of_recesses](const Nodal& forces, const std::vector<double>& pressures) {
    std::vector<double> sums(modes->rows());
    auto loads = Eigen::VectorXd::Map(sums.data(), modes->rows());
    loads.noalias() = *modes * Eigen::VectorXd::Map(forces.data(), modes->cols());
    sum_over(space.comm, sums);
    return (loads + of_recesses * Eigen::VectorXd::Map(pressures.data(), of_recesses.cols())).eval();
  };
  compliance.body = [&space, modes, matrix, loads_of](const Nodal& forces, const std::vector<double>& pressures) {
    Nodal depths(space.node_count());
    Eigen::VectorXd::Map(depths.data(), modes->cols()).noalias() =
        modes->transpose() * (matrix * loads_of(forces, pressures));
    return depths;
  };
  Eigen::MatrixXd first_wave = matrix.middleRows(1, 2);
  first_wave.middleCols(1, 2).diagonal().array() += halves * housing->local;
  first_wave *= housing->modes_at(0, 0)[1];
  compliance.center = [first_wave, loads_of](const Nodal& forces, const std::vector<double>& pressures) {
    const Eigen::VectorXd center = first_wave * loads_of(forces, pressures);
    return Vec2{center[0], center[1]};
  };
  return compliance;
}

}  // namespace tribofem
