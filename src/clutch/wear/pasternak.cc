// With s = k wear_factor r, a node that touches has s p / k = overlap - z, and any other has p = 0. In weak form,
//
//     (M + (G / k) K) z = M p / k,
//
// which is linear for a given contact region. The region is found by the primal-dual active set method.
#include "clutch/wear/foundation.h"
#include "fem/diffusion/shifted_diffusion.h"
#include "numerics/active_set.h"

namespace tribofem {
namespace {

class Pasternak final : public Foundation {
 public:
  Pasternak(const FaceNodes& face, double stiffness, double shear_stiffness)
      : face_(face),
        stiffness_(stiffness),
        equations_(*face.space, [&](Vec2) { return shear_stiffness / stiffness; }) {}

  std::optional<double> solve(const WearStage& given, LiningContact& contact) override {
    constexpr double rigid = 1e-14;
    // Against a rigid plate the region's edge moves by one node in each iteration, so the plate hardens gradually.
    WearStage stage = given;
    if (stage.wear_factor == 0)
      for (const double softness : {1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6})
        stage.advance = settle(stage, softness, contact).value_or(stage.advance);
    return settle(stage, rigid, contact);
  }

 private:
  struct Response {
    Nodal deflection;
    Nodal pressure;
    double force = 0;
  };

  std::optional<double> settle(const WearStage& stage, double least_softness, LiningContact& contact) {
    const std::size_t size = face_.size();
    NodeMask touches(size);
    for (std::size_t i = 0; i < size; ++i) touches[i] = static_cast<char>(contact.pressure[i] > 0);
    double advance = stage.advance;
    const auto solve_and_check = [&] {
      if (stage.force && !any_over(face_.comm(), std::count(touches.begin(), touches.end(), 1) > 0))
        touches.assign(size, 1);
      prepare(touches, stage.wear_factor, least_softness);
      Nodal overlap = stage.predictor;
      for (double& value : overlap) value += advance;
      Response response = respond(overlap);
      double more = 0;
      if (stage.force) {
        if (!to_unit_advance_) to_unit_advance_ = respond(Nodal(size, 1.0));
        more = (*stage.force - response.force) / to_unit_advance_->force;
        for (std::size_t i = 0; i < size; ++i) {
          response.deflection[i] += more * to_unit_advance_->deflection[i];
          response.pressure[i] += more * to_unit_advance_->pressure[i];
        }
        advance += more;
      }

      // A node that round-off alone would move keeps its side.
      const double slack = 1e-10 * std::abs(stage.force.value_or(response.force)) / face_.total_area;
      NodeMask wrong(size);
      for (std::size_t i = 0; i < size; ++i) {
        const double z = response.deflection[i];
        const bool touched = touches[i] != 0;
        wrong[i] = static_cast<char>((touched ? -response.pressure[i] : stiffness_ * (overlap[i] + more - z)) > slack);
        contact.deflection[i] = z;
        contact.interference[i] = touched ? z : overlap[i] + more;
        contact.pressure[i] = std::max(response.pressure[i], 0.0);
      }
      return wrong;
    };
    return settle_active_set(*face_.space->exchange, touches, 60, solve_and_check) ? std::optional(advance)
                                                                                   : std::nullopt;
  }

  void prepare(const NodeMask& touches, double wear_factor, double least_softness) {
    Nodal hardness(face_.size());
    for (std::size_t i = 0; i < hardness.size(); ++i)
      if (touches[i] != 0) hardness[i] = 1 / std::max(stiffness_ * wear_factor * face_.radius[i], least_softness);
    if (!any_over(face_.comm(), hardness != hardness_)) return;
    hardness_ = hardness;
    for (std::size_t i = 0; i < hardness.size(); ++i) hardness[i] = face_.area[i] * (1 + hardness[i]);
    equations_.set_diagonal(hardness);
    to_unit_advance_.reset();
  }

  // Solved as a correction to the deflection without a shear layer, so that nothing cancels for a small or a large s.
  Response respond(const Nodal& overlap) const {
    Response response{overlap, overlap};
    for (std::size_t i = 0; i < overlap.size(); ++i) response.deflection[i] *= hardness_[i] / (1 + hardness_[i]);
    const Nodal relief = equations_.solve(equations_.diffuse(response.deflection));
    for (std::size_t i = 0; i < overlap.size(); ++i) {
      response.pressure[i] = stiffness_ * (response.deflection[i] + hardness_[i] * relief[i]);
      response.deflection[i] -= relief[i];
    }
    response.force = face_.integral([&](std::size_t i) { return response.pressure[i]; });
    return response;
  }

  const FaceNodes& face_;
  double stiffness_;
  ShiftedDiffusion equations_;
  Nodal hardness_;  // 1 / s where the plate touches, and zero elsewhere
  std::optional<Response> to_unit_advance_;
};

}  // namespace

std::unique_ptr<Foundation> pasternak_foundation(const FaceNodes& face, double stiffness, double shear_stiffness) {
  return std::make_unique<Pasternak>(face, stiffness, shear_stiffness);
}

}  // namespace tribofem
