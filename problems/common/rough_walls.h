#pragma once

#include "app/problem.h"
#include "materials/rough_gap.h"

/// The keys by which roughness acts on a film: asperities that carry load, and factors of the flow.
namespace tribofem::rough_walls {

/// A problem lists roughness::asperities and roughness::declared too.
extern Declarations declared;  ///< the flow factors
extern Declarations scans;

struct Rough {
  std::optional<double> combined;  ///< the rms of both surfaces together
  std::shared_ptr<const RoughGap> gap;
  std::optional<double> highest_peak = {};  ///< of a scan, over its mean plane
};

/// With a law of friction of the problem's own, asperities carry load without a coefficient.
Rough read(Case& input, bool has_friction_law = false);

/// For an oiled contact, which takes no flow factors: what touches, if anything is to. `modulus` is that of the bodies,
/// under a patch of a given size.
struct RoughContact {
  std::optional<double> combined;
  std::optional<RoughGap> asperities;
};
RoughContact read_of_contact(Case& input, const std::function<double(double)>& modulus);

/// The part of the next that a film has which is meant to touch.
void report_model(const Rough& rough, double minimum_film, Run& run);

/// Sets the lambda ratio, says where the model is strained, and writes the factors. Throws bad input if a scan that
/// cannot give way touches. With no roughness given, the `finest` stands in for it.
void report(const Rough& rough, double minimum_film, std::optional<double> error, double finest, Run& run);

}  // namespace tribofem::rough_walls
