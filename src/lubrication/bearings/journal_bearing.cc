#include "lubrication/journal_bearing.h"

#include "fem/probing.h"
#include "lubrication/bearings/bearing.h"
#include "lubrication/journals/impedance.h"
#include "lubrication/journals/journal_check.h"
#include "lubrication/journals/journal_equilibrium.h"
#include "lubrication/journals/journal_mesh.h"

namespace tribofem {
namespace {

JournalResult mirrored_result(JournalResult result) {
  result.moment.x *= -1;
  result.first_angle *= -1;
  for (auto* whirls : {&result.whirl, &result.at_whirl_ratios})
    for (WhirlCoefficients& whirl : *whirls)
      for (auto* matrix : {&whirl.stiffness, &whirl.damping}) {
        (*matrix)[0][1] *= -1;
        (*matrix)[1][0] *= -1;
      }
  if (result.walls.draw_pads)
    result.walls.draw_pads = [draw = result.walls.draw_pads] {
      FieldPiece piece = draw();
      for (std::vector<double>* vectors : {&piece.points, &piece.fields[0].values})
        for (std::size_t i = 1; i < vectors->size(); i += 3) (*vectors)[i] *= -1;
      return piece;
    };
  if (result.fit) result.fit = fit_constants(result.at_whirl_ratios);
  result.stiffness = result.whirl[0].stiffness;
  result.damping = result.whirl[0].damping;
  if (!result.arcs.empty()) std::reverse(result.arcs.begin() + 1, result.arcs.end());
  for (ArcResult& arc : result.arcs) arc.position = within_turn(-arc.position);
  return result;
}

/// Returns the oil that passes through the bearing, if all that reaches a groove goes round again.
double read_flows(const JournalBearing& bearing, const FilmSolver& solver, JournalResult& result) {
  const std::vector<double> flows = solver.edge_flows();
  const double porous = solver.porous_flow();
  result.inlet_flow = result.side_flow = 0;
  result.feed_flow = result.supply_flow = porous;
  const CoarseMesh& mesh = *solver.space().coarse;
  for (int part = 0; part < static_cast<int>(flows.size()); ++part) {
    if (mesh.part_has_name(part, "inlet")) result.inlet_flow -= flows[part];
    if (mesh.part_has_name(part, "side")) {
      result.side_flow += flows[part];
      continue;
    }
    result.feed_flow += std::max(-flows[part], 0.0);
    result.supply_flow -= flows[part];
  }
  // A Reynolds cavity may let out more than the feeds gave, and that cools nothing.
  const double leaking = std::min(result.side_flow, result.feed_flow);
  if (!bearing.is_pressurized() || has_end_lands(bearing)) return leaking;
  // The oil of recesses may also leave by open grooves.
  result.supply_flow = porous;
  for (const RecessState& recess : solver.feeds.states()) result.supply_flow += recess.flow;
  return std::max(leaking, result.supply_flow);
}

std::vector<ArcResult> read_arcs(const JournalArcs& arcs, const JournalEquilibrium& journal, const FilmSolver& solver,
                                 const FilmState& state) {
  const std::vector<Coordinates> forces = journal.lands().forces_by_land(solver);
  const std::vector<Vec2> positions = solver.space().node_positions();
  std::vector<ArcResult> results;
  for (std::size_t k = 0; k < forces.size(); ++k) {
    const auto largest_on_land = [&](Nodal function) {
      for (std::size_t node = 0; node < function.size(); ++node)
        if (journal.lands().land_at(positions[node]) != k) function[node] = 0;
      return largest_value(solver.space(), function);
    };
    const bool carries = !arcs.pivots || !journal.pads()[k].is_unloaded();
    results.push_back({within_turn(position_of(arcs, k)), carries ? std::hypot(forces[k][0], forces[k][1]) : 0,
                       arcs.pivots ? journal.pads()[k].tilt() : 0, journal.minimum_film_on(k),
                       carries ? largest_on_land(solver.pressure()) : 0});
    if (state.heat) results.back().peak_temperature = largest_on_land(state.temperatures.back().values);
  }
  return results;
}

void read_dynamics(const JournalBearing& bearing, const JournalEquilibrium& journal, FilmSolver& solver,
                   JournalResult& result) {
  std::vector<Coefficients> films = linearize_lands(solver, journal.lands(), 2);
  const std::vector zeros(2, std::vector(2, 0.0));
  for (std::size_t k = 0; k < journal.pads().size(); ++k) {
    if (!journal.pads()[k].is_unloaded()) continue;
    if (bearing.lubricant.cavitation == Cavitation::none)
      throw bad_input("pad " + std::to_string(k + 1) +
                          " finds no load, and in a gas it would then be sucked onto the journal. Give more preload.",
                      "pivots");
    films[k] = {zeros, zeros};
  }
  const Impedance impedance(bearing, std::move(films));
  result.whirl.clear();
  for (const double frequency :
       bearing.whirl_frequencies.empty() ? std::vector{bearing.speed} : bearing.whirl_frequencies)
    result.whirl.push_back(impedance.at(frequency));
  result.stiffness = result.whirl[0].stiffness;
  result.damping = result.whirl[0].damping;
  result.at_whirl_ratios.clear();
  for (const double ratio : bearing.whirl_ratios) result.at_whirl_ratios.push_back(impedance.at(ratio * bearing.speed));
  if (!bearing.whirl_ratios.empty()) result.fit = fit_constants(result.at_whirl_ratios);
  result.threshold = bearing.speed > 0 || bearing.lubricant.gas ? impedance.threshold() : std::nullopt;
  const auto slow = impedance.at(0).damping;
  result.has_negative_damping = bearing.is_pressurized() && std::min(slow[0][0], slow[1][1]) < 0;
}

Figures figures_of(const JournalBearing& bearing, const JournalResult& result) {
  Figures figures;
  const auto append = [&](Figure figure, const auto& matrix) {
    for (int k = 0; k < 4; ++k) figures[figure].values.push_back(matrix[k / 2][k % 2]);
  };
  add_flows({result.inlet_flow, 0, result.side_flow, result.supply_flow}, figures);
  append(Figure::stiffness, result.stiffness);
  append(Figure::damping, result.damping);
  for (const auto* whirls : {&result.whirl, &result.at_whirl_ratios})
    for (const WhirlCoefficients& whirl : *whirls) {
      append(Figure::whirl_stiffness, whirl.stiffness);
      append(Figure::whirl_damping, whirl.damping);
    }
  if (result.fit) {
    append(Figure::fit_stiffness, result.fit->stiffness);
    append(Figure::fit_damping, result.fit->damping);
    append(Figure::fit_mass, result.fit->mass);
  }
  const WhirlThreshold threshold = result.threshold.value_or(WhirlThreshold{});
  figures[Figure::critical_mass] = {{threshold.critical_mass}};
  figures[Figure::whirl_ratio] = {{threshold.whirl_ratio}};
  for (const ArcResult& arc : result.arcs) {
    figures[Figure::pad_loads].values.push_back(arc.load);
    figures[Figure::pad_tilts].values.push_back(arc.tilt);
    figures[Figure::pad_films].values.push_back(arc.minimum_film);
    figures[Figure::pad_pressures].values.push_back(arc.peak_pressure);
    if (arc.peak_temperature)
      figures[Figure::pad_temperatures].values.push_back(*arc.peak_temperature -
                                                         bearing.lubricant.heating->supply_temperature);
  }
  figures[Figure::moment] = {{result.moment.x, result.moment.y}};
  // Tilting pads leave an angle so small that two meshes may agree on it by chance.
  figures[Figure::attitude] = {{result.attitude_angle},
                               bearing.has_tilting_pads() ? 1e-2 * bearing.accuracy.tolerance.value_or(1e-3) : 0};
  if (bearing.load) figures[Figure::eccentricity] = {{result.eccentricity_ratio}};
  return figures;
}

WallSetting walls_of(MPI_Comm comm, const JournalBearing& bearing, const Bore& bore, const Film& film) {
  WallSetting setting{bearing.walls, film.feeds, [&] { return journal_pads(bearing); }};
  if (bearing.walls.housing)
    setting.housing = std::make_shared<const BoreCompliance>(
        condense(comm, *bearing.walls.housing, bearing.radius, bearing.length)->centered());
  setting.radius = bearing.radius;
  if (!bearing.has_tilting_pads()) return setting;
  setting.pivot_radius = bearing.radius + bearing.arcs->pivots->thickness;
  setting.from_pivot = [&](Vec2 at) {
    return std::cos(at.y / bearing.radius - position_of(*bearing.arcs, bore.land_at()(at)));
  };
  return setting;
}

/// About how far the walls give way under the load. An open end of a smooth liner has no pressure, and does not.
double give_of(const JournalBearing& bearing, const WallSetting& setting) {
  const Walls& walls = bearing.walls;
  const bool has_soft_ends = walls.can_touch() || setting.housing || !bearing.side_leakage || bearing.relief;
  const double compliance = (walls.liner && has_soft_ends ? 2 * walls.liner->compliance() : 0) +
                            (setting.housing ? setting.housing->softest / 4 : 0);
  const double pressure = bearing.load.value_or(0) / (2 * bearing.radius * bearing.length);
  return compliance * pressure + (walls.can_touch() ? 1.2 * walls.roughness->roughness : 0);
}

}  // namespace

JournalResult solve_journal_bearing(MPI_Comm comm, const JournalBearing& bearing, const Progress& progress) {
  check_journal_bearing(bearing);
  if (bearing.clockwise) return mirrored_result(solve_journal_bearing(comm, mirrored(bearing), progress));
  const Bore bore(bearing);
  FilmDomain domain = journal_domain(bearing);
  if (bearing.relief) domain.features = bore.gap();
  if (bearing.relief && bearing.relief->has_curved_jumps && !bearing.accuracy.cells) fit_to_relief(bearing, domain);
  const Lubricant& oil = bearing.lubricant;
  Film film = unshaped_film(bearing, domain.mesh);
  film.runner = {{0, bearing.speed * bearing.radius}};
  const WallSetting walls = walls_of(comm, bearing, bore, film);
  JournalEquilibrium journal(bearing, bore, film, give_of(bearing, walls));

  JournalResult result;
  const auto losses = [&](const FilmSolver& solver) {
    result.friction_torque = bearing.radius * solver.integrate([](const FilmPoint& at) {
      return std::array{at.shear_stress().y + at.rubbing_stress()};
    })[0];
    result.load = journal.is_unloaded() ? 0 : journal.carried_load();
    const double passing = read_flows(bearing, solver, result);
    if (oil.heating && !oil.heating->field && oil.heating->share > 0 && oil.cavitation == Cavitation::none &&
        !oil.supply.flow && result.side_flow <= 0)
      throw keeps_its_oil("cavitation");
    return Losses{result.friction_torque * bearing.speed, passing};
  };
  const auto own_figures = [&](FilmSolver& solver) {
    result.eccentricity_ratio = journal.eccentricity_ratio();
    result.attitude_angle = std::remainder(journal.attitude(), 2 * pi);
    if (std::abs(result.attitude_angle) < 1e-6) result.attitude_angle = 0;  // pads in symmetry leave the residual
    result.first_angle = journal.first_angle();
    result.moment = {-journal.forces()[3], journal.forces()[2]};
    if (bearing.arcs) result.arcs = read_arcs(*bearing.arcs, journal, solver, result);
    read_dynamics(bearing, journal, solver, result);
    return figures_of(bearing, result);
  };
  const auto heat_paths = [&] {
    const auto on_film = [&, first_arc = domain.mesh.bounds().low.y](Vec2 place) {
      const double angle = place.x - journal.first_angle();
      return Vec2{place.y, first_arc + bearing.radius * within_turn(angle - first_arc / bearing.radius)};
    };
    return HeatPaths{journal_metal(bearing), on_film};
  };
  Bearing whole{domain, journal, oil, bearing.accuracy, losses, own_figures, heat_paths, journal_grooves(bearing)};
  if (has_end_lands(bearing)) whole.closed_grooves = bearing.supply_pressure;
  whole.walls = walls;
  solve_bearing(comm, whole, result, progress);
  if (result.load > 0)
    result.sommerfeld_number = square(bearing.radius / bearing.clearance) * result.viscosity * bearing.speed / pi *
                               bearing.length * bearing.radius / result.load;
  return result;
}

}  // namespace tribofem
