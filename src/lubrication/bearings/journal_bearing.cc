#include "lubrication/journal_bearing.h"

#include "core/errors.h"
#include "lubrication/bearings/bearing.h"
#include "lubrication/equilibrium/journal_equilibrium.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

/// Rising, within one turn.
std::vector<double> sorted_grooves(const JournalBearing& bearing) {
  std::vector<double> angles = bearing.grooves;
  for (double& angle : angles) angle -= 2 * pi * std::floor(angle / (2 * pi));
  std::sort(angles.begin(), angles.end());
  return angles;
}

/// The arcs at which grooves start and end, once around; without grooves, the feed line at both ends.
std::vector<double> breaks_around(const JournalBearing& bearing) {
  std::vector<double> arcs;
  for (const double angle : sorted_grooves(bearing))
    for (const double side : {-0.5, 0.5}) arcs.push_back((angle + side * bearing.groove_width) * bearing.radius);
  if (arcs.empty()) arcs.push_back(0);
  arcs.push_back(arcs.front() + 2 * pi * bearing.radius);
  return arcs;
}

bool has_end_lands(const JournalBearing& bearing) {
  return !bearing.grooves.empty() && bearing.groove_length.value_or(infinity) < bearing.length * (1 - 1e-9);
}

/// The bearing unrolled, with its grooves as holes. Their edges are "inlet", "outlet" and "groove".
FilmDomain journal_domain(const JournalBearing& bearing) {
  const double half = bearing.length / 2;
  const double groove_half = has_end_lands(bearing) ? *bearing.groove_length / 2 : half;
  const std::vector<double> across =
      has_end_lands(bearing) ? std::vector{-half, -groove_half, groove_half, half} : std::vector{-half, half};
  Grid grid{{}, {}, {"side", "side", "inlet", "outlet"}, Chart::cartesian, !bearing.grooves.empty()};
  FilmDomain domain;
  if (const auto& cells = bearing.accuracy.cells) {
    domain.splits =
        std::min(common_splits(*cells),
                 bearing.grooves.empty() ? 30 : std::max(0, static_cast<int>(std::log2((*cells)[0] / 32.0))));
    grid.u_lines = even_lines(across, (*cells)[1] >> domain.splits);
    grid.v_lines = even_lines(breaks_around(bearing), std::max(4, (*cells)[0] >> domain.splits));
  } else {
    // The pressure peak narrows with the root of the least film.
    const double eccentricity = guess_eccentricity(bearing, bearing.lubricant.supply_viscosity());
    const double arc = bearing.radius * std::clamp(std::sqrt(1 - eccentricity), 0.03, 0.2);
    grid.u_lines = bearing.side_leakage || has_end_lands(bearing)
                       ? graded_lines(across, std::min(bearing.length / 10, arc), bearing.length / 4)
                       : across;
    grid.v_lines = graded_lines(breaks_around(bearing), std::min(arc, bearing.length / 4), arc);
  }
  grid.hole_at = [&](Vec2 at) {
    const auto covers = [&](double groove) {
      return std::abs(std::remainder(at.y / bearing.radius - groove, 2 * pi)) < bearing.groove_width / 2;
    };
    return std::abs(at.x) < groove_half && std::any_of(bearing.grooves.begin(), bearing.grooves.end(), covers)
               ? "groove"
               : "";
  };
  domain.fix(bearing.accuracy.cells ? fixed_mesh(grid, domain.splits, {across, breaks_around(bearing)})
                                    : FixedMesh{make_mesh(grid)});
  for (CoarseCell& cell : domain.mesh.cells)
    for (const int side : {2, 3})
      if (cell.parts[side] != interior) cell.parts[side] = domain.mesh.part_named({side == 2 ? "inlet" : "outlet"});
  domain.cavitation = bearing.lubricant.cavitation;
  domain.is_balanced = true;
  return domain;
}

Error keeps_its_oil(const std::string& cause) {
  return bad_input(
      std::string("no oil leaves ") +
          (cause == "cavitation" ? "a film that sucks in as much as it leaks" : "a bearing with sealed ends") +
          ", so nothing carries the heat off. Give the viscosity, or a heat share of 0.",
      cause);
}

Figures figures_of(const JournalBearing& bearing, const JournalResult& result) {
  Figures figures;
  const auto entries = [](const auto& matrix) {
    return Reading{{matrix[0][0], matrix[0][1], matrix[1][0], matrix[1][1]}};
  };
  add_flows({result.inlet_flow, 0, result.side_flow}, figures);
  figures[Figure::stiffness] = entries(result.stiffness);
  figures[Figure::damping] = entries(result.damping);
  figures[Figure::moment] = {{result.moment.x, result.moment.y}};
  figures[Figure::attitude] = {{result.attitude_angle}};
  if (bearing.load) figures[Figure::eccentricity] = {{result.eccentricity_ratio}};
  return figures;
}

}  // namespace

void check_journal_bearing(const JournalBearing& bearing) {
  if (bearing.load.has_value() == bearing.eccentricity_ratio.has_value())
    throw bad_input("give either the load or the eccentricity ratio.", "load");
  if (bearing.clearance > 0.1 * bearing.radius)
    throw bad_input("a film this thick is not thin: the clearance must be below a tenth of the radius.", "clearance");
  const double end = norm(bearing.misalignment) * bearing.length / (2 * bearing.clearance);
  if (square(end) + square(bearing.eccentricity_ratio.value_or(0)) >= 1)
    throw bad_input("the film closes: the ends of the journal touch the bearing.", "film");
  if (const auto& heating = bearing.lubricant.heating; heating && heating->share > 0) {
    if (!bearing.side_leakage) throw keeps_its_oil("side leakage");
    if (bearing.lubricant.cavitation == Cavitation::none && bearing.grooves.empty()) throw keeps_its_oil("cavitation");
  }
  if (bearing.grooves.empty()) return;
  const std::vector<double> arcs = breaks_around(bearing);
  for (std::size_t i = 1; i < arcs.size(); ++i)
    if (arcs[i] - arcs[i - 1] < 1e-6 * bearing.radius)
      throw bad_input("the grooves overlap, or have no width.", "grooves");
  if (bearing.groove_length.value_or(0) > bearing.length * (1 + 1e-9))
    throw bad_input("a groove cannot be longer than the bearing.", "groove length");
  if (bearing.supply_pressure > 0 && bearing.side_leakage && !has_end_lands(bearing))
    throw bad_input("a groove holds a supply pressure only if it is shorter than the bearing: give such a length.",
                    "groove length");
}

JournalResult solve_journal_bearing(MPI_Comm comm, const JournalBearing& bearing, const Progress& progress) {
  check_journal_bearing(bearing);
  FilmDomain domain = journal_domain(bearing);
  const int side = domain.mesh.part_named({"side"});
  const int inlet = domain.mesh.part_named({"inlet"});
  std::vector<std::optional<double>> pressures(domain.mesh.part_names.size(),
                                               bearing.grooves.empty() ? 0 : bearing.supply_pressure);
  pressures[side] = bearing.side_leakage ? std::optional(0.0) : std::nullopt;
  const Lubricant& oil = bearing.lubricant;
  JournalEquilibrium journal(
      bearing, {{}, {{0, bearing.speed * bearing.radius}}, {}, pressures, oil.cavitation, oil.cavitation_pressure});

  JournalResult result;
  const auto losses = [&](const FilmSolver& solver) {
    result.friction_torque =
        bearing.radius * solver.integrate([](const FilmPoint& at) { return std::array{at.shear_stress().y}; })[0];
    result.load = journal.carried_load();
    const std::vector<double> flows = solver.edge_flows();
    result.inlet_flow = -flows[inlet];
    result.side_flow = flows[side];
    if (oil.heating && oil.heating->share > 0 && oil.cavitation == Cavitation::none && result.side_flow <= 0)
      throw keeps_its_oil("cavitation");
    // The rest of the oil goes round again, so only what leaks takes heat away.
    return HeatBalance::Losses{result.friction_torque * bearing.speed, result.side_flow};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    result.eccentricity_ratio = journal.eccentricity_ratio();
    result.attitude_angle = std::remainder(journal.attitude(), 2 * pi);
    result.first_angle = journal.first_angle();
    result.moment = {-journal.forces()[3], journal.forces()[2]};
    const auto [k, c] = linearize(solver, journal.lands(), 2);
    result.stiffness = {{{k[0][0], k[0][1]}, {k[1][0], k[1][1]}}};
    result.damping = {{{c[0][0], c[0][1]}, {c[1][0], c[1][1]}}};
    return figures_of(bearing, result);
  };
  solve_bearing(comm, {domain, journal, oil, bearing.accuracy, losses, own_figures}, result, progress);
  result.sommerfeld_number = square(bearing.radius / bearing.clearance) * result.viscosity * bearing.speed / pi *
                             bearing.length * bearing.radius / result.load;
  return result;
}

}  // namespace tribofem
