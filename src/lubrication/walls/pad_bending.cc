#include "lubrication/walls/pad_bending.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/errors.h"
#include "fem/solid/elastic_solid.h"
#include "lubrication/walls/pad_solid.h"

namespace tribofem {
namespace {

using Vectors = ElasticSolid::Vectors;
using Place = PadSolid::Place;

/// Points of the back with their shares of the pivot's force.
struct PivotPatch {
  std::vector<Place> places;
  std::vector<double> weights;
};

/// By the midpoint rule along a band or around a disk, and by Gauss's across. A band ends where the pad does.
PivotPatch pivot_patch(const BendingPad& pad, const PadMount& mount, const std::vector<Place>& nodes) {
  using Rule = boost::math::quadrature::gauss<double, 10>;
  const double shrunk = mount.face.radius ? *mount.face.radius / (*mount.face.radius + pad.thickness) : 1;
  Box span;
  for (const Place& node : nodes) span.include({dot(node.on_face - *mount.pivot, mount.pivot_line), 0});
  const int count = pad.pivot_diameter > 0 ? 48 : 200;
  PivotPatch patch;
  for (int k = 0; k < count; ++k)
    for (std::size_t i = 0; i < 2 * Rule::abscissa().size(); ++i) {
      const double along = (k + 0.5) / count;
      const double across = Rule::abscissa()[i / 2] * (i % 2 == 0 ? 0.5 : -0.5);
      const Vec2 offset = pad.pivot_diameter > 0
                              ? pad.pivot_diameter / 2 * std::sqrt(across + 0.5) * direction(2 * pi * along)
                              : (span.low.x + along * span.size().x) * mount.pivot_line +
                                    across * pad.pivot_width * turned(mount.pivot_line, pi / 2);
      patch.places.push_back({*mount.pivot + Vec2{offset.x, shrunk * offset.y}, pad.thickness});
      patch.weights.push_back(Rule::weights()[i / 2] / (2 * count));
    }
  return patch;
}

/// A seat holds the back in its plane, and endless sides stay plane.
ElasticSolid::Held held_faces(const PadSolid& metal, const PadMount& mount) {
  ElasticSolid::Held held = ElasticSolid::Held::Zero(metal.solid().node_count(), 3);
  metal.solid().for_faces([&](const Solid::Samples& face) {
    const bool is_seated = metal.is_back(face) && !mount.pivot;
    if (!is_seated && !metal.is_endless_side(face)) return;
    const int axis = is_seated ? 2 : mount.face.radius ? 0 : 1;
    for (Eigen::Index k = 0; k < face.shapes.cols(); ++k)
      if (face.shapes.col(k).norm() > 1e-9) held(face.nodes[k], axis) = true;
  });
  return held;
}

/// The rigid motions that leave all `held` components in place, with a column for each.
Eigen::MatrixXd free_motions(const Solid& solid, const ElasticSolid::Held& held) {
  Eigen::MatrixXd free(held.size(), 0);
  for (const Vectors& motion : rigid_motions(solid.nodes().rowwise() - solid.nodes().colwise().mean())) {
    if (!held.select(motion, 0).isZero(0)) continue;
    free.conservativeResize(Eigen::NoChange, free.cols() + 1);
    free.rightCols(1) = motion.reshaped().normalized();
  }
  return free;
}

}  // namespace

struct PadBending::Parts {
  Parts(const BendingPad& given, const PadMount& mounted, const ElementSpace& film)
      : pad(given), mount(mounted), metal(mount.face, pad.thickness, film, 25'000, mount.count) {}

  void support();
  /// Of the pad with this index.
  Vectors displacements(int index, const std::vector<double>& forces, bool is_warm) const;
  Eigen::VectorXd along_normals(const Solid::Sparse& sampling, const Vectors& directions, const Vectors& field) const {
    return (sampling * field).cwiseProduct(directions).rowwise().sum();
  }

  BendingPad pad;
  PadMount mount;
  PadSolid metal;
  std::vector<Place> nodes = metal.places();
  std::optional<ElasticSolid> elastic;
  Eigen::MatrixXd motions;    // the rigid ones that only the pivot prevents
  Eigen::MatrixXd reactions;  // of the pivot, each of which does unit work in one of those and none in the others

  /// For each pad: the film's points that lie on it, and the way to its values there.
  struct Face {
    std::vector<int> points;
    Solid::Sparse sampling;
    Vectors normals;
    Eigen::VectorXd temperatures;
    Vectors thermal_forces;
    Solid::Sparse from_metal;
  };
  std::vector<Face> faces;
  std::shared_ptr<const PadSolid> warm_metal;  // that `from_metal` reads
};

void PadBending::Parts::support() {
  const Solid& solid = metal.solid();
  ElasticSolid::Held held = held_faces(metal, mount);
  motions = reactions = free_motions(solid, held);
  if (mount.pivot) {
    const PivotPatch patch = pivot_patch(pad, mount, nodes);
    const Solid::Sparse sampling = metal.sampling(patch.places);
    const Eigen::VectorXd weights = Eigen::VectorXd::Map(patch.weights.data(), sampling.rows());
    if (weights.dot(sampling * Eigen::VectorXd::Ones(solid.node_count())) < (pad.pivot_diameter > 0 ? 0.999 : 0.8))
      throw bad_input("the pivot reaches beyond the pad's back.", "pivot size");
    for (Eigen::Index k = 0; k < motions.cols(); ++k) {
      const Vectors on_patch = weights.asDiagonal() * (sampling * motions.col(k).reshaped(solid.node_count(), 3));
      reactions.col(k) = Vectors(sampling.transpose() * on_patch).reshaped();
    }
  }
  reactions *= (motions.transpose() * reactions).inverse();
  // Forces that are in balance leave these pins idle, so they only choose among the rigid motions.
  const Eigen::ColPivHouseholderQR<Eigen::MatrixXd> pins(motions.transpose());
  for (Eigen::Index k = 0; k < motions.cols(); ++k) held(pins.colsPermutation().indices()[k]) = true;
  elastic.emplace(solid, pad.modulus, pad.poisson_ratio, held);
}

Vectors PadBending::Parts::displacements(int index, const std::vector<double>& forces, bool is_warm) const {
  const Face& face = faces[index];
  Vectors loads = is_warm ? face.thermal_forces : Vectors::Zero(metal.solid().node_count(), 3);
  if (!forces.empty()) {
    const Eigen::VectorXd own =
        Eigen::VectorXd::Map(forces.data(), static_cast<Eigen::Index>(forces.size()))(face.points);
    loads += face.sampling.transpose() * (own.asDiagonal() * face.normals);
  }
  loads.reshaped() -= (reactions * (motions.transpose() * loads.reshaped())).eval();
  Vectors found = elastic->displacements(loads);
  found.reshaped() -= (motions * (reactions.transpose() * found.reshaped())).eval();
  return found;
}

PadBending::PadBending(const BendingPad& pad, const PadMount& mount, const ElementSpace& film,
                       const std::vector<Vec2>& points)
    : parts_(std::make_unique<Parts>(pad, mount, film)) {
  Parts& own = *parts_;
  own.support();
  const Box bounds = mount.face.mesh.bounds();
  for (int index = 0; index < mount.count; ++index) {
    Parts::Face& face = own.faces.emplace_back();
    std::vector<Place> places;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vec2 point = points[k] - Vec2{0, index * mount.spacing};
      if (mount.count > 1 && std::abs(point.y - (bounds.low.y + bounds.high.y) / 2) > mount.spacing / 2) continue;
      face.points.push_back(static_cast<int>(k));
      places.push_back({point, 0});
    }
    face.sampling = own.metal.sampling(places);
    face.normals.resize(face.sampling.rows(), 3);
    for (Eigen::Index k = 0; k < face.normals.rows(); ++k)
      face.normals.row(k) = Eigen::RowVector3d(own.metal.into_metal(places[k].on_face).data());
    face.thermal_forces = Vectors::Zero(own.metal.solid().node_count(), 3);
  }
}

PadBending::~PadBending() = default;

void PadBending::warm(const MetalTemperatures* metal, double even, double assembly_temperature) {
  Parts& own = *parts_;
  for (int index = 0; index < own.mount.count; ++index) {
    Parts::Face& face = own.faces[index];
    if (metal != nullptr && metal->metal != own.warm_metal) {
      std::vector<Place> places = own.nodes;
      for (Place& place : places) place.on_face.y += index * own.mount.spacing;
      face.from_metal = metal->metal->sampling(places);
    }
    face.temperatures = Eigen::VectorXd::Constant(own.metal.solid().node_count(), even);
    if (metal != nullptr) face.temperatures += face.from_metal * (metal->values.array() - even).matrix();
    face.thermal_forces =
        own.elastic->forces_of_strain(own.pad.expansion * (face.temperatures.array() - assembly_temperature));
  }
  if (metal != nullptr) own.warm_metal = metal->metal;
}

std::vector<double> PadBending::deflections(const std::vector<double>& forces, bool is_warm) const {
  std::vector<double> all(forces.size());
  for (int index = 0; index < parts_->mount.count; ++index) {
    const Parts::Face& face = parts_->faces[index];
    const Eigen::VectorXd own =
        parts_->along_normals(face.sampling, face.normals, parts_->displacements(index, forces, is_warm));
    for (Eigen::Index k = 0; k < own.size(); ++k) all[face.points[k]] = own[k];
  }
  return all;
}

double PadBending::opening_at_pivots() const {
  const Parts& own = *parts_;
  const Vec2 pivot = own.mount.pivot.value_or(Vec2{});
  const Solid::Sparse sampling = own.metal.sampling({{pivot, 0}});
  const Vectors normal = Eigen::RowVector3d(own.metal.into_metal(pivot).data());
  double sum = 0;
  for (int index = 0; index < own.mount.count; ++index)
    sum += own.along_normals(sampling, normal, own.displacements(index, {}, true))[0];
  return sum / own.mount.count;
}

double PadBending::largest_stress(const std::vector<double>& forces) const {
  double largest = 0;
  for (int index = 0; index < parts_->mount.count; ++index)
    largest = std::max(largest, parts_->elastic->stresses(parts_->displacements(index, forces, true)).maxCoeff());
  return largest;
}

FieldPiece PadBending::draw(const std::vector<double>& forces) const {
  const Parts& own = *parts_;
  const Solid& solid = own.metal.solid();
  FieldPiece piece{{}, 8, {}, {{"displacement", 3, {}}, {"von_mises", 1, {}}}};
  const bool is_warm = own.faces[0].temperatures.size() > 0;
  if (is_warm) piece.fields.push_back({"temperature", 1, {}});
  for (int index = 0; index < own.mount.count; ++index) {
    const std::vector<std::int64_t> corners = solid.drawn_cells(static_cast<std::int64_t>(piece.point_count()));
    piece.cells.insert(piece.cells.end(), corners.begin(), corners.end());
    const auto append = [&](const Eigen::RowVector3d& vector, std::vector<double>& values) {
      if (!own.mount.face.radius) return void(values.insert(values.end(), vector.begin(), vector.end()));
      const Vec2 across = turned({vector[2], vector[1]}, index * own.mount.spacing / *own.mount.face.radius);
      values.insert(values.end(), {across.x, across.y, vector[0]});
    };
    const Vectors displacements = own.displacements(index, forces, true);
    const Eigen::VectorXd stresses = own.elastic->stresses(displacements);
    for (int node = 0; node < solid.node_count(); ++node) {
      append(solid.nodes().row(node), piece.points);
      append(displacements.row(node), piece.fields[0].values);
      piece.fields[1].values.push_back(stresses[node]);
      if (is_warm) piece.fields[2].values.push_back(own.faces[index].temperatures[node]);
    }
  }
  return piece;
}

}  // namespace tribofem
