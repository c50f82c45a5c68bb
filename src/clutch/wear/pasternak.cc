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

/// Of the pressures, where they are found by iteration.
constexpr double precision = 1e-8;
/// Of a first look at which nodes change sides.
constexpr double rough_precision = 1e-4;

class Pasternak final : public Foundation {
 public:
  Pasternak(const FaceNodes& face, double stiffness, double shear_stiffness)
      : face_(face),
        stiffness_(stiffness),
        equations_(*face.space, [&](Vec2) { return shear_stiffness / stiffness; }) {}

  std::optional<Advance> solve(const WearStage& given, LiningContact& contact) override {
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
    Resultant resultant{};
  };

  std::optional<Advance> settle(const WearStage& stage, double least_softness, LiningContact& contact) {
    const std::size_t size = face_.size();
    NodeMask touches(size);
    for (std::size_t i = 0; i < size; ++i) touches[i] = static_cast<char>(contact.pressure[i] > 0);
    Advance advance = stage.advance;
    const auto solve_within = [&](double within) {
      Nodal overlap = stage.predictor;
      for (std::size_t i = 0; i < size; ++i) overlap[i] += face_.advance_at(advance, i);
      Response response = respond(overlap, guesses_[3], within);
      const Advance more = stage.force ? carry(*stage.force, response, within) : Advance{};
      advance = advance + more;

      // A node that round-off alone would move keeps its side.
      const double slack = 1e-10 * std::abs(stage.force.value_or(response.resultant[0])) / face_.total_area;
      NodeMask wrong(size);
      for (std::size_t i = 0; i < size; ++i) {
        const double z = response.deflection[i];
        const bool touched = touches[i] != 0;
        overlap[i] += face_.advance_at(more, i);
        wrong[i] = static_cast<char>((touched ? -response.pressure[i] : stiffness_ * (overlap[i] - z)) > slack);
        contact.deflection[i] = z;
        contact.interference[i] = touched ? z : overlap[i];
        contact.pressure[i] = std::max(response.pressure[i], 0.0);
      }
      return wrong;
    };
    const auto solve_and_check = [&, steps = 0]() mutable {
      if (stage.force && !any_marked(face_.comm(), touches)) touches.assign(size, 1);
      prepare(touches, stage, least_softness);
      ++steps;
      if (steps == 1 && equations_.iterates())
        if (NodeMask wrong = solve_within(rough_precision); any_marked(face_.comm(), wrong)) return wrong;
      return solve_within(precision);
    };
    const bool settled = settle_active_set(*face_.space->exchange, touches, 60, solve_and_check);
    return settled && std::isfinite(advance.at_pivot) ? std::optional(advance) : std::nullopt;
  }

  /// Adds the advance that brings the response to the force and, if the backing tilts, takes its moments away.
  Advance carry(double force, Response& response, double within) {
    const std::array<Advance, 3> units{{{1, {0, 0}}, {0, {1, 0}}, {0, {0, 1}}}};
    const auto [carried, moment_x, moment_y] = response.resultant;
    // A small advance needs only a rough response.
    const double lack = (std::abs(force - carried) + std::hypot(moment_x, moment_y) / face_.largest_radius) / force;
    const double needed = std::min(within / lack, 1e-2);
    if (needed < unit_precision_) per_unit_.clear();
    if (per_unit_.empty()) unit_precision_ = needed / 4;
    for (std::size_t k = per_unit_.size(); k < (face_.tilts ? 3U : 1U); ++k) {
      Nodal overlap(face_.size());
      for (std::size_t i = 0; i < overlap.size(); ++i) overlap[i] = face_.advance_at(units[k], i);
      per_unit_.push_back(respond(overlap, guesses_[k], unit_precision_));
    }
    const Advance more = face_.tilts
                             ? advance_for({force - carried, -moment_x, -moment_y},
                                           {per_unit_[0].resultant, per_unit_[1].resultant, per_unit_[2].resultant},
                                           face_.largest_radius)
                             : Advance{(force - carried) / per_unit_[0].resultant[0], {}};
    const std::array amounts{more.at_pivot, more.tilt.x, more.tilt.y};
    for (std::size_t k = 0; k < per_unit_.size(); ++k)
      for (std::size_t i = 0; i < face_.size(); ++i) {
        response.deflection[i] += amounts[k] * per_unit_[k].deflection[i];
        response.pressure[i] += amounts[k] * per_unit_[k].pressure[i];
      }
    return more;
  }

  void prepare(const NodeMask& touches, const WearStage& stage, double least_softness) {
    Nodal hardness(face_.size());
    for (std::size_t i = 0; i < hardness.size(); ++i)
      if (touches[i] != 0)
        hardness[i] = 1 / std::max(stiffness_ * stage.wear_factor_at(i) * face_.radius[i], least_softness);
    if (!any_over(face_.comm(), hardness != hardness_)) return;
    hardness_ = hardness;
    for (std::size_t i = 0; i < hardness.size(); ++i) hardness[i] = face_.area[i] * (1 + hardness[i]);
    equations_.set_passing_diagonal(std::move(hardness));
    per_unit_.clear();
  }

  // Solved as a correction to the deflection without a shear layer, so that nothing cancels for a small or a large s.
  Response respond(const Nodal& overlap, Nodal& guess, double within) {
    Response response{overlap, overlap};
    for (std::size_t i = 0; i < overlap.size(); ++i) response.deflection[i] *= hardness_[i] / (1 + hardness_[i]);
    const Nodal relief = equations_.solve_diffused(response.deflection, guess, within);
    for (std::size_t i = 0; i < overlap.size(); ++i) {
      response.pressure[i] = stiffness_ * (response.deflection[i] + hardness_[i] * relief[i]);
      response.deflection[i] -= relief[i];
    }
    response.resultant[0] = face_.integral([&](std::size_t i) { return response.pressure[i]; });
    if (!face_.tilts) return response;
    response.resultant[1] = face_.integral([&](std::size_t i) { return response.pressure[i] * face_.levers[i].x; });
    response.resultant[2] = face_.integral([&](std::size_t i) { return response.pressure[i] * face_.levers[i].y; });
    return response;
  }

  const FaceNodes& face_;
  double stiffness_;
  ShiftedDiffusion equations_;
  double unit_precision_ = 0;
  Nodal hardness_;                  // 1 / s where the plate touches, and zero elsewhere
  std::vector<Response> per_unit_;  // of each coordinate of the advance
  std::array<Nodal, 4> guesses_;    // for those, and for the stage
};

}  // namespace

std::unique_ptr<Foundation> pasternak_foundation(const FaceNodes& face, double stiffness, double shear_stiffness) {
  return std::make_unique<Pasternak>(face, stiffness, shear_stiffness);
}

}  // namespace tribofem
