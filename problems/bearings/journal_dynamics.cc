#include "problems/bearings/journal_dynamics.h"

#include "core/text.h"

namespace tribofem::journal_dynamics {

Declarations declared;

namespace {

const Key& frequencies = declared
                             .quantities("Operation/Whirl frequencies", si::angular_speed,
                                         "At which tilting pads' coefficients are reduced, in place of the speed. The "
                                         "results are those of the first.")
                             .at_least(0)
                             .example("25 Hz, 50 Hz");

using Matrix = std::array<std::array<const Result*, 2>, 2>;

Matrix declare_matrix(const std::string& name, const Dimension& dimension, const std::string& of_what) {
  const auto entry = [&](const std::string& i, const std::string& j) {
    return &declared.result(
        name + "_" + i + j, dimension,
        "Minus the film's force on the journal along " + i + ", per " + of_what + " along " + j + ".");
  };
  return {{{entry("x", "x"), entry("x", "y")}, {entry("y", "x"), entry("y", "y")}}};
}

const Matrix stiffness = declare_matrix("stiffness", si::stiffness, "displacement");
const Matrix damping = declare_matrix("damping", si::damping, "velocity");

const Result& stable =
    declared.result("stable_at_any_mass", si::number, "1 if no rigid rotor whirls on this bearing, else 0.");
const Result& critical_mass =
    declared.result("critical_mass", si::mass, "The mass on this bearing above which a rigid rotor whirls.");
const Result& whirl_ratio = declared.result("whirl_ratio", si::number, "The frequency of that whirl over the speed.");

Table table_of(const JournalResult& result) {
  Table table{{{"frequency", si::angular_speed}}};
  for (const WhirlCoefficients& whirl : result.whirl) table.rows.push_back({whirl.frequency});
  const auto add = [&](const Matrix& results, auto matrix, const std::string& name, Figure figure) {
    double largest = 0;
    for (int k = 0; k < 4; ++k) {
      table.columns.push_back({results[k / 2][k % 2]->name, results[0][0]->dimension});
      for (std::size_t row = 0; row < table.rows.size(); ++row) {
        table.rows[row].push_back((result.whirl[row].*matrix)[k / 2][k % 2]);
        largest = std::max(largest, std::abs(table.rows[row].back()));
      }
    }
    table.columns.push_back({name, results[0][0]->dimension});
    for (auto& row : table.rows) row.push_back(largest * result.resolution.error_of(figure).value_or(not_a_number));
  };
  add(stiffness, &WhirlCoefficients::stiffness, "stiffness_error", Figure::whirl_stiffness);
  add(damping, &WhirlCoefficients::damping, "damping_error", Figure::whirl_damping);
  return table;
}

/// TOML tells floats from integers, and ROSS takes no mixture.
template <class Value>
std::string toml_array(const std::string& name, const std::vector<Speed>& speeds, const Value& value_at) {
  std::vector<std::string> numbers;
  for (const Speed& point : speeds) {
    const std::string number = to_exact_text(value_at(point));
    numbers.push_back(number.find_first_of(".e") == std::string::npos ? number + ".0" : number);
  }
  return name + " = [" + join(numbers, ", ") + "]\n";
}

}  // namespace

void read(Case& input, JournalBearing& bearing) {
  if (bearing.has_tilting_pads() && input.has(frequencies)) bearing.whirl_frequencies = input.quantities(frequencies);
}

void report(const JournalBearing& bearing, const JournalResult& result, Run& run) {
  Report& report = run.report;
  const auto error_of = [&](Figure figure) { return result.resolution.error_of(figure); };
  for (int k = 0; k < 4; ++k)
    report.set(*stiffness[k / 2][k % 2], result.stiffness[k / 2][k % 2], error_of(Figure::stiffness));
  for (int k = 0; k < 4; ++k)
    report.set(*damping[k / 2][k % 2], result.damping[k / 2][k % 2], error_of(Figure::damping));
  if (!bearing.whirl_frequencies.empty()) run.write_table("coefficients.csv", [&] { return table_of(result); });

  report.set(stable, result.threshold ? 0 : 1);
  if (std::count_if(result.arcs.begin(), result.arcs.end(), [](const ArcResult& arc) { return arc.load > 0; }) == 1 &&
      bearing.has_tilting_pads())
    report.warn("one pad carries all the load, so nothing holds the journal sideways.");
  if (const auto& threshold = result.threshold) {
    report.set(critical_mass, threshold->critical_mass, error_of(Figure::critical_mass));
    report.set(whirl_ratio, threshold->whirl_ratio, error_of(Figure::whirl_ratio));
    if (threshold->critical_mass > 0 && error_of(Figure::critical_mass).value_or(0) >= 1)
      report.warn(
          "the bearing is on the edge of being stable at any mass, so its critical mass is large but not known.");
  } else if (error_of(Figure::whirl_ratio).value_or(0) >= 1) {
    report.warn("the bearing is on the edge of being stable at any mass: on a nearby mesh a very heavy rotor whirls.");
  }
}

/// In ROSS the load acts along -y, and the shaft turns from x toward y: a clockwise bearing is seen from behind.
void write_for_ross(std::vector<Speed> speeds, const std::string& stem, const std::string& remark, OutputFolder& folder,
                    Report& report) {
  std::stable_sort(speeds.begin(), speeds.end(), [](const Speed& a, const Speed& b) { return a.speed < b.speed; });
  speeds.erase(
      std::unique(speeds.begin(), speeds.end(), [](const Speed& a, const Speed& b) { return a.speed == b.speed; }),
      speeds.end());
  std::string coefficients;
  for (const Matrix* matrix : {&stiffness, &damping})
    for (int k = 0; k < 4; ++k) {
      const int i = k / 2;
      const int j = k % 2;
      coefficients += toml_array({matrix == &stiffness ? 'k' : 'c', "xy"[i], "xy"[j]}, speeds, [&](const Speed& point) {
        const Vec2 down = direction(point.load_direction);
        const std::array axes{(point.clockwise ? -1 : 1) * Vec2{-down.y, down.x}, -1 * down};
        const auto row = [&](int own) {
          return Vec2{point.results->at((*matrix)[own][0]->name), point.results->at((*matrix)[own][1]->name)};
        };
        return dot(axes[i], {dot(row(0), axes[j]), dot(row(1), axes[j])});
      });
    }
  const auto file_with = [&](const std::string& axis) {
    return "# A journal bearing from tribofem, in SI, with its load along -y. Set n to its node.\n" + remark +
           "[BearingElement_" + stem + "]\nn = 0\ntag = \"" + stem + "\"\n" +
           toml_array(axis, speeds, [](const Speed& point) { return point.speed; }) + coefficients;
  };
  folder.write(stem + ".toml", file_with("speed"));
  folder.write(stem + "_v2.toml", file_with("frequency"));
  if (speeds.size() < 5)
    report.warn(stem + ".toml has fewer than five speeds, which is too few for the splines of ROSS.");
}

}  // namespace tribofem::journal_dynamics
