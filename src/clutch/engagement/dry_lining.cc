#include "clutch/engagement/meshed_clutch.h"
#include "core/errors.h"
#include "core/foresee.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A ring of springs, or a face whose pressure is given.
class DryLining final : public LiningContact {
 public:
  explicit DryLining(MeshedClutch& clutch) : clutch_(clutch), model_(clutch.model), height_(-clutch.gap.nodal) {
    areas = model_.coverage * clutch.modes.areas;
    radii = clutch.section.radii.nodes;
    give = clutch.scales.pressure / (model_.coverage * model_.stiffness.value_or(1));
    if (clutch.contact && model_.face.condition == theory::FaceCondition::run_in)
      height_ += clutch.contact->height_for(clutch.even_pressure);
  }

  void touch(SlipState& state, const Face& face) override {
    rest(state, face);
    rub(state, face.rise);
  }

  void rest(SlipState& state, const Face& face) override {
    if (!find_overlap(state, face))
      throw not_converged("the region where the plate touches the lining did not settle.");
  }

  std::optional<double> press(SlipState& stage, const Face& face) override {
    if (!find_overlap(stage, face)) return std::nullopt;
    rub(stage, face.rise);
    return 0;
  }

  double solid_torque(const SlipState& state, const VectorXd& rise, double slip) const override {
    return clutch_.torque(traction(state.overlap, rise, slip));
  }

  void describe(const SlipState& state, ClutchRecord& record) const override {
    if (state.overlap.maxCoeff() > 0) record.peak_pressure = deepest(state.overlap) / model_.coverage;
  }

  double deepest(const VectorXd& wear) const override { return clutch_.section.radii.largest(wear, clutch_.gap.rough); }

  FieldPiece draw(const SlipState& state) const override {
    const MatrixXd rise = clutch_.modes.rise(state.heat);
    std::vector<Field> elastic;
    if (const auto& flexure = clutch_.flexure) {
      const auto [outward, upward] = flexure->displacement(rise, clutch_.forces_on_face(state));
      MatrixXd vectors = MatrixXd::Zero(3, rise.size());
      vectors.row(0) = outward.reshaped();
      vectors.row(1) = upward.reshaped();
      elastic = {as_field("displacement", vectors, 3), as_field("thermal_stress", flexure->thermal_stress(rise))};
    }
    return draw_section(clutch_.comm, clutch_.section.radii, clutch_.section.depths, rise,
                        model_.plate.initial_temperature, std::move(elastic));
  }

 private:
  bool find_overlap(SlipState& state, const Face& face) {
    std::optional<VectorXd> found = state.force / model_.force * clutch_.even_pressure;
    if (clutch_.contact) found = clutch_.contact->overlap(height_ + face.swelling - state.wear, state.force);
    if (found) state.overlap = std::move(*found);
    return found.has_value();
  }

  VectorXd traction(const VectorXd& overlap, const VectorXd& rise, double slip) const {
    VectorXd stresses = VectorXd::Zero(overlap.size());
    for_each_foreseen(overlap.size(), [&](Eigen::Index i) {
      if (overlap[i] > 0)
        stresses[i] =
            overlap[i] * friction_by(model_.friction, rubbing_at(model_, radii[i], rise[i], slip, overlap[i]));
    });
    return stresses;
  }

  void rub(SlipState& state, const VectorXd& rise) const {
    state.traction = traction(state.overlap, rise, state.slip());
    state.wearing = model_.wear_coefficient / model_.coverage * state.traction;
    if (!model_.wear_law) return;
    for_each_foreseen(radii.size(), [&](Eigen::Index i) {
      state.wearing[i] =
          wear_by(model_.wear_law, rubbing_at(model_, radii[i], rise[i], state.slip(), state.overlap[i]));
    });
  }

  MeshedClutch& clutch_;
  const CoupledClutch& model_;
  VectorXd height_;  // of the cold, unworn face
};

}  // namespace

std::unique_ptr<LiningContact> dry_lining(MeshedClutch& clutch) { return std::make_unique<DryLining>(clutch); }

}  // namespace tribofem
