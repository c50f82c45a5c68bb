#include "problems/contact/methods/periodic_surface.h"

#include "contact/half_space/periodic.h"
#include "core/parallel.h"
#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_results.h"

namespace tribofem::periodic_surface {

Declarations declared;
Declarations random_section;

namespace {

/// Edges match if the step between them is at most so many times that from cell to cell.
constexpr double matching = 2.5;
constexpr int cells_per_wave = 8;

const Key& periodic =
    declared
        .flag("Surface/Periodic", "Half-space: whether the window repeats without end. The load is that on one window.")
        .example("true");
const Key& load_steps =
    declared
        .integer("Output/Load steps",
                 "For a periodic surface: the rows of load_curve.csv, each at half the next one's load.")
        .at_least(0)
        .at_most(40)
        .by_default("8");
[[maybe_unused]] const Result& area_fraction = declared.result(
    "contact_area_fraction", si::number, "Of a periodic surface: the share of the window that touches.");
[[maybe_unused]] const Result& mean_gap =
    declared.result("mean_gap", si::length, "Of a periodic surface: over the whole window.");
const Result& stiffness =
    declared.result("normal_stiffness", si::stiffness,
                    "Of one window of a periodic surface: the load that closes the mean gap by a unit more.");

Key& declare_length(const std::string& name, const std::string& help) {
  return random_section.quantity("Surface/" + name, si::length, help).positive();
}

const Key& roughness =
    declare_length("Roughness",
                   "Half-space: fills the window with a random surface whose heights have this root mean square.")
        .usually(1e-11, 1e-3)
        .example("0.1 um");
const Key& shortest = declare_length("Shortest wavelength", "Of that surface.").usually(1e-9, 0.1).example("10 um");
const Key& rolloff = declare_length("Roll-off wavelength",
                                    "Longer waves have the same power as this one. Without it, the window's side.")
                         .usually(1e-8, 1)
                         .example("0.2 mm");
const Key& hurst =
    random_section
        .number("Surface/Hurst exponent",
                "H: the power falls with the wavenumber as q^(-2 - 2 H), or along a line as q^(-1 - 2 H).")
        .at_least(0)
        .at_most(1)
        .example("0.8");
const Key& spectrum =
    random_section
        .formula(
            "Surface/Spectrum", {"q"},
            "In place of those two: the shape of the power over the wavenumber, which is 2 pi over the wavelength.")
        .example("exp(-(q * 5e-6)^2)");
const Key& seed = random_section.integer("Surface/Seed", "Picks the random surface's phases.")
                      .at_least(0)
                      .at_most(2e9)
                      .by_default("1");

std::function<double(double)> read_spectrum(Case& input, bool is_line) {
  if (!input.has(spectrum)) {
    const double flat_below = input.has(rolloff) ? 2 * pi / input.quantity(rolloff) : 0;
    return [flat_below, power = (is_line ? 1 : 2) + 2 * input.quantity(hurst)](double q) {
      return std::pow(std::max(q, flat_below), -power);
    };
  }
  if (input.has(hurst)) throw input.refusal(spectrum, "give either this or " + hurst.path + ".");
  return [formula = input.formula(spectrum)](double q) {
    const double power = formula({q});
    if (power >= 0 && power < infinity) return power;
    throw bad_input("it is negative or has no value at q = " + to_text(q) + " /m.");
  };
}

Table load_curve(const half_space::Problem& problem, const half_space::Solution& solution, int steps) {
  const double load = problem.contact.load;
  const Vec2 window = problem.bounds().size();
  std::vector<double> loads;
  for (int step = steps - 1; step > 0; --step) loads.push_back(std::ldexp(load, -step));
  std::vector<half_space::Figures> found = press_in_steps(problem, solution.surface.grid, loads);
  loads.push_back(load);
  found.push_back(solution.figures);
  Table table{{{"load", si::force}, {"nominal_pressure", si::pressure}}};
  for (const double each : loads) table.rows.push_back({each, each / (window.x * window.y)});
  for (const Result& result : declared.results()) {
    std::vector<double> values;
    values.reserve(found.size());
    for (const half_space::Figures& step : found)
      values.push_back(step.count(result.name) > 0 ? step.at(result.name).value : not_a_number);
    half_space_method::add_column({result.name, result.dimension}, values, table);
  }
  return table;
}

}  // namespace

bool is_wanted(Case& input) { return input.has(periodic) && input.flag(periodic); }

half_space_method::EffectReport read(Case& input, const half_space::Problem& problem) {
  if (problem.effect)
    throw input.refusal(periodic,
                        "a surface without end has no finite shift, and no steady temperature. "
                        "A friction coefficient by itself gives the stresses under sliding.");
  if (!problem.measured) {
    const half_space::Grid grid = problem.grid(input.comm(), problem.bounds(), {256, 256});
    if (const Vec2 step = mismatch_of_edges(grid, sample_gap(problem, grid)); std::max(step.x, step.y) > 2 * matching)
      input.warn(std::string("the gap does not repeat with the window along ") + (step.x > step.y ? "x" : "y") +
                 ", so the surface has a step at the window's edge.");
  }
  return [steps = input.integer(load_steps)](const half_space::Problem& solved, const half_space::Solution& solution,
                                             Run& run) {
    contact_results::report_figures(declared, solution.figures, run.report);
    if (run.report.find(stiffness) == nullptr) run.report.set_beyond(stiffness);
    if (steps > 0) run.write_table("load_curve.csv", [&] { return load_curve(solved, solution, steps); });
  };
}

void match_edges(Case& input, const half_space::Grid& grid, half_space::CellValues& heights) {
  const Vec2 step = mismatch_of_edges(grid, heights);
  std::vector<std::string> blended;
  for (const int direction : {0, 1}) {
    if ((direction == 0 ? step.x : step.y) <= matching) continue;
    blend_edges(grid, direction, std::max((direction == 0 ? grid.nx : grid.ny) / 10, 2), heights);
    blended.emplace_back(direction == 0 ? "x" : "y");
  }
  if (!blended.empty())
    input.warn(
        "the scan's edges do not match in " + join(blended, " and ") +
        ", so it is windowed: the outer tenth on each side is blended with the mirror image of the opposite one, "
        "which makes it a little smoother there.");
}

const Key* asks_for_random(const Case& input) {
  for (const Key* key : {&roughness, &hurst, &spectrum})
    if (input.has(*key)) return key;
  return nullptr;
}

void plan_random(Case& input, half_space::Problem& problem) {
  const Vec2 waves = (1 / input.quantity(shortest)) * problem.bounds().size();
  if (waves.x < 1 && (waves.y < 1 || problem.contact.length))
    throw input.refusal(shortest, "no such wave fits into the window.");
  const auto count = [](double fitting) {
    return 16 * static_cast<int>(std::ceil(std::min(cells_per_wave * fitting, 1e9) / 16 - 1e-9));
  };
  problem.cells = {count(waves.x), problem.contact.length ? 1 : count(waves.y)};
  problem.measured = true;
  input.blame("cells", shortest);
}

half_space::CellValues read_random(Case& input, const half_space::Grid& grid) {
  const double wavelength = input.quantity(shortest);
  if (wavelength < 2.0001 * grid.coarsest_side())
    throw input.refusal(
        shortest, "the cells are " + show(grid.coarsest_side(), si::length) + " wide, and a wave needs more than two.");
  const auto power = [shape = read_spectrum(input, grid.is_line), most = 2 * pi / wavelength * (1 + 1e-9)](double q) {
    return q <= most ? shape(q) : 0;
  };
  const int phases = input.integer(seed);
  half_space::CellValues heights = input.about(spectrum, [&] { return random_heights(grid, power, phases); });
  double squares = 0;
  for (const double height : heights) squares += square(height);
  const double size = std::sqrt(sum_over(grid.comm, squares) / static_cast<double>(grid.cell_count()));
  if (!(size > 0)) throw input.refusal(spectrum, "it gives no power to any wave that fits into the window.");
  const double scale = input.quantity(roughness) / size;
  for (double& height : heights) height *= scale;
  return heights;
}

}  // namespace tribofem::periodic_surface
