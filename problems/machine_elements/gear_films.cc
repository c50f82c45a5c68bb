#include "problems/machine_elements/gear_films.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/text.h"
#include "numerics/convergence.h"
#include "output/terminal.h"
#include "problems/common/roughness.h"
#include "problems/contact/lubricated/contact_heat.h"
#include "problems/contact/lubricated/contact_oil.h"
#include "problems/contact/lubricated/oil_limits.h"
#include "theory/friction_contact.h"

namespace tribofem::gear_films {

Declarations declared;

namespace {

const Key& coefficient =
    declared.number("Gears/Friction coefficient", "A constant one for the loss and the flash, in place of a film's.")
        .usually(0, 1)
        .at_least(0)
        .example("0.05");
const flash_keys::BodyKeys of_pinion(declared, "Pinion");
const flash_keys::BodyKeys of_wheel(declared, "Wheel");

const Result& power_loss =
    declared.result("power_loss", si::power, "The mean of what the flanks lose, to sliding and to the film's rolling.");
const Result& efficiency = declared.result("efficiency", si::number, "With that loss alone.");
const Result& mean_friction =
    declared.result("friction_coefficient", si::number, "The constant one that would lose as much to sliding.");
const Result& flash = declared.result("flash_temperature_rise", si::temperature_rise, "The largest of a flank.");
const Result& scuffing_radius =
    declared.result("scuffing_radius", si::length, "On the pinion, where the flash is highest.");

/// What is found at each place. It is zero where it does not apply.
enum Column { minimum, central, asperities, traction, rolling, rise, oil_rise, columns };

/// The values and their relative errors, in rows of `columns`.
struct Findings {
  std::vector<double> values;
  std::vector<double> errors = values;
  std::vector<double> doubted = std::vector<double>(values.size() / columns);    ///< 1 if a friction has no meaning
  std::vector<std::string> warnings = std::vector<std::string>(doubted.size());  ///< a line for each
  double unknowns = 0;

  double& value(std::size_t place, Column column) { return values[place * columns + column]; }
  double value(std::size_t place, Column column) const { return values[place * columns + column]; }
  double error(std::size_t place, Column column) const { return errors[place * columns + column]; }
};

void solve_film(const Rubbing& rubbing, const element_keys::Lubrication& oil, const gears::Position& position,
                std::size_t place, Findings& found) {
  const ehl::Problem problem = oil.at(position.contact, position.speeds);
  const ehl::Solution film = solve(MPI_COMM_SELF, problem, ehl::Stresses::skipped);
  const auto keep = [&](Column column, const ehl::Estimated& estimated, double unit = 1) {
    found.value(place, column) = estimated.value / unit;
    found.errors[place * columns + column] = estimated.error.value_or(1);
  };
  keep(minimum, film.minimum_film);
  keep(central, film.central_film);
  keep(asperities, film.asperity_load, position.contact.load);
  keep(traction, film.sliding_friction, position.contact.load);
  keep(rolling, film.rolling_friction, position.contact.load);
  keep(rise, film.first_rise.value > film.second_rise.value ? film.first_rise : film.second_rise);
  keep(oil_rise, film.oil_rise);
  found.unknowns += static_cast<double>(film.unknowns);

  Report limits;
  oil_limits::check_film(problem, film, limits);
  contact_heat::check(problem, film, limits);
  if (!rubbing.coefficient && !oil_limits::check_friction(problem, oil.is_newtonian, oil.roughness, film, limits))
    found.doubted[place] = 1;
  found.warnings[place] = join(limits.warnings, "\n");
}

/// Flanks that a relief keeps apart have no film.
Findings solve_films(const Rubbing& rubbing, const gears::Geometry& geometry, const gears::Stretch& places, Run& run) {
  Findings found{std::vector<double>(places.size() * columns)};
  if (!rubbing.lubrication) return found;
  const auto ranks = static_cast<std::size_t>(size_of(run.comm));
  collectively(run.comm, [&] {
    for (auto place = static_cast<std::size_t>(rank_of(run.comm)); place < places.size(); place += ranks) {
      run.progress("solving film " + std::to_string(place + 1) + " of " + std::to_string(places.size()));
      try {
        if (places[place].share > 1e-3) solve_film(rubbing, *rubbing.lubrication, places[place], place, found);
      } catch (const Error& error) {
        throw Error(error.status(),
                    "at the pinion's radius of " + show(geometry.pinion_radius(places[place].place), si::length) +
                        ", " + error.what(),
                    error.cause());
      }
    }
  });
  for (std::vector<double>* own : {&found.values, &found.errors, &found.doubted}) sum_over(run.comm, *own);
  for (std::size_t place = 0; place < places.size(); ++place)
    broadcast(run.comm, found.warnings[place], static_cast<int>(place % ranks));
  found.unknowns = sum_over(run.comm, found.unknowns);
  return found;
}

double blok_flash(const gears::Position& position, double friction_coefficient,
                  const std::array<friction::HeatedBody, 2>& bodies) {
  const theory::HertzLine hertz = position.hertz();
  const double flux = friction_coefficient * hertz.peak_pressure * position.sliding_speed();
  if (flux == 0) return 0;
  const auto alone = [&](int i) {
    return theory::flash_rise(flux, hertz.half_width, 0, position.contact.length, position.speeds[i],
                              bodies[i].conductivity, bodies[i].heat_capacity);
  };
  return theory::blok_rise(alone(0), alone(1));
}

struct Extreme {
  std::size_t place = 0;
  double value = 0;
  double error = 0;
};

/// The largest, or with a `sign` of -1 the least that is not zero. Between two places it may lie beyond that, by as
/// much as the parabola through three of them shows.
Extreme extreme_of(const std::vector<gears::Stretch>& path, const Findings& found, Column column, double sign) {
  Extreme best{0, -sign * infinity};
  std::size_t first = 0;
  for (const gears::Stretch& stretch : path) {
    for (std::size_t k = 0; k < stretch.size(); ++k) {
      const double value = found.value(first + k, column);
      if (value == 0 || sign * value <= sign * best.value) continue;
      const std::size_t middle = first + std::clamp<std::size_t>(k, 1, stretch.size() - 2);
      const std::array three{found.value(middle - 1, column), found.value(middle, column),
                             found.value(middle + 1, column)};
      const double slope = (three[2] - three[0]) / 2;
      const double bend = three[2] - 2 * three[1] + three[0];
      const double top =
          sign * bend < 0 && std::abs(slope) < std::abs(bend) ? three[1] - square(slope) / (2 * bend) : value;
      best = {first + k, value,
              found.error(first + k, column) + error_of_coarser(std::abs(top / value - 1), first_to_second_order)};
    }
    first += stretch.size();
  }
  return std::isfinite(best.value) ? best : Extreme{};
}

/// Returns the place that loses most, and whether the frictions have a meaning.
std::pair<std::size_t, bool> report_loss(const gears::Mesh& mesh, const std::vector<gears::Stretch>& path,
                                         const gears::Stretch& places, const Findings& found, double power,
                                         Report& report) {
  enum Part { at_unit_friction, of_sliding, whole, uncertain, doubted };
  std::array<std::vector<double>, 5> parts;
  for (std::size_t k = 0; k < places.size(); ++k) {
    const double unit = places[k].mean_load * places[k].sliding_speed();
    const double sliding = unit * found.value(k, traction);
    const double rolled = places[k].mean_load * (places[k].speeds[0] + places[k].speeds[1]) * found.value(k, rolling);
    parts[at_unit_friction].push_back(unit);
    parts[of_sliding].push_back(sliding);
    parts[whole].push_back(sliding + rolled);
    parts[uncertain].push_back(sliding * found.error(k, traction) + std::abs(rolled) * found.error(k, rolling));
    parts[doubted].push_back(sliding * found.doubted[k]);
  }
  const auto mean = [&](Part part, std::size_t stride = 1) { return mesh.mean_power(path, parts[part], stride); };
  const bool holds = mean(doubted) <= 0.01 * mean(whole);
  const std::vector<double>& worst = parts[holds ? whole : doubted];
  if (const double loss = mean(whole); holds && loss > 0) {
    const double error = (error_left(std::abs(mean(whole, 2) - loss), std::nullopt, first_to_second_order) +
                          mean(uncertain) + mean(doubted)) /
                             loss +
                         summed_round_off;
    report.set(power_loss, loss, error);
    report.set(efficiency, 1 - loss / power, error * loss / std::abs(power - loss));
    report.set(mean_friction, mean(of_sliding) / mean(at_unit_friction), error);
  }
  return {std::max_element(worst.begin(), worst.end()) - worst.begin(), holds};
}

Table table_of(const gears::Geometry& geometry, const gears::Stretch& places, const Findings& found,
               const std::vector<Column>& shown, std::optional<double> roughness) {
  const std::array<Table::Column, columns> heads{{{"minimum_film", si::length},
                                                  {"central_film", si::length},
                                                  {"asperity_load_share", si::number},
                                                  {"friction_coefficient", si::number},
                                                  {"rolling_coefficient", si::number},
                                                  {"flash_temperature_rise", si::temperature_rise},
                                                  {"oil_temperature_rise", si::temperature_rise}}};
  Table table{{{"position", si::length}, {"pinion_radius", si::length}}};
  for (const Column column : shown) table.columns.push_back(heads[column]);
  if (roughness) table.columns.push_back({"lambda_ratio", si::number});
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (places[k].share <= 1e-3) continue;
    std::vector<double> row{places[k].place - geometry.pitch_point, geometry.pinion_radius(places[k].place)};
    for (const Column column : shown) row.push_back(found.value(k, column));
    if (roughness) row.push_back(found.value(k, minimum) / *roughness);
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

Rubbing read(Case& input, const gears::Pair& pair) {
  Rubbing rubbing{
      element_keys::read_lubrication(input, {pair.gears[0].material, pair.gears[1].material}, {&of_pinion, &of_wheel}),
      input.optional_quantity(coefficient),
      {}};
  if (rubbing.coefficient && rubbing.lubrication && rubbing.lubrication->film.heat)
    throw input.refusal(coefficient, "with Heat/Model = full the film gives the friction. Leave one of them out.");
  if ((rubbing.coefficient || rubbing.lubrication) &&
      (input.has(of_pinion.conductivity) || input.has(of_wheel.conductivity)))
    rubbing.bodies = {of_pinion.read(input), of_wheel.read(input)};
  return rubbing;
}

void report(const Rubbing& rubbing, const gears::Mesh& mesh, double power, Run& run) {
  const std::optional<element_keys::Lubrication>& oil = rubbing.lubrication;
  if (!oil && !rubbing.coefficient) return;
  const double tolerance = oil ? oil->film.tolerance.value_or(1) : 1e-4;
  const std::vector<gears::Stretch> path = mesh.path(static_cast<int>(std::max(12.0, 1.5 / std::sqrt(tolerance))));
  const gears::Stretch places = gears::joined(path);

  Findings found = solve_films(rubbing, mesh.geometry, places, run);
  const bool has_heat = oil && oil->film.heat;
  for (std::size_t k = 0; k < places.size() && !has_heat; ++k) {
    if (rubbing.coefficient) found.value(k, traction) = *rubbing.coefficient;
    if (rubbing.coefficient) found.errors[k * columns + traction] = 0;
    found.errors[k * columns + rise] = found.error(k, traction);
    if (rubbing.bodies) found.value(k, rise) = blok_flash(places[k], found.value(k, traction), *rubbing.bodies);
  }

  std::vector<Column> shown;
  std::size_t of_thinnest = 0;
  if (oil) {
    const Extreme thinnest = extreme_of(path, found, minimum, -1);
    const Extreme in_center = extreme_of(path, found, central, -1);
    run.report.unknowns = static_cast<std::size_t>(found.unknowns);
    run.report.set(contact_oil::central_film, in_center.value, in_center.error);
    run.report.set(contact_oil::minimum_film, thinnest.value, thinnest.error);
    contact_oil::report_ratio(oil->film, oil->roughness, {thinnest.value, thinnest.error}, run.report);
    shown = {minimum, central};
    if (oil->film.asperities) shown.push_back(asperities);
    of_thinnest = thinnest.place;
  }
  const auto [lossiest, has_friction] = report_loss(mesh, path, places, found, power, run.report);
  if (has_friction) shown.push_back(traction);
  if (const Extreme hottest = extreme_of(path, found, rise, 1); has_friction && hottest.value > 0) {
    run.report.set(flash, hottest.value, hottest.error < 1 ? std::optional(hottest.error) : std::nullopt);
    run.report.set(scuffing_radius, mesh.geometry.pinion_radius(places[hottest.place].place));
    shown.push_back(rise);
  }
  if (has_heat) shown.push_back(oil_rise);

  // The places warn of much the same. The one that loses most speaks for all, unless it has nothing to say.
  const std::size_t speaker = found.warnings[lossiest].empty() ? of_thinnest : lossiest;
  for (const std::string& warning : split(found.warnings[speaker], '\n'))
    if (!warning.empty())
      run.report.warn("at the pinion's radius of " +
                      show(mesh.geometry.pinion_radius(places[speaker].place), si::length) + ", " + warning);
  run.write_table("friction.csv",
                  [&] { return table_of(mesh.geometry, places, found, shown, oil ? oil->roughness : std::nullopt); });
}

}  // namespace tribofem::gear_films
