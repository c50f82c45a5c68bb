#include "problems/contact/methods/hardness.h"

#include "output/terminal.h"
#include "problems/contact/methods/half_space_method.h"

namespace tribofem::hardness {

Declarations declared;

namespace {

/// Tabor's ratio of the pressure under a fully plastic dent to the yield strength.
constexpr double hardness_per_strength = 3;

const Key* declare(const std::string& body) {
  return &declared
              .quantity(body + "/Hardness", si::pressure,
                        "Half-space: no pressure exceeds it, and the surface is flattened there. 100 HV are 0.98 GPa.")
              .usually(1e6, 1e11)
              .positive()
              .example("6 GPa");
}

const std::array keys{declare("Body 1"), declare("Body 2")};
const Result& yielded_share = declared.result("yielded_area_fraction", si::number,
                                              "With a hardness: the share of the contact area that bears it.");
const Result& flattening =
    declared.result("maximum_flattening", si::length, "With a hardness: how far the surfaces have given way for good.");

void warn_of_unbearable_pressure(const Contact& contact, double peak, Report& report) {
  for (int i = 0; i < 2; ++i) {
    const Body& body = contact.bodies[i];
    const auto strength = (body.coating ? body.coating->material : body.material).yield_strength;
    if (strength && peak > hardness_per_strength * *strength)
      report.warn(
          "the pressure reaches " + show(peak, si::pressure) + ", and a surface of this yield strength bears about " +
          show(hardness_per_strength * *strength, si::pressure) + " at most. Set " + keys[i]->path + " to cap it.");
  }
}

}  // namespace

double read(Case& input) {
  double least = infinity;
  for (const Key* key : keys)
    if (const auto value = input.optional_quantity(*key); value && *value < least)
      least = *value, input.blame("hardness", *key);
  return least;
}

void report(const half_space::Problem& problem, const half_space::Solution& solution, Run& run) {
  const half_space::Patch& patch = solution.patch;
  if (std::isinf(problem.hardness))
    return warn_of_unbearable_pressure(problem.contact, patch.peak_pressure, run.report);
  run.report.set(yielded_share, static_cast<double>(patch.yielded_cells) / static_cast<double>(patch.cells),
                 solution.errors.yielded_share);
  run.report.set(flattening, patch.deepest_flattening, solution.errors.flattening);
  half_space_method::write_surface("flattened_surface.sdf", problem, solution.surface.grid, solution.surface.flattening,
                                   run);
}

}  // namespace tribofem::hardness
