#include "clutch/engagement/meshed_clutch.h"

#include "core/errors.h"
#include "core/text.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// From pass to pass. Meshes that are not nested seldom share an error.
constexpr double refinement_factor = 1.6;

int degree_of(const ClutchAccuracy& accuracy) { return accuracy.degree.value_or(accuracy.cells ? 2 : 4); }

/// Beside a free rim, the heat and the strain change over the heated depth.
std::vector<double> radial_ends(const CoupledClutch& clutch, int level) {
  const Plate& plate = clutch.plate;
  if (clutch.accuracy.cells) return even_lines(plate.inner_radius, plate.outer_radius, (*clutch.accuracy.cells)[0]);
  const double width = plate.outer_radius - plate.inner_radius;
  const double fineness = std::pow(refinement_factor, level);
  const double smallest =
      std::clamp(std::min(ClutchScales(clutch).reach, plate.inner_radius / 2), 1e-4 * width, width / 8);
  std::vector<double> ends =
      graded_lines({plate.inner_radius, plate.outer_radius}, smallest / fineness, width / 5 / fineness, 2);

  // Cells are halved toward the steps, kinks and bumps of the gap. The modes lose digits below the least size.
  const std::size_t most_cells = ends.size() + 12 + 4 * static_cast<std::size_t>(level);
  for (int round = 0; round < 5 + level && clutch.gap && ends.size() < most_cells; ++round) {
    const std::vector<bool> rough = GapSampling(clutch, {ends, degree_of(clutch.accuracy)}).rough;
    for (auto cell = static_cast<std::ptrdiff_t>(rough.size()) - 1; cell >= 0; --cell)
      if (rough[cell] && ends[cell + 1] - ends[cell] > 1e-4 * width)
        ends.insert(ends.begin() + cell + 1, (ends[cell] + ends[cell + 1]) / 2);
  }
  return ends;
}

/// The depths grow geometrically. The error falls exponentially with their number, so a pass adds only a few.
std::vector<double> depth_ends(const CoupledClutch& clutch, int level) {
  const double thickness = clutch.plate.thickness;
  if (clutch.accuracy.cells) return even_lines(-thickness, 0, (*clutch.accuracy.cells)[1]);
  const double reach = ClutchScales(clutch).reach;
  const int cells = static_cast<int>(std::ceil(std::log1p(2 * thickness / reach))) + level;
  const double span = std::log1p(2 * std::pow(refinement_factor, level) * thickness / reach);
  std::vector<double> ends = even_lines(span, 0, cells);
  for (double& end : ends) end = -thickness * std::expm1(end) / std::expm1(span);
  return ends;
}

double gap_at(const CoupledClutch& clutch, double radius) {
  const double gap = clutch.gap(radius);
  if (std::isfinite(gap)) return gap;
  throw bad_input("the gap is not a finite number at r = " + to_text(radius) + " m.", "gap");
}

}  // namespace

// Between the nodes' polynomials a cold spot may dip below zero, and a trial step may pass the lock-up.
Rubbing rubbing_at(const CoupledClutch& clutch, double radius, double rise, double slip, double pressure) {
  rise = std::max(rise, 0.0);
  return {pressure / clutch.coverage, std::abs(slip) * radius, clutch.plate.initial_temperature + rise, rise};
}

theory::Driveline nominal_driveline(const CoupledClutch& clutch) {
  theory::Driveline line = clutch.line;
  const double radius = clutch.face.friction_radius();
  const double slip = line.motor.speed_after(line.free_time, line.initial_speed, 0);
  const double friction =
      friction_by(clutch.friction, rubbing_at(clutch, radius, 0, slip, clutch.face.pressure(clutch.force, radius)));
  if (friction == 0) throw bad_input("the friction law gives no friction at the start.", "friction");
  line.clutch_torque = clutch.faces * clutch.face.torque(friction, clutch.force);
  return line;
}

ClutchScales::ClutchScales(const CoupledClutch& clutch) : pressure(clutch.force / clutch.face.area()) {
  theory::Driveline line = nominal_driveline(clutch);
  torque = line.clutch_torque;
  // A flat face may hold from the start where the real one slips. Any slip then serves as a measure.
  if (theory::Engagement(line).slip_time() == 0.0)
    line.motor = {line.motor.inertia, 2 * torque * (1 + line.motor.inertia / line.load.inertia)};
  const theory::Engagement motion(line);
  // A clutch that barely locks, or never, is measured by the time in which it would stop the motor's inertia.
  double stopping = line.ramp_time + line.motor.inertia * motion.at(0).motor_speed / torque;
  if (stopping == 0) stopping = 0.1;
  duration = std::min(motion.slip_time().value_or(infinity),
                      clutch.release_time.value_or(motion.slip_time() ? 10 * stopping : stopping));
  speed = 0;
  for (const double time : even_lines(0, duration, 16))
    speed = std::max(speed, motion.at(time).motor_speed - motion.at(time).driven_speed);

  const Plate& plate = clutch.plate;
  reach = std::min(std::sqrt(plate.conductivity / plate.heat_capacity * duration), plate.thickness);
  const double heat = motion.dissipated_energy(duration) / (clutch.faces * clutch.face.area());
  const double at_back = (plate.mirrored ? 0 : plate.heat_transfer) + clutch.cooling.back;
  const double cooling = clutch.cooling.face + 1 / (1 / at_back + plate.thickness / plate.conductivity);
  rise = (clutch.heat_share > 0 ? clutch.heat_share : 1) * heat / (plate.heat_capacity * reach + duration * cooling);
}

Section::Section(const CoupledClutch& clutch, int refinements)
    : level(refinements),
      radii(radial_ends(clutch, level), degree_of(clutch.accuracy)),
      depths(depth_ends(clutch, level), degree_of(clutch.accuracy)) {}

std::size_t Section::unknowns(const CoupledClutch& clutch) const {
  return (clutch.elasticity ? 3 : 1) * radii.size() * depths.size();
}

GapSampling::GapSampling(const CoupledClutch& clutch, const ElementLine& radii)
    : nodal(VectorXd::Zero(radii.size())), rough(radii.cells()) {
  if (!clutch.gap || !clutch.stiffness) return;
  const double deflection = clutch.force / (clutch.coverage * clutch.face.area() * *clutch.stiffness);
  nodal = radii.nodes.unaryExpr([&](double radius) { return gap_at(clutch, radius); });
  const double width = radii.ends.back() - radii.ends.front();
  for (int cell = 0; cell < radii.cells(); ++cell) {
    const double length = radii.ends[cell + 1] - radii.ends[cell];
    const int samples = 32 + static_cast<int>(4000 * length / width);
    const auto own = nodal.segment(cell * radii.degree, radii.degree + 1);
    double lowest = infinity;
    double largest_miss = 0;
    double missed = 0;
    for (int i = 0; i < samples; ++i) {
      const double radius = radii.ends[cell] + (i + 0.5) * length / samples;
      const double exact = gap_at(clutch, radius);
      const double miss = radii.shapes_at(radius).dot(nodal) - exact;
      lowest = std::min(lowest, exact);
      largest_miss = std::max(largest_miss, std::abs(miss));
      missed += miss * length / samples;
    }
    rough[cell] = largest_miss > 1e-3 * std::max(deflection, own.maxCoeff() - own.minCoeff());
    if (!rough[cell]) continue;
    missed_volume += std::abs(missed) / (width * deflection);
    missed_height = std::max(missed_height, (own.minCoeff() - lowest) / deflection);
  }
}

MeshedClutch::MeshedClutch(MPI_Comm ranks, const CoupledClutch& clutch, Section cells)
    : comm(ranks),
      model(clutch),
      scales(clutch),
      section(std::move(cells)),
      modes(clutch.plate, section.radii, section.depths, clutch.cooling),
      gap(clutch, section.radii),
      arms(modes.areas.cwiseProduct(section.radii.nodes)),
      even_pressure(section.radii.nodes.unaryExpr([&](double r) { return clutch.face.pressure(clutch.force, r); })) {
  if (clutch.stiffness) {
    if (clutch.elasticity)
      flexure.emplace(comm, clutch.plate, *clutch.elasticity, section.radii, section.depths, modes);
    contact.emplace(modes.areas, clutch.coverage * *clutch.stiffness,
                    flexure ? flexure->flexibility : MatrixXd::Zero(arms.size(), arms.size()));
  }
  lining = clutch.wet ? wet_lining(*this) : dry_lining(*this);
}

ClutchState MeshedClutch::cold_and_unworn() const {
  return {MatrixXd::Zero(arms.size(), section.depths.size()), VectorXd::Zero(lining->areas.size())};
}

VectorXd MeshedClutch::swelling(const MatrixXd& heat) const {
  if (!flexure) return VectorXd::Zero(heat.rows());
  return flexure->swelling * heat.reshaped();
}

double MeshedClutch::force_at(double time) const {
  if (model.force_over_time) return model.force_over_time(time);
  return time < model.line.ramp_time ? model.force * time / model.line.ramp_time : model.force;
}

// The torque goes about with the force, so this converges within the iteration of a stage.
double MeshedClutch::force_for(const SlipState& state) const {
  const double planned = force_at(state.time);
  if (!model.held_torque) return planned;
  const double present = state.force > 0 ? torque(state.traction) : 0;
  const double wanted = *model.held_torque * planned / model.force;
  return std::min(present > 0 ? state.force * wanted / present : planned, model.most_force);
}

SlipState MeshedClutch::at_rest(SlipState state, double force) const {
  state.force = force;
  state.traction = VectorXd::Zero(arms.size());
  state.viscous_torque = 0;
  lining->rest(state, face_of(state.heat));
  return state;
}

}  // namespace tribofem
