#include "problems/clutch/clamping.h"

#include <algorithm>
#include <numeric>

#include "core/text.h"
#include "mesh/generators.h"
#include "problems/common/time_inputs.h"

namespace tribofem::clamping {

Declarations declared;

const Key& force =
    declared
        .quantity("Operation/Force", si::force,
                  "That clamps the faces: a value, or a formula of t in SI, which counts from the first touch.")
        .starter("4 kN");

namespace {

const Key& table =
    declared
        .file("Operation/Table",
              "Or columns of time and force, with units in the header. After the last row, the force stays.")
        .example("force.csv");

/// Steps land on the rows of a table that has no more than these.
constexpr std::size_t most_corners = 200;

RealFunction read_table(Case& input, CoupledClutch& clutch) {
  if (input.has(force)) throw input.refusal(force, "give either this or " + table.path + ".");
  time_inputs::History rows(input, table);
  if (rows.is_over_angle()) throw input.refusal(table, "its first column must be the time.");
  const std::vector<double> times = rows.corners();
  if (times.empty()) throw input.refusal(table, "all of its times are before the first touch.");
  rows.must_cover(times.back());
  const std::optional<RealFunction> column = rows.column(si::force);
  if (!column) throw input.refusal(table, "expected a column with a unit of force, such as Force [kN].");
  rows.warn_of_unused();
  if (times.size() <= most_corners) clutch.force_corners = times;
  return [column = *column, last = times.back()](double time) { return column(std::min(time, last)); };
}

/// The solver takes its scales from a ramp. This one has the peak and the impulse of the force, over the shortest of
/// doubling times in which a usual friction would end the slip.
void find_ramp(CoupledClutch& clutch) {
  constexpr double usual_friction = 0.15;
  const double longest = clutch.release_time.value_or(clutch.period.value_or(100));
  for (double span = 1e-3;; span = std::min(2 * span, longest)) {
    std::vector<double> forces = even_lines(0, span, 256);
    for (double& sample : forces) sample = clutch.force_over_time(sample);
    const double mean = std::reduce(forces.begin(), forces.end()) / static_cast<double>(forces.size());
    clutch.force = *std::max_element(forces.begin(), forces.end());
    theory::Driveline line = clutch.line;
    line.ramp_time = 0;
    line.clutch_torque = clutch.faces * clutch.face.torque(usual_friction, mean);
    if (mean > 0) clutch.line.ramp_time = span * std::clamp(2 * (1 - mean / clutch.force), 0.0, 2.0);
    if (span >= longest || (mean > 0 && theory::Engagement(line).slip_time().value_or(infinity) <= span)) return;
  }
}

}  // namespace

bool is_given(const Case& input) { return input.has(force) || input.has(table); }

void read(Case& input, CoupledClutch& clutch) {
  const Key& source = input.has(table) ? table : force;
  const time_inputs::Varying given =
      &source == &table ? time_inputs::Varying{read_table(input, clutch), false} : time_inputs::read(input, force);
  if (given.is_constant) {
    clutch.force = given.at(0);
  } else {
    if (clutch.line.ramp_time > 0)
      throw input.refusal(source, "a force that varies has its own ramp: leave out the Ramp time.");
    // A clutch cannot pull.
    clutch.force_over_time = [at = given.at](double time) { return std::max(at(time), 0.0); };
    find_ramp(clutch);
  }
  if (!(clutch.force > 0)) throw input.refusal(source, "it must come above 0.");
}

}  // namespace tribofem::clamping
