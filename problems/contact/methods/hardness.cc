#include "problems/contact/methods/hardness.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/methods/half_space_method.h"

namespace tribofem::hardness {

Declarations declared;
Declarations results;

namespace {

/// Tabor's ratio of the pressure under a fully plastic dent to the yield strength.
constexpr double hardness_per_strength = 3;

const Key* declare(const std::string& path, const std::string& help) {
  return &declared.quantity(path, si::pressure, help).usually(1e6, 1e11).positive().example("6 GPa");
}

const std::string of_body =
    "Half-space: no pressure on the body exceeds it, and the surface is flattened there. A coating spreads the "
    "pressure first. 100 HV are 0.98 GPa.";
const std::string of_coating = "Half-space: the same for the outer layer of a coating.";
const std::array keys{declare("Body 1/Hardness", of_body), declare("Body 2/Hardness", of_body)};
const std::array coating_keys{declare("Body 1/Coating hardness", of_coating),
                              declare("Body 2/Coating hardness", of_coating)};
const Result& yielded_share = results.result("yielded_area_fraction", si::number,
                                             "With a hardness: the share of the contact area that bears it.");
const Result& flattening =
    results.result("maximum_flattening", si::length, "With a hardness: how far the surfaces have given way for good.");

void warn_of_unbearable_pressure(const Contact& contact, double peak, Report& report) {
  for (int i = 0; i < 2; ++i) {
    const Body& body = contact.bodies[i];
    const auto strength = (body.coating ? body.coating->material : body.material).yield_strength;
    if (strength && peak > hardness_per_strength * *strength)
      report.warn("the pressure reaches " + show(peak, si::pressure) +
                  ", and a surface of this yield strength bears about " +
                  show(hardness_per_strength * *strength, si::pressure) + " at most. Set " +
                  (body.coating ? coating_keys : keys)[i]->path + " to cap it.");
  }
}

/// A solve shows by how much the layers lessen the pressure. A thin one hardly does, and the cap is then the hardness.
double cap_under_coatings(const Hardness& hardness, const half_space::Solution& first) {
  double cap = infinity;
  for (const int i : {0, 1})
    if (const auto& coating = first.coatings[i])
      cap = std::min(
          cap, hardness.under_coating[i] * std::max(1.0, first.patch.peak_pressure / coating->tractions.pressure));
  return cap;
}

}  // namespace

Hardness read(Case& input, const Contact& contact) {
  Hardness hardness;
  for (const int i : {0, 1}) {
    const bool is_coated = contact.bodies[i].coating.has_value();
    if (is_coated) hardness.under_coating[i] = input.optional_quantity(*keys[i]).value_or(infinity);
    if (is_coated && input.has(*keys[i]) && std::isinf(hardness.of_surfaces)) input.blame("hardness", *keys[i]);
    const Key& key = *(is_coated ? coating_keys : keys)[i];
    const double value = input.optional_quantity(key).value_or(infinity);
    hardness.least[i] = std::min(value, hardness.under_coating[i]);
    if (value < hardness.of_surfaces) {
      hardness.of_surfaces = value;
      input.blame("hardness", key);
    }
  }
  return hardness;
}

double cap_of(half_space::Problem problem, const Hardness& hardness, Run& run) {
  if (std::isinf(std::min(hardness.under_coating[0], hardness.under_coating[1]))) return hardness.of_surfaces;
  problem.tolerance.reset();
  problem.friction = 0;
  return std::min(hardness.of_surfaces,
                  cap_under_coatings(hardness, half_space::solve(run.comm, problem, run.progress)));
}

half_space::Solution solve(half_space::Problem problem, const Hardness& hardness, Run& run) {
  if (std::isinf(std::min(hardness.under_coating[0], hardness.under_coating[1])))
    return half_space::solve(run.comm, problem, run.progress);
  const std::optional<double> tolerance = std::exchange(problem.tolerance, std::nullopt);
  half_space::Solution first = half_space::solve(run.comm, problem, run.progress);
  const double cap = cap_under_coatings(hardness, first);
  problem.tolerance = tolerance;
  if (cap >= first.patch.peak_pressure) {
    if (tolerance) first = half_space::solve(run.comm, problem, run.progress);
    first.surface.flattening.resize(first.surface.pressure.size());
    return first;
  }

  problem.hardness = cap;
  half_space::Solution capped = half_space::solve(run.comm, problem, run.progress);
  capped.summary.errors.peak_pressure =
      capped.summary.errors.peak_pressure ? first.summary.errors.stresses : std::nullopt;
  return capped;
}

void report(const half_space::Problem& problem, const Hardness& hardness, const half_space::Solution& solution,
            Run& run) {
  const half_space::Patch& patch = solution.patch;
  bool has_hardness = std::isfinite(hardness.of_surfaces);
  for (const int i : {0, 1}) {
    const double under = hardness.under_coating[i];
    has_hardness = has_hardness || std::isfinite(under);
    const double stress = solution.summary.stresses[i].value_or(StressPeaks{}).von_mises;
    if (patch.yielded_cells > 0 && patch.peak_pressure > 1.1 * under)
      run.report.warn("Body " + std::to_string(i + 1) +
                      " gives way under its coating. The pressure is capped where that on the bond would reach " +
                      keys[i]->path + ", at " + to_text(patch.peak_pressure / under, 2) +
                      " times that value. This is rough: a real coating bends into the dent, and may crack.");
    else if (patch.yielded_cells == 0 && stress > under / hardness_per_strength)
      run.report.warn("Body " + std::to_string(i + 1) + " starts to yield under its coating: its von Mises stress of " +
                      show(stress, si::pressure) + " is above a third of " + keys[i]->path +
                      ". The results are those of an elastic body.");
  }
  if (std::isinf(hardness.of_surfaces) && patch.yielded_cells == 0) {
    warn_of_unbearable_pressure(problem.contact, patch.peak_pressure, run.report);
    if (!solution.unbounded_peak) contact_limits::check_pressure(problem.contact, patch.peak_pressure, run.report);
  }
  if (!has_hardness) return;
  run.report.set(yielded_share, static_cast<double>(patch.yielded_cells) / static_cast<double>(patch.cells),
                 solution.errors.yielded_share);
  run.report.set(flattening, patch.deepest_flattening, solution.errors.flattening);
  half_space_method::write_surface("flattened_surface.sdf", problem, solution.surface.grid, solution.surface.flattening,
                                   run);
}

}  // namespace tribofem::hardness
