#include "problems/common/roughness.h"

#include <cmath>

#include "core/text.h"
#include "output/terminal.h"

namespace tribofem::roughness {

Declarations declared;

namespace {

const Key& of_surfaces =
    declared
        .quantities("Surfaces/Roughness", si::length,
                    "The rms roughness of each of the two surfaces, or one value for both together.")
        .usually(1e-10, 1e-4)
        .at_least(0)
        .example("0.4 um, 0.2 um");
const Result& lambda_ratio =
    declared.result("lambda_ratio", si::number, "The minimum film over the combined roughness.");

}  // namespace

std::optional<double> read(Case& input) {
  if (!input.has(of_surfaces)) return std::nullopt;
  const std::vector<double> each = input.quantities(of_surfaces);
  const double combined = std::hypot(each.front(), each.size() == 2 ? each.back() : 0);
  if (each.size() > 2 || combined == 0) throw input.refusal(of_surfaces, "expected one or two values, not all zero.");
  return combined;
}

void report(std::optional<double> combined, double minimum_film, std::optional<double> error, Report& report,
            double finest, bool is_smooth) {
  if (!combined) {
    if (minimum_film < 2 * finest)
      report.warn("the minimum film is only " + show(minimum_film, si::length) +
                  ", and even finely finished surfaces have a roughness near " + show(finest, si::length) +
                  ": asperities are likely to touch. Set " + of_surfaces.path + ".");
    return;
  }
  const double ratio = minimum_film / *combined;
  report.set(lambda_ratio, ratio, error);
  if (ratio < 3)
    report.warn("the minimum film is only " + to_text(ratio, 2) + " times the roughness: asperities touch." +
                (is_smooth ? " The model leaves out the load that they carry, and their friction." : ""));
}

}  // namespace tribofem::roughness
