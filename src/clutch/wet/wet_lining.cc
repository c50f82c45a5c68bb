#include "clutch/engagement/meshed_clutch.h"
#include "clutch/wet/pressed_film.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "fem/probing.h"
#include "lubrication/lubricant/column.h"

namespace tribofem {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

double compliance_of(const CoupledClutch& clutch) { return clutch.stiffness ? 1 / *clutch.stiffness : 0; }

double give_of(const CoupledClutch& clutch) {
  return clutch.wet->roughness->roughness +
         compliance_of(clutch) * clutch.force / (clutch.coverage * clutch.face.area());
}

/// A ring has the plate's own cells along the radius. The coarsest mesh decides how often all are halved for the gap.
LandMesh mesh_of(const MeshedClutch& clutch) {
  const CoupledClutch& model = clutch.model;
  LandMesh::Fineness fineness{Section(model, 0).radii.ends, 0, 0, model.stiffness.has_value(), model.accuracy.degree};
  if (model.accuracy.cells) fineness.cells_around = (*model.accuracy.cells)[0];
  for (; model.wet->gap && !model.accuracy.cells; ++fineness.splits)
    if (const LandMesh tried(*model.wet, fineness);
        tried.missed_gap < 0.02 * give_of(model) || tried.areas.size() > 600)
      break;
  fineness.radii = clutch.section.radii.ends;
  fineness.level = clutch.section.level;
  return {*model.wet, fineness};
}

/// The values of the line's shape functions, with a row for each radius.
MatrixXd shapes_at(const ElementLine& line, const VectorXd& radii) {
  MatrixXd shapes(radii.size(), line.size());
  for (Index i = 0; i < radii.size(); ++i)
    shapes.row(i) = line.shapes_at(std::clamp(radii[i], line.ends.front(), line.ends.back()));
  return shapes;
}

/// The plate sees the means around the ring of what the lining does, and the lining sees the plate at its own radius.
class WetLining final : public LiningContact {
 public:
  explicit WetLining(const MeshedClutch& clutch);

  void touch(SlipState& state, const Face& face) override;
  void rest(SlipState& state, const Face& face) override;
  void begin_stage(SlipState& stage, const VectorXd& anchor, double lag) override {
    film_.begin_stage(stage.film, anchor, lag);
  }
  std::optional<double> press(SlipState& stage, const Face& face) override;
  double film_error(const SlipState& state, const VectorXd& error) const override {
    return areas.dot((error.array().abs() / film_.scales(state.film)).matrix()) / areas.sum();
  }
  double squeeze_time(const SlipState& state) const override { return 1 / film_error(state, state.film.rate); }
  double solid_torque(const SlipState& state, const VectorXd& rise, double slip) const override {
    return model_.faces * areas.cwiseProduct(radii).dot(friction(state, at_nodes_ * rise, slip));
  }
  void describe(const SlipState& state, ClutchRecord& record) const override;
  double deepest(const VectorXd& wear) const override { return largest_value(*mesh_.space, as_nodal(wear)); }
  VectorXd over_radius(const VectorXd& wear) const override {
    return (onto_plate_ * wear).cwiseQuotient(onto_plate_.rowwise().sum().cwiseMax(1e-3 * clutch_.modes.areas));
  }
  FieldPiece draw(const SlipState& state) const override;

 private:
  PressedFilm::Plate plate_modes() const;
  PressedFilm::Load load_of(const SlipState& state, const Face& face) const {
    return {mesh_.gaps + state.wear, clutch_.flexure ? face.swelling : VectorXd::Zero(1), state.force};
  }
  LocalFlow flow_at(const FilmPlace& place, double h, Vec2 velocity) const;
  void set_oil(const SlipState& state, const VectorXd& rise);
  Rubbing rubbing(const SlipState& state, const VectorXd& rises, double slip, Index node) const {
    return rubbing_at(model_, radii[node], rises[node], slip, model_.coverage * state.film.contact[node]);
  }
  VectorXd friction(const SlipState& state, const VectorXd& rises, double slip) const;
  void find_overlap(SlipState& state) const {
    state.overlap = (onto_plate_ * (state.film.pressure + state.film.contact)).cwiseQuotient(clutch_.modes.areas);
  }

  const MeshedClutch& clutch_;
  const CoupledClutch& model_;
  const WetFace& face_;
  LandMesh mesh_;
  MatrixXd onto_plate_;
  MatrixXd at_nodes_;  // from the plate's radial nodes
  PressedFilm film_;
  Film rough_;  // for its flow factors, which do not act on what seeps through the lining

  // The oil at the Gauss points, and the body force on it per radius: in the film, and in the lining.
  std::vector<double> temperatures_;
  VectorXd fluidities_;
  double film_spin_ = 0;
  double lining_spin_ = 0;
};

WetLining::WetLining(const MeshedClutch& clutch)
    : clutch_(clutch),
      model_(clutch.model),
      face_(*model_.wet),
      mesh_(mesh_of(clutch)),
      onto_plate_(mesh_.onto(clutch.section.radii)),
      at_nodes_(shapes_at(clutch.section.radii, mesh_.radii)),
      film_(mesh_, *face_.roughness, compliance_of(model_), plate_modes(), model_.force) {
  areas = mesh_.areas;
  radii = mesh_.radii;
  give = give_of(model_);
  missed_shape = mesh_.missed_gap / give;
  rough_.roughness = face_.roughness;
  rough_.lay = [](Vec2 at) { return std::array{1 / norm(at) * Vec2{-at.y, at.x}, -1 / norm(at) * at}; };
  film_.film.flow = [this](const FilmPlace& place, double h, Vec2 velocity) { return flow_at(place, h, velocity); };
}

PressedFilm::Plate WetLining::plate_modes() const {
  if (clutch_.flexure) return {at_nodes_, onto_plate_, clutch_.flexure->flexibility};
  return {VectorXd::Ones(mesh_.areas.size()), mesh_.areas.transpose(), MatrixXd::Zero(1, 1)};
}

// Darcy's flow through the lining's thickness adds to that in the gap. The centrifugal force drives both as a gradient
// of the pressure would.
LocalFlow WetLining::flow_at(const FilmPlace& place, double h, Vec2 velocity) const {
  const double fluidity = fluidities_[static_cast<Index>(place.gauss_point)];
  const auto& rheology = face_.oil.rheology;
  LocalFlow flow = rheology ? flow_at_temperature(*rheology, temperatures_[place.gauss_point], place, h, velocity)
                            : Moments{fluidity, 0.5, fluidity / 12}.flow(h, velocity);
  if (face_.roughness->flow_factors) flow = rough_.roughened(flow, place.position, h, velocity);
  const double seepage = face_.seepage * fluidity;
  flow.carried =
      flow.carried + film_spin_ * (flow.conductance * place.position) + lining_spin_ * seepage * place.position;
  flow.conductance.xx += seepage;
  flow.conductance.yy += seepage;
  return flow;
}

void WetLining::set_oil(const SlipState& state, const VectorXd& rise) {
  // Across the film the oil's speed goes evenly from one wall's to the other's. This is its square, as the flow weighs
  // it.
  const double density = face_.oil.supply_density().value_or(0);
  const double lining = state.motor_speed;
  const double plate = state.driven_speed;
  film_spin_ = density * (3 * square(lining) + 4 * lining * plate + 3 * square(plate)) / 10;
  lining_spin_ = density * square(lining);
  film_.film.runner.spin = state.slip() != 0 ? state.slip() : 1e-12 * clutch_.scales.speed;
  if (!face_.oil.heating && !temperatures_.empty()) return;

  const auto at_gauss_points = [&](const VectorXd& radial) {
    return values_at_gauss_points(*mesh_.space, as_nodal(at_nodes_ * radial));
  };
  VectorXd warmth = model_.plate.initial_temperature + rise.array().max(0);
  if (!face_.oil.heating && face_.oil.rheology) warmth.setConstant(face_.oil.rheology->temperature);
  VectorXd logarithms = warmth;
  for_each_foreseen(warmth.size(), [&](Index i) { logarithms[i] = -std::log(face_.viscosity_at(warmth[i])); });
  fluidities_ = as_vector(at_gauss_points(logarithms)).array().exp();
  if (face_.oil.rheology || temperatures_.empty()) temperatures_ = at_gauss_points(warmth);
}

VectorXd WetLining::friction(const SlipState& state, const VectorXd& rises, double slip) const {
  VectorXd stresses = VectorXd::Zero(radii.size());
  for_each_foreseen(radii.size(), [&](Index i) {
    if (state.film.contact[i] > 0)
      stresses[i] = state.film.contact[i] * friction_by(model_.friction, rubbing(state, rises, slip, i));
  });
  return stresses;
}

std::optional<double> WetLining::press(SlipState& stage, const Face& face) {
  set_oil(stage, face.rise);
  const double miss = film_.correct(stage.film, load_of(stage, face));
  if (!std::isfinite(miss)) return std::nullopt;

  // These are moments about the axis, per area.
  std::vector<double> of_oil;
  double damping = 0;
  film_.solver.foresee_gauss_points([](const FilmPoint& at) { at.local_flow(); });
  film_.solver.for_gauss_points([&](const FilmPoint& at, double area) {
    const LocalFlow flow = at.local_flow();
    of_oil.push_back(cross(at.position, at.shear_stress(flow)));
    damping += area * cross(at.position, flow.drag);
  });
  const VectorXd viscous = mesh_.sectors * as_vector(mesh_.space->around_nodes(of_oil));
  const VectorXd rises = at_nodes_ * face.rise;
  const VectorXd solid = friction(stage, rises, stage.slip());
  stage.viscous_torque = model_.faces * viscous.sum();
  stage.viscous_damping = model_.faces * mesh_.sectors * damping / film_.film.runner.spin;
  stage.traction =
      (onto_plate_ * (viscous.cwiseQuotient(areas) + solid.cwiseProduct(radii))).cwiseQuotient(clutch_.arms);
  find_overlap(stage);
  stage.wearing = model_.wear_coefficient * solid;
  if (model_.wear_law)
    for_each_foreseen(radii.size(), [&](Index i) {
      stage.wearing[i] = wear_by(model_.wear_law, rubbing(stage, rises, stage.slip(), i));
    });
  return miss;
}

// The plate has no mass, so the film takes the force at once. Two implicit steps of no length to speak of find its
// pressure, and then its rate.
void WetLining::touch(SlipState& state, const Face& face) {
  state.film = film_.opened(load_of(state, face), face_.roughness->separation_at(face_.initial_height));
  for (int step = 0; step < 2; ++step) {
    state.film.rate.setZero();
    film_.begin_stage(state.film, state.film.separation, 1e-6 * clutch_.scales.duration);
    for (int round = 0; press(state, face).value_or(infinity) > 1e-7; ++round)
      if (round == 100) throw not_converged("no film was found that carries the first force.");
  }
}

void WetLining::rest(SlipState& state, const Face& face) {
  const PressedFilm::Load load = load_of(state, face);
  state.film = film_.opened(load, state.force > 0 ? face_.roughness->roughness : 10 * face_.roughness->roughness);
  state.film.stop += state.force > 0 ? 10 * face_.roughness->roughness : 0;
  film_.begin_stage(state.film, {}, infinity);
  for (int round = 0; state.force > 0 && !(film_.correct(state.film, load) < 1e-8); ++round)
    if (round == 300) throw not_converged("the asperities were not found to carry the force at rest.");
  find_overlap(state);
}

void WetLining::describe(const SlipState& state, ClutchRecord& record) const {
  const VectorXd gaps = state.film.separation.unaryExpr(face_.roughness->gap);
  const VectorXd rise = clutch_.modes.face_rise(state.heat);
  const double slip = std::abs(state.slip());
  const double faster = 1e-5 * clutch_.scales.speed;
  record.peak_pressure = deepest(state.film.pressure + state.film.contact);
  record.oil_pressure = deepest(state.film.pressure);
  record.oil_force = areas.dot(state.film.pressure);
  record.viscous_torque = state.viscous_torque;
  record.damping =
      state.viscous_damping + (solid_torque(state, rise, slip + faster) - solid_torque(state, rise, slip)) / faster;
  record.mean_film = areas.dot(gaps) / areas.sum();
  record.least_film = gaps.minCoeff();
  record.outflow = state.film.outflow;
}

FieldPiece WetLining::draw(const SlipState& state) const {
  const VectorXd rises = at_nodes_ * clutch_.modes.face_rise(state.heat);
  std::vector<Field> fields;
  std::vector<Nodal> nodal;
  const auto add = [&](const char* name, const VectorXd& values) {
    fields.push_back({name, 1, {}});
    nodal.push_back(as_nodal(values));
  };
  add("pressure", state.film.pressure);
  add("asperity_pressure", state.film.contact);
  add("film_thickness", state.film.separation.unaryExpr(face_.roughness->gap));
  if (model_.heat_share > 0) add("temperature", model_.plate.initial_temperature + rises.array());
  if (model_.wears()) add("wear_depth", state.wear);
  if (rank_of(clutch_.comm) != 0) return {{}, 4, {}, fields};
  const auto append = [&](int cell, Vec2 reference, std::vector<Field>& drawn) {
    for (std::size_t k = 0; k < drawn.size(); ++k)
      drawn[k].values.push_back(std::max(mesh_.space->evaluate(cell, nodal[k], reference).value, 0.0));
  };
  return ring_of(draw_cells(*mesh_.space, fields, append, 160 / mesh_.sectors), mesh_.sectors);
}

}  // namespace

std::unique_ptr<LiningContact> wet_lining(const MeshedClutch& clutch) { return std::make_unique<WetLining>(clutch); }

}  // namespace tribofem
