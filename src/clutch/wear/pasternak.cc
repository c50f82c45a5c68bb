// With s = k wear_factor r, a node that touches has s p / k = overlap - z, and any other has p = 0. In weak form,
//
//     (M + (G / k) K) z = M p / k,
//
// which is linear for a given contact region. The region is found by the primal-dual active set method.
#include "clutch/wear/foundation.h"
#include "fem/diffusion/shifted_diffusion.h"
#include "core/parallel.h"

namespace tribofem {
namespace {

class Pasternak final : public Foundation {
 public:
  Pasternak(const FaceNodes& face, double stiffness, double shear_stiffness)
      : face_(face),
        stiffness_(stiffness),
        equations_(*face.space, std::vector<double>(face.space->cell_nodes.size(), shear_stiffness / stiffness)) {}

  std::optional<double> press(const Pressing& pressing, LiningLoad& bearing) override {
    constexpr double rigid = 1e-14;
    // Against a rigid plate the region's edge moves by one node in each iteration, so the plate hardens gradually.
    Pressing stage = pressing;
    if (pressing.wear_factor == 0)
      for (const double softness : {1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6})
        stage.advance = settle(stage, softness, bearing).value_or(stage.advance);
    return settle(stage, rigid, bearing);
  }

 private:
  struct Response {
    Nodal deflection;
    Nodal pressure;
    double force = 0;
  };

  std::optional<double> settle(const Pressing& pressing, double least_softness, LiningLoad& bearing) {
    const std::size_t size = face_.size();
    NodeMask touches(size);
    for (std::size_t i = 0; i < size; ++i) touches[i] = static_cast<char>(bearing.pressure[i] > 0);
    double advance = pressing.advance;
    for (int iteration = 0; iteration < 60; ++iteration) {
      if (pressing.force && !any_over(face_.comm(), std::count(touches.begin(), touches.end(), 1) > 0))
        touches.assign(size, 1);
      prepare(touches, pressing.wear_factor, least_softness);
      Nodal overlap = pressing.reach;
      for (double& value : overlap) value += advance;
      Response response = respond(overlap);
      double more = 0;
      if (pressing.force) {
        if (!to_unit_advance_) to_unit_advance_ = respond(Nodal(size, 1.0));
        more = (*pressing.force - response.force) / to_unit_advance_->force;
        for (std::size_t i = 0; i < size; ++i) {
          response.deflection[i] += more * to_unit_advance_->deflection[i];
          response.pressure[i] += more * to_unit_advance_->pressure[i];
        }
        advance += more;
      }

      // A node that round-off alone would move keeps its side.
      const double slack = 1e-10 * std::abs(pressing.force.value_or(response.force)) / face_.total_area;
      bool moved = false;
      for (std::size_t i = 0; i < size; ++i) {
        const double z = response.deflection[i];
        const bool touched = touches[i] != 0;
        const bool wrong = (touched ? -response.pressure[i] : stiffness_ * (overlap[i] + more - z)) > slack;
        bearing.deflection[i] = z;
        bearing.interference[i] = touched ? z : overlap[i] + more;
        bearing.pressure[i] = std::max(response.pressure[i], 0.0);
        touches[i] = static_cast<char>(touched != wrong);
        moved = moved || wrong;
      }
      if (!any_over(face_.comm(), moved)) return advance;
    }
    return std::nullopt;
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
      response.force += face_.area[i] * response.pressure[i];
    }
    response.force = sum_over(face_.comm(), response.force);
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
