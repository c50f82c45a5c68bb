#include "clutch/wear/foundation.h"

namespace tribofem {
namespace {

class Winkler final : public Foundation {
 public:
  Winkler(const FaceNodes& face, double stiffness) : face_(face), stiffness_(stiffness), kept_(face.size()) {}

  std::optional<Advance> solve(const WearStage& stage, LiningContact& contact) override {
    if (stage.wear_factor != wear_factor_ || stage.steepness != nullptr) {
      wear_factor_ = stage.wear_factor;
      for (std::size_t i = 0; i < kept_.size(); ++i)
        kept_[i] = 1 / (1 + stiffness_ * stage.wear_factor_at(i) * face_.radius[i]);
    }
    const auto advance = !stage.force  ? stage.advance
                         : face_.tilts ? balance(*stage.force, stage)
                                       : carry(*stage.force, stage.predictor, stage.advance.at_pivot);
    if (!advance) return std::nullopt;
    for (std::size_t i = 0; i < kept_.size(); ++i) {
      const double overlap = stage.predictor[i] + face_.advance_at(*advance, i);
      contact.deflection[i] = kept_[i] * std::max(overlap, 0.0);
      contact.interference[i] = std::min(overlap, contact.deflection[i]);
      contact.pressure[i] = stiffness_ * contact.deflection[i];
    }
    return advance;
  }

 private:
  std::optional<Advance> balance(double force, const WearStage& stage) const {
    Nodal stiffnesses = kept_;
    for (std::size_t i = 0; i < kept_.size(); ++i) stiffnesses[i] *= stiffness_ * face_.area[i];
    return Springs{face_.comm(), face_.levers, stiffnesses, stage.predictor}.balance(force, stage.advance);
  }

  // The force is convex and piecewise linear in the advance. So Newton's method descends to the root after its first
  // step, and is exact once the same nodes touch twice.
  std::optional<Advance> carry(double force, const Nodal& predictor, double advance) const {
    double touched_before = -1;
    for (int iteration = 0; iteration < 200; ++iteration) {
      double volume = 0;
      double slope = 0;
      double touching = 0;
      for (std::size_t i = 0; i < kept_.size(); ++i)
        if (const double overlap = predictor[i] + advance; overlap >= 0) {
          volume += face_.area[i] * kept_[i] * overlap;
          slope += face_.area[i] * kept_[i];
          ++touching;
        }
      std::vector<double> sums{volume, slope, touching};
      sum_over(face_.comm(), sums);
      if (sums[1] == 0) {
        advance = -largest_of(face_.comm(), predictor);
        continue;
      }
      const double missing = force / stiffness_ - sums[0];
      advance += missing / sums[1];
      if (std::abs(missing) <= 1e-12 * sums[0]) return Advance{advance, {}};
      if (sums[2] == touched_before && std::abs(missing) <= 1e-6 * sums[0]) return Advance{advance, {}};
      touched_before = sums[2];
    }
    return std::nullopt;
  }

  const FaceNodes& face_;
  double stiffness_;
  double wear_factor_ = -1;
  Nodal kept_;  // the share of an overlap that the stage does not wear away
};

}  // namespace

std::unique_ptr<Foundation> winkler_foundation(const FaceNodes& face, double stiffness) {
  return std::make_unique<Winkler>(face, stiffness);
}

}  // namespace tribofem
