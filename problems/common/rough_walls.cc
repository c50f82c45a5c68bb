#include "problems/common/rough_walls.h"

#include <numeric>

#include "contact/half_space/pressure_solver.h"
#include "core/text.h"
#include "lubrication/walls/flow_factors.h"
#include "lubrication/walls/homogenization.h"
#include "output/terminal.h"
#include "problems/common/map_file.h"
#include "problems/common/roughness.h"

namespace tribofem::rough_walls {

Declarations declared;
Declarations scans;

namespace {

const Key& factors = declared
                         .choice("Surfaces/Flow factors", {"none", "patir-cheng"},
                                 "How a Gaussian roughness acts on the flow. The first Roughness is then that of the "
                                 "pad or the bore, and the second that of the runner.")
                         .example("patir-cheng");
const Key& peklenik = declared
                          .number("Surfaces/Peklenik number",
                                  "For those factors: an asperity's length along the sliding over that across it. "
                                  "Without it, 1.")
                          .at_least(0.1111)
                          .at_most(9)
                          .example("3");
const Key& scan = scans
                      .file("Surfaces/Scan",
                            "In place of the roughness: one period of the rough surface, with x along the sliding. "
                            "It acts on the flow in a bearing, and may share the load.")
                      .example("ridges.txt");
const Key& unit =
    scans.unit("Surfaces/Unit", si::length, "The unit of its heights, unless the file states it.").example("um");
const Key& position_unit =
    scans.unit("Surfaces/Position unit", si::length, "That of its x and y, unless the file states it.").example("um");
const map_file::Keys scan_keys = map_file::declare(scans, scan, unit, position_unit, map_file::Use::ring);

/// Each separation takes a solve on all cells.
constexpr std::size_t most_cells_across = 192;

/// A trace stands for ridges across the sliding.
RoughPeriod read_period(Case& input) {
  const HeightMap map = map_file::read_whole(input, scan_keys, false);
  const auto rows = static_cast<int>(map.y.size());

  const auto spacing = [](const std::vector<double>& at) {
    return (at.back() - at[0]) / static_cast<double>(at.size() - 1);
  };
  const Vec2 size{spacing(map.x) * static_cast<double>(map.x.size()),
                  rows > 1 ? spacing(map.y) * rows : 4 * spacing(map.x)};
  const std::size_t most = rows > 1 ? most_cells_across : 8 * most_cells_across;
  const std::size_t columns = std::min(map.x.size(), most);
  const std::size_t kept_rows = rows > 1 ? std::min(map.y.size(), most) : 4;
  if (map.x.size() > most || map.y.size() > most)
    input.warn("the scan is sampled at " + std::to_string(columns) + " by " + std::to_string(kept_rows) +
               " points, which misses its finest roughness. " + scan_keys.crop.path + " keeps a part whole instead.");
  RoughPeriod period{
      static_cast<int>(columns), {size.x / static_cast<double>(columns), size.y / static_cast<double>(kept_rows)}, {}};
  for (std::size_t j = 0; j < kept_rows; ++j)
    for (std::size_t i = 0; i < columns; ++i) {
      const Vec2 at{map.x[0] + static_cast<double>(i) * period.cell.x,
                    map.y[0] + static_cast<double>(j) * period.cell.y};
      const std::size_t nearest =
          std::lower_bound(map.x.begin(), map.x.end() - 1, at.x - spacing(map.x) / 2) - map.x.begin();
      period.heights.push_back(rows > 1 ? map(at) : map.heights[nearest]);
    }
  const double mean =
      std::reduce(period.heights.begin(), period.heights.end()) / static_cast<double>(period.heights.size());
  for (double& height : period.heights) height -= mean;
  if (!(period.rms() > 1e-13)) throw input.refusal(scan, "the scan is flat.");
  return period;
}

/// The rms of the slopes between neighbors, and that of those across the seams between periods.
std::array<double, 2> slopes_of(const RoughPeriod& period) {
  std::array<double, 2> squares{};
  std::array<double, 2> counts{};
  const auto count = static_cast<int>(period.heights.size());
  for (int at = 0; at < count; ++at)
    for (const bool along_x : {true, false}) {
      const int next = along_x ? at - at % period.columns + (at + 1) % period.columns : (at + period.columns) % count;
      const int on_seam = next < at ? 1 : 0;
      squares[on_seam] +=
          2 * square((period.heights[next] - period.heights[at]) / (along_x ? period.cell.x : period.cell.y));
      ++counts[on_seam];
    }
  return {std::sqrt(squares[0] / counts[0]), std::sqrt(squares[1] / counts[1])};
}

/// The mean pressure that makes a share of the area touch is about that share times E* times half the slope.
std::vector<RoughPeriod::Contact> press(const RoughPeriod& period, double modulus) {
  const int rows = static_cast<int>(period.heights.size()) / period.columns;
  const Vec2 size{period.columns * period.cell.x, rows * period.cell.y};
  half_space::Grid grid(MPI_COMM_SELF, {{}, size}, {period.columns, rows});
  grid.is_periodic = true;
  half_space::PressureSolver solver(grid, half_space::Elasticity(modulus));
  solver.start_from(half_space::CellValues(period.heights.size(), 1));
  half_space::CellValues apart = period.heights;
  for (double& height : apart) height = -height;
  std::vector<RoughPeriod::Contact> contacts;
  for (int k = 0; k < 20; ++k) {
    const double pressure = 1e-5 * std::pow(1.75, k) * modulus * slopes_of(period)[0];
    std::vector<double> gaps = solver.solve(apart, pressure * size.x * size.y).gap;
    if (std::reduce(gaps.begin(), gaps.end()) < 0.1 * period.rms() * static_cast<double>(gaps.size())) break;
    contacts.push_back({pressure, std::move(gaps)});
  }
  return contacts;
}

/// The last one is remembered, since a sweep asks for it at every point.
RoughGap homogenized(const RoughPeriod& period, double modulus, bool with_factors) {
  static std::pair<std::vector<double>, RoughGap> last;
  std::vector<double> identity = period.heights;
  identity.insert(identity.end(), {period.cell.x, period.cell.y, static_cast<double>(period.columns), modulus,
                                   with_factors ? 1.0 : 0.0});
  if (identity != last.first)
    last = {identity,
            homogenized_gap(period, modulus > 0 ? press(period, modulus) : std::vector<RoughPeriod::Contact>(),
                            with_factors)};
  return last.second;
}

/// A contact gives the `modulus` of its own bodies, over the height of the roughness.
Rough read_scan(Case& input, bool has_friction_law, const std::function<double(double)>& modulus = {}) {
  if (roughness::read(input) || input.has(factors))
    throw input.refusal(scan, "a scan has its own roughness and flow factors: leave out those keys.");
  input.blame("scan", scan);
  const RoughPeriod period = read_period(input);
  const auto [slope, at_seams] = slopes_of(period);
  if (slope > 0.35)
    input.warn("the scan has an rms slope of " + to_text(slope, 2) +
               ", and the Reynolds equation holds only for gentle ones. Its flow factors are then rough.");
  if (at_seams > 0.35 && at_seams > 4 * slope)
    input.warn("the scan's opposite edges do not match, so it repeats with a step. Level it, or crop it to a period.");
  const std::optional<roughness::Touch> touch =
      roughness::read_touch(input, has_friction_law, modulus ? std::optional(modulus(period.rms())) : std::nullopt);
  RoughGap gap = homogenized(period, touch ? touch->modulus : 0, !modulus);
  if (touch) gap.friction_coefficient = touch->friction_coefficient;
  return {gap.roughness, std::make_shared<const RoughGap>(gap),
          *std::max_element(period.heights.begin(), period.heights.end())};
}

Table table_of(const RoughGap& walls) {
  Table table{{{"gap", si::length},
               {"separation", si::length},
               {"conductance_along", si::number},
               {"conductance_across", si::number},
               {"conductance_cross", si::number},
               {"carried_along", si::number},
               {"carried_across", si::number},
               {"drag", si::number},
               {"asperity_pressure", si::pressure}}};
  for (int k = 0; k <= 80; ++k) {
    const double gap = walls.least_gap * std::pow(30 * walls.roughness / walls.least_gap, k / 80.0);
    const double separation = walls.separation_at(gap);
    const auto [conductance, carried, drag] = walls.flow_factors(gap);
    table.rows.push_back({gap, separation, conductance.xx, conductance.yy, conductance.xy, carried.x, carried.y, drag,
                          walls.contact_pressure ? walls.contact_pressure(separation) : 0});
  }
  return table;
}

}  // namespace

Rough read(Case& input, bool has_friction_law) {
  if (input.has(scan)) return read_scan(input, has_friction_law);
  const std::optional<double> combined = roughness::read(input);
  const std::optional<theory::Asperities> asperities = roughness::read_asperities(input, combined, has_friction_law);
  const bool has_factors = input.has(factors) && input.choice(factors) != "none";
  if (!asperities && !has_factors) return {combined, nullptr};
  if (!combined) throw input.refusal(factors, "they need Surfaces/Roughness.");
  RoughGap gap = asperities ? RoughGap::of(*asperities) : RoughGap{*combined};
  if (has_factors)
    add_patir_cheng(input.optional_quantity(peklenik).value_or(1), roughness::share_of_second(input), gap);
  return {combined, std::make_shared<const RoughGap>(gap)};
}

RoughContact read_of_contact(Case& input, const std::function<double(double)>& modulus) {
  if (input.has(scan)) {
    const Rough rough = read_scan(input, false, modulus);
    return {rough.combined, rough.gap->contact_pressure ? std::optional(*rough.gap) : std::nullopt};
  }
  const std::optional<double> combined = roughness::read(input);
  const auto asperities = roughness::read_asperities(input, combined, false, modulus(combined.value_or(1)));
  return {combined, asperities ? std::optional(RoughGap::of(*asperities)) : std::nullopt};
}

void report(const Rough& rough, double minimum_film, std::optional<double> error, double finest, Run& run) {
  const bool touches = rough.gap && rough.gap->contact_pressure;
  if (rough.highest_peak && !touches && minimum_film < *rough.highest_peak)
    throw bad_input("the scan's highest peak, at " + show(*rough.highest_peak, si::length) +
                        ", reaches through the film. Give Surfaces/Contact modulus and Boundary friction coefficient, "
                        "so that it can share the load.",
                    "scan");
  roughness::report(rough.combined, minimum_film, error, run.report, finest, !touches,
                    rough.highest_peak ? *rough.highest_peak / *rough.combined : 3);
  report_model(rough, minimum_film, run);
}

void report_model(const Rough& rough, double minimum_film, Run& run) {
  if (rough.gap && rough.gap->contact_pressure && !rough.highest_peak && minimum_film < 0.08 * *rough.combined)
    run.report.warn(
        "the mean planes overlap by more than the roughness, so most summits touch. Greenwood and Tripp's are far "
        "apart, and the real surfaces are stiffer there.");
  if (!rough.gap || !rough.gap->flow_factors) return;
  if (minimum_film < rough.gap->least_gap)
    run.report.warn("the flow factors end at a gap of " + show(rough.gap->least_gap, si::length) +
                    ", and are held as they are there in the thinner film.");
  run.write_table("flow_factors.csv", [&] { return table_of(*rough.gap); });
}

}  // namespace tribofem::rough_walls
