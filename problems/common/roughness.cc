#include "problems/common/roughness.h"

#include <cmath>

#include "core/text.h"
#include "output/terminal.h"

namespace tribofem::roughness {

Declarations declared;
Declarations asperities;

namespace {

const Key& of_surfaces =
    declared
        .quantities("Surfaces/Roughness", si::length,
                    "The rms roughness of each of the two surfaces, or one value for both together.")
        .usually(1e-10, 1e-4)
        .at_least(0)
        .example("0.4 um, 0.2 um");

}  // namespace

const Key& boundary_friction =
    asperities
        .number("Surfaces/Boundary friction coefficient",
                "That of touching asperities, and so of the surfaces at rest. With it they share "
                "the load; it needs the roughness and the next three keys, or a scan and the modulus.")
        .usually(0, 2)
        .positive()
        .example("0.12");

namespace {

const Key& asperity_density =
    asperities
        .quantity("Surfaces/Asperity density", Dimension{"number per area", "1/m^2"}.usually(1e5, 1e15),
                  "Summits per area.")
        .positive()
        .example("2000 /mm^2");
const Key& asperity_radius = asperities.quantity("Surfaces/Asperity radius", si::length, "The radius of a summit.")
                                 .usually(1e-8, 1e-2)
                                 .positive()
                                 .example("50 um");
const Key& contact_modulus = asperities
                                 .quantity("Surfaces/Contact modulus", si::pressure,
                                           "E*, whose inverse is the sum of (1 - nu^2) / E of both surfaces.")
                                 .usually(1e5, 1.5e12)
                                 .positive()
                                 .example("115 GPa");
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

double share_of_second(Case& input) {
  const std::vector<double> each = input.quantities(of_surfaces);
  return each.size() == 2 ? square(each[1]) / (square(each[0]) + square(each[1])) : 0.5;
}

std::optional<Touch> read_touch(Case& input, bool has_law, std::optional<double> of_bodies) {
  if (!has_law && !input.has(boundary_friction) && !input.has(contact_modulus)) return std::nullopt;
  return Touch{of_bodies && !input.has(contact_modulus) ? *of_bodies : input.quantity(contact_modulus),
               has_law ? 0 : input.quantity(boundary_friction)};
}

std::optional<theory::Asperities> read_asperities(Case& input, std::optional<double> combined, bool has_law,
                                                  std::optional<double> of_bodies) {
  if (!has_law && !input.has(boundary_friction)) return std::nullopt;
  if (!combined && has_law) input.quantities(of_surfaces);  // to say that it is missing
  if (!combined) throw input.refusal(boundary_friction, "mixed lubrication also needs " + of_surfaces.path + ".");
  theory::Asperities found{*combined, input.quantity(asperity_density), input.quantity(asperity_radius)};
  const Touch touch = read_touch(input, has_law, of_bodies).value();
  found.modulus = touch.modulus;
  found.friction_coefficient = touch.friction_coefficient;
  return found;
}

void report(std::optional<double> combined, double minimum_film, std::optional<double> error, Report& report,
            double finest, bool is_smooth, double touching_ratio) {
  if (!combined) {
    if (minimum_film < 2 * finest)
      report.warn("the minimum film is only " + show(minimum_film, si::length) +
                  ", and even finely finished surfaces have a roughness near " + show(finest, si::length) +
                  ": asperities are likely to touch. Set " + of_surfaces.path + ".");
    return;
  }
  const double ratio = minimum_film / *combined;
  report.set(lambda_ratio, ratio, error);
  if (ratio < touching_ratio)
    report.warn("the minimum film is only " + to_text(ratio, 2) + " times the roughness: asperities touch." +
                (is_smooth ? " The model leaves out the load that they carry, and their friction." : ""));
}

}  // namespace tribofem::roughness
