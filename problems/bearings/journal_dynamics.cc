#include "problems/bearings/journal_dynamics.h"

#include "core/text.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/journal_bore.h"
#include "problems/bearings/walls/wall_keys.h"

namespace tribofem::journal_dynamics {

Declarations declared;

namespace {

const Key& frequencies =
    declared
        .quantities("Operation/Whirl frequencies", si::angular_speed,
                    "At which tilting pads, walls that give way or a gas have their coefficients, in place of the "
                    "speed. The results are those of the first; a file for ROSS keeps those of the speed.")
        .at_least(0)
        .example("25 Hz, 50 Hz");
const Key& ratios = declared
                        .quantities("Operation/Whirl ratios", si::number,
                                    "Or shares of the speed at which to tabulate the coefficients, and to fit them by "
                                    "stiffness, damping and mass. The plain results stay those of the speed.")
                        .positive()
                        .example("0.25, 0.5, 1, 1.5");

using Matrix = std::array<std::array<const Result*, 2>, 2>;

Matrix declare_matrix(const std::string& name, const Dimension& dimension, const std::string& of_what,
                      const std::string& remark = "") {
  const auto entry = [&](const std::string& i, const std::string& j) {
    return &declared.result(
        name + "_" + i + j, dimension,
        "Minus the film's force on the journal along " + i + ", per " + of_what + " along " + j + remark + ".");
  };
  return {{{entry("x", "x"), entry("x", "y")}, {entry("y", "x"), entry("y", "y")}}};
}

const Matrix stiffness = declare_matrix("stiffness", si::stiffness, "displacement");
const Matrix damping = declare_matrix("damping", si::damping, "velocity");

const std::string at_speed = ", in a whirl at the speed; with Whirl frequencies only";
const Matrix synchronous_stiffness = declare_matrix("synchronous_stiffness", si::stiffness, "displacement", at_speed);
const Matrix synchronous_damping = declare_matrix("synchronous_damping", si::damping, "velocity", at_speed);

const std::string in_fit = ", in the fit over the Whirl ratios";
const Matrix fit_stiffness = declare_matrix("fit_stiffness", si::stiffness, "displacement", in_fit);
const Matrix fit_damping = declare_matrix("fit_damping", si::damping, "velocity", in_fit);
const Matrix fit_mass = declare_matrix("fit_mass", si::mass, "acceleration", in_fit);
const Result& fit_deviation =
    declared.result("fit_deviation", si::number, "The most that the fit misses an impedance by, over the largest.");

const Result& stable =
    declared.result("stable_at_any_mass", si::number, "1 if no rigid rotor whirls on this bearing, else 0.");
const Result& critical_mass =
    declared.result("critical_mass", si::mass, "The mass on this bearing above which a rigid rotor whirls.");
const Result& whirl_ratio = declared.result("whirl_ratio", si::number, "The frequency of that whirl over the speed.");

using Coefficients = std::array<std::array<double, 2>, 2> WhirlCoefficients::*;

double largest_entry(const std::vector<WhirlCoefficients>& whirls, Coefficients matrix) {
  double largest = 0;
  for (const WhirlCoefficients& whirl : whirls)
    for (int k = 0; k < 4; ++k) largest = std::max(largest, std::abs((whirl.*matrix)[k / 2][k % 2]));
  return largest;
}

void report_synchronous(const JournalResult& result, Report& report) {
  const auto set = [&](const Matrix& results, Coefficients matrix, Figure figure) {
    const WhirlCoefficients& whirl = result.whirl.back();
    const auto error = scaled(result.resolution.error_of(figure),
                              largest_entry(result.whirl, matrix) / largest_entry({whirl}, matrix));
    for (int k = 0; k < 4; ++k) report.set(*results[k / 2][k % 2], (whirl.*matrix)[k / 2][k % 2], error);
  };
  set(synchronous_stiffness, &WhirlCoefficients::stiffness, Figure::whirl_stiffness);
  set(synchronous_damping, &WhirlCoefficients::damping, Figure::whirl_damping);
}

void report_fit(const JournalResult& result, Report& report) {
  const WhirlFit& fit = *result.fit;
  const auto set = [&](const Matrix& results, const auto& matrix, Figure figure) {
    for (int k = 0; k < 4; ++k)
      report.set(*results[k / 2][k % 2], matrix[k / 2][k % 2], result.resolution.error_of(figure));
  };
  set(fit_stiffness, fit.stiffness, Figure::fit_stiffness);
  set(fit_damping, fit.damping, Figure::fit_damping);
  set(fit_mass, fit.mass, Figure::fit_mass);
  report.set(fit_deviation, fit.deviation);
  if (fit.deviation > 0.1)
    report.warn("one stiffness, damping and mass miss the bearing's impedance by up to " +
                to_text(100 * fit.deviation, 2) + " %. Fit over fewer " + ratios.path + ", or use coefficients.csv.");
}

/// Of the frequencies or the ratios that were given.
Table table_of(const JournalBearing& bearing, const JournalResult& result) {
  std::vector<WhirlCoefficients> whirls = result.at_whirl_ratios;
  whirls.insert(whirls.end(), result.whirl.begin(), result.whirl.end());  // the last is at the speed
  Table table{{{"frequency", si::angular_speed}}};
  for (std::size_t row = 0; row + 1 < whirls.size(); ++row) table.rows.push_back({whirls[row].frequency});
  if (result.fit) table.columns.push_back({"whirl_ratio", si::number});
  for (std::size_t row = 0; row < bearing.whirl_ratios.size(); ++row)
    table.rows[row].push_back(bearing.whirl_ratios[row]);
  const auto add = [&](const Matrix& results, Coefficients matrix, const std::string& name, Figure figure) {
    for (int k = 0; k < 4; ++k) {
      table.columns.push_back({results[k / 2][k % 2]->name, results[0][0]->dimension});
      for (std::size_t row = 0; row < table.rows.size(); ++row)
        table.rows[row].push_back((whirls[row].*matrix)[k / 2][k % 2]);
    }
    table.columns.push_back({name, results[0][0]->dimension});
    for (auto& row : table.rows)
      row.push_back(largest_entry(whirls, matrix) * result.resolution.error_of(figure).value_or(not_a_number));
  };
  add(stiffness, &WhirlCoefficients::stiffness, "stiffness_error", Figure::whirl_stiffness);
  add(damping, &WhirlCoefficients::damping, "damping_error", Figure::whirl_damping);
  return table;
}

}  // namespace

bool has_frequencies(Case& input) {
  return input.has(frequencies) &&
         (journal_bore::has_tilting_pads(input) || wall_keys::yield(input) || gas_keys::is_gas(input));
}

void read(Case& input, JournalBearing& bearing) {
  if (input.has(ratios)) bearing.whirl_ratios = input.quantities(ratios);
  input.blame("whirl ratios", ratios);
  if (!has_frequencies(input)) return;
  if (input.has(ratios)) throw input.refusal(ratios, "give this or " + frequencies.path + ", and not both.");
  bearing.whirl_frequencies = input.quantities(frequencies);
  bearing.whirl_frequencies.push_back(bearing.speed);
}

void report(const JournalBearing& bearing, const JournalResult& result, Run& run) {
  Report& report = run.report;
  const auto error_of = [&](Figure figure) { return result.resolution.error_of(figure); };
  for (int k = 0; k < 4; ++k)
    report.set(*stiffness[k / 2][k % 2], result.stiffness[k / 2][k % 2], error_of(Figure::stiffness));
  for (int k = 0; k < 4; ++k)
    report.set(*damping[k / 2][k % 2], result.damping[k / 2][k % 2], error_of(Figure::damping));
  if (!bearing.whirl_frequencies.empty()) report_synchronous(result, report);
  if (result.fit) report_fit(result, report);
  if (!bearing.whirl_frequencies.empty() || result.fit)
    run.write_table("coefficients.csv", [&] { return table_of(bearing, result); });
  if (!result.threshold) report.set_beyond(critical_mass);

  report.set(stable, result.threshold ? 0 : 1);
  if (rests_on_one_pad(bearing, result))
    report.warn("one pad carries all the load, so nothing holds the journal sideways.");
  if (const auto& threshold = result.threshold) {
    report.set(critical_mass, threshold->critical_mass, error_of(Figure::critical_mass));
    if (bearing.speed > 0) report.set(whirl_ratio, threshold->whirl_ratio, error_of(Figure::whirl_ratio));
    if (threshold->critical_mass > 0 && error_of(Figure::critical_mass).value_or(0) >= 1)
      report.warn(
          "the bearing is on the edge of being stable at any mass, so its critical mass is large but not known.");
  } else if (error_of(Figure::whirl_ratio).value_or(0) >= 1) {
    report.warn("the bearing is on the edge of being stable at any mass: on a nearby mesh a very heavy rotor whirls.");
  }
}

/// In ROSS the load acts along -y, and the shaft turns from x toward y: a clockwise bearing is seen from behind.
std::map<std::string, double> for_ross(const Speed& point) {
  const Vec2 down = direction(point.load_direction);
  const std::array axes{(point.clockwise ? -1 : 1) * Vec2{-down.y, down.x}, -1 * down};
  std::map<std::string, double> coefficients{{"speed", point.speed}};
  const auto add = [&](char letter, const Matrix& matrix) {
    const auto row = [&](int own) {
      return Vec2{point.results->at(matrix[own][0]->name), point.results->at(matrix[own][1]->name)};
    };
    for (const int i : {0, 1})
      for (const int j : {0, 1})
        coefficients[{letter, "xy"[i], "xy"[j]}] = dot(axes[i], {dot(row(0), axes[j]), dot(row(1), axes[j])});
  };
  add('k', point.has_frequencies ? synchronous_stiffness : stiffness);
  add('c', point.has_frequencies ? synchronous_damping : damping);
  return coefficients;
}

bool can_write_for_ross(const std::vector<Speed>& speeds, const std::string& stem, Report& report) {
  const auto is_incomplete = [](const Speed& point) {
    return point.has_frequencies && point.results->count(synchronous_damping[0][0]->name) == 0;
  };
  if (std::any_of(speeds.begin(), speeds.end(), is_incomplete)) {
    report.warn(stem +
                ".toml is not written: an older release solved some points, and kept no synchronous "
                "coefficients. Run again without --resume.");
    return false;
  }
  if (speeds.front().has_frequencies)
    report.warn(stem + ".toml has the synchronous coefficients, and not those of " + frequencies.path + ".");
  return true;
}

bool rests_on_one_pad(const JournalBearing& bearing, const JournalResult& result) {
  const auto is_loaded = [](const ArcResult& arc) { return arc.load > 0; };
  return bearing.has_tilting_pads() && std::count_if(result.arcs.begin(), result.arcs.end(), is_loaded) == 1;
}

}  // namespace tribofem::journal_dynamics
